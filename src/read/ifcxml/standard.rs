//! ifcXML by ISO 10303-28. IFC2X3 writes every attribute as an element that wraps its value; IFC4
//! writes simple ones as XML attributes, and lets an attribute's element be the entity itself.
//! Exporters mix the two, so both are accepted everywhere.

use ifc_lite_core::{AttrKind, AttrSlot};

use super::Header;
use super::layout::Layouts;
use super::literals::{self, UNSET, list, reference};
use super::records::{Entity, Records};
use crate::error::Result;
use crate::read::step::MAX_NESTING;
use crate::read::xml::{Element, Reader, local};

pub(super) fn convert<'a>(
    mut reader: Reader<'a>,
    mut root: Element<'a>,
    header: &mut Header,
    records: Records,
) -> Result<Records> {
    // IFC2X3 holds its entities in a «unit of serialization», which may be what names the schema.
    let mut unit = None;
    if reader.peek(&mut root)? == Some("uos") {
        unit = reader.child(&mut root)?.inspect(|unit| header.note_namespaces(unit));
    }
    let layouts = Layouts::new(header.version(&root)?);
    let mut converter = Converter { reader, layouts, records, list_depth: 0 };
    for parent in unit.iter_mut().chain([&mut root]) {
        converter.items(parent, false)?;
    }
    Ok(converter.records)
}

struct Converter<'a> {
    reader: Reader<'a>,
    layouts: Layouts,
    records: Records,
    /// How many values enclose the current one within its entity.
    list_depth: usize,
}

fn target<'e>(element: &'e Element) -> Option<&'e str> {
    element.attribute("ref").or_else(|| element.attribute("href"))
}

/// Tells the name of a class or a type from that of an attribute.
fn names_a_type(name: &str) -> bool {
    name.starts_with("Ifc") || name.contains('-')
}

/// Whether the element sets attributes of IFC, which unlike those of XML are capitalised.
fn has_values(element: &Element) -> bool {
    element.attributes.iter().any(|(name, _)| name.starts_with(char::is_uppercase))
}

fn indices(element: &Element, attribute: &str) -> Vec<usize> {
    let words = element.attribute(attribute).unwrap_or_default().split_whitespace();
    words.filter_map(|word| word.parse().ok()).collect()
}

fn is_list(slot: AttrSlot) -> bool {
    slot.aggregate && !matches!(slot.kind, AttrKind::Ref | AttrKind::Select)
}

impl<'a> Converter<'a> {
    /// The children as literals, in the order of their `pos`. Two positions make a list of lists.
    fn items(&mut self, parent: &mut Element<'a>, is_select: bool) -> Result<Vec<String>> {
        let mut items = Vec::new();
        while let Some(mut child) = self.reader.child(parent)? {
            items.push((indices(&child, "pos"), self.item(&mut child, None, is_select)?));
        }
        if items.iter().all(|(position, _)| !position.is_empty()) {
            items.sort_by(|a, b| a.0.cmp(&b.0));
        }
        if items.iter().all(|(position, _)| position.len() == 2) {
            let row = |row: &[(_, String)]| {
                list(&row.iter().map(|(_, item)| item.clone()).collect::<Vec<_>>())
            };
            return Ok(items.chunk_by(|a, b| a.0[0] == b.0[0]).map(row).collect());
        }
        Ok(items.into_iter().map(|(_, item)| item).collect())
    }

    /// A reference, an entity or a value. `declared` is its class when the element does not say.
    fn item(
        &mut self,
        element: &mut Element<'a>,
        declared: Option<&str>,
        is_select: bool,
    ) -> Result<String> {
        if let Some(id) = target(element).map(|name| self.records.id_of(name)) {
            self.reader.finish(element)?;
            return Ok(reference(id));
        }
        let name = element.attribute("type").map(local).or(declared).unwrap_or(element.name);
        let name = name.trim_end_matches("-wrapper").to_owned();
        let layout = self.layouts.get(&name);
        let first = self.reader.peek(element)?;
        if !layout.is_known() && !has_values(element) && first.is_none_or(names_a_type) {
            return self.value(element, &name, is_select);
        }
        let id = match element.attribute("id") {
            Some(name) => self.records.id_of(name),
            None => self.records.new_id(),
        };
        let list_depth = std::mem::take(&mut self.list_depth);
        let id = self.entity(element, Entity::new(id, layout, element.line))?;
        self.list_depth = list_depth;
        Ok(reference(id))
    }

    fn value(&mut self, element: &mut Element<'a>, name: &str, is_select: bool) -> Result<String> {
        self.list_depth += 1;
        // Each value may add two brackets, and the STEP text must stay within the reader's limit.
        if self.list_depth > MAX_NESTING / 4 {
            return Err(element.error("списки значений вложены слишком глубоко"));
        }
        let items = self.items(element, false)?;
        self.list_depth -= 1;
        let literal = match items.is_empty() {
            false => list(&items),
            true if name.starts_with("Seq-") => list(&literals::words(name, &element.text)),
            true => literals::of_type(name, &element.text),
        };
        Ok(match is_select && name.starts_with("Ifc") && literals::is_word(name) {
            true => format!("{}({literal})", name.to_ascii_uppercase()),
            false => literal,
        })
    }

