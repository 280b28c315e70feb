//! The document as A4 pages: which parts it has, and in what order.

pub(super) mod canvas;
mod chart;
mod fields;
mod file;
mod flow;
mod gantt;
mod labels;
pub(super) mod letter;
mod picture;
mod plan;
pub(super) mod sheet;
mod table;

use std::borrow::Cow;

use self::canvas::{Align, Orientation, Page, Rect, Style};
use self::flow::Flow;
use self::table::Table;
use super::font::Font;
use super::grid::{Grid, Row};
use super::parts::{self, Detail};
use crate::Result;
use crate::document::{Column, Document, Sheet, Signature, Status};

const TITLE: Style = Style { font: Font::Bold, size: 14.0 };
const BODY: Style = Style { font: Font::Regular, size: 9.0 };
const SMALL: Style = Style { font: Font::Regular, size: 7.5 };

/// The height of a line to sign, with some to spare.
const SIGNATURE: f32 = 40.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Copy {
    /// With statuses, notes and gaps.
    Working,
    /// To sign: the form alone.
    Clean,
}

pub(super) fn render(document: &Document, copy: Copy) -> Result<Vec<u8>> {
    file::write(lay_out(document, copy), &document.title)
}

/// One of its sheets as a file of its own.
pub(crate) fn render_sheet(document: &Document, sheet: &Sheet) -> Result<Vec<u8>> {
    let pages = sheet::lay_out(document, std::slice::from_ref(sheet)).into_iter().flatten();
    file::write(flow::with_footers(pages.collect(), &document.title), &sheet.title)
}

