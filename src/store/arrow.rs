//! Writes a table as an Arrow IPC file.

use std::io::Write;
use std::sync::Arc;

use polars::prelude::{CompatLevel, SchemaExt};
use polars_arrow::io::ipc::write::{FileWriter, WriteOptions};
use polars_arrow::record_batch::RecordBatch;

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
