//! The two ways of running a query, side by side.

use std::path::Path;
use std::process::Command;

use super::Folder;

impl Folder {
    /// Copies the built-in queries with a comment added, which leaves each of them to Polars.
    fn copy_changed(&self, from: &Path, to: &str) {
        for path in std::fs::read_dir(from).unwrap().map(|entry| entry.unwrap().path()) {
            let name = format!("{to}/{}", path.file_name().unwrap().to_str().unwrap());
            let changed = |mark: &str| std::fs::read_to_string(&path).unwrap() + mark;
            match path.extension().and_then(|it| it.to_str()) {
                None => self.copy_changed(&path, &name),
                Some("sql") => _ = self.write(&name, changed("-- changed\n")),
                Some("toml") => _ = self.write(&name, changed("# changed\n")),
                Some(_) => {}
            }
        }
    }
}

/// The command's documents are the same when Polars runs their queries, and otherwise it runs none.
pub fn assert_same_by_polars(arguments: &[&str]) {
    let folder = Folder::new();
    folder.copy_changed(&Path::new(env!("CARGO_MANIFEST_DIR")).join("pipelines"), "changed");
    for (out, more) in [("ours", &[][..]), ("theirs", &["--pipelines", "changed"])] {
        let output = Command::new(env!("CARGO_BIN_EXE_vedomost"))
            .current_dir(folder.path(""))
            .args([arguments, more, &["--formats", "json", "--out", out]].concat())
            .envs([("VEDOMOST_TIMINGS", "1"), ("SOURCE_DATE_EPOCH", "1790000000")])
            .output()
            .unwrap();
        let log = String::from_utf8(output.stderr).unwrap();
        let ending = log.rsplit(" ms: ").next();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{arguments:?}: {ending:?}");
        assert_eq!(log.lines().find(|line| line.contains("left to Polars")), None);
    }
    let mut names = folder.names("ours");
    assert_eq!(names, folder.names("theirs"));
    names.retain(|name| name.ends_with(".json"));
    assert!(!names.is_empty(), "{arguments:?}");
    for name in names {
        let [ours, theirs] = ["ours", "theirs"].map(|out| {
            let mut document: serde_json::Value =
                serde_json::from_str(&folder.read(&format!("{out}/{name}"))).unwrap();
            document["inputs"].take();
            format!("{document:#}")
        });
        let first = ours.lines().zip(theirs.lines()).find(|(a, b)| a != b);
        assert!(ours == theirs, "{arguments:?}, {name}: {first:?}");
    }
}
