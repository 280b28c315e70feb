//! What users stored with an earlier release still opens whole. Never rewrite `tests/released`.

use crate::support::Folder;

const FIRST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/1");

#[test]
fn tables_a_project_file_and_a_users_table_of_version_1_give_their_figures() {
    let (project, kinds) =
        (format!("{FIRST}/project.toml"), format!("room_kinds={FIRST}/room_kinds.csv"));
    for format in ["parquet", "arrow", "csv", "xlsx"] {
        let tables = format!("{FIRST}/{format}");
        let tep =
            Folder::new().document("tep", &[&tables, "--project", &project, "--table", &kinds]);
        tep.assert_numbers(&[("living_area", 20.0), ("apartments_total_area", 24.0)]);
        let sql = "SELECT name, number, unit FROM attributes WHERE set_name LIKE 'Qto%'";
        assert_eq!(
            Folder::new().query(&[&tables], sql),
            ["NetFloorArea|20|m2", "NetFloorArea|4|m2"]
        );
    }
}
