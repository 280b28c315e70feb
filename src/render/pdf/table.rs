//! A grid laid out over pages.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;

use super::canvas::{Align, Orientation, Rect, Style};
use super::flow::{Flow, frame};
use crate::document::Value;
use crate::render::font::Font;
use crate::render::grid::{Cell, Grid, Row, Tone};
use crate::render::widths::{self, Demand, PADDING};

const NORMAL_SIZE: f32 = 8.5;
/// Type shrinks below this only where a number or a word would otherwise be cut.
const SMALL_SIZE: f32 = 7.0;
/// The space above and below a cell's text, in ems.
const MARGIN: f32 = 0.3;

/// A grid with its columns measured.
pub(super) struct Table<'a> {
    grid: Grid<'a>,
    demands: Vec<Demand>,
}

impl<'a> Table<'a> {
    pub fn new(grid: Grid<'a>) -> Self {
        Self { demands: widths::demands(&grid), grid }
    }

    fn demand(&self, level: fn(&Demand) -> f32) -> f32 {
        self.demands.iter().map(level).sum()
    }

    pub fn orientation(&self) -> Orientation {
        let fits = self.demand(|d| d.readable) * SMALL_SIZE <= frame(Orientation::Portrait).width();
        if fits { Orientation::Portrait } else { Orientation::Landscape }
    }

    /// The width at which it reads well.
    pub fn width(&self) -> f32 {
        self.demand(|d| d.readable) * NORMAL_SIZE
    }

    /// The heights of its header and of its rows.
    pub fn heights(&self, width: f32) -> (f32, f32) {
        let layout = self.layout(width);
        let header = self.grid.header_rows().into_iter().map(|row| layout.header(&row).lines());
        let rows = self.grid.rows.iter().map(|row| layout.height(layout.band(row).lines()));
        (header.map(|lines| layout.height(lines)).sum(), rows.sum())
    }

    pub fn draw(&self, flow: &mut Flow, title: Option<&str>) {
        self.draw_before(flow, title, 0.0);
    }

    /// Its last rows stay on one page with the `following` points, such as signatures.
    pub fn draw_before(&self, flow: &mut Flow, title: Option<&str>, following: f32) {
        // Pages never turn back, which would leave half-empty ones between tables.
        if self.orientation() == Orientation::Landscape
            && flow.page.orientation == Orientation::Portrait
        {
            flow.start_page(Orientation::Landscape);
        }
        self.draw_rows(flow, title, following);
    }

    /// On the page as it stands, however wide the table is.
    pub fn draw_upright(&self, flow: &mut Flow) {
        self.draw_rows(flow, None, 0.0);
    }

    fn draw_rows(&self, flow: &mut Flow, title: Option<&str>, following: f32) {
        let layout = self.layout(flow.free.width());
        let header: Vec<Band> =
            self.grid.header_rows().iter().map(|row| layout.header(row)).collect();
        let mut rest = &self.grid.rows[..];
        let mut is_first = true;
        while !rest.is_empty() {
            let mut length = block_length(rest);
            // The first row is not left alone at the foot of a page.
            if is_first && length < rest.len() {
                length += block_length(&rest[length..]);
            }
            let (block, after) = rest.split_at(length);
            rest = after;
            let bands: Vec<_> = block.iter().map(|row| layout.band(row)).collect();
            let mut needed = layout.height_of(&bands);
            if needed > flow.page_height() / 2.0 {
                // A tall block is split between pages, so only its start has to fit.
                needed = if is_first { flow.page_height() / 2.0 } else { layout.height(1) * 5.0 };
            }
            if rest.is_empty() && following > 0.0 {
                needed = needed
                    .max((layout.height_of(&bands) + following).min(0.8 * flow.page_height()));
            }
            if std::mem::take(&mut is_first) {
                let opening = layout.height_of(&header) + needed;
                match title {
                    Some(title) => flow.heading(title, opening),
                    None => flow.reserve(opening),
                }
                header.iter().for_each(|band| layout.draw_band(flow, band, &[]));
            } else if needed > flow.room() {
                layout.turn_page(flow, &header);
            }
            bands.iter().for_each(|band| layout.draw_band(flow, band, &header));
        }
    }

    fn layout(&self, width: f32) -> Layout {
        let size = (width / self.demand(|d| d.readable))
            .clamp(SMALL_SIZE, NORMAL_SIZE)
            .min(width / self.demand(|d| d.least));
        let mut edges = vec![0.0];
        for own in widths::share(&self.demands, width / size) {
            edges.push(edges[edges.len() - 1] + own * size);
        }
        Layout { size, edges }
    }
}

/// How many rows stay on one page: a heading with its first row, totals with the row above.
fn block_length(rows: &[Row]) -> usize {
    let may_part = |pair: &[Row]| {
        !matches!(pair[0], Row::Heading(_)) && matches!(pair[1], Row::Heading(_) | Row::Data(_))
    };
    rows.windows(2).position(may_part).map_or(rows.len(), |at| at + 1)
}

/// A row with its text wrapped.
struct Band<'a>(Vec<Slot<'a>>);

struct Slot<'a> {
    columns: Range<usize>,
    text: Cow<'a, str>,
    /// Where each is in the text.
    lines: SmallVec<[Range<usize>; 2]>,
    font: Font,
    align: Align,
    tone: Tone,
}

