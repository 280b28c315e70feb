//! The `diff` command.

use super::arguments::Diff;
use super::{Report, output};
use crate::error::Result;
use crate::model::Measuring;
use crate::project::Project;
use crate::project::output::Formats;
use crate::runtime::progress::Progress;

pub(super) fn diff(arguments: &Diff, progress: &Progress) -> Result<Report> {
    let formats = Formats::new(&arguments.output.formats, &[])?;
    let options = arguments.extras.options(progress);
    let setup = options.setup()?;
    setup.plan(&[])?;
    let mut report = Report { warnings: setup.tables.warnings.clone(), ..Report::default() };
    let project = Project::read(&arguments.new, &options, setup, Measuring::All)?;
    let document = project.compare(&arguments.old)?;
    output::write_one(&document, &arguments.output, &formats, &[], &mut report)?;
    Ok(report)
}
