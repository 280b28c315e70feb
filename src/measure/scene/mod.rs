//! The bodies of all files in one spatial index, and how they stand to each other.

mod alike;
mod connections;
mod contacts;
mod crossings;
mod flat;
mod form;
mod lying;
mod mesh;
mod overlaps;
mod placed;
mod print;
mod repeats;

use rayon::prelude::*;

pub(crate) use self::connections::Connection;
pub(crate) use self::contacts::Patch;
pub(crate) use self::crossings::Crossing;
pub(crate) use self::form::Panel;
pub(crate) use self::lying::Slope;
pub(crate) use self::mesh::Mesh;
pub(crate) use self::overlaps::Overlap;
pub(super) use self::placed::Traits;
pub(crate) use self::placed::{Placed, Role};
pub(crate) use self::repeats::twins;
use super::Index;
use super::vector::{Bounds, Vector, vector};

#[derive(Clone)]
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
    index: Index,
    /// Each member's [`Placed::look`] and origin, close together since they are read often.
    looks: Vec<(Option<u64>, Vector)>,
    together: Together<'a>,
}

impl<'a> Scene<'a> {
    pub fn new(members: &'a [Member], together: Together<'a>) -> Self {
        let indexed = members.iter().enumerate().filter(|(_, it)| it.body.role != Role::Other);
        let looks = members.par_iter().map(|it| (it.body.look(), it.body.world.origin)).collect();
        Self {
            members,
            looks,
            index: Index::new(indexed.map(|(at, it)| (at, it.body.bounds))),
            together,
        }
    }

    /// The positions of the members whose boxes come within the margins of a member's box, in order.
    fn near(&self, position: usize, sideways: f64, upward: f64) -> Vec<usize> {
        let Member { site, body, .. } = &self.members[position];
        let (margin, mut near) = (vector(sideways, sideways, upward), Vec::with_capacity(32));
        let around = Bounds::of([body.bounds.low - margin, body.bounds.high + margin]);
        self.index.visit(&around, |other| {
            let theirs = self.members[other].site;
            if other != position && (theirs == *site || (self.together)(*site, theirs)) {
                near.push(other);
            }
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
