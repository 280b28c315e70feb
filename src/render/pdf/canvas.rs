//! Pages as lists of marks, and their conversion to PDF. Lengths are in points from the top left.
//!
//! Marks are kept until the end because a footer needs the number of pages.

use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, Stroke};
use krilla::surface::Surface;
use krilla::text::{GlyphId, KrillaGlyph};

use crate::render::font::Font;
use crate::{Error, Result};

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
        self.font.wrap(text, width / self.size)
    }
}

pub(super) struct Text {
    pub x: f32,
    pub baseline: f32,
    pub style: Style,
    pub text: String,
}

type Rings = Vec<Vec<(f32, f32)>>;

/// Fills and polygons are painted first, then lines, then text.
pub(super) struct Page {
    pub orientation: Orientation,
    fills: Vec<(Rect, u32)>,
    polygons: Vec<(Rings, u32)>,
    contours: Vec<(Rings, u32)>,
    lines: Vec<[(f32, f32); 2]>,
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
        self.texts.push(Text { x, baseline, style, text: text.replace(char::is_control, " ") });
    }

    fn paint(&self, surface: &mut Surface, fonts: &[krilla::text::Font; 2]) {
        for (rect, color) in &self.fills {
            let Rect { left, top, right, bottom } = *rect;
            let mut path = PathBuilder::new();
            if let Some(rect) = krilla::geom::Rect::from_ltrb(left, top, right, bottom) {
                path.push_rect(rect);
            }
            surface.set_fill(Some(Fill { paint: paint(*color), ..Fill::default() }));
            path.finish().iter().for_each(|path| surface.draw_path(path));
        }

        surface.set_stroke(Some(Stroke {
            paint: paint(0x444444),
            width: 0.25,
            ..Stroke::default()
        }));
        for (rings, color) in &self.polygons {
            surface.set_fill(Some(Fill {
                paint: paint(*color),
                rule: krilla::paint::FillRule::EvenOdd,
                ..Fill::default()
            }));
            path_of(rings).iter().for_each(|path| surface.draw_path(path));
        }
        for (rings, color) in &self.contours {
            let dash = Some(krilla::paint::StrokeDash { array: vec![4.0, 2.0], offset: 0.0 });
            surface.set_fill(None);
            surface.set_stroke(Some(Stroke {
                paint: paint(*color),
                width: 1.3,
                dash,
                ..Stroke::default()
            }));
            path_of(rings).iter().for_each(|path| surface.draw_path(path));
        }

        let mut path = PathBuilder::new();
        for [from, to] in &self.lines {
            path.move_to(from.0, from.1);
            path.line_to(to.0, to.1);
        }
        surface.set_fill(None);
        surface.set_stroke(Some(Stroke {
            paint: paint(0x555555),
            width: 0.4,
            ..Stroke::default()
        }));
        path.finish().iter().for_each(|path| surface.draw_path(path));

        surface.set_stroke(None);
        surface.set_fill(Some(Fill::default()));
        for Text { x, baseline, style, text } in &self.texts {
            let (start, font) = (Point::from_xy(*x, *baseline), fonts[style.font as usize].clone());
            surface.draw_glyphs(start, &glyphs(text, style.font), font, text, style.size, false);
        }
    }
}

fn path_of(rings: &Rings) -> Option<krilla::geom::Path> {
    let mut path = PathBuilder::new();
    for ring in rings {
        ring.iter().take(1).for_each(|(x, y)| path.move_to(*x, *y));
        ring.iter().skip(1).for_each(|(x, y)| path.line_to(*x, *y));
        path.close();
    }
    path.finish()
}

fn paint(color: u32) -> krilla::paint::Paint {
    let [_, red, green, blue] = color.to_be_bytes();
    rgb::Color::new(red, green, blue).into()
}

fn glyphs(text: &str, font: Font) -> Vec<KrillaGlyph> {
    let place = |(at, c): (usize, char)| {
        let glyph = font.glyph(c);
        let id = GlyphId::new(u32::from(glyph.id));
        KrillaGlyph::new(id, glyph.advance, 0.0, 0.0, 0.0, at..at + c.len_utf8(), None)
    };
    text.char_indices().map(place).collect()
}

pub(super) fn to_pdf(pages: Vec<Page>, title: &str) -> Result<Vec<u8>> {
    let fonts = [Font::Regular, Font::Bold].map(|font| {
        krilla::text::Font::new(font.data().into(), 0).expect("the embedded font is valid")
    });
    let mut pdf = krilla::Document::new();
    let metadata = Metadata::new().title(title.to_owned()).language("ru".to_owned());
    pdf.set_metadata(metadata.creator(env!("CARGO_PKG_NAME").to_owned()));
    for page in pages {
        let (width, height) = page.orientation.size();
        let settings = PageSettings::from_wh(width, height).expect("A4 has a positive size");
        page.paint(&mut pdf.start_page_with(settings).surface(), &fonts);
    }
    pdf.finish().map_err(|error| Error::new(format!("не удалось составить PDF: {error:?}")))
}
