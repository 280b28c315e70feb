use serde_json::{Value as Json, json};

use super::{Tab, find, unmarked};

fn row(name: &str, kind: &str) -> Json {
    json!([name, kind, "", "", "", ""])
}

fn change(before: Json, after: Json) -> Json {
    json!({ "table": "room_kinds", "changes": [{ "before": before, "after": after }], "takes_over": false })
}

fn rows(tab: &Tab) -> Json {
    tab.call("grid", json!({ "table": "room_kinds" }))["rows"].clone()
}

fn kind(tab: &Tab) -> Json {
    let storey = &tab.ask("storeys")["storeys"][0]["element"];
    find(&tab.call("floor", json!({ "storey": storey }))["rooms"], "number", "1.2")["kind"].clone()
}

#[test]
fn a_typed_row_takes_effect_says_what_it_matched_and_is_changed_and_undone() {
    let tab = Tab::new();
    tab.bring("дом.ifc", unmarked("0guid"));
    let (before, own) = (kind(&tab), row("*кухн*", "лоджия"));
    tab.call("change-rows", change(Json::Null, own.clone()));
    let grid = tab.call("grid", json!({ "table": "room_kinds" }));
    assert_eq!([before.clone(), kind(&tab)], ["kitchen", "loggia"]);
    assert_eq!(grid["rows"][0]["cells"], own);
    assert_eq!(grid["rows"][0]["matched"], 2);
    assert_eq!(
        grid["built_in"][grid["rows"][0]["overrides"][0].as_u64().unwrap() as usize][1],
        "кухня"
    );

    tab.call("change-rows", change(own.clone(), row("=нет такого; \"имени\"", "лоджия")));
    assert_eq!(rows(&tab)[0]["cells"][0], "=нет такого; \"имени\"");
    assert!(rows(&tab)[0]["remarks"][0].as_str().unwrap().contains("не применена"));
    assert!(tab.refusal("change-rows", change(own.clone(), Json::Null)).contains("уже нет"));
    tab.ask("undo");
    tab.call("change-rows", change(own, Json::Null));
    assert_eq!((rows(&tab), kind(&tab)), (json!([]), before));
}

#[test]
fn a_wrong_cell_is_named_and_never_saved() {
    let tab = Tab::new();
    let request =
        json!({ "table": "room_kinds", "rows": [row("Зал", "хоромы"), row("Зал", "кухня")] });
    let faults = tab.call("check-rows", request);
    assert_eq!(
        (&faults[0][1], &faults[1][1]),
        (&json!("выберите значение из списка"), &Json::Null)
    );
    assert!(tab.refusal("change-rows", change(Json::Null, row("Зал", "хоромы"))).contains("«вид»"));
    assert!(!tab.path("room_kinds.csv").exists());
}

fn grid(tab: &Tab, table: &str) -> Json {
    tab.call("grid", json!({ "table": table }))
}

/// A row from some of its cells, by the ids of their columns.
fn cells(tab: &Tab, table: &str, given: &[(&str, &str)]) -> Json {
    let cell = |column: &Json| {
        given.iter().find(|(id, _)| column["headings"][0] == *id).map_or("", |it| it.1)
    };
    grid(tab, table)["columns"].as_array().unwrap().iter().map(cell).collect()
}

fn put(tab: &Tab, table: &str, before: Json, after: Json) -> Json {
    let changes = json!([{ "before": before, "after": after }]);
    tab.call("change-rows", json!({ "table": table, "changes": changes, "takes_over": false }));
    grid(tab, table)
}

#[test]
fn a_rule_of_works_counts_its_elements_and_names_the_rules_that_it_displaces() {
    let tab = Tab::with(&["samples/house/K01_AR.ifc"]);
    let own = cells(&tab, "works", &[("role", "window"), ("name", "Свои окна"), ("unit", "шт")]);
    let grid = put(&tab, "works", Json::Null, own);
    let model = std::fs::read_to_string("samples/house/K01_AR.ifc").unwrap();
    assert_eq!(grid["rows"][0]["matched"], model.matches("IFCWINDOW(").count());
    let displaced = &grid["built_in"][grid["rows"][0]["overrides"][0].as_u64().unwrap() as usize];
    assert!(displaced[1].as_str().unwrap().contains("window"), "{displaced}");
    let names = grid["columns"][1]["names"].as_array().unwrap();
    assert!(names.contains(&json!(["window", "Окно"])));
}

