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

    pub fn models(&self) -> Vec<PathBuf> {
        model_files(std::slice::from_ref(&self.path)).unwrap_or_default()
    }

    pub fn templates(&self) -> Vec<PathBuf> {
        let entries = self.path.join(TEMPLATES).read_dir().into_iter().flatten().flatten();
        let is_workbook = |name: String| {
            !is_hidden(&name) && !name.starts_with("~$") && name.to_lowercase().ends_with(".xlsx")
        };
        let mut files =
            Vec::from_iter(entries.map(|it| it.path()).filter(|it| is_workbook(file_name(it))));
        files.sort();
        files
    }

    /// The files of a table that are read, in the order of precedence.
    pub fn table_files(&self, name: &str) -> Vec<PathBuf> {
        let own = |extension| self.own(format!("{name}.{extension}"));
        let markup = ["zip", "xml"].into_iter().filter(|_| XML_TABLES.contains(&name));
        let sheet = own("xlsx").or_else(|| own("csv"));
        own(CORRECTIONS).into_iter().chain(sheet).chain(markup.filter_map(own)).collect()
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