fn lay_out(document: &Document, copy: Copy) -> Vec<Page> {
    let (is_form, is_clean) = (parts::is_form(document), copy == Copy::Clean);
    let mut fields = parts::listed_fields(document);
    // What follows a form's own table is about the form, but estimates and incomplete values must be marked.
    fields.retain(|it| !(is_clean && is_form) || it.status == Status::Estimated || it.is_doubtful);
    let (grid, footnotes) = fields::grid(&fields, copy);
    let fields = (!fields.is_empty()).then(|| Table::new(grid));
    let is_rough = document.fields.iter().any(|it| it.is_rough);
    let printed =
        document.tables.iter().filter(|it| !(it.is_unprinted || is_clean && it.is_working));
    let printed = Vec::from_iter(printed.map(|table| {
        match is_rough && table.columns.iter().any(|it| it.is_rough) {
            true => Cow::Owned(fields::roughened(table)),
            false => Cow::Borrowed(table),
        }
    }));
    let is_shown = |it: &Column| !(it.hidden || is_clean && it.is_working);
    let grid_of = |table| {
        let mut grid = Grid::of_columns(table, is_shown);
        grid.rows.retain(|row| !(is_clean && matches!(row, Row::Remark(_))));
        grid
    };
    let tables: Vec<_> = printed
        .iter()
        .map(|table| (!table.rows.is_empty()).then(|| Table::new(grid_of(table))))
        .collect();
    let first = fields.iter().filter(|_| !is_form).chain(tables.iter().flatten()).next();
    let mut flow = Flow::new(first.map_or(Orientation::Portrait, Table::orientation));

    flow.paragraph(&document.title, TITLE, Align::Center);
    for line in parts::subtitles(document) {
        flow.space(3.0);
        flow.paragraph(&line, BODY, Align::Center);
    }
    parts::heading_lines(document).for_each(|line| note(&mut flow, &line));
    let notes = if is_clean { &[][..] } else { &document.notes };
    let note_of = |table: &'_ crate::document::Table| table.note.clone().filter(|_| !is_clean);
    // Signatures alone on a page would vouch for nothing, so they keep what they follow beside them.
    let to_sign = SIGNATURE * document.signatures.len() as f32;
    let height_of = |flow: &Flow, lines: &[String], style| {
        lines.iter().map(|it| flow.height_of(it, style) + 6.0).sum::<f32>()
    };
    let draw_fields = |flow: &mut Flow, title: Option<&str>, following: Option<f32>| {
        if let Some(fields) = &fields {
            let lines = Vec::from_iter(footnotes.lines());
            let following = following.map_or(0.0, |it| it + height_of(flow, &lines, SMALL));
            flow.space(10.0);
            fields.draw_before(flow, title, following);
            for line in lines {
                flow.space(3.0);
                flow.paragraph(&line, SMALL, Align::Left);
            }
        }
    };
    let draw_notes = |flow: &mut Flow| notes.iter().for_each(|text| note(flow, text));
    if !is_form {
        draw_fields(&mut flow, None, (is_clean && printed.is_empty()).then_some(to_sign));
        draw_notes(&mut flow);
    }
    document
        .charts
        .iter()
        .filter(|chart| chart.is_printed)
        .for_each(|chart| chart::draw(&mut flow, chart));

    for (at, (source, table)) in printed.iter().zip(&tables).enumerate() {
        let (leads, is_own_form) = (is_form && at == 0, source.is_signed && at > 0);
        if is_own_form {
            flow.start_page(table.as_ref().map_or(Orientation::Portrait, Table::orientation));
            flow.paragraph(&source.title, TITLE, Align::Center);
            parts::heading_lines(document).for_each(|line| note(&mut flow, &line));
        }
        let is_signed = leads || is_own_form || is_clean && !is_form && at + 1 == printed.len();
        let under = Vec::from_iter(
            note_of(source).into_iter().chain(notes.iter().filter(|_| leads).cloned()),
        );
        let following = if is_signed { to_sign + height_of(&flow, &under, BODY) } else { 0.0 };
        match table {
            Some(table) => {
                let repeats_title =
                    is_own_form || (is_form || fields.is_none()) && source.title == document.title;
                flow.space(if repeats_title { 10.0 } else { 0.0 });
                table.draw_before(&mut flow, (!repeats_title).then_some(&source.title), following);
                note_of(source).iter().for_each(|text| note(&mut flow, text));
            }
            None => {
                let text = source.note.as_deref().unwrap_or(parts::NO_ROWS);
                flow.reserve(following + SIGNATURE + flow.height_of(text, BODY));
                section(&mut flow, &source.title, text, BODY);
            }
        }
        if leads {
            draw_notes(&mut flow);
        }
        if leads || is_own_form {
            signatures(&mut flow, &document.signatures);
        }
        if leads {
            draw_fields(&mut flow, Some(parts::FIELDS_TITLE), None);
        }
    }

    if !is_clean && document.gaps.is_empty() {
        section(&mut flow, parts::GAPS_TITLE, parts::NO_GAPS, BODY);
    } else if !is_clean {
        let gaps = Table::new(parts::gaps(&footnotes.in_gaps(&document.gaps), Detail::Brief));
        gaps.draw(&mut flow, Some(parts::GAPS_TITLE));
    }
    if !is_clean && !document.inputs.is_empty() {
        let lines: Vec<_> = document.inputs.iter().map(parts::input_line).collect();
        let height = flow.height_of(&lines.join("\n"), SMALL) + to_sign + SIGNATURE;
        flow.reserve(height.min(flow.page_height() / 2.0));
        section(&mut flow, parts::INPUTS_TITLE, &lines.join("\n"), SMALL);
    }
    if !is_form {
        signatures(&mut flow, &document.signatures);
    }
    if document.sheets.is_empty() {
        document.plans.iter().for_each(|plan| plan::draw(&mut flow, plan));
    }
    let sheets = sheet::lay_out(document, &document.sheets).into_iter().flatten();
    flow::with_footers(flow.finish().into_iter().chain(sheets).collect(), &document.title)
}

fn note(flow: &mut Flow, text: &str) {
    flow.space(6.0);
    flow.paragraph(text, BODY, Align::Left);
}

