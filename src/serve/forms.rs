//! Facts and settings of the project file.

use super::call::{Nothing, Open};
use super::documents::DocumentId;
use crate::error::Result;
use crate::pipeline::{Edit, Group};
use crate::project::workspace::Done;

pub(super) fn facts(open: &Open, request: DocumentId) -> Result<Vec<Group>> {
    open.project()?.engine.form(&request.document)
}

pub(super) fn settings(open: &Open, _: Nothing) -> Result<Vec<Group>> {
    open.project()?.engine.settings_form()
}

/// What is wrong with a value that is being typed.
pub(super) fn try_edit(open: &Open, edit: Edit) -> Result<Option<String>> {
    Ok(open.workspace.try_edit(&edit).err().map(|error| error.brief()))
}

pub(super) fn edit(open: &Open, edits: Vec<Edit>) -> Result<Done> {
    open.workspace.edit(&open.revision, &edits)
}
