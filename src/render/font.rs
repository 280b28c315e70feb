//! The embedded font, and text measured and wrapped in it. Lengths are in ems.
//!
//! Russian and Latin text needs no shaping, so a character is one glyph with a fixed advance.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Font {
    Regular,
    Bold,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Glyph {
    pub id: u16,
    pub advance: f32,
}

struct Metrics {
    face: Face<'static>,
    /// Glyphs of Latin and Cyrillic by code point, to spare a search of the font for each.
    common: Vec<Glyph>,
}

impl Metrics {
    fn new(font: Font) -> Self {
        let face = Face::parse(font.data(), 0).expect("the embedded font is valid");
        let common = ('\0'..='ӿ').map(|c| look_up(&face, c)).collect();
        Self { face, common }
    }
}

/// A character that the font lacks is drawn as the replacement character.
fn look_up(face: &Face, c: char) -> Glyph {
    let id = face.glyph_index(if c.is_control() { ' ' } else { c });
    let id = id.or_else(|| face.glyph_index(char::REPLACEMENT_CHARACTER)).unwrap_or(GlyphId(0));
    let advance = face.glyph_hor_advance(id).unwrap_or(0);
    Glyph { id: id.0, advance: f32::from(advance) / f32::from(face.units_per_em()) }
}

impl Font {
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Regular => dejavu::sans_condensed::regular(),
            Self::Bold => dejavu::sans_condensed::bold(),
        }
    }

    pub fn glyph(self, c: char) -> Glyph {
        static METRICS: LazyLock<[Metrics; 2]> =
            LazyLock::new(|| [Font::Regular, Font::Bold].map(Metrics::new));
        let metrics = &METRICS[self as usize];
        metrics.common.get(c as usize).copied().unwrap_or_else(|| look_up(&metrics.face, c))
    }

    pub fn width(self, text: &str) -> f32 {
        text.chars().map(|c| self.glyph(c).advance).sum()
    }

    /// Breaks at line ends and spaces, and inside a word only when it is wider than a line.
    pub fn wrap(self, text: &str, width: f32) -> Vec<&str> {
        let mut lines = Vec::new();
        for mut rest in text.lines() {
            loop {
                let (line, after) = rest.split_at(self.line_end(rest, width));
                lines.push(line.trim_end());
                rest = after.trim_start();
                if rest.is_empty() {
                    break;
                }
            }
        }
        lines
    }

    fn line_end(self, text: &str, width: f32) -> usize {
        // A column fitted to its text must hold it despite float noise.
        const SLACK: f32 = 0.01;
        let mut used = 0.0;
        let mut last_space = None;
        for (at, c) in text.char_indices() {
            if c == ' ' && at > 0 {
                last_space = Some(at);
            }
            used += self.glyph(c).advance;
            if used > width + SLACK && at > 0 {
                return last_space.unwrap_or(at);
            }
        }
        text.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_breaks_at_spaces_and_line_ends() {
        let width = Font::Regular.width("Жилая комната");
        let lines = Font::Regular.wrap("Жилая комната с нишей\r\nЛоджия", width);
        assert_eq!(lines, ["Жилая комната", "с нишей", "Лоджия"]);
    }

    #[test]
    fn a_word_wider_than_the_line_is_cut_and_loses_nothing() {
        assert_eq!(Font::Bold.wrap("00000", Font::Bold.width("00")), ["00", "00", "0"]);
        assert_eq!(Font::Bold.wrap("я漢", 0.0), ["я", "漢"]);
    }
}
