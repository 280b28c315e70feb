//! Lengths, points, placements and transformation operators, in metres and radians.

use super::Trouble;
use super::region::REACH;
use super::solid::Solid;
use super::vector::{Transform, Vector, vector};
use crate::read::step::{MAX_NESTING, Record, RecordId, StepFile, Value};
use crate::read::units::Units;

/// Why a record gave no geometry.
#[derive(Debug, Clone, Copy)]
pub(super) enum Gap {
    /// It is of a kind that is left to ifc-lite.
    Foreign,
    Trouble(Trouble),
}

pub(super) const MALFORMED: Gap = Gap::Trouble(Trouble::Unreadable);

impl From<Trouble> for Gap {
    fn from(trouble: Trouble) -> Self {
        Self::Trouble(trouble)
    }
}

pub(super) type Read<T> = Result<T, Gap>;

/// The record that a required attribute refers to.
pub(super) fn child<'a>(record: &Record<'a>, attribute: &str) -> Read<Record<'a>> {
    record.get(attribute).record().ok_or(MALFORMED)
}

/// The records of a list. A dangling reference is a fault, since skipping it changes the shape.
pub(super) fn children<'a>(list: Value<'a>) -> impl Iterator<Item = Read<Record<'a>>> {
    list.items().map(|item| item.record().ok_or(MALFORMED))
}

/// Refuses the file when records nest without end.
pub(super) fn check_depth(record: &Record, depth: usize) -> Read<()> {
    if depth < MAX_NESTING { Ok(()) } else { Err(refuse_cycle(record)) }
}

pub(super) fn refuse_cycle(record: &Record) -> Gap {
    let class = &record.class.name;
    record.refuse(format!("{class} ссылается на себя или вложен глубже {MAX_NESTING} уровней"));
    MALFORMED
}

/// Where a product stands.
#[derive(Debug, Clone, Copy)]
pub(super) struct Placement {
    pub transform: Transform,
    /// The placement on a grid or an alignment that `transform` starts from, if not the project.
    pub anchor: Option<RecordId>,
}

#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    pub file: &'a StepFile,
    /// The file's unit of length.
    pub metres: f64,
    /// The file's unit of angle.
    pub radians: f64,
}

impl<'a> Reader<'a> {
    pub fn new(file: &'a StepFile, units: &Units) -> Option<Self> {
        let radians = units.of_measure("IFCPLANEANGLEMEASURE")?.convert(1.0)?;
        Some(Self { file, metres: units.metres(1.0)?, radians })
    }

    pub fn length(&self, record: &Record, attribute: &str) -> Read<f64> {
        let length = record.get(attribute).number().map(|length| length * self.metres);
        length.filter(|length| length.abs() < REACH).ok_or(MALFORMED)
    }

    /// A length that must be positive.
    pub fn size(&self, record: &Record, attribute: &str) -> Read<f64> {
        Some(self.length(record, attribute)?).filter(|size| *size > 0.0).ok_or(MALFORMED)
    }

    pub fn size_or_zero(&self, record: &Record, attribute: &str) -> f64 {
        self.size(record, attribute).unwrap_or_default()
    }

    /// A list of two or three lengths.
    pub fn coordinates(&self, list: Value) -> Read<Vector> {
        within_reach(triple(list).ok_or(MALFORMED)? * self.metres)
    }

    pub fn point(&self, reference: Value) -> Read<Vector> {
        if let Some([x, y, z]) = reference.plain_coordinates("IfcCartesianPoint") {
            return within_reach(vector(x, y, z) * self.metres);
        }
        let point = reference.record().ok_or(MALFORMED)?;
        if point.is_a("IfcCartesianPoint") {
            self.coordinates(point.at(0))
        } else {
            Err(Gap::Foreign)
        }
    }

    pub fn points(&self, list: Value) -> Read<Vec<Vector>> {
        let mut points = Vec::with_capacity(8);
        list.items().try_for_each(|point| self.point(point).map(|it| points.push(it)))?;
        Ok(points)
    }

    /// The points of an `IfcCartesianPointList`.
    pub fn point_list(&self, list: &Record) -> Read<Vec<Vector>> {
        list.get("CoordList").items().map(|point| self.coordinates(point)).collect()
    }

