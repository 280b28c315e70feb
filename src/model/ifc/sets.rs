//! Every set of properties in a file, with each property decoded once however many sets share it.

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use super::values::Decoder;
use crate::model::CHUNK;
use crate::model::attributes::{Attributes, Origin};
use crate::model::pool::Pool;
use crate::read::step::{Class, Record, RecordId, StepFile};
use crate::read::units::Units;

const NONE: u32 = u32::MAX;

pub(crate) struct Sets<'a> {
    sets: Vec<Set<'a>>,
    /// The pool's values of each property.
    values: Decoded,
}

pub(crate) struct Set<'a> {
    pub id: RecordId,
    pub name: Option<Cow<'a, str>>,
    /// The group of its rows on an element that holds it itself.
    pub own_group: u32,
    /// Positions in [`Sets::values`].
    members: Box<[u32]>,
    /// The material or profile that it describes.
    pub subject: Option<RecordId>,
}

fn is_set(class: &Class) -> bool {
    ["IfcPropertySetDefinition", "IfcMaterialProperties", "IfcProfileProperties"]
        .iter()
        .any(|name| class.is_a(name))
}

impl<'a> Sets<'a> {
    pub fn read(file: &'a StepFile, units: &Units, attributes: &mut Attributes) -> Self {
        let ids = file.select(is_set);
        let mut sets = Vec::with_capacity(ids.len());
        // For each record of the file that is a property, its position in `members`.
        let mut slots = vec![NONE; file.record_count()];
        let mut members = Vec::with_capacity(file.record_count());
        for stage in file.stages(&ids) {
            let read = stage.par_iter().with_min_len(256).map(|id| Set::read(&file.record(*id)));
            for (set, own) in read.collect::<Vec<_>>() {
                let slot_of = |member: RecordId| {
                    if slots[member.index()] == NONE {
                        slots[member.index()] = members.len() as u32;
                        members.push(member);
                    }
                    slots[member.index()]
                };
                let members = own.into_iter().map(slot_of).collect();
                let own_group = attributes.add_group(set.name.as_deref(), Origin::Occurrence, None);
                sets.push(Set { members, own_group, ..set });
            }
        }
        drop(slots);
        // Room for the elements' own attributes too.
        attributes.pool.reserve(members.len() * 2);
        let values =
            decode_all(
                file,
                units,
                &members,
                &mut attributes.pool,
                |decoder, record| match is_fixed(record) {
                    true => decoder.direct_attributes(record, Some("predefined")),
                    false => decoder.property(record),
                },
            );
        Self { sets, values }
    }

    pub fn get(&self, id: RecordId) -> Option<&Set<'a>> {
        self.sets.binary_search_by_key(&id, |set| set.id).ok().map(|position| &self.sets[position])
    }

    pub fn all(&self) -> &[Set<'a>] {
        &self.sets
    }

    /// The positions in the pool of a set's values.
    pub fn values(&self, set: &Set) -> impl Iterator<Item = u32> {
        set.members.iter().flat_map(|member| self.values.of(*member as usize))
    }
}

/// The pool's values of each of a list of records: where the first one's start, and each one's end.
pub(super) struct Decoded(Vec<u32>);

impl Decoded {
    pub fn of(&self, index: usize) -> Range<u32> {
        self.0[index]..self.0[index + 1]
    }
}

/// Decodes records on all cores.
fn decode_all<'a>(
    file: &'a StepFile,
    units: &'a Units,
    ids: &[RecordId],
    pool: &mut Pool,
    decode: impl Fn(&mut Decoder<'a>, &Record<'a>) + Sync,
) -> Decoded {
    let mut ends = Vec::with_capacity(ids.len() + 1);
    ends.push(pool.value_count());
    // A round at a time, so that the values are never held twice.
    let round_size = CHUNK * 8 * rayon::current_num_threads();
    for round in file.stages(ids).flat_map(|stage| stage.chunks(round_size)) {
        let parts = round.par_chunks(CHUNK).map(|ids| {
            let mut decoder = Decoder::new(units);
            let add = |id: &RecordId| {
                decode(&mut decoder, &file.record(*id));
                decoder.pool.value_count()
            };
            let ends: Vec<u32> = ids.iter().map(add).collect();
            decoder.pool.seal();
            (decoder.pool, ends)
        });
        for (part, own) in parts.collect::<Vec<_>>() {
            let first = pool.append(part);
            ends.extend(own.into_iter().map(|end| end + first));
        }
    }
    Decoded(ends)
}

/// The plain attributes of each record.
pub(super) fn decode_direct(
    file: &StepFile,
    units: &Units,
    ids: &[RecordId],
    pool: &mut Pool,
) -> Decoded {
    decode_all(file, units, ids, pool, |decoder, record| decoder.direct_attributes(record, None))
}

fn member_list(record: &Record) -> Option<usize> {
    ["HasProperties", "Quantities", "Properties", "ExtendedProperties"]
        .iter()
        .find_map(|name| record.class.position(name))
}

fn is_fixed(record: &Record) -> bool {
    !record.is_a("IfcProperty")
        && !record.is_a("IfcPhysicalQuantity")
        && is_set(record.class)
        && member_list(record).is_none()
}

impl<'a> Set<'a> {
    /// Gives the members apart. A set with fixed attributes, such as a door's lining, is its own.
    fn read(record: &Record<'a>) -> (Self, Vec<RecordId>) {
        let name = record.get("Name").name();
        let (name, members) = match member_list(record) {
            Some(position) => (name, record.at(position).references().collect()),
            None => (name.or(Some(Cow::Borrowed(&record.class.name))), vec![record.id]),
        };
        let subject = record
            .get("Material")
            .reference()
            .or_else(|| record.get("ProfileDefinition").reference());
        (Self { id: record.id, name, own_group: 0, members: Box::default(), subject }, members)
    }
}
