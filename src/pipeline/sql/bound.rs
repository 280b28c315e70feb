//! Our SQL functions that look into the model or a mapping table.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use polars::prelude::*;
use polars::sql::FunctionOptions;
use rustc_hash::{FxHashMap, FxHashSet};

use super::registry::Registry;
use crate::error::Result;
use crate::model::columns::{integers, texts};
use crate::pipeline::engine::cells::table_column;
use crate::pipeline::engine::facts::{Facts, Side};
use crate::runtime::threads::lock;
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
    let columns = by.iter().map(|name| text_column(table, name)).collect::<Result<Vec<_>>>()?;
    let rules = Rules { columns, height, patterns: OnceLock::new() };
    if let Some(noted) = noted.clone().filter(|it| lock(it).counts_things) {
        lock(&noted).columns.extend(by.iter().cloned());
        let is_user = table_column(table, "is_user")?.bool()?;
        let user_rows = is_user.iter().filter(|it| *it == Some(true)).count();
        bind_counting(registry, name, result, rules, user_rows, noted);
        return Ok(());
    }
    registry.add(name, result.dtype().clone(), move |arguments| {
        let inputs = arguments.all_texts()?;
        let first_match = |row: usize| {
            let found = rules.first(0, inputs.iter().map(|it| it.get(row)));
            noted.iter().for_each(|it| lock(it).rows.extend(found));
            found.map(|row| row as u32)
        };
        result.take(integers("", (0..inputs[0].len()).map(first_match)).u32()?)
    });
    Ok(())
}

/// What `lookup` found in a table. Rows are counted from 0.
#[derive(Default)]
pub(crate) struct Found {
    pub rows: FxHashSet<usize>,
    /// Whether the rest is wanted, which costs a look at every thing and not at every distinct one.
    pub counts_things: bool,
    /// The most things that a row matched in one call, since several calls ask about the same things.
    pub counts: FxHashMap<usize, u32>,
    /// A user's row, and a built-in one that would have matched in its place.
    pub overridden: BTreeSet<(usize, usize)>,
    /// Those that hold patterns.
    pub columns: BTreeSet<String>,
}

struct Rules {
    columns: Vec<StringChunked>,
    height: usize,
    /// Each row's, with the places of their texts. Many queries have no row to match.
    patterns: OnceLock<Vec<Vec<(usize, Pattern)>>>,
}

impl Rules {
    fn first<'a>(
        &self,
        from: usize,
        texts: impl Iterator<Item = Option<&'a str>>,
    ) -> Option<usize> {
        let rule = |row| {
            let cells = self.columns.iter().map(|column| column.get(row)).enumerate();
            Vec::from_iter(cells.filter_map(|(at, cell)| Some((at, Pattern::new(cell?)))))
        };
        // Only a text that some rule looks at is folded.
        let subjects = Vec::from_iter(texts.map(|it| LazyCell::new(move || it.map(Subject::new))));
        let holds = |(at, pattern): &(usize, Pattern)| {
            subjects[*at].as_ref().is_some_and(|subject| pattern.matches(subject))
        };
        let rules = self.patterns.get_or_init(|| Vec::from_iter((0..self.height).map(rule)));
        (from..self.height).find(|row| !rules[*row].is_empty() && rules[*row].iter().all(holds))
    }
}

fn bind_counting(
    registry: &mut Registry,
    name: &str,
    result: Column,
    rules: Rules,
    user_rows: usize,
    noted: super::FoundRows,
) {
    let output = result.dtype().clone();
    registry.add_whole(name, output, FunctionOptions::elementwise(), move |columns, height| {
        let as_text = |it: &Column| Ok(it.cast(&DataType::String)?.str()?.rechunk().into_owned());
        let inputs = columns.iter().map(as_text).collect::<PolarsResult<Vec<_>>>()?;
        let (mut known, mut counts) = (FxHashMap::default(), FxHashMap::<usize, u32>::default());
        let first_match = |row: usize| {
            let texts =
                Vec::from_iter(inputs.iter().map(|it| it.get(if it.len() == 1 { 0 } else { row })));
            let found = *known.entry(texts).or_insert_with_key(|texts| {
                let found = rules.first(0, texts.iter().copied());
                let own = found.filter(|it| *it < user_rows);
                let hidden =
                    own.and_then(|own| Some((own, rules.first(user_rows, texts.iter().copied())?)));
                lock(&noted).overridden.extend(hidden);
                found
            });
            found.inspect(|it| *counts.entry(*it).or_default() += 1).map(|it| it as u32)
        };
        let found = integers("", (0..height).map(first_match));
        for (row, count) in counts {
            let mut noted = lock(&noted);
            let most = noted.counts.entry(row).or_default();
            *most = count.max(*most);
        }
        result.take(found.u32()?)
    });
}
