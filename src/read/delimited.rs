//! CSV text to rows.
//!
//! The `csv` crate does not serve here: it reads an unclosed quote to the end of the file in
//! silence, and cannot tell `""` (empty text) from nothing (no value).

use std::borrow::Cow;

use super::cell::{Cell, Row, place};
use crate::error::{Error, Result, line_of};

/// The separators that spreadsheets write, the least likely to stand inside a value first.
pub(crate) const SEPARATORS: [char; 3] = ['\t', ';', ','];

/// The rows of a text, empty lines included. It ends after the first error.
pub(crate) struct Rows<'a> {
    rest: &'a str,
    separator: char,
    line: u32,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(text: &'a str, separator: char) -> Self {
        Self { rest: text, separator, line: 1 }
    }

    fn row(&mut self) -> Result<Row<'a>> {
        let mut row = Row { line: self.line, cells: Vec::new() };
        loop {
            let cell = self.quoted_cell()?.unwrap_or_else(|| self.bare_cell());
            row.cells.push(cell);
            match self.rest.strip_prefix(self.separator) {
                Some(rest) => self.rest = rest,
                None => break,
            }
        }
        let mut line_ends = ["\r\r\n", "\r\n", "\n", "\r"].into_iter();
        self.rest = line_ends.find_map(|end| self.rest.strip_prefix(end)).unwrap_or_default();
        self.line += 1;
        Ok(row)
    }

    fn bare_cell(&mut self) -> Cell<'a> {
        let end = self.rest.find([self.separator, '\r', '\n']).unwrap_or(self.rest.len());
        let (text, rest) = self.rest.split_at(end);
        self.rest = rest;
        if text.is_empty() { Cell::Empty } else { Cell::Text(text.into()) }
    }

    /// Nothing for a cell that is not in quotes, or only begins with them: `"Заря" ООО`.
    fn quoted_cell(&mut self) -> Result<Option<Cell<'a>>> {
        let Some(body) = self.rest.trim_start_matches(' ').strip_prefix('"') else {
            return Ok(None);
        };
        let mut end = 0;
        loop {
            end += body[end..].find('"').ok_or_else(|| self.unclosed_quote())?;
            if !body[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (text, rest) = (&body[..end], body[end + 1..].trim_start_matches(' '));
        let line_breaks = line_of(text.as_bytes(), end) as u32 - 1;
        if !rest.is_empty() && !rest.starts_with([self.separator, '\r', '\n']) {
            return if line_breaks == 0 { Ok(None) } else { Err(self.unclosed_quote()) };
        }
        self.rest = rest;
        self.line += line_breaks;
        Ok(Some(Cell::Text(match text.contains('"') {
            true => Cow::Owned(text.replace("\"\"", "\"")),
            false => Cow::Borrowed(text),
        })))
    }

    fn unclosed_quote(&self) -> Error {
        Error::new("кавычка в начале значения не закрыта")
            .at(place(None, self.line, None))
            .hint("закройте кавычку; кавычки внутри значения удваиваются")
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.rest.is_empty()).then(|| self.row().inspect_err(|_| self.rest = ""))
    }
}
