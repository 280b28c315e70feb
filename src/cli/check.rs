//! The `check` command.

use super::arguments::Check;
use super::{Report, output};
use crate::check::Requirements;
use crate::error::{Error, Result};
use crate::project::output::Formats;
use crate::project::{Project, examine, judge};
use crate::render::render_bcf;
use crate::runtime::progress::Progress;
use crate::store::staging::Staging;

const IDS: &str = "ids";
const BCF: &str = "bcf";
const LETTER: &str = "letter.zip";

pub(super) fn check(arguments: &Check, progress: &Progress) -> Result<Report> {
    let formats = Formats::new(&arguments.output.formats, &[IDS, BCF, LETTER])?;
    refuse_misuse(arguments, &formats)?;
    let mut requirements = Requirements::default();
    for path in &arguments.ids {
        requirements.add_file(path)?;
    }
    let (mut report, options) = (Report::default(), arguments.inputs.options(progress));
    if arguments.has_scenarios() {
        let (setup, models) = (options.setup()?, &arguments.inputs.models);
        report.warnings.clone_from(&setup.tables.warnings);
        requirements.scenarios = Some(examine(&arguments.scenario, models, &options, setup)?);
    }
    let exported = requirements.scenarios.as_ref().filter(|_| formats.names(IDS));
    let mut own = Vec::from_iter(exported.map(|it| (IDS, it.to_ids().into_bytes())));
    if let ([], [(_, ids)]) = (&arguments.inputs.models[..], &own[..]) {
        let staging = Staging::new(&arguments.output.out)?;
        staging.write("check.ids", ids)?;
        report.line(format!("Требования сценариев: {}", staging.commit()?[0].display()));
        return Ok(report);
    }
    let checked = judge(requirements, &arguments.inputs.models, &options)?;
    report.has_failed_check = !checked.passes();
    let review = { checked }.review();
    let document = review.document();
    if formats.names(BCF) {
        own.push((BCF, render_bcf(document)?));
    }
    if formats.names(LETTER) {
        own.push((LETTER, Project::open(&arguments.inputs.models, &options)?.letter(&review)?));
    }
    output::write_one(document, &arguments.output, &formats, &own, &mut report)?;
    Ok(report)
}

impl Check {
    fn has_scenarios(&self) -> bool {
        !self.scenario.is_empty() || self.ids.is_empty()
    }
}

fn refuse_misuse(arguments: &Check, formats: &Formats) -> Result<()> {
    let (models, output) = (&arguments.inputs.models, &arguments.output);
    if formats.names(IDS) && !arguments.has_scenarios() {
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
