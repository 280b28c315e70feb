//! Changes to a project's files. Each is made whole or not at all, and can be undone and redone.
//!
//! A change has two sides, before and after. The files of one stand in the project, and those of the
//! other lie beside its record. Making, undoing and redoing it all swap the sides, so none of them
//! destroys a file.

use std::fs;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::read::bytes::sha256;
use crate::read::candidates::file_name;

const FOLDER: &str = ".history";
const RECORD: &str = "change.json";
const VERSION: u32 = 2;
const MOST_CHANGES: usize = 100;
/// A larger file is told by its size and time.
const LARGEST_HASHED: u64 = 1 << 20;
/// The stamp of a file that was there, and of which nothing more is known.
const UNKNOWN: &str = "?";

#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    title: String,
    /// Relative to the project, each with its [`stamp`] after the change.
    files: Vec<(PathBuf, String)>,
    /// Their stamps before it. Version 1 lacks them.
    #[serde(default)]
    before: Vec<String>,
    #[serde(default)]
    is_undone: bool,
    #[serde(skip)]
    folder: PathBuf,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Before,
    After,
}

impl Side {
    fn other(self) -> Self {
        if self == Self::Before { Self::After } else { Self::Before }
    }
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

/// But for the time, which a copy of the project's folder does not keep.
fn has_stamp(path: &Path, expected: &str) -> bool {
    stamp(path).split(' ').next() == expected.split(' ').next()
}

impl Record {
    fn read(folder: PathBuf) -> Option<Self> {
        let record: Self = serde_json::from_slice(&fs::read(folder.join(RECORD)).ok()?).ok()?;
        // A project may come from someone else, records and all.
        let mut parts = record.files.iter().flat_map(|(path, _)| path.components());
        let is_known = record.version == 1
            || record.version == VERSION && record.before.len() == record.files.len();
        let is_sound = is_known && parts.all(|it| matches!(it, Component::Normal(_)));
        is_sound.then_some(Self { folder, ..record })
    }

    fn write(&self) -> Result<()> {
        let (new, path) = (self.folder.join("record"), self.folder.join(RECORD));
        let bytes = serde_json::to_vec(self).map_err(|error| Error::new(error.to_string()))?;
        let written = fs::write(&new, bytes).and_then(|()| fs::rename(&new, &path));
        written.map_err(|error| Error::io(&path, &error))
    }

    /// Version 1 tells a new file from a lost copy only by the records before it.
    fn upgrade(&mut self, earlier: &[Self]) {
        if self.version == VERSION {
            return;
        }
        let before = |(position, (name, after)): (usize, &(PathBuf, String))| {
            let mut mentions = earlier.iter().rev().flat_map(|it| &it.files);
            let last = mentions.find(|(own, _)| own == name);
            let existed = after.is_empty() || last.is_some_and(|(_, stamp)| !stamp.is_empty());
            let kept = stamp(&self.kept(Side::Before, position));
            if kept.is_empty() && existed { UNKNOWN.to_owned() } else { kept }
        };
        self.before = self.files.iter().enumerate().map(before).collect();
        self.version = VERSION;
    }

    fn stamp(&self, side: Side, position: usize) -> &str {
        match side {
            Side::Before => &self.before[position],
            Side::After => &self.files[position].1,
        }
    }

    fn kept(&self, side: Side, position: usize) -> PathBuf {
        let suffix = if side == Side::Before { "" } else { ".after" };
        self.folder.join(format!("{position}{suffix}"))
    }
}

pub(super) struct History<'a>(pub &'a Path);

