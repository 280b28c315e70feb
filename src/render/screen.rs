//! A document and its parts for the page, which shows a long table a piece at a time.

use serde::{Deserialize, Serialize};

use super::gantt::GanttLayout;
use super::grid::{Cell, Grid, Row, Tone};
use super::html::{tone, with_unit};
use super::parts;
use super::plan::{Drawing, Side, Space};
use crate::document::{Bar, Document, Field, Look, Plan, Plot, Table, Value};
use crate::glossary::plain;
use crate::text::{fold, natural_key};

/// The page cuts a longer label short, and two titles may begin alike.
const TAB_LETTERS: usize = 24;

const PAGE_ROWS: usize = 200;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Figure {
    figure: String,
    item: Option<String>,
    title: String,
    section: Option<String>,
    value: String,
    tone: &'static str,
    status: &'static str,
    rule: String,
    note: Option<String>,
    /// For the modeller.
    details: Option<String>,
    elements: usize,
}

pub(crate) fn field(field: &Field) -> Figure {
    let field = &field.for_people();
    Figure {
        figure: field.figure.clone(),
        item: field.item.clone(),
        title: field.title.clone(),
        section: field.section.clone(),
        value: with_unit(field),
        tone: tone(field),
        status: field.status.label(),
        rule: field.rule.clone(),
        note: field.note.clone(),
        details: field.details.clone(),
        elements: field.elements.len(),
    }
}

