//! The plain parts of a call, out of all that the parser allows in one.

use sqlparser::ast::{
    self, DuplicateTreatment, Expr, FunctionArg, FunctionArgExpr, FunctionArgumentClause,
    FunctionArguments, OrderByExpr, Value,
};

use super::{Outcome, decline};

/// A call of a function, with nothing about it that would be passed over.
pub(super) struct Call<'a> {
    /// In lower case.
    pub name: String,
    /// Without a `*`.
    pub arguments: Vec<&'a Expr>,
    pub is_distinct: bool,
    pub order: &'a [OrderByExpr],
}

impl<'a> Call<'a> {
    pub fn of(function: &'a ast::Function) -> Outcome<Self> {
        let is_plain = function.filter.is_none()
            && function.null_treatment.is_none()
            && function.within_group.is_empty();
        let (FunctionArguments::List(list), true) = (&function.args, is_plain) else {
            return decline(function);
        };
        let order = match &list.clauses[..] {
            [] => &[][..],
            [FunctionArgumentClause::OrderBy(order)] => order,
            _ => return decline(function),
        };
        let argument = |argument: &'a FunctionArg| match argument {
            FunctionArg::Unnamed(FunctionArgExpr::Expr(expr)) => Some(Ok(expr)),
            FunctionArg::Unnamed(FunctionArgExpr::Wildcard) => None,
            other => Some(decline(other)),
        };
        Ok(Self {
            name: super::super::name_of(function),
            arguments: list.args.iter().filter_map(argument).collect::<Outcome<_>>()?,
            is_distinct: list.duplicate_treatment == Some(DuplicateTreatment::Distinct),
            order,
        })
    }
}

/// A whole number that is written out.
pub(super) fn count(expr: &Expr) -> Option<usize> {
    let Expr::Value(ast::ValueWithSpan { value: Value::Number(digits, _), .. }) = expr else {
        return None;
    };
    digits.parse().ok()
}
