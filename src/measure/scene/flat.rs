//! Lines on the plan, and the stretches of them that outlines cover.

use smallvec::SmallVec;

use crate::measure::vector::{Vector, edges};
use crate::values::plan::{Ring, contains};

pub(super) type Point = [f64; 2];
/// From one distance along a line to a greater one.
pub(super) type Span = [f64; 2];

pub(super) fn on_plan(point: Vector) -> Point {
    [point.x, point.y]
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Line {
    pub origin: Point,
    /// A unit vector.
    pub along: Point,
}

impl Line {
    /// With the distance between the points, which must differ.
    pub fn through(from: Point, to: Point) -> Option<(Self, f64)> {
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let length = (dx * dx + dy * dy).sqrt();
        (length > 1e-6).then(|| (Self { origin: from, along: [dx / length, dy / length] }, length))
    }

    /// How far along the line a point is, and how far to its right.
    pub fn place(&self, point: Point) -> Point {
        let ([x, y], [dx, dy]) =
            ([point[0] - self.origin[0], point[1] - self.origin[1]], self.along);
        [x * dx + y * dy, x * dy - y * dx]
    }

    pub fn point(&self, [along, right]: Point) -> Point {
        let ([x, y], [dx, dy]) = (self.origin, self.along);
        [x + dx * along + dy * right, y + dy * along - dx * right]
    }

    /// Where the parallel line at `right` runs inside the rings.
    pub fn inside(&self, rings: &[Ring], right: f64) -> Vec<Span> {
        let mut crossings = SmallVec::<[f64; 8]>::new();
        for (a, b) in self.edges(rings).filter(|(a, b)| (a[1] > right) != (b[1] > right)) {
            crossings.push(a[0] + (right - a[1]) / (b[1] - a[1]) * (b[0] - a[0]));
        }
        crossings.sort_by(f64::total_cmp);
        crossings.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect()
    }

    /// Where the rings enter the band from `near` to `far` on the right. The spans may overlap.
    pub fn covered(&self, rings: &[Ring], [near, far]: Span) -> Vec<Span> {
        let mut spans = self.inside(rings, f64::midpoint(near, far));
        for (a, b) in self.edges(rings) {
            let (low, high) = if a[1] < b[1] { (a, b) } else { (b, a) };
            if low[1] < far && high[1] > near {
                let at = |right: f64| {
                    low[0] + (right - low[1]) / (high[1] - low[1]) * (high[0] - low[0])
                };
                let from = if low[1] < near { at(near) } else { low[0] };
                let to = if high[1] > far { at(far) } else { high[0] };
                spans.push([from.min(to), from.max(to)]);
            }
        }
        spans
    }

    fn edges(&self, rings: &[Ring]) -> impl Iterator<Item = (Point, Point)> {
        rings.iter().flat_map(|ring| edges(ring)).map(|(a, b)| (self.place(a), self.place(b)))
    }
}

/// What is left of a span.
pub(super) fn without([mut from, to]: Span, mut taken: Vec<Span>) -> Vec<Span> {
    taken.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mut left = Vec::new();
    for [start, end] in taken.into_iter().chain([[to, to]]) {
        if start.min(to) > from {
            left.push([from, start.min(to)]);
        }
        from = from.max(end);
    }
    left
}

/// The point of a region nearest to a given one.
pub(super) fn nearest(rings: &[Ring], point: Point) -> Option<Point> {
    if contains(rings, point) {
        return Some(point);
    }
    let on_edge = |(from, to): (Point, Point)| {
        let (line, length) = Line::through(from, to)?;
        Some(line.point([line.place(point)[0].clamp(0.0, length), 0.0]))
    };
    let distance = |other: &Point| (other[0] - point[0]).hypot(other[1] - point[1]);
    let candidates = rings.iter().flat_map(|ring| edges(ring)).filter_map(on_edge);
    candidates.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}
