//! The parts of a plan that a section encloses.

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use crate::measure::area::{Area, Point};
use crate::measure::scene::Panel;
use crate::runtime::threads::lock;
use crate::values::plan::Ring;

/// A narrower way is a joint, an air gap or a missing mullion.
const GAP: f64 = 0.3;
/// A narrower slit is left by careless drawing, and is not even a recess.
const SLIT: f64 = 0.05;
/// Two ends of walls that face each other no farther apart make a doorway.
const DOORWAY: f64 = 1.55;
const THICKEST_END: f64 = 0.55;
/// Neither room at a doorway is smaller, in m².
const LEAST_PART: f64 = 1.2;

/// Cells, and the doorways between them that have neither a door nor a lintel.
type Parted = (Vec<Area>, Vec<Panel>);

/// The cells of each section met so far, since typical floors share one.
#[derive(Default)]
pub(super) struct Known(Mutex<FxHashMap<u64, Parted>>);

impl Known {
    pub fn cells(&self, closed: &Area) -> Parted {
        if let Some(known) = lock(&self.0).get(&closed.digest()) {
            return known.clone();
        }
        let (cells, doorways): (Vec<_>, Vec<_>) = enclosed(closed).into_iter().map(parted).unzip();
        lock(&self.0).entry(closed.digest()).or_insert((cells.concat(), doorways.concat())).clone()
    }
}

fn enclosed(closed: &Area) -> Vec<Area> {
    if closed.is_empty() {
        return Vec::new();
    }
    let [[left, right], [low, high]] = closed.extent().map(|[low, high]| [low - 2.0, high + 2.0]);
    let sheet = Area::of([&vec![[left, low], [right, low], [right, high], [left, high]]]);
    let air = sheet.less(closed);
    let cells = air.parts().iter().flat_map(without_gaps);
    cells.filter(|it| it.extent()[0][0] > left + 1.0).collect()
}

/// The air in parts that only gaps join. Each keeps its own recesses, however narrow.
fn without_gaps(air: &Area) -> Vec<Area> {
    if air.size() < 0.25 {
        return Vec::new();
    } else if air.edges().count() == 4 {
        return Vec::from_iter((air.size() > air.perimeter() * GAP / 2.0).then(|| air.clone()));
    }
    let cores = air.grown(-GAP / 2.0);
    let mut cells = Vec::from_iter(cores.parts().iter().map(|it| it.grown(GAP / 2.0)));
    if let [only] = &cells[..]
        && (only.size() - air.size()).abs() < 5e-3
        && (only.perimeter() - air.perimeter()).abs() < 0.02
    {
        return vec![air.clone()];
    }
    cells.iter_mut().for_each(|it| *it = it.and(air).largest());
    let rest = Area::apart(air, &cells).wider_than(SLIT);
    for recess in rest.parts().iter().filter(|it| it.size() < 0.4) {
        let around = recess.grown(0.005);
        let mut beside = cells.iter_mut().filter(|it| !it.and(&around).is_empty());
        if let (Some(cell), None) = (beside.next(), beside.next()) {
            *cell = cell.or(&around.and(air)).largest();
        }
    }
    cells.retain(|it| !it.is_empty());
    cells
}

/// The end of a wall that juts into a cell, as a panel whose normal looks out of the wall. Its
/// depth is how far it juts.
fn wall_ends(ring: &Ring) -> impl Iterator<Item = Panel> {
    (0..ring.len()).filter_map(|at| {
        let [a, b, c, d] = [0, 1, 2, 3].map(|step| ring[(at + step) % ring.len()]);
        let [before, own, after] =
            [(a, b), (b, c), (c, d)].map(|(p, q)| [q[0] - p[0], q[1] - p[1]]);
        let length = |[x, y]: Point| x.hypot(y);
        let turns_right =
            |p: Point, q: Point| p[0] * q[1] - p[1] * q[0] < -0.95 * length(p) * length(q);
        let width = length(own);
        ((0.04..THICKEST_END).contains(&width)
            && turns_right(before, own)
            && turns_right(own, after))
        .then(|| Panel {
            centre: [f64::midpoint(b[0], c[0]), f64::midpoint(b[1], c[1])],
            normal: [-own[1] / width, own[0] / width],
            width,
            depth: length(before).min(length(after)),
        })
    })
}

/// A cell parted at the doorways that have neither a door nor a lintel, and those doorways.
fn parted(cell: Area) -> Parted {
    let ends = Vec::from_iter(cell.rings().flat_map(wall_ends));
    let (mut parts, mut doorways) = (vec![cell], Vec::new());
    for (at, one) in ends.iter().enumerate() {
        for other in &ends[at + 1..] {
            let [aside, ahead] = one.place(other.centre);
            let is_doorway = (0.55..DOORWAY).contains(&ahead)
                && aside.abs() < 0.03 + (one.width - other.width).abs() / 2.0
                && one.normal[0] * other.normal[0] + one.normal[1] * other.normal[1] < -0.99
                // Two pilasters across a corridor part nothing.
                && one.depth.max(other.depth) > 0.5;
            let middle = one.point([aside / 2.0, ahead / 2.0]);
            let Some(own) = parts.iter().position(|it| is_doorway && it.contains(middle)) else {
                continue;
            };
            let narrower = if one.width < other.width { 0.0 } else { aside };
            let doorway = Panel {
                centre: one.point([narrower, ahead / 2.0]),
                normal: [-one.normal[1], one.normal[0]],
                width: ahead + 0.01,
                depth: one.width.min(other.width),
            };
            let rest = parts[own].less(&Area::of([&doorway.ring()]));
            if rest.parts().len() == 2 && rest.parts().iter().all(|it| it.size() > LEAST_PART) {
                parts.splice(own..=own, rest.parts().iter().cloned());
                doorways.push(doorway);
            }
        }
    }
    (parts, doorways)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn walls(boxes: &[[f64; 4]]) -> Area {
        let ring = |[a, b, c, d]: &[f64; 4]| vec![[*a, *b], [*c, *b], [*c, *d], [*a, *d]];
        let shell = [
            [0.0, 0.0, 8.0, 0.2],
            [0.0, 4.2, 8.0, 4.4],
            [0.0, 0.0, 0.2, 4.4],
            [7.8, 0.0, 8.0, 4.4],
        ];
        Area::of(&Vec::from_iter(shell.iter().chain(boxes).map(ring)))
    }

    fn sizes(boxes: &[[f64; 4]]) -> Vec<i64> {
        let cells = Known::default().cells(&walls(boxes)).0.into_iter();
        let mut sizes = Vec::from_iter(cells.map(|it| (it.size() * 100.0).round() as i64));
        sizes.sort_unstable();
        sizes
    }

    #[test]
    fn a_joint_and_a_doorway_part_two_rooms_and_a_wide_way_does_not() {
        assert_eq!(sizes(&[[3.2, 0.25, 3.3, 4.1]]), [1200, 1800]);
        assert_eq!(sizes(&[[3.2, 0.2, 3.3, 2.0], [3.2, 2.9, 3.3, 4.2]]), [1200, 1800]);
        assert_eq!(sizes(&[[3.2, 0.2, 3.3, 1.2], [3.2, 3.2, 3.3, 4.2]]), [3020]);
    }

    #[test]
    fn a_column_is_left_out_and_the_recess_behind_it_is_not() {
        assert_eq!(sizes(&[[0.4, 1.0, 0.9, 1.4]]), [3020]);
    }
}
