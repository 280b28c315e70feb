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
    let Some(series) = column.as_series() else { return true };
    match (series.null_count(), series.str()) {
        (0, Ok(texts)) => {
            let first = texts.first();
            texts.downcast_iter().all(|chunk| chunk.values_iter().all(|it| Some(it) == first))
        }
        (nulls, _) => nulls == series.len(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_column_of_one_value_is_folded() {
        let part = |like: &str, gap: Option<&str>| {
            df!("same" => ["новый"], "like" => [like], "empty" => [None::<f64>], "gap" => [gap])
                .unwrap()
        };
        // The two texts have one length, one opening, and one place in their buffers.
        let frame =
            part("Пожарные отсеки", None).vstack(&part("Пожарный отсек 1", Some("а"))).unwrap();
        let folded = fold(frame.clone());
        assert!(folded.equals_missing(&frame));
        let are_folded = folded.columns().iter().map(|it| it.as_scalar_column().is_some());
        assert!(are_folded.eq([true, false, true, false]));
    }
}
