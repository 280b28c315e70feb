//! Whether one record meets one facet.

use std::borrow::Cow;

use super::constraint::Found;
use super::finding::Finding;
use super::properties::NameMatches;
use super::subject::Subject;
use super::{Constraint, Facet};
use crate::model::ifc::values::measure_of_attribute;
use crate::read::step::{MAX_NESTING, Record, RecordId, Value};

/// A classification system, and a code with the codes above it.
type Codes<'a> = (Option<Cow<'a, str>>, Vec<Cow<'a, str>>);

pub(super) struct Examiner<'s, 'a> {
    subject: &'s Subject<'a>,
    facet: &'s Facet,
    names: NameMatches,
}

impl<'a> Subject<'a> {
    pub fn examiner<'s>(&'s self, facet: &'s Facet) -> Examiner<'s, 'a> {
        Examiner { subject: self, facet, names: NameMatches::default() }
    }

    fn attribute(
        &self,
        record: &Record,
        name: &Constraint,
        wanted: Option<&Constraint>,
    ) -> Finding {
        let named =
            record.class.attributes.iter().enumerate().filter(|(_, own)| name.admits_text(own));
        let values: Vec<(&str, Value)> = named
            .map(|(at, own)| (*own, record.at(at)))
            .filter(|(_, value)| value.is_set())
            .collect();
        let is_empty = |value: Value| {
            value.text().is_some_and(|text| text.is_empty())
                || value.items().next().is_none()
                || value.enumeration() == Some("U")
        };
        if values.is_empty() {
            return Finding::Absent("атрибут не задан");
        } else if values.iter().all(|(_, value)| is_empty(*value)) {
            return Finding::Wrong("атрибут пуст".to_owned());
        }
        let findings = values.iter().filter(|(_, value)| !is_empty(*value)).map(|(name, value)| {
            let text = value.text();
            let unit =
                measure_of_attribute(name).and_then(|measure| self.units.of_measure(measure));
            let number = || {
                value
                    .number()
                    .and_then(|number| unit.map_or(Some(number), |unit| unit.convert(number)))
            };
            let word = text.as_deref().or(value.enumeration()).map(Found::Text);
            let found = value
                .boolean()
                .map(Found::Boolean)
                .or(word)
                .or_else(|| number().map(Found::Number));
            Finding::of_values(
                &[found.filter(|_| value.type_keyword().is_none()).unwrap_or(Found::Object)],
                wanted,
            )
        });
        findings.into_iter().find(|finding| !finding.is_met()).unwrap_or(Finding::Met)
    }

    /// The system of each of a record's references, with its code and the codes above it.
    fn codes(&self, id: RecordId) -> Vec<Codes<'a>> {
        let references = self
            .classifications
            .iter()
            .flat_map(|links| links.of(id))
            .map(|id| self.file.record(id));
        let code = |first: Record<'a>| {
            let chain: Vec<Record> = std::iter::successors(Some(first), |record| {
                record.get("ReferencedSource").record()
            })
            .take(MAX_NESTING)
            .collect();
            let system = chain
                .iter()
                .find(|record| record.is_a("IfcClassification"))
                .and_then(|system| system.get("Name").name());
            (
                system,
                chain
                    .iter()
                    .filter_map(|record| {
                        record.get("Identification").name().or(record.get("ItemReference").name())
                    })
                    .collect(),
            )
        };
        references
            .filter(|record| record.class.name.starts_with("IfcClassification"))
            .map(code)
            .collect()
    }

    fn classification(
        &self,
        id: RecordId,
        system: Option<&Constraint>,
        wanted: Option<&Constraint>,
    ) -> Finding {
        let mut codes = self.codes(id);
        let mut inherited = self.type_of(id).map(|id| self.codes(id)).unwrap_or_default();
        inherited.retain(|(system, _)| codes.iter().all(|(own, _)| own != system));
        codes.append(&mut inherited);
        if codes.is_empty() {
            return Finding::Absent("нет классификации");
        }
        codes.retain(|(own, _)| {
            system.is_none_or(|system| own.as_ref().is_some_and(|own| system.admits_text(own)))
        });
        if codes.is_empty() {
            return Finding::Wrong("нет кода в нужном классификаторе".to_owned());
        }
        Finding::of_values(
            &codes
                .iter()
                .flat_map(|(_, codes)| codes)
                .map(|code| Found::Text(code))
                .collect::<Vec<_>>(),
            wanted,
        )
    }

    fn material(&self, id: RecordId, wanted: Option<&Constraint>) -> Finding {
        const PARTS: [&str; 7] = [
            "ForLayerSet",
            "ForProfileSet",
            "MaterialLayers",
            "MaterialConstituents",
            "MaterialProfiles",
            "Materials",
            "Material",
        ];
        let holder = [Some(id), self.type_of(id)]
            .into_iter()
            .flatten()
            .find(|holder| self.materials.of(*holder).next().is_some());
        let Some(holder) = holder else { return Finding::Absent("нет материала") };
        let mut level: Vec<RecordId> = self.materials.of(holder).collect();
        let mut names = Vec::new();
        // A usage holds a set, a set its layers, and a layer its material.
        for _ in 0..4 {
            let records: Vec<Record> = level.iter().map(|id| self.file.record(*id)).collect();
            names.extend(
                records
                    .iter()
                    .flat_map(|record| {
                        ["Name", "LayerSetName", "Category"].map(|name| record.get(name).name())
                    })
                    .flatten(),
            );
            level = records
                .iter()
                .flat_map(|record| PARTS.map(|name| record.get(name)))
                .flat_map(Value::references)
                .collect();
            level.sort_unstable();
            level.dedup();
        }
        Finding::of_values(&names.iter().map(|name| Found::Text(name)).collect::<Vec<_>>(), wanted)
    }
}

impl Examiner<'_, '_> {
    pub fn examine(&mut self, id: RecordId) -> Finding {
        let subject = self.subject;
        match self.facet {
            Facet::Entity(entity) => {
                subject.mismatch(id, entity).map_or(Finding::Met, Finding::Wrong)
            }
            Facet::Attribute { name, value } => {
                subject.attribute(&subject.file.record(id), name, value.as_ref())
            }
            Facet::Property(property) => subject.property(id, property, &mut self.names),
            Facet::Classification { system, value } => {
                subject.classification(id, system.as_ref(), value.as_ref())
            }
            Facet::Material { value } => subject.material(id, value.as_ref()),
            Facet::PartOf { relation, whole } => {
                match subject.wholes(id, relation.as_deref()).as_slice() {
                    [] => Finding::Absent("ни во что не входит по этой связи"),
                    wholes if wholes.iter().any(|id| subject.mismatch(*id, whole).is_none()) => {
                        Finding::Met
                    }
                    [nearest, ..] => Finding::Wrong(format!(
                        "входит в другое целое: {}",
                        subject.mismatch(*nearest, whole).unwrap_or_default()
                    )),
                }
            }
        }
    }
}
