//! Doors and windows: the gap that each leaves in its wall, and its symbol.

use std::f64::consts::FRAC_PI_2;

use super::{KERB, Part, Storey, closed, meet};
use crate::measure::area::{Extent, Point};
use crate::measure::scene::{Member, Role};
use crate::values::plan::{Ring, extent, spans};

/// A window whose sill is higher than this over the floor lights the storey above, in metres.
const HIGHEST_SILL: f64 = 2.2;
/// How far from its wall a frame may stand, and how far from the frame the wall may end.
const NEAR: f64 = 0.3;
const THICKEST_WALL: f64 = 1.2;
/// The layers of one wall may be this far apart.
const CAVITY: f64 = 0.08;
/// The thickness that a leaf and a pane are drawn with.
const LEAF: f64 = 0.05;
const ARC_STEPS: u8 = 8;

#[derive(Default)]
pub(super) struct Openings {
    /// What is taken out of the walls, whether or not the model has cut it.
    pub gaps: Vec<Ring>,
    pub windows: Vec<Ring>,
    /// A line for each leaf, which starts and ends in the doorway.
    pub doors: Vec<Ring>,
}

/// An opening's own axes: X along its wall and Y across, from the middle of its frame.
#[derive(Clone, Copy)]
struct Axes {
    origin: Point,
    across: Point,
}

impl Axes {
    fn direction(self, [x, y]: Point) -> Point {
        let [dx, dy] = self.across;
        [x * dy - y * dx, x * dx + y * dy]
    }

    fn of(self, [x, y]: Point) -> Point {
        self.direction([x - self.origin[0], y - self.origin[1]])
    }

    fn back(self, [x, y]: Point) -> Point {
        let [dx, dy] = self.across;
        [self.origin[0] + x * dy + y * dx, self.origin[1] - x * dx + y * dy]
    }

    fn rectangle(self, [left, right]: [f64; 2], [low, high]: [f64; 2]) -> Ring {
        [[left, low], [right, low], [right, high], [left, high]].map(|it| self.back(it)).to_vec()
    }

    /// The rings that come within a distance of the origin.
    fn near(self, rings: &[(Extent, &Ring)], distance: f64) -> Vec<Ring> {
        let near = rings.iter().filter(|it| meet(it.0, self.origin.map(|it| [it; 2]), distance));
        near.map(|it| it.1.iter().map(|point| self.of(*point)).collect()).collect()
    }
}

