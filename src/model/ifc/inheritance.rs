//! The rows of `attributes`: an element's own values, then what it inherits property by property.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Flattening;
use super::links::{self, Links};
use super::materials::Materials;
use super::sets::{Sets, decode_direct};
use crate::measure;
use crate::model::CHUNK;
use crate::model::attributes::{Attributes, Origin, Row, Shared};
use crate::model::pool::Value;
use crate::model::problems::{CONFLICTING_VALUES, Problem};
use crate::model::rows::Rows;
use crate::read::step::{Flaw, RecordId};
use crate::values::plan;

const ADDRESSES: [&str; 2] = ["BuildingAddress", "SiteAddress"];

pub(super) fn add_rows(
    flattening: &Flattening,
    sets: &Sets,
    materials: &Materials,
    rows: &mut Rows,
) {
    let Flattening { file, units, elements, .. } = flattening;
    let attributes = &mut rows.attributes;
    let own_sets = Links::read(file, links::PROPERTY_SETS);
    let direct = decode_direct(file, units, elements, &mut attributes.pool);
    let direct_group = attributes.add_group(Some("Attributes"), Origin::Attribute, None);
    let mut addresses = addresses(flattening, attributes);
    addresses.extend(grids(flattening, attributes));
    let of_types = type_values(flattening, sets, &own_sets, attributes);

    let attributes = &rows.attributes;
    let element_rows = |index: usize, out: &mut Vec<Row>, problems: &mut Vec<Problem>| {
        let (id, element, start) =
            (elements[index], flattening.first_key + index as u32, out.len());
        let row = |(group, value): Shared| Row { element, group, value };
        let mut groups = smallvec::SmallVec::<[u32; 16]>::new();
        for set in own_sets.of(id).filter_map(|set| known_set(flattening, sets, set)) {
            out.extend(sets.values(set).map(|value| row((set.own_group, value))));
            groups.push(set.own_group);
        }
        let own_end = out.len();
        let repeated = groups.iter().enumerate().filter(|(i, group)| groups[..*i].contains(group));
        for group in repeated.map(|(_, group)| *group).collect::<std::collections::BTreeSet<u32>>()
        {
            let conflicts =
                conflicts(attributes, out[start..].iter().filter(|row| row.group == group));
            problems.extend(
                conflicts.map(|message| {
                    CONFLICTING_VALUES.at(flattening.file_key, Some(element), message)
                }),
            );
        }
        let inherited = flattening.type_of(id).and_then(|of_type| of_types.get(&of_type));
        for shared in inherited.into_iter().flat_map(|values| values.chunk_by(|a, b| a.0 == b.0)) {
            let set_name = attributes.set_name(row(shared[0]));
            let same_set =
                groups.iter().find(|group| attributes.set_name(row((**group, 0))) == set_name);
            let own = same_set
                .into_iter()
                .flat_map(|group| out[start..own_end].iter().filter(|own| own.group == *group));
            let hidden: FxHashSet<_> = own.map(|own| attributes.name(*own)).collect();
            let rows = shared.iter().map(|shared| row(*shared));
            out.extend(
                rows.filter(|row| hidden.is_empty() || !hidden.contains(&attributes.name(*row))),
            );
        }
        out.extend(direct.of(index).map(|value| row((direct_group, value))));
        out.extend(addresses.get(&id).into_iter().flatten().copied().map(row));
        out.extend(materials.properties_of(flattening, id).iter().copied().map(row));
    };
    // Room that stays untouched costs no memory, and growing would copy.
    let mut all =
        Vec::with_capacity(attributes.pool.value_count() as usize * 2 + 16 * elements.len());
    // A round at a time, so that the rows are never held twice.
    let indexes: Vec<usize> = (0..elements.len()).collect();
    for round in indexes.chunks(CHUNK * rayon::current_num_threads()) {
        let parts = round.par_chunks(CHUNK / 8).map(|indexes| {
            let (mut out, mut problems) = (Vec::new(), Vec::new());
            indexes.iter().for_each(|index| element_rows(*index, &mut out, &mut problems));
            (out, problems)
        });
        for (part, problems) in parts.collect::<Vec<_>>() {
            all.extend(part);
            rows.problems.extend(problems);
        }
    }
    match rows.attributes.rows.is_empty() {
        true => rows.attributes.rows = all,
        false => rows.attributes.rows.extend(all),
    }
}

