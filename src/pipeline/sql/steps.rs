//! Cuts a query into steps that Polars runs one by one, because it forgets our functions inside
//! `WITH`, subqueries and set operations, and mixes up set operations that are nested.

use std::sync::LazyLock;

use polars::prelude::{Column, DataFrame};
use polars::sql::FunctionRegistry;
use rustc_hash::FxHashSet;
use sqlparser::ast::{self, Expr, Ident, Select, SelectItem, SetExpr, TableAlias, TableFactor};

use super::prepared::parse;
use super::walk::{Node, find};
use super::{Query, calls, functions, name_of};

/// Without a table, Polars gives no row at all when constants share a subexpression.
pub(super) static ONE_ROW: LazyLock<DataFrame> =
    LazyLock::new(|| Column::new("__one".into(), [1]).into_frame());
const ONE_ROW_NAME: &str = "__once";

pub(super) enum Source {
    Table(Ident),
    Step(usize),
    OneRow,
}

/// The names of columns; `None` is all of them.
type Columns = Option<FxHashSet<String>>;

pub(super) struct Step {
    /// As `WITH` gives it.
    pub name: String,
    /// It knows its sources by [`source_name`].
    pub sql: String,
    pub sources: Vec<Source>,
    /// New names for the columns of its result, or none.
    pub columns: Vec<String>,
    /// The earlier steps that no later one reads.
    pub last_reads: Vec<usize>,
    /// The columns of its sources that bear on the query's result.
    reads: Columns,
    /// Whether it hands on columns that it does not name.
    has_star: bool,
}

pub(super) fn source_name(position: usize) -> String {
    format!("__source_{position}")
}

impl Step {
    /// Polars cannot see which columns the later steps read, and would carry all through each
    /// `SELECT *`. The first column stays, to keep the rows.
    pub fn prune(&self, table: &DataFrame) -> DataFrame {
        let Some(reads) = &self.reads else { return table.clone() };
        let is_read = |(at, column): &(usize, &Column)| {
            *at == 0
                || reads.contains(column.name().as_str())
                || !column.name().chars().all(in_word)
        };
        let kept = table.columns().iter().enumerate().filter(is_read).map(|it| it.1.clone());
        DataFrame::new(table.height(), kept.collect()).unwrap_or_else(|_| table.clone())
    }
}

fn in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

pub(super) fn cut(mut query: ast::Query) -> Vec<Step> {
    let mut cutter = Cutter::default();
    cutter.add(&mut query);
    let mut steps = cutter.steps;
    // What the later steps read of each; absent until one does.
    let mut wanted: Vec<Option<Columns>> = vec![None; steps.len()];
    for (position, step) in steps.iter_mut().enumerate().rev() {
        if step.has_star {
            let handed_on = wanted[position].take().flatten().filter(|_| step.columns.is_empty());
            step.reads = united(step.reads.take(), handed_on);
        }
        for source in &step.sources {
            let Source::Step(earlier) = *source else { continue };
            let later = wanted[earlier].take().unwrap_or_else(|| {
                step.last_reads.push(earlier);
                Some(FxHashSet::default())
            });
            wanted[earlier] = Some(united(later, step.reads.clone()));
        }
    }
    steps
}

fn united(one: Columns, other: Columns) -> Columns {
    Some(one?.into_iter().chain(other?).collect())
}

#[derive(Default)]
struct Cutter {
    steps: Vec<Step>,
    /// The steps that can be read here, by name. A later one hides an earlier one.
    visible: Vec<(String, usize)>,
}

