//! The `run` command: every chosen document in every chosen format, then a summary.

use std::collections::HashMap;
use std::path::PathBuf;

use rayon::prelude::*;

use super::Report;
use super::arguments::Run;
use super::commands::{describe_model, for_documents, open};
use crate::document::{Document, Status};
use crate::error::{Error, Result};
use crate::pipeline::{Engine, Exchanged, Setup, suggestion};
use crate::progress::Progress;
use crate::render::Format;
use crate::store::staging::{Staging, safe_file_name};

const DEFAULT_FORMATS: [Format; 3] = [Format::Xlsx, Format::Pdf, Format::Xml];

pub(super) fn run(arguments: &Run, progress: &Progress) -> Result<Report> {
    let (engine, mut report) = open(&arguments.inputs, progress, |setup| {
        check_formats(arguments, setup).and_then(|()| for_documents(setup, &arguments.documents))
    })?;
    let staging = Staging::new(&arguments.out)?;
    let mut documents = Vec::new();
    for (id, pipeline) in &engine.setup.definitions.pipelines {
        if arguments.documents.is_empty() || arguments.documents.contains(id) {
            progress.stage(format!("Расчёт: {}", pipeline.it.title));
            documents.extend(engine.documents(id, arguments.documents.is_empty())?);
        }
    }
    progress.stage("Запись документов".to_owned());
    let stems = file_stems(&documents);
    let formats: Vec<Format> = match arguments.formats.is_empty() {
        true => DEFAULT_FORMATS.to_vec(),
        false => Format::ALL
            .into_iter()
            .filter(|format| is_chosen(arguments, format.extension()))
            .collect(),
    };
    let files: Vec<_> = documents
        .iter()
        .zip(&stems)
        .flat_map(|pair| formats.iter().map(move |format| (pair, *format)))
        .collect();
    files.into_par_iter().try_for_each(|((document, stem), format)| {
        staging.write(stem.with_added_extension(format.extension()), &document.render(format)?)
    })?;

    describe_model(&engine, &mut report)?;
    for (document, stem) in documents.iter().zip(&stems) {
        let mut extensions: Vec<&str> = formats.iter().map(|format| format.extension()).collect();
        let refusals = write_exchanges(&engine, arguments, document, &mut |extension, bytes| {
            extensions.push(extension);
            staging.write(stem.with_added_extension(extension), bytes)
        })?;
        if !extensions.is_empty() {
            report.line(format!(
                "\n{}: {} ({})",
                document.title,
                stem.display(),
                extensions.join(", ")
            ));
            describe_document(document, &mut report);
        }
        report.has_failed_check |=
            arguments.strict && !(document.gaps.is_empty() && refusals.is_empty());
        refusals.iter().for_each(|refusal| report.line(refusal));
    }
    match staging.commit()?.len() {
        0 if documents.is_empty() => {
            report.has_failed_check = arguments.strict;
            report.line("\nВ модели нет данных ни для одного документа. Что нужно каждому, покажет vedomost list.");
        }
        count => {
            report.line(format!("\nЗаписано файлов: {count}, папка {}", arguments.out.display()))
        }
    }
    Ok(report)
}

fn is_chosen(arguments: &Run, format: &str) -> bool {
    arguments.formats.iter().any(|chosen| chosen == format)
}

fn check_formats(arguments: &Run, setup: &Setup) -> Result<()> {
    let exchanges =
        setup.definitions.pipelines.values().flat_map(|pipeline| &pipeline.it.exchanges);
    let known: Vec<&str> = Format::ALL
        .iter()
        .map(|format| format.extension())
        .chain(exchanges.map(|e| e.format.as_str()))
        .collect();
    match arguments.formats.iter().find(|format| !known.contains(&format.as_str())) {
        Some(format) => Err(Error::new(format!("нет формата «{format}»"))
            .at("--formats")
            .hint(suggestion(format, known.into_iter()))),
        None => Ok(()),
    }
}

/// Each document's path without an extension. Buildings get folders that differ even on Windows.
fn file_stems(documents: &[Document]) -> Vec<PathBuf> {
    let mut folders: HashMap<&str, String> = HashMap::new();
    let stems = documents.iter().map(|document| {
        let Some(building) = document.building() else { return PathBuf::from(document.id()) };
        let plain = safe_file_name(building);
        // A folder must not take the name of a summary's file.
        let is_file_name = documents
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

/// Writes the chosen exchange files, and says why any could not be.
fn write_exchanges<'a>(
    engine: &'a Engine,
    arguments: &Run,
    document: &Document,
    write: &mut dyn FnMut(&'a str, &[u8]) -> Result<()>,
) -> Result<Vec<String>> {
    let mut refusals = Vec::new();
    for exchange in
        engine.setup.pipeline(document.id())?.it.exchanges.iter().filter(|e| {
            is_chosen(arguments, &e.format) || e.default && arguments.formats.is_empty()
        })
    {
        match engine.exchange(document, exchange)? {
            Exchanged::Written(bytes) => write(&exchange.extension, &bytes)?,
            Exchanged::Lacking(titles) => {
                refusals.push(format!(
                    "  Не записан файл «{}». Не хватает: {}.",
                    exchange.title,
                    titles.join("; ")
                ));
            }
        }
    }
    Ok(refusals)
}

fn describe_document(document: &Document, report: &mut Report) {
    for field in
        document.fields.iter().filter(|field| field.is_headline && field.status != Status::Missing)
    {
        let unit = field.unit.as_ref().map(|unit| format!(" {unit}")).unwrap_or_default();
        let caveat = if field.status == Status::Estimated { " (оценка)" } else { "" };
        report.line(format!(
            "  {}: {}{unit}{caveat}",
            field.title,
            field.value.display(field.decimals)
        ));
    }
    report.line(match document.gaps.len() {
        0 => "  Замечаний нет.".to_owned(),
        count => format!("  Замечаний: {count}; они перечислены в конце документа."),
    });
}
