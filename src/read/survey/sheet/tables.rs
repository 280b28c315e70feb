//! Where the tables of a file are: one under another, side by side, or going on over sheets.

use super::columns::{CHOICES, Column, Header, Role};
use super::lines::{Line, Sheet, digest};
use super::words;
use crate::read::survey::choices::Choices;
use crate::values::number;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    /// Above the first header of its sheet.
    Title,
    Header,
    Body,
}

#[derive(Default)]
pub(super) struct Table {
    /// It has no titles where no header was found.
    pub header: Header,
    /// Which the keys of its columns begin with.
    key: String,
    pub is_hidden: bool,
    pub lines: Vec<(Position, Line)>,
}

impl Table {
    fn new(header: Header, sheet: &Sheet) -> Self {
        let titles = header.columns.values().map(|it| it.title.as_str());
        let key = digest(sheet.name.as_deref().into_iter().chain(titles));
        Self { header, key, is_hidden: sheet.is_hidden, lines: Vec::new() }
    }

    pub fn column_key(&self, at: usize) -> String {
        format!("{}-{at}", self.key)
    }

    /// Whether the line reads as one of its records.
    pub fn fits(&self, line: &Line) -> bool {
        let roles = || line.cells.iter().map(|it| (self.header.role(it.column), &it.text));
        let mut areas = roles().filter(|(role, _)| role.is_area()).peekable();
        areas.peek().is_some()
            && areas.all(|(_, text)| number::parse(words::without_unit(text)).is_some())
            && roles().any(|(role, _)| role.is_identity())
    }

    /// Adds the columns that have no title, and lets the user's choices overrule ours.
    fn finish(&mut self, choices: &Choices) {
        for cell in self.lines.iter().flat_map(|(_, line)| &line.cells) {
            let untitled = Column { role: Role::Unread, title: String::new(), is_chosen: false };
            self.header.columns.entry(cell.column).or_insert(untitled);
        }
        for at in Vec::from_iter(self.header.columns.keys().copied()) {
            let chosen = choices.column(&self.column_key(at));
            if let Some((role, ..)) = CHOICES.iter().find(|(_, id, _)| Some(*id) == chosen) {
                self.header.choose(at, *role);
            }
        }
    }
}

/// The tables under the latest header, with the column at which each starts.
#[derive(Default)]
struct Open {
    header: Header,
    first: usize,
    starts: Vec<usize>,
}

impl Open {
    fn add(&self, tables: &mut [Table], position: Position, line: &Line) {
        let is_shared = line.cells.len() == 1 && number::parse(&line.cells[0].text).is_none();
        for (piece, start) in self.starts.iter().enumerate() {
            let own = *start..self.starts.get(piece + 1).map_or(usize::MAX, |it| *it);
            let mut line = line.clone();
            // A lone heading on the left is over all the tables.
            let heads_all = is_shared
                && self.starts.get(1).is_none_or(|second| line.cells[0].column < *second)
                && !words::is_total(&line.cells[0].text);
            if !heads_all {
                line.cells.retain(|it| it.column < self.starts[0] || own.contains(&it.column));
            }
            line.key.extend((piece > 0).then(|| format!("-{piece}")));
            if !line.cells.is_empty() {
                tables[self.first + piece].lines.push((position, line));
            }
        }
    }
}

pub(super) fn find(sheets: &[Sheet], choices: &Choices) -> Vec<Table> {
    let (mut tables, mut open) = (Vec::<Table>::new(), Open::default());
    for sheet in sheets.iter().filter(|it| !it.lines.is_empty()) {
        let lines = &sheet.lines;
        let first = (0..lines.len()).find(|at| Header::opening(&lines[*at..]).is_some());
        let above = &lines[..first.unwrap_or(lines.len())];
        let earlier = tables.get(open.first).filter(|it| !it.is_hidden && !sheet.is_hidden);
        let fitting = earlier.map_or(0, |it| above.iter().filter(|line| it.fits(line)).count());
        let mut titles = above;
        // A table that was cut into pages has its header on the first alone.
        if 2 * fitting > above.iter().filter(|it| it.cells.len() > 1).count() {
            above.iter().for_each(|line| open.add(&mut tables, Position::Body, line));
            titles = &[];
        } else if first.is_none() {
            let lines = lines.iter().map(|line| (Position::Body, line.clone())).collect();
            tables.push(Table { lines, ..Table::new(Header::default(), sheet) });
            continue;
        }
        let mut at = above.len();
        while at < lines.len() {
            let Some((header, count)) = Header::opening(&lines[at..]) else {
                open.add(&mut tables, Position::Body, &lines[at]);
                at += 1;
                continue;
            };
            let is_known = tables.get(open.first).is_some_and(|it| it.is_hidden == sheet.is_hidden);
            if header != open.header || !is_known {
                let pieces = header.pieces();
                let starts = pieces.iter().map(|(start, _)| *start).collect();
                open = Open { header, first: tables.len(), starts };
                tables.extend(pieces.into_iter().map(|(_, own)| Table::new(own, sheet)));
            }
            if at == above.len() {
                titles.iter().for_each(|line| open.add(&mut tables, Position::Title, line));
            }
            for line in &lines[at..at + count] {
                open.add(&mut tables, Position::Header, line);
            }
            at += count;
        }
    }
    tables.iter_mut().for_each(|table| table.finish(choices));
    tables
}
