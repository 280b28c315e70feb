//! What some elements give to the lines of the bill.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::call::Open;
use super::elements::keys;
use crate::error::Result;
use crate::pipeline::column_values;
use crate::project::Project;
use crate::values::number;

/// As the bill prints its quantities.
const DECIMALS: u8 = 3;

#[derive(Deserialize)]
pub(super) struct Line {
    number: u32,
    name: String,
    pub unit: String,
    pub quantity: f64,
}

impl Line {
    pub fn title(&self) -> String {
        format!("{}. {}", self.number, self.name)
    }
}

/// A quantity of one line or one material, and so of one unit.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Amount {
    pub title: Option<String>,
    pub quantity: f64,
    pub unit: String,
    /// That of the whole line, if this is only a part of it.
    pub whole: Option<f64>,
}

/// The whole project's bill, element by element.
pub(super) struct Bill {
    /// By their numbers.
    pub lines: BTreeMap<u32, Line>,
    /// The numbers of an element's lines with what it gives to each, its main work first.
    pub shares: IndexMap<u32, Vec<(u32, f64)>>,
}

impl Bill {
    pub fn of(project: &Project) -> Result<Self> {
        let frame = project.engine.named_query("line_shares", &[])?;
        let rows = keys(&frame, "element")?.into_iter().zip(keys(&frame, "number")?);
        let mut shares: IndexMap<u32, Vec<_>> = IndexMap::new();
        for ((element, line), quantity) in rows.zip(column_values(&frame, "quantity")?) {
            if let (Some(element), Some(share)) = (element, line.zip(quantity.as_number())) {
                shares.entry(element).or_default().push(share);
            }
        }
        let lines: Vec<Line> = project.rows("line_totals", &[])?;
        Ok(Self { lines: lines.into_iter().map(|it| (it.number, it)).collect(), shares })
    }

    /// A line is never added to another. Of more than `most` lines, those stay that are the main
    /// work of most elements.
    pub fn takeoff(&self, elements: &[u32], most: usize) -> Takeoff {
        let mut parts: FxHashMap<u32, (usize, Vec<f64>)> = FxHashMap::default();
        let mut unbilled = 0;
        for element in FxHashSet::from_iter(elements) {
            let shares = self.shares.get(element).map_or(&[][..], Vec::as_slice);
            unbilled += usize::from(shares.is_empty());
            for (at, (line, quantity)) in shares.iter().enumerate() {
                let part = parts.entry(*line).or_default();
                part.0 += usize::from(at == 0);
                part.1.push(*quantity);
            }
        }
        let mut parts = Vec::from_iter(parts);
        parts.sort_by_key(|(line, (mains, _))| (usize::MAX - mains, *line));
        let more = parts.split_off(parts.len().min(most)).len();
        parts.sort_by_key(|it| it.0);
        let amount = |(line, (_, quantities)): (u32, (usize, Vec<f64>))| {
            let line = self.lines.get(&line)?;
            let quantity = number::round(number::sum(quantities), DECIMALS);
            Some(Amount {
                title: Some(line.title()),
                quantity,
                unit: line.unit.clone(),
                whole: (quantity != line.quantity).then_some(line.quantity),
            })
        };
        Takeoff { amounts: parts.into_iter().filter_map(amount).collect(), more, unbilled }
    }
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct TakeoffRequest {
    elements: Vec<u32>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Takeoff {
    pub amounts: Vec<Amount>,
    /// How many lines are not among them.
    pub more: usize,
    /// How many of the elements are in no line.
    pub unbilled: usize,
}

pub(super) fn of_chosen(open: &Open, request: TakeoffRequest) -> Result<Takeoff> {
    Ok(Bill::of(open.project()?)?.takeoff(&request.elements, usize::MAX))
}
