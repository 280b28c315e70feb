//! A floor plan made ready to draw, for every format alike: turned square to the page, from the origin.

mod close_up;
mod dimensions;
mod labels;
mod picture;

use std::hash::Hash;

use rustc_hash::FxHasher;

pub(super) use self::dimensions::Side;
pub(super) use self::labels::Space;
pub(super) use self::picture::{Pen, Picture, Stroke};
use crate::document::{Look, Plan, Region};
use crate::values::number;
use crate::values::plan::{self, Ring};

pub(super) struct Drawing<'a> {
    /// In metres; y grows downward.
    pub size: [f64; 2],
    /// Back to the project's coordinates, in the order of an SVG matrix.
    pub to_model: [f64; 6],
    /// Larger ones first, so that none hides another.
    pub shapes: Vec<Shape<'a>>,
    /// Each look and colour that is drawn, with its meaning.
    pub legend: Vec<(Look, u32, &'a str)>,
}

pub(super) struct Shape<'a> {
    pub region: &'a Region,
    /// Open, if they are lines.
    pub rings: Vec<Ring>,
    /// Where its label goes.
    pub space: Option<Space>,
    pub has_dimensions: bool,
}

impl Shape<'_> {
    /// As the `d` of an SVG path.
    pub fn path(&self) -> String {
        let mut path = String::new();
        for ring in &self.rings {
            path.push('M');
            for value in ring.iter().flatten() {
                number::push(&mut path, *value, 2, '.');
                path.push(' ');
            }
            path.extend((self.region.look != Look::Lines).then_some('Z'));
        }
        path
    }
}

fn hash_rings(rings: &[Ring], hasher: &mut FxHasher) {
    for ring in rings {
        ring.len().hash(hasher);
        ring.iter().flatten().for_each(|it| ((it * 1e3 + 0.137).floor() as i64).hash(hasher));
    }
}

impl<'a> Drawing<'a> {
    pub fn new(source: &'a Plan) -> Self {
        let read = |region: &Region| match region.look {
            Look::Lines => plan::lines_from_text(&region.outline),
            _ => plan::from_text(&region.outline),
        };
        let outlines = Vec::from_iter(source.regions.iter().map(|it| (it, read(it))));
        // What the page lights must not move or turn the plan under it.
        let is_steady = outlines.iter().any(|it| it.0.look == Look::Cut);
        let rings = |is_wanted: fn(Look) -> bool| {
            let own = outlines.iter().filter(move |it| !is_steady || is_wanted(it.0.look));
            own.flat_map(|it| &it.1)
        };
        let (sin, cos) = main_direction(rings(|look| look == Look::Cut)).sin_cos();
        let turned = |[[a, b], [c, d]]: [[f64; 2]; 2], ring: &Ring| -> Ring {
            ring.iter().map(|[x, y]| [a * x + b * y, c * x + d * y]).collect()
        };
        let mut axes = [[cos, sin], [sin, -cos]];
        let walls = Vec::from_iter(rings(|look| look == Look::Cut).map(|it| turned(axes, it)));
        let [xs, ys] = plan::extent(&walls);
        // Pages and screens are wide. A square tower stays one way up, whatever juts out of a floor.
        if ys[1] - ys[0] > 1.2 * (xs[1] - xs[0]) {
            axes = [axes[1], axes[0].map(|it| -it)];
        }
        let shape = |(region, rings): &(&'a Region, Vec<Ring>)| {
            let rings = Vec::from_iter(rings.iter().map(|it| turned(axes, it)));
            Shape { space: None, has_dimensions: region.has_dimensions, region, rings }
        };
        let [[a, b], [c, d]] = axes;
        let mut drawing = Self::of(outlines.iter().map(shape).collect(), [a, b, c, d, 0.0, 0.0]);
        for shape in drawing.shapes.iter_mut().filter(|it| !it.region.label.is_empty()) {
            shape.space = Space::in_outline(&shape.rings);
        }
        drawing.shapes.sort_by_cached_key(|shape| {
            let area = shape.rings.iter().map(plan::ring_area).sum::<f64>().abs();
            (shape.region.look, !shape.region.label.is_empty(), -(area * 1e4) as i64)
        });
        drawing
    }

