//! A document and its parts as JSON for the page, which shows a long table a piece at a time.

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::grid::{Cell, Grid, Row, Tone};
use super::html::{tone, with_unit};
use super::parts;
use super::plan::Drawing;
use crate::document::{Document, Field, Plan, Plot, Table, Value};
use crate::text::{fold, natural_key};

const PAGE_ROWS: usize = 200;

pub(crate) fn field(field: &Field) -> Json {
    json!({
        "figure": field.figure, "item": field.item, "title": field.title, "section": field.section,
        "value": with_unit(field), "tone": tone(field), "status": field.status.label(),
        "rule": field.rule, "note": field.note, "elements": field.elements.len(),
    })
}

/// All but the rows of its tables.
pub(crate) fn outline(document: &Document) -> Json {
    let table = |table: &Table| json!({ "title": table.title, "rows": table.rows.len(), "note": table.note });
    let charts = document.charts.iter().filter_map(|chart| match &chart.plot {
        Plot::Bars { bars } => {
            let bar = |bar: &crate::document::Bar| json!([bar.label, bar.value, crate::values::number::format(bar.value, chart.decimals)]);
            Some(json!({ "title": chart.title, "unit": chart.unit, "bars": Vec::from_iter(bars.iter().map(bar)) }))
        }
        Plot::Gantt { .. } => None,
    });
    json!({
        "title": document.title,
        "subtitles": Vec::from_iter(parts::subtitles(document)),
        "fields": Vec::from_iter(document.fields.iter().map(field)),
        "tables": Vec::from_iter(document.tables.iter().map(table)),
        "charts": Vec::from_iter(charts),
        "notes": document.notes,
        "gaps": document.gaps.len(),
    })
}

/// The GlobalIds behind a row.
pub(crate) fn guids<'a>(table: &'a Table, row: &'a [Value]) -> impl Iterator<Item = &'a str> {
    let cells = table
        .columns
        .iter()
        .zip(row)
        .filter(|(column, _)| matches!(column.id.as_str(), "guid" | "guids"));
    cells.flat_map(|(_, value)| match value {
        Value::Text(text) => text.split_whitespace(),
        _ => "".split_whitespace(),
    })
}

#[derive(Deserialize, Default)]
#[serde(default)]
pub(crate) struct Window {
    search: String,
    /// Among the shown columns.
    sort: Option<usize>,
    descending: bool,
    offset: usize,
}

/// Totals are those of the rows that were found.
pub(crate) fn rows(table: &Table, window: &Window) -> Json {
    let shown: Vec<usize> =
        (0..table.columns.len()).filter(|at| !table.columns[*at].hidden).collect();
    let words: Vec<String> = window.search.split_whitespace().map(fold).collect();
    let is_found = |at: &usize| {
        let cell =
            |column: &usize| table.rows[*at][*column].display(table.columns[*column].decimals);
        let text =
            fold(&shown.iter().chain(&table.group_by).map(cell).collect::<Vec<_>>().join(" "));
        words.iter().all(|word| text.contains(word))
    };
    let mut order: Vec<usize> =
        (0..table.rows.len()).filter(|at| words.is_empty() || is_found(at)).collect();
    let numbered = usize::from(shown.first().is_none_or(|at| table.columns[*at].total));
    let sorted = window.sort.and_then(|at| shown.get(at.checked_sub(numbered)?));
    if let Some(&column) = sorted {
        let value = |at: &usize| &table.rows[*at][column];
        order.sort_by_cached_key(|at| {
            value(at).as_number().is_none().then(|| natural_key(&value(at).display(0)))
        });
        let number = |at: &usize| value(at).as_number().unwrap_or(f64::INFINITY);
        order.sort_by(|a, b| number(a).total_cmp(&number(b)));
        if window.descending {
            order.reverse();
        }
        order.sort_by_key(|at| *value(at) == Value::Null);
    }
    let is_used = |column: usize| !table.columns[column].hidden || Some(column) == table.group_by;
    let slim = |at: &usize| {
        table.rows[*at]
            .iter()
            .enumerate()
            .map(|(column, it)| if is_used(column) { it.clone() } else { Value::Null })
            .collect()
    };
    let found = Table {
        columns: table.columns.clone(),
        rows: order.iter().map(slim).collect(),
        group_by: table.group_by.filter(|_| sorted.is_none()),
        closing: if words.is_empty() { table.closing.clone() } else { Vec::new() },
        ..Table::default()
    };
    let (grid, mut sources) = (Grid::of_table(&found), order.iter());
    let rows = grid
        .rows
        .iter()
        .map(|row| (row, matches!(row, Row::Data(_)).then(|| sources.next()).flatten()));
    let rows = rows.skip(window.offset).take(PAGE_ROWS).map(|(row, source)| match row {
        Row::Data(cells) => {
            let source = source.filter(|at| guids(table, &table.rows[**at]).next().is_some());
            json!({ "kind": "data", "source": source, "cells": Vec::from_iter(cells.iter().map(cell)) })
        }
        Row::Heading(text) => json!({ "kind": "heading", "cells": [[text, "", grid.headers.len()]] }),
        Row::Remark(text) => json!({ "kind": "total", "cells": [[text, "", grid.headers.len()]] }),
        Row::Total(total) => {
            let label = format!("{}{}", total.label, if words.is_empty() { "" } else { " по найденному" });
            let sums = total.sums.iter().map(|sum| sum.as_ref().map_or(json!(["", "", 1]), cell));
            json!({ "kind": "total", "cells": Vec::from_iter([json!([label, "", total.label_span])].into_iter().chain(sums)) })
        }
    });
    let rows: Vec<Json> = rows.collect();
    json!({ "headers": grid.headers, "rows": rows, "found": order.len(), "length": grid.rows.len(), "step": PAGE_ROWS })
}

/// Its text, its class and how many columns it takes.
fn cell(cell: &Cell) -> Json {
    let class = match (cell.tone, cell.is_number()) {
        (Tone::Missing, _) => "n missing",
        (_, true) => "n",
        _ => "",
    };
    json!([cell.display(), class, 1])
}

pub(crate) fn plan(plan: &Plan) -> Json {
    let drawing = Drawing::new(plan);
    let shapes = drawing.shapes.iter().map(|shape| {
        let region = shape.region;
        json!({
            "path": shape.path(), "element": region.element, "color": format!("#{:06x}", region.color),
            "title": region.title, "group": region.group, "is_contour": region.is_contour,
            "label": region.label, "anchor": shape.label,
        })
    });
    let legend =
        drawing.legend.iter().map(|(color, meaning)| json!([format!("#{color:06x}"), meaning]));
    json!({ "size": drawing.size, "shapes": Vec::from_iter(shapes), "legend": Vec::from_iter(legend) })
}
