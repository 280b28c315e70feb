//! Every call that the page can make, by its name.

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Value as Json, json};
use tempfile::TempDir;

use super::call::{Call, Reply, argument};
use super::{Server, documents, elements, estimating, floors, templates, todo};
use crate::error::{Error, Result};
use crate::project::workspace::Workspace;
use crate::read::candidates::{file_name, is_hidden};
use crate::render::screen;
use crate::runtime::threads::lock;

/// Shown above the reference tables, as are those with rows to complete.
const COMMON_TABLES: [&str; 6] =
    ["premises", "prices", "works", "manual_works", "norms", "norm_choices"];

pub(super) fn call(server: &Server, name: &str, arguments: &Json) -> Result<Reply> {
    Ok(Reply::Json(match name {
        "projects" => server.shelf.list(),
        "create" => json!(server.shelf.create(&argument::<String>(arguments, "name")?)?),
        "sample" => json!(server.shelf.sample()?),
        "quit" => json!(server.quit.notify_one()),
        _ => {
            let workspace = server.shelf.workspace(&argument::<String>(arguments, "project")?)?;
            let call = Call { workspace: &workspace, arguments };
            if name == "adopt" {
                let other = server.shelf.folder(&call.text("from")?)?;
                workspace.adopt_estimating(&call.text("revision")?, &other)?;
                return Ok(Reply::Json(json!(null)));
            }
            let batch = arguments["batch"].as_str().and_then(|it| lock(&server.uploads).remove(it));
            return about_project(name, &call, batch)
                .map_err(|error| error.relative_to(&workspace.folder.path));
        }
    }))
}

fn about_project(name: &str, call: &Call, batch: Option<Arc<TempDir>>) -> Result<Reply> {
    let workspace = call.workspace;
    let entries = batch.iter().flat_map(|it| std::fs::read_dir(it.path())).flatten().flatten();
    let mut files: Vec<PathBuf> =
        entries.map(|it| it.path()).filter(|it| !is_hidden(&file_name(it))).collect();
    files.sort();
    let revision = || call.text("revision");
    Ok(Reply::Json(match name {
        "state" => state(workspace),
        "revision" => json!(workspace.revision()),
        "progress" => json!(workspace.progress.current_stage()),
        "cancel" => json!(workspace.progress.set_cancelled(true)),
        "retry" => json!(workspace.retry()),
        // Its batch is gone by now.
        "discard" => Json::Null,

        "add-models" => {
            let refusals = workspace.add_models(&revision()?, files)?;
            json!(Vec::from_iter(refusals.iter().map(ToString::to_string)))
        }
        "remove-model" => json!(workspace.remove_model(&revision()?, &call.text("name")?)?),
        "set-table" => {
            let file = files.first().ok_or_else(|| Error::new("файл не загружен"))?;
            json!(workspace.set_table(&revision()?, &call.text("table")?, Some(file))?)
        }
        "remove-table" => json!(workspace.set_table(&revision()?, &call.text("table")?, None)?),
        "set-template" => {
            let file = files.first().ok_or_else(|| Error::new("файл не загружен"))?;
            json!(workspace.set_template(&revision()?, &file_name(file), Some(file))?)
        }
        "remove-template" => {
            json!(workspace.set_template(&revision()?, &call.text("name")?, None)?)
        }
        "set-earlier" => json!(documents::set_earlier(call, &files)?),
        "try-edit" => {
            json!(workspace.try_edit(&call.get("edit")?).err().map(|error| error.brief()))
        }
        "edit" => json!(workspace.edit(&revision()?, &call.get("edit")?)?),
        "correct" => json!(workspace.correct(&revision()?, &call.get("correction")?)?),
        "confirm" => json!(workspace.confirm_apartments(&revision()?)?),
        "undo" => json!(workspace.undo(&revision()?)?),

        "available" => documents::available(call)?,
        "headlines" => {
            let fields =
                workspace.current().project()?.engine.headlines(&call.text("document")?)?;
            json!(Vec::from_iter(fields.iter().map(screen::field)))
        }
        "todo" => todo::list(call)?,
        "form" => json!(workspace.current().project()?.engine.form(&call.text("document")?)?),
        "settings" => json!([workspace.current().project()?.engine.settings_form()?]),
        "tables" => tables(workspace),
        "templates" => templates::list(call),
        "document" => documents::outline(call)?,
        "rows" => documents::rows(call)?,
        "storeys" => floors::storeys(call)?,
        "floor" => floors::floor(call)?,
        "finishes" => estimating::finishes(call)?,
        "norm-lines" => estimating::lines(call)?,
        "norm-search" => estimating::search(call)?,
        "elements" => elements::all(call)?,
        "element" => elements::card(call)?,
        "selection" => elements::selection(call)?,
        "marks" => elements::marks(call)?,

        "mesh" => return elements::mesh(call),
        "download" => return documents::download(call),
        "download-template" => return templates::download(call),
        "download-all" => return documents::download_all(call),
        "blank" => {
            let table = call.text("table")?;
            return Ok(Reply::File(format!("{table}.xlsx"), workspace.blank(&table)?));
        }
        _ => return Err(Error::new(format!("нет запроса «{name}»"))),
    }))
}

fn state(workspace: &Workspace) -> Json {
    let (snapshot, folder) = (workspace.current(), &workspace.folder.path);
    let model = |path: &PathBuf| json!({ "name": workspace.name_of(path), "bytes": path.metadata().map_or(0, |it| it.len()) });
    let prefix = format!("{}{}", folder.display(), std::path::MAIN_SEPARATOR);
    let warnings = snapshot.project.iter().flat_map(|it| &it.engine.setup.tables.warnings);
    let documents = workspace
        .built_in
        .definitions
        .pipelines
        .iter()
        .filter(|(id, _)| *id != crate::project::DIFF);
    let documents = documents.map(|(id, pipeline)| json!({ "id": id, "title": pipeline.it.title, "needs": pipeline.it.needs }));
    json!({
        "name": file_name(folder),
        "path": folder.display().to_string(),
        "revision": snapshot.revision,
        "error": snapshot.project().err().map(|error| error.relative_to(folder).to_string()),
        "warnings": Vec::from_iter(warnings.map(|it| it.strip_prefix(&prefix).unwrap_or(it))),
        "models": Vec::from_iter(workspace.folder.models().iter().map(model)),
        "has_survey": !workspace.folder.table_files(crate::pipeline::SURVEY).is_empty(),
        "earlier": Vec::from_iter(workspace.earlier_models().iter().map(|it| file_name(it))),
        "documents": Vec::from_iter(documents),
        "last_change": workspace.last_change(),
    })
}

fn tables(workspace: &Workspace) -> Json {
    let tables = workspace.built_in.definitions.tables.iter().map(|(name, table)| {
        json!({
            "name": name,
            "title": table.title,
            "is_common": table.to_complete.is_some() || COMMON_TABLES.contains(&name.as_str()),
            "takes_xml": crate::pipeline::XML_TABLES.contains(&name.as_str()),
            "columns": Vec::from_iter(table.columns.iter().map(|it| it.heading())),
            "hints": Vec::from_iter(table.columns.iter().filter_map(|it| Some(format!("{}: {}", it.heading(), it.hint()?)))),
            "files": Vec::from_iter(workspace.folder.table_files(name).iter().map(|it| file_name(it))),
        })
    });
    json!(Vec::from_iter(tables))
}
