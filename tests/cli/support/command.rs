//! Runs the binary in a temporary folder.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

use super::Document;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).expect(name)
    }

    /// The sorted names in a subfolder, but for the list of what was written there.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.retain(|name| name != ".written");
        names.sort();
        names
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vedomost"));
        command.current_dir(self.0.path()).args(arguments).output().unwrap()
    }

    /// Expects success, and gives what was printed.
    #[track_caller]
    pub fn succeed(&self, arguments: &[&str]) -> String {
        let output = self.run(arguments);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(0), "{arguments:?}: {errors}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Expects status 2 with nothing written, and gives the message.
    #[track_caller]
    pub fn refuse(&self, arguments: &[&str]) -> String {
        let before = self.names(".");
        let output = self.run(arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments:?}: {message}");
        assert_eq!(self.names("."), before, "{arguments:?} left files behind");
        message
    }

    /// The rows of the answer, each with its cells joined by `|`. Null is empty.
    #[track_caller]
    pub fn query(&self, inputs: &[&str], sql: &str) -> Vec<String> {
        let answer = self.succeed(&[&["query", "--sql", sql], inputs].concat());
        let mut reader = csv::Reader::from_reader(answer.as_bytes());
        reader.records().map(|row| row.unwrap().iter().collect::<Vec<_>>().join("|")).collect()
    }

    /// Runs one document into `out`. `inputs` are models and any further options.
    #[track_caller]
    pub fn document(&self, id: &str, inputs: &[&str]) -> Document {
        self.succeed(&[&["run", "--documents", id, "--formats", "json"], inputs].concat());
        self.json(&format!("out/{id}.json"))
    }

    #[track_caller]
    pub fn json(&self, name: &str) -> Document {
        Document(serde_json::from_str(&self.read(name)).unwrap())
    }
}

#[track_caller]
pub fn assert_mentions(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no «{part}» in: {text}");
    }
}
