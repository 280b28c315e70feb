//! Finds the table in a file: its separator or sheet, and its header row.

use super::Grid;
use super::header::Names;
use crate::error::{Error, Result};
use crate::read::account::Meaning;
use crate::read::cell::{Cell, Row, place};
use crate::read::delimited::{Rows, SEPARATORS};
use crate::read::workbook::Workbook;

/// How many filled rows are searched for the header.
const SEARCHED_ROWS: usize = 100;

/// The row most like a header, and how well it fits. Any two fits of one search compare.
#[derive(Clone, Copy, Default)]
struct Candidate {
    index: usize,
    fit: (bool, usize),
}

pub(super) fn in_text<'a>(
    text: &'a str,
    names: &Names,
    warnings: &mut Vec<Error>,
) -> Result<Grid<'a>> {
    let declared = declared_separator(text);
    let rows = |separator| {
        let rows = Rows::new(text, separator).skip(usize::from(declared.is_some()));
        rows.filter(|row| row.as_ref().map_or(true, |row| filled(row) > 0))
    };
    let separator = declared.unwrap_or_else(|| {
        let fits = SEPARATORS.map(|separator| {
            let top: Vec<Row> = rows(separator).take(SEARCHED_ROWS).flatten().collect();
            (find_header(&top, names).fit, separator)
        });
        first_best(fits, |(fit, _)| *fit).map_or(SEPARATORS[0], |(_, separator)| separator)
    });
    split(rows(separator).collect::<Result<_>>()?, None, Some(separator), names, warnings)
}

pub(super) fn in_workbook(
    bytes: &[u8],
    names: &Names,
    warnings: &mut Vec<Error>,
) -> Result<Grid<'static>> {
    let mut workbook = Workbook::open(bytes)?;
    let (mut sheets, mut tables) = (Vec::new(), Vec::new());
    for (name, is_visible) in workbook.sheets() {
        let mut rows = match workbook.shown(&name) {
            Err(_) if !is_visible => continue,
            shown => shown?.rows,
        };
        rows.retain(|row| filled(row) > 0);
        let fit = find_header(&rows, names).fit;
        // A table's second page may have no header. A hidden sheet mostly holds lists to pick from.
        if fit.0 || is_visible && rows.iter().any(|row| filled(row) > 1) {
            tables.push(name.clone());
        }
        if is_visible && !rows.is_empty() {
            sheets.push((fit, name, rows));
        }
    }
    let (_, name, rows) = first_best(sheets, |sheet| sheet.0).ok_or_else(no_rows)?;
    for other in tables.iter().filter(|other| **other != name) {
        let cause = format!("прочитан только лист «{name}», а таблица на листе «{other}» — нет");
        warnings.push(Error::new(cause).hint("соберите нужные строки на одном листе"));
    }
    split(rows, Some(name), None, names, warnings)
}

fn split<'a>(
    mut rows: Vec<Row<'a>>,
    sheet: Option<String>,
    separator: Option<char>,
    names: &Names,
    warnings: &mut Vec<Error>,
) -> Result<Grid<'a>> {
    let index = find_header(&rows, names).index;
    let mut above = rows.drain(..rows.len().min(index + 1));
    let header = above.next_back().ok_or_else(no_rows)?;
    let passed = above.map(|row| (row, Meaning::Heading, None)).collect();
    if names.is_open() && index > 0 {
        let warning = Error::new("эта строка принята за заголовок, строки над ней пропущены");
        warnings.push(warning.at(place(sheet.as_deref(), header.line, None)));
    }
    Ok(Grid { sheet, separator, header, rows, passed })
}

fn no_rows() -> Error {
    Error::new("таблица пуста").hint("в первой строке нужны названия столбцов, под ней — данные")
}

/// The separator that a first line such as `sep=;` names for Excel.
fn declared_separator(text: &str) -> Option<char> {
    let (key, rest) = text.trim_start_matches('"').split_at_checked("sep=".len())?;
    rest.chars().next().filter(|c| key.eq_ignore_ascii_case("sep=") && !"\r\n\"".contains(*c))
}

fn find_header(rows: &[Row], names: &Names) -> Candidate {
    let rows = &rows[..rows.len().min(SEARCHED_ROWS)];
    if names.is_open() {
        return guess_header(rows).unwrap_or_default();
    }
    let candidates =
        rows.iter().enumerate().map(|(index, row)| Candidate { index, fit: names.fit(row) });
    first_best(candidates, |candidate| candidate.fit).unwrap_or_default()
}

/// Without names to look for, the header is the first row of words that spans the table.
fn guess_header(rows: &[Row]) -> Option<Candidate> {
    let widest = rows.iter().map(filled).max()?;
    let is_word = |cell: &Cell| cell.text().is_some_and(|t| t.contains(char::is_alphabetic));
    let index = rows.iter().position(|row| {
        filled(row) > 1 && filled(row) * 2 > widest && row.cells.iter().any(is_word)
    })?;
    let width = rows[index].cells.len();
    let aligned = rows[index..].iter().filter(|row| row.cells.len() == width).count();
    Some(Candidate { index, fit: (true, aligned) })
}

fn filled(row: &Row) -> usize {
    row.cells.iter().filter_map(Cell::text).count()
}

/// `max_by_key`, but of equals the first wins.
fn first_best<T, K: Ord>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> Option<T> {
    items.into_iter().min_by_key(|item| std::cmp::Reverse(key(item)))
}
