//! Premises from a survey, alone and beside a model.

use crate::support::{Folder, Model, assert_mentions};

const BY_ROOMS: &str = "\
Экспликация к поэтажному плану;;;;;;;;
Этаж;Номер помещения (квартиры);Номер комнаты по плану;Назначение;Общая площадь;в том числе;;Лоджии, балконы;Собственник помещения
;;;;;жилая;подсобная;;
1;2;3;4;5;6;7;8;9
1;1;1;Комната;18,4;18,4;;;Тестов Т. Т.
;;2;Кухня;9,1;;9,1;;
;;3;Лоджия;;;;3,0;
;Итого по квартире 1;;;27,5;18,4;9,1;3,0;
;;I;Лестничная клетка;14,0;;14,0;;
;Итого по этажу;;;41,5;;;;
2;2;1;Кухня-гостиная;20,0;20,0;;;
;;2;Спальня;12,0;12,0;;;
;;3;Коридор;5,0;;5,0;;
;Итого по квартире 2;;;38,0;32,0;5,0;;
Выполнил: Тестов Т. Т.;;;;;;;;
";
const FLAT: [&str; 6] = ["number", "storey", "rooms", "living_area", "area", "total_area"];

fn plan(flats: &[(&str, &str, f64)]) -> String {
    let flat = |(number, code, area): &(&str, &str, f64)| {
        format!(
            "<Flat><Assignation><AssignationCode>{code}</AssignationCode></Assignation><Area>{area}</Area>\
             <PositionInObject><Levels><Level Number='1' Type='01'><Position NumberOnPlan='{number}'/></Level>\
             </Levels></PositionInObject></Flat>"
        )
    };
    format!(
        "<TP Version='06'><Building><Package><NewApartHouse><NewBuilding><Floors Floors='3' UndergroundFloors='1'/>\
         <Area>500.5</Area></NewBuilding><Flats>{}</Flats></NewApartHouse></Package></Building></TP>",
        flats.iter().map(flat).collect::<String>()
    )
}

#[test]
fn a_list_of_rooms_gives_flats_checks_totals_and_names_no_owner() {
    let folder = Folder::new();
    folder.write("бти.csv", encoding_rs::WINDOWS_1251.encode(BY_ROOMS).0);
    folder.succeed(&["run", "--table", "premises=бти.csv", "--formats", "json"]);
    assert_eq!(
        folder.names("out"),
        ["commissioning.json", "passport.json", "rooms.json", "tep.json"]
    );
    let tep = folder.json("out/tep.json");
    assert_eq!(tep.rows("apartments", &FLAT), ["1|1|1|18.4|27.5|29", "2|2|2|32|37|37"]);
    assert_eq!([tep.number("common_area"), tep.number("commercial_area")], [Some(14.0), None]);
    let said = folder.read("out/tep.json");
    assert_mentions(
        &said,
        &["строка 14, столбец «Общая площадь»: итог 38,00, а строки дают 37,00"],
    );
    assert_eq!(said.matches(": итог ").count(), 1);
    assert!(
        folder.names("out").iter().all(|it| !folder.read(&format!("out/{it}")).contains("Тестов"))
    );

    folder.write("бти.csv", BY_ROOMS.replace("12,0;12,0", "12,o;12,0"));
    assert_mentions(
        &folder.refuse(&["run", "--table", "premises=бти.csv"]),
        &["бти.csv", "строка 12", "не число"],
    );
    folder.write("бти.csv", BY_ROOMS.replace("12,0;12,0", "1.E308;12,0"));
    assert_mentions(
        &folder.refuse(&["run", "--table", "premises=бти.csv"]),
        &["бти.csv", "строка 12", "больше площади любого здания"],
    );
    assert_mentions(&folder.refuse(&["run", "--table", "room_kinds=нет.csv"]), &["нет.csv"]);
}

#[test]
fn the_numbers_of_columns_are_no_room_once_a_column_is_moved_or_deleted() {
    let (folder, sql) =
        (Folder::new(), "SELECT number, rooms, area FROM apartments ORDER BY number");
    for numbers in ["1;2;3;4;6;7;8;9;10", "2;1;3;4;5;6;7;8;9", "1;2;3;4;5;6;7;8;"] {
        folder.write("list.csv", BY_ROOMS.replace("1;2;3;4;5;6;7;8;9", numbers));
        assert_eq!(folder.query(&["--table", "premises=list.csv"], sql), ["1|1|27.5", "2|2|37"]);
    }
    folder.write("list.csv", "Квартира;Этаж;Комнат;Площадь\n1;2;3;64\n");
    assert_eq!(folder.query(&["--table", "premises=list.csv"], sql), ["1|3|64"]);
}

#[test]
fn a_plan_leaves_living_areas_unknown_until_a_list_of_flats_gives_them() {
    let folder = Folder::new();
    folder.write(
        "план.xml",
        plan(&[
            ("1", "206002000000", 40.2),
            ("2", "206002000000", 55.0),
            ("1", "206001000000", 70.0),
        ]),
    );
    let tep = folder.document("tep", &["--table", "premises=план.xml"]);
    tep.assert_numbers(&[
        ("apartments", 2.0),
        ("apartments_area", 95.2),
        ("commercial_area", 70.0),
        ("storeys_above", 2.0),
        ("building_area", 500.5),
    ]);
    for unknown in ["living_area", "apartments_total_area", "apartments_1", "parking_spaces"] {
        assert_eq!(tep.number(unknown), None, "{unknown}");
    }
    folder.write(
        "кв.csv",
        "№ кв.;Кол-во комнат;Жилая площадь;Общая площадь\n1;1;19;40,2\n2;2;31,5;55\n",
    );
    let tep =
        folder.document("tep", &["--table", "premises=план.xml", "--table", "premises=кв.csv"]);
    assert_eq!(tep.rows("apartments", &FLAT), ["1|1|1|19|40.2|", "2|1|2|31.5|55|"]);
    tep.assert_numbers(&[("living_area", 50.5), ("apartments_1", 1.0)]);
}

#[test]
fn beside_a_model_the_survey_counts_at_commissioning_and_not_in_the_declaration() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for name in ["Квартира 1", "Квартира 2", "Квартира 3"] {
        model.unit(storey, name, &[("Спальня", 30.0), ("Кухня", 10.0)]);
    }
    let folder = model.saved();
    folder.write(
        "обмер.csv",
        "Квартира;Общая площадь;Кадастровый номер\n1;40,4;77:01:0004012:101\n2;42,1;77:01:0004012:102\n9;50;\n",
    );
    let inputs = ["model.ifc", "--table", "premises=обмер.csv"];
    let passport = folder.document("passport", &inputs);
    assert_eq!(
        passport.rows("apartments", &["number", "area", "cadastral_number"]),
        ["1|40.4|77:01:0004012:101", "2|42.1|77:01:0004012:102", "3|40|"]
    );
    assert_eq!(
        passport.rows("survey", &["number", "design_area", "surveyed_area", "flagged"]),
        ["1|40|40.4|false", "2|40|42.1|true", "3|40||false", "9||50|false"]
    );
    assert_eq!(passport.number("apartments_area"), Some(122.5));
    assert_mentions(
        &folder.read("out/passport.json"),
        &["По обмеру: обмер.csv", "площадь по модели: 3.", "не вошли: 9."],
    );
    folder.document("commissioning", &inputs).assert_items(&[("6.1.7.1", 122.5)]);
    folder.document("declaration", &inputs).assert_items(&[("9.3.1", 120.0)]);
}
