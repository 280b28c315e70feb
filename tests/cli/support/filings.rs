//! What the four filings must say of a generated house.

use serde_json::Value;

use super::Folder;

/// Holds the filings in `out` to the house's right answers, and their totals to their rows.
#[track_caller]
pub fn assert_filings(folder: &Folder, answers: &str) {
    let answers: Value = serde_json::from_str(answers).unwrap();
    let tep = |id: &str| answers["tep"][id].as_f64().expect(id);
    let for_sale = tep("commercial_area") + tep("storerooms_area") + tep("parking_area");
    let premises = tep("commercial_units") + tep("storerooms");

    let declaration = folder.json("out/declaration.json");
    declaration.assert_items(&[
        ("9.2.20", tep("storeys_total")),
        ("9.2.21", tep("building_area")),
        ("9.3.1", tep("apartments_total_area")),
        ("9.3.1", declaration.total("apartments", "total_area")),
        ("9.3.2", for_sale),
        ("9.3.2", declaration.total("non_residential", "area")),
        ("9.3.2", declaration.total("non_residential", "part_area")),
        ("9.3.3", tep("apartments_total_area") + for_sale),
        ("9.4.1", tep("lifts_passenger")),
        ("12.3.2", tep("site_area")),
        ("15.1.1", tep("apartments")),
        ("15.1.1", declaration.rows("apartments", &["number"]).len() as f64),
        ("15.1.2", premises + tep("parking_spaces")),
        ("15.1.2.1", tep("parking_spaces")),
        ("15.1.2.2", premises),
    ]);
    assert!((declaration.total("common_rooms", "area") - tep("common_area")).abs() < 1e-6);

    let (permit, commissioning) =
        (folder.json("out/permit.json"), folder.json("out/commissioning.json"));
    for (item, value) in [
        (4, tep("footprint_area")),
        (5, tep("building_area")),
        (6, for_sale + tep("common_area")),
        (8, tep("apartments") + premises),
        (9, premises),
        (10, tep("apartments")),
        (11, tep("apartments")),
        (12, tep("parking_spaces")),
        (13, tep("storeys_total")),
        (14, tep("storeys_below")),
        (16, tep("height")),
    ] {
        permit.assert_items(&[(&format!("7.1.{item}"), value)]);
        commissioning.assert_items(&[(&format!("6.1.{item}"), value)]);
    }
    permit.assert_items(&[("4.2", tep("site_area")), ("7.1.7", tep("apartments_area"))]);
    commissioning.assert_items(&[
        ("6.1.7", tep("apartments_total_area")),
        ("6.1.7.1", tep("apartments_area")),
    ]);

    let passport = folder.json("out/passport.json");
    let printed = |id: &str| passport.number(id).expect(id);
    declaration.assert_items(&[
        ("9.2.21", printed("building_area")),
        ("9.3.1", passport.total("apartments", "total_area")),
        ("9.3.2", passport.total("non_residential", "area")),
        ("15.1.1", printed("apartments")),
    ]);
    permit.assert_items(&[
        ("7.1.7", printed("apartments_area")),
        ("7.1.13", printed("storeys_total")),
    ]);
    assert!((passport.total("common_rooms", "area") - tep("common_area")).abs() < 1e-6);
}
