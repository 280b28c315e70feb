//! Several files as one download.

use std::io::{Cursor, Write};
use std::path::Path;

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::error::{Error, Result};

pub(crate) fn zipped(
    files: impl IntoIterator<Item = (impl AsRef<Path>, Vec<u8>)>,
) -> Result<Vec<u8>> {
    let pack = || {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, bytes) in files {
            zip.start_file_from_path(path, SimpleFileOptions::DEFAULT.compression_level(Some(1)))?;
            zip.write_all(&bytes)?;
        }
        zip.finish()
    };
    pack()
        .map(Cursor::into_inner)
        .map_err(|error| Error::new(format!("не удалось составить архив: {error}")))
}
