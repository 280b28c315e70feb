//! From the design to the keys: each fact has one source for all documents, and buyers are settled with.

use crate::support::{Document, Folder, Id, Model, assert_mentions, label};

/// Flats 1 to 4, two on a storey, of 40 and 60 m² less `shrunk`. Each has a loggia of 4 m².
fn house(shrunk: f64) -> Model {
    let mut model = Model::new();
    add_flats(&mut model, shrunk);
    model
}

fn add_flats(model: &mut Model, shrunk: f64) {
    for level in 0..2 {
        let storey = model.storey(&format!("Этаж {}", level + 1), 3.0 * f64::from(level));
        for (at, living) in [(1, 30.0), (2, 50.0)] {
            let rooms = [("Жилая комната", living - shrunk), ("Кухня", 10.0), ("Лоджия", 4.0)];
            let flat = model.unit(storey, &format!("Квартира {}", 2 * level + at), &rooms);
            model.properties(flat, "Дом", &[("RUS_EntranceNumber", &label("1"))]);
        }
    }
}

const SURVEY: &str =
    "Квартира;Этаж;Общая площадь;Лоджия\n1;1;40,5;4\n2;1;56;4\n3;2;40;10\n4;2;60;4\n";
const WITH_SURVEY: [&str; 3] = ["model.ifc", "--table", "premises=обмер.csv"];

fn settings(folder: &Folder, text: &str) {
    folder.write(
        "p.toml",
        format!("version = 1\n[settings]\nassessment_date = '01.06.2027'\n{text}"),
    );
}

fn run(folder: &Folder, documents: &str, inputs: &[&str]) -> String {
    let options = ["run", "--documents", documents, "--formats", "json", "--project", "p.toml"];
    folder.succeed(&[&options, inputs].concat())
}

fn gaps(document: &Document) -> String {
    document.0["gaps"].to_string()
}

#[test]
fn a_buyer_pays_for_the_difference_beyond_the_tolerance() {
    let folder = house(0.0).saved();
    folder.write("обмер.csv", SURVEY).write(
        "д.csv",
        "№ кв.;ФИО;Площадь по ДДУ, кв. м;Цена договора, руб.;Цена за м², руб.\n\
         кв. 1;Иванов;42;4 200 000;\n2;Петров;62;;150000\n3;Сидоров;;1000000;\n9;Чужой;30;1;\n",
    );
    let inputs = [&WITH_SURVEY[..], &["--table", "contracts=д.csv"]].concat();
    let columns = ["number", "contract_area", "surveyed_area", "difference", "amount", "flagged"];
    for (text, expected) in [
        ("", ["1|42|42.5|0.5|50000|false", "2|62|58|-4|-600000|true", "3|42|45|3|71428.57|true"]),
        (
            "contract_tolerance = 0.5",
            ["1|42|42.5|0.5|0|false", "2|62|58|-4|-600000|true", "3|42|45|3|71428.57|true"],
        ),
        (
            "contract_tolerance = 1\ncontract_tolerance_deducted = true",
            ["1|42|42.5|0.5|0|false", "2|62|58|-4|-450000|true", "3|42|45|3|47619.05|true"],
        ),
    ] {
        settings(&folder, text);
        run(&folder, "settlements", &inputs);
        let settlements = folder.json("out/settlements.json");
        assert_eq!(
            settlements.rows("premises", &columns),
            [&expected[..], &["4|62|62|0||false"]].concat()
        );
        assert_mentions(&gaps(&settlements), &["д.csv", "на -6,5 %"]);
    }
    let settlements = folder.json("out/settlements.json");
    settlements.assert_numbers(&[
        ("contracts", 3.0),
        ("surcharges", 47619.05),
        ("refunds", 450000.0),
    ]);
    let lines = settlements.rows("statements", &["number", "item", "value"]);
    assert!(lines.contains(&"2|Застройщик возвращает участнику, руб.|450000".to_owned()));
    assert!(lines.contains(&"2|Цена с учётом обмера, руб.|8850000".to_owned()));
}

