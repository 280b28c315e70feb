//! A pipeline's documents: its fields, tables and gaps, for each building and for the project.

use std::collections::HashMap;

use polars::prelude::StringChunked;
use rustc_hash::FxHashSet;
use toml::Spanned;

use super::definitions::{self, Coverage, InFile, Pipeline, Section};
use super::engine::{Engine, Scope};
use super::figures::Outcome;
use super::gaps::FieldGaps;
use super::library::File;
use super::sql::Query;
use crate::document::{Document, Field, IF_ANY, Input, NAMED_ELEMENTS, Signature, Status, Value};
use crate::error::Result;
use crate::threads;
use crate::timings::timed;

/// What every part of one document is made with.
pub(super) struct Assembly<'a> {
    pub engine: &'a Engine,
    pub id: &'a str,
    pub pipeline: &'a Pipeline,
    pub file: &'a File,
    guids: StringChunked,
}

/// A field's place in a document, before it has a value.
pub(super) struct Slot<'a> {
    pub definition: &'a definitions::Field,
    /// The one that gives its value.
    pub figure: &'a String,
    pub id: String,
    pub item: Option<String>,
    pub section: Option<String>,
    pub scope: Scope,
    /// Overrides what the figure says.
    pub is_optional: Option<bool>,
    pub is_exchange_only: bool,
    pub is_heading: bool,
}

impl<'a> Assembly<'a> {
    pub fn new(engine: &'a Engine, id: &'a str, pipeline: &'a InFile<Pipeline>) -> Result<Self> {
        let guids = engine.model.table("elements")?.column("guid")?.str()?.rechunk().into_owned();
        Ok(Self {
            engine,
            id,
            pipeline: &pipeline.it,
            file: engine.setup.definitions.file(pipeline),
            guids,
        })
    }

    /// What each of the pipeline's documents covers.
    pub fn scopes(&self) -> Result<Vec<Scope>> {
        let mut scopes: Vec<Scope> =
            self.engine.building_scopes()?.into_iter().map(|(scope, _)| scope).collect();
        match self.pipeline.scope {
            Coverage::Both if scopes.len() > 1 => scopes.push(Scope::Project),
            Coverage::Project => scopes = vec![Scope::Project],
            _ => {}
        }
        Ok(scopes)
    }

    /// Whether a `when` query gives a row; true when there is none.
    pub fn holds(&self, when: Option<&Spanned<String>>, scope: Scope) -> Result<bool> {
        when.map_or(Ok(true), |query| {
            Ok(self.engine.at(scope).run(Query::inline(self.file, query))?.height() > 0)
        })
    }

    pub fn has_data(&self, scope: Scope) -> Result<bool> {
        Ok((self.pipeline.from_survey || !self.engine.model.is_survey())
            && self.holds(self.pipeline.when.as_ref(), scope)?)
    }

    fn figure_of(&self, field: &'a definitions::Field, scope: Scope) -> Result<&'a String> {
        let surveyed = field.surveyed.as_ref().filter(|_| self.engine.survey.is_some());
        Ok(match surveyed.map(Spanned::get_ref) {
            Some(id) if self.engine.at(scope).outcome(id)?.value != Value::Null => id,
            _ => field.figure.get_ref(),
        })
    }

    /// The buildings inside a scope.
    pub fn buildings_in(&self, scope: Scope) -> Result<Vec<(Scope, Option<&'a str>)>> {
        let mut buildings = self.engine.building_scopes()?;
        buildings.retain(|(own, _)| scope == Scope::Project || *own == scope);
        Ok(buildings)
    }

    pub fn slots(&self, scope: Scope) -> Result<Vec<Slot<'a>>> {
        let mut slots = Vec::new();
        // Neighbouring repeated sections form one block, which is repeated whole.
        let repeat_alike = |a: &Section, b: &Section| {
            (a.each_building, &a.each_entry) == (b.each_building, &b.each_entry)
        };
        for block in self.pipeline.sections.chunk_by(repeat_alike) {
            let mut scopes = if block[0].each_building {
                self.buildings_in(scope)?
            } else {
                vec![(scope, None)]
            };
            let entries = block[0]
                .each_entry
                .as_ref()
                .map(|section| self.engine.setup.project_file.entries(section));
            scopes.extend((1..entries.unwrap_or(1)).map(|number| (Scope::Entry(number), None)));
            let is_repeated = block[0].each_building || entries.is_some();
            for ((scope, name), number) in scopes.into_iter().zip(1..) {
                for section in block {
                    if !self.holds(section.when.as_ref(), scope)? {
                        continue;
                    }
                    let is_optional = section.optional_when.is_some()
                        && self.holds(section.optional_when.as_ref(), scope)?;
                    let numbered = |text: &String| match is_repeated {
                        true => text
                            .replace(".X", &format!(".{number}"))
                            .replace("{building}", name.unwrap_or("здание")),
                        false => text.clone(),
                    };
                    let figures = section.fields.iter().map(|it| self.figure_of(it, scope));
                    let figures = figures.collect::<Result<Vec<_>>>()?;
                    slots.extend(section.fields.iter().zip(figures).map(|(definition, figure)| {
                        Slot {
                            figure,
                            id: if is_repeated {
                                format!("{}_{number}", definition.id())
                            } else {
                                definition.id().to_owned()
                            },
                            item: definition.item.as_ref().map(numbered),
                            section: section.title.as_ref().map(numbered),
                            is_optional: is_optional.then_some(true).or(definition.optional),
                            is_exchange_only: section.exchange_only,
                            is_heading: section.heading,
                            definition,
                            scope,
                        }
                    }));
                }
            }
        }
        Ok(slots)
    }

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
        let (mut tables, mut plans, mut charts, mut gaps) = Default::default();
        threads::run(&mut [
            &mut || timed("fields", || self.add_fields(&mut document, scope)),
            &mut || timed("tables", || self.tables(scope)).map(|it| tables = it),
            &mut || timed("plans", || self.plans(scope)).map(|it| plans = it),
            &mut || self.charts(scope).map(|it| charts = it),
            &mut || timed("gaps", || self.listed_gaps(scope)).map(|it| gaps = it),
        ])?;
        document.gaps.extend(gaps);
        document.gaps.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        Ok(Document { tables, plans, charts, ..document })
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

