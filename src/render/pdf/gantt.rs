//! A Gantt chart: labels on the left, and for each a planned bar over an actual one.

use super::canvas::{Align, Rect, Style};
use super::flow::Flow;
use super::labels::{TEXT, label_lines, widest};
use crate::document::Task;
use crate::render::font::Font;
use crate::render::gantt::{Stage, Timeline, bars};

const TICKS: Style = Style { font: Font::Regular, size: 7.0 };
const GAP: f32 = 6.0;
const BAR: f32 = 5.0;
const MARGIN: f32 = 2.0;
const THINNEST_BAR: f32 = 0.8;
const WIDEST_LABELS: f32 = 0.4;
const LEGEND_STEP: f32 = 70.0;
const GRID: u32 = 0xDDDDDD;
const GRID_WIDTH: f32 = 0.4;

pub(super) fn draw(flow: &mut Flow, title: &str, tasks: &[Task]) {
    let label_width =
        widest(tasks.iter().map(|task| &task.label)).min(flow.free.width() * WIDEST_LABELS);
    let labels: Vec<_> = tasks.iter().map(|task| label_lines(&task.label, label_width)).collect();
    let height = |lines: &Vec<String>| {
        (lines.len() as f32 * TEXT.line_height()).max(2.0 * BAR) + 2.0 * MARGIN
    };
    let whole = labels.iter().map(height).sum::<f32>() + 3.0 * TEXT.line_height();
    flow.heading(title, whole.min(flow.page_height() * 0.3));

    let timeline = Timeline::of(tasks);
    let left = flow.free.left + label_width + GAP;
    let width = flow.free.right - left;
    let x = |share: f32| left + share * width;
    draw_axis(flow, &timeline, x);
    for (task, lines) in tasks.iter().zip(&labels) {
        if height(lines) > flow.room() {
            flow.start_page(flow.page.orientation);
            draw_axis(flow, &timeline, x);
        }
        let strip = flow.take(height(lines));
        for (at, line) in lines.iter().enumerate() {
            let top = strip.top + MARGIN + at as f32 * TEXT.line_height();
            flow.page.text(line, Rect { top, right: left - GAP, ..strip }, TEXT, Align::Left);
        }
        flow.page.fill(Rect { top: strip.bottom - GRID_WIDTH, ..strip }, GRID);
        for (share, _) in timeline.ticks() {
            flow.page.fill(Rect { left: x(share), right: x(share) + GRID_WIDTH, ..strip }, GRID);
        }
        let middle = (strip.top + strip.bottom) / 2.0;
        for ((stage, span), top) in bars(task).into_iter().zip([middle - BAR, middle]) {
            let Some((from, to)) = span.map(|span| timeline.extent(span)) else { continue };
            let right = x(to).max(x(from) + THINNEST_BAR);
            flow.page.fill(Rect { left: x(from), top, right, bottom: top + BAR }, stage.color());
        }
    }
}

/// The legend and the months, which every page of a chart repeats.
fn draw_axis(flow: &mut Flow, timeline: &Timeline, x: impl Fn(f32) -> f32) {
    let strip = flow.take(TEXT.line_height() + MARGIN);
    for (at, stage) in Stage::ALL.into_iter().enumerate() {
        let (left, top) = (strip.left + at as f32 * LEGEND_STEP, strip.top + MARGIN);
        let swatch = Rect { left, top, right: left + 2.0 * BAR, bottom: top + BAR };
        flow.page.fill(swatch, stage.color());
        let area = Rect { left: swatch.right + MARGIN, ..strip };
        flow.page.text(stage.title(), area, TICKS, Align::Left);
    }
    let strip = flow.take(TICKS.line_height() + MARGIN);
    for (share, label) in timeline.ticks() {
        flow.page.text(&label, Rect { left: x(share), ..strip }, TICKS, Align::Left);
    }
    flow.page.line((strip.left, strip.bottom), (strip.right, strip.bottom));
}
