use std::collections::HashSet;
use std::fs;

use serde_json::{Value as Json, json};

use super::{AREA, BATCH, FLAT, Tab, flat, own, text, unmarked};
use crate::read::workbook::Workbook;
use crate::serve::call::Reply;

fn one(tab: &Tab, name: &str, bytes: impl AsRef<[u8]>) -> Json {
    tab.examine(&[(name, bytes.as_ref())], Json::Null)
}

fn survey(first: u32) -> String {
    let row = |number| format!("1;{number};Жилая комната;20\n1;{number};Кухня;10\n");
    format!("Этаж;Номер квартиры;Наименование;Площадь\n{}{}", row(first), row(first + 1))
}

#[test]
fn a_file_is_told_by_what_it_holds() {
    let (tab, read) = (Tab::with(&[FLAT]), |path| fs::read(own(path)).unwrap());
    let other = Tab::new();
    other.bring("model.ifc", unmarked("0guid"));
    let blank = other.server.shelf.workspace(&other.project).unwrap().blank("apartments").unwrap();
    let mut form = rust_xlsxwriter::Workbook::new();
    form.add_worksheet().write_row(0, 0, ["Площадь", "{{ tep.living_area }}"]).unwrap();
    for (name, bytes, title, is_asked) in [
        ("КР.ifc", flat(30).into_bytes(), "модель", false),
        ("лист.csv", survey(1).into_bytes(), "обмер", true),
        ("лист.csv", read("samples/prices.csv"), "таблица «Цены работ", true),
        ("prices.csv", read("samples/prices.csv"), "таблица «Цены работ", false),
        ("копия (1).xlsx", blank, "таблица «Состав квартир", false),
        ("ГЭСН.xml", read("tests/norms.xml"), "таблица «Сметные нормы»", false),
        ("лист.xlsx", form.save_to_buffer().unwrap(), "шаблон", false),
    ] {
        let arrival = &one(&tab, name, bytes)[0];
        assert!(text(&arrival["ways"][0]["title"]).starts_with(title), "{arrival}");
        assert_eq!(arrival["is_asked"], is_asked, "{arrival}");
    }
    for (name, bytes) in [("телефоны.csv", "Фамилия;Телефон\nИванов;1\n"), ("письмо.xml", "<a/>")]
    {
        assert!(text(&one(&tab, name, bytes)[0]["refusal"]).starts_with(name));
    }
    assert!(text(&one(&tab, "копия.ifc", flat(20))[0]["refusal"]).contains("уже есть"));
}

#[test]
fn nothing_is_replaced_without_consent_to_that_very_file() {
    let tab = Tab::with(&[FLAT]);
    let arrivals = one(&tab, "MODEL.ifc", flat(30));
    let mut way = arrivals[0]["ways"][0].clone();
    assert!(arrivals[0]["is_asked"] == true && way["replaces"] == json!(["model.ifc"]));
    way["replaces"] = json!([]);
    let done = tab.call("take", json!({ "batch": BATCH, "ways": [["MODEL.ifc", way]] }));
    assert!(done["title"].is_null() && tab.text("model.ifc") == flat(20));
    let done = tab.take(&arrivals, 0);
    assert_eq!(done["title"], "Загрузка: MODEL.ifc — модель, вместо model.ifc");
    assert_eq!(tab.headline(AREA), "32,00 м²");
    tab.take(&one(&tab, "model.ifc", flat(40)), 1);
    assert_eq!(tab.models(), ["model (2).ifc", "model.ifc"]);
}

#[test]
fn a_second_survey_joins_the_first_unless_the_user_says_otherwise() {
    let tab = Tab::new();
    tab.bring("подъезд 1.csv", survey(1));
    let second = one(&tab, "подъезд 2.csv", survey(3));
    assert_eq!(second[0]["is_asked"], true);
    tab.take(&second, 0);
    assert_eq!(tab.headline("tep.apartments"), "4 шт.");
    tab.take(&one(&tab, "заново.csv", survey(7)), 1);
    assert_eq!(tab.headline("tep.apartments"), "2 шт.");
    tab.ask("undo");
    assert_eq!(tab.headline("tep.apartments"), "4 шт.");
}

#[test]
fn long_names_that_differ_anywhere_stay_two_files() {
    let (tab, long) = (Tab::new(), "Жилой комплекс с подземной автостоянкой ".repeat(2));
    let names = ["АР", "КР"].map(|it| [format!("{long}{it}.ifc"), format!("{long}{it}{long}.ifc")]);
    for (name, area) in names.as_flattened().iter().zip(21..) {
        tab.bring(name, flat(area));
    }
    assert_eq!(tab.models().len(), 4);
    assert!(tab.models().contains(&names[1][0]));
    assert_eq!(
        one(&tab, &names[0][1], flat(50))[0]["ways"][0]["replaces"].as_array().unwrap().len(),
        1
    );
}