    pub fn field(&self, slot: &Slot, outcome: &Outcome) -> Field {
        let figure = &self.engine.setup.definitions.figures[slot.definition.figure.get_ref()].it;
        let supplied = "Задаётся в файле проекта.";
        let is_optional = slot.is_optional.unwrap_or(figure.optional);
        let advice = || {
            let advice = figure.hint.as_deref().unwrap_or(supplied);
            Some(outcome.note().map_or(advice.to_owned(), |note| format!("{note} {advice}")))
        };
        Field {
            id: slot.id.clone(),
            figure: slot.figure.clone(),
            item: slot.item.clone(),
            title: slot.definition.title.as_ref().unwrap_or(&figure.title).clone(),
            value: outcome.value.clone(),
            unit: figure.unit.clone(),
            status: match outcome.status {
                Status::Model if self.engine.model.is_survey() => Status::Supplied,
                status => status,
            },
            rule: figure.rule.as_deref().unwrap_or(supplied).to_owned(),
            note: match outcome.status {
                Status::Missing if is_optional => outcome.note().or(Some(IF_ANY.to_owned())),
                Status::Missing => advice(),
                _ => outcome.note(),
            },
            section: slot.section.clone(),
            decimals: outcome.decimals,
            is_headline: slot.definition.headline,
            is_optional,
            is_heading: slot.is_heading,
            is_rough: figure.rough && outcome.status == Status::Estimated,
            is_doubtful: outcome.is_partial
                || !outcome.left_out.is_empty()
                || !outcome.doubts.is_empty(),
            elements: self.guids(outcome.parts.iter().map(|(element, _)| *element)),
        }
    }

    fn names(&self, fields: &[Field]) -> Result<HashMap<String, String>> {
        let table = self.engine.model.table("elements")?;
        let columns = [
            table.column("class")?.str()?,
            table.column("name")?.str()?,
            table.column("long_name")?.str()?,
        ];
        let shown = fields.iter().flat_map(|it| it.elements.iter().take(NAMED_ELEMENTS));
        let shown: FxHashSet<&str> = shown.map(String::as_str).collect();
        let guids = self.guids.downcast_as_array().iter().enumerate();
        let known = guids.filter_map(|(at, guid)| shown.contains(guid?).then_some(at));
        let name = |at: usize| {
            columns.iter().filter_map(|column| column.get(at)).collect::<Vec<_>>().join(" ")
        };
        Ok(known.filter_map(|at| Some((self.guids.get(at)?.to_owned(), name(at)))).collect())
    }

    /// Sorted, so that the order of records and files changes nothing.
    pub fn guids(&self, elements: impl Iterator<Item = u32>) -> Vec<String> {
        let known =
            elements.map(|element| element as usize).filter(|element| *element < self.guids.len());
        let mut guids: Vec<&str> = known.filter_map(|element| self.guids.get(element)).collect();
        guids.sort_unstable();
        guids.dedup();
        guids.into_iter().map(str::to_owned).collect()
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
