//! A second run into a folder leaves nothing outdated there, and loses nothing of the user's.

use crate::support::{Folder, assert_mentions, flat};

fn run(folder: &Folder, documents: &str, formats: &str, more: &[&str]) -> String {
    let command = ["run", "model.ifc", "--documents", documents, "--formats", formats];
    let output = folder.run(&[&command[..], more].concat());
    assert!(output.status.success());
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn another_model_takes_away_all_that_the_user_has_not_touched() {
    let folder = flat().saved();
    run(&folder, "tep,rooms,permit", "json,xml,html", &[]);
    folder.run(&["check", "model.ifc", "--scenario", "15", "--formats", "json"]);
    folder.write("out/заметки.txt", "моё").write("out/boq.xlsx", "моё");
    folder.write("out/rooms.xml", "правка").write("out/tep.json", "правка");
    folder.write("model.ifc", flat().text().replace("20.0", "21.0"));
    let said = run(&folder, "tep", "json", &[]);
    assert_eq!(
        folder.names("out"),
        ["boq.xlsx", "rooms.xml", "tep с правками.json", "tep.json", "заметки.txt"]
    );
    assert_eq!(folder.read("out/tep с правками.json"), "правка");
    assert_mentions(
        &said,
        &["прежних запусков: 9", "rooms.xml устарел", "tep с правками.json", "boq.xlsx"],
    );
}

#[test]
fn a_new_setting_takes_away_only_what_it_changes() {
    let folder = flat().saved();
    run(&folder, "tep,declaration,boq", "json,xml", &[]);
    folder.run(&["check", "model.ifc", "--scenario", "15", "--formats", "json"]);
    run(&folder, "rooms", "json", &[]);
    run(&folder, "tep", "json", &[]);
    assert_eq!(folder.names("out").len(), 8);
    folder.write("project.toml", "[settings]\nloggia_factor = 1");
    run(&folder, "tep,rooms", "json", &["--project", "project.toml"]);
    assert_eq!(
        folder.names("out"),
        ["boq.json", "boq.xml", "check.json", "rooms.json", "tep.json"]
    );
}

#[test]
fn the_list_cannot_lead_out_of_its_folder() {
    let folder = flat().saved();
    run(&folder, "rooms", "json", &[]);
    folder.write("мой.json", folder.read("out/rooms.json"));
    let list = folder.read("out/.written").replace("rooms.json", "../мой.json");
    folder.write("out/.written", list).write("model.ifc", flat().text().replace("20.0", "21.0"));
    run(&folder, "tep", "json", &[]);
    assert!(folder.path("мой.json").exists());
}
