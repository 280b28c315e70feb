//! Solids bounded by flat faces, and what can be read off them.

use std::sync::OnceLock;

use smallvec::SmallVec;

use super::region;
use super::vector::{Bounds, Transform, Vector, range};
use crate::values::plan::{Ring, ring_area};

/// Surfaces nearer to each other than this are one. The odd figure is no model's dimension.
pub(super) const TOUCH: f64 = 1.37e-5;

/// Faces that follow each other lie close together, so this many share a box, as do this many boxes.
const GROUP: usize = 8;

/// Most faces are triangles or quadrangles with no hole, and need no memory of their own.
pub(super) type Points = SmallVec<[Vector; 4]>;
pub(super) type Loops = SmallVec<[Points; 1]>;

#[derive(Debug, Clone)]
pub(super) struct Face {
    /// Counter-clockwise about the normal, and clockwise around holes.
    pub loops: Loops,
    pub normal: Vector,
    pub area: f64,
    pub bounds: Bounds,
}

/// The normal of a loop, as long as its area.
pub(super) fn area_vector(points: &[Vector]) -> Vector {
    let fan = points.windows(2).map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0]));
    fan.fold(Vector::ZERO, |sum, part| sum + part) * 0.5
}

impl Face {
    /// `None` for a face with no area.
    pub fn new(mut loops: Loops) -> Option<Self> {
        if loops.iter().any(|points| points.len() < 3) {
            loops.retain(|points| points.len() > 2);
        }
        let sum = loops.iter().fold(Vector::ZERO, |sum, points| sum + area_vector(points));
        let bounds = Bounds::of(loops.iter().flatten().copied());
        Some(Self { normal: sum.unit()?, area: sum.length(), bounds, loops })
    }

    pub fn simple(points: impl Into<Points>) -> Option<Self> {
        Self::new(Loops::from([points.into()]))
    }

    pub fn points(&self) -> impl Iterator<Item = Vector> {
        self.loops.iter().flatten().copied()
    }

    /// The mean of the corners, which stands for a face that is slightly warped.
    pub fn centre(&self) -> Vector {
        let (first, count) = (self.loops[0][0], self.loops[0].len() as f64);
        let sum = self.loops[0].iter().fold(Vector::ZERO, |sum, point| sum + (*point - first));
        first + sum * count.recip()
    }

    pub fn flip(&mut self) {
        self.loops.iter_mut().for_each(|points| points.reverse());
        self.normal = -self.normal;
    }

    pub fn flattened(&self, plane: &Transform) -> impl Iterator<Item = Ring> {
        self.loops.iter().map(|points| points.iter().map(|it| plane.flatten(*it)).collect())
    }
}

/// The profile and the path that a solid was made from, with their arcs true.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sweep {
    /// `None` for a bent path.
    pub axis: Option<Vector>,
    pub length: f64,
    /// Of the section at right angles to the path.
    pub area: f64,
    pub outer_perimeter: f64,
    pub has_holes: bool,
}

/// What a curved solid measures, where its flat faces only come near.
#[derive(Debug, Clone, Copy)]
pub(super) struct Exact {
    pub volume: f64,
    pub surface: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Solid {
    pub faces: Vec<Face>,
    pub bounds: Bounds,
    /// Whether the faces enclose a volume, and all look out of it.
    pub is_closed: bool,
    pub sweep: Option<Sweep>,
    pub exact: Option<Exact>,
    /// How many bars of reinforcement it is.
    pub bars: u32,
    pub derived: Derived,
}

/// What follows from a solid's faces, worked out when it is first needed.
#[derive(Debug, Clone, Default)]
pub(super) struct Derived {
    signed_volume: OnceLock<f64>,
    /// Each box around groups of faces, with the boxes of its groups.
    groups: OnceLock<Vec<(Bounds, SmallVec<[Bounds; GROUP]>)>>,
}

impl Solid {
    pub fn closed(faces: Vec<Face>) -> Self {
        let bounds = Bounds::around(faces.iter().map(|face| &face.bounds));
        let derived = Derived::default();
        Self { faces, bounds, is_closed: true, sweep: None, exact: None, bars: 1, derived }
    }

    pub fn open(faces: Vec<Face>) -> Self {
        Self { is_closed: false, ..Self::closed(faces) }
    }

    /// The same solid, turned right side out if its faces looked inward.
    pub fn outward(mut self) -> Self {
        if self.signed_volume() < 0.0 {
            self.faces.iter_mut().for_each(Face::flip);
            self.derived = Derived::default();
        }
        self
    }

