//! The user's own workbooks in the page.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::call::{Download, Nothing, Open};
use crate::error::{Error, Result};
use crate::project::templates::{Output, Template, names};
use crate::read::candidates::file_name;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Templates {
    templates: Vec<TemplateEntry>,
    /// What a workbook may name, each with its title.
    names: Vec<(String, String)>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct TemplateEntry {
    name: String,
    /// Within the project.
    path: String,
    copies: Vec<FilledCopy>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct FilledCopy {
    building: Option<String>,
    is_ready: bool,
    remarks: Vec<String>,
}

fn filled(open: &Open, name: &str) -> Result<Vec<Output>> {
    let path = open.workspace.folder.templates().into_iter().find(|it| file_name(it) == name);
    let path = path.ok_or_else(|| Error::new("в проекте нет такого шаблона").in_file(name))?;
    Template::read(&path, &open.workspace.built_in)?.fill(open.project()?)
}

pub(super) fn list(open: &Open, _: Nothing) -> Result<Templates> {
    let workspace = &open.workspace;
    let template = |path: &PathBuf| {
        let name = file_name(path);
        let outputs = filled(open, &name).unwrap_or_else(|error| {
            let remarks = vec![error.relative_to(&workspace.folder.path).to_string()];
            vec![Output { building: None, bytes: None, remarks }]
        });
        let copy = |it: Output| FilledCopy {
            building: it.building,
            is_ready: it.bytes.is_some(),
            remarks: it.remarks,
        };
        TemplateEntry {
            name,
            path: workspace.name_of(path),
            copies: outputs.into_iter().map(copy).collect(),
        }
    };
    let templates = workspace.folder.templates().iter().map(template).collect();
    Ok(Templates { templates, names: names(&workspace.built_in) })
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct CopyRequest {
    name: String,
    building: Option<String>,
}

pub(super) fn download(open: &Open, request: CopyRequest) -> Result<Download> {
    let own = filled(open, &request.name)?.into_iter().find(|it| it.building == request.building);
    let bytes = own.and_then(|it| it.bytes).ok_or_else(|| Error::new("шаблон не заполнен"))?;
    Ok(Download { name: request.name, bytes })
}