fn section(flow: &mut Flow, title: &str, text: &str, style: Style) {
    flow.heading(title, 2.0 * style.line_height());
    flow.paragraph(text, style, Align::Left);
}

/// A role, then ruled blanks for the signature, the name and the date.
fn signatures(flow: &mut Flow, signatures: &[Signature]) {
    const ROLE_WIDTH: f32 = 170.0;
    const GAP: f32 = 12.0;
    const ABOVE: f32 = 16.0;
    const CAPTION: Style = Style { font: Font::Regular, size: 6.5 };
    let one_line = ABOVE + BODY.line_height() + CAPTION.line_height();
    flow.reserve(one_line * signatures.len() as f32);
    for Signature { role, name } in signatures {
        let columns = [
            (role.as_str(), ROLE_WIDTH, None),
            ("", 85.0, Some("подпись")),
            (name.as_deref().unwrap_or_default(), 145.0, Some("инициалы, фамилия")),
            ("", 70.0, Some("дата")),
        ];
        let lines = columns.iter().map(|(text, width, _)| BODY.wrap(text, *width).len());
        let height = one_line + (lines.fold(1, usize::max) - 1) as f32 * BODY.line_height();
        flow.reserve(height);
        let strip = flow.take(height);
        let rule = strip.bottom - CAPTION.line_height();
        let mut left = strip.left;
        for (text, width, caption) in columns {
            let below = Rect { left, top: rule, right: left + width, bottom: strip.bottom };
            let align = if caption.is_some() { Align::Center } else { Align::Left };
            let lines = BODY.wrap(text, width);
            for (at, line) in lines.iter().enumerate() {
                let top = rule - (lines.len() - at) as f32 * BODY.line_height();
                flow.page.text(line, Rect { top, ..below }, BODY, align);
            }
            if let Some(caption) = caption {
                flow.page.line((below.left, rule), (below.right, rule));
                flow.page.text(caption, below, CAPTION, Align::Center);
            }
            left += width + GAP;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{self, Value};
    use crate::render::fixtures::{self, column, text};

    fn texts(page: &Page) -> Vec<&str> {
        page.texts.iter().map(|text| text.text.as_str()).collect()
    }

    fn lay_out(document: &Document) -> Vec<Page> {
        super::lay_out(document, Copy::Working)
    }

    #[test]
    fn a_note_is_stated_once_and_a_clean_copy_marks_estimates_alone() {
        let note = "Оценка по европейским коэффициентам 2020 года.";
        let field = |title: &str| document::Field {
            title: title.to_owned(),
            value: Value::Number(1_601_453.27),
            decimals: 2,
            status: Status::Estimated,
            is_rough: true,
            note: Some(note.to_owned()),
            ..document::Field::default()
        };
        let document = Document {
            fields: vec![field("Выбросы"), field("Всего")],
            ..Document::default()
        };
        for (copy, mark, has_status) in
            [(Copy::Working, "См.\u{a0}прим.\u{a0}1.", true), (Copy::Clean, "Всего\u{a0}¹⁾", false)]
        {
            let pages = super::lay_out(&document, copy);
            let texts = texts(&pages[0]);
            assert_eq!(
                texts.iter().filter(|it| it.contains(note)).count(),
                usize::from(has_status)
            );
            assert!(texts.iter().any(|it| it.contains("Оценка")));
            assert!(texts.contains(&mark) && texts.contains(&"1\u{a0}601\u{a0}453"), "{texts:?}");
            assert_eq!(texts.contains(&"Статус"), has_status);
        }
    }

    #[test]
    fn a_clean_copy_has_no_notes_and_never_signatures_alone_on_a_page() {
        for count in 20..110 {
            let row = |_| vec![Value::Integer(1), text("Кухня"), Value::Number(1.0)];
            let table =
                document::Table { rows: (0..count).map(row).collect(), ..fixtures::rooms() };
            let notes = vec!["Наша заметка".to_owned()];
            let document = Document { tables: vec![table], notes, ..fixtures::building() };
            let pages = super::lay_out(&document, Copy::Clean);
            let signed = pages.iter().map(texts).find(|it| it.contains(&"подпись")).unwrap();
            assert!(signed.contains(&"Кухня"), "{count}");
            let all = Vec::from_iter(pages.iter().flat_map(texts)).join(" ");
            assert!(!all.contains("заметка") && !all.contains(parts::INPUTS_TITLE));
        }
    }

    #[test]
    fn a_signed_table_is_a_form_on_a_page_of_its_own() {
        let mut document = fixtures::building();
        let own =
            document::Table {
                title: "Справка".to_owned(), is_signed: true, ..fixtures::rooms()
            };
        document.fields[0].is_heading = true;
        document.tables = vec![fixtures::rooms(), own];
        let pages = super::lay_out(&document, Copy::Clean);
        assert_eq!(texts(&pages[1])[0], "Справка");
        assert!(pages.iter().all(|page| texts(page).contains(&"подпись")));
    }

    fn pages_of(table: document::Table) -> Vec<Page> {
        lay_out(&Document { tables: vec![table], ..Document::default() })
    }

    #[test]
    fn a_document_shows_its_figures_gaps_inputs_and_signatures() {
        let pages = lay_out(&fixtures::building());
        let hash = format!("SHA-256: {}", "0123456789abcdef".repeat(4));
        for expected in
            ["1\u{a0}996,83", "нет данных", "24,30", "Элементов", &hash, "подпись", "Лист 1 из 1"]
        {
            assert!(texts(&pages[0]).contains(&expected), "{expected}");
        }
    }

    #[test]
    fn a_chart_prints_its_values_and_shortens_an_endless_label() {
        let pages = lay_out(&fixtures::charted());
        let texts = texts(&pages[0]);
        assert!(["Материалы!A1, т", "30,5", "-10,0"].iter().all(|text| texts.contains(text)));
        assert_eq!(texts.iter().filter(|text| text.ends_with("я…")).count(), 1);
    }

    #[test]
    fn every_page_has_the_header_and_none_ends_with_a_heading() {
        let row = |n: i64| vec![Value::Integer(n / 2), text("Кухня"), Value::Number(1.0)];
        let rows = (0..400).map(row).collect();
        let pages = pages_of(document::Table { rows, ..fixtures::rooms() });
        assert!(pages.len() > 10);
        for page in &pages[..pages.len() - 1] {
            let texts = texts(page);
            assert!(texts.contains(&"Наименование"));
            let before_footer = texts[texts.len() - 2];
            assert!(!before_footer.starts_with("Этаж"), "{before_footer}");
        }
    }

    #[test]
    fn a_row_taller_than_a_page_loses_nothing_and_stays_on_the_paper() {
        let pages = lay_out(&fixtures::awkward());
        let all = pages.iter().flat_map(texts).filter(|text| text.chars().all(|c| c == 'я'));
        assert_eq!(all.map(|text| text.chars().count()).sum::<usize>(), 33_000);
        for page in &pages {
            let (width, height) = page.orientation.size();
            for canvas::Text { x, baseline, style, text, .. } in &page.texts {
                assert!(x + style.font.width(text) * style.size < width && *baseline < height);
            }
        }
    }

    #[test]
    fn a_wide_table_turns_the_page_and_keeps_numbers_whole() {
        let pages = pages_of(document::Table {
            columns: vec![column("count", "Количество"); 30],
            rows: vec![vec![Value::Integer(123_456_789_012); 30]],
            ..document::Table::default()
        });
        assert_eq!(pages[0].orientation, Orientation::Landscape);
        assert_eq!(
            texts(&pages[0])
                .iter()
                .filter(|text| text.replace('\u{a0}', "") == "123456789012")
                .count(),
            30
        );
    }
}
