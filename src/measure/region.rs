//! Regions of a plane, combined on a nanometre grid.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::ShapeType;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::{Precision, Solver};
use i_overlay::float::overlay::FloatOverlay;
use i_overlay::i_float::adapter::FloatPointAdapter;
use i_overlay::i_float::float::rect::FloatRect;

use super::vector::{edges, range};
use crate::values::plan::{Ring, ring_area};

/// No coordinate is farther from the origin, in metres.
pub(super) const REACH: f64 = 1e9;
/// Rings thinner than this are left by rounding.
const SLIVER: f64 = 1e-8;
/// Edges that nearly coincide cross anew after each rounding, until they are snapped together. The
/// reach of snapping starts at a nanometre and grows fourfold a pass: at the default pace, the
/// pieces of such edges can fill the memory first.
const SNAPPING: Precision = Precision { start: 0, progression: 4 };

pub(super) fn area(rings: &[Ring]) -> f64 {
    rings.iter().map(ring_area).sum()
}

pub(super) fn ring_length(ring: &Ring) -> f64 {
    edges(ring).map(|(a, b)| ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()).sum()
}

/// The length around a region, without its holes.
pub(super) fn outer_perimeter(rings: &[Ring]) -> f64 {
    rings.iter().filter(|ring| ring_area(ring) > 0.0).map(ring_length).sum()
}

pub(super) fn has_holes(rings: &[Ring]) -> bool {
    rings.iter().any(|ring| ring_area(ring) < 0.0)
}

/// The range of X and the range of Y.
pub(super) fn ranges(rings: &[Ring]) -> [[f64; 2]; 2] {
    [0, 1].map(|axis| range(rings.iter().flatten().map(|point| point[axis])))
}

pub(super) fn overlay(subject: &[Ring], clip: &[Ring], rule: OverlayRule) -> Vec<Ring> {
    let grid = FloatPointAdapter::with_scale(FloatRect::new(-REACH, REACH, -REACH, REACH), 1e9);
    let capacity = subject.iter().chain(clip).map(Vec::len).sum();
    let solver = Solver::with_precision(SNAPPING);
    let mut overlay =
        FloatOverlay::<[f64; 2], i64>::new_custom(grid, Default::default(), solver, capacity);
    for (rings, role) in [(subject, ShapeType::Subject), (clip, ShapeType::Clip)] {
        for ring in rings {
            overlay = overlay.unsafe_add_contour(ring, role);
        }
    }
    let rings = overlay.overlay(rule, FillRule::NonZero).into_iter().flatten();
    rings.map(without_hairs).filter(|ring| !is_sliver(ring)).collect()
}

/// Where two edges nearly coincide, rounding leaves a strip between them. It has no area, but it
/// would add to a perimeter, and keep a wall that is cut by a roof as tall as it was drawn.
fn without_hairs(mut ring: Ring) -> Ring {
    let is_tip = |[a, b, c]: [[f64; 2]; 3]| {
        let (to, from) = ([b[0] - a[0], b[1] - a[1]], [c[0] - b[0], c[1] - b[1]]);
        let slack = SLIVER * to.iter().chain(&from).fold(0.0, |most, it| it.abs().max(most));
        (to[0] * from[1] - to[1] * from[0]).abs() <= slack
            && to[0] * from[0] + to[1] * from[1] <= slack
    };
    let mut at = 0;
    while at < ring.len() && ring.len() > 2 {
        let count = ring.len();
        if is_tip([count - 1, 0, 1].map(|step| ring[(at + step) % count])) {
            ring.remove(at);
            // Its neighbours may be tips now, and the last corner's neighbour is the first.
            at = if at + 1 == count { 0 } else { at.saturating_sub(1) };
        } else {
            at += 1;
        }
    }
    ring
}

/// Drops each corner that lies, with both its neighbours, beyond one side of a rectangle. Within
/// the rectangle nothing changes, and the overlay's time grows as the square of the corners.
pub(super) fn shorten_beyond(ring: &mut Ring, [[left, right], [low, high]]: [[f64; 2]; 2]) {
    // A new edge must not come near enough to be rounded onto the rectangle.
    const CLEAR: f64 = 1e-6;
    let sides = |[x, y]: [f64; 2]| {
        let gaps = [left - x, x - right, low - y, y - high];
        gaps.into_iter().fold(0, |bits, gap| bits << 1 | u8::from(gap > CLEAR))
    };
    let mut kept = 1;
    for at in 1..ring.len() {
        let corners = [ring[kept - 1], ring[at], ring[(at + 1) % ring.len()]];
        if corners.into_iter().fold(!0, |shared, it| shared & sides(it)) == 0 {
            ring[kept] = ring[at];
            kept += 1;
        }
    }
    ring.truncate(kept);
}

