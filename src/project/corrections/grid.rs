//! A user's table as a grid in the page: its rows with what each did, and changes to them.

use std::cell::Cell;
use std::collections::HashMap;
use std::path::Path;

use polars::prelude::DataFrame;
use serde::{Deserialize, Serialize};

use super::edits::Edits;
use super::grid_matches::texts;
use super::grid_survey;
use crate::document::{Column, Table, Value};
use crate::error::{Error, Result};
use crate::pipeline::{Engine, GridSpec, SURVEY, column_values, range_in_words};
use crate::project::workspace::{Done, Snapshot, Workspace};
use crate::read::account::Meaning;
use crate::read::bytes::load;
use crate::read::survey::TYPED_SURVEY;
use crate::read::user_table::{self, ColumnKind, ColumnSpec, read_user_table};
use crate::text::fold;
use crate::values::number;

/// Of built-in rows, and of the values offered for a column.
const MOST_SHOWN: usize = 2000;

/// A text for each of the table's columns.
pub(super) type Cells = Vec<String>;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct TableGrid {
    title: String,
    columns: Vec<GridColumn>,
    rows: Vec<GridRow>,
    /// Whether the whole table is for the modeller.
    is_advanced: bool,
    /// What the matches of a row are.
    things: Option<String>,
    /// In a survey, the premises of the uploaded files stand for the built-in rows.
    is_survey: bool,
    built_in: Vec<Cells>,
    /// The workbooks among its files. Their rows cannot be changed until they are taken over.
    workbooks: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct GridColumn {
    title: String,
    /// What files may call it.
    headings: Vec<String>,
    about: Option<String>,
    /// All that it takes, and else what is offered.
    choices: Vec<String>,
    offers: Vec<String>,
    /// Stored values, each with the words that stand for it.
    names: Vec<(String, String)>,
    /// Whether a value is picked by its name.
    is_named: bool,
    is_pattern: bool,
    is_advanced: bool,
    is_first: bool,
    is_number: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct GridRow {
    cells: Cells,
    /// In its file.
    line: u32,
    is_locked: bool,
    /// How many things it matched, where that can be counted.
    matched: Option<u32>,
    remarks: Vec<String>,
    /// The built-in rows that would have matched them.
    overrides: Vec<u32>,
}

/// A row is known by its cells, since its line moves when another is removed.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RowChange {
    before: Option<Cells>,
    after: Option<Cells>,
}

fn choices(spec: &ColumnSpec) -> Vec<String> {
    match spec.kind {
        ColumnKind::Boolean => vec!["да".to_owned(), "нет".to_owned()],
        _ => spec.choices.keys().map(|id| shown(spec, &Value::Text(id.clone()))).collect(),
    }
}

/// As the user would type it. An English choice goes by its first Russian spelling.
fn shown(spec: &ColumnSpec, value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Text(text) => {
            let russian =
                spec.choices.get(text).filter(|_| text.is_ascii()).and_then(|it| it.first());
            russian.unwrap_or(text).clone()
        }
        _ => value
            .as_number()
            .map_or_else(|| value.display(0), |it| it.to_string().replace('.', ",")),
    }
}

fn cells_of(frame: &DataFrame, specs: &[ColumnSpec]) -> Result<Vec<Cells>> {
    let mut rows = vec![Vec::new(); frame.height()];
    for spec in specs {
        let values = match frame.column(&spec.id) {
            Ok(_) => column_values(frame, &spec.id)?,
            Err(_) => vec![Value::Null; frame.height()],
        };
        rows.iter_mut().zip(values).for_each(|(row, value)| row.push(shown(spec, &value)));
    }
    Ok(rows)
}

fn is_workbook(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("xlsx"))
}

