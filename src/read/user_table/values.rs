//! Reads the cells of one column as text, numbers, yes and no, or dates.

use polars::prelude::Column;
use rustc_hash::FxHashMap;

use super::header::{BoundColumn, heading_key};
use super::{ColumnKind, ColumnSpec, Grid};
use crate::error::{Error, Result};
use crate::read::cell::Cell;
use crate::text::parse_boolean;
use crate::values::date::parse_date;
use crate::values::formula::Formula;
use crate::values::number;

/// How a failed formula reads once a spreadsheet has saved it as text.
const FORMULA_ERRORS: &str = "#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE! \
    #ДЕЛ/0! #Н/Д #ИМЯ? #ПУСТО! #ЧИСЛО! #ССЫЛКА! #ЗНАЧ!";
const DECIMAL_MARKS: [char; 2] = ['.', ','];

/// The kind of a column that no one described. Whatever may be a code stays text.
pub(super) fn infer_kind(grid: &Grid, index: usize) -> ColumnKind {
    let cells = grid.rows.iter().map(|row| row.cell(index));
    let filled: Vec<_> = cells.filter_map(|cell| Some((cell, cell.text()?))).collect();
    let mut spellings = FxHashMap::default();
    let mut is_amount = |cell: &Cell, text: &str| match cell {
        Cell::Number(_) => true,
        _ => parse_number(text).is_some_and(|number| {
            // Items 1.1 and 1.10 would become one number.
            let merges_items = text.contains('.')
                && *spellings.entry(number.to_bits()).or_insert(text.len()) != text.len();
            !merges_items && !looks_like_code(text)
        }),
    };
    if filled.is_empty() {
        ColumnKind::Text
    } else if filled.iter().all(|(cell, text)| is_amount(cell, text)) {
        ColumnKind::Number
    } else if filled.iter().all(|(cell, _)| matches!(cell, Cell::Boolean(_))) {
        ColumnKind::Boolean
    } else if filled.iter().all(|(cell, _)| matches!(cell, Cell::Date(_))) {
        ColumnKind::Date
    } else {
        ColumnKind::Text
    }
}

/// 007, a telephone number, or an identifier as long as a person's ИНН.
fn looks_like_code(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..])
        || (text.len() >= 12 && text.bytes().all(|byte| byte.is_ascii_digit()))
}

pub(super) fn read_column(
    grid: &Grid,
    column: &BoundColumn,
    warnings: &mut Vec<Error>,
) -> Result<Column> {
    let name = column.spec.id.as_str().into();
    Ok(match column.spec.kind {
        ColumnKind::Text => {
            warnings.extend(column.index.and_then(|index| date_among_text(grid, index)));
            let choices = Choices::new(&column.spec);
            Column::new(name, read_cells(grid, column, |cell, text| choices.read(cell, text))?)
        }
        ColumnKind::Number => {
            let doubtful =
                column.index.map(|index| doubtful_marks(grid, index)).unwrap_or_default();
            let read = |cell: &Cell, text: &str| read_number(cell, text, &doubtful);
            Column::new(name, read_cells(grid, column, read)?)
        }
        ColumnKind::Boolean => Column::new(name, read_cells(grid, column, read_boolean)?),
        ColumnKind::Date => Column::new(name, read_cells(grid, column, read_date)?),
        ColumnKind::Formula => {
            let doubtful =
                column.index.map(|index| doubtful_marks(grid, index)).unwrap_or_default();
            let read = |cell: &Cell, text: &str| match (cell, parse_number(text)) {
                (Cell::Date(_), _) | (_, Some(_)) => {
                    Ok(read_number(cell, text, &doubtful)?.to_string())
                }
                _ => read_formula(cell, text, &column.spec.variables),
            };
            Column::new(name, read_cells(grid, column, read)?)
        }
    })
}

fn read_cells<T>(
    grid: &Grid,
    column: &BoundColumn,
    read: impl Fn(&Cell, &str) -> Result<T>,
) -> Result<Vec<Option<T>>> {
    let Some(index) = column.index else {
        return Ok(grid.rows.iter().map(|_| None).collect());
    };
    let read_cell =
        |cell: &Cell| match cell.text() {
            None if column.spec.required => Err(Error::new("нет обязательного значения")
                .hint("заполните ячейку или удалите строку")),
            None => Ok(None),
            Some(text) if matches!(cell, Cell::Failed(_)) || is_formula_error(&text) => Err(cell
                .error("формула с ошибкой или без вычисленного значения")
                .hint("исправьте формулу и сохраните книгу заново или впишите значение")),
            Some(text) => read(cell, &text).map(Some),
        };
    let rows = grid.rows.iter();
    rows.map(|row| read_cell(row.cell(index)).map_err(|e| e.at(grid.cell_place(row, index))))
        .collect()
}

fn is_formula_error(text: &str) -> bool {
    text.starts_with('#') && FORMULA_ERRORS.split(' ').any(|error| error == text)
}

fn date_among_text(grid: &Grid, index: usize) -> Option<Error> {
    let row = grid.rows.iter().find(|row| matches!(row.cell(index), Cell::Date(_)))?;
    let warning = row.cell(index).error("дата в текстовом столбце").at(grid.cell_place(row, index));
    Some(
        warning
            .hint("если Excel превратил в дату код, задайте текстовый формат и введите его снова"),
    )
}

