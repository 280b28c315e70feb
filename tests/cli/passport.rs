//! The passport of a house and its ГИС ЖКХ files.

use calamine::{Data, Reader, Xlsx, open_workbook};

use crate::support::{Folder, Model, assert_mentions, flat, label};

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house");
const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house/project.toml");
const RUN: [&str; 6] = ["run", "model.ifc", "--documents", "passport", "--project", "project.toml"];

/// All that ГИС ЖКХ requires of a house without lifts.
const SUPPLIED: &str = r#"
    address = { full = "Примерск, дом 1" }
    tep = { building_area = 50 }
    [house]
    fias_guid = "00000000-0000-4000-8000-000000000001"
    commissioning_year = 2026
    heritage = false
    [gis]
    oktmo = "00000000"
    state = "Исправный"
    state_code = "2"
    state_guid = "00000000-0000-4000-8000-000000000002"
    time_zone = "Москва"
    time_zone_code = "3"
    time_zone_guid = "00000000-0000-4000-8000-000000000003"
"#;

fn add_flat(model: &mut Model, properties: &[(&str, &str)]) {
    let storey = model.storey("Этаж 1", 0.0);
    let rooms = [("Жилая комната", 30.0), ("Кухня", 20.0), ("Лоджия", 4.0), ("Балкон", 3.0)];
    let flat = model.unit(storey, "Квартира 1", &rooms);
    model.properties(flat, "RPset_ZoneCommon", &[("RUS_EntranceNumber", &label("1"))]);
    if !properties.is_empty() {
        model.properties(flat, "Прочее", properties);
    }
}

fn house(properties: &[(&str, &str)], project: &str) -> Folder {
    let mut model = Model::new();
    add_flat(&mut model, properties);
    let folder = model.saved();
    folder.write("project.toml", project);
    folder
}

#[test]
fn the_sample_has_no_gaps_and_its_totals_equal_their_rows() {
    let folder = Folder::new();
    let options = ["--documents", "passport", "--formats", "json,gis-xml,gis-xlsx", "--strict"];
    folder.succeed(&[&["run", HOUSE, "--project", PROJECT][..], &options].concat());
    let passport = folder.json("out/passport.json");
    for (fields, table, column) in [
        (&["apartments_area"][..], "apartments", "area"),
        (&["living_area"], "apartments", "living_area"),
        (&["apartments_total_area"], "apartments", "total_area"),
        (&["apartments_gross_area"], "apartment_rooms", "area"),
        (&["apartments"], "entrances", "apartments"),
        (&["commercial_area"], "commercial_rooms", "area"),
        (&["commercial_area", "storerooms_area", "parking_area"], "non_residential", "area"),
        (&["common_area"], "common_rooms", "area"),
    ] {
        let cells = passport.rows(table, &[column]);
        let sum: f64 = cells.iter().map(|cell| cell.parse::<f64>().unwrap()).sum();
        let total: f64 = fields.iter().map(|field| passport.number(field).unwrap()).sum();
        assert!((sum - total).abs() < 1e-6, "{table}.{column}: {sum} against {total}");
    }
    assert_eq!(
        passport.rows("lifts", &["entrance", "kind_title", "capacity", "service_life"]),
        ["1|Грузопассажирский|630|25", "2|Пассажирский|400|25"]
    );
    for (field, value) in
        [("foundation_type", "плитный"), ("outer_walls", "Газобетон D500"), ("windows", "ПВХ")]
    {
        assert_eq!(passport.field(field)["value"], value);
    }
}

#[test]
fn the_request_has_the_housing_codes_areas_and_is_the_same_in_every_run() {
    let [first, second] = [(); 2].map(|()| {
        let folder = house(&[], SUPPLIED);
        folder.succeed(&RUN);
        folder.read("out/passport.gis.xml")
    });
    assert_mentions(&first, &["<TotalArea>50.00<", "<GrossArea>30.00<"]);
    assert_eq!(first, second);
}

