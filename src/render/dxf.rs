//! A document's sheets as one DXF drawing: at full size in millimetres, each whole plan starting a row.
//!
//! It is release 12, since AutoCAD refuses the later ones that the crate writes (dxf-rs, issues 26 and 85).

use chrono::{Local, TimeZone};
use dxf::entities::{Entity, EntityType, Insert, Line, Polyline, Text, Vertex};
use dxf::enums::AcadVersion;
use dxf::tables::{Layer, LineType, Style};
use dxf::{Block, Color, Drawing, Point};
use rustc_hash::FxHashSet;

use super::pdf::canvas::{MM, Page, Placed};
use super::pdf::sheet;
use super::plan::{Pen, Stroke};
use crate::document::Document;
use crate::values::number::round;
use crate::values::plan::{Ring, extent, spans};
use crate::{Error, Result};

const WORDS: &str = "Надписи";
const RULES: &str = "Оформление";
const HATCHING: &str = "Штриховка";
const FONT: &str = "ARIAL";
const DASHED: &str = "DASHED";
/// The height of capitals, which DXF sizes text by, in ems.
const CAPITALS: f64 = 0.7;
/// Between the lines of a hatching, in points on the paper.
const HATCH_STEP: f32 = 1.5 * MM;
/// Between sheets, in millimetres.
const GAP: f64 = 3000.0;

struct File {
    drawing: Drawing,
    layers: FxHashSet<String>,
    blocks: FxHashSet<String>,
}

pub(crate) fn render_dxf(document: &Document) -> Result<Vec<u8>> {
    let mut file = File::new();
    let mut sheets =
        Vec::from_iter(document.sheets.iter().zip(sheet::lay_out(document, &document.sheets)));
    sheets.sort_by_key(|(sheet, _)| (sheet.plan, sheet.group.is_some()));
    let (mut top, mut widest, mut first) = (0.0, 0.0_f64, None);
    for row in sheets.chunk_by(|a, b| a.0.plan == b.0.plan) {
        let (mut left, mut tallest) = (0.0, 0.0_f64);
        for (sheet, pages) in row {
            let unit = 1000.0 / f64::from(pages[0].scale);
            for page in pages {
                let size = file.page(page, [left, top], unit, sheet.group.is_none());
                first.get_or_insert(size);
                (left, tallest) = (left + size[0] + GAP, tallest.max(size[1]));
            }
        }
        (top, widest) = (top - tallest - GAP, widest.max(left));
    }
    let File { mut drawing, .. } = file;
    drawing.header.minimum_drawing_extents = point([0.0, top]);
    drawing.header.maximum_drawing_extents = point([widest, 0.0]);
    // It opens on the first sheet.
    let [width, height] = first.unwrap_or([GAP; 2]);
    for view in drawing.view_ports_mut() {
        (view.view_center, view.view_height) = (point([width / 2.0, -height / 2.0]), height);
    }
    let mut bytes = Vec::new();
    let failed = |error| Error::new(format!("не удалось составить DXF: {error}"));
    drawing.save(&mut bytes).map_err(failed)?;
    Ok(in_cyrillic(&without_subclasses(&String::from_utf8_lossy(&bytes))))
}

/// The crate writes some markers of later releases, which release 12 must not have.
fn without_subclasses(text: &str) -> String {
    let (mut lines, mut kept) = (text.split_inclusive("\r\n"), String::with_capacity(text.len()));
    while let Some((code, value)) = lines.next().zip(lines.next()) {
        if code.trim() != "100" {
            kept.extend([code, value]);
        }
    }
    kept
}

/// The crate spells Cyrillic as `\U+0416`, which not every program reads. Windows-1251 with its name in
/// the header is what Russian CAD programs write themselves.
fn in_cyrillic(text: &str) -> Vec<u8> {
    const VERSION: &str = "AC1009\r\n";
    let text =
        text.replacen(VERSION, &format!("{VERSION}  9\r\n$DWGCODEPAGE\r\n  3\r\nANSI_1251\r\n"), 1);
    let (mut pieces, mut bytes) = (text.split("\\U+"), Vec::with_capacity(text.len()));
    bytes.extend(pieces.next().unwrap_or_default().bytes());
    for piece in pieces {
        let code = piece.get(..4).and_then(|it| u32::from_str_radix(it, 16).ok());
        let letter = String::from_iter(code.and_then(char::from_u32));
        match encoding_rs::WINDOWS_1251.encode(&letter) {
            (own, _, false) if !own.is_empty() => {
                bytes.extend(own.iter().chain(&piece.as_bytes()[4..]))
            }
            _ => bytes.extend(b"\\U+".iter().chain(piece.as_bytes())),
        }
    }
    bytes
}

