//! The library's entry point: from paths to tables and documents.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use encoding_rs::Encoding;
use polars::prelude::DataFrame;

use crate::document::Document;
use crate::error::{Error, Result};
use crate::model::{Measuring, Model, ReadOptions};
use crate::pipeline::{Engine, Setup};
use crate::progress::Progress;

/// What a project is read with, besides its models.
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub(crate) project_file: Option<PathBuf>,
    pub(crate) tables: Vec<(String, PathBuf)>,
    pub(crate) pipelines: Option<PathBuf>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) progress: Progress,
}

impl Options {
    /// The TOML file of settings and of facts that no model holds.
    #[must_use]
    pub fn project_file(self, path: impl Into<PathBuf>) -> Self {
        Self { project_file: Some(path.into()), ..self }
    }

    /// Adds a CSV or XLSX table, whose rows come before the built-in ones of that name.
    #[must_use]
    pub fn table(mut self, name: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        self.tables.push((name.into(), path.into()));
        self
    }

    /// A folder that adds documents or replaces built-in ones.
    #[must_use]
    pub fn pipelines(self, folder: impl Into<PathBuf>) -> Self {
        Self { pipelines: Some(folder.into()), ..self }
    }

    pub(crate) fn setup(&self) -> Result<Setup> {
        Setup::load(self.project_file.as_deref(), &self.tables, self.pipelines.as_deref())
    }

    pub(crate) fn engine(
        &self,
        setup: Setup,
        models: &[PathBuf],
        measuring: Measuring,
    ) -> Result<Engine> {
        let options = ReadOptions {
            measuring: measuring.clone(),
            dialect: &setup.dialect,
            encoding: self.encoding,
            progress: &self.progress,
            surface_pairs: &setup.surface_pairs()?,
            kept_apart: &setup.kept_elements()?,
        };
        let mut model = Model::open(models, &options)?;
        model.prefer(setup.preference())?;
        let mut engine = Engine::new(setup, model);
        if let Some(path) = engine.setup.design_model() {
            self.compare_with(&mut engine, vec![path], measuring);
        }
        Ok(engine)
    }

    /// Gives the engine an older model, which is read only if a document asks for it.
    pub(crate) fn compare_with(
        &self,
        engine: &mut Engine,
        models: Vec<PathBuf>,
        measuring: Measuring,
    ) {
        let own = self.clone();
        engine.design = Some(Box::new(LazyLock::new(Box::new(move || {
            crate::threads::on_all_cores(|| {
                let mut setup = own.setup()?;
                setup.project_file.forget_values();
                own.engine(setup, &models, measuring.clone())
            })
        }))));
    }
}

/// The models of one project, read into tables.
pub struct Project(Engine);

impl Project {
    /// Reads model files and folders of them, or one folder written by `vedomost tables`.
    pub fn open(models: &[impl AsRef<Path>], options: &Options) -> Result<Self> {
        if models.is_empty() {
            return Err(Error::new("не указано ни одной модели"));
        }
        let models: Vec<PathBuf> = models.iter().map(|path| path.as_ref().to_owned()).collect();
        options.engine(options.setup()?, &models, Measuring::All).map(Self)
    }

    /// Runs SQL over the model tables, the views and the user's tables.
    pub fn query(&self, sql: &str) -> Result<DataFrame> {
        self.0.query(sql)
    }

    /// The document with this id. With several buildings there may be one for each, then a summary.
    pub fn documents(&self, id: &str) -> Result<Vec<Document>> {
        self.0.documents(id, false)
    }
}

impl Document {
    /// The bytes of the document's file in a format.
    pub fn render(&self, format: crate::Format) -> Result<Vec<u8>> {
        crate::render::render(self, format)
    }
}