pub(super) fn is_sliver(ring: &Ring) -> bool {
    ring_area(ring).abs() <= SLIVER * ring_length(ring)
}

/// What the rings cover, with overlaps counted once.
pub(super) fn merged(rings: &[Ring]) -> Vec<Ring> {
    // Merging by halves sheds inner edges early, before they can all cross each other.
    if rings.len() > 64 && !has_holes(rings) {
        let (first, second) = rings.split_at(rings.len() / 2);
        return overlay(&merged(first), &merged(second), OverlayRule::Union);
    }
    overlay(rings, &[], OverlayRule::Subject)
}

/// Joins directed segments into rings, each end to the nearest start.
pub(super) fn chain(mut segments: Vec<[[f64; 2]; 2]>) -> Vec<Ring> {
    // Sorting along a slant keeps the points of upright edges apart.
    let key = |point: [f64; 2]| 0.8 * point[0] + 0.6 * point[1];
    let gap = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs();
    segments.sort_unstable_by(|a, b| key(a[0]).total_cmp(&key(b[0])));
    let mut is_used = vec![false; segments.len()];
    let mut rings = Vec::new();
    for first in 0..segments.len() {
        let mut ring = Ring::new();
        let mut next = Some(first).filter(|first| !is_used[*first]);
        while let Some(current) = next.take() {
            is_used[current] = true;
            let [start, end] = segments[current];
            ring.push(start);
            let mut least = gap(end, ring[0]);
            let middle = segments.partition_point(|segment| key(segment[0]) < key(end));
            let sides: [&mut dyn Iterator<Item = usize>; 2] =
                [&mut (middle..segments.len()), &mut (0..middle).rev()];
            for side in sides {
                for other in side {
                    let start = segments[other][0];
                    if (key(start) - key(end)).abs() >= least {
                        break;
                    }
                    if !is_used[other] && gap(start, end) < least {
                        (least, next) = (gap(start, end), Some(other));
                    }
                }
            }
            if least > SLIVER {
                ring.push(end);
            }
        }
        if ring.len() > 2 {
            rings.push(ring);
        }
    }
    rings
}

/// The length and the width of a band of even width, straight or bent, that fills a region.
pub(super) fn band(rings: &[Ring]) -> Option<(f64, f64)> {
    let (area, half) = (area(rings), rings.iter().map(ring_length).sum::<f64>() / 2.0);
    // An open band has two ends in its perimeter; a closed one has none.
    let ends: f64 = rings.iter().map(|ring| ring_area(ring).signum()).sum::<f64>().max(0.0);
    let length = (half + (half * half - 4.0 * ends * area).sqrt()) / 2.0;
    (length > 0.0 && area > 0.0).then(|| (length, area / length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shortened_ring_covers_the_same_part_of_the_rectangle() {
        let mut random = fastrand::Rng::with_seed(1);
        let (square, mut dropped) = ([vec![[4.0, 4.0], [6.0, 4.0], [6.0, 6.0], [4.0, 6.0]]], 0);
        for _ in 0..300 {
            let ring = Ring::from_iter((0..12).map(|_| [0, 1].map(|_| 10.0 * random.f64())));
            let mut short = ring.clone();
            shorten_beyond(&mut short, ranges(&square));
            dropped += ring.len() - short.len();
            let [whole, part] =
                [ring, short].map(|it| overlay(&square, &[it], OverlayRule::Intersect));
            assert!((area(&whole) - area(&part)).abs() < 1e-6, "{whole:?}");
        }
        assert!(dropped > 300, "{dropped}");
    }

    #[test]
    fn a_cut_that_falls_nanometres_short_of_an_edge_leaves_no_hair() {
        let rectangle = |[x0, y0, x1, y1]: [f64; 4]| [vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]]];
        let clips = [[3e-9, 1.0, 5.0, 4.0], [-1.0, 1.0, 4.0 - 3e-9, 4.0], [3e-9, -1.0, 5.0, 2.0]];
        for clip in clips.map(rectangle) {
            let left = overlay(&rectangle([0.0, 0.0, 4.0, 3.0]), &clip, OverlayRule::Difference);
            assert!((outer_perimeter(&left) - 10.0).abs() < 1e-6, "{left:?}");
        }
    }
}
