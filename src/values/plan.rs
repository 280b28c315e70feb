//! Outlines on the plan, as the text that tables and SQL carry: `0 0,4 0,4 3;…`, rings of points.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::clip::FloatClip;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;
use i_overlay::mesh::outline::offset::OutlineOffset;
use i_overlay::mesh::style::{LineJoin, OutlineStyle};
use i_overlay::string::clip::ClipRule;

use crate::values::number;

/// Counter-clockwise around an area, clockwise around a hole.
pub(crate) type Ring = Vec<[f64; 2]>;

pub(crate) fn to_text(rings: &[Ring]) -> Option<String> {
    let mut text = String::new();
    for ring in rings {
        for [x, y] in ring {
            for (value, end) in [(x, ' '), (y, ',')] {
                number::push_shortest(&mut text, number::round(*value, 6));
                text.push(end);
            }
        }
        text.pop();
        text.push(';');
    }
    text.pop().map(|_| text)
}

pub(crate) fn from_text(text: &str) -> Vec<Ring> {
    let mut rings = lines_from_text(text);
    rings.retain(|ring| ring.len() > 2);
    rings
}

/// The same text read as open lines.
pub(crate) fn lines_from_text(text: &str) -> Vec<Ring> {
    // Rounded as it is written: a far smaller outline overflows the grid that areas are found on.
    let coordinate = |text: &str| {
        fast_float2::parse::<f64, _>(text)
            .ok()
            .filter(|value| value.abs() < 1e9)
            .map(|it| number::round(it, 6))
    };
    let point = |text: &str| {
        text.trim().split_once(' ').and_then(|(x, y)| Some([coordinate(x)?, coordinate(y)?]))
    };
    text.split(';')
        .filter_map(|ring| ring.split(',').map(point).collect::<Option<Ring>>())
        .filter(|line| line.len() > 1)
        .collect()
}

/// Negative for a hole.
pub(crate) fn ring_area(ring: &Ring) -> f64 {
    let [x0, y0] = ring[0];
    ring.windows(2)
        .map(|pair| (pair[0][0] - x0) * (pair[1][1] - y0) - (pair[1][0] - x0) * (pair[0][1] - y0))
        .sum::<f64>()
        / 2.0
}

/// The area covered, with overlaps counted once.
pub(crate) fn area(rings: &[Ring]) -> f64 {
    rings.simplify_shape(FillRule::NonZero).iter().flatten().map(ring_area).sum()
}

/// Where the horizontal line at `y` crosses the rings, in no order.
fn crossings(rings: &[Ring], y: f64) -> impl Iterator<Item = f64> {
    let edges =
        rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().skip(1).chain(ring.first())));
    let crossing = edges.filter(move |(a, b)| (a[1] > y) != (b[1] > y));
    crossing.map(move |(a, b)| a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]))
}

/// Of the area covered, around its holes too.
pub(crate) fn perimeter(rings: &[Ring]) -> f64 {
    let length = |ring: &Ring| {
        let sides = ring.iter().zip(ring.iter().cycle().skip(1));
        sides.map(|(a, b)| (b[0] - a[0]).hypot(b[1] - a[1])).sum::<f64>()
    };
    difference(rings, &[]).iter().map(length).sum()
}

/// The range of X and the range of Y.
pub(crate) fn extent<'a>(rings: impl IntoIterator<Item = &'a Ring>) -> [[f64; 2]; 2] {
    rings.into_iter().flatten().fold([[f64::MAX, f64::MIN]; 2], |all, point| {
        [0, 1].map(|at| [all[at][0].min(point[at]), all[at][1].max(point[at])])
    })
}

/// The stretches of the horizontal line at `y` that the rings cover, from left to right. Those
/// less than `gap` apart are one.
pub(crate) fn spans(rings: &[Ring], y: f64, gap: f64) -> Vec<[f64; 2]> {
    let edges =
        rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().skip(1).chain(ring.first())));
    let mut turns =
        Vec::from_iter(edges.filter(|(a, b)| (a[1] > y) != (b[1] > y)).map(|(a, b)| {
            (a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]), if a[1] > y { 1 } else { -1 })
        }));
    turns.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut spans, mut depth) = (Vec::<[f64; 2]>::new(), 0);
    for (x, turn) in turns {
        match spans.last_mut().filter(|last| depth != 0 || x - last[1] <= gap + 1e-6) {
            Some(last) => last[1] = x,
            None => spans.push([x, x]),
        }
        depth += turn;
    }
    spans
}

