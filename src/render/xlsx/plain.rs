//! A workbook for another program to import: a header row and data, with no titles or totals.

use rust_xlsxwriter::{Format, FormatAlign, XlsxError};

use super::cells::{Cells, Content};
use super::names::SheetNames;
use crate::Result;
use crate::document::{Table, Value};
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
    let mut cells = Cells::default();
    let header = cells.look(Format::new().set_bold().set_text_wrap().set_align(FormatAlign::Top));
    let mut names = SheetNames::new(crate::render::parts::GAPS_TITLE);
    for (place, table) in tables.iter().enumerate() {
        let sheet = workbook
            .add_worksheet()
            .set_name(names.unique(table.sheet.as_ref().unwrap_or(&table.title)))?;
        sheet.set_freeze_panes(1, 0)?;
        let visible = table.columns.iter().enumerate().filter(|(_, column)| !column.hidden);
        let visible = Vec::from_iter(visible);
        for (at, (_, column)) in visible.iter().enumerate() {
            sheet.set_column_width(at as u16, COLUMN_WIDTH)?;
            let title = cells.text(&column.title)?;
            cells.add(at, title, Some(header))?;
        }
        cells.end_row(place, 0, Some(HEADER_HEIGHT))?;
        // Most columns repeat the cell above, which spares a search among the texts.
        let mut above = vec![None; visible.len()];
        for (row, line) in table.rows.iter().zip(1..) {
            for (at, (position, _)) in visible.iter().enumerate() {
                let value = &row[*position];
                let content = match (value, value.as_number()) {
                    _ if let Some((_, same)) = above[at].filter(|(own, _)| own == &value) => same,
                    (Value::Null, _) => cells.text(empty.unwrap_or_default())?,
                    (_, Some(number)) => Content::Number(number),
                    (Value::Text(text), _) => cells.text(&excel::cell_text(text, " "))?,
                    (value, None) => cells.text(&value.display(0))?,
                };
                above[at] = Some((value, content));
                cells.add(at, content, None)?;
            }
            cells.end_row(place, line, None)?;
        }
    }
    super::splice::save(workbook, &cells)
}
