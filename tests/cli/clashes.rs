//! Services through the structure and through each other, and blocked doors.

use std::io::Read;

use crate::support::{Folder, Id, Model, assert_mentions};

/// A wall along X, 0.2 m thick.
fn with_wall() -> (Model, Id, Id) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let wall = model.solid("IFCWALL", "Бетон B25", storey, [[0.0; 3], [10.0, 0.2, 3.0]]);
    (model, storey, wall)
}

fn checked(model: &Model) -> Folder {
    let folder = model.saved();
    folder.run(&["check", "model.ifc", "--scenario", "2", "--formats", "json,bcf"]);
    folder
}

fn clashes(model: &Model) -> Vec<String> {
    checked(model)
        .json("out/check.json")
        .rows("clashes", &["cause", "guid", "other_guid", "volume"])
}

fn clash(cause: &str, pair: [Id; 2], volume: &str) -> String {
    format!("{cause}|{}|{volume}", pair.map(Model::guid).join("|"))
}

#[test]
fn a_service_clashes_with_the_structure_unless_it_has_an_opening_or_lies_in_a_screed() {
    let (mut model, storey, wall) = with_wall();
    let [duct, _] = [1.0, 3.0]
        .map(|x| model.block("IFCDUCTSEGMENT", "В1", storey, [x, -2.0, 2.0], [0.4, 4.0, 0.25]));
    model.cut(wall, storey, [2.95, -0.1, 1.95], [0.5, 0.4, 0.35]);
    model.solid("IFCSLAB", "Стяжка", storey, [[0.0, 0.2, 0.0], [10.0, 4.0, 0.08]]);
    model.block("IFCPIPESEGMENT", "Т1", storey, [1.0, 1.0, 0.02], [5.0, 0.02, 0.02]);
    model.block("IFCCABLESEGMENT", "ВВГ", storey, [6.0, -1.0, 1.0], [0.02, 3.0, 0.02]);
    assert_eq!(clashes(&model), [clash("service_in_structure", [duct, wall], "0.02")]);
}

#[test]
fn services_clash_where_they_cross_and_not_where_they_join() {
    let (mut model, storey, _) = with_wall();
    let mut add = |class, corner, size| model.block(class, "Сеть", storey, corner, size);
    let main = add("IFCDUCTSEGMENT", [0.0, 3.0, 2.0], [8.0, 0.4, 0.4]);
    add("IFCDUCTSEGMENT", [1.0, 3.2, 2.1], [0.2, 3.0, 0.2]);
    add("IFCDUCTFITTING", [7.95, 3.0, 2.0], [0.4, 0.4, 0.4]);
    let across = add("IFCDUCTSEGMENT", [3.0, 1.0, 2.1], [0.2, 5.0, 0.2]);
    let pipe = add("IFCPIPESEGMENT", [5.0, 3.2, 2.1], [0.1, 3.0, 0.1]);
    let expected = [(across, "0.016"), (pipe, "0.002")];
    assert_eq!(clashes(&model), expected.map(|it| clash("service_in_service", [main, it.0], it.1)));
}

#[test]
fn a_door_is_blocked_by_a_wall_with_no_opening_or_by_one_that_ends_in_it() {
    let (mut model, storey, wall) = with_wall();
    let [uncut, blocked, _] = [1.0, 4.0, 7.0]
        .map(|x| model.block("IFCDOOR", "Дверь", storey, [x, 0.07, 0.0], [1.0, 0.06, 2.0]));
    for x in [4.0, 7.0] {
        model.cut(wall, storey, [x, -0.1, 0.0], [1.0, 0.4, 2.0]);
    }
    let [partition, _] = [4.45, 8.0]
        .map(|x| model.solid("IFCWALL", "Кирпич", storey, [[x, 0.2, 0.0], [0.1, 3.0, 3.0]]));
    let expected = [
        clash("door_blocked", [uncut, wall], "0.4"),
        clash("door_blocked", [blocked, partition], "0.0156"),
    ];
    assert_eq!(clashes(&model), expected);
}

#[test]
fn a_clash_fails_its_scenario_and_is_a_topic_with_a_camera() {
    let (mut model, storey, wall) = with_wall();
    model.block("IFCDUCTSEGMENT", "В1", storey, [1.0, -2.0, 2.0], [0.4, 4.0, 0.2]);
    let folder = checked(&model);
    assert_mentions(&folder.read("out/check.json"), &["Мест: 1;", "Мешает С2"]);
    let file = std::fs::File::open(folder.path("out/check.bcf")).unwrap();
    let (mut zip, mut text) = (zip::ZipArchive::new(file).unwrap(), String::new());
    for index in 0..zip.len() {
        zip.by_index(index).unwrap().read_to_string(&mut text).unwrap();
    }
    let eye = "<CameraViewPoint><X>3.200</X><Y>-1.900</Y><Z>3.100</Z>";
    assert_mentions(&text, &[eye, &Model::guid(wall)]);
    let project =
        vedomost::Project::open(&[folder.path("model.ifc")], &Default::default()).unwrap();
    let json = project.check(&["2"]).unwrap().render(vedomost::Format::Json).unwrap();
    assert_mentions(&String::from_utf8(json).unwrap(), &["service_in_structure"]);
}
