//! A building's envelope, and what follows from it. docs/reference/tep.md gives the method.

mod floors;
mod ground;
mod leaks;
mod outdoors;
mod pieces;
mod places;
mod record;
mod roof;
mod slices;
mod sweep;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::floors::Storey;
use self::leaks::Leak;
use self::outdoors::{Footprint, silhouette};
use self::pieces::{EVERYWHERE, Fabric, Use, may_enclose};
use self::places::Surroundings;
pub(super) use self::record::record;
use self::slices::Slice;
use self::sweep::{HEADROOM, Layer};
use super::Options;
use super::buildings::Building;
use super::grid::Grid;
use crate::measure::area::{Area, REACH};
use crate::measure::scene::{Member, Role};
use crate::model::derived::Place;

/// Bodies farther apart on the plan are of different structures, in metres.
const APART: f64 = 4.0;
/// Where less of what the slabs cover is enclosed, the model is a frame with at most its stair cores.
const LEAST_ENCLOSED: f64 = 0.4;
/// Where less of the walls stands in the envelope, it is not the building's.
const LEAST_WITHIN: f64 = 0.5;
/// A smaller thing on a car park is a vent or a stair's exit, and no building. In m².
const LEAST_TOWER: f64 = 60.0;

/// A part of a building that stands on its own, or the car park that several stand on.
struct Block {
    grid: Grid,
    zero: f64,
    ground: (f64, &'static str),
    top: f64,
    walls_within: f64,
    roof_shape: Option<&'static str>,
    body: Vec<([f64; 2], Area)>,
    footprint: Footprint,
    /// Each with its balconies, loggias and terraces.
    storeys: Vec<(Storey, Area)>,
    leaks: Vec<Leak>,
}

pub(super) struct Found {
    /// Or why there are none.
    blocks: Result<Vec<Block>, &'static str>,
    places: Vec<Place>,
}

pub(super) fn find(building: &Building, options: Options) -> Found {
    let attempt = |members: &Vec<&Member>| {
        crate::runtime::panics::catch(|| structure(building, members, options))
            .unwrap_or(Err("failed"))
    };
    let structures = structures(building);
    let results: Vec<_> = structures.par_iter().map(attempt).collect();
    // The largest structure speaks for the building: a shed beside a bare frame gives it no figures.
    let mut blocks = results
        .first()
        .map_or(Err("no_bodies"), |it| it.as_ref().map(|_| Vec::new()).map_err(|it| *it));
    let mut places = Vec::new();
    for (members, result) in structures.iter().zip(results) {
        match (result, &mut blocks) {
            (Ok(found), Ok(blocks)) => {
                blocks.extend(found.0);
                places.extend(found.1);
            }
            _ => places.extend(
                members
                    .iter()
                    .filter(|it| it.body.role != Role::Room)
                    .map(|it| Place { element: it.key, ..Place::default() }),
            ),
        }
    }
    Found { blocks, places }
}

/// The groups of bodies that stand apart on the plan, the largest first.
fn structures<'a>(building: &Building<'a>) -> Vec<Vec<&'a Member>> {
    let cells = |member: &Member| {
        let [xs, ys] =
            member.body.extent().map(|range| range.map(|it| (it / APART).floor() as i64));
        let is_sane = (xs[1] - xs[0]).max(ys[1] - ys[0]) < (1000.0 / APART) as i64;
        (xs[0]..=xs[1])
            .take_while(move |_| is_sane)
            .flat_map(move |x| (ys[0]..=ys[1]).map(move |y| (x, y)))
    };
    let mut owners = FxHashMap::<(i64, i64), Option<usize>>::default();
    building
        .members
        .iter()
        .filter(|it| may_enclose(building, it))
        .flat_map(|it| cells(it))
        .for_each(|it| _ = owners.insert(it, None));
    let mut structures = Vec::<Vec<&Member>>::new();
    for member in &building.members {
        let Some(start) = cells(member).find(|it| owners.contains_key(it)) else { continue };
        let (owner, mut queue) = (owners[&start].unwrap_or(structures.len()), vec![start]);
        while let Some((x, y)) = queue.pop() {
            let is_within_reach =
                ((x - start.0).abs().max((y - start.1).abs()) as f64) * APART < REACH / 4.0;
            if let Some(free @ None) = owners.get_mut(&(x, y)).filter(|_| is_within_reach) {
                *free = Some(owner);
                queue.extend((0..9).map(|at| (x + at % 3 - 1, y + at / 3 - 1)));
            }
        }
        structures.resize_with(structures.len().max(owner + 1), Vec::new);
        structures[owner].push(member);
    }
    structures.sort_by_cached_key(|all| {
        std::cmp::Reverse(all.iter().filter(|it| it.body.role != Role::Other).count())
    });
    structures
}