struct Choices<'a> {
    spec: &'a ColumnSpec,
    ids: FxHashMap<String, &'a str>,
}

impl<'a> Choices<'a> {
    fn new(spec: &'a ColumnSpec) -> Self {
        let spellings = spec.choices.iter().flat_map(|(id, all)| all.iter().map(move |s| (s, id)));
        let all = spellings.chain(spec.choices.keys().map(|id| (id, id)));
        Self { spec, ids: all.map(|(spelling, id)| (heading_key(spelling), &**id)).collect() }
    }

    fn read(&self, cell: &Cell, text: &str) -> Result<String> {
        if self.ids.is_empty() {
            return Ok(text.to_owned());
        }
        self.ids.get(&heading_key(text)).map(|id| (*id).to_owned()).ok_or_else(|| {
            let listed = self.spec.choices.iter().map(|(id, others)| match others.first() {
                Some(other) => format!("{id} ({other})"),
                None => id.clone(),
            });
            let hint = format!("допустимы: {}", listed.collect::<Vec<_>>().join(", "));
            cell.error("недопустимое значение").hint(hint)
        })
    }
}

fn read_boolean(cell: &Cell, text: &str) -> Result<bool> {
    let digit = matches!(text, "0" | "1").then(|| text == "1");
    let value = digit.or_else(|| parse_boolean(text));
    value.ok_or_else(|| cell.error("не логическое значение").hint("напишите «да» или «нет»"))
}

fn read_formula(cell: &Cell, text: &str, variables: &[String]) -> Result<String> {
    let allowed = ["числа", "знаки + - * /", "скобки"].into_iter();
    let allowed: Vec<&str> = allowed.chain(variables.iter().map(String::as_str)).collect();
    Formula::parse(text, variables)
        .map(|_| text.to_owned())
        .map_err(|cause| cell.error(&cause).hint(format!("допустимы: {}", allowed.join(", "))))
}

fn read_date(cell: &Cell, text: &str) -> Result<String> {
    let date = parse_date(text).map(|date| date.to_string());
    date.ok_or_else(|| cell.error("не дата").hint("напишите день, месяц и год: 20.12.2026"))
}

fn read_number(cell: &Cell, text: &str, doubtful_marks: &[char]) -> Result<f64> {
    match cell {
        Cell::Number(number) => Ok(*number),
        Cell::Date(_) => Err(cell
            .error("дата, а нужно число")
            .hint("Excel превращает 1.5 в дату: задайте числовой формат и введите 1,5")),
        _ if doubtful_marks.iter().any(|mark| may_be_thousands(text, *mark)) => {
            let (whole, fraction) = (text.replace(DECIMAL_MARKS, ""), text.replace(',', "."));
            Err(cell
                .error("неясно, отделены здесь тысячи или дробная часть")
                .hint(format!("напишите {whole} или {fraction}0")))
        }
        _ => parse_number(text).ok_or_else(|| {
            cell.error("не число").hint("оставьте только число, без единиц и слов: 12,5")
        }),
    }
}

/// The marks that may be grouping digits in this column, going by how its other numbers look.
fn doubtful_marks(grid: &Grid, index: usize) -> Vec<char> {
    let cells = grid.rows.iter().map(|row| row.cell(index));
    let typed: Vec<_> =
        cells.filter(|c| matches!(c, Cell::Text(_))).filter_map(Cell::text).collect();
    let is_doubtful = |mark: char| {
        let groups = typed.iter().any(|text| ungroup(text, mark).is_some());
        let is_decimal = typed.iter().any(|t| t.contains(mark) && !may_be_thousands(t, mark));
        let has_rival = typed.iter().any(|text| text.contains(other_mark(mark)));
        groups || (!is_decimal && (has_rival || grid.separator == Some(mark)))
    };
    DECIMAL_MARKS.into_iter().filter(|mark| is_doubtful(*mark)).collect()
}

fn other_mark(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// [`number::parse`], and also `1,234.56`, `1.234,56` and `1,234,567`.
fn parse_number(text: &str) -> Option<f64> {
    let grouped = || DECIMAL_MARKS.into_iter().find_map(|mark| ungroup(text, mark));
    number::parse(text).or_else(|| number::parse(&grouped()?))
}

/// The number without its group marks, if they can be nothing else.
fn ungroup(text: &str, mark: char) -> Option<String> {
    let (whole, fraction) = text.split_once(other_mark(mark)).unwrap_or((text, ""));
    let is_clear = group_count(whole, mark)? > 1 || !fraction.is_empty();
    (is_clear && !fraction.contains(mark)).then(|| text.replace(mark, ""))
}

fn may_be_thousands(text: &str, mark: char) -> bool {
    group_count(text, mark) == Some(1)
}

/// How many groups of three digits follow the first digits of a whole number.
fn group_count(text: &str, mark: char) -> Option<usize> {
    let (first, rest) = text.trim_start_matches(['-', '−', '–', '+']).split_once(mark)?;
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let starts_well = (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
    let groups = || rest.split(mark);
    (starts_well && groups().all(|g| g.len() == 3 && is_digits(g))).then(|| groups().count())
}
