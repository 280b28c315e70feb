//! A letter: numbered points, each with its words, pictures and tables.

use std::sync::Arc;

use super::canvas::{Align, MM, Orientation, Rect};
use super::flow::{self, Flow, GUTTER};
use super::table::Table;
use super::{BODY, SMALL, TITLE, file, note, section};
use crate::Result;
use crate::document::{self, Input};
use crate::render::grid::Grid;
use crate::render::parts;
use crate::render::snapshot::Raster;

const PICTURE_HEIGHT: f32 = 52.0 * MM;
/// A picture this many times wider than tall takes the page's whole width.
const LONG: f32 = 2.6;

pub(crate) struct Letter {
    pub title: String,
    pub subtitles: Vec<String>,
    /// One with no heading goes on from the one before.
    pub points: Vec<Point>,
    pub inputs: Vec<Input>,
}

#[derive(Default)]
pub(crate) struct Point {
    pub heading: Option<String>,
    pub paragraphs: Vec<String>,
    /// Each with its caption.
    pub pictures: Vec<(Arc<Raster>, String)>,
    pub tables: Vec<document::Table>,
}

pub(crate) fn render_letter(letter: &Letter) -> Result<Vec<u8>> {
    let mut flow = Flow::new(Orientation::Portrait);
    flow.paragraph(&letter.title, TITLE, Align::Center);
    for line in &letter.subtitles {
        flow.space(3.0);
        flow.paragraph(line, BODY, Align::Center);
    }
    for point in &letter.points {
        if let Some(heading) = &point.heading {
            let words: f32 = point.paragraphs.iter().map(|it| flow.height_of(it, BODY) + 3.0).sum();
            let pictures = point.pictures.first().map_or(0.0, |_| PICTURE_HEIGHT + 24.0);
            flow.heading(heading, (words + pictures.max(60.0)).min(flow.page_height() / 2.0));
            flow.page.bookmark.get_or_insert_with(|| heading.clone());
        }
        for text in &point.paragraphs {
            flow.space(3.0);
            flow.paragraph(text, BODY, Align::Left);
        }
        let is_long = |it: &(Arc<Raster>, String)| it.0.width as f32 > LONG * it.0.height as f32;
        let abreast = if point.pictures.iter().any(is_long) { 1 } else { 2 };
        point.pictures.chunks(abreast).for_each(|row| pictures(&mut flow, row));
        for table in &point.tables {
            flow.space(6.0);
            Table::new(Grid::of_table(table)).draw_upright(&mut flow);
            table.note.iter().for_each(|text| note(&mut flow, text));
        }
    }
    let lines = Vec::from_iter(letter.inputs.iter().map(parts::input_line));
    section(&mut flow, parts::INPUTS_TITLE, &lines.join("\n"), SMALL);
    file::write(flow::with_footers(flow.finish(), &letter.title), &letter.title)
}

/// Side by side, over their captions.
fn pictures(flow: &mut Flow, row: &[(Arc<Raster>, String)]) {
    let width = (flow.free.width() + GUTTER) / row.len() as f32 - GUTTER;
    let size = |it: &Raster| {
        let scale = (width / it.width as f32).min(PICTURE_HEIGHT / it.height as f32);
        (scale * it.width as f32, scale * it.height as f32)
    };
    let height = row.iter().map(|it| size(&it.0).1).fold(0.0, f32::max);
    let lines = row.iter().map(|it| SMALL.wrap(&it.1, width).len()).fold(1, usize::max);
    let whole = height + lines as f32 * SMALL.line_height();
    flow.space(4.0);
    flow.reserve(whole);
    let strip = flow.take(whole);
    for (at, (raster, caption)) in row.iter().enumerate() {
        let (start, (across, down)) = (strip.left + at as f32 * (width + GUTTER), size(raster));
        let (left, top) = (start + (width - across) / 2.0, strip.top + (height - down) / 2.0);
        flow.page
            .rasters
            .push((raster.clone(), Rect { left, top, right: left + across, bottom: top + down }));
        for (at, line) in SMALL.wrap(caption, width).into_iter().enumerate() {
            let top = strip.top + height + at as f32 * SMALL.line_height();
            flow.page.text(
                line,
                Rect { left: start, top, right: start + width, ..strip },
                SMALL,
                Align::Center,
            );
        }
    }
}
