//! Corrections of single elements. Their tables name an element by its GlobalId alone, and the table
//! `element_anchors` keeps what it was like, for the export that gives it another.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Deserialize;

use super::edits::{Edits, decimal};
use super::natures::Trait;
use crate::document::Value;
use crate::error::{Error, Result};
use crate::pipeline::ELEMENT_ANCHORS;
use crate::project::Project;
use crate::project::workspace::{Change, Done, Workspace};
use crate::read::user_table::Record;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "action", rename_all = "snake_case")]
pub(crate) enum ElementCorrection {
    /// One trait of what the element is, or all of its type are. With no value, we judge again.
    Nature { element: u32, fact: Trait, value: String, of_type: bool },
    /// Undoes one decision of the count.
    Keep { element: u32, cause: String, other: Option<u32> },
    /// Takes back the row of `kept_elements` that has these cells.
    Unkeep { guid: String, other_guid: Option<String> },
    /// Makes what was said of the lost element with this key hold for another.
    Reassign { key: String, element: u32 },
    /// All that was said of the element with this key; with none, of all that are lost.
    Drop { key: Option<String> },
    /// Agrees to the elements that corrections were carried over to.
    Accept,
}

const KEPT: &str = "kept_elements";

#[derive(Deserialize)]
struct Anchor {
    /// The GlobalId by which the user's tables name it, and how that led to it.
    given: Option<String>,
    way: Option<String>,
    element: u32,
    guid: String,
    file_name: String,
    storey_name: Option<String>,
    class: String,
    name: Option<String>,
    type_name: Option<String>,
    namesakes: u32,
    volume: Option<f64>,
    x: Option<f64>,
    y: Option<f64>,
    z: Option<f64>,
}

impl Anchor {
    fn record(&self, given: &str) -> Record {
        let text = |it: &Option<String>| it.clone().unwrap_or_default();
        vec![
            ("guid", given.to_owned()),
            ("last_guid", self.guid.clone()),
            ("file_name", self.file_name.clone()),
            ("storey_name", text(&self.storey_name)),
            ("class", self.class.clone()),
            ("name", text(&self.name)),
            ("type_name", text(&self.type_name)),
            ("namesakes", self.namesakes.to_string()),
            ("volume", decimal(self.volume, 4)),
            ("x", decimal(self.x, 3)),
            ("y", decimal(self.y, 3)),
            ("z", decimal(self.z, 3)),
        ]
    }
}

#[derive(Deserialize)]
struct Named {
    key: String,
    state: String,
}

/// The elements that the user's tables name, and up to two more.
struct Anchors(Vec<Anchor>);

impl Anchors {
    fn of(project: &Project, more: [Option<u32>; 2]) -> Result<Self> {
        let [element, other] = more.map(|it| Value::Integer(it.map_or(-1, i64::from)));
        project.rows("elements_to_anchor", &[("element", element), ("other", other)]).map(Self)
    }

    fn get(&self, element: u32) -> Result<&Anchor> {
        let found = self.0.iter().find(|it| it.element == element);
        found.ok_or_else(|| {
            Error::new("у этого элемента нет GlobalId, и правку не к чему привязать")
        })
    }

    /// Records the element as it is now, and gives the GlobalId by which tables are to name it.
    fn name(&self, edits: &mut Edits, element: u32) -> Result<String> {
        let anchor = self.get(element)?;
        let given = anchor.given.as_ref().unwrap_or(&anchor.guid);
        write(edits, vec![anchor.record(given)]).map(|()| given.clone())
    }

    /// Records as they are now those that were found in one of these ways.
    fn refresh(&self, edits: &mut Edits, ways: &[&str]) -> Result<()> {
        let meant =
            self.0.iter().filter(|it| it.way.as_deref().is_some_and(|it| ways.contains(&it)));
        write(edits, meant.filter_map(|it| Some(it.record(it.given.as_ref()?))).collect())
    }
}

fn write(edits: &mut Edits, records: Vec<Record>) -> Result<()> {
    if !records.is_empty() {
        let sheet = edits.sheet(ELEMENT_ANCHORS)?;
        let guids = BTreeSet::from_iter(records.iter().map(|it| &it[0].1));
        sheet.retain(&["guid"], |cells| !guids.contains(&cells[0]));
        records.iter().for_each(|record| sheet.append(record));
    }
    Ok(())
}

