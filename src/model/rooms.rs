//! Rooms that are derived from walls. They have rows in `shapes`, `connections` and `contacts` as the
//! architect's rooms do, and those are made anew when the user edits them, without the files.

use std::sync::Arc;

use polars::prelude::{Column, DataFrame};
use rustc_hash::FxHashSet;

use super::Model;
use super::columns::{booleans, integers, numbers, repeated_texts, texts};
use super::contacts::Contacts;
use super::derived::Thing;
use super::rows::{Rows, Shape};
use super::sites::Sites;
use crate::error::Result;
use crate::measure::area::Point;
use crate::measure::scene::{Member, Placed, Scene};
use crate::runtime::timings::timed;
use crate::values::number::round;
use crate::values::plan::to_text;

/// The tables in which derived rooms come after other rows, and those that are made anew whole.
const EXTENDED: [&str; 4] = ["shapes", "derived_elements", "derived_bodies", "derived_enclosures"];
const REMADE: [&str; 4] = ["connections", "room_windows", "derived_rooms", "derived_room_edits"];

/// A user's change to the derived rooms of one storey, in the project's coordinates.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct RoomEdit {
    pub id: u32,
    /// By name. Where no storey has the name, `level` finds it.
    pub building: Option<String>,
    pub storey: Option<String>,
    pub level: f64,
    /// Of the room at the first point, when the edit was made.
    pub area: Option<f64>,
    pub action: RoomAction,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum RoomAction {
    /// The room that holds the line's middle.
    Split([Point; 2]),
    Join(Vec<Point>),
    Drop(Point),
}

pub(crate) struct Outcome {
    pub edit: u32,
    /// `applied`, `no_room`, `other_room`, `no_effect` or `apart`.
    pub state: &'static str,
    /// The position of the room that it leaves.
    pub room: Option<usize>,
}

pub(crate) struct Room {
    pub guid: String,
    pub building: u32,
    pub storey: Option<u32>,
    pub number: String,
    pub area: f64,
    /// The mean one.
    pub height: f64,
    pub exposure: Option<&'static str>,
    pub is_edited: bool,
    pub body: Box<Placed>,
}

/// What the walls say of a room, the architect's or a derived one.
pub(crate) struct Enclosure {
    pub element: u32,
    /// How far its outline lies beyond the faces of its walls, on average.
    pub offset: Option<f64>,
    /// `None` where the room is only a part of what its walls enclose.
    pub face_area: Option<f64>,
    /// `loggia`, `balcony` or `terrace`.
    pub exposure: Option<&'static str>,
}

/// An enclosed place that is taken for no room.
pub(crate) struct Void {
    pub building: u32,
    pub storey: Option<u32>,
    /// `shaft`, `closed`, `low` or `omitted`.
    pub reason: &'static str,
    pub area: f64,
    pub outline: Option<String>,
}

pub(crate) trait RoomSource: Send + Sync {
    /// With an outcome for each edit.
    fn rooms(&self, edits: &[RoomEdit]) -> (Vec<Room>, Vec<Outcome>);
}

#[derive(Default)]
pub(crate) struct RoomRows {
    pub rooms: Vec<(u32, Room)>,
    /// Each with the key of its room.
    pub outcomes: Vec<(Outcome, Option<u32>)>,
    pub enclosures: Vec<Enclosure>,
    pub voids: Vec<Void>,
}

/// All that the rooms' rows are made from. Only a model with derived rooms keeps it.
pub(super) struct Basis {
    pub source: Box<dyn RoomSource>,
    pub members: Vec<Member>,
    pub sites: Sites,
    pub glazing: FxHashSet<u32>,
    /// The tables as they are without the rooms.
    pub frames: Vec<(&'static str, DataFrame)>,
}

impl Model {
    pub fn room_edits(&self) -> &[RoomEdit] {
        &self.room_edits
    }

    /// Makes these edits, in order, to the rooms as the walls give them. A folder of tables keeps
    /// those that it was written with.
    pub fn edit_rooms(&mut self, edits: &[RoomEdit]) -> Result<()> {
        match edits == self.room_edits {
            true => Ok(()),
            false => self.place_rooms(edits),
        }
    }

    pub(super) fn place_rooms(&mut self, edits: &[RoomEdit]) -> Result<()> {
        self.room_edits = edits.to_vec();
        let Some(basis) = self.basis.clone() else { return Ok(()) };
        let plain = |name: &str| basis.frames.iter().find(|it| it.0 == name).map(|it| &it.1);
        let first =
            ["elements", "derived_elements"].map(|it| plain(it).map_or(0, DataFrame::height));
        let (rows, members) =
            timed("derived rooms' rows", || basis.rows((first[0] + first[1]) as u32, edits));
        for (name, mut frame) in rows.frames()? {
            if let Some(plain) = plain(name).filter(|_| EXTENDED.contains(&name)) {
                frame = plain.vstack(&frame)?;
                frame.rechunk_mut();
            } else if !REMADE.contains(&name) {
                continue;
            }
            self.frames.iter_mut().filter(|it| it.0 == name).for_each(|it| it.1 = frame.clone());
        }
        self.contacts = Contacts::among(members, basis.sites.clone());
        Ok(())
    }

