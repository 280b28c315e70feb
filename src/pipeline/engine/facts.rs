//! What each element says under each key of the `properties` table, and its quantities.

use std::sync::Arc;

use polars::prelude::ChunkCompareEq;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::model::Model;
use crate::model::attributes::{Attributes, Row};
use crate::model::dialect::{Dialect, Match, SetMatches};
use crate::model::measures::standard;
use crate::text;
use crate::values::number;

#[derive(Debug, Clone)]
pub(crate) struct Fact {
    /// For a quantity, its name.
    pub text: Option<Arc<str>>,
    pub number: Option<f64>,
    pub boolean: Option<bool>,
    /// For a property, its `Set.Name`; for a quantity, its status.
    pub source: Arc<str>,
}

/// The facts under one key, by element.
pub(crate) type Facts = FxHashMap<u32, Fact>;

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

    pub fn facts(&self, key: usize, attributes: &Attributes) -> Facts {
        // Most elements share their values with many others.
        let mut known = FxHashMap::default();
        let of_element = |(element, rows): (u32, &[(u32, Row)])| match rows {
            [(_, row)] => (
                element,
                known
                    .entry((row.group, row.value))
                    .or_insert_with(|| fact(attributes, rows))
                    .clone(),
            ),
            _ => (element, fact(attributes, rows)),
        };
        self.first_deliveries(key).map(of_element).collect()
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
    Fact {
        text: items
            .iter()
            .filter_map(text_of)
            .reduce(|all, item| format!("{all}, {item}"))
            .map(Arc::from),
        number: value.number,
        boolean: value
            .boolean
            .or(value.number.filter(|n| [0.0, 1.0].contains(n)).map(|n| n == 1.0)),
        source: attributes.full_name(rows[0].1).into(),
    }
}

/// The value used for one measure, by element.
pub(crate) fn quantities(model: &Model, name: &str) -> Result<Facts> {
    let (table, first) = (model.table("quantities")?, first_deliveries(model)?);
    let table = table
        .select(["element", "value", "source"])?
        .filter(&table.column("name")?.str()?.equal(name))?;
    let [own_name, measured, declared] = [name, "measured", "model"].map(Arc::<str>::from);
    let values = table.column("element")?.u32()?.iter().zip(table.column("value")?.f64()?.iter());
    let mut facts = Facts::default();
    for (source, (element, number)) in table.column("source")?.str()?.iter().zip(values) {
        if let (Some(element), Some(_)) = (element, number) {
            let source = if source == Some("measured") { &measured } else { &declared }.clone();
            let (counted, text) = (first[element as usize], Some(own_name.clone()));
            if counted == element || !facts.contains_key(&counted) {
                facts.insert(counted, Fact { text, number, source, boolean: None });
            }
        }
    }
    Ok(facts)
}
