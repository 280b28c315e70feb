//! One figure's value: from the first source that gives any, unless the user supplies it.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde::de::value::{Error as NameError, StrDeserializer};

use super::cells::{column_values, optional_elements, optional_texts};
use super::outcome::Outcome;
use super::{Asker, Scope};
use crate::document::{Status, Value};
use crate::error::{Error, Result};
use crate::pipeline::setup::definitions::{Across, Aggregate, Figure, InFile, Source, spelling};
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::project_file::Owner;
use crate::pipeline::sql::Query;
use crate::text::{fold, natural_key};
use crate::values::number;

pub(crate) fn work_out(asker: &Asker, id: &str, figure: &InFile<Figure>) -> Result<Outcome> {
    let engine = asker.engine;
    if let Scope::Entry(number) = asker.scope {
        // The model speaks only of the first entry.
        let supplied = engine.setup.project_file.supplied(Owner::Entry(number), id).cloned();
        let decimals = engine.decimals(figure.it.decimals.as_ref())?;
        return Ok(supplied
            .map(|value| {
                replace(&figure.it, Outcome { decimals, ..Outcome::default() }, value, None)
            })
            .unwrap_or_default());
    }
    let file = engine.setup.definitions.file(figure);
    let is_combined = asker.scope == Scope::Project
        && figure.it.across.is_combined()
        && engine.buildings()?.len() > 1;
    let mut outcome =
        if is_combined { combine(asker, id, &figure.it)? } else { Outcome::default() };
    for source in figure.it.sources.iter().filter(|_| !is_combined) {
        let query = Query::inline(file, &source.query);
        let found =
            ask(asker, &figure.it, source, query).map_err(|error| query.locate(error, 1))?;
        // A later source may not pass over elements that an earlier one found without a value.
        if found.value != Value::Null
            && (outcome.left_out.is_empty()
                || found.status == Status::Estimated
                || !found.parts.is_empty())
        {
            outcome = found;
            break;
        }
        outcome.doubts.extend(found.doubts);
        outcome.left_out.extend(found.left_out);
        outcome.is_partial |= found.is_partial;
    }
    if let Some(query) = figure.it.left_out.as_ref().filter(|_| !is_combined) {
        let query = Query::inline(file, query);
        let rows = asker.run(query)?;
        let reasons = optional_texts(&rows, "note")?;
        for (element, reason) in optional_elements(&rows)?.into_iter().zip(reasons.iter()) {
            outcome
                .left_out
                .entry(reason.unwrap_or_default().to_owned())
                .or_default()
                .extend(element);
        }
    }
    let decimals = engine
        .decimals(figure.it.decimals.as_ref())
        .map_err(|error| error.in_file(&file.path).at(id))?;
    outcome.decimals = if figure.it.kind == Kind::Number { decimals } else { 0 };
    outcome.value = rounded(outcome.value, outcome.decimals);
    outcome.parts.sort_by_key(|(element, _)| *element);
    Ok(match supplied(asker, id, &figure.it)? {
        Some(value) => {
            let source = match () {
                () if is_combined => Some("по зданиям"),
                () if outcome.status >= Status::Estimated => None,
                () if engine.model.is_survey() => Some("по обмеру"),
                () => Some("по модели"),
            };
            replace(&figure.it, outcome, value, source)
        }
        None => outcome,
    })
}

pub(crate) fn rounded(value: Value, decimals: u8) -> Value {
    match value {
        Value::Number(number) => Value::Number(number::round(number, decimals)),
        other => other,
    }
}

/// A project's total or maximum is not the value of each of its buildings; its developer is.
pub(super) fn supplied(asker: &Asker, id: &str, figure: &Figure) -> Result<Option<Value>> {
    let file = &asker.engine.setup.project_file;
    let of_building = asker
        .engine
        .building_name(asker.scope)?
        .and_then(|name| file.supplied(Owner::Building(fold(name)), id));
    let is_shared = asker.scope == Scope::Project || !figure.across.is_combined();
    Ok(of_building.or(file.supplied(Owner::Project, id).filter(|_| is_shared)).cloned())
}

