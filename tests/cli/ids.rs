//! `check --ids`.

use crate::support::{Folder, Model, assert_mentions, label};

fn ids(requirements: &str) -> String {
    format!(
        "<ids xmlns='http://standards.buildingsmart.org/IDS'><specifications>\n\
         <specification name='Стены' ifcVersion='IFC2X3'><applicability>\n\
         <entity><name><simpleValue>IFCWALL</simpleValue></name></entity></applicability>\n\
         <requirements>{requirements}</requirements></specification></specifications></ids>"
    )
}

fn property(name: &str, value: &str) -> String {
    format!(
        "<property><propertySet><simpleValue>Данные</simpleValue></propertySet>\
         <baseName><simpleValue>{name}</simpleValue></baseName>{value}</property>"
    )
}

fn two_walls() -> (Folder, String) {
    let mut model = Model::with_units(&["IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)"]);
    let [good, bad] = ["С1", "С2"].map(|name| model.wall(name));
    model.properties(
        good,
        "Данные",
        &[("Марка", &label("М1")), ("Толщина", "IFCLENGTHMEASURE(200.)")],
    );
    model.properties(
        bad,
        "Данные",
        &[("Марка", &label("")), ("Толщина", "IFCLENGTHMEASURE(200.0001)")],
    );
    (model.saved(), Model::guid(bad))
}

const CHECK: [&str; 6] = ["check", "model.ifc", "--ids", "a.ids", "--formats", "json"];

#[test]
fn numbers_are_compared_in_si_within_the_tolerance() {
    let (folder, _) = two_walls();
    folder
        .write("a.ids", ids(&property("Толщина", "<value><simpleValue>0.2</simpleValue></value>")));
    folder.succeed(&CHECK);
    folder.write(
        "a.ids",
        ids(&property(
            "Толщина",
            "<value><restriction><maxInclusive value='0.2'/></restriction></value>",
        )),
    );
    assert_eq!(folder.run(&CHECK).status.code(), Some(1));
}

#[test]
fn a_failure_exits_with_1_and_names_its_elements() {
    let (folder, bad) = two_walls();
    folder.write("a.ids", ids(&property("Марка", "")));
    assert_eq!(folder.run(&CHECK).status.code(), Some(1));
    let report = folder.json("out/check.json");
    assert_eq!(report.rows("specifications", &["applicable", "failed"]), ["2|1"]);
    assert_eq!(report.0["gaps"][0]["elements"], serde_json::json!([bad]));
}

#[test]
fn a_mistake_in_the_ids_is_refused_with_its_line() {
    let (folder, _) = two_walls();
    for (requirement, cause) in [
        ("<proprety/>".to_owned(), "proprety"),
        (
            property("Марка", "<value><restriction><pattern value='('/></restriction></value>"),
            "регулярное",
        ),
    ] {
        folder.write("a.ids", ids(&requirement));
        assert_mentions(&folder.refuse(&CHECK), &["a.ids", "строка 4", cause]);
    }
}
