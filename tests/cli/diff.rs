//! `diff`: two versions of a model.

use crate::support::{Document, Folder, Model};

/// Two apartments and a wall; the first bedroom is `width` wide.
fn version(width: f64) -> Model {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for (number, y, width) in [(1, 0.0, width), (2, 10.0, 4.0)] {
        let bedroom = model.block("IFCSPACE", "Спальня", storey, [0.0, y, 0.0], [width, 5.0, 2.7]);
        let kitchen = model.block("IFCSPACE", "Кухня", storey, [6.0, y, 0.0], [2.0, 5.0, 2.7]);
        model.zone(&format!("Квартира {number}"), &[bedroom, kitchen]);
    }
    model.block("IFCWALL", "Стена", storey, [0.0, -1.0, 0.0], [width, 0.4, 2.7]);
    model
}

fn compare(old: &str, new: &str) -> Document {
    let folder = Folder::new();
    folder.write("old.ifc", old).write("new.ifc", new);
    folder.succeed(&["diff", "--old", "old.ifc", "--new", "new.ifc", "--formats", "json"]);
    folder.json("out/diff.json")
}

fn renewed(model: &Model) -> String {
    model.text().replace("0guid", "1guid")
}

#[test]
fn a_model_equals_itself_even_with_every_global_id_renewed() {
    let model = version(4.0);
    for new in [model.text(), renewed(&model)] {
        let diff = compare(&model.text(), &new);
        let tables = diff.0["tables"].as_array().unwrap();
        assert_eq!(tables.len(), 5);
        assert!(tables.iter().all(|table| table["rows"] == serde_json::json!([])), "{tables:?}");
    }
}

#[test]
fn a_widened_room_shows_in_its_apartment_the_totals_and_the_bill() {
    let diff = compare(&version(4.0).text(), &renewed(&version(4.4)));
    assert_eq!(
        diff.rows("apartments", &["number", "old_area", "new_area", "flagged"]),
        ["1|30|32|true"]
    );
    assert!(diff.rows("figures", &["id", "difference"]).contains(&"living_area|2".to_owned()));
    assert_eq!(diff.rows("works", &["difference"]), ["0.432"]);
    assert_eq!(diff.rows("elements", &["change", "name"]), ["changed|Спальня", "changed|Стена"]);
}

#[test]
fn a_small_change_is_not_flagged_and_new_and_lost_elements_are_listed() {
    let (mut old, mut new) = (version(4.0), version(4.1));
    old.add("IFCDOOR(@,'Дверь',$,$,$,$,$,$,$,$,$,$)");
    new.add("IFCCARTESIANPOINT((0.,0.))");
    new.add("IFCWINDOW(@,'Окно',$,$,$,$,$,$,$,$,$,$)");
    let diff = compare(&old.text(), &new.text());
    assert_eq!(diff.rows("apartments", &["flagged"]), ["false"]);
    diff.assert_numbers(&[("elements_added", 1.0), ("elements_removed", 1.0)]);
}
