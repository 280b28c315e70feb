//! A user's copy of the pipelines beside the built-in ones.

use std::path::Path;
use std::process::Command;

use super::Folder;

impl Folder {
    /// Copies the built-in queries with a comment added.
    fn copy_changed(&self, from: &Path, to: &str) {
        for path in std::fs::read_dir(from).unwrap().map(|entry| entry.unwrap().path()) {
            let name = format!("{to}/{}", path.file_name().unwrap().to_str().unwrap());
            let changed = |mark: &str| std::fs::read_to_string(&path).unwrap() + mark;
            match path.extension().and_then(|it| it.to_str()) {
                None => self.copy_changed(&path, &name),
                Some("sql") => _ = self.write(&name, changed("-- changed\n")),
                Some("toml") => _ = self.write(&name, changed("# changed\n")),
                Some("tera") => _ = self.write(&name, changed("{# changed #}")),
                Some(_) => _ = self.write(&name, changed("")),
            }
        }
    }
}

/// With a comment in every file, the command runs the same queries and writes the same bytes, but
/// for its list of inputs.
pub fn assert_same_from_a_copy(arguments: &[&str]) {
    let folder = Folder::new();
    folder.copy_changed(&Path::new(env!("CARGO_MANIFEST_DIR")).join("pipelines"), "changed");
    let run = |out: &str, more: &[&str]| {
        let output = Command::new(env!("CARGO_BIN_EXE_vedomost"))
            .current_dir(folder.path(""))
            .args([arguments, more, &["--formats", "json", "--out", out]].concat())
            .envs([("VEDOMOST_TIMINGS", "1"), ("SOURCE_DATE_EPOCH", "1790000000")])
            .output()
            .unwrap();
        let log = String::from_utf8(output.stderr).unwrap();
        let ending = log.rsplit(" ms: ").next();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{arguments:?}: {ending:?}");
        let views = log.lines().filter(|line| line.contains("views") && line.ends_with(".sql:1"));
        views.count()
    };
    assert_eq!(run("ours", &[]), run("theirs", &["--pipelines", "changed"]));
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
