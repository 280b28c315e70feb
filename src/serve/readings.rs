//! How a table was read, row by row, and changes to what its rows and columns mean.

use serde::{Deserialize, Serialize};

use super::call::Open;
use crate::error::Result;
use crate::project::readings::{ROW_CHOICES, Reinterpretation};
use crate::project::workspace::Done;
use crate::read::account::{Account, Meaning};
use crate::read::survey::sheet::column_meanings;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct SheetPath {
    /// Within the project.
    path: String,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct SheetReading {
    tables: Vec<ReadTable>,
    remarks: Vec<String>,
    /// The key and the place of each choice that no longer finds its row or column.
    unplaced: Vec<(String, String)>,
    /// What may be chosen, with titles.
    row_meanings: Vec<(Meaning, String)>,
    column_meanings: Vec<(String, String)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ReadTable {
    columns: Vec<ReadColumn>,
    rows: Vec<ReadRow>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ReadColumn {
    /// With none, its meaning cannot be changed.
    key: Option<String>,
    title: String,
    meaning: String,
    meaning_title: String,
    is_chosen: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ReadRow {
    key: Option<String>,
    sheet: Option<String>,
    line: u32,
    cells: Vec<String>,
    meaning: Meaning,
    meaning_title: String,
    /// The premise and the storey that it was taken to be about.
    subject: Option<String>,
    is_chosen: bool,
    remarks: Vec<String>,
}

impl From<Account> for ReadTable {
    fn from(account: Account) -> Self {
        let columns = account.columns.into_iter().map(|it| ReadColumn {
            key: it.key,
            title: it.title,
            meaning: it.meaning.0.to_owned(),
            meaning_title: it.meaning.1,
            is_chosen: it.is_chosen,
        });
        let rows = account.rows.into_iter().map(|it| ReadRow {
            key: it.key,
            sheet: it.sheet,
            line: it.line,
            cells: it.cells,
            meaning: it.meaning,
            meaning_title: it.meaning.title().to_owned(),
            subject: it.subject,
            is_chosen: it.is_chosen,
            remarks: it.remarks,
        });
        Self { columns: columns.collect(), rows: rows.collect() }
    }
}

pub(super) fn show(open: &Open, SheetPath { path }: SheetPath) -> Result<SheetReading> {
    let account = open.workspace.account(open.snapshot(), &path)?;
    Ok(SheetReading {
        tables: account.tables.into_iter().map(ReadTable::from).collect(),
        remarks: account.remarks,
        unplaced: account.unplaced,
        row_meanings: ROW_CHOICES.map(|it| (it, it.title().to_owned())).into(),
        column_meanings: column_meanings()
            .map(|(id, title)| (id.to_owned(), title.to_owned()))
            .collect(),
    })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct RowMeaning {
    path: String,
    key: String,
    /// With none, it is read as the program would.
    meaning: Option<Meaning>,
}

pub(super) fn set_row(open: &Open, RowMeaning { path, key, meaning }: RowMeaning) -> Result<Done> {
    open.workspace.reinterpret(&open.revision, &path, &key, Reinterpretation::Row(meaning))
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct ColumnMeaning {
    path: String,
    key: String,
    meaning: Option<String>,
}

pub(super) fn set_column(
    open: &Open,
    ColumnMeaning { path, key, meaning }: ColumnMeaning,
) -> Result<Done> {
    open.workspace.reinterpret(&open.revision, &path, &key, Reinterpretation::Column(meaning))
}
