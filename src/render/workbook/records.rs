//! The rows of a sheet that are repeated, and where every row stands once they are.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::references::{self, Reference};
use super::sheet::Sheet;
use super::{names_in, place};
use crate::error::{Error, Result};

/// The rows that stand for one row of a table: one, or several that merged cells hold together.
#[derive(Clone)]
pub(super) struct Record {
    pub top: u32,
    pub height: u32,
    pub table: String,
    /// One at least.
    pub copies: u32,
}

impl Record {
    pub fn rows(&self) -> RangeInclusive<u32> {
        self.top..=self.top + self.height - 1
    }
}

#[derive(Clone, Default)]
pub(super) struct Growth {
    /// From the top.
    pub records: Vec<Record>,
    /// The cells that hold anything, by row and column, each with whether that is a formula.
    pub cells: BTreeMap<(u32, u32), bool>,
}

impl Growth {
    pub fn record(&self, row: u32) -> Option<&Record> {
        self.records.iter().find(|it| it.rows().contains(&row))
    }

    pub fn copies(&self, row: u32) -> u32 {
        self.record(row).map_or(1, |it| it.copies)
    }

    /// Where a row's first copy stands.
    pub fn first(&self, row: u32) -> u32 {
        let above = self.records.iter().filter(|it| it.top + it.height <= row);
        above.fold(row, |row, it| row.saturating_add((it.copies - 1).saturating_mul(it.height)))
    }

    pub fn line(&self, row: u32, copy: u32) -> u32 {
        let height = self.record(row).map_or(0, |it| it.height);
        self.first(row).saturating_add(copy.saturating_mul(height))
    }

    pub fn last(&self, row: u32) -> u32 {
        self.line(row, self.copies(row) - 1)
    }

    pub fn has_cells(&self, rows: RangeInclusive<u32>, columns: RangeInclusive<u32>) -> bool {
        let mut own = self.cells.range((*rows.start(), 0)..=(*rows.end(), u32::MAX));
        own.any(|((_, column), _)| columns.contains(column))
    }

    /// A range takes in every copy of its rows; so does a lone cell, if it `spreads`.
    pub fn follow(&self, reference: &mut Reference, spreads: bool) {
        let Reference { from, to, .. } = reference;
        if to.is_none() && spreads && self.copies(from.row) > 1 {
            *to = Some(*from);
        }
        from.row = self.first(from.row);
        to.iter_mut().for_each(|to| to.row = self.last(to.row));
    }
}

impl Sheet {
    /// Each with one copy. Refuses one that has the columns of two tables.
    pub fn records(&self) -> Result<Vec<Record>> {
        let columns = self.texts.iter().flat_map(|(at, text)| {
            names_in(text).filter_map(|name| Some((*at, name.split_once("[].")?.0.to_owned())))
        });
        let columns = Vec::from_iter(columns);
        let has_column = |row: &u32| columns.iter().any(|it| it.0.0 == *row);
        let merges = self.tree.all("mergeCell").into_iter();
        let merges = Vec::from_iter(
            merges.flat_map(|it| references::all(&it.get("ref").unwrap_or_default())),
        );
        let mut records = Vec::<Record>::new();
        for &((row, column), ref table) in &columns {
            // A side heading that is merged over the header and the total binds nothing.
            let binds = |merge: &&Reference| {
                let rows = merge.rows();
                merge.holds(column, row) || *rows.start() == row && has_column(rows.end())
            };
            let bottom = merges.iter().filter(binds).map(|it| *it.rows().end()).fold(row, u32::max);
            match records.last_mut().filter(|it| it.rows().contains(&row)) {
                Some(record) if record.table != *table => {
                    let error = format!("в одной строке две таблицы: {} и {table}", record.table);
                    let error = Error::new(error).at(place(&self.name, (row, column)));
                    return Err(error.hint("разнесите их по разным строкам"));
                }
                Some(record) => record.height = record.height.max(bottom - record.top + 1),
                None => {
                    let (height, table) = (bottom - row + 1, table.clone());
                    records.push(Record { top: row, height, table, copies: 1 });
                }
            }
        }
        Ok(records)
    }
}
