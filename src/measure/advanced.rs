//! The edges and the cylindrical faces of advanced B-reps.
//!
//! Both faces of an edge get the same points along it, so the shell has no cracks.

use std::f64::consts::{PI, TAU};

use super::curves::Trim;
use super::reader::{Gap, MALFORMED, Read, Reader, child, children};
use super::solid::{Face, Loops};
use super::vector::{Transform, Vector, edges};
use crate::read::step::Record;

/// How far a curve may end from the vertex of its edge.
const MISS: f64 = 1e-3;
/// Angles nearer to each other than this are one.
const SAME_ANGLE: f64 = 1e-6;

impl Reader<'_> {
    pub fn edge_loop(&self, record: &Record) -> Read<Vec<Vector>> {
        let mut points = Vec::new();
        for oriented in children(record.get("EdgeList")) {
            let oriented = oriented?;
            let mut own = self.edge(&child(&oriented, "EdgeElement")?)?;
            if oriented.get("Orientation").boolean() == Some(false) {
                own.reverse();
            }
            own.pop();
            points.extend(own);
        }
        Ok(points)
    }

    fn edge(&self, edge: &Record) -> Read<Vec<Vector>> {
        let vertex = |name| self.point(child(edge, name)?.get("VertexGeometry"));
        let (start, end) = (vertex("EdgeStart")?, vertex("EdgeEnd")?);
        if !edge.is_a("IfcEdgeCurve") {
            return Ok(vec![start, end]);
        }
        let mut curve = child(edge, "EdgeGeometry")?;
        let mut is_forward = edge.get("SameSense").boolean() != Some(false);
        if curve.is_a("IfcSurfaceCurve") {
            curve = child(&curve, "Curve3D")?;
        }
        if curve.is_a("IfcTrimmedCurve") {
            is_forward ^= curve.get("SenseAgreement").boolean() == Some(false);
            curve = child(&curve, "BasisCurve")?;
        }
        if curve.is_a("IfcLine") {
            return Ok(vec![start, end]);
        }
        if curve.is_a("IfcConic") {
            let points = self.trimmed(&curve, [start, end].map(Trim::Point), is_forward)?.points;
            return pinned(points, start, end);
        }
        let mut points = self.curve(&curve, 0)?.points;
        let is_at =
            |point: Option<&Vector>, vertex| point.is_some_and(|it| (*it - vertex).length() < MISS);
        if !is_forward {
            points.reverse();
        }
        if !is_at(points.first(), start) {
            points.reverse();
        }
        match points.len() {
            2 => Ok(vec![start, end]),
            _ if is_at(points.first(), start) && is_at(points.last(), end) => {
                pinned(points, start, end)
            }
            _ => Err(Gap::Foreign),
        }
    }
}

fn pinned(mut points: Vec<Vector>, start: Vector, end: Vector) -> Read<Vec<Vector>> {
    let [first, .., last] = &mut points[..] else { return Err(MALFORMED) };
    (*first, *last) = (start, end);
    Ok(points)
}

/// A face on a cylinder about the Z of `frame`, as strips along that axis.
pub(super) fn strips(loops: &Loops, frame: &Transform) -> Read<Vec<Face>> {
    let angle_of = |point: Vector| {
        let [x, y] = frame.flatten(point);
        // The odd shift keeps the seam of the angles off the seam of the face.
        (y.atan2(x) + 1.0).rem_euclid(TAU)
    };
    let mut angles: Vec<f64> = loops.iter().flatten().map(|point| angle_of(*point)).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup_by(|next, kept| *next - *kept < SAME_ANGLE);
    let count = angles.len();
    let line_of = |point| angles.partition_point(|angle| *angle <= angle_of(point)) - 1;
    let turn = |from: usize, to: usize| (angles[to] - angles[from]).rem_euclid(TAU);

    // For each strip, the pieces of edges that cross it, each in its own direction.
    let mut crossings = vec![Vec::new(); count];
    for (from, to) in loops.iter().flat_map(|points| edges(points)) {
        let is_forward = turn(line_of(from), line_of(to)) < PI;
        let (from, to) = if is_forward { (from, to) } else { (to, from) };
        let (first, last) = (line_of(from), line_of(to));
        let at = |line| from + (to - from) * (turn(first, line) / turn(first, last));
        let mut line = first;
        while line != last {
            let (near, far) = (at(line), at((line + 1) % count));
            crossings[line].push(if is_forward { [near, far] } else { [far, near] });
            line = (line + 1) % count;
        }
    }
    let mut faces = Vec::new();
    for mut pieces in crossings {
        let height = |[a, b]: &[Vector; 2]| (*a + *b).dot(frame.z);
        pieces.sort_by(|a, b| height(a).total_cmp(&height(b)));
        let (pairs, []) = pieces.as_chunks::<2>() else { return Err(Gap::Foreign) };
        faces.extend(pairs.iter().filter_map(|pair| Face::simple(pair.concat())));
    }
    Ok(faces)
}
