//! What bounds a room: its walls and their reveals, and what lies on its floor and ceiling.

use i_overlay::core::overlay_rule::OverlayRule;

use super::sheet::{Cell, Covers, Sheet};
use super::{BESIDE, Tally};
use crate::measure::region;
use crate::measure::scene::flat::{Line, on_plan};
use crate::measure::scene::placed::Frame;
use crate::measure::scene::{Placed, Role};
use crate::measure::solid::{Solid, TOUCH};
use crate::measure::vector::{Band, Transform, Vector, edges, range, vector};

/// A room may be drawn this far inside its walls, to the face of finishes that are not modelled.
const LINING: f64 = 0.1;
/// How far into a wall a door or a window may stand.
pub(super) const DEEPEST_FRAME: f64 = 1.0;
/// A floor's layers mostly end within this of the room's bottom.
const LAYERS: f64 = 0.2;
/// A slab that is lower than this over the floor is a landing or a podium, and no ceiling.
pub(super) const HEADROOM: f64 = 1.8;
/// Lower bodies are layers of a floor, and lower gaps are no openings.
const LOWEST: f64 = 0.3;

/// One edge of the room's outline. On its plane X runs along it, Y is the level, and Z leads out.
struct Side {
    line: Line,
    plane: Transform,
    length: f64,
}

/// A door or a window, as the side's plane sees it.
struct Filling {
    xs: [f64; 2],
    ys: [f64; 2],
    depth: f64,
}

impl Filling {
    fn holds(&self, [x, y]: [f64; 2]) -> bool {
        (self.xs[0]..self.xs[1]).contains(&x) && (self.ys[0]..self.ys[1]).contains(&y)
    }
}

fn middle(cell: &Cell) -> [f64; 2] {
    [cell.xs, cell.ys].map(|[low, high]| f64::midpoint(low, high))
}

impl Tally<'_> {
    pub(super) fn of_room(&mut self, position: usize, near: &[usize]) {
        let (scene, room) = (self.scene, self.scene.body(position));
        let (area, [floor, drawn_top]) = (region::area(&room.outline), room.levels());
        if area <= 0.0 {
            return;
        }
        let slabs = near.iter().filter(|it| scene.body(**it).role == Role::Bulk);
        let ceilings = slabs.filter_map(|slab| ceiling_level(room, area, scene.body(*slab)));
        let top = ceilings.fold(drawn_top, f64::min);

        self.add_floor_and_ceiling(room, near, top);

        let bounds = |other: &usize| {
            let (body, [bottom, upper]) = (scene.body(*other), scene.body(*other).levels());
            let is_tall = body.role == Role::Bulk && upper - bottom >= LOWEST;
            (matches!(body.role, Role::Wall | Role::Screen) || is_tall)
                && upper > floor + BESIDE
                && bottom < top - BESIDE
                && body.bounds.meets(&room.bounds, LINING + BESIDE)
        };
        let walls = Vec::from_iter(near.iter().copied().filter(bounds));
        let frames = Vec::from_iter(near.iter().filter_map(|it| scene.body(*it).frame));
        for (from, to) in room.outline.iter().flat_map(|ring| edges(ring)) {
            let Some((line, length)) = Line::through(from, to) else { continue };
            let (x, origin) =
                (vector(line.along[0], line.along[1], 0.0), vector(from[0], from[1], 0.0));
            let side = Side {
                line,
                length,
                plane: Transform { x, y: Vector::Z, z: x.cross(Vector::Z), origin },
            };
            let mut sheet = Sheet::rectangle([0.0, length], [floor, top]);
            // Under a slope the wall ends where the room does.
            let own = room.solid.as_deref().map(|solid| {
                let plane = room.world.inverse() * side.plane;
                let own = self.cover(position, 0.0);
                let plane = Transform { origin: plane.origin - plane.z * BESIDE, ..plane };
                solid.cut_within(&plane, TOUCH, sheet.ranges[0], |segment| {
                    sheet.add(segment, Some(own))
                });
                own
            });
            // Most walls of a room stand along its other sides.
            let across = Band::new(
                origin + side.plane.z * (LINING / 2.0),
                side.plane.z,
                LINING / 2.0 + 3.0 * BESIDE,
            );
            for &wall in walls.iter().filter(|wall| across.meets(&scene.body(**wall).bounds)) {
                let (body, plane) =
                    (scene.body(wall), scene.body(wall).world.inverse() * side.plane);
                let deeper = body.solid.as_deref().and_then(|solid| depth_of_face(solid, &plane));
                for depth in [BESIDE, -BESIDE].into_iter().chain(deeper) {
                    self.lay(&mut sheet, &plane, wall, depth);
                }
            }
            let mut cells = sheet.cells();
            if let Some(own) = own {
                cells.retain(|cell| cell.covers.contains(&own));
                cells.iter_mut().for_each(|cell| cell.covers.retain(|it| *it != own));
            }
            let fillings = Vec::from_iter(frames.iter().filter_map(|frame| side.filling(frame)));
            self.add_side(&side, &cells, &fillings, floor);
        }
    }

    fn wall_of(&self, cell: &Cell) -> Option<usize> {
        let covers = cell.covers.iter().map(|cover| self.covers[*cover as usize]);
        covers.filter(|(_, depth)| *depth > 0.0).map(|(other, _)| other).next()
    }

    fn add_side(&mut self, side: &Side, cells: &[Cell], fillings: &[Filling], floor: f64) {
        // Some exporters cut no opening for a door, and then its own outline is taken off.
        let is_uncut = |filling: &&Filling| {
            let [x, y] = [filling.xs, filling.ys].map(|[low, high]| f64::midpoint(low, high));
            let is_there = |cell: &&Cell| {
                (cell.xs[0]..cell.xs[1]).contains(&x) && (cell.ys[0]..cell.ys[1]).contains(&y)
            };
            let wall = cells.iter().find(is_there).and_then(|cell| self.wall_of(cell));
            wall.is_some_and(|wall| filling.depth < self.thickness(side, wall, x) - BESIDE)
        };
        let uncut = Vec::from_iter(fillings.iter().filter(is_uncut));
        let common = |a: [f64; 2], b: [f64; 2]| (a[1].min(b[1]) - a[0].max(b[0])).max(0.0);
        let is_skirted = |ys: [f64; 2]| f64::from((ys[0]..ys[1]).contains(&(floor + LAYERS)));
        for (at, cell) in cells.iter().enumerate() {
            if self.wall_of(cell).is_some() {
                let (mut area, mut length) =
                    (cell.width() * cell.height(), cell.width() * is_skirted(cell.ys));
                for filling in &uncut {
                    area -= common(cell.xs, filling.xs) * common(cell.ys, filling.ys);
                    length -=
                        common(cell.xs, filling.xs) * is_skirted(filling.ys) * is_skirted(cell.ys);
                }
                self.add("wall", &cell.covers, area.max(0.0), length.max(0.0));
            } else if cell.height() >= LOWEST {
                let above =
                    cells.get(at + 1).filter(|it| it.xs == cell.xs && self.wall_of(it).is_some());
                let [x, y] = middle(cell);
                // Of an empty opening, each room takes its half.
                let halved = || Some(self.thickness(side, self.wall_of(above?)?, x) / 2.0);
                let filled = fillings.iter().filter(|it| it.holds([x, y])).map(|it| it.depth);
                let Some(depth) = filled.reduce(f64::min).or_else(halved) else { continue };
                let beside =
                    cells.iter().filter(|it| it.xs[1] == cell.xs[0] || it.xs[0] == cell.xs[1]);
                let jambs = beside
                    .filter(|it| self.wall_of(it).is_some())
                    .map(|it| (it, common(it.ys, cell.ys)));
                let edges: Vec<(&Covers, f64)> = jambs
                    .chain(above.map(|it| (it, cell.width())))
                    .map(|(it, length)| (&it.covers, length))
                    .collect();
                edges
                    .into_iter()
                    .for_each(|(covers, length)| self.add("reveal", covers, length * depth, 0.0));
            }
        }
    }

    /// From the room's edge to the far face of its wall.
    fn thickness(&self, side: &Side, wall: usize, x: f64) -> f64 {
        let across = Line { origin: side.line.point([x, 0.0]), along: on_plan(side.plane.z) };
        let spans = across.inside(&self.scene.body(wall).outline, 0.0);
        spans
            .iter()
            .find(|[from, to]| *to > 0.0 && *from < LINING)
            .map_or(0.0, |span| span[1].min(DEEPEST_FRAME))
    }
}

