//! A document's gaps: those of its fields, and those that its queries list.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use polars::prelude::DataFrame;

use super::assembly::{Assembly, Slot};
use crate::document::{Field, Gap, Status};
use crate::error::Result;
use crate::pipeline::engine::Scope;
use crate::pipeline::engine::cells::{column_values, optional_elements, optional_texts};
use crate::pipeline::engine::outcome::Outcome;
use crate::pipeline::setup::definitions::Across;
use crate::pipeline::sql::Query;
use crate::text::natural_key;
use crate::values::number;

/// Fields with one cause and one remedy share a gap, or a sparse model would fill pages with them.
#[derive(Default)]
pub(super) struct FieldGaps(IndexMap<Cause, Affected>);

#[derive(PartialEq, Eq, Hash)]
struct Cause {
    message: String,
    /// What to do, up to the place in the project file.
    advice: String,
    section: String,
}

#[derive(Default)]
struct Affected {
    subjects: IndexSet<String>,
    keys: IndexSet<String>,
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
        let id = slot.figure;
        let figure = &assembly.engine.setup.definitions.figures[id].it;
        let opening = match outcome.status {
            Status::Missing
                if !slot.is_optional.unwrap_or(figure.optional) || !outcome.doubts.is_empty() =>
            {
                "Нет данных."
            }
            Status::Estimated => "Значение оценочное.",
            _ if outcome.is_partial => "Значение неполное.",
            _ if !outcome.doubts.is_empty() => "Проверьте значение.",
            _ => return Ok(()),
        };
        let (section, key) = id.split_once('.').unwrap_or_default();
        let building =
            assembly.engine.building_name(slot.scope)?.filter(|_| slot.scope != Scope::Project);
        let cause = Cause {
            message: outcome.note().map_or(opening.to_owned(), |note| format!("{opening} {note}")),
            advice: match (&figure.hint, outcome.status) {
                (_, Status::Supplied) => "Исправьте модель или значение".to_owned(),
                (Some(hint), _) => format!("{hint} Либо задайте"),
                (None, _) => "Задайте".to_owned(),
            },
            section: match building.filter(|_| figure.across != Across::Project) {
                Some(name) => format!("buildings.{}.{section}", toml::Value::from(name)),
                None => section.to_owned(),
            },
        };
        let affected = self.0.entry(cause).or_default();
        affected.subjects.insert(
            field
                .item
                .as_ref()
                .map_or(field.title.clone(), |item| format!("{item} {}", field.title)),
        );
        affected.keys.insert(key.to_owned());
        affected.figures.insert(id.clone());
        affected.elements.extend(outcome.left_out.values().flatten());
        Ok(())
    }

    pub fn finish(self, assembly: &Assembly) -> Vec<Gap> {
        let gap = |(Cause { message, advice, section }, affected): (Cause, Affected)| Gap {
            subject: Vec::from_iter(affected.subjects).join("; "),
            message,
            hint: Some(format!(
                "{advice} в файле проекта: [{section}] {}.",
                Vec::from_iter(affected.keys).join(", ")
            )),
            elements: assembly.guids.of(affected.elements),
            weight: 0.0,
            figures: affected.figures.into_iter().collect(),
        };
        self.0.into_iter().map(gap).collect()
    }
}

impl Assembly<'_> {
    /// Rows that say the same thing become one gap with all their elements.
    pub(super) fn listed_gaps(&self, scope: Scope) -> Result<Vec<Gap>> {
        let mut gaps = Vec::new();
        for query in &self.pipeline.gaps {
            let query = Query::inline(self.file, query);
            let frame = self.engine.at(scope).run(query)?;
            let texts = ["subject", "message", "hint"].into_iter();
            let texts = Vec::from_iter(texts.filter(|name| frame.column(name).is_ok()));
            column_values(&frame.clear(), "subject").map_err(|error| query.locate(error, 1))?;
            let groups = frame.group_by_stable(texts)?;
            let firsts = DataFrame::new_infer_height(groups.keys())?;
            let required =
                |name: &str| column_values(&firsts, name).map_err(|error| query.locate(error, 1));
            let hints = optional_texts(&firsts, "hint")?;
            let sayings =
                required("subject")?.into_iter().zip(required("message")?).zip(hints.iter());
            let (elements, weights) =
                (optional_elements(&frame)?, column_values(&frame, "weight").unwrap_or_default());
            let mut grouped: BTreeMap<_, (Vec<u32>, Vec<f64>)> = BTreeMap::new();
            let members = groups.get_groups().as_ref().clone().into_idx();
            for (((subject, message), hint), rows) in sayings.zip(members.all()) {
                let gap =
                    grouped.entry((subject.display(0), message.display(0), hint)).or_default();
                gap.0.extend(rows.iter().filter_map(|row| elements[*row as usize]));
                gap.1.extend(rows.iter().filter_map(|row| weights.get(*row as usize)?.as_number()));
            }
            let mut grouped = Vec::from_iter(grouped);
            grouped.sort_by_cached_key(|((subject, ..), _)| natural_key(subject));
            gaps.extend(grouped.into_iter().map(
                |((subject, message, hint), (elements, weights))| Gap {
                    weight: number::round(number::sum(weights), 6),
                    subject,
                    message,
                    hint: hint.map(str::to_owned),
                    figures: Vec::new(),
                    elements: self.guids.of(elements),
                },
            ));
        }
        Ok(gaps)
    }
}
