//! The list of the documents that we wrote into a folder. It lets a later run remove those that it
//! has outdated, and tell them from the user's files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use serde::{Deserialize, Serialize};

use super::names::free_name;
use super::staging::Staging;
use crate::error::{Error, Result};
use crate::read::bytes::{load, sha256};
use crate::runtime::threads::lock;

/// JSON, but not named so, or a program that reads `*.json` would take it for a document.
const FILE: &str = ".written";
const VERSION: u32 = 1;

/// What a document was made from, and what it said.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Origin {
    /// The hashes of the models.
    pub models: BTreeSet<String>,
    /// The names and hashes of the project file, tables and pipelines.
    pub extras: BTreeSet<(String, String)>,
    /// The hash of its figures and tables.
    pub content: String,
}

#[derive(Clone, Default, Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    origin: Origin,
    /// Each file's hash as we wrote it, by its path within the folder, with `/`.
    files: BTreeMap<String, String>,
}

#[derive(Default, Serialize, Deserialize)]
struct Stored {
    version: u32,
    documents: BTreeMap<String, Entry>,
}

pub(crate) struct Ledger {
    /// Of the documents, within the folder that is staged.
    within: PathBuf,
    earlier: BTreeMap<String, Entry>,
    /// The document and the hash of each new file.
    written: Mutex<BTreeMap<String, (String, String)>>,
}

/// What a commit does to the files of earlier runs.
#[derive(Default)]
pub(crate) struct Clearing {
    pub removed: usize,
    /// For the user, about the files that they have edited.
    pub warnings: Vec<String>,
}

impl Ledger {
    /// One that is damaged or newer counts as empty, so nothing is removed on its word.
    pub fn read(out: &Path, within: &Path) -> Self {
        let bytes = std::fs::read(out.join(within).join(FILE)).unwrap_or_default();
        let stored =
            serde_json::from_slice::<Stored>(&bytes).ok().filter(|it| it.version == VERSION);
        let mut earlier = stored.unwrap_or_default().documents;
        let stays_inside =
            |path: &str| Path::new(path).components().all(|it| matches!(it, Component::Normal(_)));
        for entry in earlier.values_mut() {
            entry
                .files
                .retain(|path, _| stays_inside(path) && out.join(within).join(path).is_file());
        }
        earlier.retain(|_, entry| !entry.files.is_empty());
        Self { within: within.to_owned(), earlier, written: Mutex::default() }
    }

    pub fn earlier(&self) -> impl Iterator<Item = (&String, &Origin)> {
        self.earlier.iter().map(|(id, entry)| (id, &entry.origin))
    }

    pub fn knows(&self, path: &str) -> bool {
        lock(&self.written).contains_key(path)
            || self.earlier.values().any(|it| it.files.contains_key(path))
    }

    /// The document that has this file, in any case of its letters, as Windows sees it.
    pub fn owner(&self, path: &Path) -> Option<String> {
        let is_same = |own: &String| {
            Path::new(&own.to_lowercase()) == Path::new(&path.to_string_lossy().to_lowercase())
        };
        let new = lock(&self.written).iter().find(|it| is_same(it.0)).map(|it| it.1.0.clone());
        new.or_else(|| {
            Some(self.earlier.iter().find(|it| it.1.files.keys().any(is_same))?.0.clone())
        })
    }

    pub fn write(
        &self,
        staging: &Staging,
        document: &str,
        path: &Path,
        bytes: &[u8],
    ) -> Result<()> {
        let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
        let own = (document.to_owned(), sha256(bytes));
        lock(&self.written).insert(parts.join("/"), own);
        staging.write(self.within.join(path), bytes)
    }

    /// Stages the new list, and the removal of the earlier files of the documents that are outdated.
    pub fn close(
        self,
        staging: &mut Staging,
        origin_of: impl Fn(&str) -> Origin,
        is_outdated: impl Fn(&str, &Origin) -> bool,
    ) -> Result<Clearing> {
        let (written, folder) = (lock(&self.written), staging.folder().join(&self.within));
        let (mut documents, mut clearing) = (BTreeMap::<String, Entry>::new(), Clearing::default());
        for (id, Entry { origin, files }) in self.earlier {
            let is_outdated = is_outdated(&id, &origin);
            for (path, hash) in files {
                let is_replaced = written.contains_key(&path);
                if !is_replaced && !is_outdated {
                    let entry = documents.entry(id.clone()).or_default();
                    entry.origin.clone_from(&origin);
                    entry.files.insert(path, hash);
                    continue;
                }
                let (place, own) = (folder.join(&path), self.within.join(&path));
                // One that cannot be read is held by a program, which the commit will report.
                let is_edited = load(&place).is_ok_and(|bytes| bytes.sha256() != hash);
                match (is_edited, is_replaced) {
                    (false, true) => {}
                    (false, false) => {
                        staging.displace(&own, None);
                        clearing.removed += 1;
                    }
                    (true, false) => clearing.warnings.push(format!(
                        "{} устарел, но в нём ваши правки, и он оставлен",
                        place.display()
                    )),
                    (true, true) => {
                        let name = name_for_edited(&place);
                        staging.displace(&own, Some(&own.with_file_name(&name)));
                        clearing.warnings.push(format!(
                            "в {} были ваши правки; он сохранён как «{name}»",
                            place.display()
                        ));
                    }
                }
            }
        }
        for (path, (id, hash)) in written.iter() {
            documents.entry(id.clone()).or_default().files.insert(path.clone(), hash.clone());
        }
        for id in written.values().map(|(id, _)| id).collect::<BTreeSet<_>>() {
            documents.entry(id.clone()).or_default().origin = origin_of(id);
        }
        let bytes = serde_json::to_vec(&Stored { version: VERSION, documents });
        staging
            .write(self.within.join(FILE), bytes.map_err(|error| Error::new(error.to_string()))?)?;
        Ok(clearing)
    }
}

fn name_for_edited(path: &Path) -> String {
    let [stem, extension] =
        [path.file_stem(), path.extension()].map(|it| it.unwrap_or_default().display());
    let is_free = |stem: &String| !path.with_file_name(format!("{stem}.{extension}")).exists();
    format!("{}.{extension}", free_name(&format!("{stem} с правками"), is_free))
}
