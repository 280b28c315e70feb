//! buildingSMART's IDS test cases, and the files of Russian authorities.

use std::path::{Path, PathBuf};

use crate::shared;
use crate::support::Folder;

fn ids_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| ids_files(&entry.unwrap().path())).collect(),
        Err(_) => {
            Vec::from_iter(path.extension().is_some_and(|it| it == "ids").then(|| path.to_owned()))
        }
    }
}

#[test]
fn every_pass_and_fail_case_is_judged_rightly() {
    let (mut judged, mut wrong) = (0, Vec::new());
    for ids in ids_files(Path::new(&shared("corpus/ids/testcases"))) {
        let name = ids.file_name().unwrap().to_str().unwrap();
        // The standard has since dropped the tolerance of ranges.
        if name.starts_with("invalid") || name.contains("floating_point_range") {
            continue;
        }
        let model = ids.with_extension("ifc");
        let arguments =
            ["check", model.to_str().unwrap(), "--ids", ids.to_str().unwrap(), "--formats", "json"];
        if Folder::new().run(&arguments).status.code() != Some(i32::from(name.starts_with("fail")))
        {
            wrong.push(name.to_owned());
        }
        judged += 1;
    }
    assert_eq!((judged, wrong), (279, Vec::new()));
}

#[test]
fn the_files_of_every_authority_run_on_the_russian_models() {
    let (folder, files) = (Folder::new(), ids_files(Path::new(&shared("corpus/ids/ru"))));
    let models = crate::models_in(Path::new(&shared("corpus/ru")));
    let mut arguments = vec!["check", "--formats", "json"];
    arguments.extend(models.iter().map(|path| path.to_str().unwrap()));
    arguments.extend(files.iter().flat_map(|path| ["--ids", path.to_str().unwrap()]));
    assert_eq!(folder.run(&arguments).status.code(), Some(1));
    assert_eq!(folder.json("out/check.json").number("specifications"), Some(847.0));
}
