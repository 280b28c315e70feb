//! Tables as queries hold them: a word for each cell, and a number for each distinct text.
//!
//! A model has few classes, names and materials, however many elements it has. As numbers they are
//! compared, grouped and joined many times as fast as Arrow's strings, in half the room.

mod arrow;
mod column;
mod groups;
mod import;
mod join;
mod kind;
mod order;
mod texts;

use std::sync::Arc;

use polars::prelude::{DataFrame, PlSmallStr, PolarsResult};

pub(crate) use self::column::{Column, NO_ROW, Picks};
pub(crate) use self::groups::{Groups, Members};
pub(crate) use self::join::Matches;
pub(crate) use self::kind::{Kind, NULL, Word, as_float, float_order, of_float};
pub(crate) use self::order::Key;
pub(crate) use self::texts::Texts;

pub(crate) type Name = PlSmallStr;

#[derive(Clone)]
pub(crate) struct Frame {
    pub columns: Vec<(Name, Column)>,
    pub height: usize,
    /// Those that the words of its columns stand for.
    pub texts: Arc<Texts>,
}

impl Frame {
    /// Costs nothing for the columns that are never read.
    pub fn from_arrow(table: &DataFrame, texts: &Arc<Texts>) -> Self {
        let columns =
            table.columns().iter().map(|it| (it.name().clone(), Column::from_arrow(it, texts)));
        Self { columns: columns.collect(), height: table.height(), texts: texts.clone() }
    }

    pub fn to_arrow(&self) -> PolarsResult<DataFrame> {
        let named = |(name, column): &(Name, Column)| {
            Ok(column.to_arrow(&self.texts)?.with_name(name.clone()))
        };
        DataFrame::new(self.height, self.columns.iter().map(named).collect::<PolarsResult<_>>()?)
    }

    pub fn column(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|(own, _)| own == name).map(|(_, column)| column)
    }

    pub fn take(&self, rows: Vec<u32>) -> Self {
        let picks = Picks::new(rows);
        Self { height: picks.rows().len(), ..self.map(|column| column.take(&picks)) }
    }

    pub fn head(&self, rows: usize) -> Self {
        self.take((0..rows.min(self.height) as u32).collect())
    }

    /// For keeping: lets go of the long columns that its few rows were picked from.
    pub fn compact(&self) -> Self {
        self.map(Column::compact)
    }

    /// The same table, fit to be joined with those of another model.
    pub fn among(&self, texts: &Arc<Texts>) -> Self {
        let translated = |column: &Column| {
            if column.kind != Kind::Text {
                return column.clone();
            }
            let groups = Groups::of(std::slice::from_ref(column), self.height);
            let distinct =
                groups.firsts.iter().map(|row| self.texts.get(column.get(*row as usize)));
            Column::of_texts(distinct, texts).take(&Picks::new(groups.of_row))
        };
        Self { texts: texts.clone(), ..self.map(translated) }
    }

    fn map(&self, work: impl Fn(&Column) -> Column) -> Self {
        let columns = self.columns.iter().map(|(name, column)| (name.clone(), work(column)));
        Self { columns: columns.collect(), height: self.height, texts: self.texts.clone() }
    }
}
