//! A table that a person filled in, as CSV or a workbook, to a frame of known columns.

mod edit;
mod header;
mod locate;
mod records;
#[cfg(test)]
mod tests;
mod values;

use std::path::Path;

use indexmap::IndexMap;
use polars::prelude::{Column, DataFrame};
use serde::Deserialize;

pub(crate) use self::edit::{Record, Sheet};
use self::header::BoundColumn;
use super::account::{Account, ColumnAccount, Meaning, RowAccount, places};
use super::cell::{Row, place};
use super::{encoding, workbook};
use crate::error::{Error, Result};

/// The column added to every table: the line or sheet row that a record came from.
const LINE_COLUMN: &str = "line";

/// A column that a table is expected to have.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ColumnSpec {
    pub id: String,
    /// Other headings that mean this column.
    #[serde(default)]
    pub aliases: Vec<String>,
    /// What may follow any of its headings, as in «Площадь, м²».
    #[serde(default)]
    pub units: Vec<String>,
    /// What to write in it, where its heading does not say.
    pub about: Option<String>,
    #[serde(default, rename = "type")]
    pub kind: ColumnKind,
    /// The column must be present, and filled in every row that is not skipped.
    #[serde(default)]
    pub required: bool,
    /// The allowed values, each with its other spellings. Empty allows any.
    #[serde(default)]
    pub choices: IndexMap<String, Vec<String>>,
    /// A row with this cell empty is skipped, as not yet filled in.
    #[serde(default)]
    pub skip_if_empty: bool,
    /// The quantities that a formula in this column may name.
    #[serde(default)]
    pub variables: Vec<String>,
}

impl ColumnSpec {
    /// What a blank calls it: its first Russian name.
    pub fn heading(&self) -> &str {
        let is_russian = |name: &&String| name.chars().any(|c| ('А'..='я').contains(&c));
        self.aliases.iter().find(is_russian).or(self.aliases.first()).unwrap_or(&self.id)
    }

    /// What it takes, for the person who fills it in.
    pub fn hint(&self) -> Option<String> {
        let listed = |opening: &str, words: Vec<&str>| {
            (!words.is_empty()).then(|| format!("{opening}: {}.", words.join(", ")))
        };
        // An English choice is shown by its first Russian spelling.
        let choices = self
            .choices
            .iter()
            .map(|(own, others)| others.first().filter(|_| own.is_ascii()).unwrap_or(own).as_str());
        let sentences = [
            self.about.clone(),
            listed("Значения", choices.collect()),
            listed("Величины", self.variables.iter().map(String::as_str).collect()),
            self.required.then(|| "Обязателен.".to_owned()),
        ];
        sentences.into_iter().flatten().reduce(|all, next| format!("{all} {next}"))
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ColumnKind {
    #[default]
    Text,
    Number,
    Boolean,
    /// Kept as ISO text, `2026-12-20`.
    Date,
    /// Arithmetic, checked and kept as text.
    Formula,
}

#[derive(Debug)]
pub(crate) struct UserTable {
    pub frame: DataFrame,
    pub sheet: Option<String>,
    /// What is lost or doubtful, each with its place.
    pub remarks: Vec<Error>,
    /// The remarks, and the rows that are rightly passed over, each with its file too.
    pub warnings: Vec<String>,
}

/// A table as it was found in a file, before its values are read.
struct Grid<'a> {
    sheet: Option<String>,
    /// The separator of a text file.
    separator: Option<char>,
    header: Row<'a>,
    rows: Vec<Row<'a>>,
    /// The rows that are no records, each with what it is and what to tell the user.
    passed: Vec<(Row<'a>, Meaning, Option<&'static str>)>,
}

impl Grid<'_> {
    fn row_place(&self, row: &Row) -> String {
        place(self.sheet.as_deref(), row.line, None)
    }

    fn cell_place(&self, row: &Row, index: usize) -> String {
        place(self.sheet.as_deref(), row.line, self.header.cell(index).text().as_deref())
    }
}

