//! Dwellings and common circulation among rooms whose names say nothing.

use super::signs::{Fitting, Signs};
use crate::premises::house::{House, by_key, groups};
use crate::premises::tally::Use;
use crate::premises::unit::Kind;

/// No household has more rooms.
const MOST_ROOMS: usize = 30;
/// A bathroom or a store is no larger, in m².
const SMALL: f64 = 13.0;
/// In m², where no fitting says that the rooms are a dwelling.
const FLAT: std::ops::Range<f64> = 17.0..250.0;
const HOUSE: std::ops::Range<f64> = 35.0..450.0;
const SHOP: f64 = 28.0;
const LARGEST_ROOM: f64 = 110.0;

pub(super) struct Home {
    pub rooms: Vec<usize>,
    /// Whether so many of its rooms have no name that names cannot show it.
    pub is_unnamed: bool,
}

pub(super) struct Homes {
    /// Whether many of the building's rooms have no name. Among named ones, shape alone is thin evidence.
    pub is_unnamed: bool,
    pub is_common: Vec<bool>,
    /// The rooms that make shops and offices in a house of flats.
    pub is_trade: Vec<bool>,
    homes: Vec<Home>,
    home_of: Vec<Option<usize>>,
}

struct Search<'a> {
    house: &'a House,
    signs: &'a [Signs],
    is_common: Vec<bool>,
}

/// What lies behind the doors of a room.
#[derive(Default)]
struct Behind {
    flats: u32,
    /// Kitchens, bathrooms and rooms to live in that are of no flat.
    loose: u32,
    /// Ways to the street, to a stair, or to the rest of the building.
    ways_on: u32,
}

impl Homes {
    pub fn find(house: &House, signs: &[Signs]) -> Self {
        let is_common = house
            .all()
            .map(|it| house.usage(it) == Use::Shared || signs[it].exposure == Some("gallery"))
            .collect();
        let mut search = Search { house, signs, is_common };
        search.mark_hubs();
        let mut homes = search.homes();
        if homes.is_empty() {
            search.is_common.fill(false);
        }
        search.mark_ways(&homes);
        homes.extend(by_key(house.all(), |it| search.stated_home(it)));
        let is_trade = search.trade(&homes);
        let mut home_of = vec![None; house.rooms.len()];
        for (at, rooms) in homes.iter().enumerate() {
            rooms.iter().for_each(|room| home_of[*room] = Some(at));
        }
        let home = |rooms: Vec<usize>| {
            let unnamed = rooms.iter().filter(|it| signs[**it].is_unnamed).count();
            Home { is_unnamed: 3 * unnamed > rooms.len(), rooms }
        };
        Self {
            is_unnamed: 3 * signs.iter().filter(|it| it.is_unnamed).count() > signs.len(),
            is_trade,
            is_common: search.is_common,
            homes: homes.into_iter().map(home).collect(),
            home_of,
        }
    }

    pub fn home_of(&self, room: usize) -> Option<&Home> {
        self.home_of[room].map(|at| &self.homes[at])
    }
}