#[test]
fn all_documents_take_the_design_from_the_design_model_and_the_fact_from_the_survey() {
    let folder = house(2.0).saved();
    folder.write("design.ifc", house(0.0).text()).write("обмер.csv", SURVEY);
    settings(&folder, "design_model = 'design.ifc'");
    run(&folder, "commissioning,passport,settlements", &WITH_SURVEY);
    let [commissioning, passport, settlements] = ["commissioning", "passport", "settlements"]
        .map(|id| folder.json(&format!("out/{id}.json")));
    let columns =
        ["design_area", "surveyed_area", "design_total_area", "surveyed_total_area", "flagged"];
    let compared =
        ["40|40.5|42|42.5|false", "60|56|62|58|true", "40|40|42|45|true", "60|60|62|62|false"];
    assert_eq!(commissioning.rows("survey", &columns), compared);
    assert_eq!(passport.rows("survey", &columns), compared);
    assert_eq!(
        settlements.rows("premises", &["contract_area", "surveyed_area"]),
        ["42|42.5", "62|58", "42|45", "62|62"]
    );
    commissioning.assert_items(&[("6.1.7", 207.5), ("6.1.7.1", 196.5)]);
    passport.assert_numbers(&[("apartments_total_area", 207.5), ("apartments_area", 196.5)]);
    let facts = commissioning.rows("comparison", &["item", "design", "actual"]);
    assert!(
        ["6.X.7|208|207.5", "6.X.7.1|200|196.5"].iter().all(|it| facts.contains(&it.to_string())),
        "{facts:?}"
    );
}

#[test]
fn the_papers_of_the_finished_house_agree_on_its_area_whichever_source_gives_it() {
    let folder = house(2.0).saved();
    folder.write("design.ifc", house(0.0).text()).write("обмер.csv", SURVEY);
    let (model, design) = (&WITH_SURVEY[..1], "design_model = 'design.ifc'");
    for (inputs, text, area) in [
        (&["design.ifc"][..], "", 200.0),
        (model, design, 192.0),
        (&WITH_SURVEY[..], design, 196.5),
        (model, "[tep]\napartments_area = 190", 190.0),
        (&WITH_SURVEY[..], "[actual]\napartments_area = 191", 191.0),
    ] {
        settings(&folder, text);
        run(&folder, "commissioning,passport", inputs);
        folder.json("out/commissioning.json").assert_items(&[("6.1.7.1", area)]);
        folder.json("out/passport.json").assert_numbers(&[("apartments_area", area)]);
    }
}

#[test]
fn new_numbers_are_matched_by_place_and_kept_from_the_portal_until_confirmed() {
    let folder = house(0.0).saved();
    folder.write(
        "обмер.csv",
        "Квартира;Этаж;Общая площадь;Лоджия\n3;1;40,5;4\n4;1;59;4\n5;2;40;4\n6;2;61;4\n",
    );
    let inputs = [&WITH_SURVEY[..], &["--project", "p.toml"]].concat();
    settings(&folder, "");
    let pairs = "SELECT design_number, number, area, is_unconfirmed FROM premise_areas ORDER BY design_number";
    assert_eq!(
        folder.query(&inputs, pairs),
        ["1|3|40.5|true", "2|4|59|true", "3|5|40|true", "4|6|61|true"]
    );
    let needs = "SELECT message FROM gis_needs";
    assert_mentions(&folder.query(&inputs, needs).concat(), &["подтверждение новых номеров"]);
    let passport = folder.document("passport", &inputs);
    assert_eq!(passport.field("apartments_area")["status"], "estimated");
    assert_mentions(&gaps(&passport), &["1 → 3; 2 → 4; 3 → 5; 4 → 6"]);
    settings(&folder, "confirm_survey_numbers = true");
    assert_eq!(folder.query(&inputs, needs), [""; 0]);

    // Flat 4 may never have been built.
    folder.write("обмер.csv", "Квартира;Этаж;Общая площадь\n1;1;40\n2;1;60\n3;2;101\n");
    assert_eq!(
        folder.query(&inputs, needs),
        ["обмер квартир, которые есть только в модели, элементов: 1"]
    );
}

