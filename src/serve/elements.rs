//! Elements in the viewer: their bodies, which are lit, and what is known of one.

use std::collections::HashSet;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::call::{Download, Nothing, Open};
use super::documents::{Subject, table_at};
use crate::document::{Document, GlobalIds, Value};
use crate::error::{Error, Result};
use crate::pipeline::column_values;
use crate::render::screen;
use crate::values::number::round;

const BILL: &str = "boq";
const MOST_LINES: usize = 40;

/// Little-endian: the counts of points, corners and boxed bodies; then the points, keys and corners.
pub(super) fn mesh(open: &Open, _: Nothing) -> Result<Download> {
    open.workspace.progress.set_cancelled(false);
    let mut mesh = open.project()?.mesh()?;
    open.project()?.engine.model.draw_derived(&mut mesh)?;
    let counts = [mesh.points.len() as u32, mesh.corners.len() as u32, mesh.boxed];
    let words = counts
        .into_iter()
        .chain(mesh.points.iter().flatten().map(|it| it.to_bits()))
        .chain(mesh.keys)
        .chain(mesh.corners);
    Ok(Download { name: "mesh".to_owned(), bytes: words.flat_map(u32::to_le_bytes).collect() })
}

/// Columns, by the element's key.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Elements {
    classes: Vec<String>,
    storeys: Vec<Option<u32>>,
    same_as: Vec<Option<u32>>,
    /// The keys of the bodies that only stand for a building's volume, and of the derived things.
    volumes: Vec<u32>,
}

pub(super) fn all(open: &Open, _: Nothing) -> Result<Elements> {
    let engine = &open.project()?.engine;
    let elements = engine.named_query("element_list", &[])?;
    let keys = |frame, name| -> Result<Vec<Option<u32>>> {
        Ok(column_values(frame, name)?.iter().map(|it| Some(it.as_number()? as u32)).collect())
    };
    let volumes = engine.named_query("volume_bodies", &[])?;
    Ok(Elements {
        classes: column_values(&elements, "class")?.iter().map(|it| it.display(0)).collect(),
        storeys: keys(&elements, "storey")?,
        same_as: keys(&elements, "same_as")?,
        volumes: keys(&volumes, "element")?.into_iter().flatten().collect(),
    })
}

/// A place in a document, by its position.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Spot {
    Field { field: usize },
    Gap { gap: usize },
    Row { table: usize, row: usize },
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct SelectionRequest {
    subject: Subject,
    spot: Spot,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Selected {
    /// With the rooms of units and the parts of assemblies.
    keys: HashSet<u32>,
    /// Of the elements that the document names.
    count: usize,
}

#[derive(Deserialize)]
struct Member {
    whole: u32,
    part: u32,
}

pub(super) fn selection(open: &Open, request: SelectionRequest) -> Result<Selected> {
    let project = open.project()?;
    open.with_document(&request.subject, |document| {
        let (guids, means_units) = behind(document, &request.spot)?;
        let elements = project.engine.model.names()?;
        let is_named = |guid: Option<&str>| guid.is_some_and(|it| guids.contains(it));
        let keyed = elements.column("guid")?.str()?.iter().zip(0..);
        let mut keys: HashSet<u32> = keyed.filter(|it| is_named(it.0)).map(|it| it.1).collect();
        let mut members: Vec<Member> = project.rows("assembly_parts", &[])?;
        if means_units {
            let units: Vec<Member> = project.rows("unit_parts", &[])?;
            let (wholes, rooms): (HashSet<u32>, HashSet<u32>) =
                units.iter().map(|it| (it.whole, it.part)).unzip();
            if !keys.iter().any(|key| rooms.contains(key) && !wholes.contains(key)) {
                members.extend(units);
            }
        }
        let mut add_parts =
            || members.iter().filter(|it| keys.contains(&it.whole) && keys.insert(it.part)).count();
        while add_parts() > 0 {}
        Ok(Selected { keys, count: guids.len() })
    })
}

/// The GlobalIds, and whether they may stand for units. A unit that we inferred is known by one of
/// its rooms, which a list of rooms means alone.
fn behind<'d>(document: &'d Document, spot: &Spot) -> Result<(HashSet<&'d str>, bool)> {
    let absent = || Error::new("в документе нет такой строки");
    let listed =
        |guids: Option<&'d GlobalIds>| guids.map(|it| it.iter().collect()).ok_or_else(absent);
    let (guids, means_units) = match *spot {
        Spot::Field { field } => (listed(document.fields.get(field).map(|it| &it.elements))?, true),
        Spot::Gap { gap } => (listed(document.gaps.get(gap).map(|it| &it.elements))?, false),
        Spot::Row { table, row } => {
            let table = table_at(document, table)?;
            let row = table.rows.get(row).ok_or_else(absent)?;
            (screen::guids(table, row).collect(), !table.id.contains("rooms"))
        }
    };
    Ok((guids, means_units && document.id() != "rooms"))
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Mark {
    element: u32,
    mark: String,
}

/// What the bill leaves out, merges or deducts.
pub(super) fn marks(open: &Open, _: Nothing) -> Result<Vec<Mark>> {
    open.project()?.rows("marked_elements", &[])
}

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
    /// Each is a set, a name and a value.
    properties: Vec<(Option<String>, Option<String>, Option<String>)>,
    quantities: Vec<Quantity>,
    materials: Vec<Layer>,
    adjustments: Vec<Adjustment>,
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
    name: String,
    value: Option<String>,
    source: Option<String>,
    declared: Option<String>,
    measured: Option<String>,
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
}

#[derive(Deserialize)]
struct Reason {
    name: Option<String>,
    value: Option<String>,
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
    let reasons = project.rows::<Reason>("room_reasons", &key)?.into_iter();
    let reason = |it: Reason| (Some("Определено программой".to_owned()), it.name, it.value);
    let mut lines = IndexSet::new();
    for subject in [request.subject, Subject { document: BILL.to_owned(), ..Subject::default() }] {
        let documents = open.documents(&subject)?;
        let found =
            |guid: &String| Vec::from_iter(documents.iter().flat_map(|it| lines_of(it, guid)));
        let mut by_guid = element.guid.iter().chain(&element.whole).map(found);
        lines.extend(by_guid.find(|it| !it.is_empty()).unwrap_or_default());
    }
    Ok(Card {
        element,
        properties: reasons.map(reason).chain(properties).collect(),
        quantities: project.rows("element_measures", &key)?,
        materials: project.rows("element_layers", &key)?,
        adjustments: project.rows("element_adjustments", &key)?,
        lines: lines.into_iter().take(MOST_LINES).collect(),
    })
}

/// The title of each table that counts the element, with the row's first cells.
fn lines_of<'a>(document: &'a Document, guid: &'a str) -> impl Iterator<Item = (String, String)> {
    let tables = document.tables.iter().filter(|table| !table.is_unprinted);
    tables.flat_map(move |table| {
        let rows =
            table.rows.iter().filter(move |row| screen::guids(table, row).any(|own| own == guid));
        rows.map(move |row| {
            let cells = table
                .columns
                .iter()
                .zip(row)
                .filter(|(column, value)| !column.hidden && **value != Value::Null);
            let cells: Vec<String> =
                cells.take(4).map(|(column, value)| value.display(column.decimals)).collect();
            (table.title.clone(), cells.join(" · "))
        })
    })
}
