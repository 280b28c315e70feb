//! Which corridors, halls and stairs are common. A name seldom tells, but the plan does: a common
//! room is one that several self-contained units open from.

use rustc_hash::FxHashMap;

use super::house::House;
use super::tally::{Tally, Use};

/// For each room, whether it is common circulation.
pub(super) fn find(house: &House) -> Vec<bool> {
    let is_common = house.all().map(|room| house.usage(room) == Use::Shared).collect();
    let mut search = Search { house, is_common };
    search.spread(house.all().filter(|room| search.is_common[*room]).collect());
    search.split_at_hubs();
    search.add_dead_end_stairwells();
    search.add_lone_corridors();
    search.is_common
}

/// The groups of rooms that remain. A garage belongs to no home, and a balcony joins none.
pub(super) fn pieces(house: &House, is_common: &[bool], rooms: &[usize]) -> Vec<Vec<usize>> {
    let is_inner = |room: &usize| {
        !is_common[*room] && !matches!(house.usage(*room), Use::Summer | Use::Garage)
    };
    house.connected(&rooms.iter().copied().filter(is_inner).collect::<Vec<_>>())
}

/// A room that several units open from.
struct Hub {
    room: usize,
    /// Those that could not be a wing or a room of another.
    whole_units: u32,
}

struct Search<'a> {
    house: &'a House,
    is_common: Vec<bool>,
}

impl Search<'_> {
    fn pieces(&self) -> Vec<Vec<usize>> {
        pieces(self.house, &self.is_common, &Vec::from_iter(self.house.all()))
    }

    fn touches_common(&self, room: usize) -> bool {
        self.house.neighbours(room).any(|other| self.is_common[other])
    }

    /// Marks rooms, and whatever continues them: a corridor with no door between, or a stair.
    fn spread(&mut self, mut waiting: Vec<usize>) {
        let house = self.house;
        waiting.iter().for_each(|room| self.is_common[*room] = true);
        while let Some(room) = waiting.pop() {
            for link in &house.rooms[room].links {
                let is_bare =
                    || !house.neighbours(link.other).any(|it| house.usage(it).is_private());
                let continues = match house.usage(link.other) {
                    Use::Stairwell | Use::Lobby => true,
                    Use::Stair => is_bare(),
                    Use::Passage => !link.is_door && is_bare(),
                    _ => false,
                };
                if continues && !std::mem::replace(&mut self.is_common[link.other], true) {
                    waiting.push(link.other);
                }
            }
        }
    }

    /// An apartment's own hall also parts two homes: its own, and the rest of the building. So
    /// the best hub is taken out first, and what is left is looked at again.
    fn split_at_hubs(&mut self) {
        let (house, mut waiting) = (self.house, self.pieces());
        while let Some(piece) = waiting.pop() {
            let is_eligible = |usage: Use| {
                usage.is_circulation() || matches!(usage, Use::Unknown | Use::Service | Use::Entry)
            };
            let hubs: Vec<Hub> = (branches(house, &piece).into_iter())
                .filter(|(room, _)| is_eligible(house.usage(*room)))
                .filter_map(|(room, parts)| self.hub(room, &parts))
                .collect();
            let merit = |hub: &&Hub| {
                let own = &house.rooms[hub.room];
                let is_public = |it: usize| matches!(house.usage(it), Use::Stairwell | Use::Lobby);
                let is_way_in = own.has_exit
                    || self.touches_common(hub.room)
                    || house.neighbours(hub.room).any(is_public);
                let is_stair = matches!(own.usage, Use::Stair | Use::Stairwell);
                (hub.whole_units, own.usage != Use::Entry, is_stair, is_way_in, own.links.len())
            };
            let Some(best) = hubs.iter().max_by_key(merit) else { continue };
            let sure = hubs.iter().filter(|hub| hub.whole_units > 2 || hub.room == best.room);
            self.spread(sure.map(|hub| hub.room).collect());
            waiting.extend(pieces(house, &self.is_common, &piece));
        }
    }

    /// `None` unless several units open from the room, and it is not a hall of one of them.
    fn hub(&self, room: usize, parts: &[Tally]) -> Option<Hub> {
        let (mut homes, mut suites, mut shops, mut stalls, mut loose) = (0, 0, 0, 0, 0);
        for part in parts {
            match () {
                () if part.is_home() => homes += 1,
                () if part.is_suite() => suites += 1,
                () if part.is_shop() => shops += 1,
                () if part.is_workplace() => stalls += u32::from(part.has(&[Use::Trade])),
                () => loose += u32::from(part.has_private_rooms()),
            }
        }
        // A home's kitchen or bedrooms would open from its own hall too.
        let whole = homes + suites + shops;
        let are_studios = whole > 2 || homes == 0 && self.touches_common(room);
        let units = match loose {
            0 => homes + shops + if are_studios { suites } else { 0 } + homes.min(stalls),
            _ => homes + shops,
        };
        // The wings of one office look like shops, unless they open from the common stair.
        let is_public = homes + suites > 0 || self.touches_common(room);
        (units > 1 && units > loose && is_public)
            .then_some(Hub { room, whole_units: homes + shops })
    }

    /// A stairwell or a lobby is a home's own only if it stands between that home's rooms.
    fn add_dead_end_stairwells(&mut self) {
        let house = self.house;
        for piece in self.pieces() {
            let is_public =
                |room: &usize| matches!(house.usage(*room), Use::Stairwell | Use::Lobby);
            let (public, rest): (Vec<usize>, Vec<usize>) = piece.into_iter().partition(is_public);
            let is_lived_in =
                |part: &&Vec<usize>| part.iter().any(|it| house.usage(*it).is_lived_in());
            if !public.is_empty() && house.connected(&rest).iter().filter(is_lived_in).count() == 1
            {
                self.spread(public);
            }
        }
    }

    /// A corridor that leads from the stair to the only unit of its floor.
    fn add_lone_corridors(&mut self) {
        let house = self.house;
        let mut unit_of = FxHashMap::default();
        for (position, piece) in self.pieces().iter().enumerate() {
            let tally = house.tally(piece);
            if tally.living() > 0 || tally.is_workplace() {
                unit_of.extend(piece.iter().map(|room| (*room, (position, tally.living() > 0))));
            }
        }
        let is_lone = |room: &usize| {
            let Some((unit, is_lived_in)) = unit_of.get(room) else { return false };
            let (own, around) = (&house.rooms[*room], house.neighbours(*room));
            if own.usage != Use::Passage || !self.touches_common(*room) {
                return false;
            }
            if own.has_exit && !is_lived_in {
                return true;
            }
            let inner = || own.links.iter().filter(|link| !self.is_common[link.other]);
            let is_hall = |usage: Use| matches!(usage, Use::Entry | Use::Passage);
            let leads_on = inner().any(|it| it.is_door && is_hall(house.usage(it.other)))
                && inner().all(|it| {
                    is_hall(house.usage(it.other)) || house.usage(it.other) == Use::Service
                });
            let mut doors_nearby =
                around.clone().filter(|it| self.is_common[*it]).flat_map(|it| house.neighbours(it));
            let is_only = !doors_nearby.any(|it| unit_of.get(&it).is_some_and(|it| it.0 != *unit));
            leads_on && (is_only || around.clone().any(|it| house.usage(it) == Use::Entry))
        };
        let lone = house.all().filter(is_lone).collect();
        self.spread(lone);
    }
}

