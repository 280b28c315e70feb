//! A model against requirements: IDS files.

mod ids;
mod report;

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use self::ids::{Specification, Verdict};
use crate::document::{Document, Input};
use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::read::source::{Source, file_name, model_files, sha256};

/// Specifications, each with the name of where it comes from.
#[derive(Default)]
pub(crate) struct Requirements {
    specifications: Vec<Specification>,
    origins: Vec<String>,
    inputs: Vec<Input>,
}

pub(crate) struct Checked {
    requirements: Requirements,
    verdicts: Vec<Verdict>,
    models: Vec<Input>,
}

impl Requirements {
    pub fn add_ids(&mut self, path: &Path) -> Result<()> {
        let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
        self.specifications.extend(ids::parse(&bytes).map_err(|error| error.in_file(path))?);
        self.origins.resize(self.specifications.len(), file_name(path));
        self.inputs.push(Input { name: file_name(path), sha256: sha256(&bytes) });
        Ok(())
    }

    /// The files are one project: an object that a specification requires may be in any of them.
    pub fn check(
        self,
        models: &[PathBuf],
        encoding: Option<&'static Encoding>,
        progress: &Progress,
    ) -> Result<Checked> {
        let mut verdicts: Vec<Verdict> =
            self.specifications.iter().map(|_| Verdict::default()).collect();
        let mut inputs = Vec::new();
        for path in model_files(models)? {
            for source in Source::open(&path)? {
                progress.stage(format!("Проверка {}", source.name));
                let file = source.records(encoding).map_err(|error| error.in_file(&source.path))?;
                ids::judge(&file, inputs.len(), &self.specifications, &mut verdicts);
                file.check().map_err(|error| error.in_file(&source.path))?;
                inputs.push(Input { sha256: source.sha256(), name: source.name });
            }
        }
        Ok(Checked { requirements: self, verdicts, models: inputs })
    }
}

impl Checked {
    fn judged(&self) -> impl Iterator<Item = (&Specification, &Verdict)> {
        self.requirements.specifications.iter().zip(&self.verdicts)
    }

    pub fn passes(&self) -> bool {
        self.judged().all(|(specification, verdict)| verdict.passes(specification))
    }

    pub fn document(&self) -> Document {
        report::document(self)
    }
}
