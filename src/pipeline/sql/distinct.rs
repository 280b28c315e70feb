//! The distinct rows among a function's arguments. A model has few classes, names and materials,
//! however many elements it has.

use std::hash::Hash;

use polars::prelude::*;
use rustc_hash::FxHashMap;

/// Whether the argument may differ between rows.
pub(super) fn varies(column: &Column, height: usize) -> bool {
    column.len() == height && (height == 0 || column.as_scalar_column().is_none())
}

pub(super) struct Distinct {
    pub first_rows: IdxCa,
    /// For each row, the place of its like among `first_rows`.
    pub places: IdxCa,
}

impl Distinct {
    /// `None` unless there are columns and all are texts, or `with_numbers` floats too.
    pub fn of(columns: &[&Column], with_numbers: bool) -> PolarsResult<Option<Self>> {
        let height = columns.first().map_or(0, |it| it.len());
        let suits = |it: &DataType| it.is_string() || with_numbers && *it == DataType::Float64;
        if height < 2 || !columns.iter().all(|it| suits(it.dtype())) {
            return Ok(None);
        }
        let (mut places, mut first_rows) = (vec![0; height], Vec::new());
        for column in columns {
            first_rows = match column.str() {
                Ok(texts) => {
                    let texts = texts.rechunk();
                    let texts = texts.downcast_as_array();
                    let rows = texts.iter().zip(texts.views().iter());
                    split(&mut places, rows.map(|(it, view)| (it.map(|_| view.as_u128()), it)))
                }
                Err(_) => {
                    let bits = column.f64()?.iter().map(|it| it.map(f64::to_bits));
                    split(&mut places, bits.map(|it| (it.map(u128::from), it)))
                }
            };
        }
        let [first_rows, places] =
            [first_rows, places].map(|it| IdxCa::from_vec(PlSmallStr::EMPTY, it));
        Ok(Some(Self { first_rows, places }))
    }
}

/// Parts the rows of each place by their values, and gives the first row of each new place. Rows
/// with equal marks have equal values, which spares most neighbours a look at their text.
fn split<T: Eq + Hash>(
    places: &mut [IdxSize],
    rows: impl Iterator<Item = (Option<u128>, T)>,
) -> Vec<IdxSize> {
    let (mut known, mut first_rows, mut last) = (FxHashMap::default(), Vec::new(), None);
    for (((mark, value), place), row) in rows.zip(places).zip(0..) {
        let look = (*place, mark);
        *place = match last {
            Some((earlier, found)) if earlier == look => found,
            _ => *known.entry((*place, value)).or_insert_with(|| {
                first_rows.push(row);
                first_rows.len() as IdxSize - 1
            }),
        };
        last = Some((look, *place));
    }
    first_rows
}
