//! Changes to a project's files, each made whole or not at all, and each undoable.

use std::fs;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::read::bytes::sha256;
use crate::read::candidates::file_name;

const FOLDER: &str = ".history";
const RECORD: &str = "change.json";
const VERSION: u32 = 1;
const MOST_CHANGES: usize = 100;
/// A larger file is told by its size and time.
const LARGEST_HASHED: u64 = 1 << 20;

#[derive(Serialize, Deserialize)]
struct Change {
    version: u32,
    title: String,
    /// Relative to the project, each with its [`stamp`] after the change. What each was before lies
    /// beside the record, under its position.
    files: Vec<(PathBuf, String)>,
}

/// A file of the project, and the file that takes its place; with none, it is removed.
pub(super) type Replacement = (PathBuf, Option<PathBuf>);

/// Differs whenever the file does. Empty when there is no file.
pub(super) fn stamp(path: &Path) -> String {
    match path.metadata() {
        Ok(file) if file.len() > LARGEST_HASHED => {
            format!("{} {:?}", file.len(), file.modified().ok())
        }
        _ => fs::read(path).map(|bytes| sha256(&bytes)).unwrap_or_default(),
    }
}

pub(super) struct History<'a>(pub &'a Path);

impl History<'_> {
    fn numbers(&self) -> Vec<u64> {
        let entries = fs::read_dir(self.0.join(FOLDER)).into_iter().flatten().flatten();
        let mut numbers: Vec<u64> =
            entries.filter_map(|it| file_name(&it.path()).parse().ok()).collect();
        numbers.sort_unstable();
        numbers
    }

    fn folder(&self, number: u64) -> PathBuf {
        self.0.join(FOLDER).join(number.to_string())
    }

    fn last(&self) -> Option<(PathBuf, Change)> {
        let read = |number: u64| {
            let change: Change =
                serde_json::from_slice(&fs::read(self.folder(number).join(RECORD)).ok()?).ok()?;
            // A project may come from someone else, records and all.
            let mut parts = change.files.iter().flat_map(|(path, _)| path.components());
            let is_sound =
                change.version == VERSION && parts.all(|it| matches!(it, Component::Normal(_)));
            is_sound.then(|| (self.folder(number), change))
        };
        self.numbers().into_iter().rev().find_map(read)
    }

    pub fn last_title(&self) -> Option<String> {
        self.last().map(|(_, change)| change.title)
    }

    pub fn commit(&self, title: &str, replacements: &[Replacement]) -> Result<()> {
        let numbers = self.numbers();
        let folder = self.folder(numbers.last().map_or(1, |last| last + 1));
        fs::create_dir_all(&folder).map_err(|error| Error::io(&folder, &error))?;
        let file = |(path, new): &Replacement| {
            (
                path.strip_prefix(self.0).unwrap_or(path).to_owned(),
                new.as_deref().map(stamp).unwrap_or_default(),
            )
        };
        let change = Change {
            version: VERSION,
            title: title.to_owned(),
            files: replacements.iter().map(file).collect(),
        };
        let mut replaced = 0;
        let mut make = || {
            for (position, (path, _)) in
                replacements.iter().enumerate().filter(|(_, it)| it.0.exists())
            {
                let kept = folder.join(position.to_string());
                fs::hard_link(path, &kept)
                    .or_else(|_| fs::copy(path, &kept).map(drop))
                    .map_err(|error| Error::io(path, &error))?;
            }
            // Before any file changes, so that a change cut short by a power loss can be undone too.
            let record =
                serde_json::to_vec(&change).map_err(|error| Error::new(error.to_string()))?;
            fs::write(folder.join(RECORD), record).map_err(|error| Error::io(&folder, &error))?;
            replacements
                .iter()
                .try_for_each(|(path, new)| replace(path, new.as_deref()).map(|()| replaced += 1))
        };
        if let Err(error) = make() {
            self.restore(&folder, &change.files[..replaced])?;
            return Err(error);
        }
        for number in numbers.iter().rev().skip(MOST_CHANGES - 1) {
            _ = fs::remove_dir_all(self.folder(*number));
        }
        Ok(())
    }

    /// Refuses if that would lose what was since done to the files outside.
    pub fn undo(&self) -> Result<()> {
        let (folder, change) = self.last().ok_or_else(|| Error::new("отменять нечего"))?;
        for (position, (name, after)) in change.files.iter().enumerate() {
            let now = stamp(&self.0.join(name));
            if now != *after && now != stamp(&folder.join(position.to_string())) {
                return Err(Error::new(
                    "файл с тех пор изменён вне этой страницы, и отмена стёрла бы эти изменения",
                )
                .in_file(name));
            }
        }
        self.restore(&folder, &change.files)
    }

    fn restore(&self, folder: &Path, files: &[(PathBuf, String)]) -> Result<()> {
        for (position, (name, _)) in files.iter().enumerate() {
            let (kept, back) = (folder.join(position.to_string()), folder.join("back"));
            // The kept file stays until all are back, so that a failed undo can be repeated.
            if kept.exists() {
                _ = fs::remove_file(&back);
                fs::hard_link(&kept, &back)
                    .or_else(|_| fs::copy(&kept, &back).map(drop))
                    .map_err(|error| Error::io(&kept, &error))?;
            }
            replace(&self.0.join(name), kept.exists().then_some(&back))?;
        }
        fs::remove_dir_all(folder).map_err(|error| Error::io(folder, &error))
    }
}

fn replace(path: &Path, new: Option<&Path>) -> Result<()> {
    let done = match new {
        Some(new) => fs::rename(new, path),
        None if path.exists() => fs::remove_file(path),
        None => Ok(()),
    };
    done.map_err(|error| Error::io(path, &error))
}
