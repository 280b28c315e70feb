//! Makes the outputs of a run appear whole or not at all.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use tempfile::TempDir;

use super::names::is_device_name;
use crate::error::{Error, Result};
use crate::runtime::system;
use crate::runtime::threads::lock;

const TEMPORARY_PREFIX: &str = ".vedomost-";
/// A run holds a lock on this file of its temporary folder, and loses it when killed.
const LOCK: &str = "lock";
const UNNAMED_LOCK: &str = "locking";
const STAGED: &str = "new";
const CLOSE_IT: &str = "если файл открыт в другой программе, закройте его";
/// A folder with no lock counts as abandoned after this long.
const LONGEST_RUN: Duration = Duration::from_secs(24 * 60 * 60);

/// Outputs that wait in a temporary folder. Dropped without a commit, it leaves nothing behind.
pub(crate) struct Staging {
    out_dir: PathBuf,
    staged: Mutex<BTreeSet<PathBuf>>,
    /// Files of the folder that go, or take another name, with the commit.
    displaced: Vec<(PathBuf, Option<PathBuf>)>,
    // Fields drop in order, and each must go before the folder that holds it.
    lock: Option<File>,
    temporary: TempDir,
    created: CreatedFolders,
}

impl Staging {
    /// Also clears what killed runs have left in the folder.
    pub(crate) fn new(out_dir: impl AsRef<Path>) -> Result<Self> {
        remove_abandoned(out_dir.as_ref());
        Self::without_clearing(out_dir)
    }

    /// For each of the many projects that share a folder.
    pub(crate) fn without_clearing(out_dir: impl AsRef<Path>) -> Result<Self> {
        let out_dir = out_dir.as_ref().to_owned();
        let mut created = CreatedFolders(Vec::new());
        created.create(&out_dir)?;
        // Inside the output folder, so that a rename never crosses file systems.
        let temporary = tempfile::Builder::new().prefix(TEMPORARY_PREFIX).tempdir_in(&out_dir);
        let temporary = temporary.map_err(|error| Error::io(&out_dir, &error))?;
        // Some network drives have no locks.
        let lock = hold_lock(temporary.path()).ok();
        Ok(Self {
            out_dir,
            staged: Mutex::default(),
            displaced: Vec::new(),
            lock,
            temporary,
            created,
        })
    }

    /// Has `write` make the file that will become `relative` in the output folder.
    pub(crate) fn write_with(
        &self,
        relative: &Path,
        write: impl FnOnce(&mut BufWriter<Watched>) -> Result<()>,
    ) -> Result<()> {
        let target = self.out_dir.join(relative);
        let file =
            File::create(self.path(relative)?).map_err(|error| Error::io(&target, &error))?;
        let mut out = BufWriter::new(Watched { file, failure: None });
        let written =
            write(&mut out).and_then(|()| out.flush().map_err(|error| Error::io(&target, &error)));
        written.map_err(|error| out.get_mut().failure.take().unwrap_or(error).in_file(&target))
    }

    /// A folder for working files, on the disk of the outputs.
    pub(crate) fn scratch(&self) -> &Path {
        self.temporary.path()
    }

    fn path(&self, relative: &Path) -> Result<PathBuf> {
        let stays_inside = relative.components().all(|part| matches!(part, Component::Normal(_)));
        if !stays_inside || relative.file_name().is_none() {
            return Err(
                Error::new("имя файла ведёт за пределы папки результатов").in_file(relative)
            );
        }
        let path = self.staged_path(relative);
        let folder = path.parent().unwrap_or(self.temporary.path());
        fs::create_dir_all(folder).map_err(|e| Error::io(self.out_dir.join(relative), &e))?;
        lock(&self.staged).insert(relative.to_owned());
        Ok(path)
    }

    pub(crate) fn write(&self, relative: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.write_with(relative.as_ref(), |out| {
            out.write_all(bytes.as_ref()).map_err(|error| Error::of_io(&error))
        })
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.out_dir
    }

    /// Has the commit give a file of the folder another name, or with none remove it.
    pub(crate) fn displace(&mut self, relative: &Path, name: Option<&Path>) {
        self.displaced.push((self.out_dir.join(relative), name.map(|it| self.out_dir.join(it))));
    }

