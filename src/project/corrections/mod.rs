//! Corrections made in the page, as rows of the user's tables.

mod alike;
mod edits;
mod elements;
mod entries;
mod grid;
mod grid_matches;
mod grid_survey;
mod log;
mod natures;
mod outlines;
mod plans;
mod repeats;
mod sets;

use std::path::Path;

use serde::Deserialize;

use self::edits::Edits;
pub(crate) use self::elements::ElementCorrection;
pub(crate) use self::entries::BillEntry;
pub(crate) use self::grid::{RowChange, TableGrid};
use self::log::Log;
pub(super) use self::outlines::room_edits;
use self::plans::Plans;
pub(crate) use self::repeats::AlikePlaces;
pub(crate) use self::sets::RuleChange;
use super::workspace::{Change, Done, Workspace};
use super::{Project, estimating};
use crate::error::{Error, Result};
use crate::read::user_table::Record;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct CorrectionRequest {
    #[serde(flatten)]
    correction: Correction,
    /// In every alike place too.
    everywhere: Option<bool>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "action", rename_all = "snake_case")]
pub(crate) enum Correction {
    /// With `namesakes`, of all rooms with the same names.
    Kind {
        rooms: Vec<u32>,
        kind: String,
        namesakes: bool,
    },
    /// With no unit, out of any.
    Move {
        rooms: Vec<u32>,
        unit: Option<u32>,
    },
    NewUnit {
        rooms: Vec<u32>,
        label: String,
    },
    /// By a line, in the model's coordinates. These three are for rooms derived from walls.
    Split {
        room: u32,
        line: [[f64; 2]; 2],
    },
    Join {
        rooms: Vec<u32>,
    },
    Erase {
        rooms: Vec<u32>,
    },
    /// A unit's own number and entrance. With `neighbours`, the entrance of all that share its one.
    Number {
        unit: u32,
        label: String,
        entrance: String,
        neighbours: bool,
    },
    /// Gives each unit that has no number the next free one, by entrance and from the bottom up.
    NumberAll {
        first: u32,
    },
    /// Makes the lost correction with this key one about these rooms, or their unit.
    Reassign {
        key: String,
        rooms: Vec<u32>,
    },
    /// The correction with this key; with none, all that are lost.
    Drop {
        key: Option<String>,
    },
    /// Agrees to the rooms that corrections were carried over to.
    Accept,
    /// The works on one surface of the rooms with this name, else of this kind, else of all.
    Finish {
        name: String,
        kind: String,
        surface: String,
        works: String,
    },
    /// The norm of a bill's line, by its key.
    Norm {
        line: String,
        code: String,
    },
}

impl Workspace {
    pub fn correct(&self, revision: &str, request: &CorrectionRequest) -> Result<Done> {
        self.change(revision, |snapshot, scratch| match &request.correction {
            Correction::Finish { name, kind, surface, works } => {
                let kind = (!kind.is_empty()).then(|| self.choice_word("finishes", "kind", kind));
                let row =
                    vec![("kind", kind.transpose()?.unwrap_or_default()), ("name", name.clone())];
                let keys = if name.is_empty() { &["kind", "name"][..] } else { &["name"] };
                let records = [estimating::finish(row, surface, works)?];
                self.with_records(
                    "Отделка помещений".to_owned(),
                    "finishes",
                    keys,
                    &records,
                    scratch,
                )
            }
            Correction::Norm { line, code } => {
                let (records, keys) = (
                    estimating::choice(snapshot.project()?, line, code)?,
                    ["name", "unit", "condition"],
                );
                self.with_records(
                    format!("Выбор нормы {code}"),
                    "norm_choices",
                    &keys,
                    &records,
                    scratch,
                )
            }
            _ => self.correct_plans(snapshot.project()?, request, scratch),
        })
    }

    fn correct_plans(
        &self,
        project: &Project,
        CorrectionRequest { correction, everywhere }: &CorrectionRequest,
        scratch: &Path,
    ) -> Result<Change> {
        let (plans, mut log) = (Plans::of(project)?, Log::open(self, project)?);
        plans.pin_labelled_rooms(&mut log);
        let title = match correction {
            Correction::Kind { rooms, kind, namesakes } => {
                let title =
                    format!("Вид помещений: {}", self.choice_word("room_kinds", "kind", kind)?);
                plans.set_kind(&mut log, rooms, kind, *namesakes).map(|()| title)?
            }
            Correction::Move { rooms, unit } => plans.move_rooms(&mut log, rooms, *unit)?,
            Correction::NewUnit { rooms, label } => plans.add_unit(&mut log, rooms, label)?,
            Correction::Split { room, line } => plans.split(&mut log, *room, *line)?,
            Correction::Join { rooms } => plans.join(&mut log, rooms)?,
            Correction::Erase { rooms } => plans.erase(&mut log, rooms)?,
            Correction::Number { unit, label, entrance, neighbours } => {
                plans.label_unit(&mut log, *unit, [label, entrance], *neighbours)?
            }
            Correction::NumberAll { first } => {
                plans.number_all(&mut log, *first);
                "Нумерация квартир".to_owned()
            }
            Correction::Reassign { key, rooms } => plans.reassign(&mut log, key, rooms)?,
            Correction::Drop { key } => {
                let stored = std::mem::take(&mut log.stored);
                for row in stored
                    .iter()
                    .filter(|it| key.as_ref().map_or(it.state == "lost", |key| *key == it.key))
                {
                    match row.correction {
                        Some(id) => log.remove(id),
                        None => log.rename(row, None),
                    }
                }
                if key.is_some() {
                    "Правка убрана"
                } else {
                    "Неприменённые правки убраны"
                }
                .to_owned()
            }
            _ => {
                plans.accept(&mut log);
                "Перенос правок принят".to_owned()
            }
        };
        let repeated = (*everywhere == Some(true)).then(|| correction.repeat(&plans, &mut log));
        let title = match repeated.transpose()? {
            None | Some(0) => title,
            Some(count) => format!("{title}. То же в таких же местах: {count}"),
        };
        log.into_change(title, scratch)
    }

    fn with_records(
        &self,
        title: String,
        table: &str,
        keys: &[&str],
        records: &[Record],
        scratch: &Path,
    ) -> Result<Change> {
        let mut edits = Edits::new(self);
        edits.sheet(table)?.put(keys, records);
        edits.into_change(title, scratch)
    }

    /// How a table spells one of a column's choices.
    fn choice_word(&self, table: &str, column: &str, choice: &str) -> Result<String> {
        let column = self.columns(table)?.iter().find(|it| it.id == column);
        let word = column.and_then(|it| it.choices.get(choice)?.first().cloned());
        word.ok_or_else(|| Error::new(format!("нет значения «{choice}»")))
    }
}
