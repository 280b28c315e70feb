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

#[test]
fn the_sample_fills_the_documents_of_construction_and_operation() {
    let folder = Folder::new();
    let settings =
        "assessment_date = '01.12.2026'\nacts_from = '01.01.2025'\nacts_to = '30.11.2026'";
    folder.write("p.toml", format!("version = 1\n[settings]\n{settings}"));
    let prices = format!("prices={HOUSE}/../prices.csv");
    folder.write("free.csv", "Наименование;Ед. изм.;Цена\n*;м2;0\n*;м;0\n*;шт;0\n*;м3;0\n*;т;0\n");
    let options = [
        "--table=prices=free.csv",
        "--documents",
        "estimate,schedule,acts,assets,fire",
        "--formats",
        "json",
    ];
    folder.succeed(
        &[&["run", HOUSE, "--project", "p.toml", "--table", &prices], &options[..]].concat(),
    );
    let document = |id: &str| folder.json(&format!("out/{id}.json"));

    let (estimate, acts) = (document("estimate"), document("acts"));
    let mut billed = estimate.rows("lines", &["number", "quantity"]);
    let mut done = document("schedule").rows("progress", &["number", "done"]);
    // The painting of ceilings comes from rooms, which have no dates.
    let painting = done.iter().position(|it| it.ends_with('|')).unwrap();
    assert!(billed.remove(painting).ends_with("|660.98") && done.remove(painting).ends_with('|'));
    assert_eq!(done, billed);
    assert_eq!(acts.rows("ks2", &["number", "bill_quantity"]), billed);
    assert_eq!(acts.number("total").unwrap(), estimate.number("total").unwrap());
    let register = document("assets").rows("register", &["inventory_number", "warranty_end"]);
    assert!(register.contains(&"ИНВ-1-00001|16.11.2029".to_owned()));
    let compartments = document("fire").rows("compartments", &["compartment", "functional_class"]);
    assert_eq!(compartments, ["ПО1|Ф5.2", "ПО2|Ф1.3"]);
}
