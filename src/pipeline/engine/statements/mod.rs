//! The tables `facts_PREFIX`: all that elements say under the keys that begin with PREFIX.
//! Unlike `fact()`, they keep a property that several sets repeat, and a value's uncertainty.

mod spread;

use polars::prelude::DataFrame;

use self::spread::Spread;
use super::facts::PropertyIndex;
use crate::error::Result;
use crate::model::attributes::{Attributes, Origin, Row};
use crate::model::columns::{booleans, integers, numbers, texts};
use crate::model::dialect::Dialect;
use crate::model::pool::Value;
use crate::values::{duration, number};

/// One property of one element.
struct Statement<'a> {
    element: u32,
    key: &'a str,
    /// Its place among the element's properties of this key and set name, from 1.
    entry: u32,
    first: Row,
    spread: Spread,
    unit: Option<&'a str>,
}

pub(crate) fn table(
    prefix: &str,
    index: &PropertyIndex,
    dialect: &Dialect,
    attributes: &Attributes,
) -> Result<DataFrame> {
    let mut all: Vec<Statement> = Vec::new();
    for (position, key) in dialect.keys.iter().enumerate().filter(|it| it.1.starts_with(prefix)) {
        for (element, rows) in index.first_deliveries(position) {
            let start = all.len();
            for rows in rows.chunk_by(|a, b| is_one_property(attributes, a.1, b.1)) {
                let first = rows[0].1;
                let earlier = all[start..].iter().filter(|it| it.first.group == first.group);
                let entry = earlier.count() as u32 + 1;
                let values: Vec<Value> = rows.iter().map(|row| attributes.value(row.1)).collect();
                let (spread, unit) = read(&values, attributes);
                all.push(Statement { element, key, entry, first, spread, unit });
            }
        }
    }
    let is_own = |it: &Statement| attributes.group(it.first.group).origin < Origin::Type;
    let columns = vec![
        integers("element", all.iter().map(|it| Some(it.element))),
        texts("key", all.iter().map(|it| Some(it.key))),
        texts("set_name", all.iter().map(|it| Some(attributes.set_name(it.first).unwrap_or("")))),
        texts("name", all.iter().map(|it| attributes.name(it.first))),
        integers("entry", all.iter().map(|it| Some(it.entry))),
        booleans("is_own", all.iter().map(|it| Some(is_own(it)))),
        texts("text", all.iter().map(|it| attributes.pool.get(attributes.value(it.first).text))),
        numbers("number", all.iter().map(|it| it.spread.likely)),
        numbers("low", all.iter().map(|it| it.spread.low)),
        numbers("high", all.iter().map(|it| it.spread.high)),
        numbers("mean", all.iter().map(|it| it.spread.mean)),
        texts("unit", all.iter().map(|it| it.unit)),
    ];
    Ok(DataFrame::new(all.len(), columns)?)
}

/// Whether the second row goes on with the bounds, table or list of the first.
fn is_one_property(attributes: &Attributes, first: Row, second: Row) -> bool {
    let order = |row| {
        let value = attributes.value(row);
        let parts = ["setpoint", "lower", "upper", "defining", "defined"];
        let part = parts.iter().position(|part| Some(*part) == attributes.pool.get(value.part));
        (part, value.position)
    };
    let (a, b) = (order(first), order(second));
    let is_alike = a.0.is_some() == b.0.is_some() && (a.1 > 0) == (b.1 > 0);
    first.group == second.group && is_alike && a < b
}

fn read<'a>(values: &[Value], attributes: &'a Attributes) -> (Spread, Option<&'a str>) {
    let part = |name: &str| -> Vec<f64> {
        let own = values.iter().filter(|value| attributes.pool.get(value.part) == Some(name));
        own.filter_map(|value| amount(value, attributes).0).collect()
    };
    let bound = |name| part(name).first().copied();
    let (number, unit) = amount(&values[0], attributes);
    let spread = match attributes.pool.get(values[0].part) {
        Some("defining" | "defined") => Spread::table(&part("defining"), &part("defined")),
        Some("setpoint" | "lower" | "upper") => {
            Spread::bounded(bound("lower"), bound("setpoint"), bound("upper"))
        }
        _ => Spread::bounded(None, number.filter(|_| values.len() == 1), None),
    };
    (spread, unit)
}

/// A number and its unit, with a duration in years and a percentage as a ratio.
fn amount<'a>(value: &Value, attributes: &'a Attributes) -> (Option<f64>, Option<&'a str>) {
    let (text, unit) = (attributes.pool.get(value.text), attributes.pool.get(value.unit));
    let (years, percent) = match (value.number, unit) {
        (Some(number), Some("%" | "percent" | "процент")) => (None, Some(number)),
        (Some(number), Some(unit)) => (duration::in_years(number, unit), None),
        (Some(_), None) => (None, None),
        (None, _) => (
            text.and_then(duration::parse),
            text.and_then(|text| number::parse(text.trim().strip_suffix('%')?.trim())),
        ),
    };
    match (years, percent) {
        (Some(years), _) => (Some(years), Some("year")),
        (_, Some(percent)) => (Some(percent / 100.0), None),
        _ => (value.number, unit),
    }
}
