//! One declared value for each element and measure, under its IFC4 name.

use rayon::prelude::*;

use super::attributes::Attributes;
use super::dialect::{Dialect, Match, SetMatches};
use super::measures::standard;
use super::problems::{BAD_QUANTITY, CONFLICTING_VALUES, Problem};
use super::rows::{Quantity, Rows, make_room};
use crate::values::number;

/// Adds the quantities that the elements from `first_element` on declare.
pub(super) fn add_declared(
    rows: &mut Rows,
    dialect: &Dialect,
    first_element: usize,
    first_value: u32,
) {
    let (attributes, elements) = (&rows.attributes, &rows.elements[first_element..]);
    let classes = elements.iter().map(|element| element.class.as_str());
    let matcher = dialect.matcher(attributes, first_value, classes, |key| standard(key).is_some());
    let standards: Vec<_> = dialect.keys.iter().map(|key| standard(key)).collect();
    let chunks = elements.par_chunks(super::CHUNK).enumerate().map(|(chunk, elements)| {
        let (mut quantities, mut problems, mut known) =
            (Vec::with_capacity(8 * elements.len()), Vec::new(), SetMatches::default());
        for (element, key) in elements.iter().zip((first_element + chunk * super::CHUNK) as u32..) {
            let matches = matcher.matches(&element.class, attributes.rows_of(key), &mut known);
            for candidates in matches.chunk_by(|a, b| a.key == b.key) {
                let measure = standards[candidates[0].key];
                let choose =
                    |measure| choose(attributes, measure, candidates, element.file, &mut problems);
                quantities.extend(measure.and_then(choose));
            }
        }
        (quantities, problems)
    });
    let chunks = chunks.collect::<Vec<_>>();
    make_room(&mut rows.quantities, chunks.iter().map(|chunk| chunk.0.len()).sum());
    for (quantities, problems) in chunks {
        rows.quantities.extend(quantities);
        rows.problems.extend(problems);
    }
}

/// Takes the best-ranked usable value. Where equals disagree, one is usually the gross value
/// under the net name, so a gross measure takes the greater and any other the lesser.
fn choose(
    attributes: &Attributes,
    (name, unit): (&'static str, &str),
    candidates: &[Match],
    file: u32,
    problems: &mut Vec<Problem>,
) -> Option<Quantity> {
    let element = candidates[0].row.element;
    let mut usable = smallvec::SmallVec::<[(&Match, f64); 4]>::new();
    for candidate in candidates {
        let value = attributes.value(candidate.row);
        // Exporters write 0 for a measure that they did not work out.
        let Some(number) = value.number.filter(|it| *it != 0.0 && number::is_plausible(*it)) else {
            continue;
        };
        // A bare number is taken for m², m³ or kg, but a bare length may be metres or millimetres.
        let has_unit = attributes.pool.get(value.unit).map_or(unit != "m", |own| own == unit);
        if has_unit && number > 0.0 {
            usable.push((candidate, number));
        } else if value.is_quantity && name != "FinishFloorHeight" {
            let cause = if has_unit {
                "отрицательна"
            } else {
                "записана в единицах другой размерности"
            };
            let message = format!("величина {} {cause}", attributes.full_name(candidate.row));
            problems.push(BAD_QUANTITY.at(file, Some(element), message));
        }
    }
    let best_rank = usable.first()?.0.rank;
    let (least, greatest) =
        usable.iter().fold((f64::MAX, 0f64), |(least, greatest), (_, number)| {
            (least.min(*number), greatest.max(*number))
        });
    let is_standard = |found: &Match| attributes.name(found.row) == Some(name);
    let is_in_conflict =
        greatest > least * 1.001 && usable.iter().all(|(found, _)| is_standard(found));
    usable.retain(|(candidate, _)| candidate.rank == best_rank);
    usable.sort_by(|a, b| a.1.total_cmp(&b.1));
    let (chosen, declared) =
        *if name.starts_with("Gross") { usable.last()? } else { usable.first()? };
    if is_in_conflict || usable[usable.len() - 1].1 > usable[0].1 * 1.001 {
        let [least, greatest, declared] =
            [least, greatest, declared].map(|value| number::format(value, 3));
        let message =
            format!("{name} задано несколько раз: {least} и {greatest}; принято {declared}");
        problems.push(CONFLICTING_VALUES.at(file, Some(element), message));
    }
    Some(Quantity {
        element,
        name,
        declared: Some(declared),
        declared_in: Some(chosen.row),
        ..Quantity::default()
    })
}
