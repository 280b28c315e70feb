//! Columns from iterators.

use polars::prelude::*;
use polars_arrow::array::MutableBinaryViewArray;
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
    let mut place = |text: &'a str| {
        *known.entry(text).or_insert_with(|| {
            distinct.push_value(text);
            distinct.len() as IdxSize - 1
        })
    };
    let places = IdxCa::from_iter_options(PlSmallStr::EMPTY, values.map(|it| it.map(&mut place)));
    let distinct = StringChunked::with_chunk(name.into(), distinct.freeze());
    distinct.take(&places).expect("each place is that of a text").into_column()
}

pub(crate) fn numbers(name: &str, values: impl Iterator<Item = Option<f64>>) -> Column {
    Float64Chunked::from_iter_options(name.into(), values).into_column()
}

pub(crate) fn integers(name: &str, values: impl Iterator<Item = Option<u32>>) -> Column {
    UInt32Chunked::from_iter_options(name.into(), values).into_column()
}

pub(crate) fn booleans(name: &str, values: impl Iterator<Item = Option<bool>>) -> Column {
    BooleanChunked::from_iter_options(name.into(), values).into_column()
}
