//! `ROW_NUMBER` within partitions, by one sort of all rows. Polars sorts each partition by itself,
//! which is ten times as slow when each element is one.

use polars::prelude::udf::UserDefinedFunction;
use polars::prelude::*;
use polars::sql::{FunctionOptions, FunctionRegistry};
use sqlparser::ast::{
    self, Function, FunctionArg, FunctionArgExpr, FunctionArguments, Ident, ObjectName, WindowType,
};

use super::registry::Registry;

/// Leaves to Polars whatever has a key that is no plain column in ascending order.
pub(super) fn replace(call: &mut Function, registry: &mut Registry) -> PolarsResult<()> {
    let (Some(WindowType::WindowSpec(window)), FunctionArguments::List(list)) =
        (&call.over, &mut call.args)
    else {
        return Ok(());
    };
    let keys =
        Vec::from_iter(window.partition_by.iter().chain(window.order_by.iter().map(|it| &it.expr)));
    let is_plain = keys
        .iter()
        .all(|it| matches!(it, ast::Expr::Identifier(_) | ast::Expr::CompoundIdentifier(_)))
        && window
            .order_by
            .iter()
            .all(|it| it.options.asc != Some(false) && it.options.nulls_first.is_none());
    if !is_plain || window.partition_by.is_empty() || window.order_by.is_empty() {
        return Ok(());
    }
    let (name, parts) = (format!("row_number_{}", registry.len()), window.partition_by.len());
    list.args = keys
        .into_iter()
        .map(|it| FunctionArg::Unnamed(FunctionArgExpr::Expr(it.clone())))
        .collect();
    (call.name, call.over) = (ObjectName::from(vec![Ident::new(&name)]), None);
    let field = |_: &Schema, _: &[Field]| Ok(Field::new("row_number".into(), DataType::UInt32));
    let body = BaseColumnUdf::new(move |keys: &mut [Column]| numbers(keys, parts), field);
    let mut function = UserDefinedFunction::new(name.as_str().into(), body);
    function.options = FunctionOptions::length_preserving();
    registry.register(&name, function)
}

/// The first `parts` keys are the partition's. Nulls come first, and equal rows keep their order.
fn numbers(keys: &[Column], parts: usize) -> PolarsResult<Column> {
    let options =
        SortMultipleOptions::default().with_maintain_order(true).with_multithreaded(false);
    let named = keys
        .iter()
        .zip(0..)
        .map(|(key, at): (_, u32)| key.clone().with_name(at.to_string().into()));
    let frame = DataFrame::new_infer_height(named.collect())?;
    let names = frame.get_column_names_owned();
    let sorted = frame.with_row_index("row".into(), None)?.sort(names, options)?;
    let mut opens = BooleanChunked::full(PlSmallStr::EMPTY, false, sorted.height());
    for key in &sorted.columns()[1..=parts] {
        opens = &opens | &key.not_equal_missing(&key.shift(1))?;
    }
    let (mut numbers, mut number) = (vec![0_u32; sorted.height()], 0);
    for (row, opens) in sorted.columns()[0].u32()?.iter().flatten().zip(opens.iter()) {
        number = if opens == Some(true) { 1 } else { number + 1 };
        numbers[row as usize] = number;
    }
    Ok(Column::new("row_number".into(), numbers))
}
