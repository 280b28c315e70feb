//! Tables as Arrow IPC files.

use std::io::{Cursor, Write};
use std::sync::Arc;

use polars::prelude::{ArrowField, CompatLevel, DataFrame, IdxCa, PolarsResult, SchemaExt, Series};
use polars_arrow::array::{Array, DictionaryArray, new_empty_array};
use polars_arrow::datatypes::{ArrowDataType, IntegerType};
use polars_arrow::io::ipc::read::{FileReader, read_file_metadata};
use polars_arrow::io::ipc::write::{FileWriter, WriteOptions};
use polars_arrow::record_batch::RecordBatch;
use polars_compute::cast::cast_default;

use super::Batches;
use crate::error::Result;

pub(super) fn write(out: impl Write, batches: Batches) -> Result<()> {
    // Plain strings: older readers lack string views, and views would drag their whole pool along.
    let level = CompatLevel::oldest();
    let schema = Arc::new((batches.build)(0)?.schema().to_arrow(level));
    let mut writer =
        FileWriter::try_new(out, schema.clone(), None, WriteOptions { compression: None })?;
    batches.encode_and_write(
        |frame| {
            Ok(RecordBatch::try_new(frame.height(), schema.clone(), frame.rechunk_to_arrow(level))?)
        },
        |batch| Ok(writer.write(&batch, None)?),
    )?;
    Ok(writer.finish()?)
}

pub(super) fn read(bytes: &[u8]) -> PolarsResult<DataFrame> {
    let mut file = Cursor::new(bytes);
    let metadata = read_file_metadata(&mut file)?;
    let schema = metadata.schema.clone();
    let batches: Vec<_> =
        FileReader::new(file, metadata, None, None).collect::<PolarsResult<_>>()?;
    let columns = schema.iter_values().enumerate().map(|(index, field)| {
        Ok(series(field, batches.iter().map(|batch| batch.arrays()[index].clone()).collect())?
            .into())
    });
    DataFrame::new_infer_height(columns.collect::<PolarsResult<_>>()?)
}

/// Joins the pieces of a column.
pub(super) fn series(field: &ArrowField, pieces: Vec<Box<dyn Array>>) -> PolarsResult<Series> {
    let mut whole = plain(field, new_empty_array(field.dtype.clone()))?;
    for piece in pieces {
        whole.append_owned(plain(field, piece)?)?;
    }
    Ok(whole.rechunk())
}

/// Other programs may have saved a column as a dictionary, which our build of Polars lacks.
fn plain(field: &ArrowField, array: Box<dyn Array>) -> PolarsResult<Series> {
    let ArrowDataType::Dictionary(_, values, _) = array.dtype() else {
        return Series::from_arrow(field.name.clone(), array);
    };
    let widened = ArrowDataType::Dictionary(IntegerType::UInt32, values.clone(), false);
    let widened = cast_default(&*array, &widened)?;
    let dictionary: &DictionaryArray<u32> =
        widened.as_any().downcast_ref().expect("it was cast to this type");
    let keys = IdxCa::with_chunk(field.name.clone(), dictionary.keys().clone());
    Series::from_arrow(field.name.clone(), dictionary.values().clone())?.take(&keys)
}
