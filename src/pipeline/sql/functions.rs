//! Our SQL functions that depend on nothing but their arguments.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex};

use polars::prelude::*;
use regex::Regex;
use rustc_hash::FxHashMap;

use super::registry::{Arguments, Registry};
use crate::document::Value;
use crate::model::columns::{booleans, integers, numbers, texts};
use crate::pipeline::setup::kinds::Kind;
use crate::read::bytes::sha256;
use crate::read::step::is_subclass;
use crate::runtime::threads::lock;
use crate::text;
use crate::text::pattern::{Pattern, Subject};
use crate::values::{number, plan};

/// Compiling takes longer than most queries, which each building runs again.
pub(super) fn regex(source: &str) -> PolarsResult<Regex> {
    const MOST_KEPT: usize = 200;
    static KNOWN: LazyLock<Mutex<HashMap<String, Regex>>> = LazyLock::new(Mutex::default);
    if let Some(known) = lock(&KNOWN).get(source) {
        return Ok(known.clone());
    }
    let regex = Regex::new(source).map_err(
        |error| polars_err!(SQLSyntax: "неверное регулярное выражение '{}': {}", source, error),
    )?;
    let mut known = lock(&KNOWN);
    if known.len() < MOST_KEPT {
        known.insert(source.to_owned(), regex.clone());
    }
    Ok(regex)
}

/// A UUID of version 8, the one for custom hashes, so that the same text always gives the same id.
fn uuid(text: &str) -> String {
    let hex = sha256(text.as_bytes());
    format!("{}-{}-8{}-8{}-{}", &hex[..8], &hex[8..12], &hex[13..16], &hex[17..20], &hex[20..32])
}

/// With a negative count, all but so many first ones.
fn last_chars(text: &str, count: i64) -> String {
    let skipped =
        if count < 0 { count.saturating_neg() } else { text.chars().count() as i64 - count };
    text.chars().skip(skipped.max(0) as usize).collect()
}

/// 48 bits, so that the sum of an element's thousands stays exact.
fn digest(arguments: &Arguments) -> PolarsResult<Column> {
    let parts = arguments.all_texts()?;
    let of_row = |row| {
        let mut hasher = DefaultHasher::new();
        parts.iter().for_each(|part| part.get(row).hash(&mut hasher));
        (hasher.finish() >> 16) as i64
    };
    Ok(Column::new(PlSmallStr::EMPTY, Vec::from_iter((0..arguments.column(0)?.len()).map(of_row))))
}

pub(super) static STANDARD: LazyLock<Registry> = LazyLock::new(standard);

