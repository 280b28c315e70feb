//! Columns from iterators.

use polars::prelude::*;
use polars_arrow::array::MutableBinaryViewArray;
use polars_arrow::bitmap::BitmapBuilder;
use rustc_hash::FxHashMap;

pub(crate) fn texts<S: AsRef<str>>(name: &str, values: impl Iterator<Item = Option<S>>) -> Column {
    StringChunked::from_iter_options(name.into(), values).into_column()
}

/// For texts that few are distinct of: each is stored once.
pub(crate) fn repeated_texts<'a>(
    name: &str,
    values: impl Iterator<Item = Option<&'a str>>,
) -> Column {
    let (mut known, mut distinct) = (FxHashMap::default(), MutableBinaryViewArray::<str>::new());
    distinct.push_null();
    // By address, since nearly all of them are constants or come from a pool.
    let mut place = |text: &'a str| {
        *known.entry((text.as_ptr(), text.len())).or_insert_with(|| {
            distinct.push_value(text);
            distinct.len() as IdxSize - 1
        })
    };
    let places = Vec::from_iter(values.map(|it| it.map_or(0, &mut place)));
    let distinct = StringChunked::with_chunk(name.into(), distinct.freeze()).into_column();
    distinct.take_slice(&places).expect("each place is that of a text")
}

pub(crate) fn numbers(name: &str, values: impl Iterator<Item = Option<f64>>) -> Column {
    let mut known = BitmapBuilder::with_capacity(values.size_hint().0);
    let values = values.inspect(|it| known.push(it.is_some())).map(Option::unwrap_or_default);
    let values = values.collect();
    Float64Chunked::from_vec_validity(name.into(), values, known.into_opt_validity()).into_column()
}

pub(crate) fn integers(name: &str, values: impl Iterator<Item = Option<u32>>) -> Column {
    let mut known = BitmapBuilder::with_capacity(values.size_hint().0);
    let values = values.inspect(|it| known.push(it.is_some())).map(Option::unwrap_or_default);
    let values = values.collect();
    UInt32Chunked::from_vec_validity(name.into(), values, known.into_opt_validity()).into_column()
}

pub(crate) fn booleans(name: &str, values: impl Iterator<Item = Option<bool>>) -> Column {
    BooleanChunked::from_iter_options(name.into(), values).into_column()
}