    /// The rows that `quantities` would have for the derived rooms, under one name.
    pub fn room_measures(&self, name: &str) -> Result<Vec<(u32, f64)>> {
        let column = match name {
            "NetFloorArea" => "area",
            "Height" => "height",
            "NetVolume" => "volume",
            "NetPerimeter" => "perimeter",
            _ => return Ok(Vec::new()),
        };
        let rooms = self.table("derived_rooms")?;
        let rows = rooms.column("element")?.u32()?.iter().zip(rooms.column(column)?.f64()?.iter());
        Ok(rows.filter_map(|(key, value)| key.zip(value)).collect())
    }

    pub(super) fn keep_basis(&mut self, basis: Basis) -> Result<()> {
        self.basis = Some(Arc::new(Basis { frames: self.frames.clone(), ..basis }));
        self.place_rooms(&[])
    }
}

impl Basis {
    /// With all the bodies, the rooms' among them.
    fn rows(&self, first: u32, edits: &[RoomEdit]) -> (Rows, Vec<Member>) {
        let ((rooms, outcomes), mut members) =
            rayon::join(|| self.source.rooms(edits), || self.members.clone());
        let mut rows = Rows::default();
        for (room, element) in rooms.into_iter().zip(first..) {
            let (outline, levels) = (to_text(&room.body.outline), room.body.levels());
            let centre = Some(room.body.centre());
            let shape = Shape { element, levels: Some(levels), centre, ..Shape::default() };
            rows.shapes.push(Shape { outline: outline.clone(), ..shape });
            rows.derived.things.push(Thing {
                element,
                guid: room.guid.clone(),
                kind: "room",
                origin: "walls",
                building: Some(room.building),
                storey: room.storey,
                parent: None,
                levels: Some(levels),
                area: Some(room.area),
                volume: Some(room.area * room.height),
                body: Vec::from_iter(
                    outline.clone().map(|it| ([levels[0], levels[0] + room.height], it)),
                ),
                outline,
            });
            let (face_area, exposure) = (Some(room.area), room.exposure);
            let enclosure = Enclosure { element, offset: Some(0.0), face_area, exposure };
            rows.derived.rooms.enclosures.push(enclosure);
            members.push(Member {
                key: element,
                site: Some(room.building),
                body: room.body.clone(),
            });
            rows.derived.rooms.rooms.push((element, room));
        }
        let keyed = |it: Outcome| {
            let key = it.room.map(|at| first + at as u32);
            (it, key)
        };
        rows.derived.rooms.outcomes = outcomes.into_iter().map(keyed).collect();
        let together = |a, b| self.sites.are_together(a, b);
        let scene = Scene::new(&members, &together);
        (rows.connections, rows.windows) =
            rayon::join(|| scene.connections(), || scene.windows(&|it| self.glazing.contains(&it)));
        (rows, members)
    }
}

fn sizes(name: &str, values: impl Iterator<Item = Option<f64>>) -> Column {
    numbers(name, values.map(|it| Some(round(it?, 6))))
}

impl RoomRows {
    pub(super) fn room_columns(&self) -> Vec<Column> {
        let rows = || self.rooms.iter().map(|it| &it.1);
        let length = |ring: &Vec<Point>| {
            let edges = ring.iter().zip(ring.iter().cycle().skip(1));
            edges.map(|(a, b)| (b[0] - a[0]).hypot(b[1] - a[1])).sum::<f64>()
        };
        vec![
            integers("element", self.rooms.iter().map(|row| Some(row.0))),
            texts("guid", rows().map(|row| Some(&row.guid))),
            integers("building", rows().map(|row| Some(row.building))),
            integers("storey", rows().map(|row| row.storey)),
            texts("number", rows().map(|row| Some(&row.number))),
            sizes("area", rows().map(|row| Some(row.area))),
            sizes("height", rows().map(|row| Some(row.height))),
            sizes("volume", rows().map(|row| Some(row.area * row.height))),
            sizes("perimeter", rows().map(|row| Some(row.body.outline.iter().map(length).sum()))),
            booleans("is_edited", rows().map(|row| Some(row.is_edited))),
        ]
    }

    pub(super) fn outcome_columns(&self) -> Vec<Column> {
        let rows = || self.outcomes.iter();
        vec![
            integers("edit", rows().map(|row| Some(row.0.edit))),
            repeated_texts("state", rows().map(|row| Some(row.0.state))),
            integers("element", rows().map(|row| row.1)),
        ]
    }

    pub(super) fn enclosure_columns(&self) -> Vec<Column> {
        let rows = || self.enclosures.iter();
        vec![
            integers("element", rows().map(|row| Some(row.element))),
            sizes("excess", rows().map(|row| row.offset)),
            sizes("face_area", rows().map(|row| row.face_area)),
            repeated_texts("exposure", rows().map(|row| row.exposure)),
        ]
    }

    pub(super) fn void_columns(&self) -> Vec<Column> {
        let rows = || self.voids.iter();
        vec![
            integers("building", rows().map(|row| Some(row.building))),
            integers("storey", rows().map(|row| row.storey)),
            repeated_texts("reason", rows().map(|row| Some(row.reason))),
            sizes("area", rows().map(|row| Some(row.area))),
            texts("outline", rows().map(|row| row.outline.as_ref())),
        ]
    }
}
