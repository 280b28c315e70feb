//! The stated sizes of doors and windows against their bodies and their openings.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Flattening;
use crate::measure::scene::Role;
use crate::measure::{self, Measure, Measurement, Request};
use crate::model::ReadOptions;
use crate::model::checking::TOLERANCE;
use crate::model::problems::SIZE_AGAINST_BODY;
use crate::model::rows::Rows;
use crate::values::number;

const SIZES: [&str; 2] = ["Width", "Height"];
/// Trims, a sill or a mounting gap set a body and its opening this far apart, in metres.
const SURROUND: f64 = 0.25;
/// A stated size may be that of the leaf, which is this much less than the opening.
const FRAME: f64 = 0.15;

/// The opening is measured only where the body and the stated size differ. Where it bears out the
/// body, the measure is trustworthy and so overrules; where it bears out the stated size, that stands.
pub(super) fn check(
    flattening: &Flattening,
    rows: &mut Rows,
    measurements: &mut [(u32, Measurement)],
    options: &ReadOptions,
) {
    let fillings = rows.relations.iter().filter(|it| it.kind == "filling");
    let fillings = fillings.filter(|it| it.child >= flattening.first_key);
    let openings: FxHashMap<u32, u32> = fillings.map(|it| (it.child, it.parent)).collect();
    let stated = |key: u32| {
        SIZES.map(|name| rows.quantities_of(key).iter().find(|it| it.name == name)?.declared)
    };
    let is_in_doubt = |(key, measurement): &&mut (u32, Measurement)| {
        let role = measurement.placed.as_ref().map(|it| it.role);
        let differs = |(stated, name): (Option<f64>, &str)| {
            let body = measurement.measures.iter().find(|it| it.name == name);
            stated.zip(body).is_some_and(|(stated, body)| contradicts(stated, body.value))
        };
        matches!(role, Some(Role::Door | Role::Window))
            && stated(*key).into_iter().zip(SIZES).any(differs)
    };
    let doubted = Vec::from_iter(measurements.iter_mut().filter(is_in_doubt));
    let request = |opening: &u32| Request::drawn(flattening.record_of(*opening));
    let requests = Vec::from_iter(doubted.iter().filter_map(|it| openings.get(&it.0)).map(request));
    let file = (flattening.file, flattening.file_key);
    let mut holes =
        measure::measure(file, &flattening.units, &requests, options.progress).into_iter();
    let mut problems = Vec::new();
    for (key, measurement) in doubted {
        let hole = openings.get(key).and_then(|_| holes.next()?.placed);
        let around = hole.and_then(|hole| hole.sizes_around(measurement.placed.as_ref()?));
        let mut measures = measurement.measures.to_vec();
        for (at, stated) in stated(*key).into_iter().enumerate() {
            let body = measures.iter_mut().find(|it| it.name == SIZES[at]);
            let Some((stated, body)) = stated.zip(body) else { continue };
            if is_unsettled(stated, body, around.map(|it| it[at])) {
                let [stated, drawn] = [stated, body.value].map(|it| number::format(it, 3));
                let message = format!("{}: заявлено {stated} м, а тело — {drawn} м", body.name);
                problems.push(SIZE_AGAINST_BODY.at(flattening.file_key, Some(*key), message));
            }
        }
        measurement.measures = Arc::from(measures);
    }
    rows.problems.extend(problems);
}

fn contradicts(stated: f64, size: f64) -> bool {
    stated > (1.0 + TOLERANCE) * size + 0.02 || stated < size / (1.0 + TOLERANCE) - FRAME
}

/// Lets the opening decide, and tells whether a doubt is left.
fn is_unsettled(stated: f64, body: &mut Measure, opening: Option<f64>) -> bool {
    if !contradicts(stated, body.value) {
        return false;
    }
    match opening {
        Some(opening) if !contradicts(stated, opening) => {
            (body.plausible, body.mistaken) = (None, [0.0; 2]);
            false
        }
        // The lesser has neither the trims nor the gap.
        Some(opening) if (opening - body.value).abs() <= SURROUND.max(TOLERANCE * opening) => {
            (body.value, body.is_trustworthy) = (body.value.min(opening), true);
            false
        }
        // Only a flat body has a range. No surround doubles it.
        None if body.plausible.is_some() && body.value > 1.5 * stated + 2.0 * SURROUND => {
            body.is_trustworthy = true;
            false
        }
        _ => {
            let is_overruled =
                body.plausible.is_some_and(|[low, high]| stated < low || stated > high);
            body.plausible.is_some() && !is_overruled && (stated - body.value).abs() > SURROUND
        }
    }
}
