//! What there is to stand on, and what lies overhead.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::derive::grid::Grid;
use crate::measure::Index;
use crate::measure::area::{Area, Extent, Point};
use crate::measure::scene::{Placed, Slope};

/// A floor lies within this of its level: a slab under its screed, or a few steps up.
pub(super) const FLOORS: [f64; 2] = [-0.75, 0.6];
/// Of a tiled or corrugated body, only the largest planes are kept.
const MOST_PLANES: usize = 200;
/// Treads and sills are often slabs. In m².
const LARGEST_TREAD: f64 = 0.6;
const HIGHEST_ROOM: f64 = 30.0;

/// All that a body has in one plane.
pub(super) struct Sheet {
    pub plan: Area,
    pub slope: Slope,
    is_floor: bool,
    is_ceiling: bool,
    is_slab: bool,
    is_tread: bool,
}

pub(super) struct Decks<'a> {
    /// The slabs and roofs.
    pub bodies: Vec<&'a Placed>,
    sheets: Vec<Sheet>,
    index: Index,
}

fn sheets(body: &Placed, is_slab: bool, grid: &Grid) -> Vec<Sheet> {
    let (mut planes, centre) = (BTreeMap::new(), [body.centre()[0], body.centre()[1]]);
    for face in body.lying_faces().into_iter().filter(|it| is_slab || it.looks_up != Some(false)) {
        let [a, b] = face.slope.gradient;
        let key = [a, b, face.slope.at(centre)].map(|it| (it * 200.0).round() as i64);
        let plane = planes.entry((face.looks_up, key)).or_insert((face.slope, Vec::new()));
        plane.1.extend(grid.rings(&face.rings));
    }
    let size = |rings: &Vec<_>| rings.iter().map(crate::values::plan::ring_area).sum::<f64>();
    let mut planes = Vec::from_iter(planes.into_iter().filter(|it| size(&it.1.1) > 0.05));
    planes.sort_by_cached_key(|it| -(size(&it.1.1) * 1e4) as i64);
    let is_tread = planes.first().is_none_or(|it| size(&it.1.1) < LARGEST_TREAD);
    let sheet = |((looks_up, _), (slope, rings)): ((Option<bool>, _), (Slope, Vec<_>))| Sheet {
        plan: Area::of(&rings),
        slope: Slope {
            origin: grid.point(slope.origin),
            gradient: grid.direction(slope.gradient),
            ..slope
        },
        is_floor: looks_up != Some(false) && slope.gradient[0].hypot(slope.gradient[1]) < 0.2,
        is_ceiling: looks_up != Some(true) && is_slab && !is_tread,
        is_slab,
        is_tread,
    };
    planes.into_iter().take(MOST_PLANES).map(sheet).filter(|it| !it.plan.is_empty()).collect()
}

