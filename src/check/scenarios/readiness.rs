//! How ready a model is for each scenario, and what the modeller has left to do.

use std::collections::{BTreeSet, HashMap};

use indexmap::{IndexMap, IndexSet};

use super::numbers::{self, Numbers};
use super::{Demand, Scenarios, Subject, goals};
use crate::check::ids::{Failure, Verdict};
use crate::check::report::{reasons, reference};
use crate::check::review::{Property, Stake};
use crate::document::{Column, Gap, Input, Table, Value};

/// How many kinds of object, files or hints one line of the to-do list spells out.
const SHOWN: usize = 4;

pub(in crate::check) struct Readiness {
    pub scenarios: Scenarios,
    /// In the order of the scenarios' specifications.
    pub verdicts: Vec<Verdict>,
}

/// Of the requirements that apply to something in the model, how many all its objects meet.
struct Score {
    met: usize,
    applicable: usize,
}

#[derive(PartialEq, Eq, Hash)]
enum Check<'a> {
    Presence(&'a str),
    Attribute(&'a str, usize),
    Rule(&'a str),
}

/// All failures on one attribute.
#[derive(Default)]
struct Task<'a> {
    title: &'a str,
    /// Of a property: its sets, and what its value must be.
    sets: IndexSet<&'a str>,
    values: IndexSet<&'a str>,
    scenarios: Numbers,
    hints: IndexSet<&'a str>,
    files: BTreeSet<usize>,
    /// By element: the files of a project repeat the building, and subjects' rows may overlap.
    failures: IndexMap<String, (&'a str, &'a Failure)>,
}

impl Readiness {
    fn judged(&self) -> impl Iterator<Item = (&Subject, &Verdict)> {
        self.scenarios.subjects.iter().zip(&self.verdicts)
    }

    fn scores(&self) -> Vec<Score> {
        let mut checks: HashMap<Check, (bool, Numbers)> = HashMap::new();
        let mut record = |check, is_met: bool, scenarios: &Numbers| {
            let entry = checks.entry(check).or_insert((true, Numbers::new()));
            entry.0 &= is_met;
            entry.1.extend(scenarios);
        };
        for (subject, verdict) in self.judged() {
            if !subject.needed_by.is_empty() {
                record(Check::Presence(&subject.id), verdict.applicable > 0, &subject.needed_by);
            }
            let failed: BTreeSet<usize> =
                verdict.failures.iter().filter_map(|failure| failure.requirement).collect();
            // Absent rooms meet none of the requirements on rooms, where rooms are needed.
            let is_absent = verdict.applicable == 0;
            for (at, Demand { position, scenarios, .. }) in subject.demands.iter().enumerate() {
                let check = Check::Attribute(&subject.id, *position);
                match is_absent {
                    true if scenarios.is_disjoint(&subject.needed_by) => {}
                    true => record(check, false, &(scenarios & &subject.needed_by)),
                    false => record(check, !failed.contains(&at), scenarios),
                }
            }
        }
        for finding in &self.scenarios.findings {
            record(Check::Rule(&finding.rule), false, &finding.scenarios);
        }
        let score = |number| {
            let own = checks.values().filter(|(_, scenarios)| scenarios.contains(number));
            Score {
                met: own.clone().filter(|(is_met, _)| *is_met).count(),
                applicable: own.count(),
            }
        };
        self.scenarios.titles.keys().map(score).collect()
    }

    pub fn passes(&self) -> bool {
        self.scores().iter().all(Score::passes)
    }

    /// The scenarios that pass, or those that fail, in words.
    pub fn listed(&self, passes: bool) -> String {
        let scored = self.scenarios.titles.keys().zip(self.scores());
        let chosen: Numbers =
            scored.filter(|(_, score)| score.passes() == passes).map(|(own, _)| *own).collect();
        if chosen.is_empty() { "нет".to_owned() } else { numbers::list(&chosen) }
    }

    pub fn table(&self) -> Table {
        let rows =
            self.scenarios.titles.iter().zip(self.scores()).map(|((number, title), score)| {
                vec![
                    Value::Integer(i64::from(*number)),
                    Value::Text(title.clone()),
                    Value::Boolean(score.passes()),
                    Value::Integer(score.applicable as i64),
                    Value::Integer(score.met as i64),
                    // Rounded down, so that only a ready model shows 100.
                    Value::Integer(
                        (100 * score.met).checked_div(score.applicable).unwrap_or(100) as i64
                    ),
                ]
            });
        Table {
            id: "scenarios".to_owned(),
            title: "Готовность по сценариям".to_owned(),
            note: Some(
                "Учтены требования к тому, что есть в модели или без чего сценарий невозможен. \
                 Требование выполнено, если ему отвечают все объекты."
                    .to_owned(),
            ),
            columns: vec![
                Column::new("number", "№"),
                Column::new("title", "Сценарий"),
                Column::new("passed", "Готова"),
                Column::new("requirements", "Требований"),
                Column::new("met", "Выполнено"),
                Column { unit: Some("%".to_owned()), ..Column::new("share", "Доля") },
            ],
            rows: rows.collect(),
            ..Table::default()
        }
    }

    /// Absent objects, faults of sense, and attributes in the order of their table.
    pub fn to_do(&self, models: &[Input]) -> Vec<(Gap, Stake)> {
        const ABSENT: &str = "Нет в модели или размечено не по стандарту.";
        let change = |gap: Gap, finding: &str, scenarios| {
            let (title, summary, finding) =
                (gap.subject.clone(), finding.to_owned(), finding.to_owned());
            (gap, Stake { goals: goals(scenarios), title, summary, finding, property: None })
        };
        let absent =
            self.judged().filter(|(own, verdict)| verdict.lacks_objects(&own.specification));
        let absent = absent.map(|(subject, _)| {
            let gap = Gap {
                subject: subject.specification.name.clone(),
                message: format!("{ABSENT} Мешает {}.", numbers::list(&subject.needed_by)),
                hint: subject.specification.instructions.clone(),
                ..Gap::default()
            };
            change(gap, ABSENT, &subject.needed_by)
        });
        let findings = self
            .scenarios
            .findings
            .iter()
            .map(|it| change(it.gap.clone(), &it.message, &it.scenarios));
        let tasks = self.tasks(models).into_iter().map(|(label, task)| task.change(label, models));
        absent.chain(findings).chain(tasks).collect()
    }

    fn tasks(&self, models: &[Input]) -> IndexMap<&str, Task<'_>> {
        let mut failed = Vec::new();
        for (subject, verdict) in self.judged() {
            let mut by_demand = vec![Vec::new(); subject.demands.len()];
            for failure in &verdict.failures {
                failure.requirement.iter().for_each(|at| by_demand[*at].push(failure));
            }
            let demands = subject.demands.iter().zip(by_demand).filter(|(_, all)| !all.is_empty());
            failed.extend(demands.map(|(demand, failures)| (subject, demand, failures)));
        }
        failed.sort_by_key(|(_, demand, _)| demand.position);
        let mut tasks: IndexMap<&str, Task> = IndexMap::new();
        for (subject, demand, failures) in failed {
            let task = tasks.entry(&demand.label).or_default();
            task.scenarios.extend(&demand.scenarios);
            task.title = &demand.title;
            task.hints.insert(&demand.hint);
            task.sets.extend(demand.property.iter().map(|it| it.0.as_str()));
            task.values.extend(demand.property.iter().map(|it| it.1.as_str()));
            for failure in failures {
                task.files.insert(failure.object.file);
                let entry = task.failures.entry(reference(models, failure));
                entry.or_insert((&subject.specification.name, failure));
            }
        }
        tasks
    }
}

