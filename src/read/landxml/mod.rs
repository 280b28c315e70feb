//! LandXML 1.0 to 1.2, in any namespace: a tree of what the tables need, and compact surfaces.

mod features;
mod units;

use std::hash::{Hash, Hasher};

pub(crate) use self::units::{Dimension, Units};
use super::xml::{Element, Reader, error_at};
use crate::error::{Error, Result};

/// Bulky parts that no table takes anything from.
const PASSED_OVER: [&str; 5] = ["SourceData", "CrossSects", "Survey", "ProfSurf", "Watersheds"];

pub(super) fn is_root(name: &str) -> bool {
    name.eq_ignore_ascii_case("LandXML")
}

pub(crate) struct LandXml<'a> {
    pub root: Node<'a>,
    /// Such as `LandXML-1.2`.
    pub schema: String,
    pub exporter: Option<String>,
    pub units: Units,
}

#[derive(Clone, Default)]
pub(crate) struct Node<'a> {
    pub tag: &'a str,
    pub line: usize,
    pub attributes: Vec<(&'a str, std::borrow::Cow<'a, str>)>,
    pub text: String,
    pub children: Vec<Node<'a>>,
    /// The `P` and `F` of a `Definition`, which may be millions and so are not children.
    pub mesh: Option<Box<Mesh>>,
}

#[derive(Clone, Default)]
pub(crate) struct Mesh {
    /// Ids with northing, easting and elevation, in the file's units.
    pub points: Vec<(u64, [f64; 3])>,
    /// The ids of each visible triangle's corners. A grid's cell is two triangles.
    pub triangles: Vec<[u64; 3]>,
}

pub(crate) fn open(text: &str) -> Result<LandXml<'_>> {
    let (mut reader, root) = Reader::open(text)?;
    let mut root = read_node(&mut reader, root)?;
    features::hand_to_points(&mut root);
    let schema = root.attribute("version").map_or("LandXML".into(), |it| format!("LandXML-{it}"));
    let exporter = root.child("Application").map(|application| {
        let words = ["name", "version"].into_iter().filter_map(|it| application.attribute(it));
        words.collect::<Vec<_>>().join(" ")
    });
    Ok(LandXml { units: Units::read(&root)?, root, schema, exporter })
}

fn read_node<'a>(reader: &mut Reader<'a>, mut element: Element<'a>) -> Result<Node<'a>> {
    let mut node = Node { tag: element.name, line: element.line, ..Node::default() };
    while let Some(mut child) = reader.child(&mut element)? {
        match child.name {
            name if PASSED_OVER.contains(&name) => reader.finish(&mut child)?,
            "Pnts" | "Faces" => read_mesh(reader, child, node.mesh.get_or_insert_default())?,
            _ => node.children.push(read_node(reader, child)?),
        }
    }
    element.attributes.retain(|(name, _)| !matches!(*name, "xmlns" | "schemaLocation"));
    Ok(Node { attributes: element.attributes, text: element.text.trim().to_owned(), ..node })
}

fn read_mesh<'a>(reader: &mut Reader<'a>, mut list: Element<'a>, mesh: &mut Mesh) -> Result<()> {
    while let Some(mut item) = reader.child(&mut list)? {
        list.text.clear();
        reader.finish(&mut item)?;
        let id = |word: &str| {
            let cause = || format!("номер точки поверхности «{word}» — не целое число");
            word.trim().parse::<u64>().map_err(|_| item.error(cause()))
        };
        let is_hidden = matches!(item.attribute("i").map(str::trim), Some("1" | "true"));
        match item.name {
            "P" => {
                let Ok(point) = numbers(&item.text, item.line)?.try_into() else {
                    return Err(item.error("у точки поверхности <P> должно быть три координаты"));
                };
                mesh.points.push((id(item.attribute("id").unwrap_or_default())?, point));
            }
            "F" if !is_hidden => {
                match item.text.split_whitespace().map(id).collect::<Result<Vec<_>>>()?[..] {
                    [a, b, c] => mesh.triangles.push([a, b, c]),
                    [a, b, c, d] => mesh.triangles.extend([[a, b, c], [a, c, d]]),
                    _ => return Err(item.error("у грани <F> должно быть три или четыре точки")),
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn numbers(text: &str, line: usize) -> Result<Vec<f64>> {
    let number = |word: &str| finite(word).ok_or_else(|| not_a_number(word, line));
    text.split_whitespace().map(number).collect()
}

fn finite(word: &str) -> Option<f64> {
    fast_float2::parse::<f64, _>(word).ok().filter(|number| number.is_finite())
}

fn not_a_number(word: &str, line: usize) -> Error {
    error_at(line, format!("координата «{word}» — не число"))
        .hint("в LandXML числа разделяются пробелами, а дробная часть отделяется точкой")
}

impl<'a> Node<'a> {
    /// The value, unless it is blank.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(own, _)| *own == name)?;
        Some(value.trim()).filter(|value| !value.is_empty())
    }

    /// An attribute that is a finite number, in the file's units.
    pub fn number(&self, name: &str) -> Option<f64> {
        let text = self.attribute(name)?;
        finite(text).or_else(|| crate::values::number::parse(text))
    }

    /// The numbers of the text, in the file's units.
    pub fn numbers(&self) -> Result<Vec<f64>> {
        numbers(&self.text, self.line)
    }

    pub fn child(&self, tag: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.tag == tag)
    }

    pub fn all(&self, tag: &'static str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.tag == tag)
    }

    /// Hashes all but the Features, which two deliveries of one element may fill differently.
    pub fn fingerprint(&self, hasher: &mut impl Hasher) {
        (self.tag, &self.attributes, &self.text).hash(hasher);
        if let Some(mesh) = &self.mesh {
            mesh.points.iter().for_each(|(id, point)| (id, point.map(f64::to_bits)).hash(hasher));
            mesh.triangles.hash(hasher);
        }
        for child in self.children.iter().filter(|child| child.tag != "Feature") {
            child.fingerprint(hasher);
        }
    }
}