/// By the reader of files, so that what passes here is read there.
fn fault(spec: &ColumnSpec, grid: &GridSpec, text: &str) -> Option<String> {
    if let Some((range, number)) = grid.ranges.get(&spec.id).zip(number::parse(text))
        && !(range[0]..=range[1]).contains(&number)
    {
        return Some(format!("нужно число {}", range_in_words(*range)));
    }
    if grid.expressions.contains(&spec.id) && regex::Regex::new(text).is_err() {
        return Some("нужно регулярное выражение; проверьте скобки".to_owned());
    }
    // With one column, the reader could not tell the separator.
    let specs = [spec.clone(), ColumnSpec { id: "filler".to_owned(), ..ColumnSpec::default() }];
    let file = format!("{};filler\n\"{}\";x\n", spec.id, text.replace('"', "\"\""));
    let error = read_user_table("".as_ref(), file.as_bytes(), &specs).err()?;
    Some(match spec.kind {
        ColumnKind::Number => "нужно число без единиц и слов, например 12,5".to_owned(),
        ColumnKind::Date => "нужна дата, например 20.12.2026".to_owned(),
        _ if !choices(spec).is_empty() => "выберите значение из списка".to_owned(),
        _ => error.brief(),
    })
}

/// Every spelling of a choice that a file may hold, with the one that the list shows.
fn spellings(spec: &ColumnSpec) -> Vec<(String, String)> {
    let of_choice = |(id, others): (&String, &Vec<String>)| {
        let title = shown(spec, &Value::Text(id.clone()));
        Vec::from_iter([id].into_iter().chain(others).map(|it| (it.clone(), title.clone())))
    };
    let truths = [("true", "да"), ("false", "нет")].map(|it| (it.0.to_owned(), it.1.to_owned()));
    let truths = truths.into_iter().filter(|_| spec.kind == ColumnKind::Boolean);
    spec.choices.iter().flat_map(of_choice).chain(truths).collect()
}

/// `name` is the table's name in SQL.
fn column(
    spec: &ColumnSpec,
    grid: &GridSpec,
    name: &str,
    engine: Option<&Engine>,
    is_looked_up: bool,
) -> Result<GridColumn> {
    let ask = |query| engine.zip(query).map(|(it, query)| it.ask_of_table(name, query)).transpose();
    let named = ask(grid.names.get(&spec.id))?.unwrap_or_default();
    let mut namesakes = HashMap::<String, u32>::new();
    let told_apart = texts(&named, "title").into_iter().map(|title| {
        match *namesakes.entry(title.clone()).and_modify(|it| *it += 1).or_insert(1) {
            1 => title,
            number => format!("{title} ({number})"),
        }
    });
    let names = texts(&named, "value").into_iter().zip(told_apart).chain(spellings(spec)).collect();
    let offers = texts(&ask(grid.offers.get(&spec.id))?.unwrap_or_default(), "value");
    let is_named = grid.names.contains_key(&spec.id);
    let is_pattern = is_looked_up && !spec.id.contains("guid") || grid.patterns.contains(&spec.id);
    Ok(GridColumn {
        title: grid.headings.get(&spec.id).map_or(spec.heading(), String::as_str).to_owned(),
        headings: [&spec.id].into_iter().chain(&spec.aliases).cloned().collect(),
        about: spec.about.clone(),
        choices: choices(spec),
        offers: offers.into_iter().filter(|it| !it.is_empty()).take(MOST_SHOWN).collect(),
        names,
        is_named,
        is_pattern: is_pattern && !is_named && spec.kind == ColumnKind::Text,
        is_advanced: grid.advanced.contains(&spec.id),
        is_first: grid.first.contains(&spec.id),
        is_number: spec.kind == ColumnKind::Number,
    })
}

impl Workspace {
    /// What is wrong with each cell of each row.
    pub fn check_rows(&self, table: &str, rows: &[Cells]) -> Result<Vec<Vec<Option<String>>>> {
        let (specs, grid) = (self.columns(table)?, &self.built_in.definitions.tables[table].grid);
        let of_row = |cells: &Cells| {
            let own = || specs.iter().zip(cells.iter().map(|it| it.trim()));
            let of_cell = |(spec, text): (&ColumnSpec, &str)| match text.is_empty() {
                // The reader would pass such a row over, and the user take it for saved.
                true => (spec.required || spec.skip_if_empty || grid.required.contains(&spec.id))
                    .then(|| "заполните эту ячейку".to_owned()),
                false => fault(spec, grid, text),
            };
            own().map(of_cell).collect()
        };
        Ok(rows.iter().map(of_row).collect())
    }

