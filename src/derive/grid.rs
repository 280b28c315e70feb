//! A building's own axes on the plan. Work done in them is the same at any angle and distance.

use std::f64::consts::FRAC_PI_2;

use crate::measure::area::{Area, Point};
use crate::measure::scene::Placed;
use crate::values::number::round;
use crate::values::plan::{self, Ring};

/// Into how many directions a quarter turn is divided.
const BINS: usize = 900;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    origin: Point,
    sin: f64,
    cos: f64,
}

impl Grid {
    /// Along the direction that the greatest length of the outlines runs along or across.
    pub fn of<'a>(bodies: impl Iterator<Item = &'a Placed>) -> Self {
        let (mut bins, mut origin) = (vec![(0.0, 0.0, 0.0); BINS], None);
        for body in bodies {
            origin.get_or_insert(body.extent().map(|[low, _]| low));
            for pair in body.outline.iter().flat_map(|ring| ring.windows(2)) {
                let (dx, dy) = (pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]);
                let (length, angle) = ((dx * dx + dy * dy).sqrt(), dy.atan2(dx));
                let bin = (angle.rem_euclid(FRAC_PI_2) / FRAC_PI_2 * BINS as f64 + 0.5) as usize;
                let (total, longest, direction) = &mut bins[bin % BINS];
                *total += length;
                if length > *longest {
                    (*longest, *direction) =
                        (length, angle - (angle / FRAC_PI_2).round() * FRAC_PI_2);
                }
            }
        }
        let angle: f64 = bins.iter().max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |it| it.2);
        Self { origin: origin.unwrap_or_default(), sin: angle.sin(), cos: angle.cos() }
    }

    pub fn through(self, origin: Point) -> Self {
        Self { origin, ..self }
    }

    pub fn direction(&self, [x, y]: Point) -> Point {
        [x * self.cos + y * self.sin, y * self.cos - x * self.sin]
    }

    pub fn point(&self, [x, y]: Point) -> Point {
        self.direction([x - self.origin[0], y - self.origin[1]])
    }

    pub fn rings<'a>(&self, rings: impl IntoIterator<Item = &'a Ring>) -> Vec<Ring> {
        rings.into_iter().map(|ring| ring.iter().map(|it| self.point(*it)).collect()).collect()
    }

    pub fn area<'a>(&self, rings: impl IntoIterator<Item = &'a Ring>) -> Area {
        Area::of(&self.rings(rings))
    }

    /// In the project's coordinates.
    pub fn back(&self, [x, y]: Point) -> Point {
        [self.origin[0] + x * self.cos - y * self.sin, self.origin[1] + x * self.sin + y * self.cos]
    }

    pub fn rings_back(&self, area: &Area) -> Vec<Ring> {
        area.rings().map(|ring| ring.iter().map(|it| self.back(*it)).collect()).collect()
    }

    /// As the tables hold an outline.
    pub fn text(&self, area: &Area) -> Option<String> {
        let back =
            |ring: &Ring| ring.iter().map(|it| self.back(*it).map(|it| round(it, 4))).collect();
        plan::to_text(&Vec::from_iter(area.rings().map(back)))
    }
}
