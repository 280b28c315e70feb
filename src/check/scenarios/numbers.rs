//! Sets of scenarios, as people write them: `15,16`, `С15 С16`, `15-17`, or `*` for all.

use std::collections::BTreeSet;

use crate::error::{Error, Result};

pub(super) type Numbers = BTreeSet<u32>;

/// One number, with or without its letter in either alphabet.
pub(super) fn number(text: &str) -> Option<u32> {
    text.trim().trim_start_matches(['С', 'с', 'C', 'c']).parse().ok()
}

pub(super) fn parse(text: &str, known: &Numbers) -> Result<Numbers> {
    let mut numbers = Numbers::new();
    // A spreadsheet takes «15,16» for a fraction.
    let words = text.split(|c: char| c.is_whitespace() || ",;.".contains(c));
    for word in words.filter(|word| !word.is_empty()) {
        let (first, last) = word.split_once(['-', '–']).unwrap_or((word, word));
        match [first, last].map(|end| number(end).filter(|end| known.contains(end))) {
            _ if word == "*" => numbers.extend(known),
            [Some(first), Some(last)] if first <= last => numbers.extend(known.range(first..=last)),
            _ => {
                return Err(Error::new(format!("нет сценария «{word}»"))
                    .hint(format!("есть сценарии {}", list(known))));
            }
        }
    }
    Ok(numbers)
}

/// «С1–С3, С15, С16».
pub(in crate::check) fn list(numbers: &Numbers) -> String {
    let numbers = Vec::from_iter(numbers.iter().copied());
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("С{first}–С{last}")],
        short => short.iter().map(|number| format!("С{number}")).collect(),
    });
    runs.collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_and_ranges_are_read_in_either_alphabet() {
        let known = (1..=22).collect();
        assert_eq!(list(&parse("С20, c19 15-C17", &known).unwrap()), "С15–С17, С19, С20");
        assert_eq!(parse("*", &known).unwrap(), known);
        for wrong in ["23", "17-15", "ТЭП", "0-3"] {
            assert!(parse(wrong, &known).is_err(), "{wrong}");
        }
    }
}
