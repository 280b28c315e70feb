//! One grid written row by row, on as many worksheets as it takes.

use std::borrow::Cow;
use std::ops::Range;

use rust_xlsxwriter::utility::{cell_range, row_col_to_cell};
use rust_xlsxwriter::{Format, Formula, Workbook, XlsxError};
use rustc_hash::FxHashMap;

use super::names::SheetNames;
use super::style::{PIXELS_PER_EM, Style};
use crate::document::Value;
use crate::render::grid::{Cell, Grid, Row, Tone, Total};
use crate::render::widths;
use crate::render::xml::legal;
use crate::store::excel::{self, LARGEST_INTEGER, LONGEST_TEXT, TALLEST_ROW, last_sheet, prefix};

type Result<T = ()> = std::result::Result<T, XlsxError>;

/// Sheet widths in ems: room for a title, the most that prints well upright, and on its side.
const NARROWEST: f32 = 44.0;
const PORTRAIT_WIDTH: f32 = 60.0;
const LANDSCAPE_WIDTH: f32 = 90.0;
const FOLDED_WIDTH: f32 = 36.0;
const FOLDED: &str = "Столбцы для проектировщика свёрнуты: нажмите «+» над правым краем таблицы.";

pub(super) struct Book {
    pub workbook: Workbook,
    pub names: SheetNames,
    /// The title in every page's footer.
    pub footer: String,
    /// The most rows that a worksheet may have.
    pub row_limit: u32,
}

/// What to write into one cell, or into several merged ones.
struct Entry<'a> {
    columns: Range<usize>,
    content: Content<'a>,
    style: Style,
}

enum Content<'a> {
    Text(Cow<'a, str>),
    Number(f64),
    Formula(Formula),
}

impl<'a> Entry<'a> {
    fn text(columns: Range<usize>, text: &'a str, style: Style) -> Self {
        Self { columns, content: Content::Text(Cow::Borrowed(text)), style }
    }

    /// Turns a number into a formula that keeps it as its stored result.
    fn live(self, formula: String) -> Self {
        let Content::Number(result) = self.content else { return self };
        if formula.chars().count() >= excel::LONGEST_FORMULA || formula.contains('{') {
            return self;
        }
        let formula = Formula::new(formula).set_result(result.to_string());
        Self { content: Content::Formula(formula), ..self }
    }

    fn cell(at: usize, cell: &'a Cell, bold: bool) -> Self {
        let (content, decimals) = match *cell.value {
            Value::Null => (Content::Text(Cow::Borrowed("")), Some(cell.decimals)),
            Value::Number(number) => (Content::Number(number), Some(cell.decimals)),
            Value::Integer(integer) if integer.unsigned_abs() <= LARGEST_INTEGER => {
                (Content::Number(integer as f64), Some(0))
            }
            _ => (Content::Text(cell.display()), None),
        };
        // A small sum may grow in the user's hands.
        let has_groups = decimals.is_some_and(|it| it > 0 || cell.value.has_groups(it));
        Self {
            columns: at..at + 1,
            content,
            style: Style::Cell { bold, tone: cell.tone, decimals, has_groups },
        }
    }
}

/// A worksheet that holds a part of the grid.
struct Part {
    name: String,
    /// The first row under the header, and the first unused row.
    body: Range<u32>,
    /// The row after its last row of data.
    data_end: Option<u32>,
}

/// A row of one of the parts.
#[derive(Clone, Copy)]
struct Place {
    part: usize,
    row: u32,
}

pub(super) struct Sheet<'a> {
    book: &'a mut Book,
    grid: &'a Grid<'a>,
    /// Of the columns that are not folded.
    widths: Vec<f32>,
    parts: Vec<Part>,
    formats: FxHashMap<Style, Format>,
    /// Whether a continuation has to repeat the header.
    in_grid: bool,
}

impl<'a> Sheet<'a> {
    pub fn new(book: &'a mut Book, name: String, grid: &'a Grid<'a>) -> Result<Self> {
        // The filter's button covers the end of a header.
        const BUTTON: f32 = 0.8;
        let mut demands = widths::demands(grid);
        demands.truncate(grid.headers.len() - grid.folded);
        let readable: f32 = demands.iter().map(|demand| demand.readable).sum();
        let most: f32 = demands.iter().map(|demand| demand.most).sum();
        let width = most.clamp(NARROWEST, LANDSCAPE_WIDTH).max(readable);
        let widths = widths::share(&demands, width).into_iter().map(|w| w + BUTTON).collect();
        let (parts, formats) = (Vec::new(), FxHashMap::default());
        let mut sheet = Self { book, grid, widths, parts, formats, in_grid: false };
        sheet.add_part(name)?;
        Ok(sheet)
    }

    pub fn paragraph(&mut self, text: &str, style: Style) -> Result {
        self.write_row(&[Entry::text(0..self.widths.len(), text, style)])
    }

    pub fn blank_row(&mut self) {
        let last = self.parts.len() - 1;
        self.parts[last].body.end += 1;
    }

