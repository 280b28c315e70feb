//! The `run` command: every chosen document in every chosen format, then a summary.

use super::arguments::Run;
use super::commands::{describe_model, open};
use super::{Report, output};
use crate::error::Result;
use crate::project::Options;
use crate::project::delivery::{Delivery, in_doubt};
use crate::project::output::{Formats, INDEX, Kept, Sink, Written};
use crate::project::templates::with_those_of;
use crate::runtime::progress::Progress;
use crate::store::ledger::Ledger;
use crate::store::staging::Staging;

pub(super) fn run(arguments: &Run, progress: &Progress) -> Result<Report> {
    let (selection, named) = (&arguments.selection, &arguments.selection.output.formats);
    let ledger = Ledger::read(&selection.output.out, "".as_ref());
    let options =
        Options { templates: selection.template.clone(), ..arguments.inputs.options(progress) };
    let mut templates = Vec::new();
    let (project, mut report) = open(&arguments.inputs.models, &options, |setup| {
        Formats::of_documents(named, setup)?;
        templates = options.templates(setup)?;
        templates.iter().try_for_each(|it| it.refuse_overwriting(&selection.output.out))?;
        let asked = [selection.documents.clone(), in_doubt(&ledger, setup, &selection.documents)];
        setup.plan(&with_those_of(&templates, asked.concat()))
    })?;
    let formats = Formats::of_documents(named, &project.engine.setup)?;
    report.warnings.extend(arguments.inputs.forgotten_project_file().map(|file| {
        format!("файл проекта не учтён; чтобы учесть, добавьте --project {}", file.display())
    }));
    let has_earlier = ledger.earlier().next().is_some();
    let delivery = Delivery::new(Staging::new(&selection.output.out)?, ledger);
    let sink: Sink = &|id, path, bytes| delivery.write(id, &path, &bytes);
    let kept = Kept { views: !templates.is_empty(), tables: false };
    let written = project.write(&selection.documents, &formats, kept, sink)?;
    describe_model(&project, &mut report)?;
    if written.is_empty() {
        report.has_failed_check = arguments.strict;
        report.line("\nВ модели нет данных ни для одного документа. Что нужно каждому, покажет vedomost list.");
        if !has_earlier && templates.is_empty() {
            return Ok(report);
        }
    }
    for Written { document, stem, extensions, refusals, .. } in &written {
        if !extensions.is_empty() {
            output::describe(document, stem, extensions, &mut report);
        }
        // An exchange file that nobody asked for by name may be of no use to this user.
        let is_complete = document.gaps.is_empty() && (refusals.is_empty() || formats.are_usual());
        report.has_failed_check |= arguments.strict && !is_complete;
        refusals.iter().for_each(|refusal| report.line(format!("  {refusal}")));
    }
    let remarks = project.write_templates(&templates, &|it| delivery.has_document(it), sink)?;
    report.has_failed_check |= arguments.strict && !remarks.is_empty();
    if !templates.is_empty() {
        report.line(format!(
            "\nШаблонов: {}, замечаний к ним: {}.",
            templates.len(),
            remarks.len()
        ));
        remarks.iter().for_each(|remark| report.line(format!("  {remark}")));
    }
    if formats.has_index() && !written.is_empty() {
        report.line(format!("\nВсё на одной странице: {INDEX}"));
    }
    let strangers = delivery.strangers(&project.engine.setup);
    if !strangers.is_empty() {
        report.warnings.push(format!(
            "эти файлы в папке записаны не этим запуском и могли устареть: {}",
            strangers.join(", ")
        ));
    }
    let delivered = delivery.finish_run(&project, &written, &selection.documents, false)?;
    output::sum_up(delivered, &selection.output, &mut report);
    // The program ends here, and the system frees memory far sooner than millions of drops.
    std::mem::forget(project);
    crate::runtime::timings::mark("готово");
    Ok(report)
}
