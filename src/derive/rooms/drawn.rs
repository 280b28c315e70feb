//! The architect's rooms always win: which cells they take, and how they stand to their walls.

use super::fabric::Space;
use super::level::{Cell, index, near};
use crate::model::rooms::Enclosure;

/// On a storey that has rooms, a smaller one was left out on purpose, and so were fewer that adjoin.
const LEAST_LONE: f64 = 6.0;
const LEAST_GROUP: f64 = 10.0;

/// Marks the cells that are not to be derived. `is_closed` says that the storey has rooms whose
/// place is not known.
pub(super) fn yield_to(
    spaces: &[Space],
    cells: &mut [Cell],
    level: f64,
    is_closed: bool,
) -> Vec<Enclosure> {
    let is_here = |it: &&Space| it.levels[0] < level + 1.3 && it.levels[1] > level + 1.0;
    let spaces = Vec::from_iter(spaces.iter().filter(is_here));
    let (index, mut enclosures) = (index(spaces.iter().map(|it| &it.plan)), Vec::new());
    for cell in cells.iter_mut().filter(|it| it.flaw != Some("cavity")) {
        let (size, mut taken) = (cell.plan.size(), 0.0);
        for space in near(&index, cell.plan.extent()).into_iter().map(|at| spaces[at]) {
            let (common, own) = (space.plan.and(&cell.plan).size(), space.plan.size());
            taken += common;
            if cell.flaw.is_none()
                && common > 0.6 * own
                && (space.levels[0] - cell.floor).abs() < 0.8
            {
                // The same room, if no part of either lies far from the other.
                let is_alike = cell.slopes.is_empty() && {
                    (size - own).abs() < 0.005 * own
                        || cell.plan.less(&space.plan.grown(0.35)).size() < 0.01 * size
                            && space.plan.less(&cell.plan.grown(0.35)).size() < 0.01 * size
                };
                enclosures.push(Enclosure {
                    element: space.key,
                    offset: Some((own - size) / cell.plan.perimeter()).filter(|_| is_alike),
                    face_area: is_alike.then_some(size),
                    exposure: cell.exposure,
                });
            }
        }
        if taken > (0.2 * size).min(2.0) || is_closed {
            cell.flaw = Some("drawn");
        }
    }
    if !enclosures.is_empty() || cells.iter().any(|it| it.flaw == Some("drawn")) {
        pass_over_trifles(cells);
    }
    enclosures
}

/// Architects who draw rooms often draw none in a stairwell, a hall, a cupboard or a balcony.
fn pass_over_trifles(cells: &mut [Cell]) {
    let mut is_seen = Vec::from_iter(cells.iter().map(|it| it.flaw.is_some()));
    for first in 0..cells.len() {
        let mut group =
            Vec::from_iter((!std::mem::replace(&mut is_seen[first], true)).then_some(first));
        let mut at = 0;
        while let Some(&cell) = group.get(at) {
            let fresh = cells[cell]
                .neighbours
                .iter()
                .filter(|it| !std::mem::replace(&mut is_seen[**it], true));
            group.extend(fresh);
            at += 1;
        }
        let indoor =
            group.iter().map(|it| &cells[*it]).filter(|it| it.exposure.is_none() && !it.has_stair);
        let (count, size) = indoor.fold((0, 0.0), |sum, it| (sum.0 + 1, sum.1 + it.plan.size()));
        let is_entered = group.iter().any(|it| !cells[*it].neighbours.is_empty());
        let is_hall = group.len() == 1 && cells[first].neighbours.len() > 2;
        if !is_entered || is_hall || size < if count == 1 { LEAST_LONE } else { LEAST_GROUP } {
            group.iter().for_each(|it| cells[*it].flaw = Some("omitted"));
        }
    }
}
