//! Declared quantities against measured ones.

use rayon::prelude::*;

use super::CHUNK;
use super::attributes::Attributes;
use super::problems::*;
use super::rows::{Element, Quantity, Rows, Shape, make_room};
use crate::measure::scene::Member;
use crate::measure::{Measure, Measurement, Trouble};
use crate::values::number;

/// How far a declared value may be from a trustworthy measurement.
pub(super) const TOLERANCE: f64 = 0.05;
/// A room's net area may leave out low parts and columns. Below this share it is a unit mistake.
const LEAST_NET_SHARE: f64 = 0.1;

/// How far apart, in metres, an alignment's two lengths may be.
const ALIGNMENT_TOLERANCE: f64 = 0.01;

/// Which value is used where there are both.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) enum Preference {
    /// The declared one, unless a trustworthy measurement disagrees.
    #[default]
    Checked,
    Declared,
    Measured,
}

impl Preference {
    pub fn uses_measured(
        self,
        declared: Option<f64>,
        measured: Option<f64>,
        is_trustworthy: bool,
        is_discrepant: bool,
    ) -> bool {
        measured.is_some()
            && match self {
                Self::Checked => declared.is_none() || is_discrepant,
                Self::Declared => declared.is_none(),
                Self::Measured => declared.is_none() || is_trustworthy,
            }
    }
}

/// Merges one file's measurements into `quantities`, from its position `first` on.
pub(super) fn add_measured(rows: &mut Rows, first: usize, measurements: Vec<(u32, Measurement)>) {
    let most = measurements.iter().map(|it| it.1.measures.len()).sum::<usize>();
    let declared = match first {
        0 => std::mem::take(&mut rows.quantities),
        _ => rows.quantities.split_off(first),
    };
    make_room(&mut rows.quantities, declared.len() + most);
    // Each part of the measurements, with the declared quantities up to its last element.
    let (mut rest, mut parts) = (&declared[..], Vec::new());
    for part in measurements.chunks(CHUNK / 8) {
        let own;
        (own, rest) =
            rest.split_at(rest.partition_point(|it| it.element <= part[part.len() - 1].0));
        parts.push((part, own));
    }
    // A round at a time, so that the rows are never held twice.
    for round in parts.chunks(8 * rayon::current_num_threads()) {
        let checked = round.par_iter().map(|(part, declared)| check(rows, part, declared));
        for (quantities, problems, shapes) in checked.collect::<Vec<_>>() {
            rows.quantities.extend(quantities);
            rows.problems.extend(problems);
            rows.shapes.extend(shapes);
        }
    }
    rows.quantities.extend_from_slice(rest);
    let member = |(key, it): (u32, Measurement)| Some(Member { key, site: None, body: it.placed? });
    rows.bodies.extend(measurements.into_iter().filter_map(member));
}

fn check(
    rows: &Rows,
    measurements: &[(u32, Measurement)],
    mut declared: &[Quantity],
) -> (Vec<Quantity>, Vec<Problem>, Vec<Shape>) {
    let (mut all, mut problems, mut shapes) =
        (Vec::with_capacity(16 * measurements.len()), Vec::new(), Vec::new());
    for (key, measurement) in measurements {
        let (key, element) = (*key, &rows.elements[*key as usize]);
        let passed;
        (passed, declared) =
            declared.split_at(declared.iter().take_while(|it| it.element <= key).count());
        let own = all.len() + passed.partition_point(|it| it.element < key);
        all.extend_from_slice(passed);
        for measure in
            measurement.measures.iter().filter(|it| it.value.is_finite() && it.value > 0.0)
        {
            let position =
                (own..all.len()).find(|at| all[*at].name == measure.name).unwrap_or_else(|| {
                    all.push(Quantity { element: key, name: measure.name, ..Quantity::default() });
                    all.len() - 1
                });
            problems.extend(compare(&mut all[position], *measure, element));
            problems.extend(compare_alignment(&all[position], element));
        }
        problems.extend(compare_filling(&mut all[own..], element));
        problems.extend(compare_floor(
            &mut all[own..],
            &measurement.measures,
            element,
            &rows.attributes,
        ));
        problems.extend(measurement.trouble.map(|trouble| problem_of(trouble, element, key)));
        let placed = measurement.placed.as_ref();
        shapes.extend(measurement.has_body.then(|| Shape {
            element: key,
            levels: placed.map(|body| body.levels()),
            outline: placed.and_then(|body| crate::values::plan::to_text(&body.outline)),
            centre: placed.map(|body| body.centre()),
            ..Shape::default()
        }));
    }
    (all, problems, shapes)
}

