//! Pages of marks to the bytes of a PDF file.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Content, Filter, Name, Pdf, Rect as Area, Ref, Str, TextStr};

use super::canvas::{Page, Rect, Rings, Text};
use super::subset::Subset;
use crate::render::font::Font;
use crate::store::excel::COMPRESSION;
use crate::{Error, Result};

const FONTS: [(Font, Name); 2] = [(Font::Regular, Name(b"R")), (Font::Bold, Name(b"B"))];

pub(super) fn write(pages: Vec<Page>, title: &str) -> Result<Vec<u8>> {
    let (mut pdf, mut ids) = (Pdf::new(), Ref::new(1));
    let [catalog, info, tree, regular, bold] = [(); 5].map(|()| ids.bump());
    pdf.catalog(catalog).pages(tree).lang(TextStr("ru"));
    pdf.document_info(info).title(TextStr(title)).creator(TextStr(env!("CARGO_PKG_NAME")));
    let (mut subsets, mut kids) = (FONTS.map(|(font, _)| Subset::new(font)), Vec::new());
    for page in pages {
        let (own, contents, (width, height)) = (ids.bump(), ids.bump(), page.orientation.size());
        let marks = Painter { content: Content::new(), height }.paint(&page, &mut subsets);
        pdf.stream(contents, &deflated(&marks)?).filter(Filter::FlateDecode);
        let mut entry = pdf.page(own);
        entry.parent(tree).media_box(Area::new(0.0, 0.0, width, height)).contents(contents);
        entry.resources().fonts().pair(FONTS[0].1, regular).pair(FONTS[1].1, bold);
        kids.push(own);
    }
    pdf.pages(tree).count(kids.len() as i32).kids(kids);
    for (subset, id) in subsets.iter().zip([regular, bold]) {
        let program = subset.program()?;
        subset.embed(&mut pdf, id, &mut ids, &deflated(&program)?, program.len());
    }
    Ok(pdf.finish())
}

fn deflated(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION.into()));
    let packed = encoder.write_all(bytes).and_then(|()| encoder.finish());
    packed.map_err(|error| Error::new(format!("не удалось составить PDF: {error}")))
}

/// To a hundredth of a point, which no printer shows and which packs far better.
fn rounded(length: f32) -> f32 {
    (length * 100.0).round() / 100.0
}

fn rgb(color: u32) -> [f32; 3] {
    let [_, red, green, blue] = color.to_be_bytes();
    [red, green, blue].map(|part| f32::from(part) / 255.0)
}

struct Painter {
    content: Content,
    /// Of the page, since PDF counts from the bottom.
    height: f32,
}

impl Painter {
    fn paint(mut self, page: &Page, subsets: &mut [Subset; 2]) -> Vec<u8> {
        for run in page.fills.chunk_by(|a, b| a.1 == b.1) {
            self.fill_with(run[0].1);
            let is_seen = |rect: &&Rect| rect.left < rect.right && rect.top < rect.bottom;
            for rect in run.iter().map(|(rect, _)| rect).filter(is_seen) {
                let ([left, bottom], [right, top]) =
                    (self.place((rect.left, rect.bottom)), self.place((rect.right, rect.top)));
                self.content.rect(left, bottom, rounded(right - left), rounded(top - bottom));
                self.content.fill_nonzero();
            }
        }
        self.stroke_with(0x444444, 0.25);
        for (rings, color) in page.polygons.iter().filter(|it| !it.0.is_empty()) {
            self.fill_with(*color);
            self.outline(rings).fill_even_odd_and_stroke();
        }
        for (rings, color) in page.contours.iter().filter(|it| !it.0.is_empty()) {
            self.content.save_state().set_dash_pattern([4.0, 2.0], 0.0);
            self.stroke_with(*color, 1.3);
            self.outline(rings).stroke().restore_state();
        }
        if !page.lines.is_empty() {
            self.stroke_with(0x555555, 0.4);
            page.lines.iter().for_each(|ends| self.trace(ends));
            self.content.stroke();
        }
        self.fill_with(0);
        self.set(&page.texts, subsets);
        self.content.finish().into_vec()
    }

    fn set(&mut self, texts: &[Text], subsets: &mut [Subset; 2]) {
        let (mut pen, mut current, mut codes) = ([0.0; 2], None, Vec::new());
        self.content.begin_text();
        for Text { x, baseline, style, text } in texts {
            if current.replace((style.font, style.size)) != Some((style.font, style.size)) {
                self.content.set_font(FONTS[style.font as usize].1, style.size);
            }
            let [x, y] = self.place((*x, *baseline));
            self.content.next_line(rounded(x - pen[0]), rounded(y - pen[1]));
            pen = [x, y];
            let subset = &mut subsets[style.font as usize];
            codes.clear();
            codes.extend(text.chars().flat_map(|c| subset.code(c).to_be_bytes()));
            self.content.show(Str(&codes));
        }
        self.content.end_text();
    }

    fn place(&self, (x, y): (f32, f32)) -> [f32; 2] {
        [x, self.height - y].map(rounded)
    }

    fn trace(&mut self, points: &[(f32, f32)]) {
        for (at, point) in points.iter().enumerate() {
            let [x, y] = self.place(*point);
            _ = if at == 0 { self.content.move_to(x, y) } else { self.content.line_to(x, y) };
        }
    }

    fn outline(&mut self, rings: &Rings) -> &mut Content {
        for ring in rings.iter().filter(|ring| !ring.is_empty()) {
            self.trace(ring);
            self.content.close_path();
        }
        &mut self.content
    }

    fn fill_with(&mut self, color: u32) {
        let [red, green, blue] = rgb(color);
        self.content.set_fill_rgb(red, green, blue);
    }

    fn stroke_with(&mut self, color: u32, width: f32) {
        let [red, green, blue] = rgb(color);
        self.content.set_stroke_rgb(red, green, blue).set_line_width(width);
    }
}
