//! Has Polars run a query, one step at a time, because it forgets our functions inside `WITH`,
//! subqueries and set operations.

use std::sync::{Arc, Mutex};

use polars::prelude::udf::UserDefinedFunction;
use polars::prelude::{BaseColumnUdf, Column, DataFrame, Field, IntoLazy, PolarsResult, Schema};
use polars::sql::{FunctionOptions, FunctionRegistry, SQLContext};
use polars_core::runtime::RAYON;
use rustc_hash::FxHashMap;
use sqlparser::ast::{self, Expr, SetExpr, TableFactor};

use super::registry::{Function, Registry};
use super::walk::{Node, find};
use super::{Inputs, Query, name_of, parse};
use crate::error::{Error, Result};
use crate::frame::{self, Frame, Texts};
use crate::runtime::threads::{has_cores_to_spare, lock, on_all_cores};
use crate::runtime::timings::timed;

/// A step that reads fewer is quicker on the thread of its document.
const ROWS_FOR_ALL_CORES: usize = 40_000;

pub(super) fn run(
    statement: &mut ast::Query,
    source: Query,
    inputs: &dyn Inputs,
    registry: Registry,
) -> Result<Frame> {
    let functions =
        Arc::new(Functions { registry, texts: inputs.texts().clone(), given: Mutex::default() });
    let table = Steps { source, inputs, functions, done: Vec::new() }.evaluate(statement)?;
    Ok(Frame::from_arrow(&table, inputs.texts()))
}

/// Our functions as Polars calls them.
struct Functions {
    registry: Registry,
    texts: Arc<Texts>,
    /// Polars knows a call for the one in `GROUP BY` only if both have the very same function.
    given: Mutex<FxHashMap<String, UserDefinedFunction>>,
}

impl Functions {
    fn wrap(&self, name: &str, function: Function) -> UserDefinedFunction {
        let (own_name, texts, output) =
            (name.to_owned(), self.texts.clone(), function.output.clone());
        let call = move |columns: &mut [Column]| {
            let height = columns.iter().map(Column::len).find(|len| *len != 1).unwrap_or(1);
            let argument = |it: &Column| match it.len() == height && it.as_scalar_column().is_none()
            {
                true => frame::Column::from_arrow(it, &texts).plain(&texts),
                false => {
                    let one = frame::Column::from_arrow(&it.head(Some(1)), &texts).plain(&texts)?;
                    Ok(frame::Column::same(one.kind, one.get(0), height))
                }
            };
            let arguments = columns.iter().map(argument).collect::<PolarsResult<_>>()?;
            let name = columns.first().map(|it| it.name().clone()).unwrap_or_default();
            Ok(function
                .call(&own_name, arguments, height, &texts)?
                .to_arrow(&texts)?
                .with_name(name))
        };
        let field = move |_: &Schema, inputs: &[Field]| {
            let name = inputs.first().map(|input| input.name().clone()).unwrap_or_default();
            Ok(Field::new(name, output.clone()))
        };
        let mut function = UserDefinedFunction::new(name.into(), BaseColumnUdf::new(call, field));
        function.options = FunctionOptions::elementwise();
        function
    }
}

impl FunctionRegistry for Functions {
    fn register(&mut self, name: &str, _: UserDefinedFunction) -> PolarsResult<()> {
        polars::prelude::polars_bail!(SQLInterface: "нельзя определить функцию {}", name)
    }

    fn get_udf(&self, name: &str) -> PolarsResult<Option<UserDefinedFunction>> {
        let Some(function) = self.registry.get(name).cloned() else { return Ok(None) };
        let mut given = lock(&self.given);
        Ok(Some(given.entry(name.to_owned()).or_insert_with(|| self.wrap(name, function)).clone()))
    }

    fn contains(&self, name: &str) -> bool {
        self.registry.get(name).is_some()
    }
}

struct Steps<'a> {
    source: Query<'a>,
    inputs: &'a dyn Inputs,
    functions: Arc<Functions>,
    /// The results so far, by name. A later one hides an earlier one.
    done: Vec<(String, DataFrame)>,
}

impl Steps<'_> {
    fn evaluate(&mut self, query: &mut ast::Query) -> Result<DataFrame> {
        let outer_steps = self.done.len();
        for mut step in query.with.take().into_iter().flat_map(|with| with.cte_tables) {
            let Query { path, first_line, .. } = self.source;
            let mut frame = timed(
                format_args!("{}:{first_line} {}", path.display(), step.alias.name.value),
                || self.evaluate(&mut step.query),
            )?;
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
                self.functions.contains(&name_of(call)).then_some(())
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
        let mut context = SQLContext::new().with_function_registry(self.functions.clone());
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
                    .map_err(|error| self.source.locate(error, name.span.start.line))?
                    .to_arrow()?,
            };
            rows += table.height();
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
        outcome.map_err(failure)?.map_err(|error| self.source.explain(error))
    }
}
