//! A file's content and its hash.

use std::fs::File;
use std::io::BufWriter;
use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use sha2::{Digest, Sha256};

/// How much of a mapped file a pass reads before it lets go of the pages.
pub(super) const STAGE_BYTES: usize = 32 << 20;

/// A file's content, mapped or in memory. Clones share it.
#[derive(Clone)]
pub(crate) struct Bytes(Arc<Content>);

enum Content {
    Mapped(memmap2::Mmap),
    Owned(Vec<u8>),
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match &*self.0 {
            Content::Mapped(map) => map,
            Content::Owned(bytes) => bytes,
        }
    }
}

impl Bytes {
    /// Lets go of the mapped pages read so far. They stay in the system's cache and come back
    /// when touched.
    pub fn release_pages(&self) {
        if let Content::Mapped(map) = &*self.0
            && map.len() > STAGE_BYTES
        {
            crate::runtime::system::release_pages(map);
        }
    }

    pub fn sha256(&self) -> String {
        sha256_of_parts(self.chunks(STAGE_BYTES).inspect(|_| self.release_pages()))
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Arc::new(Content::Owned(bytes)))
    }
}

pub(crate) fn load(path: &Path) -> std::io::Result<Bytes> {
    if path.is_dir() {
        return Err(std::io::ErrorKind::IsADirectory.into());
    }
    let file = File::open(path)?;
    // SAFETY: the map is only read. Like every reader of mapped files, we rely on nobody
    // shortening the file meanwhile.
    match unsafe { memmap2::Mmap::map(&file) } {
        Ok(map) if !map.is_empty() => Ok(Bytes(Arc::new(Content::Mapped(map)))),
        // Pipes and some network drives cannot be mapped.
        _ => {
            let mut bytes = Vec::new();
            std::io::Read::read_to_end(&mut &file, &mut bytes)?;
            Ok(bytes.into())
        }
    }
}

pub(crate) fn sha256(bytes: &[u8]) -> String {
    sha256_of_parts(std::iter::once(bytes))
}

/// Of all that `write` writes, which is never held whole.
pub(crate) fn sha256_of_written(
    write: impl FnOnce(&mut BufWriter<Sha256>) -> std::io::Result<()>,
) -> String {
    let mut out = BufWriter::new(Sha256::new());
    // A hash takes all that it is given.
    _ = write(&mut out);
    let (hasher, rest) = out.into_parts();
    format!("{:x}", hasher.chain_update(rest.unwrap_or_default()).finalize())
}

fn sha256_of_parts<'a>(parts: impl Iterator<Item = &'a [u8]>) -> String {
    format!("{:x}", parts.fold(Sha256::new(), Sha256::chain_update).finalize())
}