    /// Moves the shapes to the origin.
    fn of(mut shapes: Vec<Shape<'a>>, [a, b, c, d, e, f]: [f64; 6]) -> Self {
        shapes.retain(|it| !it.rings.is_empty());
        let extent = match shapes.is_empty() {
            true => [[0.0; 2]; 2],
            false => plan::extent(shapes.iter().flat_map(|it| &it.rings)),
        };
        let [left, top] = extent.map(|range| range[0]);
        for shape in &mut shapes {
            let centre = shape.space.as_mut().map(|it| &mut it.centre);
            for [x, y] in shape.rings.iter_mut().flatten().chain(centre) {
                (*x, *y) = (*x - left, *y - top);
            }
        }
        let legend = shapes.iter().map(|it| it.region);
        let legend = legend.filter_map(|it| Some((it.look, it.color, it.legend.as_deref()?)));
        let mut legend = Vec::from_iter(indexmap::IndexSet::<_>::from_iter(legend));
        legend.sort_by_key(|it| it.0);
        Self {
            size: extent.map(|[low, high]| (high - low).max(1.0)),
            to_model: [a, b, c, d, e + a * left + c * top, f + b * left + d * top],
            shapes,
            legend,
        }
    }
}

/// The angle, within a quarter turn, that the greatest length of edges runs along or across.
fn main_direction<'a>(rings: impl Iterator<Item = &'a Ring>) -> f64 {
    use std::f64::consts::FRAC_PI_2;
    const BINS: usize = 90;
    // Each has its length, and the sum of its edges turned into one quarter.
    let mut bins = [(0.0, [0.0; 2]); BINS];
    for (a, b) in rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))) {
        let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
        let (length, angle) = (dx.hypot(dy), dy.atan2(dx));
        let step = (angle / FRAC_PI_2 * BINS as f64).round() as i64;
        let quarters = (step + BINS as i64 / 2).div_euclid(BINS as i64);
        let (sin, cos) = (angle - quarters as f64 * FRAC_PI_2).sin_cos();
        let (total, sum) = &mut bins[step.rem_euclid(BINS as i64) as usize];
        (*total, *sum) = (*total + length, [sum[0] + length * cos, sum[1] + length * sin]);
    }
    let [x, y] =
        bins.iter().max_by(|a, b| f64::total_cmp(&a.0, &b.0)).map_or([1.0, 0.0], |it| it.1);
    number::round(y.atan2(x), 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn region(outline: &str, color: u32) -> Region {
        Region { outline: outline.to_owned(), color, label: vec![" ".into()], ..Region::default() }
    }

    #[test]
    fn an_outline_in_two_parts_lies_over_the_larger_one_around_it() {
        let porches = region("1 0,3 0,3 1,1 1;1 9,3 9,3 10,1 10", 1);
        let plan =
            Plan { title: String::new(), regions: vec![porches, region("0 0,20 0,20 10,0 10", 2)] };
        assert!(Drawing::new(&plan).shapes.iter().map(|it| it.region.color).eq([2, 1]));
    }

    #[test]
    fn a_turned_plan_is_drawn_square_and_its_points_lead_back_to_the_model() {
        let plan =
            Plan { title: String::new(), regions: vec![region("100 50,104 53,98 61,94 58", 1)] };
        let drawing = Drawing::new(&plan);
        assert_eq!(drawing.size.map(|it| number::round(it, 2)), [10.0, 5.0]);
        let ([a, b, c, d, e, f], [x, y]) = (drawing.to_model, drawing.shapes[0].rings[0][1]);
        let back = [a * x + c * y + e, b * x + d * y + f];
        assert_eq!(back.map(|it| number::round(it, 6)), [104.0, 53.0]);
    }
}
