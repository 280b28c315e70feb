//! Holes in an envelope, closed as a person would close them: along what stands over the hole.

use super::pieces::{Fabric, MARGIN, Use};
use crate::measure::area::{Area, Point};

/// A covered space is a room with a hole, and no porch or gallery, while so little of its edge is open.
const MOST_OPEN: f64 = 0.22;
/// Eaves and canopies are narrower.
const EAVES: f64 = 1.3;
/// Loggias and balconies are shallower.
const ROOM_DEPTH: f64 = 2.6;
/// The width and the height.
const WINDOW: [f64; 2] = [3.0, 2.4];
/// The thickness of the wall that is taken to stand in a hole.
const HOLE_DEPTH: f64 = 0.4;
const THICKEST_WALL: f64 = 0.7;

#[derive(Clone)]
pub(super) struct Leak {
    /// What would be outside if the hole were left open.
    pub space: Area,
    /// The hole on the plan.
    pub hole: Area,
    pub levels: [f64; 2],
    pub is_in_roof: bool,
}

impl Leak {
    pub fn in_roof(air: &Area, levels: [f64; 2]) -> Self {
        Self { space: air.clone(), hole: air.grown(MARGIN), levels, is_in_roof: true }
    }
}

/// The mended spaces as air: less a wall in each hole, and the margins.
pub(super) fn as_air(mended: &Area, walls: &Area) -> Area {
    mended.less(&Mouths::of(mended, walls).on_plan(HOLE_DEPTH + 2.0 * MARGIN))
}

/// The stretches of a space's edge that no wall stands along.
pub(super) struct Mouths {
    pub edges: Vec<(Point, Point)>,
    /// The length of each unbroken stretch.
    pub widths: Vec<f64>,
}

impl Mouths {
    pub fn of(space: &Area, walls: &Area) -> Self {
        let (mut edges, mut widths) = (Vec::new(), Vec::<f64>::new());
        for ring in space.rings() {
            let (first, mut was_open, mut starts_open) = (widths.len(), false, None);
            for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
                let length = dx.hypot(dy);
                let beside =
                    [a[0] + dx / 2.0 + 0.02 * dy / length, a[1] + dy / 2.0 - 0.02 * dx / length];
                let is_open = !walls.contains(beside);
                match widths.last_mut() {
                    Some(width) if is_open && was_open => *width += length,
                    _ if is_open => widths.push(length),
                    _ => {}
                }
                edges.extend(is_open.then_some((*a, *b)));
                starts_open.get_or_insert(is_open);
                was_open = is_open;
            }
            if was_open && starts_open == Some(true) && widths.len() > first + 1 {
                widths[first] += widths.pop().unwrap_or_default();
            }
        }
        Self { edges, widths }
    }

    pub fn total(&self) -> f64 {
        self.widths.iter().sum()
    }

    /// Each as a strip that reaches into the space.
    pub fn on_plan(&self, depth: f64) -> Area {
        let strip = |&(a, b): &(Point, Point)| {
            let scale = depth / (b[0] - a[0]).hypot(b[1] - a[1]);
            let [x, y] = [(a[1] - b[1]) * scale, (b[0] - a[0]) * scale];
            vec![a, b, [b[0] + x, b[1] + y], [a[0] + x, a[1] + y]]
        };
        Area::of(&Vec::from_iter(self.edges.iter().map(strip)))
    }
}

/// Which of the covered spaces beyond the walls are rooms all the same.
pub(super) fn in_walls(
    fabric: &Fabric,
    beyond: &Area,
    walls: &Area,
    levels: [f64; 2],
) -> Vec<Leak> {
    // A room's body may start over its floor and end under its slab.
    let level = f64::midpoint(levels[0], levels[1]);
    let rooms = |space: &Area, is_wanted: fn(Use) -> bool| {
        let near = fabric.rooms.iter().filter(|it| {
            it.levels[0] - 0.1 <= level
                && level <= it.levels[1] + 0.6
                && is_wanted(it.kind)
                && space.contains(it.point)
        });
        Vec::from_iter(near.map(|it| &it.plan))
    };

    let leak = |space: &Area| Leak {
        hole: Mouths::of(space, walls).on_plan(HOLE_DEPTH),
        space: space.clone(),
        levels,
        is_in_roof: false,
    };
    let has_only_a_hole = |space: &Area| {
        let mouths = Mouths::of(space, walls);
        let widest = mouths.widths.iter().copied().fold(0.0, f64::max);
        // A niche or a passage is nowhere wider than its mouth.
        let widens = || match mouths.edges[..] {
            [(a, b)] => {
                let along = |point: &Point| {
                    ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / widest
                };
                space.rings().flatten().any(|it| !(-0.2..widest + 0.2).contains(&along(it)))
            }
            _ => !space.grown(-widest / 2.0 - 0.1).is_empty(),
        };
        mouths.total() < MOST_OPEN * space.perimeter()
            && (widens() || !rooms(space, |kind| kind == Use::Indoor).is_empty())
            && rooms(space, Use::is_open_air).iter().map(|it| it.size()).sum::<f64>()
                < 0.5 * space.size()
    };
    let mut leaks = Vec::new();
    for space in beyond.parts().iter().filter(|it| it.size() > 1.0) {
        if has_only_a_hole(space) {
            leaks.push(leak(space));
            continue;
        }
        for space in space.wider_than(EAVES).parts().iter().filter(|it| it.size() > 4.0) {
            if has_only_a_hole(space) {
                leaks.push(leak(space));
            } else if !space.grown(-ROOM_DEPTH / 2.0).is_empty() {
                // The architect's rooms show where a whole wall is missing.
                let indoor =
                    Area::union(rooms(space, |kind| matches!(kind, Use::Indoor | Use::Void)));
                let open_air = Area::union(rooms(space, Use::is_open_air));
                // With hardly a wall to go by, the slab's edge is the outline.
                let is_bare = !indoor.is_empty() && walls.size() < 0.2 * space.size();
                let reach = if is_bare {
                    space.clone()
                } else {
                    indoor.grown(THICKEST_WALL + MARGIN).filled(f64::MAX)
                };
                let rooms = reach.and(space).less(&open_air.grown(-MARGIN));
                leaks.extend(rooms.parts().iter().filter(|it| it.size() > 4.0).map(leak));
            }
        }
    }
    leaks
}

/// Each hole once, through all the slices that it spans. They come from the top down.
pub(super) fn joined(leaks: Vec<Leak>) -> Vec<Leak> {
    let mut joined = Vec::<Leak>::new();
    for leak in leaks {
        let goes_on = |it: &&mut Leak| {
            !it.is_in_roof
                && !leak.is_in_roof
                && it.levels[0] == leak.levels[1]
                && it.space.contains(leak.space.point())
        };
        match joined.iter_mut().rev().find(goes_on) {
            Some(known) => {
                (known.levels[0], known.hole) = (leak.levels[0], known.hole.or(&leak.hole))
            }
            None => joined.push(leak),
        }
    }
    // A lower slit is a gap between elements, and holes of a window's size are its openings.
    joined.retain(|it| {
        let height = it.levels[1] - it.levels[0];
        let are_windows = height <= WINDOW[1]
            && it.hole.parts().iter().all(|it| it.size() <= WINDOW[0] * HOLE_DEPTH);
        it.is_in_roof || height > 2.0 * MARGIN && it.hole.size() > 0.1 && !are_windows
    });
    joined
}
