//! Several files and several buildings.

use crate::support::{Model, assert_mentions, flat};

fn add_house(model: &mut Model, name: &str, living_area: f64) {
    model.add_building(name);
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(storey, "Квартира 1", &[("Спальня", living_area)]);
}

const RUN: &[&str] = &["run", "model.ifc", "--documents", "tep", "--formats", "json"];

#[test]
fn files_share_their_building_and_storeys_by_name() {
    let mut other = Model::new();
    let storey = other.storey("Этаж 1", 0.0);
    other.unit(storey, "Квартира 2", &[("Спальня", 11.0)]);
    let folder = flat().saved();
    folder.write("other.ifc", other.text().replace("0guid", "1guid"));
    let expected = [("apartments", 2.0), ("living_area", 31.0), ("storeys_total", 1.0)];
    folder.document("tep", &["."]).assert_numbers(&expected);
}

#[test]
fn an_element_delivered_twice_counts_once_and_is_reported() {
    let mut later = flat();
    later.wall("Стена");
    let folder = flat().saved();
    folder.write("other.ifc", later.text());
    folder.document("tep", &["."]).assert_numbers(&[("apartments", 1.0), ("living_area", 20.0)]);
    assert_eq!(folder.query(&["."], "SELECT DISTINCT code FROM problems"), ["delivered_twice"]);
}

#[test]
fn a_total_that_lacks_a_building_is_missing_and_says_what_is_known() {
    let mut model = flat();
    add_house(&mut model, "Корпус 2", 11.5);
    let folder = model.saved();
    let project = "[buildings.\"Дом\".tep]\nfootprint_area = 100";
    folder.write("p.toml", project).succeed(&[RUN, &["--project", "p.toml"]].concat());
    let summary = folder.json("out/tep.json");
    assert_eq!(summary.number("footprint_area"), None);
    let note = summary.field("footprint_area")["note"].to_string();
    assert_mentions(&note, &["100,00", "Корпус 2"]);
}

#[test]
fn each_building_has_its_folder_and_supplied_values_and_the_summary_is_their_sum() {
    let mut model = flat();
    add_house(&mut model, "Корпус 2", 11.5);
    let folder = model.saved();
    let project = "[buildings.\"Дом\".tep]\nfootprint_area = 100\n\
        [buildings.\"Корпус 2\".tep]\nfootprint_area = 50.5";
    folder.write("p.toml", project).succeed(&[RUN, &["--project", "p.toml"]].concat());
    for (path, apartments, living, footprint) in [
        ("out/Дом", 1.0, 20.0, 100.0),
        ("out/Корпус 2", 1.0, 11.5, 50.5),
        ("out", 2.0, 31.5, 150.5),
    ] {
        let expected =
            [("apartments", apartments), ("living_area", living), ("footprint_area", footprint)];
        folder.json(&format!("{path}/tep.json")).assert_numbers(&expected);
    }
}

#[test]
fn any_building_name_gives_a_folder_of_its_own_inside_the_output() {
    let mut model = flat();
    let long = "Очень длинное название ".repeat(20);
    let names = ["../выше", "..", "CON", "a:b?", "ДОМ", "Дом", "", &long];
    for name in names {
        add_house(&mut model, name, 10.0);
    }
    let folder = model.saved();
    folder.succeed(RUN);
    assert_eq!(folder.names("."), ["model.ifc", "out"]);
    let mut folders = folder.names("out");
    folders.retain(|name| name != "tep.json");
    assert_eq!(folders.len(), names.len() + 1, "{folders:?}");
    for name in folders {
        assert!(name != "CON" && !name.contains([':', '?']), "{name} is illegal on Windows");
        folder.json(&format!("out/{name}/tep.json")).assert_numbers(&[("apartments", 1.0)]);
    }
    folder.json("out/tep.json").assert_numbers(&[("living_area", 100.0)]);
}

#[test]
fn values_for_a_building_that_the_model_lacks_are_refused() {
    let folder = flat().saved();
    folder.write("p.toml", "\n[buildings.\"Дон\".tep]\nheight = 10");
    let message = folder.refuse(&[RUN, &["--project", "p.toml"]].concat());
    assert_mentions(&message, &["p.toml", "строка 2", "Дон"]);
}

#[test]
fn values_for_the_only_building_may_stand_under_its_name() {
    let folder = flat().saved();
    folder.write("p.toml", "[buildings.\"Дом\".tep]\nheight = 10");
    folder
        .document("tep", &["model.ifc", "--project", "p.toml"])
        .assert_numbers(&[("height", 10.0)]);
}
