//! What a running query asks of the engine: its scope's rows of a table, settings, figures and facts.

use std::collections::HashMap;
use std::sync::Arc;

use chrono::NaiveDate;
use polars::prelude::{DataFrame, DataType, IdxCa, IdxSize};

use super::facts::{self, Facts};
use super::inheritance::Read;
use super::{Asker, Engine, Scope, figures};
use crate::document::Value;
use crate::error::{Error, Result};
use crate::model;
use crate::pipeline::setup::Setup;
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::sql::{FoundRows, Inputs};
use crate::text::suggestion;

impl Inputs for Asker<'_> {
    fn table(&self, name: &str) -> Result<DataFrame> {
        let whole = self.whole_table(name)?;
        let (building, column) = match (self.scope, whole.column("building")) {
            (Scope::Building(key), Ok(column)) => (Some(key), column),
            (Scope::Outside, Ok(column)) => (None, column),
            _ => return Ok(whole),
        };
        let parts = self.engine.partitions.get(name.to_owned(), || {
            let mut rows: HashMap<Option<u32>, Vec<IdxSize>> = HashMap::new();
            for (building, row) in column.cast(&DataType::UInt32)?.u32()?.iter().zip(0..) {
                rows.entry(building).or_default().push(row);
            }
            let part =
                |(building, rows)| Ok((building, whole.take(&IdxCa::from_vec("".into(), rows))?));
            rows.into_iter().map(part).collect::<Result<_>>().map(Arc::new)
        })?;
        Ok(parts.get(&building).cloned().unwrap_or_else(|| whole.clear()))
    }

    fn found_rows(&self, table: &str) -> Option<FoundRows> {
        self.watched.clone().filter(|(own, _)| own == table).map(|(_, rows)| rows)
    }

    fn today(&self) -> Result<NaiveDate> {
        self.note(Read::Anything);
        let today = crate::values::date::today()?;
        Ok(*self.engine.day.get_or_init(|| today))
    }

    fn is_set(&self, name: &str) -> Result<bool> {
        self.setting(name).map(|_| self.engine.setup.project_file.is_set(name))
    }

    fn setting(&self, name: &str) -> Result<(Value, Kind)> {
        self.note(Read::Setting(name.to_owned()));
        let Setup { project_file, definitions, .. } = &self.engine.setup;
        project_file
            .setting(name)
            .cloned()
            .zip(definitions.settings.get(name).map(|setting| setting.kind))
            .ok_or_else(|| {
                Error::new(format!("нет настройки «{name}»"))
                    .hint(suggestion(name, definitions.settings.keys().map(String::as_str)))
            })
    }

    fn figure(&self, id: &str) -> Result<(Value, Kind)> {
        let outcome = self.outcome(id)?;
        self.figures_used.borrow_mut().push(outcome.clone());
        Ok((outcome.value.clone(), self.engine.setup.definitions.figures[id].it.kind))
    }

    fn supplied_figure(&self, id: &str) -> Result<(Value, Kind)> {
        self.note(Read::Anything);
        let known = self.engine.setup.definitions.figures.get(id);
        let figure = &known.ok_or_else(|| Error::new(format!("нет показателя «{id}»")))?.it;
        Ok((figures::supplied(self, id, figure)?.unwrap_or_default(), figure.kind))
    }

    fn design_figure(&self, id: &str) -> Result<(Value, Kind)> {
        self.outcome(id)?;
        let (kind, name) = (
            self.engine.setup.definitions.figures[id].it.kind,
            self.engine.building_name(self.scope)?,
        );
        let Some(design) = self.engine.design()? else { return Ok((Value::Null, kind)) };
        let is_namesake = |(_, own): &(Scope, Option<&str>)| {
            own.map(crate::text::fold) == name.map(crate::text::fold)
        };
        let scope = match self.scope {
            Scope::Project => Some(Scope::Project),
            _ => design.building_scopes()?.into_iter().find(is_namesake).map(|(scope, _)| scope),
        };
        let outcome = scope.map(|scope| design.at(scope).outcome(id)).transpose()?;
        Ok((outcome.map_or(Value::Null, |outcome| outcome.value.clone()), kind))
    }

    fn facts(&self, key: &str) -> Result<Arc<Facts>> {
        let Engine { setup, model, facts, .. } = self.engine;
        let keys = &setup.dialect.keys;
        let Some(index) =
            keys.get_index_of(key).filter(|_| model::measures::standard(key).is_none())
        else {
            let hint = suggestion(key, keys.iter().map(String::as_str));
            return Err(Error::new(format!("в таблице properties нет ключа «{key}»")).hint(hint));
        };
        facts.get(key.to_owned(), || {
            Ok(Arc::new(self.property_index()?.facts(index, &model.attributes)))
        })
    }

    fn quantities(&self, name: &str) -> Result<Arc<Facts>> {
        if model::measures::standard(name).is_none() {
            let hint = suggestion(name, model::measures::NAMES.iter().map(|(name, _)| *name));
            return Err(Error::new(format!("нет величины «{name}»")).hint(hint));
        }
        self.engine.facts.get(name.to_owned(), || {
            let table = |name| self.engine.at(Scope::Project).table(name);
            let derived = self.engine.model.room_measures(name)?;
            facts::quantities(&table("quantities")?, &table("elements")?, name, &derived)
                .map(Arc::new)
        })
    }
}
