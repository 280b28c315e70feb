//! Rows of tables and views as text.

use std::collections::HashMap;
use std::path::PathBuf;

use polars::prelude::{DataFrame, DataType};

use crate::error::{Error, Result};
use crate::pipeline::Setup;

#[derive(Clone, Default)]
pub(super) struct Row {
    cells: HashMap<String, String>,
    /// The file to name in an error.
    source: PathBuf,
}

impl Row {
    /// Empty when the cell is.
    pub fn get(&self, column: &str) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    pub fn filled(&self, column: &str) -> Option<&str> {
        Some(self.get(column)).filter(|cell| !cell.is_empty())
    }

    pub fn is(&self, column: &str) -> bool {
        self.get(column) == "true"
    }

    pub fn words(&self, column: &str) -> impl Iterator<Item = &str> {
        let words = self.get(column).split(|c: char| c.is_whitespace() || ",|".contains(c));
        words.filter(|word| !word.is_empty())
    }

    /// The accepted spellings of a name, the usual one first.
    pub fn spellings(&self, column: &str) -> Vec<&str> {
        self.get(column).split('|').map(str::trim).filter(|name| !name.is_empty()).collect()
    }

    pub fn locate(&self, error: Error) -> Error {
        error.in_file(&self.source).at(format!("строка {}", self.get("line")))
    }
}

pub(super) fn of_frame(frame: &DataFrame) -> Result<Vec<Row>> {
    let mut rows = vec![Row::default(); frame.height()];
    for name in frame.get_column_names() {
        let column = frame.column(name)?.cast(&DataType::String)?;
        for (row, cell) in rows.iter_mut().zip(column.str()?.iter()) {
            row.cells.extend(cell.map(|cell| (name.to_string(), cell.to_owned())));
        }
    }
    Ok(rows)
}

/// A mapping table, the user's rows first. `given` are the user's tables by name.
pub(super) fn of_table(name: &str, setup: &Setup, given: &[(String, PathBuf)]) -> Result<Vec<Row>> {
    let frame = setup.tables.get(name, &setup.definitions);
    let mut rows = of_frame(&frame.ok_or_else(|| Error::new(format!("нет таблицы «{name}»")))??)?;
    let files: Vec<_> = given.iter().filter(|(own, _)| own == name).collect();
    for row in &mut rows {
        row.source = match files[..] {
            [(_, path)] if row.is("is_user") => path.clone(),
            _ => format!("таблица {name}").into(),
        };
    }
    Ok(rows)
}
