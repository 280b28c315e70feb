//! The bodies of all files in one spatial index, and how they stand to each other.

mod connections;
mod flat;
mod placed;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

pub(crate) use self::connections::Connection;
pub(super) use self::placed::Traits;
pub(crate) use self::placed::{Placed, Role};
use super::vector::{Bounds, Vector, vector};

/// A body with the key of its element.
pub(crate) type Member = (u32, Box<Placed>);

/// Whether two elements share their coordinates. Separate buildings are often each drawn at the
/// origin of a file of their own.
pub(crate) type Together<'a> = &'a (dyn Fn(u32, u32) -> bool + Sync);

pub(crate) struct Scene<'a> {
    members: &'a [Member],
    tree: RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>,
    together: Together<'a>,
}

fn corners(bounds: &Bounds, margin: Vector) -> [[f64; 3]; 2] {
    [bounds.low - margin, bounds.high + margin].map(|corner| [corner.x, corner.y, corner.z])
}

impl<'a> Scene<'a> {
    pub fn new(members: &'a [Member], together: Together<'a>) -> Self {
        let entry = |(position, (_, body)): (usize, &Member)| {
            let [low, high] = corners(&body.bounds, Vector::ZERO);
            GeomWithData::new(Rectangle::from_corners(low, high), position)
        };
        let indexed = members.iter().enumerate().filter(|(_, (_, body))| body.role != Role::Other);
        Self { members, tree: RTree::bulk_load(indexed.map(entry).collect()), together }
    }

    /// The positions of the members whose boxes come within the margins of a member's box, in the
    /// order of their keys.
    fn near(&self, position: usize, sideways: f64, upward: f64) -> Vec<usize> {
        let (key, body) = &self.members[position];
        let [low, high] = corners(&body.bounds, vector(sideways, sideways, upward));
        let found = self.tree.locate_in_envelope_intersecting(AABB::from_corners(low, high));
        let mut near: Vec<usize> = found
            .map(|entry| entry.data)
            .filter(|other| *other != position && (self.together)(*key, self.members[*other].0))
            .collect();
        near.sort_unstable();
        near
    }

    fn body(&self, position: usize) -> &'a Placed {
        &self.members[position].1
    }

    fn key(&self, position: usize) -> u32 {
        self.members[position].0
    }
}
