//! What stands in the way on one level, with doors and windows closing their openings.

use super::fabric::{Fabric, Filling, Upright};
use crate::measure::Index;
use crate::measure::area::{Area, Point};
use crate::measure::scene::{Panel, Placed};
use crate::values::plan::{Ring, contains, ring_area};

/// СП 54.13330 measures rooms between 1.1 and 1.3 m above the floor.
const CUT: f64 = 1.15;
/// What ends lower can be looked over: it is a parapet, unless a roof sits on it.
const EYE: f64 = 1.7;
/// What ends lower is a kerb.
const KNEE: f64 = 0.45;
/// A wall over an opening closes it up to this height.
const HIGHEST_OPENING: f64 = 3.2;
/// A wall of its own that begins no higher, and is no longer, is the lintel of a doorway.
const LINTEL: (f64, f64) = (2.45, 2.6);
/// No revolving door is narrower.
const REVOLVING: f64 = 1.7;
/// A railing with more faces is known by its box.
const MOST_RINGS: usize = 4000;

/// An opening in a wall with no door or window in it.
pub(super) struct Aperture {
    pub panel: Panel,
    pub has_sill: bool,
}

#[derive(Default)]
pub(super) struct Section<'a> {
    /// All that the cut meets.
    pub closed: Area,
    /// The rings of that which cannot be looked over.
    pub high: Vec<Ring>,
    /// Walls that can, however low.
    pub parapets: Vec<Ring>,
    pub railings: Vec<Ring>,
    pub apertures: Vec<Aperture>,
    pub fillings: Vec<&'a Filling>,
}

impl Filling {
    /// A door of a split level's other half is no way on this one.
    pub fn is_way(&self, level: f64) -> bool {
        self.is_door
            && (self.levels[0] - level).abs() < 0.7
            && self.levels[1] - self.levels[0] > 1.4
    }
}

impl<'a> Section<'a> {
    pub fn of(fabric: &'a Fabric, level: f64) -> Self {
        let is_here = |it: &&Filling| it.levels[0] < level + 2.2 && it.levels[1] > level + CUT;
        let fillings = Vec::from_iter(fabric.fillings.iter().filter(is_here));
        let centre =
            |it: &&Filling| [[it.panel.centre[0], it.panel.centre[1], 0.0]].into_iter().collect();
        let filled = Index::new(fillings.iter().map(centre).enumerate());
        let (mut section, mut low) = (Self { fillings, ..Self::default() }, Vec::new());
        for upright in &fabric.uprights {
            let [bottom, top] = upright.body.levels().map(|it| it - level);
            if bottom < LINTEL.0 && top > KNEE {
                section.add(fabric, upright, level, &filled, &mut low);
            }
        }
        let is_cut = |it: &&&Placed| it.levels()[0] < level + CUT && it.levels()[1] > level + CUT;
        for roof in fabric.decks.bodies.iter().filter(is_cut) {
            section.high.extend(fabric.grid.rings(&roof.cut(level + CUT)));
        }
        let walls = Area::of(section.high.iter().chain(&low));
        let is_across = |it: &&&Filling| it.levels[0] < level + EYE;
        let plugs =
            section.fillings.iter().filter(is_across).filter_map(|it| plug(&it.panel, &walls));
        let plugs = Vec::from_iter(plugs);
        section.closed = walls.or(&Area::of(&plugs));
        // A window on a parapet glazes it.
        let panes = section.fillings.iter().filter(is_across).map(|it| it.panel.ring());
        section.high.extend(plugs.into_iter().chain(Vec::from_iter(panes)));
        let guards = |it: &&&Placed| {
            let [bottom, top] = it.levels().map(|it| it - level);
            bottom < CUT && (0.6..2.0).contains(&top) && top - bottom < 2.2
        };
        for railing in fabric.railings.iter().filter(guards) {
            // The handrail alone, which runs where the posts do.
            let rail = railing.shadow([railing.levels()[1] - 0.12, railing.levels()[1] + 1.0]);
            let is_plain = (1..MOST_RINGS).contains(&rail.len());
            section.railings.extend(fabric.grid.rings(&if is_plain {
                rail
            } else {
                vec![railing.box_ring()]
            }));
        }
        section
    }