impl Cutter {
    /// Adds the query as a step, after those that it needs.
    fn add(&mut self, query: &mut ast::Query) -> usize {
        let outer = self.visible.len();
        for mut step in query.with.take().into_iter().flat_map(|with| with.cte_tables) {
            let (position, TableAlias { name, columns, .. }) =
                (self.add(&mut step.query), step.alias);
            self.steps[position].columns = columns.into_iter().map(|it| it.name.value).collect();
            self.steps[position].name.clone_from(&name.value);
            self.visible.push((name.value, position));
        }
        let is_plain = query.order_by.is_none() && query.limit_clause.is_none();
        match &mut *query.body {
            SetExpr::SetOperation { left, right, .. } if is_plain => {
                self.hoist_body(left);
                self.hoist_body(right);
            }
            body @ (SetExpr::SetOperation { .. } | SetExpr::Query(_)) => self.hoist_body(body),
            body => _ = find(body, |node| self.hoist_if_needed(node)),
        }
        if let SetExpr::Select(select) = &mut *query.body
            && select.from.is_empty()
            && let SetExpr::Select(once) = *reading(ONE_ROW_NAME).body
        {
            select.from = once.from;
        }
        let step = self.step(query);
        self.visible.truncate(outer);
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn hoist_body(&mut self, body: &mut SetExpr) {
        let mut query = reading(ONE_ROW_NAME);
        std::mem::swap(&mut *query.body, body);
        if let SetExpr::Query(inner) = *query.body {
            query = *inner;
        }
        *body = *self.hoist(&mut query).body;
    }

    /// A plain subquery stays in place, where it may refer to the outer one.
    fn hoist_if_needed(&mut self, node: Node) -> Option<()> {
        let Node::Query(query) = node else { return None };
        let is_plain = matches!(&*query.body, SetExpr::Select(select) if !select.from.is_empty());
        let own_call = find(query, |node| match node {
            Node::Expr(Expr::Function(call)) => Some(name_of(call))
                .filter(|it| functions::STANDARD.contains(it) || calls::is_bound(it)),
            _ => None,
        });
        if !is_plain || own_call.is_some() || query.with.is_some() {
            *query = self.hoist(query);
        }
        None
    }

    /// Adds a step, and gives a query that only reads its result.
    fn hoist(&mut self, query: &mut ast::Query) -> ast::Query {
        let position = self.add(query);
        let name = format!("__step_{position}");
        self.visible.push((name.clone(), position));
        reading(&name)
    }

    /// Tables get names of ours, since Polars takes an alias for the table that it is named after.
    fn step(&self, query: &mut ast::Query) -> Step {
        let (mut sources, mut goes_by_position) = (Vec::new(), false);
        find(query, |node| {
            match node {
                Node::Table(TableFactor::Table { name, alias, .. }) => {
                    let own = name.0.first()?.as_ident()?.clone();
                    *name = Ident::new(source_name(sources.len())).into();
                    let (columns, name) = (Vec::new(), own.clone());
                    alias.get_or_insert(TableAlias { explicit: true, name, columns, at: None });
                    sources.push(match self.visible.iter().rfind(|it| it.0 == own.value) {
                        Some((_, position)) => Source::Step(*position),
                        None if own.value == ONE_ROW_NAME => Source::OneRow,
                        None => Source::Table(own),
                    });
                }
                Node::Table(TableFactor::Derived { alias: Some(alias), .. }) => {
                    goes_by_position |= !alias.columns.is_empty();
                }
                Node::Select(select) => {
                    goes_by_position |= select.distinct.is_some() && has_star(select);
                }
                _ => {}
            }
            None::<()>
        });
        let sql = query.to_string();
        let words = FxHashSet::from_iter(sql.split(|it| !in_word(it)).map(str::to_owned));
        let is_implicit = |word: &String| {
            ["natural", "columns", "all"].iter().any(|it| word.eq_ignore_ascii_case(it))
        };
        let select = query.body.as_select();
        let is_named = select.is_some() && !goes_by_position && !words.iter().any(is_implicit);
        Step {
            name: "SELECT".to_owned(),
            reads: is_named.then_some(words),
            has_star: select.is_some_and(has_star),
            columns: Vec::new(),
            last_reads: Vec::new(),
            sql,
            sources,
        }
    }
}

fn has_star(select: &Select) -> bool {
    let is_star =
        |it: &SelectItem| matches!(it, SelectItem::Wildcard(_) | SelectItem::QualifiedWildcard(..));
    select.projection.is_empty() || select.projection.iter().any(is_star)
}

fn reading(name: &str) -> ast::Query {
    parse(Query::typed(&format!("SELECT * FROM {name}"))).expect("the name is one of ours")
}