impl History<'_> {
    fn folders(&self) -> Vec<(u64, PathBuf)> {
        let entries = fs::read_dir(self.0.join(FOLDER)).into_iter().flatten().flatten();
        let numbered =
            entries.filter_map(|it| Some((file_name(&it.path()).parse().ok()?, it.path())));
        let mut folders = Vec::from_iter(numbered);
        folders.sort_unstable();
        folders
    }

    /// Those that stand and those that were undone after the last of them, each oldest first.
    fn records(&self) -> (Vec<Record>, Vec<Record>) {
        let mut all =
            Vec::from_iter(self.folders().into_iter().filter_map(|it| Record::read(it.1)));
        let undone = all.split_off(all.iter().rposition(|it| !it.is_undone).map_or(0, |at| at + 1));
        all.retain(|it| !it.is_undone);
        (all, undone)
    }

    /// Of the change to undo and of the change to redo.
    pub fn titles(&self) -> (Option<String>, Option<String>) {
        let (mut standing, undone) = self.records();
        (standing.pop().map(|it| it.title), undone.into_iter().next().map(|it| it.title))
    }

    /// Makes the change, and leaves no trace of it unless it is then `accept`ed.
    pub fn commit(
        &self,
        title: &str,
        replacements: &[Replacement],
        accept: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        let number = self.folders().last().map_or(1, |(last, _)| last + 1);
        let file = |(path, new): &Replacement| {
            let name = path.strip_prefix(self.0).unwrap_or(path).to_owned();
            (name, new.as_deref().map(stamp).unwrap_or_default())
        };
        let record = Record {
            version: VERSION,
            title: title.to_owned(),
            files: replacements.iter().map(file).collect(),
            before: replacements.iter().map(|(path, _)| stamp(path)).collect(),
            is_undone: false,
            folder: self.0.join(FOLDER).join(number.to_string()),
        };
        make_folder(self.0, &record.folder)?;
        let bring = |(position, (path, new)): (usize, &Replacement)| {
            let moved =
                new.iter().try_for_each(|it| fs::rename(it, record.kept(Side::After, position)));
            moved.map_err(|error| Error::io(path, &error))
        };
        // The record goes first, so that a change cut short by a power loss can be undone too.
        let made = (replacements.iter().enumerate().try_for_each(bring))
            .and_then(|()| record.write())
            .and_then(|()| self.swap(&record, Side::After))
            .and_then(|()| accept());
        if let Err(error) = made {
            self.swap(&record, Side::Before)?;
            _ = fs::remove_dir_all(&record.folder);
            _ = fs::remove_dir(self.0.join(FOLDER));
            return Err(error);
        }
        drop_copies(&record, Side::After);
        self.forget_old();
        Ok(())
    }

    /// A new change ends the way back to those that were undone.
    fn forget_old(&self) {
        for (age, (_, folder)) in self.folders().into_iter().rev().enumerate() {
            if age >= MOST_CHANGES || Record::read(folder.clone()).is_some_and(|it| it.is_undone) {
                _ = fs::remove_dir_all(folder);
            }
        }
    }

    /// Gives the title of the change.
    pub fn undo(&self) -> Result<String> {
        let (mut standing, _) = self.records();
        let mut record = standing.pop().ok_or_else(|| Error::new("отменять нечего"))?;
        record.upgrade(&standing);
        self.turn(record, Side::Before)
    }

    pub fn redo(&self) -> Result<String> {
        let record = self.records().1.into_iter().next();
        self.turn(record.ok_or_else(|| Error::new("возвращать нечего"))?, Side::After)
    }

    /// While the files are on their way the change counts as standing, so that undo can finish it.
    fn turn(&self, mut record: Record, to: Side) -> Result<String> {
        self.check(&record, to)?;
        record.is_undone = false;
        record.write()?;
        let swapped = self.swap(&record, to);
        let side = if swapped.is_ok() { to } else { to.other() };
        if swapped.is_err() {
            self.swap(&record, side)?;
        }
        record.is_undone = side == Side::Before;
        record.write()?;
        drop_copies(&record, side);
        swapped.map(|()| record.title)
    }

    fn check(&self, record: &Record, to: Side) -> Result<()> {
        for (position, (name, _)) in record.files.iter().enumerate() {
            let (path, wanted) = (self.0.join(name), record.stamp(to, position));
            let refusal = if stamp(&path) == wanted {
                continue;
            } else if !has_stamp(&path, record.stamp(to.other(), position)) {
                "файл с тех пор изменён вне этой страницы, и эти изменения пропали бы"
            } else if !wanted.is_empty() && !has_stamp(&record.kept(to, position), wanted) {
                "копия файла в папке .history пропала или повреждена"
            } else {
                continue;
            };
            return Err(Error::new(refusal).in_file(name).hint("проект остался как был"));
        }
        Ok(())
    }

    /// Passes over the files that are on that side already, so it can be repeated or turned back.
    fn swap(&self, record: &Record, to: Side) -> Result<()> {
        for (position, (name, _)) in record.files.iter().enumerate() {
            let (path, wanted) = (self.0.join(name), record.stamp(to, position));
            if stamp(&path) == wanted {
                continue;
            }
            let (parent, io) = (path.parent().unwrap_or(self.0), |it| Error::io(&path, &it));
            if path.exists() {
                duplicate(&path, &record.kept(to.other(), position)).map_err(io)?;
            }
            if wanted.is_empty() {
                fs::remove_file(&path).map_err(io)?;
                if parent != self.0 {
                    _ = fs::remove_dir(parent);
                }
            } else {
                let new = record.folder.join("new");
                make_folder(self.0, parent)?;
                duplicate(&record.kept(to, position), &new).map_err(io)?;
                fs::rename(new, &path).map_err(io)?;
            }
        }
        Ok(())
    }
}

/// Of the side that now stands in the project.
fn drop_copies(record: &Record, side: Side) {
    (0..record.files.len()).for_each(|position| _ = fs::remove_file(record.kept(side, position)));
}

/// A link where the drive has them, since a model is large.
fn duplicate(from: &Path, to: &Path) -> std::io::Result<()> {
    _ = fs::remove_file(to);
    fs::hard_link(from, to).or_else(|_| {
        fs::copy(from, to)?;
        fs::File::options().write(true).open(to)?.set_modified(from.metadata()?.modified()?)
    })
}

/// Never makes the project's own folder anew, if that has been moved.
pub(super) fn make_folder(project: &Path, folder: &Path) -> Result<()> {
    if !project.is_dir() {
        return Err(gone());
    }
    fs::create_dir_all(folder).map_err(|error| Error::io(folder, &error))
}

pub(crate) fn gone() -> Error {
    Error::new("проект не найден: его папку переместили, переименовали или удалили")
}