fn compare(quantity: &mut Quantity, mut measure: Measure, element: &Element) -> Option<Problem> {
    let is_mistaken = is_mistaken(quantity, &measure);
    let is_implausible = (quantity.declared.zip(measure.plausible))
        .is_some_and(|(declared, [least, most])| !(least..=most).contains(&declared));
    measure.is_trustworthy |= is_mistaken || is_implausible;
    (quantity.measured, quantity.is_trustworthy) = (Some(measure.value), measure.is_trustworthy);
    let share = quantity.declared.filter(|_| measure.is_trustworthy)? / measure.value;
    let is_rightly_smaller = element.class == "IfcSpace"
        && measure.name.starts_with("Net")
        && (LEAST_NET_SHARE..1.0).contains(&share);
    // Exporters round to a few decimals, which for a tiny part is more than the tolerance.
    let is_rounded = number::round(measure.value, 3) == quantity.declared?;
    quantity.is_discrepant = (share - 1.0).abs() > TOLERANCE && !is_rightly_smaller && !is_rounded;
    let values = [quantity.declared?, measure.value];
    let message = || {
        let [declared, measured] = values.map(|value| number::format(value, 3));
        format!("{}: заявлено {declared}, по геометрии {measured}", measure.name)
    };
    quantity
        .is_discrepant
        .then(|| QUANTITY_DISCREPANCY.at(element.file, Some(quantity.element), message()))
}

fn is_mistaken(quantity: &Quantity, measure: &Measure) -> bool {
    let is_declared =
        |value: &f64| quantity.declared.is_some_and(|it| (it - value).abs() <= 0.01 * value);
    measure.mistaken.iter().any(is_declared) && !is_declared(&measure.value)
}

/// A room's net area may equal that of its side by chance. It is surely the side's when the height
/// is along another axis too, or when it is given as a gross area, which leaves nothing out.
fn compare_floor(
    own: &mut [Quantity],
    measures: &[Measure],
    element: &Element,
    attributes: &Attributes,
) -> Option<Problem> {
    let measure = measures.iter().find(|it| it.name == "NetFloorArea")?;
    let is_turned = own.iter().any(|it| it.name == "Height" && it.is_discrepant);
    let area = own.iter_mut().find(|it| it.name == measure.name && !it.is_discrepant)?;
    is_mistaken(area, measure).then_some(())?;
    area.is_discrepant = is_turned || attributes.name(area.declared_in?)?.starts_with("Gross");
    let [declared, measured] = [area.declared?, measure.value].map(|it| number::format(it, 2));
    let message =
        format!("заявленная площадь {declared} м² равна площади стены, а у пола она {measured} м²");
    Some(SIDE_FOR_FLOOR.at(element.file, Some(area.element), message))
}

/// A door's or a window's area is checked against its sizes, which the body has just checked. An arch
/// or a triangle has less than their product, but nothing has much more.
fn compare_filling(own: &mut [Quantity], element: &Element) -> Option<Problem> {
    ["IfcDoor", "IfcWindow"].iter().find(|class| element.class.starts_with(**class))?;
    let size = |name: &str| {
        let size = own.iter().find(|it| it.name == name)?;
        if size.is_discrepant { size.measured } else { size.declared }
    };
    let product = size("Width")? * size("Height")?;
    let stated = |name: &str| own.iter().find(|it| it.name == name)?.declared;
    // An area worked out from an overruled size falls with it.
    let mistaken = [stated("Width").zip(stated("Height")).map_or(0.0, |(a, b)| a * b); 2];
    let area = own.iter_mut().find(|it| it.name == "Area" && it.measured.is_none())?;
    let plausible = Some([0.45 * product, 1.25 * product]);
    compare(
        area,
        Measure { is_trustworthy: false, plausible, mistaken, ..Measure::exact("Area", product) },
        element,
    )
}

fn compare_alignment(quantity: &Quantity, element: &Element) -> Option<Problem> {
    let (declared, measured) = quantity.declared.zip(quantity.measured)?;
    let is_alignment = matches!(element.class.as_str(), "Alignment" | "IfcAlignment");
    (is_alignment && number::round((declared - measured).abs(), 6) > ALIGNMENT_TOLERANCE).then(
        || {
            let [declared, measured] = [declared, measured].map(|value| number::format(value, 3));
            let message = format!("длина трассы: заявлено {declared} м, по геометрии {measured} м");
            ALIGNMENT_LENGTH.at(element.file, Some(quantity.element), message)
        },
    )
}

fn problem_of(trouble: Trouble, element: &Element, key: u32) -> Problem {
    let (kind, message) = match trouble {
        Trouble::OpenMesh => (&OPEN_MESH, "поверхность тела не замкнута, объём не измерен"),
        Trouble::FailedCut => {
            (&FAILED_CUT, "не удалось вычесть проём или подрезку, чистые величины не измерены")
        }
        Trouble::TimedOut => {
            (&MEASURING_TIMED_OUT, "тело не удалось построить за отведённое время")
        }
        Trouble::Unreadable => {
            (&UNREADABLE_GEOMETRY, "геометрия повреждена или такого вида, который не измеряется")
        }
    };
    kind.at(element.file, Some(key), message.to_owned())
}
