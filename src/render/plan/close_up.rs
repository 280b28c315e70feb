//! One group of a plan's regions, such as an apartment, with the walls around it.

use super::{Drawing, Shape};
use crate::document::Look;
use crate::values::plan::{self, Ring};

/// How far around the group its walls are shown, in metres: through a thick outer wall.
const SURROUNDINGS: f64 = 0.75;
/// A stair or a shaft that the rooms stand around is shown with them.
const WIDEST_NOTCH: f64 = 4.5;
/// A doorway farther from the group is a neighbour's.
const DOORWAY: f64 = 0.45;

impl<'a> Drawing<'a> {
    pub fn members(&self, group: &str) -> impl Iterator<Item = &Shape<'a>> {
        self.shapes.iter().filter(move |it| it.region.group.as_deref() == Some(group))
    }

    /// Turned as the whole is, so that it reads with its key.
    pub fn close_up(&self, group: &str) -> Self {
        let rooms = self.members(group).filter(|it| it.region.look == Look::Area);
        // Drawn with y downward, rings run the other way.
        let reversed = |ring: &Ring| -> Ring { ring.iter().rev().copied().collect() };
        let rooms = Vec::from_iter(rooms.flat_map(|it| &it.rings).map(reversed));
        let (window, doorways) = (
            plan::grown(&plan::envelope(&rooms, WIDEST_NOTCH, 0.0), SURROUNDINGS),
            plan::grown(&rooms, DOORWAY),
        );
        let window = Vec::from_iter(window.into_iter().filter(|it| plan::ring_area(it) > 0.0));
        let shape = |whole: &Shape<'a>| {
            let near = || plan::near(&whole.rings, &window);
            let is_own = whole.region.group.as_deref() == Some(group);
            let rings = match whole.region.look {
                Look::Area if is_own => whole.rings.clone(),
                Look::Cut => plan::intersection(&near(), &window),
                Look::Lines => {
                    // A door that opens outward is shown whole, and a neighbour's not at all.
                    let (mut swings, others): (Vec<_>, Vec<_>) =
                        near().into_iter().partition(is_swing);
                    swings.retain(|line| plan::contains(&doorways, doorway(line)));
                    [swings, plan::lines_within(&others, &window)].concat()
                }
                _ => return None,
            };
            let has_dimensions = whole.region.look == Look::Area;
            Some(Shape { rings, has_dimensions, ..*whole })
        };
        Self::of(self.shapes.iter().filter_map(shape).collect(), self.to_model)
    }
}

/// Whether a line leaves its first point, goes round it, and ends as far from it.
fn is_swing(line: &Ring) -> bool {
    let reach = |point: &[f64; 2]| (point[0] - line[0][0]).hypot(point[1] - line[0][1]);
    let radius = reach(&line[1]);
    line.len() > 4 && line[1..].iter().all(|it| (reach(it) - radius).abs() < 0.01)
}

fn doorway(swing: &Ring) -> [f64; 2] {
    [0, 1].map(|at| f64::midpoint(swing[0][at], swing[swing.len() - 1][at]))
}
