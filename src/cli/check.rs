//! The `check` command.

use super::arguments::Check;
use super::{Report, output};
use crate::check::Requirements;
use crate::error::Result;
use crate::progress::Progress;

pub(super) fn check(arguments: &Check, progress: &Progress) -> Result<Report> {
    let formats = output::formats(&arguments.output, &[])?;
    let mut requirements = Requirements::default();
    arguments.ids.iter().try_for_each(|path| requirements.add_ids(path))?;
    let encoding = arguments.inputs.options(progress).encoding;
    let checked = requirements.check(&arguments.inputs.models, encoding, progress)?;
    let mut report = Report { has_failed_check: !checked.passes(), ..Report::default() };
    output::write_one(&checked.document(), &arguments.output, &formats, &mut report)?;
    Ok(report)
}
