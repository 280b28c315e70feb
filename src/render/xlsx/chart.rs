//! The sheet of charts: each is Excel's own, and reads the cells on its left.

use rust_xlsxwriter::{
    Chart as Drawing, ChartAxisLabelPosition, ChartDataLabel, ChartFont, ChartPoint,
    ChartSolidFill, ChartType, Worksheet, XlsxError,
};

use super::labels::{GAP, LABEL_WIDTH, VALUE_WIDTH, printable};
use super::sheet::Book;
use super::style::{PIXELS_PER_EM, Style};
use crate::document::{Bar, Chart, Plot};
use crate::render::chart::{NEGATIVE, POSITIVE, heading};
use crate::render::grid::Tone;

/// Sizes in pixels.
const DRAWING_WIDTH: u32 = 720;
const ROW_HEIGHT: u32 = 36;
/// The fewest rows that a drawing stands beside, and the most on a printed page.
const FEWEST_ROWS: u32 = 6;
const PAGE_ROWS: u32 = 44;
const A4: u8 = 9;

pub(super) fn charts_sheet(book: &mut Book, charts: &[Chart]) -> Result<(), XlsxError> {
    let name = book.names.unique("Диаграммы");
    let sheet = book.workbook.add_worksheet().set_name(name)?;
    sheet.set_paper_size(A4).set_print_fit_to_pages(1, 0).set_screen_gridlines(false);
    sheet.set_column_width_pixels(0, LABEL_WIDTH)?.set_column_width_pixels(1, VALUE_WIDTH)?;
    let (mut top, mut breaks) = (0, Vec::new());
    for chart in charts {
        let rows = match &chart.plot {
            Plot::Bars { bars } => write_bars(sheet, chart, bars, top)?,
            Plot::Gantt { tasks } => super::gantt::write(sheet, &chart.title, tasks, top)?,
        };
        if top > 0 && top + rows > breaks.last().unwrap_or(&0) + PAGE_ROWS {
            breaks.push(top);
        }
        top += rows + 1;
    }
    sheet.set_page_breaks(&breaks).map(drop)
}

/// Gives the number of rows taken.
fn write_bars(
    sheet: &mut Worksheet,
    chart: &Chart,
    bars: &[Bar],
    top: u32,
) -> Result<u32, XlsxError> {
    let last = top + bars.len() as u32;
    let rows = (last + 1 - top).max(FEWEST_ROWS);
    for row in top..top + rows {
        sheet.set_row_height_pixels(row, ROW_HEIGHT)?;
    }
    let header = Style::Header.format();
    sheet.write_string_with_format(top, 0, printable(&chart.title), &header)?;
    let unit = chart.unit.as_deref().unwrap_or("Значение");
    sheet.write_string_with_format(top, 1, printable(unit), &header)?;
    let label = Style::text(false, Tone::Plain);
    let number = Style::Cell {
        bold: false,
        tone: Tone::Plain,
        decimals: Some(chart.decimals),
        has_groups: true,
    };
    for (bar, row) in bars.iter().zip(top + 1..) {
        sheet.write_string_with_format(row, 0, printable(&bar.label), &label.format())?;
        sheet.write_number_with_format(row, 1, bar.value, &number.format())?;
        let points = label.height(&bar.label, LABEL_WIDTH as f32 / PIXELS_PER_EM, 4);
        sheet.set_row_height_pixels(row, ROW_HEIGHT.max((points * 96.0 / 72.0) as u32))?;
    }

    let point = |bar: &Bar| {
        let color = if bar.value < 0.0 { NEGATIVE } else { POSITIVE };
        ChartPoint::new().set_format(ChartSolidFill::new().set_color(color))
    };
    let name = sheet.name();
    let mut drawing = Drawing::new(ChartType::Bar);
    drawing
        .add_series()
        .set_categories((&*name, top + 1, 0, last, 0))
        .set_values((&*name, top + 1, 1, last, 1))
        .set_points(&bars.iter().map(point).collect::<Vec<_>>())
        .set_data_label(ChartDataLabel::new().show_value())
        .set_gap(50);
    // Given as text, a title such as `A!B1` would be taken for a reference.
    drawing.title().set_name((&*name, top, 0));
    drawing.title().set_font(ChartFont::new().set_size(11).set_bold());
    drawing.set_alt_text(printable(&heading(chart))).legend().set_hidden();
    // Labels stay at the edge, clear of the negative bars.
    drawing.y_axis().set_reverse().set_label_position(ChartAxisLabelPosition::Low);
    drawing.x_axis().set_name((&*name, top, 1)).set_num_format("General");
    drawing.x_axis().set_major_gridlines(false);
    drawing.set_width(DRAWING_WIDTH).set_height(rows * ROW_HEIGHT);
    sheet.insert_chart_with_offset(top, 2, &drawing, GAP, 0)?;
    Ok(rows)
}
