//! The bill's lines with their prices, and its sections with their drawings.

use serde::{Deserialize, Serialize};

use super::call::{Nothing, Open};
use crate::error::Result;
use crate::project::corrections::BillEntry;
use crate::project::workspace::Done;

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct PricedLine {
    line_key: String,
    number: u32,
    section: String,
    section_title: String,
    /// What is typed for its section.
    drawings: Option<String>,
    name: Option<String>,
    unit: String,
    quantity: Option<f64>,
    /// For one of the line's units.
    price: Option<f64>,
    cost: Option<f64>,
    /// Why it has no price, or where that comes from.
    note: Option<String>,
    /// Precast units take a price in only one of their two lines.
    is_needed: bool,
}

pub(super) fn lines(open: &Open, _: Nothing) -> Result<Vec<PricedLine>> {
    open.project()?.rows("price_lines", &[])
}

pub(super) fn enter(open: &Open, entry: BillEntry) -> Result<Done> {
    open.workspace.enter(&open.revision, &entry)
}
