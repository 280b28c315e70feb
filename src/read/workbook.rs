//! XLSX, XLS and ODS workbooks to rows.

use std::io::Cursor;

use calamine::{Data, Dimensions, Range, Reader, SheetType, SheetVisible, Sheets};
use chrono::NaiveDate;

use super::cell::{Cell, Row};
use crate::date::parse_date;
use crate::error::{Error, Result};

/// Whether the bytes begin as a zip archive (XLSX, ODS) or a compound file (XLS) does.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub(crate) struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

impl<'a> Workbook<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self> {
        calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map(Self).map_err(|_| {
            Error::new("книга не читается: она повреждена, защищена паролем или это не таблица")
                .hint("сохраните таблицу заново как XLSX без пароля или как CSV")
        })
    }

    /// The name of each worksheet, and whether it is visible.
    pub(crate) fn sheets(&self) -> Vec<(String, bool)> {
        let sheets = self.0.sheets_metadata().iter().filter(|s| s.typ == SheetType::WorkSheet);
        sheets.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
    }

    /// The rows that store any value.
    pub(crate) fn stored_rows(&mut self, sheet: &str) -> Result<Vec<Row<'static>>> {
        Ok(rows(&self.values(sheet)?))
    }

    /// The rows as a person sees them: a cell merged over several rows stands in each of them,
    /// and a formula that was never calculated is not taken for an empty cell.
    pub(crate) fn shown_rows(&mut self, sheet: &str) -> Result<Vec<Row<'static>>> {
        let values = self.values(sheet)?;
        let (_, left) = values.start().unwrap_or_default();
        let mut rows = rows(&values);
        let formulas = match self.0 {
            // ODS stores no value for a formula that rightly gives empty text.
            Sheets::Ods(_) => Range::default(),
            _ => self.0.worksheet_formula(sheet).unwrap_or_default(),
        };
        let merges = self.merges(sheet);
        for row in &mut rows {
            let y = row.line - 1;
            let merged: Vec<_> = merges.iter().filter(|m| m.start.0 < y && y <= m.end.0).collect();
            for (x, cell) in (left..).zip(&mut row.cells) {
                if let Some(merge) = merged.iter().find(|merge| merge.start.1 == x) {
                    *cell = values.get_value(merge.start).map_or(Cell::Empty, to_cell);
                } else if *cell == Cell::Empty
                    && let Some(formula) = formulas.get_value((y, x)).filter(|f| !f.is_empty())
                {
                    *cell = Cell::Failed(format!("={formula}"));
                }
            }
        }
        Ok(rows)
    }

    fn values(&mut self, sheet: &str) -> Result<Range<Data>> {
        self.0.worksheet_range(sheet).map_err(|error| {
            Error::new(format!("лист не читается: {error}"))
                .at(format!("лист «{sheet}»"))
                .hint("скопируйте таблицу в новую книгу или сохраните её как CSV")
        })
    }

    fn merges(&mut self, sheet: &str) -> Vec<Dimensions> {
        match &mut self.0 {
            Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
            Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
            Sheets::Xls(book) => book.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
            Sheets::Ods(_) => Vec::new(),
        }
    }
}

fn rows(values: &Range<Data>) -> Vec<Row<'static>> {
    let first_line = values.start().map_or(1, |(top, _)| top + 1);
    (first_line..)
        .zip(values.rows())
        .filter(|(_, cells)| cells.iter().any(|data| *data != Data::Empty))
        .map(|(line, cells)| Row { line, cells: cells.iter().map(to_cell).collect() })
        .collect()
}

fn to_cell(data: &Data) -> Cell<'static> {
    let date_or_text = |date: Option<NaiveDate>| {
        date.map_or_else(|| Cell::Text(data.to_string().into()), Cell::Date)
    };
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) => Cell::Number(*number),
        Data::Bool(value) => Cell::Boolean(*value),
        Data::String(text) | Data::DurationIso(text) => Cell::Text(text.clone().into()),
        Data::DateTimeIso(text) => date_or_text(parse_date(text)),
        Data::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            date_or_text(NaiveDate::from_ymd_opt(year.into(), month.into(), day.into()))
        }
        Data::Error(error) => Cell::Failed(error.to_string()),
    }
}
