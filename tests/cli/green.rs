//! The criteria of ГОСТ Р 70346.

use crate::support::{Model, assert_mentions, flat};

fn assessed() -> Model {
    let mut model = Model::new();
    let points = [
        ("RUS_GOST70346_1.1", "IFCINTEGER(2)"),
        ("RUS_GOST70346_1.5", "IFCINTEGER(3)"),
        ("RUS_GOST70346_1.10", "IFCINTEGER(4)"),
        ("RUS_GOST70346_10.1", "IFCINTEGER(0)"),
        ("RUS_GOST70346_10.10", "IFCLABEL('много')"),
    ];
    model.properties(model.building, "RPset_GOST70346", &points);
    let ground = model.add("IFCSPACE(@,'П1',$,'PLAYGROUND',$,$,$,.ELEMENT.,.USERDEFINED.,$)");
    model.aggregate(model.site, &[ground]);
    model.quantities(ground, "Qto_SpaceBaseQuantities", &[("AREA", "NetFloorArea", 120.0)]);
    model
}

#[test]
fn all_criteria_are_listed_with_points_and_evidence_but_no_rating() {
    let green = assessed().document("green");
    green.assert_numbers(&[("points", 9.0), ("assessed", 4.0), ("met", 3.0)]);
    assert_eq!(green.field("rating")["status"], "missing");
    let rows = green.rows("criteria", &["criterion", "points", "evidence"]);
    assert_eq!((rows.len(), &*rows[0], &*rows[1], &*rows[80]), (81, "1.1|2|", "1.2||", "10.10||"));
    assert_eq!(
        rows[4],
        "1.5|3|спортивные площадки: нет; детские игровые площадки: 1 шт., 120,00 м²"
    );
    assert_mentions(&green.0["gaps"].to_string(), &["ELECTROCARSTATION", "Критерий 10.10"]);
}

#[test]
fn a_rating_needs_its_total_and_the_mandatory_points_of_those_below() {
    let folder = assessed().saved();
    folder.write("scoring.csv", "Критерий;Максимум\n1.10;3\n");
    let tables = ["--table", "green_scoring=scoring.csv", "--table", "green_ratings=ratings.csv"];
    for (mandatory, rating) in [("1.5", "хорошо"), ("10.1", "не достигнут")] {
        let rows = format!("отлично;;9\nхорошо;;8\nбазовый;;5\nбазовый;{mandatory};1\n");
        folder.write("ratings.csv", format!("Рейтинг;Критерий;Порог\n{rows}"));
        let green = folder.document("green", &[&["model.ifc"], &tables[..]].concat());
        assert_eq!(green.number("points"), Some(8.0));
        assert_eq!(green.field("rating")["value"], rating);
    }
}

#[test]
fn it_is_written_unasked_only_for_a_model_with_points() {
    for (model, is_written) in [(assessed(), true), (flat(), false)] {
        let folder = model.saved();
        folder.succeed(&["run", "model.ifc", "--formats", "json"]);
        assert_eq!(folder.path("out/green.json").exists(), is_written);
    }
}

#[test]
fn a_users_row_for_a_built_in_criterion_replaces_it() {
    let folder = assessed().saved();
    folder.write("own.csv", "Критерий;Категория;Наименование\n1.5;1;Свой\n1.10;1;Тоже свой\n");
    let green = folder.document("green", &["model.ifc", "--table", "green_criteria=own.csv"]);
    green.assert_numbers(&[("points", 9.0), ("assessed", 4.0)]);
}
