//! Model tables on disk: Parquet, Arrow IPC, CSV and XLSX.

mod arrow;
mod columns;
mod csv;
mod parquet;
pub(crate) mod staging;
#[cfg(test)]
mod tests;
mod xlsx;

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use polars::prelude::{DataFrame, IpcReader, ParquetReader, PolarsError, Schema, SerReader};
use rayon::prelude::*;

pub(crate) use self::csv::write_csv;
use crate::error::{Error, Result};

/// The file format of model tables.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TableFormat {
    /// Apache Parquet: the smallest files.
    Parquet,
    /// The Arrow IPC file format, uncompressed.
    Arrow,
    /// UTF-8 text with commas between values and decimal points.
    Csv,
    /// An Excel workbook. Rows past Excel's limit continue on another sheet.
    Xlsx,
}

impl TableFormat {
    pub const ALL: [Self; 4] = [Self::Parquet, Self::Arrow, Self::Csv, Self::Xlsx];

    pub fn file_of(self, table: &str) -> std::path::PathBuf {
        format!("{table}.{}", self.extension()).into()
    }

    /// The extension of a table's file, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Parquet => "parquet",
            Self::Arrow => "arrow",
            Self::Csv => "csv",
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
    path: &Path,
    format: TableFormat,
    name: &str,
    batches: usize,
    batch: &(dyn Fn(usize) -> Result<DataFrame> + Sync),
) -> Result<()> {
    let batches = Batches { count: batches, build: batch };
    let io = |error| Error::io(path, &error);
    let mut out = BufWriter::new(File::create(path).map_err(io)?);
    let written = match format {
        TableFormat::Parquet => parquet::write(&mut out, batches),
        TableFormat::Arrow => arrow::write(&mut out, batches),
        TableFormat::Csv => csv::write(&mut out, path, batches),
        TableFormat::Xlsx => xlsx::write(&mut out, path, name, batches, xlsx::SHEET_RECORDS),
    };
    written.map_err(|error| error.in_file(path))?;
    out.flush().map_err(io)
}

/// Reads the columns of `schema`, as its types. One that the file lacks is all null.
pub(crate) fn read_table(path: &Path, format: TableFormat, schema: &Schema) -> Result<DataFrame> {
    let open = || File::open(path).map_err(|error| Error::io(path, &error));
    let bytes = || std::fs::read(path).map_err(|error| Error::io(path, &error));
    let conform = |frame: Result<DataFrame, PolarsError>| match frame {
        Ok(frame) => columns::conform(&frame, schema),
        Err(error) => Err(Error::new(format!("файл повреждён или другого формата: {error}"))
            .hint(columns::WRITE_AGAIN)),
    };
    let frame = match format {
        TableFormat::Parquet => conform(ParquetReader::new(open()?).finish()),
        TableFormat::Arrow => conform(IpcReader::new(open()?).finish()),
        TableFormat::Csv => csv::read(&bytes()?, schema),
        TableFormat::Xlsx => xlsx::read(&bytes()?, schema),
    };
    frame.map_err(|error| error.in_file(path))
}