impl Search<'_> {
    fn stated_home(&self, room: usize) -> Option<u32> {
        self.house.rooms[room]
            .stated
            .as_ref()
            .filter(|it| it.kind == Kind::Apartment)
            .map(|it| it.unit)
    }

    fn count(&self, rooms: &[usize], test: impl Fn(&Signs) -> bool) -> usize {
        rooms.iter().filter(|it| test(&self.signs[**it])).count()
    }

    fn is_inner(&self, room: usize) -> bool {
        !self.is_common[room]
            && !self.signs[room].is_summer()
            && self.house.usage(room) != Use::Garage
    }

    fn may_be_common(&self, room: usize) -> bool {
        let (own, usage) = (&self.signs[room], self.house.usage(room));
        self.house.rooms[room].stated.is_none()
            && (own.is_unnamed || usage.is_circulation())
            && !(own.is_kitchen()
                || own.is_sanitary()
                || own.is_summer()
                || own.has(&[Fitting::Bed]))
    }

    fn is_workplace(&self, rooms: &[usize]) -> bool {
        let all = |fitting| rooms.iter().map(|it| self.signs[*it].count(fitting)).sum::<u32>();
        self.house.tally(rooms).is_workplace()
            || all(Fitting::Desk) > 2 + all(Fitting::Bed)
            || all(Fitting::Toilet) > 2 + 2 * all(Fitting::Bath)
    }

    /// By its fittings or names. An office has a sink and a toilet too, but no stove, bath or bed.
    fn is_furnished_home(&self, rooms: &[usize]) -> bool {
        let (kitchens, wet) =
            (self.count(rooms, Signs::is_kitchen), self.count(rooms, Signs::is_sanitary));
        let tally = self.house.tally(rooms);
        let has = |fitting| self.count(rooms, |it| it.has(&[fitting])) > 0;
        let has_bed = has(Fitting::Bed) || tally.living() > 0;
        let has_bath = has(Fitting::Bath) || tally.has(&[Use::Bath]);
        let lit = self.count(rooms, Signs::may_be_lived_in);
        (2..=MOST_ROOMS).contains(&rooms.len())
            && kitchens <= 2
            && lit <= 12
            && !self.is_workplace(rooms)
            && match kitchens {
                0 => has_bed && wet > 0 && rooms.len() > 2,
                _ => {
                    wet > 0 && (has(Fitting::Stove) || has_bed || has_bath)
                        || has_bed && rooms.len() > 2
                }
            }
    }

    /// By its plan: a hall, some rooms with windows, and a small one without.
    /// Among known flats, that one may have a window too.
    fn is_like_flat(&self, rooms: &[usize], is_among_flats: bool) -> bool {
        let is_bath = |it: &Signs| {
            it.is_sanitary() || it.area < SMALL && (is_among_flats || !it.has_daylight())
        };
        let has_bath = self.count(rooms, |it| it.has(&[Fitting::Bath])) > 0;
        let is_dead_end = |room: &&usize| self.house.rooms[**room].links.len() == 1;
        (if has_bath { 2 } else { 3 }..=MOST_ROOMS / 2).contains(&rooms.len())
            && (1..=7).contains(&self.count(rooms, Signs::may_be_lived_in))
            && self.count(rooms, Signs::is_kitchen) <= 1
            && rooms.iter().filter(is_dead_end).any(|it| is_bath(&self.signs[*it]))
            && FLAT.contains(&rooms.iter().map(|it| self.signs[*it].area).sum())
            && !self.is_workplace(rooms)
    }

    /// By its plan: a few rooms of a house's sizes behind a door from the street.
    fn is_like_house(&self, rooms: &[usize]) -> bool {
        (4..=MOST_ROOMS - 5).contains(&rooms.len())
            && (2..=11).contains(&self.count(rooms, Signs::may_be_lived_in))
            && self.count(rooms, |it| it.has_street_door) > 0
            && self.count(rooms, |it| it.area < SMALL) > 0
            && self.count(rooms, |it| it.area > LARGEST_ROOM) == 0
            && 3 * self.count(rooms, |it| it.is_unnamed) > rooms.len()
            && HOUSE.contains(&rooms.iter().map(|it| self.signs[*it].area).sum())
            && !self.is_workplace(rooms)
    }

    /// The rooms that are reached from one without passing some others. It stops past a household's size.
    fn reached(&self, first: usize, barred: &[usize]) -> Vec<usize> {
        let (mut rooms, mut at) = (vec![first], 0);
        while let Some(&room) = rooms.get(at).filter(|_| rooms.len() <= MOST_ROOMS) {
            for other in self.house.neighbours(room) {
                if self.is_inner(other) && !barred.contains(&other) && !rooms.contains(&other) {
                    rooms.push(other);
                }
            }
            at += 1;
        }
        rooms
    }

    fn behind(&self, hub: &[usize], is_among_flats: bool) -> Behind {
        let (mut behind, mut seen) = (Behind::default(), Vec::new());
        behind.ways_on = self.count(hub, |it| it.has_street_door) as u32;
        for other in
            hub.iter().flat_map(|it| self.house.neighbours(*it)).filter(|it| !hub.contains(it))
        {
            if !self.is_inner(other) {
                behind.ways_on += u32::from(self.is_common[other]);
                continue;
            } else if seen.contains(&other) {
                continue;
            }
            let rooms = self.reached(other, hub);
            let is_private =
                |it: &Signs| it.is_kitchen() || it.is_sanitary() || it.may_be_lived_in();
            let is_public = |room: &usize| {
                self.house.neighbours(*room).any(|it| self.is_common[it] && !hub.contains(&it))
            };
            let is_flat = || {
                self.stated_home(other).is_some()
                    || self.count(&rooms, Signs::is_kitchen) == 1 && self.is_furnished_home(&rooms)
                    // A bedroom with its own bathroom is entered by the bedroom, and a flat by its hall.
                    || self.is_like_flat(&rooms, is_among_flats) && (!self.signs[other].has_daylight() || self.house.rooms[other].links.len() > 2 + usize::from(!is_among_flats))
            };
            match () {
                () if rooms.len() > MOST_ROOMS || rooms.iter().any(is_public) => {
                    behind.ways_on += 1
                }
                () if is_flat() => behind.flats += 1,
                () if self.signs[other].has_stair()
                    || self.count(&rooms, Signs::is_kitchen) > 1 =>
                {
                    behind.ways_on += 1
                }
                // The way out, through a lobby.
                () if rooms.len() <= 3
                    && self.count(&rooms, |it| it.has_street_door) > 0
                    && self.count(&rooms, |it| {
                        it.is_kitchen() || it.is_sanitary() || it.area > 20.0
                    }) == 0 =>
                {
                    behind.ways_on += 1
                }
                () => behind.loose += u32::from(self.count(&rooms, is_private) > 0),
            }
            seen.extend(rooms);
        }
        behind
    }

    /// A room is common when several flats open from it, and hardly any lone room. The rooms of
    /// one stair count as one.
    fn mark_hubs(&mut self) {
        let house = self.house;
        let candidates = Vec::from_iter(house.all().filter(|it| self.may_be_common(*it)));
        let stairs =
            Vec::from_iter(candidates.iter().copied().filter(|it| self.signs[*it].has_stair()));
        let on_stair = |room: usize| {
            let linked = house
                .neighbours(room)
                .filter(move |it| house.rooms[*it].storey != house.rooms[room].storey);
            linked.chain(house.stacked[room].iter().copied())
        };
        let mut hubs = groups(&stairs, on_stair);
        let passages = candidates.iter().filter(|it| house.rooms[**it].links.len() > 1);
        hubs.extend(passages.map(|it| vec![*it]));
        for round in 0..4 {
            let is_hub = |hub: &&Vec<usize>| {
                let Behind { flats, loose, ways_on } = self.behind(hub, round > 0);
                let is_stair = self.count(hub, |it| it.has_stair() || it.has(&[Fitting::Lift])) > 0;
                let is_joined =
                    || hub.iter().flat_map(|it| house.neighbours(*it)).any(|it| self.is_common[it]);
                let is_stacked =
                    || hub.iter().flat_map(|it| &house.stacked[*it]).any(|it| self.is_common[*it]);
                match flats {
                    0 => false,
                    // A flat's own hall has one way on: its front door.
                    1 => round > 0 && loose == 0 && is_joined() && (ways_on > 1 || is_stair),
                    _ if round > 0 && (is_joined() || is_stacked()) => true,
                    2 => loose == 0,
                    _ => flats > loose,
                }
            };
            let found = Vec::from_iter(hubs.iter().filter(is_hub).flatten().copied());
            found.iter().for_each(|it| self.is_common[*it] = true);
            hubs.retain(|hub| hub.iter().any(|it| !self.is_common[*it]));
            if !self.is_common.contains(&true) {
                break;
            }
        }
    }

    fn touches_common(&self, rooms: &[usize]) -> bool {
        rooms.iter().flat_map(|it| self.house.neighbours(*it)).any(|it| self.is_common[it])
    }

    /// A level with no way in belongs to the one group of rooms over or under it.
    fn pieces(&self) -> Vec<Vec<usize>> {
        let house = self.house;
        let free = house.all().filter(|it| self.is_inner(*it) && house.rooms[*it].stated.is_none());
        let mut pieces = house.connected(&Vec::from_iter(free));
        let mut piece_of = vec![None; house.rooms.len()];
        for (at, rooms) in pieces.iter().enumerate() {
            rooms.iter().for_each(|room| piece_of[*room] = Some(at));
        }
        for at in 0..pieces.len() {
            let rooms = &pieces[at];
            let has_way_in =
                self.touches_common(rooms) || self.count(rooms, |it| it.has_street_door) > 0;
            if has_way_in || rooms.len() < 2 || self.count(rooms, Signs::is_kitchen) > 0 {
                continue;
            }
            let is_host = |other: &usize| *other != at && !self.touches_common(&pieces[*other]);
            let stacked = rooms.iter().flat_map(|it| &house.stacked[*it]).copied();
            let hosts = by_key(stacked, |it| piece_of[it].filter(is_host));
            if let Some(host) =
                hosts.iter().max_by_key(|it| it.len()).and_then(|it| piece_of[it[0]])
            {
                let rooms = std::mem::take(&mut pieces[at]);
                rooms.iter().for_each(|room| piece_of[*room] = Some(host));
                pieces[host].extend(rooms);
            }
        }
        pieces
    }

    fn homes(&self) -> Vec<Vec<usize>> {
        let is_block = self.is_common.contains(&true);
        let pieces = self.pieces();
        let plain =
            pieces.iter().filter(|it| self.is_furnished_home(it) || self.is_like_flat(it, false));
        let has_flats = plain.count() > 1;
        let is_home = |rooms: &Vec<usize>| match is_block {
            // A shop has its door from the street.
            true => {
                self.is_like_flat(rooms, has_flats)
                    && self.touches_common(rooms)
                    && (self.count(rooms, |it| it.has_street_door) == 0
                        || self.count(rooms, |it| it.has(&[Fitting::Bath])) > 0)
            }
            false => self.is_like_house(rooms),
        };
        let (mut sure, others): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|it| self.is_furnished_home(it));
        let likely = Vec::from_iter(others.into_iter().filter(is_home));
        // Some suites of any office look like flats. In a house of flats, most rooms are in them.
        let lit = |rooms: &Vec<usize>| self.count(rooms, Signs::may_be_lived_in);
        let free = Vec::from_iter(self.house.all().filter(|it| self.stated_home(*it).is_none()));
        if 5 * sure.iter().chain(&likely).map(lit).sum::<usize>() >= 3 * lit(&free) {
            sure.extend(likely);
        }
        sure
    }

    /// In a house of flats, a large room with windows that is entered from the street alone.
    fn trade(&self, homes: &[Vec<usize>]) -> Vec<bool> {
        let mut is_trade = vec![false; self.house.rooms.len()];
        let mut is_free = Vec::from_iter(
            self.house.all().map(|it| self.is_inner(it) && self.signs[it].is_unnamed),
        );
        homes.iter().flatten().for_each(|it| is_free[*it] = false);
        let free = Vec::from_iter(self.house.all().filter(|it| is_free[*it] && homes.len() > 2));
        for rooms in self.house.connected(&free) {
            let is_apart =
                rooms.iter().flat_map(|it| self.house.neighbours(*it)).all(|it| is_free[it]);
            let is_domestic =
                |it: &Signs| it.has(&[Fitting::Bath, Fitting::Bed, Fitting::Gate, Fitting::Stair]);
            if is_apart
                && self.is_common.contains(&true)
                && self.count(&rooms, |it| it.has_street_door) > 0
                && self.count(&rooms, is_domestic) == 0
            {
                for room in rooms {
                    is_trade[room] =
                        self.signs[room].area > SHOP && self.signs[room].has_daylight();
                }
            }
        }
        is_trade
    }

    /// Outside the dwellings, what leads on from common rooms is common too.
    fn mark_ways(&mut self, homes: &[Vec<usize>]) {
        let house = self.house;
        let mut is_free = Vec::from_iter(house.all().map(|it| self.may_be_common(it)));
        homes.iter().flatten().for_each(|it| is_free[*it] = false);
        let mut waiting = Vec::from_iter(house.all().filter(|it| self.is_common[*it]));
        while let Some(room) = waiting.pop() {
            for other in house.neighbours(room) {
                let (own, links) = (&self.signs[other], house.rooms[other].links.len());
                let leads_on = own.has_stair()
                    || own.area < 40.0
                        && own.doors > 1
                        && (links > 1 || !own.may_be_lived_in() || own.area < SMALL);
                let is_gallery = own.is_summer()
                    && house.neighbours(other).all(|it| is_free[it] || self.is_common[it]);
                let is_private = || {
                    let rooms =
                        Vec::from_iter(house.neighbours(other).filter(|it| !self.is_common[*it]));
                    !own.has_stair()
                        && (self.count(&rooms, Signs::is_kitchen) > 0
                            || self.count(&rooms, |it| it.may_be_lived_in() && it.doors == 1) > 1)
                };
                if !self.is_common[other]
                    && (is_gallery || is_free[other] && leads_on && !is_private())
                {
                    self.is_common[other] = true;
                    waiting.push(other);
                }
            }
        }
    }
}