    /// The rows of one of a table's sheets, with their remarks.
    fn sheet_rows(
        &self,
        snapshot: &Snapshot,
        specs: &[ColumnSpec],
        path: &Path,
    ) -> Result<Vec<GridRow>> {
        let Some(mut account) = self.account(snapshot, &self.name_of(path))?.tables.pop() else {
            return Ok(Vec::new());
        };
        // The cells are those of the table, and the remarks those of the survey that it is read as.
        if path.ends_with(TYPED_SURVEY) {
            let bytes = load(path).map_err(|error| Error::io(path, &error))?;
            let read = std::mem::replace(&mut account, user_table::account(&bytes, specs)?).rows;
            let mut remarks =
                HashMap::<_, _>::from_iter(read.into_iter().map(|it| (it.line, it.remarks)));
            account
                .rows
                .iter_mut()
                .for_each(|it| it.remarks = remarks.remove(&it.line).unwrap_or_default());
        }
        let place = |spec: &ColumnSpec| {
            account.columns.iter().position(|it| it.meaning == ("read", spec.heading().to_owned()))
        };
        let places = Vec::from_iter(specs.iter().map(place));
        let records = account.rows.into_iter().filter(|it| it.meaning == Meaning::Record);
        let rows = records.map(|row| GridRow {
            cells: places
                .iter()
                .map(|at| at.map(|at| row.cells[at].clone()).unwrap_or_default())
                .collect(),
            line: row.line,
            is_locked: is_workbook(path),
            matched: None,
            overrides: Vec::new(),
            remarks: row.remarks,
        });
        Ok(rows.collect())
    }

    pub fn grid(&self, snapshot: &Snapshot, table: &str) -> Result<TableGrid> {
        let (specs, declared) = (self.columns(table)?, &self.built_in.definitions.tables[table]);
        let (name, grid) = (declared.read_as.as_deref().unwrap_or(table), &declared.grid);
        let (project, is_survey) = (snapshot.project().ok(), table == SURVEY);
        let engine = project.map(|it| &it.engine);
        let tables = engine.map_or(&self.built_in.tables, |it| &it.setup.tables);
        let user_rows: usize = tables.user_parts(name).map(DataFrame::height).sum();
        let matches = project.map(|it| it.matches(table, name, user_rows));
        let matches = matches.transpose()?.unwrap_or_default();
        let whole = tables.get(name, &self.built_in.definitions).transpose()?.unwrap_or_default();
        let built_in = match is_survey {
            true => self.uploaded_premises()?,
            false => cells_of(&whole.slice(user_rows as i64, MOST_SHOWN), specs)?,
        };
        let key_of = |cells: &Cells| {
            let own = specs.iter().zip(cells).filter(|(spec, _)| grid.key.contains(&spec.id));
            Vec::from_iter(own.map(|(_, text)| fold(text)))
        };
        let mut keyed = HashMap::<_, Vec<usize>>::new();
        for (at, cells) in built_in.iter().enumerate().filter(|_| !grid.key.is_empty()) {
            keyed.entry(key_of(cells)).or_default().push(at);
        }
        let (mut rows, mut workbooks) = (Vec::new(), Vec::new());
        let is_sheet = |path: &Path| match is_survey {
            true => path.ends_with(TYPED_SURVEY),
            false => is_workbook(path) || path.extension().is_some_and(|it| it == "csv"),
        };
        for path in self.folder.table_files(table).into_iter().filter(|it| is_sheet(it)) {
            let earlier = tables.user_files(name).take_while(|it| it.path != path);
            let first: usize = earlier.map(|it| it.frame.height()).sum();
            for (mut row, place) in
                self.sheet_rows(snapshot, specs, &path)?.into_iter().zip(first..)
            {
                let hidden = matches.overridden.range((place, 0)..(place + 1, 0)).map(|it| &it.1);
                let hidden = hidden.chain(keyed.get(&key_of(&row.cells)).into_iter().flatten());
                row.overrides = hidden.map(|it| *it as u32).collect();
                row.matched =
                    matches.counts.as_ref().map(|it| it.get(&place).copied().unwrap_or(0));
                if is_survey && engine.is_some() {
                    row.remarks.extend(grid_survey::remark(&tables.survey, row.line));
                }
                rows.push(row);
            }
            workbooks.extend(is_workbook(&path).then(|| self.name_of(&path)));
        }
        let columns = specs
            .iter()
            .map(|it| column(it, grid, name, engine, matches.patterns.contains(&it.id)));
        Ok(TableGrid {
            title: declared.title.clone(),
            columns: columns.collect::<Result<_>>()?,
            rows,
            is_advanced: grid.is_advanced,
            things: grid.things.clone(),
            is_survey,
            built_in,
            workbooks,
        })
    }

