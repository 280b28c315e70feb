//! What a floor plan shows besides its rooms: the walls that are cut, and the symbols of doors,
//! windows, stairs and railings. Bodies are taken by their levels, whichever storey they are filed under.

mod openings;
mod stairs;

use std::hash::{Hash, Hasher};
use std::sync::Mutex;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHasher};

use super::buildings::Building;
use super::grid::Grid;
use crate::measure::area::{Area, Extent, REACH};
use crate::measure::scene::{Member, Placed, Role};
use crate::model::derived::Mark;
use crate::runtime::threads::lock;
use crate::values::number::round;
use crate::values::plan::{self, Ring};

/// Over the floor, in metres: above the sills and below the lintels.
const CUT: f64 = 1.2;
/// What ends lower than this over the floor is a kerb or a threshold.
const KERB: f64 = 0.3;
/// Storeys whose floors differ by less are the halves of one.
const LOWEST_STOREY: f64 = 1.8;
/// The height of a storey with none above or below it.
const USUAL_STOREY: f64 = 3.6;
/// How far around its own walls and rooms a storey's plan reaches, in metres.
const SURROUNDINGS: f64 = 3.0;
/// Narrower slits between walls are the modeller's, and would print as lines across the hatching.
const SLIT: f64 = 0.02;
/// A railing with more faces is drawn by its box.
const MOST_FACES: usize = 5000;

/// What a body is drawn as.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Wall,
    Glazing,
    Railing,
    Filling,
    Stair,
    Slab,
    Room,
}

/// The levels of a storey's floor, and of those below and above it.
#[derive(Clone, Copy)]
struct Levels {
    below: f64,
    floor: f64,
    above: f64,
}

/// One storey's bodies.
struct Storey<'a> {
    building: &'a Building<'a>,
    grid: Grid,
    levels: Levels,
    parts: Vec<(Part, &'a Member)>,
    known: &'a Known,
}

/// What the typical floors share, by a hash of what it is made from.
#[derive(Default)]
struct Known(Mutex<FxHashMap<u64, Area>>);

