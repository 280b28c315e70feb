//! The sample building against the answers that its generator works out on its own.

use crate::support::Folder;

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house");

#[test]
fn the_sample_gives_its_known_answers_and_totals_equal_their_rows() {
    let folder = Folder::new();
    folder.succeed(&["run", HOUSE, "--documents", "tep,rooms", "--formats", "json"]);
    let (tep, rooms) = (folder.json("out/tep.json"), folder.json("out/rooms.json"));
    tep.assert_answers(include_str!("../../samples/house.expected.json"));

    for (document, field, table, column) in [
        (&tep, "living_area", "apartments", "living_area"),
        (&tep, "apartments_area", "apartments", "area"),
        (&tep, "apartments_total_area", "apartments", "total_area"),
        (&rooms, "area", "rooms", "area"),
        (&rooms, "area", "kinds", "area"),
    ] {
        let cells = document.rows(table, &[column]);
        let sum: f64 = cells.iter().map(|cell| cell.parse::<f64>().unwrap()).sum();
        assert!((sum - document.number(field).unwrap()).abs() < 1e-6, "{table}.{column}: {sum}");
    }
}
