//! One building as a graph of rooms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tally::{Tally, Use};
use super::unit::Kind;
use crate::measure::Index;
use crate::values::plan::{self, Ring};

/// From one floor to the next, in metres.
const STOREY_HEIGHTS: [f64; 2] = [1.5, 6.5];

/// The unit that the model puts a room in.
#[derive(Debug, Clone)]
pub(super) struct Stated {
    pub unit: u32,
    pub kind: Kind,
    pub source: &'static str,
    pub number: Option<String>,
    pub name: Option<String>,
}

/// The user's row for a room. With no label, the room is in no unit.
#[derive(Debug, Clone)]
pub(super) struct Supplied {
    pub label: Option<String>,
    pub kind: Option<Kind>,
    pub entrance: Option<String>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    pub other: usize,
    pub is_door: bool,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Room {
    pub element: u32,
    pub file: u32,
    pub storey: Option<u32>,
    pub storey_number: Option<String>,
    pub elevation: f64,
    pub is_above: bool,
    pub number: Option<String>,
    pub entrance: Option<String>,
    pub usage: Use,
    pub outline: Vec<Ring>,
    /// The zones that say nothing of themselves, by name.
    pub zones: Vec<String>,
    pub stated: Option<Stated>,
    pub supplied: Option<Supplied>,
    /// The dwelling that evidence other than names puts it in.
    pub home: Option<u32>,
    pub links: Vec<Link>,
    /// Whether a door or an opening leads where there is no room.
    pub has_exit: bool,
}

pub(super) struct House {
    /// In an order that depends on neither the files' order nor the building's place.
    pub rooms: Vec<Room>,
    /// For each room, those right above and below it.
    pub stacked: Vec<Vec<usize>>,
    /// A point inside each room.
    pub centres: Vec<Option<[f64; 2]>>,
}

impl House {
    pub fn new(rooms: Vec<Room>, has_stairs: bool) -> Self {
        let centres: Vec<_> =
            rooms.iter().map(|it| Some(plan::widest_span(&it.outline)?.0)).collect();
        let mut house = Self { stacked: stacks(&rooms, &centres), rooms, centres };
        // Many models have the stair's rooms but not its flights. Where flights are modelled, a
        // plain «Лестница» over another may be that of the next two-level apartment.
        let climbs = |usage: Use| usage == Use::Stairwell || usage == Use::Stair && !has_stairs;
        for (room, stack) in house.stacked.iter().enumerate() {
            for &other in stack {
                if climbs(house.rooms[room].usage) && climbs(house.rooms[other].usage) {
                    house.rooms[room].links.push(Link { other, is_door: false });
                }
            }
        }
        house
    }

    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.rooms.len()
    }

    pub fn usage(&self, room: usize) -> Use {
        self.rooms[room].usage
    }

    pub fn neighbours(&self, room: usize) -> impl Iterator<Item = usize> + Clone {
        self.rooms[room].links.iter().map(|link| link.other)
    }

    pub fn tally(&self, rooms: &[usize]) -> Tally {
        Tally::of(rooms.iter().map(|room| self.usage(*room)))
    }

    /// Whether most of them are in a dwelling that only evidence other than names shows.
    pub fn is_presumed_home(&self, rooms: &[usize]) -> bool {
        let presumed = rooms.iter().filter(|room| self.rooms[**room].home.is_some()).count();
        presumed > 1 && 3 * presumed > rooms.len()
    }

    /// The rooms in groups that connect among themselves.
    pub fn connected(&self, rooms: &[usize]) -> Vec<Vec<usize>> {
        groups(rooms, |room| self.neighbours(room))
    }
}

/// The rooms in groups that `next` leads through, each sorted. It must lead both ways.
pub(super) fn groups<I: Iterator<Item = usize>>(
    rooms: &[usize],
    mut next: impl FnMut(usize) -> I,
) -> Vec<Vec<usize>> {
    let (mut left, mut groups) = (FxHashSet::from_iter(rooms.iter().copied()), Vec::new());
    for &first in rooms {
        let mut group = Vec::from_iter(left.take(&first));
        let mut at = 0;
        while let Some(&room) = group.get(at) {
            group.extend(next(room).filter(|other| left.remove(other)));
            at += 1;
        }
        group.sort_unstable();
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

/// The rooms that share a key, in the order of their first members.
pub(super) fn by_key<K: std::hash::Hash + Eq>(
    rooms: impl IntoIterator<Item = usize>,
    key: impl Fn(usize) -> Option<K>,
) -> Vec<Vec<usize>> {
    let (mut places, mut groups) = (FxHashMap::default(), Vec::<Vec<usize>>::new());
    for (room, key) in rooms.into_iter().filter_map(|room| Some((room, key(room)?))) {
        let place = *places.entry(key).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(room);
    }
    groups
}

fn stacks(rooms: &[Room], centres: &[Option<[f64; 2]>]) -> Vec<Vec<usize>> {
    let entry = |(position, room): (usize, &Room)| {
        let points = room.outline.first().map(|_| room.outline.iter().flatten())?;
        Some((position, points.map(|[x, y]| [*x, *y, room.elevation]).collect()))
    };
    let index = Index::new(rooms.iter().enumerate().filter_map(entry));
    let (mut stacked, [least, most]) = (vec![Vec::new(); rooms.len()], STOREY_HEIGHTS);
    for (room, centre) in centres.iter().enumerate() {
        let (Some([x, y]), level) = (*centre, rooms[room].elevation) else { continue };
        for sign in [-1.0, 1.0] {
            let (ends, mut found) = ([least, most].map(|it| [x, y, level + sign * it]), Vec::new());
            index.visit(&ends.into_iter().collect(), |other| found.push(other));
            let rise = |other: &usize| (rooms[*other].elevation - level).abs();
            let holding =
                found.into_iter().filter(|other| plan::contains(&rooms[*other].outline, [x, y]));
            if let Some(other) = holding.min_by(|a, b| rise(a).total_cmp(&rise(b)).then(a.cmp(b))) {
                stacked[room].push(other);
                stacked[other].push(room);
            }
        }
    }
    stacked
}
