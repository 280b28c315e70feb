//! Queries that Polars would answer wrongly without a word, or that would reach outside the model.

use sqlparser::ast::{
    BinaryOperator, Expr, Function, GroupByExpr, JoinConstraint, JoinOperator, Select, Spanned,
    TableFactor, WindowType,
};

use super::walk::{Node, find};

/// The line within the query, and the cause.
type Refusal = (u64, &'static str);

pub(super) fn refusal(node: Node) -> Option<Refusal> {
    match node {
        Node::Table(table @ TableFactor::Table { args: Some(_), .. }) => {
            at(table, "запрос не может читать файлы; передайте таблицу через --table")
        }
        Node::Select(select) => {
            outer_join_on_inequality(select).or_else(|| window_beside_grouping(select))
        }
        Node::Expr(Expr::Function(function)) if splits_ties(function) => at(
            function,
            "нарастающий итог не объединяет равные строки; допишите ROWS UNBOUNDED PRECEDING",
        ),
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
        Left(on) | LeftOuter(on) | Right(on) | RightOuter(on) | FullOuter(on) => match on {
            JoinConstraint::On(condition) if !is_equalities(condition) => at(
                condition,
                "внешнее соединение возможно только по равенству: иначе теряются строки",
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

fn splits_ties(function: &Function) -> bool {
    let Some(WindowType::WindowSpec(window)) = &function.over else { return false };
    !window.order_by.is_empty()
        && window.window_frame.is_none()
        && ["sum", "count", "min", "max", "avg"]
            .contains(&function.name.to_string().to_lowercase().as_str())
}