#[test]
fn gis_files_are_not_written_without_a_required_field_or_cell() {
    let folder = flat().saved();
    folder.write("project.toml", SUPPLIED.replace("heritage = false", ""));
    assert_mentions(&folder.succeed(&RUN), &["house.heritage", "подъезды квартир"]);
    assert_eq!(
        folder.names("out"),
        ["index.html", "passport.pdf", "passport.xlsx", "passport.xml"]
    );
}

#[test]
fn gis_files_that_would_leave_premises_out_are_refused_with_their_list() {
    let folder = house(&[], SUPPLIED);
    folder.write("обмер.csv", "Квартира;Площадь\n1;50\n14;38\n2;41\n");
    let said = folder.succeed(&[&RUN[..], &["--table", "premises=обмер.csv"]].concat());
    assert_mentions(&said, &["не попадут помещения (2): 2; 14"]);
    assert!(folder.names("out").iter().all(|it| !it.contains("gis")));

    folder.write("обмер.csv", "Подъезд;Номер помещения;Вид;Площадь\n1;1;Квартира;50\n1;601;;38\n");
    let said = folder.succeed(&[&["run", "--table", "premises=обмер.csv"], &RUN[2..]].concat());
    assert_mentions(&said, &["не попадут помещения (1): 601"]);
    assert!(folder.names("out").iter().all(|it| !it.contains("gis")));
}

#[test]
fn a_value_that_the_schema_refuses_keeps_the_request_unwritten() {
    let folder = house(&[], &SUPPLIED.replace("\"00000000\"", "\"123\""));
    assert_mentions(&folder.succeed(&RUN), &["ОКТМО из 8 или 11 цифр"]);
    assert!(!folder.path("out/passport.gis.xml").exists());
}

#[test]
fn a_misshapen_cadastral_number_is_left_out_and_listed() {
    let folder = house(&[("RUS_ZoneID", &label("77:01"))], "");
    let passport = folder.document("passport", &["model.ifc"]);
    assert_eq!(passport.rows("apartments", &["number", "cadastral_number"]), ["1|"]);
    assert_mentions(&passport.0["gaps"].to_string(), &["Кадастровый номер не принят"]);
}

#[test]
fn a_users_text_stays_text() {
    let name = "ООО «СЗ \"Пример\" & партнёры»";
    let project = SUPPLIED.replace("Примерск, дом 1", "=07-2026");
    let folder = house(&[("RUS_ZoneNumber", &label(name))], &project);
    folder.succeed(&RUN);
    let escaped = "<PremisesNum>ООО «СЗ &quot;Пример&quot; &amp; партнёры»<";
    assert_mentions(&folder.read("out/passport.gis.xml"), &[escaped]);
    let mut workbook: Xlsx<_> = open_workbook(folder.path("out/passport.gis.xlsx")).unwrap();
    let sheet = workbook.worksheet_range("Жилые помещения").unwrap();
    assert_eq!(sheet[1][..2], ["=07-2026", name].map(|text| Data::String(text.to_owned())));
}

#[test]
fn each_building_has_its_own_passport_and_request() {
    let mut model = Model::new();
    add_flat(&mut model, &[]);
    model.add_building("Второй");
    add_flat(&mut model, &[("RUS_ZoneNumber", &label("77"))]);
    let folder = model.saved();
    let areas = "[buildings]\n'Дом'.tep.building_area = 60\n'Второй'.tep.building_area = 70";
    folder.write("project.toml", format!("{SUPPLIED}{areas}"));
    folder.succeed(&RUN);
    assert_eq!(folder.names("out"), ["index.html", "Второй", "Дом"]);
    for (building, area, number) in [("Дом", 60, 1), ("Второй", 70, 77)] {
        let request = folder.read(&format!("out/{building}/passport.gis.xml"));
        let parts = [format!("<TotalSquare>{area}.00<"), format!("<PremisesNum>{number}<")];
        assert_mentions(&request, &[&parts[0], &parts[1]]);
        assert_eq!(request.matches("<PremisesNum>").count(), 1);
    }
}