/// Without what DXF would read as a code, and the signs that its code page lacks.
fn plain(text: &str) -> String {
    let sign = |c: char| match c {
        '²' => '2',
        '³' => '3',
        '\\' => '/',
        c if c > '\u{ffff}' => '?',
        c => c,
    };
    // Two of these start a code, and three are one sign.
    String::from_iter(text.chars().map(sign)).replace("%%", "%%%%%%")
}

fn point([x, y]: [f64; 2]) -> Point {
    // Eighths print short at any distance.
    Point::new((x * 8.0).round() / 8.0, (y * 8.0).round() / 8.0, 0.0)
}

fn entity(specific: EntityType, layer: &str) -> Entity {
    let mut entity = Entity::new(specific);
    entity.common.layer = layer.to_owned();
    entity
}

/// At 45°, a step apart. The crate has no HATCH, and lines read the same in every program.
fn hatching(rings: &[Ring], step: f64) -> Vec<[[f64; 2]; 2]> {
    let turned =
        Vec::from_iter(rings.iter().map(|it| it.iter().map(|[x, y]| [x - y, x + y]).collect()));
    let ([_, [low, high]], step) = (extent(&turned), step * std::f64::consts::SQRT_2);
    let levels = (0..).map(|at| low + (f64::from(at) + 0.5) * step).take_while(|it| *it < high);
    let line = |level: f64, span: [f64; 2]| span.map(|it| [(level + it) / 2.0, (level - it) / 2.0]);
    levels
        .flat_map(|level| spans(&turned, level, 0.0).into_iter().map(move |it| line(level, it)))
        .collect()
}

/// The nearest of the colours that every CAD program numbers alike. Rooms' pale ones become grey.
fn color_index(stroke: &Stroke) -> u8 {
    const PALETTE: [(u8, u32); 7] = [
        (7, 0x000000),
        (8, 0x808080),
        (1, 0xE00000),
        (34, 0x994C00),
        (94, 0x009900),
        (150, 0x007FFF),
        (6, 0xD000A0),
    ];
    let distance = |other: u32| {
        let parts = stroke.color.to_be_bytes().into_iter().zip(other.to_be_bytes());
        parts.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
    };
    let nearest =
        PALETTE.iter().min_by_key(|it| distance(it.1)).filter(|_| stroke.pen != Pen::Area);
    nearest.map_or(8, |it| it.0)
}

impl File {
    fn new() -> Self {
        let mut drawing = Drawing::new();
        let header = &mut drawing.header;
        (header.version, header.handles_enabled) = (AcadVersion::R12, false);
        // The same document must give the same bytes.
        let day = Local.with_ymd_and_hms(2000, 1, 1, 12, 0, 0).earliest().unwrap_or_default();
        (header.creation_date, header.update_date) = (day, day);
        drawing.add_style(Style {
            name: FONT.to_owned(),
            primary_font_file_name: "arial.ttf".to_owned(),
            ..Style::default()
        });
        drawing.add_line_type(LineType {
            name: DASHED.to_owned(),
            element_count: 2,
            total_pattern_length: 300.0,
            dash_dot_space_lengths: vec![200.0, -100.0],
            complex_line_type_element_types: vec![0, 0],
            ..LineType::default()
        });
        let mut file = Self { drawing, layers: FxHashSet::default(), blocks: FxHashSet::default() };
        [(WORDS, 7), (RULES, 7), (HATCHING, 8)]
            .iter()
            .for_each(|(name, color)| _ = file.layer(name, *color));
        file
    }

