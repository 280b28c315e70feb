//! The labels on the left of a chart's bars.

use super::canvas::Style;
use crate::render::font::Font;
use crate::render::widths;

pub(super) const TEXT: Style = Style { font: Font::Regular, size: 8.5 };
const MOST_LABEL_LINES: usize = 2;

pub(super) fn widest<'a>(texts: impl IntoIterator<Item = &'a String>) -> f32 {
    widths::widest(texts.into_iter().map(String::as_str), TEXT.font) * TEXT.size
}

pub(super) fn label_lines(label: &str, width: f32) -> Vec<String> {
    let mut lines: Vec<String> = TEXT.wrap(label, width).into_iter().map(str::to_owned).collect();
    if lines.len() > MOST_LABEL_LINES {
        lines.truncate(MOST_LABEL_LINES);
        lines[MOST_LABEL_LINES - 1].pop();
        lines[MOST_LABEL_LINES - 1].push('…');
    }
    lines
}
