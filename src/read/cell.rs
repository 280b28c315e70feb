//! Cells and rows, the same whether they come from CSV or from a workbook.

use std::borrow::Cow;
use std::fmt;

use chrono::NaiveDate;

use crate::error::Error;
use crate::text::is_blank;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Cell<'a> {
    Empty,
    Text(Cow<'a, str>),
    Number(f64),
    Boolean(bool),
    Date(NaiveDate),
    /// A formula that failed or was never calculated, as the spreadsheet shows it.
    Failed(String),
}

impl fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Failed(text) => f.write_str(text),
            Self::Number(number) => number.fmt(f),
            Self::Boolean(value) => value.fmt(f),
            Self::Date(date) => date.fmt(f),
        }
    }
}

impl Cell<'_> {
    /// The cell's trimmed text, or nothing if it is empty or only a dash.
    pub(crate) fn text(&self) -> Option<Cow<'_, str>> {
        let text = match self {
            Self::Empty => return None,
            Self::Text(text) => {
                let is_padding =
                    |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
                let text = unguard(text.trim_matches(is_padding));
                // An apostrophe is also how people keep a spreadsheet from turning 007 into 7.
                let code = text.strip_prefix('\'').filter(|t| t.starts_with(char::is_numeric));
                Cow::Borrowed(code.unwrap_or(text))
            }
            // Spreadsheets show 15 digits, which hides the noise in a sum such as 0.1 + 0.2.
            Self::Number(n) => format!("{n:.14e}").parse().unwrap_or(*n).to_string().into(),
            other => other.to_string().into(),
        };
        (!is_blank(&text)).then_some(text)
    }

    /// An error that quotes the start of the value and says what is wrong with it.
    pub(crate) fn error(&self, fault: &str) -> Error {
        const SHOWN_CHARS: usize = 60;
        let mut value = self.to_string().replace(char::is_control, " ");
        if let Some((end, _)) = value.char_indices().nth(SHOWN_CHARS) {
            value.replace_range(end.., "…");
        }
        Error::new(format!("«{}» — {fault}", value.trim()))
    }
}

#[derive(Debug)]
pub(crate) struct Row<'a> {
    /// The line of a text file or the row of a sheet, from 1.
    pub line: u32,
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Row<'a> {
    pub(crate) fn cell(&self, index: usize) -> &Cell<'a> {
        self.cells.get(index).unwrap_or(&Cell::Empty)
    }
}

/// Where a row or a cell stands, for messages.
pub(crate) fn place(sheet: Option<&str>, line: u32, column: Option<&str>) -> String {
    let sheet = sheet.map(|name| format!("лист «{name}», ")).unwrap_or_default();
    let column = column.map(|name| format!(", столбец «{name}»")).unwrap_or_default();
    format!("{sheet}строка {line}{column}")
}

/// Whether CSV text needs a leading apostrophe to keep a spreadsheet from running it.
/// Text that already looks guarded gets one more, so that [`unguard`] can undo it.
pub(crate) fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

pub(crate) fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}

/// Russian forms number their columns 1, 2, 3 under the headings.
pub(crate) fn counts_from_one(texts: impl Iterator<Item = impl AsRef<str>>) -> bool {
    texts.zip(1_u32..).all(|(text, number)| text.as_ref().parse() == Ok(number))
}
