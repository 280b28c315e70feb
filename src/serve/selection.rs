//! The elements behind a figure, a row or a remark of a document.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::call::Open;
use super::documents::{Subject, table_at};
use crate::document::{Document, GlobalIds, Table, Value};
use crate::error::{Error, Result};
use crate::render::screen;

/// A place in a document, by its position.
#[derive(Deserialize, Clone, Copy, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Spot {
    Field { field: usize },
    Gap { gap: usize },
    Row { table: usize, row: usize },
}

/// What a place is known by after a change, which moves rows and alters their numbers.
#[derive(Serialize, Deserialize, Clone)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Bookmark {
    words: Vec<String>,
    /// Among the places with these words.
    turn: usize,
}

/// A row is known by its element, or else by the texts that stand before its first quantity.
fn row_words(table: &Table, row: &[Value]) -> Vec<String> {
    let cells = || table.columns.iter().zip(row);
    let own = cells().find(|it| it.0.id == "guid" && *it.1 != Value::Null);
    let shown = cells().filter(|it| !it.0.hidden && *it.1 != Value::Null);
    let texts = shown.skip_while(|it| it.1.as_number().is_some());
    let texts = texts.take_while(|it| it.1.as_number().is_none());
    let known_by = own.map_or_else(|| Vec::from_iter(texts), |it| vec![it]);
    [table.id.clone()].into_iter().chain(known_by.iter().map(|it| it.1.display(0))).collect()
}

/// Every place of the spot's kind, with its words.
fn places(document: &Document, like: Spot, table_id: Option<&str>) -> Vec<(Spot, Vec<String>)> {
    let uncounted = |text: &str| text.replace(|it: char| it.is_ascii_digit(), "");
    match like {
        Spot::Field { .. } => (document.fields.iter().enumerate())
            .map(|(field, it)| (Spot::Field { field }, vec![it.figure.clone()]))
            .collect(),
        Spot::Gap { .. } => (document.gaps.iter().enumerate())
            .map(|(gap, it)| (Spot::Gap { gap }, vec![it.subject.clone(), uncounted(&it.message)]))
            .collect(),
        Spot::Row { table: position, .. } => (document.tables.iter().enumerate())
            .filter(|(at, it)| table_id.map_or(*at == position, |id| it.id == id))
            .flat_map(|(table, own)| {
                let rows = own.rows.iter().enumerate();
                rows.map(move |(row, cells)| (Spot::Row { table, row }, row_words(own, cells)))
            })
            .collect(),
    }
}

impl Bookmark {
    fn of(document: &Document, spot: Spot) -> Option<Self> {
        let places = places(document, spot, None);
        let at = places.iter().position(|it| it.0 == spot)?;
        let words = places[at].1.clone();
        Some(Self { turn: places[..at].iter().filter(|it| it.1 == words).count(), words })
    }

    fn find(&self, document: &Document, like: Spot) -> Option<Spot> {
        let places = places(document, like, self.words.first().map(String::as_str));
        places.into_iter().filter(|it| it.1 == self.words).nth(self.turn).map(|it| it.0)
    }
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(super) struct SelectionRequest {
    subject: Subject,
    spot: Spot,
    /// From an earlier reply. With it, the place is meant wherever it stands now.
    bookmark: Option<Bookmark>,
}

#[derive(Serialize, Default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Selected {
    /// With the rooms of units and the parts of assemblies.
    keys: HashSet<u32>,
    /// Of the elements that the document names.
    count: usize,
    /// None if the document no longer has the place.
    bookmark: Option<Bookmark>,
    /// The first cells of a row that has moved, since its number is among them.
    title: Option<String>,
}

#[derive(Deserialize)]
struct Member {
    whole: u32,
    part: u32,
}

pub(super) fn selection(open: &Open, request: SelectionRequest) -> Result<Selected> {
    let project = open.project()?;
    open.with_document(&request.subject, |document| {
        let (spot, bookmark) = match &request.bookmark {
            Some(known) => (known.find(document, request.spot), Some(known.clone())),
            None => (Some(request.spot), Bookmark::of(document, request.spot)),
        };
        let Some(spot) = spot else { return Ok(Selected::default()) };
        let (guids, means_units) = behind(document, &spot)?;
        let elements = project.engine.model.names()?;
        let is_named = |guid: Option<&str>| guid.is_some_and(|it| guids.contains(it));
        let keyed = elements.column("guid")?.str()?.iter().zip(0..);
        let mut keys: HashSet<u32> = keyed.filter(|it| is_named(it.0)).map(|it| it.1).collect();
        let mut members: Vec<Member> = project.rows("assembly_parts", &[])?;
        if means_units {
            let units: Vec<Member> = project.rows("unit_parts", &[])?;
            let (wholes, rooms): (HashSet<u32>, HashSet<u32>) =
                units.iter().map(|it| (it.whole, it.part)).unzip();
            if !keys.iter().any(|key| rooms.contains(key) && !wholes.contains(key)) {
                members.extend(units);
            }
        }
        let mut add_parts =
            || members.iter().filter(|it| keys.contains(&it.whole) && keys.insert(it.part)).count();
        while add_parts() > 0 {}
        let title = row_title(document, spot).filter(|_| spot != request.spot);
        Ok(Selected { keys, count: guids.len(), bookmark, title })
    })
}

fn row_title(document: &Document, spot: Spot) -> Option<String> {
    let Spot::Row { table, row } = spot else { return None };
    let table = document.tables.get(table)?;
    let (columns, rows) = (table.columns.clone(), vec![table.rows.get(row)?.clone()]);
    let mut own = Table { columns, rows, ..Table::default() };
    own.put_plainly();
    let cells = own.columns.iter().zip(&own.rows[0]);
    let shown = cells.filter(|it| !it.0.hidden && !it.0.is_modellers && *it.1 != Value::Null);
    Some(Vec::from_iter(shown.take(2).map(|(column, it)| it.grouped(column.decimals))).join(" · "))
}

/// The GlobalIds, and whether they may stand for units. A unit that we inferred is known by one of
/// its rooms, which a list of rooms means alone.
fn behind<'d>(document: &'d Document, spot: &Spot) -> Result<(HashSet<&'d str>, bool)> {
    let absent = || Error::new("в документе нет такой строки");
    let listed =
        |guids: Option<&'d GlobalIds>| guids.map(|it| it.iter().collect()).ok_or_else(absent);
    let (guids, means_units) = match *spot {
        Spot::Field { field } => (listed(document.fields.get(field).map(|it| &it.elements))?, true),
        Spot::Gap { gap } => (listed(document.gaps.get(gap).map(|it| &it.elements))?, false),
        Spot::Row { table, row } => {
            let table = table_at(document, table)?;
            let row = table.rows.get(row).ok_or_else(absent)?;
            (screen::guids(table, row).collect(), !table.id.contains("rooms"))
        }
    };
    Ok((guids, means_units && document.id() != "rooms"))
}
