//! Drops the columns that the rest of a query never names. Steps are evaluated one by one, so Polars
//! cannot see this, and would carry them through every `SELECT *`.

use polars::prelude::{Column, DataFrame};
use rustc_hash::FxHashMap;
use sqlparser::ast::{Query, Select, SelectItem, SetExpr};

use super::walk::{Node, find};

/// Each word of a query, with the last of its steps that has it.
pub(super) struct Mentions(FxHashMap<String, usize>);

fn has_star(select: &Select) -> bool {
    select
        .projection
        .iter()
        .any(|it| matches!(it, SelectItem::Wildcard(_) | SelectItem::QualifiedWildcard(..)))
}

fn ends_in_star(body: &SetExpr) -> bool {
    match body {
        SetExpr::Select(select) => has_star(select),
        SetExpr::Query(query) => ends_in_star(&query.body),
        SetExpr::SetOperation { left, right, .. } => ends_in_star(left) || ends_in_star(right),
        _ => true,
    }
}

impl Mentions {
    /// `None` if a column that is never named could still bear on the result.
    pub fn of(query: &mut Query) -> Option<Self> {
        let steps = &query.with.as_ref()?.cte_tables;
        let texts = Vec::from_iter(steps.iter().map(ToString::to_string));
        let with = query.with.take();
        let last = query.to_string();
        query.with = with;
        let by_position = find(query, |node| match node {
            Node::Select(select) => (select.distinct.is_some() && has_star(select)).then_some(()),
            Node::Query(query) => {
                let renames = query
                    .with
                    .iter()
                    .flat_map(|it| &it.cte_tables)
                    .any(|it| !it.alias.columns.is_empty());
                (renames
                    || matches!(*query.body, SetExpr::SetOperation { .. })
                        && ends_in_star(&query.body))
                .then_some(())
            }
            _ => None,
        });
        let mut words = FxHashMap::default();
        for (step, text) in texts.iter().chain([&last]).enumerate() {
            words.extend(
                text.split(|c: char| !c.is_alphanumeric() && c != '_')
                    .map(|it| (it.to_owned(), step)),
            );
        }
        let is_implicit = ["NATURAL", "COLUMNS", "columns", "EXCLUDE", "RENAME"]
            .iter()
            .any(|it| words.contains_key(*it));
        (by_position.is_none() && !is_implicit && !ends_in_star(&query.body)).then_some(Self(words))
    }

    /// The table as this step and the later ones need it. Its first column stays, to keep its rows.
    pub fn prune(&self, table: DataFrame, step: usize) -> DataFrame {
        let is_needed = |(at, column): &(usize, &Column)| {
            let is_plain = column.name().chars().all(|c| c.is_alphanumeric() || c == '_');
            *at == 0
                || !is_plain
                || self.0.get(column.name().as_str()).is_some_and(|last| *last >= step)
        };
        let kept = table.columns().iter().enumerate().filter(is_needed).map(|it| it.1.clone());
        DataFrame::new(table.height(), kept.collect()).unwrap_or(table)
    }
}
