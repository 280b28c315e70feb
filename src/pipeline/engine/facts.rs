//! What each element says under each key of the `properties` table, and its quantities.

use polars::prelude::{ChunkCompareEq, Column, DataFrame};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::table_column;
use crate::error::Result;
use crate::model::Model;
use crate::model::attributes::{Attributes, Row};
use crate::model::columns::{booleans, numbers, repeated_texts, texts};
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

struct Fact {
    text: Option<String>,
    number: Option<f64>,
    boolean: Option<bool>,
    source: String,
}

/// By element, where its fact stands among the distinct ones. Most share theirs with many others.
#[derive(Default)]
struct Places(Vec<u32>);

impl Places {
    const NONE: u32 = u32::MAX;

    fn get(&self, element: u32) -> Option<u32> {
        self.0.get(element as usize).copied().filter(|place| *place != Self::NONE)
    }

    fn set(&mut self, element: u32, place: usize) {
        if self.0.len() <= element as usize {
            self.0.resize(element as usize + 4096, Self::NONE);
        }
        self.0[element as usize] = place as u32;
    }
}

/// The facts under one key.
pub(crate) struct Facts {
    places: Places,
    /// A column for each [`Side`].
    distinct: [Column; 4],
}

impl Facts {
    pub fn values(&self, side: Side) -> &Column {
        &self.distinct[side as usize]
    }

    /// The element's row of [`Self::values`].
    pub fn place(&self, element: u32) -> Option<u32> {
        self.places.get(element)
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

    pub fn facts(&self, key: usize, attributes: &Attributes) -> Facts {
        let (mut places, mut facts, mut known) =
            (Places::default(), Vec::new(), FxHashMap::default());
        for (element, rows) in self.first_deliveries(key) {
            let mut add = || {
                facts.push(fact(attributes, rows));
                facts.len() - 1
            };
            let place = match rows {
                [(_, row)] => *known.entry((row.group, row.value)).or_insert_with(add),
                _ => add(),
            };
            places.set(element, place);
        }
        let distinct = [
            texts("", facts.iter().map(|it| it.text.as_ref())),
            numbers("", facts.iter().map(|it| it.number)),
            booleans("", facts.iter().map(|it| it.boolean)),
            texts("", facts.iter().map(|it| Some(&it.source))),
        ];
        Facts { places, distinct }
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
fn fact(attributes: &Attributes, rows: &[(u32, Row)]) -> Fact {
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
    let number = value.number.filter(|it| number::is_plausible(*it));
    Fact { text, number, boolean: truth, source: attributes.full_name(rows[0].1) }
}

/// The value used for one measure, from the tables of these names.
pub(crate) fn quantities(
    quantities: &DataFrame,
    elements: &DataFrame,
    name: &str,
    of_derived_rooms: &[(u32, f64)],
) -> Result<Facts> {
    let is_given = table_column(quantities, "name")?.str()?.equal(name)
        & table_column(quantities, "value")?.is_not_null();
    let given = quantities.select(["element", "value", "source"])?.filter(&is_given)?;
    let (same_as, mut places) = (table_column(elements, "same_as")?.u32()?, Places::default());
    for (row, element) in given.column("element")?.u32()?.iter().enumerate() {
        let Some(element) = element else { continue };
        let counted = same_as.get(element as usize).unwrap_or(element);
        if counted == element || places.get(counted).is_none() {
            places.set(counted, row);
        }
    }
    let status = |source| Some(if source == Some("measured") { "measured" } else { "model" });
    let derived = || of_derived_rooms.iter();
    derived().zip(given.height()..).for_each(|(it, row)| places.set(it.0, row));
    let sources = given.column("source")?.str()?.iter().chain(derived().map(|_| Some("measured")));
    let distinct = [
        repeated_texts("", std::iter::repeat_n(Some(name), given.height() + derived().len())),
        numbers("", given.column("value")?.f64()?.iter().chain(derived().map(|it| Some(it.1)))),
        booleans("", std::iter::empty()),
        repeated_texts("", sources.map(status)),
    ];
    Ok(Facts { places, distinct })
}
