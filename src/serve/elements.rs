//! Elements in the viewer: their bodies, and what the tree lists.

use polars::prelude::DataFrame;
use serde::Serialize;

use super::call::{Download, Nothing, Open};
use crate::document::Value;
use crate::error::Result;
use crate::pipeline::column_values;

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
    /// Each is a piece, and the element that is counted for it.
    owners: Vec<(u32, u32)>,
}

pub(super) fn keys(frame: &DataFrame, name: &str) -> Result<Vec<Option<u32>>> {
    Ok(column_values(frame, name)?.iter().map(|it| Some(it.as_number()? as u32)).collect())
}

pub(super) fn all(open: &Open, _: Nothing) -> Result<Elements> {
    let engine = &open.project()?.engine;
    let elements = engine.named_query("element_list", &[])?;
    let volumes = engine.named_query("volume_bodies", &[])?;
    let owners = engine.named_query("element_owners", &[])?;
    let pairs = keys(&owners, "element")?.into_iter().zip(keys(&owners, "owner")?);
    Ok(Elements {
        classes: column_values(&elements, "class")?.iter().map(|it| it.display(0)).collect(),
        storeys: keys(&elements, "storey")?,
        same_as: keys(&elements, "same_as")?,
        volumes: keys(&volumes, "element")?.into_iter().flatten().collect(),
        owners: pairs.filter_map(|(piece, owner)| piece.zip(owner)).collect(),
    })
}

/// Columns of the things in the tree, in its order.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Things {
    elements: Vec<u32>,
    roles: Vec<String>,
    types: Vec<String>,
    names: Vec<String>,
    guids: Vec<String>,
    /// What else the search reads.
    words: Vec<String>,
}

pub(super) fn things(open: &Open, _: Nothing) -> Result<Things> {
    let frame = open.project()?.engine.named_query("element_tree", &[])?;
    let text = |it| if let Value::Text(text) = it { text } else { String::new() };
    let texts = |name| column_values(&frame, name).map(|it| it.into_iter().map(text).collect());
    Ok(Things {
        elements: keys(&frame, "element")?.into_iter().flatten().collect(),
        roles: texts("role")?,
        types: texts("type")?,
        names: texts("name")?,
        guids: texts("guid")?,
        words: texts("words")?,
    })
}
