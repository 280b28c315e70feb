//! Changes the rows of a user's CSV table, and leaves its title, comments and other columns alone.

use std::path::Path;

use super::header::Names;
use super::{ColumnSpec, locate};
use crate::error::{Error, Result};
use crate::read::cell::{Cell, Row, needs_guard};
use crate::read::delimited::Rows;
use crate::read::encoding::decode_text;

/// Values by the ids of their columns.
pub(crate) type Record = Vec<(&'static str, String)>;

pub(crate) struct Sheet<'a> {
    specs: &'a [ColumnSpec],
    separator: char,
    above: Vec<Vec<String>>,
    header: Vec<String>,
    /// The place of each column that has been asked for, by its id.
    places: Vec<(String, usize)>,
    body: Vec<Vec<String>>,
}

fn cell(row: &[String], at: usize) -> String {
    let cell = Cell::Text(row.get(at).map_or("", String::as_str).into());
    cell.text().unwrap_or_default().into_owned()
}

fn set_cell(row: &mut Vec<String>, at: usize, value: &str) {
    row.resize(row.len().max(at + 1), String::new());
    row[at] = format!("{}{value}", if needs_guard(value) { "'" } else { "" });
}

impl<'a> Sheet<'a> {
    /// An empty one where there is no file.
    pub fn open(path: &Path, specs: &'a [ColumnSpec]) -> Result<Self> {
        let bytes = path.exists().then(|| std::fs::read(path)).transpose();
        let bytes = bytes.map_err(|error| Error::io(path, &error))?.unwrap_or_default();
        Self::read(&bytes, specs).map_err(|error| error.in_file(path))
    }

    fn read(bytes: &[u8], specs: &'a [ColumnSpec]) -> Result<Self> {
        let text = decode_text(bytes)?;
        let (separator, header_line) = match text.trim().is_empty() {
            true => (';', 0),
            false => {
                let grid = locate::in_text(&text, &Names::new(specs), &mut Vec::new())?;
                (grid.separator.unwrap_or(';'), grid.header.line)
            }
        };
        let rows: Vec<Row> = Rows::new(&text, separator).collect::<Result<_>>()?;
        let at = rows.iter().position(|row| row.line == header_line);
        let cells = |row: &Row| row.cells.iter().map(ToString::to_string).collect::<Vec<_>>();
        let mut above: Vec<Vec<String>> = rows.iter().map(cells).collect();
        let body = above.split_off(at.map_or(0, |at| at + 1));
        let header = above.pop().unwrap_or_default();
        Ok(Self { specs, separator, above, header, places: Vec::new(), body })
    }

    /// Adds the column if the file lacks it.
    pub fn place(&mut self, id: &str) -> usize {
        if let Some((_, place)) = self.places.iter().find(|(own, _)| own == id) {
            return *place;
        }
        let (names, spec) = (Names::new(self.specs), self.specs.iter().position(|it| it.id == id));
        let is_own = |title: &String| names.position(&Cell::Text(title.into())) == spec;
        let place = self.header.iter().position(is_own).unwrap_or_else(|| {
            self.header.push(spec.map_or(id, |at| self.specs[at].heading()).to_owned());
            self.header.len() - 1
        });
        self.places.push((id.to_owned(), place));
        place
    }

    pub fn append(&mut self, record: &[(&str, String)]) {
        let mut row = Vec::new();
        record.iter().for_each(|(id, value)| set_cell(&mut row, self.place(id), value));
        self.body.push(row);
    }

    pub fn is_empty(&self) -> bool {
        self.body.iter().flatten().all(|it| it.trim().is_empty())
    }

    /// Earlier rows win.
    pub fn prepend(&mut self, record: &Record) {
        self.append(record);
        self.body.rotate_right(1);
    }

    /// A record updates the rows that agree with it in the `keys` columns, an empty cell agreeing
    /// with anything; if none does, it goes first, since earlier rows win.
    pub fn put(&mut self, keys: &[&str], records: &[Record]) {
        let mut added = Vec::new();
        for record in records {
            let placed =
                Vec::from_iter(record.iter().map(|(id, value)| (self.place(id), *id, value)));
            let is_same = |row: &&mut Vec<String>| {
                let own = keys.iter().filter_map(|key| placed.iter().find(|(_, id, _)| id == key));
                own.enumerate().all(|(order, (at, _, value))| {
                    let text = cell(row, *at);
                    text == **value || text.is_empty() && order > 0
                })
            };
            let fill =
                |row: &mut Vec<String>| placed.iter().for_each(|it| set_cell(row, it.0, it.2));
            if self.body.iter_mut().filter(is_same).map(fill).count() == 0 {
                fill(added.push_mut(Vec::new()));
            }
        }
        self.body.splice(..0, added);
    }

    /// `is_kept` sees each row's cells in these columns, and may change them.
    pub fn retain(&mut self, ids: &[&str], mut is_kept: impl FnMut(&mut [String]) -> bool) {
        let places = Vec::from_iter(ids.iter().map(|id| self.place(id)));
        self.body.retain_mut(|row| {
            let mut cells = Vec::from_iter(places.iter().map(|at| cell(row, *at)));
            let is_kept = is_kept(&mut cells);
            for (at, value) in places.iter().zip(cells) {
                (value != cell(row, *at)).then(|| set_cell(row, *at, &value));
            }
            is_kept
        });
    }

    /// In UTF-8, with the mark without which Excel reads it as the system's code page.
    pub fn text(&self) -> String {
        let line = |row: &Vec<String>| {
            let quoted = |cell: &String| match cell.contains([self.separator, '"', '\r', '\n']) {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.clone(),
            };
            row.iter().map(quoted).collect::<Vec<_>>().join(&self.separator.to_string()) + "\r\n"
        };
        let all = self.above.iter().chain([&self.header]).chain(&self.body);
        std::iter::once('\u{feff}'.to_string()).chain(all.map(line)).collect()
    }
}