impl Known {
    fn get(&self, key: impl Hash, make: impl FnOnce() -> Area) -> Area {
        let key = hash(key);
        let known = lock(&self.0).get(&key).cloned();
        known.unwrap_or_else(|| {
            let made = make();
            lock(&self.0).insert(key, made.clone());
            made
        })
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = FxHasher::default();
    value.hash(&mut hasher);
    hasher.finish()
}

fn tenths_of_mm(length: f64) -> i64 {
    (length * 1e4).round() as i64
}

/// The same for the same rings in any order.
fn digest(rings: &[Ring]) -> Vec<u64> {
    let own = |ring: &Ring| hash(Vec::from_iter(ring.iter().flatten().map(|it| tenths_of_mm(*it))));
    let mut all = Vec::from_iter(rings.iter().map(own));
    all.sort_unstable();
    all
}

fn meet(a: Extent, b: Extent, margin: f64) -> bool {
    a.iter().zip(b).all(|(a, b)| a[0] <= b[1] + margin && b[0] <= a[1] + margin)
}

fn overlaps(body: &Placed, [low, high]: [f64; 2]) -> bool {
    body.levels()[0] < high && body.levels()[1] > low
}

fn closed(ring: &Ring) -> Ring {
    ring.iter().chain(ring.first()).copied().collect()
}

fn part_of(building: &Building, member: &Member) -> Option<Part> {
    let element = building.element(member.key);
    let whole = element.parent.map_or("", |it| &building.element(it).class);
    let is = |class: &str| element.class.starts_with(class);
    Some(match member.body.role {
        Role::Door | Role::Window => Part::Filling,
        Role::Stair => Part::Stair,
        Role::Room => Part::Room,
        _ if is("IfcRailing") => Part::Railing,
        _ if whole.starts_with("IfcStair") || whole.starts_with("IfcRamp") => {
            is("IfcSlab").then_some(Part::Stair)?
        }
        _ if element.predefined_type.as_deref() == Some("LANDING") => Part::Stair,
        _ if is("IfcCurtainWall") || is("IfcPlate") || whole == "IfcCurtainWall" => Part::Glazing,
        Role::Wall => Part::Wall,
        _ if is("IfcColumn") || is("IfcChimney") || whole.starts_with("IfcWall") => Part::Wall,
        _ if is("IfcSlab") => Part::Slab,
        _ => return None,
    })
}

pub(super) fn marks(building: &Building) -> Vec<Mark> {
    let parts = building.members.iter().filter_map(|it| Some((part_of(building, it)?, *it)));
    let mut parts = Vec::from_iter(parts);
    let grid = Grid::of(parts.iter().filter(|it| it.0 == Part::Wall).map(|it| &*it.1.body));
    let is_in_reach = |body: &Placed| {
        let corners = [0, 1].map(|end| grid.point(body.extent().map(|range| range[end])));
        corners.iter().flatten().all(|it| it.abs() < REACH / 2.0)
    };
    parts.retain(|it| is_in_reach(&it.1.body));
    let (floors, known) = (floors(building), Known::default());
    let of_storey = |&(key, floor, extent): &(u32, f64, Extent)| {
        let others = || floors.iter().filter(|it| meet(it.2, extent, 0.0)).map(|it| it.1);
        let below = others().filter(|it| *it < floor - LOWEST_STOREY).reduce(f64::max);
        let above = others().filter(|it| *it > floor + LOWEST_STOREY).reduce(f64::min);
        let levels = Levels {
            below: below.unwrap_or(floor - USUAL_STOREY),
            floor,
            above: above.unwrap_or(floor + USUAL_STOREY),
        };
        let is_near = |(_, member): &&(Part, &Member)| {
            overlaps(&member.body, [levels.below, levels.above])
                && meet(member.body.extent(), extent, SURROUNDINGS)
        };
        let parts = parts.iter().filter(is_near).copied().collect();
        let storey = Storey { building, grid, levels, parts, known: &known };
        (key, storey.digest(), storey)
    };
    let storeys: Vec<_> = floors.par_iter().map(of_storey).collect();
    let distinct = FxHashMap::from_iter(storeys.iter().rev().map(|(_, digest, it)| (*digest, it)));
    let drawn: FxHashMap<_, _> =
        distinct.into_par_iter().map(|(digest, it)| (digest, it.lines())).collect();
    let marks = storeys.iter().flat_map(|(key, digest, storey)| {
        drawn[digest].iter().map(|(kind, outline)| Mark {
            building: building.key,
            storey: *key,
            kind,
            level: storey.cut_level(),
            outline: outline.clone(),
        })
    });
    marks.collect()
}

/// Each storey that has walls or rooms of its own, with its floor's level and their extent.
fn floors(building: &Building) -> Vec<(u32, f64, Extent)> {
    let mut own = FxHashMap::<u32, Vec<&Placed>>::default();
    for member in &building.members {
        if matches!(member.body.role, Role::Room | Role::Wall | Role::Screen)
            && let Some(storey) = building.element(member.key).place.storey
        {
            own.entry(storey).or_default().push(&member.body);
        }
    }
    let floor = |&(key, elevation): &(u32, f64)| {
        let stated = building.datum.unwrap_or_default() + elevation;
        // Walls that run up through the house are all filed under its lowest storey.
        let through = building.members.iter().map(|it| &*it.body);
        let through = through.filter(|it| it.role == Role::Wall && overlaps(it, [stated + CUT; 2]));
        let filed = own.get(&key).map_or(&[][..], Vec::as_slice);
        let bodies = match filed.iter().any(|it| it.role == Role::Wall || it.role == Role::Room) {
            true => filed.to_vec(),
            false => filed.iter().copied().chain(through).collect(),
        };
        let rooms = bodies.iter().filter(|it| it.role == Role::Room);
        let mut levels = Vec::from_iter(rooms.map(|it| it.levels()[0]));
        levels.sort_by(f64::total_cmp);
        let extent = bodies.iter().map(|it| it.extent()).reduce(|all, own| {
            [0, 1].map(|at| [all[at][0].min(own[at][0]), all[at][1].max(own[at][1])])
        })?;
        Some((key, levels.get(levels.len() / 2).copied().unwrap_or(stated), extent))
    };
    building.storeys.iter().filter_map(floor).collect()
}

impl Storey<'_> {
    fn members(&self, part: Part, levels: [f64; 2]) -> impl Iterator<Item = &Member> {
        let own = self.parts.iter().filter(move |it| it.0 == part && overlaps(&it.1.body, levels));
        own.map(|it| it.1)
    }

    fn cut_level(&self) -> f64 {
        self.levels.floor + CUT
    }

    fn cut(&self, body: &Placed) -> Vec<Ring> {
        self.grid.rings(&body.cut(self.cut_level()))
    }

