//! Ties the calls of our functions in a query to what they name.

use sqlparser::ast::{
    self, CastKind, DataType, ExactNumberInfo, Expr, FunctionArg, FunctionArgExpr,
    FunctionArguments, Ident, ObjectName, UnaryOperator,
};

use super::registry::Registry;
use super::{Inputs, bound, functions, name_of};
use crate::document::Value;
use crate::error::{Error, Result};
use crate::pipeline::engine::facts::Side;
use crate::pipeline::setup::kinds::Kind;

/// Replaces a call of one of our functions by a constant or by its bound form.
pub(super) fn bind(expr: &mut Expr, registry: &mut Registry, inputs: &dyn Inputs) -> Result<()> {
    if let Expr::Position { expr: part, r#in: text } = expr {
        // Polars counts bytes here, as in STRPOS. An unquoted identifier is printed as it is.
        *expr = Expr::Identifier(Ident::new(format!("char_position({text}, {part})")));
    }
    let Expr::Function(function) = expr else { return Ok(()) };
    let name = name_of(function);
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
            *expr = constant(&value, kind);
            return Ok(());
        }
        "today" | "program_version" => {
            let text = match name.as_str() {
                "today" => inputs.today()?.to_string(),
                _ => env!("CARGO_PKG_VERSION").to_owned(),
            };
            *expr = constant(&Value::Text(text), Kind::Text);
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

fn text_literal(argument: &FunctionArg) -> Option<String> {
    match argument {
        FunctionArg::Unnamed(FunctionArgExpr::Expr(Expr::Value(value))) => {
            value.value.clone().into_string()
        }
        _ => None,
    }
}

fn constant(value: &Value, kind: Kind) -> Expr {
    const DOUBLE: DataType = DataType::Double(ExactNumberInfo::None);
    let text = |text: &str| Expr::value(ast::Value::SingleQuotedString(text.replace('\'', "''")));
    let cast = |expr: Expr, data_type| Expr::Cast {
        kind: CastKind::Cast,
        expr: expr.into(),
        data_type,
        array: false,
        format: None,
    };
    match value {
        Value::Null => cast(
            Expr::value(ast::Value::Null),
            match kind {
                Kind::Number => DOUBLE,
                Kind::Integer => DataType::BigInt(None),
                Kind::Boolean => DataType::Boolean,
                _ => DataType::Text,
            },
        ),
        Value::Boolean(boolean) => Expr::value(ast::Value::Boolean(*boolean)),
        Value::Integer(integer) => {
            let size = Expr::value(ast::Value::Number(integer.unsigned_abs().to_string(), false));
            Expr::Nested(Box::new(match *integer < 0 {
                true => Expr::UnaryOp { op: UnaryOperator::Minus, expr: size.into() },
                false => size,
            }))
        }
        Value::Number(number) => cast(text(&number.to_string()), DOUBLE),
        Value::Text(own) => text(own),
    }
}
