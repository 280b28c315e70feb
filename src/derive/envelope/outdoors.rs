//! What lies outside the envelope and still counts: balconies in the area, and porches, passages and
//! ground between columns in the footprint.

use super::floors::Storey;
use super::ground::Exit;
use super::leaks::Mouths;
use super::pieces::{EVERYWHERE, Fabric, MARGIN, Use};
use super::sweep::{Layer, layer_at};
use crate::measure::area::Area;

/// A ledge is narrower.
const NARROWEST_BALCONY: f64 = 0.5;
/// A larger slab before a door is paving, in m²: one that stands clear of the ground, and one level with it.
const LARGEST_PORCH: f64 = 40.0;
const LARGEST_DOORSTEP: f64 = 15.0;

pub(super) struct Footprint {
    pub plan: Area,
    /// What was added to the outline at the plinth or left out of it, each under its kind.
    pub parts: Vec<(&'static str, Area)>,
}

/// All that the layers between two levels cover.
pub(super) fn silhouette(layers: &[Layer], [low, high]: [f64; 2]) -> Area {
    let bodies =
        layers.iter().filter(|it| it.levels[1] > low && it.levels[0] < high).map(|it| &it.body);
    let mut bodies = Vec::from_iter(bodies);
    bodies.sort_unstable_by_key(|it| it.digest());
    bodies.dedup_by_key(|it| it.digest());
    Area::union(bodies)
}

/// `plinth` is the level from which the building stands clear of the ground.
pub(super) fn footprint(
    fabric: &Fabric,
    layers: &[Layer],
    exits: &[Exit],
    plinth: f64,
    ground: f64,
) -> Footprint {
    let base = silhouette(layers, [plinth, plinth + 1.0]).wider_than(1.0);
    let posts = fabric
        .pieces
        .iter()
        .filter(|it| it.is_upright && it.levels[0] < plinth && it.levels[1] > plinth + 1.2);
    let posts = Vec::from_iter(
        posts.map(|it| fabric.grid.point([it.body.centre()[0], it.body.centre()[1]])),
    );
    let posts = Vec::from_iter(posts.into_iter().filter(|it| !base.contains(*it)));
    let over = silhouette(layers, [plinth, f64::MAX]).less(&base);
    // Cladding often starts over the plinth.
    let wide = over.wider_than(0.45);
    let is_borne = |part: &Area| {
        let (mouths, around) = (Mouths::of(part, &base), part.grown(MARGIN));
        mouths.widths.len() > 1 && mouths.total() < 0.8 * part.perimeter()
            || mouths.total() < 0.48 * part.perimeter()
            || posts.iter().any(|it| around.contains(*it))
    };
    let (passages, overhangs) = (wide.keep(is_borne), wide.keep(|it| !is_borne(it)));
    let clad = silhouette(layers, [plinth, plinth + 2.5]).less(&wide);
    let built = base.or(&clad).or(&passages).or(&loggias(layers, plinth, &base)).closed(0.02);
    let porches = if built.is_empty() {
        Area::default()
    } else {
        porches(fabric, exits, &built, plinth, ground)
    };
    let plan = built.or(&porches).closed(0.02);
    let buried = silhouette(layers, [f64::MIN, plinth]).less(&plan).wider_than(1.0);
    let yards = plan.filled(f64::MAX).less(&plan).wider_than(1.0);
    let parts = [
        ("passage", passages),
        ("porch", porches),
        ("overhang", overhangs),
        ("yard", yards),
        ("underground", buried),
    ];
    Footprint { plan, parts: parts.into_iter().filter(|it| it.1.size() > 0.5).collect() }
}

/// The covered spaces at the plinth that low walls surround, with those walls, and the floored recesses.
fn loggias(layers: &[Layer], plinth: f64, base: &Area) -> Area {
    let Some(layer) = layer_at(layers, plinth) else { return Area::default() };
    let over = || layers.iter().filter(|it| (plinth..plinth + 4.0).contains(&it.levels[0]));
    let reach = base.grown(0.5);
    let spaces = layer.section.air.iter().filter(|(air, point)| {
        !layer.solid.contains(*point)
            && air.size() < LARGEST_PORCH
            && over().any(|it| it.section.lying.contains(*point))
            && !air.and(&reach).is_empty()
    });
    let walled = Area::union(spaces.map(|it| &it.0))
        .grown(0.6 + MARGIN)
        .and(&layer.section.outline.grown(-MARGIN));
    let slabs = |layers: &mut dyn Iterator<Item = &Layer>| {
        layers.fold(Area::default(), |all, it| it.lying().or(&all))
    };
    let floor =
        slabs(&mut layers.iter().filter(|it| (plinth - 1.0..plinth).contains(&it.levels[1])));
    let sheltered = floor.less(base).wider_than(NARROWEST_BALCONY).and(&slabs(&mut over()));
    walled.or(&sheltered.keep(|it| Mouths::of(it, base).total() < 0.48 * it.perimeter()))
}

/// Terraces, platforms before doors, and the steps up to either.
fn porches(fabric: &Fabric, exits: &[Exit], built: &Area, plinth: f64, ground: f64) -> Area {
    let is_low = |level: f64| (ground - 0.3..plinth + 1.0).contains(&level);
    let doors = Vec::from_iter(exits.iter().filter(|it| is_low(it.door.levels[0])));
    let terraces = fabric.rooms.iter().filter(|it| it.kind == Use::Summer && is_low(it.levels[0]));
    let mut parts = Vec::from_iter(terraces.map(|it| it.plan.clone()));
    let slabs = fabric.pieces.iter().filter(|it| !it.is_upright && is_low(it.levels[1]));
    for slab in slabs.filter(|it| it.levels[0] < ground + 1.6) {
        let at_door = |it: &&&Exit| (it.door.levels[0] - slab.levels[1]).abs() < 0.35;
        let is_raised = slab.levels[1] > ground + 0.1 || slab.levels[1] - slab.levels[0] > 0.3;
        let largest = if is_raised { LARGEST_PORCH } else { LARGEST_DOORSTEP };
        let plan = slab.shadow(EVERYWHERE, &fabric.grid);
        if doors.iter().filter(at_door).any(|it| plan.contains(it.outside)) {
            let outside = plan.grown(-MARGIN).less(built).wider_than(NARROWEST_BALCONY);
            parts.push(outside.keep(|part| {
                part.size() < largest && doors.iter().any(|it| part.contains(it.outside))
            }));
        }
    }
    let outer = fabric.stairs.iter().filter(|it| {
        let ([x, y, _], [bottom, top]) = (it.centre(), it.levels());
        bottom > ground - 0.6 && top < plinth + 1.0 && !built.contains(fabric.grid.point([x, y]))
    });
    parts.extend(outer.map(|it| fabric.shadow(it)));
    let reach = built.grown(0.3);
    Area::union(&parts).closed(0.1).less(built).keep(|it| !it.and(&reach).is_empty())
}

/// Balconies, loggias and terraces of a storey, inside their railings.
pub(super) fn decks(
    fabric: &Fabric,
    layers: &[Layer],
    exits: &[Exit],
    storey: &Storey,
    own: &Area,
    ground: f64,
) -> Area {
    let (level, near) = (storey.level, storey.levels[0] - 0.45..storey.levels[1] + 0.35);
    let Some(layer) = layer_at(layers, level + 0.5) else { return Area::default() };
    let walls = layer_at(layers, level + 1.7).map_or_else(|| own.clone(), |it| it.body.clone());
    let reach = storey.plan.grown(1.2);
    let named = fabric.rooms.iter().filter(|it| {
        it.kind.is_summer() && near.contains(&it.levels[0]) && !walls.contains(it.point)
    });
    let named = Area::union(named.map(|it| &it.plan))
        .less(&storey.plan)
        .keep(|it| !it.and(&reach).is_empty());
    let under = layers.iter().filter(|it| near.contains(&it.levels[1]));
    let slabs =
        under.fold(Area::default(), |all, it| it.lying().or(&all)).less(&layer.body).less(&walls);
    if slabs.wider_than(NARROWEST_BALCONY).less(&named.grown(0.45)).size() < 0.5 {
        return named;
    }
    let around = slabs.grown(0.3);
    let is_guard = |levels: [f64; 2]| levels[0] < level + 0.5 && levels[1] > level + 0.5;
    let railings = fabric
        .railings
        .iter()
        .filter(|it| is_guard(it.levels()) && it.levels()[1] - it.levels()[0] < 2.0);
    let railings = railings.filter(|it| fabric.grid.area([&it.box_ring()]).is_near(&around));
    // The handrail alone, which runs where the posts do.
    let railings = railings
        .map(|it| fabric.grid.area(&it.shadow([it.levels()[1] - 0.12, it.levels()[1] + 1.0])));
    let railings = Area::union(&Vec::from_iter(railings));
    let low_walls = fabric.pieces.iter().filter(|it| it.is_upright && is_guard(it.levels));
    let low_walls = low_walls.map(|it| it.section(level + 0.5, &fabric.grid));
    let low_walls = low_walls.filter(|it| it.is_near(&around) && !layer.body.contains(it.point()));
    let guards = Area::union(&Vec::from_iter(low_walls)).grown(-MARGIN).or(&railings);
    let (fence, rail_reach) = (guards.or(&layer.body).or(&walls).grown(0.1), railings.grown(0.1));
    let is_used = |deck: &Area| {
        let around = deck.grown(0.3);
        let has_door =
            exits.iter().any(|it| near.contains(&it.door.levels[0]) && around.contains(it.outside));
        let is_fenced = Mouths::of(deck, &fence).total() < 0.1 * deck.perimeter();
        let is_raised = level > ground + 2.0;
        // Glazed doors are often windows, so a railed slab needs none. A large one is a roof, though.
        let is_railed =
            is_fenced && deck.size() < LARGEST_PORCH && !deck.and(&rail_reach).is_empty();
        let is_loggia = || {
            is_fenced
                && deck.size() < LARGEST_PORCH
                && layer_at(layers, storey.top - 0.05)
                    .is_some_and(|it| it.solid.contains(deck.point()))
        };
        !deck.and(&reach).is_empty()
            && deck.and(&named).size() < 0.5 * deck.size()
            && (has_door && (is_raised || is_fenced) || is_raised && (is_railed || is_loggia()))
    };
    slabs.less(&guards).wider_than(NARROWEST_BALCONY).keep(is_used).or(&named)
}
