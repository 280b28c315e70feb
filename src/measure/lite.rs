//! The one door to ifc-lite's mesher, for items with curved surfaces that are not built here.
//!
//! An item goes over as a small STEP text of its own, so the mesher sees no 64-bit ids, foreign
//! encodings or far coordinates, and its thread can be left behind when time runs out.

use std::fmt::Write;
use std::sync::atomic::Ordering;
use std::sync::mpsc;

use ifc_lite_core::EntityDecoder;
use ifc_lite_geometry::{GeometryRouter, Mesh, TessellationQuality};
use indexmap::IndexSet;

use super::clock::{Clock, Deadline};
use super::reader::{MALFORMED, Read, Reader, within_reach};
use super::solid::Face;
use super::vector::{Transform, Vector, vector};
use super::{Trouble, splines};
use crate::read::step::{Record, RecordId, Value};

/// Each may keep a core busy until the process ends.
const MOST_ABANDONED: usize = 3;
const STACK_BYTES: usize = 64 << 20;

pub(super) fn faces(
    reader: Reader,
    item: &Record,
    clock: &Clock,
    deadline: Deadline,
) -> Read<Vec<Face>> {
    if clock.abandoned.load(Ordering::Relaxed) >= MOST_ABANDONED {
        return Err(Trouble::TimedOut.into());
    }
    let (text, position) = Snippet::of(reader, item)?;
    let (sender, receiver) = mpsc::channel();
    let (metres, radians) = (reader.metres, reader.radians);
    let work = move || {
        let outcome = crate::runtime::panics::catch(|| mesh(&text, metres, radians));
        // Nobody listens any more when the time has run out.
        let _ = sender.send(outcome.unwrap_or(Err(Trouble::Unreadable)));
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).map_err(|_| MALFORMED)?;
    let mesh = receiver.recv_timeout(deadline.left()).unwrap_or_else(|_| {
        clock.abandoned.fetch_add(1, Ordering::Relaxed);
        Err(Trouble::TimedOut)
    })?;
    let corner = |index: &u32| {
        let own = mesh.positions.as_chunks::<3>().0.get(*index as usize).ok_or(MALFORMED)?;
        let [x, y, z] = [0, 1, 2].map(|axis| f64::from(own[axis]) + mesh.origin[axis]);
        within_reach(position.point(vector(x, y, z)))
    };
    let triangles = mesh.indices.chunks_exact(3).map(|it| it.iter().map(corner).collect());
    triangles.filter_map(|it: Read<Vec<_>>| it.map(Face::simple).transpose()).collect()
}

fn mesh(text: &str, metres: f64, radians: f64) -> Result<Mesh, Trouble> {
    let mut decoder = EntityDecoder::new(text);
    decoder.seed_unit_scales(metres, radians);
    let router = GeometryRouter::with_scale_and_quality(metres, TessellationQuality::Highest);
    let item = decoder.decode_by_id(1).map_err(|_| Trouble::Unreadable)?;
    let mesh = router.process_representation_item(&item, &mut decoder).ok();
    if router.take_csg_failures().values().any(|failures| !failures.is_empty()) {
        return Err(Trouble::FailedCut);
    }
    mesh.filter(|mesh| !mesh.indices.is_empty()).ok_or(Trouble::Unreadable)
}

/// An item and all that it refers to, numbered from 1.
struct Snippet {
    text: String,
    records: IndexSet<RecordId>,
}

impl Snippet {
    /// The text, and the transform that puts its mesh back in place.
    fn of(reader: Reader, item: &Record) -> Read<(String, Transform)> {
        let schema: String =
            reader.file.header.schema.matches(|it: char| it.is_ascii_alphanumeric()).collect();
        let text = format!("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n");
        let mut snippet = Self { text, records: IndexSet::from([item.id]) };
        // A swept solid is meshed in its own frame, and a B-rep about its first point.
        let own_frame = item.class.position("Position").filter(|_| item.is_a("IfcSweptAreaSolid"));
        let mut shift = (!item.is_a("IfcManifoldSolidBrep")).then_some(Vector::ZERO);
        let mut next = 0;
        while let Some(&id) = snippet.records.get_index(next) {
            next += 1;
            let record = reader.file.record(id);
            // The mesher would follow a spline with bad knots far outside its points.
            for name in ["Knots", "UKnots", "VKnots"] {
                splines::knots(record.get(name))?;
            }
            let _ = write!(snippet.text, "#{next}={}(", record.class.name.to_ascii_uppercase());
            if record.is_a("IfcCartesianPoint") && record.at(0).items().count() == 3 {
                let point = reader.coordinates(record.at(0))? * reader.metres.recip();
                let Vector { x, y, z } = point - *shift.get_or_insert(point);
                let _ = write!(snippet.text, "({x:.12},{y:.12},{z:.12})");
            } else {
                let is_kept = |position| id != item.id || Some(position) != own_frame;
                let positions = 0..record.class.attributes.len();
                snippet.write(
                    positions.map(|it| record.at(if is_kept(it) { it } else { usize::MAX })),
                )?;
            }
            snippet.text.push_str(");\n");
        }
        let position = match own_frame {
            Some(position) => reader.position(item.at(position))?,
            None => Transform {
                origin: shift.unwrap_or_default() * reader.metres,
                ..Transform::IDENTITY
            },
        };
        Ok((snippet.text + "ENDSEC;\nEND-ISO-10303-21;\n", position))
    }

    fn write<'a>(&mut self, values: impl Iterator<Item = Value<'a>>) -> Read<()> {
        for (position, value) in values.enumerate() {
            if position > 0 {
                self.text.push(',');
            }
            if value.is_reference() {
                let (number, _) = self.records.insert_full(value.reference().ok_or(MALFORMED)?);
                let _ = write!(self.text, "#{}", number + 1);
            } else if value.is_list() {
                self.text.push('(');
                self.write(value.items().collect::<Vec<_>>().into_iter())?;
                self.text.push(')');
            } else {
                self.text.push_str(value.ascii().filter(|_| value.is_set()).unwrap_or("$"));
            }
        }
        Ok(())
    }
}
