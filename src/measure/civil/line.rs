//! Lines of straights, arcs and spirals: their lengths and the areas that they enclose.

use std::f64::consts::{PI, TAU};

use super::{Point, distance, signed_area};
use crate::measure::vector::edges;

/// Ends closer than this meet: coordinates are often rounded to centimetres.
pub(crate) const JOINT: f64 = 0.02;
const STEPS: u32 = 256;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Straight,
    Arc,
    Spiral,
}

pub(crate) struct Segment {
    pub kind: Kind,
    pub start: Point,
    pub end: Point,
    pub length: f64,
    /// The least one; infinite for a straight.
    pub radius: f64,
    /// The area between it and its chord, positive when it turns left.
    bulge: f64,
}

impl Segment {
    pub fn straight(start: Point, end: Point) -> Self {
        let length = distance(start, end);
        Self { kind: Kind::Straight, start, end, length, radius: f64::INFINITY, bulge: 0.0 }
    }

    /// `turn` is in radians, positive to the left.
    pub fn arc(start: Point, end: Point, radius: f64, turn: f64) -> Self {
        let bulge = radius * radius * (turn - turn.sin()) / 2.0;
        Self { kind: Kind::Arc, start, end, length: radius * turn.abs(), radius, bulge }
    }

    /// Its length is the one that spans the chord. `stated` only settles a spiral that curls so
    /// far that several lengths do.
    pub fn spiral(start: Point, end: Point, spiral: &Spiral, stated: Option<f64>) -> Option<Self> {
        let chord = distance(start, end);
        let spans = |length: f64, within: f64| (spiral.trace(length).0 - chord).abs() <= within;
        let curled = stated.filter(|it| spiral.heading(*it, 1.0).abs() > 2.0 && spans(*it, 0.001));
        let longer = |length: &f64| Some(length * chord / spiral.trace(*length).0);
        let mut guesses = std::iter::successors(Some(chord), longer).take(200);
        let length = curled.or_else(|| guesses.find(|length| spans(*length, 1e-9)))?;
        let radius = 1.0 / spiral.curvatures[0].abs().max(spiral.curvatures[1].abs());
        Some(Self { kind: Kind::Spiral, start, end, length, radius, bulge: spiral.trace(length).1 })
    }

    fn reverse(&mut self) {
        (self.start, self.end, self.bulge) = (self.end, self.start, -self.bulge);
    }

    /// Its start and points along it, taking a spiral for its chord.
    fn samples(&self) -> impl Iterator<Item = Point> {
        let count = if self.kind == Kind::Arc { 32 } else { 1 };
        let turn = (self.length / self.radius).copysign(self.bulge);
        let first = bearing(self.start, self.end) - turn / 2.0;
        let along = (1..count).map(move |step| {
            let half = turn * f64::from(step) / f64::from(count) / 2.0;
            let chord = 2.0 * self.radius * half.sin().abs();
            let (sin, cos) = (first + half).sin_cos();
            [self.start[0] + chord * cos, self.start[1] + chord * sin]
        });
        std::iter::once(self.start).chain(along)
    }
}

/// Counter-clockwise from the east.
pub(crate) fn bearing(from: Point, to: Point) -> f64 {
    (to[1] - from[1]).atan2(to[0] - from[0])
}

/// How curvature passes from one value to another.
#[derive(Clone, Copy)]
pub(crate) enum Transition {
    Clothoid,
    Bloss,
    Cosine,
    Sine,
}

pub(crate) struct Spiral {
    pub transition: Transition,
    /// At its start and its end, positive to the left.
    pub curvatures: [f64; 2],
}

impl Spiral {
    /// How far it has turned at the share `t` of its length.
    fn heading(&self, length: f64, t: f64) -> f64 {
        let integral = match self.transition {
            Transition::Clothoid => t * t / 2.0,
            Transition::Bloss => t.powi(3) - t.powi(4) / 2.0,
            Transition::Cosine => (t - (PI * t).sin() / PI) / 2.0,
            Transition::Sine => t * t / 2.0 + ((TAU * t).cos() - 1.0) / (TAU * TAU),
        };
        let [first, last] = self.curvatures;
        length * (first * t + (last - first) * integral)
    }

