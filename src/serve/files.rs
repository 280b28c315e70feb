//! Files that the user brings into a project, or takes out of it. They are uploaded as a batch,
//! examined, and then taken in the ways that the user has agreed to, or discarded.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Server;
use super::call::Open;
use crate::error::{Error, Result};
use crate::project::arrivals::{Arrival, Role, Way};
use crate::project::workspace::Done;
use crate::read::candidates::{file_name, is_hidden};
use crate::runtime::threads::lock;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct ProjectFile {
    name: String,
    /// Within the project.
    path: String,
    bytes: u64,
}

impl Open<'_> {
    pub fn files(&self, paths: &[PathBuf]) -> Vec<ProjectFile> {
        let file = |path: &PathBuf| ProjectFile {
            name: self.workspace.called(path),
            path: self.workspace.name_of(path),
            bytes: path.metadata().map_or(0, |it| it.len()),
        };
        paths.iter().map(file).collect()
    }

    fn uploaded(&self, batch: &str) -> Result<Vec<PathBuf>> {
        let folder = lock(&self.server.uploads).get(batch).cloned();
        let folder = folder.ok_or_else(|| Error::new("файлы не переданы; загрузите их ещё раз"))?;
        let entries = folder.path().read_dir().into_iter().flatten().flatten();
        let mut files: Vec<PathBuf> =
            entries.map(|it| it.path()).filter(|it| !is_hidden(&file_name(it))).collect();
        files.sort();
        Ok(files)
    }
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Examination {
    batch: String,
    /// What the place where the files were given asks for.
    wanted: Option<Role>,
}

pub(super) fn examine(open: &Open, request: Examination) -> Result<Vec<Arrival>> {
    let files = open.uploaded(&request.batch)?;
    Ok(files.iter().map(|file| open.workspace.examine(file, request.wanted.as_ref())).collect())
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Taking {
    batch: String,
    /// By the file's name.
    ways: Vec<(String, Way)>,
}

pub(super) fn take(open: &Open, request: Taking) -> Result<Done> {
    let files = open.uploaded(&request.batch)?;
    let chosen = |(name, way): (String, Way)| {
        let file = files.iter().find(|it| file_name(it) == name);
        Ok((file.ok_or_else(|| Error::new("файл не передан").in_file(name))?.clone(), way))
    };
    let chosen: Vec<_> = request.ways.into_iter().map(chosen).collect::<Result<_>>()?;
    open.workspace.take(&open.revision, &chosen)
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Batch {
    batch: String,
}

/// Whatever is left of it.
pub(super) fn discard(server: &Server, request: Batch) -> Result<()> {
    lock(&server.uploads).remove(&request.batch);
    Ok(())
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Removal {
    path: String,
}

pub(super) fn remove(open: &Open, request: Removal) -> Result<Done> {
    open.workspace.remove(&open.revision, &request.path)
}
