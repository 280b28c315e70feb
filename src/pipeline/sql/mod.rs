//! One SQL query: checked, bound to its inputs, and run by [`direct`] or [`by_polars`].

mod arithmetic;
mod binding;
mod bound;
mod by_polars;
mod calendar;
mod direct;
mod functions;
mod guards;
mod joins;
mod registry;
mod walk;

use std::path::Path;
use std::sync::Arc;

use sqlparser::ast::{self, Expr, Spanned, Statement};
use sqlparser::dialect::GenericDialect;
use sqlparser::parser::{Parser, ParserOptions};

use self::registry::Registry;
use self::walk::{Node, find};
use crate::document::Value;
use crate::error::{Error, Result, line_of};
use crate::frame::{Frame, Texts};
use crate::pipeline::engine::facts::Facts;
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::library::File;
use crate::runtime::timings::{mark, timed};

/// The text of a query, and where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    text: &'a str,
    path: &'a Path,
    first_line: usize,
    /// Any other may use all that Polars understands, and goes straight to it.
    is_ours: bool,
}

impl<'a> Query<'a> {
    pub fn whole(file: &'a File) -> Self {
        Self { text: &file.text, path: &file.path, first_line: 1, is_ours: file.is_as_shipped }
    }

    /// A query that is a string of a TOML file.
    pub fn inline(file: &'a File, text: &'a toml::Spanned<String>) -> Self {
        // TOML drops the line end that follows three opening quotes.
        let opening = file.text.as_bytes().get(text.span().start + 3);
        let first_line =
            line_of(file.text.as_bytes(), text.span().start) + usize::from(opening == Some(&b'\n'));
        Self { text: text.get_ref(), path: &file.path, first_line, is_ours: file.is_as_shipped }
    }

    pub fn typed(text: &'a str) -> Self {
        Self { text, path: Path::new("запрос SQL"), first_line: 1, is_ours: false }
    }

    /// One that the program itself composes.
    pub fn own(text: &'a str) -> Self {
        Self { is_ours: true, ..Self::typed(text) }
    }

    /// Places an error at a line of the query, unless it arose in another file.
    pub fn locate(&self, error: Error, line: u64) -> Error {
        match error.has_file() {
            true => error,
            false => error
                .in_file(self.path)
                .at(format!("строка {}", self.first_line + line.max(1) as usize - 1)),
        }
    }

    /// Polars gives no positions, so the place is that of the name which its message quotes.
    fn explain(&self, error: polars::error::PolarsError) -> Error {
        let message = error.to_string();
        let message = message.split("\n\n").next().unwrap_or_default();
        let name = message.split(['"', '\'']).nth(1).filter(|name| !name.is_empty());
        let words = |line: &'a str| {
            line.split("--")
                .take(1)
                .flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_'))
        };
        let line = self.text.lines().position(|line| words(line).any(|word| Some(word) == name));
        let error = match (name, message.split_once("valid columns: ")) {
            (Some(name), Some((_, valid))) => {
                let valid = valid.split('"').skip(1).step_by(2);
                Error::new(format!("нет столбца «{name}»"))
                    .hint(crate::text::suggestion(name, valid))
            }
            (Some(name), _) if message.starts_with("unsupported function") => {
                Error::new(format!("нет функции «{name}»"))
            }
            _ => Error::new(format!("запрос не выполнен: {message}")),
        };
        self.locate(error, line.map_or(1, |line| line as u64 + 1))
    }
}

/// What a query may ask for.
pub(super) trait Inputs {
    /// Those of all its tables and facts.
    fn texts(&self) -> &Arc<Texts>;
    fn table(&self, name: &str) -> Result<Frame>;
    fn today(&self) -> Result<chrono::NaiveDate>;
    fn setting(&self, name: &str) -> Result<(Value, Kind)>;
    fn figure(&self, id: &str) -> Result<(Value, Kind)>;
    /// The same figure of the same building in the design-stage model.
    fn design_figure(&self, id: &str) -> Result<(Value, Kind)>;
    fn facts(&self, key: &str) -> Result<Arc<Facts>>;
    fn quantities(&self, name: &str) -> Result<Arc<Facts>>;
}

pub(super) fn run(query: Query, inputs: &dyn Inputs) -> Result<Frame> {
    timed(format_args!("{}:{}", query.path.display(), query.first_line), || evaluate(query, inputs))
}

fn evaluate(query: Query, inputs: &dyn Inputs) -> Result<Frame> {
    let mut statement = parse(query)?;
    if let Some((line, cause)) = find(&mut statement, guards::refusal) {
        return Err(query.locate(Error::new(cause), line));
    }
    let mut registry = Registry::over(&functions::STANDARD);
    let mistake = find(&mut statement, |node| {
        let expr = match node {
            Node::Expr(expr) => expr,
            Node::Select(select) => {
                joins::orient(select);
                return None;
            }
            _ => return None,
        };
        let line = if let Expr::Function(call) = expr { call.name.span().start.line } else { 0 };
        binding::bind(expr, &mut registry, inputs).err().map(|error| query.locate(error, line))
    });
    if let Some(error) = mistake {
        return Err(error);
    }
    if query.is_ours {
        match direct::run(&statement, query, inputs, &registry)? {
            Ok(frame) => return Ok(frame),
            Err(what) => mark(&format!(
                "{}:{} is left to Polars: {what}",
                query.path.display(),
                query.first_line
            )),
        }
    }
    by_polars::run(&mut statement, query, inputs, registry)
}

fn parse(query: Query) -> Result<ast::Query> {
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

/// In lower case.
fn name_of(function: &ast::Function) -> String {
    match &function.name.0[..] {
        [ast::ObjectNamePart::Identifier(name)] if name.quote_style.is_none() => {
            name.value.to_lowercase()
        }
        _ => function.name.to_string().to_lowercase(),
    }
}
