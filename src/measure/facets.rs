//! The faces of B-reps, surface models and tessellations.

use rustc_hash::FxHashMap;

use super::advanced;
use super::reader::{Gap, MALFORMED, Read, Reader, child, children, indexed, within_reach};
use super::solid::{Face, Loops, Points, area_vector};
use super::vector::{Vector, vector};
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
        let items = Vec::from_iter(shell.get("CfsFaces").items());
        let mut faces = Vec::with_capacity(items.len());
        let mut corners = Corners::with_capacity_and_hasher(2 * items.len(), Default::default());
        for item in items {
            if let Some(loops) = self.plain_loops(item, &mut corners) {
                faces.extend(face(loops));
                continue;
            }
            let record = item.record().ok_or(MALFORMED)?;
            let loops = || children(record.at(0)).map(|it| self.bound(&it?)).collect::<Read<_>>();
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

    /// Of a face of polygons, as nearly all exporters spell it.
    fn plain_loops(&self, face: Value, corners: &mut Corners) -> Option<Loops> {
        let mut corner = |id: u64| {
            corners.get(&id).copied().or_else(|| {
                let [x, y, z] = self.file.plain(id, Some("IfcCartesianPoint"))?.coordinates()?;
                let point = within_reach(vector(x, y, z) * self.metres).ok()?;
                corners.insert(id, point);
                Some(point)
            })
        };
        let mut loops = Loops::new();
        self.file.plain(face.step_id()?, None)?.each_reference(|id| {
            let (mut bound, mut points) = (self.file.plain(id, None)?, Points::new());
            bound.pass("(")?;
            let polygon = self.file.plain(bound.step_id()?, Some("IfcPolyLoop"))?;
            polygon.each_reference(|id| corner(id).map(|point| points.push(point)))?;
            if bound.pass(",.T.);").is_none() {
                bound.pass(",.F.);")?;
                points.reverse();
            }
            loops.push(points);
            Some(())
        })?;
        Some(loops)
    }

    fn bound(&self, bound: &Record) -> Read<Points> {
        let polygon = bound.at(0).record().ok_or(MALFORMED)?;
        let mut points = match polygon.class.name.as_str() {
            "IfcPolyLoop" => self.points(polygon.at(0))?,
            "IfcEdgeLoop" => self.edge_loop(&polygon)?,
            _ => return Err(Gap::Foreign),
        };
        if bound.at(1).boolean() == Some(false) {
            points.reverse();
        }
        Ok(points.into())
    }

    /// The faces of an `IfcTessellatedFaceSet`.
    pub fn tessellation(&self, item: &Record) -> Read<Vec<Face>> {
        let pick = |points: &[Vector], indices: Value| -> Read<Points> {
            indices.items().map(|index| indexed(points, index)).collect()
        };
        let mut points = self.point_list(&child(item, "Coordinates")?)?;
        // The first edition of IFC4 has lists of normals' indices in this place.
        if item.get("PnIndex").items().next().is_some_and(|first| !first.is_list()) {
            points = pick(&points, item.get("PnIndex"))?.into_vec();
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