    /// `low` takes the parapets that reach the cut.
    fn add(
        &mut self,
        fabric: &Fabric,
        upright: &Upright,
        level: f64,
        filled: &Index,
        low: &mut Vec<Ring>,
    ) {
        let (body, grid) = (upright.body, &fabric.grid);
        let [bottom, top] = body.levels().map(|it| it - level);
        let is_plain = body.is_prism() || !body.outline.is_empty() && body.is_intricate();
        let cut = |height: f64| {
            let height = height.max(bottom + 0.01).min(top - 0.01);
            grid.rings(&if is_plain { body.outline.clone() } else { body.cut(level + height) })
        };
        if bottom > EYE {
            let panel = upright.is_wall.then(|| panel_of(&cut(bottom))).flatten();
            if let Some(panel) = panel.filter(|it| it.width < LINTEL.1 && it.depth < 0.7) {
                self.high.push(panel.ring());
                self.add_aperture(panel, false, filled);
            }
            return;
        }
        let [x, y, _] = body.centre();
        let is_roofed = || {
            let over = fabric.decks.ceiling(grid.point([x, y]), level + top - 0.3);
            over.is_some_and(|it| it.1 < level + top + 0.4)
        };
        if top < EYE && !is_roofed() {
            if bottom < CUT {
                low.extend(if top > CUT { cut(CUT) } else { Vec::new() });
                self.parapets.extend(cut(KNEE + 0.3));
            }
            return;
        }
        let mut rings = cut(CUT);
        if upright.is_wall && !is_plain {
            let faces = body.lying_faces();
            let at = |looks_up: bool, heights: std::ops::Range<f64>| {
                let found = faces.iter().filter(|it| it.looks_up != Some(!looks_up));
                let found = found.filter(|it| heights.contains(&(it.slope.level - level)));
                grid.rings(found.flat_map(|it| &it.rings))
            };
            let (soffits, sills) = (at(false, CUT..HIGHEST_OPENING), at(true, KNEE..CUT));
            let is_empty = |ring: &&Ring| {
                panel_of(std::slice::from_ref(ring)).is_some_and(|it| !is_filled(&it, filled))
            };
            if soffits.iter().any(|it| is_empty(&it)) {
                for part in
                    Area::of(&soffits).parts().iter().filter(|it| !contains(&rings, it.point()))
                {
                    let has_sill =
                        sills.iter().any(|it| contains(std::slice::from_ref(it), part.point()));
                    let panel = panel_of(&Vec::from_iter(part.rings().cloned()));
                    panel.into_iter().for_each(|it| self.add_aperture(it, has_sill, filled));
                }
            }
            // An opening that runs up to the slab has a sill and no lintel.
            if !sills.is_empty() && !soffits.iter().any(|it| ring_area(it) > 0.0) {
                self.parapets.extend(sills);
            }
            rings.extend(soffits);
        }
        self.high.extend(rings);
    }

    fn add_aperture(&mut self, panel: Panel, has_sill: bool, filled: &Index) {
        if panel.width > 0.55 && !is_filled(&panel, filled) {
            self.apertures.push(Aperture { panel, has_sill });
        }
    }
}

fn is_filled(panel: &Panel, fillings: &Index) -> bool {
    let (around, mut is_found) = (Panel { depth: panel.depth + 0.5, ..*panel }.ring(), false);
    fillings.visit(&around.iter().map(|[x, y]| [*x, *y, 0.0]).collect(), |_| is_found = true);
    is_found
}

/// The narrowest box along one of the edges.
pub(super) fn panel_of(rings: &[Ring]) -> Option<Panel> {
    let along_edge = |pair: &[Point]| {
        let (dx, dy) = (pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]);
        let length = Some(dx.hypot(dy)).filter(|it| *it > 0.01)?;
        let axes =
            Panel { centre: pair[0], normal: [dy / length, -dx / length], width: 0.0, depth: 0.0 };
        let [along, across] = [0, 1].map(|axis| {
            let values = rings.iter().flatten().map(|it| axes.place(*it)[axis]);
            values.fold([f64::MAX, f64::MIN], |[low, high], it| [low.min(it), high.max(it)])
        });
        Some(axes.spanning(along, across))
    };
    let boxes = rings.first()?.windows(2).take(16).filter_map(along_edge);
    boxes.min_by(|a, b| a.depth.total_cmp(&b.depth))
}

/// What closes the gap that a door or a window stands in: as thick as the wall beside it, which
/// leaves the recess out of the room. `None` for one that stands in a wall.
fn plug(panel: &Panel, walls: &Area) -> Option<Ring> {
    if wall_at(panel, 0.0, walls).is_some() {
        return None;
    }
    // The leaves of a revolving door stand at any angle to its opening.
    let turned = (0..18).filter(|_| panel.width > REVOLVING).map(|step| {
        let (sin, cos) = (f64::from(step % 2 * 9 + step / 2) * 10.0).to_radians().sin_cos();
        Panel { normal: [cos, sin], ..*panel }
    });
    let fits = |it: &Panel| jambs(it, walls).iter().all(Option::is_some);
    let panel = [*panel].into_iter().chain(turned).find(fits).unwrap_or(*panel);
    let jambs = jambs(&panel, walls);
    let faces = jambs.iter().flatten().map(|it| it.1).filter(|it| it[1] - it[0] < 0.9);
    let across = faces.min_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    let along = [0, 1].map(|at| jambs[at].map_or((at as f64 - 0.5) * panel.width, |it| it.0));
    Some(panel.spanning(along, across.unwrap_or([-0.5, 0.5].map(|it| it * panel.depth))).ring())
}

/// How far across a panel there is a wall, at a place along it.
fn wall_at(panel: &Panel, along: f64, walls: &Area) -> Option<f64> {
    [0.0, 0.05, -0.05, 0.12, -0.12, 0.22, -0.22]
        .into_iter()
        .find(|it| walls.contains(panel.point([along, *it])))
}

/// At each end of a panel, where along it a wall begins, and that wall's faces.
fn jambs(panel: &Panel, walls: &Area) -> [Option<(f64, [f64; 2])>; 2] {
    [-1.0, 1.0].map(|side| {
        let along = [0.01, 0.04, 0.08, 0.16].map(|it| side * (panel.width / 2.0 + it));
        along.into_iter().find_map(|along| {
            let within = wall_at(panel, along, walls)?;
            let spans = walls.spans(panel.point([along, 0.0]), panel.normal);
            Some((along, spans.into_iter().find(|it| it[0] <= within && within <= it[1])?))
        })
    })
}
