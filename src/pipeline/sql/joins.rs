//! Puts the joined table on the right of each equality. When the other side is not the first table
//! of `FROM` and both have both columns, Polars goes by position alone, and joins on the wrong ones.

use sqlparser::ast::{BinaryOperator, Expr, JoinConstraint, JoinOperator, Select, TableFactor};

use super::walk::{Node, find};

pub(super) fn orient(select: &mut Select) {
    use JoinOperator::*;
    for join in select.from.iter_mut().flat_map(|from| &mut from.joins) {
        let name = match &join.relation {
            TableFactor::Table { alias: Some(alias), .. }
            | TableFactor::Derived { alias: Some(alias), .. } => alias.name.value.clone(),
            TableFactor::Table { name, .. } => name.to_string().replace('"', ""),
            _ => continue,
        };
        if let Join(on) | Inner(on) | Left(on) | LeftOuter(on) | Right(on) | RightOuter(on)
        | FullOuter(on) | Semi(on) | LeftSemi(on) | RightSemi(on) | Anti(on) | LeftAnti(on)
        | RightAnti(on) = &mut join.join_operator
            && let JoinConstraint::On(condition) = on
        {
            orient_condition(condition, &name);
        }
    }
}

fn orient_condition(condition: &mut Expr, joined: &str) {
    match condition {
        Expr::Nested(inner) => orient_condition(inner, joined),
        Expr::BinaryOp { left, op: BinaryOperator::And, right } => {
            orient_condition(left, joined);
            orient_condition(right, joined);
        }
        Expr::BinaryOp { left, op: BinaryOperator::Eq, right } => {
            let is_reversed = mentions(left, joined) && !mentions(right, joined);
            is_reversed.then(|| std::mem::swap(left, right));
        }
        _ => {}
    }
}

fn mentions(expr: &mut Expr, table: &str) -> bool {
    let column = find(expr, |node| match node {
        Node::Expr(Expr::CompoundIdentifier(parts)) => (parts[0].value == table).then_some(()),
        _ => None,
    });
    column.is_some()
}
