//! Lines on the plan, profiles and terrain: the geometry of roads and sites, in metres.

pub(crate) mod line;
pub(crate) mod profile;
pub(crate) mod tin;

/// Easting and northing.
pub(crate) type Point = [f64; 2];

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

/// Positive when the corners run counter-clockwise. Far coordinates cost it no precision.
fn signed_area(a: Point, b: Point, c: Point) -> f64 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2.0
}
