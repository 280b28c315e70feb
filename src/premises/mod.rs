//! Rooms to apartments, commercial units and entrances: the table `found_units`. It is a search of
//! a graph, which SQL cannot say. What names and properties mean stays in the views that feed it.

mod anchors;
mod circulation;
mod clues;
mod corrections;
mod discovery;
mod entrances;
mod evidence;
mod house;
mod layout;
mod marks;
mod presumption;
mod restarts;
mod tally;
mod unit;

use polars::prelude::DataFrame;

pub(crate) use self::anchors::found_rooms;
pub(crate) use self::corrections::suits;
use self::house::House;
use self::layout::Layout;
pub(crate) use self::presumption::room_verdicts;
use self::unit::Unit;
pub(crate) use self::unit::is_provisional;
use crate::error::Result;
use crate::model::attributes::Attributes;
use crate::model::columns::{booleans, integers, texts};

struct Row<'a> {
    element: u32,
    is_circulation: bool,
    /// With its key.
    unit: Option<(u32, &'a Unit)>,
    /// Which of its unit's unconnected parts it is in, the largest being 0.
    part: Option<u32>,
    /// The correction that put it where it is.
    moved_by: Option<u32>,
}

/// A row for each row of `clues`.
pub(crate) fn found_units(
    clues: &DataFrame,
    connections: &DataFrame,
    corrections: &DataFrame,
    attributes: &Attributes,
) -> Result<DataFrame> {
    let houses = clues::houses(clues, connections)?;
    let corrections = corrections::read(corrections)?;
    let layouts: Vec<Layout> = houses.iter().map(Layout::new).collect();
    let buildings = || houses.iter().zip(&layouts);
    let units: Vec<_> = buildings()
        .map(|(it, layout)| evidence::units(it, layout, attributes, &corrections))
        .collect();
    let rows: Vec<Row> =
        buildings().zip(&units).flat_map(|((it, layout), units)| rows(it, layout, units)).collect();
    let units = || rows.iter().map(|row| row.unit.map(|(_, unit)| unit));
    Ok(DataFrame::new_infer_height(vec![
        integers("element", rows.iter().map(|row| Some(row.element))),
        booleans("is_circulation", rows.iter().map(|row| Some(row.is_circulation))),
        integers("unit", rows.iter().map(|row| Some(row.unit?.0))),
        integers("part", rows.iter().map(|row| row.part)),
        texts("unit_kind", units().map(|unit| Some(unit?.kind.name()))),
        texts("unit_number", units().map(|unit| unit?.number.as_ref())),
        texts("unit_name", units().map(|unit| unit?.name.as_ref())),
        texts("unit_label", units().map(|unit| Some(&unit?.label))),
        texts("entrance", units().map(|unit| unit?.entrance.as_ref())),
        texts("source", units().map(|unit| Some(unit?.source))),
        texts("method", units().map(|unit| unit?.method.as_ref())),
        booleans(
            "is_number_provisional",
            units().map(|it| it?.number.as_deref().map(is_provisional)),
        ),
        booleans("is_entrance_inferred", units().map(|unit| Some(unit?.is_entrance_inferred))),
        booleans(
            "is_entrance_provisional",
            units().map(|it| it?.entrance.as_deref().map(is_provisional)),
        ),
        integers("moved_by", rows.iter().map(|row| row.moved_by)),
        integers("numbered_by", units().map(|unit| unit?.numbered_by)),
        integers("entered_by", units().map(|unit| unit?.entered_by)),
    ])?)
}

fn rows<'a>(
    house: &House,
    layout: &Layout,
    (units, moved_by): &'a (Vec<Unit>, Vec<Option<u32>>),
) -> Vec<Row<'a>> {
    let row = |room: usize| Row {
        element: house.rooms[room].element,
        is_circulation: layout.is_common[room],
        unit: None,
        part: None,
        moved_by: moved_by[room],
    };
    let mut rows: Vec<Row> = house.all().map(row).collect();
    for unit in units {
        let first = unit.rooms.iter().map(|room| house.rooms[*room].element).min();
        for &room in &unit.rooms {
            (rows[room].unit, rows[room].is_circulation) =
                (unit.zone.or(first).zip(Some(unit)), false);
        }
        // A room with no door at all says nothing about where it belongs.
        let has_way =
            |room: &usize| house.rooms[*room].has_exit || house.neighbours(*room).next().is_some();
        let mut parts = restarts::parts(house, layout, &unit.rooms);
        parts.retain(|rooms| rooms.iter().any(has_way));
        parts.sort_by_key(|rooms| std::cmp::Reverse(rooms.len()));
        for (rooms, part) in parts.iter().zip(0..) {
            rooms.iter().for_each(|room| rows[*room].part = Some(part));
        }
    }
    rows
}
