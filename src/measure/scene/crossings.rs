//! What stands where it needs a way: a door in a solid wall, a pipe in a slab or in another pipe.

use std::borrow::Cow;
use std::time::Instant;

use i_overlay::core::overlay_rule::OverlayRule;
use rayon::prelude::*;

use super::flat::{Line, Span, on_plan};
use super::overlaps::{Region, TIME_LIMIT};
use super::placed::Frame;
use super::{Placed, Role, Scene};
use crate::measure::clock::Clock;
use crate::measure::solid::{Face, Solid};
use crate::measure::vector::{Transform, Vector, range, vector};
use crate::measure::{Index, SHARE, Trouble, region};
use crate::values::plan::{Ring, contains};

/// How far from a door the layers of its wall may lie, in metres.
const DEEPEST_LAYER: f64 = 0.8;
/// Layers that are nearer to each other are one wall.
const CAVITY: f64 = 0.06;
/// An arch or a triangle leaves up to a half of its rectangle to the wall.
const UNCUT_SHARE: f64 = 0.8;
/// Frames, trims and rebates take this much of each side of a door, and a floor its bottom.
const SURROUND: f64 = 0.2;
const THRESHOLD: f64 = 0.4;
/// A room may be drawn through its finishes, which are no thicker than this.
const LINING: f64 = 0.04;
/// How high over its floor a room is measured.
const ROOM_SECTION: f64 = 1.2;

#[derive(Debug, Clone)]
pub(crate) struct Crossing {
    /// A door, a window, a room or a service.
    pub element: u32,
    pub other: u32,
    /// `no_opening`, `blocked`, `room`, `through`, or `joint` for two services that meet at an end of one.
    pub kind: &'static str,
    /// `None` for bodies that could not be intersected.
    pub volume: Option<f64>,
    /// Of the door's rectangle, for `no_opening`; on the plan, for `room`.
    pub area: Option<f64>,
    pub centre: [f64; 3],
}

