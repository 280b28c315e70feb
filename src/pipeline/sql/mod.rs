//! One SQL query: checked, bound to its inputs and run by Polars.

mod arithmetic;
mod bound;
mod calendar;
mod constants;
mod distinct;
mod functions;
mod guards;
mod joins;
mod numbering;
mod pruning;
mod registry;
mod steps;
mod walk;

use std::path::Path;
use std::sync::Arc;

use polars::prelude::DataFrame;
use sqlparser::ast::{
    self, Expr, Function, FunctionArg, FunctionArgExpr, FunctionArguments, Ident, ObjectName,
    Spanned, Statement,
};
use sqlparser::dialect::GenericDialect;
use sqlparser::parser::{Parser, ParserOptions};

use self::bound::Side;
use self::pruning::Mentions;
use self::registry::Registry;
use self::steps::Steps;
use self::walk::{Node, find};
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
    is_user: bool,
}

impl<'a> Query<'a> {
    pub fn whole(file: &'a File) -> Self {
        Self { text: &file.text, path: &file.path, first_line: 1, is_user: file.is_user }
    }

    /// A query that is a string of a TOML file.
    pub fn inline(file: &'a File, text: &'a toml::Spanned<String>) -> Self {
        // TOML drops the line end that follows three opening quotes.
        let opening = file.text.as_bytes().get(text.span().start + 3);
        let first_line =
            line_of(file.text.as_bytes(), text.span().start) + usize::from(opening == Some(&b'\n'));
        Self { text: text.get_ref(), path: &file.path, first_line, is_user: file.is_user }
    }

    pub fn typed(text: &'a str) -> Self {
        Self { text, path: Path::new("запрос SQL"), first_line: 1, is_user: true }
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
    fn table(&self, name: &str) -> Result<DataFrame>;
    fn today(&self) -> Result<chrono::NaiveDate>;
    fn setting(&self, name: &str) -> Result<(Value, Kind)>;
    fn figure(&self, id: &str) -> Result<(Value, Kind)>;
    /// The same figure of the same building in the design-stage model.
    fn design_figure(&self, id: &str) -> Result<(Value, Kind)>;
    fn facts(&self, key: &str) -> Result<Arc<Facts>>;
    fn quantities(&self, name: &str) -> Result<Arc<Facts>>;
}

pub(super) fn run(query: Query, inputs: &dyn Inputs) -> Result<DataFrame> {
    timed(format_args!("{}:{}", query.path.display(), query.first_line), || evaluate(query, inputs))
}

fn evaluate(query: Query, inputs: &dyn Inputs) -> Result<DataFrame> {
    let mut statement = parse(query)?;
    if let Some((line, cause)) = find(&mut statement, guards::refusal) {
        return Err(query.locate(Error::new(cause), line));
    }
    let mut registry = functions::standard();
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
        // A function of ours cannot stand in a correlated subquery, which a user's query may have.
        if !query.is_user {
            share_concatenation(expr);
        }
        bind(expr, &mut registry, inputs).err().map(|error| query.locate(error, line))
    });
    if let Some(error) = mistake {
        return Err(error);
    }
    let registry = Arc::new(registry);
    if let Some(mentions) = Mentions::of(&mut statement) {
        let pruned = Steps::new(query, inputs, registry.clone(), Some(mentions))
            .evaluate(&mut statement.clone());
        // A mistake in this query is explained with all the columns at hand.
        if !pruned.as_ref().is_err_and(|error| error.is_in(query.path)) {
            return pruned;
        }
    }
    Steps::new(query, inputs, registry, None).evaluate(&mut statement)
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

