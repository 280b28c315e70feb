use serde_json::json;

use super::Tab;

#[test]
fn a_typed_price_outranks_the_list_is_in_the_blank_and_can_be_taken_back() {
    let tab = Tab::with(&["tests/released/1/model.ifc"]);
    std::fs::write(tab.path("manual_works.csv"), "шифр;работа;ед.;количество\n01;Вывоз;т;4\n")
        .unwrap();
    std::fs::write(tab.path("prices.csv"), "шифр;ед.;цена\n01;т;10\n99;т;7\n").unwrap();
    let line = || super::find(&tab.ask("price-lines"), "name", "Вывоз").clone();
    let price = |text: &str| json!({ "entry": "price", "line": line()["line_key"], "text": text });
    assert_eq!(line()["cost"], 40.0);

    tab.call("enter", price("1 250,5"));
    assert_eq!(line()["cost"], 5002.0);
    assert!(tab.refusal("enter", price("дорого")).contains("не цена"));
    let snapshot = tab.server.shelf.workspace(&tab.project).unwrap().current();
    let blank = snapshot.project().unwrap().engine.rows_to_complete("prices").unwrap().unwrap();
    let prices = Vec::from_iter(blank.column("price").unwrap().f64().unwrap().iter().flatten());
    assert_eq!(prices, [1250.5, 7.0]);

    tab.call("enter", price(""));
    assert_eq!(line()["cost"], 40.0);
    tab.call(
        "enter",
        json!({ "entry": "drawings", "section": line()["section"], "text": "ПОС-2" }),
    );
    assert_eq!(line()["drawings"], "ПОС-2");
}
