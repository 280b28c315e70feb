//! Writes a table as Parquet, one row group a batch.

use std::io::Write;

use polars::prelude::{CompatLevel, DataFrame, PolarsError, PolarsResult, SchemaExt};
use polars_arrow::array::{Array, DictionaryArray, UInt32Array, Utf8ViewArray};
use polars_parquet::write::{
    CompressedPage, CompressionOptions, DynIter, DynStreamingIterator, Encoding, FileWriter,
    ParquetType, StatisticsOptions, Version, WriteOptions, array_to_columns, compress,
    fallible_streaming_iterator,
};
use rustc_hash::FxHashMap;

use super::Batches;
use crate::error::Result;

struct RowGroup {
    rows: usize,
    columns: Vec<Vec<CompressedPage>>,
}

pub(super) fn write(out: impl Write, batches: Batches) -> Result<()> {
    let options = WriteOptions {
        statistics: StatisticsOptions::empty(),
        version: Version::V1,
        compression: CompressionOptions::Snappy,
        data_page_size: None,
    };
    let schema = (batches.build)(0)?.schema().to_arrow(CompatLevel::newest());
    let mut writer = FileWriter::try_new(out, schema, options)?;
    let types = writer.parquet_schema().fields().to_vec();
    batches.encode_and_write(
        |frame| Ok(encode_row_group(frame, &types, options)?),
        |group| Ok(write_row_group(&mut writer, &group)?),
    )?;
    // With no Arrow schema in the metadata, readers give plain strings and not string views.
    writer.end(Some(Vec::new()))?;
    Ok(())
}

fn write_row_group(writer: &mut FileWriter<impl Write>, group: &RowGroup) -> PolarsResult<()> {
    if group.rows == 0 {
        return Ok(());
    }
    let columns = group.columns.iter().map(|pages| {
        let pages = pages.iter().map(Ok::<_, PolarsError>);
        Ok(DynStreamingIterator::new(fallible_streaming_iterator::convert(pages)))
    });
    writer.write(group.rows as u64, DynIter::new(columns))
}

fn encode_row_group(
    frame: DataFrame,
    types: &[ParquetType],
    options: WriteOptions,
) -> PolarsResult<RowGroup> {
    let rows = frame.height();
    let arrays = frame.rechunk_into_arrow(CompatLevel::newest()).into_iter().zip(types);
    let columns = arrays.map(|(array, type_)| encode_column(array, type_, options));
    Ok(RowGroup { rows, columns: columns.collect::<PolarsResult<_>>()? })
}

fn encode_column(
    array: Box<dyn Array>,
    type_: &ParquetType,
    options: WriteOptions,
) -> PolarsResult<Vec<CompressedPage>> {
    let (array, encoding) = match array.as_any().downcast_ref::<Utf8ViewArray>() {
        Some(texts) if texts.null_count() < texts.len() => {
            (dictionary_of(texts)?.boxed(), Encoding::RleDictionary)
        }
        _ => (array, Encoding::Plain),
    };
    let pages = array_to_columns(array, type_.clone(), options, &[encoding])?.into_iter().flatten();
    pages.map(|page| Ok(compress(page?, Vec::new(), options.compression)?)).collect()
}

/// Texts gathered from one pool repeat their 16-byte views, so most rows never touch the text.
/// A new view is looked up by its text, so that the file does not depend on the pool's layout.
fn dictionary_of(texts: &Utf8ViewArray) -> PolarsResult<DictionaryArray<u32>> {
    let mut by_view = FxHashMap::<u128, u32>::default();
    let mut by_text = FxHashMap::<&str, u32>::default();
    let mut distinct = Vec::new();
    let validity = texts.validity();
    let keys = texts.views().iter().enumerate().map(|(row, view)| {
        if validity.is_some_and(|validity| !validity.get_bit(row)) {
            return 0;
        }
        *by_view.entry(view.as_u128()).or_insert_with(|| {
            *by_text.entry(texts.value(row)).or_insert_with_key(|text| {
                distinct.push(*text);
                distinct.len() as u32 - 1
            })
        })
    });
    let keys = UInt32Array::from_vec(keys.collect()).with_validity(validity.cloned());
    DictionaryArray::try_from_keys(keys, Utf8ViewArray::from_slice_values(distinct).boxed(), false)
}
