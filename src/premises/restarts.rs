//! One number on several units, where numbering starts again on each floor, section or file.

use super::house::{House, by_key, groups};
use super::layout::Layout;
use super::tally::Use;

/// Splits each group of like-numbered rooms into the units that it holds.
pub(super) fn split(house: &House, layout: &Layout, groups: &[Vec<usize>]) -> Vec<Vec<Vec<usize>>> {
    let splitter = |does_restart| Splitter { house, layout, does_restart };
    let by_kitchens: Vec<_> = groups.iter().map(|rooms| splitter(false).units(rooms)).collect();
    match by_kitchens.iter().any(|units| units.len() > 1) {
        true => groups.iter().map(|rooms| splitter(true).units(rooms)).collect(),
        false => by_kitchens,
    }
}

/// The rooms in groups that connect, directly or through unmarked rooms of the same home.
pub(super) fn parts(house: &House, layout: &Layout, rooms: &[usize]) -> Vec<Vec<usize>> {
    let home = |room: usize| {
        layout.piece_of[room].filter(|it| house.tally(&layout.pieces[*it]).kitchens() <= 1)
    };
    joined(house, rooms, by_key(rooms.iter().copied(), home))
}

/// The rooms in groups that connect, with each of the `sets` taken as connected.
fn joined(house: &House, rooms: &[usize], sets: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    let mut chained = rustc_hash::FxHashMap::<usize, Vec<usize>>::default();
    for pair in sets.iter().flat_map(|set| set.windows(2)) {
        chained.entry(pair[0]).or_default().push(pair[1]);
        chained.entry(pair[1]).or_default().push(pair[0]);
    }
    groups(rooms, |room| house.neighbours(room).chain(chained.remove(&room).unwrap_or_default()))
}

struct Splitter<'a> {
    house: &'a House,
    layout: &'a Layout,
    /// Whether kitchens have shown that it does. Only then is a level with no kitchen and a door of
    /// its own a studio, and not the upper level of its namesake.
    does_restart: bool,
}

impl Splitter<'_> {
    /// Where doors are missing, the storey, the file and the entrance still part the units.
    fn units(&self, rooms: &[usize]) -> Vec<Vec<usize>> {
        let house = self.house;
        let by_level = |rooms: Vec<usize>| {
            let level = |it: usize| Some((house.rooms[it].file, house.rooms[it].storey));
            self.around_cores(joined(house, &rooms, by_key(rooms.iter().copied(), level)))
        };
        let by_plan = self.around_cores(parts(house, self.layout, rooms));
        by_plan.into_iter().flat_map(by_level).collect()
    }

    fn is_core(&self, rooms: &[usize]) -> bool {
        let tally = self.house.tally(rooms);
        let has_room = tally.living() > 0 || tally.has(&[Use::Lounge, Use::Unknown]);
        let is_entered = tally.has(&[Use::Entry]) || self.layout.has_front_door(self.house, rooms);
        tally.kitchens() > 0 && has_room && rooms.len() > 1
            || self.does_restart && (tally.is_suite() && is_entered || tally.is_shop())
    }

    /// Each part that is no unit by itself joins the nearest that is, on its own level or else on
    /// the one below.
    fn around_cores(&self, parts: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
        let house = self.house;
        let (mut cores, mut rest): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|it| self.is_core(it));
        // Studios with no kitchen show a restart only by being alike.
        let is_studio = |rooms: &Vec<usize>| {
            house.tally(rooms).is_suite() && self.layout.has_front_door(house, rooms)
        };
        if cores.is_empty() && rest.iter().all(|it| house.tally(it).kitchens() == 0) {
            (cores, rest) = rest.into_iter().partition(is_studio);
        }
        if cores.len() < 2 {
            let mut all = [cores.concat(), rest.concat()].concat();
            all.sort_unstable();
            return vec![all];
        }
        let remoteness = |room: usize, other: usize| {
            let (own, theirs) = (&house.rooms[room], &house.rooms[other]);
            let rise = own.elevation - theirs.elevation;
            let on_plan = house.centres[room].zip(house.centres[other]);
            let distance = on_plan.map_or(0.0, |(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
            let storeys = rise.abs() + if rise < 0.0 { 1.0 } else { 0.0 };
            distance + 10.0 * storeys + if own.file == theirs.file { 0.0 } else { 1000.0 }
        };
        let mut units = cores.clone();
        for part in rest {
            let to_core = |core: &Vec<usize>| {
                core.iter().map(|other| remoteness(part[0], *other)).fold(f64::MAX, f64::min)
            };
            let nearest = cores.iter().map(to_core).zip(0..).min_by(|a, b| a.0.total_cmp(&b.0));
            units[nearest.map_or(0, |(_, position)| position)].extend(part);
        }
        units.iter_mut().for_each(|rooms| rooms.sort_unstable());
        units
    }
}
