//! The carbon footprint of the houses.

use std::fs;

use crate::support::Folder;
use crate::{HOUSES, shared};

#[test]
fn a_users_factors_times_the_known_volumes_give_the_total() {
    for house in HOUSES {
        let answers = fs::read_to_string(shared(&format!("houses/{house}/expected.json"))).unwrap();
        let answers: serde_json::Value = serde_json::from_str(&answers).unwrap();
        let (mut table, mut expected) = ("material;unit;gwp_a1a3\n".to_owned(), 0.0);
        let volumes = answers["material_volumes"].as_object().unwrap();
        for ((material, volume), factor) in volumes.iter().zip([211.7, 48.3, 395.1, 287.9]) {
            table += &format!("{material};м3;{factor}\n");
            expected += volume.as_f64().unwrap() * factor;
        }
        let folder = Folder::new();
        folder.write("factors.csv", table);
        let model = shared(&format!("houses/{house}"));
        let carbon = folder.document("carbon", &[&model, "--table", "carbon_factors=factors.csv"]);
        let found = carbon.number("gwp_a1a3").unwrap();
        assert!((found / expected - 1.0).abs() < 1e-6, "{house}: {found}, not {expected}");
        assert_eq!(carbon.field("gwp_a1a3")["status"], "computed");
        carbon.assert_numbers(&[("covered_volume", 100.0)]);
    }
}

#[test]
fn the_built_in_factors_cover_nearly_all_the_known_mass_of_real_houses() {
    for house in [
        "ru/renga22_house.ifc",
        "ru/renga55_house.ifc",
        "ru/revit2021_small_house.ifc",
        "residential/bimcollab_arc_archicad21.ifczip",
        "residential/duplex_revit2011.ifc",
        "residential/fzk_haus_archicad20.ifc",
        "residential/homemaker_bonsai.ifc",
        "residential/smiley_west_archicad10.ifc",
    ] {
        let carbon = Folder::new().document("carbon", &[&shared(&format!("corpus/{house}"))]);
        assert!(carbon.number("covered_mass").unwrap() >= 95.0, "{house}");
    }
}
