//! The faces of a body that would need a mould, and the openings of a wall.

use smallvec::SmallVec;

use super::sheet::{Covers, Sheet};
use super::{BESIDE, Patch, Tally};
use crate::measure::scene::{Placed, Role};
use crate::measure::solid::{Face, Solid, TOUCH};
use crate::measure::vector::{Bounds, Transform, Vector, edges};

/// A body with more faces is no plain construction, and is left to its sizes.
const MOST_FACES: usize = 5000;
/// A face is a top or a bottom when it slopes by less than 45°.
const FLAT: f64 = 0.707;
/// A wall's underside that is this far above its base is the head of an opening.
const HEAD: f64 = 0.3;
/// More would make a formula that nobody checks.
const MOST_OPENINGS: usize = 6;

impl Tally<'_> {
    /// With no neighbours given, only its openings.
    pub(super) fn of_body(&mut self, position: usize, near: Option<&[usize]>) {
        let body = self.scene.body(position);
        let Some(solid) =
            body.solid.as_deref().filter(|it| it.is_closed && it.faces.len() <= MOST_FACES)
        else {
            return;
        };
        if let Some(near) = near {
            self.add_faces(position, solid, near);
        }
        if body.role == Role::Wall && solid.faces.len() > 6 {
            self.add_openings(solid, body.up());
        }
    }

    fn add_faces(&mut self, position: usize, solid: &Solid, near: &[usize]) {
        let (scene, body) = (self.scene, self.scene.body(position));
        // Each with the way into its frame, and its box in ours.
        let neighbour = |other: usize| {
            let own = scene.body(other);
            let theirs = own.solid.as_ref().filter(|it| own.is_compared && it.is_closed)?;
            let into = own.world.inverse() * body.world;
            let back = into.inverse();
            Some((other, into, Bounds::of(theirs.bounds.corners().map(|it| back.point(it)))))
        };
        let near: Vec<_> = near.iter().copied().filter_map(neighbour).collect();
        for face in &solid.faces {
            let Some(kind) = kind_of(face, solid, body) else { continue };
            let mut touching = near.iter().filter(|it| it.2.meets(&face.bounds, BESIDE)).peekable();
            if touching.peek().is_none() {
                self.add(kind, &Covers::new(), face.area, 0.0);
                continue;
            }
            let plane = Transform::frame(face.centre(), face.normal, longest_edge(face));
            let outline = face.loops.iter().flat_map(|points| edges(points));
            let outline = outline.map(|(a, b)| [plane.flatten(a), plane.flatten(b)]);
            let mut sheet = Sheet::new(&SmallVec::<[_; 8]>::from_iter(outline));
            for (other, into, _) in touching {
                let theirs = *into * plane;
                for depth in [BESIDE, -BESIDE] {
                    self.lay(&mut sheet, &theirs, *other, depth);
                }
            }
            for cell in sheet.cells() {
                self.add(kind, &cell.covers, cell.width() * cell.height(), 0.0);
            }
        }
    }

    /// What the wall's middle plane lacks of its rectangle.
    fn add_openings(&mut self, solid: &Solid, up: Vector) {
        let sides = solid.faces.iter().filter(|face| face.normal.dot(up).abs() < 0.01);
        let Some(side) = sides.max_by(|a, b| a.area.total_cmp(&b.area)) else { return };
        let (z, x) = (side.normal, up.cross(side.normal));
        let [near, far] = solid.range(z);
        let plane = Transform { x, y: up, z, origin: z * f64::midpoint(near, far) };
        let mut sheet = Sheet::rectangle(solid.range(x), solid.range(up));
        solid.cut_within(&plane, TOUCH, sheet.ranges[0], |segment| sheet.add(segment, Some(0)));
        let [bottom, top] = sheet.ranges[1];
        let mut openings: Vec<([f64; 2], [f64; 2])> = Vec::new();
        // What runs from the bottom to the top is a mitred end.
        for cell in sheet
            .cells()
            .iter()
            .filter(|it| it.covers.is_empty() && it.height() < top - bottom - 1e-4)
        {
            let continues = |(xs, ys): &&mut ([f64; 2], [f64; 2])| {
                xs[1] == cell.xs[0]
                    && (ys[0] - cell.ys[0]).abs() + (ys[1] - cell.ys[1]).abs() < 1e-4
            };
            match openings.iter_mut().find(continues) {
                Some((xs, _)) => xs[1] = cell.xs[1],
                None => openings.push((cell.xs, cell.ys)),
            }
        }
        for (xs, ys) in openings.iter().filter(|_| openings.len() <= MOST_OPENINGS) {
            let length = xs[1] - xs[0];
            let area = length * (ys[1] - ys[0]);
            self.patches.push(Patch {
                element: self.element,
                face: "opening",
                area,
                length,
                others: SmallVec::new(),
            });
        }
    }
}

/// `None` for a top, which is left open. The sill and the head of an opening are sides.
fn kind_of(face: &Face, solid: &Solid, body: &Placed) -> Option<&'static str> {
    let (up, centre) = (body.up(), face.centre());
    let (facing, is_upright) =
        (face.normal.dot(up), matches!(body.role, Role::Wall | Role::Screen));
    let is_over = |other: &Face| {
        let rise = (other.centre() - centre).dot(up);
        other.normal.dot(up) < -0.1
            && rise > 0.0
            && other.bounds.meets(&Bounds::of([centre + up * rise]), 1e-3)
    };
    match () {
        () if facing > FLAT => (is_upright && solid.faces.iter().any(is_over)).then_some("side"),
        () if facing > -FLAT => Some("side"),
        () if is_upright && body.world.point(centre).z > body.levels()[0] + HEAD => Some("side"),
        () => Some("bottom"),
    }
}

/// Along it, most edges of a face and of its neighbours are level or upright on the sheet.
fn longest_edge(face: &Face) -> Vector {
    let all = edges(&face.loops[0]).map(|(from, to)| to - from);
    all.max_by(|a, b| a.dot(*a).total_cmp(&b.dot(*b))).unwrap_or(Vector::X)
}
