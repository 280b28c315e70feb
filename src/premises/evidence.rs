//! A building's units, each by the best evidence there is: the user's word, the model's, a mark that
//! we discover, and last the plan alone.

use rustc_hash::FxHashMap;

use super::corrections::{self, Correction};
use super::house::{House, by_key};
use super::layout::Layout;
use super::tally::Use;
use super::unit::{Kind, Unit};
use super::{discovery, entrances, restarts};
use crate::model::attributes::Attributes;
use crate::text::natural_key;

/// With the correction that put each room where it is.
pub(super) fn units(
    house: &House,
    layout: &Layout,
    attributes: &Attributes,
    corrections: &[Correction],
) -> (Vec<Unit>, Vec<Option<u32>>) {
    let entrances = entrances::groups_of(house, layout);
    let mut units = stated(house, layout);
    let first_inferred = units.len();
    units.extend(discovery::discover(house, layout, &entrances, attributes));
    add_from_plan(house, layout, &mut units, first_inferred);
    add_numbered_shops(house, &mut units);
    for unit in &mut units {
        unit.entrance = unit.rooms.iter().filter_map(|it| house.rooms[*it].entrance.clone()).min();
    }
    entrances::number(&mut units, &entrances);
    label(house, &mut units);
    take_listed(house, &mut units);
    let moved_by = corrections::apply(house, layout, &entrances, corrections, &mut units);
    (units, moved_by)
}

/// A zone is taken at its word. A number may be used again.
fn stated(house: &House, layout: &Layout) -> Vec<Unit> {
    let said = |room: usize| house.rooms[room].stated.as_ref();
    let (zones, numbered): (Vec<_>, Vec<_>) = by_key(house.all(), |room| Some(said(room)?.unit))
        .into_iter()
        .partition(|rooms| said(rooms[0]).is_some_and(|it| it.source == "zone"));
    let groups = zones.into_iter().map(|rooms| vec![rooms]);
    let mut units = Vec::new();
    for namesakes in groups.chain(restarts::split(house, layout, &numbered)) {
        let is_split = namesakes.len() > 1;
        for rooms in namesakes {
            let Some(said) = said(rooms[0]) else { continue };
            let is_shop = is_split && house.tally(&rooms).is_shop();
            units.push(Unit {
                method: is_split.then(|| {
                    "по номерам из модели, но один номер носят несколько не связанных между собой \
                     квартир, и каждая учтена отдельно"
                        .to_owned()
                }),
                zone: (said.source == "zone").then_some(said.unit),
                name: said.name.clone(),
                number: said.number.clone(),
                ..Unit::new(rooms, if is_shop { Kind::Commercial } else { said.kind }, said.source)
            });
        }
    }
    units
}

/// Adds what no mark covers. A room that a discovered mark misses joins the unit around it; one that
/// the model's own word misses is left for the user to see.
fn add_from_plan(house: &House, layout: &Layout, units: &mut Vec<Unit>, first_inferred: usize) {
    let unit_of = owners(house, units);
    for (rooms, kind) in layout.pieces.iter().zip(&layout.kinds) {
        let Some(kind) = *kind else { continue };
        let free = rooms.iter().copied().filter(|room| unit_of[*room].is_none());
        match by_key(rooms.iter().copied(), |room| unit_of[room]).as_slice() {
            [] => {
                let method = match layout.pieces.len() {
                    1 => "по составу помещений: всё здание принято за одно жилище",
                    _ => "по плану: как помещения за одной входной дверью",
                };
                // A shop of one room goes by that room's number.
                let number = house.rooms[rooms[0]].number.clone().filter(|_| rooms.len() == 1);
                let method = Some(method.to_owned());
                units.push(Unit { method, number, ..Unit::new(rooms.clone(), kind, "plan") });
            }
            [marked] => {
                if let Some(unit) = unit_of[marked[0]].filter(|unit| *unit >= first_inferred) {
                    units[unit].rooms.extend(free);
                    units[unit].rooms.sort_unstable();
                }
            }
            _ => {}
        }
    }
}