/// A value outside its domain is doubted, and so is one that differs from what its `source` gives.
fn replace(figure: &Figure, of_model: Outcome, supplied: Value, source: Option<&str>) -> Outcome {
    let decimals = of_model.decimals;
    let fault = figure.domains.fault(&supplied, figure.kind);
    let value = rounded(supplied, decimals);
    let (theirs, ours) = (value.grouped(decimals), of_model.value.grouped(decimals));
    let is_same = if value.as_number().is_some() {
        theirs == ours
    } else {
        spelling(&theirs) == spelling(&ours)
    };
    let mut outcome = Outcome { value, status: Status::Supplied, decimals, ..Outcome::default() };
    if let Some(fault) = fault {
        outcome.doubts.insert(format!("Заданное {fault}."));
        outcome.is_outside_domain = true;
    }
    if let Some(source) = source.filter(|_| of_model.value != Value::Null && !is_same) {
        outcome
            .doubts
            .insert(format!("Задано «{theirs}», а {source} выходит «{ours}»; принято заданное."));
        outcome.parts = of_model.parts;
    }
    outcome
}

fn ask(asker: &Asker, figure: &Figure, source: &Source, query: Query) -> Result<Outcome> {
    let (rows, figures_used) = asker.run_traced(query)?;
    let default = if figure.kind.is_numeric() { Aggregate::Sum } else { Aggregate::Same };
    let aggregate = source.aggregate.unwrap_or(default);
    let mut outcome = Outcome {
        status: source.status,
        notes: source.note.iter().cloned().collect(),
        ..Outcome::default()
    };
    let [details, statuses, notes] =
        ["detail", "status", "note"].map(|it| optional_texts(&rows, it));
    let (elements, details, statuses, notes) =
        (optional_elements(&rows)?, details?, statuses?, notes?);
    let described = elements.iter().copied().zip(details.iter());
    outcome
        .details
        .extend(described.filter_map(|(element, detail)| Some((element?, detail?.to_owned()))));
    let mut values = Vec::new();
    for ((value, element), (status, note)) in column_values(&rows, "value")?
        .into_iter()
        .zip(elements)
        .zip(statuses.iter().zip(notes.iter()))
    {
        let read = if matches!(aggregate, Aggregate::CountDistinct) {
            Ok(value)
        } else {
            figure.kind.read(value)
        };
        match read {
            Ok(Value::Null)
                if matches!(aggregate, Aggregate::Sum | Aggregate::CountDistinct)
                    && element.is_some() =>
            {
                let reason = note.unwrap_or("элементы, у которых нет значения").to_owned();
                outcome.left_out.entry(reason).or_default().extend(element);
                outcome.is_partial = true;
            }
            Ok(Value::Null) => {}
            Ok(value) => {
                outcome.status = outcome
                    .status
                    .max(status.map(status_named).transpose()?.unwrap_or(source.status));
                let is_new = |note: &&str| !outcome.notes.contains(*note);
                outcome.notes.extend(note.filter(is_new).map(str::to_owned));
                outcome.parts.extend(element.map(|element| (element, value.clone())));
                values.push(value);
            }
            Err(cause) => {
                outcome.doubts.insert(format!("Значение из модели не принято: {cause}."));
            }
        }
    }
    // A figure that is missing for want of a part takes with it all that are made from it.
    let unfinished = figures_used.iter().filter(|it| it.value == Value::Null && it.is_partial);
    outcome.left_out.extend(unfinished.clone().flat_map(|it| it.left_out.clone()));
    outcome.is_partial |= figure.kind.is_numeric() && unfinished.count() > 0;
    let is_unfinished = outcome.is_partial && !figure.partial;
    for used in figures_used.iter().filter(|used| used.value != Value::Null) {
        outcome.inherit(used);
        if used.status == Status::Estimated {
            outcome.status = Status::Estimated;
        }
    }
    outcome.value = gather(values, aggregate, figure.kind, &mut outcome.doubts);
    Ok(if is_unfinished { unfinished_total(outcome, None) } else { outcome })
}

