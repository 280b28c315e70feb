//! Tests on the houses and real models in `../shared`: `cargo test --release --test shared`.

#[expect(dead_code, unused_imports, reason = "these tests use a part of it")]
#[path = "../cli/support/mod.rs"]
mod support;

mod apartments;
mod envelope;
mod estimating;
mod filings;
mod keys;
mod landxml;
mod operation;
mod passport;
mod reconciliation;
mod road;
mod specifications;
mod surveys;
mod walls;

mod carbon;
mod ids;

use std::fs;
use std::path::{Path, PathBuf};

use support::{Folder, assert_same_from_a_copy};

fn shared(path: &str) -> String {
    format!("{}/../shared/{path}", env!("CARGO_MANIFEST_DIR"))
}

fn answers(folder: &str) -> serde_json::Value {
    let text = fs::read_to_string(shared(&format!("{folder}/expected.json"))).unwrap();
    serde_json::from_str(&text).unwrap()
}

fn assert_known_answers(house: &str) {
    let answers = fs::read_to_string(shared(&format!("houses/{house}/expected.json"))).unwrap();
    Folder::new().document("tep", &[&shared(&format!("houses/{house}"))]).assert_answers(&answers);
}

const BLOCKS: [&str; 4] = ["unmarked", "own-property", "room-numbers", "per-floor-twice"];
const HOUSES: [&str; 5] = ["pnst", "draft", "adsk", "geometry-only", "wrong-quantities"];

#[test]
fn every_house_gives_its_known_answers() {
    HOUSES.into_iter().for_each(assert_known_answers);
}

#[test]
fn houses_whose_walls_enclose_little_are_estimated_once_the_helpers_are_taken_out() {
    let helpers = ["OVERGROUND", "UNDERGROUND", ".GFA.", "Qto_BuildingBaseQuantities"];
    for house in HOUSES {
        let folder = Folder::new();
        for path in models_in(Path::new(&shared(&format!("houses/{house}")))) {
            let text = fs::read_to_string(&path).unwrap();
            let kept =
                text.lines().filter(|line| !helpers.iter().any(|helper| line.contains(helper)));
            folder.write(path.file_name().unwrap().to_str().unwrap(), kept.collect::<String>());
        }
        let tep = folder.document("tep", &["."]);
        let answers = answers(&format!("houses/{house}"));
        // Their basements have rooms between two slabs and no walls, and their corridors are open at both ends.
        let share =
            tep.number("volume_below").unwrap() / answers["tep"]["volume_below"].as_f64().unwrap();
        assert!((share - 1.0).abs() < 0.001, "{house}: {share}");
        for id in ["footprint_area", "building_area", "volume_above", "volume_below"] {
            assert_eq!(tep.field(id)["status"], "estimated", "{house}: {id}");
        }
        assert!(tep.0["gaps"].to_string().contains("Разрыв в наружных стенах"), "{house}");
    }
}

#[test]
fn the_duplex_has_rooms_measured_from_geometry() {
    let model = shared("corpus/residential/duplex_revit2020_no_quantities.ifc");
    let rooms = Folder::new().document("rooms", &[&model]);
    assert_eq!(rooms.rows("rooms", &["area_status"]), ["measured"; 20]);
}

#[test]
fn a_renga_house_lists_its_rooms() {
    let rooms = Folder::new().document("rooms", &[&shared("corpus/ru/renga55_house.ifc")]);
    let rows = rooms.rows("rooms", &["name", "area"]);
    assert_eq!(rows.len(), 13);
    for room in ["Студия-гостиная|44.19", "Тамбур|6.77"] {
        assert!(rows.contains(&room.to_owned()), "{rows:?}");
    }
}

#[test]
fn a_renga_house_without_an_area_unit_gives_the_same_area() {
    let rooms = Folder::new().document("rooms", &[&shared("corpus/ru/renga22_house.ifc")]);
    let areas = rooms.rows("rooms", &["area"]);
    assert!(areas.contains(&"44.19".to_owned()), "{areas:?}");
}

#[test]
fn two_exports_of_a_renga_house_have_one_height() {
    for model in ["renga22_house", "renga55_house"] {
        let tep = Folder::new().document("tep", &[&shared(&format!("corpus/ru/{model}.ifc"))]);
        assert_eq!(tep.number("height"), Some(9.7), "{model}");
    }
}

fn models_in(path: &Path) -> Vec<PathBuf> {
    let extension = path.extension().unwrap_or_default();
    if path.is_dir() && !path.ends_with("ids") {
        fs::read_dir(path).unwrap().flat_map(|entry| models_in(&entry.unwrap().path())).collect()
    } else if ["ifc", "ifczip", "ifcxml", "zip"].iter().any(|e| extension.eq_ignore_ascii_case(e)) {
        vec![path.to_owned()]
    } else {
        Vec::new()
    }
}

#[test]
fn tables_and_run_succeed_on_every_model_of_the_corpus() {
    let models = models_in(Path::new(&shared("corpus")));
    assert!(!models.is_empty());
    for model in models {
        for command in ["tables", "run"] {
            Folder::new().succeed(&[command, model.to_str().unwrap()]);
        }
    }
}

#[test]
fn a_users_copy_of_the_pipelines_gives_the_same_documents_of_real_and_unprepared_models() {
    for model in [
        "blocks/per-floor-twice",
        "corpus/ru/revit2021_mkd_ekaterinburg_ar.ifc",
        "corpus/residential/bimcollab_arc_archicad21.ifczip",
    ] {
        assert_same_from_a_copy(&["run", &shared(model)]);
    }
}

#[test]
fn the_xml_outline_of_a_house_gives_the_quantities_of_its_step_file() {
    let sql = "SELECT guid, q.name, ROUND(declared, 6) AS declared FROM quantities q \
        JOIN elements USING (element) WHERE declared IS NOT NULL ORDER BY 1, 2";
    let quantities = |model: &str| Folder::new().query(&[&shared(model)], sql);
    let from_xml = quantities("corpus/formats/fzk_haus.ifcxml");
    assert!(!from_xml.is_empty());
    assert_eq!(from_xml, quantities("corpus/residential/fzk_haus_archicad20.ifc"));
}

/// The values are those that ArchiCAD declares; for Renga's walls, the extents of IfcOpenShell's meshes.
#[test]
fn hairs_left_by_cuts_add_nothing_to_heights_and_perimeters() {
    let cases = [
        ("residential/institute_archicad20.ifczip", 227944, "Height", "1.64"),
        ("ru/renga22_house.ifc", 2152, "Height", "4.475"),
        ("ru/renga22_house.ifc", 5030, "Height", "3.437"),
        ("residential/bimcollab_arc_archicad21.ifczip", 1230, "Perimeter", "87.831"),
    ];
    for (model, record, name, expected) in cases {
        let sql = format!(
            "SELECT ROUND(measured, 3) FROM quantities q JOIN elements USING (element) \
             WHERE step_id = {record} AND q.name = '{name}'"
        );
        let model = shared(&format!("corpus/{model}"));
        assert_eq!(Folder::new().query(&[&model, "--measure", "all"], &sql), [expected], "{model}");
    }
}
