//! A project against the scenarios of ПНСТ 909.

use std::path::{Path, PathBuf};

use super::{Options, Project};
use crate::check::{self, Checked, Places, Requirements, Review, Scenarios};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::model::{Measuring, holds_tables};
use crate::pipeline::Setup;
use crate::read::source::Source;
use crate::store::zipped::zipped;

/// The documents whose views the scenarios read.
const EXAMINED: [&str; 2] = ["rooms", "boq"];

impl Project {
    /// How ready the models are for these scenarios of ПНСТ 909; with none named, for all.
    /// The field `passed` is the verdict, and the gaps say what to mend.
    pub fn check(&self, scenarios: &[&str]) -> Result<Document> {
        Ok(self.review(Some(scenarios), &[])?.document().clone())
    }

    /// Against these scenarios, if any are to be checked, and these IDS files.
    pub(crate) fn review(&self, scenarios: Option<&[&str]>, files: &[PathBuf]) -> Result<Review> {
        let mut requirements = Requirements::default();
        files.iter().try_for_each(|path| requirements.add_file(path))?;
        requirements.scenarios = scenarios.map(|it| self.examined(it)).transpose()?;
        Ok(judge(requirements, &self.models, &self.options)?.review())
    }

    /// The letter to the architect with its enclosures, as one archive.
    pub(crate) fn letter(&self, review: &Review) -> Result<Vec<u8>> {
        let mut mesh = self.mesh()?;
        self.engine.model.draw_derived(&mut mesh)?;
        self.options.progress.stage("Рисунки к письму".to_owned());
        let (elements, parts) =
            (self.rows("letter_elements", &[])?, self.rows("letter_parts", &[])?);
        zipped(check::letter(review, &mut Places::new(elements, &parts, mesh))?)
    }

    fn examined(&self, scenarios: &[&str]) -> Result<Scenarios> {
        let chosen: Vec<String> = scenarios.iter().map(|it| (*it).to_owned()).collect();
        let mut scenarios = Scenarios::read(&chosen, &self.engine.setup, &self.options.tables)?;
        // An open project does not keep the solids of its services.
        if scenarios.seeks_clashes() && self.has_services()? {
            let setup = self.options.setup()?;
            let project = Self::read(&self.models, &self.options, setup, Measuring::Clashing)?;
            scenarios.examine(&project.engine)?;
        } else {
            scenarios.examine(&self.engine)?;
        }
        Ok(scenarios)
    }

    fn has_services(&self) -> Result<bool> {
        let sql = "SELECT element FROM elements WHERE is_a(class, 'IfcFlowSegment|IfcFlowFitting')";
        Ok(self.query(sql)?.height() > 0)
    }

    /// The same against these IDS files. The models are read from their files again.
    pub fn check_ids(&self, files: &[impl AsRef<Path>]) -> Result<Document> {
        if files.is_empty() {
            return Err(Error::new("не указано ни одного файла IDS"));
        }
        let files = Vec::from_iter(files.iter().map(|it| it.as_ref().to_owned()));
        Ok(self.review(None, &files)?.document().clone())
    }
}

/// The scenarios with what the views find. The tables are freed before the files are judged.
pub(crate) fn examine(
    chosen: &[String],
    models: &[PathBuf],
    options: &Options,
    setup: Setup,
) -> Result<Scenarios> {
    let mut scenarios = Scenarios::read(chosen, &setup, &options.tables)?;
    let measuring = setup.plan(&EXAMINED.map(str::to_owned))?;
    let measuring = if scenarios.seeks_clashes() { Measuring::Clashing } else { measuring };
    let project = Project::read(models, options, setup, measuring)?;
    options.progress.stage("Проверка структуры и помещений".to_owned());
    scenarios.examine(&project.engine)?;
    Ok(scenarios)
}

pub(crate) fn judge(
    requirements: Requirements,
    models: &[PathBuf],
    options: &Options,
) -> Result<Checked> {
    if let Some(folder) = models.iter().find(|path| holds_tables(path)) {
        return Err(Error::new(
            "папку с таблицами проверить нельзя: проверка читает сами файлы IFC",
        )
        .in_file(folder)
        .hint("укажите исходные файлы моделей"));
    }
    requirements.check(Source::open_all(models)?, options.encoding, &options.progress)
}
