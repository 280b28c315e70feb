//! `check --scenario`.

use std::io::Read;

use crate::support::{Document, Folder, Model, assert_mentions, flat, label};

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house");
const FILES: [&str; 3] = ["K01_AR.ifc", "K01_KR.ifc", "K01_IOS.ifc"];
const FILINGS: &str = "15-17,19,20";

/// The sample with each text replaced in all its files.
fn sample_with(changes: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    let mut texts = FILES.map(|name| std::fs::read_to_string(format!("{HOUSE}/{name}")).unwrap());
    for (old, new) in changes {
        assert!(texts.iter().any(|text| text.contains(old)), "no {old} in the sample");
        texts = texts.map(|text| text.replace(old, new));
    }
    for (name, text) in FILES.iter().zip(texts) {
        folder.write(name, text);
    }
    folder
}

/// Checks the folder's models, and makes sure that the exit status follows the verdict.
fn check(folder: &Folder, scenarios: &str, more: &[&str]) -> Document {
    let output =
        folder.run(&[&["check", ".", "--scenario", scenarios, "--formats", "json"], more].concat());
    assert_ne!(output.status.code(), Some(2), "{}", String::from_utf8_lossy(&output.stderr));
    let report = folder.json("out/check.json");
    assert_eq!(report.field("passed")["value"], output.status.success());
    report
}

fn failed(report: &Document) -> &str {
    report.field("scenarios_failed")["value"].as_str().unwrap()
}

/// The subject and message of each gap, a line each.
fn gaps(report: &Document) -> String {
    let gaps = report.0["gaps"].as_array().unwrap().iter();
    gaps.map(|gap| format!("{} {}\n", gap["subject"], gap["message"])).collect()
}

#[test]
fn the_sample_is_ready_for_its_filings_and_passes_the_exported_ids() {
    let folder = sample_with(&[]);
    folder.succeed(&["check", "--scenario", "С15,C16,17,19,20", "--formats", "ids"]);
    let report = check(&folder, FILINGS, &["--ids", "out/check.ids"]);
    assert_eq!(
        report.rows("scenarios", &["number", "passed", "share"]),
        [15, 16, 17, 19, 20].map(|number| format!("{number}|true|100"))
    );
    assert_eq!(report.number("specifications_failed"), Some(0.0));
    assert_mentions(&gaps(&report), &["K01_AR.ifc не следует", "На итог проверки не влияет"]);
}

#[test]
fn removing_one_attribute_fails_exactly_the_scenarios_that_need_it() {
    for (name, scenarios) in [
        ("RUS_BuildingEEClass", "С16, С17, С20"),
        ("RUS_SpaceUseCode", "С15–С17, С19, С20"),
        ("ParkingUnits", "С19, С20"),
        ("RUS_ZoneID", "С17"),
        ("RUS_ConstructPermitRevDate", "нет"),
    ] {
        let report = check(&sample_with(&[(&format!("'{name}'"), "'Other'")]), FILINGS, &[]);
        assert_eq!(failed(&report), scenarios, "{name}");
        assert_eq!(gaps(&report).contains(name), scenarios != "нет", "{name}");
    }
}

#[test]
fn a_dash_and_a_wrong_type_fail_but_a_kindred_type_does_not() {
    let folder = sample_with(&[
        ("IFCLABEL('B')", "IFCTEXT('B')"),
        ("IFCDATE('2025-09-01')", &label("-")),
        ("'FootprintArea'", "'FootPrintArea'"),
        ("IFCLABEL('II')", &label(" - ")),
        ("IFCDATE('2026-11-16')", &label("2026-11-16")),
    ]);
    let report = check(&folder, FILINGS, &[]);
    assert_eq!(failed(&report), "С17, С20");
    assert_mentions(&gaps(&report), &["(FireProtectionClass)", "тип данных IFCLABEL"]);
}

#[test]
fn a_nearly_empty_model_is_ready_for_nothing() {
    let mut model = Model::new();
    let (storey, wall) = (model.storey("Этаж 1", 0.0), model.wall("Стена"));
    model.contain(storey, &[wall]);
    let folder = model.saved();
    assert_eq!(folder.run(&["check", ".", "--formats", "json"]).status.code(), Some(1));
    assert_eq!(failed(&folder.json("out/check.json")), "С1–С22");
}

#[test]
fn concrete_attributes_are_asked_only_of_concrete() {
    let mut model = Model::new();
    let walls = ["Бетон B25", "Газобетон D500"].map(|name| {
        let (wall, material) = (model.wall(name), model.add(format!("IFCMATERIAL('{name}',$,$)")));
        model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({wall}),{material})"));
        wall
    });
    let report = check(&model.saved(), "8", &[]);
    let mut gaps = report.0["gaps"].as_array().unwrap().iter();
    let gap = gaps.find(|gap| gap["subject"].as_str().unwrap().contains("(StrengthClass)"));
    assert_eq!(gap.unwrap()["elements"], serde_json::json!([Model::guid(walls[0])]));
}

