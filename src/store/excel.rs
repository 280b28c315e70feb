//! Excel's published limits, which every workbook that we write is held to. Lengths count UTF-16
//! units. Source: Microsoft's "Excel specifications and limits".

use std::borrow::Cow;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

use crate::error::Error;

pub(crate) const MOST_ROWS: u32 = 1_048_576;
pub(crate) const LONGEST_TEXT: usize = 32_767;
pub(crate) const LONGEST_FORMULA: usize = 8_192;
pub(crate) const LONGEST_SHEET_NAME: usize = 31;
/// Of a footer, a document property and a chart's text.
pub(crate) const LONGEST_CAPTION: usize = 255;
/// In points.
pub(crate) const TALLEST_ROW: f32 = 409.0;
/// 255 characters of the default font.
pub(crate) const WIDEST_COLUMN_PIXELS: u32 = 1_790;
/// A number keeps 15 digits.
pub(crate) const LARGEST_INTEGER: u64 = 999_999_999_999_999;
const MOST_LINE_FEEDS: usize = 253;
/// Stands for a line feed past the limit where text must be read back as it was.
pub(super) const LINE_SEPARATOR: &str = "\u{2028}";

/// The level of deflate. The usual 6 is much slower, for files up to a fifth smaller.
pub(crate) const COMPRESSION: u8 = 2;

/// A workbook whose bytes do not depend on the clock.
pub(crate) fn workbook(title: &str) -> Result<Workbook, XlsxError> {
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    let properties = DocProperties::new().set_title(prefix(title, LONGEST_CAPTION));
    let mut workbook = Workbook::new();
    workbook.set_properties(&properties.set_creation_datetime(&created));
    workbook.set_zip_compression_level(COMPRESSION);
    Ok(workbook)
}

/// Adds a worksheet to be written from the top down. The rows of a long one wait in a temporary
/// file, where the system gives one.
pub(crate) fn add_sheet(workbook: &mut Workbook, rows: usize) -> &mut Worksheet {
    const MOST_IN_MEMORY: usize = 1_000;
    if rows <= MOST_IN_MEMORY || workbook.add_worksheet_with_low_memory().is_err() {
        workbook.add_worksheet();
    }
    last_sheet(workbook)
}

pub(crate) fn last_sheet(workbook: &mut Workbook) -> &mut Worksheet {
    workbook.worksheets_mut().last_mut().expect("a worksheet is added before it is written")
}

/// The longest start of `text` within `limit` units.
pub(crate) fn prefix(text: &str, limit: usize) -> &str {
    if text.len() <= limit {
        return text;
    }
    let mut units = 0;
    let beyond = text.char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > limit
    });
    beyond.map_or(text, |(at, _)| &text[..at])
}

/// With `filler` for each line feed that a cell has no room for.
pub(crate) fn cell_text<'a>(text: &'a str, filler: &str) -> Cow<'a, str> {
    with_tail(text, |tail| tail.replace('\n', filler))
}

/// Undoes [`cell_text`] with [`LINE_SEPARATOR`].
pub(super) fn original_text(text: &str) -> Cow<'_, str> {
    with_tail(text, |tail| tail.replace(LINE_SEPARATOR, "\n"))
}

fn with_tail(text: &str, change: impl Fn(&str) -> String) -> Cow<'_, str> {
    let mut feeds = memchr::memchr_iter(b'\n', text.as_bytes());
    match (text.len() > MOST_LINE_FEEDS).then(|| feeds.nth(MOST_LINE_FEEDS - 1)).flatten() {
        Some(last) => format!("{}{}", &text[..=last], change(&text[last + 1..])).into(),
        None => text.into(),
    }
}

pub(crate) fn describe(error: XlsxError) -> Error {
    let too_much = |cause: &str| Error::new(cause).hint("выберите другой формат");
    match error {
        XlsxError::MaxStringLengthExceeded => {
            too_much("текст длиннее 32 767 знаков не помещается в ячейку Excel")
        }
        XlsxError::RowColumnLimitError => too_much("таблица не помещается на лист Excel"),
        other => Error::new(format!("не удалось записать книгу: {other}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_feeds_past_the_limit_are_replaced_and_come_back() {
        let text = "я\n".repeat(1000);
        let stored = cell_text(&text, LINE_SEPARATOR);
        assert_eq!(stored.matches('\n').count(), 253);
        assert_eq!(original_text(&stored), text);
        assert_eq!(original_text("а\u{2028}б"), "а\u{2028}б");
    }
}
