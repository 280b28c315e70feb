//! What each row is by its own words and figures, and where in the house it stands.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::columns::{Header, Role};
use super::figures::Figures;
use super::lines::Line;
use super::tables::{Position, Table};
use super::words::{self, Band};
use crate::read::account::Meaning;
use crate::read::cell::counts_from_one;
use crate::read::survey::choices::Choices;
use crate::read::survey::{Part, Use};
use crate::text::fold;

pub(super) const NO_AREA: &str = "не прочитано: нет ни площади, ни номера помещения";

/// Why a row that reads as a record may be a total. Its arithmetic decides.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Doubt {
    /// It has no number of its own, and its name is that of a sum.
    Sum,
    /// It has no number, and no name but «квартира» or the like.
    Bare,
    /// It has no number, and some other name.
    Named,
    /// Its number may be a count of the rows above.
    Count,
}

pub(super) struct Entry<'a> {
    pub table: usize,
    pub header: &'a Header,
    pub line: &'a Line,
    pub meaning: Meaning,
    pub is_chosen: bool,
    pub doubt: Option<Doubt>,
    /// It parts the total above, and is not checked.
    pub is_breakdown: bool,
    /// How many headings stand above it.
    pub heading: u32,
    pub figures: Figures,
    /// Its share in each kind of total.
    pub weights: Vec<f64>,
    pub part: Part,
    /// Each with the title of its column, if it is about one.
    pub remarks: Vec<(Option<&'a str>, String)>,
}

impl Entry<'_> {
    pub fn remark(&mut self, text: impl Into<String>) {
        self.remarks.push((None, text.into()));
    }

    pub fn is_counted(&self) -> bool {
        matches!(self.meaning, Meaning::Record | Meaning::Continuation)
    }
}

/// What rows leave unsaid, since it is written once above them.
#[derive(Default)]
struct Above {
    sheet: Option<Rc<str>>,
    part: Part,
    /// The use that a heading gave, and the storey of the first row under it.
    usage: Option<(Use, Option<Option<String>>)>,
    /// A total or a heading has come since the last room.
    is_closed: bool,
    last_room: Option<u32>,
    headings: u32,
}

impl Above {
    fn take(&mut self, band: Band) {
        let part = &mut self.part;
        if band.storey.is_some() || band.entrance.is_some() || band.section.is_some() {
            // A heading within a storey holds to the end of it.
            self.usage.take_if(|(_, storey)| storey.is_some() && band.storey.is_some());
        }
        part.storey = band.storey.or(part.storey.take());
        part.entrance = band.entrance.or(part.entrance.take());
        part.section = band.section.map(|it| fold(&it)).or(part.section.take());
        if let Some(usage) = band.usage {
            self.usage = Some((usage, None));
            (part.premise, part.usage) = (None, None);
        }
        self.is_closed = band.premise.is_none();
        if let Some(label) = band.premise {
            (part.usage, self.last_room) = (None, None);
            part.set_premise(&label);
        }
    }
}

/// Whether a row is a room, and not a whole premise. Decides what a lone column of numbers holds.
pub(super) fn is_by_rooms(table: &mut Table) -> bool {
    let (header, lines) = (&table.header, &table.lines);
    let opens_flat = |line: &Line| match &line.cells[..] {
        [only] => Band::of(&only.text).premise.is_some(),
        _ => false,
    };
    if header.has(Role::Name) || header.has(Role::Room) {
        let mut pairs = lines.iter().zip(lines.iter().skip(1));
        if pairs.any(|(a, b)| opens_flat(&a.1) && !opens_flat(&b.1)) {
            table.header.turn(Role::Premise, Role::Room);
            return true;
        }
    }
    let is_listed = |line: &&Line| table.fits(line) && !line.texts().any(words::is_total);
    let listed = Vec::from_iter(lines.iter().map(|it| &it.1).filter(is_listed));
    let label = |line: &Line| header.label(line).map(|it| it.text.clone());
    let goes_on = |it: &&[&Line]| label(it[1]).is_none() || label(it[0]) == label(it[1]);
    let continued = listed.windows(2).filter(goes_on).count();
    let is_room = |line: &&&Line| header.text(line, Role::Name).is_some_and(words::names_a_room);
    let is_labelled = listed.iter().any(|line| label(line).is_some());
    // «Комнаты» beside a living area, with a new flat in each row, is their count.
    if continued == 0 && listed.len() > 1 && !header.has(Role::Name) {
        table.header.turn(Role::Room, Role::Rooms);
        return false;
    }
    is_labelled && header.has(Role::Room)
        || header.has(Role::Name)
            && 3 * continued > listed.len()
            && (!is_labelled
                || listed.iter().any(|it| is_room(&it))
                || 2 * continued > listed.len())
}

