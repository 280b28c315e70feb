//! The tables of what a model implies and does not hold, and the evidence that they are made from.
//!
//! A derived thing has a key, a GlobalId and a body, as an element does, but it is no row of
//! `elements`. So no query meets one unless it asks for it by name.

use polars::prelude::Column;

use super::attributes::Attributes;
use super::columns::{booleans, integers, numbers, repeated_texts, texts};
pub(crate) use super::rows::Element;
use crate::measure::scene::{Member, Together};
use crate::values::number::round;

/// The stage that fills these tables while the bodies are at hand.
pub(crate) type Stage<'a> = &'a (dyn Fn(&Evidence) -> Derived + Sync);

pub(crate) struct Evidence<'a> {
    pub elements: &'a [Element],
    pub attributes: &'a Attributes,
    /// Without copies, in the order of their keys.
    pub bodies: &'a [Member],
    /// The bodies of sites.
    pub terrains: &'a [Member],
    pub together: Together<'a>,
}

#[derive(Default)]
pub(crate) struct Derived {
    /// Their keys go on from those of the elements.
    pub things: Vec<Thing>,
    pub envelopes: Vec<Envelope>,
    pub floors: Vec<Floor>,
    pub places: Vec<Place>,
    pub marks: Vec<Mark>,
    pub rooms: super::rooms::RoomRows,
    /// `None` where no room is derived.
    pub room_source: Option<Box<dyn super::rooms::RoomSource>>,
}

#[derive(Default)]
pub(crate) struct Thing {
    pub element: u32,
    pub guid: String,
    pub kind: &'static str,
    /// What it was derived from.
    pub origin: &'static str,
    pub building: Option<u32>,
    pub storey: Option<u32>,
    /// The derived thing that it belongs to.
    pub parent: Option<u32>,
    pub outline: Option<String>,
    pub levels: Option<[f64; 2]>,
    pub area: Option<f64>,
    pub volume: Option<f64>,
    /// Upright prisms, each between two levels.
    pub body: Vec<([f64; 2], String)>,
}

/// Levels are from ±0.000, but for `zero` and `datum`, which are in the project's coordinates.
#[derive(Default)]
pub(crate) struct Envelope {
    pub element: u32,
    pub building: u32,
    pub block: u32,
    /// `closed`, `mended`, or why there is none.
    pub state: &'static str,
    pub zero: Option<f64>,
    /// What the elevations of the file's storeys are counted from.
    pub datum: Option<f64>,
    pub ground: Option<f64>,
    pub ground_source: Option<&'static str>,
    pub top: Option<f64>,
    pub footprint_area: Option<f64>,
    pub volume_above: Option<f64>,
    pub volume_below: Option<f64>,
    /// The share of the high walls that stand in it.
    pub walls_within: Option<f64>,
    /// As `IfcRoofTypeEnum` names it, or `MULTI_PITCH`.
    pub roof_shape: Option<&'static str>,
}

pub(crate) struct Floor {
    pub element: u32,
    pub envelope: u32,
    pub building: u32,
    /// `storey`, `low`, `attic` or `roof_house`.
    pub kind: &'static str,
    pub elevation: f64,
    /// The lowest and the highest of the floors that make it.
    pub levels: [f64; 2],
    /// Of the slab or the roof over it.
    pub top: f64,
    pub inner_area: f64,
    pub open_area: f64,
    pub void_area: f64,
    pub is_mended: bool,
}

#[derive(Default, Clone)]
pub(crate) struct Place {
    pub element: u32,
    pub outer: Option<bool>,
    pub below_ground: Option<bool>,
    pub on_ground: Option<bool>,
    pub roof: Option<bool>,
    pub exposed_area: Option<f64>,
    pub buried_area: Option<f64>,
    /// The part of `exposed_area` that looks at the sky.
    pub sky_area: Option<f64>,
}

/// All of one kind that the plan of a storey shows.
pub(crate) struct Mark {
    pub building: u32,
    pub storey: u32,
    /// `wall`, which is an area, or the lines of a `railing`, `stair`, `window` or `door`.
    pub kind: &'static str,
    /// Of the cut, in the project's coordinates.
    pub level: f64,
    pub outline: String,
}

fn sizes(name: &str, values: impl Iterator<Item = Option<f64>>) -> Column {
    numbers(name, values.map(|it| Some(round(it?, 4) + 0.0)))
}

