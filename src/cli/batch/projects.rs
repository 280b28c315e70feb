//! The projects of a portfolio folder, and what each is made of.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::pipeline::SURVEY;
use crate::project::Folder;
use crate::read::candidates::{file_name, is_hidden};
use crate::read::source::model_files;
use crate::store::names::{free_name, safe_file_name};

/// Memory for each byte of a model while all documents are made, with some to spare.
const BYTES_PER_BYTE: u64 = 40;
/// Geometry fills most of a large file and is cheap, so growth slows past this size.
const DENSE_BYTES: u64 = 50_000_000;
const BASE_BYTES: u64 = 250_000_000;
const USUAL_PACKING: u64 = 6;

pub(super) struct Project {
    /// Unique in the portfolio, and safe as a folder's name.
    pub name: String,
    pub path: PathBuf,
}

/// Each model file and each subfolder that holds models or a survey, in the order of names. None
/// takes a name that is `reserved`.
pub(super) fn find(folder: &Path, out: &Path, reserved: &[&str]) -> Result<Vec<Project>> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(|error| Error::io(folder, &error))?;
    entries.sort();
    let (loose, out) =
        (model_files(&[folder.to_owned()]).unwrap_or_default(), out.canonicalize().ok());
    let mut projects: Vec<Project> = Vec::new();
    for path in entries.into_iter().filter(|path| !is_hidden(&file_name(path))) {
        let has_survey = || !Folder::new(&path).table_files(SURVEY).is_empty();
        let holds_models = || {
            path.canonicalize().ok() != out
                && (model_files(std::slice::from_ref(&path)).is_ok() || has_survey())
        };
        let own = match path.is_dir() {
            true if holds_models() => file_name(&path),
            false if loose.contains(&path) => file_name(&path.with_extension("")),
            _ => continue,
        };
        // These mean something in the folder name of a partition.
        let plain = safe_file_name(&own).replace(['=', '%'], "_");
        let is_reserved =
            reserved.iter().any(|name| plain.to_lowercase().split('.').next() == Some(name));
        let plain = if is_reserved { format!("_{plain}") } else { plain };
        let is_free = |name: &String| {
            projects.iter().all(|other| other.name.to_lowercase() != name.to_lowercase())
        };
        let name = free_name(&plain, is_free);
        projects.push(Project { name, path });
    }
    match projects.is_empty() {
        true => Err(Error::new("в папке нет проектов")
            .in_file(folder)
            .hint("проект — это файл модели или папка с моделями")),
        false => Ok(projects),
    }
}

/// The hashes of the models in a file or a folder, by name.
pub(super) fn model_hashes(models: &Path) -> Result<Vec<String>> {
    let hash = |path: &PathBuf| {
        let bytes = crate::read::bytes::load(path).map_err(|error| Error::io(path, &error))?;
        Ok(format!("{} {}", file_name(path), bytes.sha256()))
    };
    model_files(&[models.to_owned()])?.iter().map(hash).collect()
}

impl Project {
    /// A guess at its peak memory, from the sizes of its files.
    pub fn memory(&self) -> u64 {
        let size = |path: &PathBuf| {
            let is_packed = file_name(path).to_lowercase().ends_with("zip");
            path.metadata().map_or(0, |file| file.len() * if is_packed { USUAL_PACKING } else { 1 })
        };
        let bytes: u64 = model_files(std::slice::from_ref(&self.path))
            .unwrap_or_default()
            .iter()
            .map(size)
            .sum();
        BASE_BYTES + bytes.min(DENSE_BYTES) * BYTES_PER_BYTE + bytes * 3
    }
}
