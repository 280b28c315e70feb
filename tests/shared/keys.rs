//! Each view's opening comment says what one row is, and which columns tell its rows apart.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use vedomost::{Options, Project};

use crate::{models_in, shared};

/// By the view's name. A list of remarks has none, since documents merge those that repeat.
fn keys(folder: &Path, all: &mut BTreeMap<String, Vec<String>>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            keys(&path, all);
            continue;
        }
        let (text, name) =
            (fs::read_to_string(&path).unwrap(), path.file_stem().unwrap().display());
        assert!(text.starts_with("-- One row: "), "{name} does not say what a row is");
        let key = text.lines().find_map(|line| line.strip_prefix("-- Key: "));
        let key = key.unwrap_or_else(|| panic!("{name} names no key"));
        if !key.starts_with("none") {
            let columns = key.split(", ").filter(|it| !it.starts_with("one row"));
            all.insert(name.to_string(), columns.map(str::to_owned).collect());
        }
    }
}

#[test]
fn no_two_rows_of_a_view_have_one_key() {
    let (root, mut views) = (Path::new(env!("CARGO_MANIFEST_DIR")), BTreeMap::new());
    keys(&root.join("pipelines/views"), &mut views);
    let mut models = models_in(Path::new(&shared("corpus")));
    models.extend(["houses/pnst", "blocks/per-floor-twice"].map(shared).map(PathBuf::from));
    models.extend(["samples/house", "samples/road/landxml"].map(|it| root.join(it)));
    let options = Options::default().table("prices", root.join("samples/prices.csv"));
    let mut faults = BTreeMap::new();
    for model in &models {
        let project = Project::open(&[model], &options).unwrap();
        for (name, key) in &views {
            let count = |columns: &str| {
                let rows = project.query(&format!("SELECT {columns} FROM {name}"));
                rows.unwrap_or_else(|error| panic!("{name}: {error}")).height()
            };
            let columns = Vec::from_iter(key.iter().map(|it| format!("\"{it}\""))).join(", ");
            let most = if key.is_empty() { 1 } else { count(&format!("DISTINCT {columns}")) };
            if count("1") > most {
                faults.entry(name).or_insert(model.file_name());
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
