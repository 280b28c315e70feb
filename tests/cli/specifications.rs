//! Schedules of equipment, openings, finishes and steel.

use crate::support::{Id, Model, assert_mentions, label};

fn element(model: &mut Model, place: Id, class: &str, name: &str, tail: &str) -> Id {
    let element = model.add(format!("{class}(@,'{name}',$,$,$,$,$,{tail})"));
    model.contain(place, &[element]);
    element
}

fn made_of(model: &mut Model, element: Id, material: &str) {
    let material = model.add(format!("IFCMATERIAL('{material}',$,$)"));
    model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({element}),{material})"));
}

#[test]
fn pieces_are_counted_and_runs_are_summed_by_size() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for _ in 0..2 {
        let pump = element(&mut model, storey, "IFCPUMP", "Насос", "$");
        let product = [("ADSK_Марка", &*label("Н-25")), ("ADSK_Масса", "IFCREAL(4.5)")];
        model.properties(pump, "Данные", &product);
    }
    for (diameter, length) in [("0.02", 1.5), ("0.02", 2.25), ("0.032", 4.0), ("0.032", 0.0)] {
        let pipe = element(&mut model, storey, "IFCPIPESEGMENT", "Труба", "$");
        let diameter = format!("IFCLENGTHMEASURE({diameter})");
        model.properties(pipe, "Pset_PipeSegmentTypeCommon", &[("NominalDiameter", &diameter)]);
        model.quantities(pipe, "Qto_PipeSegmentBaseQuantities", &[("LENGTH", "Length", length)]);
    }
    let schedule = model.document("specifications");
    let columns = ["name", "designation", "unit", "quantity", "unit_mass", "note"];
    let expected = [
        "Насос|Н-25|шт.|2|4.5|",
        "Труба, Ø20 мм||м|3.75||",
        "Труба, Ø32 мм||м|4||участков без длины: 1",
    ];
    assert_eq!(schedule.rows("equipment", &columns), expected);
    assert_eq!(schedule.0["tables"].as_array().unwrap().len(), 1);
}

#[test]
fn windows_are_grouped_by_size_and_counted_by_storey() {
    let mut model = Model::new();
    let (first, second) = (model.storey("Этаж 1", 0.0), model.storey("Этаж 2", 3.0));
    for storey in [first, second, second] {
        element(&mut model, storey, "IFCWINDOW", "Окно ОК-1", "1.5,1.8,$,$,$");
    }
    element(&mut model, first, "IFCWINDOW", "Окно", "1.5,0.9,$,$,$");
    let schedule = model.document("specifications");
    let mut rows = schedule.rows("openings", &["position", "name", "by_storey", "quantity"]);
    rows.sort();
    assert_eq!(rows, ["|Окно, 900×1500 мм|1: 1|1", "ОК-1|Окно ОК-1, 1800×1500 мм|1: 1; 2: 2|3"]);
    assert_mentions(&schedule.0["gaps"].to_string(), &["Нет марки"]);
}

#[test]
fn a_covering_stands_for_what_its_room_says_of_the_surface() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let (kitchen, hall) = (model.room(storey, "Кухня", 10.0), model.room(storey, "Холл", 6.0));
    let finishes = [("Отделка пола", "IFCLABEL('Линолеум')"), ("WallCovering", "IFCLABEL('Обои')")];
    model.properties(kitchen, "Отделка помещений", &finishes);
    model.properties(hall, "Отделка помещений", &finishes[..1]);
    model.quantities(kitchen, "Qto_SpaceBaseQuantities", &[("AREA", "NetWallArea", 31.5)]);
    let tiles = element(&mut model, kitchen, "IFCCOVERING", "Плитка", ".FLOORING.");
    model.quantities(tiles, "Qto_CoveringBaseQuantities", &[("AREA", "NetArea", 9.8)]);
    let schedule = model.document("specifications");
    assert_eq!(schedule.rows("floors", &["floor_type", "area"]), ["Линолеум|6", "Плитка|9.8"]);
    assert_eq!(schedule.rows("finishes", &["ceiling", "walls", "walls_area"]), ["|Обои|31.5"]);
}

#[test]
fn steel_is_weighed_by_class_and_diameter_and_by_profile_and_grade() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for diameter in ["0.012", "0.012", "0.02"] {
        let tail = format!("'А500С',{diameter},$,10.,$,$");
        element(&mut model, storey, "IFCREINFORCINGBAR", "Стержень", &tail);
    }
    for (class, material) in [("IFCBEAM", "С245"), ("IFCCOLUMN", "С245"), ("IFCBEAM", "Бетон")]
    {
        let member = element(&mut model, storey, class, "Двутавр 20Б1", "$");
        model.quantities(member, "BaseQuantities", &[("VOLUME", "NetVolume", 0.02)]);
        made_of(&mut model, member, material);
    }
    let schedule = model.document("specifications");
    let rebar = schedule.rows("rebar", &["grade", "diameter", "mass"]);
    assert_eq!(rebar, ["А500С|12|17.76", "А500С|20|24.66"]);
    let metal = schedule.rows("metal", &["profile", "grade", "beams_mass", "others_mass", "mass"]);
    assert_eq!(metal, ["Двутавры|С245|0.157|0|0.314"]);
}
