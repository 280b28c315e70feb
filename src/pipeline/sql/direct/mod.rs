//! Runs the plain SQL of the built-in queries straight on [`Frame`]s, with no plan and no Arrow.
//!
//! It answers as Polars does, or declines. Polars then takes the query and words any error, so it
//! alone defines the dialect. Tests hold the two to the same answers for all built-in queries.

mod aggregates;
mod branches;
mod call;
mod expressions;
mod from;
mod operators;
mod rows;
mod scalars;
mod select;
mod source;
mod windows;

use std::sync::Arc;

use polars::error::PolarsError;
use sqlparser::ast::{self, LimitClause, SetExpr, SetOperator, SetQuantifier};

use self::rows::Rows;
use self::source::Source;
use super::registry::Registry;
use super::{Inputs, Query};
use crate::error::{Error, Result};
use crate::frame::{Column, Frame, Groups, Kind, Name, Texts};
use crate::runtime::timings::timed;

enum Stop {
    /// A table that the query reads could not be made, and Polars would fare no better.
    Input(Error),
    /// What it is that this module does not do.
    Declined(String),
    /// An aggregate was met among rows that are not grouped.
    Ungrouped,
}

type Outcome<T> = Result<T, Stop>;

fn decline<T>(what: impl ToString) -> Outcome<T> {
    Err(Stop::Declined(what.to_string()))
}

impl From<PolarsError> for Stop {
    fn from(error: PolarsError) -> Self {
        Self::Declined(error.to_string())
    }
}

/// The inner error says what was declined.
pub(super) fn run(
    statement: &ast::Query,
    query: Query,
    inputs: &dyn Inputs,
    registry: &Registry,
) -> Result<Result<Frame, String>> {
    let scope = Scope { query, inputs, registry, texts: inputs.texts(), step: None };
    match scope.query(statement) {
        Ok(frame) => Ok(Ok(frame)),
        Err(Stop::Input(error)) => Err(error),
        Err(Stop::Declined(what)) => Ok(Err(what)),
        Err(Stop::Ungrouped) => Ok(Err("an aggregate outside a projection".to_owned())),
    }
}

/// What a query can name.
#[derive(Clone, Copy)]
struct Scope<'a> {
    query: Query<'a>,
    inputs: &'a dyn Inputs,
    registry: &'a Registry,
    texts: &'a Arc<Texts>,
    /// The latest step of a `WITH`: its name, its rows, and the scope that it was made in.
    step: Option<(&'a str, &'a Frame, &'a Scope<'a>)>,
}

impl Scope<'_> {
    fn table(&self, name: &ast::Ident) -> Outcome<Frame> {
        let mut steps = std::iter::successors(self.step, |(.., outer)| outer.step);
        if let Some((_, frame, _)) = steps.find(|(own, ..)| *own == name.value) {
            return Ok(frame.clone());
        }
        let located = |error| Stop::Input(self.query.locate(error, name.span.start.line));
        let frame = self.inputs.table(&name.value).map_err(located)?;
        match frame.columns.iter().any(|(_, column)| column.kind == Kind::Foreign) {
            true => decline(format_args!("a type in {name}")),
            false => Ok(frame),
        }
    }

    fn query(&self, query: &ast::Query) -> Outcome<Frame> {
        self.after(query.with.as_ref().map_or(&[], |with| &with.cte_tables), query)
    }

    fn after(&self, steps: &[ast::Cte], query: &ast::Query) -> Outcome<Frame> {
        let Some((step, later)) = steps.split_first() else { return self.limited(query) };
        let (name, Query { path, first_line, .. }) = (&step.alias.name.value, self.query);
        let title = format_args!("{}:{first_line} {name}", path.display());
        let mut frame = timed(title, || self.query(&step.query))?;
        for ((own, _), given) in frame.columns.iter_mut().zip(&step.alias.columns) {
            *own = given.name.value.as_str().into();
        }
        Scope { step: Some((name, &frame, self)), ..*self }.after(later, query)
    }

    fn limited(&self, query: &ast::Query) -> Outcome<Frame> {
        let order = match query.order_by.as_ref().map(|it| &it.kind) {
            None => &[][..],
            Some(ast::OrderByKind::Expressions(keys)) => keys,
            Some(ast::OrderByKind::All(_)) => return decline("ORDER BY ALL"),
        };
        let frame = match &*query.body {
            SetExpr::Select(select) => self.select(select, order)?,
            body if order.is_empty() => self.body(body)?,
            body => {
                let source = Source::of(self.body(body)?, "");
                source.frame(0).take(Rows::of(self, &source).order(order)?)
            }
        };
        match &query.limit_clause {
            _ if query.fetch.is_some() => decline("FETCH"),
            None => Ok(frame),
            Some(LimitClause::LimitOffset { limit: Some(limit), offset: None, .. }) => {
                call::count(limit).map_or_else(|| decline(limit), |it| Ok(frame.head(it)))
            }
            Some(other) => decline(other),
        }
    }

    fn body(&self, body: &SetExpr) -> Outcome<Frame> {
        match body {
            SetExpr::Select(select) => self.select(select, &[]),
            SetExpr::Query(query) => self.query(query),
            SetExpr::SetOperation { op: SetOperator::Union, set_quantifier, left, right } => {
                let all = self.stacked(vec![self.body(left)?, self.body(right)?])?;
                match set_quantifier {
                    SetQuantifier::All => Ok(all),
                    SetQuantifier::None | SetQuantifier::Distinct => Ok(distinct(all)),
                    other => decline(other),
                }
            }
            SetExpr::Values(values) => {
                let source = Source::one_row();
                let of_row = |row: &[ast::Expr]| {
                    let cell = |(at, cell)| {
                        Ok((format!("column_{at}").into(), Rows::of(self, &source).value(cell)?))
                    };
                    Ok(self.frame(row.iter().enumerate().map(cell).collect::<Outcome<_>>()?, 1))
                };
                self.stacked(values.rows.iter().map(|row| of_row(row)).collect::<Outcome<_>>()?)
            }
            other => decline(other),
        }
    }

    fn stacked(&self, parts: Vec<Frame>) -> Outcome<Frame> {
        let names = parts.first().map_or(&[][..], |first| &first.columns);
        if parts.iter().any(|part| part.columns.len() != names.len()) {
            return decline("a union of unlike tables");
        }
        let column = |(at, (name, _)): (usize, &(Name, Column))| {
            let pieces = parts.iter().map(|part| part.columns[at].1.clone());
            let (kind, pieces) = operators::alike(pieces.collect(), self.texts)?;
            Ok((name.clone(), Column::stacked(kind, &pieces)))
        };
        let columns = names.iter().enumerate().map(column).collect::<Outcome<_>>()?;
        Ok(self.frame(columns, parts.iter().map(|part| part.height).sum()))
    }

    fn frame(&self, mut columns: Vec<(Name, Column)>, height: usize) -> Frame {
        let literals = columns.iter_mut().filter(|(_, column)| column.kind == Kind::Literal);
        literals.for_each(|(_, column)| column.kind = Kind::Int32);
        Frame { columns, height, texts: self.texts.clone() }
    }
}

fn distinct(frame: Frame) -> Frame {
    let columns = Vec::from_iter(frame.columns.iter().map(|(_, column)| column.clone()));
    distinct_on(frame, &columns)
}

fn distinct_on(frame: Frame, keys: &[Column]) -> Frame {
    let firsts = Groups::of(keys, frame.height).firsts;
    if firsts.len() == frame.height { frame } else { frame.take(firsts) }
}
