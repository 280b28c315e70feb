//! The scenarios of ПНСТ 909-2024: their requirements, read from tables into IDS specifications.

mod clashes;
mod data_types;
mod facets;
mod findings;
mod numbers;
mod readiness;
mod rows;

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;

use self::findings::Finding;
use self::numbers::Numbers;
pub(super) use self::numbers::list as listed;
pub(super) use self::readiness::Readiness;
use self::rows::Row;
use super::ids::{self, Cardinality, Requirement, Specification};
use super::review::{Goal, Goals};
use crate::document::{Input, Table};
use crate::error::{Error, Result};
use crate::pipeline::Setup;
use crate::text::suggestion;

/// The chosen scenarios, with each of their requirements once.
pub(crate) struct Scenarios {
    titles: BTreeMap<u32, String>,
    known: Numbers,
    subjects: Vec<Subject>,
    findings: Vec<Finding>,
    /// `None` unless their scenario is chosen.
    pub(super) clashes: Option<Table>,
    /// The user's files that shape the check.
    pub(super) inputs: Vec<Input>,
}

/// One row of `requirement_subjects`, with all that is asked of its objects.
struct Subject {
    id: String,
    specification: Specification,
    /// One for each requirement of the specification.
    demands: Vec<Demand>,
    needed_by: Numbers,
    is_in_every_file: bool,
}

struct Demand {
    /// Its row's position in the table.
    position: usize,
    /// The attribute's title and name.
    label: String,
    /// The title alone.
    title: String,
    /// Of a property: its set, and what its value must be.
    property: Option<(String, String)>,
    hint: String,
    scenarios: Numbers,
}

impl Scenarios {
    /// With none `chosen`, all of them. `given` are the user's tables by name.
    pub fn read(chosen: &[String], setup: &Setup, given: &[(String, PathBuf)]) -> Result<Self> {
        let table = |name| rows::of_table(name, setup, given);
        let mut titles = BTreeMap::new();
        for row in table("check_scenarios")? {
            let number = numbers::number(row.get("number"))
                .ok_or_else(|| row.locate(Error::new("номер сценария должен быть целым числом")))?;
            titles.entry(number).or_insert(row.get("title").to_owned());
        }
        let known: Numbers = titles.keys().copied().collect();
        if !chosen.is_empty() {
            let chosen = numbers::parse(&chosen.join(" "), &known)
                .map_err(|error| error.at("--scenario"))?;
            titles.retain(|number, _| chosen.contains(number));
        }
        if titles.is_empty() {
            return Err(Error::new("не указано ни одного сценария").at("--scenario"));
        }
        let (subjects, findings, inputs) = (Vec::new(), Vec::new(), setup.inputs.clone());
        let mut scenarios = Self { titles, known, subjects, findings, clashes: None, inputs };
        scenarios.add_subjects(table("requirement_subjects")?, &table("requirements")?)?;
        Ok(scenarios)
    }

    fn add_subjects(&mut self, mut subjects: Vec<Row>, requirements: &[Row]) -> Result<()> {
        let of_user = subjects.iter().filter(|row| row.is("is_user"));
        let replaced: HashSet<String> = of_user.map(|row| row.get("id").to_owned()).collect();
        subjects.retain(|row| row.is("is_user") || !replaced.contains(row.get("id")));
        for row in requirements {
            refuse_unknown_subjects(row, &subjects).map_err(|error| row.locate(error))?;
        }
        for row in &subjects {
            let mut subject = self.subject(row).map_err(|error| row.locate(error))?;
            let mut replaced = HashSet::new();
            for (position, required) in requirements.iter().enumerate() {
                if !concerns(required, row) {
                    continue;
                }
                let set = facets::sets(required, row).into_iter().next();
                let key = (set, required.spellings("attribute").first().copied());
                if required.is("is_user") {
                    replaced.insert(key);
                } else if replaced.contains(&key) {
                    continue;
                }
                self.add_demand(&mut subject, row, required, position)
                    .map_err(|error| required.locate(error))?;
            }
            if !(subject.demands.is_empty() && subject.needed_by.is_empty()) {
                self.subjects.push(subject);
            }
        }
        Ok(())
    }

