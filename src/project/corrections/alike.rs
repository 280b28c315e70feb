//! The places of a building that are like the one being corrected: the same apartment on other
//! floors, and its turned and mirrored copies.

use std::collections::{HashMap, HashSet};

use super::log::Room;

/// Copies of a room differ by rounding and by a finish or a duct, in metres and as a share.
const SAME_PLACE: f64 = 0.15;
const SAME_AREA: f64 = 0.02;
/// Less than any storey's height, and more than a balcony's step.
const SAME_LEVEL: f64 = 0.5;
/// Two rooms do not tell a copy from its mirror image.
const FEWEST_ROOMS: usize = 3;

/// Turns and mirrors about one room's centre, and moves that to another's.
#[derive(Clone, Copy)]
struct Motion {
    from: [f64; 3],
    to: [f64; 3],
    angle: f64,
    is_mirrored: bool,
}

impl Motion {
    /// The one that takes the first pair of points towards the second.
    fn new([from, towards]: [[f64; 3]; 2], [to, onto]: [[f64; 3]; 2], is_mirrored: bool) -> Self {
        let bearing = |a: [f64; 3], b: [f64; 3]| (b[1] - a[1]).atan2(b[0] - a[0]);
        let own = bearing(from, towards);
        Self {
            from,
            to,
            angle: bearing(to, onto) - if is_mirrored { -own } else { own },
            is_mirrored,
        }
    }

    fn apply(&self, point: [f64; 3]) -> [f64; 3] {
        let [x, y, z] = [0, 1, 2].map(|axis| point[axis] - self.from[axis]);
        let (y, (sin, cos)) = (if self.is_mirrored { -y } else { y }, self.angle.sin_cos());
        [self.to[0] + x * cos - y * sin, self.to[1] + x * sin + y * cos, self.to[2] + z]
    }
}

/// One alike place.
pub(super) struct Alike<'a> {
    motion: Motion,
    /// By the key of each room of the original.
    rooms: HashMap<u32, &'a Room>,
}

impl<'a> Alike<'a> {
    pub fn room(&self, key: u32) -> Option<&'a Room> {
        self.rooms.get(&key).copied()
    }

    pub fn point(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [x, y, _] = self.motion.apply([x, y, 0.0]);
        [x, y]
    }
}

type Placed<'a> = (&'a Room, [f64; 3]);

fn distance(a: [f64; 3], b: [f64; 3]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The rooms that could be copies of one, from west to east.
struct Copies<'a>(Vec<Placed<'a>>);

impl<'a> Copies<'a> {
    fn of(room: &Room, all: &[Placed<'a>]) -> Self {
        let is_copy = |other: &Room| {
            let areas = room.area.zip(other.area);
            (other.building, &other.name) == (room.building, &room.name)
                && other.outline.is_some() == room.outline.is_some()
                && areas.is_some_and(|(a, b)| (a - b).abs() <= SAME_AREA * a + 0.01)
        };
        let mut copies = Vec::from_iter(all.iter().copied().filter(|it| is_copy(it.0)));
        copies.sort_by(|a, b| a.1[0].total_cmp(&b.1[0]));
        Self(copies)
    }

    /// Those on the point's level that are this far from it.
    fn around(&self, point: [f64; 3], far: f64) -> impl Iterator<Item = &Placed<'a>> {
        let first = self.0.partition_point(|it| it.1[0] < point[0] - far - SAME_PLACE);
        let near =
            self.0[first..].iter().take_while(move |it| it.1[0] <= point[0] + far + SAME_PLACE);
        near.filter(move |(_, own)| {
            (own[2] - point[2]).abs() < SAME_LEVEL
                && (distance(*own, point) - far).abs() < SAME_PLACE
        })
    }
}

/// The rooms that must all be alike: those meant, the rest of their units, and their nearest
/// neighbours where these are too few.
fn surroundings<'a>(all: &[Placed<'a>], meant: &[&Room]) -> Option<Vec<Placed<'a>>> {
    let keys = HashSet::<_>::from_iter(meant.iter().map(|it| it.element));
    let units = HashSet::<_>::from_iter(meant.iter().filter_map(|it| it.unit));
    let (mut own, mut others): (Vec<_>, Vec<_>) = all.iter().copied().partition(|(room, _)| {
        keys.contains(&room.element) || room.unit.is_some_and(|it| units.contains(&it))
    });
    let &(first, centre) = own.iter().find(|it| keys.contains(&it.0.element))?;
    others.retain(|it| it.0.building == first.building && (it.1[2] - centre[2]).abs() < SAME_LEVEL);
    others.sort_by(|a, b| distance(a.1, centre).total_cmp(&distance(b.1, centre)));
    let lacking = FEWEST_ROOMS.saturating_sub(own.len());
    own.extend(others.into_iter().take(lacking));
    meant.iter().all(|it| it.centre().is_some()).then_some(own)
}

