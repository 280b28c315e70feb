//! The filings of the shared houses, and the exchange files against their schemas.

use std::fs;
use std::process::Command;

use crate::shared;
use crate::support::{Folder, assert_filings};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house");

#[test]
fn the_houses_give_their_known_answers_by_item() {
    for house in ["pnst", "draft", "geometry-only", "wrong-quantities"] {
        let (folder, house) = (Folder::new(), shared(&format!("houses/{house}")));
        let documents = "declaration,permit,commissioning,passport";
        folder.succeed(&["run", &house, "--documents", documents, "--formats", "json"]);
        assert_filings(&folder, &fs::read_to_string(format!("{house}/expected.json")).unwrap());
    }
}

fn exchanges_of_the_sample() -> Folder {
    let (folder, project) = (Folder::new(), format!("{SAMPLE}/project.toml"));
    folder.succeed(&[
        "run",
        SAMPLE,
        "--project",
        &project,
        "--formats",
        "tei,agr",
        "--documents",
        "tep",
    ]);
    folder
}

#[test]
fn the_tei_block_is_valid_by_the_type_of_the_explanatory_note() {
    let folder = exchanges_of_the_sample();
    let schema = shared("reference/xsd/explanatory-note-01.07/explanatorynote-01-07.loadable.xsd");
    folder.write("note.xsd", fs::read(schema).unwrap()).write(
        "block.xsd",
        r#"<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
          <xs:include schemaLocation="note.xsd"/>
          <xs:element name="NonIndustrialObject"><xs:complexType><xs:sequence>
            <xs:element name="PowerIndicator" type="tTEI"/>
            <xs:element name="TEI" type="tTEI" minOccurs="30" maxOccurs="unbounded"/>
          </xs:sequence></xs:complexType></xs:element>
        </xs:schema>"#,
    );
    let output = Command::new("xmllint")
        .current_dir(folder.path("."))
        .args(["--nonet", "--noout", "--schema", "block.xsd", "out/tep.tei.xml"])
        .output()
        .expect("xmllint");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// The names of the root's children, which both files indent by two spaces.
fn children(xml: &str) -> Vec<&str> {
    let tags = xml.lines().filter_map(|line| line.strip_prefix("  <")?.split('>').next());
    tags.filter(|tag| !tag.starts_with('/')).collect()
}

/// The city's schema is not at hand, so its example stands for it.
#[test]
fn the_moscow_file_has_the_elements_of_the_city_s_example_in_their_order() {
    let example = fs::read_to_string(shared("reference/xsd/moscow-agr/AGR_TEO.xml")).unwrap();
    let written = exchanges_of_the_sample().read("out/tep.agr.xml");
    let (mut expected, mut found) = (children(&example), children(&written));
    expected.retain(|tag| !["Date", "UUID"].contains(tag));
    found.retain(|tag| *tag != "ApartmentsAreaExSummerPremises");
    assert_eq!(found, expected);
    assert!(written.contains("<Area>0.5268</Area>"), "{written}");
}
