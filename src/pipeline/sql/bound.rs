//! Our SQL functions that look into the model or a mapping table. Each call is bound to its data
//! before the query runs, so a mistyped key is an error and not a column of nulls.

use std::cell::LazyCell;
use std::sync::Arc;

use polars::prelude::*;

use super::registry::Registry;
use crate::error::{Error, Result};
use crate::model::columns::{booleans, numbers, repeated_texts, texts};
use crate::pipeline::engine::facts::{Fact, Facts};
use crate::text::pattern::{Pattern, Subject};
use crate::text::{fold, spelled_out};

/// Which side of a fact a function gives.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Text,
    Number,
    Boolean,
    Source,
}

/// Binds a function of an element to the first of several keys that the element has.
pub(super) fn bind_fact(registry: &mut Registry, name: &str, side: Side, keys: Vec<Arc<Facts>>) {
    let output = match side {
        Side::Text | Side::Source => DataType::String,
        Side::Number => DataType::Float64,
        Side::Boolean => DataType::Boolean,
    };
    if keys.iter().all(|facts| facts.is_empty()) {
        return registry.add_null(name, output);
    }
    registry.add(name, output, move |arguments| {
        let elements = arguments.keys(0)?;
        let find = |element: Option<u32>| -> Option<&Fact> {
            keys.iter().find_map(|facts| facts.get(&element?))
        };
        let facts = elements.iter().map(find);
        Ok(match side {
            Side::Text => repeated_texts("", facts.map(|fact| fact?.text.as_deref())),
            Side::Source => repeated_texts("", facts.map(|fact| Some(&*fact?.source))),
            Side::Number => numbers("", facts.map(|fact| fact?.number)),
            Side::Boolean => booleans("", facts.map(|fact| fact?.boolean)),
        })
    });
}

fn column<'a>(table: &'a DataFrame, name: &str) -> Result<&'a Column> {
    table.column(name).map_err(|_| Error::new(format!("в таблице нет столбца «{name}»")))
}

/// Binds a function that spells out a text's abbreviations to a column of words.
pub(super) fn bind_words(
    registry: &mut Registry,
    name: &str,
    table: &DataFrame,
    words: &str,
) -> Result<()> {
    let words = column(table, words)?.cast(&DataType::String)?;
    let words: Vec<String> = words.str()?.iter().flatten().map(fold).collect();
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
    by: &[&str],
) -> Result<()> {
    let result = column(table, result)?.clone();
    let mut rules: Vec<Vec<Option<Pattern>>> = vec![Vec::new(); table.height()];
    for name in by {
        for (rule, cell) in
            rules.iter_mut().zip(column(table, name)?.cast(&DataType::String)?.str()?.iter())
        {
            rule.push(cell.map(Pattern::new));
        }
    }
    if rules.is_empty() {
        registry.add_null(name, result.dtype().clone());
        return Ok(());
    }
    registry.add(name, result.dtype().clone(), move |arguments| {
        let inputs = arguments.all_texts()?;
        let first_match = |row: usize| {
            // Only a text that some rule looks at is folded.
            let subjects = Vec::from_iter(
                inputs.iter().map(|it| LazyCell::new(move || it.get(row).map(Subject::new))),
            );
            let matches = |rule: &Vec<Option<Pattern>>| {
                let mut patterns = rule
                    .iter()
                    .zip(&subjects)
                    .filter_map(|(it, subject)| Some((it.as_ref()?, subject)))
                    .peekable();
                patterns.peek().is_some()
                    && patterns.all(|(pattern, subject)| {
                        subject.as_ref().is_some_and(|it| pattern.matches(it))
                    })
            };
            rules.iter().position(matches).map(|row| row as IdxSize)
        };
        let rows = (0..inputs.first().map_or(0, StringChunked::len)).map(first_match);
        result.take(&IdxCa::from_iter_options(PlSmallStr::EMPTY, rows))
    });
    Ok(())
}
