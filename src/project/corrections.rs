//! Corrections made in the page, as rows of the user's tables.

use std::collections::HashSet;

use serde::Deserialize;

use super::workspace::{Change, Done, Workspace};
use super::{Project, Row, estimating};
use crate::document::Value;
use crate::error::{Error, Result};
use crate::read::user_table::{Record, with_records};
use crate::text::fold;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "action", rename_all = "snake_case")]
pub(crate) enum Correction {
    /// With `namesakes`, of all rooms with the same names.
    Kind { rooms: Vec<u32>, kind: String, namesakes: bool },
    /// To the unit with this label, which may be a new one; with a blank label, out of any.
    Move { rooms: Vec<u32>, label: String },
    /// A unit's own number and entrance.
    Number { unit: u32, label: String, entrance: String },
    /// Gives each unit that has no number the next free one, by entrance and from the bottom up.
    NumberAll { first: u32 },
    /// The works on one surface of the rooms with this name, else of this kind, else of all.
    Finish { name: String, kind: String, surface: String, works: String },
    /// The norm of a bill's line, by its key.
    Norm { line: String, code: String },
}

fn text(row: &Row, column: &str) -> String {
    Some(&row[column]).filter(|it| **it != Value::Null).map(|it| it.display(0)).unwrap_or_default()
}

impl Workspace {
    pub fn correct(&self, revision: &str, correction: &Correction) -> Result<Done> {
        self.change(revision, |snapshot, scratch| {
            let (title, records) = correction.records(snapshot.project()?, self)?;
            let (table, keys) = match correction {
                Correction::Kind { .. } => ("room_kinds", &["guid"][..]),
                Correction::Finish { name, .. } if !name.is_empty() => ("finishes", &["name"][..]),
                Correction::Finish { .. } => ("finishes", &["kind", "name"][..]),
                Correction::Norm { .. } => ("norm_choices", &["name", "unit", "condition"][..]),
                _ => ("apartments", &["guid", "storey"][..]),
            };
            if records.is_empty() {
                return Err(Error::new("нет помещений, к которым относится эта правка"));
            }
            let path = self.folder.corrected_file(table);
            let before = match path.exists() {
                true => std::fs::read(&path).map_err(|error| Error::io(&path, &error))?,
                false => Vec::new(),
            };
            let after = with_records(&before, self.columns(table)?, keys, &records)
                .map_err(|error| error.in_file(&path))?;
            Change::of_text(title, path, &after, scratch)
        })
    }
}

impl Correction {
    fn records(&self, project: &Project, workspace: &Workspace) -> Result<(String, Vec<Record>)> {
        let all = project.plain_rows("rooms_to_correct", &[])?;
        let with = |column: &'static str, keys: &[u32]| {
            let is_listed = |room: &&Row| {
                room[column].as_number().is_some_and(|it| keys.contains(&(it as u32)))
            };
            all.iter().filter(is_listed).collect::<Vec<_>>()
        };
        let units = || project.plain_rows("units_to_number", &[]);
        let word = |table: &str, kind: &str| {
            let kinds = workspace.columns(table)?.iter().find(|it| it.id == "kind");
            let word = kinds.and_then(|it| it.choices.get(kind)?.first().cloned());
            word.ok_or_else(|| Error::new(format!("нет вида помещений «{kind}»")))
        };
        Ok(match self {
            Self::Finish { name, kind, surface, works } => {
                let kind = if kind.is_empty() { String::new() } else { word("finishes", kind)? };
                let row = vec![("kind", kind), ("name", name.clone())];
                ("Отделка помещений".to_owned(), vec![estimating::finish(row, surface, works)?])
            }
            Self::Norm { line, code } => {
                (format!("Выбор нормы {code}"), estimating::choice(project, line, code)?)
            }
            Self::Kind { rooms, kind, namesakes } => {
                let mut rooms = with("element", rooms);
                if *namesakes {
                    let names: HashSet<String> = rooms.iter().map(|it| text(it, "name")).collect();
                    rooms = all.iter().filter(|it| names.contains(&text(it, "name"))).collect();
                }
                let word = word("room_kinds", kind)?;
                let record = |room: &&Row| {
                    let comment = format!("{} {}", text(room, "number"), text(room, "name"));
                    vec![("guid", text(room, "guid")), ("kind", word.clone()), ("comment", comment)]
                };
                (format!("Вид помещений: {word}"), rooms.iter().map(record).collect())
            }
            Self::Move { rooms, label } => {
                let (units, rooms) = (units()?, with("element", rooms));
                let record = |room: &&Row| {
                    let is_target = |unit: &&Row| {
                        unit["building"] == room["building"] && text(unit, "label") == label.trim()
                    };
                    let kind = units
                        .iter()
                        .find(is_target)
                        .map_or(text(room, "unit_kind"), |it| text(it, "kind"));
                    placed(room, label, &kind)
                };
                ("Перенос помещений".to_owned(), rooms.iter().map(record).collect())
            }
            Self::Number { unit, label, entrance } => {
                let (units, rooms) = (units()?, with("unit", &[*unit]));
                let is_namesake = |other: &Row| {
                    fold(&text(other, "label")) == fold(label)
                        && rooms.iter().any(|room| {
                            room["building"] == other["building"]
                                && text(room, "unit") != text(other, "element")
                        })
                };
                if label.trim().is_empty() || units.iter().any(is_namesake) {
                    return Err(Error::new(format!("номер «{}» пуст или уже занят", label.trim()))
                        .hint(
                            "чтобы объединить две квартиры, перенесите помещения одной в другую",
                        ));
                }
                let record = |room: &&Row| {
                    [
                        placed(room, label, &text(room, "unit_kind")),
                        vec![("entrance", entrance.trim().to_owned())],
                    ]
                    .concat()
                };
                (format!("Номер {}", label.trim()), rooms.iter().map(record).collect())
            }
            Self::NumberAll { first } => {
                let units = units()?;
                let mut taken: HashSet<_> =
                    units.iter().map(|it| (text(it, "building"), text(it, "label"))).collect();
                let mut records = Vec::new();
                for unit in
                    units.iter().filter(|it| it["is_number_provisional"] == Value::Boolean(true))
                {
                    let kind = text(unit, "kind");
                    let (prefix, first) =
                        if kind == "apartment" { ("", u64::from(*first)) } else { ("Н", 1) };
                    let mut labels = (first..).map(|number| format!("{prefix}{number}"));
                    let label = labels
                        .find(|it| taken.insert((text(unit, "building"), it.clone())))
                        .unwrap_or_default();
                    let rooms = with(
                        "unit",
                        &Vec::from_iter(unit["element"].as_number().map(|it| it as u32)),
                    );
                    records.extend(rooms.iter().map(|room| placed(room, &label, &kind)));
                }
                ("Нумерация квартир".to_owned(), records)
            }
        })
    }
}

fn placed(room: &Row, label: &str, kind: &str) -> Record {
    let kind = match kind {
        _ if label.trim().is_empty() => "",
        "commercial" => "коммерческое",
        _ => "квартира",
    };
    vec![
        ("storey", text(room, "storey_name")),
        ("number", text(room, "number")),
        ("name", text(room, "name")),
        ("apartment", label.trim().to_owned()),
        ("kind", kind.to_owned()),
        ("guid", text(room, "guid")),
    ]
}
