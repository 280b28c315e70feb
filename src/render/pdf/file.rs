//! Pages of marks handed to `printpdf`, with the part of each font that they use.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use printpdf::{
    Color, DictItem, FontId, FontMetrics, LinePoint, Op, PaintMode, ParsedFont, PdfDocument,
    PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Point, Polygon, PolygonRing, Pt, Rgb,
    TextItem, TextMatrix, WindingOrder, XObjectTransform,
};
use rustc_hash::FxHashSet;
use subsetter::GlyphRemapper;

use super::canvas::{Page, Rect, Text};
use super::picture;
use crate::read::bytes::sha256;
use crate::render::font::Font;
use crate::store::excel::COMPRESSION;
use crate::{Error, Result};

pub(super) fn write(pages: Vec<Page>, title: &str) -> Result<Vec<u8>> {
    bytes(pages, title).map_err(|error| Error::new(format!("не удалось составить PDF: {error}")))
}

fn bytes(pages: Vec<Page>, title: &str) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let mut pdf = PdfDocument::new(title);
    pdf.metadata.info.creator = env!("CARGO_PKG_NAME").to_owned();
    for font in [Font::Regular, Font::Bold] {
        let texts = pages.iter().flat_map(|page| &page.texts).filter(|it| it.style.font == font);
        let mut used = FxHashSet::default();
        used.extend(texts.flat_map(|it| it.text.chars()));
        pdf.resources.fonts.map.insert(id(font), subset(font, used.into_iter().collect())?);
    }
    for (page, number) in pages.iter().zip(1..) {
        for placed in &page.pictures {
            let known = pdf.resources.xobjects.map.entry(picture::id(placed));
            known.or_insert_with(|| picture::form(placed));
        }
        for (raster, _) in &page.rasters {
            let known = pdf.resources.xobjects.map.entry(picture::raster_id(raster));
            known.or_insert_with(|| picture::image(raster));
        }
        page.bookmark.iter().for_each(|name| _ = pdf.add_bookmark(name, number));
    }
    pdf.pages = pages.into_iter().map(drawn).collect();
    let options = PdfSaveOptions { optimize: false, ..PdfSaveOptions::default() };
    let mut file = pdf.to_lopdf_document(&options, &mut Vec::new());
    drop(pdf);
    // The id is random, and the same document must give the same bytes.
    file.trailer.remove(b"ID");
    // It would claim PDF/X, and a date in 1970.
    let info = file.trailer.get(b"Info")?.as_reference()?;
    for key in ["GTS_PDFXVersion", "Trapped", "CreationDate", "ModDate"] {
        file.get_dictionary_mut(info)?.remove(key.as_bytes());
    }
    file.version = "1.5".to_owned();
    // `printpdf` writes it as a string, where a name belongs.
    file.catalog_mut()?.remove(b"PageMode");
    file.catalog_mut()?.set("Lang", string("ru").to_lopdf());
    // Left to itself, `printpdf` packs at the slowest level.
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION.into()));
    for stream in file.objects.values_mut().filter_map(|object| object.as_stream_mut().ok()) {
        encoder.write_all(&stream.content)?;
        stream.set_content(encoder.reset(Vec::new())?);
        stream.dict.set("Filter", "FlateDecode");
    }
    let mut bytes = Vec::new();
    file.save_to(&mut bytes)?;
    Ok(bytes)
}

fn id(font: Font) -> FontId {
    FontId(format!("{font:?}"))
}

fn string(text: &str) -> DictItem {
    let units = std::iter::once(0xFEFF).chain(text.encode_utf16());
    DictItem::String { data: units.flat_map(u16::to_be_bytes).collect(), literal: false }
}

/// `printpdf` embeds a font whole, so it is given one with only these characters.
fn subset(font: Font, characters: BTreeSet<char>) -> Result<PdfFont, subsetter::Error> {
    let (face, mut kept) = (font.face(), GlyphRemapper::new());
    let (em, mut glyphs, mut widths) = (face.units_per_em(), BTreeMap::new(), BTreeMap::new());
    for c in characters {
        let glyph = font.glyph(c);
        glyphs.insert(u32::from(c), kept.remap(glyph.id));
        widths.insert(kept.remap(glyph.id), (glyph.advance * f32::from(em)).round() as u16);
    }
    let program = subsetter::subset(font.data(), 0, &kept)?;
    // Six capitals tell this subset from others when files are merged.
    let hash = sha256(&program);
    let tag = String::from_iter(hash.bytes().take(6).map(|it| char::from(b'A' + it % 26)));
    let name = Some(format!("{tag}+{}", font.name()));
    let heights = FontMetrics { ascent: face.ascender(), descent: face.descender() };
    let mut parsed = ParsedFont::with_glyph_data(program, 0, name, glyphs, widths, em, heights);
    let (own, around) = (&mut parsed.pdf_font_metrics, face.global_bounding_box());
    (own.x_min, own.y_min) = (around.x_min, around.y_min);
    (own.x_max, own.y_max) = (around.x_max, around.y_max);
    Ok(PdfFont::new(parsed))
}