#[test]
fn a_new_export_with_a_like_name_may_replace_the_old_one() {
    let tab = Tab::new();
    tab.bring("Дом_АР.ifc", flat(20));
    assert_eq!(one(&tab, "Дом_КР.ifc", flat(30))[0]["is_asked"], false);
    let export = one(&tab, "Дом_АР изм.2.ifc", flat(30));
    assert!(export[0]["is_asked"] == true && export[0]["ways"][0]["replaces"] == json!([]));
    tab.take(&export, 1);
    assert_eq!(tab.models(), ["Дом_АР изм.2.ifc"]);
    assert_eq!(tab.headline(AREA), "32,00 м²");
}

#[test]
fn a_long_name_still_finds_the_file_that_0_2_0_cut_short() {
    let tab = Tab::new();
    fs::write(tab.path(&format!("{}.ifc", "я".repeat(60))), flat(20)).unwrap();
    let name = format!("{}АР.ifc", "я".repeat(70));
    tab.bring(&name, flat(30));
    assert_eq!(tab.models(), [name]);
}

#[test]
fn a_file_with_no_rows_replaces_no_table() {
    let tab = Tab::with(&[FLAT, "tests/norms.xml", "samples/prices.csv"]);
    let catalogue = r#"<ResourceCatalog><Resource Code="1" Name="Песок"/></ResourceCatalog>"#;
    for (table, name, bytes) in
        [("norms", "ресурсы.xml", catalogue), ("prices", "бланк.csv", "Код;Ед. изм.;Цена\n")]
    {
        let wanted = json!({ "kind": "table", "name": table });
        let arrival = &tab.examine(&[(name, bytes.as_bytes())], wanted)[0];
        assert!(text(&arrival["refusal"]).starts_with(name), "{arrival}");
    }
    assert!(one(&tab, "ресурсы.xml", catalogue)[0]["refusal"].is_string());
}

#[test]
fn an_earlier_version_is_a_change_of_its_own_and_never_a_model() {
    let tab = Tab::new();
    tab.bring("model.ifc", flat(30));
    assert_eq!(tab.ask("state")["earlier"], json!([]));
    let wanted = json!({ "kind": "earlier" });
    tab.take(&tab.examine(&[("model.ifc", flat(20).as_bytes())], wanted.clone()), 0);
    tab.call("document", json!({ "document": "diff" }));
    let other = tab.examine(&[("старая.ifc", flat(10).as_bytes())], wanted);
    assert_eq!(other[0]["is_asked"], true);
    tab.take(&other, 0);
    for left in [json!("model.ifc"), Json::Null] {
        tab.ask("undo");
        assert_eq!(tab.ask("state")["earlier"][0]["name"], left);
        assert_eq!(tab.headline(AREA), "32,00 м²");
    }
}

#[test]
fn a_confirmation_holds_for_the_apartments_that_were_seen() {
    let tab = Tab::new();
    let is_confirmed = || tab.ask("storeys")["units"][0]["is_unconfirmed"] == false;
    tab.bring("АР.ifc", unmarked("0guid"));
    assert!(!is_confirmed());
    tab.ask("confirm");
    tab.bring("АР.ifc", unmarked("0guid").replace("$,$,20.,$", "$,$,21.,$"));
    assert!(is_confirmed());
    let done = tab.bring("чужая.ifc", unmarked("1else"));
    assert!(!is_confirmed() && text(&done["remarks"][0]).contains("Подтверждение квартир снято"));
    let done = tab.call("remove-file", json!({ "path": "чужая.ifc" }));
    assert!(is_confirmed() && text(&done["remarks"][0]).contains("действует"));
}

#[test]
fn a_new_table_replaces_the_old_one_but_keeps_what_was_done_in_the_page() {
    let tab = Tab::with(&[FLAT, "samples/prices.csv"]);
    let finish = json!({ "action": "finish", "kind": "", "name": "", "surface": "wall", "works": "Окраска" });
    tab.call("correct", finish);
    tab.bring("finishes.csv", "помещение;пол\nЛоджия;Плитка\n");
    let rules = tab.ask("finishes")["rules"].to_string();
    assert!(rules.contains("Окраска") && rules.contains("Плитка"), "{rules}");
    let done = tab.bring("prices.txt", "Код;Ед. изм.;Цена\n1;м3;5\n");
    assert!(text(&done["title"]).ends_with("«Цены работ», вместо прежней таблицы"));
}

#[test]
fn a_downloaded_table_has_a_russian_tab_of_its_own_and_is_known_by_it() {
    let tab = Tab::with(&[FLAT, "samples/prices.csv"]);
    let download = |call: &str, table: &Json| match tab
        .send(call, &json!(""), json!({ "table": table }))
        .unwrap()
    {
        Reply::File(file) => file.bytes,
        Reply::Json(_) => panic!("{call} gives no file"),
    };
    let mut names = HashSet::new();
    for table in tab.ask("tables").as_array().unwrap() {
        let name = Workbook::open(&download("blank", &table["name"])).unwrap().sheets().remove(0).0;
        assert!(!name.is_ascii() && names.insert(name.clone()), "{name}");
    }
    let prices = download("saved-rows", &json!("prices"));
    let ways = one(&tab, "Книга1.xlsx", prices)[0]["ways"].clone();
    let ways = ways.as_array().unwrap();
    assert!(!ways.is_empty() && ways.iter().all(|it| it["role"]["name"] == "prices"), "{ways:?}");
}
