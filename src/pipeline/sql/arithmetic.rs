//! Our SQL functions for users' formulas and for money.

use polars::prelude::*;
use rust_decimal::{Decimal, RoundingStrategy};
use rustc_hash::FxHashMap;

use super::registry::{Arguments, Registry};
use crate::model::columns::{numbers, texts};
use crate::text::fold;
use crate::values::formula::{self, Formula};

pub(super) fn add_to(registry: &mut Registry) {
    registry.add("evaluate", DataType::Float64, evaluate);
    registry.add("plain_formula", DataType::String, |a| {
        Ok(texts("", a.texts(0)?.iter().map(|text| text.map(formula::plain))))
    });
    registry.add("sum_formula", DataType::String, sum_formula);
    registry.add("size_formula", DataType::String, size_formula);
    super::bills::add_to(registry);
    registry.add("money", DataType::Float64, |a| {
        let factors = (0..a.columns.len()).map(|position| a.numbers(position));
        let factors = factors.collect::<PolarsResult<Vec<_>>>()?;
        let of_row = |row| {
            let factors = factors.iter().map(|factor| factor.get(row)).collect::<Option<Vec<_>>>();
            let overflow = || polars_err!(ComputeError: "денежная сумма слишком велика");
            factors.map(|factors| money(&factors).ok_or_else(overflow)).transpose()
        };
        let sums = (0..a.numbers(0)?.len()).map(of_row).collect::<PolarsResult<Vec<_>>>()?;
        Ok(numbers("", sums.into_iter()))
    });
}

/// The exact product of the factors as they print, rounded to the kopeck.
fn money(factors: &[f64]) -> Option<f64> {
    let multiply =
        |product: Decimal, factor: &f64| product.checked_mul(factor.to_string().parse().ok()?);
    let product = factors.iter().try_fold(Decimal::ONE, multiply)?;
    product
        .round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero)
        .to_string()
        .parse()
        .ok()
}

/// The pairs of a name and its values, from this argument on.
fn quantities(
    arguments: &Arguments,
    first: usize,
) -> PolarsResult<(Vec<String>, Vec<Float64Chunked>)> {
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for position in (first..arguments.columns.len()).step_by(2) {
        let name = arguments.columns[position].head(Some(1)).cast(&DataType::String)?;
        names.push(name.str()?.iter().flatten().collect::<String>());
        values.push(arguments.numbers(position + 1)?);
    }
    Ok((names, values))
}

fn size_formula(arguments: &Arguments) -> PolarsResult<Column> {
    let (names, values) = quantities(arguments, 3)?;
    let (sources, results, deducts) =
        (arguments.texts(0)?, arguments.numbers(1)?, arguments.numbers(2)?);
    let written = sources.iter().enumerate().map(|(row, source)| {
        let value =
            |name: &str| values[names.iter().position(|own| fold(own) == fold(name))?].get(row);
        formula::with_values(source?, &value, results.get(row)?, deducts.get(row) == Some(1.0))
    });
    Ok(texts("", written))
}

fn evaluate(arguments: &Arguments) -> PolarsResult<Column> {
    let (names, values) = quantities(arguments, 1)?;
    let (sources, mut parsed) = (arguments.texts(0)?, FxHashMap::default());
    let mut results = Vec::with_capacity(sources.len());
    for (row, source) in sources.iter().enumerate() {
        let Some(source) = source else {
            results.push(None);
            continue;
        };
        let formula = parsed.entry(source).or_insert_with(|| Formula::parse(source, &names));
        let formula =
            formula.as_ref().map_err(|cause| polars_err!(ComputeError: "{}: {}", cause, source))?;
        results.push(formula.value(&|position| values[position].get(row)));
    }
    Ok(numbers("", results.into_iter()))
}

fn sum_formula(arguments: &Arguments) -> PolarsResult<Column> {
    let (lists, factors) = (arguments.texts(0)?, arguments.numbers(1)?);
    let results = arguments.numbers(2)?;
    let limits = (arguments.columns.len() > 3).then(|| arguments.keys(3)).transpose()?;
    let written = lists.iter().enumerate().map(|(row, list)| {
        let terms: Vec<f64> = list?.split(' ').map(|t| t.parse().ok()).collect::<Option<_>>()?;
        let most = limits.as_ref().and_then(|limits| limits.get(row)).unwrap_or(u32::MAX);
        formula::sum(&terms, factors.get(row)?, results.get(row)?, most as usize)
    });
    Ok(texts("", written))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn money_is_exact_where_floats_are_not() {
        assert_eq!(money(&[1.005, 1.0]), Some(1.01));
        assert_eq!(money(&[0.499_999_999, 0.01]), Some(0.0));
        assert_eq!(money(&[8_123_456_789.25, 22.0, 0.01]), Some(1_787_160_493.64));
        assert_eq!(money(&[1e28, 1e28]), None);
    }
}
