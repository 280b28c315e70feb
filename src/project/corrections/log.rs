//! The table `plan_corrections` as one change rewrites it, and the rows about single rooms in the
//! user's other tables.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use serde::Deserialize;

use super::edits::{Edits, decimal};
use crate::error::Result;
use crate::project::Project;
use crate::project::workspace::{Change, Workspace};
use crate::read::user_table::Record;

pub(super) const TABLE: &str = "plan_corrections";
/// The role of a row that is a point of the plan, and no room.
pub(super) const POINT: &str = "point";

/// With what it is found by in the next export.
#[derive(Deserialize)]
pub(super) struct Room {
    pub element: u32,
    pub guid: Option<String>,
    building_name: Option<String>,
    pub storey_name: Option<String>,
    pub number: Option<String>,
    pub name: Option<String>,
    /// What it is taken for. Rooms that are all called «Помещение» are namesakes only if this agrees.
    pub presumed_name: Option<String>,
    pub area: Option<f64>,
    x: Option<f64>,
    y: Option<f64>,
    z: Option<f64>,
    /// Only of a room that was derived from walls.
    pub outline: Option<String>,
    pub building: Option<u32>,
    pub unit: Option<u32>,
    /// The kind that the user gave to this very room.
    pub own_kind: Option<String>,
    pub rests_on_label: bool,
}

impl Room {
    pub fn centre(&self) -> Option<[f64; 3]> {
        Some([self.x?, self.y?, self.z?])
    }
}

/// A row that is stored already.
#[derive(Deserialize)]
pub(super) struct Stored {
    pub key: String,
    pub state: String,
    pub lacks: Option<String>,
    pub source: String,
    pub correction: Option<u32>,
    pub fact: String,
    pub value: Option<String>,
    pub role: String,
    pub guid: Option<String>,
    pub element: Option<u32>,
}

pub(super) struct Log<'a> {
    workspace: &'a Workspace,
    pub stored: Vec<Stored>,
    last: u32,
    added: Vec<Record>,
    /// Corrections, each with the role whose rows go.
    removed: HashSet<(u32, &'static str)>,
    /// By table and GlobalId: the row's new one, or none for a row that goes.
    renamed: BTreeMap<(String, String), Option<String>>,
}

impl<'a> Log<'a> {
    pub fn open(workspace: &'a Workspace, project: &Project) -> Result<Self> {
        let stored: Vec<Stored> = project.rows("correction_rows", &[])?;
        let last = stored.iter().filter_map(|it| it.correction).max().unwrap_or(0);
        let (added, removed, renamed) = Default::default();
        Ok(Self { workspace, stored, last, added, removed, renamed })
    }

    /// A new correction, about a room, a unit that has these rooms, or both.
    pub fn add(&mut self, fact: &str, value: &str, room: Option<&Room>, unit: &[&Room]) {
        self.last += 1;
        room.iter().for_each(|room| self.add_row(self.last, fact, value, "room", room));
        unit.iter().for_each(|room| self.add_row(self.last, fact, value, "unit", room));
    }

    pub fn add_row(&mut self, id: u32, fact: &str, value: &str, role: &str, room: &Room) {
        let text = |it: &Option<String>| it.clone().unwrap_or_default();
        let number = |it| decimal(it, 2);
        self.added.push(vec![
            ("correction", id.to_string()),
            ("fact", self.word("fact", fact)),
            ("value", value.to_owned()),
            ("role", self.word("role", role)),
            ("building", text(&room.building_name)),
            ("storey", text(&room.storey_name)),
            ("number", text(&room.number)),
            ("name", text(&room.name)),
            ("area", number(room.area)),
            ("x", number(room.x)),
            ("y", number(room.y)),
            ("z", number(room.z)),
            ("guid", text(&room.guid)),
        ]);
    }

    /// A new correction of outlines, by points, each with the room that it lies in.
    pub fn add_points(&mut self, fact: &str, points: &[(&Room, [f64; 2])]) {
        self.last += 1;
        for (room, point) in points {
            self.add_row(self.last, fact, "", POINT, room);
            for (column, value) in self.added.last_mut().into_iter().flatten() {
                if let Some(axis) = ["x", "y"].iter().position(|it| it == column) {
                    *value = decimal(Some(point[axis]), 6);
                }
            }
        }
    }

    fn word(&self, column: &str, choice: &str) -> String {
        self.workspace.choice_word(TABLE, column, choice).unwrap_or_else(|_| choice.to_owned())
    }

    pub fn remove(&mut self, id: u32) {
        self.removed.extend([(id, "room"), (id, "unit")]);
    }

    pub fn remove_rows(&mut self, id: u32, role: &str) {
        self.removed.insert((id, if role == "room" { "room" } else { "unit" }));
    }

    /// For a row of another table. With no room, the row goes.
    pub fn rename(&mut self, row: &Stored, room: Option<&Room>) {
        let new = room.and_then(|it| it.guid.clone());
        self.renamed.extend(row.guid.clone().map(|old| ((row.source.clone(), old), new)));
    }

    pub fn into_change(self, title: String, scratch: &Path) -> Result<Change> {
        let mut edits = Edits::new(self.workspace);
        if !self.added.is_empty() || !self.removed.is_empty() {
            let (sheet, unit) = (edits.sheet(TABLE)?, self.word("role", "unit"));
            self.added.iter().take(1).flatten().for_each(|(id, _)| _ = sheet.place(id));
            sheet.retain(&["correction", "role"], |cells| {
                let role = if cells[1] == unit || cells[1] == "unit" { "unit" } else { "room" };
                cells[0].parse().ok().is_none_or(|id| !self.removed.contains(&(id, role)))
            });
            self.added.iter().for_each(|record| sheet.append(record));
        }
        for ((table, old), new) in &self.renamed {
            edits.rename(table, &["guid"], old, new.as_deref())?;
        }
        edits.into_change(title, scratch)
    }
}