/// `by_rooms` has an answer for each table.
pub(super) fn of<'a>(tables: &'a [Table], by_rooms: &[bool], choices: &Choices) -> Vec<Entry<'a>> {
    let (mut entries, mut above) = (Vec::<Entry>::new(), Above::default());
    for (at, table) in tables.iter().enumerate() {
        above.is_closed = true;
        for (row, (position, line)) in table.lines.iter().enumerate() {
            if line.sheet != above.sheet {
                enter_sheet(&mut above, line, *position);
            }
            let mut entry = Entry {
                table: at,
                header: &table.header,
                line,
                meaning: Meaning::Header,
                is_chosen: false,
                doubt: None,
                is_breakdown: false,
                heading: above.headings,
                figures: Figures::of(&table.header, line),
                part: Part { line: line.number, is_room: by_rooms[at], ..Part::default() },
                weights: Vec::new(),
                remarks: Vec::new(),
            };
            let follows_header = row > 0 && table.lines[row - 1].0 == Position::Header;
            match choices.row(&line.key) {
                Some(meaning) => (entry.meaning, entry.is_chosen) = (meaning, true),
                None => judge(&mut entry, table, *position, follows_header),
            }
            match entry.meaning {
                Meaning::Heading => take_heading(&mut above, &entry, *position),
                Meaning::Total => above.is_closed = true,
                Meaning::Record | Meaning::Continuation => place(&mut entry, &mut above),
                _ => {}
            }
            // What has no number under «в том числе» goes on parting the same total.
            if let [.., before, last] = &entries[..]
                && last.is_breakdown
                && before.meaning == Meaning::Total
                && entry.doubt.is_some_and(|it| it != Doubt::Count)
            {
                (entry.meaning, entry.is_breakdown, entry.doubt) = (Meaning::Total, true, None);
            }
            entries.push(entry);
        }
    }
    // Text under the last record heads nothing.
    for entries in entries.chunk_by_mut(|a, b| a.line.sheet == b.line.sheet) {
        let last = entries.iter().rposition(|it| it.is_counted() || it.meaning == Meaning::Total);
        for entry in entries.iter_mut().skip(last.map_or(0, |at| at + 1)) {
            if entry.meaning == Meaning::Heading && !entry.is_chosen && last.is_some() {
                entry.meaning = Meaning::Skipped;
                entry.remark(NO_AREA);
            }
        }
    }
    entries
}

/// A sheet with a header of its own starts afresh, but a flat may go on over it.
fn enter_sheet(above: &mut Above, line: &Line, position: Position) {
    above.sheet.clone_from(&line.sheet);
    let band = Band::of(line.sheet.as_deref().unwrap_or_default());
    if position != Position::Body {
        above.usage = None;
    }
    if band.says_anything() || position != Position::Body {
        // A sheet called «Квартиры» often lists the shops too.
        above.take(Band { usage: band.usage.filter(|it| *it != Use::Flat), ..band });
    }
}

