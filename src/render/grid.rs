//! A table as people read it, with headings and totals. XLSX and PDF both draw from this.

use std::borrow::Cow;
use std::ops::Range;

use crate::document::{Closing, Column, Table, Value};
use crate::text;
use crate::values::formula::Formula;
use crate::values::number;

#[derive(Default)]
pub(super) struct Grid<'a> {
    pub headers: Vec<String>,
    /// The table's columns that stand under the headers, each with its place among them.
    pub columns: Vec<(usize, &'a Column)>,
    pub rows: Vec<Row<'a>>,
    /// How many of the last columns are the modeller's, which a format keeps folded.
    pub folded: usize,
}

pub(super) enum Row<'a> {
    /// Opens a group or a section, across all columns.
    Heading(String),
    Data(Vec<Cell<'a>>),
    Total(Total<'a>),
    /// Says what the total above it leaves out, across all columns.
    Remark(String),
}

pub(super) struct Total<'a> {
    pub label: String,
    /// How many leading columns the label takes: at least one.
    pub label_span: usize,
    /// One cell for each column after the label, `None` where the column is not summed.
    pub sums: Vec<Option<Cell<'static>>>,
    /// The rows of the grid that it covers.
    pub covers: Range<usize>,
    /// What it shows in its last summed column, when it is not a sum of rows.
    pub closing: Option<&'a Closing>,
}

pub(super) struct Cell<'a> {
    pub value: Cow<'a, Value>,
    pub decimals: u8,
    pub tone: Tone,
    /// Its column's formula, with the arithmetic of the row's hidden cells put in.
    pub formula: Option<Box<str>>,
}

/// What a cell's background tells the reader.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Tone {
    Plain,
    Header,
    Summary,
    Estimated,
    Missing,
}

impl Tone {
    /// The background as 0xRRGGBB, pale enough to print.
    pub fn fill(self) -> Option<u32> {
        match self {
            Self::Plain => None,
            Self::Header => Some(0xE2E6EB),
            Self::Summary => Some(0xF3F4F6),
            Self::Estimated => Some(0xFFF3CD),
            Self::Missing => Some(0xFBE0DD),
        }
    }
}

impl<'a> Cell<'a> {
    pub fn new(value: &'a Value, decimals: u8) -> Self {
        Self { value: Cow::Borrowed(value), decimals, tone: Tone::Plain, formula: None }
    }

    pub fn owned(value: Value, decimals: u8) -> Self {
        Self { value: Cow::Owned(value), decimals, tone: Tone::Plain, formula: None }
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::owned(Value::Text(text.into()), 0)
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub fn display(&self) -> Cow<'_, str> {
        match &*self.value {
            Value::Text(text) => Cow::Borrowed(text),
            other => Cow::Owned(other.display(self.decimals)),
        }
    }

    /// As people read it: «1 601 453».
    pub fn grouped(&self) -> Cow<'_, str> {
        if self.is_number() { self.value.grouped(self.decimals).into() } else { self.display() }
    }

    pub fn is_number(&self) -> bool {
        self.value.as_number().is_some()
    }
}

impl<'a> Grid<'a> {
    pub fn of_table(table: &'a Table) -> Self {
        Self::of_columns(table, |column| !column.hidden)
    }

    pub fn of_columns(table: &'a Table, is_shown: impl Fn(&Column) -> bool) -> Self {
        let mut shown =
            Vec::from_iter(table.columns.iter().enumerate().filter(|it| is_shown(it.1)));
        shown.sort_by_key(|(_, column)| column.is_modellers);
        let folded = shown.iter().filter(|(_, column)| column.is_modellers).count();
        // A total's label needs a column that is not summed; row numbers supply one.
        let numbered = shown.first().is_none_or(|(_, it)| it.total || it.is_modellers);
        let titles = shown.iter().map(|(_, column)| header(column));
        let headers = numbered.then(|| "№".to_owned()).into_iter().chain(titles).collect();
        let columns = (usize::from(numbered)..).zip(shown.iter().map(|(_, it)| *it)).collect();
        let grid = Self { headers, columns, rows: Vec::new(), folded };
        let mut builder = Builder { all: &table.columns, shown, numbered, data_rows: 0, grid };

        let Some(key) = table.group_by else {
            builder.data(&table.rows);
            builder.total("Итого".to_owned(), &table.rows, 0);
            builder.closing(&table.closing);
            return builder.grid;
        };
        for group in table.rows.chunk_by(|a, b| a[key] == b[key]) {
            let heading = group_heading(&table.columns[key], &group[0][key]);
            let label = format!("Итого ({heading})");
            builder.grid.rows.push(Row::Heading(heading));
            let first = builder.grid.rows.len();
            builder.data(group);
            builder.total(label, group, first);
        }
        builder.total("Всего".to_owned(), &table.rows, 0);
        builder.closing(&table.closing);
        builder.grid
    }

