use std::fs;

use serde_json::{Value as Json, json};
use tempfile::TempDir;

use super::{AREA, FLAT, Tab, flat, setting};

fn names(tab: &Tab, list: &str) -> Vec<Json> {
    tab.ask("projects")[list].as_array().unwrap().iter().map(|it| it["name"].clone()).collect()
}

#[test]
fn a_project_comes_back_from_the_bin_with_its_history_and_replaces_nothing() {
    let mut tab = Tab::with(&[FLAT]);
    tab.call("edit", setting("loggia_factor", "1"));
    let entry = tab.call("remove-project", json!({ "id": tab.project }));
    assert!(names(&tab, "projects").is_empty() && names(&tab, "bin") == ["Дом"]);
    assert!(tab.refusal("state", json!({})).contains("не найден"));
    tab.call("create", json!({ "name": "Дом" }));
    tab.project = super::text(&tab.call("restore-project", json!({ "id": entry }))).to_owned();
    assert_eq!(names(&tab, "projects"), ["Дом (2)", "Дом"]);
    assert_eq!(tab.headline(AREA), "24,00 м²");
    tab.ask("undo");
    assert_eq!(tab.headline(AREA), "22,00 м²");
    let entry = tab.call("remove-project", json!({ "id": tab.project }));
    tab.call("erase-project", json!({ "id": entry }));
    assert_eq!(tab.home.path().join(".bin").read_dir().unwrap().count(), 0);
}

#[test]
fn a_folder_from_elsewhere_only_leaves_the_list() {
    let (tab, elsewhere) = (Tab::new(), TempDir::new().unwrap());
    fs::write(elsewhere.path().join("model.ifc"), flat(20)).unwrap();
    let open = || tab.server.shelf.adopt(&[elsewhere.path().to_owned()]).unwrap();
    tab.call("remove-project", json!({ "id": open() }));
    assert_eq!(names(&tab, "projects"), ["Дом"]);
    let entry = tab.call("remove-project", json!({ "id": open() }));
    assert_eq!(names(&tab, "bin").len(), 1);
    tab.call("erase-project", json!({ "id": entry }));
    assert!(elsewhere.path().join("model.ifc").exists());
}

#[test]
fn a_folder_renamed_while_open_is_not_made_anew() {
    let tab = Tab::with(&[FLAT]);
    let workspace = tab.server.shelf.workspace(&tab.project).unwrap();
    fs::rename(tab.path(""), tab.home.path().join("Корпус 1")).unwrap();
    assert!(tab.refusal("edit", setting("loggia_factor", "1")).contains("переименовали"));
    assert!(workspace.scratch().is_err() && !tab.path("").exists());
    assert_eq!(names(&tab, "projects"), ["Корпус 1"]);
}

#[test]
fn a_project_that_took_no_file_is_abandoned_and_no_other() {
    let (empty, full) = (Tab::new(), Tab::new());
    let done = empty.bring("битая.ifc", "не модель");
    assert!(done["title"].is_null() && super::text(&done["refusals"][0]).starts_with("битая.ifc"));
    full.bring("model.ifc", flat(20));
    for (tab, is_gone) in [(empty, true), (full, false)] {
        assert_eq!(tab.call("abandon", json!({ "id": tab.project })), is_gone);
        assert_eq!(names(&tab, "projects").is_empty(), is_gone);
    }
}
