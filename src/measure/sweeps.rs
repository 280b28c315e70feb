//! Extrusions, revolutions, swept disks, and the primitives and half-spaces made from them.

use std::f64::consts::{PI, TAU};

use super::clock::Deadline;
use super::curves::{Path, Trim};
use super::profiles::Profile;
use super::reader::{MALFORMED, Read, Reader, child, direction};
use super::solid::{Exact, Face, Loops, Solid, Sweep};
use super::vector::{Bounds, Transform, Vector, edges, vector};
use super::{boolean, reader};
use crate::read::step::Record;

/// A swept disk is measured from its path. Its faces only serve cuts and levels.
const DISK_SIDES: u8 = 16;

/// The arguments of a [`prism`].
pub(super) struct Extrusion {
    pub profile: Profile,
    pub position: Transform,
    pub run: Vector,
}

impl Extrusion {
    pub fn solid(&self) -> Read<Solid> {
        prism(&self.profile, self.position, self.run)?.within_reach()
    }
}

/// The solid through copies of a profile, each put in place by a transform.
fn loft(profile: &Profile, stations: &[Transform]) -> Solid {
    let placed = |station: &Transform| -> Loops {
        let moved = |path: &Path| path.points.iter().map(|it| station.point(*it)).collect();
        profile.0.iter().map(moved).collect()
    };
    let sections: Vec<_> = stations.iter().map(placed).collect();
    let corners: usize = profile.0.iter().map(|path| path.points.len()).sum();
    let mut faces = Vec::with_capacity(corners * stations.len().saturating_sub(1) + 2);
    for pair in sections.windows(2) {
        for (near, far) in pair[0].iter().zip(&pair[1]) {
            let sides = edges(near).zip(edges(far));
            faces.extend(sides.filter_map(|((a, b), (d, c))| Face::simple([a, b, c, d])));
        }
    }
    if let [first, .., last] = &sections[..]
        && stations.first() != stations.last()
    {
        faces
            .extend(Face::new(first.iter().map(|it| it.iter().rev().copied().collect()).collect()));
        faces.extend(Face::new(last.clone()));
    }
    Solid::closed(faces).outward()
}

/// A profile in the XY plane of `position`, moved by `run` in that frame.
fn prism(profile: &Profile, position: Transform, run: Vector) -> Read<Solid> {
    let (area, length) = (profile.area(), run.length());
    if area * run.z.abs() < 1e-15 {
        return Err(MALFORMED);
    }
    let end = Transform { origin: position.point(run), ..position };
    let solid = loft(profile, &[position, end]);
    let axis = run * length.recip();
    // An oblique run narrows each side by its own angle, so only the faces tell their area.
    let sides = solid.surface() - 2.0 * area;
    let perimeter = if axis.z.abs() > 1.0 - 1e-12 { profile.perimeter() } else { sides / length };
    let sweep = Sweep {
        axis: Some(position.direction(axis)),
        length,
        area: area * axis.z.abs(),
        outer_perimeter: perimeter * profile.outer_perimeter() / profile.perimeter(),
        has_holes: profile.has_holes(),
    };
    let exact = Exact { volume: area * run.z.abs(), surface: perimeter * length + 2.0 * area };
    Ok(Solid { sweep: Some(sweep), exact: Some(exact), ..solid })
}

/// Frames along a path that do not twist, each leaning into the mitre of its corner.
fn mitres(points: &[Vector]) -> Vec<Transform> {
    let legs: Vec<_> =
        points.windows(2).filter_map(|it| Some((it[1], (it[1] - it[0]).unit()?))).collect();
    let Some(&(_, first)) = legs.first() else { return Vec::new() };
    let mut frame = Transform::frame(points[0], first, Vector::X);
    let mut stations = vec![frame];
    for (position, &(origin, along)) in legs.iter().enumerate() {
        let next = legs.get(position + 1).map_or(along, |leg| leg.1);
        let normal = (along + next).unit().filter(|it| it.dot(along) > 0.05).unwrap_or(along);
        let lean = |axis: Vector| axis - along * (axis.dot(normal) / along.dot(normal));
        stations.push(Transform { x: lean(frame.x), y: lean(frame.y), z: normal, origin });
        frame = Transform::frame(origin, next, lean(frame.x));
    }
    stations
}

fn disk(radius: f64) -> Path {
    let step = TAU / f64::from(DISK_SIDES);
    let reach = radius * (step / step.sin()).sqrt();
    let corners = (0..DISK_SIDES).map(|side| (step * (f64::from(side) + 0.5)).sin_cos());
    Path::through(corners.map(|(sin, cos)| vector(reach * cos, reach * sin, 0.0)))
}

