//! Forms for the project file, made from the definitions of figures and settings.

use indexmap::IndexMap;
use serde::Serialize;

use crate::document::{Status, Value};
use crate::error::Result;
use crate::pipeline::engine::cells::column_values;
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::setup::definitions::{Setting, range_in_words};
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::project_edits::SETTINGS;
use crate::pipeline::setup::project_file::{Owner, ProjectFile};
use crate::pipeline::sql::Query;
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
    /// All that it takes: values with their titles.
    choices: Vec<(String, String)>,
    /// Whether a pattern may be typed in place of a choice.
    is_pattern: bool,
    /// Some of what it takes.
    offers: Vec<String>,
    /// What it takes, in words.
    expected: Option<String>,
    /// Where its limits come from.
    sources: Option<String>,
    /// Of a setting's effect.
    example: Option<String>,
    /// What is wrong with the value that the file holds.
    fault: Option<String>,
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
                let (listed, offers): (Vec<_>, _) =
                    figure.domains.choices().cloned().partition(|_| figure.domains.is_list());
                let choices = figure.choices.iter().cloned().chain(listed);
                group.questions.push(Question {
                    key: key.to_owned(),
                    title: figure.title.clone(),
                    unit: figure.unit.clone(),
                    kind: figure.kind,
                    choices: choices.map(|it| (it.clone(), it)).collect(),
                    is_pattern: false,
                    offers,
                    expected: figure.domains.expected(figure.kind),
                    sources: figure.domains.sources(),
                    example: None,
                    fault: supplied.and_then(|it| figure.domains.fault(it, figure.kind)),
                    typed: supplied.map(as_typed).unwrap_or_default(),
                    otherwise: if is_derived {
                        outcome.value.grouped(outcome.decimals)
                    } else {
                        String::new()
                    },
                    status: Some(outcome.status),
                    is_optional: figure.optional,
                    note: outcome.note().as_deref().map(crate::glossary::plain),
                });
            }
        }
        Ok(groups.into_values().collect())
    }

    /// By what they affect.
    pub fn settings_form(&self) -> Result<Vec<Group>> {
        let (definitions, file) = (&self.setup.definitions, &self.setup.project_file);
        let defaults = ProjectFile::load(None, definitions)?;
        let mut groups: IndexMap<_, Group> = IndexMap::new();
        for (key, setting) in &definitions.settings {
            let [own, default] =
                [file, &defaults].map(|it| it.setting(key).map(as_typed).unwrap_or_default());
            let group = groups.entry(&setting.group).or_insert_with(|| Group {
                section: SETTINGS.to_owned(),
                title: setting.group.clone(),
                building: None,
                entry: 0,
                is_repeated: false,
                questions: Vec::new(),
            });
            let untitled = setting.choices.iter().filter(|it| !setting.titles.contains_key(*it));
            let values = setting.titles.keys().chain(untitled);
            group.questions.push(Question {
                key: key.to_owned(),
                title: setting.title.clone(),
                unit: setting.unit.clone(),
                kind: setting.kind,
                choices: values.map(|it| (it.clone(), setting.worded(it).to_owned())).collect(),
                is_pattern: setting.is_pattern,
                offers: self.offers(setting)?,
                expected: setting.range.map(range_in_words),
                sources: None,
                example: setting.example.clone(),
                fault: setting.fault(&own),
                typed: if file.is_set(key) { own } else { String::new() },
                otherwise: setting.unset.as_deref().unwrap_or(setting.worded(&default)).to_owned(),
                status: None,
                is_optional: true,
                note: None,
            });
        }
        Ok(groups.into_values().collect())
    }

    fn offers(&self, setting: &Setting) -> Result<Vec<String>> {
        let Some(offers) = &setting.offers else { return Ok(Vec::new()) };
        let query = Query::inline(self.setup.definitions.file(offers), &offers.it);
        let values = column_values(&self.at(Scope::Project).run(query)?, "value");
        let values = values.map_err(|error| query.locate(error, 1))?;
        Ok(values.iter().map(as_typed).filter(|it| !it.is_empty()).collect())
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