/// Replaces a call of one of our functions by a constant or by its bound form.
fn bind(expr: &mut Expr, registry: &mut Registry, inputs: &dyn Inputs) -> Result<()> {
    if let Expr::Position { expr: part, r#in: text } = expr {
        // Polars counts bytes here, as in STRPOS.
        *expr = Expr::Identifier(Ident::new(format!("char_position({text}, {part})")));
    }
    let Expr::Function(function) = expr else { return Ok(()) };
    let name = function.name.to_string().to_lowercase();
    if name == "row_number" {
        return Ok(numbering::replace(function, registry)?);
    }
    let FunctionArguments::List(list) = &mut function.args else { return Ok(()) };
    let literals: Vec<Option<String>> = list.args.iter().map(text_literal).collect();
    let literal = |position: usize| {
        let cause = || {
            Error::new(format!(
                "аргумент № {} функции {name} должен быть текстом в кавычках",
                position + 1
            ))
        };
        literals.get(position).and_then(Option::as_deref).ok_or_else(cause)
    };
    let bound_name = format!("{name}_{}", registry.len());
    let side = match name.as_str() {
        "fact_number" | "quantity" => Side::Number,
        "fact_boolean" => Side::Boolean,
        "fact_source" | "quantity_status" => Side::Source,
        _ => Side::Text,
    };
    let new_name = match name.as_str() {
        "setting" | "figure" | "design_figure" => {
            let (value, kind) = match name.as_str() {
                "setting" => inputs.setting(literal(0)?)?,
                "figure" => inputs.figure(literal(0)?)?,
                _ => inputs.design_figure(literal(0)?)?,
            };
            // An unquoted identifier is printed as it is.
            *expr = Expr::Identifier(Ident::new(constant(&value, kind)));
            return Ok(());
        }
        "today" | "program_version" => {
            let text = match name.as_str() {
                "today" => inputs.today()?.to_string(),
                _ => env!("CARGO_PKG_VERSION").to_owned(),
            };
            *expr = Expr::Identifier(Ident::new(constant(&Value::Text(text), Kind::Text)));
            return Ok(());
        }
        "fact" | "fact_number" | "fact_boolean" | "fact_source" | "quantity" | "quantity_name"
        | "quantity_status" => {
            let find = |key| {
                if name.starts_with("fact") { inputs.facts(key) } else { inputs.quantities(key) }
            };
            let keys = (1..literals.len().max(2))
                .map(|position| find(literal(position)?))
                .collect::<Result<_>>()?;
            bound::bind_fact(registry, &bound_name, side, keys);
            list.args.truncate(1);
            &bound_name
        }
        "lookup" => {
            let by: Vec<&str> =
                (2..literals.len().max(3)).step_by(2).map(literal).collect::<Result<_>>()?;
            if literals.len() % 2 == 1 {
                return Err(Error::new("после каждого столбца функции lookup нужен искомый текст"));
            }
            bound::bind_lookup(
                registry,
                &bound_name,
                &inputs.table(literal(0)?)?,
                literal(1)?,
                &by,
            )?;
            list.args = list.args.drain(..).skip(3).step_by(2).collect();
            &bound_name
        }
        "spelled_out" => {
            bound::bind_words(registry, &bound_name, &inputs.table(literal(1)?)?, literal(2)?)?;
            list.args.truncate(1);
            &bound_name
        }
        _ => match functions::REPLACED.iter().find(|(theirs, _)| *theirs == name) {
            Some((_, ours)) => *ours,
            None => return Ok(()),
        },
    };
    function.name = ObjectName::from(vec![Ident::new(new_name)]);
    Ok(())
}

fn share_concatenation(expr: &mut Expr) {
    let Expr::Function(Function { name, args: FunctionArguments::List(list), .. }) = expr else {
        return;
    };
    match name.to_string().as_str() {
        "CONCAT_WS" => list.args.rotate_left(1),
        "CONCAT" => list
            .args
            .push(FunctionArg::Unnamed(FunctionArgExpr::Expr(Expr::Identifier(Ident::new("''"))))),
        _ => return,
    }
    *name = ObjectName::from(vec![Ident::new(functions::JOINED)]);
}

fn text_literal(argument: &FunctionArg) -> Option<String> {
    match argument {
        FunctionArg::Unnamed(FunctionArgExpr::Expr(Expr::Value(value))) => {
            value.value.clone().into_string()
        }
        _ => None,
    }
}

fn constant(value: &Value, kind: Kind) -> String {
    match value {
        Value::Null => match kind {
            Kind::Number => "CAST(NULL AS DOUBLE)",
            Kind::Integer => "CAST(NULL AS BIGINT)",
            Kind::Boolean => "CAST(NULL AS BOOLEAN)",
            _ => "CAST(NULL AS TEXT)",
        }
        .to_owned(),
        Value::Boolean(boolean) => boolean.to_string(),
        Value::Integer(integer) => format!("({integer})"),
        Value::Number(number) => format!("CAST('{number}' AS DOUBLE)"),
        Value::Text(text) => format!("'{}'", text.replace('\'', "''")),
    }
}
