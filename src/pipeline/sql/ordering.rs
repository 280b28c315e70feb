//! `ORDER BY t.x`, where the result has an `x` of its own. Polars would sort by that one.

use sqlparser::ast::{
    self, Expr, GroupByExpr, Ident, OrderByKind, SelectItem, SetExpr, TableFactor,
};

use super::Query;
use super::prepared::parse;
use super::walk::{Node, find};

/// Gives each such column to the result under another name, and drops it after the sorting.
pub(super) fn keep_hidden_keys(query: &mut ast::Query) -> Option<()> {
    let (SetExpr::Select(select), OrderByKind::Expressions(keys)) =
        (&mut *query.body, &mut query.order_by.as_mut()?.kind)
    else {
        return None;
    };
    let is_grouped =
        !matches!(&select.group_by, GroupByExpr::Expressions(keys, _) if keys.is_empty());
    if is_grouped || select.distinct.is_some() {
        return None;
    }
    let mut kept = Vec::new();
    find(keys, |node| {
        let Node::Expr(column @ Expr::CompoundIdentifier(_)) = node else { return None };
        let hides = |item: &SelectItem| match item {
            SelectItem::ExprWithAlias { expr, alias } => {
                Some(alias) == name(column) && expr != column
            }
            SelectItem::UnnamedExpr(expr) => name(expr) == name(column) && expr != column,
            _ => false,
        };
        if select.projection.iter().any(hides) {
            let alias = Ident::new(format!("__key_{}", kept.len()));
            let expr = std::mem::replace(column, Expr::Identifier(alias.clone()));
            kept.push(alias.value.clone());
            select.projection.push(SelectItem::ExprWithAlias { expr, alias });
        }
        None::<()>
    });
    kept.first()?;
    let outer = format!("SELECT * EXCLUDE ({}) FROM (SELECT 1) AS __sorted", kept.join(", "));
    let mut inner = Some(std::mem::replace(query, parse(Query::typed(&outer)).ok()?));
    find(query, |node| match node {
        Node::Table(TableFactor::Derived { subquery, .. }) => {
            inner.take().map(|it| **subquery = it)
        }
        _ => None,
    })
}

fn name(column: &Expr) -> Option<&Ident> {
    match column {
        Expr::CompoundIdentifier(parts) => parts.last(),
        _ => None,
    }
}
