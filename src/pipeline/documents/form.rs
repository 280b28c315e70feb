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
pub(crate) struct Group<'a> {
    section: &'a str,
    title: &'a str,
    building: Option<&'a str>,
    entry: u32,
    is_repeated: bool,
    questions: Vec<Question<'a>>,
}

#[derive(Serialize)]
struct Question<'a> {
    key: &'a str,
    title: &'a str,
    unit: Option<&'a str>,
    kind: Kind,
    choices: &'a [String],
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
    pub fn form(&self, document: &str) -> Result<Vec<Group<'_>>> {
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
                    section,
                    title: &heading.title,
                    building,
                    entry,
                    is_repeated: heading.is_repeated && building.is_none(),
                    questions: Vec::new(),
                });
                group.questions.push(Question {
                    key,
                    title: &figure.title,
                    unit: figure.unit.as_deref(),
                    kind: figure.kind,
                    choices: &figure.choices,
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

    pub fn settings_form(&self) -> Result<Group<'_>> {
        let (definitions, file) = (&self.setup.definitions, &self.setup.project_file);
        let defaults = crate::pipeline::setup::project_file::ProjectFile::load(None, definitions)?;
        let questions = definitions.settings.iter().map(|(key, setting)| {
            let [own, default] =
                [file, &defaults].map(|it| it.setting(key).map(as_typed).unwrap_or_default());
            Question {
                key,
                title: &setting.title,
                unit: None,
                kind: setting.kind,
                choices: &setting.choices,
                typed: if own == default { String::new() } else { own },
                otherwise: default,
                status: None,
                is_optional: true,
                note: None,
            }
        });
        let (title, questions) = ("Настройки расчёта", questions.collect());
        Ok(Group {
            section: SETTINGS,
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
