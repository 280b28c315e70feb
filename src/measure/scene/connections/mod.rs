//! Which rooms are joined, and by what. Only bodies are asked: most files have no space boundaries
//! and many no fill relations.

mod boundaries;
mod doors;
mod stairs;
mod windows;

use self::boundaries::Sections;
use super::alike::Naming;
use super::{Role, Scene};

/// Floors that differ by less than this are one level: a screed, a threshold or a few steps.
const LEVEL: f64 = 0.6;
/// The thickest wall that a way may pass through.
const THICKEST_WALL: f64 = 1.2;

/// A way from one room into another. Each is given from both sides.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Connection {
    pub room: u32,
    /// `None` where no room lies beyond.
    pub other: Option<u32>,
    /// `door`, `window` (one that reaches the floor), `opening`, `open` (no wall) or `stair`.
    pub kind: &'static str,
    /// The door, window or stair.
    pub element: Option<u32>,
    pub width: Option<f64>,
}

impl Naming for Connection {
    fn rename(&mut self, key: impl Fn(u32) -> u32) {
        (self.room, self.other, self.element) =
            (key(self.room), self.other.map(&key), self.element.map(&key));
    }
}

impl Scene<'_> {
    pub fn connections(&self) -> Vec<Connection> {
        if self.members.iter().all(|member| member.body.role != Role::Room) {
            return Vec::new();
        }
        let sections = Sections::new(self);
        let near = |position: usize| {
            matches!(self.body(position).role, Role::Room | Role::Door)
                .then(|| self.near(position, THICKEST_WALL, 0.0))
        };
        let of_member = |position: usize, near: &[usize]| match self.body(position).role {
            Role::Room => sections.ways_out_of(position, near),
            Role::Door => self.ways_through_door(position, near),
            Role::Stair => self.ways_along_stair(position),
            _ => Vec::new(),
        };
        from_both_sides(self.of_each(near, of_member))
    }

    /// Those of the members that have a role, and stand at a level.
    fn standing(&self, members: &[usize], role: Role, level: f64) -> Vec<usize> {
        let stands = |position: &usize| {
            let (body, [bottom, top]) = (self.body(*position), self.body(*position).levels());
            body.role == role && bottom < level && top > level
        };
        members.iter().copied().filter(stands).collect()
    }
}

fn from_both_sides(mut ways: Vec<Connection>) -> Vec<Connection> {
    let back =
        |way: &Connection| Some(Connection { room: way.other?, other: Some(way.room), ..*way });
    ways.extend(ways.iter().filter_map(back).collect::<Vec<_>>());
    let key = |way: &Connection| (way.room, way.other, way.kind, way.element);
    ways.sort_by_key(key);
    ways.dedup_by_key(|way| key(way));
    ways
}
