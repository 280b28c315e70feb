//! How cells look, and how much room their text takes.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder};

use crate::render::font::Font;
use crate::render::grid::Tone;
use crate::render::widths::PADDING;

/// Arial is on every Windows, and LibreOffice ships a font with the same widths.
const FONT_NAME: &str = "Arial";
const FONT_SIZE: u8 = 10;
/// Text is measured in the PDF's font, which is about as wide. This covers the difference, and
/// the screen's rounding of each letter to whole pixels.
const ALLOWANCE: f32 = 1.08;
pub(super) const PIXELS_PER_EM: f32 = FONT_SIZE as f32 * ALLOWANCE * 96.0 / 72.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Style {
    Title,
    Paragraph,
    Header,
    /// A bordered cell: a number when it has `decimals`, otherwise text.
    Cell {
        bold: bool,
        tone: Tone,
        decimals: Option<u8>,
        has_groups: bool,
    },
    /// One of the cells of a row that reads as a single one.
    Band {
        bold: bool,
        tone: Tone,
        wraps: bool,
    },
}

pub(super) fn base_format() -> Format {
    Format::new().set_font_name(FONT_NAME).set_font_size(FONT_SIZE)
}

impl Style {
    pub fn text(bold: bool, tone: Tone) -> Self {
        Self::Cell { bold, tone, decimals: None, has_groups: false }
    }

    fn is_bold(self) -> bool {
        matches!(
            self,
            Self::Title
                | Self::Header
                | Self::Cell { bold: true, .. }
                | Self::Band { bold: true, .. }
        )
    }

    fn size(self) -> u8 {
        if self == Self::Title { 13 } else { FONT_SIZE }
    }

    pub fn format(self) -> Format {
        let format = base_format().set_font_size(self.size()).set_align(FormatAlign::Top);
        let format = if self.is_bold() { format.set_bold() } else { format };
        match self {
            Self::Title | Self::Paragraph => format.set_text_wrap(),
            Self::Header => boxed(format.set_text_wrap(), Tone::Header)
                .set_align(FormatAlign::Center)
                .set_align(FormatAlign::VerticalCenter),
            Self::Band { tone, wraps, .. } => {
                let format = boxed(format, tone)
                    .set_border_left(FormatBorder::None)
                    .set_border_right(FormatBorder::None);
                if wraps { format.set_text_wrap() } else { format }
            }
            // The indent parts text from a number on its left.
            Self::Cell { tone, decimals: None, .. } => {
                boxed(format.set_text_wrap().set_align(FormatAlign::Left).set_indent(1), tone)
            }
            Self::Cell { tone, decimals: Some(decimals), has_groups, .. } => {
                let groups = if has_groups { "#,##" } else { "" };
                let code = format!("{groups}{:.*}", usize::from(decimals), 0.0);
                boxed(format, tone).set_num_format(code)
            }
        }
    }

    /// The height in points of `text` wrapped to `width` ems. Rows get explicit heights because
    /// Excel fits none to merged cells.
    pub fn height(self, text: &str, width: f32, most_lines: usize) -> f32 {
        let lines = if text.is_empty() { 1 } else { self.lines(text, width, most_lines).max(1) };
        lines as f32 * f32::from(self.size()) * 1.28 + 2.5
    }

    pub fn lines(self, text: &str, width: f32, most: usize) -> usize {
        if matches!(self, Self::Band { wraps: false, .. }) {
            return 1;
        }
        let font = if self.is_bold() { Font::Bold } else { Font::Regular };
        font.wrap(text, (width - 2.0 * PADDING) * f32::from(FONT_SIZE) / f32::from(self.size()))
            .take(most)
            .count()
    }
}

fn boxed(format: Format, tone: Tone) -> Format {
    let format = format.set_border(FormatBorder::Thin).set_border_color(0x999999);
    match tone.fill() {
        Some(color) => format.set_background_color(color),
        None => format,
    }
}
