//! One LandXML file to rows of the model tables.

mod earthworks;
mod geometry;
mod guids;
mod lines;
mod values;

use std::sync::Arc;

use self::earthworks::Surface;
pub(crate) use self::earthworks::SurfacePair;
use self::geometry::Survey;
use self::guids::Guids;
use self::values::Values;
use super::problems::UNDECLARED_UNIT;
use super::rows::{Element, Material, Relation, Rows};
use super::{Measuring, ReadOptions, checking, quantities};
use crate::error::Result;
use crate::read::landxml::{LandXml, Node};

const CLASSES: [&str; 8] =
    ["Alignment", "Surface", "Parcel", "PipeNetwork", "Pipe", "Struct", "PlanFeature", "CgPoint"];

/// What the LandXML files of one project have in common.
#[derive(Default)]
pub(super) struct Shared {
    guids: Guids,
    surfaces: Vec<Surface>,
}

/// A node that is a row of `elements`.
#[derive(Clone, Copy)]
struct Object<'a> {
    node: &'a Node<'a>,
    key: u32,
    parent: Option<&'a Node<'a>>,
    parent_key: Option<u32>,
    /// The key of the pipe network that holds it.
    network: Option<u32>,
    /// The name of the nearest named collection that holds it.
    group: Option<&'a str>,
}

fn is_collection(node: &Node) -> bool {
    node.tag.strip_suffix('s').is_some_and(|class| CLASSES.contains(&class))
}

/// A collection counts when it has properties of its own, as a pavement of several surfaces does.
/// A `CgPoint` with nothing but a `pntRef` only lists another point in a group.
fn is_object(node: &Node) -> bool {
    let is_mention = node.tag == "CgPoint"
        && matches!(node.attributes[..], [("pntRef", _)])
        && node.text.is_empty()
        && node.children.is_empty();
    (CLASSES.contains(&node.tag) && !is_mention)
        || (is_collection(node) && node.child("Feature").is_some())
}

/// `place` is where the children of `node` stand, and its key that of the first object.
fn collect<'a>(node: &'a Node<'a>, place: &Object<'a>, objects: &mut Vec<Object<'a>>) {
    for node in node.children.iter().filter(|child| child.tag != "Feature") {
        let mut inner = *place;
        if is_object(node) {
            let key = place.key + objects.len() as u32;
            objects.push(Object { node, key, ..*place });
            (inner.parent, inner.parent_key) = (Some(node), Some(key));
            inner.network = if node.tag == "PipeNetwork" { Some(key) } else { place.network };
        }
        if is_collection(node) || node.tag == "PipeNetwork" {
            inner.group = node.attribute("name").or(place.group);
        }
        collect(node, &inner, objects);
    }
}

pub(super) fn flatten(
    file: &LandXml,
    rows: &mut Rows,
    shared: &mut Shared,
    options: &ReadOptions,
) -> Result<()> {
    let (file_key, first_key) = (rows.files.len() as u32, rows.elements.len() as u32);
    let (first_value, first_quantity) = (rows.attributes.pool.value_count(), rows.quantities.len());
    if !file.units.is_declared {
        let unit = if file.units.length == 1.0 { "метры" } else { "футы" };
        let message = format!("в файле не задана единица длины (Units): приняты {unit}");
        rows.problems.push(UNDECLARED_UNIT.at(file_key, None, message));
    }
    let project = Object {
        node: &file.root,
        key: first_key,
        parent: None,
        parent_key: None,
        network: None,
        group: None,
    };
    let mut objects = vec![project];
    collect(&file.root, &project, &mut objects);

    let survey = Survey::new(&file.units, &objects);
    let mut measurements = Vec::new();
    for object in &objects {
        add_element(object, first_key, rows, &mut shared.guids);
        let mut values = Values { rows, units: &file.units, file: file_key, element: object.key };
        if object.key == first_key {
            values.add_project(&file.root);
            continue;
        }
        values.add_object(object);
        survey.add_position(object.node, &mut values)?;
        if object.node.tag == "Alignment" {
            survey.describe_alignment(object.node, &mut values)?;
        }
        if options.measuring != Measuring::None {
            let (measurement, tin) = survey.measure(object, &mut values)?;
            measurements.push((object.key, measurement));
            if object.node.tag == "Surface" && !options.surface_pairs.is_empty() {
                shared.surfaces.push(Surface { element: object.key, tin });
            }
        }
    }
    quantities::add_declared(rows, options.dialect, first_key as usize, first_value);
    checking::add_measured(rows, first_quantity, measurements);
    Ok(())
}

fn add_element(object: &Object, project_key: u32, rows: &mut Rows, guids: &mut Guids) {
    let (file, is_project) = (rows.files.len() as u32, object.key == project_key);
    let class = if is_project { "Project" } else { object.node.tag };
    let node = object.node.child("Project").filter(|_| is_project).unwrap_or(object.node);
    let text = |name: &str| node.attribute(name).map(str::to_owned);
    let shape = values::shape_of(node);
    rows.elements.push(Element {
        file,
        step_id: node.line as u64,
        guid: Some(guids.assign(class, node, object.parent, file)),
        class: class.to_owned(),
        predefined_type: shape.map(|shape| shape.tag.to_owned()),
        object_type: object.group.map(str::to_owned),
        name: text("name"),
        long_name: text("desc"),
        parent: object.parent_key,
        ..Element::default()
    });
    if let Some(parent) = object.parent_key {
        rows.relations.push(Relation { kind: "aggregation", parent, child: object.key });
    }
    if let Some(name) = shape.and_then(|shape| shape.attribute("material")) {
        let material = Some(name.to_owned());
        let material = Material { material, share: Some(1.0), position: 1, ..Material::default() };
        rows.materials.push((object.key, Arc::new(material)));
    }
}
