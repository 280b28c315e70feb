//! What is known of one element.

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::call::Open;
use super::documents::Subject;
use crate::document::{Document, Table, Value};
use crate::error::{Error, Result};
use crate::glossary::term;
use crate::model::measures::standard;
use crate::render::screen;
use crate::values::number::round;

const BILL: &str = "boq";
const MOST_LINES: usize = 40;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct CardRequest {
    subject: Subject,
    element: u32,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Card {
    element: Identity,
    class_title: Option<&'static str>,
    /// Each is a set, a name and a value.
    properties: Vec<(Option<String>, Option<String>, Option<String>)>,
    /// What we worked out about a room.
    reasons: Vec<Reason>,
    quantities: Vec<Quantity>,
    materials: Vec<Layer>,
    adjustments: Vec<Adjustment>,
    /// The decisions of the count that the user has undone.
    undone: Vec<Undone>,
    /// A space has none.
    nature: Option<Nature>,
    roles: Vec<Choice>,
    makes: Vec<Choice>,
    /// Each is the title of a table that counts it, and the first cells of the row.
    lines: Vec<(String, String)>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Identity {
    guid: Option<String>,
    class: String,
    name: Option<String>,
    long_name: Option<String>,
    type_name: Option<String>,
    file: Option<String>,
    storey: Option<String>,
    whole: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Quantity {
    /// With its unit.
    name: String,
    value: Option<String>,
    source: Option<String>,
    declared: Option<String>,
    measured: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Reason {
    name: Option<String>,
    value: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Layer {
    material: Option<String>,
    thickness: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Adjustment {
    reason: Option<String>,
    other_name: Option<String>,
    volume: Option<String>,
    element: u32,
    cause: String,
    other: Option<u32>,
}

/// A row of `kept_elements`.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Undone {
    reason: String,
    other_name: Option<String>,
    guid: String,
    other_guid: Option<String>,
}

/// What an element is. Each verdict has its evidence.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Nature {
    role: String,
    role_title: String,
    role_evidence: Option<String>,
    make: Option<String>,
    make_evidence: Option<String>,
    material: Option<String>,
    material_evidence: Option<String>,
    is_external: Option<bool>,
    is_underground: Option<bool>,
    is_inferred: bool,
    type_label: Option<String>,
    /// How many elements are of its type.
    of_type: u32,
    /// The columns of `natures` in which the user has spoken of it, with spaces between.
    supplied: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Choice {
    value: String,
    title: String,
    family: Option<String>,
}

pub(super) fn card(open: &Open, request: CardRequest) -> Result<Card> {
    let (project, key) = (open.project()?, [("element", Value::Integer(request.element.into()))]);
    let element: Option<Identity> = project.rows("element_identity", &key)?.pop();
    let element = element.ok_or_else(|| Error::new("в модели нет такого элемента"))?;
    let attributes = &project.engine.model.attributes;
    let properties = attributes.rows_of(request.element).iter().map(|row| {
        let (value, text) = (attributes.value(*row), |it| attributes.pool.get(it));
        let unit = text(value.unit).unwrap_or_default();
        let number = value.number.map(|it| format!("{} {unit}", round(it, 6)).replace('.', ","));
        let flag = value.boolean.map(|it| Value::Boolean(it).display(0));
        (
            attributes.set_name(*row).map(str::to_owned),
            attributes.name(*row).map(str::to_owned),
            flag.or(number).or(text(value.text).map(str::to_owned)),
        )
    });
    let mut lines = IndexSet::new();
    for subject in [request.subject, Subject { document: BILL.to_owned(), ..Subject::default() }] {
        let documents = open.documents(&subject)?;
        let found =
            |guid: &String| Vec::from_iter(documents.iter().flat_map(|it| lines_of(it, guid)));
        let mut by_guid = element.guid.iter().chain(&element.whole).map(found);
        lines.extend(by_guid.find(|it| !it.is_empty()).unwrap_or_default());
    }
    Ok(Card {
        class_title: term(&element.class),
        element,
        properties: properties.collect(),
        reasons: project.rows("room_reasons", &key)?,
        quantities: project.rows("element_measures", &key)?.into_iter().map(titled).collect(),
        materials: project.rows("element_layers", &key)?,
        adjustments: project.rows("element_adjustments", &key)?,
        undone: project.rows("element_kept_decisions", &key)?,
        nature: project.rows("element_nature", &key)?.pop(),
        roles: project.rows("role_list", &[])?,
        makes: project.rows("make_list", &[])?,
        lines: lines.into_iter().take(MOST_LINES).collect(),
    })
}

fn titled(quantity: Quantity) -> Quantity {
    let unit = match standard(&quantity.name) {
        Some((_, "m")) => ", м",
        Some((_, "m2")) => ", м²",
        Some((_, "m3")) => ", м³",
        Some((_, "kg")) => ", кг",
        _ => "",
    };
    let name = format!("{}{unit}", term(&quantity.name).unwrap_or(&quantity.name));
    Quantity { name, ..quantity }
}

/// The title of each table that counts the element, with the row's first cells.
fn lines_of<'a>(document: &'a Document, guid: &'a str) -> impl Iterator<Item = (String, String)> {
    let tables = document.tables.iter().filter(|table| !table.is_unprinted);
    tables.flat_map(move |table| {
        let rows = table.rows.iter().filter(|row| screen::guids(table, row).any(|own| own == guid));
        let (columns, rows) = (table.columns.clone(), rows.cloned().collect());
        let mut found = Table { columns, rows, ..Table::default() };
        found.put_plainly();
        let line = |row: &Vec<Value>| {
            let cells = found.columns.iter().zip(row);
            let cells = cells
                .filter(|(it, value)| !it.hidden && !it.is_modellers && **value != Value::Null);
            let cells = cells.take(4).map(|(column, value)| value.grouped(column.decimals));
            (table.title.clone(), Vec::from_iter(cells).join(" · "))
        };
        Vec::from_iter(found.rows.iter().map(line))
    })
}
