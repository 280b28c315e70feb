//! Makes the outputs of a run appear whole or not at all.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::TempDir;

use crate::error::{Error, Result};

const TEMPORARY_PREFIX: &str = ".vedomost-";

/// Outputs that wait in a temporary folder. Dropped without a commit, it leaves nothing behind.
pub(crate) struct Staging {
    out_dir: PathBuf,
    staged: Mutex<BTreeSet<PathBuf>>,
    // Fields drop in order: the temporary folder must go before the folders that hold it.
    temporary: TempDir,
    created: CreatedFolders,
}

impl Staging {
    pub(crate) fn new(out_dir: impl AsRef<Path>) -> Result<Self> {
        let out_dir = out_dir.as_ref().to_owned();
        let mut created = CreatedFolders(Vec::new());
        created.create(&out_dir)?;
        // Inside the output folder, so that a rename never crosses file systems.
        let temporary = tempfile::Builder::new().prefix(TEMPORARY_PREFIX).tempdir_in(&out_dir);
        let temporary = temporary.map_err(|error| Error::io(&out_dir, &error))?;
        Ok(Self { out_dir, staged: Mutex::default(), temporary, created })
    }

    /// Where to write the file that will become `relative` in the output folder.
    pub(crate) fn path(&self, relative: &Path) -> Result<PathBuf> {
        let stays_inside = relative.components().all(|part| matches!(part, Component::Normal(_)));
        if !stays_inside || relative.file_name().is_none() {
            return Err(
                Error::new("имя файла ведёт за пределы папки результатов").in_file(relative)
            );
        }
        let path = self.staged_path(relative);
        let folder = path.parent().unwrap_or(self.temporary.path());
        fs::create_dir_all(folder).map_err(|e| Error::io(self.out_dir.join(relative), &e))?;
        self.staged.lock().unwrap_or_else(PoisonError::into_inner).insert(relative.to_owned());
        Ok(path)
    }

    pub(crate) fn write(&self, relative: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
        let relative = relative.as_ref();
        let written = fs::write(self.path(relative)?, bytes);
        written.map_err(|error| Error::io(self.out_dir.join(relative), &error))
    }

    /// Moves every file into place and returns their paths, sorted. If one cannot be moved,
    /// the folder is put back as it was.
    pub(crate) fn commit(mut self) -> Result<Vec<PathBuf>> {
        let mut staged =
            std::mem::take(self.staged.get_mut().unwrap_or_else(PoisonError::into_inner));
        staged.retain(|relative| self.staged_path(relative).is_file());
        let mut renames = Vec::new();
        match staged.iter().map(|relative| self.publish(relative, &mut renames)).collect() {
            Ok(paths) => {
                self.created.0.clear();
                Ok(paths)
            }
            Err(error) => Err(self.roll_back(&renames, error)),
        }
    }

    fn staged_path(&self, relative: &Path) -> PathBuf {
        self.temporary.path().join("new").join(relative)
    }

    fn publish(&mut self, relative: &Path, renames: &mut Vec<Rename>) -> Result<PathBuf> {
        let target = self.out_dir.join(relative);
        self.created.create(target.parent().unwrap_or(&self.out_dir))?;
        if target.is_dir() {
            return Err(Error::io(&target, &std::io::ErrorKind::IsADirectory.into()));
        }
        let name = relative.file_name().unwrap_or_default().display();
        let backup = self.temporary.path().join(format!("{}-{name}", renames.len()));
        let mut rename = |from: PathBuf, to: PathBuf| {
            fs::rename(&from, &to).map(|()| renames.push(Rename { from, to })).map_err(|error| {
                Error::io(&target, &error).hint("если файл открыт в другой программе, закройте его")
            })
        };
        if target.symlink_metadata().is_ok() {
            rename(target.clone(), backup)?;
        }
        rename(self.staged_path(relative), target.clone())?;
        Ok(target)
    }

    fn roll_back(&mut self, renames: &[Rename], error: Error) -> Error {
        let failures = renames.iter().rev().filter(|r| fs::rename(&r.to, &r.from).is_err()).count();
        if failures == 0 {
            return error;
        }
        self.temporary.disable_cleanup(true);
        let folder = self.temporary.path().display();
        error.hint(format!("часть прежних файлов не удалось вернуть на место, они в {folder}"))
    }
}

