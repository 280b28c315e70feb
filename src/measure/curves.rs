//! Curves as polylines that keep their true length and enclose their true area.

use std::f64::consts::{PI, TAU};

use super::reader::{
    Gap, MALFORMED, Read, Reader, check_depth, child, children, direction, indexed,
};
use super::vector::{Transform, Vector};
use crate::read::step::{Record, Value};

/// The longest step along an arc, in radians.
const STEP: f64 = TAU / 48.0;
/// The farthest that a chord strays from its arc, in metres.
const SAG: f64 = 0.002;
const MOST_POINTS: usize = 1 << 20;

#[derive(Debug, Clone, Default)]
pub(super) struct Path {
    pub points: Vec<Vector>,
    pub length: f64,
}

impl Path {
    pub fn through(points: impl IntoIterator<Item = Vector>) -> Self {
        let points = points.into_iter();
        // With room to close it.
        let mut path = Self { points: Vec::with_capacity(points.size_hint().0 + 1), length: 0.0 };
        points.for_each(|point| path.line_to(point));
        path
    }

    pub fn line_to(&mut self, point: Vector) {
        let step = self.points.last().map(|last| (point - *last).length());
        if step.is_none_or(|step| step > 1e-9) {
            self.points.push(point);
            self.length += step.unwrap_or_default();
        }
    }

    pub fn append(&mut self, other: Self) {
        if let Some((first, rest)) = other.points.split_first() {
            self.line_to(*first);
            self.points.extend(rest);
            self.length += other.length;
        }
    }

    /// The path led back to its start, which is not repeated.
    pub fn closed(mut self) -> Self {
        if let Some(first) = self.points.first() {
            self.line_to(*first);
            self.points.pop();
        }
        self
    }

    /// An arc of the ellipse with the semi-axes `frame.x` and `frame.y`.
    ///
    /// Its inner points stand a little outside it, so that the chords enclose the arc's own area.
    pub fn arc(frame: &Transform, start: f64, turn: f64) -> Self {
        let (a, b) = (frame.x.length(), frame.y.length());
        let longest = STEP.min((8.0 * SAG / a.max(b)).sqrt());
        let count = (turn.abs() / longest - 1e-9).ceil().clamp(3.0, 720.0);
        let step = turn / count;
        let swell = if step == 0.0 { 1.0 } else { step / step.sin() };
        let (inner, end) = if turn.abs() >= TAU {
            (swell.sqrt(), swell.sqrt())
        } else {
            (((1.0 + (count - 2.0) * count * swell).sqrt() - 1.0) / (count - 2.0), 1.0)
        };
        let (mut points, mut length) = (Vec::new(), 0.0);
        for position in 0..=count as usize {
            let angle = start + step * position as f64;
            let radius = if position == 0 || position == count as usize { end } else { inner };
            let (sin, cos) = angle.sin_cos();
            points.push(frame.lift([radius * cos, radius * sin]));
            // Simpson's rule, which for a circle is exact.
            let speed = |angle: f64| (a * angle.sin()).hypot(b * angle.cos());
            if position > 0 {
                let speeds = speed(angle - step) + 4.0 * speed(angle - step / 2.0) + speed(angle);
                length += speeds * step.abs() / 6.0;
            }
        }
        Self { points, length }
    }

    pub fn ellipse(a: f64, b: f64) -> Self {
        Self::arc(&stretched(Transform::IDENTITY, a, b), 0.0, TAU)
    }

    fn arc_through(from: Vector, via: Vector, to: Vector) -> Self {
        let (u, v) = (via - from, to - from);
        let normal = u.cross(v);
        let is_bent = normal.length() > 1e-7 * u.length() * v.length();
        let Some(z) = normal.unit().filter(|_| is_bent) else {
            return Self::through([from, via, to]);
        };
        let x = (v * u.dot(u) - u * v.dot(v)).cross(normal) * (-0.5 / normal.dot(normal));
        let frame = Transform { x, y: z.cross(x), z, origin: from - x };
        Self::arc(&frame, 0.0, angle_of(&frame, to).rem_euclid(TAU))
    }

