//! The cells that a chart reads, and its captions.

use crate::render::xml::is_legal;
use crate::store::excel::{LONGEST_CAPTION, prefix};

/// Sizes in pixels.
pub(super) const LABEL_WIDTH: u32 = 340;
pub(super) const VALUE_WIDTH: u32 = 110;
/// Between the cells and the drawing.
pub(super) const GAP: u32 = 12;

pub(super) fn printable(text: &str) -> String {
    prefix(text, LONGEST_CAPTION).replace(|c: char| c.is_control() || !is_legal(c), " ")
}
