//! The length of an `IfcAlignment` on the plan.

use super::reader::{MALFORMED, Read, Reader, check_depth, child, children};
use super::{Measure, Measurement, Trouble, body};
use crate::read::step::{Record, RecordId, StepFile};
use crate::read::units::Units;

/// `segments` are those nested in its horizontal layout. With none, its curve is measured.
pub(crate) fn measure_alignment(
    file: &StepFile,
    units: &Units,
    alignment: RecordId,
    segments: &[RecordId],
) -> Measurement {
    let Some(reader) = Reader::new(file, units) else { return Measurement::default() };
    let of_segment = |id: &RecordId| {
        reader.length(&child(&file.record(*id), "DesignParameters")?, "SegmentLength").map(f64::abs)
    };
    let length = match segments {
        [] => curve_of(&file.record(alignment)).map(|curve| reader.plan_length(&curve, 0)),
        _ => Some(segments.iter().map(of_segment).sum()),
    };
    match length {
        Some(Ok(length)) => Measurement::of(vec![Measure::exact("Length", length)]),
        Some(Err(_)) => Measurement { trouble: Some(Trouble::Unreadable), ..Default::default() },
        None => Measurement::default(),
    }
}

fn curve_of<'a>(alignment: &Record<'a>) -> Option<Record<'a>> {
    let drawn = |purpose| body::only_item(&body::representation(alignment, purpose)?);
    // IFC4X1 has the curve as an attribute.
    alignment.get("Axis").record().or_else(|| drawn("Axis")).or_else(|| drawn("FootPrint"))
}

impl Reader<'_> {
    fn plan_length(&self, curve: &Record, depth: usize) -> Read<f64> {
        check_depth(curve, depth)?;
        if let Some(plan) = ["BaseCurve", "Horizontal"].iter().find_map(|it| curve.get(it).record())
        {
            return self.plan_length(&plan, depth + 1);
        }
        let segments: Vec<Record> = match curve.is_a("IfcIndexedPolyCurve") {
            true => Vec::new(),
            false => children(curve.get("Segments")).collect::<Read<_>>()?,
        };
        if segments.first().is_some_and(|first| !first.is_a("IfcCompositeCurveSegment")) {
            return segments.iter().map(|segment| self.segment_length(segment)).sum();
        }
        let path = self.curve(curve, depth)?;
        // The path's own length keeps its arcs exact; only the climb is taken out of it.
        let climb = path.points.windows(2).map(|pair| {
            let step = pair[1] - pair[0];
            step.length() - step.x.hypot(step.y)
        });
        Ok(path.length - climb.sum::<f64>())
    }

    fn segment_length(&self, segment: &Record) -> Read<f64> {
        let segment = segment.get("CurveGeometry").record().unwrap_or_else(|| segment.clone());
        let value = segment.get("SegmentLength");
        if !value.type_keyword().is_some_and(|it| it.eq_ignore_ascii_case("IFCPARAMETERVALUE")) {
            return self.length(&segment, "SegmentLength").map(f64::abs);
        }
        let parent = child(&segment, "ParentCurve")?;
        let metres_per_unit = match parent.class.name.as_str() {
            "IfcCircle" => self.size(&parent, "Radius")? * self.radians,
            "IfcLine" => self.size(&child(&parent, "Dir")?, "Magnitude")?,
            _ => return Err(MALFORMED),
        };
        Ok(value.number().ok_or(MALFORMED)?.abs() * metres_per_unit)
    }
}