    /// A polyline with each corner rounded to its radius. Its two ends stay sharp.
    pub fn rounded(corners: &[(Vector, f64)]) -> Self {
        let mut path = Self::through(corners.first().map(|corner| corner.0));
        for triple in corners.windows(3) {
            let (corner, radius) = triple[1];
            let legs = (triple[0].0 - corner).unit().zip((triple[2].0 - corner).unit());
            match legs.filter(|(back, on)| radius > 0.0 && !back.is_parallel(*on)) {
                Some((back, on)) => {
                    let half = back.dot(on).acos() / 2.0;
                    let (reach, bisector) = (radius / half.tan(), (back + on) * (0.5 / half.cos()));
                    let via = corner + bisector * (radius / half.sin() - radius);
                    path.append(Self::arc_through(corner + back * reach, via, corner + on * reach));
                }
                None => path.line_to(corner),
            }
        }
        path.append(Self::through(corners.last().map(|corner| corner.0)));
        path
    }
}

fn stretched(frame: Transform, a: f64, b: f64) -> Transform {
    Transform { x: frame.x * a, y: frame.y * b, ..frame }
}

/// The parameter of a point on the ellipse of a frame.
fn angle_of(frame: &Transform, point: Vector) -> f64 {
    let share = |axis: Vector| (point - frame.origin).dot(axis) / axis.dot(axis);
    share(frame.y).atan2(share(frame.x))
}

/// Where a curve is cut off.
#[derive(Clone, Copy)]
pub(super) enum Trim {
    Point(Vector),
    Parameter(f64),
}