    /// Moves every file into place and returns their paths, sorted. If one cannot be moved,
    /// the folder is put back as it was.
    pub(crate) fn commit(mut self) -> Result<Vec<PathBuf>> {
        let staged = std::mem::take(&mut *lock(&self.staged));
        let displaced = std::mem::take(&mut self.displaced);
        let targets = staged.iter().map(|relative| self.out_dir.join(relative));
        refuse_held(targets.chain(displaced.iter().map(|(path, _)| path.clone())).collect())?;
        let mut done = Vec::new();
        let moved = displaced.iter().try_for_each(|(path, name)| {
            let backup = name.clone().unwrap_or_else(|| self.backup_of(path, &done));
            fs::rename(path, &backup).map_err(|error| Error::io(path, &error).hint(CLOSE_IT))?;
            done.push(Replaced { target: path.clone(), backup: Some(backup) });
            Ok(())
        });
        match moved.and_then(|()| staged.iter().map(|it| self.publish(it, &mut done)).collect()) {
            Ok(paths) => {
                let emptied = displaced.iter().filter_map(|(path, _)| path.parent());
                // A folder that still holds anything stays.
                emptied.filter(|it| *it != self.out_dir).for_each(|it| _ = fs::remove_dir(it));
                self.created.0.clear();
                Ok(paths)
            }
            Err(error) => Err(self.roll_back(&done, error)),
        }
    }

    fn staged_path(&self, relative: &Path) -> PathBuf {
        self.temporary.path().join(STAGED).join(relative)
    }

    fn backup_of(&self, target: &Path, done: &[Replaced]) -> PathBuf {
        let name = target.file_name().unwrap_or_default().display();
        self.temporary.path().join(format!("{}-{name}", done.len()))
    }

    fn publish(&mut self, relative: &Path, done: &mut Vec<Replaced>) -> Result<PathBuf> {
        let target = self.out_dir.join(relative);
        self.created.create(target.parent().unwrap_or(&self.out_dir))?;
        if target.is_dir() {
            return Err(Error::io(&target, &std::io::ErrorKind::IsADirectory.into()));
        }
        let backup = self.backup_of(&target, done);
        let refuse = |error| Error::io(&target, &error).hint(CLOSE_IT);
        // The old file stays in place until one rename replaces it, so a kill cannot lose it.
        let backup = target.symlink_metadata().is_ok().then_some(backup);
        if let Some(backup) = &backup {
            let copy = |_| fs::copy(&target, backup).map(drop);
            fs::hard_link(&target, backup).or_else(copy).map_err(refuse)?;
        }
        fs::rename(self.staged_path(relative), &target).map_err(refuse)?;
        done.push(Replaced { target: target.clone(), backup });
        Ok(target)
    }

    fn roll_back(&mut self, done: &[Replaced], error: Error) -> Error {
        if done.iter().rev().filter(|file| file.undo().is_err()).count() == 0 {
            return error;
        }
        // With no lock file, later runs leave the folder alone.
        self.lock = None;
        let _ = fs::remove_file(self.temporary.path().join(LOCK));
        self.temporary.disable_cleanup(true);
        let folder = self.temporary.path().display();
        error.hint(format!("часть прежних файлов не удалось вернуть на место, они в {folder}"))
    }
}

/// Names all the files that are in the way, before anything has moved.
fn refuse_held(mut paths: BTreeSet<PathBuf>) -> Result<()> {
    paths.retain(|path| system::is_held(path));
    let Some(first) = paths.pop_first() else { return Ok(()) };
    let others: String =
        paths.iter().map(|path| format!("; открыт и {}", path.display())).collect();
    let cause = format!("файл открыт в другой программе, например в Excel{others}");
    Err(Error::new(cause).in_file(first).hint("закройте и повторите; в папке ничего не изменилось"))
}

/// A file that remembers why a write failed, since libraries bury that in errors of their own.
pub(crate) struct Watched {
    file: File,
    failure: Option<Error>,
}

impl Write for Watched {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.file.write(bytes).inspect_err(|error| self.failure = Some(Error::of_io(error)))
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.file.flush()
    }
}

