//! A document's floor plans, from a query of outlines.

use polars::prelude::DataFrame;

use super::assembly::Assembly;
use crate::document::{Plan, Region};
use crate::error::Result;
use crate::pipeline::engine::Scope;
use crate::pipeline::engine::cells::{column_values, optional_elements, optional_texts};
use crate::pipeline::sql::Query;

const PLAIN_COLOR: u32 = 0xDDDDDD;

impl Assembly<'_> {
    /// A summary has none: each building's own document shows them.
    pub(super) fn plans(&self, scope: Scope) -> Result<Vec<Plan>> {
        let is_summary = self.buildings_in(scope)?.len() > 1;
        let Some(query) = self.pipeline.plans.as_ref().filter(|_| !is_summary) else {
            return Ok(Vec::new());
        };
        let query = Query::inline(self.file, query);
        let frame = self.engine.at(scope).run(query)?;
        let located = |error| query.locate(error, 1);
        let titles = column_values(&frame, "plan").map_err(located)?;
        let mut plans: Vec<Plan> = Vec::new();
        for (title, region) in titles.iter().zip(regions(&frame).map_err(located)?) {
            let title = title.display(0);
            match plans.last_mut().filter(|plan| plan.title == title) {
                Some(plan) => plan.regions.push(region),
                None => plans.push(Plan { title, regions: vec![region] }),
            }
        }
        Ok(plans)
    }
}

/// A region for each row. Only the column `outline` is required.
pub(crate) fn regions(frame: &DataFrame) -> Result<Vec<Region>> {
    let [labels, titles, colors, legends, groups, contours] =
        ["label", "title", "color", "legend", "group_name", "is_contour"]
            .map(|name| optional_texts(frame, name));
    let (labels, titles, colors, legends, groups, contours) =
        (labels?, titles?, colors?, legends?, groups?, contours?);
    let (outlines, elements) = (column_values(frame, "outline")?, optional_elements(frame)?);
    let dimensions = optional_texts(frame, "has_dimensions")?;
    let region = |row: usize| Region {
        element: elements[row],
        outline: outlines[row].display(0),
        label: labels
            .get(row)
            .iter()
            .flat_map(|label| label.split('|'))
            .map(str::to_owned)
            .collect(),
        title: titles.get(row).map(str::to_owned),
        color: colors
            .get(row)
            .and_then(|hex| u32::from_str_radix(hex.trim_start_matches('#'), 16).ok())
            .unwrap_or(PLAIN_COLOR),
        legend: legends.get(row).map(str::to_owned),
        group: groups.get(row).map(str::to_owned),
        is_contour: contours.get(row) == Some("true"),
        has_dimensions: dimensions.get(row) == Some("true"),
    };
    Ok((0..frame.height()).map(region).collect())
}
