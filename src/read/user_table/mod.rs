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

pub(crate) use self::edit::{Record, with_records};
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
    /// What was left out or is doubtful, each with its file and place.
    pub warnings: Vec<String>,
}

/// A table as it was found in a file, before its values are read.
struct Grid<'a> {
    sheet: Option<String>,
    /// The separator of a text file.
    separator: Option<char>,
    header: Row<'a>,
    rows: Vec<Row<'a>>,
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
    let mut warnings = Vec::new();
    let frame = read_frame(bytes, columns, &mut warnings).map_err(|error| error.in_file(path))?;
    let warnings = warnings.into_iter().map(|warning| warning.in_file(path).to_string()).collect();
    Ok(UserTable { frame, warnings })
}

fn read_frame(bytes: &[u8], specs: &[ColumnSpec], warnings: &mut Vec<Error>) -> Result<DataFrame> {
    let names = header::Names::new(specs);
    let text;
    let mut grid = if workbook::is_workbook(bytes) {
        locate::in_workbook(bytes, &names, warnings)?
    } else {
        text = encoding::decode_text(bytes)?;
        locate::in_text(&text, &names, warnings)?
    };
    let mut columns = header::bind(&grid, &names, warnings)?;
    records::keep_records(&mut grid, &columns, &names, warnings)?;
    if specs.is_empty() {
        for column in &mut columns {
            column.spec.kind =
                column.index.map(|i| values::infer_kind(&grid, i)).unwrap_or_default();
        }
    }
    let read = columns.iter().map(|column| values::read_column(&grid, column, warnings));
    let mut frame_columns = read.collect::<Result<Vec<_>>>()?;
    let lines: Vec<u32> = grid.rows.iter().map(|row| row.line).collect();
    frame_columns.push(Column::new(LINE_COLUMN.into(), lines));
    Ok(DataFrame::new_infer_height(frame_columns)?)
}
