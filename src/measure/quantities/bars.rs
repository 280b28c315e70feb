//! Columns, beams, pipes, reinforcement and railings: bodies with a length.

use super::{Kind, Measures, Subject, agree, main_direction};
use crate::measure::region;
use crate::measure::solid::{Solid, Sweep, TOUCH, shadow};
use crate::measure::vector::{Transform, Vector, edges, range};

/// A handrail lies within this distance of the top of a level railing.
const HANDRAIL: f64 = 0.1;

/// The direction that most edges run in, long ones counting for more.
fn grain(solid: &Solid) -> Option<Vector> {
    let loops = solid.faces.iter().flat_map(|face| &face.loops);
    let runs = loops.flat_map(|points| edges(points)).map(|(from, to)| to - from);
    main_direction(runs.filter_map(|run| Some((run.unit()?, run.dot(run)))))
}

/// The solid as a straight bar along `axis`, and whether it is straight indeed.
fn straight_bar(solid: &Solid, axis: Vector) -> (Sweep, bool) {
    let [low, high] = solid.range(axis);
    let mut plane = solid.plane(axis);
    plane.origin = plane.origin + axis * ((low + high) / 2.0 - plane.origin.dot(axis));
    let section = region::merged(&solid.section(&plane, TOUCH));
    let area = region::area(&section);
    let sizes = region::ranges(&section).map(|[low, high]| high - low);
    let stray = (solid.extent(plane.x) - sizes[0]).max(solid.extent(plane.y) - sizes[1]);
    let bar = Sweep {
        axis: Some(axis),
        length: high - low,
        area,
        outer_perimeter: region::outer_perimeter(&section),
        has_holes: region::has_holes(&section),
    };
    (bar, stray < (0.05 * bar.length).max(sizes[0].max(sizes[1])))
}

impl Subject<'_> {
    /// The path and the section of the body, if it has them.
    fn run(&self) -> Option<Sweep> {
        let solid = self.gross;
        // Exporters also extrude the side or the plan of a bar, across its length.
        let is_lengthwise = |sweep: &Sweep| {
            sweep.axis.is_none_or(|axis| match self.axis {
                Some(own) => own.dot(axis).abs() > 0.9,
                None if self.kind == Kind::Column && axis.is_parallel(self.up) => true,
                None => sweep.length > sweep.outer_perimeter / 4.0 || sweep.has_holes,
            })
        };
        if let Some(sweep) = solid.sweep.filter(is_lengthwise) {
            let cut = sweep.axis.filter(|_| solid.exact.is_none()).map(|axis| solid.extent(axis));
            return Some(Sweep { length: cut.unwrap_or(sweep.length).min(sweep.length), ..sweep });
        }
        let axis = self.axis.or_else(|| grain(solid))?;
        let is_standing =
            self.kind == Kind::Column && solid.extent(self.up) > 0.9 * solid.extent(axis);
        let is_leaning = axis.dot(self.up).abs() > 0.5;
        let (bar, is_straight) =
            straight_bar(solid, if is_standing && !is_leaning { self.up } else { axis });
        if is_straight || is_standing {
            return Some(bar);
        }
        let prism =
            solid.exact.and(solid.sweep).and_then(|sweep| Some((sweep.axis?, sweep.length)));
        let (length, depth) = prism.and_then(|(axis, depth)| {
            Some((region::band(&solid.shadow(&solid.plane(axis)))?.0, depth))
        })?;
        let area = solid.volume() / length;
        let outer_perimeter = 2.0 * (depth + area / depth);
        Some(Sweep { axis: None, length, area, outer_perimeter, has_holes: false })
    }

    pub(super) fn bar(&self, measures: &mut Measures) -> bool {
        let solid = self.gross;
        let Some(run) = self.run() else {
            measures.0.extend(self.axis_length.map(|value| super::Measure {
                name: "Length",
                value,
                is_trustworthy: false,
            }));
            return false;
        };
        let is_even = solid.is_closed && agree(solid.volume(), run.area * run.length);
        let is_slender = run.length > run.outer_perimeter / 2.0;
        let is_uncut = self.net.is_some_and(|net| agree(net.volume(), solid.volume()));
        // The Length of a group of bars may mean one of them, and that of a cut beam its axis.
        let is_as_drawn = self.axis_length.is_none_or(|length| agree(length, run.length));
        let is_sure =
            is_even && is_slender && is_uncut && is_as_drawn && self.kind != Kind::Reinforcement;
        measures.add("Length", run.length, is_sure);
        if !solid.is_closed {
            return false;
        }
        if is_even || solid.sweep.is_some() {
            measures.add("CrossSectionArea", run.area, is_even && is_slender && !run.has_holes);
        }
        let area = if is_even || run.axis.is_none() || run.has_holes {
            run.outer_perimeter * if is_even { solid.volume() / run.area } else { run.length }
        } else {
            let is_side =
                |normal: Vector| run.axis.is_some_and(|axis| normal.dot(axis).abs() < 0.5);
            solid.faces.iter().filter(|face| is_side(face.normal)).map(|face| face.area).sum()
        };
        // Exporters differ on the ends and the inside, so they must be too small to matter.
        measures.add("OuterSurfaceArea", area, is_sure && agree(area, solid.surface()));
        is_even && !run.has_holes
    }

    pub(super) fn railing(&self, measures: &mut Measures) -> bool {
        let length = self.straight_rail().or_else(|| self.level_rail());
        if let Some(length) = self.axis_length.or(length) {
            measures.add("Length", length, false);
        }
        false
    }

    /// From end to end along the top, of a railing that is one line on the plan.
    fn straight_rail(&self) -> Option<f64> {
        let (solid, up) = (self.gross, self.up);
        let start = solid.points().next()?;
        let farthest = |from: Vector| {
            let reach = |point: &Vector| (*point - from).across(up).length();
            solid.points().max_by(|a, b| reach(a).total_cmp(&reach(b)))
        };
        let end = farthest(start)?;
        let rough = (farthest(end)? - end).across(up).unit()?;
        let sides = self.side_normal().map(|normal| up.cross(normal));
        let along = sides.filter(|it| it.dot(rough).abs() > 0.98).unwrap_or(rough);
        let [from, to] = solid.range(along);
        let top_near = |end: f64| {
            let near = solid.points().filter(|it| (it.dot(along) - end).abs() < HANDRAIL);
            range(near.map(|point| point.dot(up)))[1]
        };
        let is_straight = solid.extent(up.cross(along)) < (0.05 * (to - from)).max(2.0 * HANDRAIL);
        is_straight.then(|| (to - from).hypot(top_near(to) - top_near(from)))
    }

    /// Along the handrail, of a railing that turns on the plan but does not climb.
    fn level_rail(&self) -> Option<f64> {
        let (solid, up) = (self.gross, self.up);
        let top = solid.range(up)[1];
        let plane: Transform = solid.plane(up);
        let rail =
            solid.faces.iter().filter(|face| face.points().all(|it| it.dot(up) > top - HANDRAIL));
        let plan = shadow(rail, false, &plane);
        let mut spans = region::ranges(&plan).into_iter().zip([plane.x, plane.y]);
        let is_all =
            spans.all(|([low, high], axis)| high - low > solid.extent(axis) - 2.0 * HANDRAIL);
        let (length, _) = region::band(&plan).filter(|_| is_all)?;
        (length > 0.9 * solid.extent(plane.x).max(solid.extent(plane.y))).then_some(length)
    }
}
