//! The calls of our functions that name something outside the query: a setting, a figure, a
//! property or a table. They are found once, and tied to what they name before each run, so a
//! mistyped name is an error and not a column of nulls.

use indexmap::IndexMap;
use sqlparser::ast::{self, Expr, FunctionArg, FunctionArgExpr, FunctionArguments, Ident};

use super::registry::Registry;
use super::walk::{Node, find};
use super::{Inputs, Query, bound, name_of};
use crate::document::Value;
use crate::error::{Error, Result};
use crate::pipeline::engine::facts::Side;
use crate::pipeline::setup::kinds::Kind;

/// Stands on both sides of a call's number where its constant goes.
pub(super) const HOLE: char = '\0';
const BOUND: &str = "__call_";

#[derive(PartialEq, Eq, Hash)]
struct Call {
    function: String,
    /// The arguments that must be texts in quotes.
    names: Vec<String>,
}

/// Each with its line. Equal calls are one, or Polars would not know one for that in `GROUP BY`.
pub(super) struct Calls(IndexMap<Call, u64>);

pub(super) fn is_bound(function: &str) -> bool {
    function.starts_with(BOUND)
}

impl Calls {
    /// Leaves a hole for each constant, and a function of its own for each other call.
    pub fn take_from(statement: &mut ast::Query, query: Query) -> Result<Self> {
        let mut calls = Self(IndexMap::new());
        let mistake = find(statement, |node| match node {
            Node::Expr(expr) => calls.take(expr, query).err(),
            _ => None,
        });
        mistake.map_or(Ok(calls), Err)
    }

    fn take(&mut self, expr: &mut Expr, query: Query) -> Result<()> {
        let Expr::Function(own) = expr else { return Ok(()) };
        let (function, line) = (name_of(own), ast::Spanned::span(&own.name).start.line);
        let FunctionArguments::List(list) = &mut own.args else { return Ok(()) };
        let count = list.args.len();
        let (positions, is_constant): (Vec<usize>, _) = match function.as_str() {
            "setting" | "is_set" | "figure" | "design_figure" | "supplied_figure" | "parameter" => {
                (vec![0], true)
            }
            "today" | "program_version" => (Vec::new(), true),
            "spelled_out" => (vec![1, 2], false),
            "lookup" => ([0, 1].into_iter().chain((2..count.max(3)).step_by(2)).collect(), false),
            other if side(other).is_some() => ((1..count.max(2)).collect(), false),
            _ => return Ok(()),
        };
        let refusal = |cause: String| query.locate(Error::new(cause), line);
        let name = |position: &usize| {
            list.args.get(*position).and_then(text_literal).ok_or_else(|| {
                let number = position + 1;
                refusal(format!(
                    "аргумент № {number} функции {function} должен быть текстом в кавычках"
                ))
            })
        };
        let names = positions.iter().map(name).collect::<Result<_>>()?;
        if function == "lookup" && count % 2 == 1 {
            return Err(refusal("после каждого столбца функции lookup нужен искомый текст".into()));
        }
        let mut position = 0..;
        list.args.retain(|_| position.next().is_some_and(|it| !positions.contains(&it)));
        let entry = self.0.entry(Call { function, names });
        let number = entry.index();
        entry.or_insert(line);
        match is_constant {
            // An unquoted identifier is printed as it is.
            true => *expr = Expr::Identifier(Ident::new(format!("{HOLE}{number}{HOLE}"))),
            false => own.name = Ident::new(format!("{BOUND}{number}")).into(),
        }
        Ok(())
    }

    pub fn looks_up(&self, table: &str) -> bool {
        self.0.keys().any(|it| it.function == "lookup" && it.names[0] == table)
    }

    pub fn needs(&self) -> impl Iterator<Item = &str> {
        let needs = self.0.keys().flat_map(|Call { function, names }| match function.as_str() {
            "setting" | "is_set" | "parameter" | "supplied_figure" => &[],
            "lookup" | "spelled_out" => &names[..1],
            _ => &names[..],
        });
        needs.map(String::as_str)
    }

