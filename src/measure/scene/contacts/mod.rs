//! What lies against each face of a room or a body. Finishes and formwork both come of it, once
//! the views have said what each neighbour is made of.

mod bodies;
mod levels;
mod rooms;
mod sheet;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::sheet::{Covers, Sheet};
use super::alike::Naming;
use super::{Placed, Role, Scene};
use crate::measure::solid::TOUCH;
use crate::measure::vector::{Transform, Vector, vector};

/// How far off a face its neighbours are looked for, in metres.
const BESIDE: f64 = 0.003;
/// Smaller patches are left by rounding, in m².
const LEAST_AREA: f64 = 1e-5;

/// All the parts of an element's faces of one kind that have the same neighbours.
#[derive(Debug, Clone)]
pub(crate) struct Patch {
    pub element: u32,
    /// Of a room `wall`, `reveal`, `floor`, `ceiling` or `void`; of a body `side`, `bottom` or `opening`.
    pub face: &'static str,
    pub area: f64,
    /// Of a room's wall, along the floor; of an opening, its width.
    pub length: f64,
    /// Each with how far in front of the face it was met. One that lies behind it is negative.
    pub others: SmallVec<[(u32, f64); 2]>,
}

impl Naming for Patch {
    fn rename(&mut self, key: impl Fn(u32) -> u32) {
        self.element = key(self.element);
        self.others.iter_mut().for_each(|(other, _)| *other = key(*other));
    }
}

/// The patches of one element.
struct Tally<'a> {
    scene: &'a Scene<'a>,
    element: u32,
    /// The position and the depth of each cover that has been laid on a sheet.
    covers: Vec<(usize, f64)>,
    /// The place of each in `covers`. A slab has thousands.
    numbers: FxHashMap<(usize, u64), u32>,
    patches: Vec<Patch>,
    places: FxHashMap<(&'static str, Covers), usize>,
}

impl Tally<'_> {
    fn cover(&mut self, other: usize, depth: f64) -> u32 {
        *self.numbers.entry((other, depth.to_bits())).or_insert_with(|| {
            self.covers.push((other, depth));
            self.covers.len() as u32 - 1
        })
    }

    /// Lays a neighbour's section on the sheet. The plane is in the neighbour's own frame.
    fn lay(&mut self, sheet: &mut Sheet, plane: &Transform, other: usize, depth: f64) {
        let Some(solid) = &self.scene.body(other).solid else { return };
        let plane = Transform { origin: plane.origin + plane.z * depth, ..*plane };
        let meets = |axis: Vector, [low, high]: [f64; 2]| {
            let middle = plane.origin + axis * f64::midpoint(low, high);
            solid.bounds.meets_plane(middle, axis, (high - low) / 2.0 - 1e-4)
        };
        if solid.bounds.meets_plane(plane.origin, plane.z, 0.0)
            && meets(plane.x, sheet.ranges[0])
            && meets(plane.y, sheet.ranges[1])
        {
            let cover = Some(self.cover(other, depth));
            solid.cut_within(&plane, TOUCH, sheet.ranges[0], |segment| sheet.add(segment, cover));
        }
    }

    fn add(&mut self, face: &'static str, covers: &Covers, area: f64, length: f64) {
        let at = *self.places.entry((face, covers.clone())).or_insert_with(|| {
            let others = covers.iter().map(|cover| self.covers[*cover as usize]);
            let others = others.map(|(other, depth)| (self.scene.key(other), depth)).collect();
            self.patches.push(Patch {
                element: self.element,
                face,
                area: 0.0,
                length: 0.0,
                others,
            });
            self.patches.len() - 1
        });
        self.patches[at].area += area;
        self.patches[at].length += length;
    }
}

impl Scene<'_> {
    /// Of bodies that are not moulded, only the openings.
    pub fn contacts(&self, is_moulded: &(dyn Fn(u32) -> bool + Sync)) -> Vec<Patch> {
        let near = |position: usize| match self.body(position) {
            body if body.role == Role::Room => {
                let mut near = self.near(position, rooms::DEEPEST_FRAME, levels::PLENUM);
                near.retain(|other| levels::is_in_reach(body, self.body(*other)));
                Some(near)
            }
            body if body.is_compared && is_moulded(self.key(position)) => {
                Some(self.near(position, BESIDE, BESIDE))
            }
            _ => None,
        };
        let of_member = |position: usize, near: &[usize]| {
            let (element, body) = (self.key(position), self.body(position));
            let mut tally = Tally {
                scene: self,
                element,
                covers: Vec::new(),
                numbers: FxHashMap::default(),
                patches: Vec::new(),
                places: Default::default(),
            };
            let measured = crate::runtime::panics::catch(|| match body.role {
                Role::Room => tally.of_room(position, near),
                _ if body.is_compared => {
                    tally.of_body(position, is_moulded(element).then_some(near))
                }
                _ => {}
            });
            tally.patches.retain(|patch| measured.is_ok() && patch.area > LEAST_AREA);
            tally.patches
        };
        self.of_each(near, of_member)
    }
}

impl Placed {
    /// The way up in the frame of its solid.
    fn up(&self) -> Vector {
        vector(self.world.x.z, self.world.y.z, self.world.z.z)
    }
}