#[test]
fn a_screed_modelled_as_a_slab_is_not_the_material_of_floors() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for (material, volume) in [("Стяжка М200", 9.0), ("Бетон B25", 2.0)] {
        let slab = model.add("IFCSLAB(@,'Плита',$,$,$,$,$,.FLOOR.)");
        model.contain(storey, &[slab]);
        model.quantities(slab, "Qto_SlabBaseQuantities", &[("VOLUME", "NetVolume", volume)]);
        let material = model.add(format!("IFCMATERIAL('{material}',$,$)"));
        model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({slab}),{material})"));
    }
    assert_eq!(model.document("passport").field("floors")["value"], "Бетон B25");
}

#[test]
fn the_passport_and_the_declaration_name_one_kind_of_outer_wall() {
    let mut model = crate::support::flat();
    let (basement, upper) = (model.storey("Подвал", -3.0), model.storey("Этаж 2", 3.0));
    // Concrete is the greatest single material, and with the basement the greatest family too.
    let walls = [
        (basement, "Бетон B25", 50.0),
        (upper, "Бетон B25", 10.0),
        (upper, "Кирпич", 8.0),
        (upper, "Газобетон D500", 7.0),
    ];
    for ((storey, material, volume), y) in walls.into_iter().zip([0.0, 1.0, 2.0, 3.0]) {
        let wall = model.block("IFCWALL", "Стена", storey, [0.0, y, 0.0], [volume, 0.4, 2.5]);
        model.properties(wall, "Pset_WallCommon", &[("IsExternal", "IFCBOOLEAN(.T.)")]);
        let material = model.add(format!("IFCMATERIAL('{material}',$,$)"));
        model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({wall}),{material})"));
    }
    assert_eq!(model.document("passport").field("outer_walls")["value"], "Кирпич");
    let declared = model.document("declaration").numbered("9.2.22")[0]["value"].to_string();
    assert!(declared.contains("мелкоштучных каменных"), "{declared}");
}

#[test]
fn an_import_that_disagrees_with_its_totals_is_not_written() {
    for (figures, reason) in [
        ("building_area = 50, apartments = 12", "Количество квартир — 12"),
        ("building_area = 50, living_area = 31", "выходит 30,00"),
        ("building_area = 40", "не меньше площади его квартир"),
    ] {
        let folder = house(&[], SUPPLIED);
        folder.succeed(&RUN);
        let written = || folder.names("out").iter().filter(|it| it.contains(".gis.")).count();
        assert_eq!(written(), 2);
        folder.write("project.toml", SUPPLIED.replace("building_area = 50", figures));
        assert_mentions(&folder.succeed(&RUN), &["Не записан", reason]);
        assert_eq!(written(), 0);
    }
}

#[test]
fn an_estimate_does_not_enter_an_import() {
    let mut model = Model::new();
    let floor = model.floor(1);
    let hall = model.suite(floor, [0.0, 0.0], &["Прихожая", "Кухня", "Спальня"])[0];
    model.exit(hall);
    let folder = model.saved();
    folder.write("project.toml", SUPPLIED.replace("building_area = 50", ""));
    assert_mentions(&folder.succeed(&RUN), &["Площадь здания — точное значение вместо оценки"]);
}

#[test]
fn the_order_of_the_files_changes_no_transport_guid() {
    let folder = house(&[], SUPPLIED);
    let other = regex::Regex::new(r"(=IFCBUILDING\(')[^']{6}").unwrap();
    let empty = Model::new().saved().read("model.ifc");
    folder.write("other.ifc", &*other.replace(&empty, "${1}3other"));
    let [first, second] = [["model.ifc", "other.ifc"], ["other.ifc", "model.ifc"]].map(|files| {
        folder.succeed(&[&["run"], &files[..], &RUN[2..]].concat());
        folder.read("out/passport.gis.xml")
    });
    assert_eq!(first, second);
}
