//! What every part of a pipeline's documents is made with: its scopes, its fields' places and GlobalIds.

use toml::Spanned;

use crate::document::{Field, IF_ANY, Status, Value};
use crate::error::Result;
use crate::pipeline::engine::global_ids::Register;
use crate::pipeline::engine::outcome::Outcome;
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::setup::definitions::{self, Coverage, InFile, Pipeline, Section};
use crate::pipeline::setup::library::File;
use crate::pipeline::sql::Query;
use crate::remedy::Remedy;

/// What every part of one document is made with.
pub(super) struct Assembly<'a> {
    pub engine: &'a Engine,
    pub id: &'a str,
    pub pipeline: &'a Pipeline,
    pub file: &'a File,
    pub guids: &'a Register,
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
        Ok(Self {
            engine,
            id,
            pipeline: &pipeline.it,
            file: engine.setup.definitions.file(pipeline),
            guids: engine.global_ids()?,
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
            let ask = || self.engine.at(scope).run(Query::inline(self.file, query));
            let key = (self.id.to_owned(), query.span().start, scope);
            Ok(self.engine.answers.get(key, || Ok(ask()?.head(Some(1))))?.height() > 0)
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

    pub fn field(&self, slot: &Slot, outcome: &Outcome) -> Field {
        let figure = &self.engine.setup.definitions.figures[slot.definition.figure.get_ref()].it;
        let supplied = "Задаётся в файле проекта.";
        let is_optional = slot.is_optional.unwrap_or(figure.optional);
        let advice = || {
            let (definitions, id) =
                (&self.engine.setup.definitions, slot.definition.figure.get_ref());
            let is_of_model =
                || definitions.remedies_of(id).is_ok_and(|it| it.contains(&Remedy::Model));
            let hint = definitions
                .hint_of(id)
                .filter(|_| !(self.engine.model.is_survey() && is_of_model()));
            let advice = hint.as_deref().unwrap_or(supplied);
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
            details: None,
            elements: self.guids.of(outcome.parts.iter().map(|(element, _)| *element)),
        }
    }
}
