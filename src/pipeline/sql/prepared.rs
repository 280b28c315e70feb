//! A query that is parsed, checked and cut into steps. It depends on the text alone, so every
//! building and every later state of a project shares it.

use std::sync::{Arc, LazyLock, Mutex};

use polars::prelude::DataFrame;
use rustc_hash::FxHashMap;
use sqlparser::ast::{self, Statement};
use sqlparser::dialect::GenericDialect;
use sqlparser::parser::{Parser, ParserOptions};

use super::calls::{Calls, HOLE};
use super::registry::Registry;
use super::steps::{Source, Step};
use super::walk::find;
use super::{Inputs, Query, constants, functions, guards, mending, plans, steps};
use crate::error::{Error, Result};
use crate::runtime::threads::lock;
use crate::runtime::timings::timed;

/// Several times the number of built-in queries.
const MOST_KEPT: usize = 5000;

pub(super) struct Prepared {
    pub calls: Calls,
    /// The last one gives the result.
    steps: Vec<Step>,
}

impl Prepared {
    pub fn of(query: Query) -> Result<Arc<Self>> {
        static KNOWN: LazyLock<Mutex<FxHashMap<String, Arc<Prepared>>>> =
            LazyLock::new(Mutex::default);
        if let Some(known) = lock(&KNOWN).get(query.text) {
            return Ok(known.clone());
        }
        let prepared = Arc::new(timed("parsing", || Self::new(query))?);
        let mut known = lock(&KNOWN);
        if known.len() >= MOST_KEPT {
            known.clear();
        }
        known.insert(query.text.to_owned(), prepared.clone());
        Ok(prepared)
    }

    fn new(query: Query) -> Result<Self> {
        let mut statement = parse(query)?;
        find(&mut statement, mending::spell_out_windows);
        if let Some((line, cause)) = find(&mut statement, guards::refusal) {
            return Err(query.locate(Error::new(cause), line));
        }
        find(&mut statement, mending::mend);
        let calls = Calls::take_from(&mut statement, query)?;
        Ok(Self { calls, steps: steps::cut(statement) })
    }

    fn tables(&self) -> impl Iterator<Item = &ast::Ident> {
        self.steps.iter().flat_map(|step| &step.sources).filter_map(|source| match source {
            Source::Table(name) => Some(name),
            _ => None,
        })
    }

    pub fn needs(&self) -> impl Iterator<Item = &str> {
        self.tables().map(|name| name.value.as_str()).chain(self.calls.needs())
    }

    pub fn run(&self, query: Query, inputs: &dyn Inputs) -> Result<DataFrame> {
        let mut registry = Registry::over(&functions::STANDARD);
        let constants = self.calls.bind(&mut registry, inputs, query)?;
        let mut tables = FxHashMap::default();
        for name in self.tables() {
            let located = |error| query.locate(error, name.span.start.line);
            tables.insert(name.value.as_str(), inputs.table(&name.value).map_err(located)?);
        }
        let bound = Bound { query, tables, constants, registry: Arc::new(registry) };
        // A mistake is explained with all the columns at hand.
        bound.run(&self.steps, true).or_else(|_| bound.run(&self.steps, false))
    }
}

struct Bound<'a> {
    query: Query<'a>,
    tables: FxHashMap<&'a str, DataFrame>,
    constants: Vec<String>,
    registry: Arc<Registry>,
}

impl Bound<'_> {
    fn run(&self, steps: &[Step], is_pruned: bool) -> Result<DataFrame> {
        let Query { path, first_line, .. } = self.query;
        let mut results: Vec<DataFrame> = Vec::new();
        for step in steps {
            let table = |source: &Source| {
                let whole = match source {
                    Source::Table(name) => &self.tables[name.value.as_str()],
                    Source::Step(earlier) => &results[*earlier],
                    Source::OneRow => &*steps::ONE_ROW,
                };
                if is_pruned { step.prune(whole) } else { whole.clone() }
            };
            let tables = step.sources.iter().map(table).collect();
            step.last_reads.iter().for_each(|it| results[*it] = DataFrame::empty());
            let name = format_args!("{}:{first_line} {}", path.display(), step.name);
            results.push(timed(name, || self.run_step(step, tables))?);
        }
        Ok(results.pop().unwrap_or_default())
    }

    fn run_step(&self, step: &Step, tables: Vec<DataFrame>) -> Result<DataFrame> {
        let filled =
            step.sql.split(HOLE).zip([false, true].iter().cycle()).map(|(part, is_hole)| {
                let call = part.parse::<usize>().ok().filter(|_| *is_hole);
                call.map_or(part, |call| &self.constants[call])
            });
        let sql = filled.collect::<String>();
        // Polars panics on some queries that it cannot plan.
        let outcome = crate::runtime::panics::catch(|| {
            let mut result = plans::execute(&sql, tables, self.registry.clone())?;
            if !step.columns.is_empty() {
                result.set_column_names(&step.columns)?;
            }
            Ok(constants::fold(result))
        });
        let failure =
            |cause| self.query.locate(Error::new(format!("запрос не выполнен: {cause}")), 1);
        outcome.map_err(failure)?.map_err(|error| self.query.explain(error))
    }
}

pub(super) fn parse(query: Query) -> Result<ast::Query> {
    if query.text.contains(HOLE) {
        return Err(query.locate(Error::new("в запросе есть нулевой символ"), 1));
    }
    let options =
        ParserOptions { trailing_commas: true, unescape: false, ..ParserOptions::default() };
    let parser = Parser::new(&GenericDialect).with_options(options).try_with_sql(query.text);
    let mut statements =
        parser.and_then(|mut parser| parser.parse_statements()).map_err(|error| {
            let message = error.to_string();
            let (cause, place) = message.split_once(" at Line: ").unwrap_or((&message, ""));
            let line = place.split(',').next().and_then(|line| line.parse().ok());
            let cause =
                format!("ошибка в записи SQL ({})", cause.trim_start_matches("sql parser error: "));
            query.locate(Error::new(cause), line.unwrap_or(query.text.lines().count() as u64))
        })?;
    match (statements.pop(), statements.is_empty()) {
        (Some(Statement::Query(statement)), true) => Ok(*statement),
        _ => Err(query.locate(Error::new("нужен ровно один запрос SELECT"), 1)),
    }
}
