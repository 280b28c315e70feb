//! What each element says under each key of the `properties` table, and its quantities.

use polars::prelude::ChunkCompareEq;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::frame::{NO_ROW, NULL, Texts, Word, of_float};
use crate::model::Model;
use crate::model::attributes::{Attributes, Row};
use crate::model::dialect::{Dialect, Match, SetMatches};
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
        self.places.resize(self.places.len().max(element as usize + 1), NO_ROW);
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
        let of_element = |known: &mut SetMatches, (element, class): (usize, &&str)| {
            let mut matches = matcher.matches(class, attributes.rows_of(element as u32), known);
            matches.retain(|found| has_value(attributes, found.row));
            let best = |of_key: &[Match]| {
                of_key.iter().take_while(|found| found.rank == of_key[0].rank).count()
            };
            matches
                .chunk_by(|a, b| a.key == b.key)
                .flat_map(|of_key| &of_key[..best(of_key)])
                .copied()
                .collect()
        };
        let matches: Vec<Vec<Match>> = classes
            .par_iter()
            .enumerate()
            .with_min_len(1024)
            .map_init(SetMatches::default, of_element)
            .collect();
        let mut by_key = vec![Vec::new(); dialect.keys.len()];
        let (own, of_copies): (Vec<Match>, Vec<Match>) = (matches.into_iter().flatten())
            .partition(|found| first[found.row.element as usize] == found.row.element);
        for found in own.into_iter().chain(of_copies) {
            by_key[found.key].push((first[found.row.element as usize], found.row));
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
        let mut seen = FxHashSet::default();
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

/// The value used for one measure, by element.
pub(crate) fn quantities(model: &Model, name: &str, texts: &Texts) -> Result<Facts> {
    let (table, first) = (model.table("quantities")?, first_deliveries(model)?);
    let table = table
        .select(["element", "value", "source"])?
        .filter(&table.column("name")?.str()?.equal(name))?;
    let [own_name, measured, declared] = [name, "measured", "model"].map(|it| texts.word(it));
    let values = table.column("element")?.u32()?.iter().zip(table.column("value")?.f64()?.iter());
    let mut facts = Facts::default();
    for (source, (element, number)) in table.column("source")?.str()?.iter().zip(values) {
        if let (Some(element), Some(number)) = (element, number) {
            let source = if source == Some("measured") { measured } else { declared };
            let counted = first[element as usize];
            if counted == element || facts.get(counted.into(), Side::Number).is_none() {
                let place = facts.add([own_name, of_float(number), NULL, source]);
                facts.give(counted, place);
            }
        }
    }
    Ok(facts)
}
