//! A sheet: a plan to a standard scale with its table, on the smallest paper that holds both.

use std::collections::BTreeMap;
use std::f32::consts::FRAC_PI_2;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::canvas::{Align, MM, Orientation, Page, Placed, Rect, Style};
use super::flow::{Flow, GUTTER, columns, frame};
use super::table::Table;
use super::{BODY, Font, SMALL, TITLE, plan};
use crate::document::{self, Document, Look, Sheet, Value};
use crate::render::grid::Grid;
use crate::render::plan::{Drawing, Picture, Side};
use crate::values::plan::extent;

/// Papers with scales of ГОСТ 2.302, in the order of preference.
const CHOICES: [(Orientation, u32); 15] = [
    (Orientation::Portrait, 50),
    (Orientation::Portrait, 75),
    (Orientation::Portrait, 100),
    (Orientation::Landscape, 100),
    (Orientation::Large(3), 50),
    (Orientation::Large(3), 75),
    (Orientation::Large(3), 100),
    (Orientation::Large(2), 100),
    (Orientation::Large(1), 100),
    (Orientation::Large(2), 200),
    (Orientation::Large(1), 200),
    (Orientation::Large(0), 200),
    (Orientation::Large(0), 400),
    (Orientation::Large(0), 500),
    (Orientation::Large(0), 1000),
];
/// No scale smaller than this is taken only to make room for a table.
const USUAL_SCALE: u32 = 100;
const COLUMN_WIDTH: [f32; 2] = [85.0 * MM, 118.0 * MM];
/// With its caption.
const KEY_HEIGHT: f32 = 45.0 * MM;
/// A lower column would hold little more than its header.
const LOWEST_COLUMN: f32 = 25.0 * MM;
/// What a column may leave empty at its foot, since a heading and a total stay with their rows.
const SLACK: f32 = 36.0;
const SIGNATURES: f32 = 40.0;
/// What the overall sizes of a whole plan take at each side.
const OVERALL: f32 = 7.0 * MM;
const CAPTION: Style = Style { font: Font::Bold, size: 8.5 };

/// The pages of each sheet. A table that is too long goes on over further ones.
pub(in crate::render) fn lay_out(document: &Document, sheets: &[Sheet]) -> Vec<Vec<Page>> {
    let mut by_plan = BTreeMap::<Option<usize>, Vec<usize>>::new();
    sheets.iter().enumerate().for_each(|(at, it)| by_plan.entry(it.plan).or_default().push(at));
    let of_plan = |(plan, own): (Option<usize>, Vec<usize>)| {
        let Some(plan) = plan else {
            return own.into_iter().map(|at| (at, letter(document, &sheets[at]))).collect();
        };
        let (whole, key) = (Drawing::new(&document.plans[plan]), OnceLock::new());
        Vec::from_iter(own.into_iter().map(|at| (at, pages(document, &sheets[at], &whole, &key))))
    };
    let mut all: Vec<_> = by_plan.into_par_iter().flat_map_iter(of_plan).collect();
    all.sort_by_key(|it| it.0);
    all.into_iter().map(|it| it.1).collect()
}

/// Points in a metre.
fn points(scale: u32) -> f32 {
    1000.0 * MM / scale as f32
}

/// What a sheet has to hold.
struct Contents<'a> {
    sheet: &'a Sheet,
    drawing: &'a Drawing<'a>,
    column_width: f32,
    /// Of the table's header and of its rows.
    heights: (f32, f32),
}

struct Layout {
    paper: Orientation,
    scale: u32,
    drawing: Rect,
    key: Option<Rect>,
    columns: Vec<Rect>,
    /// Where the scale, the legend, the notes and the signatures start.
    foot: f32,
    holds_table: bool,
}

fn height_of(lines: &[String], style: Style, width: f32) -> f32 {
    lines.iter().map(|it| style.wrap(it, width).len()).sum::<usize>() as f32 * style.line_height()
}

