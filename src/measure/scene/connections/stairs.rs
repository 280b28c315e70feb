//! The rooms at the foot and at the head of a stair or a ramp.

use super::{Connection, LEVEL};
use crate::measure::scene::flat::{Line, nearest, on_plan};
use crate::measure::scene::{Role, Scene};
use crate::measure::vector::{Bounds, Vector};
use crate::values::plan::contains;

/// How far from its first or last step a stair's room may begin.
const STRIDE: f64 = 0.8;
/// How far apart the ends of two flights with a landing between them may be.
const LANDING: f64 = 3.5;
/// A body that includes its railing ends this much above the floor.
const RAILING: f64 = 1.3;
const MOST_FLIGHTS: usize = 8;

impl Scene<'_> {
    pub(super) fn ways_along_stair(&self, stair: usize) -> Vec<Connection> {
        let ([foot, head], near) = (self.ends(stair), self.near(stair, STRIDE, LEVEL));
        let floors = [(head.z - RAILING).max(foot.z + 0.1), head.z + LEVEL];
        let uppers = self.rooms_at(head, floors, &near);
        if uppers.is_empty() {
            return Vec::new();
        }
        let lowers = self.rooms_at_foot(stair, MOST_FLIGHTS);
        let floor = |room: usize| self.body(room).levels()[0];
        let pairs = lowers.iter().flat_map(|lower| uppers.iter().map(|upper| (*lower, *upper)));
        let way = |(lower, upper): (usize, usize)| Connection {
            room: self.key(lower),
            other: Some(self.key(upper)),
            kind: "stair",
            element: Some(self.key(stair)),
            width: None,
        };
        pairs.filter(|(lower, upper)| floor(*upper) > floor(*lower) + 0.1).map(way).collect()
    }

    /// The middles of the lowest and of the highest part.
    fn ends(&self, stair: usize) -> [Vector; 2] {
        let body = self.body(stair);
        body.levels().map(|z| {
            let end = Bounds::of(body.points().filter(|point| (point.z - z).abs() < 0.05));
            Vector { z, ..end.centre() }
        })
    }

    /// A flight that starts on a landing is followed down through the flights before it.
    fn rooms_at_foot(&self, stair: usize, flights_left: usize) -> Vec<usize> {
        let ([foot, _], near) = (self.ends(stair), self.near(stair, LANDING, LEVEL));
        let rooms = self.rooms_at(foot, [foot.z - LEVEL, foot.z + LEVEL], &near);
        if !rooms.is_empty() || flights_left == 0 {
            return rooms;
        }
        let around = self.standing(&near, Role::Room, foot.z);
        let holds = |room: &usize| contains(&self.body(*room).outline, on_plan(foot));
        let below: Vec<usize> = around.into_iter().filter(holds).collect();
        let gap = |flight: &usize| (self.ends(*flight)[1] - foot).length();
        let is_before = |flight: &usize| {
            let (body, [bottom, top]) = (self.body(*flight), self.body(*flight).levels());
            body.role == Role::Stair && bottom < foot.z - 0.1 && (top - foot.z).abs() < LEVEL
        };
        let before = near.iter().copied().filter(is_before).filter(|it| gap(it) < LANDING);
        let earlier = before.min_by(|a, b| gap(a).total_cmp(&gap(b)));
        let rooms = earlier.map(|flight| self.rooms_at_foot(flight, flights_left - 1));
        rooms.filter(|rooms| !rooms.is_empty()).unwrap_or(below)
    }

    /// The rooms with a floor in the range that are a stride from a point, with no wall between.
    fn rooms_at(&self, point: Vector, [low, high]: [f64; 2], near: &[usize]) -> Vec<usize> {
        let is_reached = |room: &usize| {
            let (body, [floor, _]) = (self.body(*room), self.body(*room).levels());
            if body.role != Role::Room || !(low..high).contains(&floor) {
                return false;
            }
            let Some(target) = nearest(&body.outline, on_plan(point)) else { return false };
            let Some((line, distance)) = Line::through(on_plan(point), target) else { return true };
            let walls = self.standing(near, Role::Wall, floor + 1.2);
            let mut crossed = walls.iter().flat_map(|it| line.inside(&self.body(*it).outline, 0.0));
            distance < STRIDE && !crossed.any(|[from, to]| to > 0.01 && from < distance + 0.01)
        };
        near.iter().copied().filter(is_reached).collect()
    }
}