    pub fn write_grid(&mut self) -> Result {
        self.make_room()?;
        self.write_header()?;
        self.in_grid = true;
        let grid = self.grid;
        let across = || 0..grid.headers.len() - grid.folded;
        let mut places = Vec::with_capacity(grid.rows.len());
        for row in &grid.rows {
            self.make_room()?;
            places.push(self.place());
            let entries = match row {
                Row::Heading(text) => self.band(across(), text, true, Tone::Header),
                Row::Remark(text) => self.band(across(), text, false, Tone::Plain),
                Row::Data(cells) => self.data(cells),
                Row::Total(total) => {
                    let style = Style::text(true, Tone::Summary);
                    let mut entries =
                        self.band(0..total.label_span, &total.label, true, Tone::Summary);
                    for (sum, at) in total.sums.iter().zip(total.label_span..) {
                        entries.push(match sum {
                            Some(sum) if total.closing.is_some() => {
                                self.closing(Entry::cell(at, sum, true), total, &places)
                            }
                            Some(sum) => self.sum(at, sum, places[total.covers.start]),
                            None => Entry::text(at..at + 1, "", style),
                        });
                    }
                    entries
                }
            };
            self.write_row(&entries)?;
            if matches!(row, Row::Data(_)) {
                let last = self.parts.len() - 1;
                self.parts[last].data_end = Some(self.parts[last].body.end);
            }
        }
        self.add_filter()?;
        self.in_grid = false;
        if grid.folded > 0 {
            self.blank_row();
            self.paragraph(FOLDED, Style::Paragraph)?;
        }
        Ok(())
    }

