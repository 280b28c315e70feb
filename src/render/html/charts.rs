//! Charts.

use std::fmt::Write;

use super::put;
use crate::document::{Bar, Chart, Plot, Task, Value};
use crate::render::gantt::{GanttBar, GanttLayout};
use crate::render::grid::Cell;
use crate::render::xml::escape;

pub(super) fn chart(html: &mut String, chart: &Chart) {
    let unit = chart.unit.as_ref().map(|unit| format!(", {unit}")).unwrap_or_default();
    put!(html, "<h2>{}{}</h2><div class=\"chart\">", escape(&chart.title), escape(&unit));
    match &chart.plot {
        Plot::Bars { bars } => bars_from_zero(html, bars, chart.decimals),
        Plot::Gantt { tasks } => dated_bars(html, tasks),
    }
    put!(html, "</div>");
}

fn bars_from_zero(html: &mut String, bars: &[Bar], decimals: u8) {
    let values = || bars.iter().map(|bar| bar.value);
    let (least, most) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
    let percent = |length: f64| 100.0 * length / (most - least).max(f64::MIN_POSITIVE);
    for Bar { label, value } in bars {
        let (start, length) = (percent(value.min(0.0) - least), percent(value.abs()));
        put!(
            html,
            "<span>{}</span><div><i style=\"margin-left:{start:.2}%;width:{length:.2}%\"></i></div>",
            escape(label)
        );
        put!(html, "<b>{}</b>", Cell::owned(Value::Number(*value), decimals).grouped());
    }
}

fn dated_bars(html: &mut String, tasks: &[Task]) {
    let GanttLayout { legend, ticks, rows } = GanttLayout::of(tasks);
    put!(html, "<span class=\"legend\">");
    for (color, meaning) in legend {
        put!(html, "<i style=\"background:{color}\"></i>{meaning}");
    }
    put!(html, "</span><div class=\"months\">");
    for (share, label) in ticks {
        put!(html, "<small style=\"left:{:.2}%\">{label}</small>", 100.0 * share);
    }
    put!(html, "</div>");
    for (label, bars) in rows {
        put!(html, "<span>{}</span><div class=\"task\">", escape(&label));
        for bar in bars {
            let Some(GanttBar { title, color, start, length }) = bar else {
                put!(html, "<i style=\"visibility:hidden\"></i>");
                continue;
            };
            put!(html, "<i title=\"{title}\" style=\"background:{color};");
            put!(html, "margin-left:{:.2}%;width:{:.2}%\"></i>", 100.0 * start, 100.0 * length);
        }
        put!(html, "</div>");
    }
}