    fn subject(&self, row: &Row) -> Result<Subject> {
        let needed_by = self.chosen_among(row.get("needed_by"))?;
        let specification = Specification {
            name: row.get("title").to_owned(),
            instructions: row.filled("hint").map(str::to_owned),
            cardinality: match needed_by.is_empty() {
                true => Cardinality::Optional,
                false => Cardinality::Required,
            },
            applicability: facets::applicability(row)?,
            requirements: Vec::new(),
        };
        Ok(Subject {
            id: row.get("id").to_owned(),
            specification,
            demands: Vec::new(),
            needed_by,
            is_in_every_file: row.is("in_every_file"),
        })
    }

    fn add_demand(
        &self,
        to: &mut Subject,
        subject: &Row,
        row: &Row,
        position: usize,
    ) -> Result<()> {
        let scenarios = self.chosen_among(row.get("scenarios"))?;
        if scenarios.is_empty() {
            return Ok(());
        }
        let (facet, hint) = facets::demand(row, subject)?;
        let name = row.spellings("attribute")[0];
        let label =
            row.filled("title").map_or(name.to_owned(), |title| format!("{title} ({name})"));
        to.specification.requirements.push(Requirement {
            cardinality: match row.is("optional") && facet.may_be_optional() {
                true => Cardinality::Optional,
                false => Cardinality::Required,
            },
            facet,
            instructions: Some(format!("{label}, для {}. {hint}", numbers::list(&scenarios))),
        });
        let title = row.filled("title").map_or(format!("Свойство «{name}»"), str::to_owned);
        let set = facets::sets(row, subject).into_iter().next();
        let value = data_types::DataType::named(row.get("type"), row.is("optional"))?.title;
        let property = set.map(|set| (set, value.to_string()));
        to.demands.push(Demand { position, label, title, property, hint, scenarios });
        Ok(())
    }

    /// The chosen scenarios among those that a cell lists.
    fn chosen_among(&self, cell: &str) -> Result<Numbers> {
        let mut listed = numbers::parse(cell, &self.known)?;
        listed.retain(|number| self.titles.contains_key(number));
        Ok(listed)
    }

    /// Whether the models must be read with the solids of their services.
    pub fn seeks_clashes(&self) -> bool {
        self.titles.contains_key(&clashes::SCENARIO)
    }

    pub(super) fn goals(&self) -> impl Iterator<Item = (Goal, String)> {
        self.titles.iter().map(|(number, title)| (Goal::Scenario(*number), title.clone()))
    }

    pub(super) fn specifications(&self) -> impl Iterator<Item = &Specification> {
        self.subjects.iter().map(|subject| &subject.specification)
    }

    /// The requirements as an IDS file. Other tools check one file at a time, so it does not insist
    /// on rooms and the like, which may be in another file of the project.
    pub fn to_ids(&self) -> String {
        let exported = self.subjects.iter().filter_map(|subject| {
            let mut specification = subject.specification.clone();
            if !subject.is_in_every_file {
                (specification.cardinality, specification.instructions) =
                    (Cardinality::Optional, None);
            }
            let asks = specification.cardinality == Cardinality::Required
                || !specification.requirements.is_empty();
            asks.then_some(specification)
        });
        let chosen = numbers::list(&self.titles.keys().copied().collect());
        ids::export(&format!("ПНСТ 909-2024: {chosen}"), exported)
    }
}

fn goals(scenarios: &Numbers) -> Goals {
    scenarios.iter().copied().map(Goal::Scenario).collect()
}

fn is_called(subject: &Row, name: &str) -> bool {
    subject.get("id") == name || subject.words("groups").any(|group| group == name)
}

/// A row lists subjects and groups, and after a minus those that it leaves out.
fn concerns(row: &Row, subject: &Row) -> bool {
    let mut excluded = row.words("subjects").filter_map(|word| word.strip_prefix('-'));
    row.words("subjects").any(|name| is_called(subject, name))
        && !excluded.any(|name| is_called(subject, name))
}

fn refuse_unknown_subjects(row: &Row, subjects: &[Row]) -> Result<()> {
    let mut names = row.words("subjects").map(|word| word.trim_start_matches('-'));
    match names.find(|name| !subjects.iter().any(|subject| is_called(subject, name))) {
        Some(name) => {
            Err(Error::new(format!("в таблице requirement_subjects нет объекта «{name}»"))
                .hint(suggestion(name, subjects.iter().map(|subject| subject.get("id")))))
        }
        None => Ok(()),
    }
}
