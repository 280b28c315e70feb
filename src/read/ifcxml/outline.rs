//! The XML that IfcConvert writes: an outline without geometry, relations or value types.
//! Nesting and links stand for the relations, which are restored here.

use ifc_lite_core::AttrKind;
use rustc_hash::FxHashSet;

use super::Header;
use super::layout::{Layout, Layouts};
use super::literals::{self, list, reference};
use super::records::{Entity, Records};
use crate::error::Result;
use crate::read::xml::{Element, Reader};

pub(super) fn convert<'a>(
    reader: Reader<'a>,
    mut root: Element<'a>,
    header: &Header,
    mut records: Records,
) -> Result<Records> {
    let mut layouts = Layouts::new(header.version(&root)?);
    let units = Entity::new(records.new_id(), layouts.get("IfcUnitAssignment"), root.line);
    let units = records.add(units)?;
    let mut outline = Outline { reader, layouts, records, units, defined: FxHashSet::default() };
    while let Some(mut section) = outline.reader.child(&mut root)? {
        while let Some(mut element) = outline.reader.child(&mut section)? {
            match section.name {
                "units" => outline.unit(&mut element)?,
                "properties" | "quantities" | "types" | "materials" | "groups"
                | "decomposition" => _ = outline.entity(&mut element)?,
                _ => outline.reader.finish(&mut element)?,
            }
        }
    }
    Ok(outline.records)
}

struct Outline<'a> {
    reader: Reader<'a>,
    layouts: Layouts,
    records: Records,
    units: u64,
    /// An element is written out again wherever it belongs.
    defined: FxHashSet<u64>,
}

/// A relation's class, and its attributes for the outer and the inner element.
type Relation = (&'static str, &'static str, &'static str);

fn relation(outer: &Layout, inner: &Layout, is_link: bool) -> Option<Relation> {
    let (outer, inner) = (&outer.class, &inner.class);
    let is_spatial = |class: &crate::read::step::Class| {
        class.is_a("IfcSpatialElement") || class.is_a("IfcSpatialStructureElement")
    };
    Some(if inner.is_a("IfcPropertySetDefinition") {
        ("IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition")
    } else if inner.is_a("IfcTypeObject") {
        ("IfcRelDefinesByType", "RelatedObjects", "RelatingType")
    } else if inner.name.starts_with("IfcMaterial") {
        ("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial")
    } else if outer.is_a("IfcGroup") {
        ("IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects")
    } else if is_link || !inner.is_a("IfcProduct") {
        return None;
    } else if inner.is_a("IfcFeatureElementSubtraction") {
        ("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement")
    } else if outer.is_a("IfcOpeningElement") {
        ("IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement")
    } else if is_spatial(outer) && !is_spatial(inner) {
        ("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements")
    } else {
        ("IfcRelAggregates", "RelatingObject", "RelatedObjects")
    })
}

/// The outer element's own list that takes the inner one, where no relation is needed.
fn own_list(outer: &Layout, inner: &Layout) -> Option<&'static str> {
    const LISTS: [(&str, &str); 7] = [
        ("HasProperties", "IfcProperty"),
        ("Quantities", "IfcPhysicalQuantity"),
        ("HasQuantities", "IfcPhysicalQuantity"),
        ("HasPropertySets", "IfcPropertySetDefinition"),
        ("MaterialLayers", "IfcMaterialLayer"),
        ("MaterialConstituents", "IfcMaterialConstituent"),
        ("Materials", "IfcMaterial"),
    ];
    let takes =
        |(list, class): &(&str, &str)| outer.slot(list).is_some() && inner.class.is_a(class);
    LISTS.into_iter().find(takes).map(|(list, _)| list)
}

/// Without its type a number has no unit, so it stays the text that it is.
fn untyped_value(value: &str) -> String {
    match value {
        "true" | "false" => format!("IFCBOOLEAN({})", literals::scalar(AttrKind::Logical, value)),
        _ => format!("IFCLABEL({})", literals::text(value)),
    }
}

