//! The first screen: which projects there are, new ones, and the bin.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Server;
use super::bin::Binned;
use super::call::Nothing;
use super::http::LARGEST_UPLOAD;
use super::shelf::id;
use crate::error::Result;
use crate::project::Folder;
use crate::read::candidates::file_name;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Projects {
    home: String,
    /// The id of the folder of the command line.
    given: Option<String>,
    projects: Vec<ProjectEntry>,
    bin: Vec<BinEntry>,
    largest_upload: u64,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ProjectEntry {
    id: String,
    name: String,
    path: String,
    models: usize,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct BinEntry {
    id: String,
    name: String,
    /// The day.
    removed: String,
    /// Whether its folder is in the bin. One from elsewhere stays where it was.
    is_moved: bool,
}

pub(super) fn list(server: &Server, _: Nothing) -> Result<Projects> {
    let entry = |path: &PathBuf| ProjectEntry {
        id: id(path),
        name: file_name(path),
        path: path.display().to_string(),
        models: Folder::new(path).models().len(),
    };
    let binned = |it: Binned| BinEntry {
        id: file_name(&it.place),
        name: file_name(&it.path),
        is_moved: it.is_moved(),
        removed: it.removed,
    };
    Ok(Projects {
        home: server.shelf.home.display().to_string(),
        given: server.shelf.given.as_deref().map(id),
        projects: server.shelf.known().iter().map(entry).collect(),
        bin: server.shelf.bin().entries().into_iter().map(binned).collect(),
        largest_upload: LARGEST_UPLOAD,
    })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct NewProject {
    name: String,
}

pub(super) fn create(server: &Server, request: NewProject) -> Result<String> {
    server.shelf.create(&request.name)
}

pub(super) fn sample(server: &Server, _: Nothing) -> Result<String> {
    server.shelf.sample()
}

/// Of a project, or of an entry of the bin.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Id {
    id: String,
}

/// Removes a project that was made for files, if none of them was taken.
pub(super) fn abandon(server: &Server, request: Id) -> Result<bool> {
    Ok(server.shelf.folder(&request.id)?.remove_if_empty())
}

/// Gives the id of its entry in the bin.
pub(super) fn remove(server: &Server, request: Id) -> Result<String> {
    server.shelf.remove(&request.id)
}

/// Gives the id of the project.
pub(super) fn restore(server: &Server, request: Id) -> Result<String> {
    server.shelf.restore(&request.id)
}

pub(super) fn erase(server: &Server, request: Id) -> Result<()> {
    server.shelf.bin().find(&request.id)?.erase()
}

pub(super) fn quit(server: &Server, _: Nothing) -> Result<()> {
    server.quit.notify_one();
    Ok(())
}
