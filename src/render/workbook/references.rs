//! References to cells, as formulas and ranges write them.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::functions::{Calls, Usage};

pub(super) const LAST_ROW: u32 = 1 << 20;
const LAST_COLUMN: u32 = 1 << 14;

/// From 1. A whole row has no column, and a whole column has the row 0.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Corner {
    pub column: Option<u32>,
    pub row: u32,
    /// Whether the column and the row have a `$`.
    pub is_fixed: [bool; 2],
}

#[derive(Clone)]
pub(super) struct Reference {
    pub sheet: Option<String>,
    pub from: Corner,
    pub to: Option<Corner>,
    pub usage: Usage,
}

pub(super) fn cell_name(column: u32, row: u32) -> String {
    Corner { column: Some(column), row, is_fixed: [false; 2] }.name()
}

impl Corner {
    pub fn parse(text: &str) -> Option<Self> {
        let (letters, digits) =
            text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()));
        let name = letters.trim_matches('$');
        let column = name.bytes().take(4).fold(0, |sum, letter| 26 * sum + u32::from(letter & 31));
        let row = match digits {
            "" => 0,
            _ => digits.parse().ok().filter(|row| (1..=LAST_ROW).contains(row))?,
        };
        (column <= LAST_COLUMN).then_some(Self {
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
        match self.row {
            0 => format!("{column}{letters}"),
            own => format!("{column}{letters}{row}{}", own.min(LAST_ROW)),
        }
    }
}

impl Reference {
    pub fn name(&self) -> String {
        self.from.name() + &self.to.map(|it| format!(":{}", it.name())).unwrap_or_default()
    }

    pub fn is_of_whole_columns(&self) -> bool {
        self.from.row == 0
    }

    pub fn rows(&self) -> RangeInclusive<u32> {
        let last = self.to.unwrap_or(self.from).row;
        self.from.row..=if last == 0 { LAST_ROW } else { last }
    }

    pub fn columns(&self) -> RangeInclusive<u32> {
        self.from.column.unwrap_or(0)..=self.to.unwrap_or(self.from).column.unwrap_or(u32::MAX)
    }

    pub fn holds(&self, column: u32, row: u32) -> bool {
        self.rows().contains(&row) && self.columns().contains(&column)
    }

    pub fn corners(&mut self) -> impl Iterator<Item = &mut Corner> {
        [&mut self.from].into_iter().chain(&mut self.to)
    }
}

/// The text with each reference to this workbook's cells as `change` leaves it.
pub(super) fn rewrite(text: &str, mut change: impl FnMut(&mut Reference)) -> String {
    static PIECE: LazyLock<Regex> = LazyLock::new(|| {
        let (column, row) = (r"\$?[A-Z]{1,3}", r"\$?\d+");
        let sheet = r"(?<book>\[\d+\])?(?:(?<sheet>'(?:[^']|'')+'|[\w.]+)!)?";
        let range = format!(r"{column}{row}(?::{column}{row})?|{row}:{row}|{column}:{column}");
        // Strings, arrays, names and tables' columns are taken whole, so that nothing is found in them.
        let bracketed = r"\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*\])*\]";
        let opaque = format!(r#""[^"]*"|\{{[^}}]*\}}|{bracketed}|'(?:[^']|'')+'|[\w.]+"#);
        Regex::new(&format!(r"(?<call>[\w.]*)\(|{sheet}(?<range>{range})\b|{opaque}|[,)]"))
            .expect("a valid pattern")
    });
    let mut calls = Calls::default();
    let changed = PIECE.replace_all(text, |found: &Captures| {
        let part = |name| found.name(name).map(|it| it.as_str());
        match (part("call"), &found[0]) {
            (Some(function), _) => calls.open(function),
            (_, ",") => calls.next_argument(),
            (_, ")") => calls.close(),
            _ => {}
        }
        let span = found.get(0).map_or(0..0, |it| it.range());
        let (before, after) = (text[..span.start].trim_end(), text[span.end..].trim_start());
        let sheet = part("sheet").map(|it| {
            let unquoted = it.strip_prefix('\'').and_then(|it| it.strip_suffix('\''));
            unquoted.unwrap_or(it).replace("''", "'")
        });
        let is_foreign =
            part("book").is_some() || sheet.as_ref().is_some_and(|it| it.contains('['));
        let range = part("range").filter(|_| !is_foreign && !after.starts_with('!'));
        let mut corners = range.into_iter().flat_map(|it| it.split(':')).map(Corner::parse);
        let (Some(Some(from)), to @ (None | Some(Some(_)))) = (corners.next(), corners.next())
        else {
            return found[0].to_owned();
        };
        let usage = calls.usage(before.ends_with(['(', ',']) && after.starts_with([')', ',']));
        let mut reference = Reference { sheet, from, to: to.flatten(), usage };
        change(&mut reference);
        format!("{}{}", &found[0][..found[0].len() - found["range"].len()], reference.name())
    });
    changed.into_owned()
}

pub(super) fn all(text: &str) -> Vec<Reference> {
    let mut all = Vec::new();
    rewrite(text, |it| all.push(it.clone()));
    all
}