fn known_set<'s, 'a>(
    flattening: &Flattening,
    sets: &'s Sets<'a>,
    id: RecordId,
) -> Option<&'s super::sets::Set<'a>> {
    sets.get(id).or_else(|| {
        flattening.file.record(id).note(Flaw::Skipped);
        None
    })
}

/// The single-valued properties that same-named sets give different values.
fn conflicts<'a>(
    attributes: &'a Attributes,
    rows: impl Iterator<Item = &'a Row>,
) -> impl Iterator<Item = String> {
    let mut first = FxHashMap::default();
    let mut names = std::collections::BTreeSet::new();
    for row in rows {
        let value = attributes.value(*row);
        let slot = (attributes.name(*row), attributes.pool.get(value.part), value.position);
        let content = (attributes.pool.get(value.text), value.number, value.boolean);
        if *first.entry(slot).or_insert(content) != content {
            names.insert(attributes.full_name(*row));
        }
    }
    names
        .into_iter()
        .map(|name| format!("свойство {name} задано в одноимённых наборах с разными значениями"))
}

fn addresses(
    flattening: &Flattening,
    attributes: &mut Attributes,
) -> FxHashMap<RecordId, Vec<Shared>> {
    let (file, mut found) = (flattening.file, FxHashMap::default());
    for name in ADDRESSES {
        let address = |id| Some((id, file.record(id).get(name).reference()?));
        let owners = file.select(|class| class.position(name).is_some());
        let (owners, addresses): (Vec<_>, Vec<_>) = owners.into_iter().filter_map(address).unzip();
        let decoded = decode_direct(file, &flattening.units, &addresses, &mut attributes.pool);
        for (index, id) in owners.into_iter().enumerate() {
            let group = attributes.add_group(Some(name), Origin::Attribute, None);
            found.insert(id, decoded.of(index).map(|value| (group, value)).collect());
        }
    }
    found
}

/// A grid's axes are its address: a value an axis, which holds its ends and its tag, `0 0,0 9|А`.
fn grids(flattening: &Flattening, attributes: &mut Attributes) -> Vec<(RecordId, Vec<Shared>)> {
    let of_grid = |id| {
        let axes = measure::grid_axes(flattening.file, &flattening.units, id)?;
        let group = attributes.add_group(Some("GridAxes"), Origin::Attribute, None);
        let pool = &mut attributes.pool;
        let value = |(tag, ends): (String, plan::Ring)| {
            let text =
                plan::to_text(&[ends]).map(|ends| format!("{ends}|{}", tag.replace('|', " ")));
            let (name, text) = (pool.intern("GridAxis"), pool.intern_some(text));
            (group, pool.push(Value { name, text, ..Value::default() }))
        };
        Some((id, axes.into_iter().map(value).collect()))
    };
    let grids = flattening.file.select(|class| class.position("UAxes").is_some());
    grids.into_iter().filter_map(of_grid).collect()
}

/// What each type in use hands down.
fn type_values(
    flattening: &Flattening,
    sets: &Sets,
    related_sets: &Links,
    attributes: &mut Attributes,
) -> FxHashMap<RecordId, Vec<Shared>> {
    let Flattening { file, units, .. } = flattening;
    let mut types: Vec<RecordId> =
        flattening.types.pairs().iter().map(|(_, of_type)| *of_type).collect();
    types.sort_unstable();
    types.dedup();
    let direct = decode_direct(file, units, &types, &mut attributes.pool);
    let direct_group = attributes.add_group(Some("TypeAttributes"), Origin::Attribute, None);
    let of_type = |(index, id): (usize, RecordId)| {
        // Some exporters attach a type's sets as they would an occurrence's.
        let mut ids: Vec<_> = file
            .record(id)
            .get("HasPropertySets")
            .references()
            .chain(related_sets.of(id))
            .collect();
        ids.sort_unstable();
        ids.dedup();
        let mut values = Vec::new();
        for set in ids.into_iter().filter_map(|set| known_set(flattening, sets, set)) {
            let group = attributes.add_group(set.name.as_deref(), Origin::Type, None);
            values.extend(sets.values(set).map(|value| (group, value)));
        }
        values.extend(direct.of(index).map(|value| (direct_group, value)));
        (id, values)
    };
    file.stages(&types).flatten().copied().enumerate().map(of_type).collect()
}