fn structure(
    building: &Building,
    members: &[&Member],
    options: Options,
) -> Result<(Vec<Block>, Vec<Place>), &'static str> {
    let fabric = Fabric::new(building, members);
    let walls = fabric.pieces.iter().filter(|it| it.is_upright).map(|it| it.levels);
    let rooms = fabric.rooms.iter().filter(|it| it.kind == Use::Indoor).map(|it| it.levels);
    let span = |levels: &mut dyn Iterator<Item = [f64; 2]>| {
        levels.filter(|it| it[1] - it[0] > HEADROOM).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    };
    let [lowest, highest] =
        span(&mut { walls }).or_else(|| span(&mut { rooms })).ok_or("no_walls")?;
    let is_likely = |level: &f64| (lowest - 3.0..highest + 3.0).contains(level);
    // Elevations above the sea put the file's zero far from the building.
    let stated_zero = building.datum.filter(is_likely);
    let zero = stated_zero.unwrap_or(lowest);
    let slices = slices::cut(&fabric, zero).ok_or("too_complex")?;
    let sweep =
        |is_roofless| sweep::sweep(&fabric, &slices, zero, is_roofless).ok_or("too_complex");
    let (mut layers, mut leaks) = sweep(false)?;
    if is_frame(&slices, &layers, zero) {
        return Err("frame");
    }
    let mut within = share_within(&fabric, &layers);
    if within < LEAST_WITHIN {
        (layers, leaks) = sweep(true)?;
        within = share_within(&fabric, &layers);
    }
    (within >= LEAST_WITHIN).then_some(()).ok_or("open")?;
    let outline = silhouette(&layers, EVERYWHERE);
    let exits = ground::exits(&fabric, &layers);
    let found = (building.stated_ground.zip(stated_zero).map(|(it, zero)| (zero + it, "declared")))
        .or_else(|| {
            Some((ground::of_terrain(building, &fabric, &outline).filter(is_likely)?, "terrain"))
        })
        .or_else(|| Some((ground::of_entrances(&fabric, &exits, stated_zero)?, "entrances")));
    // With no zero of the file's, it is the floor that one enters on.
    let zero = stated_zero.unwrap_or_else(|| {
        let floors = floors::storeys(&fabric, &layers).into_iter().map(|it| it.level);
        floors
            .into_iter()
            .find(|it| found.is_none_or(|(ground, _)| *it > ground - 0.5))
            .unwrap_or(zero)
    });
    let ground =
        options.ground_level.map(|it| (zero + it, "supplied")).or(found).unwrap_or((zero, "zero"));
    let plinth = if zero - ground.0 < 2.0 { zero.max(ground.0) } else { ground.0 + 0.7 } + 0.5;
    let around = Surroundings::new(&fabric, &layers, &leaks, ground.0, zero);
    let (places, pitches) = around.places(members);
    let block = |layers: &[Layer]| {
        let own = silhouette(layers, EVERYWHERE);
        let (reach, summit) =
            (own.grown(0.3), layers.iter().rfind(|it| !it.body.is_empty())?.levels[1]);
        let crowns = fabric.pieces.iter().filter(|it| {
            it.levels[0] < summit + 0.1 && it.levels[1] > summit && it.levels[1] < summit + 2.5
        });
        let crowns =
            crowns.filter(|it| !it.shadow(EVERYWHERE, &fabric.grid).and(&reach).is_empty());
        let decks = |storey: Storey| {
            let decks = if storey.kind == "storey" {
                outdoors::decks(&fabric, layers, &exits, &storey, &own, ground.0)
            } else {
                Area::default()
            };
            (storey, decks)
        };
        let is_own = |leak: &&Leak| {
            sweep::layer_at(layers, f64::midpoint(leak.levels[0], leak.levels[1]))
                .is_some_and(|it| it.body.contains(leak.space.point()))
        };
        Some(Block {
            grid: fabric.grid,
            zero,
            ground,
            walls_within: within,
            roof_shape: roof::shape(&pitches, &own),
            top: crowns.map(|it| it.levels[1]).fold(summit, f64::max),
            body: layers.iter().map(|it| (it.levels, it.body.clone())).collect(),
            footprint: outdoors::footprint(&fabric, layers, &exits, plinth, ground.0),
            storeys: floors::storeys(&fabric, layers).into_par_iter().map(decks).collect(),
            leaks: leaks.iter().filter(is_own).cloned().collect(),
        })
    };
    let blocks = divided(&layers, &outline, zero, plinth);
    let blocks: Vec<_> =
        blocks.par_iter().filter_map(|it| block(it)).filter(|it| !it.storeys.is_empty()).collect();
    if blocks.is_empty() { Err("open") } else { Ok((blocks, places)) }
}

