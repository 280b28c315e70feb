//! The rows of the model tables while they are gathered, and the columns that they become.

use std::sync::Arc;

use polars::prelude::*;
use rayon::prelude::*;

use super::attributes::Attributes;
use super::columns::{booleans, integers, numbers, repeated_texts, texts};
use super::problems::Problem;
use crate::error::Result;
use crate::measure::scene::{Connection, Crossing, Member, Overlap};
use crate::read::step::is_subclass;

/// The version of the tables' columns, stored in `files`.
pub(super) const FORMAT_VERSION: u32 = 1;

#[derive(Default)]
pub(super) struct Rows {
    pub files: Vec<File>,
    /// An element's key is its position here.
    pub elements: Vec<Element>,
    pub attributes: Attributes,
    pub quantities: Vec<Quantity>,
    pub materials: Vec<(u32, Arc<Material>)>,
    pub classifications: Vec<(u32, Arc<Classification>)>,
    pub relations: Vec<Relation>,
    pub problems: Vec<Problem>,
    pub shapes: Vec<Shape>,
    /// In the order of their keys. They become no table, but are set against each other.
    pub bodies: Vec<Member>,
    /// The bodies of sites, which are measured for their levels alone.
    pub terrains: Vec<Member>,
    pub derived: super::derived::Derived,
    pub connections: Vec<Connection>,
    pub windows: Vec<Connection>,
    pub basis: Option<super::rooms::Basis>,
    pub overlaps: Vec<Overlap>,
    pub crossings: Vec<Crossing>,
    pub contacts: super::contacts::Contacts,
}

pub(super) struct File {
    pub name: String,
    pub schema: String,
    pub exporter: Option<String>,
    pub sha256: String,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Element {
    pub file: u32,
    pub step_id: u64,
    pub guid: Option<String>,
    pub class: String,
    pub predefined_type: Option<String>,
    pub object_type: Option<String>,
    pub name: Option<String>,
    pub long_name: Option<String>,
    pub type_name: Option<String>,
    pub type_class: Option<String>,
    /// The id that the authoring tool gave it, which the pieces of a split element share.
    pub tag: Option<String>,
    pub place: Place,
    pub parent: Option<u32>,
    /// Of a storey.
    pub elevation: Option<f64>,
    /// Of a storey's placement, in the project's coordinates.
    pub level: Option<f64>,
    /// The copy of this same element that counts.
    pub same_as: Option<u32>,
}

impl Element {
    /// A pipe, duct or tray, or a fitting of one. Cables lie in trays and in chases, and are none.
    pub fn is_service(&self) -> bool {
        let is_cable = |class: &str| class.starts_with("IfcCable") && !class.contains("Carrier");
        ["IfcFlowSegment", "IfcFlowFitting"].iter().any(|it| is_subclass(&self.class, it))
            && !is_cable(&self.class)
            && !self.type_class.as_deref().is_some_and(is_cable)
    }

