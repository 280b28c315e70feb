//! Loggias, balconies and terraces, by the sides that are open to the air.

use super::section::Section;
use crate::measure::area::{Area, Point};
use crate::measure::scene::Panel;

const STEP: f64 = 0.25;
/// How far beyond a side its wall is looked for.
const DEPTHS: [f64; 5] = [0.02, 0.08, 0.16, 0.28, 0.42];
/// Less is a missing window: in metres, and as a share of the perimeter.
const LEAST_OPEN: (f64, f64) = (1.0, 0.12);
/// With walls on three sides, less than half of the perimeter is open.
const RECESSED: f64 = 0.48;
/// A slab that reaches out farther rests on its side walls, however low they are drawn.
const LONGEST_CANTILEVER: f64 = 1.8;
/// In m².
const LARGEST_BALCONY: f64 = 15.0;

#[derive(Default)]
pub(super) struct Sides {
    high: Area,
    parapets: Area,
    /// The wide, empty openings over a sill or a railing.
    apertures: Area,
}

impl Sides {
    pub fn new(section: &Section) -> Self {
        let railings = Area::of(&section.railings);
        // In a model with no windows, every opening is empty.
        let has_windows = section.fillings.iter().any(|it| !it.is_door);
        let deeper = |it: &Panel| Panel { depth: it.depth + 0.6, ..*it }.ring();
        let open = section.apertures.iter().filter(|it| {
            let is_railed = || railings.and(&Area::of([&deeper(&it.panel)])).size() > 0.0;
            has_windows && it.panel.width > 1.2 && (it.has_sill || is_railed())
        });
        let apertures = Area::of(&Vec::from_iter(open.map(|it| deeper(&it.panel))));
        match apertures.is_empty() && railings.is_empty() && section.parapets.is_empty() {
            true => Self::default(),
            false => Self {
                high: Area::of(&section.high),
                parapets: Area::of(&section.parapets),
                apertures,
            },
        }
    }

    /// `None` for a closed room. A low wall with a room behind it is a counter.
    pub fn exposure(
        &self,
        plan: &Area,
        is_covered: bool,
        is_walled: &dyn Fn(Point) -> bool,
    ) -> Option<&'static str> {
        (!self.high.is_empty()).then_some(())?;
        let (mut walled, mut railed, mut outer) = (0.0, 0.0, 0.0);
        for (from, to) in plan.edges() {
            let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
            let length = dx.hypot(dy);
            let count = (length / STEP).ceil().min(40.0);
            for share in (0..count as u32).map(|at| (f64::from(at) + 0.5) / count) {
                let beyond = |depth: f64| {
                    [
                        from[0] + dx * share + dy / length * depth,
                        from[1] + dy * share - dx / length * depth,
                    ]
                };
                let meets = |area: &Area| DEPTHS.iter().any(|it| area.contains(beyond(*it)));
                let is_aperture = self.apertures.contains(beyond(DEPTHS[0]));
                if is_aperture || !meets(&self.high) {
                    let is_solid = is_aperture || meets(&self.parapets);
                    *if is_solid { &mut walled } else { &mut railed } += length / count;
                    outer += if [0.5, 0.9].iter().any(|it| is_walled(beyond(*it))) {
                        0.0
                    } else {
                        length / count
                    };
                }
            }
        }
        let perimeter = plan.perimeter();
        (outer >= LEAST_OPEN.0.max(LEAST_OPEN.1 * perimeter)).then_some(())?;
        let is_deep = || !plan.grown(-LONGEST_CANTILEVER / 2.0).is_empty();
        Some(match () {
            () if !is_covered && plan.size() > LARGEST_BALCONY => "terrace",
            () if walled + railed < RECESSED * perimeter => "loggia",
            () if !is_covered => "balcony",
            () if railed < 0.4 * perimeter && is_deep() => "loggia",
            () => "balcony",
        })
    }
}