impl Derived {
    pub(super) fn thing_columns(&self) -> Vec<Column> {
        let rows = || self.things.iter();
        vec![
            integers("element", rows().map(|row| Some(row.element))),
            texts("guid", rows().map(|row| Some(&row.guid))),
            repeated_texts("kind", rows().map(|row| Some(row.kind))),
            repeated_texts("origin", rows().map(|row| Some(row.origin))),
            integers("building", rows().map(|row| row.building)),
            integers("storey", rows().map(|row| row.storey)),
            integers("parent", rows().map(|row| row.parent)),
            sizes("z_min", rows().map(|row| Some(row.levels?[0]))),
            sizes("z_max", rows().map(|row| Some(row.levels?[1]))),
            texts("outline", rows().map(|row| row.outline.as_ref())),
            sizes("area", rows().map(|row| row.area)),
            sizes("volume", rows().map(|row| row.volume)),
        ]
    }

    pub(super) fn body_columns(&self) -> Vec<Column> {
        let rows = || self.things.iter().flat_map(|it| it.body.iter().map(|own| (it.element, own)));
        vec![
            integers("element", rows().map(|row| Some(row.0))),
            sizes("z_min", rows().map(|(_, (levels, _))| Some(levels[0]))),
            sizes("z_max", rows().map(|(_, (levels, _))| Some(levels[1]))),
            texts("outline", rows().map(|(_, (_, outline))| Some(outline))),
        ]
    }

    pub(super) fn envelope_columns(&self) -> Vec<Column> {
        let rows = || self.envelopes.iter();
        vec![
            integers("element", rows().map(|row| Some(row.element))),
            integers("building", rows().map(|row| Some(row.building))),
            integers("block", rows().map(|row| Some(row.block))),
            repeated_texts("state", rows().map(|row| Some(row.state))),
            sizes("zero", rows().map(|row| row.zero)),
            sizes("datum", rows().map(|row| row.datum)),
            sizes("ground", rows().map(|row| row.ground)),
            repeated_texts("ground_source", rows().map(|row| row.ground_source)),
            sizes("top_elevation", rows().map(|row| row.top)),
            sizes("footprint_area", rows().map(|row| row.footprint_area)),
            sizes("volume_above", rows().map(|row| row.volume_above)),
            sizes("volume_below", rows().map(|row| row.volume_below)),
            sizes("walls_within", rows().map(|row| row.walls_within)),
            repeated_texts("roof_shape", rows().map(|row| row.roof_shape)),
        ]
    }

    pub(super) fn floor_columns(&self) -> Vec<Column> {
        let rows = || self.floors.iter();
        vec![
            integers("element", rows().map(|row| Some(row.element))),
            integers("envelope", rows().map(|row| Some(row.envelope))),
            integers("building", rows().map(|row| Some(row.building))),
            repeated_texts("kind", rows().map(|row| Some(row.kind))),
            sizes("elevation", rows().map(|row| Some(row.elevation))),
            sizes("lowest", rows().map(|row| Some(row.levels[0]))),
            sizes("highest", rows().map(|row| Some(row.levels[1]))),
            sizes("top_elevation", rows().map(|row| Some(row.top))),
            sizes("inner_area", rows().map(|row| Some(row.inner_area))),
            sizes("open_area", rows().map(|row| Some(row.open_area))),
            sizes("void_area", rows().map(|row| Some(row.void_area))),
            booleans("is_mended", rows().map(|row| Some(row.is_mended))),
        ]
    }

    pub(super) fn mark_columns(&self) -> Vec<Column> {
        let rows = || self.marks.iter();
        vec![
            integers("building", rows().map(|row| Some(row.building))),
            integers("storey", rows().map(|row| Some(row.storey))),
            repeated_texts("kind", rows().map(|row| Some(row.kind))),
            sizes("level", rows().map(|row| Some(row.level))),
            texts("outline", rows().map(|row| Some(&row.outline))),
        ]
    }

    pub(super) fn place_columns(&self) -> Vec<Column> {
        let rows = || self.places.iter();
        vec![
            integers("element", rows().map(|row| Some(row.element))),
            booleans("outer", rows().map(|row| row.outer)),
            booleans("below_ground", rows().map(|row| row.below_ground)),
            booleans("on_ground", rows().map(|row| row.on_ground)),
            booleans("roof", rows().map(|row| row.roof)),
            sizes("exposed_area", rows().map(|row| row.exposed_area)),
            sizes("buried_area", rows().map(|row| row.buried_area)),
            sizes("sky_area", rows().map(|row| row.sky_area)),
        ]
    }
}