/// Rooms of one unit have copies in one unit, and rooms of none in none.
fn keeps_units(pairs: &[(&Room, &Room)]) -> bool {
    let units = HashSet::<_>::from_iter(pairs.iter().map(|(own, copy)| (own.unit, copy.unit)));
    let (own, copied): (HashSet<_>, HashSet<_>) = units.iter().copied().unzip();
    [own.len(), copied.len()] == [units.len(); 2]
        && units.iter().all(|(own, copy)| own.is_some() == copy.is_some())
}

/// No room is meant in two of them, and the original is not among them.
pub(super) fn alike_places<'a>(all: &'a [Room], meant: &[&Room]) -> Vec<Alike<'a>> {
    let all = Vec::from_iter(all.iter().filter_map(|it| Some((it, it.centre()?))));
    let Some(rooms) = surroundings(&all, meant) else { return Vec::new() };
    let copies = Vec::from_iter(rooms.iter().map(|it| Copies::of(it.0, &all)));
    let from = rooms[0].1;
    let far = |at: &usize| distance(rooms[*at].1, from);
    let farthest = (0..rooms.len()).max_by(|a, b| far(a).total_cmp(&far(b))).unwrap_or_default();
    let towards = rooms[farthest].1;
    let place = |motion: Motion| {
        let copy = |(it, copies): (&Placed<'a>, &Copies<'a>)| {
            Some((it.0, copies.around(motion.apply(it.1), 0.0).next()?.0))
        };
        let pairs: Vec<_> = rooms.iter().zip(&copies).map(copy).collect::<Option<_>>()?;
        let rooms = pairs.iter().map(|(own, copy)| (own.element, *copy)).collect();
        keeps_units(&pairs).then_some(Alike { motion, rooms })
    };
    let mut places = Vec::new();
    for &(_, to) in &copies[0].0 {
        let level = [to[0], to[1], to[2] + towards[2] - from[2]];
        for &(_, onto) in copies[farthest].around(level, far(&farthest)) {
            let motions = [false, true].map(|it| Motion::new([from, towards], [to, onto], it));
            places.extend(motions.into_iter().filter_map(place));
        }
    }
    // A symmetrical place fits in several ways, and the plainest is the one that was drawn.
    places.sort_by_key(|it| (it.motion.is_mirrored, it.motion.angle.cos() < 0.99));
    let mut taken = HashSet::<_>::from_iter(meant.iter().map(|it| it.element));
    places.retain(|place| {
        let own =
            Vec::from_iter(meant.iter().filter_map(|it| Some(place.room(it.element)?.element)));
        let is_free = own.iter().all(|it| !taken.contains(it));
        is_free.then(|| taken.extend(own)).is_some()
    });
    places
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// An L of three rooms, and a fourth in its corner.
    fn flat(unit: u32, place: impl Fn(f64, f64) -> [f64; 3]) -> Vec<Room> {
        let rooms = [(20.0, 0.0, 0.0), (9.0, 5.0, 0.0), (12.0, 0.0, 4.0), (4.0, 3.0, 3.0)];
        let room = |((area, x, y), at): ((f64, f64, f64), u32)| {
            let [x, y, z] = place(x, y);
            let room = json!({
                "element": 10 * unit + at, "unit": unit, "area": area, "x": x, "y": y, "z": z,
                "rests_on_label": false,
            });
            serde_json::from_value(room).unwrap()
        };
        rooms.into_iter().zip(0..).map(room).collect()
    }

    #[test]
    fn turned_and_mirrored_copies_are_alike_and_a_stretched_one_is_not() {
        let flats = [
            flat(1, |x, y| [x, y, 0.0]),
            flat(2, |x, y| [30.0 - x, y, 0.0]),
            flat(3, |x, y| [50.0 + 0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, 3.0]),
            flat(4, |x, y| [x, 1.2 * y, 6.0]),
        ];
        let all = Vec::from_iter(flats.into_iter().flatten());
        let found = Vec::from_iter(alike_places(&all, &[&all[1]]).iter().map(|place| {
            (place.room(11).unwrap().element, place.point([5.0, 1.0]).map(|it| (it * 10.0).round()))
        }));
        assert_eq!(found, [(31, [522.0, 46.0]), (21, [250.0, 10.0])]);
    }
}
