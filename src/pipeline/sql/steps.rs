//! Runs a query one step at a time, because Polars forgets our functions inside `WITH`, subqueries
//! and set operations.

use std::ops::ControlFlow;
use std::sync::Arc;

use polars::prelude::{DataFrame, IntoLazy};
use polars::sql::{FunctionRegistry, SQLContext};
use sqlparser::ast::{
    self, Expr, SetExpr, VisitMut, VisitorMut, visit_expressions, visit_relations,
};

use super::functions::Registry;
use super::{Inputs, Query, parse};
use crate::error::{Error, Result};

pub(super) struct Steps<'a> {
    source: Query<'a>,
    inputs: &'a dyn Inputs,
    registry: Arc<Registry>,
    /// The results so far, by name. A later one hides an earlier one.
    done: Vec<(String, DataFrame)>,
}

impl<'a> Steps<'a> {
    pub fn new(source: Query<'a>, inputs: &'a dyn Inputs, registry: Registry) -> Self {
        Self { source, inputs, registry: Arc::new(registry), done: Vec::new() }
    }

    pub fn evaluate(&mut self, query: &mut ast::Query) -> Result<DataFrame> {
        let outer_steps = self.done.len();
        for mut step in query.with.take().into_iter().flat_map(|with| with.cte_tables) {
            let mut frame = self.evaluate(&mut step.query)?;
            if !step.alias.columns.is_empty() {
                let names: Vec<&str> =
                    step.alias.columns.iter().map(|column| column.name.value.as_str()).collect();
                frame.set_column_names(&names).map_err(|error| self.source.explain(error))?;
            }
            self.done.push((step.alias.name.value, frame));
        }
        if let SetExpr::SetOperation { left, right, .. } = &mut *query.body {
            self.evaluate_side(left)?;
            self.evaluate_side(right)?;
        } else if let ControlFlow::Break(error) = query.body.visit(self) {
            return Err(error);
        }
        let frame = self.execute(query);
        self.done.truncate(outer_steps);
        frame
    }

    fn evaluate_side(&mut self, side: &mut SetExpr) -> Result<()> {
        let mut query = parse(Query::typed("SELECT 1"))?;
        std::mem::swap(&mut *query.body, side);
        *side = *self.hoist(&mut query)?.body;
        Ok(())
    }

    /// Evaluates a query, and gives one that only reads its result.
    fn hoist(&mut self, query: &mut ast::Query) -> Result<ast::Query> {
        let frame = self.evaluate(query)?;
        let name = format!("__step_{}", self.done.len());
        let reading = parse(Query::typed(&format!("SELECT * FROM {name}")));
        self.done.push((name, frame));
        reading
    }

    fn execute(&self, query: &ast::Query) -> Result<DataFrame> {
        let mut context = SQLContext::new().with_function_registry(self.registry.clone());
        let mut names = Vec::new();
        let _ = visit_relations(query, |name| {
            names.extend(name.0.first().and_then(|part| part.as_ident()).cloned());
            ControlFlow::<()>::Continue(())
        });
        for name in names {
            let table = match self.done.iter().rfind(|(done, _)| *done == name.value) {
                Some((_, frame)) => frame.clone(),
                None => self
                    .inputs
                    .table(&name.value)
                    .map_err(|error| self.source.locate(error, name.span.start.line))?,
            };
            context.register(&name.value, table.lazy());
        }
        // Polars panics on some queries that it cannot plan.
        let outcome = crate::panics::catch(|| context.execute(&query.to_string())?.collect());
        let failure =
            |cause| self.source.locate(Error::new(format!("запрос не выполнен: {cause}")), 1);
        outcome.map_err(failure)?.map_err(|error| self.source.explain(error))
    }
}

impl VisitorMut for Steps<'_> {
    type Break = Error;

    /// A subquery that needs nothing of ours stays in place, where it may refer to the outer one.
    fn pre_visit_query(&mut self, query: &mut ast::Query) -> ControlFlow<Error> {
        let own_call = visit_expressions(&*query, |expr| match expr {
            Expr::Function(function)
                if self.registry.contains(&function.name.to_string().to_lowercase()) =>
            {
                ControlFlow::Break(())
            }
            _ => ControlFlow::Continue(()),
        });
        if own_call.is_break() || query.with.is_some() {
            match self.hoist(query) {
                Ok(reading) => *query = reading,
                Err(error) => return ControlFlow::Break(error),
            }
        }
        ControlFlow::Continue(())
    }
}
