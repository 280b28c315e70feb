//! One SQL query: prepared once, then bound to its inputs and run by Polars as often as it is asked.

mod arithmetic;
mod bills;
mod bound;
mod calendar;
mod calls;
mod constants;
mod distinct;
mod functions;
mod guards;
mod joins;
mod mending;
mod ordering;
mod plans;
mod prepared;
mod ranks;
mod registry;
mod steps;
mod walk;

use std::path::Path;
use std::sync::Arc;

use polars::prelude::DataFrame;
use sqlparser::ast;

use self::prepared::Prepared;
use crate::document::Value;
use crate::error::{Error, Result, line_of};
use crate::pipeline::engine::facts::Facts;
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::library::File;
use crate::runtime::timings::timed;

/// The text of a query, and where it stands.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    text: &'a str,
    path: &'a Path,
    first_line: usize,
    parameters: &'a [(&'a str, Value)],
}

impl<'a> Query<'a> {
    pub fn whole(file: &'a File) -> Self {
        Self { text: &file.text, path: &file.path, first_line: 1, parameters: &[] }
    }

    /// A query that is a string of a TOML file.
    pub fn inline(file: &'a File, text: &'a toml::Spanned<String>) -> Self {
        // TOML drops the line end that follows three opening quotes.
        let opening = file.text.as_bytes().get(text.span().start + 3);
        let first_line =
            line_of(file.text.as_bytes(), text.span().start) + usize::from(opening == Some(&b'\n'));
        Self { text: text.get_ref(), path: &file.path, first_line, parameters: &[] }
    }

    pub fn typed(text: &'a str) -> Self {
        Self { text, path: Path::new("запрос SQL"), first_line: 1, parameters: &[] }
    }

    pub fn with(self, parameters: &'a [(&'a str, Value)]) -> Self {
        Self { parameters, ..self }
    }

    fn parameter(&self, name: &str) -> Result<Value> {
        let given = self.parameters.iter().find(|(own, _)| *own == name).map(|it| it.1.clone());
        given.ok_or_else(|| Error::new(format!("этому запросу не передаётся значение «{name}»")))
    }

    /// The tables, figures, properties and quantities that it reads. None if it cannot be parsed.
    pub fn needs(self) -> Vec<String> {
        Prepared::of(self).map(|it| it.needs().map(str::to_owned).collect()).unwrap_or_default()
    }

    /// The names of the columns that it gives, if its text spells them all.
    pub fn columns(self) -> Option<Vec<String>> {
        let mut body = *prepared::parse(self).ok()?.body;
        let select = loop {
            body = match body {
                ast::SetExpr::Select(select) => break select,
                ast::SetExpr::SetOperation { left, .. } => *left,
                _ => return None,
            };
        };
        let name = |item| match item {
            ast::SelectItem::ExprWithAlias { alias: name, .. }
            | ast::SelectItem::UnnamedExpr(ast::Expr::Identifier(name)) => Some(name.value),
            ast::SelectItem::UnnamedExpr(ast::Expr::CompoundIdentifier(mut parts)) => {
                parts.pop().map(|it| it.value)
            }
            _ => None,
        };
        select.projection.into_iter().map(name).collect()
    }

    /// Whether they differ only in comments and layout.
    pub fn is_like(self, other: Self) -> bool {
        matches!([self, other].map(prepared::parse), [Ok(own), Ok(other)] if own == other)
    }

    pub fn looks_up(self, table: &str) -> bool {
        Prepared::of(self).is_ok_and(|it| it.calls.looks_up(table))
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

/// The rows of a table, from 0, that `lookup` has found.
pub(super) type FoundRows = Arc<std::sync::Mutex<Found>>;
pub(super) use self::bound::Found;

/// What a query may ask for.
pub(super) trait Inputs {
    fn table(&self, name: &str) -> Result<DataFrame>;
    /// Where to note the rows that `lookup` finds in this table, if anyone asks.
    fn found_rows(&self, _table: &str) -> Option<FoundRows> {
        None
    }
    fn today(&self) -> Result<chrono::NaiveDate>;
    /// Whether the project file gives the setting, and it is not just its default.
    fn is_set(&self, name: &str) -> Result<bool>;
    fn setting(&self, name: &str) -> Result<(Value, Kind)>;
    fn figure(&self, id: &str) -> Result<(Value, Kind)>;
    /// The same figure of the same building in the design-stage model.
    fn design_figure(&self, id: &str) -> Result<(Value, Kind)>;
    fn supplied_figure(&self, id: &str) -> Result<(Value, Kind)>;
    fn facts(&self, key: &str) -> Result<Arc<Facts>>;
    fn quantities(&self, name: &str) -> Result<Arc<Facts>>;
}

pub(super) fn run(query: Query, inputs: &dyn Inputs) -> Result<DataFrame> {
    let run = || Prepared::of(query)?.run(query, inputs);
    timed(format_args!("{}:{}", query.path.display(), query.first_line), run)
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
