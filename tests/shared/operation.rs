//! The COBie workbook of a real handover model, read back.

use std::collections::BTreeSet;

use calamine::{Reader, Xlsx, open_workbook};

use crate::shared;
use crate::support::Folder;

#[test]
fn every_reference_in_the_duplex_workbook_resolves() {
    let folder = Folder::new();
    let model = shared("corpus/residential/duplex_cobie_handover.ifc");
    folder.succeed(&["run", &model, "--documents", "assets", "--formats", "cobie"]);
    let mut book: Xlsx<_> = open_workbook(folder.path("out/assets.cobie.xlsx")).unwrap();
    let sheets = book.worksheets();
    let column = |sheet: &str, title: &str| -> Vec<String> {
        let (_, cells) = sheets.iter().find(|(name, _)| name == sheet).expect(sheet);
        let at = cells.headers().unwrap().iter().position(|header| header == title).expect(title);
        cells.rows().skip(1).map(|row| row[at].to_string()).collect()
    };
    let keys = |sheet: &str| column(sheet, if sheet == "Contact" { "Email" } else { "Name" });

    for (sheet, rows) in [
        ("Facility", 1),
        ("Floor", 4),
        ("Space", 22),
        ("Zone", 2),
        ("Type", 43),
        ("Component", 232),
    ] {
        assert_eq!(keys(sheet).len(), rows, "{sheet}");
        assert_eq!(BTreeSet::from_iter(keys(sheet)).len(), rows, "{sheet}");
    }
    let mut references = vec![
        ("Space", "FloorName", "Floor"),
        ("Zone", "SpaceNames", "Space"),
        ("Type", "Manufacturer", "Contact"),
        ("Type", "WarrantyGuarantorParts", "Contact"),
        ("Type", "WarrantyGuarantorLabor", "Contact"),
        ("Component", "TypeName", "Type"),
        ("Component", "Space", "Space"),
        ("System", "ComponentNames", "Component"),
        ("Attribute", "RowName", "Component"),
    ];
    references.extend(sheets.iter().map(|(sheet, _)| (&**sheet, "CreatedBy", "Contact")));
    for (sheet, title, target) in references {
        let known = keys(target);
        for name in column(sheet, title).iter().flat_map(|list| list.split(',')) {
            assert!(known.iter().any(|key| key == name), "{sheet}.{title}: {name}");
        }
    }
    for (sheet, cells) in &sheets {
        assert!(cells.cells().all(|(_, _, cell)| !cell.to_string().is_empty()), "{sheet}");
    }
}
