//! Declared quantities against each other, and against common sense.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::checking::TOLERANCE;
use super::pool::{Text, Value};
use super::problems::{BAD_VALUE, IMPLAUSIBLE_QUANTITY, REPEATED_QUANTITY, WEIGHT_OF_TYPE};
use super::rows::Rows;
use crate::read::step::is_subclass;
use crate::values::number;

/// What is cut to length, so that its type has no one weight.
const CUT_TO_SIZE: [&str; 9] = [
    "IfcBeam",
    "IfcColumn",
    "IfcMember",
    "IfcPlate",
    "IfcPile",
    "IfcReinforcingElement",
    "IfcFlowSegment",
    "IfcSlab",
    "IfcWall",
];

/// Sets aside a weight that elements of one type share though their sizes differ.
pub(super) fn drop_weights_of_types(rows: &mut Rows, first: usize) {
    let mut alike = FxHashMap::<_, Vec<(usize, f64)>>::default();
    for (position, quantity) in rows.quantities.iter().enumerate().skip(first) {
        let Some(weight) = quantity.declared.filter(|_| quantity.name.ends_with("Weight")) else {
            continue;
        };
        let (element, own) =
            (&rows.elements[quantity.element as usize], rows.quantities_of(quantity.element));
        let size = ["NetVolume", "Length"].into_iter().find_map(|name| {
            let found = own.iter().find(|it| it.name == name)?;
            Some((name, found.measured.or(found.declared)?))
        });
        if let Some((measure, size)) =
            size.filter(|_| element.type_class.is_some() || element.object_type.is_some())
        {
            let key = (
                &element.class,
                &element.type_name,
                &element.object_type,
                measure,
                weight.to_bits(),
            );
            alike.entry(key).or_default().push((position, size));
        }
    }
    let differ = |sizes: &[(usize, f64)]| {
        sizes
            .iter()
            .any(|(_, size)| (size / sizes[0].1).max(sizes[0].1 / size) > 1.0 + 3.0 * TOLERANCE)
    };
    let is_cut = |class: &str| CUT_TO_SIZE.iter().any(|ancestor| is_subclass(class, ancestor));
    let shared = alike.into_iter().filter(|(key, sizes)| differ(sizes) && is_cut(key.0));
    let mut dropped: Vec<usize> = shared.flat_map(|(_, sizes)| sizes).map(|it| it.0).collect();
    dropped.sort_unstable();
    for position in dropped {
        let quantity = &mut rows.quantities[position];
        let weight = number::format(quantity.declared.take().unwrap_or_default(), 3);
        let message =
            format!("{} = {weight} кг у элементов одного типа, но разных размеров", quantity.name);
        let file = rows.elements[quantity.element as usize].file;
        rows.problems.push(WEIGHT_OF_TYPE.at(file, Some(quantity.element), message));
    }
    rows.quantities.retain(|quantity| quantity.declared.or(quantity.measured).is_some());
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

/// Names the elements whose sizes no rule will take, such as an exporter's "infinity".
pub(super) fn report_impossible_sizes(rows: &mut Rows) {
    let is_impossible = |it: Option<f64>| it.is_some_and(|it| !number::is_plausible(it));
    let (attributes, mut found) = (&rows.attributes, Vec::new());
    let is_faulty =
        |it: Value| is_impossible(it.number) && (it.is_quantity || it.unit != Text::NONE);
    if (0..attributes.pool.value_count()).any(|it| is_faulty(attributes.pool.value(it))) {
        let faulty = attributes.rows.iter().filter(|it| is_faulty(attributes.value(**it)));
        found.extend(faulty.map(|it| (it.element, attributes.full_name(*it))));
    }
    for (element, layer) in rows.materials.iter_mut().filter(|it| is_impossible(it.1.thickness)) {
        Arc::make_mut(layer).thickness = None;
        found.push((*element, "Толщина слоя".to_owned()));
    }
    for (key, name) in found {
        let element = &rows.elements[key as usize];
        let title = element.name.as_ref().or(element.guid.as_ref()).map_or("", |it| it);
        let message = format!("у элемента «{title}» невозможное значение «{name}»");
        rows.problems.push(BAD_VALUE.at(element.file, Some(key), message));
    }
}
