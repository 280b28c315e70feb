//! The `batch` command: a folder of projects, each in a process of its own.

mod dataset;
mod projects;
mod schedule;
mod summary;
mod worker;

use self::projects::Project;
use super::arguments::Batch;
use super::{Report, output};
use crate::error::{Error, Result};
use crate::project::output::Formats;
use crate::runtime::progress::Progress;
use crate::text::suggestion;

pub(super) fn batch(arguments: &Batch, progress: &Progress) -> Result<Report> {
    // A mistake that every project would meet is reported once.
    let setup = arguments.extras.options(progress).setup()?;
    let formats = Formats::of_documents(&arguments.selection.output.formats, &setup)?;
    setup.plan(&arguments.selection.documents)?;
    let out = &arguments.selection.output.out;
    let projects = projects::find(&arguments.folder, out, &[dataset::FOLDER, summary::ID])?;
    let mut report = Report::default();
    if arguments.list {
        projects.iter().for_each(|project| report.line(&project.name));
        return Ok(report);
    }
    if let Some(name) = &arguments.only {
        let names = || projects.iter().map(|project| project.name.as_str());
        let unknown = || {
            Error::new(format!("нет проекта «{name}»")).at("--only").hint(suggestion(name, names()))
        };
        let project: &Project =
            projects.iter().find(|project| project.name == *name).ok_or_else(unknown)?;
        report.line(worker::make(project, &setup, arguments, progress)?);
        return Ok(report);
    }

    std::fs::create_dir_all(out).map_err(|error| Error::io(out, &error))?;
    let outcomes = schedule::run_all(&projects, arguments.memory, progress)?;
    let done = projects.iter().zip(&outcomes).filter(|(_, outcome)| outcome.is_ok());
    dataset::keep_only(out, &done.map(|(project, _)| project.name.as_str()).collect::<Vec<_>>())?;
    for (project, outcome) in projects.iter().zip(&outcomes) {
        report.line(format!(
            "{}: {}",
            project.name,
            outcome.as_ref().unwrap_or_else(|failure| failure)
        ));
    }
    report.has_failed_check = outcomes.iter().any(std::result::Result::is_err);
    let summary = summary::document(&projects, &outcomes, out);
    output::write_one(&summary, &arguments.selection.output, &formats, &[], &mut report)?;
    Ok(report)
}
