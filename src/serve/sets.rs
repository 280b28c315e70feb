//! The screen «Работы»: the bill's lines, and the estimator's own rules for them.

use serde::{Deserialize, Serialize};

use super::call::{Download, Nothing, Open};
use crate::error::Result;
use crate::project::corrections::RuleChange;
use crate::project::workspace::Done;
use crate::sets::{Description, RulePreview, WorkRule};

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct RuledBill {
    lines: Vec<RuledLine>,
    rules: Vec<StoredRule>,
    unmodelled: Vec<UnmodelledWork>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct UnmodelledWork {
    work: String,
    set_name: String,
    title: String,
    section: String,
    name: String,
    unit: String,
    assumption: String,
    row: Option<u32>,
    #[serde(default)]
    sizes: Vec<UnmodelledSize>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct UnmodelledSize {
    work: String,
    title: String,
    about: String,
    usual: f64,
    lowest: f64,
    highest: f64,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct ChosenElements {
    elements: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct RuledLine {
    number: u32,
    section: String,
    name: String,
    short_name: String,
    unit: String,
    quantity: Option<f64>,
    row: Option<u32>,
    pick: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct StoredRule {
    row: u32,
    #[serde(flatten)]
    rule: WorkRule,
    elements: u32,
    found_name: Option<String>,
    found_quantity: Option<f64>,
    found_unit: Option<String>,
}

pub(super) fn bill(open: &Open, _: Nothing) -> Result<RuledBill> {
    let project = open.project()?;
    let mut unmodelled = project.rows::<UnmodelledWork>("implied_list", &[])?;
    let mut sizes = project.rows::<UnmodelledSize>("implied_size_list", &[])?;
    for work in &mut unmodelled {
        work.sizes = sizes.extract_if(.., |it| it.work == work.work).collect();
    }
    let (lines, rules) = (project.rows("set_lines", &[])?, project.rows("set_list", &[])?);
    Ok(RuledBill { lines, rules, unmodelled })
}

pub(super) fn describe(open: &Open, request: ChosenElements) -> Result<Description> {
    open.project()?.describe_elements(&request.elements)
}

pub(super) fn preview(open: &Open, rule: WorkRule) -> Result<RulePreview> {
    open.project()?.try_rule(&rule)
}

pub(super) fn change(open: &Open, request: RuleChange) -> Result<Done> {
    open.workspace.change_rule(&open.revision, &request)
}

pub(super) fn library(open: &Open, _: Nothing) -> Result<Download> {
    let bytes = open.workspace.rule_library(open.project()?)?.into_bytes();
    Ok(Download { name: "Библиотека работ.csv".to_owned(), bytes })
}
