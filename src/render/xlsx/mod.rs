//! The document as a workbook: which sheets it has, and what stands on each.

mod chart;
mod gantt;
mod labels;
mod names;
mod plain;
mod sheet;
mod style;

use rust_xlsxwriter::XlsxError;

use self::names::SheetNames;
pub(crate) use self::names::sheet_name;
pub(crate) use self::plain::render_plain_workbook;
use self::sheet::{Book, Sheet};
use self::style::Style;
use super::grid::Grid;
use super::parts::{self, Detail};
use crate::Result;
use crate::document::{Document, Table};
use crate::store::excel::{self, MOST_ROWS};

pub(super) fn render(document: &Document) -> Result<Vec<u8>> {
    write(document, MOST_ROWS).map_err(excel::describe)
}

fn write(document: &Document, row_limit: u32) -> Result<Vec<u8>, XlsxError> {
    let title = document.title.replace(|c: char| c.is_control() || !super::xml::is_legal(c), " ");
    let mut workbook = excel::workbook(&title)?;
    // Arial 10 has rows of 17 pixels and columns of 64.
    workbook.set_default_format(&style::base_format(), 17, 64)?;
    // A single ampersand starts a code in a footer, and the page's number needs room there too.
    let footer = excel::prefix(&title, excel::LONGEST_CAPTION / 2 - 20).replace('&', "&&");
    let names = SheetNames::new(parts::GAPS_TITLE);
    let mut book = Book { workbook, names, footer, row_limit };

    let is_form = parts::is_form(document);
    let fields_lead = !is_form && !document.fields.is_empty();
    if fields_lead {
        fields_sheet(&mut book, document, true)?;
    }
    for (at, table) in document.tables.iter().enumerate() {
        table_sheet(&mut book, document, table, at == 0 && !fields_lead)?;
    }
    if is_form && !parts::listed_fields(document).is_empty() {
        fields_sheet(&mut book, document, false)?;
    }
    let charts: Vec<_> = document.charts.iter().filter(|chart| chart.is_printed).cloned().collect();
    if !charts.is_empty() {
        chart::charts_sheet(&mut book, &charts)?;
    }
    gaps_sheet(&mut book, document)?;
    book.workbook.save_to_buffer()
}

fn fields_sheet(book: &mut Book, document: &Document, leads: bool) -> Result<(), XlsxError> {
    let grid = parts::fields(&parts::listed_fields(document));
    let name = book.names.unique(parts::FIELDS_TITLE);
    let mut sheet = Sheet::new(book, name, &grid)?;
    match leads {
        true => opening(&mut sheet, document)?,
        false => sheet.paragraph(parts::FIELDS_TITLE, Style::Title)?,
    }
    sheet.write_grid()?;
    if leads { closing(&mut sheet, document) } else { Ok(()) }
}

/// The sheet that `leads` the workbook also carries the document's title, notes and signatures.
fn table_sheet(
    book: &mut Book,
    document: &Document,
    table: &Table,
    leads: bool,
) -> Result<(), XlsxError> {
    let grid = Grid::of_table(table);
    let name = book.names.unique(table.sheet.as_ref().unwrap_or(&table.title));
    let mut sheet = Sheet::new(book, name, &grid)?;
    if leads {
        opening(&mut sheet, document)?;
    }
    if !leads || table.title != document.title {
        sheet.paragraph(&table.title, Style::Title)?;
    }
    if table.is_signed && !leads {
        parts::heading_lines(document).try_for_each(|it| sheet.paragraph(&it, Style::Paragraph))?;
    }
    sheet.write_grid()?;
    if let Some(note) = table.note.as_deref().or(table.rows.is_empty().then_some(parts::NO_ROWS)) {
        sheet.blank_row();
        sheet.paragraph(note, Style::Paragraph)?;
    }
    match leads {
        true => closing(&mut sheet, document),
        false if table.is_signed => signatures(&mut sheet, document),
        false => Ok(()),
    }
}

fn gaps_sheet(book: &mut Book, document: &Document) -> Result<(), XlsxError> {
    let grid = parts::gaps(&document.gaps, Detail::Full);
    let mut sheet = Sheet::new(book, parts::GAPS_TITLE.to_owned(), &grid)?;
    let leads = document.fields.is_empty() && document.tables.is_empty();
    if leads {
        opening(&mut sheet, document)?;
    }
    sheet.paragraph(parts::GAPS_TITLE, Style::Title)?;
    if document.gaps.is_empty() {
        sheet.paragraph(parts::NO_GAPS, Style::Paragraph)?;
    } else {
        sheet.write_grid()?;
    }
    if !document.inputs.is_empty() {
        sheet.blank_row();
        sheet.paragraph(parts::INPUTS_TITLE, Style::Title)?;
    }
    for input in &document.inputs {
        sheet.paragraph(&parts::input_line(input), Style::Paragraph)?;
    }
    if leads { closing(&mut sheet, document) } else { Ok(()) }
}

fn opening(sheet: &mut Sheet, document: &Document) -> Result<(), XlsxError> {
    sheet.paragraph(&document.title, Style::Title)?;
    let mut lines = parts::subtitles(document).chain(parts::heading_lines(document));
    lines.try_for_each(|line| sheet.paragraph(&line, Style::Paragraph))
}

fn closing(sheet: &mut Sheet, document: &Document) -> Result<(), XlsxError> {
    for note in &document.notes {
        sheet.blank_row();
        sheet.paragraph(note, Style::Paragraph)?;
    }
    signatures(sheet, document)
}

