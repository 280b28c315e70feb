//! Columns, beams, pipes, reinforcement and railings: bodies with a length.

use super::{Kind, Measures, Subject, agree, main_direction};
use crate::measure::region;
use crate::measure::solid::{Solid, Sweep, shadow};
use crate::measure::vector::{Vector, edges, range};

/// A handrail lies within this distance of the top of a level railing.
const HANDRAIL: f64 = 0.1;

/// The direction that most edges run in, long ones counting for more.
fn grain(solid: &Solid) -> Option<Vector> {
    let loops = solid.faces.iter().flat_map(|face| &face.loops);
    let runs = loops.flat_map(|points| edges(points)).map(|(from, to)| to - from);
    main_direction(runs.filter_map(|run| Some((run.unit()?, run.dot(run)))))
}

/// The path and the section of a body.
struct Run {
    sweep: Sweep,
    /// Whether the section is the same all along, bar the ends.
    is_uniform: bool,
}

/// The solid as a straight bar along `axis`, and whether it is straight indeed.
fn straight_run(solid: &Solid, axis: Vector) -> (Run, bool) {
    // The median of three sections, off the middle, where a stiffener or a hole often is.
    let mut sections = [0.27, 0.47, 0.71].map(|share| solid.slice(axis, share));
    sections.sort_by(|a, b| region::area(a).total_cmp(&region::area(b)));
    let [least, section, most] = sections;
    let (plane, length) = (solid.plane(axis), solid.extent(axis));
    let sizes = region::ranges(&section).map(|[low, high]| high - low);
    let stray = (solid.extent(plane.x) - sizes[0]).max(solid.extent(plane.y) - sizes[1]);
    let sweep = Sweep {
        axis: Some(axis),
        length,
        area: region::area(&section),
        outer_perimeter: region::outer_perimeter(&section),
        has_holes: region::has_holes(&section),
    };
    let is_uniform = agree(region::area(&least), region::area(&most));
    (Run { sweep, is_uniform }, stray < (0.05 * length).max(sizes[0].max(sizes[1])))
}

/// A bent bar that is extruded from its plan or its side.
fn bent_run(solid: &Solid) -> Option<Run> {
    let prism = solid.exact.and(solid.sweep)?;
    let (length, width) = region::band(&solid.shadow(&solid.plane(prism.axis?)))?;
    let (area, outer_perimeter) = (solid.volume() / length, 2.0 * (prism.length + width));
    let sweep = Sweep { axis: None, length, area, outer_perimeter, has_holes: false };
    Some(Run { sweep, is_uniform: false })
}

impl Subject<'_> {
    fn run(&self) -> Option<Run> {
        let (solid, is_column) = (self.gross, self.kind == Kind::Column);
        // Exporters also extrude the side or the plan of a bar, across its length.
        let is_lengthwise = |sweep: &Sweep| {
            sweep.axis.is_none_or(|axis| match self.axis {
                Some(drawn) => drawn.dot(axis).abs() > 0.9,
                None if is_column && axis.is_parallel(self.up) => true,
                None => sweep.length > sweep.outer_perimeter / 4.0 || sweep.has_holes,
            })
        };
        if let Some(mut sweep) = solid.sweep.filter(is_lengthwise) {
            if let Some(axis) = sweep.axis.filter(|_| solid.exact.is_none()) {
                sweep.length = sweep.length.min(solid.extent(axis));
            }
            return Some(Run { sweep, is_uniform: true });
        }
        let axis = self.axis.or_else(|| grain(solid))?;
        let is_squat = is_column && axis.dot(self.up).abs() < 0.1;
        let (run, is_straight) = straight_run(solid, if is_squat { self.up } else { axis });
        if is_straight || is_column { Some(run) } else { bent_run(solid) }
    }

    pub(super) fn bar(&self, measures: &mut Measures) -> bool {
        let solid = self.gross;
        if self.kind == Kind::Reinforcement {
            measures.add("Count", f64::from(solid.bars), false);
        }
        let Some(Run { sweep, is_uniform }) = self.run() else {
            if let Some(length) = self.axis_length {
                measures.add("Length", length, false);
            }
            return false;
        };
        let Sweep { length, area, outer_perimeter, has_holes, .. } = sweep;
        let is_even = solid.is_closed && is_uniform && agree(solid.volume(), area * length);
        let is_plain = is_even && length > outer_perimeter / 2.0;
        let is_uncut = self.net.is_some_and(|net| agree(net.volume(), solid.volume()));
        // The Length of a group of bars may mean one of them, and that of a cut beam its axis.
        let is_sure =
            is_plain && is_uncut && self.is_as_drawn(length) && self.kind != Kind::Reinforcement;
        measures.add("Length", length, is_sure);
        let is_regular = is_plain && is_uncut && self.kind != Kind::Reinforcement;
        measures.bound_last(is_regular && self.is_as_drawn(length));
        if !solid.is_closed {
            return false;
        }
        if let Some(axis) = sweep.axis.filter(|_| self.kind == Kind::Beam && is_uniform) {
            self.rectangular_section(axis, area, is_regular, measures);
        }
        if is_uniform {
            measures.add("CrossSectionArea", area, is_plain && !has_holes);
        }
        let outer = match sweep.axis {
            Some(axis) if !is_even && !has_holes => {
                let sides = solid.faces.iter().filter(|face| face.normal.dot(axis).abs() < 0.5);
                sides.map(|face| face.area).sum()
            }
            // Slanted ends take as much off the sides as off the volume.
            _ if is_uniform => outer_perimeter * length.min(solid.volume() / area),
            _ => outer_perimeter * length,
        };
        // Exporters differ on the ends and the inside, so these must be too small to matter.
        measures.add("OuterSurfaceArea", outer, is_sure && agree(outer, solid.surface()));
        measures.bound_last(is_regular && !has_holes);
        is_even && !has_holes
    }

    /// The sides of a beam's section, when it is an upright rectangle.
    fn rectangular_section(&self, axis: Vector, area: f64, is_sure: bool, measures: &mut Measures) {
        let Some(across) = self.up.cross(axis).unit().filter(|_| axis.dot(self.up).abs() < 0.9)
        else {
            return;
        };
        let [width, height] = [across, axis.cross(across)].map(|it| self.gross.extent(it));
        if agree(width * height, area) {
            measures.add("Width", width, is_sure);
            measures.add("Height", height, is_sure);
        }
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
        let plane = solid.plane(up);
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
