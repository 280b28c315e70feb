//! Floors and ceilings as planes over the plan, and the body of a room that stands between them.

use std::sync::Arc;

use super::{Placed, Role, Traits};
use crate::measure::area::Point;
use crate::measure::recipe::digest;
use crate::measure::solid::{Face, Solid};
use crate::measure::vector::{Transform, Vector, edges, range, vector};
use crate::values::plan::Ring;

/// The Z of the normal of the steepest face that still covers something.
const STEEPEST: f64 = 0.15;

/// A plane that is not upright.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Slope {
    pub origin: Point,
    pub level: f64,
    /// The rise along X and along Y.
    pub gradient: Point,
}

impl Slope {
    pub fn flat(level: f64) -> Self {
        Self { origin: [0.0; 2], level, gradient: [0.0; 2] }
    }

    pub fn at(&self, [x, y]: Point) -> f64 {
        self.level
            + (x - self.origin[0]) * self.gradient[0]
            + (y - self.origin[1]) * self.gradient[1]
    }

    pub fn is_flat(&self) -> bool {
        self.gradient[0].hypot(self.gradient[1]) < 0.03
    }
}

/// A face that is not upright, with its holes clockwise.
pub(crate) struct Lying {
    pub rings: Vec<Ring>,
    pub slope: Slope,
    /// `None` on an open surface, whose faces may look either way.
    pub looks_up: Option<bool>,
}

impl Placed {
    pub fn lying_faces(&self) -> Vec<Lying> {
        let is_closed = self.solid.as_ref().is_some_and(|it| it.is_closed);
        let lying = |face: &Face| {
            let normal = self.world.direction(face.normal);
            (normal.z.abs() > STEEPEST).then_some(())?;
            let is_turned = (normal.z < 0.0) != (self.world.determinant() < 0.0);
            let ring = |points: &[Vector]| {
                let mut ring = Ring::from_iter(self.on_plan(points));
                is_turned.then(|| ring.reverse());
                ring
            };
            let Vector { x, y, z } = self.world.point(face.centre());
            Some(Lying {
                rings: face.loops.iter().map(|it| ring(it)).collect(),
                slope: Slope {
                    origin: [x, y],
                    level: z,
                    gradient: [-normal.x / normal.z, -normal.y / normal.z],
                },
                looks_up: is_closed.then_some(normal.z > 0.0),
            })
        };
        self.faces().iter().filter_map(lying).collect()
    }

    /// Whether it has the section of its outline at every level.
    pub fn is_prism(&self) -> bool {
        self.is_prism
    }

    /// A derived room, from its floor to the parts of its ceiling, which together cover its outline.
    pub fn room(outline: Vec<Ring>, floor: f64, ceiling: &[(Vec<Ring>, Slope)]) -> Option<Self> {
        let [x, y] = *outline.first()?.first()?;
        let (origin, mut faces) = (vector(x, y, floor), Vec::new());
        for (rings, slope) in ceiling {
            let low = |[x, y]: Point| vector(x, y, floor) - origin;
            let high = |[x, y]: Point| vector(x, y, slope.at([x, y]).max(floor + 0.01)) - origin;
            let side = |(a, b)| Face::simple(vec![low(a), low(b), high(b), high(a)]);
            faces.extend(rings.iter().flat_map(|ring| edges(ring)).filter_map(side));
            let top = rings.iter().map(|ring| ring.iter().map(|it| high(*it)).collect());
            let bottom = rings.iter().map(|ring| ring.iter().rev().map(|it| low(*it)).collect());
            faces.extend(
                [Face::new(top.collect()), Face::new(bottom.collect())].into_iter().flatten(),
            );
        }
        let solid = Some(Solid::closed(faces)).filter(|it| !it.faces.is_empty())?;
        let levels = range(solid.points().map(|it| it.z + floor));
        let shape = digest(&Vec::from_iter(solid.points().map(|it| it.on_grid(1e-6))));
        let traits = Traits::of(&solid, Role::Room, false, Vector::Z);
        let world = Transform { origin, ..Transform::IDENTITY };
        let body = Self::new(Role::Room, Arc::new(solid), world, traits, levels, outline);
        Some(Self { shape: Some(shape), is_derived: true, ..body })
    }
}
