//! The carbon footprint: where factors come from, and what stays uncovered.

use crate::support::{Document, Folder, Id, Model, assert_mentions, label};

const INDICATORS: &str = "Pset_EnvironmentalImpactIndicators";
const VALUES: &str = "Pset_EnvironmentalImpactValues";

fn add_wall(model: &mut Model, material: &str, volume: f64) -> Id {
    let wall = model.wall("Стена");
    let quantities = [("VOLUME", "NetVolume", volume), ("AREA", "NetSideArea", volume * 5.0)];
    model.quantities(wall, "Qto_WallBaseQuantities", &quantities);
    if !material.is_empty() {
        let material = model.add(format!("IFCMATERIAL('{material}',$,$)"));
        model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({wall}),{material})"));
    }
    wall
}

/// Walls of 10 m³ and 50 m² on one storey. An empty name is no material.
fn walls(materials: &[&str]) -> (Model, Vec<Id>) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let walls: Vec<_> = materials.iter().map(|name| add_wall(&mut model, name, 10.0)).collect();
    model.contain(storey, &walls);
    (model, walls)
}

fn with_factors(model: &Model, table: &str) -> Document {
    let folder = model.saved();
    folder.write("factors.csv", table);
    folder.document("carbon", &["model.ifc", "--table", "carbon_factors=factors.csv"])
}

fn sorted(mut rows: Vec<String>) -> Vec<String> {
    rows.sort();
    rows
}

fn gaps(document: &Document) -> String {
    document.0["gaps"].to_string()
}

#[test]
fn names_and_concrete_classes_find_their_built_in_factors() {
    let expected = [
        "Бетон B22,5|178|принят ближайший больший класс",
        "Бетон C25/30|197|",
        "Бетон В40 W8|244|принят ближайший больший класс",
        "Бетон М350|178|",
        "Бетон в 30 слоёв|178|класс бетона неизвестен, принят B25",
        "Бетон тяжёлый В30 F200|197|",
        "Газобетон D500 B2,5|235.8104|",
        "Кирпич силикатный|136|",
    ];
    let names = expected.map(|row| row.split('|').next().unwrap());
    let carbon = walls(&names).0.document("carbon");
    assert_eq!(sorted(carbon.rows("materials", &["material", "factor", "caveat"])), expected);
    assert_eq!(carbon.field("gwp_a1a3")["status"], "estimated");
    assert_mentions(&carbon.field("gwp_a1a3")["note"].to_string(), &["европейские"]);
}

#[test]
fn what_has_no_factor_is_uncovered_and_a_module_without_data_is_missing() {
    let carbon = walls(&["Бетон B25", "Грунтовка по бетону", "Саман", ""]).0.document("carbon");
    carbon.assert_numbers(&[
        ("gwp_a1a3", 1780.0),
        ("gwp_c3", 60.1),
        ("gwp_d", -214.0),
        ("gwp_total", 1840.1),
        ("covered_volume", 25.0),
        ("covered_elements", 25.0),
    ]);
    assert_eq!(["gwp_a4", "gwp_b4", "gwp_c4"].map(|id| carbon.number(id)), [None; 3]);
    assert_eq!(carbon.rows("classes", &["gwp_a1a3", "gwp_a4"]), ["1780|"]);
    assert_eq!(carbon.rows("uncovered", &["material"]), ["Грунтовка по бетону", "Саман", ""]);
}

#[test]
fn a_users_units_and_multiples_are_understood() {
    let (model, _) = walls(&["Бетон B25"]);
    for (unit, total) in [
        ("м³", 20.0),
        ("M3", 20.0),
        ("100 куб. м", 0.2),
        ("кг CO2-экв./м3", 20.0),
        ("м2", 100.0),
        ("kg", 40_000.0),
        ("1 000 кг", 40.0),
        ("т", 40.0),
    ] {
        let table = format!("material;unit;gwp_a1a3;density\nбетон в25;{unit};2;2000");
        assert_eq!(with_factors(&model, &table).number("gwp_a1a3"), Some(total), "{unit}");
    }
}

