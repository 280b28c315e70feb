//! The projects that the page may open. It names one by an id, never by a path.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

use super::bin::Bin;
use crate::error::{Error, Result};
use crate::project::workspace::Workspace;
use crate::project::{Folder, PROJECT_FILE, gone};
use crate::read::bytes::{load, sha256};
use crate::read::candidates::{file_name, is_hidden};
use crate::read::source::{is_model, model_files};
use crate::runtime::threads::lock;
use crate::store::names::{free_name, safe_file_name};
use crate::store::staging::Staging;

static SAMPLE: Dir = include_dir!("$CARGO_MANIFEST_DIR/samples/house");
const SAMPLE_PRICES: &[u8] = include_bytes!("../../samples/prices.csv");
const SAMPLE_NAME: &str = "Пример — жилой дом";
const RECENT: &str = ".recent.json";
const VERSION: u32 = 1;
/// A model takes much memory, and a second tab may show a second project.
const MOST_OPEN: usize = 2;

#[derive(Serialize, Deserialize)]
struct Recent {
    version: u32,
    projects: Vec<PathBuf>,
}

pub(super) struct Shelf {
    /// Where new projects go.
    pub home: PathBuf,
    /// The folder of the command line.
    pub given: Option<PathBuf>,
    /// The latest used first.
    open: Mutex<Vec<Arc<Workspace>>>,
}

pub(super) fn id(path: &Path) -> String {
    sha256(path.as_os_str().as_encoded_bytes())[..12].to_owned()
}

impl Shelf {
    pub fn new(home: &Path, given: Option<&Path>) -> Result<Self> {
        let absolute =
            |path: &Path| std::path::absolute(path).map_err(|error| Error::io(path, &error));
        let made = |path: &Path| {
            std::fs::create_dir_all(path).map_err(|error| Error::io(path, &error))?;
            // Windows spells a canonical path in a way that users do not know.
            if path.file_name().is_some() {
                absolute(path)
            } else {
                path.canonicalize().map_err(|error| Error::io(path, &error))
            }
        };
        let shelf = Self {
            home: absolute(home)?,
            given: given.map(made).transpose()?,
            open: Mutex::default(),
        };
        shelf.given.iter().for_each(|path| shelf.remember(path));
        Ok(shelf)
    }

    fn recent(&self) -> Vec<PathBuf> {
        let read = std::fs::read(self.home.join(RECENT))
            .ok()
            .and_then(|it| serde_json::from_slice::<Recent>(&it).ok());
        read.filter(|it| it.version == VERSION).map(|it| it.projects).unwrap_or_default()
    }

    pub fn known(&self) -> Vec<PathBuf> {
        let mut own: Vec<PathBuf> = std::fs::read_dir(&self.home)
            .into_iter()
            .flatten()
            .flatten()
            .map(|it| it.path())
            .collect();
        own.retain(|path| !is_hidden(&file_name(path)));
        own.sort();
        let all: indexmap::IndexSet<PathBuf> =
            self.given.iter().cloned().chain(self.recent()).chain(own).collect();
        let removed = Vec::from_iter(self.bin().entries().into_iter().filter(|it| !it.is_moved()));
        let is_listed = |path: &PathBuf| path.is_dir() && removed.iter().all(|it| it.path != *path);
        all.into_iter().filter(is_listed).collect()
    }