    /// Text across columns with no cells merged, since Excel will not sort a range that has any. It
    /// runs on from the first cell, or else is wrapped in the widest.
    fn band<'c>(
        &self,
        columns: Range<usize>,
        text: &'c str,
        bold: bool,
        tone: Tone,
    ) -> Vec<Entry<'c>> {
        let style = |wraps| Style::Band { bold, tone, wraps };
        let wraps = style(true).lines(text, self.widths[columns.clone()].iter().sum(), 2) > 1;
        let widest = columns.clone().max_by(|a, b| self.widths[*a].total_cmp(&self.widths[*b]));
        let place = widest.filter(|_| wraps).unwrap_or(columns.start);
        columns
            .map(|at| Entry::text(at..at + 1, if at == place { text } else { "" }, style(wraps)))
            .collect()
    }

    fn data<'c>(&self, cells: &'c [Cell]) -> Vec<Entry<'c>> {
        let (columns, row) = (&self.grid.columns, self.place().row);
        let entry = |(at, cell): (usize, &'c Cell)| {
            let entry = Entry::cell(at, cell, false);
            let column = at.checked_sub(cells.len() - columns.len()).and_then(|at| columns.get(at));
            let of_column = column.and_then(|(_, column)| column.formula.as_deref());
            let Some(formula) = cell.formula.as_deref().or(of_column).map(str::to_owned) else {
                return entry;
            };
            entry.live(columns.iter().fold(formula, |formula, (at, column)| {
                formula.replace(&format!("{{{}}}", column.id), &row_col_to_cell(row, *at as u16))
            }))
        };
        cells.iter().enumerate().map(entry).collect()
    }

    /// Each name in the formula becomes the nearest total above that bears it.
    fn closing<'c>(&self, entry: Entry<'c>, total: &Total, places: &[Place]) -> Entry<'c> {
        let formula = total.closing.and_then(|closing| closing.formula.clone());
        let Some((mut formula, (at, column))) =
            formula.zip(total.closing.and_then(|it| self.grid.column_of(it)))
        else {
            return entry;
        };
        for (row, place) in self.grid.rows.iter().zip(places).rev() {
            let Row::Total(above) = row else { continue };
            let name = above.closing.map_or(&column.id, |closing| &closing.id);
            let mut cell = row_col_to_cell(place.row, at as u16);
            if place.part != self.place().part {
                cell = format!("'{}'!{cell}", self.parts[place.part].name);
            }
            formula = formula.replace(&format!("{{{name}}}"), &cell);
        }
        entry.live(formula)
    }

    /// A formula over the column from `first` to the row above, across continuations. SUBTOTAL
    /// skips the subtotals in its range.
    fn sum<'c>(&self, column: usize, sum: &'c Cell, first: Place) -> Entry<'c> {
        let mut ranges = Vec::new();
        for (at, Part { name, body, .. }) in self.parts.iter().enumerate().skip(first.part) {
            let top = if at == first.part { first.row } else { body.start };
            if top < body.end {
                let range = cell_range(top, column as u16, body.end - 1, column as u16);
                let is_here = at == self.parts.len() - 1;
                ranges.push(if is_here { range } else { format!("'{name}'!{range}") });
            }
        }
        Entry::cell(column, sum, true).live(format!("SUBTOTAL(9,{})", ranges.join(",")))
    }

    fn place(&self) -> Place {
        let part = self.parts.len() - 1;
        Place { part, row: self.parts[part].body.end }
    }

    fn add_part(&mut self, name: String) -> Result {
        const A4: u8 = 9;
        let worksheet =
            excel::add_sheet(&mut self.book.workbook, self.grid.rows.len()).set_name(&name)?;
        for (width, column) in self.widths.iter().zip(0..) {
            let pixels = (width * PIXELS_PER_EM).ceil() as u32;
            worksheet.set_column_width_pixels(column, pixels.min(excel::WIDEST_COLUMN_PIXELS))?;
        }
        if self.grid.folded > 0 {
            let [first, last] =
                [self.widths.len(), self.grid.headers.len() - 1].map(|it| it as u16);
            worksheet
                .set_column_range_width_pixels(first, last, (FOLDED_WIDTH * PIXELS_PER_EM) as u32)?
                .group_columns_collapsed(first, last)?;
        }
        if self.widths.iter().sum::<f32>() > PORTRAIT_WIDTH {
            worksheet.set_landscape();
        }
        worksheet
            .set_paper_size(A4)
            .set_print_fit_to_pages(1, 0)
            .set_margins(0.7, 0.4, 0.6, 0.7, 0.3, 0.3)
            .set_footer(format!("&L&8 {}&R&8Лист &P из &N", self.book.footer));
        self.parts.push(Part { name, body: 0..0, data_end: None });
        Ok(())
    }

    /// Continues on a new worksheet when this one is full.
    fn make_room(&mut self) -> Result {
        if self.place().row >= self.book.row_limit {
            self.add_filter()?;
            let name = self.book.names.unique(&self.parts[0].name);
            self.add_part(name)?;
            if self.in_grid {
                self.write_header()?;
            }
        }
        Ok(())
    }

    fn write_header(&mut self) -> Result {
        let Place { part, row } = self.place();
        let grid = self.grid;
        let mut end = row;
        for headers in grid.header_rows() {
            let entry = |(at, text)| Entry::text(at..at + 1, text, Style::Header);
            self.write_row(&headers.into_iter().enumerate().map(entry).collect::<Vec<_>>())?;
            end += 1;
        }
        self.parts[part].body.start = end;
        last_sheet(&mut self.book.workbook)
            .set_repeat_rows(row, end - 1)?
            .set_freeze_panes(end, 0)?;
        Ok(())
    }

    /// The filter ends at the last data row, so it never hides or sorts the total.
    fn add_filter(&mut self) -> Result {
        let Part { body, data_end: Some(end), .. } = &self.parts[self.parts.len() - 1] else {
            return Ok(());
        };
        let last_column = (self.grid.headers.len() - 1) as u16;
        last_sheet(&mut self.book.workbook)
            .autofilter(body.start - 1, 0, end - 1, last_column)
            .map(drop)
    }

    /// Writes a row. Text too long for a cell goes on in the cells below it.
    fn write_row(&mut self, entries: &[Entry]) -> Result {
        let whole = Vec::from_iter(entries.iter().map(|entry| match &entry.content {
            Content::Text(text) => legal(text),
            _ => Cow::Borrowed(""),
        }));
        let mut texts: Vec<&str> = whole.iter().map(AsRef::as_ref).collect();
        let mut is_first = true;
        while is_first || texts.iter().any(|text| !text.is_empty()) {
            self.make_room()?;
            let row = self.place().row;
            let mut height: f32 = 0.0;
            for (entry, text) in entries.iter().zip(&mut texts) {
                let piece = prefix(text, LONGEST_TEXT);
                height = height.max(self.height(entry, piece));
                self.write_entry(row, entry, &excel::cell_text(piece, " "), is_first)?;
                *text = &text[piece.len()..];
            }
            last_sheet(&mut self.book.workbook).set_row_height(row, height.min(TALLEST_ROW))?;
            self.blank_row();
            is_first = false;
        }
        Ok(())
    }

    fn height(&self, entry: &Entry, text: &str) -> f32 {
        // What is folded away makes no row tall.
        match self.widths.get(entry.columns.clone()) {
            Some(widths) => entry.style.height(text, widths.iter().sum(), usize::MAX),
            None => entry.style.height("", FOLDED_WIDTH, 1),
        }
    }

    fn write_entry(&mut self, row: u32, entry: &Entry, text: &str, is_first: bool) -> Result {
        let format = self.formats.entry(entry.style).or_insert_with(|| entry.style.format());
        let sheet = last_sheet(&mut self.book.workbook);
        let column = |at| u16::try_from(at).map_err(|_| XlsxError::RowColumnLimitError);
        let (first, last) = (column(entry.columns.start)?, column(entry.columns.end - 1)?);
        match &entry.content {
            Content::Number(number) if is_first => {
                sheet.write_number_with_format(row, first, *number, format)
            }
            Content::Formula(formula) if is_first => {
                sheet.write_formula_with_format(row, first, formula, format)
            }
            _ if first < last => sheet.merge_range(row, first, row, last, text, format),
            _ => sheet.write_string_with_format(row, first, text, format),
        }
        .map(drop)
    }
}