impl<'a> Decks<'a> {
    /// Each body comes with whether it is a slab or a roof, and no mere finish.
    pub fn new(bodies: &[(&'a Placed, bool)], grid: &Grid) -> Self {
        let sheets: Vec<Sheet> =
            bodies.par_iter().flat_map_iter(|it| sheets(it.0, it.1, grid)).collect();
        let around = |it: &Sheet| {
            it.plan.rings().flatten().map(|[x, y]| [*x, *y, it.slope.at([*x, *y])]).collect()
        };
        let index = Index::new(sheets.iter().map(around).enumerate());
        Self {
            bodies: bodies
                .iter()
                .filter(|it| it.1 && it.0.levels()[1] - it.0.levels()[0] > 0.1)
                .map(|it| it.0)
                .collect(),
            sheets,
            index,
        }
    }

    fn near(&self, [xs, ys]: Extent, zs: [f64; 2]) -> impl Iterator<Item = &Sheet> {
        let (around, mut found) = ([0, 1].map(|at| [xs[at], ys[at], zs[at]]), Vec::new());
        self.index.visit(&around.into_iter().collect(), |at| found.push(&self.sheets[at]));
        found.into_iter()
    }

    fn over(&self, point: Point, zs: [f64; 2]) -> impl Iterator<Item = (&Sheet, f64)> {
        let near = self.near(point.map(|it| [it; 2]), zs).map(move |it| (it, it.slope.at(point)));
        near.filter(move |(it, level)| (zs[0]..zs[1]).contains(level) && it.plan.contains(point))
    }

    /// The finished floor at about a level, and whether a slab bears it.
    pub fn floor(&self, point: Point, level: f64) -> Option<(f64, bool)> {
        let floors = self.over(point, FLOORS.map(|it| level + it)).filter(|it| it.0.is_floor);
        floors.map(|(it, top)| (top, it.is_slab)).reduce(|a, b| (a.0.max(b.0), a.1 || b.1))
    }

    /// The lowest slab or roof above a level.
    pub fn ceiling(&self, point: Point, level: f64) -> Option<(&Sheet, f64)> {
        let within = |reach: f64| {
            let ceilings = self.over(point, [level, level + reach]).filter(|it| it.0.is_ceiling);
            ceilings.min_by(|a, b| a.1.total_cmp(&b.1))
        };
        within(3.0).or_else(|| within(HIGHEST_ROOM))
    }

    /// The levels of the treads in a plan, up to 2 m over or under a level.
    pub fn treads(&self, plan: &Area, level: f64) -> Vec<f64> {
        let near = self
            .near(plan.extent(), [level - 2.0, level + 2.0])
            .filter(|it| it.is_tread && it.is_floor);
        near.filter(|it| plan.contains(it.plan.point())).map(|it| it.slope.level).collect()
    }

    /// The part of a plan that has no floor at about a level.
    pub fn unfloored(&self, plan: &Area, level: f64) -> Area {
        let floors = self.near(plan.extent(), FLOORS.map(|it| level + it)).filter(|it| it.is_floor);
        Area::apart(plan, floors.map(|it| &it.plan))
    }

    /// A plan in parts, each under the lowest slab or roof over it. What has none is as high as `top`.
    pub fn ceilings(&self, plan: &Area, level: f64, top: f64) -> Vec<(Area, Slope)> {
        let near =
            self.near(plan.extent(), [level, level + HIGHEST_ROOM]).filter(|it| it.is_ceiling);
        let is_lowest = |(sheet, part): &(&Sheet, Area)| {
            let lowest =
                |point: Point| Some((self.ceiling(point, level)?.1, sheet.slope.at(point)));
            samples(part)
                .into_iter()
                .filter_map(lowest)
                .any(|(lowest, own)| (own - lowest).abs() < 0.01)
        };
        let mut over = Vec::from_iter(near.map(|it| (it, it.plan.and(plan))).filter(is_lowest));
        // A flat ceiling cuts off the slopes that rise past it.
        over.sort_by_cached_key(|(it, part)| (it.slope.at(part.point()) * 1e3) as i64);
        let (mut left, mut parts) = (plan.clone(), Vec::new());
        for (sheet, part) in over {
            parts.push((part.and(&left), sheet.slope));
            left = left.less(&part);
        }
        parts.push((left, Slope::flat(top)));
        parts.retain(|it| !it.0.is_empty());
        parts
    }
}

/// Some points spread over a plan. The odd shares keep them off the joints of slabs.
pub(super) fn samples(plan: &Area) -> Vec<Point> {
    let ([xs, ys], shares) = (plan.extent(), [0.171, 0.493, 0.827]);
    let at = |[low, high]: [f64; 2], share: f64| low + (high - low) * share;
    let spread = shares.into_iter().flat_map(|u| shares.map(|v| [at(xs, u), at(ys, v)]));
    let mut points = Vec::from_iter(spread.filter(|it| plan.contains(*it)));
    points.extend((points.len() < 3 && !plan.is_empty()).then(|| plan.point()));
    points
}
