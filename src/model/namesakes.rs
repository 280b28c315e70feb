//! Buildings of different files that share a name or a GlobalId, and are not one: each is drawn at the
//! origin, so other rooms stand in the same place.

use std::collections::BTreeMap;

use super::problems::NAMESAKE_BUILDINGS;
use super::rows::{Element, Rows};
use crate::measure::scene::{Placed, Role};
use crate::values::plan::{contains, ring_area};

/// So many rooms of a building tell as much as all.
const SAMPLE: usize = 200;
/// Of two typical rooms. Areas of floors and flats, in a file of their own, lie over rooms and are far larger.
const LIKE_SIZE: f64 = 2.5;

#[derive(Default)]
struct Contents<'a> {
    /// Each with its area.
    rooms: Vec<(&'a Element, &'a Placed, f64)>,
    has_walls: bool,
}

impl Contents<'_> {
    fn typical_area(&self) -> f64 {
        let mut areas = Vec::from_iter(self.rooms.iter().map(|it| it.2));
        areas.sort_by(f64::total_cmp);
        areas.get(areas.len() / 2).copied().unwrap_or_default()
    }

    /// Whether most of the rooms that stand in the other's differ from those. Another discipline
    /// repeats the architect's rooms under its own numbers, but has no walls.
    fn clashes_with(&self, other: &Self) -> bool {
        let (mut met, mut different) = (0, 0);
        let sample = Vec::from_iter(self.rooms.iter().step_by(self.rooms.len() / SAMPLE + 1));
        for (element, body, area) in &sample {
            let ([x, y, _], floor) = (body.centre(), body.levels()[0]);
            let level = || other.rooms.iter().filter(|it| (it.1.levels()[0] - floor).abs() < 1.5);
            let is_same = |(theirs, room, size): &(&Element, &Placed, f64)| {
                let is_renamed = theirs.name != element.name && theirs.guid != element.guid;
                (room.centre()[0] - x).hypot(room.centre()[1] - y) < 0.5
                    && (size - area).abs() < 0.2 * area
                    && !(is_renamed && self.has_walls && other.has_walls)
            };
            if level().any(is_same) {
                met += 1;
            } else if level().any(|it| contains(&it.1.outline, [x, y])) {
                (met, different) = (met + 1, different + 1);
            }
        }
        let ratio = self.typical_area() / other.typical_area();
        4 * met > sample.len()
            && 2 * different > met
            && (1.0 / LIKE_SIZE..LIKE_SIZE).contains(&ratio)
    }
}

/// Undoes the merging of such buildings, and adds to each one's name that of its file.
pub(super) fn tell_apart(rows: &mut Rows) {
    let elements = &rows.elements;
    if !elements.iter().any(|it| it.class == "IfcBuilding" && it.same_as.is_some()) {
        return;
    }
    let mut contents = BTreeMap::<u32, Contents>::new();
    for member in &rows.bodies {
        let (element, body) = (&elements[member.key as usize], &*member.body);
        let Some(own) = element.place.building.map(|key| contents.entry(key).or_default()) else {
            continue;
        };
        own.has_walls |= body.role == Role::Wall;
        if body.role == Role::Room {
            own.rooms.push((element, body, body.outline.iter().map(ring_area).sum()));
        }
    }
    // For each name, its buildings, each with its deliveries.
    let mut namesakes = BTreeMap::<u32, Vec<Vec<u32>>>::new();
    for (&key, own) in contents.iter().filter(|it| !it.1.rooms.is_empty()) {
        let buildings = namesakes.entry(elements[key as usize].same_as.unwrap_or(key)).or_default();
        let clashes =
            |other: &u32| own.clashes_with(&contents[other]) || contents[other].clashes_with(own);
        match buildings.iter_mut().find(|deliveries| !deliveries.iter().any(clashes)) {
            Some(deliveries) => deliveries.push(key),
            None => buildings.push(vec![key]),
        }
    }
    for (first, buildings) in namesakes.into_iter().filter(|it| it.1.len() > 1) {
        part(rows, first, &buildings);
    }
}

fn part(rows: &mut Rows, first: u32, buildings: &[Vec<u32>]) {
    let name = rows.elements[first as usize].name.clone().unwrap_or("Здание".to_owned());
    let file = |key: u32| &rows.files[rows.elements[key as usize].file as usize].name;
    let is_namesake =
        |key: &u32| *key == first || rows.elements[*key as usize].same_as == Some(first);
    // A file with no rooms goes with the building whose file is named most like it.
    let likeness = |a: u32, b: u32| {
        let (own, theirs) = (file(a), file(b));
        let start = own.chars().zip(theirs.chars()).take_while(|(a, b)| a == b).count();
        start + own.chars().rev().zip(theirs.chars().rev()).take_while(|(a, b)| a == b).count()
    };
    let home = |key: u32| {
        let own = buildings.iter().position(|it| it.contains(&key));
        own.or_else(|| (0..buildings.len()).rev().max_by_key(|at| likeness(key, buildings[*at][0])))
    };
    let mut groups = vec![Vec::new(); buildings.len()];
    for key in (0..rows.elements.len() as u32).filter(is_namesake) {
        groups[home(key).unwrap_or_default()].push(key);
    }
    let files =
        |group: &Vec<u32>| Vec::from_iter(group.iter().map(|it| file(*it).as_str())).join(", ");
    let message = format!(
        "зданий с именем «{name}» несколько, и в одном месте у них разные помещения; они учтены отдельно: {}",
        Vec::from_iter(groups.iter().map(files)).join("; ")
    );
    let mut names = Vec::<String>::new();
    for deliveries in buildings {
        let stem = file(deliveries[0]).rsplit_once('.').map_or("", |it| it.0);
        let own = format!("{name} ({stem})");
        names.push(if names.contains(&own) { format!("{own} {}", names.len() + 1) } else { own });
    }
    for (group, name) in groups.iter().zip(names) {
        for key in group {
            let element = &mut rows.elements[*key as usize];
            (element.name, element.same_as) =
                (Some(name.clone()), Some(group[0]).filter(|it| it != key));
        }
    }
    let (key, elements) = (buildings[1][0], &rows.elements);
    rows.problems.push(NAMESAKE_BUILDINGS.at(elements[key as usize].file, Some(key), message));
}
