//! Model tables on disk: Parquet, Arrow IPC, CSV and XLSX.

mod arrow;
mod columns;
mod csv;
pub(crate) mod excel;
pub(crate) mod ledger;
pub(crate) mod names;
mod parquet;
pub(crate) mod staging;
#[cfg(test)]
mod tests;
mod xlsx;
pub(crate) mod zipped;

use std::path::Path;

use polars::prelude::{DataFrame, PolarsResult, Schema};
use rayon::prelude::*;

pub(crate) use self::csv::{Locale, write_csv};
use self::staging::Staging;
use crate::error::{Error, Result};

/// The file format of model tables.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TableFormat {
    /// Apache Parquet: the smallest files.
    Parquet,
    /// The Arrow IPC file format, uncompressed.
    Arrow,
    /// UTF-8 text.
    Csv(Locale),
    /// An Excel workbook. Rows past Excel's limit continue on another sheet.
    Xlsx,
}

impl TableFormat {
    pub const ALL: [Self; 4] = [Self::Parquet, Self::Arrow, Self::Csv(Locale::Plain), Self::Xlsx];

    pub fn file_of(self, table: &str) -> std::path::PathBuf {
        format!("{table}.{}", self.extension()).into()
    }

    /// The extension of a table's file, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Parquet => "parquet",
            Self::Arrow => "arrow",
            Self::Csv(_) => "csv",
            Self::Xlsx => "xlsx",
        }
    }
}

/// A table that is built a part at a time, so that it never stands in memory whole.
#[derive(Clone, Copy)]
struct Batches<'a> {
    count: usize,
    build: &'a (dyn Fn(usize) -> Result<DataFrame> + Sync),
}

impl Batches<'_> {
    /// Encodes a few batches at a time on all cores, and writes them in order.
    fn encode_and_write<T: Send>(
        self,
        encode: impl Fn(DataFrame) -> Result<T> + Sync,
        mut write: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let window = (rayon::current_num_threads() * 2).min(8);
        for start in (0..self.count).step_by(window) {
            let indices = (start..self.count.min(start + window)).into_par_iter();
            let encoded: Vec<_> = indices.map(|index| encode((self.build)(index)?)).collect();
            encoded.into_iter().try_for_each(|batch| write(batch?))?;
        }
        Ok(())
    }
}

/// Writes the frames `batch(0)` to `batch(batches - 1)`, of which there is at least one.
pub(crate) fn write_table(
    staging: &Staging,
    path: &Path,
    format: TableFormat,
    name: &str,
    batches: usize,
    batch: &(dyn Fn(usize) -> Result<DataFrame> + Sync),
) -> Result<()> {
    let batches = Batches { count: batches, build: batch };
    staging.write_with(path, |out| match format {
        TableFormat::Parquet => parquet::write(out, batches),
        TableFormat::Arrow => arrow::write(out, batches),
        TableFormat::Csv(locale) => csv::write(out, batches, locale),
        TableFormat::Xlsx => {
            let write = || xlsx::write(out, staging.scratch(), name, batches, xlsx::SHEET_RECORDS);
            // The library panics when it cannot write its working files.
            crate::runtime::panics::catch(write).map_err(|cause| {
                Error::new(format!("не удалось записать книгу: {cause}"))
                    .hint("проверьте место на диске")
            })?
        }
    })
}

/// Reads the columns of `schema`, as its types. One that the file lacks is all null.
pub(crate) fn read_table(path: &Path, format: TableFormat, schema: &Schema) -> Result<DataFrame> {
    let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
    let conform = |read: fn(&[u8]) -> PolarsResult<DataFrame>| {
        // Polars panics on some damaged files.
        let frame =
            crate::runtime::panics::catch(|| read(&bytes).map_err(|error| error.to_string()));
        let frame = frame.flatten().map_err(|cause| {
            Error::new(format!("файл повреждён или другого формата: {cause}"))
                .hint(columns::WRITE_AGAIN)
        });
        columns::conform(&frame?, schema)
    };
    let frame = match format {
        TableFormat::Parquet => conform(parquet::read),
        TableFormat::Arrow => conform(arrow::read),
        TableFormat::Csv(_) => csv::read(&bytes, schema),
        TableFormat::Xlsx => xlsx::read(&bytes, schema),
    };
    frame.map_err(|error| error.in_file(path))
}