/// All of a document but the rows of its tables.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Contents {
    title: String,
    subtitles: Vec<String>,
    fields: Vec<Figure>,
    tables: Vec<TableHead>,
    charts: Vec<BarChart>,
    /// With their titles.
    gantts: Vec<(String, GanttLayout)>,
    /// The titles of its sheets, or of its plans if it has none.
    sheets: Vec<String>,
    /// Whether those are sheets, each of which can be had as a file.
    has_sheets: bool,
    notes: Vec<String>,
    gaps: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct TableHead {
    title: String,
    /// What its tab says.
    label: String,
    rows: usize,
    note: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct BarChart {
    title: String,
    unit: Option<String>,
    /// Each is a label, a value and the value as it is printed.
    bars: Vec<(String, f64, String)>,
}

pub(crate) fn contents(document: &Document) -> Contents {
    let is_cut = |table: &Table| table.title.chars().count() > TAB_LETTERS;
    let head = |table: &Table| TableHead {
        title: table.title.clone(),
        label: table.sheet.clone().filter(|_| is_cut(table)).unwrap_or_else(|| table.title.clone()),
        rows: table.rows.len(),
        note: table.note.as_deref().map(plain),
    };
    let charts = document.charts.iter().filter_map(|chart| match &chart.plot {
        Plot::Bars { bars } => {
            let bar = |it: &Bar| {
                (it.label.clone(), it.value, Value::Number(it.value).grouped(chart.decimals))
            };
            let bars = bars.iter().map(bar).collect();
            Some(BarChart { title: chart.title.clone(), unit: chart.unit.clone(), bars })
        }
        Plot::Gantt { .. } => None,
    });
    let gantts = document.charts.iter().filter_map(|chart| match &chart.plot {
        Plot::Gantt { tasks } => Some((chart.title.clone(), GanttLayout::of(tasks))),
        Plot::Bars { .. } => None,
    });
    Contents {
        title: document.title.clone(),
        subtitles: parts::subtitles(document).collect(),
        fields: document.fields.iter().map(field).collect(),
        tables: document.tables.iter().map(head).collect(),
        charts: charts.collect(),
        gantts: gantts.collect(),
        sheets: match document.sheets.is_empty() {
            true => document.plans.iter().map(|it| it.title.clone()).collect(),
            false => document.sheets.iter().map(|it| it.title.clone()).collect(),
        },
        has_sheets: !document.sheets.is_empty(),
        notes: document.notes.iter().map(|it| plain(it)).collect(),
        gaps: document.gaps.len(),
    }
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

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RowWindow {
    search: String,
    /// Among the shown columns.
    sort: Option<usize>,
    descending: bool,
    offset: usize,
    /// Whether the modeller's columns are wanted.
    #[serde(default)]
    unfolded: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Rows {
    headers: Vec<String>,
    rows: Vec<ShownRow>,
    /// Of data rows.
    found: usize,
    /// With headings and totals.
    length: usize,
    step: usize,
    /// Whether the table has columns for the modeller.
    has_folded: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ShownRow {
    kind: &'static str,
    /// Its position in the table, if there are elements behind it.
    source: Option<usize>,
    cells: Vec<ShownCell>,
}

/// Its text, its class and how many columns it takes.
type ShownCell = (String, &'static str, usize);

/// Totals are those of the rows that were found.
pub(crate) fn rows(table: &Table, window: &RowWindow) -> Rows {
    let mut table = table.clone();
    table.put_plainly();
    let has_folded = table.columns.iter().any(|it| it.is_modellers && !it.hidden);
    table.columns.iter_mut().for_each(|it| it.hidden |= it.is_modellers && !window.unfolded);
    let table = &table;
    let mut shown =
        Vec::from_iter((0..table.columns.len()).filter(|at| !table.columns[*at].hidden));
    shown.sort_by_key(|at| table.columns[*at].is_modellers);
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
    let across = |kind, text: &str| ShownRow {
        kind,
        source: None,
        cells: vec![(text.to_owned(), "", grid.headers.len())],
    };
    let rows = rows.skip(window.offset).take(PAGE_ROWS).map(|(row, source)| match row {
        Row::Data(cells) => {
            let source = source.filter(|at| guids(table, &table.rows[**at]).next().is_some());
            let cells = cells.iter().map(cell).collect();
            ShownRow { kind: "data", source: source.copied(), cells }
        }
        Row::Heading(text) => across("heading", text),
        Row::Remark(text) => across("total", text),
        Row::Total(total) => {
            let remark = if words.is_empty() { "" } else { " по найденному" };
            let label = (format!("{}{remark}", total.label), "", total.label_span);
            let sums = total.sums.iter().map(|it| it.as_ref().map_or((String::new(), "", 1), cell));
            ShownRow {
                kind: "total",
                source: None,
                cells: [label].into_iter().chain(sums).collect(),
            }
        }
    });
    Rows {
        rows: rows.collect(),
        headers: grid.headers.clone(),
        found: order.len(),
        length: grid.rows.len(),
        step: PAGE_ROWS,
        has_folded,
    }
}

fn cell(cell: &Cell) -> ShownCell {
    let class = match (cell.tone, cell.is_number()) {
        (Tone::Missing, _) => "n missing",
        (_, true) => "n",
        _ => "",
    };
    (cell.grouped().into_owned(), class, 1)
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct DrawnPlan {
    size: [f64; 2],
    /// From the drawing to the project's coordinates, in the order of an SVG matrix.
    to_model: [f64; 6],
    shapes: Vec<Shape>,
    /// Colours with their meanings.
    legend: Vec<(String, String, Look)>,
    /// The length of a side, its centre, its angle in degrees and the height of its letters.
    dimensions: Vec<(String, [f64; 2], f64, f64)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Shape {
    path: String,
    element: Option<u32>,
    color: String,
    title: Option<String>,
    group: Option<String>,
    look: Look,
    is_contour: bool,
    label: Vec<String>,
    /// The centre of the label, and the height of its letters.
    anchor: Option<([f64; 2], f64)>,
}

pub(crate) fn plan(plan: &Plan) -> DrawnPlan {
    drawn(&Drawing::new(plan), Side::Outside)
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct ShownSheet {
    drawing: Option<DrawnPlan>,
    /// Its heading and its notes, and its table too if it has no drawing.
    lines: Vec<String>,
}

pub(crate) fn sheet(document: &Document, at: usize) -> Option<ShownSheet> {
    let drawing = drawing(document, at);
    let Some(sheet) = document.sheets.get(at) else {
        return Some(ShownSheet { drawing: Some(drawing?), lines: Vec::new() });
    };
    let mut lines = sheet.heading.clone();
    if let Some((table, rows)) = sheet.rows.as_ref().filter(|_| drawing.is_none()) {
        let table = &document.tables[*table];
        lines.extend(rows.iter().map(|at| {
            let cells = table
                .columns
                .iter()
                .zip(&table.rows[*at])
                .filter(|it| !it.0.hidden && !it.0.is_off_sheets);
            Vec::from_iter(cells.map(|(column, it)| it.grouped(column.decimals))).join(": ")
        }));
    }
    Some(ShownSheet { drawing, lines: [lines, sheet.notes.clone()].concat() })
}

/// That of a document's sheet, or its plan if it has no sheets.
fn drawing(document: &Document, at: usize) -> Option<DrawnPlan> {
    let Some(sheet) = document.sheets.get(at) else { return document.plans.get(at).map(plan) };
    let whole = Drawing::new(&document.plans[sheet.plan?]);
    Some(match &sheet.group {
        Some(group) => drawn(&whole.close_up(group), Side::Inside),
        None => drawn(&whole, Side::Outside),
    })
}

fn drawn(drawing: &Drawing, side: Side) -> DrawnPlan {
    let css = |color: u32| format!("#{color:06x}");
    let shapes = drawing.shapes.iter().map(|shape| Shape {
        path: shape.path(),
        element: shape.region.element,
        color: css(shape.region.color),
        title: shape.region.title.clone(),
        group: shape.region.group.clone(),
        look: shape.region.look,
        is_contour: shape.region.look == Look::Contour,
        label: shape.region.label.clone(),
        anchor: shape.anchor(),
    });
    let legend =
        drawing.legend.iter().map(|(look, color, it)| (css(*color), it.to_string(), *look));
    let letters = drawing.size[0].max(drawing.size[1]) / 70.0;
    let label = |shape: &super::plan::Shape| {
        let ((centre, height), lines) = (shape.anchor()?, &shape.region.label);
        let longest = lines.iter().map(|it| it.chars().count()).max()?;
        Some(Space {
            centre,
            size: [0.6 * longest as f64, 1.2 * lines.len() as f64].map(|it| it * height),
        })
    };
    let labels = Vec::from_iter(drawing.shapes.iter().filter_map(label));
    let dimensions = drawing.dimensions(letters, side, &labels).into_iter();
    DrawnPlan {
        size: drawing.size,
        to_model: drawing.to_model,
        shapes: shapes.collect(),
        legend: legend.collect(),
        dimensions: dimensions
            .map(|it| (it.text, it.centre, -it.angle.to_degrees(), letters))
            .collect(),
    }
}
