//! A run that cannot finish leaves the earlier outputs whole.

use std::fs;
use std::process::{Command, Stdio};

use crate::support::{Folder, assert_mentions, flat};

const BINARY: &str = env!("CARGO_BIN_EXE_vedomost");
const RUN: [&str; 4] = ["run", "model.ifc", "--documents", "tep,rooms"];

/// Runs a command, changes the model, and gives what the command wrote.
fn after_a_run(arguments: &[&str]) -> (Folder, Vec<(String, Vec<u8>)>) {
    let folder = flat().saved();
    folder.succeed(&[arguments, &["--out", "out"]].concat());
    folder.write("model.ifc", flat().text().replace("20.0", "21.0"));
    let earlier = outputs(&folder);
    (folder, earlier)
}

fn outputs(folder: &Folder) -> Vec<(String, Vec<u8>)> {
    let read = |name: String| Some((name.clone(), fs::read(folder.path("out").join(name)).ok()?));
    folder.names("out").into_iter().filter_map(read).collect()
}

/// A limit on the size of files fails a write as a full disk does, and needs no privileges.
#[cfg(unix)]
#[test]
fn a_write_that_fails_midway_changes_nothing() {
    let tables =
        ["parquet", "arrow", "csv", "xlsx"].map(|it| ["tables", "model.ifc", "--format", it]);
    for arguments in tables.into_iter().chain([RUN]) {
        let (folder, earlier) = after_a_run(&arguments);
        let output = Command::new("sh")
            .args(["-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\" --out out", "sh", BINARY])
            .args(arguments)
            .current_dir(folder.path("."))
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{arguments:?}: {message}");
        assert_mentions(&message, &["out/", "диск"]);
        assert!(!message.contains(".vedomost-"), "{message}");
        assert_eq!(folder.names("out").len(), earlier.len());
        assert!(outputs(&folder) == earlier, "{arguments:?}");
    }
}

#[test]
fn a_folder_that_cannot_be_made_is_named() {
    let folder = flat().saved();
    let message = folder.refuse(&["tables", "model.ifc", "--out", "model.ifc/out"]);
    assert_mentions(&message, &["model.ifc/out"]);
}

#[test]
fn a_killed_run_leaves_whole_files_and_the_next_clears_up_after_it() {
    let (folder, earlier) = after_a_run(&RUN);
    let mut run = Command::new(BINARY);
    let mut run =
        run.args(RUN).current_dir(folder.path(".")).stdout(Stdio::null()).spawn().unwrap();
    let is_working = |name: &String| folder.path("out").join(name).join("lock").exists();
    while !folder.names("out").iter().any(is_working) && run.try_wait().unwrap().is_none() {}
    run.kill().unwrap();
    run.wait().unwrap();
    let left = outputs(&folder);

    folder.succeed(&RUN);
    let later = outputs(&folder);
    assert!(later != earlier && left.len() == earlier.len());
    assert!(left.iter().all(|file| earlier.contains(file) || later.contains(file)));
    assert_eq!(folder.names("out").len(), earlier.len());
}
