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
        [
            "commissioning.json",
            "common-property.json",
            "passport.json",
            "repairs.json",
            "rooms.json",
            "tep.json"
        ]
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

fn extract(number: u32, house: u32, area: u32, address: &str, info: &str) -> String {
    format!(
        "<extract_base_params_room><room_record><record_info>{info}</record_info>\
         <object><common_data><cad_number>50:01:0000001:{number}</cad_number></common_data></object>\
         <cad_links><parent_cad_number><cad_number>50:01:0000001:{house}</cad_number></parent_cad_number></cad_links>\
         <params><area>{area}</area><purpose><value>Жилое</value></purpose></params>\
         <address_room><address><readable_address>ул. Лесная, д. 3{address}</readable_address></address></address_room>\
         </room_record></extract_base_params_room>"
    )
}

#[test]
fn extracts_add_up_but_for_a_cancelled_one_and_those_of_another_house() {
    let folder = Folder::new();
    folder.write("a.xml", extract(1, 9, 44, " кв. №1", ""));
    folder.write("b.xml", extract(2, 9, 41, ", кв. 1", "<cancel_date>2020-01-01</cancel_date>"));
    folder.write("c.xml", extract(3, 9, 52, ", помещ. 2", ""));
    folder.write("d.xml", extract(4, 8, 30, ", кв. 3", ""));
    let given =
        |names: &[&'static str]| Vec::from_iter(names.iter().flat_map(|it| ["--table", it]));
    let tep = folder.document(
        "tep",
        &given(&["premises=b.xml", "premises=a.xml", "premises=c.xml", "premises=a.xml"]),
    );
    assert_eq!(tep.rows("apartments", &["number", "area"]), ["1|44", "2|52"]);
    assert_mentions(&folder.read("out/tep.json"), &["50:01:0000001:2 снято с кадастрового учёта"]);
    let message =
        folder.refuse(&[vec!["run"], given(&["premises=a.xml", "premises=d.xml"])].concat());
    assert_mentions(&message, &["d.xml", "разных домах"]);
}

#[test]
fn storeys_and_flats_that_share_a_number_stay_apart_and_summer_columns_take_their_factors() {
    let folder = Folder::new();
    folder.write(
        "list.csv",
        "Этаж;Квартира;Назначение;Площадь;Лоджия;Балкон\n-1;К1;Кладовая;4;;\n1;1;Квартира;40;4;10\n2;1;Квартира;50;;\nЧердак;Т1;Венткамера;9;;\n",
    );
    let inputs = ["--table", "premises=list.csv"];
    let tep = folder.document("tep", &inputs);
    assert_eq!(tep.rows("apartments", &["storey", "area", "total_area"]), ["1|40|45", "2|50|50"]);
    tep.assert_numbers(&[("storeys_below", 1.0), ("apartments_gross_area", 104.0)]);
    assert_eq!(folder.query(&inputs, "SELECT number FROM storeys"), ["'-1", "1", "2", "Чердак"]);
}

#[test]
fn a_total_over_a_part_of_the_flats_is_missing() {
    let folder = Folder::new();
    folder.write(
        "list.csv",
        "Квартира;Общая площадь;Жилая площадь\n1;73;40\n2;50;\n3;нет доступа;\n",
    );
    let tep = folder.document("tep", &["--table", "premises=list.csv"]);
    assert_eq!([tep.number("apartments_area"), tep.number("living_area")], [None, None]);
    assert_eq!(tep.field("living_area")["status"], "missing");
    assert_mentions(
        &folder.read("out/tep.json"),
        &["только по части (40,00)", "только по части (123,00)"],
    );
    tep.assert_numbers(&[("apartments", 3.0)]);
}

#[test]
fn what_the_user_says_of_rows_and_columns_is_read_from_beside_the_sheet() {
    let (folder, sql) = (Folder::new(), "SELECT number, area FROM apartments ORDER BY number");
    let released = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/reading-1/list.csv");
    let [sheet, choices] =
        ["", ".reading.toml"].map(|it| std::fs::read_to_string(format!("{released}{it}")).unwrap());
    let inputs = ["--table", "premises=list.csv"];
    folder.write("list.csv", &sheet);
    assert_eq!(folder.query(&inputs, sql), ["1|30", "2|45", "2|20"]);
    // A title shifts every row, and the choices still find theirs.
    folder
        .write("list.csv", format!("Экспликация\n{sheet}"))
        .write("list.csv.reading.toml", &choices);
    assert_eq!(folder.query(&inputs, sql), ["1|31", "2|67"]);
    folder.write("list.csv", sheet.replace(";21", ";22"));
    let remarks = folder.query(&inputs, "SELECT message FROM problems").join("\n");
    assert_mentions(&remarks, &["строка 4: ваша правка не применена"]);
    folder.write("list.csv.reading.toml", choices.replace("version = 1", "version = 2"));
    assert_mentions(
        &folder.refuse(&["run", inputs[0], inputs[1]]),
        &["list.csv.reading.toml", "более новой"],
    );
}
