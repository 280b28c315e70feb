use std::fs;
use std::path::Path;

use serde_json::json;

use super::{AREA, Tab, find, flat, own, setting, text};

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().flatten() {
        match entry.path().is_dir() {
            true => copy(&entry.path(), &to.join(entry.file_name())),
            false => _ = fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

/// Made in the page of 0.2.0: a model, a setting, a room's kind, a new export, a version to
/// compare with, and another setting.
fn released() -> Tab {
    let tab = Tab::new();
    copy(&own("tests/released/1/page"), &tab.path(""));
    tab
}

#[test]
fn a_project_of_0_2_0_opens_whole_and_goes_back_and_forth() {
    let (tab, areas) = (released(), ["19,00 м²", "13,00 м²", "10,00 м²", "24,00 м²", "22,00 м²"]);
    assert_eq!(tab.ask("state")["earlier"][0]["name"], "model.ifc");
    tab.call("document", json!({ "document": "diff" }));
    for area in areas {
        assert_eq!(tab.headline(AREA), area);
        tab.ask("undo");
    }
    assert!(tab.models().is_empty() && tab.ask("state")["last_change"].is_null());
    for area in areas.into_iter().rev() {
        tab.ask("redo");
        assert_eq!(tab.headline(AREA), area);
    }
    assert!(tab.refusal("redo", json!({})).contains("нечего"));
}

#[test]
fn undo_leaves_the_file_alone_when_its_copy_is_missing_or_damaged() {
    let (old, new, damaged) = (released(), Tab::new(), Tab::new());
    old.ask("undo");
    fs::remove_file(old.path(".history/4/0")).unwrap();
    for tab in [&new, &damaged] {
        tab.bring("model.ifc", flat(20));
        tab.bring("model.ifc", flat(30));
    }
    fs::remove_file(new.path(".history/2/0")).unwrap();
    fs::write(damaged.path(".history/2/0"), "обрывок").unwrap();
    for tab in [old, new, damaged] {
        assert!(tab.refusal("undo", json!({})).contains("пропала или повреждена"));
        assert_eq!(tab.text("model.ifc"), flat(30));
    }
}

#[test]
fn a_large_model_comes_back_in_a_copy_of_the_folder() {
    let (tab, copied) = (Tab::new(), Tab::new());
    let large = |area| flat(area) + &" ".repeat(2 << 20);
    tab.bring("model.ifc", large(20));
    tab.bring("model.ifc", large(30));
    copy(&tab.path(""), &copied.path(""));
    copied.ask("undo");
    assert_eq!(copied.headline(AREA), "22,00 м²");
    copied.ask("redo");
    assert_eq!(copied.headline(AREA), "32,00 м²");
}

/// Against a list of states with a place in it.
#[test]
fn any_run_of_changes_undo_and_redo_leaves_the_files_that_it_should() {
    let (tab, mut random) = (Tab::new(), fastrand::Rng::with_seed(1));
    let files = || ["model.ifc", "project.toml"].map(|name| fs::read(tab.path(name)).ok());
    let (mut states, mut place) = (vec![files()], 0);
    for step in 1..40 {
        let done = match random.u8(..7) {
            0 | 1 if place > 0 => (place -= 1, tab.ask("undo")).1,
            2 | 3 if place + 1 < states.len() => (place += 1, tab.ask("redo")).1,
            choice => {
                let done = match choice % 3 {
                    0 => tab.call("edit", setting("vat_rate", &step.to_string())),
                    1 if files()[0].is_some() => {
                        tab.call("remove-file", json!({ "path": "model.ifc" }))
                    }
                    _ => tab.bring("model.ifc", flat(100 + step)),
                };
                states.truncate(place + 1);
                states.push(files());
                place += 1;
                done
            }
        };
        assert!(!text(&done["title"]).is_empty() && files() == states[place], "step {step}");
        let state = tab.ask("state");
        assert_eq!(state["last_change"].is_null(), place == 0);
        assert_eq!(state["undone_change"].is_null(), place + 1 == states.len());
    }
}

/// Made in the page of 0.2.0, in eight changes: a model, norms, a room's kind, a finish, two
/// choices of norms, prices by the names that it printed, and a form.
#[test]
fn an_estimate_of_0_2_0_keeps_its_norms_and_prices_under_the_new_names() {
    let tab = Tab::new();
    copy(&own("tests/released/estimate-0.2.0"), &tab.path(""));
    let is_whole = || {
        let figures = tab.call("headlines", json!({ "document": "estimate" }));
        assert_eq!(find(&figures, "figure", "estimate.cost")["value"], "34\u{a0}547,50 руб.");
        let codes = tab.column(
            "SELECT DISTINCT norm_code AS value FROM line_norms WHERE norm_code IS NOT NULL",
        );
        assert_eq!(codes, ["ГЭСН06-99-001-01", "ГЭСН08-99-001-01"]);
        assert_eq!(tab.column("SELECT kind AS value FROM rooms WHERE number = '2'"), ["kitchen"]);
        tab.call("download-template", json!({ "name": "Форма.xlsx" }));
    };
    is_whole();
    (0..8).for_each(|_| _ = tab.ask("undo"));
    assert!(tab.models().is_empty() && !tab.path("prices.csv").exists());
    (0..8).for_each(|_| _ = tab.ask("redo"));
    is_whole();
}
