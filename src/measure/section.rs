//! What a plane cuts of a solid.

use std::cell::OnceCell;

use smallvec::SmallVec;

use super::region;
use super::solid::{Face, Solid};
use super::vector::{Bounds, Transform, Vector};
use crate::values::plan::Ring;

pub(super) type Segment = [[f64; 2]; 2];

/// Faces that follow each other lie close together, so this many share a box.
const GROUP: usize = 16;

impl Solid {
    /// The section by a plane, taken `shift` off it so as to miss the faces that lie in it.
    pub fn section(&self, plane: &Transform, shift: f64) -> Vec<Ring> {
        let mut segments = Vec::new();
        self.cut(plane, shift, |segment| segments.push(segment));
        region::chain(segments)
    }

    /// The edges of that section, in no order.
    pub fn cut(&self, plane: &Transform, shift: f64, mut take: impl FnMut(Segment)) {
        if is_near(&self.bounds, plane, shift) {
            for face in self.faces.iter().filter(|face| is_near(&face.bounds, plane, shift)) {
                cut(face, plane, shift, &mut take);
            }
        }
    }
}

fn is_near(bounds: &Bounds, plane: &Transform, shift: f64) -> bool {
    bounds.meets_plane(plane.origin, plane.z, 2.0 * shift.abs())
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
    let (mut starts, mut ends) = (SmallVec::<[Vector; 4]>::new(), SmallVec::<[Vector; 4]>::new());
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
    for (start, end) in starts.iter().zip(&ends) {
        take([plane.flatten(*start), plane.flatten(*end)]);
    }
}

/// How a rectangle of a plane stands to a solid.
#[derive(PartialEq)]
pub(super) enum Standing {
    Outside,
    Inside,
    /// The solid's surface passes through it.
    Crossed,
}

/// A closed solid that many planes will cut.
pub(super) struct Sliced<'a> {
    pub solid: &'a Solid,
    groups: OnceCell<Vec<Bounds>>,
}

impl<'a> Sliced<'a> {
    pub fn new(solid: &'a Solid) -> Self {
        Self { solid, groups: OnceCell::new() }
    }

    fn faces(&self, is_wanted: impl Fn(&Bounds) -> bool + Copy) -> impl Iterator<Item = &Face> {
        let around = |faces: &[Face]| {
            Bounds::of(faces.iter().flat_map(|it| [it.bounds.low, it.bounds.high]))
        };
        let groups =
            self.groups.get_or_init(|| self.solid.faces.chunks(GROUP).map(around).collect());
        let groups =
            groups.iter().zip(self.solid.faces.chunks(GROUP)).filter(move |it| is_wanted(it.0));
        groups.flat_map(|it| it.1).filter(move |face| is_wanted(&face.bounds))
    }

    pub fn section(&self, plane: &Transform, shift: f64) -> Vec<Ring> {
        let mut segments = Vec::new();
        self.faces(|bounds| is_near(bounds, plane, shift))
            .for_each(|face| cut(face, plane, shift, |segment| segments.push(segment)));
        region::chain(segments)
    }

    /// Far cheaper than the section, since only the faces level with the rectangle are cut.
    pub fn standing(&self, plane: &Transform, shift: f64, [xs, ys]: [[f64; 2]; 2]) -> Standing {
        // A surface that runs along the rectangle's edge takes nothing from it.
        const EDGE: f64 = 1e-9;
        let middle = [xs, ys].map(|[low, high]| f64::midpoint(low, high));
        let half = [xs, ys].map(|[low, high]| (high - low) / 2.0);
        // The odd share keeps the line off the corners of the solid.
        let (line, centre) = (middle[1] + 0.137 * half[1], plane.lift(middle));
        let (on_line, margin) = (plane.lift([middle[0], line]), 2.0 * shift.abs());
        // A face matters if it may pass through the rectangle, or cross the line on its right.
        let is_level = |bounds: &Bounds| {
            is_near(bounds, plane, shift)
                && bounds.meets_plane(centre, plane.y, half[1] + margin)
                && (bounds.meets_plane(centre, plane.x, half[0] + margin)
                    || (bounds.centre() - centre).dot(plane.x) > 0.0
                        && bounds.meets_plane(on_line, plane.y, margin))
        };
        let (mut winding, mut is_crossed) = (0, false);
        for face in self.faces(is_level) {
            cut(face, plane, shift, |[a, b]| {
                let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
                let overlaps = |at: usize| {
                    a[at].max(b[at]) > middle[at] - half[at] + EDGE
                        && a[at].min(b[at]) < middle[at] + half[at] - EDGE
                };
                let aside = (middle[0] - a[0]) * dy - (middle[1] - a[1]) * dx;
                is_crossed |= overlaps(0)
                    && overlaps(1)
                    && aside.abs() <= half[0] * dy.abs() + half[1] * dx.abs();
                if (a[1] > line) != (b[1] > line) && a[0] + (line - a[1]) / dy * dx > middle[0] {
                    winding += if dy > 0.0 { 1 } else { -1 };
                }
            });
            if is_crossed {
                return Standing::Crossed;
            }
        }
        if winding == 0 { Standing::Outside } else { Standing::Inside }
    }
}
