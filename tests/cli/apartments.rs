//! Apartments, commercial units and entrances in models that do not say where they are.

use crate::support::{Cell, Document, Folder, Model, assert_mentions, label};

const ONE_ROOM: &[&str] = &["Коридор", "Комната", "Кухня", "Санузел"];
const TWO_ROOMS: &[&str] = &["Холл", "Спальня", "Гостиная", "Кухня", "С/у"];
const STUDIO: &[&str] = &["Коридор", "Жилая комната", "Санузел"];
const SHOP: &[&str] = &["Коридор", "Торговый зал", "Офис", "Санузел"];

fn block(floors: &[&[&[&str]]]) -> (Model, Vec<Vec<Cell>>) {
    let (mut model, mut suites) = (Model::new(), Vec::new());
    for (names, number) in floors.iter().zip(1..) {
        let floor = model.floor(number);
        suites.extend(model.landing(floor, 0.0, "Коридор", names));
    }
    (model, suites)
}

fn mark(model: &mut Model, property: &str, suite: &[Cell], value: &str) {
    for cell in suite {
        model.properties(cell.room, "Данные", &[(property, &label(value))]);
    }
}

fn listed(tep: &Document) -> Vec<String> {
    tep.rows("apartments", &["number", "storey", "rooms", "source"])
}

fn gaps(document: &Document) -> String {
    document.0["gaps"].to_string()
}

#[test]
fn a_corridor_is_common_or_private_by_where_it_stands() {
    let (model, _) = block(&[&[SHOP, ONE_ROOM], &[TWO_ROOMS, ONE_ROOM], &[ONE_ROOM]]);
    let tep = model.document("tep");
    let expected = ["б/н 1|1|1|plan", "б/н 2|2|2|plan", "б/н 3|2|1|plan", "б/н 4|3|1|plan"];
    assert_eq!(listed(&tep), expected);
    // A hall has 9.8 × 1.8 m, a room 1.8 × 4.8 m, and a stairwell 2.8 × 3.8 m.
    tep.assert_numbers(&[
        ("apartments_area", 182.88),
        ("commercial_units", 1.0),
        ("commercial_area", 43.56),
        ("common_area", 120.84),
        ("entrances", 1.0),
    ]);
    for id in
        ["apartments", "apartments_3", "living_area", "commercial_area", "common_area", "entrances"]
    {
        assert_eq!(tep.field(id)["status"], "estimated", "{id}");
    }
    assert_mentions(&gaps(&tep), &["по плану", "confirm_apartments", "б/н"]);
}

#[test]
fn studios_with_no_kitchen_are_apartments_but_a_bedroom_wing_is_not() {
    let (studios, _) = block(&[&[STUDIO, STUDIO, ONE_ROOM]]);
    studios.document("tep").assert_numbers(&[("apartments", 3.0), ("apartments_studio", 2.0)]);

    let (mut model, suites) = block(&[&[ONE_ROOM, &["Холл", "Гостиная", "Кухня", "Коридор"]]]);
    let wing = model.suite(suites[1][0].floor, [14.0, 9.0], &["Коридор", "Спальня", "Ванная"]);
    model.door(suites[1][3], wing[0]);
    assert_eq!(listed(&model.document("tep")), ["б/н 1|1|2|plan", "б/н 2|1|1|plan"]);
}

#[test]
fn a_two_level_apartment_is_one_with_or_without_its_stair() {
    for has_stair in [true, false] {
        let (mut model, _) = block(&[&[ONE_ROOM, ONE_ROOM]]);
        let upper = model.floor(2);
        model.suite(upper, [0.0, 2.0], &["Холл", "Спальня", "Детская", "Ванная"]);
        if has_stair {
            model.block("IFCSTAIR", "Лестница", upper.storey, [7.0, 2.5, 0.0], [2.0, 1.0, 3.0]);
        }
        assert_eq!(listed(&model.document("tep")), ["б/н 1|1|3|plan", "б/н 2|1|1|plan"]);
    }
}

#[test]
fn abbreviations_are_read_and_an_unknown_name_does_not_hide_its_apartment() {
    let short: &[&str] = &["Корид.", "Гост.", "Кух.", "Сан. уз.", "Спал", "Лодж."];
    let odd: &[&str] = &["Entrée", "Зюйд", "Кухня", "Ван. к-та"];
    let (model, _) = block(&[&[short, odd, &["Прих.", "Зал", "Кухня", "Туалет"]]]);
    assert_eq!(
        listed(&model.document("tep")),
        ["б/н 1|1||plan", "б/н 2|1|2|plan", "б/н 3|1|1|plan"]
    );
    let kinds = model.document("rooms").rows("rooms", &["name", "kind"]).join(" ");
    let expected = [
        "Корид.|auxiliary",
        "Гост.|living",
        "Кух.|kitchen",
        "Лодж.|loggia",
        "Entrée|auxiliary",
        "Зюйд|unknown",
        "Ван. к-та|auxiliary",
        "Зал|living",
    ];
    assert_mentions(&kinds, &expected);
}

