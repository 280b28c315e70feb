//! Storeys from floors: the places where the inside stands on something.

use rustc_hash::FxHashMap;

use super::leaks::as_air;
use super::pieces::{Fabric, MARGIN, Use};
use super::sweep::{HEADROOM, Layer, layer_at};
use crate::measure::area::Area;

/// The thickest inner wall. An outer one differs by having the inside on one side only.
const INNER_WALL: f64 = 1.2;
/// A narrower floor is the top of a wall or a beam.
const NARROWEST: f64 = 0.8;
/// A smaller floor makes no storey: it is a landing, a pit or a shelf. In m².
const LEAST_STOREY: f64 = 8.0;
/// A house over a stair or a lift is no larger, in m² and as a share of the storey under it.
const ROOF_HOUSE: (f64, f64) = (100.0, 0.25);

/// In m². A lift's shaft is smaller.
const STAIR_WELL: std::ops::Range<f64> = 7.0..30.0;

struct Floor {
    level: f64,
    plan: Area,
    /// The size of the part that has a storey's clear height.
    standing: f64,
}

pub(super) struct Storey {
    pub kind: &'static str,
    /// Of its largest floor.
    pub level: f64,
    pub levels: [f64; 2],
    /// Of the slab or roof over it.
    pub top: f64,
    /// Inside the inner faces of the outer walls, without the voids.
    pub plan: Area,
    pub voids: Area,
}

fn floors(fabric: &Fabric, layers: &[Layer]) -> Vec<Floor> {
    let clear = Vec::from_iter(layers.iter().map(Layer::clear));
    let floor = |at: usize, level: f64, plan: Area| {
        let over =
            (at..layers.len()).take_while(|it| layers[*it].levels[0] < level + HEADROOM - 0.005);
        let reaches = layers.last().is_some_and(|it| it.levels[1] >= level + HEADROOM - 0.005);
        let standing = over.fold(plan.clone(), |part, it| part.and(&clear[it]));
        Floor {
            level,
            plan,
            standing: if reaches { standing.wider_than(NARROWEST).size() } else { 0.0 },
        }
    };
    let mut floors = Vec::new();
    for (at, layer) in layers.iter().enumerate() {
        let fresh = at
            .checked_sub(1)
            .map_or_else(|| clear[at].clone(), |below| clear[at].less(&clear[below]));
        if fresh.size() > 1.0 {
            let plan = fresh.wider_than(NARROWEST);
            floors.extend((!plan.is_empty()).then(|| floor(at, layer.levels[0], plan)));
        }
    }
    // Where the slabs are not modelled, the rooms show the floors.
    let mut rooms = Vec::from_iter(fabric.rooms.iter().filter(|it| it.kind == Use::Indoor));
    rooms.sort_by(|a, b| a.levels[0].total_cmp(&b.levels[0]));
    for rooms in rooms.chunk_by(|a, b| b.levels[0] - a.levels[0] < 0.05) {
        let (level, at) = (
            rooms[0].levels[0],
            layers.partition_point(|it| it.levels[1] <= rooms[0].levels[0] + 0.1),
        );
        let is_known = floors
            .iter()
            .any(|it| (it.level - level).abs() < HEADROOM && it.plan.size() >= LEAST_STOREY);
        if !is_known && at < layers.len() && layers[at].levels[0] < level + 0.2 {
            let plan =
                Area::union(rooms.iter().map(|it| &it.plan)).closed(INNER_WALL).and(&clear[at]);
            floors.push(floor(at, level, plan));
        }
    }
    floors.sort_by(|a, b| a.level.total_cmp(&b.level));
    floors
}