    pub fn transformed(&self, transform: &Transform) -> Self {
        let is_mirrored = transform.determinant() < 0.0;
        let moved = |points: &Points| {
            let points = points.iter().map(|point| transform.point(*point));
            if is_mirrored { points.rev().collect() } else { points.collect() }
        };
        let mut faces = Vec::with_capacity(self.faces.len());
        faces.extend(
            self.faces.iter().filter_map(|face| Face::new(face.loops.iter().map(moved).collect())),
        );
        let scale = transform.scale();
        let sweep = self.sweep.zip(scale).map(|(sweep, scale)| Sweep {
            axis: sweep.axis.and_then(|axis| transform.direction(axis).unit()),
            length: sweep.length * scale,
            area: sweep.area * scale * scale,
            outer_perimeter: sweep.outer_perimeter * scale,
            ..sweep
        });
        let exact = self.exact.zip(scale).map(|(exact, scale)| Exact {
            volume: exact.volume * scale.powi(3),
            surface: exact.surface * scale * scale,
        });
        Self { is_closed: self.is_closed, sweep, exact, bars: self.bars, ..Self::closed(faces) }
    }

    pub fn points(&self) -> impl Iterator<Item = Vector> {
        self.faces.iter().flat_map(Face::points)
    }

    /// `is_wanted` must hold for any box around one that it holds for.
    #[inline]
    pub fn visit_faces(&self, is_wanted: impl Fn(&Bounds) -> bool, mut visit: impl FnMut(&Face)) {
        let mut among =
            |faces: &[Face]| faces.iter().filter(|it| is_wanted(&it.bounds)).for_each(&mut visit);
        if !is_wanted(&self.bounds) {
            return;
        } else if self.faces.len() <= 2 * GROUP {
            return among(&self.faces);
        }
        let groups = self
            .derived
            .groups
            .get_or_init(|| self.faces.chunks(GROUP * GROUP).map(boxes).collect());
        for ((outer, inner), faces) in groups.iter().zip(self.faces.chunks(GROUP * GROUP)) {
            if is_wanted(outer) {
                let wanted = inner.iter().zip(faces.chunks(GROUP)).filter(|it| is_wanted(it.0));
                wanted.for_each(|(_, faces)| among(faces));
            }
        }
    }

    pub fn signed_volume(&self) -> f64 {
        let centre = self.bounds.centre();
        let cone = |face: &Face| (face.centre() - centre).dot(face.normal) * face.area;
        *self.derived.signed_volume.get_or_init(|| self.faces.iter().map(cone).sum::<f64>() / 3.0)
    }

    pub fn volume(&self) -> f64 {
        self.exact.map_or_else(|| self.signed_volume(), |exact| exact.volume)
    }

    pub fn surface(&self) -> f64 {
        self.exact.map_or_else(|| self.faces.iter().map(|face| face.area).sum(), |it| it.surface)
    }

    pub fn range(&self, axis: Vector) -> [f64; 2] {
        let Bounds { low, high } = self.bounds;
        let is_along_axis = [axis.x, axis.y, axis.z].iter().filter(|it| **it == 0.0).count() == 2;
        if is_along_axis && !self.faces.is_empty() {
            return range([low.dot(axis), high.dot(axis)].into_iter());
        }
        range(self.points().map(|point| point.dot(axis)))
    }

    pub fn extent(&self, axis: Vector) -> f64 {
        let [low, high] = self.range(axis);
        high - low
    }

    /// The sweep, while the solid is still all of it and it runs along `axis`.
    pub fn prism_along(&self, axis: Vector) -> Option<Sweep> {
        self.exact.and(self.sweep).filter(|sweep| sweep.axis.is_some_and(|it| it.is_parallel(axis)))
    }

    /// A frame in the middle of the solid, with the given Z.
    pub fn plane(&self, normal: Vector) -> Transform {
        Transform::frame(self.bounds.centre(), normal, Vector::X)
    }

    /// The shadow cast on a plane along its normal.
    pub fn shadow(&self, plane: &Transform) -> Vec<Ring> {
        shadow(self.faces.iter(), self.is_closed, plane)
    }

    /// The section at right angles to `axis`, at a share of the way along it.
    pub fn slice(&self, axis: Vector, share: f64) -> Vec<Ring> {
        let ([low, high], plane) = (self.range(axis), self.plane(axis));
        let origin = plane.origin + axis * (low + (high - low) * share - plane.origin.dot(axis));
        region::merged(&self.section(&Transform { origin, ..plane }, TOUCH))
    }
}

fn boxes(faces: &[Face]) -> (Bounds, SmallVec<[Bounds; GROUP]>) {
    let around = |faces: &[Face]| Bounds::around(faces.iter().map(|face| &face.bounds));
    let inner = SmallVec::from_iter(faces.chunks(GROUP).map(around));
    (Bounds::around(&inner), inner)
}

/// Of a closed surface, the faces that look one way cast the whole shadow.
pub(super) fn shadow<'a>(
    faces: impl Iterator<Item = &'a Face>,
    is_closed: bool,
    plane: &Transform,
) -> Vec<Ring> {
    let (mut rings, mut count) = (Vec::new(), 0);
    for face in faces {
        let facing = face.normal.dot(plane.z);
        if facing < -1e-9 || (facing > 1e-9 && !is_closed) {
            count += 1;
            rings.extend(face.flattened(plane).map(|mut ring| {
                if facing < 0.0 {
                    ring.reverse();
                }
                ring
            }));
        }
    }
    rings.retain(|ring| ring_area(ring) != 0.0);
    if count > 1 { region::merged(&rings) } else { rings }
}
