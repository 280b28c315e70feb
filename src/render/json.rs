//! The document as JSON.

use serde::{Serialize, Serializer};

use super::FORMAT_VERSION;
use crate::document::{Chart, Column, Document, Field, Gap, Input, Table, Value};
use crate::{Error, Result};

pub(super) fn render(document: &Document) -> Result<Vec<u8>> {
    let json = DocumentJson {
        format_version: FORMAT_VERSION,
        document: &document.id,
        title: &document.title,
        basis: document.basis.as_deref(),
        subject: document.subject.as_deref(),
        inputs: &document.inputs,
        fields: &document.fields,
        tables: document.tables.iter().map(TableJson::new).collect(),
        charts: &document.charts,
        gaps: &document.gaps,
        notes: &document.notes,
    };
    let mut bytes = serde_json::to_vec_pretty(&json)
        .map_err(|error| Error::new(format!("не удалось составить JSON: {error}")))?;
    bytes.push(b'\n');
    Ok(bytes)
}

#[derive(Serialize)]
struct DocumentJson<'a> {
    format_version: u32,
    document: &'a str,
    title: &'a str,
    basis: Option<&'a str>,
    subject: Option<&'a str>,
    inputs: &'a [Input],
    fields: &'a [Field],
    tables: Vec<TableJson<'a>>,
    charts: &'a [Chart],
    gaps: &'a [Gap],
    notes: &'a [String],
}

#[derive(Serialize)]
struct TableJson<'a> {
    id: &'a str,
    title: &'a str,
    columns: &'a [Column],
    rows: Vec<RowObject<'a>>,
}

impl<'a> TableJson<'a> {
    fn new(table: &'a Table) -> Self {
        Self { id: &table.id, title: &table.title, columns: &table.columns, rows: rows(table) }
    }
}

/// A row that serializes as an object keyed by column id.
pub(super) struct RowObject<'a> {
    columns: &'a [Column],
    values: &'a [Value],
}

pub(super) fn rows(table: &Table) -> Vec<RowObject<'_>> {
    table.rows.iter().map(|values| RowObject { columns: &table.columns, values }).collect()
}

impl Serialize for RowObject<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.columns.iter().map(|column| &column.id).zip(self.values))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::render::fixtures;

    #[test]
    fn rows_are_objects_with_hidden_columns_and_without_totals() {
        let bytes = super::render(&fixtures::building()).unwrap();
        let json: serde_json::Value = serde_json::from_slice(&bytes).unwrap();
        assert_eq!((&json["format_version"], &json["document"]), (&json!(1), &json!("tep")));
        assert_eq!(json["fields"][0]["value"], 1996.83);
        assert_eq!(json["fields"][1]["status"], "missing");
        let rows = json!([
            { "storey": "1", "name": "Кухня", "area": 10.1 },
            { "storey": "1", "name": "Спальня", "area": 14.2 },
            { "storey": "Чердак", "name": "Венткамера", "area": null },
        ]);
        assert_eq!(json["tables"][0]["rows"], rows);
    }
}
