//! Vectors, affine transforms and boxes in f64.

use std::ops::{Add, Mul, Neg, Sub};

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(super) struct Vector {
    pub x: f64,
    pub y: f64,
    pub z: f64,
}

pub(super) const fn vector(x: f64, y: f64, z: f64) -> Vector {
    Vector { x, y, z }
}

impl Vector {
    pub const ZERO: Self = vector(0.0, 0.0, 0.0);
    pub const X: Self = vector(1.0, 0.0, 0.0);
    pub const Y: Self = vector(0.0, 1.0, 0.0);
    pub const Z: Self = vector(0.0, 0.0, 1.0);

    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    #[inline]
    pub fn cross(self, other: Self) -> Self {
        vector(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// `None` for a vector too short to have a direction.
    #[inline]
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        (length > 1e-14 && length.is_finite())
            .then(|| vector(self.x / length, self.y / length, self.z / length))
    }

    /// The part at right angles to a unit vector.
    #[inline]
    pub fn across(self, axis: Self) -> Self {
        self - axis * self.dot(axis)
    }

    /// Whether two unit vectors lie on one line, to a tenth of a degree.
    pub fn is_parallel(self, other: Self) -> bool {
        self.dot(other).abs() > 1.0 - 1.5e-6
    }

    /// The nearest node of a grid, as a key for hashing.
    #[inline]
    pub fn on_grid(self, step: f64) -> [i64; 3] {
        // The odd shift keeps round coordinates away from the borders of cells.
        [self.x, self.y, self.z].map(|value| floor(value / step + 0.4142))
    }

    #[inline]
    fn zip(self, other: Self, join: impl Fn(f64, f64) -> f64) -> Self {
        vector(join(self.x, other.x), join(self.y, other.y), join(self.z, other.z))
    }
}

impl Add for Vector {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip(other, f64::add)
    }
}

impl Sub for Vector {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, f64::sub)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        vector(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl Neg for Vector {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self * -1.0
    }
}

/// Where the three axes and the origin go.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Transform {
    pub x: Vector,
    pub y: Vector,
    pub z: Vector,
    pub origin: Vector,
}

impl Transform {
    pub const IDENTITY: Self =
        Self { x: Vector::X, y: Vector::Y, z: Vector::Z, origin: Vector::ZERO };

    /// A right-handed frame with the unit vector `z`, and its X as near to `x` as can be.
    pub fn frame(origin: Vector, z: Vector, x: Vector) -> Self {
        let across = |axis: Vector| Some(axis.across(z)).filter(|it| it.length() > 1e-6)?.unit();
        let x = across(x).or_else(|| across(Vector::X)).or_else(|| across(Vector::Y));
        let x = x.unwrap_or(Vector::X);
        Self { x, y: z.cross(x), z, origin }
    }

    #[inline]
    pub fn direction(&self, direction: Vector) -> Vector {
        self.x * direction.x + self.y * direction.y + self.z * direction.z
    }

    #[inline]
    pub fn point(&self, point: Vector) -> Vector {
        self.direction(point) + self.origin
    }

    /// A point's X and Y in this frame, which must be rigid.
    #[inline]
    pub fn flatten(&self, point: Vector) -> [f64; 2] {
        let offset = point - self.origin;
        [offset.dot(self.x), offset.dot(self.y)]
    }

    #[inline]
    pub fn lift(&self, [x, y]: [f64; 2]) -> Vector {
        self.point(vector(x, y, 0.0))
    }

    /// The inverse of a rigid transform.
    pub fn inverse(&self) -> Self {
        let back = |it: Vector| vector(it.dot(self.x), it.dot(self.y), it.dot(self.z));
        let [x, y, z, origin] = [Vector::X, Vector::Y, Vector::Z, -self.origin].map(back);
        Self { x, y, z, origin }
    }

    pub fn determinant(&self) -> f64 {
        self.x.cross(self.y).dot(self.z)
    }

    /// The scale, when it is the same in all directions.
    pub fn scale(&self) -> Option<f64> {
        let scale = self.x.length();
        let is_same = |axis: Vector| (axis.length() - scale).abs() <= 1e-9 * scale;
        (is_same(self.y) && is_same(self.z)).then_some(scale)
    }

    pub fn is_rigid(&self) -> bool {
        self.scale().is_some_and(|scale| (scale - 1.0).abs() < 1e-9)
    }
}

/// `outer * inner` applies `inner` first.
impl Mul for Transform {
    type Output = Self;
    #[inline]
    fn mul(self, inner: Self) -> Self {
        let [x, y, z] = [inner.x, inner.y, inner.z].map(|axis| self.direction(axis));
        Self { x, y, z, origin: self.point(inner.origin) }
    }
}