impl Workspace {
    pub fn correct_element(&self, revision: &str, correction: &ElementCorrection) -> Result<Done> {
        self.change(revision, |snapshot, scratch| {
            let (project, mut edits) = (snapshot.project()?, Edits::new(self));
            let title = match correction {
                ElementCorrection::Nature { element, fact, value, of_type } => {
                    let anchors = Anchors::of(project, [Some(*element), None])?;
                    let subject = (*element, &*anchors.name(&mut edits, *element)?);
                    &self.set_trait(
                        project,
                        &mut edits,
                        subject,
                        (*fact, value.trim()),
                        *of_type,
                    )?
                }
                ElementCorrection::Keep { element, cause, other } => {
                    let anchors = Anchors::of(project, [Some(*element), *other])?;
                    let other = other.map(|it| anchors.name(&mut edits, it)).transpose()?;
                    let cause = self.choice_word(KEPT, "cause", cause)?;
                    let title = format!("Отменено решение учёта «{cause}»");
                    let guid = anchors.name(&mut edits, *element)?;
                    let row = vec![
                        ("guid", guid),
                        ("cause", cause),
                        ("other_guid", other.unwrap_or_default()),
                    ];
                    edits.sheet(KEPT)?.append(&row);
                    &{ title }
                }
                ElementCorrection::Unkeep { guid, other_guid } => {
                    let row = [guid.as_str(), other_guid.as_deref().unwrap_or_default()];
                    let remove = |cells: &mut [String]| (*cells == row).then_some(false);
                    if !edits.rewrite(KEPT, &["guid", "other_guid"], remove)? {
                        edits.blame_workbook(KEPT, &format!("с GlobalId {guid}"))?;
                    }
                    "Решение учёта снова действует"
                }
                ElementCorrection::Reassign { key, element } => {
                    let record =
                        Anchors::of(project, [Some(*element), None])?.get(*element)?.record(key);
                    write(&mut edits, vec![record])?;
                    "Правка назначена другому элементу"
                }
                ElementCorrection::Drop { key } => {
                    let all: Vec<Named> = project.rows("element_correction_list", &[])?;
                    let is_meant =
                        |it: &Named| key.as_ref().map_or(it.state == "lost", |key| *key == it.key);
                    let guids = all.into_iter().filter(is_meant).map(|it| it.key).collect();
                    self.drop_rows(project, &mut edits, &guids)?;
                    if key.is_some() {
                        "Правка убрана"
                    } else {
                        "Неприменённые правки убраны"
                    }
                }
                ElementCorrection::Accept => {
                    Anchors::of(project, [None; 2])?.refresh(&mut edits, &["place", "name"])?;
                    "Перенос правок принят"
                }
            };
            edits.into_change(title.to_owned(), scratch)
        })
    }

    fn drop_rows(
        &self,
        project: &Project,
        edits: &mut Edits,
        guids: &BTreeSet<String>,
    ) -> Result<()> {
        let named = &project.engine.setup.named_elements;
        let rows = named.column("guid")?.str()?.iter().zip(named.column("source")?.str()?.iter());
        for (guid, table) in rows.filter_map(|(guid, table)| guid.zip(table)) {
            let declared = self.built_in.definitions.tables.get(table);
            let columns =
                declared.and_then(|it| it.elements.as_ref()).filter(|_| guids.contains(guid));
            if let Some(declared) = columns {
                edits.rename(table, &declared.columns, guid, None)?;
            }
        }
        if project.engine.setup.has_element_anchors() {
            edits.sheet(ELEMENT_ANCHORS)?.retain(&["guid"], |cells| !guids.contains(&cells[0]));
        }
        Ok(())
    }

    /// Before the models change, since rows that were typed in Excel have no anchors yet.
    pub(in crate::project) fn anchor_elements(
        &self,
        project: &Project,
        scratch: &Path,
    ) -> Result<Change> {
        let mut edits = Edits::new(self);
        if project.engine.setup.named_elements.height() > 0 {
            Anchors::of(project, [None; 2])?.refresh(&mut edits, &["guid"])?;
        }
        edits.into_change(String::new(), scratch)
    }
}