#[test]
fn a_unit_that_cannot_be_applied_is_a_gap_and_no_built_in_factor_steps_in() {
    let (model, _) = walls(&["Кирпич"]);
    for (unit, cause) in
        [("поддон", "строка 2"), ("1,000 кг", "не распознана"), ("1000 шт", "без количества")]
    {
        let carbon = with_factors(&model, &format!("material;unit;gwp_a1a3\nКирпич;{unit};2"));
        assert_eq!(carbon.number("gwp_a1a3"), None, "{unit}");
        assert_mentions(&carbon.0.to_string(), &[cause]);
    }
}

#[test]
fn the_table_comes_before_an_elements_own_value_and_that_before_the_built_in_one() {
    let (mut model, walls) = walls(&["Бетон B30", "Бетон B25", "Бетон B45"]);
    for wall in &walls[..2] {
        let values = [("ClimateChangePerUnit", "IFCMASSMEASURE(3.)"), ("Unit", &*label("m2"))];
        model.properties(*wall, INDICATORS, &values);
    }
    let carbon = with_factors(&model, "material;unit;gwp_a1a3\n* B30;м3;100\nСтекло;м2;1");
    let rows = carbon.rows("materials", &["origin", "gwp_a1a3"]);
    assert_eq!(rows, ["built_in|2440", "user|1000", "model|150"]);
    assert_mentions(&gaps(&carbon), &["«Стекло»"]);
}

#[test]
fn an_elements_own_values_go_to_the_modules_of_their_stages() {
    let (mut model, walls) = walls(&[""]);
    for (stage, mass) in [("Производство", 500), ("Монтаж", 40), ("Весь жизненный цикл", 900)]
    {
        let (stage, mass) = (label(stage), format!("IFCMASSMEASURE({mass}.)"));
        let values = [("СтадияЖизненногоЦикла", &*stage), ("ИзменениеКлимата", &*mass)];
        model.properties(walls[0], VALUES, &values);
    }
    let carbon = model.document("carbon");
    carbon.assert_numbers(&[("gwp_a1a3", 500.0), ("gwp_a5", 40.0), ("gwp_total", 540.0)]);
    assert_eq!(carbon.field("gwp_a1a3")["status"], "computed");
    assert_mentions(&gaps(&carbon), &["Весь жизненный цикл"]);
}

#[test]
fn a_value_whose_stage_cannot_be_told_is_a_gap() {
    let (mut model, walls) = walls(&[""]);
    let (making, removal) = (label("Производство"), label("Утилизация"));
    model.properties(walls[0], VALUES, &[("СтадияЖизненногоЦикла", &making)]);
    let values =
        [("СтадияЖизненногоЦикла", &*removal), ("ИзменениеКлимата", "IFCMASSMEASURE(40.)")];
    model.properties(walls[0], VALUES, &values);
    let carbon = model.document("carbon");
    assert_eq!(carbon.number("gwp_a1a3"), None);
    assert_mentions(&gaps(&carbon), &["несколько стадий"]);
}

#[test]
fn replacements_repeat_the_known_modules_and_existing_elements_stay_out() {
    let (mut model, walls) = walls(&["Саман", "Саман"]);
    model.properties(
        walls[0],
        "Pset_ServiceLife",
        &[("ServiceLifeDuration", "IFCDURATION('P20Y')")],
    );
    model.properties(walls[1], "Pset_WallCommon", &[("Status", &label("EXISTING"))]);
    let carbon = with_factors(&model, "material;unit;gwp_a1a3;gwp_c4;gwp_d\nСаман;м3;10;1;-5");
    carbon.assert_numbers(&[("gwp_a1a3", 100.0), ("gwp_b4", 220.0), ("gwp_total", 330.0)]);
    assert_mentions(&gaps(&carbon), &["Существующие", &Model::guid(walls[1])]);
}

#[test]
fn a_reinforcement_ratio_adds_rebar_unless_the_factor_has_it() {
    let (mut model, walls) = walls(&["Бетон B25"]);
    let ratio = [("ReinforcementVolumeRatio", "IFCMASSDENSITYMEASURE(100.)")];
    model.properties(walls[0], "Pset_ConcreteElementGeneral", &ratio);
    assert_eq!(model.document("carbon").rows("materials", &["gwp_a1a3"]), ["1780", "683.36"]);
    for (rows, total) in [
        ("Бетон B25;м3;300;", 3683.36),
        ("Бетон B25;м3;300;да", 3000.0),
        ("Бетон B25;м3;300;\nАрматура;т;2000;", 5000.0),
        ("Арматура;кг;2;", 3780.0),
    ] {
        let carbon = with_factors(&model, &format!("material;unit;gwp_a1a3;с арматурой\n{rows}"));
        carbon.assert_numbers(&[("gwp_a1a3", total)]);
        assert!(!gaps(&carbon).contains("не применена"), "{rows}");
    }
}

