//! A document's gaps: those of its fields, and those that its queries list.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use polars::prelude::DataFrame;

use super::assembly::{Assembly, Slot};
use crate::document::{Field, Gap, NO_DATA, Status};
use crate::error::Result;
use crate::glossary;
use crate::pipeline::SURVEY;
use crate::pipeline::engine::Scope;
use crate::pipeline::engine::cells::{column_values, optional_elements, optional_texts};
use crate::pipeline::engine::outcome::Outcome;
use crate::pipeline::setup::definitions::Across;
use crate::pipeline::setup::project_file::Owner;
use crate::pipeline::sql::Query;
use crate::remedy::Remedy;
use crate::text::natural_key;
use crate::values::number;

const OF_BUILDINGS: &str = "Задайте значение каждому зданию.";

/// Fields with one cause and one remedy share a gap, or a sparse model would fill pages with them.
#[derive(Default)]
pub(super) struct FieldGaps(IndexMap<Cause, Affected>);

#[derive(PartialEq, Eq, Hash)]
struct Cause {
    message: String,
    advice: Option<String>,
    /// Those of the advice. The facts are the fields' own.
    remedies: Vec<Remedy>,
    section: String,
    building: Option<String>,
}

#[derive(Default)]
struct Affected {
    subjects: IndexSet<String>,
    figures: IndexSet<String>,
    elements: Vec<u32>,
}

impl FieldGaps {
    pub fn add(
        &mut self,
        assembly: &Assembly,
        slot: &Slot,
        field: &Field,
        outcome: &Outcome,
    ) -> Result<()> {
        self.add_whole(assembly, slot)?;
        let id = slot.figure;
        let definitions = &assembly.engine.setup.definitions;
        let figure = &definitions.figures[id].it;
        let opening = match outcome.status {
            Status::Missing
                if !slot.is_optional.unwrap_or(figure.optional) || !outcome.doubts.is_empty() =>
            {
                NO_DATA
            }
            Status::Estimated => "Значение оценочное.",
            _ if outcome.is_partial => "Значение неполное.",
            _ if !outcome.doubts.is_empty() => "Проверьте значение.",
            _ => return Ok(()),
        };
        let (section, _) = id.split_once('.').unwrap_or_default();
        let building =
            assembly.engine.building_name(slot.scope)?.filter(|_| slot.scope != Scope::Project);
        let (advice, mut remedies) = match outcome.status {
            Status::Supplied if outcome.is_outside_domain => (None, Vec::new()),
            Status::Supplied
                if figure.across.is_combined()
                    && slot.scope == Scope::Project
                    && assembly.engine.buildings()?.len() > 1 =>
            {
                (Some(OF_BUILDINGS.to_owned()), Vec::new())
            }
            Status::Supplied => (Some("Исправьте модель.".to_owned()), vec![Remedy::Model]),
            _ => (figure.hint.clone(), definitions.remedies_of(id)?),
        };
        let fields = assembly.engine.fields_to_fill(id, slot.scope)?;
        for base in fields.iter().filter(|it| **it != id.as_str()) {
            if definitions.remedies_of(base)?.contains(&Remedy::Room)
                && !remedies.contains(&Remedy::Room)
            {
                remedies.insert(0, Remedy::Room);
            }
        }
        let cause = Cause {
            message: outcome.note().map_or(opening.to_owned(), |note| format!("{opening} {note}")),
            advice,
            remedies,
            section: section.to_owned(),
            building: building.filter(|_| figure.across != Across::Project).map(str::to_owned),
        };
        let affected = self.0.entry(cause).or_default();
        affected.subjects.insert(
            field
                .item
                .as_ref()
                .map_or(field.title.clone(), |item| format!("{item} {}", field.title)),
        );
        affected.figures.extend(fields.into_iter().map(str::to_owned));
        affected.elements.extend(outcome.left_out.values().flatten());
        Ok(())
    }

    /// A building's document does not print the project's total, but says that a supplied one disagrees.
    fn add_whole(&mut self, assembly: &Assembly, slot: &Slot) -> Result<()> {
        let (setup, id) = (&assembly.engine.setup, slot.figure);
        let figure = &setup.definitions.figures[id].it;
        let is_supplied = setup.project_file.supplied(Owner::Project, id).is_some();
        if !(is_supplied && figure.across.is_combined() && matches!(slot.scope, Scope::Building(_)))
        {
            return Ok(());
        }
        for doubt in &assembly.engine.at(Scope::Project).outcome(id)?.doubts {
            let cause = Cause {
                message: format!("Проверьте значение для всего проекта. {doubt}"),
                advice: Some(OF_BUILDINGS.to_owned()),
                remedies: Vec::new(),
                section: id.split_once('.').unwrap_or_default().0.to_owned(),
                building: None,
            };
            let affected = self.0.entry(cause).or_default();
            affected.subjects.insert(figure.title.clone());
            affected.figures.insert(id.clone());
        }
        Ok(())
    }