    /// A workbook of the rows saved so far.
    pub fn saved_rows(&self, snapshot: &Snapshot, table: &str) -> Result<Vec<u8>> {
        let (specs, grid) = (self.columns(table)?, self.grid(snapshot, table)?);
        let value = |(text, spec): (String, &ColumnSpec)| {
            let number = number::parse(&text).filter(|_| spec.kind == ColumnKind::Number);
            // A number with more decimals than the sheet shows stays text, and whole.
            match number.filter(|it| number::round(*it, 3) == *it) {
                Some(number) => Value::Number(number),
                None if text.is_empty() => Value::Null,
                None => Value::Text(text),
            }
        };
        let column = |it: &ColumnSpec| Column { decimals: 3, ..Column::new(&it.id, it.heading()) };
        let rows =
            grid.rows.into_iter().map(|it| it.cells.into_iter().zip(specs).map(value).collect());
        let sheet = Table {
            title: self.tab_of(table),
            columns: specs.iter().map(column).collect(),
            rows: rows.collect(),
            ..Table::default()
        };
        crate::render::render_plain_workbook(&[&sheet], None)
    }

    /// With `takes_over`, the rows of the table's workbooks move into its CSV file, and those go.
    pub fn change_rows(
        &self,
        revision: &str,
        table: &str,
        changes: &[RowChange],
        takes_over: bool,
    ) -> Result<Done> {
        let specs = self.columns(table)?;
        let ids = Vec::from_iter(specs.iter().map(|it| it.id.as_str()));
        let new = Vec::from_iter(changes.iter().filter_map(|it| it.after.clone()));
        if new.iter().any(|it| it.len() != ids.len()) {
            return Err(Error::new("в строке не столько ячеек, сколько столбцов в таблице"));
        }
        for faults in self.check_rows(table, &new)? {
            if let Some((spec, fault)) =
                specs.iter().zip(faults).find_map(|(spec, it)| Some((spec, it?)))
            {
                return Err(Error::new(format!("столбец «{}»: {fault}", spec.heading())));
            }
        }
        self.change(revision, |snapshot, scratch| {
            let (mut edits, mut added) = (Edits::new(self), Vec::new());
            for RowChange { before, after } in changes {
                let Some(before) = before else {
                    added.extend(after.clone());
                    continue;
                };
                let is_done = Cell::new(false);
                let is_found = edits.rewrite(table, &ids, |cells| {
                    (cells == before.as_slice() && !is_done.replace(true))
                        .then(|| after.as_ref().map(|it| cells.clone_from_slice(it)).is_some())
                })?;
                if !is_found {
                    return Err(
                        Error::new("этой строки в таблице уже нет").hint("обновите страницу")
                    );
                }
            }
            let takes_over = takes_over && table != SURVEY;
            let mut workbooks = self.folder.table_files(table);
            workbooks.retain(|it| takes_over && is_workbook(it));
            if takes_over {
                let rows = self.grid(snapshot, table)?.rows.into_iter();
                added.extend(rows.filter(|it| it.is_locked).map(|it| it.cells));
            }
            if !added.is_empty() {
                let sheet = edits.sheet(table)?;
                for cells in added {
                    sheet.append(&Vec::from_iter(ids.iter().copied().zip(cells)));
                }
            }
            let role = crate::project::arrivals::Role::Table { name: table.to_owned() };
            let verb = if table == SURVEY { "Изменён" } else { "Изменена" };
            let mut change =
                edits.into_change(format!("{verb} {}", self.role_title(&role)), scratch)?;
            change.replacements.extend(workbooks.into_iter().map(|it| (it, None)));
            Ok(change)
        })
    }
}