/// To a hundredth, which no printer shows and which packs far better.
fn short(number: f32) -> f32 {
    (number * 100.0).round() / 100.0
}

fn rgb(color: u32) -> Color {
    let [_, red, green, blue] = color.to_be_bytes().map(|part| short(f32::from(part) / 255.0));
    Color::Rgb(Rgb::new(red, green, blue, None))
}

fn stroke_with(color: u32, width: f32) -> [Op; 2] {
    [Op::SetOutlineColor { col: rgb(color) }, Op::SetOutlineThickness { pt: Pt(width) }]
}

fn drawn(page: Page) -> PdfPage {
    let (width, height) = page.orientation.size();
    // PDF counts from the bottom.
    let place = |(x, y): (f32, f32)| Point { x: Pt(short(x)), y: Pt(short(height - y)) };
    let corner = |point: &(f32, f32)| LinePoint { p: place(*point), bezier: false };
    let path = |rings, mode| Op::DrawPolygon {
        polygon: Polygon { rings, mode, winding_order: WindingOrder::EvenOdd },
    };
    let mut ops = Vec::with_capacity(page.fills.len() + 2 * page.texts.len() + 32);
    for placed in &page.pictures {
        let Point { x, y } = place(placed.origin);
        let transform =
            XObjectTransform { translate_x: Some(x), translate_y: Some(y), ..Default::default() };
        ops.push(Op::UseXobject { id: picture::id(placed), transform });
    }
    for (raster, rect) in &page.rasters {
        let Point { x, y } = place((rect.left, rect.bottom));
        let transform = XObjectTransform {
            translate_x: Some(x),
            translate_y: Some(y),
            scale_x: Some(short(rect.width())),
            scale_y: Some(short(rect.height())),
            ..Default::default()
        };
        ops.push(Op::UseXobject { id: picture::raster_id(raster), transform });
    }
    for run in page.fills.chunk_by(|a, b| a.1 == b.1) {
        ops.push(Op::SetFillColor { col: rgb(run[0].1) });
        let is_seen = |rect: &Rect| rect.left < rect.right && rect.top < rect.bottom;
        for rect in run.iter().map(|(rect, _)| *rect).filter(is_seen) {
            let (low, high) = (place((rect.left, rect.bottom)), place((rect.right, rect.top)));
            let [across, up] = [high.x - low.x, high.y - low.y].map(|it| Pt(short(it.0)));
            let mut rectangle = printpdf::Rect::from_xywh(low.x, low.y, across, up);
            rectangle.mode = Some(PaintMode::Fill);
            ops.push(Op::DrawRectangle { rectangle });
        }
    }
    ops.extend(stroke_with(0x555555, 0.4));
    let rules = page.lines.iter().map(|it| PolygonRing { points: it.iter().map(corner).collect() });
    ops.push(path(rules.collect(), PaintMode::Stroke));

    ops.extend([Op::SetFillColor { col: rgb(0) }, Op::StartTextSection]);
    let (mut pen, mut current) = (place((0.0, height)), None);
    // A turned one sets the whole matrix, so those go last.
    let (upright, turned): (Vec<_>, Vec<_>) =
        page.texts.into_iter().partition(|it| it.angle == 0.0);
    for Text { x, baseline, style, text, angle } in upright.into_iter().chain(turned) {
        if current.replace((style.font, style.size)) != Some((style.font, style.size)) {
            let font = PdfFontHandle::External(id(style.font));
            ops.push(Op::SetFont { font, size: Pt(short(style.size)) });
        }
        let start = place((x, baseline));
        let [x, y] = [start.x - pen.x, start.y - pen.y].map(|it| Pt(short(it.0)));
        let [sin, cos] = [angle.sin(), angle.cos()].map(|it| (it * 1e4).round() / 1e4);
        ops.push(match angle == 0.0 {
            true => Op::SetTextCursor { pos: Point { x, y } },
            false => Op::SetTextMatrix {
                matrix: TextMatrix::Raw([cos, sin, -sin, cos, start.x.0, start.y.0]),
            },
        });
        pen = start;
        // The characters that the font lacks share one glyph, and must still copy as themselves.
        let is_spelt_out = style.font.lacks_any(&text);
        if is_spelt_out {
            let map = [("ActualText".to_owned(), string(&text))].into();
            let (tag, properties) = ("Span".to_owned(), DictItem::Dict { map });
            ops.push(Op::BeginMarkedContentWithProperties { tag, properties });
        }
        ops.push(Op::ShowText { items: vec![TextItem::Text(text)] });
        ops.extend(is_spelt_out.then_some(Op::EndMarkedContent));
    }
    ops.push(Op::EndTextSection);
    PdfPage::new(Pt(width).into(), Pt(height).into(), ops)
}