impl Scene<'_> {
    /// The walls that have no opening for a door or a window, and what else stands in a doorway.
    /// `stated` gives a width and a height, since a body may take in its trims and its surround.
    pub fn in_doorways(&self, stated: impl Fn(u32) -> [Option<f64>; 2] + Sync) -> Vec<Crossing> {
        let clock = Clock::default();
        let of_filling = |position: usize| {
            let frame = self.body(position).frame.filter(|it| it.axes[0].z.abs() < 0.1)?;
            crate::runtime::panics::catch(|| {
                self.in_doorway(position, &frame, stated(self.key(position)), &clock)
            })
            .ok()
        };
        let positions = (0..self.members.len()).into_par_iter().with_max_len(SHARE);
        positions.filter_map(of_filling).flatten_iter().collect()
    }

    fn in_doorway(
        &self,
        position: usize,
        frame: &Frame,
        [width, height]: [Option<f64>; 2],
        clock: &Clock,
    ) -> Vec<Crossing> {
        let x = Vector::Z.cross(frame.axes[0]).unit().unwrap_or(Vector::X);
        let depth = (frame.jambs[0] + frame.jambs[1]) * 0.5 - frame.centre;
        let half = |axis, size: Option<f64>| frame.reach(axis).min(size.unwrap_or(f64::MAX) / 2.0);
        let (across, upward) = (half(x, width), half(Vector::Z, height));
        let is_door = self.body(position).role == Role::Door;
        let drop = if is_door { frame.reach(Vector::Z) - upward } else { 0.0 };
        let (z, origin) = (x.cross(Vector::Z), frame.centre + depth - Vector::Z * drop);
        let world = Transform { x, y: Vector::Z, z, origin };
        let axis = Line { origin: on_plan(origin), along: on_plan(z) };
        let mut near = self.near(position, DEEPEST_LAYER, 0.0);
        near.retain(|it| matches!(self.body(*it).role, Role::Wall | Role::Screen));
        near.retain(|it| self.body(*it).is_compared);
        let common = |other: usize, probe: &Region| {
            let region = self.body(other).region()?;
            clock.limit(|deadline| region.common(probe, deadline)).ok().flatten()
        };
        let mut found = Vec::new();
        for (wall, span) in self.layers_across(&near, &axis, origin.z) {
            let middle = axis.point([f64::midpoint(span[0], span[1]), 0.0]);
            if !contains(&self.body(wall).section(origin.z), middle) {
                continue;
            }
            let depths = [span[0] - 0.01, span[1] + 0.01];
            let passage = cuboid(world, [[-across, across], [-upward, upward], depths]);
            let area = 4.0 * across * upward;
            let is_uncut = |it: &Region| it.volume() > UNCUT_SHARE * area * (span[1] - span[0]);
            if let Some(part) = common(wall, &passage).filter(is_uncut) {
                let crossing = self.crossing([position, wall], "no_opening", &part);
                found.push(Crossing { area: Some(area), ..crossing });
            }
        }
        if is_door && across > SURROUND && upward > THRESHOLD {
            let reach = (frame.jambs[1] - frame.jambs[0]).length().min(0.5) / 2.0 + SURROUND;
            let (xs, ys) = (across - SURROUND, [THRESHOLD - upward, upward - THRESHOLD]);
            let way = cuboid(world, [[-xs, xs], ys, [-reach, reach]]);
            near.retain(|other| found.iter().all(|it| it.other != self.key(*other)));
            let blocking = |other: &usize| {
                Some(self.crossing([position, *other], "blocked", &common(*other, &way)?))
            };
            found.extend(near.iter().filter_map(blocking));
        }
        found
    }

    /// The wall that the line starts in, openings or none, and those that lie against it.
    fn layers_across(&self, near: &[usize], axis: &Line, level: f64) -> Vec<(usize, Span)> {
        let mut waiting = Vec::new();
        for &other in near {
            let (body, [bottom, top]) = (self.body(other), self.body(other).levels());
            let spans = match body.outline.is_empty() {
                _ if !(bottom..top).contains(&level) => continue,
                true => axis.inside(&body.section(level), 0.0),
                false => axis.inside(&body.outline, 0.0),
            };
            let thin = spans.into_iter().filter(|[from, to]| to - from < 2.0 * DEEPEST_LAYER);
            waiting.extend(thin.map(|span| (other, span)));
        }
        let (mut layers, mut known) = (Vec::new(), [CAVITY, -CAVITY]);
        while let Some(at) = waiting
            .iter()
            .position(|(_, [from, to])| *from < known[1] + CAVITY && *to > known[0] - CAVITY)
        {
            let (wall, span) = waiting.remove(at);
            known = [known[0].min(span[0]), known[1].max(span[1])];
            waiting.retain(|it| it.0 != wall);
            layers.push((wall, span));
        }
        layers
    }

    /// The walls that a room is drawn into, as when its outline follows their middles.
    pub fn in_rooms(&self) -> Vec<Crossing> {
        let of_room = |position: usize| {
            let (room, [floor, top]) = (self.body(position), self.body(position).levels());
            let level = (floor + ROOM_SECTION).min(f64::midpoint(floor, top));
            let common = move |other: &[Ring]| {
                region::area(&region::overlay(&room.outline, other, OverlayRule::Intersect))
            };
            self.near(position, -LINING, 0.0).into_iter().filter_map(move |other| {
                let (wall, [bottom, upper]) = (self.body(other), self.body(other).levels());
                let is_there = wall.role == Role::Wall && wall.is_compared;
                (is_there && (bottom..upper).contains(&level)).then_some(())?;
                let area = Some(common(&wall.section(level))).filter(|it| *it > LINING * LINING)?;
                let [element, other] = [position, other].map(|it| self.key(it));
                let (volume, centre) = (Some(area * (top - floor)), room.centre());
                Some(Crossing { element, other, kind: "room", volume, area: Some(area), centre })
            })
        };
        let rooms = (0..self.members.len()).into_par_iter();
        rooms.filter(|it| self.body(*it).role == Role::Room).flat_map_iter(of_room).collect()
    }

    /// What the services share with the structure and with each other. Their solids must be kept.
    pub fn of_services(&self, is_service: impl Fn(u32) -> bool + Sync) -> Vec<Crossing> {
        let services =
            Vec::from_iter((0..self.members.len()).filter(|it| is_service(self.key(*it))));
        let index = Index::new(services.iter().map(|it| (*it, self.body(*it).bounds)));
        let (clock, started) = (Clock::default(), Instant::now());
        let of_pair = |pair: [usize; 2]| {
            let [own, other] = [self.body(pair[0]).drawn()?, self.body(pair[1]).drawn()?];
            let attempt = || match own.is_apart(&other) {
                true => Ok(None),
                false if started.elapsed() > TIME_LIMIT => Err(Trouble::TimedOut),
                false => clock.limit(|deadline| own.common(&other, deadline)),
            };
            let Ok(Ok(part)) = crate::runtime::panics::catch(attempt) else {
                return Some(Crossing { volume: None, ..self.crossing(pair, "through", &own) });
            };
            let part = part?;
            let is_joint = is_service(self.key(pair[1])) && self.is_joint(pair, &part);
            Some(self.crossing(pair, if is_joint { "joint" } else { "through" }, &part))
        };
        let of_service = |&position: &usize| {
            let (site, mut near) = (self.members[position].site, self.near(position, 0.0, 0.0));
            near.retain(|other| self.body(*other).role.is_solid());
            index.visit(&self.body(position).bounds, |other| {
                let is_later = other > position && (self.together)(site, self.members[other].site);
                near.extend(is_later.then_some(other));
            });
            near.into_iter().filter_map(move |other| of_pair([position, other]))
        };
        services.par_iter().with_max_len(SHARE / 8).flat_map_iter(of_service).collect()
    }

    /// A pipe is drawn a little way into its fitting, or up to the axis of its main.
    fn is_joint(&self, pair: [usize; 2], part: &Region) -> bool {
        let bars = pair.map(|it| Some((self.body(it), self.body(it).print.bar()?.axis)));
        let is_at_end = |(body, axis): &(&Placed, Vector)| {
            let [from, to] = range(body.points().map(|it| it.dot(*axis)));
            let [low, high] = range(part.solid.points().map(|it| part.world.point(it).dot(*axis)));
            (low - from < 0.005 || to - high < 0.005) && high - low < 0.3_f64.max(0.2 * (to - from))
        };
        bars.iter().all(Option::is_none) || bars.iter().flatten().any(is_at_end)
    }

    fn crossing(&self, pair: [usize; 2], kind: &'static str, part: &Region) -> Crossing {
        let [element, other] = pair.map(|it| self.key(it));
        let Vector { x, y, z } = part.world.point(part.solid.bounds.centre());
        Crossing {
            element,
            other,
            kind,
            volume: Some(part.volume()),
            area: None,
            centre: [x, y, z],
        }
    }
}

impl Placed {
    fn drawn(&self) -> Option<Region<'_>> {
        Some(Region { solid: Cow::Borrowed(self.solid.as_deref()?), world: self.world })
    }

    /// The width and the height of an opening, in the plane of an upright door or window.
    pub fn sizes_around(&self, filling: &Self) -> Option<[f64; 2]> {
        let normal = filling.frame.filter(|it| it.axes[0].z.abs() < 0.1)?.axes[0];
        let axes = [Vector::Z.cross(normal).unit()?, Vector::Z];
        let ranges = axes.map(|axis| range(self.points().map(|it| it.dot(axis))));
        self.solid.is_some().then(|| ranges.map(|[low, high]| high - low))
    }
}

fn cuboid(world: Transform, [xs, ys, zs]: [Span; 3]) -> Region<'static> {
    const FACES: [[usize; 4]; 6] =
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    let corner = |bits: usize| vector(xs[bits & 1], ys[bits >> 1 & 1], zs[bits >> 2]);
    let faces = FACES.iter().filter_map(|face| Face::simple(face.map(corner)));
    Region { solid: Cow::Owned(Solid::closed(faces.collect())), world }
}
