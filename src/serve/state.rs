//! An open project as a whole: what it holds, how its reading goes, and its history.

use std::path::MAIN_SEPARATOR;

use serde::Serialize;

use super::call::{Nothing, Open};
use super::files::ProjectFile;
use crate::document::Value;
use crate::error::Result;
use crate::glossary::plain;
use crate::pipeline::{SURVEY, Setup};
use crate::project::DIFF;
use crate::project::workspace::Done;
use crate::read::candidates::file_name;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct State {
    name: String,
    path: String,
    revision: String,
    /// Why the project cannot be read.
    error: Option<String>,
    warnings: Vec<String>,
    models: Vec<ProjectFile>,
    /// With the models, each with what it is in the user's words.
    files: Vec<(ProjectFile, String)>,
    has_survey: bool,
    /// The files of the version to compare with.
    earlier: Vec<ProjectFile>,
    documents: Vec<DocumentEntry>,
    /// The titles of the change to undo and of the change to redo.
    last_change: Option<String>,
    undone_change: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct DocumentEntry {
    id: String,
    title: String,
    needs: String,
}

pub(super) fn state(open: &Open, _: Nothing) -> Result<State> {
    let (workspace, snapshot) = (&open.workspace, open.snapshot());
    let folder = &workspace.folder.path;
    let prefix = format!("{}{MAIN_SEPARATOR}", folder.display());
    let warnings = snapshot.project.iter().flat_map(|it| &it.engine.setup.tables.warnings);
    let pipelines = workspace.built_in.definitions.pipelines.iter();
    let documents = pipelines.filter(|(id, _)| *id != DIFF).map(|(id, pipeline)| DocumentEntry {
        id: id.clone(),
        title: pipeline.it.title.clone(),
        needs: plain(&pipeline.it.needs),
    });
    let (roles, paths): (Vec<_>, Vec<_>) = workspace.files().into_iter().unzip();
    let (last_change, undone_change) = workspace.last_changes();
    let settings = snapshot.project.iter().flat_map(|it| faulty_settings(&it.engine.setup));
    Ok(State {
        name: file_name(folder),
        path: folder.display().to_string(),
        revision: snapshot.revision.clone(),
        error: snapshot.project().err().map(|error| plain(&error.relative_to(folder).to_string())),
        warnings: warnings
            .map(|it| it.strip_prefix(&prefix).unwrap_or(it).to_owned())
            .chain(settings)
            .map(|it| plain(&it))
            .collect(),
        models: open.files(&workspace.folder.models()),
        files: open
            .files(&paths)
            .into_iter()
            .zip(roles.iter().map(|it| workspace.role_title(it)))
            .collect(),
        has_survey: !workspace.folder.table_files(SURVEY).is_empty(),
        earlier: open.files(&workspace.folder.earlier_models()),
        documents: documents.collect(),
        last_change,
        undone_change,
    })
}

/// Of values that were written into the file by hand, or by 0.2.0.
fn faulty_settings(setup: &Setup) -> impl Iterator<Item = String> {
    setup.definitions.settings.iter().filter_map(|(key, setting)| {
        let Value::Text(text) = setup.project_file.setting(key)? else { return None };
        Some(format!("Исправьте значение в «Настройках». {}", setting.fault(text)?))
    })
}

pub(super) fn revision(open: &Open, _: Nothing) -> Result<String> {
    Ok(open.workspace.revision())
}

pub(super) fn progress(open: &Open, _: Nothing) -> Result<String> {
    Ok(open.workspace.progress.current_stage())
}

pub(super) fn cancel(open: &Open, _: Nothing) -> Result<()> {
    open.workspace.progress.set_cancelled(true);
    Ok(())
}

pub(super) fn retry(open: &Open, _: Nothing) -> Result<()> {
    open.workspace.retry();
    Ok(())
}

pub(super) fn undo(open: &Open, _: Nothing) -> Result<Done> {
    open.workspace.undo(&open.revision)
}

pub(super) fn redo(open: &Open, _: Nothing) -> Result<Done> {
    open.workspace.redo(&open.revision)
}
