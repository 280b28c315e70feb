//! What each element is, and the works that follow from it.

use crate::support::{Document, Folder, Id, Model, assert_mentions, label};

const LINE: [&str; 3] = ["name", "unit", "quantity"];

/// A model whose boxes stand in a row, 20 m apart, on an upper storey.
pub struct Yard {
    pub model: Model,
    pub storey: Id,
    count: u8,
}

impl Yard {
    pub fn new() -> Self {
        let mut model = Model::new();
        let storey = model.storey("2", 3.0);
        Self { model, storey, count: 0 }
    }

    pub fn put(&mut self, class: &str, name: &str, material: &str, size: [f64; 3]) -> Id {
        let corner = [20.0 * f64::from(self.count), 0.0, 3.0];
        let element = self.model.block(class, name, self.storey, corner, size);
        if !material.is_empty() {
            self.model.material(element, material);
        }
        self.count += 1;
        element
    }

    pub fn lines(&self) -> Vec<String> {
        self.model.document("boq").rows("works", &LINE)
    }

    pub fn with_table(&self, document: &str, table: &str, rows: &str) -> Document {
        let folder: Folder = self.model.saved();
        folder.write("table.csv", rows);
        folder.document(document, &["model.ifc", "--table", &format!("{table}=table.csv")])
    }
}

#[test]
fn marks_properties_materials_and_shapes_say_what_an_element_is() {
    let mut yard = Yard::new();
    let mut expected = Vec::new();
    for (class, name, material, size, verdict) in [
        ("IFCSLAB", "ПБ 63-12-8", "Бетон", [6.3, 1.2, 0.22], "slab|precast|mark"),
        ("IFCSLAB", "Пм-1", "B25", [6.0, 4.0, 0.2], "slab|cast|assumed"),
        ("IFCBEAM", "2ПБ 13-1", "", [1.29, 0.12, 0.14], "lintel|precast|mark"),
        ("IFCWALL", "Блок ФБС 24.4.6", "Бетон", [2.4, 0.4, 0.6], "wall|precast|mark"),
        ("IFCCOLUMN", "Свая буронабивная", "Бетон", [0.4, 0.4, 8.0], "pile|cast|name"),
        ("IFCFOOTING", "Ф1", "Бетон", [0.3, 0.3, 7.0], "pile|cast|assumed"),
        ("IFCFOOTING", "Ф2", "Бетон", [1.8, 1.8, 3.0], "footing|cast|assumed"),
        ("IFCWALL", "Стена", "Камни бетонные стеновые", [3.0, 0.2, 3.0], "wall|laid|material"),
        ("IFCBEAM", "Б1", "10ХСНД", [6.0, 0.02, 0.3], "beam|steel|material"),
        ("IFCPLATE", "PAD", "STEEL/Rubber", [0.3, 0.3, 0.01], "bearing|fitted|material"),
        ("IFCBUILDINGELEMENTPROXY", "Унитаз-компакт", "", [0.4; 3], "sanitary|fitted|class"),
        ("IFCBUILDINGELEMENTPROXY", "Кран для радиатора", "", [0.1; 3], "valve|fitted|class"),
        ("IFCBUILDINGELEMENTPROXY", "Дверь лифта", "", [1.0, 0.1, 2.0], "door|fitted|class"),
        ("IFCBUILDINGELEMENTPROXY", "Лифт:Зона обслуживания", "", [2.0; 3], "void||"),
        ("IFCBUILDINGELEMENTPROXY", "Штуковина", "", [1.0; 3], "unknown||"),
    ] {
        yard.put(class, name, material, size);
        expected.push(verdict);
    }
    let column = yard.put("IFCCOLUMN", "К1", "C30/37", [0.4, 0.4, 3.0]);
    yard.model.properties(column, "Tekla Common", &[("Cast unit type", &label("Precast"))]);
    expected.push("column|precast|property");
    let sql = "SELECT role, make, make_source FROM element_natures ORDER BY element";
    assert_eq!(yard.model.saved().query(&["model.ifc", "--measure", "all"], sql), expected);
}

#[test]
fn precast_units_go_by_mark_in_pieces_and_volume_and_one_price_pays_for_them() {
    let mut yard = Yard::new();
    for (mark, length) in [("ПК 60.15-8", 6.0), ("ПК 60.15-8", 6.0), ("ПК 30.15-8", 3.0)] {
        yard.put("IFCSLAB", &format!("Плита {mark}"), "Бетон B25", [length, 1.5, 0.2]);
    }
    let name = |mark| format!("Монтаж сборных плит перекрытия, {mark}, бетон B25, толщина 200 мм");
    let [short, long] = ["ПК 30.15-8", "ПК 60.15-8"].map(name);
    let lines = [(&short, "м3|0.9"), (&short, "шт|1"), (&long, "м3|3.6"), (&long, "шт|2")];
    assert_eq!(yard.lines(), lines.map(|(name, amount)| format!("{name}|{amount}")));

    let prices = "name;unit;price\nМонтаж сборных*;шт;1000\n";
    yard.with_table("estimate", "prices", prices).assert_numbers(&[("cost", 3000.0)]);
    let twice = yard.with_table("estimate", "prices", &format!("{prices}Монтаж сборных*;м3;10"));
    assert_mentions(&twice.0["gaps"].to_string(), &["учтена дважды"]);
}

