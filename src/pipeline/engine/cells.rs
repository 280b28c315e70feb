//! A query's result as document values.

use polars::prelude::*;

use crate::document::Value;
use crate::error::{Error, Result};

/// A column that a table must have.
pub(crate) fn table_column<'a>(table: &'a DataFrame, name: &str) -> Result<&'a Column> {
    table.column(name).map_err(|_| Error::new(format!("в таблице нет столбца «{name}»")))
}

/// A column that the query must give.
pub(crate) fn column_values(frame: &DataFrame, name: &str) -> Result<Vec<Value>> {
    let column =
        frame.column(name).map_err(|_| Error::new(format!("запрос не даёт столбца «{name}»")))?;
    let dtype = column.dtype();
    Ok(if dtype.is_bool() {
        column.bool()?.iter().map(|cell| cell.map_or(Value::Null, Value::Boolean)).collect()
    } else if dtype.is_integer() {
        column
            .cast(&DataType::Int64)?
            .i64()?
            .iter()
            .map(|cell| cell.map_or(Value::Null, Value::Integer))
            .collect()
    } else if dtype.is_numeric() {
        // A division by zero is no figure.
        let finite = |cell: Option<f64>| {
            cell.filter(|number| number.is_finite()).map_or(Value::Null, Value::Number)
        };
        column.cast(&DataType::Float64)?.f64()?.iter().map(finite).collect()
    } else {
        let text =
            |cell: Option<&str>| cell.map_or(Value::Null, |text| Value::Text(text.to_owned()));
        column.cast(&DataType::String)?.str()?.iter().map(text).collect()
    })
}

/// A column of text that the query may leave out.
pub(crate) fn optional_texts(frame: &DataFrame, name: &str) -> Result<StringChunked> {
    match frame.column(name) {
        Ok(column) => Ok(column.cast(&DataType::String)?.str()?.rechunk().into_owned()),
        Err(_) => Ok(StringChunked::full_null(name.into(), frame.height())),
    }
}

/// The column `element`, which the query may leave out.
pub(crate) fn optional_elements(frame: &DataFrame) -> Result<Vec<Option<u32>>> {
    match frame.column("element") {
        Ok(column) => Ok(column.strict_cast(&DataType::UInt32)?.u32()?.iter().collect()),
        Err(_) => Ok(vec![None; frame.height()]),
    }
}
