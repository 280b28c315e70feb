//! The estimator's own rules: the table `work_sets`.

use crate::support::{Document, Folder, Model, assert_mentions, label};

const WALLS: &str = "Работа = Кладка стен";

/// Brick walls 0.25 m thick and 2 m high: of 4 m on the storey «Этаж -1», and of 6 and 10 m on «Этаж 1».
fn house() -> Folder {
    let mut model = Model::new();
    let storeys = [("Этаж -1", 0.0), ("Этаж 1", 3.0)].map(|(name, z)| (model.storey(name, z), z));
    for (at, length, rating) in [(0, 4.0, "REI 90"), (1, 6.0, "REI 90"), (1, 10.0, "REI 45")] {
        let (storey, z) = storeys[at];
        let wall = model.block("IFCWALL", "Стена", storey, [0.0, length, z], [length, 0.25, 2.0]);
        model.material(wall, "Кирпич");
        model.properties(wall, "Пожар", &[("Предел", &label(rating))]);
    }
    let folder = model.saved();
    folder.write("n.xml", include_str!("../norms.xml"));
    folder
}

fn bill(folder: &Folder, rows: &str, more: &[&str]) -> Document {
    folder.write("sets.csv", rows);
    folder.document("boq", &[&["model.ifc", "--table", "work_sets=sets.csv"], more].concat())
}

#[test]
fn any_property_picks_and_splits_and_the_first_rule_wins() {
    let rows = format!(
        "Отбор;Разделить по;Наименование\n\"{WALLS}; Этаж = Этаж -1\";;Цоколь\n\
         \"Роль = Стена; Длина >= 4\";\"Этаж; Пожар.Предел\";\nПредел = REI 30;;Нет такой\nЭтаж;;Без знака"
    );
    let bill = bill(&house(), &rows, &[]);
    let expected = [
        "Кладка стен, кирпич, толщина 250 мм, Этаж 1, Предел: REI 45|5",
        "Кладка стен, кирпич, толщина 250 мм, Этаж 1, Предел: REI 90|3",
        "Цоколь, кирпич, толщина 250 мм|2",
    ];
    assert_eq!(bill.rows("works", &["name", "quantity"]), expected);
    assert_mentions(&bill.0["gaps"].to_string(), &["строка 4", "строка 5"]);
}

#[test]
fn a_set_adds_works_each_with_its_own_measure() {
    let rows = format!(
        "Набор;Отбор;Дополнительная;Наименование;Раздел;Ед. изм.;Формула;Коэффициент;Количество\n\
         Кладка;{WALLS};да;Сетка;;м2;;1,1;\nКладка;{WALLS};да;Леса;Прочие работы;м2;длина * (высота + 1);;\n\
         Кладка;{WALLS};;;;;;;12,5"
    );
    let expected = [
        "Кладка стен, кирпич, толщина 250 мм|м3|12.5|задано вручную|supplied",
        "Сетка|м2|44|(10 + 6 + 4)*2*1,1|computed",
        "Леса|м2|60|(10 + 6 + 4)*2 + (10 + 6 + 4)*1|computed",
    ];
    let bill = bill(&house(), &rows, &[]);
    assert_eq!(
        bill.rows("works", &["name", "unit", "quantity", "formula_text", "status"]),
        expected
    );
}

#[test]
fn a_renamed_line_keeps_its_key_and_its_norm() {
    let folder = house();
    let key = folder.document("boq", &["model.ifc"]).rows("works", &["key"]).remove(0);
    folder.write("c.csv", "name;work_code\nКладка стен, кирпич, толщина 250 мм;08-1");
    let rows = "Отбор;Наименование\nСтрока = Кладка стен, кирпич, толщина 250 мм;Моя кладка";
    let bill = bill(&folder, rows, &["--table", "norm_choices=c.csv"]);
    assert_eq!(
        bill.rows("works", &["name", "work_code", "key"]),
        [format!("Моя кладка|08-1|{key}")]
    );
}

#[test]
fn a_line_takes_several_norms_and_converts_by_thickness() {
    let (folder, columns) = (house(), ["norm_code", "norm_quantity", "conversion"]);
    let expected = [
        "ГЭСН08-99-001-01|10|",
        "ГЭСН15-99-001-01|0.4|10,000 м3 переведены в 40,000 м2 по толщине",
    ];
    let rows = format!("Отбор;Нормы\n{WALLS};\"08-99-001-01; 15-99-001-01\"");
    let of_set = bill(&folder, &rows, &["--table", "norms=n.xml"]);
    assert_eq!(of_set.rows("norms", &columns), expected);
    assert_eq!(of_set.rows("works", &["quantity"]), ["10"]);

    let name = "Кладка стен, кирпич, толщина 250 мм";
    folder.write("c.csv", format!("name;work_code\n{name};08-99-001-01\n{name};15-99-001-01"));
    let inputs = ["model.ifc", "--table", "norms=n.xml", "--table", "norm_choices=c.csv"];
    let chosen = folder.document("boq", &inputs);
    assert_eq!(chosen.rows("norms", &columns), expected);
    assert!(!chosen.0["gaps"].to_string().contains("не применена"));

    folder.succeed(&[&["run", "--documents", "boq", "--formats", "grand"], &inputs[..]].concat());
    let grand = std::fs::read(folder.path("out/boq.grand.xml")).unwrap();
    assert_mentions(
        &String::from_utf8_lossy(&grand),
        &["08-99-001-01", "15-99-001-01", "Fx=\"(40"],
    );
}

#[test]
fn a_rule_picks_the_very_elements_that_it_lists() {
    let folder = house();
    let guids = folder.query(&["model.ifc"], "SELECT guid FROM elements WHERE class = 'IfcWall'");
    let rows = format!("Отбор;Наименование\nЭлемент = {}|{};Свои", guids[0], guids[2]);
    let expected = ["Кладка стен, кирпич, толщина 250 мм|3", "Свои, кирпич, толщина 250 мм|7"];
    let mut lines = bill(&folder, &rows, &[]).rows("works", &["name", "quantity"]);
    lines.sort();
    assert_eq!(lines, expected);
}

#[test]
fn a_norm_follows_a_renamed_material_and_no_other_change() {
    let folder = house();
    for (former, code) in [
        ("кирпич керамический М150, толщина 250 мм", "08-1"),
        ("газобетон, толщина 250 мм", ""),
        ("кирпич керамический, толщина 380 мм", ""),
    ] {
        folder.write("c.csv", format!("name;work_code\nКладка стен, {former};08-1"));
        let bill = folder.document("boq", &["model.ifc", "--table", "norm_choices=c.csv"]);
        assert_eq!(bill.rows("works", &["work_code"]), [code], "{former}");
        assert_eq!(bill.0["gaps"].to_string().contains("Норма перенесена"), !code.is_empty());
    }
}