#[test]
fn offices_with_a_kitchen_have_no_apartments() {
    let rooms: [&[&str]; 3] = [
        &["Коридор", "Кабинет", "Кабинет", "Кабинет", "Кухня", "Санузел"],
        &["Холл", "Офис", "Комната отдыха", "Кухня", "Санузел"],
        &["Тамбур", "Open space", "Зал", "Кухня", "Санузел"],
    ];
    let tep = block(&[&rooms]).0.document("tep");
    assert_eq!((tep.number("apartments"), listed(&tep)), (None, vec![]));
}

#[test]
fn rooms_with_no_doors_and_no_marks_give_no_apartments_and_are_named() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for name in [ONE_ROOM, TWO_ROOMS].concat() {
        model.room(storey, name, 10.0);
    }
    let tep = model.document("tep");
    assert_eq!(tep.number("apartments"), None);
    assert_mentions(&gaps(&tep), &["Ни разметка, ни план", "«Гостиная»"]);
}

#[test]
fn each_section_has_its_entrance() {
    let mut model = Model::new();
    for floor in [1, 2].map(|number| model.floor(number)) {
        for x in [0.0, 20.0] {
            model.landing(floor, x, "Холл", &[ONE_ROOM, TWO_ROOMS]);
        }
    }
    let tep = model.document("tep");
    tep.assert_numbers(&[("apartments", 8.0), ("entrances", 2.0)]);
    assert_eq!(tep.rows("apartments", &["entrance"]), [["б/н 1"; 4], ["б/н 2"; 4]].concat());
}

#[test]
fn an_offices_own_property_is_found_among_others_that_also_split_the_rooms() {
    let (mut model, suites) = block(&[&[ONE_ROOM, TWO_ROOMS], &[ONE_ROOM, TWO_ROOMS]]);
    for (suite, at) in suites.iter().zip(0..) {
        // The first hall is left unmarked.
        mark(&mut model, "XX_Лот", &suite[usize::from(at == 0)..], &format!("Кв. {}", 11 + at));
        mark(&mut model, "Ярус", suite, &(at / 2).to_string());
        mark(&mut model, "Тип квартиры", suite, ["1К", "2К"][at % 2]);
    }
    let tep = model.document("tep");
    assert_eq!(
        listed(&tep),
        ["11|1|1|property", "12|1|2|property", "13|2|1|property", "14|2|2|property"]
    );
    assert_eq!(tep.rows("apartments", &["area"])[0], "43.56");
    assert_mentions(&gaps(&tep), &["XX_Лот"]);
}

#[test]
fn a_part_of_the_room_numbers_is_found_with_no_geometry() {
    type Numbering = fn(usize, usize) -> String;
    let numberings: [(Numbering, [&str; 2]); 4] = [
        (|flat, room| format!("{}.{room}", flat + 11), ["11", "12"]),
        (|flat, room| format!("{}10{room}", ["A", "B"][flat]), ["A", "B"]),
        (|flat, room| format!("1-1.{}-0{room}", flat + 11), ["11", "12"]),
        (|flat, room| format!("{}0{room}", flat + 11), ["11", "12"]),
    ];
    for (number, expected) in numberings {
        let mut model = Model::new();
        let storey = model.storey("Этаж 1", 0.0);
        for (flat, names) in [ONE_ROOM, TWO_ROOMS].iter().enumerate() {
            for (at, name) in names.iter().enumerate() {
                let room = model.room(storey, name, 10.0);
                model.properties(room, "Данные", &[("RUS_SpaceNumber", &label(&number(flat, at)))]);
            }
        }
        let [first, second] = expected;
        assert_eq!(
            listed(&model.document("tep")),
            [format!("{first}|1|1|number"), format!("{second}|1|2|number")]
        );
    }
}

#[test]
fn numbers_that_start_again_on_each_floor_are_different_apartments() {
    let (mut model, suites) = block(&[&[ONE_ROOM, STUDIO], &[TWO_ROOMS, STUDIO]]);
    for (at, suite) in suites.iter().enumerate() {
        mark(&mut model, "Номер квартиры", suite, ["1", "2"][at % 2]);
    }
    let tep = model.document("tep");
    assert_eq!(
        listed(&tep),
        ["1|1|1|property", "1|2|2|property", "2|1|1|property", "2|2|1|property"]
    );
    assert_eq!(tep.field("apartments")["status"], "estimated");
}

#[test]
fn an_upper_level_with_a_door_of_its_own_stays_with_its_number() {
    let (mut model, suites) = block(&[&[ONE_ROOM, ONE_ROOM], &[STUDIO, ONE_ROOM]]);
    for (suite, number) in suites.iter().zip(["1", "2", "1", "3"]) {
        mark(&mut model, "Номер квартиры", suite, number);
    }
    let tep = model.document("tep");
    assert_eq!(listed(&tep), ["1|1|2|property", "2|1|1|property", "3|2|1|property"]);
    assert_eq!(tep.field("apartments")["status"], "computed");
}

