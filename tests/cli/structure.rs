//! The spatial tree, groups and the identity of elements.

use crate::support::{Model, flat};

const PLACES: &str = "SELECT e.name, s.name AS storey, b.name AS building FROM elements AS e
    JOIN elements AS s ON s.element = e.storey JOIN elements AS b ON b.element = e.building
    WHERE e.element <> e.storey AND e.class <> 'IfcOpeningElement' ORDER BY e.name";

#[test]
fn a_door_reached_through_its_opening_is_listed_once() {
    let mut model = Model::new();
    let (storey, wall) = (model.storey("1", 0.0), model.wall("Стена"));
    let opening = model.add("IFCOPENINGELEMENT(@,'Проём',$,$,$,$,$,$)");
    let door = model.add("IFCDOOR(@,'Дверь',$,$,$,$,$,$,$,$,$,$)");
    model.add(format!("IFCRELVOIDSELEMENT(@,$,$,{wall},{opening})"));
    model.add(format!("IFCRELFILLSELEMENT(@,$,$,{opening},{door})"));
    model.contain(storey, &[wall, door]);
    assert_eq!(model.query(PLACES), ["Дверь|1|Дом", "Стена|1|Дом"]);
}

#[test]
fn a_space_has_its_storey_whether_aggregated_or_contained() {
    let mut model = Model::new();
    let storey = model.storey("1", 0.0);
    let [a, b] = ["a", "b"].map(|name| model.add(format!("IFCSPACE(@,'{name}',$,$,$,$,$,$,$,$)")));
    model.aggregate(storey, &[a]);
    model.contain(storey, &[b]);
    assert_eq!(model.query(PLACES), ["a|1|Дом", "b|1|Дом"]);
}

#[test]
fn parts_at_any_depth_have_the_storey_and_building_of_their_assembly() {
    let mut model = Model::new();
    let storey = model.storey("1", 0.0);
    let [a, b, c] = ["a", "b", "c"].map(|name| model.wall(name));
    model.contain(storey, &[a]);
    model.aggregate(a, &[b]);
    model.aggregate(b, &[c]);
    assert_eq!(model.query(PLACES), ["a|1|Дом", "b|1|Дом", "c|1|Дом"]);
}

#[test]
fn zones_and_systems_have_their_members() {
    let mut model = flat();
    let pipe = model.add("IFCPIPESEGMENT(@,'Труба',$,$,$,$,$,$)");
    let system = model.add("IFCDISTRIBUTIONSYSTEM(@,'В1',$,$,$,$)");
    model.group(system, &[pipe]);
    let sql = "SELECT e.name, COUNT(*) AS members FROM relations AS r
        JOIN elements AS e ON e.element = r.parent
        WHERE e.class IN ('IfcZone', 'IfcDistributionSystem') GROUP BY e.name ORDER BY members";
    assert_eq!(model.query(sql), ["В1|1", "Квартира 1|4"]);
}

#[test]
fn elements_that_share_a_global_id_are_both_kept_and_reported() {
    let mut model = Model::new();
    let guid = Model::guid(model.wall("a"));
    model.add(format!("IFCWALL('{guid}',$,'b',$,$,$,$,$,$)"));
    assert_eq!(
        model.query("SELECT name FROM objects WHERE class = 'IfcWall' ORDER BY name"),
        ["a", "b"]
    );
    assert_eq!(model.query("SELECT code FROM problems"), ["duplicate_guid"]);
}
