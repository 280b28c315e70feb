//! Which cells of one level are rooms.

use super::cells::Known;
use super::decks::samples;
use super::fabric::Fabric;
use super::section::Section;
use super::sides::Sides;
use crate::measure::Index;
use crate::measure::area::{Area, Point};
use crate::measure::scene::{Panel, Slope};

/// A smaller or narrower place is a niche for services, or a cavity.
const LEAST_AREA: f64 = 0.7;
const NARROWEST: f64 = 0.58;
const HEADROOM: f64 = 1.75;
/// A larger place with no floor is no shaft, and a larger one under the sky no balcony. In m².
const LARGEST_SHAFT: f64 = 16.0;
/// A smaller place with high walls and no ceiling lacks a slab in the model, and is no yard.
const SMALLEST_YARD: f64 = 30.0;
const STAIR_WELL: std::ops::Range<f64> = 6.0..30.0;
const LARGEST_TERRACE: f64 = 60.0;

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub plan: Area,
    pub floor: f64,
    /// Its ceiling, where that is flat.
    pub top: f64,
    /// The parts of one that is not.
    pub slopes: Vec<(Area, Slope)>,
    /// `loggia`, `balcony` or `terrace`.
    pub exposure: Option<&'static str>,
    pub has_stair: bool,
    /// Whether it is small and blind, and lacks a floor or a ceiling.
    pub may_be_shaft: bool,
    /// The cells of its level that its doors and doorways lead to.
    pub neighbours: Vec<usize>,
    /// Why it is no room.
    pub flaw: Option<&'static str>,
}

/// What is known of a cell before it is judged.
#[derive(Default)]
struct Signs {
    has_way: bool,
    has_window: bool,
    /// Whether only railings or low walls close it.
    is_fenced: bool,
    floor: Option<f64>,
    is_on_slab: bool,
    ceiling: Option<f64>,
    is_covered: bool,
    is_yard: bool,
    is_sloped: bool,
    neighbours: Vec<usize>,
}

pub(super) fn index<'a>(plans: impl Iterator<Item = &'a Area>) -> Index {
    let around = |plan: &Area| {
        let [xs, ys] = plan.extent();
        [0, 1].map(|at| [xs[at], ys[at], 0.0]).into_iter().collect()
    };
    Index::new(plans.map(around).enumerate())
}

/// Those of the indexed plans whose extents meet this one.
pub(super) fn near(index: &Index, [xs, ys]: [[f64; 2]; 2]) -> Vec<usize> {
    let mut found = Vec::new();
    index.visit(&[0, 1].map(|at| [xs[at], ys[at], 0.0]).into_iter().collect(), |at| found.push(at));
    found
}

struct Plans {
    all: Vec<Area>,
    index: Index,
}

impl Plans {
    fn new(all: Vec<Area>) -> Self {
        Self { index: index(all.iter()), all }
    }

    fn at(&self, point: Point) -> Option<usize> {
        let near = near(&self.index, point.map(|it| [it; 2]));
        near.into_iter().find(|it| self.all[*it].contains(point))
    }

    /// The first cell on each side.
    fn beside(&self, panel: &Panel) -> [Option<usize>; 2] {
        let steps = [0.04, 0.15, 0.3, 0.45, 0.6, 0.8].map(|it| panel.depth / 2.0 + it);
        [-1.0, 1.0].map(|side| steps.iter().find_map(|it| self.at(panel.point([0.0, side * it]))))
    }
}

fn median(mut values: Vec<f64>, of: usize) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().filter(|_| 3 * values.len() >= of)
}

impl Signs {
    fn of(fabric: &Fabric, plan: &Area, level: f64) -> Self {
        let points = samples(plan);
        let floors = Vec::from_iter(points.iter().filter_map(|it| fabric.decks.floor(*it, level)));
        let floor = median(floors.iter().map(|it| it.0).collect(), floors.len());
        let over =
            |point: &Point| fabric.decks.ceiling(*point, floor.unwrap_or(level).max(level) + 0.3);
        let ceilings = Vec::from_iter(points.iter().filter_map(over));
        // A landing hangs low over a part of its stairwell only.
        let (high, low): (Vec<f64>, Vec<f64>) =
            ceilings.iter().map(|it| it.1).partition(|it| *it > floor.unwrap_or(level) + HEADROOM);
        let ceiling =
            median(if 4 * low.len() > 3 * points.len() { low } else { high }, points.len());
        Self {
            floor,
            ceiling,
            is_covered: ceiling.is_some(),
            is_on_slab: floors.iter().any(|it| it.1),
            is_sloped: ceilings.iter().any(|it| !it.0.slope.is_flat()),

            ..Self::default()
        }
    }
}