fn judge(entry: &mut Entry, table: &Table, position: Position, follows_header: bool) {
    let (header, line) = (entry.header, entry.line);
    let (meaning, remark) = match position {
        _ if table.is_hidden => (Meaning::Skipped, Some("не прочитано: лист скрыт")),
        _ if !header.is_enough() => {
            (Meaning::Skipped, Some("не прочитано: не найдена шапка таблицы"))
        }
        Position::Header => (Meaning::Header, None),
        Position::Title if table.fits(line) && line.cells.len() > 2 => {
            (Meaning::Skipped, Some("не прочитано: стоит выше шапки таблицы"))
        }
        Position::Title => (Meaning::Heading, None),
        _ if numbers_the_columns(line, follows_header) => (Meaning::Header, None),
        _ if follows_header && numbers_former_columns(header, line) => {
            (Meaning::Header, Some("строка принята за номера столбцов и не прочитана"))
        }
        _ if is_band(entry) => (Meaning::Heading, None),
        _ if says_total(entry, words::is_total) => (Meaning::Total, None),
        _ if line
            .texts()
            .all(|it| ["=SUM", "=СУММ", "=SUBTOTAL"].iter().any(|sum| it.starts_with(sum))) =>
        {
            (Meaning::Total, None)
        }
        _ if says_total(entry, words::is_breakdown) => {
            entry.is_breakdown = true;
            (Meaning::Total, None)
        }
        _ => {
            let is_numbered = |role| header.text(line, role).is_some_and(words::is_number);
            let has_label = header.label(line).is_some_and(|it| words::is_number(&it.text));
            let has_name = header.text(line, Role::Name).is_some();
            let is_place = |column| header.role(column).is_identity();
            let is_listed = match entry.part.is_room {
                true => is_numbered(Role::Room) || has_label && has_name,
                false => has_label || is_numbered(Role::Room) || is_numbered(Role::Cadastral),
            };
            let names_a_room = header.text(line, Role::Name).is_some_and(words::names_a_room);
            if entry.figures.are_any() || is_listed || names_a_room {
                (Meaning::Record, None)
            } else if line.own_cells().count() == 1
                || (has_label || is_numbered(Role::Storey))
                    && line.cells.iter().all(|it| is_place(it.column))
            {
                (Meaning::Heading, None)
            } else {
                (Meaning::Skipped, Some(NO_AREA))
            }
        }
    };
    entry.meaning = meaning;
    remark.into_iter().for_each(|it| entry.remark(it));
}

fn numbers_the_columns(line: &Line, follows_header: bool) -> bool {
    line.cells.len() > if follows_header { 2 } else { 3 } && counts_from_one(line.texts())
}

/// Whether the row numbers columns that have since been moved, added or deleted: every column
/// that we read has a small whole number of its own, which no room's area and name would be.
fn numbers_former_columns(header: &Header, line: &Line) -> bool {
    let small = 1..=2 * header.columns.len();
    let number = |at: &usize| line.at(*at)?.text.parse().ok().filter(|it| small.contains(it));
    let read =
        header.columns.iter().filter(|(_, it)| ![Role::Unread, Role::Foreign].contains(&it.role));
    let numbers: Option<Vec<usize>> = read.map(|(at, _)| number(at)).collect();
    numbers.is_some_and(|all| all.len() > 3 && BTreeSet::from_iter(&all).len() == all.len())
}

/// Whether it only names the storey, the entrance, the use or the flat of the rows beneath.
fn is_band(entry: &Entry) -> bool {
    let is_band = |text: &str| {
        let band = Band::of(text);
        band.says_anything()
            && (entry.part.is_room || band.premise.is_none())
            && !words::is_total(text)
    };
    let mut cells = entry.line.own_cells().peekable();
    cells.peek().is_some() && cells.all(|it| is_band(&it.text))
}

/// In a note beside a record, such a word says nothing of the row.
fn says_total(entry: &Entry, is_word: fn(&str) -> bool) -> bool {
    let (header, line) = (entry.header, entry.line);
    let has_label =
        header.label(line).is_some_and(|it| !it.is_merged && words::is_number(&it.text));
    let has_room = header.text(line, Role::Room).is_some_and(words::is_number);
    let is_record = has_room
        || header.text(line, Role::Name).is_some() && entry.figures.are_any()
        || has_label && !entry.part.is_room;
    line.own_cells()
        .any(|it| is_word(&it.text) && (header.role(it.column).is_identity() || !is_record))
}

fn take_heading(above: &mut Above, entry: &Entry, position: Position) {
    for cell in entry.line.own_cells().filter(|it| !words::is_running(&it.text)) {
        let mut band = Band::of(&cell.text);
        let own =
            (position == Position::Body && words::is_number(&cell.text)).then(|| cell.text.clone());
        match entry.header.role(cell.column) {
            _ if band.says_anything() => {}
            Role::Storey => band.storey = own,
            Role::Entrance => band.entrance = own,
            Role::Flat | Role::Premise => band.premise = own,
            _ => {}
        }
        // A document's title names the house, and what most of its premises are.
        if position == Position::Title {
            band.usage = band.usage.filter(|it| *it != Use::Flat && cell.text.chars().count() < 40);
        }
        let opens_flat =
            above.last_room.is_none() && !above.is_closed && above.part.premise.is_some();
        let is_same_row = opens_flat && band.premise.is_none() && entry.line.cells.len() > 1;
        if !band.says_anything() && !is_same_row && position == Position::Body {
            (above.part.premise, above.part.usage) = (None, None);
        }
        above.take(band);
        above.is_closed &= !is_same_row;
        above.headings += 1;
    }
}

