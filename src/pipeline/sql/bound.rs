//! Our SQL functions that look into the model or a mapping table.

use std::cell::LazyCell;
use std::sync::{Arc, OnceLock};

use polars::prelude::*;
use polars::sql::FunctionOptions;

use super::registry::Registry;
use crate::error::Result;
use crate::model::columns::{integers, texts};
use crate::pipeline::engine::cells::table_column;
use crate::pipeline::engine::facts::{Facts, Side};
use crate::text::pattern::{Pattern, Subject};
use crate::text::{fold, spelled_out};

/// Binds a function of an element to the first of several keys that the element has.
pub(super) fn bind_fact(
    registry: &mut Registry,
    name: &str,
    side: Side,
    mut keys: Vec<Arc<Facts>>,
) -> Result<()> {
    let (mut values, mut starts) = (keys[0].values(side).clear(), Vec::new());
    keys.retain(|facts| !facts.values(side).is_empty());
    for facts in &keys {
        starts.push(values.len() as u32);
        values.append(facts.values(side))?;
    }
    let (output, values) = (values.dtype().clone(), values.rechunk());
    registry.add_whole(name, output, FunctionOptions::elementwise(), move |columns, height| {
        if keys.is_empty() {
            return Ok(Column::full_null(PlSmallStr::EMPTY, height, values.dtype()));
        }
        let place = |element: Option<u32>| {
            keys.iter().zip(&starts).find_map(|(facts, start)| Some(start + facts.place(element?)?))
        };
        let elements = columns[0].strict_cast(&DataType::UInt32)?;
        values.take(integers("", elements.u32()?.iter().map(place)).u32()?)
    });
    Ok(())
}

fn text_column(table: &DataFrame, name: &str) -> Result<StringChunked> {
    Ok(table_column(table, name)?.cast(&DataType::String)?.str()?.clone())
}

/// Binds a function that spells out a text's abbreviations to a column of words.
pub(super) fn bind_words(
    registry: &mut Registry,
    name: &str,
    table: &DataFrame,
    words: &str,
) -> Result<()> {
    let words = Vec::from_iter(text_column(table, words)?.iter().flatten().map(fold));
    registry.add(name, DataType::String, move |arguments| {
        Ok(texts("", arguments.map_text(|text| Some(spelled_out(text, &words)))?))
    });
    Ok(())
}

/// Binds a function of texts to a column of the first row whose patterns they all match.
/// An empty cell matches anything, but a row with no pattern at all matches nothing.
pub(super) fn bind_lookup(
    registry: &mut Registry,
    name: &str,
    table: &DataFrame,
    result: &str,
    by: &[String],
    noted: Option<super::FoundRows>,
) -> Result<()> {
    let (result, height) = (table_column(table, result)?.clone(), table.height());
    let by = by.iter().map(|name| text_column(table, name)).collect::<Result<Vec<_>>>()?;
    let rules = OnceLock::new();
    registry.add(name, result.dtype().clone(), move |arguments| {
        // Each row's patterns, with the places of their texts. Many queries have no row to match.
        let rule = |row| {
            let cells = by.iter().map(|column| column.get(row)).enumerate();
            Vec::from_iter(cells.filter_map(|(at, cell)| Some((at, Pattern::new(cell?)))))
        };
        let inputs = arguments.all_texts()?;
        let first_match = |row: usize| {
            // Only a text that some rule looks at is folded.
            let subjects = Vec::from_iter(
                inputs.iter().map(|it| LazyCell::new(move || it.get(row).map(Subject::new))),
            );
            let holds = |(at, pattern): &(usize, Pattern)| {
                subjects[*at].as_ref().is_some_and(|subject| pattern.matches(subject))
            };
            let rules = rules.get_or_init(|| Vec::from_iter((0..height).map(rule)));
            let found = rules.iter().position(|rule| !rule.is_empty() && rule.iter().all(holds));
            noted.iter().for_each(|rows| crate::runtime::threads::lock(rows).extend(found));
            found.map(|row| row as u32)
        };
        result.take(integers("", (0..inputs[0].len()).map(first_match)).u32()?)
    });
    Ok(())
}
