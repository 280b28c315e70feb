//! A document's tables.

use super::assembly::Assembly;
use crate::document::{Closing, Column, Table, Value};
use crate::error::Result;
use crate::pipeline::engine::Scope;
use crate::pipeline::engine::cells::column_values;
use crate::pipeline::engine::figures::rounded;
use crate::pipeline::setup::definitions::{self, Coverage};
use crate::pipeline::setup::library::File;
use crate::pipeline::sql::Query;
use crate::values::number;

fn building_column() -> Column {
    Column { id: "building".to_owned(), title: "Здание".to_owned(), ..Column::default() }
}

impl definitions::Table {
    /// A formula may name the table's columns; a closing one, its own column and the rows above it.
    pub(crate) fn check_formulas(&self, file: &File) -> Result<()> {
        let check = |formula: &toml::Spanned<String>, known: &[&str]| {
            let mut names = formula.get_ref().split(['{', '}']).skip(1).step_by(2);
            names.find(|name| !known.contains(name)).map_or(Ok(()), |name| {
                let error =
                    file.error(formula.span().start, format!("формуле недоступно «{name}»"));
                Err(error.hint(format!("доступны: {}", known.join(", "))))
            })
        };
        let shown = || self.columns.iter().filter(|column| !column.hidden);
        let columns: Vec<&str> =
            self.columns.iter().map(|column| column.id.get_ref().as_str()).collect();
        shown().flat_map(|column| &column.formula).try_for_each(|it| check(it, &columns))?;
        let named = self.closing.iter().find_map(|row| row.column.as_ref());
        let is_named = |it: &definitions::Column| named.is_none_or(|id| id == it.id.get_ref());
        let summed = shown().rfind(|column| column.total && is_named(column));
        let mut above = Vec::from_iter(summed.map(|column| column.id.get_ref().as_str()));
        for row in &self.closing {
            row.formula.iter().try_for_each(|formula| check(formula, &above))?;
            above.push(row.figure.get_ref());
        }
        Ok(())
    }
}

/// The fewest decimals, of those allowed, that print every value in full.
fn fewest_decimals(rows: &[Vec<Value>], at: usize, least: u8, most: u8) -> u8 {
    let numbers = || rows.iter().filter_map(|row| row[at].as_number());
    (least..most)
        .find(|decimals| numbers().all(|n| number::round(n, *decimals) == n))
        .unwrap_or(most)
}

