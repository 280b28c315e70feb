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
