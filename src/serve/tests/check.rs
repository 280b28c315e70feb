//! «Проверка» and «Скачать все».

use serde_json::{Value as Json, json};

use super::{Reply, Tab, own, text};

const MODEL: &str = "samples/road/ifc/0000-00_П_ТКР.ifc";
const IDS: &str = r#"<ids><info><title>Т</title></info><specifications>
<specification name="Слои"><applicability minOccurs="1"><entity><name><simpleValue>IFCCOURSE</simpleValue></name></entity></applicability>
<requirements><property><propertySet><simpleValue>Заказ</simpleValue></propertySet>
<baseName><simpleValue>Партия</simpleValue></baseName></property></requirements>
</specification></specifications></ids>"#;

fn findings(tab: &Tab, subject: &Json, search: &str) -> Json {
    tab.call("findings", json!({ "subject": subject, "search": search, "offset": 0 }))
}

#[test]
fn an_ids_file_is_kept_checked_lit_and_undone_and_a_bad_one_is_refused() {
    let tab = Tab::with(&[MODEL]);
    let broken = IDS.replace("baseName", "title");
    let refused = tab.examine(&[("плохой.ids", broken.as_bytes())], Json::Null);
    assert!(text(&refused[0]["refusal"]).contains("плохой.ids, строка 4"), "{refused}");

    let all = json!({ "document": "check" });
    tab.bring("заказ.xml", IDS);
    assert_eq!(tab.text("Требования/заказ.ids"), IDS);
    let alone = json!({ "document": "check", "ids": "заказ.ids" });
    let found = findings(&tab, &alone, "");
    assert_eq!(
        (&found["count"], text(&found["items"][0]["title"])),
        (&json!(1), "Слои: свойство «Партия»")
    );
    let lit =
        tab.call("selection", json!({ "subject": alone, "spot": { "kind": "gap", "gap": 0 } }));
    let courses = tab.column("SELECT element AS value FROM elements WHERE class = 'IfcCourse'");
    assert!(!courses.is_empty() && lit["keys"].as_array().unwrap().len() == courses.len());

    let searched = findings(&tab, &all, "ЗАКАЗ партия");
    assert!(searched["found"] == 1 && searched["count"].as_u64() > Some(1), "{searched}");
    tab.ask("undo");
    assert!(!tab.path("Требования/заказ.ids").exists());
    assert_eq!(findings(&tab, &all, "заказ партия")["found"], 0);
}

#[test]
fn the_archive_has_clean_copies_the_check_and_the_comparison_under_russian_names() {
    let tab = Tab::with(&[MODEL]);
    let earlier = std::fs::read(own(MODEL)).unwrap();
    tab.take(&tab.examine(&[("прежняя.ifc", &earlier)], json!({ "kind": "earlier" })), 0);
    let Ok(Reply::File(file)) = tab.send("download-all", &json!(""), json!({})) else { panic!() };
    let zip = zip::ZipArchive::new(std::io::Cursor::new(file.bytes)).unwrap();
    let names = Vec::from_iter(zip.file_names().map(Result::unwrap));
    for name in [
        "Все документы.html",
        "Ведомость объёмов работ.xlsx",
        "На подпись/Ведомость объёмов работ (на подпись).pdf",
        "Проверка модели.pdf",
        "Сравнение версий модели.xlsx",
    ] {
        assert!(names.iter().any(|it| it == name), "{name} in {names:?}");
    }
    assert!(names.iter().all(|it| !it.starts_with(|c: char| c.is_ascii())), "{names:?}");
}
