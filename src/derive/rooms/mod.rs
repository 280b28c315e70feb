//! Rooms from what encloses them. docs/reference/rooms.md gives the method.

mod cells;
mod decks;
mod draft;
mod drawn;
mod fabric;
mod level;
mod section;
mod sides;

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use self::draft::{Draft, Sketch};
use self::fabric::Fabric;
use self::level::{Cell, index, near};
use super::buildings::Building;
use crate::measure::scene::Role;
use crate::model::derived::Derived;
use crate::model::rooms::{Enclosure, Void};
use crate::text::fold;

/// Levels nearer to each other are one.
const SAME_LEVEL: f64 = 0.5;
/// Rooms over each other have their floors at least this far apart.
const LEAST_STOREY: f64 = 1.8;
const MOST_LEVELS: usize = 300;

#[derive(Default)]
struct Found {
    sketches: Vec<Sketch>,
    enclosures: Vec<Enclosure>,
    voids: Vec<Void>,
}

pub(super) fn add(buildings: &[Building], derived: &mut Derived) {
    let find = |building| {
        let attempt = || Some(rooms(building, &Fabric::new(building)?));
        crate::runtime::panics::catch(attempt).ok().flatten()
    };
    let mut draft = Draft::default();
    for found in buildings.par_iter().filter_map(find).collect::<Vec<_>>() {
        draft.0.extend(found.sketches);
        derived.rooms.enclosures.extend(found.enclosures);
        derived.rooms.voids.extend(found.voids);
    }
    // A room of one building may stand in the walls of its neighbour too.
    derived.rooms.enclosures.sort_by_key(|it| it.element);
    derived.rooms.enclosures.dedup_by_key(|it| it.element);
    if !draft.0.is_empty() {
        derived.room_source = Some(Box::new(draft));
    }
}

/// The storeys and the sills of doors, those with the most doors first. A split level or a
/// misplaced storey shows by its doors alone.
fn levels(building: &Building, fabric: &Fabric) -> Vec<f64> {
    let doors = fabric.fillings.iter().filter(|it| it.is_door && it.levels[1] - it.levels[0] > 1.7);
    let mut sills = BTreeMap::<i64, (f64, usize)>::new();
    for sill in doors.map(|it| it.levels[0]) {
        sills.entry((sill * 20.0).round() as i64).or_insert((sill, 0)).1 += 1;
    }
    let storeys = building.storeys.iter().map(|it| (building.datum.unwrap_or_default() + it.1, 0));
    let mut candidates = Vec::from_iter(sills.into_values().chain(storeys));
    candidates.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.total_cmp(&b.0)));
    let mut levels = Vec::<f64>::new();
    for (level, _) in candidates {
        let is_new = levels.iter().all(|it| (it - level).abs() > SAME_LEVEL);
        levels.extend((is_new && levels.len() < MOST_LEVELS).then_some(level));
    }
    levels
}

/// The nearest storey, else the one that the walls of the level are in.
fn storey_at(building: &Building, fabric: &Fabric, level: f64) -> Option<u32> {
    let distance = |it: &(u32, f64)| (building.datum.unwrap_or_default() + it.1 - level).abs();
    let nearest = building.storeys.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    let by_walls = || {
        let mut counts = BTreeMap::<u32, usize>::new();
        let walls = fabric.uprights.iter().filter(|it| (it.body.levels()[0] - level).abs() < 1.0);
        let places = walls.map(|it| building.element(it.key).place);
        for storey in
            places.filter(|it| it.building == Some(building.key)).filter_map(|it| it.storey)
        {
            *counts.entry(storey).or_default() += 1;
        }
        counts.into_iter().max_by_key(|it| it.1).map(|it| it.0)
    };
    let key = |it: &(u32, f64)| it.0;
    nearest.filter(|it| distance(it) < 0.7).map(key).or_else(by_walls).or(nearest.map(key))
}

