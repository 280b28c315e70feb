//! A building cut into level slices, each of which one section stands for.

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::pieces::{Fabric, Piece};
use crate::measure::area::Area;

/// A wall reaches this far up and down into a thin slice, since walls seldom meet slabs exactly.
const OVERREACH: f64 = 0.3;
const THINNEST: f64 = 0.03;
/// Low enough for a loggia's parapet and the opening over it never to share a slice.
const THICKEST: f64 = 1.6;
/// Under a sloped roof.
const STEP: f64 = 0.25;
const MOST_SLICES: usize = 600;
/// Of all distinct sections together. It bounds the time and the memory.
const MOST_CORNERS: usize = 12_000_000;

/// In grown outlines, so its air is smaller by the margin.
#[derive(Default)]
pub(super) struct Section {
    /// All that the bodies cover or surround.
    pub outline: Area,
    /// Each space that they surround, with a point in it.
    pub air: Vec<(Area, [f64; 2])>,
    /// Slabs and roofs.
    pub lying: Area,
}

pub(super) struct Slice {
    pub levels: [f64; 2],
    pub section: Arc<Section>,
    /// The slabs and roofs between its section and the next one up.
    pub cover: Area,
    pub is_sloped: bool,
}

/// The levels where the section changes most: each time the one that would misplace the greatest
/// volume if it were left out.
fn levels(pieces: &[Piece], zero: f64) -> Vec<f64> {
    let mut changes = BTreeMap::<i64, (f64, f64)>::new();
    let mut note = |level: f64, weight: f64| {
        changes.entry((level * 500.0).round() as i64).or_insert((level, 0.0)).1 += weight;
    };
    for piece in pieces {
        let [bottom, top] = piece.levels;
        let steps =
            if piece.is_sloped { ((top - bottom) / STEP).ceil().clamp(4.0, 24.0) } else { 1.0 };
        let weight = if piece.is_upright { 0.3 } else { 1.0 } * piece.weight / steps.sqrt();
        (0..=steps as u32)
            .for_each(|step| note(bottom + (top - bottom) * f64::from(step) / steps, weight));
    }
    let changes = Vec::from_iter(changes.into_values());
    let (Some(&(bottom, _)), Some(&(top, _))) = (changes.first(), changes.last()) else {
        return Vec::new();
    };
    let least = 0.004 * changes.iter().map(|it| it.1).fold(0.0, f64::max);
    let mut levels = vec![bottom, top];
    let mut distances = Vec::from_iter(changes.iter().map(|it| (it.0 - bottom).min(top - it.0)));
    let mut next = Some(zero).filter(|it| bottom + THINNEST < *it && *it < top - THINNEST);
    while levels.len() < (16 + 3 * (top - bottom) as usize).min(MOST_SLICES) {
        if let Some(level) = next {
            levels.push(level);
            distances
                .iter_mut()
                .zip(&changes)
                .for_each(|(own, it)| *own = own.min((it.0 - level).abs()));
        }
        // Beyond a slab's thickness distance adds nothing, or a light level would come before a heavy one near it.
        let losses = changes.iter().zip(&distances).filter(|it| *it.1 >= THINNEST);
        let losses = losses.map(|((level, weight), distance)| {
            (*level, weight * distance.min(0.2), weight * distance)
        });
        next = losses.filter(|it| it.2 > least).max_by(|a, b| a.1.total_cmp(&b.1)).map(|it| it.0);
        if next.is_none() {
            break;
        }
    }
    levels.sort_by(f64::total_cmp);
    let thickest = THICKEST.max((top - bottom) / MOST_SLICES as f64);
    let divided = levels.windows(2).flat_map(|pair| {
        let count = ((pair[1] - pair[0]) / thickest).ceil();
        (0..count as u32).map(move |at| pair[0] + (pair[1] - pair[0]) * f64::from(at) / count)
    });
    divided.chain([top]).collect()
}