    /// Gives the name as DXF allows it.
    fn layer(&mut self, name: &str, color: u8) -> String {
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
        let name = String::from_iter(plain(&Vec::from_iter(words).join("_")).chars().take(31));
        let name = if name.is_empty() { RULES.to_owned() } else { name };
        if self.layers.insert(name.to_lowercase()) {
            self.drawing.add_layer(Layer {
                name: name.clone(),
                color: Color::from_index(color),
                ..Layer::default()
            });
        }
        name
    }

    fn polyline(
        &mut self,
        points: impl Iterator<Item = [f64; 2]>,
        is_closed: bool,
        layer: &str,
    ) -> Entity {
        let mut line = Polyline::default();
        points.for_each(|it| line.add_vertex(&mut self.drawing, Vertex::new(point(it))));
        line.set_is_closed(is_closed);
        entity(EntityType::Polyline(line), layer)
    }

    /// From its top left corner, with `unit` millimetres in a point. Gives its size.
    fn page(&mut self, page: &Page, [left, top]: [f64; 2], unit: f64, is_whole: bool) -> [f64; 2] {
        let place = |(x, y): (f32, f32)| [left + f64::from(x) * unit, top - f64::from(y) * unit];
        let (width, height) = page.orientation.size();
        let edge = [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)];
        let edge = self.polyline(edge.into_iter().map(place), true, RULES);
        self.drawing.add_entity(edge);
        for placed in &page.pictures {
            // A whole plan is there to be edited, and what is cut from it only to be looked at.
            let is_loose = is_whole && placed.scale == page.scale;
            self.picture(placed, place(placed.origin).map(f64::round), unit, is_loose);
        }
        for [from, to] in &page.lines {
            let line = Line::new(point(place(*from)), point(place(*to)));
            self.drawing.add_entity(entity(EntityType::Line(line), RULES));
        }
        for text in &page.texts {
            let text = Text {
                location: point(place((text.x, text.baseline))),
                text_height: round(f64::from(text.style.size) * CAPITALS * unit, 1),
                value: plain(&text.text),
                rotation: round(f64::from(text.angle.to_degrees()), 2),
                text_style_name: FONT.to_owned(),
                ..Text::default()
            };
            self.drawing.add_entity(entity(EntityType::Text(text), WORDS));
        }
        [width, height].map(|it| f64::from(it) * unit)
    }

    /// What is not loose is a block, which typical floors share.
    fn picture(&mut self, placed: &Placed, origin: [f64; 2], unit: f64, is_loose: bool) {
        let metre = round(f64::from(placed.scale) * unit, 2);
        let name =
            format!("{}_{:X}_{metre:.0}", if is_loose { "H" } else { "P" }, placed.picture.digest);
        let is_new = self.blocks.insert(name.clone());
        let mut block = Block { name: name.clone(), layer: "0".to_owned(), ..Block::default() };
        let place = |[x, y]: [f64; 2]| [x * metre, -y * metre];
        for stroke in placed.picture.strokes.iter().filter(|_| is_new || is_loose) {
            let layer =
                self.layer(stroke.legend.as_deref().unwrap_or_default(), color_index(stroke));
            let shift = if is_loose { origin } else { [0.0; 2] };
            for ring in &stroke.rings {
                let points =
                    ring.iter().map(|it| place(*it)).map(|[x, y]| [x + shift[0], y + shift[1]]);
                let mut line = self.polyline(points, stroke.pen != Pen::Lines, &layer);
                if stroke.pen == Pen::Dashed {
                    line.common.line_type_name = DASHED.to_owned();
                }
                match is_loose {
                    true => _ = self.drawing.add_entity(line),
                    false => block.entities.push(line),
                }
            }
            if is_new && matches!(stroke.pen, Pen::Hatched | Pen::Marked) {
                let step = if stroke.pen == Pen::Marked { HATCH_STEP / 2.0 } else { HATCH_STEP };
                for ends in hatching(&stroke.rings, f64::from(step / placed.scale)) {
                    let [from, to] = ends.map(|it| point(place(it)));
                    block.entities.push(entity(EntityType::Line(Line::new(from, to)), HATCHING));
                }
            }
        }
        if is_new {
            self.drawing.add_block(block);
        }
        let insert = Insert { name, location: point(origin), ..Insert::default() };
        self.drawing
            .add_entity(entity(EntityType::Insert(insert), if is_loose { HATCHING } else { "0" }));
    }
}
