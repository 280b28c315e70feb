//! What has become of the corrections of rooms and of elements.

use serde::{Deserialize, Serialize};

use super::call::{Nothing, Open};
use crate::error::Result;
use crate::project::corrections::ElementCorrection;
use crate::project::workspace::Done;

/// Numbering a large house makes a thousand at once.
const MOST_LISTED: usize = 200;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Corrections {
    holding: usize,
    carried: usize,
    lost: usize,
    listed: Vec<MadeCorrection>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct MadeCorrection {
    key: String,
    state: CorrectionState,
    /// What a lost one needs in order to hold: a `room`, a `unit` or an `element`.
    lacks: Option<String>,
    title: String,
    cause: Option<String>,
    storey: Option<u32>,
    element: Option<u32>,
}

#[derive(Serialize, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
enum CorrectionState {
    Holds,
    Carried,
    Lost,
}

pub(super) fn of_rooms(open: &Open, _: Nothing) -> Result<Corrections> {
    list(open, "correction_list")
}

pub(super) fn of_elements(open: &Open, _: Nothing) -> Result<Corrections> {
    list(open, "element_correction_list")
}

pub(super) fn correct_element(open: &Open, correction: ElementCorrection) -> Result<Done> {
    open.workspace.correct_element(&open.revision, &correction)
}

fn list(open: &Open, query: &str) -> Result<Corrections> {
    let mut listed: Vec<MadeCorrection> = open.project()?.rows(query, &[])?;
    let [holding, carried, lost] =
        [CorrectionState::Holds, CorrectionState::Carried, CorrectionState::Lost]
            .map(|state| listed.iter().filter(|it| it.state == state).count());
    listed.truncate(MOST_LISTED);
    Ok(Corrections { holding, carried, lost, listed })
}