impl Reader<'_> {
    pub fn extrusion(&self, item: &Record) -> Read<Extrusion> {
        let profile = self.profile(&child(item, "SweptArea")?, 0)?;
        let run =
            direction(item.get("ExtrudedDirection"), Vector::Z)? * self.length(item, "Depth")?;
        Ok(Extrusion { profile, position: self.position(item.get("Position"))?, run })
    }

    pub fn block(&self, item: &Record) -> Read<Solid> {
        let [x, y, z] = ["XLength", "YLength", "ZLength"].map(|name| self.size(item, name));
        let (x, y, corner) = (x?, y?, self.position(item.get("Position"))?);
        let position = Transform { origin: corner.lift([x / 2.0, y / 2.0]), ..corner };
        prism(&Profile::rectangle(x, y), position, Vector::Z * z?)
    }

    pub fn cylinder(&self, item: &Record) -> Read<Solid> {
        let (radius, run) = (self.size(item, "Radius")?, Vector::Z * self.size(item, "Height")?);
        prism(
            &Profile::new([Path::ellipse(radius, radius)]),
            self.position(item.get("Position"))?,
            run,
        )
    }

    /// Measured by Pappus's theorems.
    pub fn revolution(&self, item: &Record) -> Read<Solid> {
        let profile = self.profile(&child(item, "SweptArea")?, 0)?;
        let (position, hinge) =
            (self.position(item.get("Position"))?, self.position(item.get("Axis"))?);
        let turn = (item.get("Angle").number().ok_or(MALFORMED)? * self.radians).clamp(-TAU, TAU);
        let is_full = turn.abs() > TAU - 1e-6;
        let count = (turn.abs() / TAU * 96.0).ceil().max(1.0) as u8;
        let station = |step: u8| {
            let angle = if is_full && step == count {
                0.0
            } else {
                turn * f64::from(step) / f64::from(count)
            };
            let turned =
                Transform::frame(Vector::ZERO, Vector::Z, vector(angle.cos(), angle.sin(), 0.0));
            position * hinge * turned * hinge.inverse()
        };
        let solid = loft(&profile, &(0..=count).map(station).collect::<Vec<_>>());
        let (step, area) = (turn.abs() / f64::from(count), profile.area());
        let volume = solid.signed_volume() * step / step.sin();
        if !volume.is_normal() {
            return Err(MALFORMED);
        }
        let radius = |point: Vector| (point - hinge.origin).across(hinge.z).length();
        let sides = profile.0.iter().map(|path| {
            let chords =
                edges(&path.points).map(|(a, b)| ((a - b).length(), radius((a + b) * 0.5)));
            let (length, moment) =
                chords.fold((0.0, 0.0), |sum, it| (sum.0 + it.0, sum.1 + it.0 * it.1));
            turn.abs() * path.length * moment / length
        });
        let surface = sides.sum::<f64>() + if is_full { 0.0 } else { 2.0 * area };
        // A full turn is a vessel or a turned column, not a bent bar.
        let sweep = (!is_full).then(|| Sweep {
            axis: None,
            length: volume / area,
            area,
            outer_perimeter: profile.outer_perimeter(),
            has_holes: profile.has_holes(),
        });
        Ok(Solid { sweep, exact: Some(Exact { volume, surface }), ..solid })
    }

    pub fn swept_disk(&self, item: &Record) -> Read<Solid> {
        let path = self.directrix(item)?;
        let (outer, inner) = (self.size(item, "Radius")?, self.size_or_zero(item, "InnerRadius"));
        let stations = mitres(&path.points);
        if inner >= outer || stations.is_empty() {
            return Err(MALFORMED);
        }
        let profile = Profile::new([outer, inner].into_iter().filter(|it| *it > 0.0).map(disk));
        let (area, length, start) =
            (PI * (outer * outer - inner * inner), path.length, stations[0].z);
        let sweep = Sweep {
            axis: stations.iter().all(|station| station.z.is_parallel(start)).then_some(start),
            length,
            area,
            outer_perimeter: TAU * outer,
            has_holes: inner > 0.0,
        };
        let exact =
            Exact { volume: area * length, surface: TAU * (outer + inner) * length + 2.0 * area };
        Ok(Solid { sweep: Some(sweep), exact: Some(exact), ..loft(&profile, &stations) })
    }

    fn directrix(&self, item: &Record) -> Read<Path> {
        let curve = child(item, "Directrix")?;
        let limits = item.get("StartParam").number().zip(item.get("EndParam").number());
        // Exporters write 0 and 1 for the whole of any bounded curve.
        let is_bounded = curve.is_a("IfcBoundedCurve");
        let path = match limits.filter(|limits| !is_bounded || *limits != (0.0, 1.0)) {
            Some((from, to)) if is_bounded && !curve.is_a("IfcPolyline") => {
                self.stretch(&curve, from, to)?
            }
            Some((from, to)) => self.trimmed(&curve, [from, to].map(Trim::Parameter), true)?,
            None => self.curve(&curve, 0)?,
        };
        Ok(match self.size(item, "FilletRadius") {
            Ok(radius) => {
                Path::rounded(&path.points.iter().map(|it| (*it, radius)).collect::<Vec<_>>())
            }
            Err(_) => path,
        })
    }

    /// As much of a half-space as can reach a host with these bounds.
    pub fn half_space(&self, item: &Record, host: &Bounds, deadline: Deadline) -> Read<Solid> {
        let surface = child(item, "BaseSurface")?;
        if !surface.is_a("IfcPlane") {
            return Err(reader::Gap::Foreign);
        }
        let (centre, reach) = (host.centre(), host.diagonal());
        let plane = self.position(surface.get("Position"))?;
        let is_behind = item.get("AgreementFlag").boolean().ok_or(MALFORMED)?;
        let inward = if is_behind { -plane.z } else { plane.z };
        let depth = (centre - plane.origin).dot(inward).clamp(-reach, reach);
        let base = Transform::frame(centre - inward * depth, inward, plane.x);
        let square = Profile::rectangle(2.0 * reach, 2.0 * reach);
        let block = prism(&square, base, Vector::Z * (2.0 * reach))?;
        if !item.is_a("IfcPolygonalBoundedHalfSpace") {
            return Ok(block);
        }
        let boundary = Profile::new([self.curve(&child(item, "PolygonalBoundary")?, 0)?]);
        let position = self.position(item.get("Position"))?;
        let start = (centre - position.origin).dot(position.z) - 0.7 * reach;
        let base = Transform { origin: position.point(Vector::Z * start), ..position };
        let column = prism(&boundary, base, Vector::Z * (1.4 * reach))?;
        Ok(boolean::intersection(&column, &block, deadline)?)
    }
}
