//! Lets a second click on the program find the first, which is still serving.

use std::fs::{File, TryLockError};
use std::io::Write;
use std::path::Path;
use std::time::Duration;

use serde_json::{Value as Json, json};

use crate::error::{Error, Result};

/// Windows lets nobody read a locked file, so the link lies in another.
const LOCK: &str = ".running.lock";
const LINK: &str = ".running.json";
const VERSION: u32 = 1;

pub(super) enum Start {
    /// Holds the lock, which the system drops however the program ends.
    First(File),
    /// With the link of the first.
    Second(String),
}

pub(super) fn start(home: &Path, own_link: &str) -> Result<Start> {
    let io = |error| Error::io(home, &error);
    std::fs::create_dir_all(home).map_err(io)?;
    let lock = File::options()
        .create(true)
        .write(true)
        .truncate(false)
        .open(home.join(LOCK))
        .map_err(io)?;
    // Some network drives have no locks, and there each start serves for itself.
    if !matches!(lock.try_lock(), Err(TryLockError::WouldBlock)) {
        // A temporary file is readable by its owner alone, as the key must be.
        let mut file = tempfile::NamedTempFile::new_in(home).map_err(io)?;
        write!(file, "{}", json!({ "version": VERSION, "link": own_link })).map_err(io)?;
        std::fs::rename(file.path(), home.join(LINK)).map_err(io)?;
        return Ok(Start::First(lock));
    }
    // Two quick clicks: the first may not have written its link yet.
    std::thread::sleep(Duration::from_millis(500));
    let stored = std::fs::read(home.join(LINK)).map_err(io)?;
    let stored: Json = serde_json::from_slice(&stored).unwrap_or_default();
    let link = stored["link"]
        .as_str()
        .filter(|it| stored["version"] == VERSION && it.starts_with("http://127.0.0.1:"));
    let unknown = || Error::new("уже работает другая версия программы").hint("закройте её окно");
    link.map(|link| Start::Second(link.to_owned())).ok_or_else(unknown)
}