/// Commercial rooms that nothing else joins, and whose numbers begin with a premise's: «Н1.1» and «Н1.2».
/// A beginning with no letter may be a storey's, and one with no digit says nothing.
fn add_numbered_shops(house: &House, units: &mut Vec<Unit>) {
    let unit_of = owners(house, units);
    let premise = |room: usize| {
        let (start, _) = house.rooms[room].number.as_deref()?.rsplit_once(['.', '-', '/'])?;
        let is_own = start.contains(char::is_alphabetic) && start.contains(char::is_numeric);
        is_own.then_some(start)
    };
    let is_loose = |room: &usize| {
        unit_of[*room].is_none() && matches!(house.usage(*room), Use::Trade | Use::Office)
    };
    let groups = by_key(house.all().filter(is_loose), premise);
    if groups.iter().any(|rooms| rooms.len() > 1) {
        units.extend(groups.into_iter().map(|rooms| Unit {
            number: premise(rooms[0]).map(str::to_owned),
            method: Some("по общему началу номеров их помещений".to_owned()),
            ..Unit::new(rooms, Kind::Commercial, "number")
        }));
    }
}

pub(super) fn owners(house: &House, units: &[Unit]) -> Vec<Option<usize>> {
    let mut unit_of = vec![None; house.rooms.len()];
    for (position, unit) in units.iter().enumerate() {
        unit.rooms.iter().for_each(|room| unit_of[*room] = Some(position));
    }
    unit_of
}

/// Labels do not depend on the user's table, so that its rows can refer to them.
fn label(house: &House, units: &mut [Unit]) {
    units.sort_by_cached_key(|unit| (unit.entrance.as_deref().map(natural_key), unit.rooms[0]));
    let (mut counts, mut namesakes) = (FxHashMap::default(), FxHashMap::default());
    for unit in units.iter_mut() {
        let number = unit.number.get_or_insert_with(|| {
            let count = counts.entry(unit.kind).and_modify(|it| *it += 1).or_insert(1);
            unit.kind.provisional_label(*count)
        });
        *namesakes.entry(natural_key(number)).or_insert(0) += 1;
    }
    let mut taken = FxHashMap::default();
    for unit in units {
        unit.label = unit.number.clone().unwrap_or_default();
        if namesakes[&natural_key(&unit.label)] > 1 {
            let storey = house.rooms[unit.rooms[0]].storey_number.as_deref().unwrap_or("?");
            let place = format!("{} (этаж {storey}", unit.label);
            unit.label =
                match taken.entry(natural_key(&place)).and_modify(|it| *it += 1).or_insert(1) {
                    1 => format!("{place})"),
                    count => format!("{place}, {count})"),
                };
        }
    }
}

/// Moves each room of the user's table to the unit that it names. A unit whose rooms are all there
/// is the user's word.
fn take_listed(house: &House, units: &mut Vec<Unit>) {
    let (supplied, former) =
        (|room: usize| house.rooms[room].supplied.as_ref(), owners(house, units));
    units.iter_mut().for_each(|unit| unit.rooms.retain(|room| supplied(*room).is_none()));
    let mut known: FxHashMap<String, usize> =
        units.iter().map(|unit| natural_key(&unit.label)).zip(0..).collect();
    let label = |room: usize| supplied(room)?.label.as_deref();
    for namesakes in by_key(house.all(), |room| label(room).map(natural_key)) {
        // A room that names no entrance goes with the first that does.
        let entrance = |room: usize| supplied(room)?.entrance.as_deref();
        let first = namesakes.iter().find_map(|room| entrance(*room));
        let key = |room: usize| Some(entrance(room).or(first).map(natural_key));
        for rooms in by_key(namesakes.iter().copied(), key) {
            let text = label(rooms[0]).unwrap_or_default().trim();
            let kind = rooms.iter().find_map(|room| supplied(*room)?.kind);
            let position = known.remove(&natural_key(text)).unwrap_or_else(|| {
                let number = text.split_once(" (").map_or(text, |(number, _)| number);
                let kind = match house.tally(&rooms).is_workplace() {
                    true => Kind::Commercial,
                    false => Kind::Apartment,
                };
                let (number, label) = (Some(number.to_owned()), text.to_owned());
                let mut unit = Unit { number, label, ..Unit::new(Vec::new(), kind, "supplied") };
                rooms
                    .iter()
                    .find_map(|room| former[*room])
                    .inspect(|it| unit.enter_like(&units[*it]));
                units.push(unit);
                units.len() - 1
            });
            let unit = &mut units[position];
            if unit.rooms.is_empty() {
                (unit.source, unit.method) = ("supplied", None);
            }
            if let Some(entrance) = entrance(rooms[0]).or(first) {
                (unit.entrance, unit.is_entrance_inferred) = (Some(entrance.to_owned()), false);
            }
            unit.kind = kind.unwrap_or(unit.kind);
            unit.rooms.extend(rooms);
            unit.rooms.sort_unstable();
        }
    }
    units.retain(|unit| !unit.rooms.is_empty());
}