/// `next` is the level over it.
pub(super) fn cells(fabric: &Fabric, known: &Known, level: f64, next: Option<f64>) -> Vec<Cell> {
    let section = Section::of(fabric, level);
    let (mut plans, doorways) = known.cells(&section.closed);
    let mut signs = Vec::from_iter(plans.iter().map(|it| Signs::of(fabric, it, level)));
    // Where the model has no slab over most rooms, it says nothing by having none over one.
    let roomy = || signs.iter().zip(&plans).filter(|it| it.1.size() > 4.0).map(|it| it.0);
    let is_roofed = 2 * roomy().filter(|it| it.ceiling.is_some()).count() >= roomy().count();
    let walled = Plans::new(plans.clone());
    for (signs, plan) in signs.iter_mut().zip(&plans) {
        signs.is_covered |= !is_roofed;
        signs.is_yard = !signs.is_covered && plan.size() > SMALLEST_YARD;
    }
    let is_indoor = Vec::from_iter(signs.iter().map(|it| !it.is_yard));
    let is_indoors = |point: Point| walled.at(point).is_some_and(|at| is_indoor[at]);
    let guards = Area::of(section.parapets.iter().chain(&section.railings));
    let guards = guards.keep(|it| !is_indoors(it.point()));
    for plan in
        if guards.is_empty() { Vec::new() } else { known.cells(&section.closed.or(&guards)).0 }
    {
        let within = walled.at(plan.point());
        if within.is_none_or(|at| !is_indoor[at] && plan.size() < 0.5 * plans[at].size()) {
            let own = Signs::of(fabric, &plan, level);
            signs.push(Signs { is_fenced: true, is_covered: own.is_covered || !is_roofed, ..own });
            plans.push(plan);
        }
    }
    // A balcony in a yard comes before the yard.
    plans.reverse();
    signs.reverse();
    let plans = Plans::new(plans);
    let doors = section.fillings.iter().filter(|it| it.is_way(level)).map(|it| &it.panel);
    let openings = section.apertures.iter().filter(|it| !it.has_sill).map(|it| &it.panel);
    for way in doors.chain(openings).chain(&doorways) {
        let [one, other] = plans.beside(way);
        for (own, other) in [(one, other), (other, one)] {
            let Some(own) = own else { continue };
            signs[own].has_way = true;
            signs[own].neighbours.extend(other);
        }
    }
    for window in section.fillings.iter().filter(|it| !it.is_door) {
        // A glazed door is often a window that reaches the floor.
        let is_way = window.levels[0] < level + 0.35 && window.levels[1] > level + 1.9;
        for at in plans.beside(&window.panel).into_iter().flatten() {
            signs[at].has_window = true;
            signs[at].has_way |= is_way && signs[at].is_fenced;
        }
    }
    let entered = || signs.iter().filter(|it| it.has_way && !it.is_fenced);
    let floored = entered().filter(|it| it.is_on_slab).count();
    let has_floors = floored > 0 && 10 * floored >= 7 * entered().count();
    let holes = match has_floors {
        true => fabric.decks.unfloored(&Area::union(&plans.all), level),
        false => Area::default(),
    };
    let walls = fabric.uprights.iter().filter(|it| it.is_wall).map(|it| it.body.levels());
    let tops = walls.filter(|it| it[0] < level + 1.0 && it[1] > level + HEADROOM).map(|it| it[1]);
    let top = median(tops.collect(), 0).map(|it| next.map_or(it, |next| it.min(next)));
    let judge = Judge {
        fabric,
        level,
        next,
        top: top.unwrap_or(level),
        has_floors,
        sides: Sides::new(&section),
        stairs: (fabric.stairs.iter())
            .filter(|it| it.1[0] < level + 1.5 && it.1[1] > level - 0.7 && it.1[1] - it.1[0] > 0.1)
            .map(|it| &it.0)
            .collect(),
        holes: holes.keep(|it| it.size() > 0.3),
    };
    let is_walled = |point: Point| walled.at(point).is_some();
    plans.all.iter().zip(signs).map(|(plan, signs)| judge.cell(plan, signs, &is_walled)).collect()
}

struct Judge<'a> {
    fabric: &'a Fabric<'a>,
    level: f64,
    next: Option<f64>,
    /// Where most walls end.
    top: f64,
    /// Whether the level's slabs are modelled, so that the lack of one means something.
    has_floors: bool,

    sides: Sides,
    /// Those that start or end on the level.
    stairs: Vec<&'a Area>,
    /// The parts of cells that have no floor.
    holes: Area,
}

