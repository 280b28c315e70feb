//! Apartments against the minima of СП 54 and the user's brief.

use crate::support::{Cell, Folder, Model, assert_mentions};

impl Model {
    /// In a cell's northern wall.
    fn window(&mut self, cell: Cell, [x, y]: [f64; 2]) {
        let corner = [x, y - 0.08, cell.floor.level + 0.9];
        self.block("IFCWINDOW", "Окно", cell.floor.storey, corner, [1.0, 0.06, 1.4]);
    }
}

/// Two flats, one over the other. Every room but the halls has 8.64 m², and the upper kitchen no window.
fn house() -> Folder {
    let mut model = Model::new();
    let flats: [&[&str]; 2] = [
        &["Прихожая", "Кухня", "Спальня", "Гостиная", "Санузел"],
        &["Прихожая", "Кухня", "Ванная", "Комната"],
    ];
    for (names, number) in flats.into_iter().zip(1..) {
        let floor = model.floor(number);
        let cells = model.suite(floor, [0.0, 0.0], names);
        for (cell, at) in cells[1..].iter().zip(0..).skip(number as usize - 1) {
            model.window(*cell, [0.5 + 2.0 * f64::from(at), 7.0]);
        }
        model.zone(&format!("Квартира {number}"), &Vec::from_iter(cells.iter().map(|it| it.room)));
    }
    model.saved()
}

const FINDING: [&str; 6] = ["rule", "storey", "apartment", "room", "value", "limit"];

#[test]
fn each_finding_names_its_rule_and_bears_its_number_on_the_plan() {
    let folder = house();
    let layout = folder.document("layout", &["model.ifc"]);
    assert_eq!(
        layout.rows("findings", &FINDING),
        [
            "living_room_area|1|1|Гостиная Гостиная|8.64|16",
            "living_room_area|2|2|Комната Комната|8.64|14",
            "no_window|2|2|Кухня Кухня|0|1",
            "wet_over_living|2|2|Ванная Ванная|8.64|0.1",
        ]
    );
    let standings = ["confirmed", "confirmed", "recalled", "recalled"];
    assert_eq!(layout.rows("findings", &["standing"]), standings);
    let marked = "SELECT label FROM layout_regions WHERE color = 'FF9C94' ORDER BY label";
    let labels = folder.query(&["model.ifc"], marked);
    assert_eq!(labels.len(), 4);
    assert_eq!(labels[3], "№ 4|Ванная|8,64");
}

#[test]
fn the_users_limits_and_brief_come_first() {
    let folder = house();
    let brief =
        "share_1 = 80\nshare_2 = 48\nleast_area_1 = 45\nmost_area_2 = 60\ncold_climate = true";
    folder.write("p.toml", format!("version = 1\n[brief]\n{brief}"));
    folder.write("l.csv", "правило;комнат;норма\nгостиная;;0\nкухня;2;10\nкухня;5;12\n");
    let layout = folder.document(
        "layout",
        &["model.ifc", "--project", "p.toml", "--table", "layout_limits=l.csv"],
    );
    assert_eq!(
        layout.rows("findings", &["rule", "apartment", "value", "limit"]),
        [
            "kitchen_area|1|8.64|10",
            "no_window|2|0|1",
            "wet_over_living|2|8.64|0.1",
            "brief_area|2|43.56|45"
        ]
    );
    assert_eq!(
        layout.rows("mix", &["size", "share", "average_area", "verdict"]),
        ["1|50|43.56|доля ниже задания; средняя площадь меньше задания", "2|50|52.2|по заданию"]
    );
    assert!(layout.rows("rules", &["rule", "limit"]).contains(&"cold_room_height|2.7".to_owned()));
    assert_mentions(&layout.0["gaps"].to_string(), &["в сумме 128,0 %", "l.csv"]);
}

#[test]
fn what_cannot_be_measured_is_no_finding_and_is_said() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(storey, "Квартира 1", &[("Жилая комната", 20.0), ("Кухня", 6.0), ("Лоджия", 4.0)]);
    model.room(storey, "Лестничная клетка", 10.0);
    model.room(storey, "Площадь этажа", 40.0);
    let layout = model.document("layout");
    assert_eq!(layout.rows("findings", &["rule", "value", "limit"]), ["apartment_area|26|28"]);
    assert_eq!(layout.rows("floors", &["floor_area", "saleable_area", "share"]), ["40|28|70"]);
    assert_mentions(&layout.0["gaps"].to_string(), &["нет окон с геометрией"]);
}