/// Gives a record its storey, entrance and premise, and hands them on to the next.
fn place(entry: &mut Entry, above: &mut Above) {
    let (header, line, is_room) = (entry.header, entry.line, entry.part.is_room);
    let text = |role| header.text(line, role);
    let own_room = text(Role::Room).filter(|it| words::is_number(it));
    let cell =
        header.label(line).or_else(|| line.at(header.at(Role::Room).filter(|_| !is_room)?));
    let label = cell.map(|it| it.text.as_str());
    let is_general = |it: &str| words::names_a_sum(it) || words::names_a_whole(it);
    let number = label.filter(|it| words::is_number(it) || !is_general(it));
    let number = number.filter(|it| words::use_of(it) != Some(Use::Common));
    let name = text(Role::Name).or(label.filter(|_| number.is_none()));
    // A total's caption may stand in any column.
    let is_caption = |it: &&str| words::names_a_sum(it);
    let caption =
        [Role::Storey, Role::Entrance, Role::Room].into_iter().filter_map(text).find(is_caption);
    let own = |role| text(role).filter(|it| !is_caption(it));

    let mut part = Part {
        storey: own(Role::Storey).map(words::storey).or(above.part.storey.clone()),
        entrance: (own(Role::Entrance).map(|it| Band::of(it).entrance.unwrap_or(it.to_owned())))
            .or(above.part.entrance.clone()),
        section: own(Role::Section).map(fold).or(above.part.section.clone()),
        ..std::mem::take(&mut entry.part)
    };
    let room: Option<u32> = own_room.and_then(|it| it.parse().ok());
    let goes_on = room.is_some() && room == above.last_room.map(|it| it.saturating_add(1));
    let starts_anew = room == Some(1) && above.last_room.is_some();
    let is_open = !above.is_closed
        && (part.storey == above.part.storey
            || above.last_room.is_none() && above.part.storey.is_none());
    let is_continued = entry.meaning == Meaning::Continuation
        || !is_room && !entry.is_chosen && number.is_some() && cell.is_some_and(|it| it.is_merged);
    if is_continued {
        entry.meaning = Meaning::Continuation;
        (part.premise, part.usage) = (above.part.premise.clone(), above.part.usage);
    } else if let Some(number) = number {
        part.set_premise(number);
        part.name = (!is_room && !words::is_number(number)).then(|| number.to_owned());
    } else if let Some(label) = label {
        part.usage = words::use_of(label);
        part.name = (!is_room).then(|| label.to_owned());
    } else if is_room && is_open && starts_anew && above.part.premise.is_some() {
        entry.remark("номера комнат начались заново, а номер помещения не указан");
    } else if is_room && (is_open || goes_on || name.is_some_and(words::is_summer)) {
        (part.premise, part.usage) = (above.part.premise.clone(), above.part.usage);
    }
    if let Some((usage, first_storey)) = &mut above.usage {
        let has_moved = *first_storey.get_or_insert_with(|| part.storey.clone()) != part.storey;
        let is_flat = text(Role::Flat).is_some_and(|it| it.parse::<u32>().is_ok());
        match is_flat
            && (has_moved
                || *usage == Use::Common
                    && part.premise != above.part.premise
                    && above.headings == entry.heading
                    && !above.is_closed)
        {
            true => above.usage = None,
            // A stair listed among the flats is not one of them.
            false
                if *usage == Use::Flat
                    && (part.premise.is_none() || name.is_some() && !is_room) => {}
            false => part.usage = part.usage.or(Some(*usage)),
        }
    }

    let is_numbered = match is_room {
        true => own_room.is_some(),
        false => label.is_some_and(words::is_number) || text(Role::Cadastral).is_some(),
    };
    let name = caption.or(name).or(part.name.as_deref());
    entry.doubt = match name {
        _ if entry.is_chosen || is_continued || entry.figures.leading().is_none() => None,
        _ if is_numbered => (!is_room).then_some(Doubt::Count),
        Some(name) if words::names_a_sum(name) => Some(Doubt::Sum),
        Some(name) if !words::names_a_whole(name) => Some(Doubt::Named),
        _ => Some(Doubt::Bare),
    };
    let last_room = above.last_room.filter(|_| part.premise == above.part.premise);
    (above.part, above.last_room, above.is_closed) = (part.clone(), room.or(last_room), false);
    entry.part = part;
}
