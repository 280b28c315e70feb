//! The conditions of joins, where Polars mixes up the columns of two tables.

use sqlparser::ast::{
    BinaryOperator, Expr, JoinConstraint, JoinOperator, Select, Spanned, TableFactor,
};

use super::walk::{Node, find};

/// Puts the joined table on the right of each equality. When the other side is not the first table
/// of `FROM` and both have both columns, Polars goes by position alone, and joins on the wrong ones.
pub(super) fn orient(select: &mut Select) {
    each_comparison(select, &mut |joined, op, left, right| {
        if *op == BinaryOperator::Eq && tables(left, joined).0 && !tables(right, joined).0 {
            std::mem::swap(left, right);
        }
    });
}

/// The line of a comparison with the joined table and another on one side. Polars reads all the
/// columns of such a side from one of them.
pub(super) fn mixed_side(select: &mut Select) -> Option<u64> {
    let mut line = None;
    each_comparison(select, &mut |joined, _, left, right| {
        for side in [left, right] {
            line = line.or((tables(side, joined) == (true, true)).then(|| side.span().start.line));
        }
    });
    line
}

/// Takes the name of the joined table, the operator and its two sides.
type Visit<'a> = &'a mut dyn FnMut(&str, &BinaryOperator, &mut Expr, &mut Expr);

fn each_comparison(select: &mut Select, visit: Visit) {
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
            comparisons(condition, &name, visit);
        }
    }
}

fn comparisons(condition: &mut Expr, joined: &str, visit: Visit) {
    match condition {
        Expr::Nested(inner) => comparisons(inner, joined, visit),
        Expr::BinaryOp { left, op: BinaryOperator::And, right } => {
            comparisons(left, joined, visit);
            comparisons(right, joined, visit);
        }
        Expr::BinaryOp { left, op, right } => visit(joined, op, left, right),
        _ => {}
    }
}

/// Whether it names this table, and whether another.
fn tables(expr: &mut Expr, table: &str) -> (bool, bool) {
    let mut named = (false, false);
    find(expr, |node| {
        if let Node::Expr(Expr::CompoundIdentifier(parts)) = node {
            *(if parts[0].value == table { &mut named.0 } else { &mut named.1 }) = true;
        }
        None::<()>
    });
    named
}