impl Contents<'_> {
    fn choose(&self) -> Layout {
        // The floors of a building read best at one scale.
        let choices = CHOICES.iter().filter(|it| self.sheet.group.is_some() || it.1 >= USUAL_SCALE);
        let mut fitting = choices.filter_map(|(paper, scale)| self.on(*paper, *scale));
        let Some(first) = fitting.next() else {
            // Something stands far from the building, or the notes leave no room.
            let paper = Orientation::Large(0);
            let (drawing, [width, height]) = (frame(paper), self.drawing.size);
            let scale = 1000 * (width.max(1.5 * height) / 1000.0).ceil() as u32;
            let foot = drawing.bottom - self.foot_height(drawing.width());
            return Layout {
                paper,
                scale,
                drawing,
                key: None,
                columns: Vec::new(),
                foot,
                holds_table: false,
            };
        };
        let smallest = first.scale.max(USUAL_SCALE);
        match first.holds_table {
            true => first,
            false => fitting
                .take_while(|it| it.scale <= smallest)
                .find(|it| it.holds_table)
                .unwrap_or(first),
        }
    }

    fn foot_height(&self, width: f32) -> f32 {
        plan::SCALE_BAR
            + plan::legend_height(self.drawing, width)
            + height_of(&self.sheet.notes, SMALL, width)
            + if self.sheet.signatures.is_empty() { 0.0 } else { SIGNATURES }
            + 4.0
    }

    /// `None` if the drawing does not fit. The table goes beside it or under it.
    fn on(&self, paper: Orientation, scale: u32) -> Option<Layout> {
        let (whole, (header, rows)) = (frame(paper), self.heights);
        let head = height_of(std::slice::from_ref(&self.sheet.title), TITLE, whole.width())
            + height_of(&self.sheet.heading, BODY, whole.width());
        let foot = whole.bottom - self.foot_height(whole.width());
        let body = Rect { top: whole.top + head + GUTTER, bottom: foot - GUTTER / 2.0, ..whole };
        let margin = if self.sheet.group.is_some() { 0.0 } else { 2.0 * OVERALL };
        let [width, height] = self.drawing.size.map(|it| it as f32 * points(scale) + margin);
        if width > body.width() || height > body.height() {
            return None;
        }
        let (step, has_key) = (self.column_width + GUTTER, self.sheet.group.is_some());
        let needed = |count: usize| match count {
            1 => header + rows + 1.0,
            _ => header + rows / count as f32 + SLACK,
        };
        let layout = |drawing: Rect, key: Option<Rect>, columns: Vec<Rect>| {
            let holds_table = rows == 0.0
                || columns.first().is_some_and(|it| it.height() + 0.1 >= needed(columns.len()));
            Layout { paper, scale, drawing, key, columns, foot, holds_table }
        };
        let beside = || {
            let most = ((body.width() - width) / step) as usize;
            let top = body.top + if has_key { KEY_HEIGHT + GUTTER } else { 0.0 };
            let count = (1..=most).find(|it| needed(*it) <= body.bottom - top).unwrap_or(most);
            let side = Rect { left: body.right + GUTTER - count as f32 * step, top, ..body };
            let key = has_key.then_some(Rect { top: body.top, bottom: top - GUTTER, ..side });
            let drawing = Rect { right: side.left - GUTTER, ..body };
            (count > 0 && side.height() > LOWEST_COLUMN)
                .then(|| layout(drawing, key, columns(side, self.column_width)))
        };
        let under = || {
            let most = if has_key { 1 } else { columns(body, self.column_width).len() };
            let least = if has_key { KEY_HEIGHT } else { LOWEST_COLUMN };
            let free = body.height() - height - GUTTER;
            let most =
                (1..=most).find(|it| needed(*it) <= free.min(2.0 * KEY_HEIGHT)).unwrap_or(most);
            let strip = Rect { top: body.bottom - needed(most).max(least).min(free), ..body };
            let key = has_key.then_some(Rect { left: strip.left + step, ..strip });
            let own = columns(strip, self.column_width).into_iter().take(most).collect();
            (free >= least).then(|| layout(Rect { bottom: strip.top - GUTTER, ..body }, key, own))
        };
        if rows == 0.0 && !has_key {
            return Some(layout(body, None, Vec::new()));
        }
        let mut both = [under(), beside()];
        // A portrait page has its table under the drawing, and a wide one beside it.
        (paper != Orientation::Portrait).then(|| both.reverse());
        let best = both.into_iter().flatten().min_by_key(|it| !it.holds_table);
        best.or_else(|| (!has_key).then(|| layout(body, None, Vec::new())))
    }
}

fn rows_of(document: &Document, sheet: &Sheet) -> Option<document::Table> {
    let (place, rows) = sheet.rows.as_ref()?;
    let whole = &document.tables[*place];
    let rows = Vec::from_iter(rows.iter().map(|at| whole.rows[*at].clone()));
    // The sheet's title says what a single group is.
    let group_by = whole.group_by.filter(|at| rows.iter().any(|row| row[*at] != rows[0][*at]));
    // A column that is empty on this sheet, or repeats another, would only take room.
    let mut columns = whole.columns.clone();
    for at in 0..columns.len() {
        let is_like = |other: usize| {
            columns[other].total
                && !columns[other].hidden
                && rows.iter().all(|row| row[at] == row[other])
        };
        let is_idle = !columns[at].total && rows.iter().all(|row| row[at] == Value::Null);
        columns[at].hidden |= is_idle || (0..at).any(is_like);
    }
    Some(document::Table { columns, rows, group_by, ..Default::default() })
}