#[test]
fn a_slab_on_a_fill_has_formwork_only_at_its_edges() {
    let mut yard = Yard::new();
    let sand = yard.model.block("IFCSLAB", "Слой", yard.storey, [0.0, 0.0, 2.7], [6.0, 4.0, 0.3]);
    yard.model.material(sand, "Песок");
    yard.put("IFCSLAB", "Пол", "Бетон", [6.0, 4.0, 0.15]);
    let formwork = yard.lines().into_iter().filter(|it| it.to_lowercase().contains("опалубка"));
    assert_eq!(Vec::from_iter(formwork), ["Торцевая опалубка плит|м2|3"]);
}

#[test]
fn a_railing_of_posts_and_rails_is_one_line_in_metres() {
    let Yard { mut model, storey, .. } = Yard::new();
    let railing = model.add("IFCRAILING(@,'Ограждение',$,$,$,$,$,$)");
    model.contain(storey, &[railing]);
    let parts = [
        ([0.0, 0.0, 3.0], [0.04, 0.04, 1.0]),
        ([3.96, 0.0, 3.0], [0.04, 0.04, 1.0]),
        ([0.0, 0.0, 4.0], [4.0, 0.04, 0.04]),
        ([0.04, 0.0, 3.5], [3.92, 0.04, 0.04]),
    ]
    .map(|(corner, size)| model.mesh("IFCMEMBER", "Деталь", storey, corner, size));
    model.aggregate(railing, &parts);
    let lines = model.document("boq").rows("works", &["name", "unit", "quantity", "elements"]);
    assert_eq!(lines, ["Монтаж ограждений|м|4|4"]);
}

#[test]
fn a_zone_is_in_no_line_or_material_and_the_unknown_come_last_and_largest_first() {
    let mut yard = Yard::new();
    let proxy = "IFCBUILDINGELEMENTPROXY";
    yard.put(proxy, "Строительный объём", "Бетон", [9.0; 3]);
    yard.put(proxy, "Арт-объект", "", [1.0; 3]);
    yard.put(proxy, "Ящик", "", [2.0; 3]);
    yard.put(proxy, "Elevator", "", [2.0; 3]);
    let bill = yard.model.document("boq");
    let expected = [
        "Монтаж лифтов и подъёмников, лифт",
        "Монтаж прочих элементов, ящик",
        "Монтаж прочих элементов, арт-объект",
    ];
    assert_eq!(bill.rows("works", &["name"]), expected);
    assert!(bill.rows("materials", &["material"]).is_empty());
    assert_mentions(&bill.0["gaps"].to_string(), &["вспомогательные тела", "не определено"]);
}

#[test]
fn the_users_word_for_an_element_beats_that_for_its_type_in_every_document() {
    let mut yard = Yard::new();
    let columns = [0; 3].map(|_| yard.put("IFCCOLUMN", "Колонна", "Бетон", [0.2, 0.2, 2.5]));
    let rows = format!(
        "GlobalId;Тип;Исполнение;Материал\n;Колонна;сборный;\n{};;металлический;С245\n;Балка;сборный;",
        Model::guid(columns[0])
    );
    let bill = yard.with_table("boq", "natures", &rows);
    let expected = [
        "Монтаж сборных колонн, бетон, сечение 200×200 мм, длина 2,5 м|м3|0.2",
        "Монтаж сборных колонн, бетон, сечение 200×200 мм, длина 2,5 м|шт|2",
        "Монтаж металлических колонн, сталь С245, сечение 200×200 мм|т|0.785",
    ];
    assert_eq!(bill.rows("works", &LINE), expected);
    assert_mentions(&bill.0["gaps"].to_string(), &["строка 4"]);
    let schedules = yard.with_table("specifications", "natures", &rows);
    assert_eq!(schedules.rows("metal", &["grade", "mass"]), ["С245|0.785"]);
}

#[test]
fn a_service_life_can_be_given_to_a_role() {
    let mut yard = Yard::new();
    yard.put("IFCBUILDINGELEMENTPROXY", "Радиатор", "", [1.0, 0.1, 0.5]);
    yard.put("IFCBUILDINGELEMENTPROXY", "Унитаз", "", [0.5; 3]);
    let lives =
        yard.with_table("service-life", "service_lives", "Роль;Лет\nОтопительный прибор;25");
    assert_eq!(lives.rows("lives", &["name", "life"]), ["Радиатор|25"]);
}
