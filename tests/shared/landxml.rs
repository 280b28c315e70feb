//! The LandXML files of the corpus, against what their exporters declare.

use std::fs;

use crate::shared;
use crate::support::Folder;

#[test]
fn every_file_gives_tables_whose_measures_agree_with_the_declared_ones() {
    let mut compared = 0;
    for entry in
        ["corpus/landxml", "corpus/ru"].iter().flat_map(|it| fs::read_dir(shared(it)).unwrap())
    {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "xml") {
            continue;
        }
        let folder = Folder::new();
        folder.succeed(&["tables", path.to_str().unwrap(), "--measure", "all", "--out", "t"]);
        let sql = "SELECT ABS(declared - measured) < 0.01 AS agrees FROM quantities \
            WHERE declared IS NOT NULL";
        let agreements = folder.query(&["t"], sql);
        assert!(agreements.iter().all(|it| it == "true"), "{path:?}: {agreements:?}");
        compared += agreements.len();
    }
    // The lengths of 9 alignments, and the areas of 83 parcels and of surfaces.
    assert!(compared > 92, "{compared}");
}

#[test]
fn the_alignments_of_a_release_candidate_have_lengths() {
    let sql = "SELECT ROUND(measured, 3) AS length FROM quantities JOIN elements USING (element) \
        WHERE class = 'IfcAlignment' ORDER BY element";
    let lengths = Folder::new().query(&[&shared("corpus/infra/mcon2_road_courses.ifc")], sql);
    assert_eq!((lengths.len(), lengths[0].as_str()), (2, "616.442"));
}