impl Side {
    fn filling(&self, frame: &Frame) -> Option<Filling> {
        let Transform { x, z, origin, .. } = self.plane;
        let span = |axis: Vector| {
            [-1.0, 1.0].map(|sign| (frame.centre - origin).dot(axis) + sign * frame.reach(axis))
        };
        let (xs, [near, far]) =
            (span(x), range(frame.jambs.iter().map(|it| (*it - origin).dot(z))));
        let is_in_wall = frame.axes[0].dot(z).abs() > 0.9 && far > 0.0 && near < DEEPEST_FRAME;
        (is_in_wall && xs[1] > 0.0 && xs[0] < self.length).then(|| Filling {
            xs,
            ys: span(Vector::Z),
            depth: near.max(0.0),
        })
    }
}

/// Just past the farthest face that looks at the room from within a lining's depth.
fn depth_of_face(solid: &Solid, plane: &Transform) -> Option<f64> {
    if !solid.bounds.meets_plane(plane.origin + plane.z * (LINING / 2.0), plane.z, LINING / 2.0) {
        return None;
    }
    let facing = solid.faces.iter().filter(|face| face.normal.dot(plane.z) < -0.9);
    let depths = facing.map(|face| range(face.points().map(|it| (it - plane.origin).dot(plane.z))));
    let deepest = depths
        .filter(|[near, far]| *near < LINING && *far > BESIDE / 2.0)
        .map(|it| it[1])
        .reduce(f64::max)?;
    Some(crate::values::number::round(deepest.min(LINING) + BESIDE, 3))
}

/// Rooms are often drawn up to the next floor, through the slab or the ceiling that ends them.
fn ceiling_level(room: &Placed, area: f64, slab: &Placed) -> Option<f64> {
    let ([floor, top], [bottom, _]) = (room.levels(), slab.levels());
    let covered = || {
        let section = slab.section(bottom + 1e-4);
        region::area(&region::overlay(&room.outline, &section, OverlayRule::Intersect))
    };
    (bottom > floor + HEADROOM && bottom < top - BESIDE && covered() > 0.5 * area).then_some(bottom)
}
