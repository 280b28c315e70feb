//! Triangulated surfaces: their areas, and the volumes between two of them.

use rayon::prelude::*;
use smallvec::SmallVec;

use super::{Point, signed_area};
use crate::measure::Index;
use crate::measure::vector::{Bounds, Vector, edges, vector};

/// A face with less area on the plan, in m², is upright and has no height of its own.
const UPRIGHT: f64 = 1e-10;
/// The share of a surface that may lie over itself, from the rounding of its coordinates.
const OVERLAP: f64 = 0.001;

/// Easting, northing and elevation.
type Corner = [f64; 3];
type Triangle = [Corner; 3];
type Polygon = SmallVec<[Corner; 8]>;

pub(crate) struct Tin {
    pub points: Vec<Corner>,
    /// Positions in `points`.
    pub faces: Vec<[u32; 3]>,
}

/// How an upper surface stands to a lower one, where both exist.
#[derive(Clone, Copy, Default)]
pub(crate) struct Comparison {
    /// Where the upper one is in fact below.
    pub cut: f64,
    pub fill: f64,
    /// On the plan.
    pub area: f64,
}

impl Comparison {
    fn plus(self, other: Self) -> Self {
        Self {
            cut: self.cut + other.cut,
            fill: self.fill + other.fill,
            area: self.area + other.area,
        }
    }
}

impl Tin {
    fn triangles(&self) -> impl Iterator<Item = Triangle> {
        self.faces.iter().map(|face| face.map(|corner| self.points[corner as usize]))
    }

    pub fn plan_area(&self) -> f64 {
        self.triangles().map(|triangle| plan_area(&triangle).abs()).sum()
    }

    pub fn surface_area(&self) -> f64 {
        let area = |[a, b, c]: [Vector; 3]| (b - a).cross(c - a).length() / 2.0;
        self.triangles().map(|triangle| area(triangle.map(|[x, y, z]| vector(x, y, z)))).sum()
    }

    /// `None` when it lies over itself, and so has no single height at a point.
    pub fn terrain(&self) -> Option<Terrain> {
        let mut triangles: Vec<Triangle> =
            self.triangles().filter(|triangle| plan_area(triangle).abs() > UPRIGHT).collect();
        for triangle in triangles.iter_mut().filter(|triangle| plan_area(triangle) < 0.0) {
            triangle.reverse();
        }
        let index = Index::new(triangles.iter().map(plan_bounds).enumerate());
        let terrain = Terrain { index, triangles };
        (terrain.over(&terrain).area <= self.plan_area() * (1.0 + OVERLAP)).then_some(terrain)
    }
}

/// Counter-clockwise triangles with a spatial index.
pub(crate) struct Terrain {
    triangles: Vec<Triangle>,
    index: Index,
}

impl Terrain {
    pub fn over(&self, lower: &Self) -> Comparison {
        let chunks = self.triangles.par_chunks(1024).map(|triangles| {
            let mut total = Comparison::default();
            for upper in triangles {
                lower.index.visit(&plan_bounds(upper), |at| {
                    total = total.plus(compare(upper, &lower.triangles[at]));
                });
            }
            total
        });
        // Summed in order, so that the result does not depend on the threads.
        chunks.collect::<Vec<_>>().into_iter().fold(Comparison::default(), Comparison::plus)
    }
}

fn plan_bounds(triangle: &Triangle) -> Bounds {
    Bounds::of(triangle.map(|[x, y, _]| vector(x, y, 0.0)))
}

fn plan([x, y, _]: Corner) -> Point {
    [x, y]
}

fn plan_area([a, b, c]: &Triangle) -> f64 {
    signed_area(plan(*a), plan(*b), plan(*c))
}

/// Over the part that two triangles share, the height between them is linear.
fn compare(upper: &Triangle, lower: &Triangle) -> Comparison {
    // About a near point, so that far coordinates lose no digits.
    let [east, north, _] = upper[0];
    let [upper, lower] = [upper, lower].map(|it| it.map(|[x, y, z]| [x - east, y - north, z]));
    let mut shared = Polygon::from_slice(&upper);
    for (a, b) in edges(&lower) {
        shared = clip(&shared, |corner| plan_area(&[a, b, corner]));
    }
    let ([a, b, c], whole) = (lower, plan_area(&lower));
    for corner in &mut shared {
        let [of_b, of_c] = [[a, *corner, c], [a, b, *corner]].map(|it| plan_area(&it) / whole);
        corner[2] -= a[2] + of_b * (b[2] - a[2]) + of_c * (c[2] - a[2]);
    }
    let volume = |sign: f64| {
        let part = clip(&shared, |corner| sign * corner[2]);
        let prism = |it: Triangle| plan_area(&it) * (it[0][2] + it[1][2] + it[2][2]) / 3.0;
        fan(&part).map(prism).sum::<f64>().abs()
    };
    let area = fan(&shared).map(|triangle| plan_area(&triangle)).sum();
    Comparison { cut: volume(-1.0), fill: volume(1.0), area }
}

fn fan(polygon: &[Corner]) -> impl Iterator<Item = Triangle> {
    polygon.windows(2).skip(1).map(|pair| [polygon[0], pair[0], pair[1]])
}

/// The part of a convex polygon where a linear function is not negative.
fn clip(polygon: &[Corner], side: impl Fn(Corner) -> f64) -> Polygon {
    let mut kept = Polygon::new();
    for (a, b) in edges(polygon) {
        let (from, to) = (side(a), side(b));
        if from >= 0.0 {
            kept.push(a);
        }
        if (from >= 0.0) != (to >= 0.0) {
            let share = from / (from - to);
            kept.push(std::array::from_fn(|axis| a[axis] + (b[axis] - a[axis]) * share));
        }
    }
    kept
}
