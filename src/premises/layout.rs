//! What the plan alone says: the dwellings and shops that lie behind the common circulation.

use super::circulation;
use super::house::{House, by_key};
use super::tally::Use;
use super::unit::Kind;

/// More living rooms to one kitchen make a hostel, or many homes whose kitchens are not named.
const MOST_LIVING_ROOMS: u32 = 9;
/// More rooms with no known name, and none that is a living room, make an office.
const MOST_UNNAMED_ROOMS: u32 = 6;

pub(super) struct Layout {
    pub is_common: Vec<bool>,
    /// The rooms that connect without passing through common ones.
    pub pieces: Vec<Vec<usize>>,
    pub piece_of: Vec<Option<usize>>,
    /// What each piece is, where the evidence suffices.
    pub kinds: Vec<Option<Kind>>,
}

impl Layout {
    pub fn new(house: &House) -> Self {
        let is_common = circulation::find(house);
        let pieces = circulation::pieces(house, &is_common, &Vec::from_iter(house.all()));
        let mut layout = Self { is_common, pieces, piece_of: Vec::new(), kinds: Vec::new() };
        layout.piece_of = vec![None; house.rooms.len()];
        for (position, piece) in layout.pieces.iter().enumerate() {
            piece.iter().for_each(|room| layout.piece_of[*room] = Some(position));
        }
        layout.join_presumed_homes(house);
        layout.attach_summer_rooms(house);
        layout.attach_other_levels(house);
        layout.name_pieces(house);
        layout
    }

    pub fn touches_common(&self, house: &House, rooms: &[usize]) -> bool {
        rooms.iter().flat_map(|room| house.neighbours(*room)).any(|other| self.is_common[other])
    }

    /// Whether the rooms are entered from the common circulation, or by a hall from outside.
    pub fn has_front_door(&self, house: &House, rooms: &[usize]) -> bool {
        let is_way_in = |room: &usize| {
            house.rooms[*room].has_exit && matches!(house.usage(*room), Use::Entry | Use::Passage)
        };
        self.touches_common(house, rooms) || rooms.iter().any(is_way_in)
    }

    fn add(&mut self, piece: usize, rooms: Vec<usize>) {
        rooms.iter().for_each(|room| self.piece_of[*room] = Some(piece));
        self.pieces[piece].extend(rooms);
        self.pieces[piece].sort_unstable();
    }

    fn merge(&mut self, piece: usize, other: usize) {
        let rooms = std::mem::take(&mut self.pieces[other]);
        self.add(piece, rooms);
    }

    fn join_presumed_homes(&mut self, house: &House) {
        for rooms in by_key(house.all(), |room| house.rooms[room].home) {
            let Some(first) = rooms.iter().find_map(|room| self.piece_of[*room]) else { continue };
            for room in rooms {
                if let Some(other) = self.piece_of[room].filter(|it| *it != first) {
                    self.merge(first, other);
                }
            }
        }
    }

    /// A balcony belongs to the one unit that opens onto it, as does a store that lies beyond it.
    fn attach_summer_rooms(&mut self, house: &House) {
        let summer: Vec<usize> = house.all().filter(|it| house.usage(*it) == Use::Summer).collect();
        for &room in &summer {
            let mut around = Vec::from_iter(
                house
                    .neighbours(room)
                    .filter(|it| house.usage(*it) != Use::Summer)
                    .filter_map(|it| self.piece_of[it]),
            );
            around.sort_unstable();
            around.dedup();
            let is_unit = |piece: &usize| {
                let tally = house.tally(&self.pieces[*piece]);
                tally.is_home()
                    || tally.is_suite()
                    || tally.is_workplace()
                    || house.is_presumed_home(&self.pieces[*piece])
            };
            let (units, others): (Vec<usize>, Vec<usize>) =
                around.iter().copied().partition(is_unit);
            let ((&[owner], _) | (&[], &[owner])) = (units.as_slice(), others.as_slice()) else {
                continue;
            };
            self.add(owner, vec![room]);
            for other in others.into_iter().filter(|other| *other != owner) {
                if !self.touches_common(house, &self.pieces[other]) {
                    self.merge(owner, other);
                }
            }
        }
        for room in summer {
            let is_beyond = house.neighbours(room).all(|it| house.usage(it) == Use::Summer);
            let mut owners = house.neighbours(room).filter_map(|it| self.piece_of[it]);
            if let Some(owner) = owners.next().filter(|it| is_beyond && owners.all(|o| o == *it)) {
                self.add(owner, vec![room]);
            }
        }
    }