    /// The rows that head every page: the titles, then a form's column numbers if it has them.
    pub fn header_rows(&self) -> Vec<Vec<&str>> {
        let mut items = vec![""; self.headers.len()];
        for (at, column) in &self.columns {
            items[*at] = column.item.as_deref().unwrap_or_default();
        }
        let titles = self.headers.iter().map(String::as_str).collect();
        let is_numbered = items.iter().any(|item| !item.is_empty());
        std::iter::once(titles).chain(is_numbered.then_some(items)).collect()
    }

    /// The column under which a closing row stands.
    pub fn column_of(&self, row: &Closing) -> Option<(usize, &'a Column)> {
        let is_named = |column: &Column| row.column.as_ref().is_none_or(|id| *id == column.id);
        self.columns.iter().rfind(|(_, column)| column.total && is_named(column)).copied()
    }
}

/// A user's text may be in that cell, so it is taken only if it is plain arithmetic that gives the value.
fn with_arithmetic<'a>(
    column: &Column,
    value: &Value,
    cells: impl Iterator<Item = (&'a Column, &'a Value)>,
) -> Option<Box<str>> {
    let formula = column.formula.as_ref()?;
    let named =
        cells.filter(|(it, _)| it.hidden).map(|(it, cell)| (format!("{{{}}}", it.id), cell));
    let (name, Value::Text(text)) = named.into_iter().find(|(name, _)| formula.contains(name))?
    else {
        return None;
    };
    let is_plain = text.chars().all(|it| it.is_ascii_digit() || "+-*/(). ".contains(it));
    let result = Formula::parse(text, &[""; 0]).ok().filter(|_| is_plain)?.value(&|_| None)?;
    (Some(number::round(result, column.decimals)) == value.as_number())
        .then(|| formula.replace(&name, &text.replace(' ', "")).into())
}

struct Builder<'a> {
    all: &'a [Column],
    /// The visible columns, each with its place in the table's rows.
    shown: Vec<(usize, &'a Column)>,
    numbered: bool,
    data_rows: i64,
    grid: Grid<'a>,
}

impl<'a> Builder<'a> {
    fn data(&mut self, rows: &'a [Vec<Value>]) {
        for row in rows {
            self.data_rows += 1;
            let number = self.numbered.then(|| Cell::owned(Value::Integer(self.data_rows), 0));
            let cells = self.shown.iter().map(|(at, column)| Cell {
                formula: with_arithmetic(column, &row[*at], self.all.iter().zip(row)),
                ..Cell::new(&row[*at], column.decimals)
            });
            self.grid.rows.push(Row::Data(number.into_iter().chain(cells).collect()));
        }
    }

    fn closing(&mut self, rows: &'a [Closing]) {
        for row in rows.iter().filter(|_| self.data_rows > 0) {
            let Some((at, _)) = self.grid.column_of(row) else { continue };
            let cell = Cell::owned(row.value.clone(), row.decimals).toned(Tone::Summary);
            let blanks = (at + 1..self.grid.headers.len()).map(|_| None);
            self.grid.rows.push(Row::Total(Total {
                label: row.title.clone(),
                label_span: at,
                sums: std::iter::once(Some(cell)).chain(blanks).collect(),
                covers: 0..0,
                closing: Some(row),
            }));
        }
    }

