//! Runs a query one step at a time, because Polars forgets our functions inside `WITH`, subqueries
//! and set operations.

use std::sync::Arc;

use polars::prelude::{DataFrame, IntoLazy};
use polars::sql::{FunctionRegistry, SQLContext};
use polars_core::runtime::RAYON;
use sqlparser::ast::{self, Expr, SetExpr, TableFactor};

use super::pruning::Mentions;
use super::registry::Registry;
use super::walk::{Node, find};
use super::{Inputs, Query, parse};
use crate::error::{Error, Result};
use crate::runtime::threads::{has_cores_to_spare, on_all_cores};
use crate::runtime::timings::timed;

/// A step that reads fewer is quicker on the thread of its document.
const ROWS_FOR_ALL_CORES: usize = 40_000;

pub(super) struct Steps<'a> {
    source: Query<'a>,
    inputs: &'a dyn Inputs,
    registry: Arc<Registry>,
    /// The results so far, by name. A later one hides an earlier one.
    done: Vec<(String, DataFrame)>,
    mentions: Option<Mentions>,
    /// How many of the outermost steps are done, and how deep in steps the current one is.
    position: usize,
    depth: usize,
}

impl<'a> Steps<'a> {
    pub fn new(
        source: Query<'a>,
        inputs: &'a dyn Inputs,
        registry: Arc<Registry>,
        mentions: Option<Mentions>,
    ) -> Self {
        Self { source, inputs, registry, done: Vec::new(), mentions, position: 0, depth: 0 }
    }

    pub fn evaluate(&mut self, query: &mut ast::Query) -> Result<DataFrame> {
        let outer_steps = self.done.len();
        self.depth += 1;
        for mut step in query.with.take().into_iter().flat_map(|with| with.cte_tables) {
            let Query { path, first_line, .. } = self.source;
            let mut frame = timed(
                format_args!("{}:{first_line} {}", path.display(), step.alias.name.value),
                || self.evaluate(&mut step.query),
            )?;
            self.position += usize::from(self.depth == 1);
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
        } else if let Some(error) = find(&mut query.body, |node| self.hoist_if_ours(node).err()) {
            return Err(error);
        }
        // Without a table, Polars gives no row at all when constants share a subexpression.
        if let SetExpr::Select(select) = &mut *query.body
            && select.from.is_empty()
            && let SetExpr::Select(one_row) = *parse(Query::typed("SELECT 1 FROM __once"))?.body
        {
            self.done.push(("__once".to_owned(), polars::df!("__one" => [1])?));
            select.from = one_row.from;
        }
        let frame = self.execute(query);
        self.done.truncate(outer_steps);
        self.depth -= 1;
        frame
    }

    fn evaluate_side(&mut self, side: &mut SetExpr) -> Result<()> {
        let mut query = parse(Query::typed("SELECT 1"))?;
        std::mem::swap(&mut *query.body, side);
        *side = *self.hoist(&mut query)?.body;
        Ok(())
    }

    /// A subquery that needs nothing of ours stays in place, where it may refer to the outer one.
    fn hoist_if_ours(&mut self, node: Node) -> Result<()> {
        let Node::Query(query) = node else { return Ok(()) };
        let own_call = find(query, |node| match node {
            Node::Expr(Expr::Function(call)) => {
                self.registry.contains(&call.name.to_string().to_lowercase()).then_some(())
            }
            _ => None,
        });
        if own_call.is_some() || query.with.is_some() {
            *query = self.hoist(query)?;
        }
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

    fn execute(&self, query: &mut ast::Query) -> Result<DataFrame> {
        let mut context = SQLContext::new().with_function_registry(self.registry.clone());
        let mut names = Vec::new();
        find(query, |node| {
            if let Node::Table(TableFactor::Table { name, .. }) = node {
                names.extend(name.0.first().and_then(|part| part.as_ident()).cloned());
            }
            None::<()>
        });
        let mut rows = 0;
        for name in names {
            let table = match self.done.iter().rfind(|(done, _)| *done == name.value) {
                Some((_, frame)) => frame.clone(),
                None => self
                    .inputs
                    .table(&name.value)
                    .map_err(|error| self.source.locate(error, name.span.start.line))?,
            };
            rows += table.height();
            let table = match &self.mentions {
                Some(mentions) => mentions.prune(table, self.position),
                None => table,
            };
            context.register(&name.value, table.lazy());
        }
        // Polars panics on some queries that it cannot plan.
        let outcome = crate::runtime::panics::catch(|| {
            let plan = context.execute(&query.to_string())?;
            // Or each operation of the plan would go to Polars' threads and back by itself.
            let collect = || RAYON.install(|| plan.clone().collect());
            if rows < ROWS_FOR_ALL_CORES || !has_cores_to_spare() {
                collect()
            } else {
                on_all_cores(collect)
            }
        });
        let failure =
            |cause| self.source.locate(Error::new(format!("запрос не выполнен: {cause}")), 1);
        outcome
            .map_err(failure)?
            .map(super::constants::fold)
            .map_err(|error| self.source.explain(error))
    }
}
