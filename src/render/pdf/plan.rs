//! A drawing on a page, with its labels, its dimensions, its legend and its scale.

use std::sync::Arc;

use super::canvas::{Align, MM, Orientation, Page, Placed, Rect, Style};
use super::flow::Flow;
use super::{Font, SMALL};
use crate::document::Plan;
use crate::render::plan::{Drawing, Pen, Picture, Side, Space, Stroke};
use crate::values::plan::extent;

const LARGEST_TEXT: f32 = 8.0;
/// A close-up prints a room's name only in letters as large.
const SMALLEST_NAME: f32 = 5.0;
const ROOM_SIZES: Style = Style { font: Font::Regular, size: 5.5 };
const LEGEND_LINE: f32 = 12.0;
const SWATCH: [f32; 2] = [12.0, 8.0];
pub(super) const SCALE_BAR: f32 = 22.0;

/// A plan that has no sheet, as large as an A4 page allows.
pub(super) fn draw(flow: &mut Flow, plan: &Plan) {
    let drawing = Drawing::new(plan);
    flow.start_page(Orientation::Landscape);
    flow.heading(&plan.title, 0.0);
    let below = legend_height(&drawing, flow.free.width()) + SCALE_BAR;
    let area = flow.take((flow.room() - below).max(flow.room() / 2.0));
    let sized = drawing.shapes.iter().filter(|it| it.has_dimensions);
    let sized = Vec::from_iter(sized.flat_map(|it| &it.rings));
    let [aside, above] = if sized.is_empty() { [0.0, 8.0] } else { [40.0, 48.0] };
    let [width, height] = drawing.size.map(|metres| metres as f32);
    let scale = ((area.width() - aside) / width).min((area.height() - above) / height);
    put(&mut flow.page, &drawing, area, scale, Side::Outside);
    if !sized.is_empty() {
        let [long, short] = extent(sized).map(|[low, high]| (high - low) * 1000.0);
        let note = format!("Длины сторон в миллиметрах. Габарит {long:.0} × {short:.0}.");
        flow.page.text(&note, area, SMALL, Align::Left);
    }
    let strip = flow.take(SCALE_BAR);
    scale_bar(&mut flow.page, strip, scale, "");
    legend(&mut flow.page, &drawing, flow.free);
}

/// In the middle of an area.
pub(super) fn centred(picture: Arc<Picture>, size: [f64; 2], area: Rect, scale: f32) -> Placed {
    let origin = (
        f32::midpoint(area.left, area.right) - size[0] as f32 * scale / 2.0,
        f32::midpoint(area.top, area.bottom) - size[1] as f32 * scale / 2.0,
    );
    Placed { picture, origin, scale }
}

/// `scale` is in points a metre. With dimensions inside, it is a close-up.
pub(super) fn put(page: &mut Page, drawing: &Drawing, area: Rect, scale: f32, side: Side) {
    let placed = centred(drawing.picture().into(), drawing.size, area, scale);
    let sizes = if side == Side::Inside { ROOM_SIZES } else { SMALL };
    let (letters, mut labels) = (f64::from(sizes.size / scale), Vec::new());
    for shape in &drawing.shapes {
        let Some(whole) = shape.space else { continue };
        // Dimensions take a line along the top and one along the left.
        let taken = if side == Side::Inside { 1.3 * letters } else { 0.0 };
        let space = Space {
            centre: whole.centre.map(|it| it + taken / 2.0),
            size: whole.size.map(|it| (it - taken).max(it / 2.0)),
        };
        let size = |lines: &[String]| (space.letters(lines) as f32 * scale).min(LARGEST_TEXT);
        let full = shape.region.full_label.iter().filter(|_| side == Side::Inside);
        let wrapped =
            |line| Font::Regular.wrap(line, (space.size[0] as f32 * scale / 7.5).max(9.0));
        let full = Vec::from_iter(full.flat_map(|line| wrapped(line)).map(str::to_owned));
        let lines = if !full.is_empty() && size(&full) >= SMALLEST_NAME {
            &full
        } else {
            &shape.region.label
        };
        let (style, (x, y)) =
            (Style { font: Font::Regular, size: size(lines) }, placed.point(space.centre));
        let widest = lines.iter().map(|it| style.font.width(it) * style.size).fold(0.0, f32::max);
        let block = [widest, lines.len() as f32 * style.line_height()];
        labels.push(Space { size: block.map(|it| f64::from(it / scale)), ..space });
        if shape.region.has_dimensions {
            blank(page, (x, y), block);
        }
        for (at, line) in lines.iter().enumerate() {
            let drop = (at as f32 - (lines.len() - 1) as f32 / 2.0) * style.line_height();
            page.text_around(line, (x, y + drop), style, 0.0);
        }
    }
    for dimension in drawing.dimensions(letters, side, &labels) {
        let centre = placed.point(dimension.centre);
        if side == Side::Outside {
            blank(page, centre, dimension.size.map(|it| it as f32 * scale));
        }
        page.text_around(&dimension.text, centre, sizes, dimension.angle as f32);
    }
    page.pictures.push(placed);
}