impl Band<'_> {
    fn lines(&self) -> usize {
        self.0.iter().map(|slot| slot.lines.len()).fold(1, usize::max)
    }
}

struct Layout {
    size: f32,
    /// Each column's left edge and the table's right edge, from its left one.
    edges: Vec<f32>,
}

impl Layout {
    fn line_height(&self) -> f32 {
        Style { font: Font::Regular, size: self.size }.line_height()
    }

    fn height(&self, lines: usize) -> f32 {
        lines as f32 * self.line_height() + 2.0 * MARGIN * self.size
    }

    fn height_of(&self, bands: &[Band]) -> f32 {
        bands.iter().map(|band| self.height(band.lines())).sum()
    }

    fn slot<'a>(
        &self,
        columns: Range<usize>,
        text: impl Into<Cow<'a, str>>,
        font: Font,
        tone: Tone,
    ) -> Slot<'a> {
        let text = text.into();
        let width = (self.edges[columns.end] - self.edges[columns.start]) / self.size;
        let start = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
        let lines = font
            .wrap(&text, width - 2.0 * PADDING)
            .map(|it| start(it)..start(it) + it.len())
            .collect();
        Slot { columns, text, lines, font, align: Align::Left, tone }
    }

    fn cell<'a>(&self, at: usize, cell: Option<&'a Cell>, font: Font) -> Slot<'a> {
        let text = cell.map_or(Cow::Borrowed(""), Cell::grouped);
        let align = match cell.map(|cell| &*cell.value) {
            Some(Value::Integer(_) | Value::Number(_)) => Align::Right,
            Some(Value::Null | Value::Boolean(_)) => Align::Center,
            Some(Value::Text(_)) | None => Align::Left,
        };
        let tone = cell.map_or(Tone::Summary, |cell| cell.tone);
        Slot { align, ..self.slot(at..at + 1, text, font, tone) }
    }

    fn header<'a>(&self, headers: &[&'a str]) -> Band<'a> {
        let slot = |(at, text): (usize, &&'a str)| Slot {
            align: Align::Center,
            ..self.slot(at..at + 1, *text, Font::Bold, Tone::Header)
        };
        Band(headers.iter().enumerate().map(slot).collect())
    }

    fn band<'a>(&self, row: &'a Row) -> Band<'a> {
        let across = 0..self.edges.len() - 1;
        Band(match row {
            Row::Heading(text) => vec![self.slot(across, text, Font::Bold, Tone::Header)],
            Row::Remark(text) => vec![self.slot(across, text, Font::Regular, Tone::Plain)],
            Row::Data(cells) => {
                cells.iter().zip(0..).map(|(c, at)| self.cell(at, Some(c), Font::Regular)).collect()
            }
            Row::Total(total) => {
                let label = self.slot(0..total.label_span, &total.label, Font::Bold, Tone::Summary);
                let sums = total.sums.iter().zip(total.label_span..);
                let sums = sums.map(|(sum, at)| self.cell(at, sum.as_ref(), Font::Bold));
                std::iter::once(label).chain(sums).collect()
            }
        })
    }

    fn turn_page(&self, flow: &mut Flow, header: &[Band]) {
        flow.start_page(flow.page.orientation);
        // A header that took most of each page would leave the rows no room.
        if self.height_of(header) < flow.page_height() / 2.0 {
            header.iter().for_each(|band| self.draw_band(flow, band, &[]));
        }
    }

    /// Draws a row, continuing under a repeated `header` on as many pages as it needs.
    fn draw_band(&self, flow: &mut Flow, band: &Band, header: &[Band]) {
        let mut drawn = 0;
        while drawn < band.lines() {
            // The hundredth keeps float noise from splitting a row that was found to fit.
            let fitting = ((flow.room() - self.height(0)) / self.line_height() + 0.01) as usize;
            if fitting == 0 {
                self.turn_page(flow, header);
                continue;
            }
            let end = band.lines().min(drawn + fitting);
            self.draw_lines(flow, band, drawn..end);
            drawn = end;
        }
    }

    fn draw_lines(&self, flow: &mut Flow, band: &Band, lines: Range<usize>) {
        let strip = flow.take(self.height(lines.len()));
        let page = &mut flow.page;
        let Rect { top, bottom, .. } = strip;
        page.line((strip.left, top), (strip.right, top));
        page.line((strip.left, bottom), (strip.right, bottom));
        page.line((strip.left, top), (strip.left, bottom));
        for slot in &band.0 {
            let [left, right] =
                [slot.columns.start, slot.columns.end].map(|at| strip.left + self.edges[at]);
            if let Some(color) = slot.tone.fill() {
                page.fill(Rect { left, top, right, bottom }, color);
            }
            page.line((right, top), (right, bottom));
            let (padding, top) = (PADDING * self.size, top + MARGIN * self.size);
            let mut area = Rect { left: left + padding, top, right: right - padding, bottom };
            for line in slot.lines.iter().take(lines.end).skip(lines.start) {
                page.text(
                    &slot.text[line.clone()],
                    area,
                    Style { font: slot.font, size: self.size },
                    slot.align,
                );
                area.top += self.line_height();
            }
        }
    }
}
