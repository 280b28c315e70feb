//! A floor plan made ready to draw, for PDF and HTML alike: turned square to the page, from the origin.

use crate::document::{Plan, Region};
use crate::values::number;
use crate::values::plan::{self, Ring};

/// The height of a label's letters in metres, where the room allows.
const LARGEST_LABEL: f64 = 0.42;

pub(super) struct Drawing<'a> {
    /// In metres; y grows downward.
    pub size: [f64; 2],
    /// Larger ones first, so that none hides another.
    pub shapes: Vec<Shape<'a>>,
    /// Each colour with its meaning.
    pub legend: Vec<(u32, &'a str)>,
}

pub(super) struct Shape<'a> {
    pub region: &'a Region,
    pub rings: Vec<Ring>,
    /// The centre of the label, and the height of its letters.
    pub label: Option<([f64; 2], f64)>,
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
            path.push('Z');
        }
        path
    }
}

impl<'a> Drawing<'a> {
    pub fn new(source: &'a Plan) -> Self {
        let outlines: Vec<Vec<Ring>> =
            source.regions.iter().map(|region| plan::from_text(&region.outline)).collect();
        let (sin, cos) = main_direction(outlines.iter().flatten()).sin_cos();
        let turn = |[x, y]: [f64; 2]| [x * cos + y * sin, x * sin - y * cos];
        let points = || outlines.iter().flatten().flatten().map(|point| turn(*point));
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| points().map(|point| point[axis]).reduce(pick).unwrap_or_default())
        };
        let (least, most) = (extreme(f64::min), extreme(f64::max));
        let (width, height) = (most[0] - least[0], most[1] - least[1]);
        // Pages and screens are wide.
        let is_tall = height > width;
        let place = |point: &[f64; 2]| match turn(*point) {
            [x, y] if is_tall => [y - least[1], most[0] - x],
            [x, y] => [x - least[0], y - least[1]],
        };
        let shape = |(region, rings): (&'a Region, &Vec<Ring>)| {
            let rings: Vec<Ring> =
                rings.iter().map(|ring| ring.iter().map(place).collect()).collect();
            Shape { label: label(region, &rings), region, rings }
        };
        let mut shapes: Vec<Shape> = source.regions.iter().zip(&outlines).map(shape).collect();
        shapes.sort_by_cached_key(|shape| {
            (
                shape.region.is_contour,
                shape.label.is_some(),
                plan::mark(&shape.rings).map(|(_, area)| -(area.abs() * 1e4) as i64),
            )
        });
        let legend = source
            .regions
            .iter()
            .filter_map(|region| Some((region.color, region.legend.as_deref()?)));
        let legend = legend.collect::<indexmap::IndexSet<_>>().into_iter().collect();
        Self { size: [width.max(height).max(1.0), width.min(height).max(1.0)], shapes, legend }
    }
}

/// The angle, within a quarter turn, that most edges run along or across.
fn main_direction<'a>(rings: impl Iterator<Item = &'a Ring>) -> f64 {
    let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let (sin, cos) = edges.fold((0.0, 0.0), |(sin, cos), (a, b)| {
        let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
        // Squaring twice, as a complex number, takes four times the angle.
        let (x, y, square) = (dx * dx - dy * dy, 2.0 * dx * dy, dx * dx + dy * dy);
        let cube = (square * square.sqrt()).max(f64::MIN_POSITIVE);
        (sin + 2.0 * x * y / cube, cos + (x * x - y * y) / cube)
    });
    f64::atan2(sin, cos) / 4.0
}

fn label(region: &Region, rings: &[Ring]) -> Option<([f64; 2], f64)> {
    let longest = region.label.iter().map(|line| line.chars().count()).max()?;
    let (centre, width) = plan::widest_span(rings)?;
    let ys = || rings.iter().flatten().map(|point| point[1]);
    let height = ys().reduce(f64::max)? - ys().reduce(f64::min)?;
    let size = (width / (0.62 * longest as f64)).min(height / (1.25 * region.label.len() as f64));
    Some((centre, size.min(LARGEST_LABEL)))
}
