//! Queries that Polars would answer wrongly without a word, or that would reach outside the model.

use std::ops::ControlFlow;

use sqlparser::ast::{
    BinaryOperator, Expr, GroupByExpr, JoinConstraint, JoinOperator, Select, SelectItem, Spanned,
    TableFactor, Visitor, WindowType, visit_expressions,
};

/// A refusal: the line within the query, and the cause.
pub(super) type Refusal = (u64, String);

pub(super) struct Guards;

fn refuse(node: &impl Spanned, cause: &str) -> ControlFlow<Refusal> {
    ControlFlow::Break((node.span().start.line, cause.to_owned()))
}

impl Visitor for Guards {
    type Break = Refusal;

    fn pre_visit_table_factor(&mut self, factor: &TableFactor) -> ControlFlow<Refusal> {
        match factor {
            TableFactor::Table { args: Some(_), .. } => {
                refuse(factor, "запрос не может читать файлы; передайте таблицу через --table")
            }
            _ => ControlFlow::Continue(()),
        }
    }

    fn pre_visit_select(&mut self, select: &Select) -> ControlFlow<Refusal> {
        for join in select.from.iter().flat_map(|from| &from.joins) {
            use JoinOperator::*;
            if let Left(on) | LeftOuter(on) | Right(on) | RightOuter(on) | FullOuter(on) =
                &join.join_operator
                && let JoinConstraint::On(condition) = on
                && !is_equalities(condition)
            {
                return refuse(
                    condition,
                    "внешнее соединение возможно только по равенству: иначе теряются строки",
                );
            }
        }
        if matches!(&select.group_by, GroupByExpr::Expressions(keys, _) if keys.is_empty()) {
            return ControlFlow::Continue(());
        }
        select.projection.iter().try_for_each(|item: &SelectItem| {
            visit_expressions(item, |expr| match expr {
                Expr::Function(function) if function.over.is_some() => {
                    refuse(expr, "оконная функция рядом с GROUP BY считается неверно; вынесите группировку в WITH")
                }
                _ => ControlFlow::Continue(()),
            })
        })
    }

    fn pre_visit_expr(&mut self, expr: &Expr) -> ControlFlow<Refusal> {
        if let Expr::Function(function) = expr
            && let Some(WindowType::WindowSpec(window)) = &function.over
            && !window.order_by.is_empty()
            && window.window_frame.is_none()
            && ["sum", "count", "min", "max", "avg"]
                .contains(&function.name.to_string().to_lowercase().as_str())
        {
            return refuse(
                expr,
                "нарастающий итог не объединяет равные строки; допишите ROWS UNBOUNDED PRECEDING",
            );
        }
        ControlFlow::Continue(())
    }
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
