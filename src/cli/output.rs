//! Documents to files, and their lines in a run's summary.

use std::path::{Path, PathBuf};

use super::Report;
use super::arguments::Output;
use crate::document::{Document, Status};
use crate::error::Result;
use crate::project::delivery::{Delivered, Delivery};
use crate::project::output::Formats;
use crate::read::candidates::{file_name, is_hidden};
use crate::store::ledger::Ledger;
use crate::store::staging::Staging;

/// Writes the only document of a command, and beside it the command's `own` files by extension.
pub(super) fn write_one(
    document: &Document,
    output: &Output,
    formats: &Formats,
    own: &[(&str, Vec<u8>)],
    report: &mut Report,
) -> Result<()> {
    let delivery =
        Delivery::new(Staging::new(&output.out)?, Ledger::read(&output.out, Path::new("")));
    let stem = PathBuf::from(document.id());
    formats.render(
        std::slice::from_ref(document),
        std::slice::from_ref(&stem),
        &|id, path, bytes| delivery.write(id, &path, &bytes),
    )?;
    let mut extensions: Vec<&str> =
        formats.common.iter().map(|format| format.extension()).collect();
    for (extension, bytes) in own {
        delivery.write(document.id(), &stem.with_added_extension(extension), bytes)?;
        extensions.push(extension);
    }
    describe(document, &stem, &extensions, report);
    sum_up(delivery.finish_alone(document)?, output, report);
    Ok(())
}

pub(super) fn sum_up(
    Delivered { files, clearing }: Delivered,
    output: &Output,
    report: &mut Report,
) {
    let count = files.iter().filter(|path| !is_hidden(&file_name(path))).count();
    report.line(format!("\nЗаписано файлов: {count}, папка {}", output.out.display()));
    if clearing.removed > 0 {
        report.line(format!("Удалено устаревших файлов прежних запусков: {}", clearing.removed));
    }
    report.warnings.extend(clearing.warnings);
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
