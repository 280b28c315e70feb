//! An экспликация as people keep it: a row a room or a row a flat, with totals between. Every row
//! ends as a record, a total, a header or a heading, or else has a remark.

mod columns;
mod entries;
mod figures;
mod lines;
mod repeats;
mod tables;
#[cfg(test)]
mod tests;
mod totals;
mod words;

use indexmap::IndexMap;

use self::columns::{CHOICES, Role};
use self::entries::Entry;
use self::tables::Table;
pub(super) use self::words::is_summer;
use super::choices::Choices;
use super::{Part, Use};
use crate::error::{Error, Result};
use crate::read::account::{Account, ColumnAccount, Meaning, RowAccount, places};

pub(crate) struct Reading {
    pub accounts: Vec<Account>,
    /// Or why the file cannot be used as it is.
    pub parts: Result<Vec<Part>>,
    pub remarks: Vec<String>,
    /// Those of the remarks that are about a column and no row.
    pub unread_columns: Vec<String>,
    /// Whether it is one beyond doubt, and no other table with numbers and areas.
    pub is_survey: bool,
}

/// The id and the title of each meaning that a column may be given.
pub(crate) fn column_meanings() -> impl Iterator<Item = (&'static str, &'static str)> {
    CHOICES.iter().map(|(_, id, title)| (*id, *title))
}

/// Whether several columns may have this meaning.
pub(crate) fn may_be_shared(meaning: &str) -> bool {
    CHOICES
        .iter()
        .any(|(role, id, _)| *id == meaning && (role.is_summed() || *role == Role::Unread))
}

pub(crate) fn read(bytes: &[u8], choices: &Choices) -> Result<Reading> {
    let mut tables = tables::find(&lines::sheets(bytes)?, choices);
    let by_rooms = Vec::from_iter(tables.iter_mut().map(entries::is_by_rooms));
    let mut entries = entries::of(&tables, &by_rooms, choices);
    totals::settle(&mut entries);
    let mut fault = None;
    for entry in entries.iter_mut().filter(|it| it.is_counted()) {
        let doubt = entry.figures.describe(&mut entry.part, entry.header, entry.line);
        doubt.into_iter().for_each(|it| entry.remark(it));
        for title in std::mem::take(&mut entry.figures.worded) {
            entry.remark(format!("в столбце «{title}» слова вместо числа; площадь неизвестна"));
        }
        if let Some(error) = entry.figures.fault.take() {
            entry.remark(error.brief());
            fault.get_or_insert(error);
        }
    }
    repeats::settle(&mut entries);

    let read = || tables.iter().filter(|it| it.header.is_enough());
    let no_header = read().next().is_none().then(|| {
        Error::new("не найдена шапка экспликации")
            .hint("нужны столбцы с номером квартиры или помещения и с площадью")
    });
    let is_part = |it: &&Entry| it.meaning == Meaning::Record || it.is_counted() && it.part.is_room;
    let parts = Vec::from_iter(entries.iter().filter(is_part).map(|it| it.part.clone()));
    let accounts = Vec::from_iter(tables.iter().enumerate().map(|it| account(it, &entries)));
    let mut remarks = remarks(&entries);
    let unread_columns = Vec::from_iter(tables.iter().flat_map(unread_areas));
    remarks.extend(unread_columns.iter().cloned());
    remarks.extend(choices.lost(&accounts));
    Ok(Reading {
        is_survey: !parts.is_empty() && read().any(|it| it.header.is_of_a_survey()),
        parts: no_header.or(fault).map_or(Ok(parts), Err),
        accounts,
        remarks,
        unread_columns,
    })
}

/// Rows that have the same thing said of them share a remark. None quotes a row, which may name an
/// owner.
fn remarks(entries: &[Entry]) -> Vec<String> {
    let mut lines = IndexMap::<_, Vec<u32>>::new();
    for entry in entries {
        for (column, text) in &entry.remarks {
            lines.entry((&entry.line.sheet, column, text)).or_default().push(entry.line.number);
        }
    }
    let remark =
        |((sheet, column, text), mut lines): ((&Option<_>, &Option<&str>, _), Vec<u32>)| {
            lines.sort_unstable();
            let column = column.map(|title| format!(", столбец «{title}»")).unwrap_or_default();
            format!(
                "{}{column}: {text}",
                places(Option::<std::rc::Rc<str>>::as_deref(sheet), &lines)
            )
        };
    lines.into_iter().map(remark).collect()
}

/// A column that we could not place, though its title speaks of an area.
fn unread_areas(table: &Table) -> impl Iterator<Item = String> {
    let columns = table.header.columns.values();
    // A user who has chosen among the columns has seen them all.
    let is_unseen = !table.is_hidden && !columns.clone().any(|it| it.is_chosen);
    let unread = columns.filter(move |it| it.role == Role::Unread && is_unseen);
    unread.filter(|it| columns::names_an_area(&it.title)).filter_map(|column| {
        let (_, line) = table.lines.iter().find(|it| it.0 == tables::Position::Header)?;
        Some(format!("{}: столбец не прочитан", line.place(Some(&column.title))))
    })
}

fn subject(part: &Part) -> String {
    let word = match part.usage {
        Some(Use::Flat) => "квартира",
        Some(Use::NonResidential) => "нежилое помещение",
        Some(Use::Common) => "общее имущество",
        Some(Use::Parking) => "машино-место",
        None => "помещение",
    };
    let premise = format!("{word} {}", part.premise.as_deref().unwrap_or("без номера"));
    let entrance = part.entrance.as_ref().map(|it| format!("подъезд {it}"));
    let storey = part.storey.as_ref().map(|it| {
        if it.contains(char::is_alphabetic) { it.to_lowercase() } else { format!("этаж {it}") }
    });
    Vec::from_iter([Some(premise), entrance, storey].into_iter().flatten()).join(", ")
}

fn account((at, table): (usize, &Table), entries: &[Entry]) -> Account {
    let columns = table.header.columns.iter().map(|(at, column)| {
        let (_, id, title) = CHOICES.iter().find(|it| it.0 == column.role).unwrap_or(&CHOICES[0]);
        ColumnAccount {
            key: Some(table.column_key(*at)),
            title: column.title.clone(),
            meaning: (*id, (*title).to_owned()),
            is_chosen: column.is_chosen,
        }
    });
    let rows = entries.iter().filter(|it| it.table == at).map(|entry| {
        let cell = |at: &usize| entry.line.at(*at).map(|it| it.text.clone()).unwrap_or_default();
        let remark = |(column, text): &(Option<&str>, String)| {
            column.map_or(text.clone(), |title| format!("«{title}»: {text}"))
        };
        RowAccount {
            key: Some(entry.line.key.clone()),
            sheet: entry.line.sheet.as_deref().map(str::to_owned),
            line: entry.line.number,
            cells: table.header.columns.keys().map(cell).collect(),
            meaning: entry.meaning,
            subject: entry.is_counted().then(|| subject(&entry.part)),
            is_chosen: entry.is_chosen,
            remarks: entry.remarks.iter().map(remark).collect(),
        }
    });
    Account { columns: columns.collect(), rows: rows.collect() }
}