/// Reads the given columns, in their order, and `line`. With none given, reads those found.
pub(crate) fn read_user_table(
    path: &Path,
    bytes: &[u8],
    columns: &[ColumnSpec],
) -> Result<UserTable> {
    let mut remarks = Vec::new();
    let read = with_grid(bytes, columns, &mut remarks, |grid, bound, remarks| {
        let frame = read_frame(&grid, bound, columns.is_empty(), remarks)?;
        let mut passed = IndexMap::<_, Vec<u32>>::new();
        for (row, _, why) in &grid.passed {
            why.iter().for_each(|why| passed.entry(*why).or_default().push(row.line));
        }
        let note = |(why, lines): (&str, Vec<u32>)| {
            Error::new(why).at(places(grid.sheet.as_deref(), &lines))
        };
        let (lost, notes): (Vec<_>, Vec<_>) =
            passed.into_iter().partition(|(why, _)| records::LOSSES.contains(why));
        remarks.extend(lost.into_iter().map(note));
        Ok((frame, Vec::from_iter(notes.into_iter().map(note)), grid.sheet))
    });
    let (frame, notes, sheet) = read.map_err(|error| error.in_file(path))?;
    let warnings = remarks.iter().cloned().chain(notes).map(|it| it.in_file(path).to_string());
    Ok(UserTable { frame, sheet, warnings: warnings.collect(), remarks })
}

/// What [`read_user_table`] takes each column and row for.
pub(crate) fn account(bytes: &[u8], specs: &[ColumnSpec]) -> Result<Account> {
    with_grid(bytes, specs, &mut Vec::new(), |mut grid, bound, _| {
        let mut rows = std::mem::take(&mut grid.passed);
        rows.extend(grid.rows.drain(..).map(|row| (row, Meaning::Record, None)));
        let width =
            rows.iter().map(|it| it.0.cells.len()).fold(grid.header.cells.len(), usize::max);
        let column = |at| {
            let own = bound.iter().find(|it| it.index == Some(at));
            ColumnAccount {
                key: None,
                title: grid.header.cell(at).to_string(),
                meaning: own.map_or(("unread", Meaning::Skipped.title().to_owned()), |it| {
                    ("read", it.spec.heading().to_owned())
                }),
                is_chosen: false,
            }
        };
        let columns = (0..width).map(column).collect();
        rows.push((grid.header, Meaning::Header, None));
        rows.sort_by_key(|it| it.0.line);
        let row = |(row, meaning, why): (Row, _, Option<&str>)| RowAccount {
            key: None,
            sheet: grid.sheet.clone(),
            line: row.line,
            cells: (0..width)
                .map(|at| row.cell(at).text().unwrap_or_default().into_owned())
                .collect(),
            meaning,
            subject: None,
            is_chosen: false,
            remarks: why.into_iter().map(str::to_owned).collect(),
        };
        Ok(Account { columns, rows: rows.into_iter().map(row).collect() })
    })
}

/// Finds the table, binds its columns and sorts out its records.
fn with_grid<T>(
    bytes: &[u8],
    specs: &[ColumnSpec],
    remarks: &mut Vec<Error>,
    read: impl FnOnce(Grid, Vec<BoundColumn>, &mut Vec<Error>) -> Result<T>,
) -> Result<T> {
    let names = header::Names::new(specs);
    let text;
    let mut grid = if workbook::is_workbook(bytes) {
        locate::in_workbook(bytes, &names, remarks)?
    } else {
        text = encoding::decode_text(bytes)?;
        locate::in_text(&text, &names, remarks)?
    };
    let columns = header::bind(&grid, &names, remarks)?;
    records::keep_records(&mut grid, &columns, &names, remarks)?;
    read(grid, columns, remarks)
}

fn read_frame(
    grid: &Grid,
    mut columns: Vec<BoundColumn>,
    infers_kinds: bool,
    remarks: &mut Vec<Error>,
) -> Result<DataFrame> {
    for column in columns.iter_mut().filter(|_| infers_kinds) {
        column.spec.kind = column.index.map(|i| values::infer_kind(grid, i)).unwrap_or_default();
    }
    let read = columns.iter().map(|column| values::read_column(grid, column, remarks));
    let mut frame_columns = read.collect::<Result<Vec<_>>>()?;
    let lines: Vec<u32> = grid.rows.iter().map(|row| row.line).collect();
    frame_columns.push(Column::new(LINE_COLUMN.into(), lines));
    Ok(DataFrame::new_infer_height(frame_columns)?)
}
