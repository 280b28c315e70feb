//! The view `room_clues` and the table `connections`, as a graph for each building.

use std::collections::BTreeMap;

use polars::prelude::{DataFrame, DataType};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;
use serde::de::value::{Error as NameError, StrDeserializer};

use super::house::{House, Link, Room, Stated, Supplied};
use super::tally::Use;
use super::unit::Kind;
use crate::error::{Error, Result};

pub(super) fn keys(frame: &DataFrame, name: &str) -> Result<Vec<Option<u32>>> {
    Ok(frame.column(name)?.cast(&DataType::UInt32)?.u32()?.iter().collect())
}

pub(super) fn texts(frame: &DataFrame, name: &str) -> Result<Vec<Option<String>>> {
    let column = frame.column(name)?.cast(&DataType::String)?;
    Ok(column.str()?.iter().map(|text| text.map(str::to_owned)).collect())
}

pub(super) fn usage(name: &str) -> Result<Use> {
    Use::deserialize(StrDeserializer::<NameError>::new(name))
        .map_err(|_| Error::new(format!("в room_clues недопустимое значение usage «{name}»")))
}

pub(super) fn houses(clues: &DataFrame, connections: &DataFrame) -> Result<Vec<House>> {
    let mut buildings = BTreeMap::<Option<u32>, Vec<Room>>::new();
    for (building, room) in keys(clues, "building")?.into_iter().zip(rooms(clues)?) {
        buildings.entry(building).or_default().push(room);
    }
    let mut ways = FxHashMap::<u32, Vec<Way>>::default();
    let ends = keys(connections, "room")?.into_iter().zip(keys(connections, "other")?);
    let means = texts(connections, "kind")?.into_iter().zip(keys(connections, "element")?);
    for ((room, other), (kind, element)) in ends.zip(means) {
        let way = Way { other, kind: kind.unwrap_or_default(), element };
        ways.entry(room.unwrap_or_default()).or_default().push(way);
    }
    Ok(buildings.into_values().map(|rooms| link(rooms, &ways)).collect())
}

fn rooms(clues: &DataFrame) -> Result<Vec<Room>> {
    let elevations = clues.column("elevation")?.cast(&DataType::Float64)?;
    let mut rooms: Vec<Room> = (elevations.f64()?.iter())
        .map(|elevation| Room { elevation: elevation.unwrap_or_default(), ..Room::default() })
        .collect();
    let key_columns = ["element", "file", "storey", "is_above", "unit", "is_supplied"];
    let key_columns = key_columns.into_iter().map(|name| keys(clues, name));
    let key_columns = key_columns.collect::<Result<Vec<_>>>()?;
    let text_columns = [
        "number",
        "storey_number",
        "entrance",
        "usage",
        "outline",
        "zones",
        "unit_kind",
        "source",
        "unit_number",
        "unit_name",
        "supplied_label",
        "supplied_kind",
        "supplied_entrance",
    ];
    let text_columns = text_columns.into_iter().map(|name| texts(clues, name));
    let mut text_columns = text_columns.collect::<Result<Vec<_>>>()?;
    for (row, room) in rooms.iter_mut().enumerate() {
        let [element, file, storey, is_above, unit, is_supplied] =
            std::array::from_fn(|column| key_columns[column][row]);
        let [
            number,
            storey_number,
            entrance,
            usage,
            outline,
            zones,
            unit_kind,
            source,
            unit_number,
            unit_name,
            label,
            supplied_kind,
            supplied_entrance,
        ] = std::array::from_fn(|column| text_columns[column][row].take());
        let usage = usage.unwrap_or_default();
        let source = ["zone", "number"].into_iter().find(|it| Some(*it) == source.as_deref());
        *room = Room {
            element: element.unwrap_or_default(),
            file: file.unwrap_or_default(),
            is_above: is_above != Some(0),
            usage: self::usage(&usage)?,
            outline: crate::values::plan::from_text(&outline.unwrap_or_default()),
            zones: zones.iter().flat_map(|list| list.lines()).map(str::to_owned).collect(),
            stated: unit.zip(unit_kind.as_deref().and_then(Kind::named)).map(|(unit, kind)| {
                let source = source.unwrap_or("property");
                Stated { unit, kind, source, number: unit_number, name: unit_name }
            }),
            supplied: (is_supplied == Some(1)).then(|| {
                let kind = supplied_kind.as_deref().and_then(Kind::named);
                Supplied { label, kind, entrance: supplied_entrance }
            }),
            storey,
            number,
            storey_number,
            entrance,
            ..std::mem::take(room)
        };
    }
    // `named_rooms` has no homes yet.
    for (room, home) in rooms.iter_mut().zip(keys(clues, "home").unwrap_or_default()) {
        room.home = home;
    }
    Ok(rooms)
}

struct Way {
    other: Option<u32>,
    kind: String,
    element: Option<u32>,
}

fn link(mut rooms: Vec<Room>, ways: &FxHashMap<u32, Vec<Way>>) -> House {
    let place: FxHashMap<u32, usize> = rooms.iter().map(|room| room.element).zip(0..).collect();
    let (mut links, mut has_stairs) = (FxHashSet::default(), false);
    for at in 0..rooms.len() {
        let own = ways.get(&rooms[at].element).map_or(&[][..], Vec::as_slice);
        let target = |way: &Way| place.get(&way.other?).copied();
        for way in own {
            let is_door = matches!(way.kind.as_str(), "door" | "window");
            let mut alike =
                own.iter().filter(|it| is_door && it.element == way.element).filter_map(target);
            match target(way) {
                // Some exporters leave the rooms of all storeys at one height.
                Some(other)
                    if rooms[other].storey != rooms[at].storey
                        && alike.any(|it| rooms[it].storey == rooms[at].storey) => {}
                Some(other) => {
                    has_stairs |= way.kind == "stair";
                    links.insert((at, other, is_door));
                }
                // Grounds and a storey's area are spaces too, but no rooms.
                None => {
                    let is_exit = way.kind == "door" || way.other.is_none();
                    rooms[at].has_exit |= is_exit && alike.next().is_none();
                }
            }
        }
    }
    let is_mutual = |(at, other, is_door): &&(_, _, _)| links.contains(&(*other, *at, *is_door));
    let mut mutual: Vec<_> = links.iter().filter(is_mutual).collect();
    mutual.sort_unstable();
    for &(at, other, is_door) in mutual {
        rooms[at].links.push(Link { other, is_door });
    }
    House::new(rooms, has_stairs)
}
