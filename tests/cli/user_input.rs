//! The project file and users' tables.

use encoding_rs::WINDOWS_1251;

use crate::support::{Model, assert_mentions, flat};

fn with_unknown_room() -> Model {
    let mut model = flat();
    let storey = model.storey("Этаж 2", 3.0);
    model.unit(storey, "Квартира 2", &[("Светёлка", 7.0)]);
    model
}

#[test]
fn a_table_saved_by_russian_excel_comes_before_the_built_in_rows() {
    let table =
        "Виды помещений;\r\n;\r\nname;kind\r\nСВЕТЕЛКА;Жилая комната\r\n;\r\nЛоджия;balcony\r\n";
    let folder = with_unknown_room().saved();
    folder.write("виды.CSV", WINDOWS_1251.encode(table).0);
    let tep = folder.document("tep", &["model.ifc", "--table", "room_kinds=виды.CSV"]);
    tep.assert_numbers(&[("living_area", 27.0), ("apartments_total_area", 43.2)]);
}

#[test]
fn a_property_of_the_users_own_is_mapped_through_a_table() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let room = model.space(storey, "Спальня");
    model.properties(room, "Свои", &[("Кв", "IFCINTEGER(5)"), ("S", "IFCAREAMEASURE(9.5)")]);
    let folder = model.saved();
    folder.write("p.csv", "key,name\napartment_number,Кв\nNetFloorArea,S\n");
    let tep = folder.document("tep", &["model.ifc", "--table", "properties=p.csv"]);
    assert_eq!(tep.rows("apartments", &["number", "area"]), ["5|9.5"]);
}

#[test]
fn a_mistake_in_a_table_is_named_with_its_row() {
    let folder = flat().saved();
    folder.write("k.csv", "name;kind\nКухня;kitchen\nЗал;livng\n");
    let message = folder.refuse(&["run", "model.ifc", "--table", "room_kinds=k.csv"]);
    assert_mentions(&message, &["k.csv", "строка 3", "livng"]);
    assert_mentions(
        &folder.refuse(&["run", "model.ifc", "--table", "room_kind=k.csv"]),
        &["room_kinds"],
    );
}

#[test]
fn a_mistake_in_the_project_file_is_named_with_its_line() {
    let folder = flat().saved();
    for text in [
        "[tep]\nheight = ",
        "[tep]\nhieght = 10",
        "[tep]\nheight = \"высокий\"",
        "[tep]\nheight = nan",
        "[tep]\nsite_area = -5",
        "[tep]\napartments = 2.5",
        "[settings]\nloggia_factor = 5",
        "\n[tepp]\nheight = 10",
    ] {
        let message =
            folder.write("p.toml", text).refuse(&["run", "model.ifc", "--project", "p.toml"]);
        assert_mentions(&message, &["p.toml", "строка 2"]);
    }
}

#[test]
fn what_init_writes_is_read_back_before_and_after_it_is_filled_in() {
    let folder = with_unknown_room().saved();
    let plain = folder.document("tep", &["model.ifc"]);
    folder.succeed(&["init", "model.ifc"]);
    let inputs =
        ["model.ifc", "--project", "project.toml", "--table", "room_kinds=room_kinds.xlsx"];
    assert_eq!(folder.document("tep", &inputs).content(), plain.content());

    let project = folder.read("project.toml");
    assert!(!project.contains("living_area"), "asks for what the model holds");
    let project = project.replace("site_area = \"\"", "site_area = \"1 250,5\"");
    let tep =
        folder.write("project.toml", WINDOWS_1251.encode(&project).0).document("tep", &inputs);
    tep.assert_numbers(&[("site_area", 1250.5)]);
    assert_eq!(tep.field("site_area")["status"], "supplied");
}

#[test]
fn init_does_not_overwrite_a_filled_in_file() {
    let folder = flat().saved();
    folder.write("project.toml", "[tep]\nheight = 10").run(&["init", "model.ifc"]);
    assert_eq!(folder.read("project.toml"), "[tep]\nheight = 10");
}
