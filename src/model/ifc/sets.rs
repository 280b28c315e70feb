//! Every set of properties in a file, with each property decoded once however many sets share it.

use std::borrow::Cow;
use std::ops::Range;

use rayon::prelude::*;

use super::values::Decoder;
use crate::model::CHUNK;
use crate::model::attributes::{Attributes, Origin, Pool};
use crate::read::step::{Class, Record, RecordId, StepFile};
use crate::read::units::Units;

const NONE: u32 = u32::MAX;
/// How often a pass over the file lets go of its pages. Records in no order fault them all in again.
const STAGES: usize = 8;

pub(crate) struct Sets<'a> {
    /// For each record of the file that is a property, its position in `values`.
    slots: Vec<u32>,
    sets: Vec<Set<'a>>,
    /// The pool's values of each property.
    values: Vec<Range<u32>>,
}

pub(crate) struct Set<'a> {
    pub id: RecordId,
    pub name: Option<Cow<'a, str>>,
    /// The group of its rows on an element that holds it itself.
    pub own_group: u32,
    /// A set with fixed attributes, such as a door's lining, is its own only member.
    members: Box<[RecordId]>,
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
        let mut sets: Vec<Set> =
            ids.par_iter().with_min_len(256).map(|id| Set::read(&file.record(*id))).collect();

        let mut slots = vec![NONE; file.record_count()];
        let mut members = Vec::new();
        for member in sets.iter().flat_map(|set| &set.members) {
            if slots[member.index()] == NONE {
                slots[member.index()] = members.len() as u32;
                members.push(*member);
            }
        }
        let decode = |decoder: &mut Decoder, record: &Record| match is_fixed(record) {
            true => decoder.direct_attributes(record, Some("predefined")),
            false => decoder.property(record),
        };
        // Room for the elements' own attributes too: untouched it is free, and growing would copy.
        attributes.pool.values.reserve(members.len() * 2);
        let values = decode_all(file, units, &members, &mut attributes.pool, decode);
        for set in &mut sets {
            set.own_group = attributes.add_group(set.name.as_deref(), Origin::Occurrence, None);
        }
        Self { slots, sets, values }
    }

    pub fn get(&self, id: RecordId) -> Option<&Set<'a>> {
        self.sets.binary_search_by_key(&id, |set| set.id).ok().map(|position| &self.sets[position])
    }

    pub fn all(&self) -> &[Set<'a>] {
        &self.sets
    }

    /// The positions in the pool of a set's values.
    pub fn values(&self, set: &Set) -> impl Iterator<Item = u32> {
        set.members
            .iter()
            .flat_map(|member| self.values[self.slots[member.index()] as usize].clone())
    }
}

/// Decodes records on all cores, and gives the pool's values of each.
pub(super) fn decode_all(
    file: &StepFile,
    units: &Units,
    ids: &[RecordId],
    pool: &mut Pool,
    decode: impl Fn(&mut Decoder, &Record) + Sync,
) -> Vec<Range<u32>> {
    let mut ranges = Vec::with_capacity(ids.len());
    // A round at a time, so that the values are never held twice.
    let threads = rayon::current_num_threads();
    let stages = ids.chunks(ids.len().div_ceil(STAGES).max(CHUNK * 2 * threads));
    let stages = stages.inspect(|_| file.release_pages());
    for round in stages.flat_map(|stage| stage.chunks(CHUNK * 8 * threads)) {
        let parts = round.par_chunks(CHUNK * 2).map(|ids| {
            let mut part = Pool::default();
            let mut add = |id: &RecordId| {
                part.added(|pool| decode(&mut Decoder { units, pool }, &file.record(*id)))
            };
            let ranges: Vec<Range<u32>> = ids.iter().map(&mut add).collect();
            (part, ranges)
        });
        for (part, own) in parts.collect::<Vec<_>>() {
            let first = pool.append(part);
            ranges.extend(own.into_iter().map(|range| range.start + first..range.end + first));
        }
    }
    ranges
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
    fn read(record: &Record<'a>) -> Self {
        let name = record.get("Name").name();
        let (name, members) = match member_list(record) {
            Some(position) => (name, record.at(position).references().collect()),
            None => (name.or(Some(Cow::Borrowed(&record.class.name))), Box::from([record.id])),
        };
        let subject = record
            .get("Material")
            .reference()
            .or_else(|| record.get("ProfileDefinition").reference());
        Self { id: record.id, name, own_group: 0, members, subject }
    }
}
