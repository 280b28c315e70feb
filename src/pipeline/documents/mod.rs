//! A pipeline's documents, for each building and for the project, and what front ends ask about them.

mod assembly;
mod charts;
pub(super) mod exchange;
mod explain;
mod fields_behind;
pub(super) mod form;
mod gaps;
mod head_start;
mod init;
mod needs;
pub(super) mod plans;
mod printed;
mod tables;
mod user_rows;

use rustc_hash::{FxHashMap, FxHashSet};
use toml::Spanned;

use self::assembly::Assembly;
use self::gaps::FieldGaps;
use super::engine::{Engine, Scope};
use crate::document::{Document, Field, Input, NAMED_ELEMENTS, Signature, Value};
use crate::error::Result;
use crate::runtime::threads;
use crate::runtime::timings::timed;

impl Engine {
    /// One document, or with several buildings those that the pipeline asks for.
    pub fn documents(&self, id: &str, only_with_data: bool) -> Result<Vec<Document>> {
        let assembly = Assembly::new(self, id, self.setup.pipeline(id)?)?;
        assembly.take_head_start();
        let document = |scope: &Scope| {
            let is_wanted = !only_with_data || assembly.has_data(*scope)?;
            is_wanted.then(|| assembly.document(*scope)).transpose()
        };
        Ok(threads::map(&assembly.scopes()?, document)?.into_iter().flatten().collect())
    }
}

/// What a front end shows before any whole document is made.
impl Engine {
    /// Whether the model has data for the document.
    pub fn has_data_for(&self, id: &str) -> Result<bool> {
        Assembly::new(self, id, self.setup.pipeline(id)?)?.has_data(Scope::Project)
    }

    /// The document's headline figures, for the whole project.
    pub fn headlines(&self, id: &str) -> Result<Vec<Field>> {
        let assembly = Assembly::new(self, id, self.setup.pipeline(id)?)?;
        let mut slots = assembly.slots(Scope::Project)?;
        slots.retain(|slot| slot.definition.headline);
        threads::map(&slots, |slot| {
            let outcome = self.at(slot.scope).outcome(slot.figure)?;
            Ok(assembly.field(slot, &outcome))
        })
    }
}

impl Assembly<'_> {
    pub fn document(&self, scope: Scope) -> Result<Document> {
        let (engine, pipeline) = (self.engine, self.pipeline);
        let mut document = Document {
            id: self.id.to_owned(),
            title: pipeline.title.clone(),
            basis: pipeline.basis.clone(),
            subject: self.text_of("document.subject", scope)?,
            building: engine
                .building_name(scope)?
                .filter(|_| scope != Scope::Project)
                .map(str::to_owned),
            inputs: self.inputs()?,
            notes: pipeline.notes.clone(),
            ..Document::default()
        };
        let (mut tables, mut plans) = (Vec::new(), Vec::new());
        let (mut charts, mut gaps) = Default::default();
        threads::run(&mut [
            &mut || timed("fields", || self.add_fields(&mut document, scope)),
            &mut || timed("tables", || self.tables(scope)).map(|it| tables = it),
            &mut || timed("plans", || self.plans(scope)).map(|it| plans = it),
            &mut || self.charts(scope).map(|it| charts = it),
            &mut || timed("gaps", || self.listed_gaps(scope)).map(|it| gaps = it),
        ])?;
        document.gaps.extend(gaps);
        document.gaps.extend(self.user_row_gaps()?);
        document.gaps = document.gaps.into_iter().map(|it| self.within_reach(it)).collect();
        document.gaps.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        let sheets = self.sheets(scope, &plans, &tables)?;
        Ok(Document { tables, plans, sheets, charts, ..document })
    }

    /// With their gaps, the names of the elements behind them, and the signatures.
    fn add_fields(&self, document: &mut Document, scope: Scope) -> Result<()> {
        let mut gaps = FieldGaps::default();
        for slot in self.slots(scope)?.into_iter().filter(|slot| !slot.is_exchange_only) {
            let outcome = self.engine.at(slot.scope).outcome(slot.figure)?;
            let field = self.field(&slot, &outcome);
            gaps.add(self, &slot, &field, &outcome)?;
            document.fields.push(field);
        }
        let text = |figure: &Option<Spanned<String>>| {
            figure.as_ref().map_or(Ok(None), |id| self.text_of(id.get_ref(), scope))
        };
        for signature in &self.pipeline.signatures {
            let role = match text(&signature.position)? {
                Some(position) => format!("{}: {position}", signature.role),
                None => signature.role.clone(),
            };
            document.signatures.push(Signature { role, name: text(&signature.figure)? });
        }
        document.element_names = self.names(&document.fields)?;
        document.gaps = gaps.finish(self);
        Ok(())
    }

    fn text_of(&self, figure: &str, scope: Scope) -> Result<Option<String>> {
        let value = &self.engine.at(scope).outcome(figure)?.value;
        Ok((*value != Value::Null).then(|| value.display(0)))
    }

    fn names(&self, fields: &[Field]) -> Result<FxHashMap<String, String>> {
        let table = self.engine.model.names()?;
        let columns = [
            table.column("class")?.str()?,
            table.column("name")?.str()?,
            table.column("long_name")?.str()?,
        ];
        let mut seen = FxHashSet::default();
        let shown = fields
            .iter()
            .flat_map(|it| self.guids.with_elements(&it.elements).take(NAMED_ELEMENTS))
            .filter(|(_, element)| seen.insert(*element));
        let name = |at: usize| {
            columns.iter().filter_map(|column| column.get(at)).collect::<Vec<_>>().join(" ")
        };
        Ok(shown.map(|(guid, element)| (guid.to_owned(), name(element as usize))).collect())
    }

    fn inputs(&self) -> Result<Vec<Input>> {
        let mut inputs = model_inputs(self.engine, "")?;
        if self.pipeline.compares_with_design
            && let Some(design) = self.engine.design()?
        {
            inputs.extend(model_inputs(design, " (прежняя или проектная модель)")?);
        }
        // A survey that stands for the model is among both.
        inputs.retain(|_| !self.engine.model.is_survey());
        Ok([inputs, self.engine.setup.inputs.clone()].concat())
    }
}

fn model_inputs(engine: &Engine, remark: &str) -> Result<Vec<Input>> {
    let files = engine.model.table("files")?;
    let models = files.column("name")?.str()?.iter().zip(files.column("sha256")?.str()?.iter());
    let input = |(name, sha256): (Option<&str>, Option<&str>)| {
        Some(Input { name: format!("{}{remark}", name?), sha256: sha256?.into() })
    };
    Ok(models.filter_map(input).collect())
}
