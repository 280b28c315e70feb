//! The cells of a workbook's grids, kept compactly and written as XML here.
//!
//! `rust_xlsxwriter` hashes a format and searches two trees for each cell, which took most of a
//! large workbook's time. It still writes all else: see [`super::splice`].

use std::io::{self, Write};

use indexmap::IndexSet;
use rust_xlsxwriter::utility::column_number_to_name;
use rust_xlsxwriter::{Format, XlsxError};
use rustc_hash::FxBuildHasher;

use crate::render::xml::has_byte;
use crate::store::excel::{LONGEST_TEXT, MOST_COLUMNS, MOST_ROWS, prefix};
use crate::values::number::{push_digits, push_shortest};

/// How much XML is gathered before it is packed.
const PIECE_BYTES: usize = 64 << 10;

#[derive(Default)]
pub(super) struct Cells {
    pub(super) formats: Vec<Format>,
    texts: IndexSet<Box<str>, FxBuildHasher>,
    /// By the place of the worksheet. Those of charts have none.
    pub(super) sheets: Vec<Vec<Row>>,
    all: Vec<Cell>,
}

pub(super) struct Row {
    number: u32,
    /// In points.
    height: Option<f32>,
    cells: std::ops::Range<usize>,
}

struct Cell {
    column: u16,
    look: Option<Look>,
    content: Content,
}

/// A format's place among those of the workbook.
#[derive(Clone, Copy)]
pub(super) struct Look(u16);

#[derive(Clone, Copy)]
pub(super) enum Content {
    Blank,
    Text(u32),
    Number(f64),
    /// The next of those that the worksheet itself was given.
    Formula,
}

/// What the rest of the package has settled.
pub(super) struct Numbering {
    /// The attribute `s` of each [`Look`].
    pub styles: Vec<String>,
    /// How many shared texts come before ours.
    pub first_text: u32,
}

impl Cells {
    pub fn look(&mut self, format: Format) -> Look {
        let known = self.formats.iter().position(|own| *own == format);
        Look(known.unwrap_or_else(|| {
            self.formats.push(format);
            self.formats.len() - 1
        }) as u16)
    }

    pub fn text(&mut self, text: &str) -> Result<Content, XlsxError> {
        if text.is_empty() {
            return Ok(Content::Blank);
        } else if prefix(text, LONGEST_TEXT).len() < text.len() {
            return Err(XlsxError::MaxStringLengthExceeded);
        }
        let known = self.texts.get_index_of(text);
        Ok(Content::Text(known.unwrap_or_else(|| self.texts.insert_full(text.into()).0) as u32))
    }

    /// From left to right, in the row that is not yet ended.
    pub fn add(
        &mut self,
        column: usize,
        content: Content,
        look: Option<Look>,
    ) -> Result<(), XlsxError> {
        if column >= MOST_COLUMNS {
            return Err(XlsxError::RowColumnLimitError);
        } else if look.is_some() || !matches!(content, Content::Blank) {
            self.all.push(Cell { column: column as u16, look, content });
        }
        Ok(())
    }

    /// Rows come in order, and so do worksheets.
    pub fn end_row(
        &mut self,
        sheet: usize,
        number: u32,
        height: Option<f32>,
    ) -> Result<(), XlsxError> {
        let start =
            self.sheets.iter().rev().find_map(|rows| rows.last()).map_or(0, |it| it.cells.end);
        self.sheets.resize_with(sheet + 1, Vec::new);
        self.sheets[sheet].push(Row { number, height, cells: start..self.all.len() });
        if number < MOST_ROWS { Ok(()) } else { Err(XlsxError::RowColumnLimitError) }
    }

    /// Whether most of the text is in cells too long for anything but GlobalIds.
    pub(super) fn is_mostly_lists(&self) -> bool {
        let (long, short): (Vec<_>, Vec<_>) =
            self.texts.iter().map(|it| it.len()).partition(|it| *it > 4000);
        long.iter().sum::<usize>() > short.iter().sum()
    }

    pub(super) fn text_count(&self) -> usize {
        self.texts.len()
    }

    /// The names of a worksheet's columns, up to the last that has a cell.
    fn letters(&self, rows: &[Row]) -> Vec<String> {
        let lasts = rows.iter().filter_map(|row| self.all[row.cells.clone()].last());
        (0..=lasts.map(|cell| cell.column).max().unwrap_or(0)).map(column_number_to_name).collect()
    }

