//! XML attributes, Features and Properties to rows of `attributes`.

use super::{Object, is_collection, is_object};
use crate::model::attributes::{Origin, Row};
use crate::model::pool::Value;
use crate::model::problems::{BAD_VALUE, Kind, UNDECLARED_UNIT};
use crate::model::rows::Rows;
use crate::read::landxml::{Dimension, Node, Units};
use crate::text;
use crate::values::number;

const OWN: &str = "Attributes";
/// The set of what is worked out from coordinates.
const DERIVED: &str = "Geometry";
/// Children that may repeat. Each kind is a set, with its rows numbered by `position`.
const LISTED: [&str; 2] = ["Invert", "StaEquation"];

/// The child that gives a pipe or a structure its section.
pub(super) fn shape_of<'a>(node: &'a Node<'a>) -> Option<&'a Node<'a>> {
    let is_shape = |child: &&Node| {
        child.tag.ends_with(node.tag) || matches!(child.tag, "Channel" | "Connection")
    };
    node.children.iter().find(is_shape).filter(|_| matches!(node.tag, "Pipe" | "Struct"))
}

/// Adds the rows of one element.
pub(super) struct Values<'a> {
    pub rows: &'a mut Rows,
    pub units: &'a Units,
    pub file: u32,
    pub element: u32,
}

impl Values<'_> {
    pub fn add_project(&mut self, root: &Node) {
        self.add_attributes(root, OWN, 0);
        root.all("Project").for_each(|project| self.add_attributes(project, OWN, 0));
        let authors = root.all("Application").flat_map(|application| application.all("Author"));
        let systems = root.all("Units").flat_map(|units| &units.children);
        for node in root
            .all("Application")
            .chain(authors)
            .chain(root.all("CoordinateSystem"))
            .chain(systems)
        {
            self.add_attributes(node, node.tag, 0);
        }
        self.add_features(root, None);
    }

    pub fn add_object(&mut self, object: &Object) {
        let node = object.node;
        for part in [Some(node), shape_of(node), node.child("Definition")].into_iter().flatten() {
            self.add_attributes(part, OWN, 0);
        }
        for tag in LISTED {
            node.all(tag).zip(1..).for_each(|(item, at)| self.add_attributes(item, tag, at));
        }
        self.add_features(node, None);
    }

    /// Adds a finite number to the set of derived values.
    pub fn add_derived(&mut self, name: &str, number: f64, unit: Option<&str>) {
        if number.is_finite() {
            let unit = self.rows.attributes.pool.intern_some(unit);
            let value = Value { number: Some(number), unit, ..Value::default() };
            self.push(Some(DERIVED), Origin::Attribute, name, value);
        }
    }

    pub fn report(&mut self, kind: &'static Kind, message: String) {
        self.rows.problems.push(kind.at(self.file, Some(self.element), message));
    }

    fn add_attributes(&mut self, node: &Node, set: &str, position: u32) {
        for (name, _) in &node.attributes {
            let is_column = set == OWN
                && matches!(*name, "name" | "desc")
                && (is_object(node) || node.tag == "Project");
            let Some(text) = node.attribute(name).filter(|_| !is_column) else { continue };
            let value = match Dimension::of(node.tag, name) {
                Some(dimension) => self.size(node, name, text, dimension),
                None => self.string(Some(text)),
            };
            self.push(Some(set), Origin::Attribute, name, Value { position, ..value });
        }
    }

    /// A size that cannot be put in SI stays text, with no number.
    fn size(&mut self, node: &Node, name: &str, text: &str, dimension: Dimension) -> Value {
        let (kind, cause) = match (node.number(name), self.units.size(dimension)) {
            (Some(number), Some(size)) => {
                let unit = self.rows.attributes.pool.intern(dimension.symbol());
                return Value { number: Some(number * size), unit, ..Value::default() };
            }
            (None, _) => (&BAD_VALUE, "не число"),
            (_, None) => (&UNDECLARED_UNIT, "в Units не задана единица diameterUnit"),
        };
        self.report(kind, format!("строка {}: {name}=\"{text}\": {cause}", node.line));
        Value { text: self.rows.attributes.pool.intern(text), ..Value::default() }
    }

    fn string(&mut self, string: Option<&str>) -> Value {
        Value {
            text: self.rows.attributes.pool.intern_some(string),
            number: string.and_then(number::parse),
            boolean: string.and_then(text::parse_boolean),
            ..Value::default()
        }
    }

    /// Takes the Properties at any depth, short of the elements inside this one.
    fn add_features(&mut self, node: &Node, set: Option<&str>) {
        for child in node.children.iter().filter(|child| !is_object(child) && !is_collection(child))
        {
            match child.tag {
                "Feature" => self.add_features(child, child.set_name().or(set)),
                "Property" => {
                    let value = self.string(child.attribute("value"));
                    let label = child.attribute("label").or(child.attribute("name"));
                    self.push(set, Origin::Occurrence, label.unwrap_or_default(), value);
                }
                _ => self.add_features(child, set),
            }
        }
    }

    fn push(&mut self, set: Option<&str>, origin: Origin, name: &str, value: Value) {
        let attributes = &mut self.rows.attributes;
        let (group, name) = (attributes.add_group(set, origin, None), attributes.pool.intern(name));
        let value = attributes.pool.push(Value { name, ..value });
        attributes.rows.push(Row { element: self.element, group, value });
    }
}
