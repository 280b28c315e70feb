//! A user's table as a grid in the page: its rows with what each did, and changes to them.

use std::cell::Cell;
use std::path::Path;

use polars::prelude::DataFrame;
use serde::{Deserialize, Serialize};

use super::edits::Edits;
use crate::document::{Column, Table, Value};
use crate::error::{Error, Result};
use crate::pipeline::{SURVEY, column_values};
use crate::project::workspace::{Done, Snapshot, Workspace};
use crate::read::account::Meaning;
use crate::read::user_table::{ColumnKind, ColumnSpec, read_user_table};

/// Of built-in rows, and of the values offered for a column.
const MOST_SHOWN: usize = 2000;

/// A text for each of the table's columns.
type Cells = Vec<String>;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct TableGrid {
    title: String,
    columns: Vec<GridColumn>,
    rows: Vec<GridRow>,
    built_in: Vec<Cells>,
    /// The workbooks among its files. Their rows cannot be changed until they are taken over.
    workbooks: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct GridColumn {
    title: String,
    about: Option<String>,
    /// All that it takes, and else what is offered.
    choices: Vec<String>,
    offers: Vec<String>,
    is_pattern: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct GridRow {
    cells: Cells,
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
fn fault(spec: &ColumnSpec, text: &str) -> Option<String> {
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

impl Workspace {
    fn grid_columns(&self, table: &str) -> Result<&[ColumnSpec]> {
        match table == SURVEY {
            true => Err(Error::new("обмер загружают файлом, а не вписывают")),
            false => self.columns(table),
        }
    }

    /// What is wrong with each cell of each row.
    pub fn check_rows(&self, table: &str, rows: &[Cells]) -> Result<Vec<Vec<Option<String>>>> {
        let specs = self.grid_columns(table)?;
        let of_row = |cells: &Cells| {
            let own = || specs.iter().zip(cells.iter().map(|it| it.trim()));
            let of_cell = |(spec, text): (&ColumnSpec, &str)| match text.is_empty() {
                // The reader would pass such a row over, and the user take it for saved.
                true => {
                    (spec.required || spec.skip_if_empty).then(|| "заполните эту ячейку".to_owned())
                }
                false => fault(spec, text),
            };
            own().map(of_cell).collect()
        };
        Ok(rows.iter().map(of_row).collect())
    }

    pub fn grid(&self, snapshot: &Snapshot, table: &str) -> Result<TableGrid> {
        let (specs, declared) =
            (self.grid_columns(table)?, &self.built_in.definitions.tables[table]);
        let name = declared.read_as.as_deref().unwrap_or(table);
        let engine = snapshot.project().ok().map(|it| &it.engine);
        let tables = engine.map_or(&self.built_in.tables, |it| &it.setup.tables);
        let matches = engine.map(|it| it.row_matches(name)).transpose()?.unwrap_or_default();
        let user_rows: usize = tables.user_parts(name).map(DataFrame::height).sum();
        let whole = tables.get(name, &self.built_in.definitions).transpose()?.unwrap_or_default();
        let built_in = cells_of(&whole.slice(user_rows as i64, MOST_SHOWN), specs)?;
        let (mut rows, mut workbooks) = (Vec::new(), Vec::new());
        let is_sheet =
            |path: &Path| is_workbook(path) || path.extension().is_some_and(|it| it == "csv");
        for path in self.folder.table_files(table).into_iter().filter(|it| is_sheet(it)) {
            let file = self.name_of(&path);
            let Some(account) = self.account(snapshot, &file)?.tables.pop() else { continue };
            let earlier = tables.user_files(name).take_while(|it| it.path != path);
            let first: usize = earlier.map(|it| it.frame.height()).sum();
            let column = |spec: &ColumnSpec| {
                account
                    .columns
                    .iter()
                    .position(|it| it.meaning == ("read", spec.heading().to_owned()))
            };
            let columns = Vec::from_iter(specs.iter().map(column));
            let records = account.rows.into_iter().filter(|it| it.meaning == Meaning::Record);
            for (row, place) in records.zip(first..) {
                let cell =
                    |at: &Option<usize>| at.map(|at| row.cells[at].clone()).unwrap_or_default();
                let hidden = matches.overridden.iter().filter(|it| it.0 == place);
                rows.push(GridRow {
                    cells: columns.iter().map(cell).collect(),
                    is_locked: is_workbook(&path),
                    matched: matches.counts.get(&place).copied(),
                    overrides: hidden.map(|it| (it.1 - user_rows) as u32).collect(),
                    remarks: row.remarks,
                });
            }
            workbooks.extend(is_workbook(&path).then_some(file));
        }
        let column = |(at, spec): (usize, &ColumnSpec)| {
            let known = engine
                .filter(|_| !spec.id.contains("guid"))
                .map(|it| it.known_values(name, &spec.id));
            let offers = known.transpose()?.flatten().into_iter().flatten().take(MOST_SHOWN);
            let has_patterns = || built_in.iter().any(|row| row[at].contains(['*', '|']));
            Ok(GridColumn {
                title: spec.heading().to_owned(),
                about: spec.about.clone(),
                choices: choices(spec),
                offers: offers.collect(),
                is_pattern: spec.kind == ColumnKind::Text
                    && !spec.id.contains("guid")
                    && (matches.columns.contains(&spec.id) || has_patterns()),
            })
        };
        let columns = specs.iter().enumerate().map(column).collect::<Result<_>>()?;
        Ok(TableGrid { title: declared.title.clone(), columns, rows, built_in, workbooks })
    }

    /// A workbook of the rows saved so far.
    pub fn saved_rows(&self, snapshot: &Snapshot, table: &str) -> Result<Vec<u8>> {
        let (specs, grid) = (self.grid_columns(table)?, self.grid(snapshot, table)?);
        let value = |(text, spec): (String, &ColumnSpec)| {
            let number =
                crate::values::number::parse(&text).filter(|_| spec.kind == ColumnKind::Number);
            // A number with more decimals than the sheet shows stays text, and whole.
            match number.filter(|it| crate::values::number::round(*it, 3) == *it) {
                Some(number) => Value::Number(number),
                None if text.is_empty() => Value::Null,
                None => Value::Text(text),
            }
        };
        let column = |it: &ColumnSpec| Column { decimals: 3, ..Column::new(&it.id, it.heading()) };
        let rows =
            grid.rows.into_iter().map(|it| it.cells.into_iter().zip(specs).map(value).collect());
        let sheet = Table {
            title: table.to_owned(),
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
        let specs = self.grid_columns(table)?;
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
            let mut change =
                edits.into_change(format!("Изменена {}", self.role_title(&role)), scratch)?;
            change.replacements.extend(workbooks.into_iter().map(|it| (it, None)));
            Ok(change)
        })
    }
}
