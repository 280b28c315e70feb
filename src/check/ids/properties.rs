//! The property facet: every matching set must have the property, and every match must be right.

use rustc_hash::FxHashMap;

use super::Property;
use super::constraint::Found;
use super::finding::Finding;
use super::subject::Subject;
use crate::model::ifc::sets::Set;
use crate::model::pool::{Text, Value};
use crate::read::step::RecordId;

/// Which names one facet's patterns admit. The same few recur on every element.
#[derive(Default)]
pub(super) struct NameMatches {
    sets: FxHashMap<u32, bool>,
    properties: FxHashMap<Text, bool>,
}

impl<'a> Subject<'a> {
    fn sets_of(&self, id: RecordId) -> Vec<&Set<'a>> {
        let class = self.file.class(id);
        let held = class
            .is_a("IfcTypeObject")
            .then(|| self.file.record(id).get("HasPropertySets").references());
        let start = self.described.partition_point(|(subject, _)| *subject < id);
        let describing = self.described[start..]
            .iter()
            .take_while(|(subject, _)| *subject == id)
            .map(|(_, set)| *set);
        self.own_sets
            .of(id)
            .chain(held.into_iter().flatten())
            .chain(describing)
            .filter_map(|set| self.sets.get(set))
            .collect()
    }

    pub(super) fn property(
        &self,
        id: RecordId,
        wanted: &Property,
        known: &mut NameMatches,
    ) -> Finding {
        let pool = &self.attributes.pool;
        // For each set's name, the matching values; the occurrence's hide the type's.
        let mut sets: Vec<(&str, Vec<Value>)> = Vec::new();
        for set in [Some(id), self.type_of(id)]
            .into_iter()
            .flatten()
            .flat_map(|holder| self.sets_of(holder))
        {
            let name = set.name.as_deref().unwrap_or_default();
            if !*known.sets.entry(set.own_group).or_insert_with(|| wanted.set.admits_text(name)) {
                continue;
            }
            let position = sets.iter().position(|(own, _)| *own == name).unwrap_or_else(|| {
                sets.push((name, Vec::new()));
                sets.len() - 1
            });
            let nearer = &mut sets[position].1;
            let mut values: Vec<Value> =
                self.sets.values(set).map(|value| pool.value(value)).collect();
            values.retain(|value| {
                let name = pool.get(value.name);
                *known
                    .properties
                    .entry(value.name)
                    .or_insert_with(|| wanted.name.admits_text(name.unwrap_or_default()))
                    && nearer.iter().all(|own| pool.get(own.name) != name)
            });
            nearer.append(&mut values);
        }
        let mut absence = sets.is_empty().then_some("нет набора свойств");
        for (_, mut values) in sets {
            let is_named = !values.is_empty();
            values.retain(|value| self.found(value).is_some());
            if values.is_empty() {
                absence = Some(if is_named {
                    "свойство не заполнено"
                } else {
                    "нет свойства"
                });
            }
            let mut findings = values
                .chunk_by(|a, b| a.name == b.name)
                .map(|values| self.one_property(values, wanted));
            if let Some(wrong) = findings.find(|finding| !finding.is_met()) {
                return wrong;
            }
        }
        absence.map_or(Finding::Met, Finding::Absent)
    }

    /// Any value of a list, a table or a pair of bounds may be the right one.
    fn one_property(&self, values: &[Value], wanted: &Property) -> Finding {
        let pool = &self.attributes.pool;
        let has_type = |value: &&Value| {
            let is_fixed = pool.get(value.part) == Some("predefined");
            is_fixed
                || wanted.data_type.as_ref().is_none_or(|wanted| {
                    pool.get(value.data_type).is_some_and(|own| wanted.admits_text(own))
                })
        };
        let found: Vec<Found> =
            values.iter().filter(has_type).filter_map(|value| self.found(value)).collect();
        match found.is_empty() {
            true => Finding::Wrong(format!(
                "тип данных {}",
                pool.get(values[0].data_type).unwrap_or("не указан")
            )),
            false => Finding::of_values(&found, wanted.value.as_ref()),
        }
    }

    /// `None` for an empty value, and for a reference, which IDS does not check.
    fn found(&self, value: &Value) -> Option<Found<'_>> {
        let pool = &self.attributes.pool;
        pool.get(value.data_type).or(pool.get(value.part))?;
        // IDS gives temperatures in kelvins.
        let offset = if pool.get(value.unit) == Some("degC") { 273.15 } else { 0.0 };
        match pool.get(value.text) {
            Some(text) => (!text.is_empty()).then_some(Found::Text(text)),
            None => value
                .boolean
                .map(Found::Boolean)
                .or(value.number.map(|number| Found::Number(number + offset))),
        }
    }
}