    /// An optional axis placement in two or three dimensions.
    pub fn position(&self, reference: Value) -> Read<Transform> {
        if !reference.is_set() {
            return Ok(Transform::IDENTITY);
        }
        let record = reference.record().ok_or(MALFORMED)?;
        let z = direction(record.get("Axis"), Vector::Z)?;
        let x = direction(record.get("RefDirection"), Vector::X)?;
        Ok(Transform::frame(self.point(record.get("Location"))?, z, x))
    }

    /// An `IfcCartesianTransformationOperator`, which may scale and mirror.
    pub fn operator(&self, record: &Record) -> Read<Transform> {
        let z = direction(record.get("Axis3"), Vector::Z)?;
        let y = direction(record.get("Axis2"), Vector::ZERO)?;
        let is_flat = record.is_a("IfcCartesianTransformationOperator2D");
        let x = direction(record.get("Axis1"), if is_flat { y.cross(z) } else { Vector::X })?;
        let frame = Transform::frame(self.point(record.get("LocalOrigin"))?, z, x);
        let scale = record.get("Scale").number().unwrap_or(1.0);
        let [scale_y, scale_z] =
            ["Scale2", "Scale3"].map(|name| record.get(name).number().unwrap_or(scale));
        let mirror = if frame.y.dot(y) < 0.0 { -1.0 } else { 1.0 };
        let (x, y, z) = (frame.x * scale, frame.y * (scale_y * mirror), frame.z * scale_z);
        Ok(Transform { x, y, z, ..frame })
    }

    /// Where an `IfcMappedItem` puts the solids of its map.
    pub fn mapping(&self, item: &Record, map: &Record) -> Read<Transform> {
        Ok(self.operator(&child(item, "MappingTarget")?)?
            * self.position(map.get("MappingOrigin"))?)
    }

    pub fn placement(&self, product: &Record) -> Read<Placement> {
        let (mut transform, mut next) = (Transform::IDENTITY, product.get("ObjectPlacement"));
        let mut depth = 0;
        while next.is_set() {
            let record = next.record().ok_or(MALFORMED)?;
            check_depth(&record, depth)?;
            let is_local = record.is_a("IfcLocalPlacement");
            let own = record.get(if is_local { "RelativePlacement" } else { "CartesianPosition" });
            if !is_local && !own.is_set() {
                return Ok(Placement { transform, anchor: Some(record.id) });
            }
            transform = self.position(own)? * transform;
            (next, depth) = (record.get("PlacementRelTo"), depth + 1);
        }
        Ok(Placement { transform, anchor: None })
    }
}

/// Farther out, regions could not be combined.
pub(super) fn within_reach(point: Vector) -> Read<Vector> {
    if point.length() < REACH / 4.0 { Ok(point) } else { Err(MALFORMED) }
}

impl Solid {
    /// A scale or a slant may carry sound points any distance.
    pub fn within_reach(self) -> Read<Self> {
        if !self.faces.is_empty() {
            within_reach(self.bounds.low).and(within_reach(self.bounds.high))?;
        }
        Ok(self)
    }
}

/// An optional `IfcDirection`, as a unit vector.
pub(super) fn direction(reference: Value, default: Vector) -> Read<Vector> {
    if !reference.is_set() {
        return Ok(default);
    }
    let plain = reference.plain_coordinates("IfcDirection").map(|[x, y, z]| vector(x, y, z));
    let ratios = plain.or_else(|| triple(reference.record()?.at(0))).ok_or(MALFORMED)?;
    Ok(ratios.unit().unwrap_or(default))
}

fn triple(list: Value) -> Option<Vector> {
    let mut numbers = list.items().map(Value::number);
    Some(vector(numbers.next()??, numbers.next()??, numbers.next().unwrap_or(Some(0.0))?))
}

/// The item that a one-based index names.
pub(super) fn indexed<T: Copy>(items: &[T], index: Value) -> Read<T> {
    let position = index.number().and_then(|index| (index as usize).checked_sub(1));
    position.and_then(|position| items.get(position)).copied().ok_or(MALFORMED)
}
