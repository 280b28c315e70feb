//! Inside and outside. A space is inside when walls surround it, something covers it, and it does
//! not hang open under the building. Each slice is judged on its own, by the most of each space, so
//! that one leak never floods a house.

use std::sync::Arc;

use super::leaks::{self, Leak};
use super::pieces::{Fabric, MARGIN};
use super::slices::{Section, Slice};
use crate::measure::area::{Area, Point};

/// Parapets, fins, pilasters and free columns are narrower. Two walls and a room are not.
const NARROWEST_BODY: f64 = 1.0;
/// A hole in the body up to this size is a shaft and no yard, in m² less the margins.
const SHAFT: f64 = 4.5;
/// The share of a space that may be open above while it is still inside.
const MOST_OPEN: f64 = 0.25;
/// Walls this high around a space are no parapet.
const ROOM_WALLS: f64 = 1.9;
/// A clear height that makes a storey, and the least at which a part hangs over open ground.
pub(super) const HEADROOM: f64 = 1.8;

#[derive(Clone)]
pub(super) struct Layer {
    pub levels: [f64; 2],
    pub section: Arc<Section>,
    pub is_sloped: bool,
    /// Of each space of the section.
    pub is_inside: Vec<bool>,
    /// The spaces that are inside because a hole was closed.
    pub mended: Area,
    /// All but the outside air, grown by the margin.
    pub solid: Area,
    /// Within the outer faces of the envelope.
    pub body: Area,
}

impl Layer {
    pub fn middle(&self) -> f64 {
        f64::midpoint(self.levels[0], self.levels[1])
    }

    /// Smaller than it is by the margin.
    pub fn air(&self) -> impl Iterator<Item = &(Area, Point)> {
        self.section.air.iter().zip(&self.is_inside).filter(|it| *it.1).map(|it| it.0)
    }

    /// Its slabs and roofs.
    pub fn lying(&self) -> Area {
        self.section.lying.grown(-MARGIN)
    }

    /// The body without them.
    pub fn clear(&self) -> Area {
        self.body.less(&self.lying())
    }

    fn let_out(&mut self, spaces: &[usize]) {
        spaces.iter().for_each(|at| self.is_inside[*at] = false);
        // What stands in a yard is a hole in its air, and so stays.
        self.solid =
            self.solid.less(&Area::union(spaces.iter().map(|at| &self.section.air[*at].0)));
    }
}

/// The layer that a level lies in.
pub(super) fn layer_at(layers: &[Layer], level: f64) -> Option<&Layer> {
    position_at(layers, level).map(|at| &layers[at])
}

pub(super) fn position_at(layers: &[Layer], level: f64) -> Option<usize> {
    let at = layers.partition_point(|it| it.levels[1] <= level);
    layers.get(at).filter(|it| it.levels[0] <= level).map(|_| at)
}

/// With `is_roofless`, any space between high walls is taken for a room. `None` when time runs out.
pub(super) fn sweep(
    fabric: &Fabric,
    slices: &[Slice],
    zero: f64,
    is_roofless: bool,
) -> Option<(Vec<Layer>, Vec<Leak>)> {
    let (mut layers, mut leaks) = downward(fabric, slices, is_roofless)?;
    drop_hanging(fabric, slices, &mut layers, zero);
    shape_body(&mut layers, zero);
    leaks.retain(|leak| {
        let layer = layer_at(&layers, f64::midpoint(leak.levels[0], leak.levels[1]));
        layer.is_some_and(|it| it.body.contains(leak.space.point()))
    });
    Some((layers, leaks::joined(leaks)))
}

/// The spaces of a section that have more than a share of their area in `open`.
fn mostly_in(section: &Section, open: &Area, share: f64) -> Vec<usize> {
    let is_open = |air: &Area| {
        let near = Vec::from_iter(open.parts().iter().filter(|it| it.is_near(air)));
        near.iter().map(|it| it.size()).sum::<f64>() > share * air.size()
            && near.iter().map(|it| air.and(it).size()).sum::<f64>() > share * air.size()
    };
    (0..section.air.len()).filter(|at| is_open(&section.air[*at].0)).collect()
}

fn downward(
    fabric: &Fabric,
    slices: &[Slice],
    is_roofless: bool,
) -> Option<(Vec<Layer>, Vec<Leak>)> {
    let (mut layers, mut leaks) = (Vec::<Layer>::new(), Vec::new());
    for (at, slice) in slices.iter().enumerate().rev() {
        fabric.has_time().then_some(())?;
        let section = &slice.section;
        let shelter =
            layers.last().map_or_else(|| slice.cover.clone(), |it| it.solid.or(&slice.cover));
        let mut layer = Layer {
            levels: slice.levels,
            section: section.clone(),
            is_sloped: slice.is_sloped,
            is_inside: vec![true; section.air.len()],
            mended: Area::default(),
            solid: section.outline.clone(),
            body: Area::default(),
        };
        let mut open = mostly_in(section, &section.outline.less(&shelter), MOST_OPEN);
        open.retain(|space| {
            let (air, point) = &section.air[*space];
            let is_room = air.size() > 1.0
                && lacks_only_a_roof(fabric, slices, at, (air, *point), is_roofless);
            leaks.extend(is_room.then(|| Leak::in_roof(air, slice.levels)));
            !is_room
        });
        layer.let_out(&open);
        let beyond = shelter.less(&section.outline);
        let found = leaks::in_walls(fabric, &beyond, &section.outline, slice.levels);
        layer.mended = Area::union(found.iter().map(|it| &it.space));
        layer.solid = layer.solid.or(&layer.mended.grown(0.01).and(&shelter));
        leaks.extend(found);
        layers.push(layer);
    }
    layers.reverse();
    Some((layers, leaks))
}

