//! Our SQL functions that look into the model or a mapping table. Each call is bound to its data
//! before the query runs, so a mistyped key is an error and not a column of nulls.

use std::cell::LazyCell;
use std::sync::{Arc, OnceLock};

use polars::prelude::DataType;

use super::registry::Registry;
use crate::error::Result;
use crate::frame::{Column, Frame, Kind, NO_ROW, NULL, Picks};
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
) {
    let kind = match side {
        Side::Text | Side::Source => Kind::Text,
        Side::Number => Kind::Float,
        Side::Boolean => Kind::Boolean,
    };
    keys.retain(|facts| !facts.is_empty());
    registry.add_whole(name, kind.dtype(), move |arguments| {
        if keys.is_empty() {
            return Ok(Column::same(kind, NULL, arguments.height));
        }
        let find = |element| keys.iter().find_map(|facts| facts.get(element, side));
        Ok(arguments.keys(0)?.map(kind, |element| find(element).unwrap_or(NULL)))
    });
}

fn text_column(table: &Frame, name: &str) -> Result<Column> {
    Ok(table_column(table, name)?.cast(Kind::Text, &table.texts)?)
}

/// Binds a function that spells out a text's abbreviations to a column of words.
pub(super) fn bind_words(
    registry: &mut Registry,
    name: &str,
    table: &Frame,
    words: &str,
) -> Result<()> {
    let words = text_column(table, words)?;
    let words =
        Vec::from_iter(words.words().iter().filter_map(|it| table.texts.get(*it)).map(fold));
    registry.add(name, DataType::String, move |arguments| {
        Ok(arguments.of_texts(arguments.map_text(|text| Some(spelled_out(text, &words)))?))
    });
    Ok(())
}

/// Binds a function of texts to a column of the first row whose patterns they all match.
/// An empty cell matches anything, but a row with no pattern at all matches nothing.
pub(super) fn bind_lookup(
    registry: &mut Registry,
    name: &str,
    table: &Frame,
    result: &str,
    by: &[&str],
) -> Result<()> {
    let (result, height) = (table_column(table, result)?.clone(), table.height);
    let by = by.iter().map(|name| text_column(table, name)).collect::<Result<Vec<_>>>()?;
    let rules = OnceLock::new();
    registry.add(name, result.dtype(), move |arguments| {
        // Each row's patterns, with the places of their texts. Many queries have no row to match.
        let rule = |row| {
            let cells = by.iter().map(|column| arguments.texts.get(column.get(row))).enumerate();
            Vec::from_iter(cells.filter_map(|(at, cell)| Some((at, Pattern::new(cell?)))))
        };
        let (rules, inputs) =
            (rules.get_or_init(|| Vec::from_iter((0..height).map(rule))), arguments.all_texts()?);
        let first_match = |row: usize| {
            // Only a text that some rule looks at is folded.
            let subjects = Vec::from_iter(
                inputs.iter().map(|it| LazyCell::new(move || it[row].map(Subject::new))),
            );
            let holds = |(at, pattern): &(usize, Pattern)| {
                subjects[*at].as_ref().is_some_and(|subject| pattern.matches(subject))
            };
            let found = rules.iter().position(|rule| !rule.is_empty() && rule.iter().all(holds));
            found.map_or(NO_ROW, |row| row as u32)
        };
        Ok(result.take(&Picks::new((0..arguments.height).map(first_match).collect())))
    });
    Ok(())
}
