//! The estimator's screens: finishes by rooms, and norms by lines.

use serde::{Deserialize, Serialize};

use super::call::{Nothing, Open};
use crate::error::Result;
use crate::project::workspace::Done;

const MOST_FOUND: usize = 40;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Finishes {
    rooms: Vec<RoomGroup>,
    rules: Vec<FinishRule>,
    works: Vec<FinishWork>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct RoomGroup {
    kind: String,
    title: String,
    name: Option<String>,
    rooms: u32,
    floor: Option<f64>,
    wall: Option<f64>,
    ceiling: Option<f64>,
    reveal: Option<f64>,
    skirting: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct FinishRule {
    kind: Option<String>,
    name: Option<String>,
    surface: String,
    works: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct FinishWork {
    name: Option<String>,
    unit: Option<String>,
    amount: Option<f64>,
}

pub(super) fn finishes(open: &Open, _: Nothing) -> Result<Finishes> {
    let project = open.project()?;
    Ok(Finishes {
        rooms: project.rows("finish_room_groups", &[])?,
        rules: project.rows("finish_rule_list", &[])?,
        works: project.rows("finish_work_totals", &[])?,
    })
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct NormLines {
    /// How many are loaded.
    norms: usize,
    lines: Vec<Line>,
    candidates: Vec<Candidate>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Line {
    line_key: String,
    number: u32,
    section_title: Option<String>,
    name: Option<String>,
    unit: String,
    quantity: Option<f64>,
    work_code: Option<String>,
    norm_name: Option<String>,
    norm_unit: Option<String>,
    norm_quantity: Option<f64>,
    lack: Option<String>,
    is_chosen: bool,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Candidate {
    line_key: String,
    #[serde(flatten)]
    norm: Norm,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Norm {
    code: String,
    name: String,
    measure: String,
}

pub(super) fn lines(open: &Open, _: Nothing) -> Result<NormLines> {
    let project = open.project()?;
    Ok(NormLines {
        norms: project.engine.norm_index()?.norms.len(),
        lines: project.rows("norm_lines", &[])?,
        candidates: project.rows("norm_offers", &[])?,
    })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct NormSearch {
    text: String,
    unit: String,
    /// Also in the units that it can be converted to.
    #[cfg_attr(test, ts(optional))]
    converted: Option<bool>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct FoundNorms {
    /// The first of those in the line's unit.
    norms: Vec<Norm>,
    count: usize,
    /// How many were found in other units.
    others: usize,
}

pub(super) fn search(open: &Open, request: NormSearch) -> Result<FoundNorms> {
    let index = open.project()?.engine.norm_index()?;
    let fits = |unit: &str| {
        let is_convertible = [unit, &request.unit].iter().all(|it| ["м2", "м3", "т"].contains(it));
        unit == request.unit || is_convertible && request.converted == Some(true)
    };
    let all = index.search(&request.text).into_iter();
    let (found, others): (Vec<_>, Vec<_>) =
        all.partition(|it| it.unit.as_deref().is_some_and(fits));
    let shown = found.iter().take(MOST_FOUND).map(|it| Norm {
        code: it.code.clone(),
        name: it.name.clone(),
        measure: it.measure.clone(),
    });
    Ok(FoundNorms { norms: shown.collect(), count: found.len(), others: others.len() })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Adoption {
    /// The id of the other project.
    from: String,
}

pub(super) fn adopt(open: &Open, request: Adoption) -> Result<Done> {
    open.workspace.adopt_estimating(&open.revision, &open.server.shelf.folder(&request.from)?)
}