    fn entity(&mut self, element: &mut Element<'a>, mut entity: Entity) -> Result<u64> {
        let layout = entity.layout.clone();
        for (name, value) in &element.attributes {
            if let Some(slot) = layout.slot(name) {
                let row_length = literals::row_length(&layout.class.name, name);
                entity.set(name, from_text(element, name, slot, value, row_length)?);
            }
        }
        while let Some(mut child) = self.reader.child(element)? {
            let link = layout.link(child.name);
            let slot = layout.slot(child.name);
            let items = self.content(&mut child, slot, link.map(|link| link.class))?;
            if let Some(slot) = slot {
                let literal = from_element(&child, &layout.class.name, slot, items)?;
                entity.set(child.name, literal);
            } else if let Some(attribute) = link.and_then(|link| link.inverse_of) {
                for id in items.iter().filter_map(|item| item.strip_prefix('#')?.parse().ok()) {
                    self.records.imply(id, attribute, entity.id);
                }
            }
        }
        shape_weights(element, &mut entity)?;
        self.records.add(entity)
    }

    /// What an attribute's element holds: its children, or itself when it stands for an entity.
    fn content(
        &mut self,
        element: &mut Element<'a>,
        slot: Option<AttrSlot>,
        declared: Option<&str>,
    ) -> Result<Vec<String>> {
        let is_select = slot.is_some_and(|slot| !is_list(slot) && slot.kind == AttrKind::Select)
            || literals::is_select_list(element.name);
        let is_itself = target(element).is_some()
            || element.attribute("type").is_some_and(|name| local(name).starts_with("Ifc"))
            || match self.reader.peek(element)? {
                Some(first) if names_a_type(first) => false,
                first => first.is_some() || has_values(element),
            };
        if !is_itself {
            return self.items(element, is_select);
        }
        let is_named = declared.or(target(element)).or(element.attribute("type")).is_some();
        match (is_named, slot) {
            (true, _) => Ok(vec![self.item(element, declared, is_select)?]),
            (false, None) => self.reader.finish(element).map(|()| Vec::new()),
            (false, Some(_)) => {
                Err(element
                    .error(format!("у элемента <{}> не указан класс (xsi:type)", element.name)))
            }
        }
    }
}

fn from_text(
    element: &Element,
    attribute: &str,
    slot: AttrSlot,
    text: &str,
    row_length: Option<usize>,
) -> Result<String> {
    match is_list(slot) {
        true if text.trim().is_empty() => Ok(UNSET.to_owned()),
        true => rows(element, &literals::words(attribute, text), row_length),
        false => Ok(literals::scalar(slot.kind, text)),
    }
}

fn from_element(
    element: &Element,
    class: &str,
    slot: AttrSlot,
    mut items: Vec<String>,
) -> Result<String> {
    let row_length = literals::row_length(class, element.name)
        .or_else(|| indices(element, "arraySize").get(1).copied());
    match items.len() {
        0 if matches!(element.attribute("nil"), Some("true" | "1")) => Ok(UNSET.to_owned()),
        0 => from_text(element, element.name, slot, &element.text, row_length),
        1 if !is_list(slot) => Ok(items.remove(0)),
        _ if slot.aggregate => rows(element, &items, row_length),
        _ => Err(element.error(format!("в <{}> несколько значений вместо одного", element.name))),
    }
}

/// A list, cut into rows of this length unless its items are rows already.
fn rows(element: &Element, items: &[String], length: Option<usize>) -> Result<String> {
    match length.filter(|_| !items.iter().any(|item| item.starts_with('('))) {
        None => Ok(list(items)),
        Some(length) if length > 0 && items.len().is_multiple_of(length) => {
            Ok(list(&items.chunks(length).map(list).collect::<Vec<_>>()))
        }
        Some(length) => Err(element.error(format!(
            "длина списка в <{}> — {}, а должна делиться на {length}",
            element.name,
            items.len()
        ))),
    }
}

/// The weights of a spline surface come in one run, and take their rows from its control points.
fn shape_weights(element: &Element, surface: &mut Entity) -> Result<()> {
    if let Some(points) = surface.get("ControlPointsList").filter(|list| list.starts_with("(("))
        && let Some(weights) = surface.get("WeightsData").filter(|list| !list.starts_with("(("))
    {
        let length = points.split(')').next().map(|row| row.matches('#').count());
        let weights: Vec<_> =
            weights.trim_matches(['(', ')']).split(',').map(str::to_owned).collect();
        surface.set("WeightsData", rows(element, &weights, length)?);
    }
    Ok(())
}
