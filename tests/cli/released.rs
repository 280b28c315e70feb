//! What users stored with an earlier release still opens whole. Never rewrite `tests/released`.

use std::io::Read;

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

/// Runs every document with some files of that release's `pipelines/` as the user's own.
fn run_with_old_files(mut is_copied: impl FnMut(&str) -> bool) {
    let (root, folder) = (env!("CARGO_MANIFEST_DIR"), Folder::new());
    let archive = std::fs::File::open(format!("{root}/tests/released/pipelines-0.2.0.zip"));
    let mut archive = zip::ZipArchive::new(archive.unwrap()).unwrap();
    for at in 0..archive.len() {
        let (mut file, mut text) = (archive.by_index(at).unwrap(), String::new());
        let name = String::from_utf8_lossy(file.name_raw()).into_owned();
        if file.is_file() && is_copied(&name) {
            file.read_to_string(&mut text).unwrap();
            std::fs::create_dir_all(folder.path(&name).parent().unwrap()).unwrap();
            folder.write(&name, text);
        }
    }
    let (house, prices) =
        (format!("{root}/samples/house"), format!("prices={root}/samples/prices.csv"));
    folder.succeed(&[
        "run",
        &house,
        "--table",
        &prices,
        "--pipelines",
        "pipelines",
        "--formats",
        "json",
    ]);
    folder.json("out/tep.json").assert_numbers(&[("apartments", 52.0)]);
}

#[test]
fn a_whole_copy_of_the_pipelines_of_0_2_0_runs() {
    run_with_old_files(|_| true);
}

#[test]
fn a_copy_of_any_part_of_the_pipelines_of_0_2_0_runs() {
    for part in ["views", "tables", "figures"] {
        run_with_old_files(|name| name.starts_with(&format!("pipelines/{part}/")));
    }
    let mut random = fastrand::Rng::with_seed(2);
    (0..3).for_each(|_| run_with_old_files(|_| random.bool()));
}