impl Judge<'_> {
    fn cell(&self, whole: &Area, signs: Signs, is_walled: &dyn Fn(Point) -> bool) -> Cell {
        let is_within = |it: &&&Area| it.and(whole).size() > 0.4 * it.size().min(whole.size());
        let stairs = Vec::from_iter(self.stairs.iter().filter(is_within).copied());
        let exposure = self.sides.exposure(whole, signs.is_covered, is_walled);
        // The walls of a stair are often low, or in the engineer's file with its flights.
        let has_treads = self.has_treads(whole);
        let exposure = exposure.filter(|_| !has_treads).or(signs.is_fenced.then_some("balcony"));
        // Doors from several rooms into a well lead to a stair that is not modelled, and not to a lift.
        let doors = if self.fabric.stairs.is_empty() { 2 } else { 3 };
        let is_well = signs.floor.is_none()
            && signs.neighbours.len() >= doors
            && STAIR_WELL.contains(&whole.size());
        let has_stair = is_well || has_treads || !stairs.is_empty();
        let plan = if is_well || has_treads {
            whole.clone()
        } else {
            self.floored(whole, &stairs, exposure.is_some())
        };
        let floor = signs.floor.unwrap_or(self.level);
        let top = match (signs.ceiling, self.next) {
            // A stairwell has a room on each storey.
            (Some(top), Some(next)) if has_stair => top.min(next),
            (top, _) => top.unwrap_or(self.top),
        };
        let slopes = match signs.is_sloped && self.next.is_none_or(|next| !has_stair || top < next)
        {
            true => self.fabric.decks.ceilings(&plan, floor + 1.0, top),
            false => Vec::new(),
        };
        let corners =
            slopes.iter().flat_map(|(part, it)| part.rings().flatten().map(|at| it.at(*at)));
        let highest = corners.fold(top, f64::max);
        let holds_lift = |(point, [bottom, top]): &(Point, [f64; 2])| {
            *bottom < self.level + 60.0 && *top > self.level - 60.0 && whole.contains(*point)
        };
        let is_small = whole.size() < LARGEST_SHAFT && !has_stair;
        let is_narrow = |plan: &Area| {
            plan.size() < LEAST_AREA
                || plan.size() < plan.perimeter() * NARROWEST / 2.0 + 0.5
                    && plan.grown(-NARROWEST / 2.0).is_empty()
        };
        let is_lit = signs.has_window && signs.floor.is_some() && plan.size() > 2.0;

        let flaw = match () {
            () if is_narrow(whole) => Some("cavity"),
            () if is_small && self.fabric.lifts.iter().any(holds_lift) => Some("shaft"),
            () if signs.ceiling.is_some() && highest - floor < HEADROOM => Some("low"),
            () if exposure.is_some() => {
                let is_borne = signs.floor.is_some() || !self.has_floors && !signs.is_fenced;
                let is_large = signs.ceiling.is_none() && plan.size() > LARGEST_TERRACE;
                // Steps make it a porch or an open stair, unless it is a long gallery.
                let is_stepped = has_stair && signs.neighbours.len() < 3;
                (!signs.has_way || !is_borne || is_stepped || is_large || is_narrow(&plan))
                    .then_some("outdoors")
            }
            () if is_narrow(&plan) => Some(if is_small { "shaft" } else { "void" }),
            () if signs.is_yard && !has_stair => Some("outdoors"),
            () if highest - floor < HEADROOM => Some("low"),
            () if signs.has_way || is_lit => None,
            () if !stairs.is_empty() && signs.floor.is_some() => None,
            () => Some(if signs.floor.is_some() { "closed" } else { "void" }),
        };
        Cell {
            plan: if flaw.is_some() { whole.clone() } else { plan },
            floor,
            top: if exposure.is_some() { top.max(floor + 1.2) } else { top },
            slopes,
            exposure,
            has_stair,
            may_be_shaft: is_small
                && !signs.has_window
                && (!signs.is_on_slab
                    || self.next.is_some_and(|it| signs.ceiling.is_none_or(|own| own > it))),
            neighbours: signs.neighbours,
            flaw,
        }
    }

    /// Whether tiles at many heights show a stair.
    fn has_treads(&self, plan: &Area) -> bool {
        let mut heights = self.fabric.decks.treads(plan, self.level);
        heights.sort_by(f64::total_cmp);
        heights.dedup_by(|a, b| *a - *b < 0.1);
        heights.len() > 4
    }

    /// Without the holes in its floor. Flights count on each storey, with the gap between them.
    fn floored(&self, plan: &Area, stairs: &[&Area], is_open: bool) -> Area {
        let holes = self.holes.parts().iter().filter(|it| it.is_near(plan));
        let holes = Area::union(holes).and(plan);
        let voids = match () {
            () if holes.is_empty() => return plan.clone(),
            () if !stairs.is_empty() => {
                holes.less(&Area::union(stairs.iter().copied()).closed(1.5)).wider_than(1.8)
            }
            () if is_open => holes,
            // In a model with no stairs, a well of a stair's size beside a landing is one.
            () if self.fabric.stairs.is_empty()
                && holes.size() < 30.0_f64.min(0.9 * plan.size()) =>
            {
                return plan.clone();
            }
            () => holes.wider_than(0.8),
        };
        match voids.is_empty() {
            true => plan.clone(),
            false => plan.less(&voids).wider_than(0.3),
        }
    }
}
