//! What a document prints, as a table for other documents: `printed_tep_fields`, `printed_boq_works`.

use polars::prelude::{Column, DataFrame};

use super::assembly::Assembly;
use crate::document::{Field, Value};
use crate::error::{Error, Result};
use crate::model::columns::{booleans, integers, numbers, texts};
use crate::pipeline::engine::{Engine, Scope};

impl Engine {
    /// `None` when the name is not `<document>_fields` or `<document>_<table>`. Each row has its
    /// `place`, the building's name when there are several, and its `position` there, unless
    /// the table has a column of that name itself.
    pub(crate) fn printed(&self, name: &str) -> Option<Result<DataFrame>> {
        let (id, pipeline, part) =
            self.setup.definitions.pipelines.iter().find_map(|(id, pipeline)| {
                let part = name.strip_prefix(&id.replace('-', "_"))?.strip_prefix('_')?;
                (part == "fields"
                    || pipeline.it.tables.iter().any(|table| table.id.get_ref() == part))
                .then_some((id, pipeline, part))
            })?;
        let print = || Assembly::new(self, id, pipeline)?.printed(part);
        Some(self.unnested("printed", print).unwrap_or_else(|| {
            Err(Error::new(format!(
                "таблица printed_{name} не может зависеть от других таблиц printed_"
            )))
        }))
    }
}

impl Assembly<'_> {
    fn printed(&self, part: &str) -> Result<DataFrame> {
        let table = self.pipeline.tables.iter().find(|table| table.id.get_ref() == part);
        let mut scopes = self.scopes()?;
        // A summary's rows repeat those of its buildings.
        if table.is_some() && scopes.len() > 1 {
            scopes.retain(|scope| *scope != Scope::Project);
        }
        let (mut ids, mut rows, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for scope in scopes {
            let own = match table {
                Some(table) => {
                    let table = self.table(table, scope)?;
                    ids = table.columns.into_iter().map(|column| column.id).collect();
                    table.rows
                }
                None => {
                    ids = ["id", "title", "unit", "value", "status", "item", "text", "section"]
                        .map(str::to_owned)
                        .to_vec();
                    let slots =
                        self.slots(scope)?.into_iter().filter(|slot| !slot.is_exchange_only);
                    let field = |slot: super::assembly::Slot| {
                        Ok(self.field(&slot, &*self.engine.at(slot.scope).outcome(slot.figure)?))
                    };
                    slots.map(|slot| field(slot).map(field_row)).collect::<Result<_>>()?
                }
            };
            let place = self
                .engine
                .building_name(scope)?
                .filter(|_| scope != Scope::Project)
                .unwrap_or_default();
            places.extend((1..=own.len() as u32).map(|position| (place, position)));
            rows.extend(own);
        }
        let mut columns: Vec<Column> = ids
            .iter()
            .enumerate()
            .map(|(at, id)| column(id, rows.iter().map(|row| &row[at])))
            .collect();
        let added = [
            texts("place", places.iter().map(|(place, _)| Some(place))),
            integers("position", places.iter().map(|(_, position)| Some(*position))),
        ];
        columns
            .extend(added.into_iter().filter(|it| !ids.iter().any(|id| id == it.name().as_str())));
        Ok(DataFrame::new_infer_height(columns)?)
    }
}

fn field_row(field: Field) -> Vec<Value> {
    let unit = field.unit.map_or(Value::Null, Value::Text);
    let number = field.value.as_number().map_or(Value::Null, Value::Number);
    let text = (field.value != Value::Null).then(|| field.value.display(field.decimals));
    let [item, text, section] =
        [field.item, text, field.section].map(|it| it.map_or(Value::Null, Value::Text));
    vec![
        Value::Text(field.id),
        Value::Text(field.title),
        unit,
        number,
        Value::Text(field.status.label().to_owned()),
        item,
        text,
        section,
    ]
}

/// A column with no values is text, so a query should cast the numbers that it needs.
fn column<'a>(id: &str, values: impl Iterator<Item = &'a Value> + Clone) -> Column {
    match values.clone().find(|value| **value != Value::Null) {
        Some(Value::Integer(_) | Value::Number(_)) => numbers(id, values.map(Value::as_number)),
        Some(Value::Boolean(_)) => booleans(
            id,
            values.map(|value| (*value != Value::Null).then_some(*value == Value::Boolean(true))),
        ),
        _ => texts(id, values.map(|value| (*value != Value::Null).then(|| value.display(0)))),
    }
}
