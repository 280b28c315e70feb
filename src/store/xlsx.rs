//! Tables as Excel workbooks. Excel has no empty text, so it is read back as no value.

use std::io::Write;
use std::path::Path;

use polars::prelude::{Column, DataFrame, Schema};
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::Batches;
use super::columns::{FrameBuilder, WRITE_AGAIN, to_cell};
use super::excel::{self, describe};
use crate::error::{Error, Result};
use crate::read::cell::{Cell, place};
use crate::read::workbook;

/// The rows that an Excel sheet holds under its header.
pub(super) const SHEET_RECORDS: u32 = excel::MOST_ROWS - 1;

/// Rows wait in `scratch`, since the system's temporary folder may be held in memory.
pub(super) fn write(
    out: impl Write + Send,
    scratch: &Path,
    name: &str,
    batches: Batches,
    sheet_records: u32,
) -> Result<()> {
    let mut sheets = Sheets::new(scratch, name, &(batches.build)(0)?).map_err(describe)?;
    for index in 0..batches.count {
        let frame = (batches.build)(index)?;
        let columns: Vec<Column> = frame.columns().iter().map(Column::rechunk).collect();
        let mut values: Vec<_> =
            columns.iter().map(|c| c.as_materialized_series().iter()).collect();
        for _ in 0..frame.height() {
            if sheets.records == sheet_records {
                sheets.close_sheet().and_then(|()| sheets.open_sheet()).map_err(describe)?;
            }
            sheets.push(values.iter_mut().filter_map(|values| values.next()).map(to_cell))?;
        }
    }
    sheets.close_sheet().and_then(|()| sheets.workbook.save_to_writer(out)).map_err(describe)
}

/// A workbook that is filled a row at a time, in constant memory.
struct Sheets<'a> {
    workbook: Workbook,
    name: &'a str,
    /// Each column's heading and width.
    columns: Vec<(String, f64)>,
    count: usize,
    /// The records on the last sheet.
    records: u32,
}

impl<'a> Sheets<'a> {
    fn new(scratch: &Path, name: &'a str, sample: &DataFrame) -> Result<Self, XlsxError> {
        let mut workbook = excel::workbook("")?;
        workbook.set_tempdir(scratch)?;
        let columns = sample.columns().iter().map(|c| (c.name().to_string(), width(c))).collect();
        let mut sheets = Self { workbook, name, columns, count: 0, records: 0 };
        sheets.open_sheet()?;
        Ok(sheets)
    }

    fn open_sheet(&mut self) -> Result<(), XlsxError> {
        self.count += 1;
        self.records = 0;
        let sheet = self.workbook.add_worksheet_with_constant_memory()?;
        match self.count {
            1 => sheet.set_name(self.name)?,
            number => sheet.set_name(format!("{} ({number})", self.name))?,
        };
        sheet.set_freeze_panes(1, 0)?;
        let bold = Format::new().set_bold();
        for (index, (heading, width)) in (0..).zip(&self.columns) {
            sheet.set_column_width(index, *width)?;
            sheet.write_string_with_format(0, index, heading, &bold)?;
        }
        Ok(())
    }

    fn close_sheet(&mut self) -> Result<(), XlsxError> {
        let last_column = self.columns.len().saturating_sub(1) as u16;
        let sheet = self.workbook.worksheet_from_index(self.count - 1)?;
        sheet.autofilter(0, 0, self.records, last_column).map(drop)
    }

    fn push<'c>(&mut self, cells: impl Iterator<Item = Cell<'c>>) -> Result<()> {
        self.records += 1;
        let sheet = self.workbook.worksheet_from_index(self.count - 1).map_err(describe)?;
        for ((index, cell), (heading, _)) in (0..).zip(cells).zip(&self.columns) {
            write_cell(sheet, self.records, index, cell).map_err(|error| {
                describe(error).at(place(Some(&sheet.name()), self.records + 1, Some(heading)))
            })?;
        }
        Ok(())
    }
}

fn write_cell(sheet: &mut Worksheet, row: u32, column: u16, cell: Cell) -> Result<(), XlsxError> {
    match cell {
        Cell::Empty => Ok(()),
        Cell::Number(number) => sheet.write_number(row, column, number).map(drop),
        Cell::Boolean(value) => sheet.write_boolean(row, column, value).map(drop),
        Cell::Text(text) if text.contains('\n') => {
            let wrapped = Format::new().set_text_wrap();
            let text = excel::cell_text(&text, excel::LINE_SEPARATOR);
            sheet.write_string_with_format(row, column, text, &wrapped).map(drop)
        }
        text => sheet.write_string(row, column, text.to_string()).map(drop),
    }
}

/// A width, in characters, that fits the heading with its filter button and a sample of values.
fn width(column: &Column) -> f64 {
    const SAMPLED_ROWS: usize = 1000;
    let rows = (0..column.len()).step_by(column.len() / SAMPLED_ROWS + 1);
    let values = rows.filter_map(|row| column.get(row).ok());
    let longest = values.map(|value| to_cell(value).to_string().chars().count()).max();
    (longest.unwrap_or(0).max(column.name().len() + 2) + 2).clamp(10, 60) as f64
}

/// Reads the first sheet and those that continue it. A user's own sheets are left alone.
pub(super) fn read(bytes: &[u8], schema: &Schema) -> Result<DataFrame> {
    let mut workbook = workbook::Workbook::open(bytes)?;
    let sheets = workbook.sheets();
    let empty = || Error::new("в книге нет таблицы").hint(WRITE_AGAIN);
    let (first, _) = sheets.first().ok_or_else(empty)?;
    let continued = format!("{first} (");
    let mut table = DataFrame::empty_with_schema(schema);
    for (name, _) in sheets.iter().filter(|(name, _)| name == first || name.starts_with(&continued))
    {
        let mut rows = workbook.stored_rows(name)?.into_iter();
        let mut frame = FrameBuilder::new(schema, Some(name), &rows.next().ok_or_else(empty)?)?;
        for mut row in rows {
            for cell in &mut row.cells {
                if let Cell::Text(text) = cell
                    && text.contains(excel::LINE_SEPARATOR)
                {
                    *text = excel::original_text(text).into_owned().into();
                }
            }
            frame.push(&row)?;
        }
        table.vstack_mut(&frame.finish()?)?;
    }
    Ok(table)
}