/// Removes the temporary folders of runs that were killed. No other run may be writing there.
pub(crate) fn remove_abandoned(out_dir: &Path) {
    for entry in out_dir.read_dir().into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(TEMPORARY_PREFIX) {
            // One that stays is only clutter.
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

struct Rename {
    from: PathBuf,
    to: PathBuf,
}

/// Folders that did not exist before, outermost first. Dropping it removes those still empty.
struct CreatedFolders(Vec<PathBuf>);

impl CreatedFolders {
    fn create(&mut self, folder: &Path) -> Result<()> {
        let missing: Vec<&Path> = folder.ancestors().take_while(|path| !path.exists()).collect();
        self.0.extend(missing.into_iter().rev().map(Path::to_owned));
        fs::create_dir_all(folder).map_err(|error| Error::io(folder, &error))
    }
}

impl Drop for CreatedFolders {
    fn drop(&mut self) {
        for folder in self.0.iter().rev() {
            // A folder that someone else has filled meanwhile is theirs to keep.
            let _ = fs::remove_dir(folder);
        }
    }
}

/// A name from a model as one file or folder name that is valid on Windows and Unix.
/// Different names may give the same result.
pub(crate) fn safe_file_name(name: &str) -> String {
    const MAX_BYTES: usize = 120;
    let is_unsafe = |c: char| {
        let is_invisible = matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        c.is_control() || is_invisible || r#"/\:*?"<>|"#.contains(c)
    };
    let is_padding = |c: char| c == '.' || c.is_whitespace();
    let name = name.trim_matches(is_padding).replace(is_unsafe, "_");
    let name = name[..name.floor_char_boundary(MAX_BYTES)].trim_end_matches(is_padding);
    if name.is_empty() || is_device_name(name) { format!("_{name}") } else { name.to_owned() }
}

/// Windows keeps these names for devices, whatever extension follows.
fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_uppercase();
    let port = stem.strip_suffix(char::is_numeric);
    matches!(&*stem, "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")
        || matches!(port, Some("COM" | "LPT"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        names.collect::<BTreeSet<_>>().into_iter().collect()
    }

    #[test]
    fn commit_replaces_outputs_and_leaves_other_files() {
        let out = tempfile::tempdir().unwrap();
        fs::write(out.path().join("a"), "old").unwrap();
        fs::write(out.path().join("notes"), "mine").unwrap();
        let staging = Staging::new(out.path()).unwrap();
        std::thread::scope(|scope| {
            scope.spawn(|| staging.write("a", "new").unwrap());
            scope.spawn(|| staging.write("Дом/b", "new").unwrap());
        });
        assert_eq!(fs::read(out.path().join("a")).unwrap(), b"old");
        assert_eq!(staging.commit().unwrap(), ["a", "Дом/b"].map(|name| out.path().join(name)));
        assert_eq!(fs::read(out.path().join("a")).unwrap(), b"new");
        assert_eq!(names(out.path()), ["a", "notes", "Дом"]);
    }

    #[test]
    fn a_failed_commit_restores_earlier_outputs() {
        let out = tempfile::tempdir().unwrap();
        fs::write(out.path().join("a"), "old").unwrap();
        fs::create_dir(out.path().join("z")).unwrap();
        let staging = Staging::new(out.path()).unwrap();
        for name in ["a", "b/c", "z"] {
            staging.write(name, "new").unwrap();
        }
        assert!(staging.commit().unwrap_err().to_string().contains("это папка"));
        assert_eq!(fs::read(out.path().join("a")).unwrap(), b"old");
        assert_eq!(names(out.path()), ["a", "z"]);
    }

    #[test]
    fn nothing_is_left_without_a_commit_or_written_outside() {
        let root = tempfile::tempdir().unwrap();
        let staging = Staging::new(root.path().join("new/out")).unwrap();
        staging.write("a/b", "new").unwrap();
        for path in [Path::new("../a"), Path::new("a/../../b"), Path::new(""), root.path()] {
            assert!(staging.path(path).is_err(), "{path:?}");
        }
        drop(staging);
        assert!(names(root.path()).is_empty());
    }

    #[test]
    fn any_name_becomes_one_valid_file_name() {
        assert_eq!(safe_file_name("Корпус 1/2: «Заря»."), "Корпус 1_2_ «Заря»");
        assert_eq!(safe_file_name(".."), "_");
        assert_eq!(safe_file_name("com1.txt"), "_com1.txt");
        assert_eq!(safe_file_name(&"я".repeat(300)), "я".repeat(60));
    }
}
