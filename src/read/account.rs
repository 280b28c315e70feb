//! What became of each row of a user's sheet, so that none is lost in silence.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Meaning {
    Record,
    /// More of the record above, such as a flat's second level.
    Continuation,
    Total,
    /// The titles of columns, or their numbers.
    Header,
    /// A title, or what the rows beneath have in common.
    Heading,
    /// What an earlier row has said already.
    Repeat,
    Skipped,
}

impl Meaning {
    pub fn title(self) -> &'static str {
        match self {
            Self::Record => "учтена",
            Self::Continuation => "продолжение строки выше",
            Self::Total => "итог",
            Self::Header => "шапка",
            Self::Heading => "заголовок",
            Self::Repeat => "повтор",
            Self::Skipped => "не читается",
        }
    }
}

/// One table of a file, as it was read.
#[derive(Debug, Default)]
pub(crate) struct Account {
    pub columns: Vec<ColumnAccount>,
    pub rows: Vec<RowAccount>,
}

#[derive(Debug)]
pub(crate) struct ColumnAccount {
    /// By which the user's choice finds it again; `None` where there is no choice.
    pub key: Option<String>,
    pub title: String,
    /// The id and the title of what it holds.
    pub meaning: (&'static str, String),
    pub is_chosen: bool,
}

#[derive(Debug)]
pub(crate) struct RowAccount {
    pub key: Option<String>,
    pub sheet: Option<String>,
    pub line: u32,
    pub cells: Vec<String>,
    pub meaning: Meaning,
    /// The premise and the storey that it was taken to be about.
    pub subject: Option<String>,
    pub is_chosen: bool,
    pub remarks: Vec<String>,
}

/// «строка 3», or «лист «А», строки 3, 5–9». The lines rise.
pub(crate) fn places(sheet: Option<&str>, lines: &[u32]) -> String {
    let run = |run: &[u32]| match run {
        [first, .., last] if first != last => format!("{first}–{last}"),
        _ => run[0].to_string(),
    };
    let runs = Vec::from_iter(lines.chunk_by(|a, b| b.saturating_sub(*a) <= 1).map(run));
    let sheet = sheet.map(|name| format!("лист «{name}», ")).unwrap_or_default();
    let word = if lines.first() == lines.last() { "строка" } else { "строки" };
    format!("{sheet}{word} {}", runs.join(", "))
}