    /// The chord and the bulge at this length, by Simpson's rule.
    fn trace(&self, length: f64) -> (f64, f64) {
        let (mut point, mut bulge, share) = ([0.0; 2], 0.0, 1.0 / f64::from(STEPS));
        for step in 0..STEPS {
            let from = point;
            for (offset, weight) in [(0.0, 1.0), (0.5, 4.0), (1.0, 1.0)] {
                let (sin, cos) = self.heading(length, (f64::from(step) + offset) * share).sin_cos();
                let reach = length * share * weight / 6.0;
                point = [point[0] + reach * cos, point[1] + reach * sin];
            }
            bulge += signed_area([0.0; 2], from, point);
        }
        (distance([0.0; 2], point), bulge)
    }
}

pub(crate) fn length(segments: &[Segment]) -> f64 {
    segments.iter().map(|segment| segment.length).sum()
}

/// The widest gap between one segment and the next.
pub(crate) fn widest_gap(segments: &[Segment]) -> f64 {
    segments.windows(2).map(|pair| distance(pair[0].end, pair[1].start)).fold(0.0, f64::max)
}

/// The area inside the rings, less their holes; `None` unless every ring closes.
/// A segment may be drawn in either direction, as one shared by two parcels is.
pub(crate) fn enclosed_area(mut segments: Vec<Segment>) -> Option<f64> {
    let meet = |a: Point, b: Point| distance(a, b) <= JOINT;
    let (mut rings, mut first) = (Vec::new(), 0);
    segments.retain(|segment| segment.length > 0.0);
    for position in 0..segments.len() {
        let Segment { start, end, .. } = segments[position];
        let is_backward = if position == first {
            let reach =
                |from, next: &Segment| distance(from, next.start).min(distance(from, next.end));
            segments.get(position + 1).is_some_and(|it| reach(start, it) + JOINT < reach(end, it))
        } else {
            let last = segments[position - 1].end;
            if !meet(last, start) && !meet(last, end) {
                return None;
            }
            distance(last, end) < distance(last, start)
        };
        if is_backward {
            segments[position].reverse();
        }
        let ring = &segments[first..=position];
        if meet(ring[0].start, segments[position].end) && length(ring) > 2.0 * JOINT {
            rings.push(first..position + 1);
            first = position + 1;
        }
    }
    if rings.is_empty() || length(&segments[first..]) > 2.0 * JOINT {
        return None;
    }
    let rings: Vec<&[Segment]> = rings.into_iter().map(|ring| &segments[ring]).collect();
    let outlines: Vec<Vec<Point>> =
        rings.iter().map(|ring| ring.iter().flat_map(Segment::samples).collect()).collect();
    let signed = rings.iter().enumerate().map(|(own, ring)| {
        let is_around =
            |other: &usize| *other != own && surrounds(&outlines[*other], &outlines[own]);
        let is_hole = (0..rings.len()).filter(is_around).count() % 2 == 1;
        if is_hole { -ring_area(ring) } else { ring_area(ring) }
    });
    Some(signed.sum())
}

fn ring_area(ring: &[Segment]) -> f64 {
    let ends: Vec<Point> = ring.iter().flat_map(|segment| [segment.start, segment.end]).collect();
    let chords: f64 = edges(&ends).map(|(a, b)| signed_area(ends[0], a, b)).sum();
    (chords + ring.iter().map(|segment| segment.bulge).sum::<f64>()).abs()
}

/// By most of the points, since rings may touch.
fn surrounds(outer: &[Point], inner: &[Point]) -> bool {
    let is_inside = |point: &&Point| {
        let crosses = |(a, b): &(Point, Point)| {
            (a[1] > point[1]) != (b[1] > point[1])
                && (signed_area(*a, *b, **point) > 0.0) == (b[1] > a[1])
        };
        edges(outer).filter(crosses).count() % 2 == 1
    };
    2 * inner.iter().filter(is_inside).count() > inner.len()
}
