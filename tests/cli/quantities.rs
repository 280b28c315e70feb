//! Declared quantities against geometry, and estimates where a model lacks helpers.

use crate::support::{Model, assert_mentions};

const USED: &str = "SELECT name, ROUND(value, 3) AS value, source FROM quantities WHERE declared IS NOT NULL ORDER BY element, name";

fn wall_with(quantities: &[(&str, &str, f64)]) -> Model {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let wall = model.block("IFCWALL", "Стена", storey, [0.0; 3], [5.0, 0.2, 3.0]);
    model.quantities(wall, "Qto_WallBaseQuantities", quantities);
    model
}

#[test]
fn geometry_overrules_a_declared_value_past_five_percent_unless_a_setting_says_otherwise() {
    let folder =
        wall_with(&[("AREA", "NetSideArea", 15.6), ("VOLUME", "NetVolume", 3000.0)]).saved();
    assert_eq!(
        folder.query(&["model.ifc"], USED),
        ["NetSideArea|15.6|declared", "NetVolume|3|measured"]
    );
    assert_eq!(folder.query(&["model.ifc"], "SELECT code FROM problems"), ["quantity_discrepancy"]);
    for (setting, expected) in [
        ("declared", ["NetSideArea|15.6|declared", "NetVolume|3000|declared"]),
        ("measured", ["NetSideArea|15|measured", "NetVolume|3|measured"]),
    ] {
        folder.write("p.toml", format!("[settings]\nquantities = \"{setting}\""));
        assert_eq!(folder.query(&["model.ifc", "--project", "p.toml"], USED), expected);
    }
}

#[test]
fn a_measure_declared_twice_is_flagged_and_order_does_not_decide() {
    for [first, second] in [[15.0, 18.0], [18.0, 15.0]] {
        let model = wall_with(&[("AREA", "NetSideArea", first), ("AREA", "NetSideArea", second)]);
        assert_eq!(model.query(USED), ["NetSideArea|15|declared"]);
        assert_eq!(model.query("SELECT code FROM problems"), ["conflicting_values"]);
    }
}

#[test]
fn measure_missing_leaves_declared_elements_alone() {
    let mut model = wall_with(&[("VOLUME", "NetVolume", 3000.0)]);
    model.block("IFCSLAB", "Плита", model.building, [0.0; 3], [5.0, 4.0, 0.2]);
    let volumes =
        "SELECT ROUND(value, 3) FROM quantities WHERE name = 'NetVolume' ORDER BY element";
    let folder = model.saved();
    assert_eq!(folder.query(&["model.ifc", "--measure", "missing"], volumes), ["3000", "4"]);
    assert_eq!(folder.query(&["model.ifc", "--measure", "none"], volumes), ["3000"]);
}

#[test]
fn a_smaller_declared_room_area_stands_and_a_greater_one_is_listed() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for (x, declared) in [(0.0, 15.0), (10.0, 40.0), (20.0, 0.02)] {
        let room = model.block("IFCSPACE", "Коридор", storey, [x, 0.0, 0.0], [5.0, 4.0, 3.0]);
        model.quantities(room, "Qto_SpaceBaseQuantities", &[("AREA", "NetFloorArea", declared)]);
    }
    let rooms = model.document("rooms");
    rooms.assert_numbers(&[("area", 55.0)]);
    assert_mentions(&rooms.0["gaps"].to_string(), &["заявлено 40,00 м², по геометрии 20,00 м²"]);
}

#[test]
fn without_geometry_impossible_and_repeated_quantities_are_flagged_but_not_rescaled() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let sizes = [("LENGTH", "Length", 5.0), ("LENGTH", "Width", 0.2), ("LENGTH", "Height", 3.0)];
    model.quantities(
        wall,
        "BaseQuantities",
        &[&sizes[..], &[("VOLUME", "NetVolume", 3000.0)]].concat(),
    );
    for _ in 0..2 {
        let piece = model.add("IFCSLAB(@,'Перекрытие',$,$,$,$,'4711',$)");
        model.quantities(piece, "BaseQuantities", &[("VOLUME", "NetVolume", 12.0)]);
    }
    let codes = model.query("SELECT code FROM problems ORDER BY element");
    assert_eq!(codes, ["implausible_quantity", "repeated_quantity", "repeated_quantity"]);
    assert_eq!(model.query("SELECT MAX(value) FROM quantities"), ["3000"]);
}

#[test]
fn an_assembly_or_its_parts_is_counted_and_parts_take_its_codes() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let [split, solid] =
        ["Из маршей", "Целая"].map(|name| model.add(format!("IFCSTAIR(@,'{name}',$,$,$,$,$,$)")));
    let flight = model.block("IFCSTAIRFLIGHT", "Марш", storey, [0.0; 3], [3.0, 1.0, 0.2]);
    let empty = model.add("IFCSTAIRFLIGHT(@,'Пустой',$,$,$,$,$,$,$,$,$,$)");
    for (stair, part) in [(split, flight), (solid, empty)] {
        model.aggregate(stair, &[part]);
        model.quantities(stair, "BaseQuantities", &[("VOLUME", "NetVolume", 0.6)]);
    }
    let code = model.add("IFCCLASSIFICATIONREFERENCE($,'XSC',$,$,$,$)");
    model.add(format!("IFCRELASSOCIATESCLASSIFICATION(@,$,$,({split}),{code})"));
    let counted = "SELECT c.name, k.code FROM construction AS c LEFT JOIN classifications AS k ON k.element = c.element ORDER BY c.name";
    assert_eq!(model.query(counted), ["Марш|XSC", "Целая|"]);
}

#[test]
fn a_space_that_lies_over_rooms_is_not_one_of_them() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.block("IFCSPACE", "Коридор", storey, [0.0; 3], [5.0, 4.0, 3.0]);
    model.block("IFCSPACE", "Тамбур", storey, [5.2, 0.0, 0.0], [2.0, 4.0, 3.0]);
    model.block("IFCSPACE", "Секция А", storey, [-0.3, -0.3, 0.0], [7.8, 4.6, 3.0]);
    let rooms = model.document("rooms");
    rooms.assert_numbers(&[("area", 28.0)]);
    assert_eq!(rooms.rows("other_spaces", &["name", "role"]), ["Секция А|area"]);
}

#[test]
fn a_building_without_helpers_is_estimated_from_slabs_and_rooms() {
    let mut model = Model::new();
    for (name, level) in [("Подвал", -3.0), ("Этаж 1", 0.0), ("Этаж 2", 3.0), ("Кровля", 6.0)]
    {
        let storey = model.storey(name, level);
        // Far from the origin, and 150 m above it.
        let [x, y, z] = [500_000.0, 6_000_000.0, 150.0 + level];
        model.block("IFCSLAB", "Плита", storey, [x, y, z - 0.2], [20.0, 10.0, 0.2]);
        if name != "Кровля" {
            model.block("IFCSPACE", "Коридор", storey, [x + 0.4, y + 0.4, z], [19.2, 9.2, 2.8]);
            model.block("IFCSPACE", "Балкон", storey, [x + 20.0, y, z], [1.5, 3.0, 2.8]);
        }
    }
    let tep = model.document("tep");
    let expected = [
        ("footprint_area", 200.0),
        // Inside walls of 0.4 m along the slabs, with the balconies.
        ("building_area", 543.42),
        ("volume_above", 1200.0),
        ("volume", 1800.0),
        ("height", 6.0),
    ];
    tep.assert_numbers(&expected);
    for (id, _) in expected {
        assert_eq!(tep.field(id)["status"], "estimated", "{id}");
    }
}
