//! Tables as CSV. No value is an empty field, and empty text is `""`.

use std::io::{self, Write};

use polars::prelude::{AnyValue, Column, DataFrame, Schema};

use super::Batches;
use super::columns::{FrameBuilder, WRITE_AGAIN, to_cell};
use crate::error::{Error, Result};
use crate::read::cell::{Cell, needs_guard, place, unguard};
use crate::read::delimited::{Rows, SEPARATORS};
use crate::read::encoding::{UTF8_BOM, decode_text};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Locale {
    /// Commas between values, and decimal points.
    Plain,
    /// As Russian Excel saves it: semicolons, decimal commas, ИСТИНА and ЛОЖЬ, CRLF.
    Excel,
}

/// Prints a frame of any types; only Excel gets a byte-order mark. A closed pipe is not an error.
pub(crate) fn write_csv(frame: &DataFrame, locale: Locale, out: impl Write) -> Result<()> {
    let mut out = io::BufWriter::new(out);
    let written = out
        .write_all(if locale == Locale::Excel { UTF8_BOM } else { b"" })
        .and_then(|()| write_header(&mut out, frame, locale))
        .and_then(|()| write_rows(&mut out, frame, locale))
        .and_then(|()| out.flush());
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::io("вывод", &error)),
        _ => Ok(()),
    }
}

pub(super) fn write(out: &mut impl Write, batches: Batches, locale: Locale) -> Result<()> {
    let io = |error| Error::of_io(&error);
    // Without the mark, Excel reads UTF-8 as the system's code page.
    out.write_all(UTF8_BOM).map_err(io)?;
    write_header(out, &(batches.build)(0)?, locale).map_err(io)?;
    batches.encode_and_write(
        |frame| {
            let mut text = Vec::new();
            write_rows(&mut text, &frame, locale).map_err(io)?;
            Ok(text)
        },
        |text| out.write_all(&text).map_err(io),
    )
}

fn write_header(out: &mut impl Write, frame: &DataFrame, locale: Locale) -> io::Result<()> {
    write_row(out, locale, frame.columns().iter().map(|column| AnyValue::String(column.name())))
}

fn write_rows(out: &mut impl Write, frame: &DataFrame, locale: Locale) -> io::Result<()> {
    let columns: Vec<Column> = frame.columns().iter().map(Column::rechunk).collect();
    let mut values: Vec<_> = columns.iter().map(|c| c.as_materialized_series().iter()).collect();
    (0..frame.height())
        .try_for_each(|_| write_row(out, locale, values.iter_mut().filter_map(|v| v.next())))
}

fn write_row<'a>(
    out: &mut impl Write,
    locale: Locale,
    row: impl Iterator<Item = AnyValue<'a>>,
) -> io::Result<()> {
    let is_excel = locale == Locale::Excel;
    for (index, value) in row.enumerate() {
        if index > 0 {
            out.write_all(if is_excel { b";" } else { b"," })?;
        }
        let is_text = value.get_str().is_some();
        match value {
            AnyValue::Boolean(value) if is_excel => {
                write!(out, "{}", if value { "ИСТИНА" } else { "ЛОЖЬ" })?
            }
            AnyValue::Float64(number) if is_excel => {
                write!(out, "{}", number.to_string().replace('.', ","))?
            }
            _ if is_excel && (value.is_float() || value.dtype().is_decimal()) => {
                write!(out, "{}", value.str_value().replace('.', ","))?
            }
            AnyValue::Float32(number) => write!(out, "{number}")?,
            _ => match to_cell(value) {
                Cell::Text(text) => write_text(out, &text, is_text && needs_guard(&text))?,
                other => write!(out, "{other}")?,
            },
        }
    }
    out.write_all(if is_excel { b"\r\n" } else { b"\n" })
}

fn write_text(out: &mut impl Write, text: &str, is_guarded: bool) -> io::Result<()> {
    let guard = if is_guarded { "'" } else { "" };
    // Semicolons and tabs are quoted too, since Russian Excel splits a line at them.
    if text.is_empty() || text.bytes().any(|byte| b",;\t\"\r\n".contains(&byte)) {
        write!(out, "\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        out.write_all(guard.as_bytes())?;
        out.write_all(text.as_bytes())
    }
}

pub(super) fn read(bytes: &[u8], schema: &Schema) -> Result<DataFrame> {
    // A file as we wrote it may hold any character. One saved by Excel may be in a code page.
    let as_written = bytes.strip_prefix(UTF8_BOM).and_then(|body| str::from_utf8(body).ok());
    let text = as_written.map_or_else(|| decode_text(bytes), |text| Ok(text.into()))?;
    let separator = text.chars().find(|c| SEPARATORS.contains(c) || *c == '\n');
    // A lone column may hold decimal commas.
    let mut rows = Rows::new(&text, separator.filter(|c| *c != '\n').unwrap_or(';'));
    let header = rows.next().ok_or_else(|| Error::new("файл пуст").hint(WRITE_AGAIN))??;
    let mut frame = FrameBuilder::new(schema, None, &header)?;
    for row in rows {
        let mut row = row?;
        let (found, expected) = (row.cells.len(), header.cells.len());
        if found == expected {
            row.cells.iter_mut().for_each(remove_guard);
            frame.push(&row)?;
        } else if row.cells != [Cell::Empty] {
            let cause = format!("значений в строке: {found}, а столбцов в заголовке: {expected}");
            return Err(Error::new(cause).at(place(None, row.line, None)).hint(WRITE_AGAIN));
        }
    }
    frame.finish()
}

fn remove_guard(cell: &mut Cell) {
    if let Cell::Text(text) = cell
        && unguard(text).len() < text.len()
    {
        *text = unguard(text).to_owned().into();
    }
}
