//! Each decision of the count is undone alone.

use crate::support::{Folder, Model, assert_mentions};

/// A wall of 4.5 m³ and its copy, with two columns that take 0.3 m³ each and a door that takes 0.5.
fn walls() -> (Folder, [String; 5]) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let [wall, copy] =
        [(); 2].map(|()| model.solid("IFCWALL", "Кирпич", storey, [[0.0; 3], [6.0, 0.25, 3.0]]));
    let [first, second] = [1.0, 2.0]
        .map(|x| model.solid("IFCCOLUMN", "Бетон", storey, [[x, -0.1, 0.0], [0.4, 0.5, 3.0]]));
    let door = model.block("IFCDOOR", "Дверь", storey, [4.0, 0.1, 0.0], [1.0, 0.06, 2.0]);
    (model.saved(), [wall, copy, first, second, door].map(Model::guid))
}

#[test]
fn a_row_undoes_the_decision_that_it_names_and_no_other() {
    let (folder, [wall, copy, column, _, door]) = walls();
    for (row, brick) in [
        (format!("{wall};overlap;{column}"), "3.7"),
        (format!("{wall};Общий объём с другой конструкцией;"), "4"),
        (format!("{wall};;{column}"), "3.7"),
        (format!("{wall};no_opening;{door}"), "3.9"),
        (format!("{copy};copy;{wall}"), "6.8"),
        (format!("{copy};copy;"), "6.8"),
        (format!("{wall};;"), "7.9"),
    ] {
        folder.write("k.csv", format!("GlobalId;причина;other_guid\n{row}\n"));
        let bill = folder.document("boq", &["model.ifc", "--table", "kept_elements=k.csv"]);
        assert_eq!(bill.rows("materials", &["volume"]), ["1.2", brick], "{row}");
        assert!(!bill.0["gaps"].to_string().contains("не применена"), "{row}");
        bill.assert_numbers(&[("unexplained_volume", 0.0)]);
    }
}

#[test]
fn a_row_about_no_decision_is_a_remark() {
    let (folder, [wall, _, column, ..]) = walls();
    folder.write("k.csv", format!("guid;cause;other_guid\n{column};overlap;{wall}\n"));
    let bill = folder.document("boq", &["model.ifc", "--table", "kept_elements=k.csv"]);
    assert_eq!(bill.rows("materials", &["volume"]), ["1.2", "3.4"]);
    assert_mentions(&bill.0["gaps"].to_string(), &["не применена"]);
}

#[test]
fn a_sash_that_is_kept_counts_beside_its_window() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let [window, sash, _] = [(0.0, 2.0), (0.05, 0.9), (1.05, 0.9)]
        .map(|(x, width)| {
            model.block("IFCWINDOW", "Окно", storey, [x, 0.0, 1.0], [width, 0.08, 1.5])
        })
        .map(Model::guid);
    let folder = model.saved();
    folder.write("k.csv", format!("guid;cause;other_guid\n{sash};piece;{window}\n"));
    let inputs = ["model.ifc", "--table", "kept_elements=k.csv"];
    assert_eq!(folder.query(&inputs, "SELECT guid FROM construction"), [window, sash]);
}

#[test]
fn shared_volume_follows_the_users_word_on_what_an_element_is() {
    let (folder, [wall, _, column, ..]) = walls();
    let takers = |row: String| {
        folder.write("n.csv", format!("guid;role;material\n{row}\n"));
        let sql = "SELECT COUNT(*) FROM adjustments WHERE cause = 'overlap' AND class = 'IfcWall'";
        folder.query(&["model.ifc", "--table", "natures=n.csv"], sql).remove(0)
    };
    assert_eq!(takers(format!("{wall};;Кирпич силикатный")), "2");
    assert_eq!(takers(format!("{column};;Гипсокартон")), "1");
    assert_eq!(takers(format!("{column};void;")), "1");
}
