//! A workbook for another program to import: a header row and data, with no titles or totals.

use rust_xlsxwriter::{Format, FormatAlign, XlsxError};

use super::names::SheetNames;
use crate::Result;
use crate::document::{Table, Value};
use crate::render::xml::legal;
use crate::store::excel;

const COLUMN_WIDTH: f64 = 24.0;
/// Room for four wrapped lines: not every program fits a row to its text on opening.
const HEADER_HEIGHT: f32 = 64.0;

/// `empty` is the text that stands for no value.
pub(crate) fn render_plain_workbook(tables: &[&Table], empty: Option<&str>) -> Result<Vec<u8>> {
    write(tables, empty).map_err(excel::describe)
}

fn write(tables: &[&Table], empty: Option<&str>) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = excel::workbook("")?;
    let header = Format::new().set_bold().set_text_wrap().set_align(FormatAlign::Top);
    let mut names = SheetNames::new(crate::render::parts::GAPS_TITLE);
    for table in tables {
        let sheet = excel::add_sheet(&mut workbook, table.rows.len());
        sheet.set_name(names.unique(table.sheet.as_ref().unwrap_or(&table.title)))?;
        sheet.set_freeze_panes(1, 0)?.set_row_height(0, HEADER_HEIGHT)?;
        let visible = table.columns.iter().enumerate().filter(|(_, column)| !column.hidden);
        let visible = Vec::from_iter(visible.zip(0..=u16::MAX));
        for ((_, column), at) in &visible {
            sheet.set_column_width(*at, COLUMN_WIDTH)?;
            sheet.write_string_with_format(0, *at, &column.title, &header)?;
        }
        for (row, line) in table.rows.iter().zip(1..) {
            for &((position, _), at) in &visible {
                match (&row[position], row[position].as_number()) {
                    (_, Some(number)) => sheet.write_number(line, at, number),
                    (Value::Null, _) => sheet.write_string(line, at, empty.unwrap_or_default()),
                    (Value::Text(text), _) => {
                        sheet.write_string(line, at, excel::cell_text(&legal(text), " "))
                    }
                    (value, None) => sheet.write_string(line, at, value.display(0)),
                }?;
            }
        }
    }
    workbook.save_to_buffer()
}
