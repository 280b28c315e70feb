//! A document's gaps, most important first, each with the places where it is mended.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::call::Open;
use super::documents::Subject;
use crate::document::{Field, Gap, NO_DATA, Status};
use crate::error::Result;
use crate::glossary::short;
use crate::remedy::Remedy;

const STEP: usize = 100;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct TodoRequest {
    subject: Subject,
    offset: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Todo {
    count: usize,
    items: Vec<Task>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Task {
    /// Its position in the document.
    gap: usize,
    subject: String,
    message: String,
    advice: Option<String>,
    /// For the modeller.
    details: Option<String>,
    /// Of the user's table that it is about.
    line: Option<u32>,
    is_missing: bool,
    /// Each with the title of its fact, setting or table.
    remedies: Vec<(Remedy, Option<String>)>,
    elements: usize,
}

/// With none, there is nothing to correct on a plan.
fn has_rooms(open: &Open) -> bool {
    let rooms = open.project().and_then(|it| it.query("SELECT element FROM rooms LIMIT 1"));
    rooms.is_ok_and(|it| it.height() > 0)
}

fn task(open: &Open, position: usize, gap: &Gap, is_missing: bool) -> Task {
    let definitions = &open.workspace.built_in.definitions;
    let titled = |remedy: &Remedy| {
        let title = match remedy {
            Remedy::Setting { name } => definitions.settings.get(name).map(|it| &it.title),
            Remedy::Table { name } => definitions.tables.get(name).map(|it| &it.title),
            Remedy::Fact { figure, .. } => definitions.figures.get(figure).map(|it| &it.it.title),
            Remedy::Room | Remedy::Model => None,
        };
        (remedy.clone(), title.map(|it| short(it).to_owned()))
    };
    let mut gap = gap.for_people();
    if gap.remedies.contains(&Remedy::Room) && !has_rooms(open) {
        gap.remedies.retain(|it| matches!(it, Remedy::Fact { .. }));
        gap.remedies.insert(0, Remedy::Model);
    }
    Task {
        gap: position,
        subject: gap.subject.clone(),
        message: gap.message.clone(),
        advice: gap.advice.clone(),
        details: gap.details.clone(),
        line: gap.line,
        is_missing,
        remedies: gap.remedies.iter().map(titled).collect(),
        elements: gap.elements.len(),
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct FileNeeds {
    title: String,
    building: Option<String>,
    items: Vec<Task>,
}

/// What the document's exchange files still need, before anyone asks for one.
pub(super) fn needs(open: &Open, subject: Subject) -> Result<Vec<FileNeeds>> {
    let mut all = Vec::new();
    for document in open.documents(&subject)?.iter() {
        for (title, gaps) in open.project()?.engine.exchange_needs(document)? {
            let items = gaps.iter().map(|it| task(open, 0, it, true)).collect();
            all.push(FileNeeds { title, building: document.building.clone(), items });
        }
    }
    Ok(all)
}

pub(super) fn list(open: &Open, request: TodoRequest) -> Result<Todo> {
    open.with_document(&request.subject, |document| {
        let figures = |keep: fn(&Field) -> bool| -> HashSet<&String> {
            document.fields.iter().filter(|it| keep(it)).map(|it| &it.figure).collect()
        };
        let (all, headlines) = (figures(|_| true), figures(|it| it.is_headline));
        let missing = figures(|it| it.status == Status::Missing);
        let is_about = |gap: &Gap, figures: &HashSet<&String>| {
            let is_listed =
                |it: &Remedy| matches!(it, Remedy::Fact { figure, .. } if figures.contains(figure));
            gap.remedies.iter().any(is_listed)
        };
        // What is wrong in the model changes numbers; a blank line is at least seen to be blank.
        let rank =
            |gap: &Gap| (is_about(gap, &all), !is_about(gap, &headlines), !is_about(gap, &missing));
        let mut gaps: Vec<(usize, &Gap)> = document.gaps.iter().enumerate().collect();
        gaps.sort_by_key(|(_, gap)| rank(gap));
        // Documents share views of gaps, which may name a fact that only another one prints.
        let asked = open.project()?.engine.asked_for(&document.id).unwrap_or_default();
        let task = |(position, gap): &(usize, &Gap)| {
            let is_missing = is_about(gap, &missing) || gap.message.starts_with(NO_DATA);
            let mut task = task(open, *position, gap, is_missing);
            task.remedies.retain(|(it, _)| !matches!(it, Remedy::Fact { figure, .. } if !asked.contains(figure.as_str())));
            if task.remedies.is_empty() {
                task.remedies.push((Remedy::Model, None));
            }
            task
        };
        let items = gaps.iter().skip(request.offset).take(STEP).map(task).collect();
        Ok(Todo { count: gaps.len(), items })
    })
}
