//! One open project: the way in for the library, the command line and the page alike.

pub(crate) mod arrivals;
mod checking;
mod confirmation;
pub(crate) mod corrections;
pub(crate) mod delivery;
mod edits;
mod estimating;
mod folder;
mod history;
mod native_views;
mod options;
pub(crate) mod output;
pub(crate) mod readings;
pub(crate) mod templates;
mod uploads;
pub(crate) mod workspace;

use std::path::{Path, PathBuf};

use polars::prelude::DataFrame;
use serde::de::DeserializeOwned;

pub(crate) use self::checking::{examine, judge};
pub(crate) use self::folder::{Folder, PROJECT_FILE};
pub(crate) use self::history::gone;
pub use self::options::Options;
use crate::document::{Document, Value};
use crate::error::{Error, Result};
use crate::model::{self, Measuring};
use crate::pipeline::{Engine, Setup, column_values};

/// The id of the document that compares two versions.
pub(crate) const DIFF: &str = "diff";

/// Values by the names of their columns.
pub(crate) type Row = indexmap::IndexMap<String, Value>;

/// The models of one project, read into tables.
pub struct Project {
    pub(crate) engine: Engine,
    options: Options,
    models: Vec<PathBuf>,
    measuring: Measuring,
}

impl Project {
    /// Reads model files and folders of them, or one folder written by `vedomost tables`.
    /// With the table `premises`, there may be none.
    pub fn open(models: &[impl AsRef<Path>], options: &Options) -> Result<Self> {
        let setup = options.setup()?;
        let is_surveyed = models.is_empty() && !setup.tables.survey.files.is_empty();
        let models = if is_surveyed { Vec::new() } else { paths(models)? };
        Self::read(&models, options, setup, Measuring::All)
    }

    /// With only what the caller needs measured.
    pub(crate) fn read(
        models: &[PathBuf],
        options: &Options,
        setup: Setup,
        measuring: Measuring,
    ) -> Result<Self> {
        let engine = options.engine(setup, models, measuring.clone())?;
        Ok(Self { engine, options: options.clone(), models: models.to_vec(), measuring })
    }

    /// The same models with other settings, facts or tables, or with those files as they are now.
    ///
    /// The models are read again only if what changed bears on their reading: the encoding, the
    /// surfaces to compare, or the tables `properties` and `kept_elements`.
    pub fn with_options(&self, options: &Options) -> Result<Self> {
        let (setup, measuring) = (options.setup()?, self.measuring.clone());
        if options.encoding != self.options.encoding || self.models.is_empty() {
            return Self::read(&self.models, options, setup, measuring);
        }
        let mut engine =
            options.engine_over(setup, self.engine.model.clone(), measuring.clone())?;
        if !engine.setup.reads_models_like(&self.engine.setup)? {
            let setup = { engine }.setup;
            return Self::read(&self.models, options, setup, measuring);
        }
        engine.inherit(&self.engine);
        Ok(Self { engine, options: options.clone(), models: self.models.clone(), measuring })
    }

    /// Runs SQL over the model tables, the views and the user's tables.
    pub fn query(&self, sql: &str) -> Result<DataFrame> {
        self.engine.query(sql)
    }

    /// The rows of `pipelines/queries/NAME.sql`, each as a type whose fields are its columns.
    pub(crate) fn rows<T: DeserializeOwned>(
        &self,
        name: &str,
        parameters: &[(&str, Value)],
    ) -> Result<Vec<T>> {
        let typed = |row: Row| {
            serde_json::to_value(row).and_then(serde_json::from_value).map_err(|error| {
                Error::new(format!("запрос даёт не те столбцы: {error}"))
                    .in_file(format!("pipelines/queries/{name}.sql"))
            })
        };
        self.plain_rows(name, parameters)?.into_iter().map(typed).collect()
    }

    fn plain_rows(&self, name: &str, parameters: &[(&str, Value)]) -> Result<Vec<Row>> {
        let frame = self.engine.named_query(name, parameters)?;
        let mut rows = vec![Row::new(); frame.height()];
        for name in frame.get_column_names() {
            for (row, value) in rows.iter_mut().zip(column_values(&frame, name)?) {
                row.insert(name.to_string(), value);
            }
        }
        Ok(rows)
    }

    /// The document with this id. With several buildings there may be one for each, then a summary.
    pub fn documents(&self, id: &str) -> Result<Vec<Document>> {
        self.engine.documents(id, false)
    }

    /// How a figure, such as `tep.apartments_area`, came about, in Russian.
    pub fn explain(&self, figure: &str) -> Result<String> {
        self.engine.explain(figure)
    }

    /// What changed since an earlier version of the models.
    pub fn compare(&self, earlier: &[impl AsRef<Path>]) -> Result<Document> {
        let mut setup = self.options.setup()?;
        // A supplied value would hide a change in the model.
        setup.project_file.forget_values();
        let mut engine =
            self.options.engine_over(setup, self.engine.model.clone(), Measuring::All)?;
        self.options.compare_with(&mut engine, paths(earlier)?, Measuring::All);
        engine.take_head_start_on_versions();
        engine.documents(DIFF, false)?.pop().ok_or_else(|| Error::new("документ diff пуст"))
    }

    /// The bodies of the models as triangles. They are not kept, so the files are read again.
    pub(crate) fn mesh(&self) -> Result<model::Mesh> {
        let read = |options: &model::ReadOptions| model::mesh(&self.models, options);
        self.options.reading(&self.engine.setup, Measuring::Drawn, read)
    }
}

fn paths(models: &[impl AsRef<Path>]) -> Result<Vec<PathBuf>> {
    match models.is_empty() {
        true => Err(Error::new("не указано ни одной модели")),
        false => Ok(models.iter().map(|path| path.as_ref().to_owned()).collect()),
    }
}

impl Document {
    /// The bytes of the document's file in a format.
    pub fn render(&self, format: crate::Format) -> Result<Vec<u8>> {
        let name = format_args!("{}.{}", self.id, format.extension());
        crate::runtime::timings::timed(name, || crate::render::render(self, format))
    }
}