    /// Adds the functions to the registry, and gives the SQL of each constant by its call's number.
    pub fn bind(
        &self,
        registry: &mut Registry,
        inputs: &dyn Inputs,
        query: Query,
    ) -> Result<Vec<String>> {
        let bind = |(number, (call, line)): (usize, (&Call, &u64))| {
            let constant = call.bind(&format!("{BOUND}{number}"), registry, inputs, query);
            let constant = constant.map_err(|error| query.locate(error, *line))?;
            Ok(constant.map(spelled).unwrap_or_default())
        };
        self.0.iter().enumerate().map(bind).collect()
    }
}

impl Call {
    fn bind(
        &self,
        name: &str,
        registry: &mut Registry,
        inputs: &dyn Inputs,
        query: Query,
    ) -> Result<Option<(Value, Kind)>> {
        let Self { function, names } = self;
        let text = |text: String| Ok(Some((Value::Text(text), Kind::Text)));
        match function.as_str() {
            "is_set" => {
                return Ok(Some((Value::Boolean(inputs.is_set(&names[0])?), Kind::Boolean)));
            }
            "setting" => return inputs.setting(&names[0]).map(Some),
            "parameter" => return Ok(Some((query.parameter(&names[0])?, Kind::Text))),
            "figure" => return inputs.figure(&names[0]).map(Some),
            "design_figure" => return inputs.design_figure(&names[0]).map(Some),
            "supplied_figure" => return inputs.supplied_figure(&names[0]).map(Some),
            "today" => return text(inputs.today()?.to_string()),
            "program_version" => return text(env!("CARGO_PKG_VERSION").to_owned()),
            "spelled_out" => {
                bound::bind_words(registry, name, &inputs.table(&names[0])?, &names[1])?
            }
            "lookup" => {
                let table = inputs.table(&names[0])?;
                bound::bind_lookup(
                    registry,
                    name,
                    &table,
                    &names[1],
                    &names[2..],
                    inputs.found_rows(&names[0]),
                )?;
            }
            _ => {
                let find = |key: &String| match function.starts_with("fact") {
                    true => inputs.facts(key),
                    false => inputs.quantities(key),
                };
                let keys = names.iter().map(find).collect::<Result<_>>()?;
                bound::bind_fact(registry, name, side(function).unwrap_or(Side::Text), keys)?;
            }
        }
        Ok(None)
    }
}

fn side(function: &str) -> Option<Side> {
    match function {
        "fact" | "quantity_name" => Some(Side::Text),
        "fact_number" | "quantity" => Some(Side::Number),
        "fact_boolean" => Some(Side::Boolean),
        "fact_source" | "quantity_status" => Some(Side::Source),
        _ => None,
    }
}

fn text_literal(argument: &FunctionArg) -> Option<String> {
    match argument {
        FunctionArg::Unnamed(FunctionArgExpr::Expr(Expr::Value(value))) => {
            value.value.clone().into_string()
        }
        _ => None,
    }
}

fn spelled((value, kind): (Value, Kind)) -> String {
    match (value, kind) {
        (Value::Null, Kind::Number) => "CAST(NULL AS DOUBLE)".to_owned(),
        (Value::Null, Kind::Integer) => "CAST(NULL AS BIGINT)".to_owned(),
        (Value::Null, Kind::Boolean) => "CAST(NULL AS BOOLEAN)".to_owned(),
        (Value::Null, _) => "CAST(NULL AS TEXT)".to_owned(),
        (Value::Boolean(boolean), _) => boolean.to_string(),
        (Value::Integer(integer), _) => format!("({integer})"),
        (Value::Number(number), _) => format!("CAST('{number}' AS DOUBLE)"),
        (Value::Text(text), _) => format!("'{}'", text.replace('\'', "''")),
    }
}
