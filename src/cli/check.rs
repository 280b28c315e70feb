//! The `check` command.

use super::arguments::Check;
use super::commands::{for_documents, open};
use super::{Report, output};
use crate::check::{Requirements, Scenarios};
use crate::error::{Error, Result};
use crate::model::holds_tables;
use crate::progress::Progress;
use crate::read::source::Source;
use crate::render::render_bcf;
use crate::store::staging::Staging;

const IDS: &str = "ids";
const BCF: &str = "bcf";

pub(super) fn check(arguments: &Check, progress: &Progress) -> Result<Report> {
    let formats = output::formats(&arguments.output, &[IDS, BCF])?;
    refuse_misuse(arguments)?;
    let mut requirements = Requirements::default();
    for path in &arguments.ids {
        requirements
            .add_ids(path, &std::fs::read(path).map_err(|error| Error::io(path, &error))?)?;
    }
    let mut report = Report::default();
    if arguments.has_scenarios() {
        (requirements.scenarios, report) = scenarios(arguments, progress)?;
    }
    let exported = requirements.scenarios.as_ref().filter(|_| arguments.output.names(IDS));
    let mut own = Vec::from_iter(exported.map(|it| (IDS, it.to_ids().into_bytes())));
    if let ([], [(_, ids)]) = (&arguments.inputs.models[..], &own[..]) {
        let staging = Staging::new(&arguments.output.out)?;
        staging.write("check.ids", ids)?;
        report.line("Требования сценариев: check.ids");
        output::commit(staging, &arguments.output, &mut report)?;
        return Ok(report);
    }
    let encoding = arguments.inputs.options(progress).encoding;
    let checked =
        requirements.check(Source::open_all(&arguments.inputs.models)?, encoding, progress)?;
    report.has_failed_check = !checked.passes();
    let document = checked.document();
    if arguments.output.names(BCF) {
        own.push((BCF, render_bcf(&document)?));
    }
    output::write_one(&document, &arguments.output, &formats, &own, &mut report)?;
    Ok(report)
}

impl Check {
    fn has_scenarios(&self) -> bool {
        !self.scenario.is_empty() || self.ids.is_empty()
    }
}

fn refuse_misuse(arguments: &Check) -> Result<()> {
    let (models, output) = (&arguments.inputs.models, &arguments.output);
    if let Some(folder) = models.iter().find(|path| holds_tables(path)) {
        return Err(Error::new(
            "папку с таблицами проверить нельзя: проверка читает сами файлы IFC",
        )
        .in_file(folder)
        .hint("укажите исходные файлы моделей"));
    }
    if output.names(IDS) && !arguments.has_scenarios() {
        return Err(Error::new("в формате ids выгружаются требования сценариев, а они не выбраны")
            .at("--formats")
            .hint("добавьте --scenario"));
    }
    if models.is_empty() && (output.formats != [IDS] || !arguments.ids.is_empty()) {
        return Err(Error::new("не указано ни одной модели")
            .hint("без модели можно только выгрузить требования: --scenario 15 --formats ids"));
    }
    Ok(())
}

/// The chosen scenarios with what the views find. The tables are freed before the IDS check starts.
fn scenarios(arguments: &Check, progress: &Progress) -> Result<(Option<Scenarios>, Report)> {
    let (given, mut scenarios) = (arguments.inputs.options(progress).tables, None);
    let (engine, report) = open(&arguments.inputs, progress, |setup| {
        scenarios = Some(Scenarios::read(&arguments.scenario, setup, &given)?);
        for_documents(setup, &["rooms".to_owned()])
    })?;
    progress.stage("Проверка структуры и помещений".to_owned());
    scenarios.iter_mut().try_for_each(|scenarios| scenarios.examine(&engine))?;
    Ok((scenarios, report))
}