#[test]
fn the_covered_share_of_the_mass_comes_first_and_weighs_what_has_no_factor() {
    let carbon = walls(&["Stahlbeton", "Marble", "Саман"]).0.document("carbon");
    assert_eq!(carbon.0["fields"][0]["id"], "covered_mass");
    carbon.assert_numbers(&[("covered_mass", 50.0), ("covered_volume", 33.33)]);
    assert_mentions(&carbon.0.to_string(), &["неизвестной массы"]);
}

#[test]
fn layers_with_no_thicknesses_are_shared_roughly_and_say_so() {
    let (mut model, walls) = walls(&[""]);
    let [a, b] = ["Concrete", "Dämmung"].map(|it| model.add(format!("IFCMATERIAL('{it}',$,$)")));
    let list = model.add(format!("IFCMATERIALLIST(({a},{b}))"));
    model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({}),{list})", walls[0]));
    let carbon = model.document("carbon");
    assert_eq!(carbon.rows("materials", &["quantity"]), ["6.667", "3.333"]);
    assert_mentions(&carbon.rows("materials", &["caveat"])[0], &["типовым толщинам"]);
}

#[test]
fn rounding_does_not_pile_up_and_every_breakdown_adds_up() {
    let mut model = Model::new();
    for level in 0..7 {
        let storey = model.storey(&format!("Этаж {level}"), f64::from(level) * 3.0);
        let walls: Vec<_> = (0..10).map(|_| add_wall(&mut model, "Саман", 1.0)).collect();
        model.contain(storey, &walls);
    }
    let carbon = with_factors(&model, "material;unit;gwp_a1a3\nСаман;м3;0,0149");
    carbon.assert_numbers(&[("gwp_a1a3", 1.04)]);
    for table in ["materials", "modules", "classes", "storeys"] {
        let cells = carbon.rows(table, &["gwp_a1a3"]);
        let sum: f64 = cells.iter().map(|cell| cell.parse::<f64>().unwrap()).sum();
        assert!((sum - 1.04).abs() < 1e-9, "{table}: {cells:?}");
    }
}

#[test]
fn charts_and_lcax_carry_the_same_figures() {
    let folder = walls(&["Сосна \"А\"", "Бетон B25"]).0.saved();
    folder.succeed(&["run", "model.ifc", "--documents", "carbon", "--formats", "json,lcax"]);
    let bars = serde_json::json!([
        { "label": "Бетон B25", "value": 1.78 },
        { "label": "Сосна \"А\"", "value": -7.83 },
    ]);
    assert_eq!(folder.json("out/carbon.json").0["charts"][0]["bars"], bars);
    let lcax = folder.json("out/carbon.lcax.json").0;
    assert_eq!(lcax["results"]["gwp"]["a1a3"], -6051.29);
    let timber = &lcax["assemblies"][0]["products"][1];
    assert_eq!(timber["name"], "Сосна \"А\"");
    assert_eq!(timber["impactData"][0]["impacts"]["gwp"]["a1a3"], -783.129);
}

#[test]
fn fill_between_surfaces_is_said_to_be_left_out() {
    let road = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/road/landxml");
    let carbon = Folder::new().document("carbon", &[road, "--project", road]);
    assert_mentions(&carbon.0["gaps"].to_string(), &["Грунт насыпи", "13500 м³"]);
}

#[test]
fn a_users_row_for_a_built_in_dataset_replaces_it() {
    let folder = walls(&["Бетон М350"]).0.saved();
    let table =
        "dataset;title;unit;gwp_a1a3;density;source\nconcrete_b25;Бетон;м3;100;2400;завод\n";
    folder.write("own.csv", table);
    let carbon = folder.document("carbon", &["model.ifc", "--table", "carbon_datasets=own.csv"]);
    assert_eq!(carbon.number("gwp_a1a3"), Some(1000.0));
}