/// A box along the axes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bounds {
    pub(super) low: Vector,
    pub(super) high: Vector,
}

impl FromIterator<[f64; 3]> for Bounds {
    fn from_iter<I: IntoIterator<Item = [f64; 3]>>(points: I) -> Self {
        Self::of(points.into_iter().map(|[x, y, z]| vector(x, y, z)))
    }
}

impl Bounds {
    pub(super) fn of(points: impl IntoIterator<Item = Vector>) -> Self {
        let far = vector(f64::MAX, f64::MAX, f64::MAX);
        points.into_iter().fold(Self { low: far, high: -far }, |bounds, point| Self {
            low: bounds.low.zip(point, lesser),
            high: bounds.high.zip(point, greater),
        })
    }

    pub(super) fn around<'a>(boxes: impl IntoIterator<Item = &'a Self>) -> Self {
        boxes.into_iter().fold(Self::of([]), |all, own| Self {
            low: all.low.zip(own.low, lesser),
            high: all.high.zip(own.high, greater),
        })
    }

    #[inline]
    pub(super) fn centre(&self) -> Vector {
        (self.low + self.high) * 0.5
    }

    pub(super) fn corners(&self) -> [Vector; 8] {
        let end = |corner: usize, bit: usize| if corner & bit == 0 { self.low } else { self.high };
        std::array::from_fn(|it| vector(end(it, 1).x, end(it, 2).y, end(it, 4).z))
    }

    pub(super) fn diagonal(&self) -> f64 {
        (self.high - self.low).length()
    }

    #[inline]
    pub(super) fn meets(&self, other: &Self, margin: f64) -> bool {
        let gap = (self.low - other.high).zip(other.low - self.high, greater);
        (gap.x <= margin) & (gap.y <= margin) & (gap.z <= margin)
    }

    /// Whether each side is within a tenth of the box's size of the other's.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let apart = (self.low - other.low).zip(self.high - other.high, |a, b| a.abs().max(b.abs()));
        let excess = apart - (self.high - self.low) * 0.1;
        excess.x.max(excess.y).max(excess.z) <= 0.0
    }

    pub(super) fn contains(&self, other: &Self) -> bool {
        let excess = (self.low - other.low).zip(other.high - self.high, f64::max);
        excess.x.max(excess.y).max(excess.z) <= 0.0
    }

    /// Whether the plane through `point` comes within `margin` of the box.
    #[inline]
    pub(super) fn meets_plane(&self, point: Vector, normal: Vector, margin: f64) -> bool {
        Band::new(point, normal, margin).meets(self)
    }
}

/// What lies within a margin of a plane, made ready to be set against many boxes.
pub(super) struct Band {
    /// The parts of the normal that are positive, and those that are negative.
    rising: Vector,
    falling: Vector,
    level: f64,
    margin: f64,
}

impl Band {
    #[inline]
    pub fn new(point: Vector, normal: Vector, margin: f64) -> Self {
        let (rising, falling) =
            (Vector::ZERO.zip(normal, greater), Vector::ZERO.zip(normal, lesser));
        Self { rising, falling, level: point.dot(normal), margin }
    }

    /// How far the box's farthest corner is in front of the plane.
    #[inline]
    pub fn offset(&self, bounds: &Bounds) -> f64 {
        bounds.high.dot(self.rising) + bounds.low.dot(self.falling) - self.level
    }

    #[inline]
    pub fn meets(&self, bounds: &Bounds) -> bool {
        let nearest = bounds.low.dot(self.rising) + bounds.high.dot(self.falling) - self.level;
        (nearest <= self.margin) & (self.offset(bounds) >= -self.margin)
    }
}

/// The least and the greatest value.
pub(super) fn range(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::MAX, f64::MIN], |[low, high], it| [lesser(low, it), greater(high, it)])
}

/// `f64::floor` is a call into the C library on the processors that we build for.
#[inline]
fn floor(value: f64) -> i64 {
    let whole = value as i64;
    whole.saturating_sub(i64::from(value < whole as f64))
}

/// One instruction, where `f64::min` takes several. Like it, passes over a `value` that is NaN.
#[inline]
fn lesser(known: f64, value: f64) -> f64 {
    if value < known { value } else { known }
}

#[inline]
fn greater(known: f64, value: f64) -> f64 {
    if value > known { value } else { known }
}

/// Each point of a ring with the next one.
pub(super) fn edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> {
    (1..ring.len() + 1)
        .map(|next| (ring[next - 1], ring[if next == ring.len() { 0 } else { next }]))
}
