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
    /// The glyph of every character that the font lacks.
    stand_in: u16,
}

impl Metrics {
    fn new(font: Font) -> Self {
        let face = Face::parse(font.data(), 0).expect("the embedded font is valid");
        let common = ('\0'..='ӿ').map(|c| look_up(&face, c)).collect();
        Self { stand_in: look_up(&face, char::REPLACEMENT_CHARACTER).id, face, common }
    }

    #[inline]
    fn glyph(&self, c: char) -> Glyph {
        self.common.get(c as usize).copied().unwrap_or_else(|| look_up(&self.face, c))
    }
}

/// A character that the font lacks is drawn as the replacement character.
#[cold]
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

    /// As PostScript knows it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Regular => "DejaVuSansCondensed",
            Self::Bold => "DejaVuSansCondensed-Bold",
        }
    }

    fn metrics(self) -> &'static Metrics {
        static METRICS: LazyLock<[Metrics; 2]> =
            LazyLock::new(|| [Font::Regular, Font::Bold].map(Metrics::new));
        &METRICS[self as usize]
    }

    pub fn face(self) -> &'static Face<'static> {
        &self.metrics().face
    }

    pub fn glyph(self, c: char) -> Glyph {
        self.metrics().glyph(c)
    }

    pub fn lacks_any(self, text: &str) -> bool {
        let metrics = self.metrics();
        text.chars().any(|c| metrics.glyph(c).id == metrics.stand_in)
    }

    pub fn width(self, text: &str) -> f32 {
        let metrics = self.metrics();
        text.chars().map(|c| metrics.glyph(c).advance).sum()
    }

    /// Breaks at line ends and spaces, and inside a word only when it is wider than a line.
    pub fn wrap(self, text: &str, width: f32) -> impl Iterator<Item = &str> {
        text.lines().flat_map(move |paragraph| {
            let mut rest = Some(paragraph);
            std::iter::from_fn(move || {
                let (line, after) = rest?.split_at(self.line_end(rest?, width));
                rest = Some(after.trim_start()).filter(|it| !it.is_empty());
                Some(line.trim_end())
            })
        })
    }

    fn line_end(self, text: &str, width: f32) -> usize {
        // A column fitted to its text must hold it despite float noise.
        const SLACK: f32 = 0.01;
        // No byte of text is wider, whatever the letter.
        const WIDEST: f32 = 1.05;
        if text.len() as f32 * WIDEST < width {
            return text.len();
        }
        let (metrics, mut used) = (self.metrics(), 0.0);
        let mut last_space = None;
        for (at, c) in text.char_indices() {
            if c == ' ' && at > 0 {
                last_space = Some(at);
            }
            used += metrics.glyph(c).advance;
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
        let lines = Vec::from_iter(Font::Regular.wrap("Жилая комната с нишей\r\nЛоджия", width));
        assert_eq!(lines, ["Жилая комната", "с нишей", "Лоджия"]);
    }

    #[test]
    fn the_widest_letters_still_break() {
        for c in ('!'..='\u{ffff}').filter(|c| !c.is_whitespace()) {
            let text = c.to_string().repeat(3);
            let width = Font::Bold.width(&text);
            assert!(width < 0.1 || Font::Bold.wrap(&text, 0.9 * width).count() > 1, "{c}");
        }
    }

    #[test]
    fn a_word_wider_than_the_line_is_cut_and_loses_nothing() {
        assert!(Font::Bold.wrap("00000", Font::Bold.width("00")).eq(["00", "00", "0"]));
        assert!(Font::Bold.wrap("я漢", 0.0).eq(["я", "漢"]));
    }
}
