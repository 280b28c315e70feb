//! Rooms from walls and kinds without names, on the plans and on real models.

use std::fs;

use crate::support::Folder;
use crate::{answers, shared};

#[test]
fn every_plan_gives_its_figures_and_its_apartments() {
    for plan in ["landing-no-rooms", "landing-unnamed", "tower-no-rooms", "tower-unnamed"] {
        let answers = answers(&format!("plans/{plan}"));
        let tep = Folder::new().document("tep", &[&shared(&format!("plans/{plan}"))]);
        for (id, value) in answers["tep"].as_object().unwrap() {
            assert_eq!(tep.number(id), value.as_f64(), "{plan}: {id}");
        }
        let columns = ["storey", "rooms", "studio", "area", "total_area"];
        let row = |it: &serde_json::Value| columns.map(|id| it[id].to_string()).join("|");
        let mut expected =
            Vec::from_iter(answers["apartments"].as_array().unwrap().iter().map(row));
        let mut found = tep.rows("apartments", &columns);
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{plan}");
    }
}

/// With each space turned into an annotation, which keeps every reference whole.
fn without_rooms(model: &str) -> Folder {
    let bytes = fs::read(shared(&format!("corpus/{model}"))).unwrap();
    let text = String::from_utf8_lossy(&bytes).replace("IFCSPACE(", "IFCANNOTATION(");
    let folder = Folder::new();
    folder.write("model.ifc", text.replace("IFCZONE(", "IFCGROUP("));
    folder
}

#[test]
fn real_houses_with_no_rooms_have_their_dwellings_and_their_enclosed_rooms() {
    let sql = "SELECT plan_area(h.outline), h.x, h.y, h.z_min FROM rooms AS r JOIN shapes AS h ON h.element = r.element";
    let numbers =
        |row: &String| Vec::from_iter(row.split('|').map(|it| it.parse::<f64>().unwrap()));
    // The rooms that are missed are open plans, or lie under a roof that the section cuts.
    for (model, dwellings, least) in [
        ("residential/duplex_revit2011.ifc", 2, 10),
        ("residential/smiley_west_archicad10.ifc", 5, 70),
        ("residential/fzk_haus_archicad20.ifc", 1, 3),
        ("residential/homemaker_bonsai.ifc", 2, 0),
        ("ru/renga55_house.ifc", 1, 11),
        ("ru/revit2021_mkd_ekaterinburg_ar.ifc", 0, 7),
    ] {
        let folder = without_rooms(model);
        let found = Vec::from_iter(folder.query(&["model.ifc"], sql).iter().map(numbers));
        let is_found = |own: &Vec<f64>| {
            let is_there = |it: &Vec<f64>| (1..4).all(|at| (it[at] - own[at]).abs() < 0.7);
            found.iter().any(|it| is_there(it) && (it[0] - own[0]).abs() < 0.03 * own[0])
        };
        let drawn = folder.query(&[&shared(&format!("corpus/{model}"))], sql);
        let count = drawn.iter().map(numbers).filter(is_found).count();
        assert!(count >= least, "{model}: {count}");
        let apartments = folder.query(&["model.ifc"], "SELECT element FROM apartments");
        assert_eq!(apartments.len(), dwellings, "{model}");
    }
}
