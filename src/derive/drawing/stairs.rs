//! Stairs from above: their treads, and an arrow up each flight.

use std::collections::BTreeMap;

use super::{KERB, Part, Storey, closed, meet, overlaps};
use crate::measure::area::{Area, Point};
use crate::measure::scene::Placed;
use crate::values::plan::{Ring, extent, ring_area};

/// A level face with less than this of twice its area over its perimeter is the top of a string or a post.
const NARROWEST_TREAD: f64 = 0.085;
/// The middles of two treads of one flight are no farther apart.
const STRIDE: f64 = 0.65;
/// How far apart two flights with a landing between them may be.
const LANDING: f64 = 1.5;
/// In m². A tall body with one larger top is a whole stair, drawn as a block.
const LARGEST_STEP: f64 = 0.8;
const ARROWHEAD: f64 = 0.18;
/// A tread this close to a floor's level belongs to the stair that ends there.
const FLUSH: f64 = 0.06;

struct Tread {
    plan: Area,
    centre: Point,
    level: f64,
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn centre(plan: &Area) -> Point {
    extent(plan.rings()).map(|[low, high]| f64::midpoint(low, high))
}

impl Storey<'_> {
    /// Those that lead up from the floor, and what is seen of those that lead down.
    pub(super) fn stairs(&self) -> Vec<Ring> {
        let super::Levels { below, floor, above } = self.levels;
        let (mut treads, mut lines) = (Vec::new(), Vec::new());
        for member in self.members(Part::Stair, [below + FLUSH, above]) {
            let (body, own) = (&*member.body, self.treads(&member.body));
            let [bottom, top] = body.levels();
            let is_step = |it: &Tread| top - bottom < 2.0 * KERB || it.plan.size() < LARGEST_STEP;
            if own.len() > 1 || own.iter().any(is_step) {
                treads.extend(own);
            } else if overlaps(body, [floor - KERB, above - KERB]) {
                // A ramp, or a stair that is drawn as a slope or a block.
                lines.extend(self.slope(body));
            }
        }
        treads.retain(|it| it.level > below + FLUSH && it.level < above + FLUSH);
        treads.sort_by(|a, b| a.level.total_cmp(&b.level));
        let rising = treads.split_off(treads.partition_point(|it| it.level < floor + FLUSH));
        let covered = Area::union(rising.iter().map(|it| &it.plan)).grown(NARROWEST_TREAD);
        treads = leading_to(floor, treads);
        treads.retain(|it| !covered.contains(it.centre));
        if !treads.is_empty() {
            let slabs = self.members(Part::Slab, [floor - KERB, floor + FLUSH]).map(|it| &it.body);
            let middle = |[bottom, top]: [f64; 2]| f64::midpoint(bottom, top);
            let slabs =
                self.grid.area(&Vec::from_iter(slabs.flat_map(|it| it.cut(middle(it.levels())))));
            treads.retain(|it| !slabs.contains(it.centre));
        }
        for treads in [treads, rising] {
            lines.extend(flights(&treads).iter().flat_map(|it| arrow(it)));
            for (at, tread) in treads.iter().enumerate() {
                // The nosing of the next one hides its back edge.
                let over = treads[at + 1..].iter().take_while(|it| it.level < tread.level + KERB);
                let seen = over.fold(tread.plan.clone(), |seen, it| seen.less(&it.plan));
                lines.extend(seen.rings().map(closed));
            }
        }
        lines.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        lines.dedup();
        lines
    }

    /// Its level faces that look up, landings included.
    fn treads(&self, body: &Placed) -> Vec<Tread> {
        let mut levels = BTreeMap::<i64, Vec<Ring>>::new();
        for (corners, _) in body.facets().into_iter().filter(|(_, normal)| normal[2] > 0.995) {
            let mut ring = corners.map(|[x, y, _]| self.grid.point([x, y])).to_vec();
            (ring_area(&ring) < 0.0).then(|| ring.reverse());
            levels.entry((corners[0][2] * 200.0).round() as i64).or_default().push(ring);
        }
        let mut treads = Vec::new();
        for (level, rings) in levels {
            let whole = self.known.get(super::digest(&rings), || Area::of(&rings));
            let is_wide = |it: &&Area| 2.0 * it.size() > NARROWEST_TREAD * it.perimeter();
            treads.extend(whole.parts().iter().filter(is_wide).map(|plan| Tread {
                centre: centre(plan),
                plan: plan.clone(),
                level: level as f64 / 200.0,
            }));
        }
        treads
    }

    /// Its outline, with an arrow if it rises from one end to the other.
    fn slope(&self, body: &Placed) -> Vec<Ring> {
        let [bottom, top] = body.levels();
        let plan = self.grid.area(&body.shadow([bottom, top]));
        let mut lines = Vec::from_iter(plan.rings().map(closed));
        let is_sloped = |(_, normal): &(_, [f64; 3])| (0.3..0.9999).contains(&normal[2]);
        let slopes = body.facets().into_iter().filter(is_sloped).map(|it| it.1);
        let normals = Vec::from_iter(slopes.map(|[x, y, _]| [-x / x.hypot(y), -y / x.hypot(y)]));
        if let Some(&up) =
            normals.first().filter(|a| normals.iter().all(|b| distance(**a, *b) < 0.1))
        {
            let (up, middle) = (self.grid.direction(up), centre(&plan));
            let ahead = |it: &Point| (it[0] - middle[0]) * up[0] + (it[1] - middle[1]) * up[1];
            let reach = 0.8 * plan.rings().flatten().map(ahead).fold(0.0, f64::max);
            lines.extend(arrow(
                &[-reach, reach].map(|by| [0, 1].map(|at| middle[at] + up[at] * by)),
            ));
        }
        lines
    }
}

/// Those of the treads, from the lowest up, by which one climbs to a level.
fn leading_to(level: f64, treads: Vec<Tread>) -> Vec<Tread> {
    let mut reached = Vec::<Tread>::new();
    for tread in treads.into_iter().rev() {
        let own = extent(tread.plan.rings());
        let mut next = reached.iter().rev().take_while(|it| it.level < tread.level + 1.5 * KERB);
        if tread.level > level - 1.5 * KERB
            || next.any(|it| meet(extent(it.plan.rings()), own, LANDING))
        {
            reached.push(tread);
        }
    }
    reached.reverse();
    reached
}

/// The middles of the treads that follow each other, from the lowest up.
fn flights(treads: &[Tread]) -> Vec<Vec<Point>> {
    let mut flights: Vec<(f64, Vec<Point>)> = Vec::new();
    for tread in treads {
        let leads_here = |(level, points): &&mut (f64, Vec<Point>)| {
            (FLUSH..KERB).contains(&(tread.level - level))
                && (FLUSH..STRIDE).contains(&distance(points[points.len() - 1], tread.centre))
        };
        match flights.iter_mut().find(leads_here) {
            Some(flight) => (flight.0, _) = (tread.level, flight.1.push(tread.centre)),
            None => flights.push((tread.level, vec![tread.centre])),
        }
    }
    flights.into_iter().map(|it| it.1).filter(|it| it.len() > 2).collect()
}

fn arrow(points: &[Point]) -> Vec<Ring> {
    let [.., from, tip] = *points else { return Vec::new() };
    let length = distance(from, tip).max(f64::MIN_POSITIVE);
    let [dx, dy] = [0, 1].map(|at| (from[at] - tip[at]) / length * ARROWHEAD);
    let barb = |side: f64| [tip[0] + dx - side * dy, tip[1] + dy + side * dx];
    vec![points.to_vec(), vec![barb(0.4), tip, barb(-0.4)]]
}
