//! Every call that the page can make. A new one is a function from its request type to its reply
//! type, and a line here.

use std::sync::LazyLock;

use super::call::{Envelope, Reply, Route, change, download, general, read};
use super::{
    Server, card, check, colouring, corrections, documents, downloads, elements, estimating, files,
    floors, forms, prices, projects, readings, selection, sets, state, tables, takeoff, templates,
    todo,
};
use crate::error::{Error, Result};

pub(super) static ROUTES: LazyLock<Vec<Route>> = LazyLock::new(|| {
    vec![
        general("projects", projects::list),
        general("create", projects::create),
        general("sample", projects::sample),
        general("abandon", projects::abandon),
        general("remove-project", projects::remove),
        general("restore-project", projects::restore),
        general("erase-project", projects::erase),
        general("quit", projects::quit),
        read("state", state::state),
        read("revision", state::revision),
        read("progress", state::progress),
        read("cancel", state::cancel),
        read("retry", state::retry),
        change("undo", state::undo),
        change("redo", state::redo),
        read("examine", files::examine),
        change("take", files::take),
        general("discard", files::discard),
        change("remove-file", files::remove),
        read("available", documents::available),
        read("headlines", documents::headlines),
        read("document", documents::outline),
        read("rows", documents::rows),
        read("sheet", documents::sheet),
        download("download-sheet", documents::download_sheet),
        download("download", documents::download),
        download("download-all", downloads::all),
        read("standards", check::standards),
        read("findings", check::findings),
        download("letter", check::letter),
        read("todo", todo::list),
        read("needs", todo::needs),
        read("form", forms::facts),
        read("settings", forms::settings),
        read("try-edit", forms::try_edit),
        change("edit", forms::edit),
        read("storeys", floors::storeys),
        read("floor", floors::floor),
        read("alike", floors::alike),
        change("correct", floors::correct),
        read("corrections", corrections::of_rooms),
        read("element-corrections", corrections::of_elements),
        change("correct-element", corrections::correct_element),
        change("confirm", floors::confirm),
        download("mesh", elements::mesh),
        read("elements", elements::all),
        read("element", card::card),
        read("selection", selection::selection),
        read("things", elements::things),
        read("colouring", colouring::colouring),
        read("colour-choices", colouring::choices),
        read("takeoff", takeoff::of_chosen),
        read("finishes", estimating::finishes),
        read("norm-lines", estimating::lines),
        read("norm-search", estimating::search),
        read("price-lines", prices::lines),
        change("enter", prices::enter),
        read("ruled-bill", sets::bill),
        read("describe-elements", sets::describe),
        read("try-rule", sets::preview),
        change("change-rule", sets::change),
        download("rule-library", sets::library),
        change("adopt", estimating::adopt),
        read("tables", tables::list),
        read("grid", tables::grid),
        read("check-rows", tables::check_rows),
        change("change-rows", tables::change_rows),
        download("saved-rows", tables::saved_rows),
        read("reading", readings::show),
        change("set-row", readings::set_row),
        change("set-column", readings::set_column),
        download("blank", tables::blank),
        read("templates", templates::list),
        download("download-template", templates::download),
    ]
});

pub(super) fn call(server: &Server, name: &str, body: &[u8]) -> Result<Reply> {
    let route = ROUTES.iter().find(|route| route.name == name);
    let route = route.ok_or_else(|| Error::new(format!("нет запроса «{name}»")))?;
    let envelope: Envelope =
        serde_json::from_slice(body).map_err(|_| Error::new("запрос не является JSON"))?;
    (route.answer)(server, envelope)
}
