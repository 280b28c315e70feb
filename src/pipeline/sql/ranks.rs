//! The order within a window, by one sort of all rows. Polars passes over `NULLS LAST` there, gives
//! a null no rank, and sorts each partition by itself, which is ten times as slow when each
//! element is one.

use polars::prelude::*;
use polars::sql::FunctionOptions;
use sqlparser::ast::{self, OrderByExpr};

use super::mending::{call, text};
use super::registry::Registry;

pub(super) const NUMBERINGS: [&str; 3] = ["row_number", "rank", "dense_rank"];

/// A call of our function for one of [`NUMBERINGS`]. Its first argument has a word for each key.
/// Unless the query says otherwise, nulls come first.
pub(super) fn numbering(
    name: &str,
    parts: Vec<ast::Expr>,
    order: Vec<OrderByExpr>,
) -> ast::Function {
    let of_order = |key: &OrderByExpr| {
        let direction = if key.options.asc == Some(false) { "down" } else { "up" };
        format!("{direction}{}", if key.options.nulls_first == Some(false) { ",last" } else { "" })
    };
    let words = parts.iter().map(|_| "part".to_owned()).chain(order.iter().map(of_order));
    let words = text(&Vec::from_iter(words).join(" "));
    let keys = parts.into_iter().chain(order.into_iter().map(|key| key.expr));
    call(&format!("__{name}"), [words].into_iter().chain(keys))
}

pub(super) fn add_to(registry: &mut Registry) {
    for name in NUMBERINGS {
        let body = move |columns: &[Column], height| numbers(name, columns, height);
        let options = FunctionOptions::length_preserving();
        registry.add_whole(&format!("__{name}"), DataType::UInt32, options, body);
    }
}

/// Equal rows keep their order.
fn numbers(numbering: &str, columns: &[Column], height: usize) -> PolarsResult<Column> {
    let words = columns[0].head(Some(1));
    let words = words.str()?.iter().flatten().flat_map(|it| it.split(' '));
    let varying = words.zip(&columns[1..]).filter(|it| super::distinct::varies(it.1, height));
    let (words, keys): (Vec<&str>, Vec<Column>) = varying.map(|it| (it.0, it.1.clone())).unzip();
    let options = SortMultipleOptions::default()
        .with_order_descending_multi(words.iter().map(|it| it.starts_with("down")))
        .with_nulls_last_multi(words.iter().map(|it| it.ends_with("last")))
        .with_maintain_order(true)
        .with_multithreaded(false);
    let order = match keys.is_empty() {
        true => IdxCa::from_vec(PlSmallStr::EMPTY, (0..height as IdxSize).collect()),
        false => polars_core::chunked_array::ops::sort::arg_sort(&keys, options)?,
    };
    // By the sorted rows: whether one of these keys differs from that of the row before.
    let changes = |keys: &[Column]| {
        let mut changes = BooleanChunked::full(PlSmallStr::EMPTY, false, height);
        for key in keys {
            let key = key.take(&order)?;
            changes = &changes | &key.not_equal_missing(&key.shift(1))?;
        }
        PolarsResult::Ok(changes)
    };
    let (parts, others) = keys.split_at(words.iter().filter(|it| **it == "part").count());
    let (opens, rises) =
        (changes(parts)?, changes(if numbering == "row_number" { &[] } else { others })?);
    let (mut numbers, mut place, mut number) = (vec![0_u32; height], 0, 0);
    for ((row, opens), rises) in order.iter().flatten().zip(opens.iter()).zip(rises.iter()) {
        place = if opens == Some(true) { 1 } else { place + 1 };
        number = match (numbering, rises == Some(true)) {
            _ if place == 1 => 1,
            ("row_number", _) | ("rank", true) => place,
            (_, rises) => number + u32::from(rises),
        };
        numbers[row as usize] = number;
    }
    Ok(Column::new(PlSmallStr::EMPTY, numbers))
}
