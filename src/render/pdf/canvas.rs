//! Pages as lists of marks. Lengths are in points from the top left.
//!
//! Marks are kept until the end because a footer needs the number of pages.

use crate::render::font::Font;

const A4: (f32, f32) = (595.28, 841.89);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Orientation {
    Portrait,
    Landscape,
}

impl Orientation {
    /// Width and height.
    pub fn size(self) -> (f32, f32) {
        match self {
            Self::Portrait => A4,
            Self::Landscape => (A4.1, A4.0),
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Rect {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Rect {
    pub fn width(self) -> f32 {
        self.right - self.left
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Align {
    Left,
    Center,
    Right,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Style {
    pub font: Font,
    pub size: f32,
}

impl Style {
    pub fn line_height(self) -> f32 {
        self.size * 1.25
    }

    pub fn wrap(self, text: &str, width: f32) -> Vec<&str> {
        self.font.wrap(text, width / self.size).collect()
    }
}

pub(super) struct Text {
    pub x: f32,
    pub baseline: f32,
    pub style: Style,
    pub text: String,
}

pub(super) type Rings = Vec<Vec<(f32, f32)>>;

/// Fills and polygons are painted first, then lines, then text.
pub(super) struct Page {
    pub orientation: Orientation,
    pub fills: Vec<(Rect, u32)>,
    pub polygons: Vec<(Rings, u32)>,
    pub contours: Vec<(Rings, u32)>,
    pub lines: Vec<[(f32, f32); 2]>,
    pub texts: Vec<Text>,
}

impl Page {
    pub fn new(orientation: Orientation) -> Self {
        Self {
            orientation,
            fills: Vec::new(),
            polygons: Vec::new(),
            contours: Vec::new(),
            lines: Vec::new(),
            texts: Vec::new(),
        }
    }

    pub fn fill(&mut self, rect: Rect, color: u32) {
        self.fills.push((rect, color));
    }

    /// An outlined area; a ring inside another is a hole.
    pub fn polygon(&mut self, rings: Rings, color: u32) {
        self.polygons.push((rings, color));
    }

    /// A dashed line around an area.
    pub fn contour(&mut self, rings: Rings, color: u32) {
        self.contours.push((rings, color));
    }

    /// A table's rows share their rules, so one that repeats or continues a recent one is joined to it.
    pub fn line(&mut self, from: (f32, f32), to: (f32, f32)) {
        const RECENT: usize = 120;
        for own in self.lines.iter_mut().rev().take(RECENT) {
            if *own == [from, to] || own[1] == from && own[0].0 == to.0 && from.0 == to.0 {
                return own[1] = to;
            }
        }
        self.lines.push([from, to]);
    }

    /// Sets one line of text at the top of `area`.
    pub fn text(&mut self, text: &str, area: Rect, style: Style, align: Align) {
        if text.is_empty() {
            return;
        }
        let spare = || area.width() - style.font.width(text) * style.size;
        let x = match align {
            Align::Left => area.left,
            Align::Center => area.left + spare() / 2.0,
            Align::Right => area.left + spare(),
        };
        let baseline = area.top + style.size * 0.96;
        let has_control = text.contains(char::is_control);
        let text = if has_control { text.replace(char::is_control, " ") } else { text.to_owned() };
        self.texts.push(Text { x, baseline, style, text });
    }
}
