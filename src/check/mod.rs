//! A model against requirements: IDS files and the scenarios of ПНСТ 909-2024.

mod ids;
mod letter;
mod places;
mod report;
mod review;
mod scenarios;

use std::path::Path;

use encoding_rs::Encoding;

use self::ids::{Specification, Verdict};
pub(crate) use self::letter::{TITLE as LETTER, letter};
pub(crate) use self::places::Places;
pub(crate) use self::review::{Review, Stake, in_brief};
use self::scenarios::Readiness;
pub(crate) use self::scenarios::Scenarios;
use crate::document::Input;
use crate::error::{Error, Result};
use crate::read::bytes::sha256;
use crate::read::candidates::file_name;
use crate::read::source::Source;
use crate::runtime::progress::Progress;

/// The specifications of IDS files, each with the name of its file, and the chosen scenarios.
#[derive(Default)]
pub(crate) struct Requirements {
    specifications: Vec<Specification>,
    origins: Vec<String>,
    inputs: Vec<Input>,
    pub scenarios: Option<Scenarios>,
}

pub(crate) struct Checked {
    requirements: Requirements,
    verdicts: Vec<Verdict>,
    readiness: Option<Readiness>,
    models: Vec<Input>,
}

impl Requirements {
    pub fn add_ids(&mut self, path: &Path, bytes: &[u8]) -> Result<()> {
        self.specifications.extend(ids::parse(bytes).map_err(|error| error.in_file(path))?);
        self.origins.resize(self.specifications.len(), file_name(path));
        self.inputs.push(Input { name: file_name(path), sha256: sha256(bytes) });
        Ok(())
    }

    pub fn add_file(&mut self, path: &Path) -> Result<()> {
        self.add_ids(path, &std::fs::read(path).map_err(|error| Error::io(path, &error))?)
    }

    /// The files are one project: an object that a specification requires may be in any of them.
    pub fn check(
        mut self,
        files: impl IntoIterator<Item = Result<Vec<Source>>>,
        encoding: Option<&'static Encoding>,
        progress: &Progress,
    ) -> Result<Checked> {
        let mut scenarios = self.scenarios.take();
        let of_scenarios = scenarios.iter().flat_map(Scenarios::specifications);
        let all: Vec<Specification> =
            self.specifications.iter().chain(of_scenarios).cloned().collect();
        let mut verdicts: Vec<Verdict> = all.iter().map(|_| Verdict::default()).collect();
        let mut inputs = Vec::new();
        for sources in files {
            for source in sources? {
                progress.stage(format!("Проверка {}", source.name));
                // The views have judged a LandXML file. With nothing but IDS to run, it is an error.
                if !(source.is_landxml() && scenarios.is_some()) {
                    let in_file = |error: Error| error.in_file(&source.path);
                    let file = source.records(encoding).map_err(in_file)?;
                    ids::judge(&file, inputs.len(), &all, &mut verdicts);
                    file.check().map_err(in_file)?;
                }
                scenarios.iter_mut().for_each(|it| it.weigh(&source.name, source.bytes.len()));
                inputs.push(Input { sha256: source.sha256(), name: source.name });
            }
        }
        let of_scenarios = verdicts.split_off(self.specifications.len());
        let readiness = scenarios.map(|scenarios| Readiness { scenarios, verdicts: of_scenarios });
        Ok(Checked { requirements: self, verdicts, readiness, models: inputs })
    }
}

impl Checked {
    fn judged(&self) -> impl Iterator<Item = (&Specification, &Verdict)> {
        self.requirements.specifications.iter().zip(&self.verdicts)
    }

    pub fn passes(&self) -> bool {
        self.judged().all(|(specification, verdict)| verdict.passes(specification))
            && self.readiness.iter().all(Readiness::passes)
    }

    pub fn review(&self) -> Review {
        report::review(self)
    }
}
