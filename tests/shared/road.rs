//! Real road, bridge and survey files.

use std::process::Command;

use crate::shared;
use crate::support::{Document, Folder};

fn road(model: &str) -> Document {
    Folder::new().document("road", &[&shared(&format!("corpus/{model}"))])
}

#[test]
fn the_sample_is_valid_landxml() {
    let output = Command::new("xmllint")
        .args(["--noout", "--schema", &shared("reference/xsd/landxml-1.2/LandXML-1.2.xsd")])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/road/landxml/0000-00_П_ТКР.xml"))
        .output()
        .expect("xmllint");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn measured_alignments_agree_with_their_declared_lengths() {
    for (file, length) in [
        ("aplitop_alignment", 507.067),
        ("corridor_civil3d", 505.549),
        ("m3_y10_centreline", 37.34),
        ("subdivision_landdesktop", 3679.764),
    ] {
        let road = road(&format!("landxml/{file}.xml"));
        road.assert_numbers(&[("length", length)]);
        assert!(!road.0.to_string().contains("Длина не измерена"), "{file}");
        assert!(road.rows("alignments", &["difference"]).iter().all(String::is_empty), "{file}");
    }
}

#[test]
fn surveys_and_surfaces_are_listed_but_are_no_works() {
    for (file, table) in [
        ("partridge_survey_civil3d", "unclassified"),
        ("m3_y10_top_surface", "surfaces"),
        ("m3_y10_bottom_surface", "surfaces"),
    ] {
        let road = road(&format!("landxml/{file}.xml"));
        assert!(!road.rows(table, &["name"]).is_empty(), "{file}");
        assert_eq!(road.number("pavement_volume"), None, "{file}");
    }
}

#[test]
fn models_without_regional_properties_give_what_classes_and_bodies_allow() {
    for (file, field, value) in [
        ("earthworks_cut_fill", "cut_volume", 15068.39),
        ("openroads_road", "pavement_volume", 1134.48),
        ("kit_simple_road", "pavement_volume", 793.9),
        ("bridge_and_road", "pavement_volume", 520.3),
        ("mcon2_road_courses", "length", 653.485),
    ] {
        road(&format!("infra/{file}.ifc")).assert_numbers(&[(field, value)]);
    }
}

#[test]
fn a_road_in_the_terms_of_a_building_is_a_road_and_no_house() {
    let folder = Folder::new();
    folder.succeed(&["run", &shared("corpus/infra/pcert_road_sketchup.ifc"), "--formats", "json"]);
    // The file holds one stretch and its parking twice, in one place: 20.7 m³ of its 82.24.
    folder.json("out/road.json").assert_numbers(&[("pavement_volume", 61.54)]);
    assert!(!folder.path("out/tep.json").exists() && !folder.path("out/passport.json").exists());
}

#[test]
fn a_house_on_a_sand_bed_gets_no_road() {
    let folder = Folder::new();
    folder.succeed(&[
        "run",
        &shared("corpus/residential/pcert_house_sketchup.ifc"),
        "--formats",
        "json",
    ]);
    assert!(folder.path("out/tep.json").exists() && !folder.path("out/road.json").exists());
}
