//! Names of worksheets.

use crate::store::excel::{LONGEST_SHEET_NAME, prefix};

/// Like [`prefix`], but ends at a whole word where there is one.
fn shorten(text: &str, limit: usize) -> &str {
    let start = prefix(text, limit);
    let cuts_word = text[start.len()..].starts_with(|c| c != ' ');
    start.rsplit_once(' ').filter(|_| cuts_word).map_or(start, |(words, _)| words)
}

/// The tab of a workbook's only sheet.
pub(crate) fn sheet_name(title: &str) -> String {
    SheetNames::new("").unique(title)
}

/// Hands out sheet names that Excel accepts and that differ in more than case.
pub(super) struct SheetNames {
    taken: Vec<String>,
}

impl SheetNames {
    /// `reserved` is kept for a sheet that is added later.
    pub fn new(reserved: &str) -> Self {
        // Excel keeps the name of its change log for itself.
        Self {
            taken: vec![reserved.to_lowercase(), "history".to_owned(), "журнал".to_owned()]
        }
    }

    pub fn unique(&mut self, wanted: &str) -> String {
        let is_separator = |c: char| c.is_whitespace() || c.is_control() || "*?:[]\\/'".contains(c);
        let words: Vec<_> = wanted.split(is_separator).filter(|word| !word.is_empty()).collect();
        let mut base = if words.is_empty() { "Лист".to_owned() } else { words.join(" ") };
        base.retain(crate::render::xml::is_legal);
        let mut name = shorten(&base, LONGEST_SHEET_NAME).to_owned();
        let mut copy = 1;
        while name.is_empty() || self.taken.contains(&name.to_lowercase()) {
            copy += 1;
            let suffix = format!(" ({copy})");
            name = shorten(&base, LONGEST_SHEET_NAME - suffix.len()).to_owned() + &suffix;
        }
        self.taken.push(name.to_lowercase());
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_legal_short_and_unique() {
        let mut names = SheetNames::new("Замечания");
        let long = "Ведомость квартир по этажам и подъездам";
        for (wanted, name) in [
            ("'План: [1/2]'", "План 1 2"),
            ("ЗАМЕЧАНИЯ", "ЗАМЕЧАНИЯ (2)"),
            ("?", "Лист"),
            (long, "Ведомость квартир по этажам и"),
            (long, "Ведомость квартир по этажам (2)"),
        ] {
            assert_eq!(names.unique(wanted), name);
        }
    }
}