    pub(super) fn dimension(&self, rows: &[Row]) -> String {
        let last_row = rows.last().map_or(1, |row| row.number + 1);
        format!("A1:{}{last_row}", self.letters(rows).pop().unwrap_or_default())
    }

    /// Each of `formulas` is the XML of a cell, from the end of its reference on.
    pub(super) fn write_rows<'a>(
        &self,
        rows: &[Row],
        numbering: &Numbering,
        mut formulas: impl Iterator<Item = &'a str>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let (letters, mut xml, mut number) = (self.letters(rows), String::new(), String::new());
        for row in rows {
            number.clear();
            push_digits(&mut number, (row.number + 1).into(), 1);
            xml.extend(["<row r=\"", &number, "\""]);
            if let Some(points) = row.height {
                // Excel keeps whole pixels.
                xml += " ht=\"";
                push_shortest(&mut xml, (f64::from(points) / 0.75).round() * 0.75);
                xml += "\" customHeight=\"1\"";
            }
            xml.push('>');
            for Cell { column, look, content } in &self.all[row.cells.clone()] {
                xml.extend(["<c r=\"", &letters[usize::from(*column)], &number, "\""]);
                xml.extend(look.map(|look| numbering.styles[usize::from(look.0)].as_str()));
                match *content {
                    Content::Blank => xml += "/>",
                    Content::Formula => xml += formulas.next().ok_or(io::ErrorKind::InvalidData)?,
                    Content::Text(place) => {
                        xml += " t=\"s\"><v>";
                        push_digits(&mut xml, (numbering.first_text + place).into(), 1);
                        xml += "</v></c>";
                    }
                    Content::Number(value) => {
                        xml += "><v>";
                        push_shortest(&mut xml, value);
                        xml += "</v></c>";
                    }
                }
            }
            xml += "</row>";
            pass_on(&mut xml, PIECE_BYTES, out)?;
        }
        pass_on(&mut xml, 0, out)
    }

    pub(super) fn write_texts(&self, out: &mut impl Write) -> io::Result<()> {
        let mut xml = String::new();
        for text in &self.texts {
            let is_padded =
                text.starts_with(char::is_whitespace) || text.ends_with(char::is_whitespace);
            xml += if is_padded { "<si><t xml:space=\"preserve\">" } else { "<si><t>" };
            push_escaped(&mut xml, text);
            xml += "</t></si>";
            pass_on(&mut xml, PIECE_BYTES, out)?;
        }
        pass_on(&mut xml, 0, out)
    }
}

fn pass_on(xml: &mut String, least: usize, out: &mut impl Write) -> io::Result<()> {
    if xml.len() >= least {
        out.write_all(xml.as_bytes())?;
        xml.clear();
    }
    Ok(())
}

/// Excel writes a character that XML cannot hold as `_x000D_`, so text that looks so is escaped too.
fn push_escaped(xml: &mut String, text: &str) {
    let (bytes, mut done) = (text.as_bytes(), 0);
    let is_special = |byte: u8| {
        (byte < b' ') & (byte != b'\n')
            | (byte == b'&')
            | (byte == b'<')
            | (byte == b'>')
            | (byte == 0xEF)
    };
    if !has_byte(text, is_special) && !text.contains("_x") {
        return xml.push_str(text);
    }
    for at in
        (0..bytes.len()).filter(|at| is_special(bytes[*at]) || bytes[*at..].starts_with(b"_x"))
    {
        let c = text[at..].chars().next().unwrap_or_default();
        let looks_escaped = || {
            let code =
                bytes.get(at + 1..at + 7).and_then(|it| it.strip_prefix(b"x")?.strip_suffix(b"_"));
            code.is_some_and(|code| code.iter().all(u8::is_ascii_hexdigit))
        };
        let escaped = match c {
            '&' => "&amp;".to_owned(),
            '<' => "&lt;".to_owned(),
            '>' => "&gt;".to_owned(),
            '_' if !looks_escaped() => continue,
            '\t' | '\u{f000}'..='\u{fffd}' => continue,
            _ => format!("_x{:04X}_", u32::from(c)),
        };
        xml.extend([&text[done..at], &escaped]);
        done = at + c.len_utf8();
    }
    xml.push_str(&text[done..]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_control_characters_and_lookalikes_of_escapes_are_escaped() {
        let mut xml = String::new();
        push_escaped(&mut xml, "<я&>\r\n_x0041_ _x41_\u{ffff}\u{fffd}");
        assert_eq!(xml, "&lt;я&amp;&gt;_x000D_\n_x005F_x0041_ _x41__xFFFF_\u{fffd}");
    }
}
