//! References to cells in formulas and ranges, and where they lead once rows are repeated.

use std::sync::LazyLock;

use regex::{Captures, Regex};

pub(super) const LAST_ROW: u32 = 1 << 20;

/// From 1. A whole row has no column.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Corner {
    pub column: Option<u32>,
    pub row: u32,
    /// Whether the column and the row have a `$`.
    pub is_fixed: [bool; 2],
}

pub(super) struct Reference {
    pub sheet: Option<String>,
    pub from: Corner,
    pub to: Option<Corner>,
    /// Whether it is the whole argument of a sum, which was meant as a range of one cell.
    pub is_summed: bool,
}

pub(super) fn cell_name(column: u32, row: u32) -> String {
    Corner { column: Some(column), row, is_fixed: [false; 2] }.name()
}

impl Corner {
    pub fn parse(text: &str) -> Option<Self> {
        let (letters, digits) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let name = letters.trim_matches('$');
        let column = name.bytes().take(4).fold(0, |sum, letter| 26 * sum + u32::from(letter & 31));
        let row =
            digits.parse().ok().filter(|row| (1..=LAST_ROW).contains(row) && column <= 16384)?;
        Some(Self {
            column: (column > 0).then_some(column),
            row,
            is_fixed: [letters.starts_with('$'), letters.ends_with('$')],
        })
    }

    fn name(self) -> String {
        let (mut letters, mut rest) = (String::new(), self.column.unwrap_or(0));
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        let [column, row] = [self.is_fixed[0] && self.column.is_some(), self.is_fixed[1]]
            .map(|it| if it { "$" } else { "" });
        format!("{column}{letters}{row}{}", self.row.clamp(1, LAST_ROW))
    }
}

impl Reference {
    pub fn holds(&self, column: u32, row: u32) -> bool {
        let to = self.to.unwrap_or(self.from);
        (self.from.row..=to.row).contains(&row)
            && (self.from.column.unwrap_or(0)..=to.column.unwrap_or(u32::MAX)).contains(&column)
    }
}

/// The text with each reference to this workbook's cells as `change` leaves it.
pub(super) fn rewrite(text: &str, mut change: impl FnMut(&mut Reference)) -> String {
    static PIECE: LazyLock<Regex> = LazyLock::new(|| {
        let cell = r"\$?[A-Z]{1,3}\$?\d+";
        let sheet = r"(?<book>\[\d+\])?(?:(?<sheet>'(?:[^']|'')+'|[\w.]+)!)?";
        let range = format!(
            r"(?:(?<from>{cell})(?::(?<to>{cell}))?|(?<top>\$?\d+):(?<bottom>\$?\d+))\b(?<call>\(|\))?"
        );
        // Strings, names and the columns of tables are taken whole, so that nothing is found in them.
        Regex::new(&format!(r#""[^"]*"|(?<sum>\b(?:SUM|COUNTA?|AVERAGE|MIN|MAX)\(|\bSUBTOTAL\(\d+,)?{sheet}(?<range>{range})|\[[^\]]*\]|'(?:[^']|'')+'|[\w.]+"#))
            .expect("a valid pattern")
    });
    let changed = PIECE.replace_all(text, |found: &Captures| {
        let part = |name| found.name(name).map(|it| it.as_str());
        let sheet = part("sheet").map(|it| {
            it.strip_prefix('\'')
                .and_then(|it| it.strip_suffix('\''))
                .unwrap_or(it)
                .replace("''", "'")
        });
        let is_foreign =
            part("book").is_some() || sheet.as_ref().is_some_and(|it| it.contains('['));
        let from = part("from")
            .or(part("top"))
            .and_then(Corner::parse)
            .filter(|_| !is_foreign && part("call") != Some("("));
        let Some(from) = from else { return found[0].to_owned() };
        let to = part("to").or(part("bottom")).and_then(Corner::parse);
        let mut reference = Reference {
            sheet,
            from,
            to,
            is_summed: part("sum").is_some() && part("call").is_some(),
        };
        change(&mut reference);
        let to = reference.to.map(|it| format!(":{}", it.name())).unwrap_or_default();
        let before = &found[0][..found[0].len() - found["range"].len()];
        format!("{before}{}{to}{}", reference.from.name(), part("call").unwrap_or_default())
    });
    changed.into_owned()
}

pub(super) fn all(text: &str) -> Vec<Reference> {
    let mut all = Vec::new();
    rewrite(text, |it| all.push(Reference { sheet: it.sheet.clone(), ..*it }));
    all
}

/// The repeated rows of one sheet, each with how many rows it adds.
#[derive(Clone, Default)]
pub(super) struct Growth(pub Vec<(u32, u32)>);

impl Growth {
    /// Where a row's first copy stands.
    pub fn first(&self, row: u32) -> u32 {
        row + self.0.iter().filter(|it| it.0 < row).map(|it| it.1).sum::<u32>()
    }

    pub fn last(&self, row: u32) -> u32 {
        self.first(row + 1) - 1
    }

    /// A range takes in every copy of its rows; so does a lone cell, if it `spreads`.
    pub fn follow(&self, reference: &mut Reference, spreads: bool) {
        let Reference { from, to, .. } = reference;
        if to.is_none() && spreads && self.first(from.row) != self.last(from.row) {
            *to = Some(*from);
        }
        from.row = self.first(from.row);
        to.iter_mut().for_each(|to| to.row = self.last(to.row));
    }

    /// The same for a formula in the `copy` of a repeated `row`. It reads its own copy, and in its
    /// own `column` the row above, as a running total does.
    pub fn follow_in_copy(&self, reference: &mut Reference, [column, row, copy]: [u32; 3]) {
        let is_own = |it: Corner| !it.is_fixed[1] && it.row == row;
        let (from, to) = (reference.from, reference.to);
        self.follow(reference, false);
        if is_own(from) {
            reference.from.row += copy;
        } else if to.is_none()
            && !from.is_fixed[1]
            && from.row + 1 == row
            && from.column == Some(column)
        {
            reference.from.row = self.first(row) + copy - 1;
        }
        if let Some(own) = reference.to.as_mut().filter(|_| to.is_some_and(is_own)) {
            own.row = self.first(row) + copy;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_follow_a_row_that_became_three() {
        let growth = Growth(vec![(5, 2)]);
        let follow = |text| rewrite(text, |it| growth.follow(it, it.is_summed));
        for (before, after) in [
            ("SUM(C5:C5)+SUM(C5)+C5+$D$9", "SUM(C5:C7)+SUM(C5:C7)+C5+$D$11"),
            (
                "'Лист ''1'!A6&\"A6\"&LOG10(A6)&Ставка_A6&[1]Лист!A6",
                "'Лист ''1'!A8&\"A6\"&LOG10(A8)&Ставка_A6&[1]Лист!A6",
            ),
            ("Лист!$6:$7,A:A,B3:B1048576", "Лист!$8:$9,A:A,B3:B1048576"),
        ] {
            assert_eq!(follow(before), after);
        }
        let copied = rewrite("D4+C5*B2+SUM(C$5:C5)/C6", |it| growth.follow_in_copy(it, [4, 5, 1]));
        assert_eq!(copied, "D5+C6*B2+SUM(C$5:C6)/C8");
    }
}
