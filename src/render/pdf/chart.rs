//! A chart as vector bars: labels on the left, values on the right, and an axis at zero.

use super::canvas::{Align, Rect};
use super::flow::Flow;
use super::labels::{TEXT, label_lines, widest};
use crate::document::{Bar, Chart, Plot};
use crate::render::chart::{NEGATIVE, POSITIVE, heading};
use crate::values::number;

const GAP: f32 = 6.0;
/// Above and below each bar.
const MARGIN: f32 = 2.0;
const WIDEST_LABELS: f32 = 0.42;

pub(super) fn draw(flow: &mut Flow, chart: &Chart) {
    match &chart.plot {
        Plot::Bars { bars } => draw_bars(flow, chart, bars),
        Plot::Gantt { tasks } => super::gantt::draw(flow, &chart.title, tasks),
    }
}

fn draw_bars(flow: &mut Flow, chart: &Chart, bars: &[Bar]) {
    let values: Vec<_> = bars
        .iter()
        .map(|bar| number::grouped(&number::format(bar.value, chart.decimals)))
        .collect();
    let label_width =
        widest(bars.iter().map(|bar| &bar.label)).min(flow.free.width() * WIDEST_LABELS);
    let value_width = widest(&values);
    let labels: Vec<_> = bars.iter().map(|bar| label_lines(&bar.label, label_width)).collect();
    let height =
        |lines: &Vec<String>| lines.len().max(1) as f32 * TEXT.line_height() + 2.0 * MARGIN;
    let whole: f32 = labels.iter().map(height).sum();
    // A chart taller than a page has to break anyway.
    flow.heading(&heading(chart), whole.min(flow.page_height() * 0.8));

    let scale = Scale::of(bars);
    for ((bar, lines), value) in bars.iter().zip(&labels).zip(&values) {
        flow.reserve(height(lines));
        let strip = flow.take(height(lines));
        for (at, line) in lines.iter().enumerate() {
            let top = strip.top + MARGIN + at as f32 * TEXT.line_height();
            let area = Rect { top, right: strip.left + label_width, ..strip };
            flow.page.text(line, area, TEXT, Align::Right);
        }
        let top = (strip.top + strip.bottom - TEXT.line_height()) / 2.0;
        let track = Rect {
            left: strip.left + label_width + GAP,
            top,
            right: strip.right - value_width - GAP,
            bottom: top + TEXT.line_height(),
        };
        let (zero, end) = (scale.x(0.0, track), scale.x(bar.value, track));
        let color = if bar.value < 0.0 { NEGATIVE } else { POSITIVE };
        flow.page.fill(Rect { left: zero.min(end), right: zero.max(end), ..track }, color);
        flow.page.line((zero, strip.top), (zero, strip.bottom));
        let after_bar = Rect { left: zero.max(end) + GAP, ..track };
        flow.page.text(value, after_bar, TEXT, Align::Left);
    }
}

/// The values that a track spans. Zero is always among them.
struct Scale {
    least: f64,
    span: f64,
}

impl Scale {
    fn of(bars: &[Bar]) -> Self {
        let values = || bars.iter().map(|bar| bar.value);
        let (least, most) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
        Self { least, span: if most > least { most - least } else { 1.0 } }
    }

    fn x(&self, value: f64, track: Rect) -> f32 {
        track.left + ((value - self.least) / self.span) as f32 * track.width()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn negative_values_lie_left_of_zero_on_the_same_scale() {
        let track = Rect { left: 100.0, top: 0.0, right: 500.0, bottom: 10.0 };
        let scale =
            |values: [f64; 2]| Scale::of(&values.map(|value| Bar { label: "".into(), value }));
        assert_eq!(
            [-10.0, 0.0, 30.0].map(|v| scale([30.0, -10.0]).x(v, track)),
            [100.0, 200.0, 500.0]
        );
        assert_eq!(scale([0.0, 0.0]).x(0.0, track), 100.0);
    }
}
