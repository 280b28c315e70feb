//! The user's tables, and blanks for them.

use serde::{Deserialize, Serialize};

use super::call::{Download, Nothing, Open};
use super::files::ProjectFile;
use crate::error::Result;
use crate::pipeline::XML_TABLES;
use crate::project::corrections::{RowChange, TableGrid};
use crate::project::workspace::Done;
use crate::read::user_table::ColumnSpec;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct UserTable {
    name: String,
    title: String,
    is_common: bool,
    takes_xml: bool,
    is_advanced: bool,
    columns: Vec<String>,
    hints: Vec<String>,
    files: Vec<ProjectFile>,
}

pub(super) fn list(open: &Open, _: Nothing) -> Result<Vec<UserTable>> {
    let workspace = &open.workspace;
    let tables = workspace.built_in.definitions.tables.iter().map(|(name, table)| {
        let plain = || table.columns.iter().filter(|it| !table.grid.advanced.contains(&it.id));
        let heading = |it: &ColumnSpec| {
            table.grid.headings.get(&it.id).map_or(it.heading(), String::as_str).to_owned()
        };
        let hint = |it: &ColumnSpec| Some(format!("{}: {}", heading(it), it.hint()?));
        UserTable {
            name: name.clone(),
            title: table.title.clone(),
            is_common: workspace.is_common_table(name),
            is_advanced: table.grid.is_advanced,
            takes_xml: XML_TABLES.contains(&name.as_str()),
            columns: plain().map(heading).collect(),
            hints: plain().filter_map(hint).collect(),
            files: open.files(&workspace.folder.table_files(name)),
        }
    });
    Ok(tables.collect())
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct TableName {
    table: String,
}

/// Whatever it is called, an upload is known by the name of its tab.
fn workbook(open: &Open, table: &str, bytes: Vec<u8>) -> Download {
    let title = &open.workspace.built_in.definitions.tables[table].title;
    Download { name: format!("{}.xlsx", crate::glossary::short(title)), bytes }
}

pub(super) fn blank(open: &Open, TableName { table }: TableName) -> Result<Download> {
    Ok(workbook(open, &table, open.workspace.blank(&table)?))
}

pub(super) fn grid(open: &Open, TableName { table }: TableName) -> Result<TableGrid> {
    open.workspace.grid(open.snapshot(), &table)
}

pub(super) fn saved_rows(open: &Open, TableName { table }: TableName) -> Result<Download> {
    let bytes = open.workspace.saved_rows(open.snapshot(), &table)?;
    Ok(workbook(open, &table, bytes))
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct TypedRows {
    table: String,
    rows: Vec<Vec<String>>,
}

pub(super) fn check_rows(open: &Open, request: TypedRows) -> Result<Vec<Vec<Option<String>>>> {
    open.workspace.check_rows(&request.table, &request.rows)
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct RowChanges {
    table: String,
    changes: Vec<RowChange>,
    takes_over: bool,
}

pub(super) fn change_rows(open: &Open, request: RowChanges) -> Result<Done> {
    open.workspace.change_rows(&open.revision, &request.table, &request.changes, request.takes_over)
}