#[test]
fn a_complex_has_a_survey_for_each_building_and_its_supplied_total_is_checked() {
    let mut model = Model::new();
    for name in ["Корпус 1", "Корпус 2"] {
        model.add_building(name);
        add_flats(&mut model, 0.0);
    }
    let folder = model.saved();
    let second = SURVEY.replace("40,5", "41");
    folder.write("обмер_корп.2.csv", &second).write("Корпус 1.csv", SURVEY);
    folder.write("д.csv", "Корпус;Квартира;Цена за м2\n2;1;1000\nКорпус 1;1;2000\n");
    let by_column = |name: &str, text: &str| {
        String::from_iter(text.lines().skip(1).map(|it| format!("{name};{it}\n")))
    };
    let whole = format!(
        "Корпус;Квартира;Этаж;Общая площадь;Лоджия\n{}{}",
        by_column("1", SURVEY),
        by_column("2", &second)
    );
    folder.write("все.csv", whole);
    settings(&folder, "[tep]\napartments = 9");
    let by_files = ["--table", "premises=обмер_корп.2.csv", "--table", "premises=Корпус 1.csv"];
    for surveys in [&by_files[..], &["--table", "premises=все.csv"]] {
        run(
            &folder,
            "settlements,declaration",
            &[&["model.ifc", "--table", "contracts=д.csv"], surveys].concat(),
        );
        for (building, first) in [("Корпус 1", "42.5|1000"), ("Корпус 2", "43|1000")] {
            let rows = folder
                .json(&format!("out/{building}/settlements.json"))
                .rows("premises", &["surveyed_area", "amount"]);
            assert_eq!(rows, [first, "58|", "45|", "62|"]);
        }
    }
    assert_mentions(
        &gaps(&folder.json("out/declaration.json")),
        &["Задано «9», а по зданиям выходит «8»"],
    );
}

#[test]
fn namesake_buildings_at_the_origin_stay_two() {
    let building = |shift: f64, prefix: &str| {
        let mut model = Model::new();
        let floor = model.floor(1);
        let cells = model.suite(floor, [shift, 0.0], &["Прихожая", "Кухня", "Комната", "Спальня"]);
        model.zone("Квартира 1", &Vec::from_iter(cells.iter().map(|it| it.room)));
        model.text().replace("0guid", prefix)
    };
    let folder = Folder::new();
    folder
        .write("а.ifc", building(0.0, "0guid"))
        .write("б.ifc", building(0.7, "1guid"))
        .write("копия.ifc", building(0.0, "2guid"));
    let flats = "SELECT b.name, a.number FROM apartments AS a JOIN buildings AS b ON b.building = a.building ORDER BY b.name";
    assert_eq!(folder.query(&["а.ifc", "б.ifc"], flats), ["Дом (а)|1", "Дом (б)|1"]);
    assert_mentions(
        &folder.query(&["а.ifc", "б.ifc"], "SELECT message FROM model_gaps").concat(),
        &["учтены отдельно"],
    );
    assert_eq!(folder.query(&["а.ifc", "копия.ifc"], flats), ["Дом|1"]);
}

#[test]
fn offices_are_found_by_their_rooms_numbers_and_a_note_names_what_is_absent() {
    let mut model = house(0.0);
    let storey = model.storey("Подвал", -3.0);
    for (number, area) in [("Н1.1", 20.0), ("Н1.2", 5.0), ("Н2.1", 30.0)] {
        let room =
            model.add(format!("IFCSPACE(@,'{number}',$,$,$,$,'Офисное помещение',.ELEMENT.,$,$)"));
        model.aggregate(storey, &[room]);
        model.quantities(room, "Qto_SpaceBaseQuantities", &[("AREA", "NetFloorArea", area)]);
    }
    let folder = model.saved();
    folder.write("p.toml", "version = 1\n[address]\nfull = 'г. Примерск, ул. Новая, д. 7'");
    let declaration = folder.document("declaration", &["model.ifc", "--project", "p.toml"]);
    assert_eq!(
        declaration.rows("non_residential", &["number", "area", "part_area"]),
        ["Н1|25|20", "||5", "Н2|30|30"]
    );
    assert!(!declaration.numbered("9.3.2")[0]["note"].to_string().contains("Таких помещений"));
    assert_eq!(declaration.numbered("9.2.17")[0]["value"], "г. Примерск, ул. Новая, д. 7");
}

