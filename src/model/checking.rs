//! Declared quantities against measured ones, and against each other.

use rustc_hash::FxHashMap;

use super::problems::*;
use super::rows::{Element, Quantity, Rows, Shape};
use crate::measure::{Measure, Measurement, Trouble};
use crate::number;

/// How far a declared value may be from a trustworthy measurement.
const TOLERANCE: f64 = 0.05;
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
    let mut declared = rows.quantities.split_off(first).into_iter().peekable();
    for (key, measurement) in measurements {
        rows.quantities
            .extend(std::iter::from_fn(|| declared.next_if(|quantity| quantity.element < key)));
        let mut own: Vec<Quantity> =
            std::iter::from_fn(|| declared.next_if(|quantity| quantity.element == key)).collect();
        let element = &rows.elements[key as usize];
        for measure in measurement
            .measures
            .iter()
            .filter(|measure| measure.value.is_finite() && measure.value > 0.0)
        {
            let position = own
                .iter()
                .position(|quantity| quantity.name == measure.name)
                .unwrap_or_else(|| {
                    own.push(Quantity { element: key, name: measure.name, ..Quantity::default() });
                    own.len() - 1
                });
            rows.problems.extend(compare(&mut own[position], *measure, element));
            rows.problems.extend(compare_alignment(&own[position], element));
        }
        rows.quantities.extend(own);
        rows.problems.extend(measurement.trouble.map(|trouble| problem_of(trouble, element, key)));
        if measurement.has_body {
            let placed = measurement.placed.as_ref();
            rows.shapes.push(Shape {
                element: key,
                levels: placed.map(|body| body.levels()),
                outline: placed.and_then(|body| crate::plan::to_text(&body.outline)),
            });
        }
        rows.bodies.extend(measurement.placed.map(|body| (key, body)));
    }
    rows.quantities.extend(declared);
}

fn compare(quantity: &mut Quantity, mut measure: Measure, element: &Element) -> Option<Problem> {
    measure.is_trustworthy |= measure.ceiling.is_some_and(|most| quantity.declared > Some(most));
    (quantity.measured, quantity.is_trustworthy) = (Some(measure.value), measure.is_trustworthy);
    let share = quantity.declared.filter(|_| measure.is_trustworthy)? / measure.value;
    let is_rightly_smaller = element.class == "IfcSpace"
        && measure.name.starts_with("Net")
        && (LEAST_NET_SHARE..1.0).contains(&share);
    // Exporters round to a few decimals, which for a tiny part is more than the tolerance.
    let is_rounded = number::round(measure.value, 3) == quantity.declared?;
    quantity.is_discrepant = (share - 1.0).abs() > TOLERANCE && !is_rightly_smaller && !is_rounded;
    let [declared, measured] =
        [quantity.declared?, measure.value].map(|value| number::format(value, 3));
    let message = || format!("{}: заявлено {declared}, по геометрии {measured}", measure.name);
    quantity
        .is_discrepant
        .then(|| QUANTITY_DISCREPANCY.at(element.file, Some(quantity.element), message()))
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

/// Flags declared values that geometry has not vouched for and that cannot all be right.
pub(super) fn check_sense(rows: &mut Rows, first: usize) {
    let mut problems = Vec::new();
    let mut pieces: FxHashMap<(&str, &str, u64), Vec<u32>> = FxHashMap::default();
    for own in rows.quantities[first..].chunk_by(|a, b| a.element == b.element) {
        let (key, element) = (own[0].element, &rows.elements[own[0].element as usize]);
        let unchecked = |name: &str| {
            own.iter().find(|quantity| quantity.name == name && !quantity.is_trustworthy)?.declared
        };
        let mut flag = |message: String| {
            problems.push(IMPLAUSIBLE_QUANTITY.at(element.file, Some(key), message))
        };
        for [net, gross] in [
            ["NetVolume", "GrossVolume"],
            ["NetArea", "GrossArea"],
            ["NetSideArea", "GrossSideArea"],
        ] {
            if unchecked(net)
                .zip(unchecked(gross))
                .is_some_and(|(net, gross)| net > gross * (1.0 + TOLERANCE))
            {
                flag(format!("{net} больше, чем {gross}"));
            }
        }
        let boxed =
            |names: &[&str]| names.iter().map(|name| unchecked(name)).product::<Option<f64>>();
        let sizes = [
            &["Length", "Width", "Height"][..],
            &["NetFloorArea", "Height"],
            &["CrossSectionArea", "Length"],
            &["GrossArea", "Width"],
        ];
        if let Some(boxed) = sizes.into_iter().find_map(boxed) {
            // Shapes differ from their boxes, but not tenfold upward or a hundredfold downward.
            let is_off = |name: &&str| {
                unchecked(name)
                    .is_some_and(|volume| volume > boxed * 10.0 || volume < boxed / 100.0)
            };
            for name in ["NetVolume", "GrossVolume"].into_iter().filter(is_off) {
                flag(format!(
                    "{name} не сходится с заявленными размерами, которые дают {} м³",
                    number::format(boxed, 3)
                ));
            }
        }
        if let Some(volume) = unchecked("NetVolume").or(unchecked("GrossVolume"))
            && let Some(tag) = &element.tag
        {
            pieces.entry((&element.class, tag, volume.to_bits())).or_default().push(key);
        }
    }
    let mut repeated: Vec<u32> =
        pieces.into_values().filter(|keys| keys.len() > 1).flatten().collect();
    repeated.sort_unstable();
    problems.extend(repeated.into_iter().map(|key| {
        let message = "у нескольких частей одного элемента САПР одинаковый объём: возможно, каждой записан объём целого";
        REPEATED_QUANTITY.at(rows.elements[key as usize].file, Some(key), message.to_owned())
    }));
    rows.problems.extend(problems);
}
