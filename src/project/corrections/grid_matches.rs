//! What the rows of a grid matched, and the queries that its table gives for it.

use std::collections::{BTreeSet, HashMap, HashSet};

use polars::prelude::DataFrame;
use toml::Spanned;

use crate::document::Value;
use crate::error::Result;
use crate::pipeline::column_values;
use crate::project::Project;

/// Rows are counted from 0: the user's among the user's, and built-in ones among the built-in.
#[derive(Default)]
pub(super) struct Matches {
    /// `None` where nothing is counted.
    pub counts: Option<HashMap<usize, u32>>,
    /// A user's row, and a built-in one that would have matched in its place.
    pub overridden: BTreeSet<(usize, usize)>,
    /// The columns that `lookup` reads as patterns.
    pub patterns: BTreeSet<String>,
}

/// A column that the frame lacks is blank.
pub(super) fn texts(frame: &DataFrame, name: &str) -> Vec<String> {
    let text = |it: &Value| if *it == Value::Null { String::new() } else { it.display(0) };
    let values = column_values(frame, name).unwrap_or_else(|_| vec![Value::Null; frame.height()]);
    values.iter().map(text).collect()
}

impl Project {
    /// `name` is the table's name in SQL.
    pub(super) fn matches(&self, table: &str, name: &str, user_rows: usize) -> Result<Matches> {
        let found = self.engine.row_matches(name)?;
        let mut matches = Matches {
            counts: (!found.columns.is_empty()).then(|| found.counts.into_iter().collect()),
            overridden: found.overridden.iter().map(|it| (it.0, it.1 - user_rows)).collect(),
            patterns: found.columns,
        };
        let grid = &self.engine.setup.definitions.tables[table].grid;
        let Some(query) = &grid.matched else { return Ok(matches) };
        let mut own = if user_rows == 0 { Vec::new() } else { self.matched(name, query)? };
        own.retain(|(row, _)| *row < user_rows);
        let counts = matches.counts.insert(HashMap::new());
        for (row, _) in HashSet::<_>::from_iter(own.iter().map(|(row, (thing, _))| (row, thing))) {
            *counts.entry(*row).or_default() += 1;
        }
        if !own.is_empty() && grid.key.is_empty() && self.engine.table(name)?.height() > user_rows {
            let mut options = self.options.clone();
            options.tables.retain(|(own, _)| own != table);
            let without = self.with_options(&options)?.matched(name, query)?;
            let built_in = HashMap::<_, _>::from_iter(without.iter().map(|(row, it)| (it, *row)));
            let hidden = own.iter().filter_map(|(row, it)| Some((*row, *built_in.get(it)?)));
            matches.overridden = hidden.collect();
        }
        Ok(matches)
    }

    /// Each row with a thing and its part.
    fn matched(
        &self,
        name: &str,
        query: &Spanned<String>,
    ) -> Result<Vec<(usize, (String, String))>> {
        let frame = self.engine.ask_of_table(name, query)?;
        let things = texts(&frame, "thing").into_iter().zip(texts(&frame, "part"));
        let rows = column_values(&frame, "row")?.into_iter().zip(things);
        let placed =
            rows.filter_map(|(row, it)| Some(((row.as_number()? as usize).checked_sub(1)?, it)));
        Ok(placed.collect())
    }
}
