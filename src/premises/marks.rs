//! The ways in which an office may have marked its apartments: a zone, a property of any name, or a
//! part of the room numbers.

use std::collections::BTreeMap;

use super::house::House;
use crate::model::attributes::{Attributes, Origin};
use crate::text::pattern::{Pattern, Subject};
use crate::text::{fold, is_blank};

/// Names that promise a number.
const NUMBERING: &str = "*номер*|* ном *|*number*|*nummer*|* no *|* nr *|* num *|* id *";
/// An apartment's area or type is the same in all its rooms too, but is not its number.
const DESCRIBING: &str = "*площад*|*area*|*fläche*|*тип*|*type*|*typ *|*этаж*|*уровен*|*level*|\
    *storey*|*floor*|*geschoss*|*отделк*|*finish*|*комнат*|*высот*|*height*|*цена*|*стоимост*";
/// A longer value may tell apartments apart, but is a poor number for them.
const LONGEST_NUMBER: usize = 12;
/// Of a room number's parts.
const MOST_PARTS: usize = 8;

pub(super) struct Mark {
    /// `zone`, `property` or `number`.
    pub source: &'static str,
    /// Completes «квартиры определены …».
    pub method: String,
    /// Among marks that fit equally well, the greater is taken.
    pub likelihood: u8,
    /// The value of each of the given rooms that has one, in their order.
    pub values: Vec<(usize, String)>,
}

pub(super) fn candidates(house: &House, rooms: &[usize], attributes: &Attributes) -> Vec<Mark> {
    let mut marks = zones(house, rooms);
    marks.extend(properties(house, rooms, attributes));
    marks.extend(number_parts(house, rooms));
    marks
}

/// Zones of one series differ in their numbers alone: Haus-1, Haus-2.
fn zones(house: &House, rooms: &[usize]) -> Vec<Mark> {
    let mut series = BTreeMap::<String, Vec<(usize, String)>>::new();
    for &room in rooms {
        for name in &house.rooms[room].zones {
            let folded = fold(name);
            let is_word = |it: &&str| it.chars().count() > 1 && !it.starts_with(char::is_numeric);
            let values = series.entry(folded.split(' ').filter(is_word).collect()).or_default();
            if values.last().is_none_or(|(last, _)| *last != room) {
                values.push((room, name.trim().to_owned()));
            }
        }
    }
    let mark = |values: Vec<(usize, String)>| {
        let method = format!("по зонам вида «{}»", values[0].1);
        Mark { source: "zone", method, likelihood: 3, values }
    };
    series.into_values().map(mark).collect()
}

fn properties(house: &House, rooms: &[usize], attributes: &Attributes) -> Vec<Mark> {
    let mut by_name = rustc_hash::FxHashMap::<&str, Vec<(usize, String)>>::default();
    for &room in rooms {
        for &row in attributes.rows_of(house.rooms[room].element) {
            let value = attributes.value(row);
            let whole = value.number.filter(|it| it.fract() == 0.0 && value.unit.index().is_none());
            let text = match attributes.pool.get(value.text) {
                Some(text) => Some(text.trim().to_owned()).filter(|it| !is_blank(it)),
                None => whole.map(|number| number.to_string()),
            };
            if let Some((name, text)) = attributes.name(row).zip(text)
                && attributes.group(row.group).origin < Origin::Type
                && value.boolean.is_none()
                && text != "0"
            {
                let values = by_name.entry(name).or_default();
                if values.last().is_none_or(|(last, _)| *last != room) {
                    values.push((room, text));
                }
            }
        }
    }
    let [numbering, describing] = [NUMBERING, DESCRIBING].map(Pattern::new);
    let mark = |(name, values): (&str, Vec<(usize, String)>)| {
        let is_short = values.iter().all(|(_, it)| it.chars().count() <= LONGEST_NUMBER);
        let is_number = name.contains('№') || numbering.matches(&Subject::new(name));
        (is_number || !describing.matches(&Subject::new(name))).then(|| Mark {
            source: "property",
            method: format!("по свойству «{name}»"),
            likelihood: if is_number { 4 } else { 2 * u8::from(is_short) },
            values,
        })
    };
    BTreeMap::from_iter(by_name).into_iter().filter_map(mark).collect()
}

/// Each run of letters or of digits, and each beginning of the number that ends with one.
fn number_parts(house: &House, rooms: &[usize]) -> Vec<Mark> {
    let mut by_place = BTreeMap::<(u8, usize), Vec<(usize, String)>>::new();
    for &room in rooms {
        let Some(number) = house.rooms[room].number.as_deref() else { continue };
        let mut add =
            |place, text: &str| by_place.entry(place).or_default().push((room, text.to_owned()));
        let runs = runs(number);
        for (at, run) in runs.iter().enumerate().take(MOST_PARTS).filter(|_| runs.len() > 1) {
            add((0, at), &number[run.clone()]);
            if at > 0 && at + 1 < runs.len() {
                add((1, at), &number[..run.end]);
            }
        }
        // 1203 is room 3 of apartment 12.
        let digits =
            runs.last().filter(|run| number[(*run).clone()].bytes().all(|c| c.is_ascii_digit()));
        for cut in (1..=2).filter(|cut| digits.is_some_and(|run| run.len() > *cut)) {
            add((2, 2 - cut), &number[..digits.map_or(0, |run| run.end) - cut]);
        }
    }
    let mark = |((way, _), values): ((u8, usize), Vec<(usize, String)>)| {
        let example = values.iter().find(|(room, _)| house.usage(*room).is_lived_in())?;
        let number = house.rooms[example.0].number.as_deref()?;
        let method = format!("по номерам помещений (помещение {number} — квартира {})", example.1);
        Some(Mark { source: "number", method, likelihood: u8::from(way < 2), values })
    };
    by_place.into_iter().filter_map(mark).collect()
}

fn runs(number: &str) -> Vec<std::ops::Range<usize>> {
    let (mut runs, mut last) = (Vec::<std::ops::Range<usize>>::new(), None);
    for (at, c) in number.char_indices() {
        let (class, end) = (c.is_alphanumeric().then(|| c.is_ascii_digit()), at + c.len_utf8());
        match runs.last_mut() {
            Some(run) if class.is_some() && class == last => run.end = end,
            _ => runs.extend(class.map(|_| at..end)),
        }
        last = class;
    }
    runs
}
