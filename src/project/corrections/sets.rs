//! The estimator's own rules, as rows of the table `work_sets`.

use std::cell::Cell;

use serde::Deserialize;

use super::edits::Edits;
use crate::error::{Error, Result};
use crate::project::Project;
use crate::project::workspace::{Done, Workspace};
use crate::read::user_table::{Record, Sheet};
use crate::sets::{self, Description, RulePreview, WorkRule, Works};

const TABLE: &str = "work_sets";

/// With no `rule` the old one goes, and with no `old` the rule is new.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct RuleChange {
    old: Option<WorkRule>,
    rule: Option<WorkRule>,
}

fn record(rule: &WorkRule) -> Record {
    let text = |it: &Option<String>| it.as_deref().unwrap_or_default().trim().to_owned();
    let number =
        |it: Option<f64>| it.map(|it| it.to_string().replace('.', ",")).unwrap_or_default();
    vec![
        ("set_name", text(&rule.set_name)),
        ("pick", rule.pick.trim().to_owned()),
        ("name", text(&rule.name)),
        ("split", text(&rule.split)),
        ("section", text(&rule.section)),
        ("norms", text(&rule.norms)),
        ("added", if rule.added { "да" } else { "" }.to_owned()),
        ("unit", text(&rule.unit)),
        ("formula", text(&rule.formula)),
        ("factor", number(rule.factor)),
        ("quantity", number(rule.quantity)),
    ]
}

impl Project {
    pub(crate) fn try_rule(&self, rule: &WorkRule) -> Result<RulePreview> {
        let traits = self.engine.table("work_traits")?;
        sets::preview(rule, &Works::new(&traits, &self.engine.model.attributes)?)
    }

    pub(crate) fn describe_elements(&self, elements: &[u32]) -> Result<Description> {
        let traits = self.engine.table("work_traits")?;
        sets::describe(elements, &Works::new(&traits, &self.engine.model.attributes)?)
    }
}

impl Workspace {
    pub fn change_rule(
        &self,
        revision: &str,
        RuleChange { old, rule }: &RuleChange,
    ) -> Result<Done> {
        /// The first cells of a record are free text, which a file keeps as it was given.
        const TELLING: usize = 6;
        self.change(revision, |snapshot, scratch| {
            if let Some(rule) = rule {
                snapshot.project()?.try_rule(rule)?;
                if rule.added && rule.name.as_ref().is_none_or(|it| it.trim().is_empty()) {
                    return Err(Error::new(
                        "у дополнительной работы должно быть своё наименование",
                    ));
                }
                if [rule.factor, rule.quantity].into_iter().flatten().any(|it| it < 0.0) {
                    return Err(Error::new(
                        "коэффициент и количество не могут быть отрицательными",
                    ));
                }
            }
            let (mut edits, new) = (Edits::new(self), rule.as_ref().map(record));
            match (old.as_ref().map(record), &new) {
                (Some(old), _) => {
                    let (columns, seen) =
                        (Vec::from_iter(old.iter().map(|it| it.0)), Cell::new(false));
                    let is_found = edits.rewrite(TABLE, &columns, |cells| {
                        let is_same = cells.iter().zip(&old).take(TELLING).all(|(a, b)| *a == b.1);
                        if !is_same || seen.replace(true) {
                            return None;
                        }
                        let fresh = new.iter().flatten();
                        cells.iter_mut().zip(fresh).for_each(|(cell, it)| cell.clone_from(&it.1));
                        Some(new.is_some())
                    })?;
                    if !is_found {
                        return Err(Error::new(
                            "это правило записано в загруженной вами книге Excel",
                        )
                        .hint("исправьте его там или нажмите «Править здесь» в «Таблицах»"));
                    }
                }
                (None, Some(new)) => edits.sheet(TABLE)?.prepend(new),
                (None, None) => return Err(Error::new("правило не указано")),
            }
            let title = if new.is_some() {
                "Правило сохранено"
            } else {
                "Правило убрано"
            };
            edits.into_change(title.to_owned(), scratch)
        })
    }

    /// All the rules as one file, less the typed quantities, which are this project's alone.
    pub fn rule_library(&self, project: &Project) -> Result<String> {
        let scratch = self.scratch()?;
        let mut sheet = Sheet::open(&scratch.path().join(TABLE), self.columns(TABLE)?)?;
        for rule in project.rows::<WorkRule>("set_list", &[])? {
            sheet.append(&record(&WorkRule { quantity: None, ..rule }));
        }
        Ok(sheet.text())
    }
}
