//! What lies on each part of a room's floor and ceiling, and where it is open to the storey above.

use super::rooms::HEADROOM;
use super::sheet::{Cell, Sheet};
use super::{BESIDE, Tally};
use crate::measure::scene::{Placed, Role};
use crate::measure::vector::{Transform, Vector, edges, vector};
use crate::measure::{region, shape};
use crate::values::plan::{Ring, ring_area};

/// A room may be drawn to a ceiling that is not modelled, this far under its slab, in metres.
pub(super) const PLENUM: f64 = 1.0;
/// A room may be drawn from a finished floor that is not modelled, this far over its slab.
const SCREED: f64 = 0.15;
/// Or from its slab, with this much fill and insulation under the floor.
const BUILD_UP: f64 = 0.65;
/// Narrower gaps are joints between planks, or a room drawn past its slab's edge.
const NARROWEST_VOID: f64 = 0.25;
/// The share of a room that slabs must lie over, for the rest to be a void.
const LEAST_SLAB: f64 = 0.2;
/// The number of the cover that stands for the slabs' outer edges.
const WITHIN_SLAB: u32 = u32::MAX;

/// Of what stands on the storeys above and below, only their floors matter.
pub(super) fn is_in_reach(room: &Placed, other: &Placed) -> bool {
    let ([floor, top], [bottom, upper]) = (room.levels(), other.levels());
    upper > floor - SCREED && (bottom < top + BESIDE || is_flat(other))
}

/// A layer of a slab may be a part, which has the role of a screen.
fn is_flat(body: &Placed) -> bool {
    let size = body.bounds.high - body.bounds.low;
    body.role == Role::Bulk
        || body.role == Role::Screen && size.z < BUILD_UP && size.z < 0.5 * size.x.min(size.y)
}

impl Tally<'_> {
    pub(super) fn add_floor_and_ceiling(&mut self, room: &Placed, near: &[usize], top: f64) {
        let (scene, [floor, drawn_top]) = (self.scene, room.levels());
        let is_over_room = |body: &Placed| {
            let (own, other) = (&room.bounds, &body.bounds);
            other.low.x < own.high.x - BESIDE
                && other.high.x > own.low.x + BESIDE
                && other.low.y < own.high.y - BESIDE
                && other.high.y > own.low.y + BESIDE
        };
        let flat = near.iter().map(|it| (*it, scene.body(*it)));
        let flat = Vec::from_iter(flat.filter(|(_, body)| is_flat(body) && is_over_room(body)));
        let Some(plane) = plane_of(&room.outline) else { return };
        let middle = f64::midpoint(floor, top);

        let mut sheet = sheet_of(&room.outline, &plane);
        for (other, body) in &flat {
            if body.levels()[1] < (floor + BUILD_UP).min(middle) {
                self.lay_flat(&mut sheet, &plane, *other);
            }
        }
        for cell in sheet.cells() {
            self.add("floor", &cell.covers, cell.width() * cell.height(), 0.0);
        }

        let mut sheet = sheet_of(&room.outline, &plane);
        let lowest = (floor + HEADROOM).min(top - SCREED).max(middle.min(top - PLENUM));
        let mut is_in_slab = false;
        for (other, body) in &flat {
            let [bottom, upper] = body.levels();
            if upper > lowest && bottom < top + PLENUM && (bottom > lowest || upper > top - SCREED)
            {
                self.lay_flat(&mut sheet, &plane, *other);
                // Covers of one number must not overlap, so one slab stands for all.
                if !is_in_slab
                    && upper - bottom < BUILD_UP
                    && !body.outline.is_empty()
                    && is_around(body, room)
                {
                    let rings = body.outline.iter().filter(|ring| ring_area(ring) > 0.0);
                    rings.for_each(|ring| add_ring(&mut sheet, ring, &plane, WITHIN_SLAB));
                    is_in_slab = true;
                }
            }
        }
        let mut cells = sheet.cells();
        // Only slabs and roofs have outlines. Without them a model says nothing of voids.
        let is_slab = |cover: &u32| {
            *cover == WITHIN_SLAB || !scene.body(self.covers[*cover as usize].0).outline.is_empty()
        };
        let under_slabs = cells.iter().filter(|cell| cell.covers.iter().any(is_slab));
        let under_slabs: f64 = under_slabs.map(|cell| cell.width() * cell.height()).sum();
        let has_slab = under_slabs > LEAST_SLAB * region::area(&room.outline);
        cells.iter_mut().for_each(|cell| cell.covers.retain(|it| *it != WITHIN_SLAB));
        let sloped = room.solid.as_deref().filter(|_| top == drawn_top);
        let slope = sloped.map_or(1.0, |solid| {
            let tops = solid.faces.iter().filter(|it| it.normal.dot(room.up()) > 0.05);
            tops.map(|it| it.area).sum::<f64>() / region::area(&room.outline)
        });
        let voids = if has_slab && sloped.is_none() { voids(&cells) } else { Vec::new() };
        for (at, cell) in cells.iter().enumerate() {
            let face = if voids.contains(&at) { "void" } else { "ceiling" };
            self.add(face, &cell.covers, slope * cell.width() * cell.height(), 0.0);
        }
    }

    /// A level body by its section, which has its openings; a sloping one by its shadow.
    fn lay_flat(&mut self, sheet: &mut Sheet, plane: &Transform, other: usize) {
        let body = self.scene.body(other);
        let [bottom, top] = body.levels();
        let is_level = body.solid.as_deref().is_some_and(|solid| {
            let under = solid.faces.iter().map(|it| it.area * (-it.normal.dot(body.up())).max(0.0));
            solid.is_closed && under.sum::<f64>() * (top - bottom) < 1.2 * solid.volume()
        });
        if is_level {
            let origin = Vector { z: f64::midpoint(bottom, top), ..plane.origin };
            return self.lay(
                sheet,
                &(body.world.inverse() * Transform { origin, ..*plane }),
                other,
                0.0,
            );
        }
        let shadow = match body.solid.as_deref() {
            Some(solid) if body.outline.is_empty() => &shape::outline(solid, &body.world),
            _ => &body.outline,
        };
        let cover = self.cover(other, 0.0);
        shadow.iter().for_each(|ring| add_ring(sheet, ring, plane, cover));
    }
}

