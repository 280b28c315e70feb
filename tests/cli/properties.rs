//! Property sets, quantity sets and direct attributes.

use crate::support::{Model, assert_mentions, label};

const TEXTS: &str = "SELECT name, text FROM attributes WHERE set_name = 'P' ORDER BY name, text";
const VALUES: &str = "SELECT name, text, number, boolean FROM attributes WHERE set_name = 'P' ORDER BY name, number, text";

fn wall_with(records: &[&str]) -> Model {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let properties: Vec<_> = records.iter().map(|record| model.add(*record)).collect();
    let set = model.set_of("P", &properties);
    model.define(wall, set);
    model
}

#[test]
fn single_values_keep_their_type() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let values = [
        ("a", "IFCBOOLEAN(.T.)"),
        ("b", "IFCINTEGER(-3)"),
        ("c", "IFCREAL(1.5E1)"),
        ("d", "IFCTEXT('B25')"),
        ("e", "$"),
    ];
    model.properties(wall, "P", &values);
    assert_eq!(model.query(VALUES), ["a|||true", "b||-3|", "c||15|", "d|B25||", "e|||"]);
}

#[test]
fn a_string_that_reads_as_a_number_stays_in_text() {
    let model = wall_with(&["IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL('007'),$)"]);
    assert_eq!(model.query(TEXTS), ["a|007"]);
}

#[test]
fn enumerated_list_bounded_and_table_values_are_all_kept() {
    let model = wall_with(&[
        "IFCPROPERTYENUMERATEDVALUE('a',$,(IFCLABEL('NEW'),IFCLABEL('OLD')),$)",
        "IFCPROPERTYLISTVALUE('b',$,(IFCREAL(1.),IFCREAL(2.)),$)",
        "IFCPROPERTYBOUNDEDVALUE('c',$,IFCREAL(9.),IFCREAL(3.),$,$)",
        "IFCPROPERTYTABLEVALUE('d',$,(IFCREAL(10.)),(IFCREAL(20.)),$,$,$,$)",
    ]);
    let sql = "SELECT name, part, text, number FROM attributes WHERE set_name = 'P' ORDER BY name, number, text";
    let expected = [
        "a||NEW|",
        "a||OLD|",
        "b|||1",
        "b|||2",
        "c|lower||3",
        "c|upper||9",
        "d|defining||10",
        "d|defined||20",
    ];
    assert_eq!(model.query(sql), expected);
}

#[test]
fn a_complex_property_that_holds_itself_is_refused() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let itself = format!("#{}", wall.0 + 1);
    let complex = model.add(format!("IFCCOMPLEXPROPERTY('Узел',$,'',({itself}))"));
    let set = model.set_of("P", &[complex]);
    model.define(wall, set);
    assert_mentions(&model.saved().refuse(&["tables", "model.ifc"]), &["model.ifc", &itself]);
}

#[test]
fn a_type_is_inherited_property_by_property() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let set = model.property_set("P", &[("a", &label("тип")), ("b", &label("тип"))]);
    let kind = model.add(format!("IFCWALLTYPE(@,'Т1',$,$,({set}),$,$,$,.SHEAR.)"));
    model.add(format!("IFCRELDEFINESBYTYPE(@,$,$,({wall}),{kind})"));
    model.properties(wall, "P", &[("a", &label("своё"))]);
    let sql = "SELECT a.name, a.text, a.origin, e.type_name, e.predefined_type
        FROM attributes AS a JOIN elements AS e ON e.element = a.element
        WHERE a.set_name = 'P' ORDER BY a.name";
    assert_eq!(model.query(sql), ["a|своё|occurrence|Т1|SHEAR", "b|тип|type|Т1|SHEAR"]);
}

#[test]
fn same_named_sets_keep_all_rows_and_conflicts_are_reported() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    model.properties(wall, "P", &[("a", &label("1")), ("b", &label("2"))]);
    model.properties(wall, "P", &[("a", &label("3"))]);
    assert_eq!(model.query(TEXTS), ["a|1", "a|3", "b|2"]);
    assert_eq!(model.query("SELECT code FROM problems"), ["conflicting_values"]);
}

#[test]
fn complex_properties_and_quantities_keep_their_path() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let leaf = model.add("IFCPROPERTYSINGLEVALUE('a',$,IFCREAL(2.),$)");
    let complex = model.add(format!("IFCCOMPLEXPROPERTY('Узел',$,'',({leaf}))"));
    let set = model.set_of("P", &[complex]);
    model.define(wall, set);
    let leaf = model.add("IFCQUANTITYVOLUME('NetVolume',$,$,0.5,$)");
    let layer = model.add(format!("IFCPHYSICALCOMPLEXQUANTITY('Слой',$,({leaf}),'layer',$,$)"));
    let set = model.add(format!("IFCELEMENTQUANTITY(@,'P',$,$,({layer}))"));
    model.define(wall, set);
    assert_eq!(model.query(VALUES), ["Слой.NetVolume||0.5|", "Узел.a||2|"]);
    assert_eq!(model.query("SELECT COUNT(*) FROM quantities"), ["0"], "a layer is not the wall");
}

#[test]
fn one_relation_may_give_a_list_of_sets() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let first = model.property_set("P", &[("a", &label("1"))]);
    let second = model.property_set("P", &[("b", &label("2"))]);
    model.define(wall, format!("IFCPROPERTYSETDEFINITIONSET(({first},{second}))"));
    assert_eq!(model.query(TEXTS), ["a|1", "b|2"]);
}

#[test]
fn two_quantity_sets_give_one_value_and_the_standard_set_wins() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    model.quantities(wall, "Свои", &[("VOLUME", "NetVolume", 11.0)]);
    model.quantities(wall, "Qto_WallBaseQuantities", &[("VOLUME", "NetVolume", 10.0)]);
    let sql = "SELECT name, value, source FROM quantities";
    assert_eq!(model.query(sql), ["NetVolume|10|declared"]);
    assert_eq!(model.query("SELECT COUNT(*) FROM attributes WHERE name = 'NetVolume'"), ["2"]);
}

#[test]
fn direct_attributes_and_addresses_are_values_too() {
    let mut model = Model::new();
    model.add("IFCDOOR(@,'Дверь',$,$,$,$,'Д-1',2.1,0.9,$,$,$)");
    let address = model.add("IFCPOSTALADDRESS($,$,$,$,('ул. Примерная, 1'),$,'Тверь',$,$,$)");
    model.add(format!("IFCBUILDING(@,'Корпус',$,$,$,$,$,$,$,$,{address})"));
    let sql = "SELECT name, text, number FROM attributes
        WHERE name IN ('Tag', 'OverallWidth', 'Town', 'AddressLines') ORDER BY name";
    let expected =
        ["AddressLines|ул. Примерная, 1|", "OverallWidth||0.9", "Tag|Д-1|", "Town|Тверь|"];
    assert_eq!(model.query(sql), expected);
}

#[test]
fn a_dangling_reference_or_a_missing_value_is_listed_and_the_rest_is_read() {
    let mut model = wall_with(&["IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL('1'),$)"]);
    let wall = model.add("IFCWALL($,$,'Без GlobalId',$,$,$,$,$,$)");
    model.define(wall, "#999");
    assert_eq!(model.query(TEXTS), ["a|1"]);
    let problems = model.query("SELECT code FROM problems ORDER BY code");
    assert_eq!(problems, ["dangling_reference", "missing_value"]);
}