/// For each room of a connected piece, the parts that the piece falls into without it. This is
/// the depth-first search for articulation points, which takes one pass.
fn branches(house: &House, piece: &[usize]) -> Vec<(usize, Vec<Tally>)> {
    let place: FxHashMap<usize, usize> = piece.iter().copied().zip(0..).collect();
    let own = |at: usize| Tally::of([house.usage(piece[at])]);
    let (mut entered, mut low) = (vec![0; piece.len()], vec![1; piece.len()]);
    let mut below: Vec<Tally> = (0..piece.len()).map(own).collect();
    let mut parts = vec![Vec::new(); piece.len()];
    let (mut path, mut clock) = (vec![(0, house.neighbours(piece[0]))], 1);
    entered[0] = clock;
    while let Some((at, neighbours)) = path.last_mut() {
        let at = *at;
        match neighbours.find_map(|other| place.get(&other).copied()) {
            Some(next) if entered[next] > 0 => low[at] = low[at].min(entered[next]),
            Some(next) => {
                clock += 1;
                (entered[next], low[next]) = (clock, clock);
                path.push((next, house.neighbours(piece[next])));
            }
            None => {
                path.pop();
                let Some(&(parent, _)) = path.last() else { break };
                (low[parent], below[parent]) =
                    (low[parent].min(low[at]), below[parent] + below[at]);
                parts[parent].extend((low[at] >= entered[parent]).then_some(below[at]));
            }
        }
    }
    let with_rest = |(at, mut parts): (usize, Vec<Tally>)| {
        parts.push(parts.iter().fold(below[0] - own(at), |rest, part| rest - *part));
        (piece[at], parts)
    };
    parts.into_iter().enumerate().map(with_rest).collect()
}
