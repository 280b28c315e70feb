//! Has Polars plan and run one step. The plan is mended on the way, where only types or Polars' own
//! options show what would go wrong.

use std::sync::Arc;

use polars::prelude::udf::UserDefinedFunction;
use polars::prelude::*;
use polars::sql::{FunctionOptions, SQLContext};
use polars_core::runtime::RAYON;

use super::registry::Registry;
use super::steps::source_name;

pub(super) fn execute(
    sql: &str,
    tables: Vec<DataFrame>,
    registry: Arc<Registry>,
) -> PolarsResult<DataFrame> {
    let mut context = SQLContext::new().with_function_registry(registry);
    for (position, table) in tables.into_iter().enumerate() {
        context.register(&source_name(position), table.lazy());
    }
    let mut plan = context.execute(sql)?.logical_plan;
    drop(context);
    mend(&mut plan);
    // Or each operation of the plan would go to Polars' threads and back by itself.
    let mut result = RAYON.install(|| LazyFrame::from(plan).collect())?;
    result.rechunk_mut();
    Ok(result)
}

/// Rows keep their order. Otherwise it follows hashes that change from run to run, and with it
/// change the last digits of sums and the winners of ties.
fn mend(plan: &mut DslPlan) {
    let step = |input: &mut Arc<DslPlan>, lists: &mut [&mut Vec<Expr>]| {
        mend(Arc::make_mut(input));
        lists.iter_mut().for_each(|list| list.iter_mut().for_each(mend_expression));
    };
    match plan {
        DslPlan::IR { dsl, .. } => {
            *plan = Arc::unwrap_or_clone(std::mem::take(dsl));
            mend(plan);
        }
        DslPlan::GroupBy { input, keys, predicates, aggs, maintain_order, .. } => {
            *maintain_order = true;
            step(input, &mut [keys, predicates, aggs]);
        }
        DslPlan::Join { input_left, input_right, left_on, right_on, predicates, options } => {
            Arc::make_mut(options).args.maintain_order = MaintainOrderJoin::LeftRight;
            step(input_left, &mut [left_on, predicates]);
            step(input_right, &mut [right_on]);
        }
        DslPlan::Distinct { input, options } => {
            (options.maintain_order, options.keep_strategy) = (true, UniqueKeepStrategy::First);
            step(input, &mut []);
        }
        DslPlan::Sort { input, by_column, sort_options, .. } => {
            sort_options.maintain_order = true;
            step(input, &mut [by_column]);
        }
        DslPlan::Union { inputs, args } => {
            args.maintain_order = true;
            inputs.iter_mut().for_each(mend);
        }
        DslPlan::HConcat { inputs, .. } => inputs.iter_mut().for_each(mend),
        // Polars takes some constants, such as `'a' IN ('a', 'b')`, for aggregates, and gives one row.
        DslPlan::Select { input, expr, .. } if !expr.iter().flatten().any(reads_rows) => {
            let names =
                Vec::from_iter(expr.iter().flat_map(|it| it.clone().meta().output_name()).map(col));
            let rows = LazyFrame::from(DslPlan::clone(input)).with_columns(&*expr);
            *plan = rows.logical_plan;
            mend(plan);
            *plan = LazyFrame::from(std::mem::take(plan)).select(names).logical_plan;
        }
        DslPlan::Select { input, expr: exprs, .. } | DslPlan::HStack { input, exprs, .. } => {
            step(input, &mut [exprs]);
        }
        DslPlan::Filter { input, predicate } => {
            mend_expression(predicate);
            step(input, &mut []);
        }
        DslPlan::Slice { input, .. } | DslPlan::MapFunction { input, .. } => step(input, &mut []),
        _ => {}
    }
}

fn reads_rows(part: &Expr) -> bool {
    matches!(part, Expr::Column(_) | Expr::Selector(_) | Expr::Len)
}

fn mend_expression(whole: &mut Expr) {
    use Operator::{Minus, Modulus, Multiply};
    let is_doubtful = |part: &Expr| {
        matches!(
            part,
            Expr::BinaryExpr { op: Minus | Multiply | Modulus, .. }
                | Expr::SortBy { .. }
                | Expr::Over { order_by: Some(_), .. }
        )
    };
    if !whole.into_iter().any(is_doubtful) {
        return;
    }
    *whole = std::mem::take(whole).map_expr(|part| match part {
        Expr::BinaryExpr { left, op: op @ (Minus | Multiply), right } => {
            binary_expr(widened(left), op, widened(right))
        }
        // In SQL a remainder has the sign of the dividend.
        Expr::BinaryExpr { left, op: Modulus, right } => {
            let (dividend, divisor) = (widened(left), widened(right));
            dividend.clone().sign() * (dividend.abs() % divisor.abs())
        }
        Expr::SortBy { expr, by, sort_options } => {
            Expr::SortBy { expr, by, sort_options: sort_options.with_maintain_order(true) }
        }
        // `map_expr` does not go into a window's order.
        Expr::Over { function, partition_by, order_by: Some((mut key, options)), mapping } => {
            mend_expression(Arc::make_mut(&mut key));
            Expr::Over { function, partition_by, order_by: Some((key, options)), mapping }
        }
        other => other,
    });
}

/// Counts, lengths and keys are unsigned 32-bit numbers, whose differences and products wrap round.
fn widened(operand: Arc<Expr>) -> Expr {
    fn wide(own: &DataType) -> DataType {
        match own.clone().materialize_unknown(true).unwrap_or_else(|_| own.clone()) {
            whole if whole.is_integer() => DataType::Int64,
            other => other,
        }
    }
    let operand = Arc::unwrap_or_clone(operand);
    if matches!(operand, Expr::Literal(_)) {
        return operand;
    }
    let body = BaseColumnUdf::new(
        |columns: &mut [Column]| columns[0].cast(&wide(columns[0].dtype())),
        |_: &Schema, fields: &[Field]| {
            Ok(Field::new(fields[0].name.clone(), wide(&fields[0].dtype)))
        },
    );
    let function = UserDefinedFunction::new(PlSmallStr::EMPTY, body);
    UserDefinedFunction { options: FunctionOptions::elementwise(), ..function }.call(vec![operand])
}
