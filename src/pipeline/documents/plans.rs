//! A document's floor plans, from a query of outlines, and the sheets that they are printed on.

use polars::prelude::DataFrame;
use rustc_hash::FxHashMap;

use super::assembly::Assembly;
use crate::document::{Look, Plan, Region, Sheet, Table};
use crate::error::{Error, Result};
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

    /// A sheet whose plan has nothing to draw is left out.
    pub(super) fn sheets(
        &self,
        scope: Scope,
        plans: &[Plan],
        tables: &[Table],
    ) -> Result<Vec<Sheet>> {
        let is_summary = self.buildings_in(scope)?.len() > 1;
        let Some(query) = self.pipeline.sheets.as_ref().filter(|_| !is_summary) else {
            return Ok(Vec::new());
        };
        let query = Query::inline(self.file, query);
        let frame = self.engine.at(scope).run(query)?;
        sheets(&frame, plans, tables).map_err(|error| query.locate(error, 1))
    }
}

fn lines(text: Option<&str>) -> Vec<String> {
    text.iter().flat_map(|it| it.split('|')).map(str::to_owned).collect()
}

fn sheets(frame: &DataFrame, plans: &[Plan], tables: &[Table]) -> Result<Vec<Sheet>> {
    let (titles, own_plans) = (column_values(frame, "title")?, optional_texts(frame, "plan")?);
    let [keys, groups, headings, notes, signatures] =
        ["sheet", "group_name", "heading", "note", "signatures"]
            .map(|it| optional_texts(frame, it));
    let (keys, groups, headings, notes, signatures) =
        (keys?, groups?, headings?, notes?, signatures?);
    let mut rows = FxHashMap::<String, (usize, Vec<usize>)>::default();
    for (place, table) in tables.iter().enumerate() {
        let Some(key) = table.columns.iter().position(|it| it.id == "sheet") else { continue };
        for (at, row) in table.rows.iter().enumerate() {
            let own = rows.entry(row[key].display(0)).or_insert((place, Vec::new()));
            own.1.extend((own.0 == place).then_some(at));
        }
    }
    let places = FxHashMap::from_iter(plans.iter().map(|it| it.title.as_str()).zip(0..));
    let sheet = |row: usize| {
        Some(Sheet {
            title: titles[row].display(0),
            plan: match own_plans.get(row) {
                Some(title) => Some(*places.get(title)?),
                None => None,
            },
            group: groups.get(row).map(str::to_owned),
            heading: lines(headings.get(row)),
            rows: keys.get(row).and_then(|key| rows.get(key)).cloned(),
            notes: lines(notes.get(row)),
            signatures: lines(signatures.get(row)),
        })
    };
    Ok((0..frame.height()).filter_map(sheet).collect())
}

/// A region for each row. Only the column `outline` is required.
pub(crate) fn regions(frame: &DataFrame) -> Result<Vec<Region>> {
    let texts = |name: &str| optional_texts(frame, name);
    let (labels, full_labels, titles) = (texts("label")?, texts("full_label")?, texts("title")?);
    let (colors, legends, groups) = (texts("color")?, texts("legend")?, texts("group_name")?);
    let (looks, contours, dimensions) =
        (texts("look")?, texts("is_contour")?, texts("has_dimensions")?);
    let (outlines, elements) = (column_values(frame, "outline")?, optional_elements(frame)?);
    let look = |row: usize| match looks.get(row) {
        _ if contours.get(row) == Some("true") => Ok(Look::Contour),
        None | Some("area") => Ok(Look::Area),
        Some("cut") => Ok(Look::Cut),
        Some("lines") => Ok(Look::Lines),
        Some("hidden") => Ok(Look::Hidden),
        Some("contour") => Ok(Look::Contour),
        Some(other) => Err(Error::new(format!("в столбце look неизвестное слово «{other}»"))
            .hint("бывают area, cut, lines, contour и hidden")),
    };
    let region = |row: usize| {
        Ok(Region {
            element: elements[row],
            outline: outlines[row].display(0),
            label: lines(labels.get(row)),
            full_label: lines(full_labels.get(row)),
            title: titles.get(row).map(str::to_owned),
            color: colors
                .get(row)
                .and_then(|hex| u32::from_str_radix(hex.trim_start_matches('#'), 16).ok())
                .unwrap_or(PLAIN_COLOR),
            legend: legends.get(row).map(str::to_owned),
            group: groups.get(row).map(str::to_owned),
            look: look(row)?,
            has_dimensions: dimensions.get(row) == Some("true"),
        })
    };
    (0..frame.height()).map(region).collect()
}
