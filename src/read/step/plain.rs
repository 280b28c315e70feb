//! A short way through the records of B-reps, which are most of a large file.

use super::lexer::digits;
use super::{RecordId, StepFile};

/// Reads a record's arguments in place while they are spelled as expected, with no blank or
/// comment. It reports nothing: on `None` the caller takes the [`Record`](super::Record), which does.
pub(crate) struct Plain<'a> {
    rest: &'a [u8],
}

impl StepFile {
    /// Stands before the record's opening bracket. With a `class`, the record must be just that.
    #[inline]
    pub fn plain(&self, step_id: u64, class: Option<&str>) -> Option<Plain<'_>> {
        let id: RecordId = self.find(step_id)?;
        let is_expected = class.is_none_or(|name| self.class(id).name == name);
        is_expected.then(|| Plain { rest: &self.bytes[self.entries[id.index()].offset()..] })
    }
}

impl Plain<'_> {
    #[inline]
    pub fn pass(&mut self, text: &str) -> Option<()> {
        self.rest = self.rest.strip_prefix(text.as_bytes())?;
        Some(())
    }

    #[inline]
    pub fn step_id(&mut self) -> Option<u64> {
        self.pass("#")?;
        let (step_id, end) = digits(self.rest, 0)?;
        self.rest = &self.rest[end..];
        Some(step_id)
    }

    #[inline]
    fn number(&mut self) -> Option<f64> {
        let (number, end) = fast_float2::parse_partial::<f64, _>(self.rest).ok()?;
        self.rest = &self.rest[end..];
        number.is_finite().then_some(number)
    }

    /// Of a record whose only argument is a list of references.
    #[inline]
    pub fn each_reference(mut self, mut take: impl FnMut(u64) -> Option<()>) -> Option<()> {
        self.pass("((")?;
        loop {
            take(self.step_id()?)?;
            if self.pass(",").is_none() {
                return self.pass("));");
            }
        }
    }

    /// Of a record whose only argument is a list of three numbers, or of two and an unspoken zero.
    #[inline]
    pub fn coordinates(mut self) -> Option<[f64; 3]> {
        let mut after = |text| self.pass(text).and_then(|()| self.number());
        let mut numbers = [after("((")?, after(",")?, 0.0];
        if self.pass(",").is_some() {
            numbers[2] = self.number()?;
        }
        self.pass("));").map(|()| numbers)
    }
}