/// The floors of each storey: those less than a clear height over its lowest large one.
fn groups(floors: &[Floor]) -> Vec<Vec<&Floor>> {
    let largest = |size: fn(&Floor) -> f64, level: f64| {
        floors.iter().filter(|it| (it.level - level).abs() < 2.6).map(size).fold(0.0, f64::max)
    };
    let least =
        LEAST_STOREY.min(0.9 * floors.iter().map(|it| it.standing).fold(0.0, f64::max)).max(1.0);
    let is_large =
        |floor: &&Floor| floor.standing >= least.max(0.1 * largest(|it| it.standing, floor.level));
    let mut groups = Vec::<Vec<&Floor>>::new();
    for floor in floors.iter().filter(is_large) {
        match groups.last_mut().filter(|it| floor.level - it[0].level < HEADROOM) {
            Some(group) => group.push(floor),
            None => groups.push(vec![floor]),
        }
    }
    for floor in floors.iter().filter(|it| !is_large(it)) {
        let is_near =
            |group: &&mut Vec<&Floor>| (-0.6..HEADROOM).contains(&(floor.level - group[0].level));
        let is_whole =
            floor.plan.size() >= least.max(0.5 * largest(|it| it.plan.size(), floor.level));
        match groups.iter_mut().rev().find(is_near) {
            Some(group) if floor.standing > 0.0 || floor.level - group[0].level < 0.6 => {
                group.push(floor)
            }
            None if is_whole => groups.push(vec![floor]),
            _ => {}
        }
    }
    groups.sort_by(|a, b| a[0].level.total_cmp(&b[0].level));
    groups
}

/// The outlines inside the inner faces of the outer walls, by section, since typical floors share one.
#[derive(Default)]
struct Interiors(FxHashMap<u64, Area>);

impl Interiors {
    fn of(&mut self, layer: &Layer) -> Area {
        // What is left of a cavity or a duct in an outer wall is no room.
        let is_room = |air: &Area| {
            let perimeter = air.perimeter();
            air.size() > perimeter * if perimeter > 12.0 { 0.15 } else { 0.06 }
        };
        let spaces = layer.air().map(|it| &it.0).filter(|it| is_room(it));
        let mended = as_air(&layer.mended, &layer.section.outline);
        let spaces = Vec::from_iter(spaces.chain([&mended]));
        let digest = spaces.iter().fold(0_u64, |sum, it| sum.wrapping_add(it.digest()));
        let inner = self.0.entry(digest).or_insert_with(|| {
            let rings = Vec::from_iter(spaces.iter().flat_map(|it| it.rings()).cloned());
            Area::around(&rings, MARGIN + INNER_WALL / 2.0).filled(2.0).grown(-INNER_WALL / 2.0)
        });
        inner.and(&layer.body)
    }
}

pub(super) fn storeys(fabric: &Fabric, layers: &[Layer]) -> Vec<Storey> {
    let (floors, mut interiors) = (floors(fabric, layers), Interiors::default());
    let (groups, mut storeys, mut beneath) =
        (groups(&floors), Vec::<Storey>::new(), Area::default());
    let summit = layers.iter().rfind(|it| !it.body.is_empty()).map_or(0.0, |it| it.levels[1]);
    for (at, group) in groups.iter().enumerate() {
        let weight = |it: &Floor| (it.standing, it.plan.size());
        let main = group
            .iter()
            .fold(group[0], |main, it| if weight(it) > weight(main) { it } else { main });
        let (standing, size) =
            group.iter().fold((0.0, 0.0), |sum, it| (sum.0 + it.standing, sum.1 + it.plan.size()));
        let is_low = standing < (0.1 * size).min(LEAST_STOREY);
        let is_sloped = standing < 0.99 * size
            && layer_at(layers, main.level + 1.7).is_some_and(|it| it.is_sloped);
        // Over any lower space beside it, but within a mansard's knee walls.
        let height = if is_low {
            0.3
        } else if is_sloped {
            0.9
        } else {
            1.7
        };
        let mut inside = |level: f64| {
            layer_at(layers, level + height).map(|it| interiors.of(it)).unwrap_or_default()
        };
        let mut whole = inside(main.level);
        for floor in
            group.iter().filter(|it| (it.level - main.level).abs() > 0.3 && it.standing > 0.0)
        {
            whole = whole.or(&inside(floor.level).and(&floor.plan.grown(INNER_WALL / 2.0)));
        }
        let floored = group.iter().fold(Area::default(), |all, it| it.plan.or(&all));
        let voids =
            voids(fabric, layers, main.level, &whole.less(&floored.closed(0.3)).and(&beneath));
        let plan = whole.less(&voids);
        let kind = match () {
            () if is_low => "low",
            () if is_sloped
                && standing < 0.9 * size
                && !storeys.is_empty()
                && !is_used(fabric, main.level, &whole) =>
            {
                "attic"
            }
            () => "storey",
        };
        let levels = group
            .iter()
            .fold([main.level; 2], |[low, high], it| [low.min(it.level), high.max(it.level)]);
        let top = groups.get(at + 1).map_or(summit, |next| next[0].level);
        let closed = layers.iter().find(|it| {
            it.levels[0] > main.level + 0.3 && it.body.and(&plan).size() < 0.05 * plan.size()
        });
        let top = closed.map_or(top, |it| top.min(it.levels[0]));
        storeys.push(Storey { kind, level: main.level, levels, top, plan, voids });
        beneath = whole;
    }
    mark_roof_houses(&mut storeys, summit);
    storeys.retain(|it| it.plan.size() > if it.kind == "low" { LEAST_STOREY } else { 0.0 });
    storeys
}

