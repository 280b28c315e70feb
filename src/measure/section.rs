//! What a plane cuts of a solid.

use super::solid::{Face, Points, Solid};
use super::vector::{Band, Bounds, Transform, Vector};
use super::{convex, region};
use crate::values::plan::Ring;

pub(super) type Segment = [[f64; 2]; 2];

/// How a rectangle of a plane stands to a solid.
#[derive(PartialEq)]
pub(super) enum Standing {
    Outside,
    Inside,
    /// The solid's surface passes through it.
    Crossed,
}

impl Solid {
    /// The section by a plane, taken `shift` off it so as to miss the faces that lie in it.
    pub fn section(&self, plane: &Transform, shift: f64) -> Vec<Ring> {
        region::chain(self.section_edges(plane, shift))
    }

    /// In no order.
    pub fn section_edges(&self, plane: &Transform, shift: f64) -> Vec<Segment> {
        let (near, mut edges) = (band_of(plane, shift), Vec::with_capacity(16));
        self.visit_faces(|it| near.meets(it), |face| cut(face, plane, shift, |it| edges.push(it)));
        edges
    }

    /// At least those of the edges that come within a range of the plane's X.
    pub fn cut_within(
        &self,
        plane: &Transform,
        shift: f64,
        [left, right]: [f64; 2],
        mut take: impl FnMut(Segment),
    ) {
        let middle = plane.lift([f64::midpoint(left, right), 0.0]);
        let (near, strip) =
            (band_of(plane, shift), Band::new(middle, plane.x, (right - left) / 2.0 + shift.abs()));
        let is_wanted = |bounds: &Bounds| near.meets(bounds) && strip.meets(bounds);
        self.visit_faces(is_wanted, |face| cut(face, plane, shift, &mut take));
    }

    /// Far cheaper than the section, since only the faces level with the rectangle are cut.
    pub fn standing(&self, plane: &Transform, shift: f64, [xs, ys]: [[f64; 2]; 2]) -> Standing {
        // A surface that runs along the rectangle's edge takes nothing from it.
        const EDGE: f64 = 1e-9;
        let middle = [xs, ys].map(|[low, high]| f64::midpoint(low, high));
        let half = [xs, ys].map(|[low, high]| (high - low) / 2.0);
        // The odd share keeps the line off the corners of the solid.
        let (line, centre) = ([middle[0], middle[1] + 0.137 * half[1]], plane.lift(middle));
        let (near, margin) = (band_of(plane, shift), 2.0 * shift.abs());
        // Most neighbours only touch the rectangle's edge, or lie on the plane's other side.
        let enters = |axis, half: f64| self.bounds.meets_plane(centre, axis, half - EDGE / 2.0);
        if !(near.meets(&self.bounds) && enters(plane.x, half[0]) && enters(plane.y, half[1])) {
            return Standing::Outside;
        }
        let column = Band::new(centre, plane.x, half[0] + margin);
        let row = Band::new(centre, plane.y, half[1] + margin);
        let ray = Band::new(plane.lift(line), plane.y, margin);
        // A face matters if it may pass through the rectangle, or cross the line on its right.
        let is_level = |bounds: &Bounds| {
            near.meets(bounds)
                && row.meets(bounds)
                && (column.meets(bounds) || column.offset(bounds) > 0.0 && ray.meets(bounds))
        };
        let (mut winding, is_crossed) = (0, std::cell::Cell::new(false));
        let mut take = |[a, b]: Segment| {
            let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
            let overlaps = |at: usize| {
                a[at].max(b[at]) > middle[at] - half[at] + EDGE
                    && a[at].min(b[at]) < middle[at] + half[at] - EDGE
            };
            let aside = (middle[0] - a[0]) * dy - (middle[1] - a[1]) * dx;
            if overlaps(0) && overlaps(1) && aside.abs() <= half[0] * dy.abs() + half[1] * dx.abs()
            {
                is_crossed.set(true);
            }
            winding += convex::turn_around([a, b], line);
        };
        let is_wanted = |bounds: &Bounds| !is_crossed.get() && is_level(bounds);
        self.visit_faces(is_wanted, |face| cut(face, plane, shift, &mut take));
        match winding {
            _ if is_crossed.get() => Standing::Crossed,
            0 => Standing::Outside,
            _ => Standing::Inside,
        }
    }
}

/// Narrow enough to miss the faces that lie in the plane, and those that end on it.
fn band_of(plane: &Transform, shift: f64) -> Band {
    Band::new(plane.origin + plane.z * shift, plane.z, shift.abs() / 2.0)
}

/// The segments run counter-clockwise around the solid.
fn cut(face: &Face, plane: &Transform, shift: f64, mut take: impl FnMut(Segment)) {
    let measured = |point: &Vector| (*point, (*point - plane.origin).dot(plane.z));
    let crossing = |(below, depth): (Vector, f64), (above, height): (Vector, f64)| {
        let (rise, edge) = (height - depth, above - below);
        // A steep edge is cut at the plane itself, so that the shift leaves no trace.
        let level = if rise * rise > 1e-4 * edge.dot(edge) { 0.0 } else { shift };
        below + edge * ((level - depth) / rise).clamp(0.0, 1.0)
    };
    let (mut starts, mut ends) = (Points::new(), Points::new());
    for points in &face.loops {
        let mut from = measured(&points[points.len() - 1]);
        for to in points.iter().map(measured) {
            match (from.1 > shift, to.1 > shift) {
                (true, false) => starts.push(crossing(to, from)),
                (false, true) => ends.push(crossing(from, to)),
                _ => {}
            }
            from = to;
        }
    }
    if starts.len() > 1 {
        let line = plane.z.cross(face.normal);
        for points in [&mut starts, &mut ends] {
            points.sort_unstable_by(|a, b| a.dot(line).total_cmp(&b.dot(line)));
        }
    }
    for (start, end) in starts.iter().zip(ends.iter()) {
        take([plane.flatten(*start), plane.flatten(*end)]);
    }
}
