//! The lengths of outlines' sides, written along them.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Drawing, Space};
use crate::values::plan::{self, Ring};

/// A shorter one is a step in a wall's face, and gets no dimension.
const SHORTEST_SIDE: f64 = 0.1;
const MOST_DIMENSIONS: usize = 600;

/// Of its outline, where a length is written.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::render) enum Side {
    /// As in a room: only where it fits, and once for two opposite sides that are equal.
    Inside,
    /// Or inside, where it would collide.
    Outside,
}

pub(in crate::render) struct Dimension {
    /// In millimetres.
    pub text: String,
    pub centre: [f64; 2],
    /// Counter-clockwise on the page, in radians.
    pub angle: f64,
    /// Of the upright box around it.
    pub size: [f64; 2],
}

/// Without the corners where a side only goes on.
fn corners(ring: &Ring) -> Ring {
    let turns = |at: &usize| {
        let [a, b, c] = [ring.len() - 1, 0, 1].map(|step| ring[(at + step) % ring.len()]);
        let (to, across) = ([b[0] - a[0], b[1] - a[1]], [c[0] - a[0], c[1] - a[1]]);
        (to[0] * across[1] - to[1] * across[0]).abs() > 1e-3 * across[0].hypot(across[1])
    };
    let corners = Ring::from_iter((0..ring.len()).filter(turns).map(|at| ring[at]));
    // A corner that is given twice seems not to turn.
    let is_same = (plan::ring_area(ring)
        - if corners.is_empty() { 0.0 } else { plan::ring_area(&corners) })
    .abs()
        < 0.01;
    if is_same { corners } else { ring.clone() }
}

impl Drawing<'_> {
    /// For letters of a height, in metres, clear of the `labels`. Where two would collide, the longer
    /// side keeps its own.
    pub fn dimensions(&self, letters: f64, side: Side, labels: &[Space]) -> Vec<Dimension> {
        let mut sides = Vec::new();
        for (at, shape) in self.shapes.iter().enumerate().filter(|it| it.1.has_dimensions) {
            for ring in shape.rings.iter().map(corners) {
                let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                sides.extend(ends.map(|(a, b)| ((b[0] - a[0]).hypot(b[1] - a[1]), *a, *b, at)));
            }
        }
        sides.retain(|it| it.0 >= SHORTEST_SIDE);
        // Of equal ones, that at the top or on the left.
        sides.sort_by_key(|(length, a, b, _)| {
            (-(length * 1e3).round() as i64, ((a[0] + a[1] + b[0] + b[1]) * 1e3) as i64)
        });
        let (mut dimensions, mut taken) = (Vec::<(usize, Dimension)>::new(), labels.to_vec());
        for (length, a, b, shape) in sides.into_iter().take(MOST_DIMENSIONS) {
            let text = format!("{:.0}", length * 1000.0);
            let width = 0.62 * letters * text.len() as f64;
            let along = [0, 1].map(|at| (b[at] - a[at]) / length);
            // Read from below or from the right.
            let angle =
                (FRAC_PI_2 - 0.02 - along[1].atan2(along[0])).rem_euclid(PI) - FRAC_PI_2 + 0.02;
            let angle = if angle.abs() < 0.02 { 0.0 } else { angle };
            let is_twin = |(own, it): &(usize, Dimension)| {
                *own == shape && it.text == text && (it.angle - angle).abs() < 0.02
            };
            if side == Side::Inside && (length < 1.2 * width || dimensions.iter().any(is_twin)) {
                continue;
            }
            let size = [0, 1].map(|at| along[at].abs() * width + along[1 - at].abs() * letters);
            let beside = |by: f64, share: f64| {
                let on = [0, 1].map(|at| a[at] + (b[at] - a[at]) * share);
                [on[0] + along[1] * by, on[1] - along[0] * by]
            };
            let is_inside = plan::contains(&self.shapes[shape].rings, beside(0.01, 0.5));
            let inward = if is_inside { 0.8 * letters } else { -0.8 * letters };
            let places = match side {
                Side::Inside if length > 3.0 * width => [0.5, 0.25].map(|it| beside(inward, it)),
                Side::Inside => [beside(inward, 0.5); 2],
                Side::Outside => [-inward, inward].map(|by| beside(by, 0.5)),
            };
            let is_free = |centre: &[f64; 2]| {
                taken.iter().all(|other| {
                    (0..2).any(|at| {
                        2.0 * (centre[at] - other.centre[at]).abs() > size[at] + other.size[at]
                    })
                })
            };
            if let Some(centre) = places.into_iter().find(is_free) {
                taken.push(Space { centre, size });
                dimensions.push((shape, Dimension { text, centre, angle, size }));
            }
        }
        dimensions.into_iter().map(|it| it.1).collect()
    }
}
