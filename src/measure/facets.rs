//! The faces of B-reps, surface models and tessellations.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::advanced;
use super::reader::{Gap, MALFORMED, Read, Reader, child, children, indexed};
use super::solid::{Face, Loops, area_vector};
use super::vector::Vector;
use crate::read::step::{Record, Value};

/// By their STEP ids. Each corner serves several faces, and is read once.
type Corners = FxHashMap<u64, Vector>;

/// The largest loop is the outer one, and the others are holes whichever way they run.
fn face(mut loops: Loops) -> Option<Face> {
    if loops.len() > 1 {
        loops.sort_by(|a, b| area_vector(b).length().total_cmp(&area_vector(a).length()));
        let normal = area_vector(&loops[0]);
        for hole in loops[1..].iter_mut().filter(|hole| area_vector(hole).dot(normal) > 0.0) {
            hole.reverse();
        }
    }
    Face::new(loops)
}

impl Reader<'_> {
    /// The faces of an `IfcConnectedFaceSet`.
    pub fn shell(&self, shell: &Record) -> Read<Vec<Face>> {
        let (mut faces, mut corners) = (Vec::new(), Corners::default());
        for record in children(shell.get("CfsFaces")) {
            let record = record?;
            let mut loops = || {
                children(record.at(0)).map(|it| self.bound(&it?, &mut corners)).collect::<Read<_>>()
            };
            match record.at(1).record().filter(|surface| !surface.is_a("IfcPlane")) {
                None => faces.extend(face(loops()?)),
                Some(surface) if surface.is_a("IfcCylindricalSurface") => {
                    let frame = self.position(surface.get("Position"))?;
                    faces.extend(advanced::strips(&loops()?, &frame)?);
                }
                Some(_) => return Err(Gap::Foreign),
            }
        }
        Ok(faces)
    }

    fn bound(&self, bound: &Record, corners: &mut Corners) -> Read<Vec<Vector>> {
        let polygon = bound.at(0).record().ok_or(MALFORMED)?;
        let mut points = match polygon.class.name.as_str() {
            "IfcPolyLoop" => {
                let mut points = Vec::with_capacity(4);
                for corner in polygon.at(0).items() {
                    points.push(match corners.entry(corner.step_id().ok_or(MALFORMED)?) {
                        Entry::Occupied(known) => *known.get(),
                        Entry::Vacant(place) => *place.insert(self.point(corner)?),
                    });
                }
                points
            }
            "IfcEdgeLoop" => self.edge_loop(&polygon)?,
            _ => return Err(Gap::Foreign),
        };
        if bound.at(1).boolean() == Some(false) {
            points.reverse();
        }
        Ok(points)
    }

    /// The faces of an `IfcTessellatedFaceSet`.
    pub fn tessellation(&self, item: &Record) -> Read<Vec<Face>> {
        let pick = |points: &[Vector], indices: Value| -> Read<Vec<Vector>> {
            indices.items().map(|index| indexed(points, index)).collect()
        };
        let mut points = self.point_list(&child(item, "Coordinates")?)?;
        // The first edition of IFC4 has lists of normals' indices in this place.
        if item.get("PnIndex").items().next().is_some_and(|first| !first.is_list()) {
            points = pick(&points, item.get("PnIndex"))?;
        }
        let mut faces = Vec::new();
        for triangle in item.get("CoordIndex").items() {
            faces.extend(Face::simple(pick(&points, triangle)?));
        }
        for polygon in children(item.get("Faces")) {
            let polygon = polygon?;
            let loops = [polygon.at(0)].into_iter().chain(polygon.at(1).items());
            faces.extend(face(loops.map(|it| pick(&points, it)).collect::<Read<_>>()?));
        }
        Ok(faces)
    }
}
