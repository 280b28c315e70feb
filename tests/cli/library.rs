//! The open project of the library.

use std::fs;

use vedomost::{Format, Options, Project};

fn tep(project: &Project) -> Vec<u8> {
    project.documents("tep").unwrap()[0].render(Format::Json).unwrap()
}

#[test]
fn a_change_gives_what_a_fresh_reading_gives_without_the_model_files() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("K01_AR.ifc");
    fs::copy("samples/house/K01_AR.ifc", &model).unwrap();
    let options = Options::default().project_file(folder.path());
    let mut project = Project::open(&[&model], &options).unwrap();
    fs::remove_file(&model).unwrap();
    let area = "SELECT SUM(total_area) AS area FROM apartments";
    for (name, text) in [
        ("project.toml", "[settings]\nloggia_factor = 1\nbalcony_factor = 1\n"),
        ("room_kinds.csv", "наименование;вид\nКухня;лоджия\n"),
        ("project.toml", "[settings]\nloggia_factor = 0.2\n"),
    ] {
        let before = tep(&project);
        fs::write(folder.path().join(name), text).unwrap();
        project = project.with_options(&options).unwrap();
        let fresh = Project::open(&["samples/house/K01_AR.ifc"], &options).unwrap();
        assert!(tep(&project) == tep(&fresh) && tep(&project) != before, "{text}");
        assert_eq!(project.query(area).unwrap(), fresh.query(area).unwrap());
    }
}
