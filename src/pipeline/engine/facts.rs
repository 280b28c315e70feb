//! What each element says under each key of the `properties` table, and its quantities.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::table_column;
use crate::error::Result;
use crate::frame::{Frame, NO_ROW, NULL, Texts, Word, of_float};
use crate::model::Model;
use crate::model::attributes::{Attributes, Row};
use crate::model::dialect::{Dialect, SetMatches};
use crate::model::measures::standard;
use crate::text;
use crate::values::number;

#[derive(Clone, Copy)]
pub(crate) enum Side {
    /// For a quantity, its name.
    Text,
    Number,
    Boolean,
    /// For a property, its `Set.Name`; for a quantity, its status.
    Source,
}

/// A word for each [`Side`].
type Fact = [Word; 4];

/// The facts under one key.
#[derive(Default)]
pub(crate) struct Facts {
    /// By element. Most elements share their fact with many others.
    places: Vec<u32>,
    distinct: Vec<Fact>,
}

impl Facts {
    pub fn is_empty(&self) -> bool {
        self.distinct.is_empty()
    }

    /// `None` if the element has no fact, and a null if the fact lacks this side.
    #[inline]
    pub fn get(&self, element: Word, side: Side) -> Option<Word> {
        Some(self.distinct.get(*self.places.get(element as usize)? as usize)?[side as usize])
    }

    fn add(&mut self, fact: Fact) -> u32 {
        self.distinct.push(fact);
        self.distinct.len() as u32 - 1
    }

    fn give(&mut self, element: u32, place: u32) {
        if self.places.len() <= element as usize {
            self.places.resize(element as usize + 4096, NO_ROW);
        }
        self.places[element as usize] = place;
    }
}

/// An element delivered twice knows what either delivery says, the one that counts before the other.
fn first_deliveries(model: &Model) -> Result<Vec<u32>> {
    let elements = model.table("elements")?;
    Ok(elements
        .column("same_as")?
        .u32()?
        .iter()
        .zip(0..)
        .map(|(first, own)| first.unwrap_or(own))
        .collect())
}

/// For each key of the dialect and each element, the rows of `attributes` that give the value.
pub(crate) struct PropertyIndex(Vec<Vec<(u32, Row)>>);

impl PropertyIndex {
    pub fn new(model: &Model, dialect: &Dialect) -> Result<Self> {
        let (attributes, first) = (&model.attributes, first_deliveries(model)?);
        let elements = model.table("elements")?;
        let classes: Vec<&str> =
            elements.column("class")?.str()?.iter().map(Option::unwrap_or_default).collect();
        let matcher =
            dialect.matcher(attributes, 0, classes.iter().copied(), |key| standard(key).is_none());
        const CHUNK: usize = 2048;
        let of_chunk = |(chunk, classes): (usize, &[&str])| {
            let (mut known, mut found) = (SetMatches::default(), Vec::with_capacity(8 * CHUNK));
            for (class, element) in classes.iter().zip((chunk * CHUNK) as u32..) {
                let mut matches = matcher.matches(class, attributes.rows_of(element), &mut known);
                matches.retain(|found| has_value(attributes, found.row));
                for of_key in matches.chunk_by(|a, b| a.key == b.key) {
                    let best = of_key.iter().take_while(|it| it.rank == of_key[0].rank);
                    found.extend(best.map(|it| (it.key as u32, it.row)));
                }
            }
            found
        };
        let chunks: Vec<_> = classes.par_chunks(CHUNK).enumerate().map(of_chunk).collect();
        let mut by_key = vec![Vec::new(); dialect.keys.len()];
        for is_own in [true, false] {
            for &(key, row) in chunks.iter().flatten() {
                let counted = first[row.element as usize];
                by_key[key as usize]
                    .extend(((counted == row.element) == is_own).then_some((counted, row)));
            }
        }
        Ok(Self(by_key))
    }

    pub fn facts(&self, key: usize, attributes: &Attributes, texts: &Texts) -> Facts {
        let (mut facts, mut known) = (Facts::default(), FxHashMap::default());
        for (element, rows) in self.first_deliveries(key) {
            let mut add = || facts.add(fact(attributes, rows, texts));
            let place = match rows {
                [(_, row)] => *known.entry((row.group, row.value)).or_insert_with(add),
                _ => add(),
            };
            facts.give(element, place);
        }
        facts
    }

    /// Each element's rows under a key, from the first delivery that has any.
    pub fn first_deliveries(&self, key: usize) -> impl Iterator<Item = (u32, &[(u32, Row)])> {
        let mut seen = FxHashSet::with_capacity_and_hasher(self.0[key].len(), Default::default());
        let deliveries = self.0[key].chunk_by(|a, b| a.1.element == b.1.element);
        deliveries.map(|rows| (rows[0].0, rows)).filter(move |(element, _)| seen.insert(*element))
    }
}

fn has_value(attributes: &Attributes, row: Row) -> bool {
    let value = attributes.value(row);
    // Revit's COBie template fills each property with its own name.
    let is_placeholder = |text: &str| text.is_ascii() && attributes.name(row) == Some(text);
    let is_filled = |text: &str| {
        !text::is_blank(text) && !text.eq_ignore_ascii_case("n/a") && !is_placeholder(text)
    };
    value.number.is_some()
        || value.boolean.is_some()
        || attributes.pool.get(value.text).is_some_and(is_filled)
}

/// The first row's value, with a list's items joined in its text.
fn fact(attributes: &Attributes, rows: &[(u32, Row)], texts: &Texts) -> Fact {
    let text_of = |(_, row): &(u32, Row)| {
        let value = attributes.value(*row);
        let text = attributes.pool.get(value.text).map(|text| text.trim().to_owned());
        let number =
            || value.number.map(|number| number::round(number, 6).to_string().replace('.', ","));
        text.or_else(number)
            .or_else(|| value.boolean.map(|yes| if yes { "да" } else { "нет" }.to_owned()))
    };
    let value = attributes.value(rows[0].1);
    let items = if value.position > 0 { rows } else { &rows[..1] };
    let text = items.iter().filter_map(text_of).reduce(|all, item| format!("{all}, {item}"));
    let truth = value.boolean.or(value.number.filter(|n| [0.0, 1.0].contains(n)).map(|n| n == 1.0));
    [
        text.map_or(NULL, |text| texts.word(&text)),
        value.number.map_or(NULL, of_float),
        truth.map_or(NULL, Word::from),
        texts.word(&attributes.full_name(rows[0].1)),
    ]
}

/// The value used for one measure, from the tables of these names.
pub(crate) fn quantities(quantities: &Frame, elements: &Frame, name: &str) -> Result<Facts> {
    let [owners, names, values, sources] =
        ["element", "name", "value", "source"].map(|it| table_column(quantities, it));
    let (owners, names, values, sources, same_as) =
        (owners?, names?, values?, sources?, table_column(elements, "same_as")?);
    let [own_name, measured, declared] =
        [name, "measured", "model"].map(|it| quantities.texts.word(it));
    let mut facts = Facts::default();
    for (row, _) in names.words().iter().enumerate().filter(|(_, name)| **name == own_name) {
        let value = values.get(row);
        let Some(element) = u32::try_from(owners.get(row)).ok().filter(|_| value != NULL) else {
            continue;
        };
        let counted = u32::try_from(same_as.get(element as usize)).unwrap_or(element);
        if counted == element || facts.get(counted.into(), Side::Number).is_none() {
            let source = if sources.get(row) == measured { measured } else { declared };
            let place = facts.add([own_name, value, NULL, source]);
            facts.give(counted, place);
        }
    }
    Ok(facts)
}
