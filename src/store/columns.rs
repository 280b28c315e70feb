//! Builds the columns of a known schema from the cells of a stored table.

use polars::prelude::{
    AnyValue, Column, DataFrame, DataType, IntoColumn, PlSmallStr, Schema, StringChunkedBuilder,
};

use crate::error::{Error, Result};
use crate::read::cell::{Cell, Row, place};
use crate::text::parse_boolean;
use crate::values::number;

pub(super) const WRITE_AGAIN: &str = "запишите таблицы заново командой vedomost tables";

/// A value of any type as a cell. A number that a spreadsheet would round becomes text.
pub(super) fn to_cell(value: AnyValue<'_>) -> Cell<'_> {
    const EXACT_BELOW: f64 = 1e15;
    let is_exact =
        |number: &f64| number.is_finite() && (value.is_float() || number.abs() < EXACT_BELOW);
    match value {
        AnyValue::Null => Cell::Empty,
        AnyValue::String(text) => Cell::Text(text.into()),
        AnyValue::Boolean(value) => Cell::Boolean(value),
        _ => {
            let number = value.is_primitive_numeric().then(|| value.extract()).flatten();
            number.filter(is_exact).map_or_else(|| Cell::Text(value.str_value()), Cell::Number)
        }
    }
}

/// Gives a frame the columns and types of the schema.
pub(super) fn conform(frame: &DataFrame, schema: &Schema) -> Result<DataFrame> {
    if schema.iter_names().all(|name| frame.column(name).is_err()) {
        return Err(foreign_table(schema));
    }
    let columns = schema.iter().map(|(name, dtype)| match frame.column(name) {
        Err(_) => Ok(Column::full_null(name.clone(), frame.height(), dtype)),
        Ok(column) if column.dtype() == dtype => Ok(column.clone()),
        Ok(column) => {
            let mut values = Values::new(name, dtype);
            for row in 0..column.len() {
                let pushed = values.push(&to_cell(column.get(row)?));
                pushed.map_err(|error| error.at(place(None, row as u32 + 1, Some(name))))?;
            }
            values.finish(name, dtype)
        }
    });
    Ok(DataFrame::new(frame.height(), columns.collect::<Result<_>>()?)?)
}

fn foreign_table(schema: &Schema) -> Error {
    let names: Vec<&str> = schema.iter_names().map(PlSmallStr::as_str).collect();
    Error::new(format!("в файле нет ни одного из столбцов {}", names.join(", "))).hint(WRITE_AGAIN)
}

/// Collects rows under a header into a frame.
pub(super) struct FrameBuilder<'a> {
    schema: &'a Schema,
    sheet: Option<&'a str>,
    /// For each column of the schema, its index in a row and its values so far.
    columns: Vec<(Option<usize>, Values)>,
}

impl<'a> FrameBuilder<'a> {
    pub(super) fn new(schema: &'a Schema, sheet: Option<&'a str>, header: &Row) -> Result<Self> {
        let index = |name: &str| header.cells.iter().position(|c| c.to_string().trim() == name);
        let columns: Vec<_> =
            schema.iter().map(|(name, dtype)| (index(name), Values::new(name, dtype))).collect();
        if columns.iter().all(|(index, _)| index.is_none()) {
            return Err(foreign_table(schema).at(place(sheet, header.line, None)));
        }
        Ok(Self { schema, sheet, columns })
    }

    pub(super) fn push(&mut self, row: &Row) -> Result<()> {
        for ((index, values), name) in self.columns.iter_mut().zip(self.schema.iter_names()) {
            let pushed = values.push(index.map_or(&Cell::Empty, |index| row.cell(index)));
            pushed.map_err(|error| error.at(place(self.sheet, row.line, Some(name))))?;
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Result<DataFrame> {
        let columns = self.columns.into_iter().zip(self.schema.iter());
        let columns = columns.map(|((_, values), (name, dtype))| values.finish(name, dtype));
        Ok(DataFrame::new_infer_height(columns.collect::<Result<_>>()?)?)
    }
}

enum Values {
    Text(Box<StringChunkedBuilder>),
    Number(Vec<Option<f64>>),
    Boolean(Vec<Option<bool>>),
    Whole { values: Vec<Option<u64>>, max: u64 },
}

impl Values {
    fn new(name: &PlSmallStr, dtype: &DataType) -> Self {
        match dtype {
            DataType::Float64 => Self::Number(Vec::new()),
            DataType::Boolean => Self::Boolean(Vec::new()),
            DataType::UInt32 => Self::Whole { values: Vec::new(), max: u32::MAX.into() },
            DataType::UInt64 => Self::Whole { values: Vec::new(), max: u64::MAX },
            _ => Self::Text(Box::new(StringChunkedBuilder::new(name.clone(), 0))),
        }
    }

    fn push(&mut self, cell: &Cell) -> Result<()> {
        match (self, cell) {
            (_, Cell::Failed(_)) => return Err(cell.error("ошибка в формуле").hint(WRITE_AGAIN)),
            (Self::Text(texts), Cell::Empty) => texts.append_null(),
            (Self::Text(texts), Cell::Text(text)) => texts.append_value(text),
            (Self::Text(texts), _) => texts.append_value(cell.to_string()),
            (Self::Number(values), Cell::Number(number)) => values.push(Some(*number)),
            (Self::Number(values), _) => {
                let read = |text: &str| {
                    text.parse()
                        .or_else(|_| text.replace(',', ".").parse())
                        .ok()
                        .or_else(|| number::parse(text))
                };
                values.push(parse(cell, "не число", read)?);
            }
            (Self::Boolean(values), _) => {
                let read = |text: &str| text.parse().ok().or_else(|| parse_boolean(text));
                values.push(parse(cell, "не логическое значение", read)?);
            }
            (Self::Whole { values, max }, _) => {
                let read = |text: &str| text.parse().ok().filter(|value| *value <= *max);
                values.push(parse(cell, "не целое число в допустимых пределах", read)?);
            }
        }
        Ok(())
    }

    fn finish(self, name: &PlSmallStr, dtype: &DataType) -> Result<Column> {
        let column = match self {
            Self::Text(texts) => texts.finish().into_column(),
            Self::Number(values) => Column::new(name.clone(), values),
            Self::Boolean(values) => Column::new(name.clone(), values),
            Self::Whole { values, .. } => Column::new(name.clone(), values),
        };
        Ok(column.strict_cast(dtype)?)
    }
}

fn parse<T>(cell: &Cell, fault: &str, read: impl Fn(&str) -> Option<T>) -> Result<Option<T>> {
    let value = match cell {
        Cell::Empty => return Ok(None),
        Cell::Text(text) if text.is_empty() => return Ok(None),
        Cell::Text(text) => read(text.trim()),
        other => read(&other.to_string()),
    };
    value.map(Some).ok_or_else(|| cell.error(fault).hint(WRITE_AGAIN))
}