    /// Rooms with no kitchen and no way in are the other level of the home that they stand over or
    /// under, whose stair is not modelled. Only a house has a cellar or an attic of its own.
    fn attach_other_levels(&mut self, house: &House) {
        for piece in 0..self.pieces.len() {
            let (rooms, tally) = (&self.pieces[piece], house.tally(&self.pieces[piece]));
            let is_enclosed = rooms.iter().any(|room| !house.rooms[*room].links.is_empty());
            if tally.kitchens() > 0
                || tally.is_workplace()
                || house.is_presumed_home(rooms)
                || !is_enclosed
                || self.has_front_door(house, rooms)
            {
                continue;
            }
            let is_host = |other: &usize| {
                let rooms = &self.pieces[*other];
                *other != piece
                    && house.tally(rooms).is_home()
                    && (tally.living() > 0 || !self.touches_common(house, rooms))
            };
            let stacked = rooms.iter().flat_map(|room| &house.stacked[*room]).copied();
            let hosts = by_key(stacked, |room| self.piece_of[room].filter(is_host));
            let lowest =
                hosts.iter().map(|it| house.rooms[it[0]].elevation).fold(f64::MAX, f64::min);
            let mut nearest = hosts.iter().filter(|it| house.rooms[it[0]].elevation < lowest + 1.0);
            if let (Some(host), None) = (nearest.next(), nearest.next()) {
                self.merge(self.piece_of[host[0]].unwrap_or(piece), piece);
            }
        }
    }

    fn name_pieces(&mut self, house: &House) {
        if let Some(rooms) = self.private_house(house) {
            self.piece_of.fill(None);
            (self.pieces, self.kinds) = (vec![Vec::new()], vec![Some(Kind::Apartment)]);
            return self.add(0, rooms);
        }
        let is_block = self.pieces.iter().any(|rooms| self.is_dwelling(house, rooms, false));
        let above = house.rooms.iter().filter(|room| room.is_above);
        let street = above.map(|room| room.elevation).fold(f64::MAX, f64::min);
        let is_at_street_level = |room: &usize| (house.rooms[*room].elevation - street).abs() < 1.5;
        let kind = |rooms: &Vec<usize>| {
            if self.is_dwelling(house, rooms, is_block) {
                return Some(Kind::Apartment);
            }
            let (tally, has_exit) =
                (house.tally(rooms), rooms.iter().any(|it| house.rooms[*it].has_exit));
            let is_inside = self.touches_common(house, rooms);
            // Nothing on the plan of an office building says which floors have one tenant.
            let is_apart = match is_block {
                true => has_exit || is_inside,
                false => has_exit && !is_inside && rooms.iter().all(is_at_street_level),
            };
            (tally.is_workplace() && tally.has(&[Use::Trade, Use::Office]) && is_apart)
                .then_some(Kind::Commercial)
        };
        self.kinds = self.pieces.iter().map(kind).collect();
    }

    fn is_dwelling(&self, house: &House, rooms: &[usize], is_in_block: bool) -> bool {
        let tally = house.tally(rooms);
        if tally.is_workplace() || tally.living() > MOST_LIVING_ROOMS * tally.kitchens().max(2) {
            return false;
        }
        if house.is_presumed_home(rooms) {
            return true;
        }
        if tally.living() > 0 {
            let is_served = tally.is_suite() || tally.has(&[Use::Entry]);
            return tally.kitchens() > 0 && rooms.len() > 1
                || is_served && self.has_front_door(house, rooms);
        }
        // An office has a kitchen and a toilet too, but neither a bath nor an entrance hall.
        let is_like_neighbours = is_in_block
            && self.touches_common(house, rooms)
            && rooms.iter().all(|room| !house.rooms[*room].has_exit);
        tally.is_home()
            && tally.count(&[Use::Lounge, Use::Unknown]) <= MOST_UNNAMED_ROOMS
            && (tally.has(&[Use::Entry, Use::Bath]) || is_like_neighbours)
    }

    /// A building with one household's rooms and nothing common is one dwelling, whether or not its
    /// doors, stairs and landings are all modelled.
    fn private_house(&self, house: &House) -> Option<Vec<usize>> {
        let tally = house.tally(&Vec::from_iter(house.all()));
        let homes = self.pieces.iter().filter(|rooms| self.is_dwelling(house, rooms, false));
        let levels: Vec<_> = homes.map(|rooms| house.rooms[rooms[0]].storey).collect();
        let is_one_household = (1..=MOST_LIVING_ROOMS).contains(&tally.living())
            && tally.kitchens() <= 1
            && tally.count(&[Use::Entry]) <= 1 + tally.kitchens()
            && (tally.kitchens() == 1 || tally.sanitary() <= 1)
            && (tally.sanitary() > 0 || tally.has(&[Use::Entry]))
            && levels.len() <= 3
            && (1..levels.len()).all(|at| !levels[..at].contains(&levels[at]));
        let is_alone = !tally.has(&[Use::Trade])
            && !tally.is_workplace()
            && by_key(house.all(), |room| house.rooms[room].home).len() <= 1
            && !self.is_common.contains(&true)
            && house.rooms.iter().all(|room| room.stated.is_none());
        let lived_in = house.all().filter(|room| house.usage(*room).is_lived_in());
        let has_levels = by_key(lived_in, |room| house.rooms[room].storey).len() > 1;
        let is_own = |room: &usize| match house.usage(*room) {
            Use::Garage => false,
            Use::Stairwell | Use::Lobby => has_levels,
            _ => true,
        };
        (is_one_household && is_alone).then(|| house.all().filter(is_own).collect())
    }
}
