//! Apartments in the blocks and in real models, with no options.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::Folder;
use crate::{BLOCKS, answers, shared};

#[test]
fn every_block_gives_its_figures_and_its_apartments_rooms() {
    for block in BLOCKS.map(|name| format!("blocks/{name}")) {
        let (folder, answers) = (Folder::new(), answers(&block));
        let tep = folder.document("tep", &[&shared(&block)]);
        for (id, value) in answers["tep"].as_object().unwrap() {
            assert_eq!(tep.number(id), value.as_f64(), "{block}: {id}");
        }
        let rooms = folder.document("rooms", &[&shared(&block)]);
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let kinds = answers["rooms"].as_array().unwrap().iter();
        let kinds = kinds.map(|room| format!("{}|{}", text(&room["guid"]), text(&room["kind"])));
        assert_eq!(BTreeSet::from_iter(rooms.rows("rooms", &["guid", "kind"])), kinds.collect());

        let members = rooms.rows("rooms", &["unit_id", "guid"]);
        let rooms_of = |unit: String| {
            let guids = members.iter().filter_map(|row| row.strip_prefix(&format!("{unit}|")));
            BTreeSet::from_iter(guids.map(str::to_owned))
        };
        let found =
            BTreeSet::from_iter(tep.rows("apartments", &["unit_id"]).into_iter().map(rooms_of));
        let expected = answers["apartments"].as_array().unwrap().iter();
        let expected =
            expected.map(|it| it["guids"].as_array().unwrap().iter().map(text).collect());
        assert_eq!(found, expected.collect(), "{block}");
    }
}

#[test]
fn real_models_have_their_number_of_dwellings() {
    for (model, dwellings) in [
        ("residential/duplex_revit2011.ifc", 2),
        ("residential/duplex_revit2020_no_quantities.ifc", 2),
        ("residential/duplex_cobie_handover.ifc", 2),
        ("residential/smiley_west_archicad10.ifc", 5),
        ("formats/smiley_west_allplan_ifc2x.ifc", 5),
        ("residential/fzk_haus_archicad20.ifc", 1),
        ("formats/fzk_haus.ifcxml", 1),
        ("residential/pcert_house_sketchup.ifc", 1),
        ("ru/renga22_house.ifc", 1),
        ("ru/renga55_house.ifc", 1),
        ("residential/institute_archicad20.ifczip", 0),
        ("residential/bimcollab_arc_archicad21.ifczip", 0),
        ("ru/revit2021_mkd_ekaterinburg_ar.ifc", 0),
    ] {
        let tep = Folder::new().document("tep", &[&shared(&format!("corpus/{model}"))]);
        assert_eq!(tep.rows("apartments", &["number"]).len(), dwellings, "{model}");
    }
}
