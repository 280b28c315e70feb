//! How regional templates and exporters mark apartments and rooms.

use crate::support::{Id, Model, label};

/// Rooms with no quantities, each a name and text properties as `Set.Name=value`.
fn marked(rooms: &[(&str, &[&str])]) -> (Model, Vec<Id>) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let mut ids = Vec::new();
    for (name, properties) in rooms {
        let room = model.space(storey, name);
        for property in *properties {
            let (path, value) = property.split_once('=').unwrap();
            let (set, name) = path.split_once('.').unwrap();
            model.properties(room, set, &[(name, &label(value))]);
        }
        ids.push(room);
    }
    (model, ids)
}

const ROOMS: &str = "SELECT kind, unit_number FROM rooms ORDER BY element";

#[test]
fn adsk_types_are_narrowed_by_names_and_not_every_number_is_an_apartment() {
    let (flat, other) = ("Данные.ADSK_Номер квартиры=7", "Прочее.ADSK_Номер квартиры=Н1");
    let (model, _) = marked(&[
        ("Помещение", &[flat, "Данные.ADSK_Тип помещения=1"]),
        ("Кухня", &[flat, "Данные.ADSK_Тип помещения=2"]),
        ("Помещение", &[flat, "Данные.ADSK_Тип помещения=2"]),
        ("Терраса", &[flat, "Данные.ADSK_Тип помещения=4"]),
        ("Помещение", &[flat, "Данные.ADSK_Тип помещения=3"]),
        ("Торговый зал", &[other]),
        ("С/У", &[other]),
        ("Кладовая", &["Данные.ADSK_Номер квартиры=К1"]),
        ("Помещение", &["Данные.ADSK_Номер квартиры=МОП", "Данные.ADSK_Тип помещения=5"]),
    ]);
    let flat = ["living|7", "kitchen|7", "auxiliary|7", "terrace|7", "loggia|7"];
    let rest = ["commercial|Н1", "commercial|Н1", "storeroom|", "common|"];
    assert_eq!(model.query(ROOMS), [&flat[..], &rest].concat());
}

#[test]
fn moscow_groups_make_apartments_and_its_area_layers_are_no_rooms() {
    let group = [
        "RusSet_Identification.RUS_Group_Type=Квартира",
        "RusSet_Identification.RUS_Group_Number=3",
    ];
    let room = |name, area| [group[0], group[1], name, area];
    let (model, _) = marked(&[
        ("1", &room("RusSet_Common.RUS_Name=Спальня", "RusSet_Quantities.RUS_Area=12,5")),
        ("2", &room("RusSet_Common.RUS_Name=Кухня", "RusSet_Quantities.RUS_Area=8")),
        (
            "Жилая часть",
            &["RusSet_Identification.RUS_Zone=СПП в ГНС", "RusSet_Quantities.RUS_Area=30"],
        ),
        (
            "Жилая часть",
            &["RusSet_Identification.RUS_Zone=Общая площадь", "RusSet_Quantities.RUS_Area=25"],
        ),
    ]);
    let expected = [("apartments_1", 1.0), ("apartments_area", 20.5), ("building_area", 25.0)];
    model.document("tep").assert_numbers(&expected);
    model.document("rooms").assert_numbers(&[("rooms", 2.0)]);
}

#[test]
fn regional_names_types_and_codes_give_kinds() {
    let (model, _) = marked(&[
        (
            "1",
            &[
                "МОГЭ_Информация.Имя=Коридор",
                "МОГЭ_Информация.Тип помещения квартиры=Вспомогательное",
            ],
        ),
        ("2", &["МОГЭ_КСИ.КСИ Код класса#XNKC0001=BBA"]),
        ("3", &["RPset_SpaceCommon.RUS_SpaceUseCode=DAA010"]),
        ("4", &["Идентификация.Имя =Лифтовой холл"]),
        ("5", &["RusSet_Common.RUS_MSSK_SpaceAndZone_Code=ПЗ 31 13 01"]),
    ]);
    assert_eq!(
        model.query(ROOMS),
        ["auxiliary|", "kitchen|", "technical|", "common|", "technical|"]
    );
}

#[test]
fn usual_names_are_known_in_three_languages() {
    let names = [
        ("ЛК-2", "common"),
        ("ПУИ", "common"),
        ("ИТП", "technical"),
        ("МОП", "common"),
        ("Лестничная площадка", "common"),
        ("Комната охраны", "common"),
        ("Учебная комната", "unknown"),
        ("Ванная комната", "auxiliary"),
        ("Санузел офиса", "commercial"),
        ("Коридор кладовых", "common"),
        ("Bedroom 2", "living"),
        ("Badezimmer", "auxiliary"),
        ("Wohnküche", "kitchen"),
    ];
    let (model, _) = marked(&names.map(|(name, _)| (name, &[][..])));
    assert_eq!(model.query("SELECT kind FROM rooms ORDER BY element"), names.map(|(_, kind)| kind));
}

#[test]
fn a_kitchen_lounge_is_the_living_room_only_of_a_studio() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(storey, "Квартира 1", &[("Кухня-гостиная", 20.0), ("С/У", 4.0)]);
    model.unit(storey, "Квартира 2", &[("Кухня-гостиная", 20.0), ("Спальня", 11.0)]);
    let rows = model.document("tep").rows("apartments", &["studio", "living_area"]);
    assert_eq!(rows, ["true|20", "false|11"]);
}

#[test]
fn a_setting_finds_the_apartment_in_the_room_number() {
    let (model, _) =
        marked(&[("Спальня", &["P.RUS_SpaceNumber=12.1"]), ("Кухня", &["P.RUS_SpaceNumber=12.2"])]);
    let folder = model.saved();
    folder.write("p.toml", "[settings]\napartment_in_room_number = '^(\\d+)\\.'");
    assert_eq!(
        folder.query(&["model.ifc", "--project", "p.toml"], ROOMS),
        ["living|12", "kitchen|12"]
    );
}
