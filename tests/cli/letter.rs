//! `check --formats letter.zip`, and the order of the check's remarks.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::Reader;

use crate::support::{Folder, Model, assert_mentions};

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house/K01_AR.ifc");
const TABLE: &str = "subjects;set;attribute;type;scenarios;optional;title
room;Отделка;Пол;text;23;;Покрытие пола
room;Отделка;Потолок;text;23;;Отделка потолка
wall;Заказ;Партия;text;23 24;;Партия кирпича
";

fn checked(formats: &str) -> Folder {
    let folder = Folder::new();
    folder.write("r.csv", TABLE).write("s.csv", "number;title\n23;Приёмка\n24;Закупка\n");
    let tables = ["--table", "requirements=r.csv", "--table", "check_scenarios=s.csv"];
    let output = folder.run(
        &[&["check", HOUSE, "--scenario", "23,24", "--formats", formats], &tables[..]].concat(),
    );
    assert_eq!(output.status.code(), Some(1), "{}", String::from_utf8_lossy(&output.stderr));
    folder
}

fn unzipped(bytes: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let names = Vec::from_iter(zip.file_names().map(|it| it.unwrap().into_owned()));
    let read = |name: String| {
        let mut bytes = Vec::new();
        zip.by_name(&name).unwrap().read_to_end(&mut bytes).unwrap();
        (name, bytes)
    };
    names.into_iter().map(read).collect()
}

#[test]
fn the_letter_puts_what_blocks_most_first_and_joins_the_properties_of_one_set() {
    let folder = checked("json,letter.zip");
    let report: serde_json::Value = serde_json::from_str(&folder.read("out/check.json")).unwrap();
    let gaps = report["gaps"].as_array().unwrap();
    assert_eq!(gaps[0]["subject"], "Партия кирпича (Партия)");
    let elements = |at: usize| gaps[at]["elements"].as_array().unwrap();

    let files = unzipped(&std::fs::read(folder.path("out/check.letter.zip")).unwrap());
    let pdf = String::from_utf8_lossy(&files["Письмо проектировщику.pdf"]);
    // The cover, and a view and a plan for each of two points.
    assert_eq!(pdf.matches("/Indexed").count(), 5);

    let bcf = unzipped(&files["Замечания.bcf"]);
    let topic = |title: &str| {
        let has_title = |bytes: &[u8]| String::from_utf8_lossy(bytes).contains(title);
        let name = bcf.iter().find(|it| has_title(it.1)).expect(title).0;
        ["markup.bcf", "viewpoint.bcfv", "snapshot.png"]
            .map(|it| &bcf[&name.replace("markup.bcf", it)])
    };
    let [walls, rooms] =
        ["<Title>1. Заполнить: Партия", "<Title>2. Заполнить свойства (2): набор Отделка"]
            .map(topic);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace('\u{a0}', " ");
    assert_mentions(
        &text(walls[0]),
        &["нужно. С23. Приёмка; С24. Закупка.", "все замечания: С24. Закупка.", "<Snapshot>"],
    );
    assert_mentions(
        &text(rooms[0]),
        &["Покрытие пола (Пол)", "(Потолок)", "все замечания: С23. Приёмка."],
    );
    assert_eq!(text(walls[1]).matches("<Component ").count(), elements(0).len());
    assert!(text(rooms[1]).contains("<PerspectiveCamera>"));
    assert!(walls[2].starts_with(b"\x89PNG") && walls[2] != rooms[2]);

    let mut book = calamine::Xlsx::new(Cursor::new(&files["Элементы.xlsx"])).unwrap();
    let sheet = book.worksheet_range("Элементы").unwrap();
    let marked = |mark: &str| sheet.rows().filter(|it| it[5].to_string().contains(mark)).count();
    assert_eq!([marked("[1]"), marked("[2]")], [elements(0).len(), elements(1).len()]);
}

#[test]
fn a_type_that_fails_an_ids_file_is_named_though_it_is_no_element() {
    let ids = r#"<ids><specifications><specification name="Типы"><applicability><entity><name>
        <simpleValue>IFCDOORTYPE</simpleValue></name></entity></applicability><requirements><attribute><name>
        <simpleValue>Tag</simpleValue></name></attribute></requirements></specification></specifications></ids>"#;
    let mut model = Model::new();
    model.add(
        "IFCDOORTYPE('0123456789abcdefghijkl',$,'ДГ 21-9',$,$,$,$,$,$,.DOOR.,.NOTDEFINED.,$,$)",
    );
    let folder = model.saved();
    folder.write("a.ids", ids).run(&[
        "check",
        "model.ifc",
        "--ids",
        "a.ids",
        "--formats",
        "letter.zip",
    ]);
    let files = unzipped(&std::fs::read(folder.path("out/check.letter.zip")).unwrap());
    let mut book = calamine::Xlsx::new(Cursor::new(&files["Элементы.xlsx"])).unwrap();
    let sheet = book.worksheet_range("Элементы").unwrap();
    let row = Vec::from_iter(sheet.rows().nth(1).unwrap().iter().map(ToString::to_string));
    assert_eq!(row, ["ДГ 21-9", "IfcDoorType", "model.ifc", "0123456789abcdefghijkl", "[1]"]);
}
