//! What is kept of a measured body, so that it can be set against its neighbours.

use std::sync::Arc;

use super::print::Print;
use crate::measure::quantities::panel_axes;
use crate::measure::recipe::digest;
use crate::measure::region;
use crate::measure::solid::{Solid, TOUCH};
use crate::measure::vector::{Bounds, Transform, Vector, range, vector};
use crate::read::step::Class;
use crate::values::plan::Ring;

/// Twice the volume over the surface, in metres.
const THINNEST_BULK: f64 = 0.025;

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
    /// Any other body of plain material, which may share its volume.
    Bulk,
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
            "IfcSlab"
            | "IfcRoof"
            | "IfcBeam"
            | "IfcFooting"
            | "IfcPile"
            | "IfcCovering"
            | "IfcChimney"
            | "IfcElementAssembly"
            | "IfcBuildingElementProxy"
            | "IfcCourse"
            | "IfcPavement"
            | "IfcKerb" => Some(Self::Bulk),
            _ => None,
        });
        role.unwrap_or(Self::Other)
    }

    pub fn bounds_rooms(self) -> bool {
        !matches!(self, Self::Bulk | Self::Other)
    }

    pub(super) fn is_solid(self) -> bool {
        matches!(self, Self::Wall | Self::Screen | Self::Stair | Self::Bulk)
    }
}

/// A box along the faces of a door or a window. Its first axis is the normal.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame {
    pub centre: Vector,
    pub axes: [Vector; 3],
    pub sizes: [f64; 3],
    /// A point on each face of the frame itself, clear of its sill and its handle.
    pub jambs: [Vector; 2],
}

impl Frame {
    fn of(solid: &Solid, up: Vector) -> Option<Self> {
        let (axes, mut centre) = (panel_axes(solid)?, Vector::ZERO);
        let sizes = axes.map(|axis| {
            let [low, high] = solid.range(axis);
            centre = centre + axis * f64::midpoint(low, high);
            high - low
        });
        let [bottom, top] = solid.range(up);
        let level = up * (bottom + 0.8 * (top - bottom));
        let crossing = solid.faces.iter().filter(|face| face.bounds.meets_plane(level, up, 0.0));
        let depths =
            range(crossing.flat_map(|face| face.points()).map(|it| (it - centre).dot(axes[0])));
        let jambs = depths.map(|depth| centre + axes[0] * depth.clamp(-sizes[0], sizes[0]));
        Some(Self { centre, axes, sizes, jambs })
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
    print: Print,
    is_compared: bool,
}

impl Traits {
    /// Steel sections, mullions and panes take nothing from their hosts and lose nothing to them,
    /// so a thin-walled body is compared only if it is a wall or a layer.
    pub fn of(solid: &Solid, role: Role, is_layer: bool, up: Vector) -> Self {
        let is_thick = || 2.0 * solid.volume() > THINNEST_BULK * solid.surface();
        let is_filling = matches!(role, Role::Door | Role::Window);
        Self {
            frame: is_filling.then(|| Frame::of(solid, up)).flatten(),
            print: Print::of_solid(solid),
            is_compared: role.is_solid() && (is_layer || solid.is_closed && is_thick()),
        }
    }
}

/// A body in the project's coordinates.
#[derive(Debug, Clone)]
pub(crate) struct Placed {
    pub role: Role,
    /// The projection on the plan without the openings cut: outer rings counter-clockwise and
    /// holes clockwise.
    pub outline: Vec<Ring>,
    /// Whether the volumes that it shares are sought.
    pub is_compared: bool,
    /// The X of its product's placement on the plan, which tells how a door opens.
    pub heading: [f64; 2],
    /// A hash that bodies of one shape share. `None` for one that is not known to be repeated.
    pub(in crate::measure) shape: Option<u64>,
    /// Whether it fills its outline from bottom to top.
    pub(super) is_prism: bool,
    /// Of a room that was found among the walls, which are then all known.
    pub(super) is_derived: bool,
    pub(super) bounds: Bounds,
    pub(super) print: Print,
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
        let frame = traits.frame.map(|Frame { centre, axes, sizes, jambs }| Frame {
            jambs: jambs.map(|point| world.point(point)),
            centre: world.point(centre),
            axes: axes.map(|axis| world.direction(axis)),
            sizes,
        });
        let of_room = (role == Role::Room).then(|| Print::of_room(&outline, bottom)).flatten();
        let (print, is_compared) =
            (of_room.unwrap_or(traits.print.moved(&world)), traits.is_compared);
        // The outline and the levels say all about a room with upright walls and a flat ceiling.
        let is_sloped =
            || solid.is_closed && solid.volume() < 0.999 * region::area(&outline) * (top - bottom);
        let is_needed = is_compared
            || role.is_solid() && role.bounds_rooms()
            || role == Role::Room && is_sloped();
        let whole = region::area(&outline) * (top - bottom);
        let is_prism = solid.is_closed && (solid.signed_volume() - whole).abs() < 1e-9 * whole;
        let solid = is_needed.then_some(solid);
        Self {
            role,
            outline,
            is_compared,
            heading: [0.0; 2],
            shape: None,
            is_prism,
            is_derived: false,
            bounds,
            print,
            frame,
            solid,
            world,
        }
    }

    /// A hash of all about it but its place.
    pub(super) fn look(&self) -> Option<u64> {
        let axes = [self.world.x, self.world.y, self.world.z].map(|axis| axis.on_grid(1e-12));
        Some(digest(&(self.shape?, axes, self.is_compared, self.outline.is_empty())))
    }

    pub(in crate::measure) fn keep(&mut self, solid: Arc<Solid>) {
        self.solid = Some(solid);
    }

    /// Of its surface; of a room's floor.
    pub fn centre(&self) -> [f64; 3] {
        let Vector { x, y, z } = self.print.centre;
        [x, y, z]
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
