//! What each command prints and writes.

use std::fs;

use crate::support::{Folder, Model, assert_mentions, flat};

#[test]
fn run_writes_every_document_and_the_same_bytes_each_time() {
    let folder = flat().saved();
    folder.succeed(&["run", "model.ifc", "--out", "a"]);
    folder.succeed(&["run", "model.ifc", "--out", "b"]);
    for document in ["tep", "rooms"] {
        for format in ["xlsx", "pdf", "xml"] {
            let bytes = |out| fs::read(folder.path(&format!("{out}/{document}.{format}"))).unwrap();
            assert!(bytes("a") == bytes("b"), "{document}.{format} differs between runs");
        }
    }
}

#[test]
fn a_document_names_its_input_with_its_hash() {
    use sha2::{Digest, Sha256};
    let hash = format!("{:x}", Sha256::digest(flat().text()));
    assert_mentions(&flat().document("rooms").0["inputs"].to_string(), &["model.ifc", &hash]);
}

#[test]
fn tables_in_every_format_read_back_as_the_same_model() {
    let mut model = flat();
    let storey = model.storey("=1+1", 3.0);
    model.unit(storey, "Квартира 007", &[("Спальня \"А\"; 1,5", 10.005)]);
    let folder = model.saved();
    let tep = folder.document("tep", &["model.ifc"]);
    for format in ["parquet", "arrow", "csv", "xlsx"] {
        folder.succeed(&["tables", "model.ifc", "--format", format, "--out", format]);
        assert_eq!(folder.document("tep", &[format]).content(), tep.content(), "{format}");
    }
}

#[test]
fn strict_fails_on_a_gap_but_still_writes() {
    let folder = flat().saved();
    let strict = |id| {
        folder.run(&["run", "model.ifc", "--strict", "--formats", "json", "--documents", id]).status
    };
    assert_eq!(strict("rooms").code(), Some(0));
    assert_eq!(strict("tep").code(), Some(1));
    assert_eq!(folder.names("out"), ["rooms.json", "tep.json"]);
}

#[test]
fn explain_shows_the_rule_and_only_the_elements_behind_a_figure() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let rooms = [model.room(storey, "Спальня", 12.34), model.room(storey, "Кухня", 8.0)];
    model.zone("Квартира 1", &rooms);
    let text = model.saved().succeed(&["explain", "model.ifc", "--figure", "tep.living_area"]);
    let tep = model.document("tep");
    let rule = tep.field("living_area")["rule"].as_str().unwrap();
    assert_mentions(&text, &[rule, "12,34", &Model::guid(rooms[0])]);
    assert!(!text.contains(&Model::guid(rooms[1])));
}

#[test]
fn list_shows_the_documents_and_what_they_need() {
    assert_mentions(
        &Folder::new().succeed(&["list"]),
        &["tep", "Экспликация помещений", "Нужно: помещения с номерами"],
    );
}

#[test]
fn list_shows_the_items_of_a_document_and_the_columns_of_a_view() {
    let folder = Folder::new();
    assert_mentions(
        &folder.succeed(&["list", "--document", "declaration"]),
        &["9.2.21 ", "— tep.building_area\n", "Таблица apartments", "— living_area\n"],
    );
    assert_mentions(&folder.succeed(&["list", "--view"]), &["  formwork_faces — One row: "]);
    assert_mentions(
        &folder.succeed(&["list", "--view", "formwork_faces"]),
        &["formwork_faces.sql", "  underside: f64"],
    );
}

#[test]
fn list_says_how_to_fill_a_table_and_what_a_row_of_a_document_is() {
    let folder = Folder::new();
    assert_mentions(
        &folder.succeed(&["list", "--table", "works"]),
        &[
            "factor | ",
            "0 исключает",
            "Значения: новый, существующий, демонтаж.",
            "Величины: объем",
            "Опалубка балок",
        ],
    );
    assert_mentions(&folder.refuse(&["list", "--table", "work"]), &["нет таблицы «work»", "works"]);
    assert_mentions(
        &folder.succeed(&["list", "--document", "fire"]),
        &["One row: a fire compartment."],
    );
}

#[test]
fn completions_know_the_commands_and_their_options() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "PowerShell"] {
        assert_mentions(&folder.succeed(&["completions", shell]), &["explain", "documents"]);
    }
    assert_mentions(&folder.refuse(&["completions", "cmd"]), &["powershell"]);
}

#[test]
fn help_and_usage_errors_are_in_russian() {
    let folder = Folder::new();
    for text in
        [folder.succeed(&["--help"]), folder.succeed(&["run", "--help"]), folder.refuse(&["run"])]
    {
        assert_mentions(&text.to_lowercase(), &["модел"]);
        for english in ["Usage", "Options", "Arguments", "Commands", "Print", "default", "error"] {
            assert!(!text.contains(english), "{english} in: {text}");
        }
    }
}

#[test]
fn a_forgotten_command_or_project_file_is_pointed_out() {
    let folder = flat().saved();
    assert_mentions(&folder.refuse(&["model.ifc"]), &["vedomost run model.ifc"]);
    let warnings = |more: &[&str]| {
        let run = ["run", "model.ifc", "--documents", "rooms", "--formats", "json"];
        String::from_utf8(folder.run(&[&run, more].concat()).stderr).unwrap()
    };
    folder.write("project.toml", "");
    assert_mentions(&warnings(&[]), &["--project project.toml"]);
    assert_eq!(warnings(&["--project", "project.toml"]), "");
}
