//! A floor plan on a page of its own.

use super::canvas::{Align, Orientation, Rect, Style};
use super::flow::Flow;
use super::{Font, SMALL};
use crate::document::Plan;
use crate::render::plan::Drawing;

const LEGEND_HEIGHT: f32 = 30.0;
const LARGEST_TEXT: f32 = 9.0;

pub(super) fn draw(flow: &mut Flow, plan: &Plan) {
    let drawing = Drawing::new(plan);
    flow.start_page(Orientation::Landscape);
    flow.heading(&plan.title, 0.0);
    let area = flow.take(flow.room() - LEGEND_HEIGHT);
    let [width, height] = drawing.size.map(|metres| metres as f32);
    let has_dimensions = plan.regions.iter().any(|it| it.has_dimensions);
    let [aside, above] = if has_dimensions { [64.0, 40.0] } else { [0.0, 8.0] };
    let scale = ((area.width() - aside) / width).min((area.bottom - area.top - above) / height);
    let origin = (
        area.left + (area.width() - width * scale) / 2.0,
        f32::midpoint(area.top, area.bottom) - height * scale / 2.0,
    );
    let place = |[x, y]: [f64; 2]| (origin.0 + x as f32 * scale, origin.1 + y as f32 * scale);
    for shape in &drawing.shapes {
        let rings = shape.rings.iter().map(|ring| ring.iter().copied().map(place).collect());
        match shape.region.is_contour {
            true => flow.page.contour(rings.collect(), shape.region.color),
            false => flow.page.polygon(rings.collect(), shape.region.color),
        }
        let Some((centre, size)) = shape.label else { continue };
        let (style, (x, y)) = (
            Style { font: Font::Regular, size: (size as f32 * scale).min(LARGEST_TEXT) },
            place(centre),
        );
        for (at, line) in shape.region.label.iter().enumerate() {
            let top = y + (at as f32 - shape.region.label.len() as f32 / 2.0) * style.line_height();
            flow.page.text(
                line,
                Rect { left: x, top, right: x, bottom: top },
                style,
                Align::Center,
            );
        }
    }
    for dimension in drawing.dimensions(f64::from(SMALL.size / scale)) {
        let (x, y) = place(dimension.centre);
        let top = y - SMALL.line_height() / 2.0;
        flow.page.text(
            &dimension.text,
            Rect { left: x, top, right: x, bottom: top },
            SMALL,
            Align::Center,
        );
    }
    if has_dimensions {
        let [long, short] = drawing.size.map(|it| format!("{:.0}", it * 1000.0));
        let note = format!("Длины сторон в миллиметрах. Габарит {long} × {short}.");
        flow.page.text(&note, area, SMALL, Align::Left);
    }
    let strip = flow.take(LEGEND_HEIGHT);
    let (mut left, mut top) = (strip.left, strip.top);
    for (color, meaning) in drawing.legend {
        let width = 26.0 + SMALL.font.width(meaning) * SMALL.size;
        if left + width > strip.right {
            (left, top) = (strip.left, top + 12.0);
        }
        flow.page.fill(Rect { left, top, right: left + 10.0, bottom: top + 9.0 }, color);
        flow.page.text(meaning, Rect { left: left + 13.0, top, ..strip }, SMALL, Align::Left);
        left += width;
    }
}
