//! The `diff` command.

use super::arguments::Diff;
use super::{Report, output};
use crate::error::Result;
use crate::model::Measuring;
use crate::progress::Progress;

pub(super) fn diff(arguments: &Diff, progress: &Progress) -> Result<Report> {
    let formats = output::formats(&arguments.output, &[])?;
    let options = arguments.extras.options(progress);
    let mut setup = options.setup()?;
    setup.tables.check_all_used(&setup.definitions)?;
    let mut report = Report { warnings: setup.tables.warnings.clone(), ..Report::default() };
    // A supplied value would hide a change in the model.
    setup.project_file.forget_values();
    let mut engine = options.engine(setup, &arguments.new, Measuring::All)?;
    options.compare_with(&mut engine, arguments.old.clone(), Measuring::All);
    for document in engine.documents("diff", false)? {
        output::write_one(&document, &arguments.output, &formats, &[], &mut report)?;
    }
    Ok(report)
}