    pub fn is_terrain(&self) -> bool {
        self.predefined_type.as_deref() == Some("TERRAIN") || self.class == "IfcEarthworksFill"
    }
}

/// The spatial elements that an element lies in, or is.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Place {
    pub site: Option<u32>,
    pub building: Option<u32>,
    pub storey: Option<u32>,
    pub space: Option<u32>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Quantity {
    pub element: u32,
    pub name: &'static str,
    pub declared: Option<f64>,
    /// The row of `attributes` that declares it.
    pub declared_in: Option<super::attributes::Row>,
    pub measured: Option<f64>,
    pub is_trustworthy: bool,
    pub is_discrepant: bool,
}

#[derive(Default)]
pub(super) struct Shape {
    pub element: u32,
    pub levels: Option<[f64; 2]>,
    pub outline: Option<String>,
    pub centre: Option<[f64; 3]>,
    /// The door or window that it is a piece of, or the longer bar that it lies in.
    pub within: Option<u32>,
    /// Whether `overlaps` has all that it shares.
    pub is_compared: bool,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Material {
    pub material: Option<String>,
    pub thickness: Option<f64>,
    pub share: Option<f64>,
    pub position: u32,
    /// The name of the layer, constituent or profile.
    pub name: Option<String>,
    pub category: Option<String>,
    pub profile: Option<String>,
    pub density: Option<f64>,
    /// Whether `share` is that of its own solid or declared volume.
    pub has_own_volume: bool,
    /// Whether the file marks it as an air gap, which some exporters do to any layer.
    pub is_ventilated: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Classification {
    pub system: Option<String>,
    pub code: Option<String>,
    pub name: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Relation {
    pub kind: &'static str,
    pub parent: u32,
    pub child: u32,
}

/// With as much again for the next files. Room that stays untouched costs no memory, and growing
/// would copy.
pub(super) fn make_room<T>(rows: &mut Vec<T>, more: usize) {
    if rows.capacity() < rows.len() + more {
        rows.reserve(rows.len() + 2 * more);
    }
}

impl Rows {
    pub fn quantities_of(&self, element: u32) -> &[Quantity] {
        let from = |element: u32| self.quantities.partition_point(|row| row.element < element);
        &self.quantities[from(element)..from(element + 1)]
    }

    pub fn materials_of(&self, element: u32) -> &[(u32, Arc<Material>)] {
        let from = |element: u32| self.materials.partition_point(|row| row.0 < element);
        &self.materials[from(element)..from(element + 1)]
    }

    /// Every table but `attributes` and `contacts`, by name.
    pub fn frames(&self) -> Result<Vec<(&'static str, DataFrame)>> {
        type Columns = fn(&Rows) -> Vec<Column>;
        let tables: [(_, Columns); 22] = [
            ("files", Self::file_columns),
            ("elements", Self::element_columns),
            ("quantities", Self::quantity_columns),
            ("materials", Self::material_columns),
            ("classifications", Self::classification_columns),
            ("relations", Self::relation_columns),
            ("problems", Self::problem_columns),
            ("shapes", Self::shape_columns),
            ("connections", |rows| Self::way_columns(&rows.connections)),
            ("overlaps", Self::overlap_columns),
            ("crossings", Self::crossing_columns),
            ("derived_elements", |rows| rows.derived.thing_columns()),
            ("derived_bodies", |rows| rows.derived.body_columns()),
            ("derived_envelopes", |rows| rows.derived.envelope_columns()),
            ("derived_floors", |rows| rows.derived.floor_columns()),
            ("places", |rows| rows.derived.place_columns()),
            ("plan_marks", |rows| rows.derived.mark_columns()),
            ("derived_rooms", |rows| rows.derived.rooms.room_columns()),
            ("derived_enclosures", |rows| rows.derived.rooms.enclosure_columns()),
            ("derived_voids", |rows| rows.derived.rooms.void_columns()),
            ("derived_room_edits", |rows| rows.derived.rooms.outcome_columns()),
            ("room_windows", Self::window_columns),
        ];
        tables
            .into_par_iter()
            .map(|(name, columns)| Ok((name, DataFrame::new_infer_height(columns(self))?)))
            .collect()
    }

    fn file_columns(&self) -> Vec<Column> {
        let rows = || self.files.iter();
        vec![
            integers("file", (0..self.files.len() as u32).map(Some)),
            texts("name", rows().map(|row| Some(&row.name))),
            texts("schema", rows().map(|row| Some(&row.schema))),
            texts("exporter", rows().map(|row| row.exporter.as_ref())),
            texts("sha256", rows().map(|row| Some(&row.sha256))),
            integers("format_version", rows().map(|_| Some(FORMAT_VERSION))),
        ]
    }

    fn element_columns(&self) -> Vec<Column> {
        let rows = || self.elements.iter();
        side_by_side(&[
            &|| integers("element", (0..self.elements.len() as u32).map(Some)),
            &|| integers("file", rows().map(|row| Some(row.file))),
            &|| Column::new("step_id".into(), rows().map(|row| row.step_id).collect::<Vec<_>>()),
            &|| texts("guid", rows().map(|row| row.guid.as_ref())),
            &|| texts("class", rows().map(|row| Some(&row.class))),
            &|| texts("predefined_type", rows().map(|row| row.predefined_type.as_ref())),
            &|| texts("object_type", rows().map(|row| row.object_type.as_ref())),
            &|| texts("name", rows().map(|row| row.name.as_ref())),
            &|| texts("long_name", rows().map(|row| row.long_name.as_ref())),
            &|| texts("type_name", rows().map(|row| row.type_name.as_ref())),
            &|| integers("building", rows().map(|row| row.place.building)),
            &|| integers("storey", rows().map(|row| row.place.storey)),
            &|| integers("space", rows().map(|row| row.place.space)),
            &|| integers("parent", rows().map(|row| row.parent)),
            &|| integers("site", rows().map(|row| row.place.site)),
            &|| texts("type_class", rows().map(|row| row.type_class.as_ref())),
            &|| numbers("elevation", rows().map(|row| row.elevation)),
            &|| integers("same_as", rows().map(|row| row.same_as)),
        ])
    }

    fn quantity_columns(&self) -> Vec<Column> {
        let rows = || self.quantities.iter();
        let declared_in = |row: &Quantity| self.attributes.set_name(row.declared_in?);
        let declared_as = |row: &Quantity| self.attributes.name(row.declared_in?);
        side_by_side(&[
            &|| integers("element", rows().map(|row| Some(row.element))),
            &|| repeated_texts("name", rows().map(|row| Some(row.name))),
            &|| numbers("declared", rows().map(|row| row.declared)),
            &|| numbers("measured", rows().map(|row| row.measured)),
            // `Model::prefer` chooses between the two.
            &|| Column::full_null("value".into(), self.quantities.len(), &DataType::Float64),
            &|| Column::full_null("source".into(), self.quantities.len(), &DataType::String),
            &|| repeated_texts("declared_in", rows().map(declared_in)),
            &|| repeated_texts("declared_as", rows().map(declared_as)),
            &|| booleans("trustworthy", rows().map(|row| row.measured.map(|_| row.is_trustworthy))),
            &|| booleans("discrepancy", rows().map(|row| Some(row.is_discrepant))),
        ])
    }

    fn shape_columns(&self) -> Vec<Column> {
        let rows = || self.shapes.iter();
        vec![
            integers("element", rows().map(|row| Some(row.element))),
            numbers("z_min", rows().map(|row| Some(row.levels?[0]))),
            numbers("z_max", rows().map(|row| Some(row.levels?[1]))),
            texts("outline", rows().map(|row| row.outline.as_ref())),
            numbers("x", rows().map(|row| Some(crate::values::number::round(row.centre?[0], 4)))),
            numbers("y", rows().map(|row| Some(crate::values::number::round(row.centre?[1], 4)))),
            integers("within", rows().map(|row| row.within)),
            booleans("is_compared", rows().map(|row| Some(row.is_compared))),
        ]
    }

    fn window_columns(&self) -> Vec<Column> {
        let mut columns = Self::way_columns(&self.windows);
        columns.retain(|it| it.name() != "kind");
        columns
    }

    fn way_columns(ways: &[Connection]) -> Vec<Column> {
        let rows = || ways.iter();
        vec![
            integers("room", rows().map(|row| Some(row.room))),
            integers("other", rows().map(|row| row.other)),
            texts("kind", rows().map(|row| Some(row.kind))),
            integers("element", rows().map(|row| row.element)),
            numbers(
                "width",
                rows().map(|row| row.width.map(|it| crate::values::number::round(it, 3))),
            ),
        ]
    }

    fn overlap_columns(&self) -> Vec<Column> {
        let regions = || self.overlaps.iter().zip(0..);
        let rows = || {
            regions()
                .flat_map(|(it, key)| it.elements.iter().map(move |own| (key, *own, it.volume)))
        };
        vec![
            integers("overlap", rows().map(|row| Some(row.0))),
            integers("element", rows().map(|row| Some(row.1))),
            numbers("volume", rows().map(|row| row.2)),
        ]
    }

    fn crossing_columns(&self) -> Vec<Column> {
        let rows = || self.crossings.iter();
        let centre = |name, axis: usize| {
            numbers(name, rows().map(|row| Some(crate::values::number::round(row.centre[axis], 3))))
        };
        vec![
            integers("element", rows().map(|row| Some(row.element))),
            integers("other", rows().map(|row| Some(row.other))),
            texts("kind", rows().map(|row| Some(row.kind))),
            numbers("volume", rows().map(|row| row.volume)),
            numbers("area", rows().map(|row| row.area)),
            centre("x", 0),
            centre("y", 1),
            centre("z", 2),
        ]
    }

    fn material_columns(&self) -> Vec<Column> {
        let rows = || self.materials.iter().map(|(_, row)| row);
        vec![
            integers("element", self.materials.iter().map(|(element, _)| Some(*element))),
            texts("material", rows().map(|row| row.material.as_ref())),
            numbers("thickness", rows().map(|row| row.thickness)),
            numbers("share", rows().map(|row| row.share)),
            integers("position", rows().map(|row| Some(row.position))),
            texts("name", rows().map(|row| row.name.as_ref())),
            texts("category", rows().map(|row| row.category.as_ref())),
            texts("profile", rows().map(|row| row.profile.as_ref())),
            numbers("density", rows().map(|row| row.density)),
            booleans("has_own_volume", rows().map(|row| Some(row.has_own_volume))),
            booleans("is_ventilated", rows().map(|row| Some(row.is_ventilated))),
        ]
    }

    fn classification_columns(&self) -> Vec<Column> {
        let rows = || self.classifications.iter().map(|(_, row)| row);
        vec![
            integers("element", self.classifications.iter().map(|(element, _)| Some(*element))),
            texts("system", rows().map(|row| row.system.as_ref())),
            texts("code", rows().map(|row| row.code.as_ref())),
            texts("name", rows().map(|row| row.name.as_ref())),
        ]
    }

    fn relation_columns(&self) -> Vec<Column> {
        let rows = || self.relations.iter();
        vec![
            texts("kind", rows().map(|row| Some(row.kind))),
            integers("parent", rows().map(|row| Some(row.parent))),
            integers("child", rows().map(|row| Some(row.child))),
        ]
    }

    fn problem_columns(&self) -> Vec<Column> {
        let rows = || self.problems.iter();
        vec![
            texts("severity", rows().map(|row| Some(row.kind.severity))),
            texts("code", rows().map(|row| Some(row.kind.code))),
            integers("file", rows().map(|row| Some(row.file))),
            integers("element", rows().map(|row| row.element)),
            texts("message", rows().map(|row| Some(&row.message))),
            texts("hint", rows().map(|row| Some(row.kind.hint))),
        ]
    }
}

fn side_by_side(columns: &[&(dyn Fn() -> Column + Sync)]) -> Vec<Column> {
    columns.par_iter().map(|column| column()).collect()
}
