//! What a Gantt chart has in common in every format: its time axis and its kinds of bar.

use chrono::{Datelike, Months, NaiveDate};
use serde::Serialize;

use crate::document::{Span, Task};
use crate::values::date;

const MOST_TICKS: u32 = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Planned,
    Finished,
    Ongoing,
}

impl Stage {
    pub const ALL: [Self; 3] = [Self::Planned, Self::Finished, Self::Ongoing];

    pub fn title(self) -> &'static str {
        match self {
            Self::Planned => "план",
            Self::Finished => "факт",
            Self::Ongoing => "в работе",
        }
    }

    /// As 0xRRGGBB. They differ in lightness too, for printing in grey.
    pub fn color(self) -> u32 {
        match self {
            Self::Planned => 0xB8C7DB,
            Self::Finished => 0x2F5A8A,
            Self::Ongoing => 0xE08E2B,
        }
    }
}

/// A task's upper and lower bar.
pub(super) fn bars(task: &Task) -> [(Stage, Option<Span>); 2] {
    let actual = if task.is_ongoing { Stage::Ongoing } else { Stage::Finished };
    [(Stage::Planned, task.planned), (actual, task.actual)]
}

/// Whole months that cover every bar.
pub(super) struct Timeline {
    pub start: NaiveDate,
    /// The day after the last.
    pub end: NaiveDate,
    months: u32,
}

impl Timeline {
    pub fn of(tasks: &[Task]) -> Self {
        let spans = || tasks.iter().flat_map(|task| task.planned.into_iter().chain(task.actual));
        let first = spans().map(|span| span.start).min().unwrap_or_default();
        let last = spans().map(|span| span.end).max().unwrap_or(first);
        let month = |date: NaiveDate| 12 * date.year() + date.month0() as i32;
        let months = month(last).abs_diff(month(first)) + 1;
        let start = first.with_day(1).unwrap_or(first);
        Self { start, end: start + Months::new(months), months }
    }

    /// Where a day begins, from 0 to 1.
    fn share(&self, date: NaiveDate) -> f32 {
        (date - self.start).num_days() as f32 / (self.end - self.start).num_days() as f32
    }

    /// Where a bar begins and ends. It covers its last day.
    pub fn extent(&self, span: Span) -> (f32, f32) {
        (self.share(span.start), self.share(span.end.succ_opt().unwrap_or(span.end)))
    }

    /// The starts of evenly spaced months, each with its label.
    pub fn ticks(&self) -> impl Iterator<Item = (f32, String)> {
        (0..self.months).step_by(self.months.div_ceil(MOST_TICKS) as usize).map(|months| {
            let date = self.start + Months::new(months);
            (self.share(date), date.format("%m.%y").to_string())
        })
    }
}

/// The chart in shares of its width, as a browser shows it: in the report and on the page.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct GanttLayout {
    /// Colours with their meanings.
    pub legend: Vec<(String, &'static str)>,
    pub ticks: Vec<(f32, String)>,
    /// Each is a label, with the upper and the lower bar.
    pub rows: Vec<(String, [Option<GanttBar>; 2])>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct GanttBar {
    pub title: String,
    pub color: String,
    pub start: f32,
    pub length: f32,
}

impl GanttLayout {
    pub fn of(tasks: &[Task]) -> Self {
        let (timeline, css) = (Timeline::of(tasks), |it: Stage| format!("#{:06x}", it.color()));
        let bar = |(stage, span): (Stage, Option<Span>)| {
            let [first, last] = [span?.start, span?.end].map(date::format);
            let (start, end) = timeline.extent(span?);
            let title = format!("{}: {first} – {last}", stage.title());
            Some(GanttBar { title, color: css(stage), start, length: end - start })
        };
        Self {
            legend: Stage::ALL.map(|it| (css(it), it.title())).into(),
            ticks: timeline.ticks().collect(),
            rows: tasks.iter().map(|it| (it.label.clone(), bars(it).map(bar))).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::fixtures;

    #[test]
    fn the_axis_spans_whole_months_and_a_bar_covers_its_last_day() {
        let tasks = fixtures::tasks();
        let timeline = Timeline::of(&tasks);
        let ticks: Vec<_> = timeline.ticks().collect();
        assert_eq!(ticks, [(0.0, "07.25".to_owned()), (0.5, "08.25".to_owned())]);
        assert_eq!(timeline.extent(tasks[0].planned.unwrap()), (0.0, 0.5));
    }
}
