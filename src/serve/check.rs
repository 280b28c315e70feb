//! The screen «Проверка»: what to change in the models, and the letter that says so to their author.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::call::{Download, Nothing, Open};
use super::documents::Subject;
use super::files::ProjectFile;
use crate::check::{LETTER, Review, Stake, in_brief};
use crate::document::Gap;
use crate::error::Result;
use crate::glossary::plain;
use crate::read::candidates::file_name;
use crate::text::fold;

const STEP: usize = 50;

impl Open<'_> {
    /// Of the scenarios or the IDS file that the subject names, or else of all of both.
    pub fn review(&self, subject: &Subject) -> Result<Arc<Review>> {
        let chosen = Vec::from_iter(subject.scenarios.iter().flatten().map(String::as_str));
        let mut files = self.workspace.folder.requirements();
        files.retain(|it| {
            chosen.is_empty() && subject.ids.as_ref().is_none_or(|own| *own == file_name(it))
        });
        let scenarios = (subject.ids.is_none() || files.is_empty()).then_some(&chosen[..]);
        self.snapshot().review(&format!("{scenarios:?} {files:?}"), |project| {
            project.review(scenarios, &files)
        })
    }
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Scenario {
    number: String,
    title: String,
}

/// What the models can be checked against.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Standards {
    scenarios: Vec<Scenario>,
    files: Vec<ProjectFile>,
}

pub(super) fn standards(open: &Open, _: Nothing) -> Result<Standards> {
    let files = open.files(&open.workspace.folder.requirements());
    Ok(Standards { scenarios: open.project()?.rows("scenario_list", &[])?, files })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct FindingsRequest {
    subject: Subject,
    search: String,
    offset: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Findings {
    count: usize,
    /// How many the search leaves.
    found: usize,
    items: Vec<Finding>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Finding {
    /// Its position in the document, which is its rank.
    gap: usize,
    title: String,
    summary: String,
    /// The titles of what it stands in the way of, and the same in brief.
    blocks: Vec<String>,
    blocks_in_brief: String,
    /// Paragraphs that name classes and properties.
    for_modeller: Vec<String>,
    elements: usize,
}

pub(super) fn findings(open: &Open, request: FindingsRequest) -> Result<Findings> {
    let review = open.review(&request.subject)?;
    let finding = |(gap, (own, stake)): (usize, (&Gap, &Stake))| Finding {
        gap,
        title: plain(&stake.title),
        summary: plain(&stake.summary),
        blocks: stake.goals.iter().map(|it| review.titled(it)).collect(),
        blocks_in_brief: in_brief(&stake.goals),
        for_modeller: [&own.subject, &own.message].into_iter().chain(&own.hint).cloned().collect(),
        elements: own.elements.len(),
    };
    let words = Vec::from_iter(request.search.split_whitespace().map(fold));
    let is_found = |it: &Finding| {
        let texts = [&it.title, &it.summary].into_iter().chain(&it.blocks).chain(&it.for_modeller);
        let texts = Vec::from_iter(texts.map(|it| fold(it)));
        let has_element =
            || review.document().gaps[it.gap].elements.iter().any(|it| it == request.search.trim());
        words.iter().all(|word| texts.iter().any(|it| it.contains(word))) || has_element()
    };
    let found = Vec::from_iter(review.changes().enumerate().map(finding).filter(is_found));
    Ok(Findings {
        count: review.stakes.len(),
        found: found.len(),
        items: found.into_iter().skip(request.offset).take(STEP).collect(),
    })
}

pub(super) fn letter(open: &Open, subject: Subject) -> Result<Download> {
    open.workspace.progress.set_cancelled(false);
    let bytes = open.project()?.letter(&*open.review(&subject)?)?;
    Ok(Download {
        name: format!("{LETTER} — {}.zip", file_name(&open.workspace.folder.path)),
        bytes,
    })
}
