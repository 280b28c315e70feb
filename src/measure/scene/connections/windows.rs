//! The windows of each room, and the panes of curtain walls that stand along its sides.

use super::boundaries::Sections;
use super::{Connection, THICKEST_WALL, from_both_sides};
use crate::measure::scene::flat::on_plan;
use crate::measure::scene::{Role, Scene};
use crate::values::plan::contains;

impl Scene<'_> {
    /// Of the kind `window` all. `is_glazing` is asked about keys.
    pub fn windows(&self, is_glazing: &(dyn Fn(u32) -> bool + Sync)) -> Vec<Connection> {
        if self.members.iter().all(|member| member.body.role != Role::Room) {
            return Vec::new();
        }
        let (sections, has_glazing) =
            (Sections::new(self), self.members.iter().any(|it| is_glazing(it.key)));
        let near = |position: usize| {
            let body = self.body(position);
            (body.role == Role::Window && body.panel().is_some()
                || body.role == Role::Room && has_glazing)
                .then(|| self.near(position, THICKEST_WALL, 0.0))
        };
        let of_member = |position: usize, near: &[usize]| match self.body(position).role {
            Role::Window if self.body(position).panel().is_none() => self.under_skylight(position),
            Role::Window => self.ways_through_door(position, near),
            Role::Room if has_glazing => sections.glazing_of(position, near, is_glazing),
            _ => Vec::new(),
        };
        let found = self.of_each(near, of_member);
        from_both_sides(found.into_iter().map(|it| Connection { kind: "window", ..it }).collect())
    }

    fn under_skylight(&self, window: usize) -> Vec<Connection> {
        let Some(frame) = self.body(window).frame else { return Vec::new() };
        let is_under = |room: &usize| {
            let body = self.body(*room);
            body.role == Role::Room
                && body.levels()[0] < frame.centre.z - 0.5
                && contains(&body.outline, on_plan(frame.centre))
        };
        let rooms = self.near(window, 0.0, THICKEST_WALL).into_iter().filter(is_under);
        let highest =
            rooms.max_by(|a, b| self.body(*a).levels()[0].total_cmp(&self.body(*b).levels()[0]));
        Vec::from_iter(highest.map(|room| Connection {
            room: self.key(room),
            other: None,
            kind: "window",
            element: Some(self.key(window)),
            width: Some(frame.sizes[1].min(frame.sizes[2])),
        }))
    }
}
