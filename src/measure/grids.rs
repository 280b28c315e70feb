//! The axes of a building's grid.

use super::reader::{Reader, child};
use crate::read::step::{Record, RecordId, StepFile};
use crate::read::units::Units;

/// Each straight axis of an `IfcGrid`: its tag, and its ends on the project's plan.
pub(crate) fn grid_axes(
    file: &StepFile,
    units: &Units,
    grid: RecordId,
) -> Option<Vec<(String, Vec<[f64; 2]>)>> {
    let (reader, grid) = (Reader::new(file, units)?, file.record(grid));
    let placement = reader.placement(&grid).ok().filter(|it| it.anchor.is_none())?;
    let straight = |axis: Record| {
        let path = reader.curve(&child(&axis, "AxisCurve").ok()?, 0).ok()?;
        let ends = [*path.points.first()?, *path.points.last()?];
        let tag = axis.get("AxisTag").name()?.into_owned();
        let ends_on_plan = ends.map(|it| placement.transform.point(it)).map(|it| [it.x, it.y]);
        ((ends[1] - ends[0]).length() > 0.999 * path.length).then(|| (tag, ends_on_plan.to_vec()))
    };
    let axes = ["UAxes", "VAxes", "WAxes"].into_iter().flat_map(|list| grid.get(list).records());
    Some(axes.filter_map(straight).collect())
}
