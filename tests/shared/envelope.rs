//! The envelope on plain shapes with known answers, and on real exports.

use serde_json::Value;

use crate::shared;
use crate::support::{Document, Folder};

const FIGURES: [&str; 6] =
    ["footprint_area", "building_area", "volume_above", "volume", "height", "storeys_total"];

fn tep(path: &str) -> Document {
    Folder::new().document("tep", &[&shared(path)])
}

#[test]
fn plain_shapes_and_reported_faults_give_their_figures() {
    for folder in ["envelopes", "reports"] {
        let text = std::fs::read_to_string(shared(&format!("{folder}/cases.json"))).unwrap();
        let cases: Vec<Value> = serde_json::from_str(&text).unwrap();
        for case in cases.iter().filter(|it| it["check"]["document"] == "tep") {
            let (check, file) = (&case["check"], case["files"][0].as_str().unwrap());
            let found = tep(&format!("{folder}/{file}")).number(check["field"].as_str().unwrap());
            let error = (found.unwrap_or(f64::NAN) - check["expect"].as_f64().unwrap()).abs();
            assert!(error <= check["tol"].as_f64().unwrap(), "{}: {found:?}", case["name"]);
        }
    }
}

#[test]
fn two_exports_of_one_building_agree() {
    for pair in [
        ["ru/renga22_house.ifc", "ru/renga55_house.ifc"],
        ["residential/duplex_revit2011.ifc", "residential/duplex_revit2020_no_quantities.ifc"],
    ] {
        let [first, second] = pair.map(|it| tep(&format!("corpus/{it}")));
        for id in FIGURES {
            let share = first.number(id).unwrap() / second.number(id).unwrap();
            assert!((share - 1.0).abs() < 0.01, "{pair:?}: {id} differs {share} times");
        }
    }
    // These two put ±0.000 at different levels, and only one has the terrain.
    let pair = ["residential/smiley_west_archicad10.ifc", "formats/smiley_west_allplan_ifc2x.ifc"];
    let [first, second] = pair.map(|it| tep(&format!("corpus/{it}")));
    for id in ["footprint_area", "building_area", "volume", "storeys_total"] {
        let share = first.number(id).unwrap() / second.number(id).unwrap();
        assert!((share - 1.0).abs() < 0.01, "{id} differs {share} times");
    }
}

#[test]
fn a_lattice_around_a_building_is_not_its_wall() {
    let tep = tep("corpus/residential/bimcollab_arc_archicad21.ifczip");
    assert!((630.0..660.0).contains(&tep.number("footprint_area").unwrap()));
}

#[test]
fn finishes_without_their_walls_give_no_footprint() {
    assert_eq!(tep("corpus/ru/revit2021_mkd_ekaterinburg_ar.ifc").number("footprint_area"), None);
}
