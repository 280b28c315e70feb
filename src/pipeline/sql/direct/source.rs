//! The rows of a `FROM` clause: its tables, each with the rows that joins and filters leave it.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use sqlparser::ast::WindowSpec;

use super::operators;
use crate::frame::{Column, Frame, Groups, Key, Members, Name, Picks};

pub(super) struct Source {
    tables: Vec<Table>,
    pub height: usize,
    /// Those that its columns have used so far.
    pub windows: RefCell<Vec<(WindowSpec, Rc<Partitions>)>>,
}

/// What all functions over one window share.
pub(super) struct Partitions {
    pub groups: Groups,
    pub keys: Vec<Key>,
    pub members: OnceCell<Members>,
}

struct Table {
    name: String,
    frame: Frame,
    /// `None` while it has all its rows, in order.
    rows: Option<Picks>,
}

impl Table {
    fn picked(&self, column: &Column) -> Column {
        self.rows.as_ref().map_or_else(|| column.clone(), |rows| column.take(rows))
    }
}

impl Source {
    pub fn of(frame: Frame, name: &str) -> Self {
        Self {
            height: frame.height,
            windows: RefCell::default(),
            tables: vec![Table { name: name.to_owned(), frame, rows: None }],
        }
    }

    pub fn one_row() -> Self {
        Self { tables: Vec::new(), height: 1, windows: RefCell::default() }
    }

    /// As it came, before any join or filter.
    pub fn frame(&self, position: usize) -> &Frame {
        &self.tables[position].frame
    }

    /// The first table that has such a column.
    pub fn owner(&self, name: &str) -> Option<&str> {
        self.tables.iter().find(|it| it.frame.column(name).is_some()).map(|it| it.name.as_str())
    }

    pub fn column(&self, table: Option<&str>, name: &str) -> Option<Column> {
        let mut tables = self.tables.iter().filter(|it| table.is_none_or(|own| own == it.name));
        tables.find_map(|table| Some(table.picked(table.frame.column(name)?)))
    }

    /// What `*` or `table.*` stands for, each column after its table's name and its own.
    pub fn star(&self, table: Option<&str>) -> Vec<(&str, &Name, Column)> {
        let tables = self.tables.iter().filter(|it| table.is_none_or(|own| own == it.name));
        let columns =
            tables.flat_map(|table| table.frame.columns.iter().map(move |it| (table, it)));
        columns.map(|(table, (name, it))| (table.name.as_str(), name, table.picked(it))).collect()
    }

    pub fn keep(&mut self, rows: Vec<u32>) {
        if rows.len() == self.height && rows.iter().zip(0..).fold(true, |is, (a, b)| is & (*a == b))
        {
            return;
        }
        self.height = rows.len();
        self.windows.take();
        let picks = Picks::new(rows);
        for table in &mut self.tables {
            let rows = table.rows.as_ref().map(|earlier| Picks::new(picks.among(earlier.rows())));
            table.rows = rows.or_else(|| Some(picks.again()));
        }
    }

    /// Adds the other's tables, with the rows of both that make each pair.
    pub fn join(&mut self, mut other: Self, [ours, theirs]: [Vec<u32>; 2]) {
        self.keep(ours);
        other.keep(theirs);
        self.tables.extend(other.tables);
    }

    pub fn keep_where(&mut self, truths: impl Iterator<Item = bool>) {
        self.keep(operators::true_rows(truths, self.height));
    }
}
