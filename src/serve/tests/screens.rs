use serde_json::{Value as Json, json};

use super::{Tab, find};

fn count(list: &Json) -> usize {
    list.as_array().unwrap().len()
}

/// A row that does not fit its type is an error, so this holds the queries to the page's types.
#[test]
fn every_screen_of_the_sample_has_its_data() {
    let tab =
        Tab::with(&["samples/house/K01_AR.ifc", "samples/house/K01_KR.ifc", "tests/norms.xml"]);
    std::fs::write(tab.path("finishes.csv"), "вид;стены\n;Штукатурка\n").unwrap();
    let (all, subject) = (tab.ask("storeys"), json!({ "document": "tep" }));
    let storey = &find(&all["units"], "kind", "apartment")["storey"];
    let plain = tab.call("floor", json!({ "storey": storey }));
    let keys = Vec::from_iter(0..count(&tab.ask("elements")["classes"]));
    let full = tab.call("floor", json!({ "storey": storey, "lit": keys }));
    assert!(count(&plain["rooms"]) > 5 && count(&full["shapes"]) > count(&plain["shapes"]));

    let room = &plain["rooms"][0];
    let card = tab.call("element", json!({ "subject": subject, "element": room["element"] }));
    assert_eq!(card["element"]["class"], "IfcSpace");
    assert!(count(&card["quantities"]) > 0 && count(&card["properties"]) > 0);

    let outline = tab.call("document", subject.clone());
    let is_count = |it: &Json| it["figure"] == "tep.apartments";
    let field = outline["fields"].as_array().unwrap().iter().position(is_count);
    let spot = json!({ "kind": "field", "field": field });
    let lit = tab.call("selection", json!({ "subject": subject, "spot": spot }));
    assert!(count(&lit["keys"]) as u64 > lit["count"].as_u64().unwrap());

    let (finishes, norms) = (tab.ask("finishes"), tab.ask("norm-lines"));
    for list in [&finishes["rooms"], &finishes["rules"], &finishes["works"], &norms["lines"]] {
        assert!(count(list) > 0);
    }
    assert!(count(&norms["candidates"]) > 0);
    assert!(count(&tab.ask("standards")["scenarios"]) > 0);
}
