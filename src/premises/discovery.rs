//! The mark that splits the rooms into dwellings, if any does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::house::{House, by_key};
use super::layout::Layout;
use super::marks::{self, Mark};
use super::restarts;
use super::tally::Use;
use super::unit::{Kind, Unit};
use crate::model::attributes::Attributes;
use crate::text::natural_key;

/// Real marks have slips, so this share of the evidence has to agree, and not all of it.
const MOST: f64 = 0.85;

/// The units of the best mark among rooms that the model puts in none.
pub(super) fn discover(
    house: &House,
    layout: &Layout,
    entrances: &[Option<usize>],
    attributes: &Attributes,
) -> Vec<Unit> {
    let rooms: Vec<usize> = house.all().filter(|it| house.rooms[*it].stated.is_none()).collect();
    let lived_in = rooms.iter().filter(|room| house.usage(**room).is_lived_in()).count();
    if lived_in < 2 {
        return Vec::new();
    }
    let trial = Trial { house, layout, entrances, lived_in };
    let marks = marks::candidates(house, &rooms, attributes);
    // Of equals, `max_by_key` takes the last, and the first has the shortest values.
    let fits = marks.iter().rev().filter_map(|mark| trial.fit(mark));
    fits.max_by_key(|(merit, _)| *merit).map(|(_, units)| units).unwrap_or_default()
}

struct Trial<'a> {
    house: &'a House,
    layout: &'a Layout,
    entrances: &'a [Option<usize>],
    /// How many living rooms and kitchens a mark has to account for.
    lived_in: usize,
}

/// The rooms accounted for, whether the numbers never repeat, and the mark's likelihood.
type Merit = (usize, bool, u8);

impl Trial<'_> {
    fn fit(&self, mark: &Mark) -> Option<(Merit, Vec<Unit>)> {
        let (house, layout) = (self.house, self.layout);
        let is_enough = |count: usize, of: usize| count as f64 >= MOST * of as f64;
        let count_lived_in = |rooms: &mut dyn Iterator<Item = &usize>| {
            rooms.filter(|room| house.usage(**room).is_lived_in()).count()
        };
        if !is_enough(count_lived_in(&mut mark.values.iter().map(|it| &it.0)), self.lived_in) {
            return None;
        }
        let value: FxHashMap<usize, &str> =
            mark.values.iter().map(|(room, it)| (*room, &**it)).collect();
        let is_public = |room: usize| layout.is_common[room] || house.usage(room) == Use::Garage;
        let marked = mark.values.iter().map(|(room, _)| *room);
        let groups = by_key(marked.clone().filter(|it| !is_public(*it)), |it| value.get(&it));
        if groups.len() < 2 || 2 * groups.len() > mark.values.len() || self.cuts_homes(&value) {
            return None;
        }
        let mut units = Vec::new();
        for rooms in restarts::split(house, layout, &groups).into_iter().flatten() {
            let number = Some(plain_number(value[&rooms[0]]));
            let rooms = self.without_stores(rooms);
            let Some(kind) = self.kind_of(&rooms) else { continue };
            let method = Some(mark.method.clone());
            units.push(Unit { number, method, ..Unit::new(rooms, kind, mark.source) });
        }
        let homes: Vec<&Unit> = units.iter().filter(|it| it.kind == Kind::Apartment).collect();
        // A storey's or a section's number is shared by neighbours, and by the stair.
        let place = |at: usize| {
            let (home, first) = (homes[at], &house.rooms[homes[at].rooms[0]]);
            let entrance = home.rooms.iter().find_map(|room| self.entrances[*room]);
            Some((&home.number, first.storey, first.file, entrance, &first.entrance))
        };
        let public: FxHashSet<&str> =
            marked.filter(|it| is_public(*it)).map(|it| value[&it]).collect();
        let is_sound = |at: &usize| house.tally(&homes[*at].rooms).kitchens() <= 1;
        let distinct =
            by_key(0..homes.len(), place).into_iter().filter(|it| it.len() == 1).flatten();
        let sound: Vec<&Unit> = distinct.filter(is_sound).map(|at| homes[at]).collect();
        let shared = sound.iter().filter(|home| public.contains(value[&home.rooms[0]])).count();
        let whole = sound.iter().filter(|home| self.is_whole(&home.rooms)).count();
        let placed = count_lived_in(&mut sound.iter().flat_map(|home| &home.rooms));
        let numbers: FxHashSet<_> =
            homes.iter().map(|it| it.number.as_deref().map(natural_key)).collect();
        let fits = numbers.len() > 1
            && is_enough(placed, self.lived_in)
            && 2 * whole > homes.len()
            && 2 * shared <= sound.len();
        let merit = (placed, numbers.len() == homes.len(), mark.likelihood);
        fits.then_some((merit, units))
    }

    /// Whether the mark parts the living rooms of what the plan shows to be one household.
    fn cuts_homes(&self, value: &FxHashMap<usize, &str>) -> bool {
        let (house, layout) = (self.house, self.layout);
        let pieces = layout.pieces.iter().zip(&layout.kinds);
        let is_home = |(rooms, kind): &(&Vec<usize>, &Option<Kind>)| {
            **kind == Some(Kind::Apartment) && house.tally(rooms).kitchens() <= 1
        };
        let is_cut = |(rooms, _): (&Vec<usize>, _)| {
            let lived_in = rooms.iter().copied().filter(|room| house.usage(*room).is_lived_in());
            by_key(lived_in, |room| value.get(&room)).len() > 1
        };
        let cut: Vec<bool> = pieces.filter(is_home).map(is_cut).collect();
        cut.iter().filter(|is_cut| **is_cut).count() as f64 > (1.0 - MOST) * cut.len() as f64
    }

    /// A store off the common corridor may bear its owner's number, and is not in the apartment.
    fn without_stores(&self, mut rooms: Vec<usize>) -> Vec<usize> {
        let house = self.house;
        rooms.retain(|room| {
            let mut around = house.neighbours(*room).peekable();
            house.usage(*room) != Use::Service
                || around.peek().is_none()
                || around.any(|other| !self.layout.is_common[other])
        });
        rooms
    }

    fn kind_of(&self, rooms: &[usize]) -> Option<Kind> {
        let tally = self.house.tally(rooms);
        match tally.is_workplace() {
            true => tally.has(&[Use::Trade, Use::Office]).then_some(Kind::Commercial),
            false => (tally.is_home()
                || tally.living() > 0 && tally.kitchens() + tally.sanitary() > 0)
                .then_some(Kind::Apartment),
        }
    }

    /// The bedroom floor of a house has a bathroom too, but no kitchen and no front door.
    fn is_whole(&self, rooms: &[usize]) -> bool {
        let tally = self.house.tally(rooms);
        tally.living() > 0
            && (tally.kitchens() > 0
                || tally.has(&[Use::Entry])
                || self.layout.has_front_door(self.house, rooms))
    }
}

/// «Кв. 12» is apartment 12.
fn plain_number(value: &str) -> String {
    let rest = value.trim_start_matches(|c: char| !c.is_ascii_digit());
    let word = crate::text::fold(&value[..value.len() - rest.len()]);
    let is_word = word.chars().count() > 1 && "квартира".starts_with(&word);
    if is_word && !rest.is_empty() { rest } else { value }.to_owned()
}