fn signatures(sheet: &mut Sheet, document: &Document) -> Result<(), XlsxError> {
    const BLANK: &str = "__________________";
    for signature in &document.signatures {
        let name = signature.name.as_deref().unwrap_or(BLANK);
        sheet.blank_row();
        sheet.paragraph(&format!("{}  {BLANK} / {name} /", signature.role), Style::Paragraph)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use calamine::{Data, Reader, Xlsx};

    use super::*;
    use crate::document::{Column, Value};
    use crate::render::fixtures;

    type Read = Xlsx<Cursor<Vec<u8>>>;

    fn read(document: &Document, row_limit: u32) -> Read {
        Xlsx::new(Cursor::new(write(document, row_limit).unwrap())).unwrap()
    }

    fn column(book: &mut Read, sheet: &str, at: usize) -> Vec<Data> {
        book.worksheet_range(sheet).unwrap().rows().map(|row| row[at].clone()).collect()
    }

    fn formulas(book: &mut Read, sheet: &str) -> Vec<String> {
        let formulas = book.worksheet_formula(sheet).unwrap();
        formulas.used_cells().map(|(_, _, formula)| formula.clone()).collect()
    }

    /// Its grand total stands, though one room has no area.
    fn with_partial_totals() -> Document {
        let mut document = fixtures::building();
        document.tables[0].columns.iter_mut().for_each(|it| it.may_be_partial = true);
        document
    }

    #[test]
    fn a_total_over_a_part_of_the_rows_is_empty_and_no_formula() {
        let mut book = read(&fixtures::building(), MOST_ROWS);
        assert_eq!(column(&mut book, "Помещения", 1)[10], Data::Empty);
        assert_eq!(formulas(&mut book, "Помещения"), ["SUBTOTAL(9,B4:B5)"]);
    }

    #[test]
    fn figures_are_numbers_and_totals_are_formulas_with_results() {
        let mut book = read(&with_partial_totals(), MOST_ROWS);
        assert_eq!(book.sheet_names(), ["Показатели", "Помещения", "Замечания"]);
        assert_eq!(column(&mut book, "Показатели", 3)[5..7], [Data::Float(1996.83), Data::Empty]);
        let areas = column(&mut book, "Помещения", 1);
        assert_eq!(areas[3..6], [10.1, 14.2, 24.3].map(Data::Float));
        assert_eq!(areas[7..9], [Data::Empty, Data::Empty], "a null and a total of nulls");
        assert_eq!(areas[10], Data::Float(24.3));
        assert_eq!(formulas(&mut book, "Помещения"), ["SUBTOTAL(9,B4:B5)", "SUBTOTAL(9,B3:B10)"]);
        assert!(column(&mut book, "Замечания", 4)[2].to_string().ends_with("FL04"));
    }

    #[test]
    fn rows_past_the_limit_continue_and_totals_span_the_sheets() {
        let mut book = read(&with_partial_totals(), 4);
        assert_eq!(column(&mut book, "Помещения (2)", 0)[..2], ["Наименование", "Спальня"]);
        assert_eq!(formulas(&mut book, "Помещения (2)"), ["SUBTOTAL(9,'Помещения'!B4,B2)"]);
        let total = "SUBTOTAL(9,'Помещения'!B3:B4,'Помещения (2)'!B2:B4,'Помещения (3)'!B2:B4)";
        assert_eq!(formulas(&mut book, "Помещения (4)"), [total]);
        assert!(book.worksheets().iter().all(|(_, cells)| cells.height() <= 4));
    }

    #[test]
    fn a_sheet_too_long_to_wait_in_memory_keeps_its_rows_and_its_total() {
        let row = |at: i64| vec![Value::Integer(1), Value::Integer(at)];
        let total = Column { total: true, ..fixtures::column("count", "Количество") };
        let columns = vec![fixtures::column("storey", "Этаж"), total];
        let table = Table { columns, rows: (1..=1500).map(row).collect(), ..Table::default() };
        let mut book = read(&Document { tables: vec![table], ..fixtures::building() }, MOST_ROWS);
        let sheet = book.sheet_names()[1].clone();
        let counts = column(&mut book, &sheet, 1);
        assert_eq!(counts[counts.len() - 2..], [1500.0, 1_125_750.0].map(Data::Float));
        assert_eq!(formulas(&mut book, &sheet), ["SUBTOTAL(9,B3:B1502)"]);
    }

    #[test]
    fn a_chart_is_native_and_reads_its_cells() {
        let mut book = read(&fixtures::charted(), MOST_ROWS);
        assert_eq!(column(&mut book, "Диаграммы", 1)[1..], [30.5, -10.0].map(Data::Float));
        assert!(formulas(&mut book, "Диаграммы").is_empty());
        let mut archive = zip::ZipArchive::new(Cursor::new(render(&fixtures::charted()).unwrap()));
        let chart = archive.as_mut().unwrap().by_name("xl/charts/chart1.xml").unwrap();
        assert!(std::io::read_to_string(chart).unwrap().contains("!$B$2:$B$3"));
    }

    #[test]
    fn text_stays_text_and_long_text_continues_below() {
        let mut book = read(&fixtures::awkward(), MOST_ROWS);
        let sheet = book.sheet_names()[0].clone();
        let names = column(&mut book, &sheet, 0);
        assert_eq!(names[4], "=1+1");
        assert!(formulas(&mut book, &sheet).iter().all(|text| text.starts_with("SUBTOTAL")));
        assert_eq!(format!("{}{}", names[5], names[6]), "я".repeat(33_000));
        assert_eq!(column(&mut book, "Замечания", 0)[1], parts::NO_GAPS);
    }
}
