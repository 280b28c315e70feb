//! Charts and floor plans.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::put;
use crate::document::{Bar, Chart, Look, Plan, Plot, Task};
use crate::render::gantt::{self, Stage, Timeline};
use crate::render::plan::{Drawing, Side};
use crate::render::xml::{decimal, escape};
use crate::values::{date, number};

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
        put!(html, "<b>{}</b>", number::format(*value, decimals));
    }
}

fn dated_bars(html: &mut String, tasks: &[Task]) {
    let timeline = Timeline::of(tasks);
    put!(html, "<span class=\"legend\">");
    for stage in Stage::ALL {
        put!(html, "<i style=\"background:#{:06x}\"></i>{}", stage.color(), stage.title());
    }
    put!(html, "</span><div class=\"months\">");
    for (share, label) in timeline.ticks() {
        put!(html, "<small style=\"left:{:.2}%\">{label}</small>", 100.0 * share);
    }
    put!(html, "</div>");
    for task in tasks {
        put!(html, "<span>{}</span><div class=\"task\">", escape(&task.label));
        for (stage, span) in gantt::bars(task) {
            let Some(span) = span else {
                put!(html, "<i style=\"visibility:hidden\"></i>");
                continue;
            };
            let (from, to) = timeline.extent(span);
            let (start, end) = (date::format(span.start), date::format(span.end));
            put!(html, "<i title=\"{}: {start} – {end}\" ", stage.title());
            put!(html, "style=\"background:#{:06x};", stage.color());
            put!(html, "margin-left:{:.2}%;width:{:.2}%\"></i>", 100.0 * from, 100.0 * (to - from));
        }
        put!(html, "</div>");
    }
}

pub(super) fn plans(html: &mut String, plans: &[Plan]) {
    if plans.is_empty() {
        return;
    }
    put!(html, "<h2>Планы</h2><div class=\"plans\"><select aria-label=\"Этаж\">");
    plans.iter().for_each(|plan| put!(html, "<option>{}</option>", escape(&plan.title)));
    put!(html, "</select><label><input type=\"checkbox\"> раскрасить по квартирам</label>");
    put!(
        html,
        "<label>масштаб <input type=\"range\" min=\"100\" max=\"600\" value=\"100\"></label>"
    );
    let mut drawn = FxHashSet::default();
    for (at, plan) in plans.iter().enumerate() {
        put!(html, "<figure{}>", if at > 0 { " class=\"closed\"" } else { "" });
        drawing(html, &Drawing::new(plan), &mut drawn);
        put!(html, "</figure>\n");
    }
    put!(html, "</div>");
}

/// Typical floors refer to the walls and lines that are already `drawn`.
fn drawing(html: &mut String, drawing: &Drawing, drawn: &mut FxHashSet<u64>) {
    let letters = drawing.size[0] / 70.0;
    let dimensions = drawing.dimensions(letters, Side::Outside, &[]);
    let edge = if dimensions.is_empty() { 0.5 } else { 4.0 * letters };
    let [width, height] = drawing.size.map(|metres| metres + 2.0 * edge);
    put!(html, "<div><svg viewBox=\"-{edge:.2} -{edge:.2} {width:.2} {height:.2}\">");
    let mut groups = indexmap::IndexSet::new();
    for shape in &drawing.shapes {
        let id = shape.digest();
        let paint = match shape.region.look {
            Look::Hidden => continue,
            Look::Cut | Look::Lines if !drawn.insert(id) => {
                put!(html, "<use href=\"#p{id:x}\"/>");
                continue;
            }
            Look::Area => "fill".to_owned(),
            Look::Cut => format!("id=\"p{id:x}\" class=\"cut\" color"),
            Look::Lines => format!("id=\"p{id:x}\" class=\"lines\" color"),
            Look::Contour => "class=\"contour\" color".to_owned(),
        };
        put!(html, "<path {paint}=\"#{:06x}\" d=\"{}", shape.region.color, shape.path());
        // Steps of the golden angle keep any few hues far apart.
        let hue =
            shape.region.group.as_ref().map(|group| {
                format!(" style=\"--hue:{}\"", groups.insert_full(group).0 * 137 % 360)
            });
        let title =
            shape.region.title.as_ref().map(|title| format!("<title>{}</title>", escape(title)));
        put!(html, "\"{}>{}</path>", hue.unwrap_or_default(), title.unwrap_or_default());
    }
    for dimension in dimensions {
        let ([x, y], scale) =
            (dimension.centre.map(|it| decimal(it, 2)), decimal(letters / 10.0, 4));
        put!(
            html,
            "<text class=\"size\" transform=\"translate({x} {y})rotate({:.0})scale({scale})\" y=\"3\">{}</text>",
            -dimension.angle.to_degrees(),
            dimension.text
        );
    }
    for shape in &drawing.shapes {
        let Some(([x, y], size)) = shape.anchor() else { continue };
        let (class, size) = match shape.has_dimensions {
            true => (" class=\"size\"", size.min(1.5 * letters)),
            false => ("", size),
        };
        // Browsers mishandle font sizes far below one.
        let [x, y, scale] =
            [(x, 2), (y, 2), (size / 10.0, 4)].map(|(it, decimals)| decimal(it, decimals));
        put!(html, "<text{class} transform=\"translate({x} {y})scale({scale})\">");
        for (at, line) in shape.region.label.iter().enumerate() {
            put!(
                html,
                "<tspan x=\"0\" y=\"{}\">{}</tspan>",
                12 * at as i64 - 6 * shape.region.label.len() as i64 + 9,
                escape(line)
            );
        }
        put!(html, "</text>");
    }
    put!(html, "</svg></div><figcaption>");
    drawing.legend.iter().for_each(|(look, color, meaning)| {
        let class = match look {
            Look::Cut => "cut",
            Look::Lines => "lines",
            Look::Contour => "contour",
            Look::Hidden => "closed",
            Look::Area => "",
        };
        put!(html, "<span><i class=\"{class}\" style=\"color:#{color:06x}\"></i>");
        put!(html, "{}</span>", escape(meaning));
    });
    put!(html, "</figcaption>");
}
