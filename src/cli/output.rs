//! Documents to files, and their lines in a run's summary.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::Report;
use super::arguments::Output;
use crate::document::{Document, Status};
use crate::error::{Error, Result};
use crate::pipeline::suggestion;
use crate::render::Format;
use crate::store::staging::Staging;

const DEFAULT_FORMATS: [Format; 3] = [Format::Xlsx, Format::Pdf, Format::Xml];

impl Output {
    pub fn names(&self, format: &str) -> bool {
        self.formats.iter().any(|chosen| chosen == format)
    }
}

/// The chosen formats that every document has. Refuses any but those and the command's `own`.
pub(super) fn formats(output: &Output, own: &[&str]) -> Result<Vec<Format>> {
    let known: Vec<&str> =
        Format::ALL.iter().map(|format| format.extension()).chain(own.iter().copied()).collect();
    if let Some(format) = output.formats.iter().find(|format| !known.contains(&format.as_str())) {
        return Err(Error::new(format!("нет формата «{format}»"))
            .at("--formats")
            .hint(suggestion(format, known.into_iter())));
    }
    Ok(match output.formats.is_empty() {
        true => DEFAULT_FORMATS.to_vec(),
        false => {
            Format::ALL.into_iter().filter(|format| output.names(format.extension())).collect()
        }
    })
}

/// Renders on all cores. `stems` are the documents' paths without an extension.
pub(super) fn render_all(
    documents: &[Document],
    stems: &[PathBuf],
    formats: &[Format],
    staging: &Staging,
) -> Result<()> {
    let files: Vec<_> = documents
        .iter()
        .zip(stems)
        .flat_map(|pair| formats.iter().map(move |format| (pair, *format)))
        .collect();
    files.into_par_iter().try_for_each(|((document, stem), format)| {
        staging.write(stem.with_added_extension(format.extension()), &document.render(format)?)
    })
}

/// Writes the only document of a command, and beside it the command's `own` files by extension.
pub(super) fn write_one(
    document: &Document,
    output: &Output,
    formats: &[Format],
    own: &[(&str, Vec<u8>)],
    report: &mut Report,
) -> Result<()> {
    let (staging, stem) = (Staging::new(&output.out)?, PathBuf::from(document.id()));
    render_all(std::slice::from_ref(document), std::slice::from_ref(&stem), formats, &staging)?;
    let mut extensions: Vec<&str> = formats.iter().map(|format| format.extension()).collect();
    for (extension, bytes) in own {
        staging.write(stem.with_added_extension(extension), bytes)?;
        extensions.push(extension);
    }
    describe(document, &stem, &extensions, report);
    commit(staging, output, report)
}

pub(super) fn commit(staging: Staging, output: &Output, report: &mut Report) -> Result<()> {
    report.line(format!(
        "\nЗаписано файлов: {}, папка {}",
        staging.commit()?.len(),
        output.out.display()
    ));
    Ok(())
}

pub(super) fn describe(document: &Document, stem: &Path, extensions: &[&str], report: &mut Report) {
    report.line(format!("\n{}: {} ({})", document.title, stem.display(), extensions.join(", ")));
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
