//! Projects that the user has removed, and can bring back.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::read::candidates::file_name;
use crate::store::names::free_name;
use crate::values::date;

const FOLDER: &str = ".bin";
const RECORD: &str = "removed.json";
const PROJECT: &str = "project";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Binned {
    version: u32,
    /// Where the project stood.
    pub path: PathBuf,
    /// The day, as the user reads it.
    pub removed: String,
    /// Its own folder in the bin.
    #[serde(skip)]
    pub place: PathBuf,
}

/// Of the folder where new projects go.
pub(super) struct Bin<'a>(pub &'a Path);

impl Bin<'_> {
    pub fn entries(&self) -> Vec<Binned> {
        let read = |place: PathBuf| {
            let stored: Binned =
                serde_json::from_slice(&fs::read(place.join(RECORD)).ok()?).ok()?;
            (stored.version == VERSION).then_some(Binned { place, ..stored })
        };
        let places = fs::read_dir(self.0.join(FOLDER)).into_iter().flatten().flatten();
        let mut entries = Vec::from_iter(places.filter_map(|it| read(it.path())));
        entries.sort_by(|a, b| a.place.cmp(&b.place));
        entries
    }

    pub fn find(&self, id: &str) -> Result<Binned> {
        let entry = self.entries().into_iter().find(|it| file_name(&it.place) == id);
        entry.ok_or_else(|| Error::new("в корзине нет такого проекта"))
    }

    /// Gives the id of the entry. A folder from elsewhere is the user's own: it only leaves the list.
    pub fn put(&self, path: &Path) -> Result<String> {
        let folder = self.0.join(FOLDER);
        let id = free_name(&file_name(path), |it| !folder.join(it).exists());
        let (place, removed) = (folder.join(&id), date::format(date::today()?));
        let entry = Binned { version: VERSION, path: path.to_owned(), removed, place };
        let put = || {
            fs::create_dir_all(&entry.place)?;
            fs::write(entry.place.join(RECORD), serde_json::to_vec(&entry)?)?;
            match path.parent() == Some(self.0) {
                true => fs::rename(path, entry.place.join(PROJECT)),
                false => Ok(()),
            }
        };
        put().map(|()| id).map_err(|error| {
            entry.forget();
            Error::io(path, &error)
        })
    }
}

impl Binned {
    pub fn is_moved(&self) -> bool {
        self.place.join(PROJECT).exists()
    }

    pub fn move_out(&self, to: &Path) -> Result<()> {
        fs::rename(self.place.join(PROJECT), to).map_err(|error| Error::io(to, &error))
    }

    /// Of an entry that holds no folder.
    pub fn forget(&self) {
        _ = fs::remove_file(self.place.join(RECORD));
        _ = fs::remove_dir(&self.place);
    }

    /// For good. A folder from elsewhere is not touched.
    pub fn erase(&self) -> Result<()> {
        fs::remove_dir_all(&self.place).map_err(|error| Error::io(&self.path, &error))
    }
}