/// Whether a space that is open above has the walls of a room, and a room in it or a roof higher up.
fn lacks_only_a_roof(
    fabric: &Fabric,
    slices: &[Slice],
    at: usize,
    (air, point): (&Area, Point),
    is_roofless: bool,
) -> bool {
    let foot = slices[at].levels[1] - ROOM_WALLS;
    let is_walled = |slice: &Slice| slice.section.air.iter().any(|it| it.0.contains(point));
    if slices[0].levels[0] > foot
        || !slices[..at].iter().rev().take_while(|it| it.levels[1] > foot).all(is_walled)
    {
        return false;
    }
    let rooms = fabric.rooms_at(foot + 0.2, |kind| !kind.is_open_air());
    let taken: f64 =
        rooms.filter(|it| it.plan.is_near(air)).map(|it| it.plan.and(air).size()).sum();
    let roofs =
        || slices[at..].iter().take_while(|it| it.levels[0] < foot + 12.0).map(|it| &it.cover);
    is_roofless
        || taken > 0.5 * air.size()
        || roofs().any(|it| it.contains(point))
            && roofs().fold(air.clone(), |open, it| open.less(it)).size() < 0.1 * air.size()
}

/// Lets out the spaces that have no floor and are no rooms: coffers between beams over a passage,
/// the air under hipped eaves, the soil between foundation walls.
fn drop_hanging(fabric: &Fabric, slices: &[Slice], layers: &mut [Layer], zero: f64) {
    for at in 0..layers.len() {
        let below =
            at.checked_sub(1).map(|it| layers[it].solid.or(&slices[it].cover)).unwrap_or_default();
        let (layer, level) = (&layers[at], layers[at].levels[0]);
        let is_room = |air: &Area, point: Point| {
            let is_clear =
                |it: &Layer| it.solid.contains(point) && !it.section.lying.contains(point);
            let is_high =
                layers[at..].iter().take_while(|it| it.levels[0] < level + 1.5).all(is_clear);
            let is_gutter = air.rings().count() > 1 && air.size() < 0.4 * air.perimeter();
            let has_room = || {
                fabric.rooms_at(layer.levels[1] + 0.1, |_| true).any(|it| it.plan.contains(point))
            };
            let is_door_near = || {
                fabric.fillings.iter().any(|it| it.is_door && (it.levels[0] - level).abs() < 0.6)
            };
            is_high && !is_gutter && (level > zero - 0.35 || has_room() || is_door_near())
        };
        let mut hanging = mostly_in(&layer.section, &layer.solid.less(&below), 0.5);
        hanging.retain(|space| {
            layer.is_inside[*space]
                && !is_room(&layer.section.air[*space].0, layer.section.air[*space].1)
        });
        let mended = layer.mended.keep(|it| below.contains(it.point()) || is_room(it, it.point()));
        let layer = &mut layers[at];
        layer.let_out(&hanging);
        layer.solid = layer.solid.less(&layer.mended.less(&mended));
        layer.mended = mended;
    }
}

/// The rooms with their walls, and of the slabs and roofs only what lies over or under those.
fn shape_body(layers: &mut [Layer], zero: f64) {
    let width = NARROWEST_BODY + 2.0 * MARGIN;
    let core = |layer: &Layer| {
        let has_air = |part: &Area| {
            layer.air().any(|it| part.contains(it.1))
                || layer.mended.parts().iter().any(|it| part.contains(it.point()))
        };
        layer.solid.less(&layer.section.lying).keep(has_air).wider_than(width)
    };
    let cores = Vec::from_iter(layers.iter().map(core));
    let mut below = Area::default();
    for at in 0..layers.len() {
        let (layer, [bottom, top]) = (&layers[at], layers[at].levels);
        let mut held = below.clone();
        // The slab over a passage is a part of the volume, and that on the ground is not.
        if bottom > zero + HEADROOM && !layer.section.lying.is_empty() {
            let over = (at + 1..layers.len()).take_while(|it| layers[*it].levels[0] < top + 0.8);
            held = over.fold(held, |held, it| cores[it].or(&held));
        }
        let mut whole = layer.solid.and(&held);
        // A floor just under ±0.000 only lacks its finish.
        if bottom < zero - 0.35 || top > zero + 0.01 {
            whole = whole.or(&cores[at]);
        }
        let ridges =
            if layer.is_sloped { whole.and(&layer.section.lying) } else { Area::default() };
        below = whole.filled(SHAFT).wider_than(width).or(&ridges);
        layers[at].body = below.grown(-MARGIN);
    }
}
