//! A file as IDS sees it. IDS may ask about any record, so it cannot go by the model tables.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::{Entity, Facet};
use crate::model::attributes::Attributes;
use crate::model::ifc::links::{self, Links};
use crate::model::ifc::sets::Sets;
use crate::read::step::{Class, Record, RecordId, StepFile};
use crate::read::units::Units;

pub(super) struct Subject<'a> {
    pub file: &'a StepFile,
    pub units: Units,
    pub attributes: Attributes,
    pub sets: Sets<'a>,
    /// The sets of a material or profile, sorted by it.
    pub described: Vec<(RecordId, RecordId)>,
    pub own_sets: Links,
    pub materials: Links,
    pub classifications: [Links; 2],
    types: Links,
    relations: Vec<(&'static str, Links)>,
}

/// The kinds of link that a `partOf` relation follows; none for an unknown one.
pub(super) fn relation_kinds(relation: Option<&str>) -> &'static [&'static str] {
    match relation {
        None => &["aggregation", "nesting", "containment", "voiding", "filling", "membership"],
        Some("IFCRELAGGREGATES") => &["aggregation"],
        Some("IFCRELNESTS") => &["nesting"],
        Some("IFCRELASSIGNSTOGROUP") => &["membership"],
        Some("IFCRELCONTAINEDINSPATIALSTRUCTURE") => &["containment"],
        Some(
            "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT" | "IFCRELVOIDSELEMENT" | "IFCRELFILLSELEMENT",
        ) => &["voiding", "filling"],
        Some(_) => &[],
    }
}

impl<'a> Subject<'a> {
    pub fn new(file: &'a StepFile) -> Self {
        let (units, mut attributes) = (Units::read(file), Attributes::default());
        let sets = Sets::read(file, &units, &mut attributes);
        let mut described: Vec<_> =
            sets.all().iter().filter_map(|set| Some((set.subject?, set.id))).collect();
        described.sort_unstable();
        let of_resources =
            ["IfcExternalReferenceRelationship", "RelatingReference", "RelatedResourceObjects"];
        Self {
            own_sets: Links::read(file, links::PROPERTY_SETS),
            materials: Links::read(file, links::MATERIALS),
            classifications: [links::CLASSIFICATIONS, of_resources]
                .map(|relation| Links::read(file, relation)),
            types: Links::read(file, links::TYPES),
            relations: links::between_elements(file),
            file,
            units,
            attributes,
            sets,
            described,
        }
    }

    pub fn type_of(&self, id: RecordId) -> Option<RecordId> {
        self.types.of(id).next()
    }

    /// The records that may be applicable, judged by their class alone.
    pub fn candidates(&self, applicability: &[Facet]) -> Vec<RecordId> {
        let entity = applicability
            .iter()
            .find_map(|facet| if let Facet::Entity(entity) = facet { Some(entity) } else { None });
        let Some(entity) = entity else {
            return self.file.select(|class| {
                ["IfcObjectDefinition", "IfcMaterial", "IfcProfileDef"]
                    .iter()
                    .any(|name| class.is_a(name))
            });
        };
        let is_typed = self
            .file
            .classes
            .iter()
            .filter_map(|class| self.stands_for(class))
            .any(|name| entity.name.admits_text(&name));
        self.file.select(|class| {
            entity.name.admits_text(&class.name.to_ascii_uppercase())
                || is_typed && class.is_a("IfcElement")
        })
    }

    /// In IFC2X3 an air terminal is a flow terminal whose type is `IfcAirTerminalType`.
    fn stands_for(&self, type_class: &Class) -> Option<String> {
        let is_old = self.file.header.schema.to_ascii_uppercase().starts_with("IFC2X");
        let is_generic = ["IfcDistributionElementType", "IfcElementComponentType"]
            .iter()
            .any(|name| type_class.is_a(name));
        type_class
            .name
            .strip_suffix("Type")
            .filter(|_| is_old && is_generic)
            .map(str::to_ascii_uppercase)
    }

    /// What the record is instead, when it is not this entity.
    pub fn mismatch(&self, id: RecordId, entity: &Entity) -> Option<String> {
        let class = self.file.class(id);
        let by_type = || self.stands_for(self.file.class(self.type_of(id)?));
        if !entity.name.admits_text(&class.name.to_ascii_uppercase())
            && !by_type().is_some_and(|name| entity.name.admits_text(&name))
        {
            return Some(format!("класс {}", class.name));
        }
        let wanted = entity.predefined_type.as_ref()?;
        let of_type = self.type_of(id).map(|id| predefined_types(&self.file.record(id)));
        let of_type =
            of_type.filter(|kinds| kinds.first().is_some_and(|kind| kind != "NOTDEFINED"));
        let kinds = of_type.unwrap_or_else(|| predefined_types(&self.file.record(id)));
        let found = || {
            kinds.last().map_or(
                "предопределённый тип не задан".to_owned(),
                |kind| format!("предопределённый тип {kind}"),
            )
        };
        (!kinds.iter().any(|kind| wanted.admits_text(kind))).then(found)
    }

    /// Everything that the record is a part of by a relation, however indirectly.
    pub fn wholes(&self, id: RecordId, relation: Option<&str>) -> Vec<RecordId> {
        let kinds = relation_kinds(relation);
        if kinds != ["containment"] {
            return self.reach(id, kinds);
        }
        // A part lies where its assembly does, and a space's contents lie on its storey too.
        let bearers = std::iter::once(id).chain(self.reach(id, &["aggregation", "nesting"]));
        let containers: Vec<RecordId> =
            bearers.flat_map(|bearer| self.reach(bearer, kinds)).collect();
        containers
            .iter()
            .flat_map(|container| self.reach(*container, &["aggregation"]))
            .chain(containers.iter().copied())
            .collect()
    }

    fn reach(&self, from: RecordId, kinds: &[&str]) -> Vec<RecordId> {
        let (mut reached, mut seen, mut next) = (vec![from], FxHashSet::from_iter([from]), 0);
        while let Some(&id) = reached.get(next) {
            let links = self.relations.iter().filter(|(kind, _)| kinds.contains(kind));
            reached.extend(
                links.flat_map(|(_, links)| links.of(id)).filter(|whole| seen.insert(*whole)),
            );
            next += 1;
        }
        reached.split_off(1)
    }
}

/// The predefined type, then the name that a user-defined one has.
fn predefined_types<'a>(record: &Record<'a>) -> Vec<Cow<'a, str>> {
    let kind = record.get("PredefinedType").enumeration();
    let label = ["ObjectType", "ElementType", "ProcessType", "ResourceType"]
        .iter()
        .find_map(|name| record.get(name).name());
    kind.map(Cow::Borrowed)
        .into_iter()
        .chain(label.filter(|_| kind.is_none_or(|kind| kind == "USERDEFINED")))
        .collect()
}
