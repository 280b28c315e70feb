use serde_json::json;

use super::{Tab, find};

#[test]
fn chosen_elements_are_described_by_their_traits_or_else_listed() {
    let tab = Tab::with(&["samples/house/K01_AR.ifc"]);
    let keys = |condition: &str| {
        let sql = format!("SELECT CAST(element AS TEXT) AS value FROM elements WHERE {condition}");
        Vec::from_iter(tab.column(&sql).iter().map(|it| it.parse::<u32>().unwrap()))
    };
    let describe =
        |elements: &[u32]| tab.call("describe-elements", json!({ "elements": elements }));
    let picked = |pick: &serde_json::Value| {
        tab.call("try-rule", json!({ "pick": pick, "added": false }))["elements"].clone()
    };
    let (windows, rooms) = (keys("class = 'IfcWindow'"), keys("class = 'IfcSpace'"));

    let all = describe(&windows);
    assert_eq!((&all["common"], &all["others"]), (&json!("Роль = Окно"), &json!(0)));

    let one = describe(&[windows[0], rooms[0]]);
    assert_eq!(one["unbilled"], 1);
    assert_eq!(picked(&one["exact"]), json!([windows[0]]));
    let alike = picked(&one["common"]).as_array().unwrap().len();
    assert!(1 < alike && alike < windows.len() && one["others"] == alike - 1, "{one}");

    assert!(tab.refusal("describe-elements", json!({ "elements": rooms })).contains("нет ни в"));
}

#[test]
fn a_standard_property_is_a_handle_by_its_russian_name_and_by_its_own() {
    let tab = Tab::with(&["samples/house/K01_AR.ifc"]);
    let tried = |pick: &str| tab.call("try-rule", json!({ "pick": pick, "added": false }));
    let handles = tried("Роль = Дверь")["handles"].clone();
    assert!(!handles.to_string().contains("Pset_"), "{handles}");
    let values = &find(&handles, "name", "Предел огнестойкости")["values"];
    let rated = values.as_array().unwrap().iter().find(|it| it[0] != "").unwrap();
    for name in ["Предел огнестойкости", "FireRating", "Pset_DoorCommon.FireRating"]
    {
        let found = tried(&format!("Роль = Дверь; {name} = {}", rated[0].as_str().unwrap()));
        assert_eq!(rated[1], found["elements"].as_array().unwrap().len(), "{name}");
    }
}
