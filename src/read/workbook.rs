//! XLSX, XLS and ODS workbooks to rows.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;

use calamine::{
    CellType, Data, Dimensions, Range, Reader, SheetType, SheetVisible, Sheets, Xlsx, XlsxError,
};
use chrono::NaiveDate;

use super::cell::{Cell, Row};
use crate::error::{Error, Result};
use crate::values::date::parse_date;

/// A full sheet of our widest table fits.
const MOST_CELLS: usize = 30_000_000;
const COPY_THE_TABLE: &str = "скопируйте таблицу в новую книгу или сохраните её как CSV";

/// By row and column, from 0.
type Cells = BTreeMap<(u32, u32), Cell<'static>>;

/// Whether the bytes begin as a zip archive (XLSX, ODS) or a compound file (XLS) does.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub(crate) struct Workbook<'a>(Sheets<Cursor<&'a [u8]>>);

/// A sheet as a person sees it.
pub(crate) struct Shown {
    pub rows: Vec<Row<'static>>,
    /// Where on the sheet each cell of a row stands, from 0.
    pub columns: Vec<u32>,
    /// The line and the column of each cell that repeats one merged over it.
    pub merged: BTreeSet<(u32, u32)>,
}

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
        rows(self.cells(sheet, false)?, sheet)
    }

    /// The rows as a person sees them: a cell merged over several rows stands in each of them,
    /// and a formula that was never calculated is not taken for an empty cell.
    pub(crate) fn shown(&mut self, sheet: &str) -> Result<Shown> {
        let (mut cells, mut merged) = (self.cells(sheet, true)?, BTreeSet::new());
        let filled: BTreeSet<u32> = cells.keys().map(|(y, _)| *y).collect();
        for Dimensions { start, end } in self.merges(sheet) {
            let Some(value) = cells.get(&start).filter(|_| start.0 < end.0).cloned() else {
                continue;
            };
            for y in filled.range(start.0 + 1..=end.0) {
                cells.insert((*y, start.1), value.clone());
                merged.insert((y.saturating_add(1), start.1));
            }
        }
        Ok(Shown { columns: columns(&cells), rows: rows(cells, sheet)?, merged })
    }

    fn cells(&mut self, sheet: &str, with_formulas: bool) -> Result<Cells> {
        let cells = match &mut self.0 {
            // Cell by cell, since a range takes memory for all the empty cells up to a stray one.
            Sheets::Xlsx(book) => {
                streamed(book, sheet, with_formulas).map_err(calamine::Error::from)
            }
            book => ranged(book, sheet, with_formulas),
        };
        cells.map_err(|_| {
            Error::new("лист не читается: он повреждён или слишком велик")
                .at(format!("лист «{sheet}»"))
                .hint(COPY_THE_TABLE)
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

fn streamed(
    book: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    with_formulas: bool,
) -> Result<Cells, XlsxError> {
    let (mut reader, mut cells) = (book.worksheet_cells_reader(sheet)?, Vec::new());
    while let Some(cell) = reader.next_cell_with_formula()? {
        match (to_cell(&cell.value.into()), cell.formula) {
            (Cell::Empty, Some(formula)) if with_formulas => {
                cells.push((cell.pos, uncalculated(&formula)))
            }
            (Cell::Empty, _) => {}
            (value, _) => cells.push((cell.pos, value)),
        }
    }
    Ok(cells.into_iter().collect())
}

fn ranged(
    book: &mut Sheets<Cursor<&[u8]>>,
    sheet: &str,
    with_formulas: bool,
) -> Result<Cells, calamine::Error> {
    fn used<T: CellType>(range: &Range<T>) -> impl Iterator<Item = ((u32, u32), &T)> {
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().map(move |(y, x, value)| ((top + y as u32, left + x as u32), value))
    }
    let mut cells = Cells::new();
    // ODS stores no value for a formula that rightly gives empty text.
    if with_formulas && !matches!(book, Sheets::Ods(_)) {
        let formulas = book.worksheet_formula(sheet).unwrap_or_default();
        cells.extend(used(&formulas).map(|(place, formula)| (place, uncalculated(formula))));
    }
    cells.extend(used(&book.worksheet_range(sheet)?).map(|(place, data)| (place, to_cell(data))));
    Ok(cells)
}

fn uncalculated(formula: &str) -> Cell<'static> {
    Cell::Failed(format!("={formula}"))
}

fn columns(cells: &Cells) -> Vec<u32> {
    Vec::from_iter(cells.keys().map(|(_, x)| *x).collect::<BTreeSet<_>>())
}

/// Rows of one width. Columns with nothing in them are left out.
fn rows(cells: Cells, sheet: &str) -> Result<Vec<Row<'static>>> {
    let columns = columns(&cells);
    let mut rows: Vec<Row> = Vec::new();
    for ((y, x), cell) in cells {
        if rows.last().is_none_or(|row| row.line != y.saturating_add(1)) {
            if rows.len() * columns.len() > MOST_CELLS {
                let error = Error::new("на листе слишком много строк и столбцов");
                return Err(error.at(format!("лист «{sheet}»")).hint(COPY_THE_TABLE));
            }
            rows.push(Row { line: y.saturating_add(1), cells: vec![Cell::Empty; columns.len()] });
        }
        let last = rows.len() - 1;
        rows[last].cells[columns.partition_point(|it| *it < x)] = cell;
    }
    Ok(rows)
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

/// Unlike [`is_workbook`], false for an archive of other files.
pub(crate) fn is_spreadsheet(bytes: &[u8]) -> bool {
    is_workbook(bytes) && Workbook::open(bytes).is_ok()
}