/// A point well inside an outline, even a concave one, and the outline's width there.
pub(crate) fn widest_span(rings: &[Ring]) -> Option<([f64; 2], f64)> {
    let ys = || rings.iter().flatten().map(|point| point[1]);
    let y = f64::midpoint(ys().reduce(f64::min)?, ys().reduce(f64::max)?);
    let mut xs = Vec::from_iter(crossings(rings, y));
    xs.sort_by(f64::total_cmp);
    let Some(widest) = xs.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))
    else {
        // The line runs between its parts.
        let largest = rings.iter().max_by(|a, b| ring_area(a).total_cmp(&ring_area(b)));
        return widest_span(std::slice::from_ref(largest.filter(|_| rings.len() > 1)?));
    };
    Some(([f64::midpoint(widest[0], widest[1]), y], widest[1] - widest[0]))
}

/// The inner point and the area of an outline.
pub(crate) fn mark(rings: &[Ring]) -> Option<([f64; 2], f64)> {
    Some((widest_span(rings)?.0, rings.iter().map(ring_area).sum()))
}

pub(crate) fn contains(rings: &[Ring], [x, y]: [f64; 2]) -> bool {
    crossings(rings, y).filter(|crossing| *crossing < x).count() % 2 == 1
}

/// How many smaller outlines, given by their [`mark`]s, an outline lies over.
pub(crate) fn count_covered(rings: &[Ring], marks: &[([f64; 2], f64)]) -> usize {
    let area: f64 = rings.iter().map(ring_area).sum();
    marks.iter().filter(|(point, other)| *other < area * 0.99 && contains(rings, *point)).count()
}

pub(crate) fn intersection(a: &[Ring], b: &[Ring]) -> Vec<Ring> {
    a.overlay(&b, OverlayRule::Intersect, FillRule::NonZero).concat()
}

pub(crate) fn difference(a: &[Ring], b: &[Ring]) -> Vec<Ring> {
    a.overlay(&b, OverlayRule::Difference, FillRule::NonZero).concat()
}

/// Those of the rings or lines whose boxes come within a metre of an outline's box.
pub(crate) fn near(lines: &[Ring], outline: &[Ring]) -> Vec<Ring> {
    let around = extent(outline);
    let is_near = |line: &&Ring| {
        extent([*line]).iter().zip(around).all(|(a, b)| a[0] <= b[1] + 1.0 && b[0] <= a[1] + 1.0)
    };
    lines.iter().filter(is_near).cloned().collect()
}

/// The parts of open lines that lie in an area.
pub(crate) fn lines_within(lines: &[Ring], area: &[Ring]) -> Vec<Ring> {
    lines.clip_by(&area, FillRule::NonZero, ClipRule { invert: false, boundary_included: true })
}

/// The union, with a margin around it.
pub(crate) fn grown(rings: &[Ring], margin: f64) -> Vec<Ring> {
    let shapes = rings.simplify_shape(FillRule::NonZero);
    let style = OutlineStyle::new(margin).line_join(LineJoin::Miter(0.7));
    if shapes.is_empty() { Vec::new() } else { shapes.outline(&style).concat() }
}

/// The union, with slits narrower than `gap` closed and holes smaller than `hole` filled. A negative
/// gap takes off the parts that are narrower.
pub(crate) fn envelope(rings: &[Ring], gap: f64, hole: f64) -> Vec<Ring> {
    // Corners sharper than this many radians are cut off and not drawn out to a spike.
    let style = |offset: f64| OutlineStyle::new(offset).line_join(LineJoin::Miter(0.3));
    let mut shapes = rings.simplify_shape(FillRule::NonZero);
    for offset in [gap / 2.0, -gap / 2.0] {
        if offset != 0.0 && !shapes.is_empty() {
            shapes = shapes.outline(&style(offset));
        }
    }
    let kept: Vec<Ring> = shapes
        .into_iter()
        .flatten()
        .filter(|ring| !(-hole..=0.0).contains(&ring_area(ring)))
        .collect();
    kept.simplify_shape(FillRule::NonZero).concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outline_too_small_to_write_has_no_area() {
        assert_eq!(area(&from_text("1e-300 0,0 1e-300,0 1e-300")), 0.0);
    }

    #[test]
    fn overlaps_count_once_and_slits_and_small_holes_are_filled() {
        let overlapping = from_text("0 0,4 0,4 3,0 3;2 0,6 0,6 3,2 3");
        assert!((area(&overlapping) - 18.0).abs() < 1e-6);
        let apart = from_text("0 0,4 0,4 3,0 3;4.2 0,8 0,8 3,4.2 3;1 1,1 2,2 2,2 1");
        assert!((area(&envelope(&apart, 0.0, 0.0)) - 22.4).abs() < 1e-6);
        assert!((area(&envelope(&apart, 0.5, 2.0)) - 24.0).abs() < 1e-4);
        let marks =
            ["1 1,2 1,2 2,1 2", "9 9,10 9,10 10,9 10"].map(|text| mark(&from_text(text)).unwrap());
        assert_eq!(count_covered(&overlapping[..1], &marks), 1);
        assert_eq!(from_text(&to_text(&apart).unwrap()), apart);
    }
}
