//! Forms for the project file, made from the definitions of figures and settings.

use indexmap::IndexMap;
use serde::Serialize;

use crate::document::{Status, Value};
use crate::error::Result;
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::project_edits::SETTINGS;
use crate::pipeline::setup::project_file::Owner;
use crate::text::fold;

/// One section of the project file, or one entry of a repeated section.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Group {
    section: String,
    title: String,
    building: Option<String>,
    entry: u32,
    is_repeated: bool,
    questions: Vec<Question>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Question {
    key: String,
    title: String,
    unit: Option<String>,
    kind: Kind,
    choices: Vec<String>,
    /// What the user has given.
    typed: String,
    /// What stands when the user gives nothing.
    otherwise: String,
    status: Option<Status>,
    is_optional: bool,
    note: Option<String>,
}

impl Engine {
    /// What the user may supply for a document.
    pub fn form(&self, document: &str) -> Result<Vec<Group>> {
        let (definitions, file) = (&self.setup.definitions, &self.setup.project_file);
        self.setup.pipeline(document)?;
        let mut groups: IndexMap<_, Group> = IndexMap::new();
        for ((building, _), (first, id)) in self.askable_figures(&[document.to_owned()])? {
            let (section, key) = id.split_once('.').unwrap_or_default();
            let (figure, heading) = (&definitions.figures[id].it, &definitions.sections[section]);
            for entry in 0..file.entries(section) {
                let (scope, owner) = match (entry, building) {
                    (0, None) => (first, Owner::Project),
                    (0, Some(name)) => (first, Owner::Building(fold(name))),
                    _ => (Scope::Entry(entry), Owner::Entry(entry)),
                };
                let (outcome, supplied) = (self.at(scope).outcome(id)?, file.supplied(owner, id));
                let is_derived = supplied.is_none() && outcome.status != Status::Missing;
                let group = groups.entry((building, section, entry)).or_insert(Group {
                    section: section.to_owned(),
                    title: heading.title.clone(),
                    building: building.map(str::to_owned),
                    entry,
                    is_repeated: heading.is_repeated && building.is_none(),
                    questions: Vec::new(),
                });
                group.questions.push(Question {
                    key: key.to_owned(),
                    title: figure.title.clone(),
                    unit: figure.unit.clone(),
                    kind: figure.kind,
                    choices: figure.choices.clone(),
                    typed: supplied.map(as_typed).unwrap_or_default(),
                    otherwise: if is_derived {
                        outcome.value.display(outcome.decimals)
                    } else {
                        String::new()
                    },
                    status: Some(outcome.status),
                    is_optional: figure.optional,
                    note: outcome.note(),
                });
            }
        }
        Ok(groups.into_values().collect())
    }

    pub fn settings_form(&self) -> Result<Group> {
        let (definitions, file) = (&self.setup.definitions, &self.setup.project_file);
        let defaults = crate::pipeline::setup::project_file::ProjectFile::load(None, definitions)?;
        let questions = definitions.settings.iter().map(|(key, setting)| {
            let [own, default] =
                [file, &defaults].map(|it| it.setting(key).map(as_typed).unwrap_or_default());
            Question {
                key: key.to_owned(),
                title: setting.title.clone(),
                unit: None,
                kind: setting.kind,
                choices: setting.choices.clone(),
                typed: if own == default { String::new() } else { own },
                otherwise: default,
                status: None,
                is_optional: true,
                note: None,
            }
        });
        let (title, questions) = ("Настройки расчёта".to_owned(), questions.collect());
        Ok(Group {
            section: SETTINGS.to_owned(),
            title,
            building: None,
            entry: 0,
            is_repeated: false,
            questions,
        })
    }
}

/// With every digit, unlike a document.
fn as_typed(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Number(number) => number.to_string().replace('.', ","),
        other => other.display(0),
    }
}
