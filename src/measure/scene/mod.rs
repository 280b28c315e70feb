//! The bodies of all files in one spatial index, and how they stand to each other.

mod connections;
mod contacts;
mod flat;
mod mesh;
mod overlaps;
mod placed;
mod print;
mod repeats;

use std::ops::ControlFlow;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

pub(crate) use self::connections::Connection;
pub(crate) use self::contacts::Patch;
pub(crate) use self::mesh::Mesh;
pub(crate) use self::overlaps::Overlap;
pub(super) use self::placed::Traits;
pub(crate) use self::placed::{Placed, Role};
pub(crate) use self::repeats::twins;
use super::vector::{Bounds, Vector, vector};

pub(crate) struct Member {
    /// Of its element.
    pub key: u32,
    /// What [`Together`] is asked about.
    pub site: Option<u32>,
    pub body: Box<Placed>,
}

/// Whether two sites share their coordinates. Separate buildings are often each drawn at the origin.
pub(crate) type Together<'a> = &'a (dyn Fn(Option<u32>, Option<u32>) -> bool + Sync);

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
        let entry = |(position, member): (usize, &Member)| {
            let [low, high] = corners(&member.body.bounds, Vector::ZERO);
            GeomWithData::new(Rectangle::from_corners(low, high), position)
        };
        let indexed = members.iter().enumerate().filter(|(_, it)| it.body.role != Role::Other);
        Self { members, tree: RTree::bulk_load(indexed.map(entry).collect()), together }
    }

    /// The positions of the members whose boxes come within the margins of a member's box, in order.
    fn near(&self, position: usize, sideways: f64, upward: f64) -> Vec<usize> {
        let Member { site, body, .. } = &self.members[position];
        let [low, high] = corners(&body.bounds, vector(sideways, sideways, upward));
        let (around, mut near) = (AABB::from_corners(low, high), Vec::new());
        _ = self.tree.locate_in_envelope_intersecting_int(around, |entry| {
            near.push(entry.data);
            ControlFlow::<()>::Continue(())
        });
        near.retain(|other| {
            *other != position && (self.together)(*site, self.members[*other].site)
        });
        near.sort_unstable();
        near
    }

    fn body(&self, position: usize) -> &'a Placed {
        &self.members[position].body
    }

    fn key(&self, position: usize) -> u32 {
        self.members[position].key
    }
}