#[test]
fn marks_that_contradict_the_plan_or_each_other_are_gaps_that_name_the_rooms() {
    let (mut model, suites) = block(&[&[ONE_ROOM, ONE_ROOM, TWO_ROOMS]]);
    let rooms = |cells: &[Cell]| Vec::from_iter(cells.iter().map(|cell| cell.room));
    model.zone("Квартира 1", &[rooms(&suites[0]), rooms(&suites[1][2..3])].concat());
    model.zone("Квартира 3", &[rooms(&suites[2][..2]), rooms(&suites[2][3..])].concat());
    mark(&mut model, "Номер квартиры", &suites[2][..2], "3");
    mark(&mut model, "Номер квартиры", &suites[2][4..], "4");
    let tep = model.document("tep");
    for (words, cell) in [
        ("несколько кухонь", suites[0][2]),
        ("нет двери", suites[1][2]),
        ("Ни разметка", suites[2][2]),
        ("другую квартиру", suites[2][4]),
    ] {
        let mut all = tep.0["gaps"].as_array().unwrap().iter().map(ToString::to_string);
        let gap = all.find(|gap| gap.contains(words)).expect(words);
        assert_mentions(&gap, &[&Model::guid(cell.room), "«"]);
    }
}

fn confirmed() -> Folder {
    let folder = block(&[&[SHOP, ONE_ROOM], &[TWO_ROOMS, ONE_ROOM]]).0.saved();
    folder.write("p.toml", "[settings]\nconfirm_apartments = true");
    folder
}

#[test]
fn one_setting_confirms_everything_but_provisional_numbers_reach_no_exchange_file() {
    let (folder, inputs) = (confirmed(), ["model.ifc", "--project", "p.toml"]);
    let tep = folder.document("tep", &inputs);
    for id in ["apartments", "living_area", "commercial_units", "common_area", "entrances"] {
        assert_eq!(tep.field(id)["status"], "computed", "{id}");
    }
    assert_mentions(&folder.query(&inputs, "SELECT message FROM gis_faults").concat(), &["«б/н»"]);
    let unconfirmed = folder.query(&inputs[..1], "SELECT message FROM gis_faults");
    assert_mentions(&unconfirmed.concat(), &["confirm_apartments"]);
}

#[test]
fn the_table_that_init_writes_gives_the_same_apartments_as_the_users_word() {
    let folder = confirmed();
    let inferred = folder.document("tep", &["model.ifc"]);
    folder.succeed(&["init", "model.ifc", "--out", "init"]);
    let inputs = ["model.ifc", "--table", "apartments=init/apartments.xlsx"];
    let tep = folder.document("tep", &inputs);
    let columns = ["number", "entrance", "rooms", "total_area", "unit_id"];
    assert_eq!(tep.rows("apartments", &columns), inferred.rows("apartments", &columns));
    assert_eq!(tep.rows("apartments", &["source"]), ["supplied"; 3]);
    for id in ["apartments", "commercial_area", "common_area", "entrances"] {
        assert_eq!(
            (tep.number(id), &tep.field(id)["status"]),
            (inferred.number(id), &"computed".into())
        );
    }
    assert_mentions(&folder.query(&inputs, "SELECT message FROM gis_faults").concat(), &["«б/н»"]);
}

#[test]
fn the_users_table_numbers_an_apartment_and_moves_rooms() {
    let (model, suites) = block(&[&[TWO_ROOMS, ONE_ROOM, ONE_ROOM]]);
    let row = |cell: &Cell, flat: &str| format!("{};{flat}\n", Model::guid(cell.room));
    let numbered: String = suites[2].iter().map(|cell| row(cell, "7")).collect();
    let moved = row(&suites[0][1], "б/н 2") + &row(&suites[0][4], "");
    let folder = model.saved();
    folder.write("a.csv", format!("GlobalId;Квартира\n{numbered}{moved}0lost;9\n"));
    let tep = folder.document("tep", &["model.ifc", "--table", "apartments=a.csv"]);
    let rows = tep.rows("apartments", &["number", "rooms", "area", "source"]);
    assert_eq!(rows, ["7|1|43.56|supplied", "б/н 1|1|34.92|plan", "б/н 2|2|52.2|plan"]);
    assert_mentions(&gaps(&tep), &["Строка 8", "0lost"]);
}

#[test]
fn terraced_houses_are_a_dwelling_each_with_their_cellars() {
    let mut model = Model::new();
    let (cellar, ground) = (model.floor(0), model.floor(1));
    for x in [0.0, 10.0, 20.0] {
        let rooms = model.suite(ground, [x, 0.0], TWO_ROOMS);
        model.exit(rooms[0]);
        model.suite(cellar, [x, 0.0], &["Коридор", "Котельная"]);
    }
    assert_eq!(model.document("tep").rows("apartments", &["area"]), ["78.48"; 3]);
}

#[test]
fn inferred_apartments_are_outlined_on_the_plans_until_they_are_confirmed() {
    let folder = confirmed();
    let contours = |options: &[&str]| {
        folder.succeed(
            &[&["run", "model.ifc", "--documents", "rooms", "--formats", "html"], options].concat(),
        );
        folder.read("out/rooms.html").matches("class=\"contour\" color").count()
    };
    assert_eq!((contours(&[]), contours(&["--project", "p.toml"])), (4, 0));
}
