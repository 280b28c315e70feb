//! Those of Polars' own functions that built-in queries call.

use std::cmp::Ordering;
use std::sync::Arc;

use polars::prelude::PolarsResult;
use sqlparser::ast::BinaryOperator;

use super::super::functions::regex;
use super::super::registry::{Arguments, on_distinct_rows};
use super::{Outcome, decline, operators};
use crate::frame::{Column, Kind, NULL, Texts, Word, of_float};

pub(super) fn call(
    name: &str,
    columns: Vec<Column>,
    height: usize,
    texts: &Arc<Texts>,
) -> Outcome<Column> {
    let on_float = |it: &Column, work: fn(f64) -> f64| {
        operators::on_floats([it.clone(), Column::same(Kind::Float, 0, height)], texts, |a, _| {
            work(a)
        })
    };
    match (name, &columns[..]) {
        ("pi", []) => Ok(Column::same(Kind::Float, of_float(std::f64::consts::PI), height)),
        ("floor" | "ceil", [it]) if it.kind.is_integer() => Ok(it.clone()),
        ("abs", [it]) if it.kind.is_integer() => Ok(it.map(it.kind, Word::wrapping_abs)),
        ("floor", [it]) => on_float(it, f64::floor),
        ("ceil", [it]) => on_float(it, f64::ceil),
        ("abs", [it]) => on_float(it, f64::abs),
        ("sqrt", [it]) => on_float(it, f64::sqrt),
        ("ln", [it]) => on_float(it, f64::ln),
        ("exp", [it]) => on_float(it, f64::exp),
        ("power", [base, power]) if base.kind == Kind::Float || power.kind == Kind::Float => {
            let raise = |a: f64, b: f64| if b == 2.0 { a * a } else { a.powf(b) };
            operators::on_floats([base.clone(), power.clone()], texts, raise)
        }
        ("nullif", [value, other]) => {
            let equal =
                operators::binary(&BinaryOperator::Eq, [value.clone(), other.clone()], texts)?;
            Ok(value.zip(
                &equal,
                value.kind,
                |word, is_equal| if is_equal == 1 { NULL } else { word },
            ))
        }
        ("greatest", _) => extreme(columns, Ordering::Greater, texts),
        ("least", _) => extreme(columns, Ordering::Less, texts),
        _ => {
            let Some((output, body)) = of_texts(name, columns.len()) else { return decline(name) };
            Ok(on_distinct_rows(
                Arguments { function: name, columns, height, texts },
                output,
                &body,
            )?)
        }
    }
}

/// Nulls are passed over.
fn extreme(columns: Vec<Column>, wanted: Ordering, texts: &Arc<Texts>) -> Outcome<Column> {
    let (kind, columns) = operators::alike(columns, texts)?;
    let better = |a, b| {
        let is_first = b == NULL || a != NULL && operators::compare(kind, texts, a, b) == wanted;
        if is_first { a } else { b }
    };
    columns
        .into_iter()
        .reduce(|a, b| a.zip(&b, kind, better))
        .map_or_else(|| decline("no arguments"), Ok)
}

type Body = fn(&Arguments) -> PolarsResult<Column>;

fn of_texts(name: &str, arguments: usize) -> Option<(Kind, Body)> {
    Some(match (name, arguments) {
        ("concat", 1..) => (Kind::Text, |a| joined(a, 0, false)),
        ("concat_ws", 2..) => (Kind::Text, |a| joined(a, 1, false)),
        ("||", 2) => (Kind::Text, |a| joined(a, 0, true)),
        ("lower", 1) => (Kind::Text, |a| Ok(a.of_texts(a.map_text(|t| Some(t.to_lowercase()))?))),
        ("length", 1) => (Kind::UInt32, |a| {
            Ok(Column::of_integers(Kind::UInt32, a.map_text(|t| Some(t.chars().count() as u32))?))
        }),
        ("left", 2) => (Kind::Text, |a| {
            counted(a, 1, |text, count| {
                text.char_indices().nth(count).map_or(text, |(at, _)| &text[..at])
            })
        }),
        ("right", 2) => (Kind::Text, |a| {
            counted(a, 1, |text, count| {
                text.char_indices().nth_back(count - 1).map_or(text, |(at, _)| &text[at..])
            })
        }),
        ("split_part", 3) => (Kind::Text, |a| {
            let separator = a.constant_text(1)?;
            counted(a, 2, |text, place| text.split(separator).nth(place - 1).unwrap_or_default())
        }),
        ("replace", 3) => (Kind::Text, |a| {
            let (old, new) = (a.constant_text(1)?, a.constant_text(2)?);
            Ok(a.of_texts(a.map_text(|text| Some(text.replace(old, new)))?))
        }),
        ("~", 2) => (Kind::Boolean, |a| {
            Ok(Column::of_integers(
                Kind::Boolean,
                a.map_pairs(regex, |t, it| Some(it.is_match(t)))?,
            ))
        }),
        ("like", 2) => (Kind::Boolean, |a| {
            let pattern = regex::escape(a.constant_text(1)?).replace('%', ".*").replace('_', ".");
            let pattern = regex(&format!("^(?s){pattern}$"))?;
            Ok(Column::of_integers(Kind::Boolean, a.map_text(|t| Some(pattern.is_match(t)))?))
        }),
        _ => return None,
    })
}

/// Of a text, and a positive constant at this position.
fn counted<'a>(
    a: &Arguments<'a>,
    position: usize,
    work: impl Fn(&'a str, usize) -> &'a str,
) -> PolarsResult<Column> {
    let count = a.keys(position)?.constant().filter(|count| (1..NULL).contains(count));
    let count = count.ok_or_else(|| a.lacks(position))? as usize;
    Ok(a.of_texts(a.texts(0)?.into_iter().map(|text| Some(work(text?, count)))))
}

/// The texts from `first` on, with any argument before them as the separator.
fn joined(a: &Arguments, first: usize, needs_all: bool) -> PolarsResult<Column> {
    let separator = if first > 0 { a.constant_text(0)? } else { "" };
    let parts = (first..a.columns.len()).map(|at| a.column(at)?.cast(Kind::Text, a.texts));
    let (parts, mut whole) = (parts.collect::<PolarsResult<Vec<_>>>()?, String::new());
    let of_row = |row| {
        if needs_all && parts.iter().any(|part| part.get(row) == NULL) {
            return NULL;
        }
        whole.clear();
        for (at, text) in parts.iter().filter_map(|part| a.texts.get(part.get(row))).enumerate() {
            whole.extend([if at > 0 { separator } else { "" }, text]);
        }
        a.texts.word(&whole)
    };
    Ok(Column::new(Kind::Text, (0..a.height).map(of_row).collect()))
}