/// The share of the high walls, by area, that stand in the body.
fn share_within(fabric: &Fabric, layers: &[Layer]) -> f64 {
    let (mut all, mut within) = (0.0, 0.0);
    for wall in
        fabric.pieces.iter().filter(|it| it.is_upright && it.levels[1] - it.levels[0] > HEADROOM)
    {
        let (size, [x, y, z]) =
            (wall.weight * (wall.levels[1] - wall.levels[0]), wall.body.centre());
        let is_in = |it: &Layer| it.body.grown(0.3).contains(fabric.grid.point([x, y]));
        all += size;
        within += if sweep::layer_at(layers, z).is_some_and(is_in) { size } else { 0.0 };
    }
    if all > 0.0 { within / all } else { 1.0 }
}

/// Whether most of what the upper slabs and the roofs cover is open air.
fn is_frame(slices: &[Slice], layers: &[Layer], zero: f64) -> bool {
    let (mut covered, mut enclosed) = (0.0, 0.0);
    for (slice, layer) in slices.iter().zip(layers).filter(|it| it.0.levels[1] > zero + HEADROOM) {
        let ceiling = slice.cover.less(&slice.section.lying);
        covered += ceiling.size();
        enclosed += ceiling.and(&layer.solid.wider_than(1.6)).size();
    }
    enclosed < LEAST_ENCLOSED * covered
}

/// The layers of each block.
fn divided(layers: &[Layer], outline: &Area, zero: f64, plinth: f64) -> Vec<Vec<Layer>> {
    let above = silhouette(layers, [plinth + 0.7, f64::MAX]);
    let with = |body: &dyn Fn(&Layer) -> Area| {
        Vec::from_iter(layers.iter().map(|it| Layer { body: body(it), ..it.clone() }))
    };
    let mut blocks = Vec::new();
    for whole in outline.parts().iter().filter(|it| it.size() > 3.0) {
        let own = |layer: &Layer| {
            if outline.parts().len() == 1 { layer.body.clone() } else { layer.body.and(whole) }
        };
        let towers = above.keep(|it| it.size() >= LEAST_TOWER && whole.contains(it.point()));
        if towers.parts().len() < 2 {
            blocks.push(with(&own));
            continue;
        }
        let upper = |layer: &Layer, towers: &Area| {
            if layer.middle() > zero { layer.body.and(towers) } else { Area::default() }
        };
        blocks.extend(towers.parts().iter().map(|tower| with(&|layer| upper(layer, tower))));
        blocks.push(with(&|layer| own(layer).less(&upper(layer, &towers))));
    }
    blocks
}