fn with_lift(life: &[(&str, &str)]) -> (Folder, Id) {
    let mut model = house(0.0);
    let lift = model.add("IFCTRANSPORTELEMENT(@,'Лифт пассажирский',$,$,$,$,$,.ELEVATOR.)");
    model.contain(model.building, &[lift]);
    let known = [
        ("RUS_PutIntoOperationDate", "IFCLABEL('10.03.2015')"),
        ("RUS_RepairDate", "IFCLABEL('01.02.2027')"),
    ];
    model.properties(lift, "Паспорт", &[&known, life].concat());
    if !life.is_empty() {
        let residual = [
            ("ServiceLifeType", "IFCLABEL('Остаточный')"),
            ("ServiceLifeDuration", "IFCDURATION('P2Y')"),
        ];
        model.properties(lift, "Pset_ServiceLife", &residual);
    }
    let folder = model.saved();
    settings(&folder, "");
    (folder, lift)
}

#[test]
fn a_lift_is_replaced_in_one_year_in_every_document_whichever_source_gives_its_life() {
    let stated = [("ExpectedServiceLife", "IFCLABEL('25 лет')")];
    for (life, table, year) in [
        (&stated[..], "service_lives=имя;срок службы\n", "2029"),
        (&[], "service_lives=наименование;срок службы\nЛифт*;20\n", "2035"),
        (
            &[],
            "equipment=Наименование;Заводской номер;Дата ввода;Срок службы\nЛифт;77;01.09.2020;25 лет\n",
            "2045",
        ),
    ] {
        let ((folder, _), (name, rows)) = (with_lift(life), table.split_once('=').unwrap());
        folder.write("t.csv", rows.replace("имя", "наименование"));
        let inputs = ["model.ifc", "--table", &format!("{name}=t.csv"), "--project", "p.toml"];
        run(&folder, "passport,assets,service-life,repairs", &inputs[..3]);
        let json = |id: &str| folder.json(&format!("out/{id}.json"));
        assert_eq!(json("passport").rows("lifts", &["last_year"]), [year]);
        assert_eq!(json("service-life").rows("calendar", &["calendar_year"])[0], year);
        let replaced = |it: &String| it.ends_with(&format!("{year}|Замена"));
        assert!(json("assets").rows("maintenance", &["date", "activity"]).iter().any(replaced));
        assert!(
            json("repairs").rows("plan", &["system", "year"]).contains(&format!("lifts|{year}"))
        );
        assert_eq!(
            folder.query(&inputs, "SELECT last_year FROM printed_passport_gis_lifts"),
            [year]
        );
        let installed = folder.query(
            &inputs,
            "SELECT LEFT(installation_date, 4) AS year FROM printed_assets_cobie_component",
        );
        assert_eq!(installed, json("passport").rows("lifts", &["commissioning_year"]));
    }
}

#[test]
fn an_overdue_repair_stays_until_it_is_marked_done_and_words_give_dates() {
    let (folder, lift) = with_lift(&[]);
    let plan = |last: &str, often: &str| {
        let row = format!("{};{last};{often}", Model::guid(lift));
        folder.write("t.csv", format!("GlobalId;Последний ремонт;Периодичность ТО\n{row}\n"));
        run(&folder, "assets", &["model.ifc", "--table", "equipment=t.csv"]);
        folder.json("out/assets.json").rows("maintenance", &["date", "activity", "overdue"])
    };
    assert_eq!(
        plan("01.02.2020", "1 раз в квартал"),
        ["01.02.2027|Ремонт|true", "10.06.2027|Обслуживание|false"]
    );
    assert_eq!(plan("03.02.2027", "2 раза в год"), ["10.09.2027|Обслуживание|false"]);
}

