//! One project of a portfolio: its documents, its part of the data set, and a receipt for both.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::dataset;
use super::projects::{Project, model_hashes};
use crate::cli::arguments::Batch;
use crate::document::{Document, Status};
use crate::error::{Error, Result};
use crate::pipeline::Setup;
use crate::project::delivery::Delivery;
use crate::project::output::{Formats, Kept, Sink};
use crate::project::templates::with_those_of;
use crate::project::{Folder, Options};
use crate::read::bytes::sha256;
use crate::runtime::progress::Progress;
use crate::store::ledger::Ledger;
use crate::store::staging::Staging;

const RECEIPT: &str = ".receipt";

/// Written last, so that a project with a receipt is whole. One that cannot be read counts as none.
#[derive(Serialize, Deserialize)]
pub(super) struct Receipt {
    /// Of everything that the outputs depend on.
    fingerprint: String,
    /// The date, if any document depends on it.
    #[serde(default)]
    day: Option<String>,
    /// Relative to the output folder.
    files: Vec<PathBuf>,
    pub documents: usize,
    pub gaps: usize,
    pub headlines: Vec<Headline>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Headline {
    pub document: String,
    pub id: String,
    pub title: String,
    pub unit: Option<String>,
    pub value: f64,
    pub decimals: u8,
    pub status: Status,
}

impl Receipt {
    pub fn of(project: &Project, out: &Path) -> Option<Self> {
        serde_json::from_slice(&std::fs::read(out.join(&project.name).join(RECEIPT)).ok()?).ok()
    }
}

/// Says what it did.
pub(super) fn make(
    project: &Project,
    common: &Setup,
    arguments: &Batch,
    progress: &Progress,
) -> Result<String> {
    let (selection, out) = (&arguments.selection, &arguments.selection.output.out);
    let given =
        Options { templates: selection.template.clone(), ..arguments.extras.options(progress) };
    let options = Folder::new(&project.path).options(&given, common);
    let setup = options.setup()?;
    let formats = Formats::of_documents(&selection.output.formats, &setup)?;
    let templates = options.templates(&setup)?;
    let measuring = setup.plan(&with_those_of(&templates, selection.documents.clone()))?;
    let names = options.tables.iter().map(|(name, _)| name.clone());
    let names: Vec<String> = names
        .chain(templates.iter().map(|it| format!("{:?} {}", it.path.file_name(), it.sha256)))
        .collect();
    let choices = (&selection.documents, &selection.output.formats, options.encoding, names);
    // A design model that cannot be read is reported by the document that asks for it.
    let design = setup.design_model().and_then(|path| model_hashes(&path).ok());
    let is_surveyed = !setup.tables.survey.files.is_empty()
        && project.path.is_dir()
        && Folder::new(&project.path).models().is_empty();
    let models = Vec::from_iter((!is_surveyed).then(|| project.path.clone()));
    let hashes = if is_surveyed { Vec::new() } else { model_hashes(&project.path)? };
    let inputs = (env!("CARGO_PKG_VERSION"), hashes, design, &setup.inputs, choices);
    let fingerprint = sha256(format!("{inputs:?}").as_bytes());
    let (earlier, today) = (Receipt::of(project, out), crate::values::date::today()?.to_string());
    let is_current = |receipt: &Receipt| {
        receipt.fingerprint == fingerprint
            && receipt.day.as_ref().is_none_or(|day| *day == today)
            && receipt.files.iter().all(|file| out.join(file).is_file())
    };
    if earlier.as_ref().is_some_and(is_current) {
        return Ok("без изменений".to_owned());
    }

    let open = crate::Project::read(&models, &options, setup, measuring)?;
    let folder = Path::new(&project.name);
    let delivery = Delivery::new(Staging::without_clearing(out)?, Ledger::read(out, folder));
    let sink: Sink = &|id, path, bytes| delivery.write(id, &path, &bytes);
    let kept = Kept { views: !templates.is_empty(), tables: true };
    let made = open.write(&selection.documents, &formats, kept, sink)?;
    let documents = Vec::from_iter(made.iter().map(|it| &it.document));
    let remarks = open.write_templates(&templates, &|it| delivery.has_document(it), sink)?;
    dataset::write(&open.engine, &documents, &project.name, &delivery.staging, progress)?;
    let written = out.join(folder).join(RECEIPT).metadata().and_then(|it| it.modified()).ok();
    remove(&out.join(folder).join(RECEIPT))?;
    let delivered = delivery.finish_run(&open, &made, &selection.documents, true)?;
    let files: Vec<PathBuf> = (delivered.files.iter())
        .filter_map(|path| Some(path.strip_prefix(out).ok()?.to_owned()))
        .collect();
    // Version 0.1 kept no hashes, so there a file is unedited if it is no newer than its receipt.
    let is_stale = |file: &PathBuf| {
        let is_unedited = out.join(file).metadata().and_then(|it| it.modified()).ok() <= written;
        file.starts_with(folder)
            && file.iter().all(|part| part != "..")
            && !files.contains(file)
            && is_unedited
    };
    earlier
        .into_iter()
        .flat_map(|receipt| receipt.files)
        .filter(is_stale)
        .try_for_each(|file| remove(&out.join(file)))?;

    let gaps = documents.iter().map(|document| document.gaps.len()).sum();
    let receipt = Receipt {
        fingerprint,
        day: open.engine.day.get().map(ToString::to_string),
        files,
        documents: documents.len(),
        gaps,
        headlines: headlines(&documents),
    };
    let receipt = serde_json::to_vec(&receipt)
        .map_err(|error| Error::new(error.to_string()).in_file(folder))?;
    let staging = Staging::without_clearing(out)?;
    staging.write(folder.join(RECEIPT), receipt)?;
    staging.commit()?;
    Ok([vec!["готово".to_owned()], remarks, delivered.clearing.warnings].concat().join("; "))
}

fn remove(path: &Path) -> Result<()> {
    match std::fs::remove_file(path) {
        Err(error) if error.kind() != std::io::ErrorKind::NotFound => Err(Error::io(path, &error)),
        _ => Ok(()),
    }
}

/// Of the documents that cover the whole project.
fn headlines(documents: &[&Document]) -> Vec<Headline> {
    let whole = documents.iter().filter(|document| document.building().is_none());
    let fields =
        whole.flat_map(|document| document.fields.iter().map(move |field| (document, field)));
    let headlines =
        fields.filter(|(_, field)| field.is_headline).filter_map(|(document, field)| {
            Some(Headline {
                document: document.id.clone(),
                id: field.id.clone(),
                title: format!("{}: {}", document.title, field.title),
                unit: field.unit.clone(),
                value: field.value.as_number()?,
                decimals: field.decimals,
                status: field.status,
            })
        });
    headlines.collect()
}
