//! The `run` command: every chosen document in every chosen format, then a summary.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::arguments::{Output, Run, Selection};
use super::commands::{describe_model, for_documents, open};
use super::{Report, output};
use crate::document::Document;
use crate::error::Result;
use crate::model::Measuring;
use crate::pipeline::{Engine, Exchanged, Setup};
use crate::progress::Progress;
use crate::render::{Format, render_page};
use crate::store::staging::{Staging, safe_file_name};
use crate::threads;

const INDEX: &str = "index.html";

pub(super) fn run(arguments: &Run, progress: &Progress) -> Result<Report> {
    let (selection, mut formats) = (&arguments.selection, Vec::new());
    let (engine, mut report) = open(&arguments.inputs, progress, |setup| {
        let measuring;
        (formats, measuring) = plan(setup, selection)?;
        Ok(measuring)
    })?;
    report.warnings.extend(arguments.inputs.forgotten_project_file().map(|file| {
        format!("файл проекта не учтён; чтобы учесть, добавьте --project {}", file.display())
    }));
    let staging = Staging::new(&selection.output.out)?;
    let documents = documents(&engine, selection, progress)?;
    describe_model(&engine, &mut report)?;
    if documents.is_empty() {
        report.has_failed_check = arguments.strict;
        report.line("\nВ модели нет данных ни для одного документа. Что нужно каждому, покажет vedomost list.");
        return Ok(report);
    }
    progress.stage("Запись документов".to_owned());
    let is_complete = write(
        &engine,
        &documents,
        &selection.output,
        &formats,
        (&staging, Path::new("")),
        &mut report,
    )?;
    report.has_failed_check = arguments.strict && !is_complete;
    output::commit(staging, &selection.output, &mut report)?;
    Ok(report)
}

/// The common formats to write and what to measure. Refuses an unknown format or document.
pub(super) fn plan(setup: &Setup, selection: &Selection) -> Result<(Vec<Format>, Measuring)> {
    let exchanges =
        setup.definitions.pipelines.values().flat_map(|pipeline| &pipeline.it.exchanges);
    let own: Vec<&str> = exchanges.map(|exchange| exchange.format.as_str()).collect();
    Ok((output::formats(&selection.output, &own)?, for_documents(setup, &selection.documents)?))
}

pub(super) fn documents(
    engine: &Engine,
    selection: &Selection,
    progress: &Progress,
) -> Result<Vec<Document>> {
    let chosen = &selection.documents;
    let pipelines = engine.setup.definitions.pipelines.iter();
    let pipelines: Vec<_> =
        pipelines.filter(|(id, _)| chosen.is_empty() || chosen.contains(id)).collect();
    let documents = threads::map(&pipelines, |(id, pipeline)| {
        progress.stage(format!("Расчёт: {}", pipeline.it.title));
        threads::HAS_BUSY_NEIGHBOURS.set(pipelines.len() > 1);
        engine.documents(id, chosen.is_empty())
    })?;
    Ok(documents.into_iter().flatten().collect())
}

/// Writes into a folder of the staging area, and tells whether nothing is lacking.
pub(super) fn write(
    engine: &Engine,
    documents: &[Document],
    output: &Output,
    formats: &[Format],
    (staging, folder): (&Staging, &Path),
    report: &mut Report,
) -> Result<bool> {
    let stems: Vec<PathBuf> = file_stems(documents).iter().map(|stem| folder.join(stem)).collect();
    let has_page = !documents.is_empty() && (output.formats.is_empty() || output.names("html"));
    let mut exchanges = Vec::new();
    threads::run(&mut [
        &mut || {
            output::render_all(documents, &stems, formats, staging)?;
            if has_page {
                staging.write(folder.join(INDEX), render_page(documents))
            } else {
                Ok(())
            }
        },
        &mut || {
            for document in documents {
                exchanges.push(exchange_files(engine, output, document)?);
            }
            Ok(())
        },
    ])?;
    let mut is_complete = true;
    for ((document, stem), (files, refusals)) in documents.iter().zip(&stems).zip(exchanges) {
        let mut extensions: Vec<&str> = formats.iter().map(|format| format.extension()).collect();
        // Only now, since an exchange file replaces a common one with the same extension.
        for (extension, bytes) in files {
            staging.write(stem.with_added_extension(extension), bytes)?;
            extensions.push(extension);
        }
        if !extensions.is_empty() {
            output::describe(document, stem, &extensions, report);
        }
        // An exchange file that nobody asked for by name may be of no use to this user.
        is_complete &=
            document.gaps.is_empty() && (refusals.is_empty() || output.formats.is_empty());
        refusals.iter().for_each(|refusal| report.line(refusal));
    }
    if has_page {
        report.line(format!("\nВсё на одной странице: {INDEX}"));
    }
    Ok(is_complete)
}

/// Each document's path without an extension. Buildings get folders that differ even on Windows.
fn file_stems(documents: &[Document]) -> Vec<PathBuf> {
    let mut folders: HashMap<&str, String> = HashMap::new();
    let stems = documents.iter().map(|document| {
        let Some(building) = document.building() else { return PathBuf::from(document.id()) };
        let plain = safe_file_name(building);
        // A folder must not take the name of a summary's file.
        let is_file_name = plain.eq_ignore_ascii_case(INDEX)
            || documents
                .iter()
                .any(|other| plain.to_lowercase().starts_with(&format!("{}.", other.id())));
        let plain = if is_file_name { format!("_{plain}") } else { plain };
        let is_free = |name: &String| {
            folders.values().all(|taken| taken.to_lowercase() != name.to_lowercase())
        };
        let free = std::iter::once(plain.clone())
            .chain((2..).map(|number| format!("{plain} ({number})")))
            .find(is_free);
        PathBuf::from(&*folders.entry(building).or_insert(free.unwrap_or_default()))
            .join(document.id())
    });
    stems.collect()
}

/// An extension and the contents.
type ExchangeFile<'a> = (&'a str, Vec<u8>);

/// The chosen exchange files, and why any could not be made.
fn exchange_files<'a>(
    engine: &'a Engine,
    output: &Output,
    document: &Document,
) -> Result<(Vec<ExchangeFile<'a>>, Vec<String>)> {
    let (mut files, mut refusals) = (Vec::new(), Vec::new());
    for exchange in engine
        .setup
        .pipeline(document.id())?
        .it
        .exchanges
        .iter()
        .filter(|e| output.names(&e.format) || e.default && output.formats.is_empty())
    {
        match engine.exchange(document, exchange)? {
            Exchanged::Written(bytes) => files.push((exchange.extension.as_str(), bytes)),
            Exchanged::Lacking(titles) => {
                refusals.push(format!(
                    "  Не записан файл «{}». Не хватает: {}.",
                    exchange.title,
                    titles.join("; ")
                ));
            }
        }
    }
    Ok((files, refusals))
}
