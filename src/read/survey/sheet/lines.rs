//! The filled rows of every sheet of a file, as text.

use std::collections::HashMap;
use std::rc::Rc;

use super::columns::Header;
use crate::error::Result;
use crate::read::bytes::sha256;
use crate::read::cell::{Row, place};
use crate::read::delimited::{Rows, SEPARATORS};
use crate::read::encoding::decode_text;
use crate::read::workbook::{Workbook, is_workbook};

pub(super) struct Sheet {
    pub name: Option<Rc<str>>,
    pub is_hidden: bool,
    pub lines: Vec<Line>,
}

#[derive(Clone)]
pub(super) struct Line {
    pub sheet: Option<Rc<str>>,
    pub number: u32,
    /// Made of what it says, so it stays the same when rows are added above.
    pub key: String,
    /// The filled ones, from the left.
    pub cells: Vec<Text>,
}

#[derive(Clone)]
pub(super) struct Text {
    pub column: usize,
    pub text: String,
    /// It is a cell of a row above, merged downwards.
    pub is_merged: bool,
}

impl Line {
    pub fn at(&self, column: usize) -> Option<&Text> {
        self.cells.binary_search_by_key(&column, |it| it.column).ok().map(|at| &self.cells[at])
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|it| it.text.as_str())
    }

    pub fn own_cells(&self) -> impl Iterator<Item = &Text> {
        self.cells.iter().filter(|it| !it.is_merged)
    }

    pub fn place(&self, column: Option<&str>) -> String {
        place(self.sheet.as_deref(), self.number, column)
    }
}

/// Short, and no trace of the names that the texts may hold.
pub(super) fn digest<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    sha256(Vec::from_iter(texts).join("\t").as_bytes())[..12].to_owned()
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    if !is_workbook(bytes) {
        let text = decode_text(bytes)?;
        let split = |separator| -> Result<Sheet> {
            let rows = Rows::new(&text, separator).collect::<Result<Vec<_>>>()?;
            Ok(sheet(None, &rows, |at| at, |_, _| false))
        };
        let has_header =
            |it: &Sheet| (0..it.lines.len()).any(|at| Header::opening(&it.lines[at..]).is_some());
        let fitting = SEPARATORS.into_iter().filter_map(|it| split(it).ok()).find(has_header);
        return Ok(vec![fitting.map_or_else(|| split(';'), Ok)?]);
    }
    let mut workbook = Workbook::open(bytes)?;
    let names = workbook.sheets();
    let read = |(name, is_visible): (String, bool)| {
        let shown = workbook.shown(&name)?;
        let column = |at: usize| shown.columns[at] as usize;
        let is_merged = |line, at| shown.merged.contains(&(line, shown.columns[at]));
        let own = sheet(Some(name.into()), &shown.rows, column, is_merged);
        Ok(Sheet { is_hidden: !is_visible, ..own })
    };
    names.into_iter().map(read).collect()
}

fn sheet(
    name: Option<Rc<str>>,
    rows: &[Row],
    column: impl Fn(usize) -> usize,
    is_merged: impl Fn(u32, usize) -> bool,
) -> Sheet {
    let mut seen = HashMap::<String, u32>::new();
    let line = |row: &Row| {
        let cells = Vec::from_iter(row.cells.iter().enumerate().filter_map(|(at, cell)| {
            // A narrow header has its words broken over lines.
            let text = cell.text()?.replace("-\n", "").replace("-\r\n", "");
            let text = Vec::from_iter(text.split_whitespace()).join(" ");
            Some(Text { column: column(at), text, is_merged: is_merged(row.line, at) })
        }));
        cells.first()?;
        let said = digest(name.as_deref().into_iter().chain(cells.iter().map(|it| &*it.text)));
        let count = seen.entry(said.clone()).and_modify(|it| *it += 1).or_insert(1);
        Some(Line { sheet: name.clone(), number: row.line, key: format!("{said}-{count}"), cells })
    };
    let lines = rows.iter().filter_map(line).collect();
    Sheet { name, is_hidden: false, lines }
}
