//! What is kept of a measured body, so that it can be set against its neighbours.

use std::sync::Arc;

use crate::measure::quantities::main_direction;
use crate::measure::solid::{Solid, TOUCH};
use crate::measure::vector::{Bounds, Transform, Vector, vector};
use crate::plan::Ring;
use crate::read::step::Class;

/// What a body means to the rooms and bodies around it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Room,
    Wall,
    /// Anything else that may part two rooms: a column, a panel, a mullion.
    Screen,
    Stair,
    Door,
    Window,
    Other,
}

impl Role {
    pub fn of(class: &Class) -> Self {
        let role = class.lineage.iter().find_map(|class| match class.as_str() {
            "IfcSpace" => Some(Self::Room),
            "IfcWall" | "IfcCurtainWall" => Some(Self::Wall),
            "IfcColumn" | "IfcPlate" | "IfcMember" | "IfcBuildingElementPart" => Some(Self::Screen),
            "IfcStair" | "IfcStairFlight" | "IfcRamp" | "IfcRampFlight" => Some(Self::Stair),
            "IfcDoor" => Some(Self::Door),
            "IfcWindow" => Some(Self::Window),
            _ => None,
        });
        role.unwrap_or(Self::Other)
    }

    pub(super) fn is_filling(self) -> bool {
        matches!(self, Self::Door | Self::Window)
    }
}

/// A box along a body's own faces. Its first axis is the normal of the largest ones.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame {
    pub centre: Vector,
    pub axes: [Vector; 3],
    pub sizes: [f64; 3],
}

impl Frame {
    fn of(solid: &Solid) -> Option<Self> {
        let faces = || solid.faces.iter().map(|face| (face.normal, face.area));
        let normal = main_direction(faces())?;
        let edge = main_direction(faces().filter(|(other, _)| other.dot(normal).abs() < 0.02));
        let Transform { x, y, z, .. } =
            Transform::frame(Vector::ZERO, normal, edge.unwrap_or(Vector::X));
        let (axes, mut centre) = ([z, x, y], Vector::ZERO);
        let sizes = axes.map(|axis| {
            let [low, high] = solid.range(axis);
            centre = centre + axis * f64::midpoint(low, high);
            high - low
        });
        Some(Self { centre, axes, sizes })
    }

    /// How far the box reaches from its centre along a unit vector.
    pub fn reach(&self, direction: Vector) -> f64 {
        let along = |(axis, size): (&Vector, f64)| axis.dot(direction).abs() * size / 2.0;
        self.axes.iter().zip(self.sizes).map(along).sum()
    }
}

/// What all instances of one solid share, in the solid's frame.
#[derive(Clone, Copy)]
pub(in crate::measure) struct Traits {
    frame: Option<Frame>,
}

impl Traits {
    pub fn of(solid: &Solid, role: Role) -> Self {
        Self { frame: role.is_filling().then(|| Frame::of(solid)).flatten() }
    }
}

/// A body in the project's coordinates.
#[derive(Debug, Clone)]
pub(crate) struct Placed {
    pub role: Role,
    /// The projection on the plan without the openings cut: outer rings counter-clockwise and
    /// holes clockwise.
    pub outline: Vec<Ring>,
    pub(super) bounds: Bounds,
    /// Of a door or a window.
    pub(super) frame: Option<Frame>,
    /// With its openings cut, in its own frame.
    pub(super) solid: Option<Arc<Solid>>,
    pub(super) world: Transform,
}

impl Placed {
    pub(in crate::measure) fn new(
        role: Role,
        solid: Arc<Solid>,
        world: Transform,
        traits: Traits,
        [bottom, top]: [f64; 2],
        outline: Vec<Ring>,
    ) -> Self {
        let mut bounds = match outline.is_empty() {
            true => Bounds::of(solid.bounds.corners().map(|corner| world.point(corner))),
            false => Bounds::of(outline.iter().flatten().map(|[x, y]| vector(*x, *y, 0.0))),
        };
        (bounds.low.z, bounds.high.z) = (bottom, top);
        let frame = traits.frame.map(|Frame { centre, axes, sizes }| Frame {
            centre: world.point(centre),
            axes: axes.map(|axis| world.direction(axis)),
            sizes,
        });
        let solid = matches!(role, Role::Wall | Role::Screen | Role::Stair).then_some(solid);
        Self { role, outline, bounds, frame, solid, world }
    }

    pub fn levels(&self) -> [f64; 2] {
        [self.bounds.low.z, self.bounds.high.z]
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Vector> {
        self.solid.iter().flat_map(|solid| solid.points()).map(|point| self.world.point(point))
    }

    /// What a level plane cuts, on the plan. The rings may run either way.
    pub(super) fn section(&self, level: f64) -> Vec<Ring> {
        let Some(solid) = &self.solid else { return Vec::new() };
        let (centre, back) = (Vector { z: level, ..self.bounds.centre() }, self.world.inverse());
        let plane = Transform { origin: back.point(centre), ..back };
        let mut rings = solid.section(&plane, TOUCH);
        rings.iter_mut().flatten().for_each(|[x, y]| (*x, *y) = (*x + centre.x, *y + centre.y));
        rings
    }
}
