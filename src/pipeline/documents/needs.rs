//! What keeps an exchange file from being written, and where each thing is supplied.

use indexmap::IndexMap;

use super::assembly::Assembly;
use crate::document::{Document, Gap, Status, Value};
use crate::error::Result;
use crate::pipeline::engine::cells::{column_values, optional_texts};
use crate::pipeline::engine::{Engine, Scope};
use crate::pipeline::setup::definitions::{Across, Exchange};
use crate::pipeline::sql::Query;
use crate::remedy::Remedy;

pub(super) struct Need {
    /// In the user's words.
    what: String,
    /// The figure that it is, which the project file calls so.
    figure: Option<String>,
    remedies: Vec<Remedy>,
}

impl Need {
    pub fn printed(&self) -> String {
        self.figure.as_ref().map_or(self.what.clone(), |id| format!("{} ({id})", self.what))
    }
}

impl Engine {
    /// The title of each of the document's files that may be refused, with what it still needs.
    pub fn exchange_needs(&self, document: &Document) -> Result<Vec<(String, Vec<Gap>)>> {
        let assembly = Assembly::new(self, &document.id, self.setup.pipeline(&document.id)?)?;
        let (scope, mut all) = (self.scope_of(document)?, Vec::new());
        let exchanges = assembly.pipeline.exchanges.iter().filter(|it| it.default);
        for exchange in exchanges.filter(|it| !it.requires.is_empty() || it.lacks.is_some()) {
            let mut needs = assembly.needs(exchange, scope, false)?;
            if needs.is_empty()
                && let Err(totals) = self.prepared(document, exchange, false)?
            {
                needs.extend(totals.into_iter().map(|what| Need {
                    what,
                    figure: None,
                    remedies: Vec::new(),
                }));
            }
            let gap = |Need { what, remedies, .. }: Need| {
                let mut letters = what.chars();
                let subject = letters
                    .next()
                    .into_iter()
                    .flat_map(char::to_uppercase)
                    .chain(letters)
                    .collect();
                let remedies = if remedies.is_empty() { vec![Remedy::Model] } else { remedies };
                assembly.within_reach(Gap { subject, remedies, ..Gap::default() })
            };
            all.push((exchange.title.clone(), needs.into_iter().map(gap).collect()));
        }
        Ok(all)
    }
}

impl Assembly<'_> {
    /// A blank may go with empty cells, which the user then fills.
    pub(super) fn needs(
        &self,
        exchange: &Exchange,
        scope: Scope,
        is_blank: bool,
    ) -> Result<Vec<Need>> {
        let (definitions, mut needs) = (&self.engine.setup.definitions, IndexMap::new());
        for slot in self.slots(scope)? {
            if !exchange.requires.iter().any(|it| it.get_ref() == slot.definition.id()) {
                continue;
            }
            let (id, figure) = (slot.figure, &definitions.figures[slot.figure].it);
            let outcome = self.engine.at(slot.scope).outcome(id)?;
            let what = if outcome.value == Value::Null && !is_blank {
                figure.title.clone()
            } else if exchange.refuses_estimates && outcome.status == Status::Estimated {
                let estimate = outcome.value.display(outcome.decimals);
                format!("{} — точное значение вместо оценки {estimate}", figure.title)
            } else {
                continue;
            };
            let is_own = slot.scope != Scope::Project && figure.across != Across::Project;
            let building =
                self.engine.building_name(slot.scope)?.filter(|_| is_own).map(str::to_owned);
            let fact =
                |it: &str| Remedy::Fact { figure: it.to_owned(), building: building.clone() };
            let remedies =
                self.engine.fields_to_fill(id, slot.scope)?.into_iter().map(fact).collect();
            let need = Need { what, figure: Some(id.clone()), remedies };
            needs.insert(need.printed(), need);
        }
        if let Some(query) = &exchange.lacks {
            let query = Query::inline(self.file, query);
            let (frame, first) = (self.engine.at(scope).run(query)?, needs.len());
            let located = |error| query.locate(error, 1);
            let places = optional_texts(&frame, "remedies")?;
            for (message, places) in
                column_values(&frame, "message").map_err(located)?.iter().zip(places.iter())
            {
                let (what, remedies) =
                    (message.display(0), definitions.remedies(places).map_err(located)?);
                needs.insert(what.clone(), Need { what, figure: None, remedies });
            }
            let mut listed = needs.split_off(first);
            listed.sort_keys();
            needs.extend(listed);
        }
        Ok(needs.into_values().collect())
    }
}