/// From the bottom up. `None` if the work would be too great.
pub(super) fn cut(fabric: &Fabric, zero: f64) -> Option<Vec<Slice>> {
    let (levels, grid) = (levels(&fabric.pieces, zero), &fabric.grid);
    let middles = Vec::from_iter(levels.windows(2).map(|pair| f64::midpoint(pair[0], pair[1])));
    let (mut members, mut covers) =
        (vec![Vec::new(); middles.len()], vec![Vec::new(); middles.len()]);
    let first_over = |level: f64| middles.partition_point(|it| *it < level);
    for piece in &fabric.pieces {
        let ([bottom, top], reach) = (piece.levels, if piece.is_upright { OVERREACH } else { 0.0 });
        for at in first_over(bottom - reach)..first_over(top + reach) {
            if (bottom..top).contains(&middles[at])
                || levels[at + 1] - levels[at] <= 1.5 * OVERREACH
            {
                members[at].push(piece);
            }
        }
    }
    for piece in fabric.pieces.iter().chain(&fabric.borrowed).filter(|it| !it.is_upright) {
        let reached = first_over(piece.levels[0]).saturating_sub(1)..first_over(piece.levels[1]);
        covers[reached].iter_mut().for_each(|it| it.push(piece));
    }
    (members.iter().map(Vec::len).sum::<usize>() <= MOST_CORNERS).then_some(())?;
    let sections = |(pieces, level): (&Vec<&Piece>, &f64)| {
        pieces.iter().map(|it| (it.section(*level, grid), it.is_upright)).collect::<Vec<_>>()
    };
    let cuts: Vec<_> = members.par_iter().zip(&middles).map(sections).collect();
    let digest =
        |(area, is_upright): &(Area, bool)| area.digest().rotate_left(u32::from(*is_upright));
    let (distinct, sources) = distinct_of(&cuts, digest);
    let corners =
        distinct.iter().flat_map(|it| it.iter()).flat_map(|it| it.0.rings()).map(Vec::len);
    (corners.sum::<usize>() <= MOST_CORNERS).then_some(())?;
    let section = |cuts: &&Vec<_>| fabric.has_time().then(|| Arc::new(Section::of(cuts)));
    let sections: Vec<_> = distinct.par_iter().map(section).collect::<Option<_>>()?;
    let shadows = |(at, pieces): (usize, &Vec<&Piece>)| {
        let between = [middles[at], middles.get(at + 1).map_or(1e9, |it| *it)];
        pieces.iter().map(|it| it.shadow(between, grid)).collect::<Vec<_>>()
    };
    let shadows: Vec<_> = covers.par_iter().enumerate().map(shadows).collect();
    let (distinct, cover_sources) = distinct_of(&shadows, Area::digest);
    let covers: Vec<_> = distinct.par_iter().map(|it| Area::union(*it)).collect();
    let slice = |at: usize| Slice {
        levels: [levels[at], levels[at + 1]],
        section: sections[sources[at]].clone(),
        cover: covers[cover_sources[at]].clone(),
        is_sloped: members[at].iter().any(|it| it.is_sloped && it.levels[1] - it.levels[0] > 1.0),
    };
    Some((0..middles.len()).map(slice).collect())
}

/// The distinct lists, whatever their order, and which of them each list is.
fn distinct_of<T>(lists: &[Vec<T>], digest: impl Fn(&T) -> u64) -> (Vec<&Vec<T>>, Vec<usize>) {
    let (mut known, mut distinct) = (FxHashMap::default(), Vec::new());
    let sources = lists.iter().map(|list| {
        let mixed = |it: &T| (digest(it) ^ digest(it) >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        *known.entry(list.iter().map(mixed).fold(0, u64::wrapping_add)).or_insert_with(|| {
            distinct.push(list);
            distinct.len() - 1
        })
    });
    let sources = sources.collect();
    (distinct, sources)
}

impl Section {
    fn of(cuts: &[(Area, bool)]) -> Self {
        let lying = Area::union(cuts.iter().filter(|it| !it.1).map(|it| &it.0));
        let mut areas = Vec::from_iter(cuts.iter().filter(|it| it.1).map(|it| &it.0));
        areas.sort_unstable_by_key(|it| it.digest());
        areas.dedup_by_key(|it| it.digest());
        areas.push(&lying);
        let (outline, air) = Area::surrounding(&areas);
        let air =
            air.into_iter().map(|it| (it.point(), it)).map(|(point, it)| (it, point)).collect();
        Self { outline, air, lying }
    }
}
