//! Numbers come out in m, m², m³ and kg, whatever the file's units.

use crate::support::{METRES, Model};

const MILLIMETRES: &str = "IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)";
const NUMBERS: &str = "SELECT ROUND(number, 6) FROM attributes WHERE set_name = 'Q' ORDER BY name";

fn wall_in(units: &[&str], [length, area, volume]: [f64; 3]) -> Model {
    let mut model = Model::with_units(units);
    let wall = model.wall("Стена");
    let values = [("LENGTH", "1", length), ("AREA", "2", area), ("VOLUME", "3", volume)];
    model.quantities(wall, "Q", &values);
    model
}

#[test]
fn each_dimension_has_its_own_unit() {
    let model = wall_in(&[MILLIMETRES, METRES[1], METRES[2]], [4500.0, 12.5, 2.5]);
    assert_eq!(model.query(NUMBERS), ["4.5", "12.5", "2.5"]);
}

#[test]
fn a_prefix_is_squared_for_areas_and_cubed_for_volumes() {
    let area = "IFCSIUNIT(*,.AREAUNIT.,.MILLI.,.SQUARE_METRE.)";
    let volume = "IFCSIUNIT(*,.VOLUMEUNIT.,.MILLI.,.CUBIC_METRE.)";
    let model = wall_in(&[MILLIMETRES, area, volume], [4500.0, 12.5e6, 2.5e9]);
    assert_eq!(model.query(NUMBERS), ["4.5", "12.5", "2.5"]);
}

#[test]
fn undeclared_units_follow_the_length_unit_and_are_reported() {
    let model = wall_in(&[MILLIMETRES], [4500.0, 12.5e6, 2.5e9]);
    assert_eq!(model.query(NUMBERS), ["4.5", "12.5", "2.5"]);
    assert_eq!(model.query("SELECT DISTINCT code FROM problems"), ["undeclared_unit"]);
}

#[test]
fn feet_are_converted_through_their_stated_factor() {
    let feet = "IFCCONVERSIONBASEDUNIT(#900,.LENGTHUNIT.,'FOOT',#901)";
    let square_feet = "IFCCONVERSIONBASEDUNIT(#904,.AREAUNIT.,'SQUARE FOOT',#903)";
    let model = wall_in(&[feet, square_feet, METRES[2]], [10.0, 100.0, 2.5]);
    let factors = format!(
        "DATA;\n#900=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);#904=IFCDIMENSIONALEXPONENTS(2,0,0,0,0,0,0);
         #901=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(304.8),#902);#902={MILLIMETRES};
         #903=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.09290304),#905);#905={};",
        METRES[1]
    );
    let folder = model.saved();
    folder.write("model.ifc", model.text().replace("DATA;", &factors));
    assert_eq!(folder.query(&["model.ifc"], NUMBERS), ["3.048", "9.290304", "2.5"]);
}

#[test]
fn an_own_unit_comes_before_the_projects() {
    let mut model = Model::new();
    let (wall, unit) = (model.wall("Стена"), model.add(MILLIMETRES));
    let own = model.add(format!("IFCPROPERTYSINGLEVALUE('1',$,IFCLENGTHMEASURE(250.),{unit})"));
    let set = model.set_of("Q", &[own]);
    model.define(wall, set);
    let own = model.add(format!("IFCQUANTITYLENGTH('2',$,{unit},120.,$)"));
    let set = model.add(format!("IFCELEMENTQUANTITY(@,'Q',$,$,({own}))"));
    model.define(wall, set);
    assert_eq!(model.query(NUMBERS), ["0.25", "0.12"]);
}

#[test]
fn units_that_the_project_does_not_list_are_not_defaults() {
    let model = wall_in(METRES, [4.5, 12.5, 2.5]);
    let folder = model.saved();
    folder.write("model.ifc", model.text().replace("DATA;", &format!("DATA;#0={MILLIMETRES};")));
    assert_eq!(folder.query(&["model.ifc"], NUMBERS), ["4.5", "12.5", "2.5"]);
}

#[test]
fn mass_is_in_kilograms() {
    for (prefix, expected) in [(".KILO.", "1500"), ("$", "1.5")] {
        let mut model =
            Model::with_units(&[METRES[0], &format!("IFCSIUNIT(*,.MASSUNIT.,{prefix},.GRAM.)")]);
        let wall = model.wall("Стена");
        model.quantities(wall, "Q", &[("WEIGHT", "NetWeight", 1500.0)]);
        assert_eq!(model.query(NUMBERS), [expected]);
    }
}
