//! Entrances: the separate groups of stairs and corridors that lead to apartments.

use super::house::{House, by_key, groups};
use super::layout::Layout;
use super::unit::{Kind, PROVISIONAL, Unit};

/// For each room that is common circulation or opens from it, the group. A basement joins all
/// stairs, and so it is left out. Corridors over each other are one, whatever leads between them.
pub(super) fn groups_of(house: &House, layout: &Layout) -> Vec<Option<usize>> {
    let is_in_unit =
        |room: usize| layout.piece_of[room].is_some_and(|it| layout.kinds[it].is_some());
    let is_way = |room: &usize| {
        let is_spare = house.usage(*room).is_circulation() && !is_in_unit(*room);
        house.rooms[*room].is_above && (layout.is_common[*room] || is_spare)
    };
    let ways: Vec<usize> = house.all().filter(is_way).collect();
    let next = |room: usize| house.neighbours(room).chain(house.stacked[room].iter().copied());
    let mut group_of = vec![None; house.rooms.len()];
    for (position, group) in groups(&ways, next).iter().enumerate() {
        for &room in group.iter().filter(|room| layout.is_common[**room]) {
            for other in house.neighbours(room).chain([room]) {
                group_of[other].get_or_insert(position);
            }
        }
    }
    group_of
}

/// Gives the units their entrances, where the model names none. A lone entrance is the first.
pub(super) fn number(units: &mut [Unit], group_of: &[Option<usize>]) {
    if units.iter().any(|unit| unit.entrance.is_some()) {
        return;
    }
    let group = |unit: &Unit| unit.rooms.iter().find_map(|room| group_of[*room]);
    let homes = (0..units.len()).filter(|at| units[*at].kind == Kind::Apartment);
    let mut served: Vec<_> =
        by_key(homes, |at| group(&units[at])).iter().map(|it| group(&units[it[0]])).collect();
    served.sort_unstable();
    for unit in units {
        if let Ok(position) = served.binary_search(&group(unit)) {
            let prefix = if served.len() > 1 { format!("{PROVISIONAL} ") } else { String::new() };
            unit.entrance = Some(format!("{prefix}{}", position + 1));
            unit.is_entrance_inferred = true;
        }
    }
}
