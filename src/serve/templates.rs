//! The user's own workbooks in the page.

use serde_json::{Value as Json, json};

use super::call::{Call, Reply};
use crate::error::{Error, Result};
use crate::project::templates::{Output, Template, names};
use crate::read::candidates::file_name;

fn filled(call: &Call, name: &str) -> Result<Vec<Output>> {
    let path = call.workspace.folder.templates().into_iter().find(|it| file_name(it) == name);
    let path = path.ok_or_else(|| Error::new("в проекте нет такого шаблона").in_file(name))?;
    Template::read(&path, &call.workspace.built_in)?.fill(call.workspace.current().project()?)
}

pub(super) fn list(call: &Call) -> Json {
    let template = |name: String| {
        let outputs = filled(call, &name).unwrap_or_else(|error| {
            let remarks = vec![error.relative_to(&call.workspace.folder.path).to_string()];
            vec![Output { building: None, bytes: None, remarks }]
        });
        let copy = |it: Output| json!({ "building": it.building, "is_ready": it.bytes.is_some(), "remarks": it.remarks });
        json!({ "name": name, "copies": Vec::from_iter(outputs.into_iter().map(copy)) })
    };
    let templates =
        call.workspace.folder.templates().into_iter().map(|it| template(file_name(&it)));
    json!({ "templates": Vec::from_iter(templates), "names": names(&call.workspace.built_in) })
}

pub(super) fn download(call: &Call) -> Result<Reply> {
    let (name, building) = (call.text("name")?, call.get::<Option<String>>("building")?);
    let own = filled(call, &name)?.into_iter().find(|it| it.building == building);
    let bytes = own.and_then(|it| it.bytes).ok_or_else(|| Error::new("шаблон не заполнен"))?;
    Ok(Reply::File(name, bytes))
}