/// Side by side, each over its line.
fn signatures(page: &mut Page, roles: &[String], area: Rect) {
    let step = (area.width() / roles.len() as f32).min(100.0 * MM);
    for (at, role) in roles.iter().enumerate() {
        let left = area.left + at as f32 * step;
        let own = Rect { left, right: left + step - GUTTER, top: area.top + 5.0, ..area };
        let rule = area.top + SIGNATURES - SMALL.line_height() + 2.0;
        page.text(role, own, BODY, Align::Left);
        page.line((own.left, rule), (own.right, rule));
        page.text(
            "подпись, инициалы и фамилия, дата",
            Rect { top: rule, ..own },
            SMALL,
            Align::Center,
        );
    }
}

/// Between the outermost walls, over and beside the drawing that was put last.
fn overall_sizes(page: &mut Page, drawing: &Drawing) {
    const TICK: f32 = 2.5;
    let walls = drawing.shapes.iter().filter(|it| it.region.look == Look::Cut);
    let [xs, ys] = extent(walls.flat_map(|it| &it.rings));
    let Some(placed) = page.pictures.last().filter(|_| xs[0] < xs[1]) else { return };
    let [from, to] = [0, 1].map(|end| placed.point([xs[end], ys[end]]));
    let (x, y) = (placed.origin.0 - OVERALL / 2.0, placed.origin.1 - OVERALL / 2.0);
    for ([low, high], a, b, angle) in
        [(xs, (from.0, y), (to.0, y), 0.0_f32), (ys, (x, from.1), (x, to.1), FRAC_PI_2)]
    {
        page.line(a, b);
        [a, b].iter().for_each(|(x, y)| page.line((x - TICK, y + TICK), (x + TICK, y - TICK)));
        let middle = (a.0.midpoint(b.0) - 5.0 * angle.sin(), a.1.midpoint(b.1) - 5.0 * angle.cos());
        page.text_around(&format!("{:.0}", (high - low) * 1000.0), middle, SMALL, angle);
    }
}

fn opened(sheet: &Sheet, paper: Orientation) -> Flow {
    let mut flow = Flow::new(paper);
    flow.page.bookmark = Some(sheet.title.clone());
    flow.paragraph(&sheet.title, TITLE, Align::Left);
    flow.space(3.0);
    sheet.heading.iter().for_each(|line| flow.paragraph(line, BODY, Align::Left));
    flow
}

fn table_of(rows: &document::Table) -> Table<'_> {
    Table::new(Grid::of_columns(rows, |it| !(it.hidden || it.is_off_sheets)))
}

fn letter(document: &Document, sheet: &Sheet) -> Vec<Page> {
    let mut flow = opened(sheet, Orientation::Portrait);
    flow.space(GUTTER);
    rows_of(document, sheet).iter().for_each(|rows| table_of(rows).draw(&mut flow, None));
    sheet.notes.iter().for_each(|text| super::note(&mut flow, text));
    flow.space(GUTTER);
    flow.reserve(SIGNATURES);
    signatures(&mut flow.page, &sheet.signatures, flow.free);
    flow.finish()
}