/// The file takes its name once locked, so that no other run finds it free.
fn hold_lock(folder: &Path) -> std::io::Result<File> {
    let unnamed = folder.join(UNNAMED_LOCK);
    let file = File::create(&unnamed)?;
    file.try_lock()?;
    fs::rename(unnamed, folder.join(LOCK))?;
    Ok(file)
}

/// Removes the temporary folders of runs that were killed.
fn remove_abandoned(out_dir: &Path) {
    for entry in out_dir.read_dir().into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(TEMPORARY_PREFIX)
            && is_abandoned(&entry.path()).unwrap_or(false)
        {
            // One that stays is only clutter.
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

fn is_abandoned(folder: &Path) -> std::io::Result<bool> {
    if let Ok(lock) = File::options().write(true).open(folder.join(LOCK)) {
        return Ok(lock.try_lock().is_ok());
    }
    // Anything else may be an earlier output that could not be put back.
    let is_disposable = |name: std::ffi::OsString| name == STAGED || name == UNNAMED_LOCK;
    Ok(folder.metadata()?.modified()?.elapsed().is_ok_and(|age| age > LONGEST_RUN)
        && folder.read_dir()?.all(|entry| entry.is_ok_and(|it| is_disposable(it.file_name()))))
}

struct Replaced {
    target: PathBuf,
    backup: Option<PathBuf>,
}

impl Replaced {
    fn undo(&self) -> std::io::Result<()> {
        match &self.backup {
            Some(backup) => fs::rename(backup, &self.target),
            None => fs::remove_file(&self.target),
        }
    }
}

/// Folders that did not exist before, outermost first. Dropping it removes those still empty.
struct CreatedFolders(Vec<PathBuf>);

impl CreatedFolders {
    fn create(&mut self, folder: &Path) -> Result<()> {
        if folder
            .file_name()
            .is_some_and(|name| cfg!(windows) && is_device_name(&name.to_string_lossy()))
        {
            return Err(Error::io(folder, &std::io::ErrorKind::InvalidFilename.into()));
        }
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
    fn a_killed_runs_folder_is_removed_and_a_living_ones_is_not() {
        let out = tempfile::tempdir().unwrap();
        let [living, mut killed] = [(); 2].map(|()| Staging::new(out.path()).unwrap());
        living.write("a", "new").unwrap();
        killed.temporary.disable_cleanup(true);
        drop(killed);
        assert_eq!(names(out.path()).len(), 2);
        drop(Staging::new(out.path()).unwrap());
        living.commit().unwrap();
        assert_eq!(names(out.path()), ["a"]);
    }

    #[test]
    #[cfg(unix)]
    fn a_folder_with_no_lock_is_removed_when_old_unless_it_holds_earlier_outputs() {
        let out = tempfile::tempdir().unwrap();
        for (name, content, age) in [("a", "new", 2), ("b", "new", 0), ("c", "0-tep.pdf", 2)] {
            let folder = out.path().join(format!(".vedomost-{name}"));
            fs::create_dir_all(folder.join(content)).unwrap();
            let modified = std::time::SystemTime::now() - LONGEST_RUN * age;
            File::open(folder).unwrap().set_modified(modified).unwrap();
        }
        drop(Staging::new(out.path()).unwrap());
        assert_eq!(names(out.path()), [".vedomost-b", ".vedomost-c"]);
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
    fn a_failed_commit_brings_back_what_it_had_removed_or_renamed() {
        let out = tempfile::tempdir().unwrap();
        for name in ["a", "b"] {
            fs::write(out.path().join(name), name).unwrap();
        }
        fs::create_dir(out.path().join("z")).unwrap();
        let mut staging = Staging::new(out.path()).unwrap();
        staging.displace("a".as_ref(), None);
        staging.displace("b".as_ref(), Some("c".as_ref()));
        for name in ["b", "z"] {
            staging.write(name, "new").unwrap();
        }
        assert!(staging.commit().is_err());
        assert_eq!(names(out.path()), ["a", "b", "z"]);
        assert_eq!(fs::read(out.path().join("b")).unwrap(), b"b");
    }
}
