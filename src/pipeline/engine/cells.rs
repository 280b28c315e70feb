//! A query's result as document values.

use crate::document::Value;
use crate::error::{Error, Result};
use crate::frame::{Column, Frame, Kind, NULL, Word, as_float};

/// A column that a table must have.
pub(crate) fn table_column<'a>(table: &'a Frame, name: &str) -> Result<&'a Column> {
    table.column(name).ok_or_else(|| Error::new(format!("в таблице нет столбца «{name}»")))
}

/// A column that the query must give.
pub(crate) fn column_values(frame: &Frame, name: &str) -> Result<Vec<Value>> {
    let column =
        frame.column(name).ok_or_else(|| Error::new(format!("запрос не даёт столбца «{name}»")))?;
    let column = column.plain(&frame.texts)?;
    let value = |word: &Word| match column.kind {
        _ if *word == NULL => Value::Null,
        Kind::Boolean => Value::Boolean(*word == 1),
        // A division by zero is no figure.
        Kind::Float if !as_float(*word).is_finite() => Value::Null,
        Kind::Float => Value::Number(as_float(*word)),
        Kind::Text => frame.texts.get(*word).map_or(Value::Null, |it| Value::Text(it.to_owned())),
        _ => Value::Integer(*word),
    };
    Ok(column.words().iter().map(value).collect())
}

/// A column of text that the query may leave out.
pub(crate) fn optional_texts<'a>(frame: &'a Frame, name: &str) -> Result<Vec<Option<&'a str>>> {
    let Some(column) = frame.column(name) else { return Ok(vec![None; frame.height]) };
    Ok(column
        .cast(Kind::Text, &frame.texts)?
        .words()
        .iter()
        .map(|it| frame.texts.get(*it))
        .collect())
}

/// The column `element`, which the query may leave out.
pub(crate) fn optional_elements(frame: &Frame) -> Result<Vec<Option<u32>>> {
    let Some(column) = frame.column("element") else { return Ok(vec![None; frame.height]) };
    Ok(column
        .cast(Kind::UInt32, &frame.texts)?
        .words()
        .iter()
        .map(|it| u32::try_from(*it).ok())
        .collect())
}