impl Assembly<'_> {
    pub(super) fn tables(&self, scope: Scope) -> Result<Vec<Table>> {
        let mut tables = Vec::new();
        for definition in self.pipeline.tables.iter().filter(|table| !table.exchange_only) {
            let table = self.table(definition, scope)?;
            if !(definition.optional && table.rows.is_empty()) {
                tables.push(table);
            }
        }
        // A form opens with its own table, even in a summary.
        let is_form = self.pipeline.sections.iter().any(|section| section.heading);
        let place = usize::from(is_form).min(tables.len());
        tables.splice(place..place, self.comparison(scope)?);
        Ok(tables)
    }

    pub(super) fn table(&self, definition: &definitions::Table, scope: Scope) -> Result<Table> {
        let id = definition.id.get_ref();
        let query = match &definition.query {
            Some(text) => Query::inline(self.file, text),
            None => Query::whole(
                self.engine
                    .setup
                    .definitions
                    .library
                    .get(&format!("{}/{id}.sql", self.id))
                    .ok_or_else(|| {
                        self.file.error(
                            definition.id.span().start,
                            format!("у таблицы нет ни ключа query, ни файла {id}.sql"),
                        )
                    })?,
            ),
        };
        let mut columns = definition
            .columns
            .iter()
            .map(|column| self.column(column))
            .collect::<Result<Vec<_>>>()?;
        let mut parts = self.buildings_in(scope)?;
        let is_split = parts.len() > 1 && !definition.whole_project;
        match is_split {
            true => parts.push((Scope::Outside, Some("Вне зданий"))),
            false => parts = vec![(scope, None)],
        }
        let (mut rows, mut has_fractions) = (Vec::new(), vec![false; columns.len()]);
        for (scope, building) in parts {
            let run = || self.engine.at(scope).run(query);
            let frame = match scope {
                Scope::Building(_) => self
                    .engine
                    .answers
                    .get((self.id.to_owned(), definition.id.span().start, scope), run)?,
                _ => run()?,
            };
            let mut own = vec![
                Vec::from_iter(building.map(|name| Value::Text(name.to_owned())));
                frame.height()
            ];
            for (position, column) in columns.iter().enumerate() {
                let place = definition.columns[position].id.span().start;
                // A user's copy of our query may be older than a column that nobody sees.
                let is_newer =
                    column.hidden && !self.file.is_user && frame.column(&column.id).is_err();
                let values = match is_newer {
                    true => vec![Value::Null; frame.height()],
                    false => column_values(&frame, &column.id)
                        .map_err(|error| self.file.locate(error, place))?,
                };
                has_fractions[position] |=
                    values.iter().any(|value| matches!(value, Value::Number(_)));
                own.iter_mut()
                    .zip(values)
                    .for_each(|(row, value)| row.push(rounded(value, column.decimals)));
            }
            rows.extend(own);
        }
        for (at, column) in columns.iter_mut().enumerate() {
            if let Some(least) = definition.columns[at].min_decimals {
                let at = at + usize::from(is_split);
                column.decimals = fewest_decimals(&rows, at, least, column.decimals);
            }
        }
        for (column, _) in
            columns.iter_mut().zip(has_fractions).filter(|(_, has_fractions)| !has_fractions)
        {
            column.decimals = 0;
        }
        if is_split {
            // The groups' headings name the buildings, and a form keeps its own columns.
            columns.insert(0, Column { hidden: true, ..building_column() });
        }
        let grouped = definition
            .group_by
            .as_ref()
            .and_then(|id| columns.iter().position(|column| column.id == *id.get_ref()));
        Ok(Table {
            id: id.clone(),
            title: definition.title.clone(),
            sheet: definition.sheet.clone(),
            note: definition.note.clone(),
            group_by: if is_split { Some(0) } else { grouped },
            columns,
            rows,
            closing: (definition.closing.iter().map(|row| self.closing(row, scope)))
                .collect::<Result<_>>()?,
            is_unprinted: definition.printed == Some(false),
            is_working: definition.working,
            is_signed: definition.signed,
        })
    }

    fn closing(&self, row: &definitions::Closing, scope: Scope) -> Result<Closing> {
        let id = row.figure.get_ref();
        let figure = &self.engine.setup.definitions.figures[id].it;
        let outcome = self.engine.at(scope).outcome(id)?;
        let unit = figure.unit.as_ref().map(|unit| format!(", {unit}")).unwrap_or_default();
        Ok(Closing {
            id: id.clone(),
            title: format!("{}{unit}", figure.title),
            value: outcome.value.clone(),
            decimals: outcome.decimals,
            column: row.column.clone(),
            formula: row.formula.as_ref().map(|formula| formula.get_ref().clone()),
        })
    }

    fn column(&self, column: &definitions::Column) -> Result<Column> {
        let decimals = self.engine.decimals(column.decimals.as_ref());
        Ok(Column {
            id: column.id.get_ref().clone(),
            title: column.title.clone(),
            unit: column.unit.clone(),
            decimals: decimals.map_err(|error| self.file.locate(error, column.id.span().start))?,
            total: column.total,
            may_be_partial: self.pipeline.partial_totals,
            hidden: column.hidden,
            is_rough: column.rough,
            is_off_sheets: column.beside_plan == Some(false),
            is_working: column.working,
            has_terms: column.terms,
            is_modellers: column.modeller,
            item: column.item.clone(),
            width: column.width.map(f32::from),
            formula: column.formula.as_ref().map(|formula| formula.get_ref().clone()),
        })
    }

    /// In the summary of several buildings, the headline figures of each.
    fn comparison(&self, scope: Scope) -> Result<Option<Table>> {
        let buildings = self.buildings_in(scope)?;
        let fields = self.pipeline.sections.iter().flat_map(|section| &section.fields);
        let headlines: Vec<_> = fields.filter(|field| field.headline).collect();
        if buildings.len() < 2 || headlines.is_empty() || self.pipeline.scope != Coverage::Both {
            return Ok(None);
        }
        let mut columns = vec![building_column()];
        let mut rows: Vec<Vec<Value>> = buildings
            .iter()
            .map(|(_, name)| vec![Value::Text(name.unwrap_or_default().to_owned())])
            .collect();
        for field in headlines {
            let id = field.figure.get_ref();
            let figure = &self.engine.setup.definitions.figures[id].it;
            for ((scope, _), row) in buildings.iter().zip(&mut rows) {
                row.push(self.engine.at(*scope).outcome(id)?.value.clone());
            }
            columns.push(Column {
                id: field.id().to_owned(),
                title: field.title.as_ref().unwrap_or(&figure.title).clone(),
                unit: figure.unit.clone(),
                decimals: self.engine.at(scope).outcome(id)?.decimals,
                total: figure.across == definitions::Across::Sum,
                ..Column::default()
            });
        }
        let title = "Показатели по зданиям".to_owned();
        Ok(Some(Table {
            id: "buildings".to_owned(),
            title,
            sheet: Some("По зданиям".to_owned()),
            columns,
            rows,
            ..Table::default()
        }))
    }
}