fn standard() -> Registry {
    use DataType::{Boolean, Float64, String as Text, UInt32};
    let mut registry = Registry::default();
    registry.add("round_half_away", Float64, |a| Ok(numbers("", a.map_decimals(number::round)?)));
    registry.add("number_text", Text, |a| Ok(texts("", a.map_decimals(number::format)?)));
    registry.add("to_number", Float64, |a| Ok(numbers("", a.map_text(number::parse)?)));
    registry.add("to_cadastral", Text, |a| {
        let checked = |t: &str| match Kind::Cadastral.read(Value::Text(t.to_owned())) {
            Ok(Value::Text(number)) => Some(number),
            _ => None,
        };
        Ok(texts("", a.map_text(checked)?))
    });
    registry.add("fold", Text, |a| Ok(texts("", a.map_text(|t| Some(text::fold(t)))?)));
    registry.add("sort_key", Text, |a| Ok(texts("", a.map_text(|t| Some(text::natural_key(t)))?)));
    registry.add("uuid", Text, |a| Ok(texts("", a.map_text(|t| Some(uuid(t)))?)));
    registry.add("filled", Text, |a| {
        Ok(texts("", a.map_text(|t| (!text::is_blank(t)).then(|| t.trim().to_owned()))?))
    });
    registry.add("char_position", UInt32, |a| {
        let position = |t: &str, part: &String| {
            Some(t.find(part).map_or(0, |at| t[..at].chars().count() as u32 + 1))
        };
        Ok(integers("", a.map_pairs(|part| Ok(part.to_owned()), position)?))
    });
    registry.add("last_chars", Text, |a| {
        let (subjects, counts) = (a.texts(0)?, a.numbers(1)?);
        let rows = subjects.iter().zip(counts.iter());
        Ok(texts("", rows.map(|(text, count)| Some(last_chars(text?, count? as i64)))))
    });
    registry.add("matches", Boolean, |a| {
        let found = a.map_pairs(
            |source| Ok(Pattern::new(source)),
            |t, pattern| Some(pattern.matches(&Subject::new(t))),
        )?;
        Ok(booleans("", found.map(|found| Some(found == Some(true)))))
    });
    registry.add("is_a", Boolean, |a| {
        let is_any = |class: &str, list: &String| {
            Some(list.split('|').any(|name| is_subclass(class, name.trim())))
        };
        Ok(booleans(
            "",
            a.map_pairs(|list| Ok(list.to_owned()), is_any)?.map(|found| Some(found == Some(true))),
        ))
    });
    registry.add("regexp_extract", Text, |a| {
        let first_group = |t: &str, regex: &Regex| {
            let groups = regex.captures(t)?;
            Some(groups.iter().skip(1).flatten().next().or(groups.get(0))?.as_str().to_owned())
        };
        Ok(texts("", a.map_pairs(regex, first_group)?))
    });
    registry.add("tidy_name", Text, |a| {
        let (names, mut known) = (a.texts(0)?, FxHashMap::default());
        let thicknesses = (a.columns.len() > 1).then(|| a.numbers(1)).transpose()?;
        let tidied = names.iter().enumerate().map(|(row, name)| {
            let thickness = thicknesses.as_ref().and_then(|it| it.get(row)).map(f64::round);
            let tidied = known.entry((name?, thickness.map(f64::to_bits)));
            tidied.or_insert_with(|| crate::text::tidy::tidy(name?, thickness)).clone()
        });
        Ok(texts("", tidied))
    });
    registry.add("digest", DataType::Int64, digest);
    add_plan_functions(&mut registry);
    super::arithmetic::add_to(&mut registry);
    super::calendar::add_to(&mut registry);
    super::ranks::add_to(&mut registry);
    registry
}

fn add_plan_functions(registry: &mut Registry) {
    registry.add("plan_area", DataType::Float64, |a| {
        Ok(numbers("", a.map_text(|t| Some(plan::area(&plan::from_text(t))))?))
    });
    registry.add("plan_perimeter", DataType::Float64, |a| {
        Ok(numbers("", a.map_text(|t| Some(plan::perimeter(&plan::from_text(t))))?))
    });
    registry.add("plan_covers", DataType::UInt32, |a| {
        let marks = |list: &str| {
            Ok(list.split('|').filter_map(|text| plan::mark(&plan::from_text(text))).collect())
        };
        let count =
            |t: &str, marks: &Vec<_>| Some(plan::count_covered(&plan::from_text(t), marks) as u32);
        Ok(integers("", a.map_pairs(marks, count)?))
    });
    type Combine = fn(&[plan::Ring], &[plan::Ring]) -> Vec<plan::Ring>;
    let combinations: [(_, Combine); 2] =
        [("plan_intersection", plan::intersection), ("plan_difference", plan::difference)];
    for (name, combine) in combinations {
        registry.add(name, DataType::String, move |a| {
            let combined = |t: &str, other: &Vec<plan::Ring>| {
                plan::to_text(&combine(&plan::from_text(t), other))
            };
            Ok(texts("", a.map_pairs(|other| Ok(plan::from_text(other)), combined)?))
        });
    }
    registry.add("plan_near", DataType::String, |a| {
        let near = |t: &str, other: &Vec<plan::Ring>| {
            plan::to_text(&plan::near(&plan::lines_from_text(t), other))
        };
        Ok(texts("", a.map_pairs(|other| Ok(plan::from_text(other)), near)?))
    });
    registry.add("plan_envelope", DataType::String, |a| {
        let (outlines, gaps, holes) = (a.texts(0)?, a.numbers(1)?, a.numbers(2)?);
        let rows = outlines.iter().zip(gaps.iter().zip(holes.iter()));
        Ok(texts(
            "",
            rows.map(|(outline, (gap, hole))| {
                plan::to_text(&plan::envelope(&plan::from_text(outline?), gap?, hole?))
            }),
        ))
    });
}
