//! A column with one value in every row is kept as that value. Most models leave most properties
//! empty, and Polars would copy each such column through every join.

use polars::prelude::*;

pub(super) fn fold(frame: DataFrame) -> DataFrame {
    let (height, columns) = (frame.height(), frame.columns().iter());
    let folded = columns.map(|column| match height > 1 && is_constant(column) {
        true => column.new_from_index(0, height),
        false => column.clone(),
    });
    DataFrame::new(height, folded.collect()).unwrap_or(frame)
}

fn is_constant(column: &Column) -> bool {
    fn are_same<T: PartialEq>(mut values: impl Iterator<Item = T>) -> bool {
        let first = values.next();
        values.all(|value| Some(value) == first)
    }
    let Some(series) = column.as_series() else { return true };
    match (series.null_count(), series.str()) {
        (0, Ok(texts)) => are_same(texts.downcast_iter().flat_map(|it| it.views().iter())),
        (nulls, _) => nulls == series.len(),
    }
}
