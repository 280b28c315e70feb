//! The register of assets and the fire-safety report.

use crate::support::{Model, assert_mentions, label};

const YES: &str = "IFCBOOLEAN(.T.)";

#[test]
fn the_register_dates_the_warranty_and_plans_what_is_ahead_or_overdue() {
    let mut model = Model::new();
    let pump = model.add("IFCPUMP(@,'Насос',$,$,$,$,$,$)");
    let facts = [
        ("SerialNumber", &*label("007")),
        ("WarrantyPeriod", "IFCDURATION('P18M')"),
        ("ExpectedServiceLife", &*label("10 лет")),
        ("RUS_PutIntoOperationDate", "IFCDATE('2020-01-31')"),
        ("RUS_RepairDate", &*label("01.03.2022")),
        ("RUS_OverhaulDate", &*label("01.03.2026")),
        ("RUS_ServiceSchedule", &*label("6 мес.")),
    ];
    model.properties(pump, "RPset_ServiceLife", &facts);
    let fan = model.add("IFCFAN(@,'Вентилятор',$,$,$,$,$,$)");
    let facts = [("WarrantyPeriod", &*label("24")), ("WarrantyStartDate", &*label("01.01.2025"))];
    model.properties(fan, "Pset_Warranty", &facts);
    model.add("IFCPIPESEGMENT(@,'Труба',$,$,$,$,$,$)");
    let folder = model.saved();
    folder.write("p.toml", "version = 1\n[settings]\nassessment_date = '01.02.2025'");

    let assets = folder.document("assets", &["model.ifc", "--project", "p.toml"]);
    assert_eq!(
        assets.rows("register", &["name", "serial_number", "warranty_end", "repair_date"]),
        ["Вентилятор|||", "Насос|007|31.07.2021|01.03.2022"]
    );
    assert_eq!(
        assets.rows("maintenance", &["date", "activity"]),
        [
            "01.03.2022|Ремонт",
            "31.07.2025|Обслуживание",
            "01.03.2026|Капитальный ремонт",
            "31.01.2030|Замена"
        ]
    );
    assert_mentions(&assets.0["gaps"].to_string(), &["Окончание гарантии неизвестно"]);
}

#[test]
fn fire_reads_zones_numbers_and_regional_names_and_says_what_is_missing() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let [hall, shop, _] = [("Вестибюль", 20.0), ("Магазин", 50.0), ("Тамбур", 4.0)]
        .map(|(name, area)| model.room(storey, name, area));
    model.zone("Пожарный отсек 1", &[hall]);
    model.properties(shop, "МОГЭ_Пожарные параметры", &[("Номер пожарного отсека", "IFCREAL(2.)")]);
    let facts = [
        ("Степень огнестойкости", &*label("II")),
        ("Количество пожарных отсеков", "IFCINTEGER(3)"),
    ];
    model.properties(model.building, "Пожарные параметры", &facts);
    let (rated, bare) = (model.wall("Брандмауэр"), model.wall("Пилон"));
    model.properties(rated, "Pset_WallCommon", &[("FireRating", &label("REI 150"))]);
    model.properties(bare, "Pset_WallCommon", &[("LoadBearing", YES)]);
    let door = model.add("IFCDOOR(@,'Выход',$,$,$,$,$,2.1,1.2,$,$,$)");
    model.properties(door, "Pset_DoorCommon", &[("FireExit", YES)]);

    let fire = model.document("fire");
    assert_eq!(fire.field("fire_resistance")["value"], "II");
    assert_eq!(fire.field("alarm")["status"], "missing");
    assert_eq!(fire.rows("compartments", &["compartment", "area"]), ["1|20", "2|50"]);
    assert_eq!(fire.rows("escape_routes", &["name", "width"]), ["Выход|1.2"]);
    assert_eq!(
        fire.rows("ratings", &["name", "rating"]),
        ["Выход|", "Брандмауэр|REI 150", "Пилон|"]
    );
    let gaps = ["У несущих элементов", "не отнесены к отсеку", "в модели выделено: 2"];
    assert_mentions(&fire.0["gaps"].to_string(), &gaps);
}

#[test]
fn a_model_without_their_data_gets_none_of_these_documents() {
    let mut model = Model::new();
    let door = model.add("IFCDOOR(@,'Дверь',$,$,$,$,$,2.1,0.9,$,$,$)");
    let facts = [("FireRating", &*label("Fire Rating")), ("FireExit", "IFCBOOLEAN(.F.)")];
    model.properties(door, "Pset_DoorCommon", &facts);
    let folder = model.saved();
    folder.succeed(&["run", "model.ifc", "--formats", "json"]);
    let written = folder.names("out");
    assert!(written.contains(&"boq.json".to_owned()));
    for id in ["schedule", "acts", "assets", "fire"] {
        assert!(!written.contains(&format!("{id}.json")), "{id}");
    }
}
