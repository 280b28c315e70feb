//! Tells the records of a table from its other rows: repeated headers, totals and blanks.

use super::Grid;
use super::header::{BoundColumn, Names};
use crate::error::{Error, Result};
use crate::read::account::Meaning;
use crate::read::cell::{Cell, Row, counts_from_one};
use crate::text::fold;

const ABOVE: &str = "не прочитано: стоит выше строки с названиями столбцов";
const ASIDE: &str = "не прочитано: заполнены только столбцы, которых программа не знает";
/// The reasons for which a row that is passed over may be a record that is lost.
pub(super) const LOSSES: [&str; 2] = [ABOVE, ASIDE];

/// Moves every row of the grid that is not a record among those that are passed over.
pub(super) fn keep_records(
    grid: &mut Grid,
    columns: &[BoundColumn],
    names: &Names,
    warnings: &mut Vec<Error>,
) -> Result<()> {
    let rows = std::mem::take(&mut grid.rows);
    let last = rows.len().saturating_sub(1);
    let mut unheaded = None;
    let filled = |row: &Row| {
        columns.iter().filter_map(|it| it.index).filter(|at| row.cell(*at).text().is_some()).count()
    };
    for (row, meaning, why) in grid.passed.iter_mut().filter(|_| !names.is_open()) {
        if filled(row) > 1 {
            (*meaning, *why) = (Meaning::Skipped, Some(ABOVE));
        }
    }
    for (position, row) in rows.into_iter().enumerate() {
        check_width(grid, &row)?;
        let (meaning, why) = if is_total(&row, position == last) {
            (Meaning::Total, Some("строка итога пропущена"))
        } else if position == 0 && !names.is_open() && numbers_the_columns(&row) {
            (Meaning::Header, Some("строка с номерами граф пропущена"))
        } else if repeats_header(&grid.header, &row, columns) {
            (Meaning::Header, None)
        } else if filled(&row) == 0 {
            // A lone caption parts a long list into sections.
            match row.cells.iter().filter_map(Cell::text).count() {
                1 => (Meaning::Heading, None),
                _ => (Meaning::Skipped, Some(ASIDE)),
            }
        } else if is_unfilled(&row, columns) {
            (Meaning::Skipped, Some("не заполнено и пока не действует"))
        } else {
            unheaded = unheaded.or_else(|| unheaded_value(grid, &row));
            grid.rows.push(row);
            continue;
        };
        grid.passed.push((row, meaning, why));
    }
    warnings.extend(unheaded);
    Ok(())
}

/// In a text file, a cell too many means that a separator inside a value has shifted the rest.
fn check_width(grid: &Grid, row: &Row) -> Result<()> {
    let (found, expected) = (row.cells.len(), grid.header.cells.len());
    let Some(separator) = grid.separator.filter(|_| found > expected) else {
        return Ok(());
    };
    let is_digit = |c: char| c.is_ascii_digit();
    let splits_number = separator == ','
        && row.cells.windows(2).any(|pair| {
            pair[0].to_string().ends_with(is_digit) && pair[1].to_string().starts_with(is_digit)
        });
    let hint = if splits_number {
        "пишите дробные числа с точкой (12.5) или в кавычках (\"12,5\")".to_owned()
    } else if row.cells[expected..].iter().any(|cell| cell.text().is_some()) {
        format!("значение со знаком «{}» заключите в кавычки", separator.escape_debug())
    } else {
        return Ok(());
    };
    let cause = format!("значений в строке больше, чем столбцов в заголовке: {found} и {expected}");
    Err(Error::new(cause).at(grid.row_place(row)).hint(hint))
}

fn is_total(row: &Row, is_last: bool) -> bool {
    let Some(label) = row.cells.iter().find_map(Cell::text) else {
        return false;
    };
    let label = fold(&label);
    // «Всего квартир» and `Total area` may well be records, so these words count only alone.
    label.split(' ').next() == Some("итого")
        || label.starts_with("всего по ")
        || label == "общий итог"
        || (is_last && (label == "всего" || label == fold("total")))
}

fn numbers_the_columns(row: &Row) -> bool {
    let texts = || row.cells.iter().filter_map(Cell::text);
    counts_from_one(texts()) && texts().count() >= 3
}

fn repeats_header(header: &Row, row: &Row, columns: &[BoundColumn]) -> bool {
    let key = |cell: &Cell| cell.text().map(|text| fold(&text));
    let mut indices = columns.iter().filter_map(|column| column.index);
    indices.all(|index| key(row.cell(index)) == key(header.cell(index)))
}

fn is_unfilled(row: &Row, columns: &[BoundColumn]) -> bool {
    let is_empty = |index: usize| row.cell(index).text().is_none();
    let mut awaited = columns.iter().filter(|column| column.spec.skip_if_empty);
    awaited.any(|column| column.index.is_none_or(is_empty))
}

fn unheaded_value(grid: &Grid, row: &Row) -> Option<Error> {
    let (cell, _) = row
        .cells
        .iter()
        .zip(&grid.header.cells)
        .find(|(cell, heading)| heading.text().is_none() && cell.text().is_some())?;
    Some(cell.error("значение в столбце без названия; столбец пропущен").at(grid.row_place(row)))
}
