//! Our SQL functions for the names, formulas and places of a bill's lines.

use polars::prelude::*;
use regex::Regex;
use rustc_hash::FxHashMap;

use super::registry::{Arguments, Registry};
use crate::model::columns::texts;
use crate::text::plain::plain;
use crate::values::formula::Formula;
use crate::values::takeoff::{self, Known};
use crate::values::{axes, plan};

pub(super) fn add_to(registry: &mut Registry) {
    use DataType::String as Text;
    registry.add("plain_name", Text, |a| {
        let thicknesses = (a.columns.len() > 1).then(|| a.numbers(1)).transpose()?;
        let thickness = |row| thicknesses.as_ref().and_then(|it| it.get(row));
        let names = a.texts(0)?;
        Ok(texts("", names.iter().enumerate().map(|(row, name)| plain(name?, thickness(row)))))
    });
    registry.add("regexp_replace", Text, regexp_replace);
    registry.add("size_terms", Text, size_terms);
    registry.add("terms_formula", Text, terms_formula);
    registry.add("plan_rectangles", Text, |a| {
        let products = |t: &str| takeoff::rectangles(&plan::from_text(t));
        Ok(texts("", a.map_text(|t| Some(takeoff::to_text(&products(t)?)))?))
    });
    registry.add("grid_span", Text, |a| {
        Ok(texts("", a.map_pairs(|grid| Ok(axes::families(grid)), |t, it| axes::span(t, it))?))
    });
}

fn regexp_replace(arguments: &Arguments) -> PolarsResult<Column> {
    let (subjects, sources) = (arguments.texts(0)?, arguments.texts(1)?);
    let (replacements, mut results) = (arguments.texts(2)?, Vec::with_capacity(subjects.len()));
    let mut last: Option<Regex> = None;
    for ((subject, source), written) in subjects.iter().zip(sources.iter()).zip(replacements.iter())
    {
        let (Some(subject), Some(source), Some(written)) = (subject, source, written) else {
            results.push(None);
            continue;
        };
        let known = last.take().filter(|it| it.as_str() == source);
        let regex = last.insert(known.map_or_else(|| super::functions::regex(source), Ok)?);
        results.push(Some(regex.replace_all(subject, written)));
    }
    Ok(texts("", results.into_iter()))
}

fn size_terms(arguments: &Arguments) -> PolarsResult<Column> {
    let (sources, mut names, mut columns) = (arguments.texts(0)?, Vec::new(), Vec::new());
    for position in (2..arguments.columns.len()).step_by(2) {
        names.push(arguments.texts(position)?.iter().flatten().take(1).collect::<String>());
        columns.push(match arguments.column(position + 1)?.dtype() {
            DataType::String => Err(arguments.texts(position + 1)?),
            _ => Ok(arguments.numbers(position + 1)?),
        });
    }
    let parse = |source: &str| {
        Formula::parse(source, &names)
            .map_err(|cause| polars_err!(ComputeError: "{}: {}", cause, source))
    };
    let mut definitions = Vec::new();
    let listed = arguments.texts(1)?;
    for definition in listed.iter().flatten().take(1).flat_map(|it| it.split(';')) {
        let (name, sizes) = definition.split_once('=').unwrap_or((definition, ""));
        if let Formula::Variable(position) = parse(name)? {
            definitions.push((position, parse(sizes)?));
        }
    }
    let (mut parsed, mut written) = (FxHashMap::default(), Vec::with_capacity(sources.len()));
    for (row, source) in sources.iter().enumerate() {
        let known = |column: &std::result::Result<Float64Chunked, StringChunked>| {
            let known = match column {
                Ok(numbers) => numbers.get(row).map(Known::Number),
                Err(terms) => terms.get(row).and_then(takeoff::from_text).map(Known::Products),
            };
            known.unwrap_or(Known::Nothing)
        };
        // A formula of other quantities than these has no sizes.
        let formula =
            source.and_then(|it| parsed.entry(it).or_insert_with(|| parse(it).ok()).as_ref());
        let known = Vec::from_iter(columns.iter().map(known));
        let products = formula.and_then(|it| takeoff::expand(it, &definitions, &known));
        written.push(products.map(|it| takeoff::to_text(&it)));
    }
    Ok(texts("", written.into_iter()))
}

fn terms_formula(arguments: &Arguments) -> PolarsResult<Column> {
    let (lists, factors) = (arguments.texts(0)?, arguments.numbers(1)?);
    let (results, limits) = (arguments.numbers(2)?, arguments.keys(3)?);
    let written = lists.iter().enumerate().map(|(row, list)| {
        let products = takeoff::from_text(list?)?;
        takeoff::collect(&products, factors.get(row)?, results.get(row)?, limits.get(row)? as usize)
    });
    Ok(texts("", written))
}