impl<'a> Outline<'a> {
    fn blank(&mut self, class: &str, element: &Element) -> Entity {
        Entity::new(self.records.new_id(), self.layouts.get(class), element.line)
    }

    /// An entity with the element's simple attributes.
    fn filled(&mut self, class: &str, element: &Element) -> Entity {
        let mut entity = self.blank(class, element);
        if let Some(id) = element.attribute("id") {
            entity.id = self.records.id_of(id);
            entity.set("GlobalId", literals::text(id));
        }
        for (name, value) in &element.attributes {
            match entity.layout.slot(name) {
                Some(_) if *name == "NominalValue" => entity.set(name, untyped_value(value)),
                Some(slot) if !slot.aggregate && slot.kind != AttrKind::Ref => {
                    entity.set(name, literals::scalar(slot.kind, value));
                }
                _ => {}
            }
        }
        entity
    }

    fn entity(&mut self, element: &mut Element<'a>) -> Result<u64> {
        if let Some(id) = element.attribute("href").map(|name| self.records.id_of(name)) {
            return self.reader.finish(element).map(|()| id);
        }
        // A usage is written with the name and the layers of its set.
        let is_usage = element.name == "IfcMaterialLayerSetUsage";
        let class = if is_usage { "IfcMaterialLayerSet" } else { element.name };
        let mut entity = self.filled(class, element);
        match class {
            "IfcProject" => entity.set("UnitsInContext", reference(self.units)),
            "IfcMaterialLayer" => {
                let material = self.filled("IfcMaterial", element);
                entity.set("Material", reference(self.records.add(material)?));
                entity.set("Name", literals::UNSET.to_owned());
            }
            _ => {}
        }
        let (id, layout) = (entity.id, entity.layout.clone());
        if self.defined.insert(id) {
            self.records.add(entity)?;
        }
        while let Some(mut child) = self.reader.child(element)? {
            let inner = self.layouts.get(child.name);
            let is_link = child.attribute("href").is_some();
            if let Some(list) = own_list(&layout, &inner) {
                let member = self.entity(&mut child)?;
                self.records.imply(id, list, member);
            } else if let Some((class, outer, inner)) = relation(&layout, &inner, is_link) {
                let (member, relation) = (self.entity(&mut child)?, self.blank(class, &child));
                let relation = self.records.add(relation)?;
                self.records.imply(relation, outer, id);
                self.records.imply(relation, inner, member);
            } else {
                self.reader.finish(&mut child)?;
            }
        }
        Ok(id)
    }

    fn unit(&mut self, element: &mut Element<'a>) -> Result<()> {
        self.reader.finish(element)?;
        let mut unit = self.filled(element.name, element);
        // Derived units come without their parts, and no value here is measured in them.
        if !unit.layout.class.is_a("IfcNamedUnit") {
            return Ok(());
        }
        if unit.layout.class.is_a("IfcConversionBasedUnit")
            && let Some(factor) = self.conversion_factor(element)?
        {
            unit.set("ConversionFactor", reference(factor));
        }
        let unit = self.records.add(unit)?;
        self.records.imply(self.units, "Units", unit);
        Ok(())
    }

    fn conversion_factor(&mut self, element: &Element) -> Result<Option<u64>> {
        let name = match element.attribute("UnitType") {
            Some("LENGTHUNIT") => ".METRE.",
            Some("AREAUNIT") => ".SQUARE_METRE.",
            Some("VOLUMEUNIT") => ".CUBIC_METRE.",
            Some("PLANEANGLEUNIT") => ".RADIAN.",
            Some("TIMEUNIT") => ".SECOND.",
            _ => return Ok(None),
        };
        let Some(factor) = element.attribute("SI_equivalent") else { return Ok(None) };
        let mut base = self.filled("IfcSIUnit", element);
        base.set("Name", name.to_owned());
        let mut measure = self.blank("IfcMeasureWithUnit", element);
        let factor = list(&[literals::scalar(AttrKind::Real, factor)]);
        measure.set("ValueComponent", format!("IFCREAL{factor}"));
        measure.set("UnitComponent", reference(self.records.add(base)?));
        self.records.add(measure).map(Some)
    }
}
