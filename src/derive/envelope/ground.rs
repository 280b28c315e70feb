//! The level of the ground around a building.

use super::pieces::{Fabric, Filling};
use super::sweep::{Layer, layer_at};
use crate::derive::buildings::Building;
use crate::measure::area::{Area, Point};

/// How far from the walls the terrain is read: beyond a pit cut around them.
const OFF_THE_WALL: f64 = 1.5;
const MOST_SAMPLES: usize = 48;
/// No porch is higher.
const PORCH: f64 = 2.0;

/// An outer door, with a point just outside it.
pub(super) struct Exit<'a> {
    pub door: &'a Filling<'a>,
    pub outside: Point,
}

/// A point beyond the one side of a door or a window that is outside.
pub(super) fn outer_side(filling: &Filling, layers: &[Layer]) -> Option<Point> {
    let layer =
        layer_at(layers, filling.levels[0] + 0.75 * (filling.levels[1] - filling.levels[0]))?;
    let ([x, y], [dx, dy]) = (filling.panel.centre, filling.panel.normal);
    let side = |sign: f64| {
        let points = [0.3, 0.5, 0.75].map(|it| [x + dx * sign * it, y + dy * sign * it]);
        points.into_iter().find(|it| !layer.body.contains(*it))
    };
    side(1.0).xor(side(-1.0))
}

pub(super) fn exits<'a>(fabric: &'a Fabric, layers: &[Layer]) -> Vec<Exit<'a>> {
    let doors = fabric.fillings.iter().filter(|it| it.is_door && it.levels[1] - it.levels[0] > 1.5);
    doors.filter_map(|door| Some(Exit { door, outside: outer_side(door, layers)? })).collect()
}

/// The mean level of the terrain along the outline, if there is one along half of it.
pub(super) fn of_terrain(building: &Building, fabric: &Fabric, outline: &Area) -> Option<f64> {
    let around = outline.filled(f64::MAX).grown(OFF_THE_WALL);
    let (step, mut due, mut points) = (around.perimeter() / MOST_SAMPLES as f64, 0.0, Vec::new());
    for (a, b) in around.edges() {
        let length = (b[0] - a[0]).hypot(b[1] - a[1]);
        while due < length {
            points.push(fabric.grid.back([0, 1].map(|at| a[at] + (b[at] - a[at]) * due / length)));
            due += step;
        }
        due -= length;
    }
    let evidence = building.evidence;
    let site = building.element(building.key).place.site;
    let has_own = evidence.terrains.iter().any(|it| Some(it.key) == site);
    let sites = evidence.terrains.iter().filter(|it| !has_own || Some(it.key) == site);
    let mut tops = vec![None::<f64>; points.len()];
    for terrain in
        evidence.bodies.iter().filter(|it| building.element(it.key).is_terrain()).chain(sites)
    {
        for (top, own) in tops.iter_mut().zip(terrain.body.tops(&points)) {
            *top = top.iter().copied().chain(own).reduce(f64::max);
        }
    }
    let known = Vec::from_iter(tops.into_iter().flatten());
    (2 * known.len() > points.len()).then(|| known.iter().sum::<f64>() / known.len() as f64)
}

/// The level of the entrances, or of the foot of the steps that lead up to them. Doors to balconies
/// lie higher, and those in pits lower, so the ones near ±0.000 are taken if there are any.
pub(super) fn of_entrances(fabric: &Fabric, exits: &[Exit], zero: Option<f64>) -> Option<f64> {
    let sill = |exit: &Exit| exit.door.levels[0];
    let width_at = |level: f64| -> f64 {
        exits.iter().filter(|it| (sill(it) - level).abs() < 0.3).map(|it| it.door.panel.width).sum()
    };
    let lowest = exits.iter().map(sill).reduce(f64::min)?;
    let near_zero =
        exits.iter().map(sill).filter(|it| zero.is_some_and(|zero| (it - zero).abs() < 1.6));
    let level = near_zero.reduce(f64::min).or_else(|| {
        // With ±0.000 known, doors far above it open onto balconies.
        let low = || {
            exits
                .iter()
                .map(sill)
                .filter(|it| *it < lowest + 4.5 && zero.is_none_or(|zero| *it < zero + 1.6))
        };
        let widest = low().map(width_at).reduce(f64::max)?;
        low().filter(|it| zero.is_none() && width_at(*it) >= widest / 3.0).reduce(f64::min)
    })?;
    let is_porch = |levels: [f64; 2]| {
        levels[0] < level && levels[0] > level - PORCH && (levels[1] - level).abs() < 0.35
    };
    let entrances = || exits.iter().filter(|it| (sill(it) - level).abs() < 0.3);
    let steps = fabric.stairs.iter().filter(|it| is_porch(it.levels())).filter(|stair| {
        let [x, y, _] = stair.centre();
        let [x, y] = fabric.grid.point([x, y]);
        entrances().any(|Exit { door, outside }| {
            let ([from_x, from_y], [to_x, to_y]) = (door.panel.centre, *outside);
            (x - to_x).hypot(y - to_y) < 6.0
                && (x - from_x) * (to_x - from_x) + (y - from_y) * (to_y - from_y) > 0.0
        })
    });
    Some(steps.map(|it| it.levels()[0]).fold(level, f64::min))
}
