//! The rows that an expression is worked out for, and the columns that it sees there.

use sqlparser::ast::NamedWindowDefinition;

use super::source::Source;
use super::{Outcome, Scope, decline};
use crate::frame::{Column, Frame, Groups, Picks};

/// The rows of a source or its groups, or some of either.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub scope: &'a Scope<'a>,
    pub source: &'a Source,
    pub windows: &'a [NamedWindowDefinition],
    /// The columns of the `SELECT`, which `ORDER BY` sees before the source's.
    pub output: Option<&'a Frame>,
    /// With the first row of each, where their keys may be read.
    pub groups: Option<(&'a Groups, Option<&'a Picks>)>,
    /// Those that `HAVING` or a branch of `CASE` is left with, among all and among `output`'s.
    pub picked: [Option<&'a Picks>; 2],
    pub height: usize,
}

impl<'a> Rows<'a> {
    pub fn of(scope: &'a Scope, source: &'a Source) -> Self {
        let height = source.height;
        Self { scope, source, windows: &[], output: None, groups: None, picked: [None; 2], height }
    }

    /// All the rows of the source, which aggregates and windows see.
    pub fn all(&self) -> Self {
        Self { windows: self.windows, ..Self::of(self.scope, self.source) }
    }

    pub fn is_grouped(&self) -> bool {
        self.groups.is_some()
    }

    pub fn grouped<T>(&self, groups: &Groups, has_keys: bool, work: impl Fn(&Rows) -> T) -> T {
        let firsts = has_keys.then(|| Picks::new(groups.firsts.clone()));
        work(&Rows { groups: Some((groups, firsts.as_ref())), height: groups.len(), ..*self })
    }

    /// Works on some of these rows, which are given in order.
    pub fn among<T>(&self, rows: Vec<u32>, work: impl Fn(&Rows) -> T) -> T {
        if rows.len() == self.height {
            return work(self);
        }
        let own = Picks::new(rows);
        let composed = self.picked.map(|it| it.map(|it| Picks::new(own.among(it.rows()))));
        let [of_all, of_output] = composed.each_ref().map(|it| it.as_ref().unwrap_or(&own));
        let picked = [Some(of_all), self.output.and(Some(of_output))];
        work(&Rows { picked, height: own.rows().len(), ..*self })
    }

    /// Of a column that has a cell for every row or group.
    pub fn own(&self, column: Column) -> Column {
        self.picked[0].map(|picked| column.take(picked)).unwrap_or(column)
    }

    pub fn column(&self, table: Option<&str>, name: &str) -> Outcome<Column> {
        let is_hidden = table.is_none() || !self.is_grouped() && table == self.source.owner(name);
        if let Some(column) = self.output.filter(|_| is_hidden).and_then(|it| it.column(name)) {
            return Ok(self.picked[1].map_or_else(|| column.clone(), |picked| column.take(picked)));
        }
        match (self.source.column(table, name), self.groups) {
            (Some(column), None) => Ok(self.own(column)),
            (Some(column), Some((_, Some(firsts)))) => Ok(self.own(column.take(firsts))),
            _ => decline(name),
        }
    }
}