impl Storey<'_> {
    /// `cut` is the section of the walls.
    pub(super) fn openings(&self, cut: &[Ring]) -> Openings {
        let (floor, level) = (self.levels.floor, self.cut_level());
        let band = [floor + KERB, floor + HIGHEST_SILL];
        let walls = self.members(Part::Wall, band).filter(|it| it.body.role == Role::Wall);
        let whole = self.grid.rings(walls.flat_map(|it| &it.body.outline));
        let [whole, cut] = [&whole[..], cut]
            .map(|rings| Vec::from_iter(rings.iter().map(|it| (extent([it]), it))));
        let mut fillings = Vec::from_iter(self.members(Part::Filling, [band[0] + KERB, band[1]]));
        fillings.retain(|it| it.body.role == Role::Window || it.body.levels()[0] < level);
        // Those that the cut meets go first: a transom is not drawn over its door.
        let is_missed = |it: &Member| !super::overlaps(&it.body, [level; 2]);
        fillings.sort_by_key(|it| (is_missed(it), it.body.role));
        let (mut openings, mut taken) = (Openings::default(), Vec::<(Axes, f64)>::new());
        for member in fillings {
            let Some(panel) = member.body.panel() else { continue };
            let across = self.grid.direction(panel.normal);
            let (axes, half) =
                (Axes { origin: self.grid.point(panel.centre), across }, panel.width / 2.0);
            let holds = |(other, half): &(Axes, f64)| {
                let [x, y] = other.of(axes.origin);
                x.abs() < half - LEAF && y.abs() < NEAR
            };
            if taken.iter().any(holds) {
                continue;
            }
            taken.push((axes, half));
            let wall = thickness(&axes.near(&whole, half + NEAR), half);
            let faces = wall.unwrap_or([-0.5, 0.5].map(|it| it * panel.depth.max(LEAF)));
            let jambs = jambs(&axes.near(&cut, half + THICKEST_WALL), half, faces);
            openings.gaps.push(axes.rectangle(jambs, [faces[0] - 0.005, faces[1] + 0.005]));
            let plane = 0.0_f64.min(faces[1] - LEAF).max(faces[0] + LEAF).min(faces[1]);
            let leaf = axes.rectangle(jambs, [plane - LEAF / 2.0, plane + LEAF / 2.0]);
            if member.body.role == Role::Window {
                openings.windows.push(closed(&axes.rectangle(jambs, faces)));
                openings.windows.push(closed(&leaf));
                continue;
            }
            let swings = self.swings(member, axes, jambs, |side| {
                (side * panel.depth / 2.0).clamp(faces[0], faces[1])
            });
            openings.doors.extend(swings.unwrap_or_else(|| vec![closed(&leaf)]));
        }
        openings
    }

    /// Each open leaf with its arc. IFC has a door open towards the Y of its placement, and names the
    /// side of its hinges as seen that way. A door whose model does not say is not guessed at.
    fn swings(
        &self,
        door: &Member,
        axes: Axes,
        jambs: [f64; 2],
        face: impl Fn(f64) -> f64,
    ) -> Option<Vec<Ring>> {
        let along = axes.direction(self.grid.direction(door.body.heading))[0];
        let side = (along.abs() > 0.9).then_some(along.signum())?;
        let [left, right] = if side > 0.0 { jambs } else { [jambs[1], jambs[0]] };
        let middle = f64::midpoint(left, right);
        let leaves = match self.operation(door.key)? {
            "SINGLE_SWING_LEFT" | "DOUBLE_SWING_LEFT" => vec![[left, right]],
            "SINGLE_SWING_RIGHT" | "DOUBLE_SWING_RIGHT" => vec![[right, left]],
            "DOUBLE_DOOR_SINGLE_SWING" | "DOUBLE_DOOR_DOUBLE_SWING" => {
                vec![[left, middle], [right, middle]]
            }
            _ => return None,
        };
        let swing = |[hinge, end]: [f64; 2]| {
            let arc = (0..=ARC_STEPS).rev().map(|step| {
                let (sin, cos) = (FRAC_PI_2 * f64::from(step) / f64::from(ARC_STEPS)).sin_cos();
                [hinge + (end - hinge) * cos, face(side) + side * (end - hinge).abs() * sin]
            });
            [[hinge, face(side)]].into_iter().chain(arc).map(|it| axes.back(it)).collect()
        };
        Some(leaves.into_iter().map(swing).collect())
    }

    pub(super) fn operation(&self, door: u32) -> Option<&str> {
        let attributes = self.building.evidence.attributes;
        let rows = attributes.rows_of(door).iter().copied();
        let stated = rows.filter(|it| attributes.name(*it) == Some("OperationType"));
        stated
            .filter_map(|it| attributes.pool.get(attributes.value(it).text))
            .find(|it| it.contains("_SWING"))
    }
}

/// The faces of the wall that a frame stands in, from the walls' outlines without their openings.
fn thickness(walls: &[Ring], half_width: f64) -> Option<[f64; 2]> {
    let turned = Vec::from_iter(walls.iter().map(|it| it.iter().map(|[x, y]| [*y, -*x]).collect()));
    let at = |x: f64| {
        let distance = |[from, to]: &[f64; 2]| from.max(-to).max(0.0);
        let crossed = spans(&turned, -x, CAVITY).into_iter();
        let crossed = crossed.filter(|it| distance(it) < NEAR && it[1] - it[0] < THICKEST_WALL);
        crossed.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    };
    // Some walls are drawn in pieces that stop at each side of a door.
    let beside = || [-1.0, 1.0].into_iter().filter_map(|side| at(side * (half_width + LEAF)));
    at(0.0).or_else(|| beside().min_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0]))))
}

/// Where the cut wall ends on each side of a frame, whose own width includes its trim.
fn jambs(cut: &[Ring], half_width: f64, faces: [f64; 2]) -> [f64; 2] {
    let solid = spans(cut, f64::midpoint(faces[0], faces[1]), 0.0);
    [-1.0, 1.0].map(|side| {
        let ends = solid.iter().map(|span| (side * span[0]).min(side * span[1]));
        let nearest = ends.filter(|it| (it - half_width).abs() < NEAR.min(half_width) / 2.0);
        side * nearest.reduce(f64::min).unwrap_or(half_width)
    })
}
