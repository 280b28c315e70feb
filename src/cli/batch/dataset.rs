//! The portfolio as Parquet: `dataset/<table>/project=<name>/part.parquet`.

use std::path::{Path, PathBuf};

use polars::prelude::{Column, DataFrame};

use crate::document::{Document, Value};
use crate::error::{Error, Result};
use crate::model::columns::{booleans, integers, numbers, texts};
use crate::pipeline::Engine;
use crate::read::candidates::file_name;
use crate::runtime::progress::Progress;
use crate::store::staging::Staging;
use crate::store::{TableFormat, write_table};

pub(super) const FOLDER: &str = "dataset";
const PARTITION: &str = "project=";

pub(super) fn write(
    engine: &Engine,
    documents: &[&Document],
    project: &str,
    staging: &Staging,
    progress: &Progress,
) -> Result<()> {
    let path_of = |table: &str| {
        PathBuf::from_iter([FOLDER, table, &format!("{PARTITION}{project}"), "part.parquet"])
    };
    engine.model.store(TableFormat::Parquet, staging, &path_of, progress)?;
    for (name, columns) in [("figures", figures(documents)), ("cells", cells(documents))] {
        let frame = DataFrame::new_infer_height(columns)?;
        write_table(
            staging,
            &path_of(name),
            TableFormat::Parquet,
            name,
            1,
            &|_| Ok(frame.clone()),
        )?;
    }
    Ok(())
}

fn figures(documents: &[&Document]) -> Vec<Column> {
    let rows = || {
        documents
            .iter()
            .copied()
            .flat_map(|document| document.fields.iter().map(move |field| (document, field)))
    };
    let own = vec![
        texts("id", rows().map(|(_, field)| Some(&field.id))),
        texts("item", rows().map(|(_, field)| field.item.as_ref())),
        texts("title", rows().map(|(_, field)| Some(&field.title))),
        texts("unit", rows().map(|(_, field)| field.unit.as_ref())),
        texts(
            "status",
            rows().map(|(_, field)| Some(format!("{:?}", field.status).to_lowercase())),
        ),
        texts("note", rows().map(|(_, field)| field.note.as_ref())),
    ];
    with_values(own, rows().map(|(document, field)| (document, &field.value)))
}

/// A row for each cell, so that every project has the same columns whatever its documents hold.
fn cells(documents: &[&Document]) -> Vec<Column> {
    let tables = documents
        .iter()
        .copied()
        .flat_map(|document| document.tables.iter().map(move |table| (document, table)));
    let rows = tables.flat_map(|(document, table)| {
        table.rows.iter().zip(1..).map(move |(row, number)| (document, table, number, row))
    });
    let cells = rows.flat_map(|(document, table, number, row)| {
        table
            .columns
            .iter()
            .zip(row)
            .map(move |(column, value)| ((document, value), (&table.id, number, &column.id)))
    });
    let cells = cells.filter(|((_, value), _)| **value != Value::Null);
    let places = || cells.clone().map(|(_, place)| place);
    let own = vec![
        texts("table_id", places().map(|(table, ..)| Some(table))),
        integers("row_number", places().map(|(_, number, _)| Some(number))),
        texts("column_id", places().map(|(.., column)| Some(column))),
    ];
    with_values(own, cells.clone().map(|(value, _)| value))
}

fn with_values<'a>(
    own: Vec<Column>,
    rows: impl Iterator<Item = (&'a Document, &'a Value)> + Clone,
) -> Vec<Column> {
    let (documents, values) =
        (rows.clone().map(|(document, _)| document), rows.map(|(_, value)| value));
    let before = vec![
        texts("document", documents.clone().map(|document| Some(document.id()))),
        texts("building", documents.map(Document::building)),
    ];
    let after = vec![
        numbers("number", values.clone().map(Value::as_number)),
        texts(
            "text",
            values
                .clone()
                .map(|value| if let Value::Text(text) = value { Some(text) } else { None }),
        ),
        booleans(
            "boolean",
            values.map(|value| if let Value::Boolean(yes) = value { Some(*yes) } else { None }),
        ),
    ];
    [before, own, after].concat()
}

/// Drops the partitions of projects that failed or are gone, whose old figures would pass for new.
pub(super) fn keep_only(out: &Path, projects: &[&str]) -> Result<()> {
    let entries = |folder: PathBuf| {
        folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path())
    };
    let is_stale = |path: &PathBuf| {
        file_name(path).strip_prefix(PARTITION).is_some_and(|name| !projects.contains(&name))
    };
    let mut stale = entries(out.join(FOLDER)).flat_map(entries).filter(is_stale);
    stale.try_for_each(|path| {
        std::fs::remove_dir_all(&path).map_err(|error| Error::io(&path, &error))
    })
}