/// The storeys with rooms that have no body, or have it on another level. Any cell may be one of them.
fn closed_storeys(building: &Building, fabric: &Fabric) -> FxHashSet<Option<u32>> {
    let bodies = building.members.iter().filter(|it| it.body.role == Role::Room);
    let placed =
        FxHashSet::from_iter(bodies.filter(|it| !it.body.outline.is_empty()).map(|it| it.key));
    let spaces = building.evidence.elements.iter().zip(0..).filter(|(it, key)| {
        it.class == "IfcSpace"
            && it.same_as.is_none()
            && it.place.building == Some(building.key)
            && it.predefined_type.as_deref() != Some("GFA")
            && !placed.contains(key)
    });
    let is_astray = |space: &&fabric::Space| {
        let own = building.storeys.iter().find(|it| Some(it.0) == space.storey);
        let level = own.map(|it| building.datum.unwrap_or_default() + it.1);
        space.levels[1] - space.levels[0] < 1.0
            || level.is_some_and(|it| (it - space.levels[0]).abs() > 2.4)
    };
    let astray = fabric.spaces.iter().filter(is_astray).filter(|it| it.plan.size() > 2.0);
    spaces.map(|it| it.0.place.storey).chain(astray.map(|it| it.storey)).collect()
}

/// Where no door joins any two cells, the inner doors were not exported, and size alone tells a
/// room from a shaft.
fn admit_doorless(cells: &mut [Vec<Cell>]) {
    if cells.iter().flatten().all(|it| it.neighbours.is_empty()) {
        let closed = cells.iter_mut().flatten().filter(|it| it.flaw == Some("closed"));
        closed
            .filter(|it| it.plan.size() > 6.0 && !it.plan.grown(-1.0).is_empty())
            .for_each(|it| it.flaw = None);
    }
}

/// Gives a cell the flaw that `verdict` names, if a cell of the same plan on any level has `flaw`.
fn follow_other_levels(
    cells: &mut [Vec<Cell>],
    flaw: &str,
    verdict: impl Fn(&Cell) -> Option<Option<&'static str>>,
) {
    let known = Vec::from_iter(
        cells.iter().flatten().filter(|it| it.flaw == Some(flaw)).map(|it| it.plan.clone()),
    );
    let index = index(known.iter());
    for cell in cells.iter_mut().flatten() {
        let Some(flaw) = verdict(cell) else { continue };
        let is_same = |at: usize| {
            known[at].and(&cell.plan).size() > 0.9 * known[at].size().max(cell.plan.size())
        };
        if near(&index, cell.plan.extent()).into_iter().any(is_same) {
            cell.flaw = flaw;
        }
    }
}

/// A place is found again from a level beside its own, and the level with more doors has it.
fn drop_repeats(levels: &[f64], cells: &mut [Vec<Cell>]) {
    for at in 1..levels.len() {
        let (earlier, own) = cells.split_at_mut(at);
        let beside = earlier
            .iter()
            .zip(levels)
            .filter(|it| (it.1 - levels[at]).abs() < 2.0 * LEAST_STOREY - 0.9);
        let taken =
            Vec::from_iter(beside.flat_map(|it| it.0).filter(|it| {
                it.flaw.is_none_or(|it| it != "void" && it != "outdoors" && it != "low")
            }));
        let index = index(taken.iter().map(|it| &it.plan));
        for cell in &mut own[0] {
            let is_repeat = |other: &Cell| {
                (other.floor - cell.floor).abs() < LEAST_STOREY
                    && (cell.flaw.is_some()
                        || other.flaw.is_none_or(|it| it == "drawn" || it == "omitted"))
                    && other.plan.and(&cell.plan).size()
                        > 0.3 * cell.plan.size().min(other.plan.size())
            };
            if near(&index, cell.plan.extent()).into_iter().any(|at| is_repeat(taken[at])) {
                cell.flaw = Some("repeat");
            }
        }
    }
}