/// Clears a place for words that may fall on a wall.
fn blank(page: &mut Page, (x, y): (f32, f32), size: [f32; 2]) {
    let [across, up] = size.map(|it| it / 2.0);
    if across > SMALL.size / 2.0 - 0.1 {
        page.fill(
            Rect { left: x - across, top: y - up, right: x + across, bottom: y + up },
            0xFFFFFF,
        );
    }
}

/// Where each entry starts, from the top left.
fn legend_places(drawing: &Drawing, width: f32) -> Vec<(f32, f32)> {
    let (mut left, mut top) = (0.0, 0.0);
    let place = |(.., meaning): &(_, _, &str)| {
        let own = SWATCH[0] + 14.0 + SMALL.font.width(meaning) * SMALL.size;
        if left > 0.0 && left + own > width {
            (left, top) = (0.0, top + LEGEND_LINE);
        }
        left += own;
        (left - own, top)
    };
    drawing.legend.iter().map(place).collect()
}

pub(super) fn legend_height(drawing: &Drawing, width: f32) -> f32 {
    legend_places(drawing, width).last().map_or(0.0, |it| it.1 + LEGEND_LINE)
}

pub(super) fn legend(page: &mut Page, drawing: &Drawing, area: Rect) {
    let [width, height] = SWATCH.map(f64::from);
    for (&(look, color, meaning), (x, y)) in
        drawing.legend.iter().zip(legend_places(drawing, area.width()))
    {
        let (left, top) = (area.left + x, area.top + y);
        page.text(meaning, Rect { left: left + SWATCH[0] + 3.0, top, ..area }, SMALL, Align::Left);
        let Some(pen) = Pen::of(look) else { continue };
        let ring = match pen {
            Pen::Lines => vec![[0.0, height / 2.0], [width, height / 2.0]],
            _ => vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]],
        };
        let picture = Picture::new(vec![Stroke { pen, color, legend: None, rings: vec![ring] }]);
        page.pictures.push(Placed { picture: picture.into(), origin: (left, top), scale: 1.0 });
    }
}

/// It stays true when the page is printed smaller. The words follow it.
pub(super) fn scale_bar(page: &mut Page, area: Rect, scale: f32, words: &str) {
    const STEPS: u8 = 5;
    let steps = (0..8).flat_map(|power| [1, 2, 5].map(|it| it * 10_u32.pow(power)));
    let step = steps.into_iter().find(|it| *it as f32 * scale >= 4.5 * MM).unwrap_or(1);
    let (y, length) = (area.top + 7.0, step as f32 * scale);
    let count = ((60.0 * MM / length) as u8).clamp(1, STEPS);
    page.line((area.left, y), (area.left + f32::from(count) * length, y));
    for at in 0..=count {
        let x = area.left + f32::from(at) * length;
        page.line((x, y - 3.0), (x, y));
        let unit = if at == count { " м" } else { "" };
        page.text_around(&format!("{}{unit}", u32::from(at) * step), (x, y + 5.5), ROOM_SIZES, 0.0);
    }
    let left = area.left + f32::from(count) * length + 16.0;
    page.text(words, Rect { left, top: area.top + 2.0, ..area }, SMALL, Align::Left);
}