fn pages(
    document: &Document,
    sheet: &Sheet,
    whole: &Drawing,
    key: &OnceLock<Arc<Picture>>,
) -> Vec<Page> {
    let close_up = sheet.group.as_ref().map(|group| whole.close_up(group));
    let (drawing, rows) = (close_up.as_ref().unwrap_or(whole), rows_of(document, sheet));
    let table = rows.as_ref().map(table_of);
    let column_width =
        table.as_ref().map_or(0.0, Table::width).clamp(COLUMN_WIDTH[0], COLUMN_WIDTH[1]);
    let heights = table.as_ref().map(|it| it.heights(column_width)).unwrap_or_default();
    let layout = Contents { sheet, drawing, column_width, heights }.choose();

    let mut flow = opened(sheet, layout.paper);
    let side = if close_up.is_some() { Side::Inside } else { Side::Outside };
    plan::put(&mut flow.page, drawing, layout.drawing, points(layout.scale), side);
    flow.page.scale = points(layout.scale);
    if close_up.is_none() {
        overall_sizes(&mut flow.page, drawing);
    }
    if let Some((area, group)) = layout.key.zip(sheet.group.as_ref()) {
        flow.page.text("Расположение на этаже", area, CAPTION, Align::Center);
        let top = area.top + 1.5 * CAPTION.line_height();
        let area = Rect { top, bottom: area.bottom.min(area.top + 1.5 * KEY_HEIGHT), ..area };
        let scale = (area.width() / whole.size[0] as f32).min(area.height() / whole.size[1] as f32);
        // In steps, so that the sheets of a floor share one key.
        let scale = ((scale.log2() * 8.0).floor() / 8.0).exp2();
        let picture = key.get_or_init(|| whole.key().into()).clone();
        let placed = plan::centred(picture, whole.size, area, scale);
        let mark = Placed { picture: whole.mark(group).into(), ..placed };
        flow.page.pictures.extend([placed, mark]);
    }

    flow.free.top = layout.foot;
    let paper = match layout.paper {
        Orientation::Large(number) => number,
        _ => 4,
    };
    let words = format!(
        "Масштаб 1:{} на листе А{paper}. Размеры в миллиметрах, площади в м².",
        layout.scale
    );
    let strip = flow.take(plan::SCALE_BAR);
    plan::scale_bar(&mut flow.page, strip, points(layout.scale), &words);
    let strip = flow.take(plan::legend_height(drawing, flow.free.width()));
    plan::legend(&mut flow.page, drawing, strip);
    sheet.notes.iter().for_each(|line| flow.paragraph(line, SMALL, Align::Left));
    signatures(&mut flow.page, &sheet.signatures, flow.free);
    if let Some(table) = table {
        flow.fill_columns(layout.columns, column_width);
        table.draw(&mut flow, None);
    }
    let mut pages = flow.finish();
    for page in &mut pages[1..] {
        let area = frame(page.orientation);
        let above = Rect { top: area.top - 2.0 * CAPTION.line_height(), ..area };
        page.text(&format!("{} (продолжение)", sheet.title), above, CAPTION, Align::Left);
    }
    pages
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{Plan, Region};
    use crate::render::fixtures::{self, text};

    fn sheet([length, width]: [u32; 2], rows: i64, group: Option<&str>) -> Vec<Page> {
        let outline = format!("0 0,{length} 0,{length} {width},0 {width}");
        let regions = vec![Region { outline, group: Some("1".to_owned()), ..Region::default() }];
        let row = |n: i64| vec![Value::Integer(1), text(&format!("Кухня {n}")), Value::Number(1.0)];
        let document = Document {
            plans: vec![Plan { title: String::new(), regions }],
            tables: vec![document::Table {
                rows: (0..rows).map(row).collect(),
                ..fixtures::rooms()
            }],
            ..Document::default()
        };
        let rows = Some((0, (0..rows as usize).collect()));
        let sheet =
            Sheet { plan: Some(0), group: group.map(str::to_owned), rows, ..Sheet::default() };
        lay_out(&document, &[sheet]).remove(0)
    }

    #[test]
    fn a_sheet_is_drawn_to_the_scale_that_it_states_on_the_smallest_paper() {
        for (size, group, scale, paper) in [
            ([7, 6], Some("1"), 50, 4),
            ([12, 6], Some("1"), 75, 4),
            ([12, 6], None, 100, 4),
            ([30, 15], None, 100, 3),
            ([120, 15], None, 200, 1),
        ] {
            let pages = sheet(size, 6, group);
            let words = format!("Масштаб 1:{scale} на листе А{paper}.");
            assert!(pages[0].texts.iter().any(|it| it.text.starts_with(&words)), "{size:?}");
            let millimetres = pages[0].pictures[0].scale / MM;
            assert!((millimetres * scale as f32 - 1000.0).abs() < 0.01 && pages.len() == 1);
        }
    }

    #[test]
    fn a_table_of_any_length_loses_no_row_and_stays_on_the_paper() {
        for (size, rows, group) in [
            ([30, 15], 120, None),
            ([70, 45], 3000, None),
            ([9, 9], 90, Some("1")),
            ([5000, 9], 3, None),
        ] {
            let pages = sheet(size, rows, group);
            let texts =
                || pages.iter().flat_map(|page| page.texts.iter().map(move |it| (page, it)));
            assert_eq!(texts().filter(|it| it.1.text.starts_with("Кухня")).count(), rows as usize);
            let (width, height) = pages[0].orientation.size();
            assert!(texts().all(|(_, it)| it.x < width && it.baseline < height));
        }
    }
}
