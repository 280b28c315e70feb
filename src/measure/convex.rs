//! Trims a convex outline without the general overlay, which costs several times as much.

use smallvec::SmallVec;

use super::region::is_sliver;
use super::section::Segment;
use super::vector::edges;
use crate::values::plan::Ring;

type Point = [f64; 2];
type Cell = SmallVec<[Point; 8]>;

/// A point nearer to a line lies on it. The overlay's grid is no finer.
const ON_LINE: f64 = 2e-9;
/// More edges across an outline seldom leave it in convex pieces.
const MOST_EDGES: usize = 16;

/// The parts of a counter-clockwise ring that lie inside the sections, each given by its edges, or
/// those outside them. `None` unless the ring and all the parts are convex.
pub(super) fn trim(
    ring: &Ring,
    sections: &[Vec<Segment>],
    keeps_inside: bool,
) -> Option<Vec<Ring>> {
    let sides: SmallVec<[Line; 8]> = lines_around(ring)?;
    let mut across = SmallVec::<[Segment; MOST_EDGES]>::new();
    let segments = || sections.iter().flatten();
    for segment in segments().filter_map(|it| sides.iter().try_fold(*it, left_part)) {
        (across.len() < MOST_EDGES).then(|| across.push(segment))?;
    }
    let mut kept = Vec::new();
    let winding = |point: Point| segments().map(|it| turn_around(*it, point)).sum::<i32>();
    let is_kept = |point: Point| (winding(point) != 0) == keeps_inside;
    split(ring, &across, &is_kept, &mut kept)?;
    Some(kept)
}

fn lines_around(ring: &Ring) -> Option<SmallVec<[Line; 8]>> {
    (ring.len() <= 8).then_some(())?;
    let line = |(from, to)| {
        Line::along([from, to]).filter(|line| ring.iter().all(|it| line.left(*it) > -ON_LINE))
    };
    edges(ring).map(line).collect()
}

/// Parts the cell along the edges across it, so that each piece is all inside or all outside.
fn split(
    cell: &[Point],
    across: &[Segment],
    is_kept: &impl Fn(Point) -> bool,
    kept: &mut Vec<Ring>,
) -> Option<()> {
    // The longest edge has the surest direction.
    let Some(longest) = across.iter().max_by(|a, b| square(a).total_cmp(&square(b))) else {
        if cell.len() > 2 && is_kept(inner_point(cell)) {
            kept.extend(Some(cell.to_vec()).filter(|ring| !is_sliver(ring)));
        }
        return Some(());
    };
    let (line, mut sides_kept) = (Line::along(*longest)?, 0);
    for line in [line, line.reversed()] {
        let own: SmallVec<[Segment; 8]> =
            across.iter().filter_map(|it| left_part(*it, &line)).collect();
        (own.len() < across.len()).then_some(())?;
        let first = kept.len();
        split(&line.left_of(cell), &own, is_kept, kept)?;
        let touches = kept[first..].iter().flatten().any(|it| line.left(*it) <= ON_LINE);
        sides_kept += usize::from(touches);
    }
    // Pieces that meet on the line would have to be joined.
    (sides_kept < 2).then_some(())
}

/// The weights are uneven, to keep the point off the levels of corners.
fn inner_point(cell: &[Point]) -> Point {
    let weights = (0..cell.len()).map(|at| 1.0 + 0.137 * (at * at) as f64);
    let total: f64 = weights.clone().sum();
    [0, 1].map(|axis| {
        cell.iter().zip(weights.clone()).map(|(it, w)| it[axis] * w).sum::<f64>() / total
    })
}

/// 1 for an edge that passes the point on its right going up, and -1 going down.
pub(super) fn turn_around([a, b]: Segment, [x, y]: Point) -> i32 {
    let passes = (a[1] > y) != (b[1] > y) && a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x;
    i32::from(passes) * if b[1] > a[1] { 1 } else { -1 }
}

fn square([a, b]: &Segment) -> f64 {
    (b[0] - a[0]).powi(2) + (b[1] - a[1]).powi(2)
}

/// `None` also for a segment that runs along the line.
fn left_part([a, b]: Segment, line: &Line) -> Option<Segment> {
    let [from, to] = [a, b].map(|it| line.left(it));
    match () {
        () if from.max(to) <= ON_LINE => None,
        () if from < -ON_LINE => Some([crossing((a, from), (b, to)), b]),
        () if to < -ON_LINE => Some([a, crossing((a, from), (b, to))]),
        () => Some([a, b]),
    }
}

/// Of a line with the segment between two points, each given with its distance from the line.
fn crossing((a, from): (Point, f64), (b, to): (Point, f64)) -> Point {
    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * (from / (from - to)))
}

#[derive(Clone, Copy)]
struct Line {
    origin: Point,
    /// A unit vector to the left.
    normal: Point,
}

impl Line {
    /// `None` for a segment too short to be sure of its direction.
    fn along(segment @ [a, b]: Segment) -> Option<Self> {
        let length = square(&segment).sqrt();
        (length > 1e-6)
            .then(|| Self { origin: a, normal: [(a[1] - b[1]) / length, (b[0] - a[0]) / length] })
    }

    fn reversed(self) -> Self {
        Self { normal: self.normal.map(|it| -it), ..self }
    }

    fn left(&self, [x, y]: Point) -> f64 {
        (x - self.origin[0]) * self.normal[0] + (y - self.origin[1]) * self.normal[1]
    }

    fn left_of(&self, cell: &[Point]) -> Cell {
        let mut part = Cell::new();
        for (a, b) in edges(cell) {
            let (from, to) = (self.left(a), self.left(b));
            part.extend((from >= -ON_LINE).then_some(a));
            if from.min(to) < -ON_LINE && from.max(to) > ON_LINE {
                part.push(crossing((a, from), (b, to)));
            }
        }
        part
    }
}

#[cfg(test)]
mod tests {
    use i_overlay::core::overlay_rule::OverlayRule::{Difference, Intersect};

    use super::*;
    use crate::measure::region::{area, overlay, ring_length};

    #[test]
    fn convex_parts_are_those_of_the_general_overlay() {
        // Corners on a coarse grid, so that edges often coincide or pass through corners.
        let mut state = 7u64;
        let mut next = |count: u64| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            ((state >> 33) % count) as f64
        };
        let mut shape = || {
            let (x, y, width, height) = (next(5), next(5), 1.0 + next(5), 1.0 + next(5));
            let slant = next(3) * next(2);
            let corners = [[0.0, 0.0], [width, 0.0], [width + slant, height], [slant, height]];
            let corners = corners.into_iter().skip(next(2) as usize);
            Ring::from_iter(corners.map(|[dx, dy]| [0.3 * (x + dx), 0.7 * (y + dy)]))
        };
        let mut answered = 0;
        for _ in 0..3000 {
            let (ring, clip) = (shape(), [shape(), shape()]);
            let sections = clip.each_ref().map(|it| edges(it).map(|(a, b)| [a, b]).collect());
            for rule in [Difference, Intersect] {
                let Some(parts) = trim(&ring, &sections, rule == Intersect) else { continue };
                let expected = overlay(std::slice::from_ref(&ring), &clip, rule);
                let around = |rings: &[Ring]| rings.iter().map(ring_length).sum::<f64>();
                let errors = [area(&parts) - area(&expected), around(&parts) - around(&expected)];
                assert!(errors.iter().all(|it| it.abs() < 1e-6), "{ring:?} {rule:?} {clip:?}");
                answered += 1;
            }
        }
        assert!(answered > 3000, "{answered}");
    }
}
