//! Tables as Parquet, one row group a batch.

use std::io::{Cursor, Write};

use polars::prelude::{ArrowField, CompatLevel, DataFrame, PolarsError, PolarsResult, SchemaExt};
use polars_arrow::array::{Array, DictionaryArray, UInt32Array, Utf8ViewArray};
use polars_parquet::read::{
    BasicDecompressor, PageReader, RowGroupMetadata, column_iter_to_arrays, infer_schema,
    read_metadata,
};
use polars_parquet::write::{
    CompressedPage, CompressionOptions, DynIter, DynStreamingIterator, Encoding, FileWriter,
    ParquetType, StatisticsOptions, Version, WriteOptions, array_to_columns, compress,
    fallible_streaming_iterator,
};
use rayon::prelude::*;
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

pub(super) fn read(bytes: &[u8]) -> PolarsResult<DataFrame> {
    let metadata = read_metadata(&mut Cursor::new(bytes))?;
    let fields: Vec<ArrowField> = infer_schema(&metadata)?.into_iter_values().collect();
    let columns = fields.par_iter().map(|field| {
        let mut pieces = Vec::new();
        for group in &metadata.row_groups {
            pieces.extend(decode_column(bytes, group, field)?);
        }
        Ok(super::arrow::series(field, pieces)?.into())
    });
    DataFrame::new_infer_height(columns.collect::<PolarsResult<_>>()?)
}

fn decode_column(
    bytes: &[u8],
    group: &RowGroupMetadata,
    field: &ArrowField,
) -> PolarsResult<Vec<Box<dyn Array>>> {
    let (mut pages, mut types) = (Vec::new(), Vec::new());
    for chunk in group.columns_under_root_iter(&field.name).into_iter().flatten() {
        let range = chunk.byte_range();
        let own = bytes.get(range.start as usize..range.end as usize);
        let own = own.ok_or_else(|| PolarsError::ComputeError("столбец оборван".into()))?;
        let reader =
            PageReader::new(Cursor::new(own.to_vec().into()), chunk, Vec::new(), usize::MAX);
        pages.push(BasicDecompressor::new(reader, Vec::new()));
        types.push(&chunk.descriptor().descriptor.primitive_type);
    }
    Ok(column_iter_to_arrays(pages, types, field.clone(), None)?.0)
}