#[test]
fn a_property_counts_its_elements_and_a_number_keeps_to_its_range() {
    let tab = Tab::new();
    tab.bring("дом.ifc", unmarked("0guid"));
    let own = cells(&tab, "properties", &[("key", "entrance"), ("name", "Нет такого")]);
    let row = &put(&tab, "properties", Json::Null, own)["rows"][0];
    assert_eq!(row["matched"], 0);
    assert!(!row["overrides"].as_array().unwrap().is_empty());

    let worn = cells(&tab, "capital_repairs", &[("system", "крыша"), ("wear", "120")]);
    let faults = tab.call("check-rows", json!({ "table": "capital_repairs", "rows": [worn] }));
    assert!(faults[0].as_array().unwrap().contains(&json!("нужно число от 0 до 100")));
}

#[test]
fn a_typed_premise_comes_before_the_uploaded_one_and_leaves_its_file_alone() {
    let tab = Tab::new();
    let sheet = "Квартира;Общая площадь;Лоджия\n1;30,5;\n2;40;2\n";
    std::fs::write(tab.path("premises.csv"), sheet).unwrap();
    let area = || tab.headline(super::AREA);
    assert_eq!(area(), "71,50 м²");
    let own = cells(
        &tab,
        "premises",
        &[("apartment", "2"), ("kind", "квартира"), ("area", "41"), ("loggias", "2")],
    );
    let grid = put(&tab, "premises", Json::Null, own.clone());
    assert_eq!(area(), "72,50 м²");
    assert_eq!((&grid["rows"][0]["cells"], &grid["rows"][0]["matched"]), (&own, &json!(1)));
    assert_eq!(
        grid["built_in"][grid["rows"][0]["overrides"][0].as_u64().unwrap() as usize][4],
        "40"
    );

    let flat = [("apartment", "2"), ("kind", "квартира"), ("area", "41")];
    let silent = cells(&tab, "premises", &flat);
    put(&tab, "premises", own, silent.clone());
    assert_eq!(area(), "72,50 м²", "the file's loggia stays");
    let own = cells(&tab, "premises", &[&flat[..], &[("loggias", "0")]].concat());
    put(&tab, "premises", silent, own.clone());
    assert_eq!(area(), "71,50 м²", "a zero takes it away");

    assert_eq!(put(&tab, "premises", own, Json::Null)["rows"], json!([]));
    assert_eq!(area(), "71,50 м²");
    assert_eq!(std::fs::read_to_string(tab.path("premises.csv")).unwrap(), sheet);
    assert!(!tab.path("premises.corrections.csv").exists());
}

#[test]
fn a_typed_premise_that_a_file_gives_by_rooms_says_that_its_area_is_not_taken() {
    let tab = Tab::new();
    let sheet = "Квартира;Номер комнаты;Наименование;Площадь\n1;1;Кухня;10\n1;2;Жилая;20\n";
    std::fs::write(tab.path("premises.csv"), sheet).unwrap();
    let own = cells(&tab, "premises", &[("apartment", "1"), ("kind", "квартира"), ("area", "31")]);
    let row = &put(&tab, "premises", Json::Null, own)["rows"][0];
    assert!(row["remarks"][0].as_str().unwrap().contains("по комнатам"), "{row}");
}

#[test]
fn every_table_has_a_grid_whose_queries_run_and_whose_plain_words_are_russian() {
    let tab = Tab::new();
    tab.bring("дом.ifc", unmarked("0guid"));
    let id = regex::Regex::new(r"[a-z]{3}|[*|]\W*»").unwrap();
    for table in tab.ask("tables").as_array().unwrap() {
        let name = table["name"].as_str().unwrap();
        let grid = grid(&tab, name);
        let plain = grid["columns"].as_array().unwrap().iter();
        let plain = plain.filter(|it| it["is_advanced"] == false && grid["is_advanced"] == false);
        let words = plain.flat_map(|it| [&it["title"], &it["about"], &it["choices"]]);
        for shown in words.chain([&grid["title"]]).filter(|it| !it.is_null()) {
            assert!(!id.is_match(&shown.to_string()), "{name}: {shown}");
        }
    }
}

#[test]
fn every_count_of_matches_is_a_query_of_rows_and_things() {
    let project = crate::Project::open(&["samples/house/K01_AR.ifc"], &Default::default()).unwrap();
    for (name, table) in &project.engine.setup.definitions.tables {
        let Some(query) = &table.grid.matched else { continue };
        let frame = project.query(query.get_ref()).unwrap_or_else(|it| panic!("{name}: {it}"));
        assert!(frame.column("row").is_ok() && frame.column("thing").is_ok(), "{name}");
    }
}
