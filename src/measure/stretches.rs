//! The part of a composite or indexed curve between two parameters.

use super::curves::Path;
use super::reader::{Read, Reader, child, children};
use crate::read::step::Record;

/// A stretch of a curve along which the parameter grows evenly.
struct Leg {
    length: f64,
    span: f64,
}

impl Reader<'_> {
    /// Exporters also write the curve's length or anything else as its end, so limits that do not
    /// lie within the parameter's range mean the whole curve.
    pub fn stretch(&self, curve: &Record, from: f64, to: f64) -> Read<Path> {
        let path = self.curve(curve, 0)?;
        let Some(legs) = self.legs(curve)? else { return Ok(path) };
        let range: f64 = legs.iter().map(|leg| leg.span).sum();
        let is_length = |unit: &f64| (to * unit - path.length).abs() < 0.01 * path.length;
        let is_whole =
            from == 0.0 && (to > 0.999 * range || [self.metres, 1.0, 0.3048].iter().any(is_length));
        if is_whole || !(0.0 <= from && from < to && to < 1.001 * range) {
            return Ok(path);
        }
        let distance = |mut parameter: f64| {
            let along = |leg: &Leg| {
                let share = (parameter / leg.span).clamp(0.0, 1.0);
                parameter -= leg.span;
                share * leg.length
            };
            legs.iter().filter(|leg| leg.span > 0.0).map(along).sum::<f64>()
        };
        Ok(path.between(distance(from), distance(to)))
    }

    /// `None` where a segment's parameter is not known.
    fn legs(&self, curve: &Record) -> Read<Option<Vec<Leg>>> {
        let straight = |path: &Path| {
            let legs = path
                .points
                .windows(2)
                .map(|it| Leg { length: (it[1] - it[0]).length(), span: 1.0 });
            legs.collect::<Vec<_>>()
        };
        let mut legs = Vec::new();
        if curve.is_a("IfcIndexedPolyCurve") {
            for (path, span) in self.indexed_segments(curve)? {
                legs.extend(if span == 1 {
                    vec![Leg { length: path.length, span: 1.0 }]
                } else {
                    straight(&path)
                });
            }
            return Ok(Some(legs));
        }
        if !curve.is_a("IfcCompositeCurve") {
            return Ok(None);
        }
        for segment in children(curve.get("Segments")) {
            let segment = segment?;
            let parent = child(&segment, "ParentCurve")?;
            let mut path = self.curve(&parent, 1)?;
            if segment.get("SameSense").boolean() == Some(false) {
                path.points.reverse();
            }
            // A unit of a circle's parameter is an angle, and of a line's its vector.
            let unit = parent.get("BasisCurve").record().and_then(|basis| {
                match basis.get("Dir").record() {
                    Some(vector) => self.size(&vector, "Magnitude").ok(),
                    None => Some(self.size(&basis, "Radius").ok()? * self.radians),
                }
            });
            match unit {
                Some(unit) => legs.push(Leg { length: path.length, span: path.length / unit }),
                None if parent.is_a("IfcPolyline") => legs.extend(straight(&path)),
                None => return Ok(None),
            }
        }
        Ok(Some(legs))
    }
}

impl Path {
    /// The part between two distances from the start.
    fn between(&self, from: f64, to: f64) -> Self {
        let chords: f64 = self.points.windows(2).map(|it| (it[1] - it[0]).length()).sum();
        let (mut part, mut start) = (Self::default(), 0.0);
        for pair in self.points.windows(2) {
            let length = (pair[1] - pair[0]).length() * self.length / chords;
            if start + length > from && start < to {
                for distance in [from.max(start), to.min(start + length)] {
                    part.line_to(pair[0] + (pair[1] - pair[0]) * ((distance - start) / length));
                }
            }
            start += length;
        }
        Self { length: to - from, ..part }
    }
}
