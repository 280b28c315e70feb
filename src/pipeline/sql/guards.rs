//! Queries that Polars would answer wrongly without a word, or that would reach outside the model.

use sqlparser::ast::{
    BinaryOperator, Expr, Function, FunctionArguments, GroupByExpr, JoinConstraint, JoinOperator,
    Select, Spanned, TableFactor, WindowFrameBound, WindowType,
};

use super::mending::AGGREGATES;
use super::walk::{Node, find};
use super::{joins, name_of};

/// The line within the query, and the cause.
type Refusal = (u64, &'static str);

pub(super) fn refusal(node: Node) -> Option<Refusal> {
    match node {
        Node::Table(table @ TableFactor::Table { args: Some(_), .. }) => {
            at(table, "запрос не может читать файлы; передайте таблицу через --table")
        }
        Node::Select(select) => outer_join_on_inequality(select)
            .or_else(|| window_beside_grouping(select))
            .or_else(|| key_of_either_side(select)).or_else(|| {
    let cause = "в условии соединения столбцы двух таблиц должны стоять по разные стороны; иначе перенесите его в WHERE";
    Some((joins::mixed_side(select)?, cause))
}),
        Node::Expr(Expr::Function(function)) => at(&function.name, wrong_window(function)?),
        Node::Expr(Expr::IsDistinctFrom(_, other) | Expr::IsNotDistinctFrom(_, other))
            if matches!(
                **other,
                Expr::BinaryOp { op: BinaryOperator::And | BinaryOperator::Or, .. }
            ) =>
        {
            at(
                &**other,
                "IS DISTINCT FROM рядом с AND или OR читается неверно; возьмите его в скобки",
            )
        }
        _ => None,
    }
}

fn at(node: &impl Spanned, cause: &'static str) -> Option<Refusal> {
    Some((node.span().start.line, cause))
}

fn outer_join_on_inequality(select: &Select) -> Option<Refusal> {
    use JoinOperator::*;
    select.from.iter().flat_map(|from| &from.joins).find_map(|join| match &join.join_operator {
        Left(on) | LeftOuter(on) | Right(on) | RightOuter(on) | FullOuter(on) | Semi(on)
        | LeftSemi(on) | RightSemi(on) | Anti(on) | LeftAnti(on) | RightAnti(on) => match on {
            JoinConstraint::On(condition) if !is_equalities(condition) => at(
                condition,
                "такое соединение возможно только по равенству: иначе теряются строки",
            ),
            _ => None,
        },
        _ => None,
    })
}

fn is_equalities(condition: &Expr) -> bool {
    match condition {
        Expr::Nested(inner) => is_equalities(inner),
        Expr::BinaryOp { left, op: BinaryOperator::And, right } => {
            is_equalities(left) && is_equalities(right)
        }
        Expr::BinaryOp { op: BinaryOperator::Eq, .. } => true,
        _ => false,
    }
}

fn window_beside_grouping(select: &mut Select) -> Option<Refusal> {
    if matches!(&select.group_by, GroupByExpr::Expressions(keys, _) if keys.is_empty()) {
        return None;
    }
    find(&mut select.projection, |node| match node {
        Node::Expr(Expr::Function(function)) if function.over.is_some() => at(
            function,
            "оконная функция рядом с GROUP BY считается неверно; вынесите группировку в WITH",
        ),
        _ => None,
    })
}

/// After `USING`, a key with no table's name is the left table's alone.
fn key_of_either_side(select: &mut Select) -> Option<Refusal> {
    use JoinOperator::*;
    let joins = select.from.iter().flat_map(|from| &from.joins);
    let keys = Vec::from_iter(joins.flat_map(|join| match &join.join_operator {
        Right(JoinConstraint::Using(keys))
        | RightOuter(JoinConstraint::Using(keys))
        | FullOuter(JoinConstraint::Using(keys)) => keys.clone(),
        _ => Vec::new(),
    }));
    let mut bare_key = |node: Node| match node {
        Node::Expr(Expr::Identifier(name))
            if keys.iter().any(|key| key.0[0].as_ident() == Some(name)) =>
        {
            let cause =
                "после RIGHT или FULL JOIN … USING укажите таблицу столбца или COALESCE обоих";
            Some((name.span.start.line, cause))
        }
        _ => None,
    };
    find(&mut select.projection, &mut bare_key)
        .or_else(|| find(&mut select.selection, &mut bare_key))
}

/// Polars knows one frame, the rows so far, and only for a few functions.
fn wrong_window(function: &Function) -> Option<&'static str> {
    const RUNNING: [&str; 6] = ["sum", "total", "count", "min", "max", "last_value"];
    let Some(WindowType::WindowSpec(window)) = &function.over else { return None };
    let name = name_of(function);
    let (is_ordered, is_framed) = (!window.order_by.is_empty(), window.window_frame.is_some());
    let is_distinct = matches!(&function.args, FunctionArguments::List(list) if list.duplicate_treatment.is_some());
    let is_so_far = window.window_frame.as_ref().is_some_and(|frame| {
        frame.start_bound == WindowFrameBound::Preceding(None)
            && matches!(frame.end_bound, None | Some(WindowFrameBound::CurrentRow))
    });
    match name.as_str() {
        _ if window.window_name.is_some() => Some("окно нельзя строить на другом окне"),
        name if !AGGREGATES.contains(&name) && name != "last_value" => None,
        name if !is_ordered && !is_framed && name != "last_value" => None,
        _ if !is_ordered => Some("этой оконной функции нужен ORDER BY"),
        name if !RUNNING.contains(&name) || is_distinct => {
            Some("нарастающим итогом считаются только SUM, COUNT, MIN и MAX, без DISTINCT")
        }
        _ if !is_so_far => {
            Some("нарастающий итог не объединяет равные строки; допишите ROWS UNBOUNDED PRECEDING")
        }
        _ => None,
    }
}
