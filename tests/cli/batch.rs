//! `batch`: a portfolio of projects.

use crate::support::{Folder, assert_mentions, flat};

const BATCH: [&str; 6] = ["batch", "in", "--documents", "tep", "--formats", "json"];

fn portfolio() -> Folder {
    let folder = Folder::new();
    folder.write("in/один.ifc", flat().text()).write("in/два/ар.ifc", flat().text());
    folder
        .write("in/два/project.toml", "[settings]\nloggia_factor = 1")
        .write("in/заметки.txt", "не модель");
    folder
}

#[test]
fn a_bad_project_stops_no_other_and_each_takes_its_own_project_file() {
    let folder = portfolio();
    folder.write("in/плохой.ifc", "ISO-10303-21;");
    assert_eq!(folder.run(&BATCH).status.code(), Some(1));
    let summary = folder.json("out/portfolio.json");
    assert_eq!(
        summary.rows("projects", &["project", "done"]),
        ["два|true", "один|true", "плохой|false"]
    );
    assert_mentions(&summary.0["gaps"].to_string(), &["плохой.ifc", "оборван"]);
    let figures = summary.rows("figures", &["figure", "project", "value"]);
    for row in ["tep.apartments_total_area|два|39", "tep.apartments_total_area|один|37"] {
        assert!(figures.contains(&row.to_owned()), "{figures:?}");
    }
    assert_eq!(folder.names("out/dataset/figures"), ["project=два", "project=один"]);
}

#[test]
fn all_documents_leave_the_whole_table_of_contacts_for_the_dataset() {
    let folder = Folder::new();
    folder.write("in/один.ifc", flat().text());
    folder.succeed(&["batch", "in", "--formats", "json"]);
    folder.succeed(&["tables", "in/один.ifc", "--measure", "all", "--out", "alone"]);
    let stored = ["out/dataset/contacts/project=один/part.parquet", "alone/contacts.parquet"];
    let [in_batch, alone] = stored.map(|path| std::fs::read(folder.path(path)).unwrap());
    assert_eq!(in_batch, alone);
}

#[test]
fn a_rerun_redoes_only_what_changed_or_was_cut_short() {
    let folder = portfolio();
    folder.succeed(&BATCH);
    folder.write("in/два/project.toml", "[settings]\nloggia_factor = 0");
    assert_mentions(&folder.succeed(&BATCH), &["два: готово", "один: без изменений"]);
    folder.json("out/два/tep.json").assert_numbers(&[("apartments_total_area", 35.0)]);

    // What a killed run leaves: a temporary folder, and a project without its receipt.
    folder
        .write("out/.vedomost-killed/new/один/tep.json", "{")
        .write("out/.vedomost-killed/lock", "");
    std::fs::remove_file(folder.path("out/один/.receipt")).unwrap();
    std::fs::remove_dir_all(folder.path("in/два")).unwrap();
    assert_mentions(
        &folder.succeed(&[&BATCH[..], &["--memory", "0.1"]].concat()),
        &["один: готово"],
    );
    assert!(!folder.path("out/.vedomost-killed").exists());
    assert_eq!(folder.names("out/dataset/elements"), ["project=один"]);
}

#[test]
fn a_mistake_in_the_command_is_refused_before_any_project() {
    let folder = portfolio();
    assert_mentions(&folder.refuse(&["batch", "in", "--documents", "tpe"]), &["tpe"]);
}

#[test]
fn a_new_day_redoes_only_documents_that_depend_on_the_date() {
    let folder = portfolio();
    let on = |day: u32, document: &str| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_vedomost"));
        command.args([
            "batch",
            "in",
            "--only",
            "один",
            "--formats",
            "json",
            "--documents",
            document,
        ]);
        command.env("SOURCE_DATE_EPOCH", (1_800_000_000 + day * 86_400).to_string());
        String::from_utf8(command.current_dir(folder.path(".")).output().unwrap().stdout).unwrap()
    };
    let days = [(0, "tep"), (1, "tep"), (1, "schedule"), (1, "schedule"), (2, "schedule")];
    let is_redone = days.map(|(day, document)| on(day, document).trim() == "готово");
    assert_eq!(is_redone, [true, false, true, false, true]);
    assert!(!folder.path("out/один/tep.json").exists());
}