/// A total over a part of the things is no total. What the part gives is only told.
fn unfinished_total(part: Outcome, buildings: Option<String>) -> Outcome {
    let lacks = part.left_out.iter().map(|(reason, all)| format!("{reason}: {}", all.len()));
    let doubt = format!(
        "Итог известен только по части ({}); не учтены {}.",
        part.value.grouped(2),
        Vec::from_iter(buildings.into_iter().chain(lacks)).join("; ")
    );
    let mut doubts = part.doubts;
    doubts.extend((part.value != Value::Null).then_some(doubt));
    Outcome { doubts, left_out: part.left_out, is_partial: true, ..Outcome::default() }
}

fn status_named(name: &str) -> Result<Status> {
    let status = Status::deserialize(StrDeserializer::<NameError>::new(name));
    status.map_err(|_| Error::new(format!("в столбце status недопустимое значение «{name}»")))
}

fn gather(
    mut values: Vec<Value>,
    aggregate: Aggregate,
    kind: Kind,
    doubts: &mut BTreeSet<String>,
) -> Value {
    if values.is_empty() {
        return Value::Null;
    }
    let numbers = values.iter().filter_map(Value::as_number);
    let number = match aggregate {
        Aggregate::Sum => Some(number::sum(numbers)),
        Aggregate::Max => numbers.reduce(f64::max),
        Aggregate::Min => numbers.reduce(f64::min),
        Aggregate::CountDistinct | Aggregate::Same => {
            values.dedup();
            values.sort_by_cached_key(|value| (natural_key(&value.display(6)), value.display(6)));
            values.dedup_by_key(|value| natural_key(&value.display(6)));
            let listed =
                || values.iter().map(|value| value.display(2)).collect::<Vec<_>>().join("; ");
            return match (aggregate, values.as_slice()) {
                (Aggregate::CountDistinct, _) => Value::Integer(values.len() as i64),
                (_, [only]) => only.clone(),
                _ if matches!(kind, Kind::Text | Kind::Cadastral) => Value::Text(listed()),
                _ => {
                    doubts.insert(format!("В модели разные значения: {}.", listed()));
                    Value::Null
                }
            };
        }
    };
    number.and_then(|number| kind.read(Value::Number(number)).ok()).unwrap_or_default()
}

/// The project's figure from each building's, so that the summary equals their printed sum.
fn combine(asker: &Asker, id: &str, figure: &Figure) -> Result<Outcome> {
    let mut outcome = Outcome { status: Status::Computed, ..Outcome::default() };
    let (mut values, mut lacking, mut is_unfinished) = (Vec::new(), Vec::new(), false);
    for (scope, name) in asker.engine.building_scopes()?.into_iter().chain([(Scope::Outside, None)])
    {
        let own = asker.outcome_at(id, scope)?;
        if own.value == Value::Null {
            lacking.extend(name);
            if own.is_partial && !figure.partial {
                is_unfinished = true;
                outcome.inherit(&own);
            }
            continue;
        }
        outcome.inherit(&own);
        outcome.status = outcome.status.max(own.status);
        values.push(own.value.clone());
    }
    if values.is_empty() && !is_unfinished {
        return Ok(Outcome::default());
    }
    let aggregate = if figure.across == Across::Max { Aggregate::Max } else { Aggregate::Sum };
    outcome.value = gather(values, aggregate, figure.kind, &mut outcome.doubts);
    let buildings = (!lacking.is_empty())
        .then(|| format!("здания, по которым нет данных: {}", lacking.join(", ")));
    if is_unfinished || buildings.is_some() && !figure.partial && !figure.optional {
        return Ok(unfinished_total(outcome, buildings));
    }
    outcome.is_partial |= buildings.is_some();
    outcome.notes.extend(buildings.map(|it| format!("Не учтены {it}.")));
    Ok(outcome)
}
