//! A Gantt chart as Excel's stacked bars: an unseen one up to the start, then the days of work.

use chrono::NaiveDate;
use rust_xlsxwriter::{
    Chart as Drawing, ChartFont, ChartFormat, ChartPoint, ChartSolidFill, ChartType, Worksheet,
    XlsxError,
};

use super::labels::{GAP, LABEL_WIDTH, VALUE_WIDTH, printable};
use super::style::{PIXELS_PER_EM, Style};
use crate::document::Task;
use crate::render::gantt::{Timeline, bars};
use crate::render::grid::Tone;

/// Sizes in pixels.
const DRAWING_WIDTH: u32 = 1000;
const ROW_HEIGHT: u32 = 22;
/// Beside a drawing's title and axis.
const EXTRA_ROWS: u32 = 3;
const LONGEST_LABEL: usize = 60;
const START: u16 = 1;
const DAYS: u16 = 3;

/// Gives the number of rows taken. A task has two: its plan and its fact.
pub(super) fn write(
    sheet: &mut Worksheet,
    title: &str,
    tasks: &[Task],
    top: u32,
) -> Result<u32, XlsxError> {
    for (text, column) in [&*printable(title), "Начало", "Окончание", "Дней"].into_iter().zip(0..)
    {
        sheet.write_string_with_format(top, column, text, &Style::Header.format())?;
    }
    sheet.set_column_range_width_pixels(START, DAYS, VALUE_WIDTH)?;
    let text = Style::text(false, Tone::Plain);
    let number =
        Style::Cell { bold: false, tone: Tone::Plain, decimals: Some(0), has_groups: false }
            .format();
    let date = number.clone().set_num_format("dd.mm.yyyy");
    let (mut points, mut height) = (Vec::new(), 0);
    let lines = tasks.iter().flat_map(|task| bars(task).map(|bar| (task, bar)));
    for ((task, (stage, span)), row) in lines.zip(top + 1..) {
        let label = format!("{}: {}", stage.title(), shortened(&task.label));
        sheet.write_string_with_format(row, 0, &label, &text.format())?;
        let needed = text.height(&label, LABEL_WIDTH as f32 / PIXELS_PER_EM, 4) * 96.0 / 72.0;
        sheet.set_row_height_pixels(row, ROW_HEIGHT.max(needed as u32))?;
        height += ROW_HEIGHT.max(needed as u32);
        let (start, end) = span.map(|span| (serial(span.start), serial(span.end))).unzip();
        let days = start.zip(end).map(|(start, end)| end - start + 1.0);
        for ((value, format), column) in
            [(start, &date), (end, &date), (days, &number)].into_iter().zip(START..)
        {
            match value {
                Some(value) => sheet.write_number_with_format(row, column, value, format)?,
                None => sheet.write_blank(row, column, format)?,
            };
        }
        points.push(ChartPoint::new().set_format(ChartSolidFill::new().set_color(stage.color())));
    }

    let (name, last) = (sheet.name(), top + points.len() as u32);
    let cells = |column| (&*name, top + 1, column, last, column);
    let mut drawing = Drawing::new(ChartType::BarStacked);
    let unseen = drawing.add_series().set_categories(cells(0)).set_values(cells(START));
    unseen.set_format(ChartFormat::new().set_no_fill()).set_gap(30);
    drawing.add_series().set_categories(cells(0)).set_values(cells(DAYS)).set_points(&points);
    drawing.title().set_name((&*name, top, 0)).set_font(ChartFont::new().set_size(11).set_bold());
    drawing.set_alt_text(printable(title)).legend().set_hidden();
    drawing.y_axis().set_reverse().set_label_interval(1).set_font(ChartFont::new().set_size(8));
    let timeline = Timeline::of(tasks);
    drawing.x_axis().set_min(serial(timeline.start)).set_max(serial(timeline.end));
    drawing.x_axis().set_num_format("dd.mm.yy");
    drawing.set_width(DRAWING_WIDTH).set_height(height + EXTRA_ROWS * ROW_HEIGHT);
    sheet.insert_chart_with_offset(top, DAYS + 1, &drawing, GAP, 0)?;
    Ok(last + 1 - top + EXTRA_ROWS)
}

fn shortened(label: &str) -> String {
    let label = printable(label);
    match label.char_indices().nth(LONGEST_LABEL) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    }
}

/// The number that a workbook keeps for a day.
fn serial(date: NaiveDate) -> f64 {
    const UNIX_EPOCH: f64 = 25_569.0;
    UNIX_EPOCH + (date - NaiveDate::default()).num_days() as f64
}