/// The holes in a floor that are no stairs: shafts, and the upper parts of high rooms.
fn voids(fabric: &Fabric, layers: &[Layer], level: f64, unfloored: &Area) -> Area {
    let Some(layer) = layer_at(layers, level + 1.0).filter(|_| unfloored.size() > 0.2) else {
        return Area::default();
    };
    let holes = unfloored.wider_than(0.4);
    // Walls that pass through the slab are holes in it too.
    let near = layer
        .air()
        .map(|it| &it.0)
        .chain([&layer.mended])
        .filter(|air| holes.parts().iter().any(|it| it.is_near(air)));
    let holes = near
        .fold(Area::default(), |all, air| air.grown(MARGIN).and(&holes).or(&all))
        .wider_than(0.4);
    let rising = fabric
        .stairs
        .iter()
        .filter(|it| it.levels()[0] < level - 0.3 && it.levels()[1] > level - 2.5);
    let rising =
        Vec::from_iter(rising.map(|it| (fabric.grid.point([it.centre()[0], it.centre()[1]]), it)));
    let mut voids = Vec::new();
    for hole in holes.parts() {
        let around = hole.grown(1.5);
        let stairs = Vec::from_iter(
            rising.iter().filter(|it| around.contains(it.0)).map(|it| fabric.shadow(it.1)),
        );
        let stairs = Area::union(&stairs);
        // In a model with no stairs, a well of a stair's size is one.
        let is_stair_well = fabric.stairs.is_empty()
            && STAIR_WELL.contains(&hole.size())
            && hole.wider_than(3.7).is_empty()
            && !fabric
                .rooms_at(level + 1.0, |kind| kind == Use::Void)
                .any(|it| hole.contains(it.point));
        match () {
            () if is_stair_well => {}
            // The gap between flights counts with them, and a hall that a stair rises in does not.
            () if !stairs.and(hole).is_empty() => {
                voids.push(hole.less(&stairs.closed(1.5)).wider_than(1.8))
            }
            () => voids.push(hole.clone()),
        }
    }
    Area::union(&voids)
}

/// Whether a space under a sloped roof has rooms, doors, or a stair and windows.
fn is_used(fabric: &Fabric, level: f64, plan: &Area) -> bool {
    let rooms = Vec::from_iter(
        fabric
            .rooms_at(level + 0.5, |_| true)
            .filter(|it| plan.contains(it.point) && it.levels[0] > level - 0.6),
    );
    if !rooms.is_empty() {
        return rooms.iter().any(|it| it.kind == Use::Indoor);
    }
    let near = plan.grown(0.8);
    let fillings = || {
        fabric.fillings.iter().filter(|it| {
            (-0.3..1.6).contains(&(it.levels[0] - level)) && near.contains(it.panel.centre)
        })
    };
    let has_stair = fabric.stairs.iter().any(|it| (it.levels()[1] - level).abs() < 0.4);
    fillings().filter(|it| it.is_door).count() > 1 || has_stair && fillings().next().is_some()
}

/// Small storeys at the very top, over a far larger one.
fn mark_roof_houses(storeys: &mut [Storey], summit: f64) {
    let mut beneath = 0.0;
    for storey in storeys {
        let is_small = storey.plan.size() < ROOF_HOUSE.1 * beneath
            && storey.plan.parts().iter().all(|it| it.size() < ROOF_HOUSE.0);
        match storey.kind {
            "storey"
                if is_small
                    && summit - storey.level < 7.5
                    && storey.voids.size() < storey.plan.size() =>
            {
                storey.kind = "roof_house"
            }
            "storey" => beneath = storey.plan.size(),
            _ => {}
        }
    }
}
