//! Where a surface lies and how it spreads: the same for one shape, however it is modelled.

use crate::measure::solid::Solid;
use crate::measure::vector::{Transform, Vector, vector};
use crate::values::plan::Ring;

/// Keeps a flat sheet from having no spread at all, in metres.
const THINNEST: f64 = 2e-4;
/// A body with more faces is taken for a curved one, which each exporter facets its own way.
const MOST_PLAIN_FACES: usize = 14;

/// The area, the centre and the second moments about it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Print {
    pub centre: Vector,
    area: f64,
    spread: [Vector; 3],
    /// The share by which two prints of this shape may differ in area.
    slack: f64,
    /// How far apart their centres may be.
    pub reach: f64,
}

impl Print {
    pub fn of_solid(solid: &Solid) -> Self {
        let loops =
            solid.faces.iter().flat_map(|it| it.loops.iter().map(|points| (&**points, it.normal)));
        let is_curved = solid.faces.len() > MOST_PLAIN_FACES
            && solid
                .faces
                .windows(2)
                .any(|it| (0.8..0.9999).contains(&it[0].normal.dot(it[1].normal)));
        let (slack, reach) = if is_curved { (0.03, 0.01) } else { (0.001, 0.002) };
        Self { slack, reach, ..Self::of(solid.bounds.centre(), loops) }
    }

    /// Disciplines draw one room to different heights, and from the screed or from the slab.
    pub fn of_room(outline: &[Ring], floor: f64) -> Option<Self> {
        let lifted = |ring: &Ring| Vec::from_iter(ring.iter().map(|[x, y]| vector(*x, *y, floor)));
        let rings: Vec<Vec<Vector>> = outline.iter().map(lifted).collect();
        let mut print =
            Self::of(*rings.first()?.first()?, rings.iter().map(|it| (&**it, Vector::Z)));
        print.spread[2].z = 1.0;
        Some(Self { slack: 0.03, reach: 0.25, ..print })
    }

    fn of<'a>(origin: Vector, loops: impl Iterator<Item = (&'a [Vector], Vector)>) -> Self {
        let (mut area, mut first, mut second) = (0.0, Vector::ZERO, [Vector::ZERO; 3]);
        for (points, normal) in loops {
            for pair in points[1..].windows(2) {
                let [a, b, c] = [points[0] - origin, pair[0] - origin, pair[1] - origin];
                let (own, sum) = ((b - a).cross(c - a).dot(normal) / 2.0, a + b + c);
                area += own;
                first = first + sum * (own / 3.0);
                let weight = own / 12.0;
                add_square(&mut second, a, weight);
                add_square(&mut second, b, weight);
                add_square(&mut second, c, weight);
                add_square(&mut second, sum, weight);
            }
        }
        let (centre, mut spread) = (first * area.recip(), second.map(|row| row * area.recip()));
        add_square(&mut spread, centre, -1.0);
        for axis in [Vector::X, Vector::Y, Vector::Z] {
            add_square(&mut spread, axis, THINNEST * THINNEST);
        }
        Self { centre: origin + centre, area, spread, slack: 0.0, reach: 0.0 }
    }

    pub fn moved(&self, world: &Transform) -> Self {
        let back = world.inverse();
        let spread =
            [back.x, back.y, back.z].map(|axis| world.direction(times(&self.spread, axis)));
        Self { centre: world.point(self.centre), spread, ..*self }
    }

    /// The test is relative in each direction, so two thin sheets face to face are not one.
    pub fn matches(&self, other: &Self) -> bool {
        let (shift, slack) = (other.centre - self.centre, self.slack.max(other.slack));
        if shift.length() > self.reach.max(other.reach)
            || (self.area - other.area).abs() > slack * self.area.max(other.area)
        {
            return false;
        }
        let (ours, theirs) = (inverse(&self.spread), inverse(&other.spread));
        let trace =
            |a: &[Vector; 3], b: &[Vector; 3]| (0..3).map(|at| a[at].dot(b[at])).sum::<f64>();
        // The sum of the squared relative differences along the main axes.
        let unlikeness = trace(&ours, &other.spread) + trace(&theirs, &self.spread) - 6.0;
        unlikeness < (4.0 * slack).powi(2) && shift.dot(times(&ours, shift)) < 0.25 * 0.25
    }
}

/// A long body's middle line, and how its surface spreads across it.
pub(super) struct Bar {
    pub centre: Vector,
    pub axis: Vector,
    pub length: f64,
    /// The mean square distances along two directions across it, the lesser first, with those.
    across: [(f64, Vector); 2],
}

impl Print {
    /// `None` for a body that is not far longer than it is thick.
    pub fn bar(&self) -> Option<Bar> {
        let widest = self.spread.into_iter().max_by(|a, b| a.length().total_cmp(&b.length()))?;
        let axis = (0..8).try_fold(widest, |axis, _| times(&self.spread, axis).unit())?;
        let along = |a: Vector, b: Vector| a.dot(times(&self.spread, b));
        let Transform { x, y, .. } = Transform::frame(Vector::ZERO, axis, Vector::X);
        let (sin, cos) = ((2.0 * along(x, y)).atan2(along(x, x) - along(y, y)) / 2.0).sin_cos();
        let across = [y * cos - x * sin, x * cos + y * sin].map(|it| (along(it, it), it));
        let length = (12.0 * along(axis, axis)).sqrt();
        (along(axis, axis) > 4.0 * across[1].0).then_some(Bar {
            centre: self.centre,
            axis,
            length,
            across,
        })
    }
}

impl Bar {
    /// Whether the other is this one cut back: the same section on the same line, over most of the
    /// length. Copes and holes shift a section a little; a sleeve or a lap is far shorter.
    pub fn holds(&self, other: &Self) -> bool {
        let shift = other.centre - self.centre;
        let stray = shift.across(self.axis).length()
            + other.axis.across(self.axis).length() * other.length / 2.0;
        let is_alike = |((ours, _), (theirs, _)): (&(f64, Vector), &(f64, Vector))| {
            (theirs / ours - 1.0).abs() < 0.15
        };
        let [(least, _), (most, side)] = self.across;
        let is_turned = most > 1.3 * least && side.dot(other.across[1].1).abs() < 0.98;
        stray < (0.5 * least.sqrt()).min(0.02)
            && self.across.iter().zip(&other.across).all(is_alike)
            && !is_turned
            && other.length > 0.6 * self.length
            && shift.dot(self.axis).abs() + other.length / 2.0 < 0.51 * self.length
    }
}

#[inline]
fn add_square(matrix: &mut [Vector; 3], point: Vector, weight: f64) {
    let [x, y, z] = *matrix;
    let share = |part: f64| point * (part * weight);
    *matrix = [x + share(point.x), y + share(point.y), z + share(point.z)];
}

fn times(matrix: &[Vector; 3], point: Vector) -> Vector {
    vector(matrix[0].dot(point), matrix[1].dot(point), matrix[2].dot(point))
}

/// Of a symmetric matrix.
fn inverse([a, b, c]: &[Vector; 3]) -> [Vector; 3] {
    let scale = a.cross(*b).dot(*c).recip();
    [b.cross(*c), c.cross(*a), a.cross(*b)].map(|row| row * scale)
}