    pub fn finish(self, assembly: &Assembly) -> Vec<Gap> {
        let gap = |(cause, affected): (Cause, Affected)| {
            let Cause { message, advice, mut remedies, building, .. } = cause;
            let fact = |figure: String| {
                let is_own =
                    assembly.engine.setup.definitions.figures[&figure].it.across != Across::Project;
                Remedy::Fact { building: building.clone().filter(|_| is_own), figure }
            };
            remedies.extend(affected.figures.into_iter().map(fact));
            if remedies.is_empty() {
                remedies.push(Remedy::Model);
            }
            let subject = Vec::from_iter(affected.subjects).join("; ");
            let elements = assembly.guids.of(affected.elements);
            Gap { subject, message, elements, ..Gap::default() }.mended_by(advice, remedies)
        };
        self.0.into_iter().map(gap).collect()
    }
}

/// Of a subject such as «Таблица prices, строка 7».
fn table_line(subject: &str) -> Option<(Remedy, Option<u32>)> {
    let table = subject.starts_with("Таблица ").then(|| glossary::places(subject).next())??;
    Some((table, subject.split_once(", строка ").and_then(|(_, line)| line.parse().ok())))
}

impl Assembly<'_> {
    /// Whoever has only a survey is not told to mend a model.
    pub(super) fn within_reach(&self, gap: Gap) -> Gap {
        if !(self.engine.model.is_survey() && gap.remedies.contains(&Remedy::Model)) {
            return gap;
        }
        let mut remedies = gap.remedies.clone();
        remedies.retain(|it| *it != Remedy::Model);
        let advice = remedies.is_empty().then(|| {
            remedies.push(Remedy::Table { name: SURVEY.to_owned() });
            "Дополните обмер.".to_owned()
        });
        gap.mended_by(advice, remedies)
    }

    /// Rows that say the same thing become one gap with all their elements.
    pub(super) fn listed_gaps(&self, scope: Scope) -> Result<Vec<Gap>> {
        let mut gaps = Vec::new();
        for query in &self.pipeline.gaps {
            let query = Query::inline(self.file, query);
            let frame = self.engine.at(scope).run(query)?;
            let texts = ["subject", "message", "hint", "remedies"].into_iter();
            let texts = Vec::from_iter(texts.filter(|name| frame.column(name).is_ok()));
            column_values(&frame.clear(), "subject").map_err(|error| query.locate(error, 1))?;
            let groups = frame.group_by_stable(texts)?;
            let firsts = DataFrame::new_infer_height(groups.keys())?;
            let required =
                |name: &str| column_values(&firsts, name).map_err(|error| query.locate(error, 1));
            let (hints, remedies) =
                (optional_texts(&firsts, "hint")?, optional_texts(&firsts, "remedies")?);
            let sayings = required("subject")?
                .into_iter()
                .zip(required("message")?)
                .zip(hints.iter().zip(remedies.iter()));
            let (elements, weights) =
                (optional_elements(&frame)?, column_values(&frame, "weight").unwrap_or_default());
            let mut grouped: BTreeMap<_, (Vec<u32>, Vec<f64>)> = BTreeMap::new();
            let members = groups.get_groups().as_ref().clone().into_idx();
            for (((subject, message), ways), rows) in sayings.zip(members.all()) {
                let gap =
                    grouped.entry((subject.display(0), message.display(0), ways)).or_default();
                gap.0.extend(rows.iter().filter_map(|row| elements[*row as usize]));
                gap.1.extend(rows.iter().filter_map(|row| weights.get(*row as usize)?.as_number()));
            }
            let mut grouped = Vec::from_iter(grouped);
            grouped.sort_by_cached_key(|((subject, ..), _)| natural_key(subject));
            for ((subject, message, (advice, remedies)), (elements, weights)) in grouped {
                let remedies = self.engine.setup.definitions.remedies(remedies);
                let mut remedies = remedies.map_err(|error| query.locate(error, 1))?;
                let line = table_line(&subject).map(|(table, line)| {
                    // A view that is older than `remedies` still says which table it is about.
                    if !remedies.contains(&table) {
                        remedies = vec![table];
                    }
                    line
                });
                let (weight, elements) =
                    (number::round(number::sum(weights), 6), self.guids.of(elements));
                let gap = Gap {
                    subject,
                    message,
                    elements,
                    weight,
                    line: line.flatten(),
                    ..Gap::default()
                };
                gaps.push(gap.mended_by(advice.map(str::to_owned), remedies));
            }
        }
        Ok(gaps)
    }
}