    /// The same for typical floors, whose bodies are alike and stand alike.
    fn digest(&self) -> u64 {
        let Levels { below, floor, above } = self.levels;
        let own = |(part, Member { key, body, .. }): &(Part, &Member)| {
            let ([x, y, _], [xs, ys], heights) =
                (body.centre(), body.extent(), body.levels().map(|it| it - floor));
            let sizes = [[x, y], xs, ys, heights, body.heading].map(|it| it.map(tenths_of_mm));
            let swing = (body.role == Role::Door).then(|| self.operation(*key));
            hash((*part as u8, body.role as u8, sizes, body.face_count(), swing))
        };
        let mut all = Vec::from_iter(self.parts.iter().map(own));
        all.sort_unstable();
        hash((all, tenths_of_mm(floor - below), tenths_of_mm(above - floor)))
    }

    /// Each kind that it has, with its outline.
    fn lines(&self) -> Vec<(&'static str, String)> {
        let level = self.cut_level();
        let cut = |part| self.members(part, [level; 2]).flat_map(|it| self.cut(&it.body)).collect();
        let (cut, glazing): (Vec<Ring>, Vec<Ring>) = (cut(Part::Wall), cut(Part::Glazing));
        let mut openings = self.openings(&cut);
        let walls = self.known.get((digest(&cut), digest(&openings.gaps)), || {
            Area::of(&cut).closed(SLIT).less(&Area::of(&openings.gaps))
        });
        let glazing =
            self.known.get((digest(&glazing), walls.digest()), || Area::of(&glazing).less(&walls));
        openings.windows.extend(glazing.rings().map(closed));
        let lines = [
            ("wall", walls.rings().cloned().collect()),
            ("railing", self.railings(&walls, &openings.gaps).rings().map(closed).collect()),
            ("stair", self.stairs()),
            ("window", openings.windows),
            ("door", openings.doors),
        ];
        let mark = |(kind, lines): (&'static str, Vec<Ring>)| {
            let back = |line: &Ring| -> Ring {
                line.iter().map(|it| self.grid.back(*it).map(|it| round(it, 3) + 0.0)).collect()
            };
            // In an order of their own, so that typical floors give one text.
            let mut lines = Vec::from_iter(lines.iter().map(back));
            lines.sort_by_cached_key(|it| {
                Vec::from_iter(it.iter().flatten().map(|it| it.to_bits()))
            });
            Some((kind, plan::to_text(&lines)?))
        };
        lines.into_iter().filter_map(mark).collect()
    }

    /// With the parapets and other walls that end below the cut, seen from above.
    fn railings(&self, walls: &Area, gaps: &[Ring]) -> Area {
        let (floor, level) = (self.levels.floor, self.cut_level());
        let (band, mut rings) = ([floor + KERB, level], Vec::new());
        // The rooms of a half level lie lower, and so do their walls.
        let rooms = self.members(Part::Room, [floor + KERB; 2]).map(|it| &*it.body);
        let sunken =
            rooms.filter(|it| (floor - LOWEST_STOREY..floor - KERB).contains(&it.levels()[0]));
        let sunken = Vec::from_iter(sunken);
        for Member { body, .. } in self.members(Part::Wall, [floor - LOWEST_STOREY, level]) {
            let top = body.levels()[1];
            let bounds = |room: &&Placed| {
                top > room.levels()[0] + KERB && meet(room.extent(), body.extent(), SLIT)
            };
            if top <= level && (top > floor + KERB || sunken.iter().any(bounds)) {
                rings.extend(self.grid.rings(&body.outline));
            }
        }
        let low = self.members(Part::Glazing, band).filter(|it| it.body.levels()[1] <= level);
        for Member { body, .. } in self.members(Part::Railing, band).chain(low) {
            // One that climbs a stair is drawn once, with the storey where it starts.
            if body.levels()[0] < floor - 2.0 * KERB {
                continue;
            }
            let heights = body.levels().map(|it| it - floor);
            let place =
                [body.extent()[0], body.extent()[1], heights].map(|it| it.map(tenths_of_mm));
            let centre = [0, 1].map(|at| tenths_of_mm(body.centre()[at]));
            let shadow = self.known.get((place, centre, body.face_count()), || {
                match body.face_count() <= MOST_FACES {
                    true => self.grid.area(&body.shadow([floor + KERB, self.levels.above + CUT])),
                    false => self
                        .grid
                        .area([&body.box_ring()])
                        .keep(|it| it.size() < KERB * it.perimeter() / 2.0),
                }
            });
            rings.extend(shadow.rings().cloned());
        }
        self.known.get((digest(&rings), walls.digest(), digest(gaps)), || {
            Area::of(&rings).less(walls).less(&Area::of(gaps))
        })
    }
}