/// Whether the body's box holds the room's on the plan.
fn is_around(body: &Placed, room: &Placed) -> bool {
    let (own, other) = (&room.bounds, &body.bounds);
    let margins = [own.low - other.low, other.high - own.high];
    margins.iter().all(|it| it.x.min(it.y) > -BESIDE)
}

/// Its X runs along the longest side, so that most edges are level or upright on it.
fn plane_of(outline: &[Ring]) -> Option<Transform> {
    let sides = edges(outline.first()?).map(|(a, b)| (a, vector(b[0] - a[0], b[1] - a[1], 0.0)));
    let ([x, y], along) = sides.max_by(|a, b| a.1.length().total_cmp(&b.1.length()))?;
    Some(Transform::frame(vector(x, y, 0.0), Vector::Z, along.unit()?))
}

fn flattened(ring: &Ring, plane: &Transform) -> impl Iterator<Item = [[f64; 2]; 2]> {
    edges(ring).map(|(a, b)| [a, b].map(|[x, y]| plane.flatten(vector(x, y, 0.0))))
}

fn sheet_of(outline: &[Ring], plane: &Transform) -> Sheet {
    Sheet::new(&Vec::from_iter(outline.iter().flat_map(|ring| flattened(ring, plane))))
}

fn add_ring(sheet: &mut Sheet, ring: &Ring, plane: &Transform, cover: u32) {
    flattened(ring, plane).for_each(|segment| sheet.add(segment, Some(cover)));
}

/// The places of the bare cells that are wide enough, with those beside them, to be a way up.
fn voids(cells: &[Cell]) -> Vec<usize> {
    let mut runs: Vec<Vec<usize>> = Vec::new();
    let bare = cells.iter().enumerate().filter(|(_, it)| it.covers.is_empty());
    for (at, cell) in bare.filter(|(_, it)| it.height() >= NARROWEST_VOID) {
        let continues = |run: &&mut Vec<usize>| {
            let last = &cells[run[run.len() - 1]];
            last.xs[1] == cell.xs[0] && last.ys[0] < cell.ys[1] && cell.ys[0] < last.ys[1]
        };
        match runs.iter_mut().find(continues) {
            Some(run) => run.push(at),
            None => runs.push(vec![at]),
        }
    }
    runs.retain(|run| run.iter().map(|at| cells[*at].width()).sum::<f64>() >= NARROWEST_VOID);
    runs.concat()
}