impl Reader<'_> {
    pub fn curve(&self, curve: &Record, depth: usize) -> Read<Path> {
        check_depth(curve, depth)?;
        match curve.class.name.as_str() {
            "IfcPolyline" => Ok(Path::through(self.points(curve.get("Points"))?)),
            "IfcIndexedPolyCurve" => self.indexed_curve(curve),
            "IfcCircle" | "IfcEllipse" => Ok(Path::arc(&self.conic(curve)?, 0.0, TAU)),
            "IfcCompositeCurve" | "Ifc2DCompositeCurve" => self.composite_curve(curve, depth),
            "IfcBSplineCurveWithKnots" | "IfcRationalBSplineCurveWithKnots" => self.spline(curve),
            "IfcTrimmedCurve" => {
                let by_parameter =
                    curve.get("MasterRepresentation").enumeration() == Some("PARAMETER");
                let [from, to] =
                    ["Trim1", "Trim2"].map(|it| self.trim(curve.get(it), by_parameter));
                let is_forward = curve.get("SenseAgreement").boolean().unwrap_or(true);
                self.trimmed(&child(curve, "BasisCurve")?, [from?, to?], is_forward)
            }
            _ => Err(Gap::Foreign),
        }
    }

    fn trim(&self, choices: Value, by_parameter: bool) -> Read<Trim> {
        let parameter = choices.items().find_map(Value::number).map(Trim::Parameter);
        match choices.items().find(|choice| choice.is_reference()) {
            Some(point) if !by_parameter || parameter.is_none() => {
                self.point(point).map(Trim::Point)
            }
            _ => parameter.ok_or(MALFORMED),
        }
    }

    pub fn trimmed(&self, basis: &Record, trims: [Trim; 2], is_forward: bool) -> Read<Path> {
        if basis.is_a("IfcLine") {
            let (origin, step) = (self.point(basis.get("Pnt"))?, child(basis, "Dir")?);
            let step =
                direction(step.get("Orientation"), Vector::X)? * self.length(&step, "Magnitude")?;
            return Ok(Path::through(trims.map(|trim| match trim {
                Trim::Point(point) => point,
                Trim::Parameter(parameter) => origin + step * parameter,
            })));
        }
        if let ("IfcPolyline", [Trim::Parameter(from), Trim::Parameter(to)]) =
            (&*basis.class.name, trims)
        {
            return part_of(&self.points(basis.get("Points"))?, from, to);
        }
        let frame = self.conic(basis)?;
        // Some exporters write degrees whatever unit they declare.
        let is_huge = |trim: &Trim| matches!(trim, Trim::Parameter(it) if it.abs() > 2.01 * TAU);
        let radians =
            if trims.iter().any(is_huge) { self.radians.min(PI / 180.0) } else { self.radians };
        let [from, to] = trims.map(|trim| match trim {
            Trim::Point(point) => angle_of(&frame, point),
            Trim::Parameter(parameter) => parameter * radians,
        });
        let sense = if is_forward { 1.0 } else { -1.0 };
        let turn = ((to - from) * sense).rem_euclid(TAU);
        // A degree given to a few digits makes a full turn slightly more or less than one.
        let is_full = turn < 1e-9 || ((to - from).abs() - TAU).abs() < 1e-4;
        Ok(Path::arc(&frame, from, sense * if is_full { TAU } else { turn }))
    }

    fn conic(&self, curve: &Record) -> Read<Transform> {
        let [a, b] = match curve.class.name.as_str() {
            "IfcCircle" => ["Radius"; 2],
            "IfcEllipse" => ["SemiAxis1", "SemiAxis2"],
            _ => return Err(Gap::Foreign),
        };
        Ok(stretched(
            self.position(curve.get("Position"))?,
            self.size(curve, a)?,
            self.size(curve, b)?,
        ))
    }

    fn composite_curve(&self, curve: &Record, depth: usize) -> Read<Path> {
        let mut path = Path::default();
        for segment in children(curve.get("Segments")) {
            let segment = segment?;
            if !segment.is_a("IfcCompositeCurveSegment") {
                return Err(Gap::Foreign);
            }
            let mut part = self.curve(&child(&segment, "ParentCurve")?, depth + 1)?;
            if segment.get("SameSense").boolean() == Some(false) {
                part.points.reverse();
            }
            // Exporters get the sense wrong, but the ends still meet.
            if let (Some(last), [first, .., end]) = (path.points.last(), &part.points[..])
                && (*end - *last).length() < 0.01 * (*first - *last).length()
            {
                part.points.reverse();
            }
            if part.points.is_empty() || path.points.len() > MOST_POINTS {
                return Err(MALFORMED);
            }
            path.append(part);
        }
        if path.points.len() > 1 { Ok(path) } else { Err(MALFORMED) }
    }

    fn indexed_curve(&self, curve: &Record) -> Read<Path> {
        let mut path = Path::default();
        self.indexed_segments(curve)?.into_iter().for_each(|(segment, _)| path.append(segment));
        Ok(path)
    }

    /// Each with how many units of the curve's parameter it spans.
    pub fn indexed_segments(&self, curve: &Record) -> Read<Vec<(Path, usize)>> {
        let points = self.point_list(&child(curve, "Points")?)?;
        let line = |points: Vec<Vector>| {
            (Path::through(points.iter().copied()), points.len().saturating_sub(1))
        };
        if curve.get("Segments").items().next().is_none() {
            return Ok(vec![line(points)]);
        }
        let mut segments = Vec::new();
        for segment in curve.get("Segments").items() {
            let own: Vec<_> =
                segment.items().map(|it| indexed(&points, it)).collect::<Read<_>>()?;
            let is_arc =
                segment.type_keyword().is_some_and(|it| it.eq_ignore_ascii_case("IFCARCINDEX"));
            segments.push(match own[..] {
                [from, via, to] if is_arc => (Path::arc_through(from, via, to), 1),
                _ => line(own),
            });
        }
        Ok(segments)
    }
}

/// A polyline between two parameters, which count its segments.
fn part_of(points: &[Vector], from: f64, to: f64) -> Read<Path> {
    let last = points.len().checked_sub(1).filter(|last| *last > 0).ok_or(MALFORMED)?;
    let [low, high] = [from.min(to), from.max(to)].map(|it| it.clamp(0.0, last as f64));
    let at = |parameter: f64| {
        let segment = (parameter as usize).min(last - 1);
        points[segment] + (points[segment + 1] - points[segment]) * (parameter - segment as f64)
    };
    let between = points[low.ceil() as usize..high as usize + 1].iter().copied();
    let mut path = Path::through([at(low)].into_iter().chain(between).chain([at(high)]));
    if from > to {
        path.points.reverse();
    }
    Ok(path)
}
