//! Pages as lists of marks. Lengths are in points from the top left.
//!
//! Marks are kept until the end because a footer needs the number of pages.

use std::sync::Arc;

use crate::render::font::Font;
use crate::render::plan::Picture;
use crate::render::snapshot::Raster;

/// Points in a millimetre.
pub(in crate::render) const MM: f32 = 72.0 / 25.4;
const A4: (f32, f32) = (595.28, 841.89);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::render) enum Orientation {
    Portrait,
    Landscape,
    /// A drawing's sheet, A3 to A0 by its number, on its long side.
    Large(u8),
}

impl Orientation {
    /// Width and height.
    pub fn size(self) -> (f32, f32) {
        match self {
            Self::Portrait => A4,
            Self::Landscape => (A4.1, A4.0),
            Self::Large(number) => {
                let sides = [1189.0, 841.0, 594.0, 420.0, 297.0].map(|it| it * MM);
                (sides[usize::from(number)], sides[usize::from(number) + 1])
            }
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::render) struct Rect {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Rect {
    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.bottom - self.top
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::render) enum Align {
    Left,
    Center,
    Right,
}

#[derive(Debug, Clone, Copy)]
pub(in crate::render) struct Style {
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

pub(in crate::render) struct Text {
    pub x: f32,
    pub baseline: f32,
    pub style: Style,
    pub text: String,
    /// Counter-clockwise about its start, in radians.
    pub angle: f32,
}

/// A picture on a page.
pub(in crate::render) struct Placed {
    pub picture: Arc<Picture>,
    pub origin: (f32, f32),
    /// Points in a metre.
    pub scale: f32,
}

impl Placed {
    pub fn point(&self, [x, y]: [f64; 2]) -> (f32, f32) {
        (self.origin.0 + x as f32 * self.scale, self.origin.1 + y as f32 * self.scale)
    }
}

/// Pictures are painted first, then fills, then lines, then text.
pub(in crate::render) struct Page {
    pub orientation: Orientation,
    pub fills: Vec<(Rect, u32)>,
    pub pictures: Vec<Placed>,
    pub rasters: Vec<(Arc<Raster>, Rect)>,
    /// What a reader's list of contents calls it.
    pub bookmark: Option<String>,
    /// Of a sheet's drawing: points in a metre.
    pub scale: f32,
    pub lines: Vec<[(f32, f32); 2]>,
    pub texts: Vec<Text>,
}

impl Page {
    pub fn new(orientation: Orientation) -> Self {
        Self {
            orientation,
            fills: Vec::new(),
            pictures: Vec::new(),
            rasters: Vec::new(),
            bookmark: None,
            scale: 1.0,
            lines: Vec::new(),
            texts: Vec::new(),
        }
    }

    pub fn fill(&mut self, rect: Rect, color: u32) {
        self.fills.push((rect, color));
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
        self.texts.push(Text { x, baseline, style, text, angle: 0.0 });
    }

    /// Sets one line of text around a point, turned counter-clockwise by an angle in radians.
    pub fn text_around(&mut self, text: &str, (x, y): (f32, f32), style: Style, angle: f32) {
        let (half, drop) = (style.font.width(text) * style.size / 2.0, 0.36 * style.size);
        let (sin, cos) = angle.sin_cos();
        let (x, baseline) = (x - half * cos + drop * sin, y + half * sin + drop * cos);
        let text = text.replace(char::is_control, " ");
        self.texts.extend((!text.trim().is_empty()).then_some(Text {
            x,
            baseline,
            style,
            text,
            angle,
        }));
    }
}
