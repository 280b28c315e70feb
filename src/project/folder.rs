//! A project as a folder: models, `project.toml` and tables.

use std::path::{Path, PathBuf};

use super::Options;
use crate::pipeline::{Setup, XML_TABLES};
use crate::read::candidates::{file_name, is_hidden};
use crate::read::source::model_files;

pub(crate) const PROJECT_FILE: &str = "project.toml";
/// The page cannot change a workbook without harm, so its corrections to one go beside it.
const CORRECTIONS: &str = "corrections.csv";

/// The subfolder of the user's workbooks to fill.
pub(super) const TEMPLATES: &str = "Шаблоны";
/// The subfolder of the IDS files that the page checks the models against.
pub(super) const REQUIREMENTS: &str = "Требования";
/// The subfolder of the version to compare with. It is no part of the project.
pub(super) const EARLIER: &str = ".earlier";
/// Uploads and new texts wait here, on the project's own drive, to be moved into place.
pub(super) const INCOMING: &str = ".incoming";

pub(super) fn is_corrections(path: &Path) -> bool {
    file_name(path).ends_with(&format!(".{CORRECTIONS}"))
}

/// The files of a folder that have one of these extensions, by name.
fn files_in(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let is_wanted = |path: &PathBuf| {
        let own = path.extension().unwrap_or_default();
        !is_hidden(&file_name(path)) && extensions.iter().any(|it| own.eq_ignore_ascii_case(it))
    };
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut files = Vec::from_iter(entries.map(|it| it.path()).filter(is_wanted));
    files.sort();
    files
}

fn models_in(folder: &Path) -> Vec<PathBuf> {
    let found = folder.is_dir().then(|| model_files(&[folder.to_owned()]).ok());
    found.flatten().unwrap_or_default()
}

pub(crate) struct Folder {
    pub path: PathBuf,
}

impl Folder {
    pub fn new(path: &Path) -> Self {
        Self { path: path.to_owned() }
    }

    fn own(&self, name: String) -> Option<PathBuf> {
        Some(self.path.join(name)).filter(|path| path.is_file())
    }

    /// Says whether it was.
    pub fn remove_if_empty(&self) -> bool {
        _ = std::fs::remove_dir(self.path.join(INCOMING));
        std::fs::remove_dir(&self.path).is_ok()
    }

    pub fn models(&self) -> Vec<PathBuf> {
        models_in(&self.path)
    }

    pub fn earlier_models(&self) -> Vec<PathBuf> {
        models_in(&self.path.join(EARLIER))
    }

    pub fn templates(&self) -> Vec<PathBuf> {
        files_in(&self.path.join(TEMPLATES), &["xlsx"])
    }

    pub fn requirements(&self) -> Vec<PathBuf> {
        files_in(&self.path.join(REQUIREMENTS), &["ids"])
    }

    /// The subfolder where a table's files keep their own names.
    pub fn further_files(&self, table: &str) -> PathBuf {
        self.path.join(format!("{table}.files"))
    }

    /// The files of a table, in the order of precedence: corrections, sheets, then XML.
    pub fn table_files(&self, name: &str) -> Vec<PathBuf> {
        let of = |extensions: &[&str]| {
            let own = extensions.iter().filter_map(|it| self.own(format!("{name}.{it}")));
            Vec::from_iter(own.chain(files_in(&self.further_files(name), extensions)))
        };
        let markup = if XML_TABLES.contains(&name) { of(&["zip", "xml"]) } else { Vec::new() };
        [of(&[CORRECTIONS, "csv", "xlsx"]), markup].concat()
    }

    /// The file that takes corrections to a table.
    pub fn corrected_file(&self, name: &str) -> PathBuf {
        let is_apart =
            [CORRECTIONS, "xlsx"].iter().any(|it| self.own(format!("{name}.{it}")).is_some());
        self.path.join(format!("{name}.{}", if is_apart { CORRECTIONS } else { "csv" }))
    }

    /// The common options, with the folder's own project file and tables before them.
    pub fn options(&self, common: &Options, setup: &Setup) -> Options {
        let files = |name: &String| {
            self.table_files(name).into_iter().map(|path| (name.clone(), path)).collect::<Vec<_>>()
        };
        Options {
            project_file: self.own(PROJECT_FILE.to_owned()).or(common.project_file.clone()),
            tables: setup
                .definitions
                .tables
                .keys()
                .flat_map(files)
                .chain(common.tables.clone())
                .collect(),
            templates: [self.templates(), common.templates.clone()].concat(),
            ..common.clone()
        }
    }
}
