//! A floor plan made ready to draw, for PDF and HTML alike: turned square to the page, from the origin.

use crate::document::{Plan, Region};
use crate::values::number;
use crate::values::plan::{self, Ring};

/// The height of a label's letters in metres, where the room allows.
const LARGEST_LABEL: f64 = 0.42;
/// A shorter one is a step in a wall's face, and gets no dimension.
const SHORTEST_SIDE: f64 = 0.1;
const MOST_DIMENSIONS: usize = 600;

pub(super) struct Drawing<'a> {
    /// In metres; y grows downward.
    pub size: [f64; 2],
    /// Larger ones first, so that none hides another.
    pub shapes: Vec<Shape<'a>>,
    /// Each colour with its meaning.
    pub legend: Vec<(u32, &'a str)>,
}

/// The length of a side, written beside its middle.
pub(super) struct Dimension {
    /// In millimetres.
    pub text: String,
    pub centre: [f64; 2],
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
    /// For letters of a height, in metres. Where two would collide, the longer side keeps its own.
    pub fn dimensions(&self, letters: f64) -> Vec<Dimension> {
        let shapes = self.shapes.iter().filter(|it| it.region.has_dimensions);
        let rings = shapes.flat_map(|shape| shape.rings.iter().map(move |ring| (shape, ring)));
        let sides = rings.flat_map(|(shape, ring)| {
            let ends = ring.iter().zip(ring.iter().cycle().skip(1));
            ends.map(move |(a, b)| ((b[0] - a[0]).hypot(b[1] - a[1]), *a, *b, shape))
        });
        let mut sides = Vec::from_iter(sides.filter(|it| it.0 >= SHORTEST_SIDE));
        sides.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut dimensions, mut taken) = (Vec::new(), Vec::<([f64; 2], [f64; 2])>::new());
        for (length, a, b, shape) in sides.into_iter().take(MOST_DIMENSIONS) {
            let text = format!("{:.0}", length * 1000.0);
            let half = [0.33 * letters * text.len() as f64, 0.6 * letters];
            let normal = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
            let clear = normal[0].abs() * half[0] + normal[1].abs() * half[1] + 0.2 * letters;
            let beside = |by: f64| [0, 1].map(|at| f64::midpoint(a[at], b[at]) + normal[at] * by);
            let outward = if plan::contains(&shape.rings, beside(0.01)) { -clear } else { clear };
            let is_free = |centre: &[f64; 2]| {
                taken.iter().all(|(other, size)| {
                    (0..2).any(|at| (centre[at] - other[at]).abs() > half[at] + size[at])
                })
            };
            if let Some(centre) = [beside(outward), beside(-outward)].into_iter().find(is_free) {
                taken.push((centre, half));
                dimensions.push(Dimension { text, centre });
            }
        }
        dimensions
    }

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
    Some((centre, size.min(if region.has_dimensions { 4.0 } else { 1.0 } * LARGEST_LABEL)))
}
