//! What a project is read with, and the engine that comes of it.

use std::path::PathBuf;
use std::sync::LazyLock;

use encoding_rs::Encoding;

use super::templates::Template;
use super::{Folder, corrections, native_views};
use crate::derive;
use crate::error::{Error, Result};
use crate::model::{Measuring, Model, ReadOptions};
use crate::pipeline::{Engine, Setup};
use crate::read::candidates::file_name;
use crate::runtime::progress::Progress;

/// What a project is read with, besides its models.
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub(crate) project_file: Option<PathBuf>,
    pub(crate) tables: Vec<(String, PathBuf)>,
    pub(crate) pipelines: Option<PathBuf>,
    pub(crate) templates: Vec<PathBuf>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) progress: Progress,
}

impl Options {
    /// The TOML file of settings and of facts that no model holds, or a project's folder, for its
    /// `project.toml` and its tables.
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
        match self.project_file.as_deref().filter(|path| path.is_dir()) {
            Some(folder) => {
                let common = Self { project_file: None, ..self.clone() };
                Folder::new(folder).options(&common, &common.setup()?).setup()
            }
            None => Setup::load(
                self.project_file.as_deref(),
                &self.tables,
                self.pipelines.as_deref(),
                &native_views::ALL,
            ),
        }
    }

    /// Those that are named, and those of a project's folder.
    pub(crate) fn templates(&self, setup: &Setup) -> Result<Vec<Template>> {
        let folder = self.project_file.as_deref().filter(|path| path.is_dir());
        let own = folder.map(|it| Folder::new(it).templates()).unwrap_or_default();
        let mut names = std::collections::HashSet::new();
        let read = |path: &PathBuf| match names.insert(file_name(path).to_lowercase()) {
            true => Template::read(path, setup),
            false => Err(Error::new("шаблон с таким именем уже указан").in_file(path)),
        };
        own.iter().chain(&self.templates).map(read).collect()
    }

    pub(super) fn reading<T>(
        &self,
        setup: &Setup,
        measuring: Measuring,
        read: impl FnOnce(&ReadOptions) -> Result<T>,
    ) -> Result<T> {
        let deriving = derive::Options { ground_level: setup.ground_level() };
        read(&ReadOptions {
            measuring,
            dialect: &setup.dialect,
            encoding: self.encoding,
            progress: &self.progress,
            surface_pairs: &setup.surface_pairs()?,
            kept_apart: &setup.kept_elements()?,
            stage: &|evidence| derive::derive(evidence, deriving),
        })
    }

    pub(crate) fn engine(
        &self,
        setup: Setup,
        models: &[PathBuf],
        measuring: Measuring,
    ) -> Result<Engine> {
        let read = |setup: Setup| {
            let model = match &setup.tables.survey {
                survey if models.is_empty() && !survey.files.is_empty() => {
                    Model::of_survey(survey, &setup.dialect)?
                }
                _ => self.reading(&setup, measuring.clone(), |it| Model::open(models, it))?,
            };
            self.engine_over(setup, model, measuring.clone())
        };
        let (kept, engine) = (setup.kept_elements()?, read(setup)?);
        // Copies are merged in reading, and only a model that is read shows whom a row means now.
        if engine.setup.kept_elements()? == kept {
            return Ok(engine);
        }
        let setup = { engine }.setup;
        read(setup)
    }

    pub(super) fn engine_over(
        &self,
        setup: Setup,
        mut model: Model,
        measuring: Measuring,
    ) -> Result<Engine> {
        model.prefer(setup.preference())?;
        model.edit_rooms(&corrections::room_edits(&setup)?)?;
        let mut engine = Engine::new(setup, model);
        if engine.setup.has_element_anchors() {
            let found = engine.table("found_elements")?;
            let [given, now] = [found.column("given")?.str()?, found.column("guid")?.str()?];
            let pairs = given.iter().zip(now.iter()).filter_map(|(given, now)| given.zip(now));
            engine
                .setup
                .carry_over(&pairs.map(|it| (it.0.to_owned(), it.1.to_owned())).collect())?;
        }
        if !engine.setup.tables.survey.files.is_empty() && !engine.model.is_survey() {
            let mut setup = self.setup()?;
            setup.project_file.forget_values();
            let mut model = Model::of_survey(&setup.tables.survey, &setup.dialect)?;
            model.prefer(setup.preference())?;
            engine.survey = Some(Box::new(Engine::new(setup, model)));
        }
        if let Some(path) = engine.setup.design_model() {
            self.compare_with(&mut engine, vec![path], measuring);
        }
        Ok(engine)
    }

    /// Gives the engine an older model, which is read only if a document asks for it.
    pub(super) fn compare_with(
        &self,
        engine: &mut Engine,
        models: Vec<PathBuf>,
        measuring: Measuring,
    ) {
        let own = self.clone();
        engine.design = Some(Box::new(LazyLock::new(Box::new(move || {
            crate::runtime::threads::on_all_cores(|| {
                let mut setup = own.setup()?;
                setup.project_file.forget_values();
                own.engine(setup, &models, measuring.clone())
            })
        }))));
    }
}
