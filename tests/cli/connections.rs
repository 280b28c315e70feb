//! The table `connections`: which rooms are joined, and by what.

use crate::support::{Folder, Id, Model};

const WAYS: &str = "SELECT a.long_name AS a, c.kind, b.long_name AS b FROM connections c \
    JOIN elements a ON a.element = c.room LEFT JOIN elements b ON b.element = c.other \
    WHERE c.other IS NULL OR a.long_name < b.long_name ORDER BY 1, 2, 3";

/// Rooms А and Б, 4 m square, with `gap` between them from x = 4.
fn two_rooms(gap: f64) -> (Model, Id) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.block("IFCSPACE", "А", storey, [0.0; 3], [4.0, 4.0, 2.7]);
    model.block("IFCSPACE", "Б", storey, [4.0 + gap, 0.0, 0.0], [4.0, 4.0, 2.7]);
    model.block("IFCWALL", "Наружная", storey, [0.0, -0.4, 0.0], [8.0 + gap, 0.4, 2.7]);
    (model, storey)
}

fn with_opening(sill: f64, head: f64) -> (Model, Id) {
    let (mut model, storey) = two_rooms(0.2);
    let wall = model.block("IFCWALL", "Стена", storey, [4.0, 0.0, 0.0], [0.2, 4.0, 2.7]);
    model.cut(wall, storey, [3.9, 1.0, sill], [0.4, 1.2, head - sill]);
    (model, storey)
}

#[test]
fn an_opening_is_a_way_only_if_a_person_can_walk_through_it() {
    assert_eq!(with_opening(0.0, 2.1).0.query(WAYS), ["А|opening|Б"]);
    assert_eq!(with_opening(0.0, 2.1).0.query("SELECT width FROM connections"), ["1.2"; 2]);
    assert_eq!(with_opening(0.9, 2.1).0.query(WAYS), [""; 0]);
    assert_eq!(with_opening(0.0, 1.0).0.query(WAYS), [""; 0]);
}

#[test]
fn what_stands_in_an_opening_names_the_way_with_no_relation_between_them() {
    for (class, way) in [("IFCDOOR", "А|door|Б"), ("IFCWINDOW", "А|window|Б")] {
        let (mut model, storey) = with_opening(0.0, 2.1);
        model.block(class, "Блок", storey, [4.05, 1.0, 0.0], [0.08, 1.2, 2.1]);
        assert_eq!(model.query(WAYS), [way]);
    }
}

#[test]
fn rooms_that_touch_are_open_to_each_other_but_a_wall_that_is_not_modelled_is_no_way() {
    assert_eq!(two_rooms(0.0).0.query(WAYS), ["А|open|Б"]);
    assert_eq!(two_rooms(0.2).0.query(WAYS), [""; 0]);
    let (mut on_axes, storey) = two_rooms(0.0);
    on_axes.block("IFCWALL", "Стена", storey, [3.9, 0.0, 0.0], [0.2, 4.0, 2.7]);
    assert_eq!(on_axes.query(WAYS), [""; 0]);
}

#[test]
fn a_door_to_a_closet_that_has_no_room_does_not_reach_the_neighbour_beyond_it() {
    let (mut model, storey) = two_rooms(0.7);
    for x in [4.0, 4.6] {
        model.block("IFCWALL", "Стена", storey, [x, 0.0, 0.0], [0.1, 4.0, 2.7]);
    }
    model.block("IFCDOOR", "Дверь", storey, [4.02, 1.0, 0.0], [0.06, 0.9, 2.1]);
    assert_eq!(model.query(WAYS), ["А|door|"]);
}

#[test]
fn a_room_drawn_taller_than_its_storey_is_not_joined_to_those_above() {
    let mut model = Model::new();
    for (level, names) in [(0.0, ["А", "Б"]), (3.0, ["В", "Г"])] {
        let storey = model.storey("Этаж", level);
        model.block("IFCSPACE", names[0], storey, [0.0, 0.0, level], [4.0, 4.0, 5.0]);
        model.block("IFCSPACE", names[1], storey, [4.0, 0.0, level], [4.0, 4.0, 5.0]);
        model.block("IFCWALL", "Стена", storey, [0.0, -0.4, level], [8.0, 0.4, 2.7]);
        model.block("IFCDOOR", "Дверь", storey, [1.0, -0.2, level], [0.9, 0.06, 2.1]);
    }
    assert_eq!(model.query(WAYS), ["А|door|", "А|open|Б", "В|door|", "В|open|Г"]);
}

#[test]
fn a_stair_joins_the_rooms_at_its_ends_and_not_those_behind_a_wall() {
    let mut model = Model::new();
    let (lower, upper) = (model.floor(1), model.floor(2));
    for (floor, names) in [(lower, ["А", "Б"]), (upper, ["В", "Г"])] {
        model.cell(floor, names[0], [0.0, 0.0, 4.0, 4.0]);
        model.cell(floor, names[1], [4.0, 0.0, 4.0, 4.0]);
    }
    model.block("IFCSTAIR", "Лестница", lower.storey, [3.1, 1.0, 0.0], [0.8, 2.0, 3.0]);
    assert_eq!(model.query(WAYS), ["А|stair|В"]);
}

#[test]
fn doors_may_come_in_another_file_and_a_folder_of_tables_keeps_the_ways() {
    let mut doors = Model::new();
    let storey = doors.storey("Этаж 1", 0.0);
    doors.block("IFCDOOR", "Дверь", storey, [4.07, 1.0, 0.0], [0.06, 0.9, 2.1]);
    let folder = Folder::new();
    folder.write("in/rooms.ifc", two_rooms(0.2).0.text());
    folder.write("in/doors.ifc", doors.text().replace("0guid", "1guid"));
    assert_eq!(folder.query(&["in"], WAYS), ["А|door|Б"]);
    folder.succeed(&["tables", "in", "--measure", "all", "--format", "csv"]);
    assert_eq!(folder.query(&["out"], WAYS), ["А|door|Б"]);
}