fn rooms(building: &Building, fabric: &Fabric) -> Found {
    let (levels, closed) = (levels(building, fabric), closed_storeys(building, fabric));
    let storeys = Vec::from_iter(levels.iter().map(|it| storey_at(building, fabric, *it)));
    let known = cells::Known::default();
    let of_level = |(level, storey): (&f64, &Option<u32>)| {
        let next = levels.iter().copied().filter(|it| *it > level + 2.2).reduce(f64::min);
        let mut cells = level::cells(fabric, &known, *level, next);
        let enclosures =
            drawn::yield_to(&fabric.spaces, &mut cells, *level, closed.contains(storey));
        (cells, enclosures)
    };
    let (mut cells, enclosures): (Vec<_>, Vec<_>) =
        levels.par_iter().zip(&storeys).map(of_level).unzip();
    if fabric.spaces.is_empty() && !fabric.fillings.is_empty() {
        admit_doorless(&mut cells);
    }
    // A lift's shaft has a floor at its pit, and a typical floor shows what its author left out of another.
    follow_other_levels(&mut cells, "shaft", |it| {
        (it.may_be_shaft && it.flaw.is_none()).then_some(Some("shaft"))
    });
    follow_other_levels(&mut cells, "drawn", |it| {
        (it.flaw == Some("omitted") && !it.may_be_shaft && !it.has_stair).then_some(None)
    });
    drop_repeats(&levels, &mut cells);
    let mut found =
        Found { enclosures: enclosures.into_iter().flatten().collect(), ..Found::default() };
    let mut by_storey = BTreeMap::<Option<u32>, Vec<Cell>>::new();
    for (cell, storey) in cells
        .into_iter()
        .zip(storeys)
        .flat_map(|(all, it)| all.into_iter().map(move |cell| (cell, it)))
    {
        match cell.flaw {
            None => by_storey.entry(storey).or_default().push(cell),
            Some(reason @ ("shaft" | "closed" | "low" | "omitted")) => found.voids.push(Void {
                building: building.key,
                storey,
                reason,
                area: cell.plan.size(),
                outline: fabric.grid.text(&cell.plan),
            }),
            Some(_) => {}
        }
    }
    let mut by_storey = Vec::from_iter(by_storey);
    by_storey.sort_by(|a, b| a.1[0].floor.total_cmp(&b.1[0].floor));
    // Places are counted from the building's corner, since a new export may shift the whole.
    let corners = fabric.uprights.iter().flat_map(|it| it.body.outline.iter().flatten());
    let corner =
        corners.map(|it| fabric.grid.point(*it)).reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]);
    let name = |key: Option<u32>| {
        fold(key.and_then(|it| building.element(it).name.as_deref()).unwrap_or_default())
    };
    let zero = building.datum.unwrap_or_default();
    let below = by_storey.iter().filter(|it| it.1[0].floor < zero - 1.5).count() as i64;
    for ((storey, mut cells), ordinal) in by_storey.into_iter().zip(1 - below..) {
        // Basements are «П01», «П02» and so on, downwards.
        let floor = if ordinal > 0 { ordinal.to_string() } else { format!("0{}", 1 - ordinal) };
        let place = |cell: &Cell| {
            let (extent, corner) = (cell.plan.extent(), corner.unwrap_or_default());
            [0, 1].map(|at| {
                (f64::midpoint(extent[at][0], extent[at][1]) - corner[at] + 0.0137).floor() as i64
            })
        };
        cells.sort_by_cached_key(|it| {
            (-place(it)[1], place(it)[0], (it.plan.size() * 100.0) as i64)
        });
        for (cell, number) in cells.into_iter().zip(1..) {
            found.sketches.push(Sketch {
                building: (building.key, name(Some(building.key))),
                storey: (storey, name(storey)),
                mark: format!("{:?}", place(&cell)),
                number: format!("П{floor}-{number}"),
                grid: fabric.grid,
                is_edited: false,
                cell,
            });
        }
    }
    found
}
