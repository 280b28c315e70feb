//! Bills of the houses and of real models.

use std::collections::BTreeSet;
use std::process::Command;

use crate::support::{Document, Folder};
use crate::{BLOCKS, HOUSES, answers, shared};

const EKATERINBURG: &str = "corpus/ru/revit2021_mkd_ekaterinburg_ar.ifc";

/// Each row's last column as a number, under its other columns.
fn amounts(bill: &Document, table: &str, columns: &[&str]) -> Vec<(String, f64)> {
    let split = |row: &String| {
        let (key, amount) = row.rsplit_once('|').unwrap();
        (key.to_owned(), amount.parse().unwrap())
    };
    bill.rows(table, columns).iter().map(split).collect()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, what: &str) {
    assert!((found - expected).abs() < 0.000_501, "{what}: {found}, not {expected}");
}

#[test]
fn every_house_gives_its_works_and_materials() {
    for house in HOUSES {
        let answers = answers(&format!("houses/{house}"));
        let bill = Folder::new().document("boq", &[&shared(&format!("houses/{house}"))]);

        let mut works = amounts(&bill, "works", &["work_code", "unit", "quantity"]);
        works.retain(|(key, _)| !key.starts_with('|'));
        assert_eq!(works.len(), answers["works"].as_object().unwrap().len(), "{house}");
        for (key, quantity) in works {
            let code = key.split('|').next().unwrap();
            let is_area = code.starts_with("08-02") || code.starts_with("10-");
            let (unit, answer) = if is_area { ("м2", "m2") } else { ("м3", "m3") };
            assert_eq!(key, format!("{code}|{unit}"), "{house}");
            assert_close(quantity, answers["works"][code][answer].as_f64().unwrap(), &key);
        }
        let materials = amounts(&bill, "materials", &["material", "volume"]);
        assert_eq!(materials.len(), answers["material_volumes"].as_object().unwrap().len());
        for (name, volume) in materials {
            assert_close(volume, answers["material_volumes"][&name].as_f64().unwrap(), &name);
        }
    }
}

#[test]
fn every_block_has_each_volume_once() {
    for block in BLOCKS.map(|name| format!("blocks/{name}")) {
        let bill = Folder::new().document("boq", &[&shared(&block)]);
        let (materials, answers) =
            (amounts(&bill, "materials", &["material", "volume"]), answers(&block));
        assert_eq!(materials.len(), answers["material_volumes"].as_object().unwrap().len());
        for (name, volume) in materials {
            assert_close(volume, answers["material_volumes"][&name].as_f64().unwrap(), &name);
        }
    }
}

#[test]
fn every_case_holds() {
    for folder in ["cases", "bills"] {
        let check = [&shared("cases/check.py"), env!("CARGO_BIN_EXE_vedomost"), &shared(folder)];
        let output = Command::new("python3").args(check).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}

#[test]
fn a_door_exported_as_a_frame_and_a_leaf_is_one_door() {
    let sql = "SELECT COUNT(*) AS doors, ROUND(SUM(amount), 3) AS area FROM element_works WHERE class = 'IfcDoor'";
    assert_eq!(Folder::new().query(&[&shared(EKATERINBURG)], sql), ["11|35.643"]);
}

#[test]
fn a_real_bill_accounts_for_every_element_and_its_sums_hold() {
    let (folder, model) = (Folder::new(), shared(EKATERINBURG));
    let bill = folder.document("boq", &[&model]);
    let guids = |table| -> BTreeSet<String> {
        bill.rows(table, &["guids"]).join(" ").split_whitespace().map(str::to_owned).collect()
    };
    let (billed, left_out) = (guids("works"), guids("left_out"));
    let physical = "SELECT guid FROM elements WHERE is_a(class, 'IfcElement') \
        AND class <> 'IfcOpeningElement'";
    assert!(billed.is_disjoint(&left_out));
    assert_eq!(&billed | &left_out, folder.query(&[&model], physical).into_iter().collect());

    let misses = "SELECT formula FROM bill_lines WHERE NOT COALESCE(ABS(evaluate(formula) - quantity) < 0.000501, FALSE)";
    assert_eq!(folder.query(&[&model, "--measure", "all"], misses), [""; 0]);
    let parts = amounts(&bill, "by_storey", &["number", "quantity"]);
    for (number, quantity) in amounts(&bill, "works", &["number", "quantity"]) {
        let own = parts.iter().filter(|(line, _)| *line == number).map(|(_, part)| part);
        assert_close(own.sum(), quantity, &number);
    }
}

#[test]
fn the_gge_file_is_valid_with_no_project_file_and_with_manual_lines() {
    let schema = shared("reference/xsd/quantity-takeoff-3.01/QuantityTakeoff-3_01.xsd");
    // libxml2 2.9 refuses a repeat within a repeated choice; without it the schema allows the same.
    let schema = std::fs::read_to_string(schema).unwrap();
    let inner_repeat =
        regex::Regex::new(r#"(?s)(name="ifcDescription".*?<xs:sequence) maxOccurs="unbounded""#);
    let (folder, house) = (Folder::new(), shared("houses/wrong-quantities"));
    folder
        .write("manual.csv", "name;unit;quantity;file;page\nКотлован;м3;5;ПЗУ.pdf;3\nВывоз;т;7;;");
    folder.write("schema.xsd", &*inner_repeat.unwrap().replace(&schema, "$1"));
    for more in [&[][..], &["--table", "manual_works=manual.csv"]] {
        folder
            .succeed(&[&["run", &house, "--documents", "boq", "--formats", "gge"], more].concat());
        let mut xmllint = Command::new("xmllint");
        let report = xmllint.current_dir(folder.path("."));
        let report = report.args(["--noout", "--schema", "schema.xsd", "out/boq.gge"]);
        let report = report.output().expect("xmllint is installed");
        assert!(report.status.success(), "{}", String::from_utf8_lossy(&report.stderr));
    }
}

#[test]
fn every_room_of_the_blocks_has_its_wall_area() {
    for block in crate::BLOCKS.map(|name| format!("blocks/{name}")) {
        let bill = Folder::new().document("boq", &[&shared(&block)]);
        let (rows, answers) = (bill.rows("finishes", &["guid", "wall_area"]), answers(&block));
        for room in
            answers["rooms"].as_array().unwrap().iter().filter(|it| it["wall_area"].is_number())
        {
            let own = format!("{}|", room["guid"].as_str().unwrap());
            let found: f64 =
                rows.iter().find_map(|it| it.strip_prefix(&own)).unwrap().parse().unwrap();
            assert!(
                (found - room["wall_area"].as_f64().unwrap()).abs() <= 0.02,
                "{block}: {room} {found}"
            );
        }
    }
}
