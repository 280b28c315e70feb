//! Elements in the viewer: their bodies, and which are lit.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::call::{Download, Nothing, Open};
use super::documents::{Subject, table_at};
use crate::document::{Document, GlobalIds};
use crate::error::{Error, Result};
use crate::pipeline::column_values;
use crate::render::screen;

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
