//! Schedules of real models.

use crate::shared;
use crate::support::{Document, Folder};

fn schedule(model: &str) -> Document {
    Folder::new().document("specifications", &[&shared(&format!("corpus/{model}"))])
}

fn total(schedule: &Document, table: &str, column: &str) -> f64 {
    schedule.rows(table, &[column]).iter().map(|cell| cell.parse::<f64>().unwrap()).sum()
}

#[test]
fn every_window_and_door_is_scheduled_and_placeholders_are_no_finish() {
    let duplex = schedule("residential/duplex_revit2011.ifc");
    assert_eq!(total(&duplex, "openings", "quantity"), 38.0);
    assert!(!duplex.0["tables"].to_string().contains("WallCovering"));
    assert_eq!(total(&schedule("ru/renga22_house.ifc"), "openings", "quantity"), 42.0);
}

#[test]
fn ligatures_weigh_what_their_diameter_and_length_give() {
    let beam = schedule("structure-mep/reinforcing_assembly.ifc");
    assert_eq!(beam.rows("rebar", &["diameter", "count"]), ["12|34"]);
    let nominal = 34.0 * 1.15 * 0.888;
    assert!((total(&beam, "rebar", "mass") / nominal - 1.0).abs() < 0.05);
}