#[test]
fn an_operator_with_no_model_gets_the_papers_and_is_never_sent_to_one() {
    let folder = Folder::new();
    folder.write("обмер.csv", "Подъезд;Этаж;Номер помещения;Вид помещения;Общая площадь\n1;1;1;Квартира;40\n1;2;2;Квартира;60\n1;1;I;МОП;12\n");
    folder.write("о.csv", "Наименование;Зав. №;Подъезд;Год ввода;Срок службы\nЛифт грузовой;Л-1;1;2001;25\nСчётчик тепла;С-1;;2020;12\n");
    folder.write("р.csv", "Система;Объём;Год последнего ремонта;Износ, %;Межремонтный срок;Цена\nКровля;500;2010;60;20;4000\nЛифты;;;;;3000000\nХВС;100;;;30;2000\n");
    settings(&folder, "[house]\ncommissioning_year = 2000");
    let inputs = [
        "--table",
        "premises=обмер.csv",
        "--table",
        "equipment=о.csv",
        "--table",
        "capital_repairs=р.csv",
    ];
    let ids = ["passport", "assets", "repairs", "common-property", "tep"];
    run(&folder, &ids.join(","), &inputs);
    let documents = ids.map(|id| folder.json(&format!("out/{id}.json")));
    for gap in documents.iter().flat_map(|it| it.0["gaps"].as_array().unwrap()) {
        let hint = gap["hint"].to_string();
        assert!(!["модел", "RUS_", "Ifc", "Выгрузите"].iter().any(|it| hint.contains(it)), "{gap}");
    }
    let [passport, _, repairs, property, _] = documents;
    passport.assert_numbers(&[("lifts", 1.0), ("lifts_cargo", 1.0)]);
    assert_eq!(passport.rows("lifts", &["entrance", "serial_number", "last_year"]), ["1|Л-1|2026"]);
    assert_eq!(passport.rows("meters", &["serial_number"]), ["С-1"]);
    assert_eq!(
        repairs.rows("plan", &["system", "quantity", "wear", "year", "cost", "overdue"]),
        [
            "roof|500|60|2030|2000000|false",
            "facade|||||",
            "foundation|||||",
            "lifts|1|100|2026|3000000|true",
            "cold_water|100|90|2030|200000|false"
        ]
    );
    assert_eq!(
        repairs.rows("years", &["year", "cost"]),
        ["2026|3000000", "2030|2200000", "не определён|"]
    );
    assert_eq!(repairs.number("cost"), None);
    assert_eq!(property.rows("rooms", &["area"]), ["12"]);
    assert_eq!(
        property.rows("equipment", &["name", "quantity"]),
        ["Лифт грузовой|1", "Счётчик тепла|1"]
    );
}

#[test]
fn an_amendment_lists_the_filings_items_old_and_new() {
    let version = |shrunk, store: f64, has_hall| {
        let mut model = house(shrunk);
        let storey = model.storey("Подвал", -3.0);
        model.room(storey, "Внеквартирная кладовая", store);
        if has_hall {
            model.room(storey, "Лестничная клетка", 9.0);
        }
        model.text()
    };
    let folder = Folder::new();
    folder.write("old.ifc", version(0.0, 5.0, true)).write("new.ifc", version(1.0, 6.0, false));
    folder.succeed(&["diff", "--old", "old.ifc", "--new", "new.ifc", "--formats", "json"]);
    let rows =
        folder.json("out/diff.json").rows("filings", &["document", "item", "old_text", "new_text"]);
    for expected in [
        "declaration|9.3.1|208,00|204,00",
        "declaration|15.2|42,00|41,00",
        "declaration|15.3|5,00|6,00",
        "declaration|16.1|этаж -1, 9,00 м²|",
        "permit|7.1.7|200,00|196,00",
    ] {
        assert!(rows.contains(&expected.to_owned()), "{expected} in {rows:?}");
    }
    folder.succeed(&["diff", "--old", "new.ifc", "--new", "new.ifc", "--formats", "json"]);
    assert_eq!(folder.json("out/diff.json").rows("filings", &["item"]), [""; 0]);
}

#[test]
fn the_samples_survey_contracts_and_equipment_give_the_papers_of_the_hand_over() {
    let (folder, samples) = (Folder::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/samples"));
    let tables = ["premises", "contracts", "equipment", "capital_repairs"]
        .map(|it| format!("--table={it}={samples}/handover/{it}.csv"));
    let house = format!("{samples}/house");
    folder.write("p.toml", std::fs::read(format!("{house}/project.toml")).unwrap());
    run(&folder, "settlements,repairs", &[&house, &tables[0], &tables[1], &tables[2], &tables[3]]);
    let settlements = folder.json("out/settlements.json");
    settlements.assert_numbers(&[("contracts", 52.0), ("flagged", 1.0)]);
    // 20.4 m² for 21.82, at 150,000 a metre.
    assert_eq!(settlements.rows("premises", &["number", "amount"])[6], "7|-213000");
    let repairs = folder.json("out/repairs.json");
    assert_eq!(repairs.number("cost"), Some(repairs.total("years", "cost")));
}