    /// Adds the total of `rows`, which stand in the grid from `first` on.
    fn total(&mut self, label: String, rows: &[Vec<Value>], first: usize) {
        let first_summed = self.shown.iter().position(|(_, column)| column.total);
        let Some(first_summed) = first_summed.filter(|_| !rows.is_empty()) else { return };
        let mut omissions = Vec::new();
        let mut sum_of = |at: usize, column: &Column| {
            let (mut sum, omitted) = sum(rows.iter().map(|row| &row[at]), column.decimals);
            if omitted > 0 {
                // A total over a part of the rows is no total, and is only told.
                let part = (!column.may_be_partial).then(|| std::mem::take(&mut sum));
                let part =
                    part.filter(|it| *it != Value::Null).map(|it| it.grouped(column.decimals));
                let part = part.map(|it| format!(" (остальные дают {it})")).unwrap_or_default();
                omissions.push(format!("«{}» — {omitted} из {}{part}", column.title, rows.len()));
            }
            let tone = if omitted > 0 { Tone::Missing } else { Tone::Summary };
            Cell::owned(sum, column.decimals).toned(tone)
        };
        let sums = self.shown[first_summed..]
            .iter()
            .map(|(at, column)| column.total.then(|| sum_of(*at, column)))
            .collect();
        let label_span = first_summed + usize::from(self.numbered);
        let covers = first..self.grid.rows.len();
        self.grid.rows.push(Row::Total(Total { label, label_span, sums, covers, closing: None }));
        if !omissions.is_empty() {
            let omissions = omissions.join("; ");
            let remark = format!("Для итога не хватает значений в строках: {omissions}.");
            self.grid.rows.push(Row::Remark(remark));
        }
    }
}

/// The sum, null when there is no number to add, and the count of values left out of it.
fn sum<'a>(values: impl Iterator<Item = &'a Value> + Clone, decimals: u8) -> (Value, usize) {
    let omitted = values.clone().filter(|value| value.as_number().is_none()).count();
    let total = number::sum(values.clone().filter_map(Value::as_number));
    let sum = if values.clone().any(|value| matches!(value, Value::Number(_))) {
        Value::Number(number::round(total, decimals))
    } else if omitted < values.count() {
        Value::Integer(total as i64)
    } else {
        Value::Null
    };
    (sum, omitted)
}

fn header(column: &Column) -> String {
    match &column.unit {
        Some(unit) => format!("{}, {unit}", column.title),
        None => column.title.clone(),
    }
}

/// «Этаж 2», «Этаж: Подвал», or the value alone when it names the column itself.
fn group_heading(column: &Column, value: &Value) -> String {
    let (title, shown) = (&column.title, value.display(column.decimals));
    if *value == Value::Null {
        format!("{title}: нет данных")
    } else if text::fold(&shown).contains(&text::fold(title)) {
        shown
    } else if number::parse(&shown).is_some() {
        format!("{title} {shown}")
    } else {
        format!("{title}: {shown}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::fixtures;

    fn outline(table: &Table) -> Vec<String> {
        let line = |row: &Row| match row {
            Row::Heading(text) | Row::Remark(text) => text.clone(),
            Row::Data(cells) => cells.iter().map(Cell::display).collect::<Vec<_>>().join("|"),
            Row::Total(total) => {
                format!("{} = {}", total.label, total.sums[0].as_ref().unwrap().display())
            }
        };
        Grid::of_table(table).rows.iter().map(line).collect()
    }

    #[test]
    fn groups_get_headings_and_totals_that_say_what_they_leave_out() {
        let expected = [
            "Этаж 1",
            "Кухня|10,10",
            "Спальня|14,20",
            "Итого (Этаж 1) = 24,30",
            "Этаж: Чердак",
            "Венткамера|—",
            "Итого (Этаж: Чердак) = —",
            "Для итога не хватает значений в строках: «Площадь» — 1 из 1.",
            "Всего = —",
            "Для итога не хватает значений в строках: «Площадь» — 1 из 3 (остальные дают 24,30).",
        ];
        assert_eq!(outline(&fixtures::rooms()), expected);
    }

    #[test]
    fn a_table_that_opens_with_a_summed_column_gets_row_numbers() {
        let mut table = Table { group_by: None, ..fixtures::rooms() };
        table.columns[1].hidden = true;
        table.rows.pop();
        assert_eq!(outline(&table), ["1|10,10", "2|14,20", "Итого = 24,30"]);
    }
}
