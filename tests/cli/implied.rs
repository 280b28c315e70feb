//! Works that nobody models: the pit, blinding, scaffolding, lintels and the rest.

use crate::support::{Document, Model, assert_mentions};

/// 10 × 8 m outside, with a basement 2.8 m deep on a raft, a brick storey with a window, and a
/// flat roof within a parapet 0.4 m thick.
fn house() -> Model {
    let mut model = Model::new();
    let [basement, storey] = [("Подвал", -2.8), ("Этаж 1", 0.0)].map(|it| model.storey(it.0, it.1));
    let raft =
        model.block("IFCSLAB", "Фундаментная плита", basement, [0.0, 0.0, -3.2], [10.0, 8.0, 0.4]);
    model.material(raft, "Бетон");
    for z in [-0.2, 2.8] {
        model.solid("IFCSLAB", "Бетон", storey, [[0.0, 0.0, z], [10.0, 8.0, 0.2]]);
    }
    let mut walls = Vec::new();
    for (place, material, z, height) in
        [(basement, "Бетон", -2.8, 2.6), (storey, "Кирпич", 0.0, 2.8), (storey, "Кирпич", 3.0, 0.6)]
    {
        for [x, y, length, width] in [
            [0.0, 0.0, 10.0, 0.4],
            [0.0, 7.6, 10.0, 0.4],
            [0.0, 0.4, 0.4, 7.2],
            [9.6, 0.4, 0.4, 7.2],
        ] {
            walls.push(model.solid(
                "IFCWALL",
                material,
                place,
                [[x, y, z], [length, width, height]],
            ));
        }
    }
    model.cut(walls[4], storey, [2.0, -0.1, 0.9], [1.5, 0.6, 1.4]);
    model.block("IFCWINDOW", "Окно", storey, [2.0, 0.15, 0.9], [1.5, 0.1, 1.4]);
    model
}

/// With these rows of `work_sets`.
fn bill(model: &Model, rows: &str) -> Document {
    let folder = model.saved();
    folder.write("p.toml", "[settings]\nground_level = 0");
    folder.write("s.csv", format!("Отбор,Наименование,Коэффициент,Нормы\n{rows}"));
    folder.write("n.xml", include_str!("../norms.xml"));
    let tables = ["--table", "work_sets=s.csv", "--table", "norms=n.xml"];
    folder.document("boq", &[&["model.ifc", "--project", "p.toml"], &tables[..]].concat())
}

#[test]
fn nothing_is_added_unasked() {
    let text = bill(&house(), "Роль = Стена,,,").0.to_string();
    assert!(!text.contains("котловане") && !text.contains("implied_works"));
}

#[test]
fn each_chosen_work_is_an_estimate_with_its_formula() {
    let works = [
        "Котлован; Откос = 0; рабочее пространство = 1",
        "Обратная засыпка",
        "Бетонная подготовка",
        "Гидроизоляция стен",
        "Гидроизоляция плит",
        "Отмостка",
        "Наружные леса",
        "Перемычки",
        "Подоконники",
        "Отливы",
        "Примыкания кровли",
    ];
    let bill = bill(&house(), &works.map(|it| format!("\"Вне модели = {it}\",,,\n")).concat());
    assert_eq!(
        bill.rows("implied_works", &["work", "quantity"]),
        [
            "pit|396",
            "backfill|131.64",
            "blinding|8.36",
            "side_waterproofing|93.6",
            "level_waterproofing|101.6",
            "blind_area|40",
            "scaffolding|108",
            "lintels|2",
            "sills|1.6",
            "flashings|1.55",
            "abutments|32.8",
        ]
    );
    assert_eq!(bill.rows("implied_works", &["status"]), ["estimated"; 11]);
    let lines = bill.rows("works", &["name", "formula_text", "comment"]).join("\n");
    assert_mentions(
        &lines,
        &["Устройство отмостки, ширина 1,00 м|(36 + 4*1)*1|Оценка", "Глубина 3,30 м"],
    );
}

#[test]
fn a_sloping_pit_is_a_frustum() {
    // By Simpson's rule, from 12 × 10 m at the bottom to 18.4 × 16.4 m at the top.
    let bill = bill(&house(), "\"Вне модели = Котлован; Откос = 1; Рабочее пространство = 1\",,,");
    assert_eq!(bill.rows("implied_works", &["quantity"]), ["652.971"]);
}

#[test]
fn a_work_that_cannot_be_added_says_why() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.solid("IFCWALL", "Кирпич", storey, [[0.0; 3], [5.0, 0.4, 3.0]]);
    assert_mentions(
        &bill(&model, "Вне модели = Котлован,,,").0["gaps"].to_string(),
        &["Не добавлена: оболочка"],
    );
}

#[test]
fn such_a_work_takes_a_name_a_factor_and_norms() {
    let bill =
        bill(&house(), "Вне модели = Отмостка,Моя отмостка,2,\"15-99-001-01; 08-99-001-01\"");
    let lines = bill.rows("implied_works", &["name", "quantity"]);
    assert_eq!(lines, ["Моя отмостка, ширина 1,00 м|80"]);
    assert_eq!(bill.rows("norms", &["norm_code", "norm_quantity"])[0], "ГЭСН15-99-001-01|0.8");
    assert_mentions(&bill.0["gaps"].to_string(), &["08-99-001-01"]);
}

#[test]
fn a_size_that_cannot_be_meant_adds_nothing_and_says_so() {
    let rows = "\"Вне модели = Котлован; Откос = 45\",,,\nВне модели = Обратная засыпка,,,\n\
                \"Вне модели = Отмостка; Длина = 1\",,,\nВне модели = Бассейн,,,";
    let text = bill(&house(), rows).0.to_string();
    assert_mentions(&text, &["«Откос = 45»", "не задан котлован", "«Длина = 1»", "нет среди"]);
    assert!(!text.contains("implied_works"));
}