    pub fn bin(&self) -> Bin<'_> {
        Bin(&self.home)
    }

    /// Gives the id of its entry in the bin.
    pub fn remove(&self, wanted: &str) -> Result<String> {
        let (mut open, path) = (lock(&self.open), self.folder(wanted)?.path);
        open.retain(|it| it.folder.path != path);
        let entry = self.bin().put(&path)?;
        self.write_recent(self.recent().into_iter().filter(|other| *other != path));
        Ok(entry)
    }

    /// Gives the id of the project, which takes another name if its own is taken.
    pub fn restore(&self, entry: &str) -> Result<String> {
        let entry = self.bin().find(entry)?;
        let mut path = entry.path.clone();
        if entry.is_moved() {
            path = self.place(&file_name(&path), |_| false);
            entry.move_out(&path)?;
        }
        entry.forget();
        self.remember(&path);
        Ok(id(&path))
    }

    pub fn folder(&self, wanted: &str) -> Result<Folder> {
        let path = self.known().into_iter().find(|path| id(path) == wanted);
        path.map(|path| Folder { path }).ok_or_else(gone)
    }

    pub fn workspace(&self, wanted: &str) -> Result<Arc<Workspace>> {
        let mut open = lock(&self.open);
        open.retain(|it| it.folder.path.is_dir());
        let workspace = match open.iter().position(|it| id(&it.folder.path) == wanted) {
            Some(at) => open.remove(at),
            None => {
                let path = self.folder(wanted)?.path;
                self.remember(&path);
                Arc::new(Workspace::open(&path)?)
            }
        };
        open.insert(0, workspace.clone());
        open.truncate(MOST_OPEN);
        Ok(workspace)
    }

    /// A folder that the user opens again is no longer removed.
    fn remember(&self, path: &Path) {
        let entries = self.bin().entries();
        entries.iter().filter(|it| it.path == path && !it.is_moved()).for_each(|it| it.forget());
        let others = self.recent().into_iter().filter(|other| other != path);
        self.write_recent([path.to_owned()].into_iter().chain(others));
    }

    /// The list is a convenience, so a failure to keep it stops nothing.
    fn write_recent(&self, paths: impl Iterator<Item = PathBuf>) {
        let projects = paths.filter(|it| it.is_dir()).take(20).collect();
        let recent = Recent { version: VERSION, projects };
        if let (Ok(staging), Ok(bytes)) = (Staging::new(&self.home), serde_json::to_vec(&recent)) {
            _ = staging.write(RECENT, bytes).and_then(|()| staging.commit());
        }
    }

    /// Gives the id of a new, empty project.
    pub fn create(&self, name: &str) -> Result<String> {
        let path = self.place(name, |_| false);
        std::fs::create_dir_all(&path).map_err(|error| Error::io(&path, &error))?;
        Ok(id(&path))
    }

    /// The first folder of this name that is free, or that `serves` as it is.
    fn place(&self, name: &str, serves: impl Fn(&Path) -> bool) -> PathBuf {
        let name = name.trim().trim_start_matches(['.', '~']);
        let plain = safe_file_name(if name.is_empty() { "Новый проект" } else { name });
        let is_free =
            |name: &String| !self.home.join(name).exists() || serves(&self.home.join(name));
        self.home.join(free_name(&plain, is_free))
    }

    /// The id of the project for what was dropped on the program. A folder is a project as it is,
    /// and so is that of a project file. Models are copied into a project named after the first.
    pub fn adopt(&self, dropped: &[PathBuf]) -> Result<Option<String>> {
        let Some(first) = dropped.first() else { return Ok(None) };
        let first = std::path::absolute(first).map_err(|error| Error::io(first, &error))?;
        let beside = first.parent().filter(|it| it.join(PROJECT_FILE).is_file());
        let path = match beside {
            _ if first.is_dir() && dropped.len() == 1 => first,
            Some(folder) if first.is_file() => folder.to_owned(),
            _ => self.copy_in(&first, &model_files(dropped)?)?,
        };
        self.remember(&path);
        Ok(Some(id(&path)))
    }

    fn copy_in(&self, first: &Path, files: &[PathBuf]) -> Result<PathBuf> {
        let mut models = BTreeMap::new();
        for file in files {
            if !is_model(file) {
                return Err(Error::new("это не модель")
                    .in_file(file)
                    .hint("перетащите файлы IFC, ifcZIP, ifcXML, LandXML или папку с ними"));
            }
            let bytes = load(file).map_err(|error| Error::io(file, &error))?;
            if models.insert(file_name(file), bytes).is_some() {
                return Err(Error::new("два файла с одним именем").in_file(file));
            }
        }
        let holds_them = |folder: &Path| {
            Folder::new(folder).models().len() == models.len()
                && models
                    .iter()
                    .all(|(name, bytes)| load(&folder.join(name)).is_ok_and(|own| *own == **bytes))
        };
        let path = self.place(&file_name(&first.with_extension("")), holds_them);
        if !path.exists() {
            let staging = Staging::new(&path)?;
            models.iter().try_for_each(|(name, bytes)| staging.write(name, &**bytes))?;
            staging.commit()?;
        }
        Ok(path)
    }

    /// Gives the id of the sample, which is written out the first time.
    pub fn sample(&self) -> Result<String> {
        let path = self.home.join(SAMPLE_NAME);
        if !path.exists() {
            let staging = Staging::new(&path)?;
            SAMPLE.files().try_for_each(|file| staging.write(file.path(), file.contents()))?;
            staging.write("prices.csv", SAMPLE_PRICES)?;
            staging.commit()?;
        }
        Ok(id(&path))
    }
}