impl Score {
    fn passes(&self) -> bool {
        self.met == self.applicable
    }
}

impl Task<'_> {
    fn change(self, label: &str, models: &[Input]) -> (Gap, Stake) {
        let mut counts: IndexMap<&str, usize> = IndexMap::new();
        self.failures.values().for_each(|(subject, _)| *counts.entry(subject).or_default() += 1);
        counts.sort_by(|_, a, _, b| b.cmp(a));
        let counts = counts.iter().map(|(subject, count)| format!("{subject} — {count} шт."));
        let failures: Vec<&Failure> = self.failures.values().map(|(_, failure)| *failure).collect();
        let files = self.files.iter().map(|file| models[*file].name.clone());
        let files = match models.len() {
            1 => String::new(),
            _ => format!(" Файлы: {}.", abridged(files, ", ", "и другие")),
        };
        let sets = Vec::from_iter(self.sets.iter().copied()).join(", ");
        let hint = match self.sets.len() {
            // Hints that differ only in the set are told as one.
            count @ 2.. if count == self.hints.len() && self.values.len() == 1 => {
                self.hints[0].replacen(self.sets[0], &format!("своего класса ({sets})"), 1)
            }
            _ => abridged(
                self.hints.iter().map(|it| (*it).to_owned()),
                " ",
                "Так же — у остальных классов.",
            ),
        };
        let (counts, found) = (abridged(counts, "; ", "и другие."), reasons(&failures));
        let finding = format!("{counts} Найдено: {found}.{files}");
        let property = (!self.sets.is_empty()).then(|| Property {
            place: format!("набор {sets}"),
            name: label.to_owned(),
            wanted: Vec::from_iter(self.values).join("; "),
            found,
        });
        let gap = Gap {
            subject: label.to_owned(),
            message: format!("{finding} Мешает {}.", numbers::list(&self.scenarios)),
            hint: Some(hint),
            elements: self.failures.into_keys().collect(),
            ..Gap::default()
        };
        let (title, summary) =
            (self.title.to_owned(), format!("Не заполнено или заполнено неверно. {counts}"));
        (gap, Stake { goals: goals(&self.scenarios), title, summary, finding, property })
    }
}

fn abridged(items: impl ExactSizeIterator<Item = String>, separator: &str, rest: &str) -> String {
    let rest = (items.len() > SHOWN).then(|| rest.to_owned());
    items.take(SHOWN).chain(rest).collect::<Vec<_>>().join(separator)
}