#[test]
fn faults_of_sense_are_found() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let [living, kitchen, twin] =
        ["Спальня", "Кухня", "Кухня"].map(|name| model.room(storey, name, 10.0));
    model.zone("Квартира 1", &[living]);
    model.zone("Квартира 1", &[living, kitchen, twin]);
    for room in [kitchen, twin] {
        model.properties(room, "RPset_SpaceCommon", &[("RUS_SpaceNumber", &label("7"))]);
    }
    model.properties(living, "ADSK", &[("ADSK_Площадь квартиры", "IFCAREAMEASURE(12.)")]);
    let storeys = [("NumberOfStoreys", "IFCINTEGER(9)")];
    model.properties(model.building, "Pset_BuildingCommon", &storeys);
    let wall = model.wall("Стена");
    model.add(format!("IFCSLAB('{}',$,'Плита',$,$,$,$,$,$)", Model::guid(wall)));
    model.add("IFCSLAB('short',$,'Плита',$,$,$,$,$,$)");
    let mut other = Model::new();
    other.storey("Этаж 1", 0.15);
    let folder = model.saved();
    folder.write("К01_С01_П_КР.ifc", other.text());
    let gaps = gaps(&check(&folder, "17,19", &[]));
    assert_mentions(
        &gaps,
        &[
            "Этот номер носят несколько квартир",
            "Один номер носят несколько помещений",
            "сразу в несколько квартир",
            "Нет ни одной жилой комнаты",
            "указано 12,00 м², а по помещениям выходит 10,00 м². Мешает С17, С19.",
            "Указано этажей: 9, а в модели их 1",
            "с отметкой 0,150",
            "Один GlobalId носят разные элементы",
            "записан не 22 знаками",
            "не входят ни в этаж",
            "Город (Town)",
            "Имя model.ifc",
        ],
    );
    assert!(!gaps.contains("Имя К01"), "{gaps}");
    let for_estimates = self::gaps(&check(&folder, "8", &[]));
    assert!(!for_estimates.contains("Town"), "{for_estimates}");
}

#[test]
fn a_user_adds_and_withdraws_requirements() {
    let folder = sample_with(&[("'RUS_SpaceUseCode'", "'Other'")]);
    let table = ["--table", "requirements=own.csv"];
    let header = "объекты;набор;атрибут;тип;сценарии\n";
    let rows = "room;RPset_SpaceCommon;RUS_SpaceUseCode;;\nroom;Своё;Отделка;текст;С15\n";
    folder.write("own.csv", format!("{header}{rows}"));
    let gaps = gaps(&check(&folder, "15", &table));
    assert!(gaps.contains("Отделка") && !gaps.contains("RUS_SpaceUseCode"), "{gaps}");
    folder.write("own.csv", format!("{header}rooms;Своё;Отделка;текст;15\n"));
    let message = folder.refuse(&[&["check", "."], &table[..]].concat());
    assert_mentions(&message, &["own.csv", "строка 2", "rooms"]);
}

#[test]
fn bcf_selects_the_elements_keeps_text_as_text_and_is_reproducible() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let zone = model.unit(storey, "Квартира <1&>", &[("Кухня", 9.0)]);
    let folder = model.saved();
    let [first, second] = ["a", "b"].map(|out| {
        folder.run(&["check", "model.ifc", "--scenario", "16", "--formats", "bcf", "--out", out]);
        std::fs::read(folder.path(out).join("check.bcf")).unwrap()
    });
    assert_eq!(first, second);
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(first)).unwrap();
    let mut text = String::new();
    for index in 0..zip.len() {
        zip.by_index(index).unwrap().read_to_string(&mut text).unwrap();
    }
    let component = format!("<Component IfcGuid=\"{}\"/>", Model::guid(zone));
    assert_mentions(&text, &["VersionId=\"2.1\"", "Квартира &lt;1&amp;&gt;", &component]);
}

#[test]
fn what_cannot_be_checked_is_refused() {
    let folder = flat().saved();
    folder.succeed(&["tables", "model.ifc", "--out", "tables"]);
    for (arguments, cause) in [
        (&["check", "tables"][..], "папку с таблицами"),
        (&["check", "model.ifc", "--scenario", "23"], "нет сценария «23»"),
        (&["check", "--scenario", "15"], "не указано ни одной модели"),
        (&["check", "model.ifc", "--ids", "a.ids", "--formats", "ids"], "--scenario"),
    ] {
        assert_mentions(&folder.refuse(arguments), &[cause]);
    }
}
