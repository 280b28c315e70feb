//! Which of a file's elements are measured, and with which openings.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Flattening;
use super::layer_volumes::Aspects;
use crate::measure::scene::{Member, Role};
use crate::measure::{self, Measurement, Request};
use crate::model::rows::{Element, Relation, Rows};
use crate::model::{Measuring, ReadOptions};
use crate::read::step::{Class, MAX_NESTING};

/// What plans are drawn from.
const OUTLINED: [&str; 7] =
    ["IfcSpace", "IfcSpatialZone", "IfcWall", "IfcCurtainWall", "IfcSlab", "IfcRoof", "IfcColumn"];

pub(super) fn measure(
    flattening: &Flattening,
    rows: &Rows,
    aspects: &Aspects,
    options: &ReadOptions,
) -> Vec<(u32, Measurement)> {
    if options.measuring == Measuring::None {
        return Vec::new();
    }
    let mut openings: FxHashMap<u32, Vec<_>> = FxHashMap::default();
    let is_own_void =
        |relation: &&Relation| relation.kind == "voiding" && relation.child >= flattening.first_key;
    for relation in rows.relations.iter().filter(is_own_void) {
        openings.entry(relation.parent).or_default().push(flattening.record_of(relation.child));
    }
    let (mut keys, mut requests) = (Vec::new(), Vec::new());
    for (&product, key) in flattening.elements.iter().zip(flattening.first_key..) {
        let (class, element) = (flattening.file.class(product), &rows.elements[key as usize]);
        if is_measurable(class)
            && is_wanted(&options.measuring, class, element, || is_declared(rows, key, class))
        {
            // A door's parent may be its opening, and an opening's its wall; neither is its whole.
            let is_feature = |key: &u32| {
                flattening.file.class(flattening.record_of(*key)).is_a("IfcFeatureElement")
            };
            let wholes =
                std::iter::successors(Some(key), |key| rows.elements[*key as usize].parent)
                    .take_while(|key| !is_feature(key));
            let openings = wholes
                .take(MAX_NESTING)
                .filter_map(|key| openings.get(&key))
                .flatten()
                .copied()
                .collect();
            let is_volume_body =
                class.is_a("IfcBuildingElementProxy") && is_named(element, "OVERGROUND");
            // A proxy of no material may be anything: a tree, a clearance, the terrain.
            let materials = rows.materials_of(key).len();
            let is_vague =
                class.is_a("IfcBuildingElementProxy") && (materials == 0 || is_volume_body);
            requests.push(Request {
                product,
                role: if is_vague { Role::Other } else { Role::of(class) },
                aspects: if materials > 1 {
                    aspects.of(flattening.file, product)
                } else {
                    Vec::new()
                },
                openings,
                is_drawn: options.measuring == Measuring::Drawn
                    || options.measuring == Measuring::Clashing
                        && (element.is_service() || class.is_a("IfcBeam"))
                    || element.is_terrain()
                    || ["IfcRailing", "IfcRoof"].iter().any(|name| class.is_a(name)),
                may_be_sheet: class.is_a("IfcBuildingElementProxy"),
                wants_outline: is_volume_body || OUTLINED.iter().any(|name| class.is_a(name)),
            });
            keys.push(key);
        }
    }
    let mut measurements: Vec<_> = keys
        .into_iter()
        .zip(measure::measure(
            (flattening.file, flattening.file_key),
            &flattening.units,
            &requests,
            options.progress,
        ))
        .collect();
    measurements.extend(measure_alignments(flattening, rows));
    measurements.sort_by_key(|(key, _)| *key);
    measurements
}

/// What tells the levels of a building and of its ground: the storeys' placements and the sites' bodies.
pub(super) fn add_levels(flattening: &Flattening, rows: &mut Rows, options: &ReadOptions) {
    let (file, units) = (flattening.file, &flattening.units);
    let (mut keys, mut requests) = (Vec::new(), Vec::new());
    for (&product, key) in flattening.elements.iter().zip(flattening.first_key..) {
        let element = &mut rows.elements[key as usize];
        if element.class == "IfcBuildingStorey" {
            element.level = measure::placement_level(file, units, product);
        } else if element.class == "IfcSite" {
            keys.push(key);
            requests.push(Request::drawn(product));
        }
    }
    let sites = measure::measure((file, flattening.file_key), units, &requests, options.progress);
    let member = |(key, it): (u32, Measurement)| Some(Member { key, site: None, body: it.placed? });
    rows.terrains.extend(keys.into_iter().zip(sites).filter_map(member));
}

/// Alignments cost little, so they are measured whatever else is wanted.
fn measure_alignments(flattening: &Flattening, rows: &Rows) -> Vec<(u32, Measurement)> {
    let (file, first_key) = (flattening.file, flattening.first_key);
    let is_a = |key: &u32, class: &str| file.class(flattening.record_of(*key)).is_a(class);
    let keys = first_key..rows.elements.len() as u32;
    let alignments: Vec<u32> = keys.filter(|key| is_a(key, "IfcAlignment")).collect();
    if alignments.is_empty() {
        return Vec::new();
    }
    let mut parts: FxHashMap<u32, BTreeSet<u32>> = FxHashMap::default();
    for relation in rows.relations.iter().filter(|relation| relation.child >= first_key) {
        if matches!(relation.kind, "nesting" | "aggregation") {
            parts.entry(relation.parent).or_default().insert(relation.child);
        }
    }
    let parts_of = |key: u32| parts.get(&key).into_iter().flatten().copied();
    let measure_one = |key: u32| {
        let layout = parts_of(key).find(|part| is_a(part, "IfcAlignmentHorizontal"));
        let segments =
            layout.into_iter().flat_map(parts_of).filter(|it| is_a(it, "IfcAlignmentSegment"));
        let segments: Vec<_> = segments.map(|key| flattening.record_of(key)).collect();
        let alignment = flattening.record_of(key);
        (key, measure::measure_alignment(file, &flattening.units, alignment, &segments))
    };
    alignments.into_iter().map(measure_one).collect()
}

fn is_measurable(class: &Class) -> bool {
    let is_body = ["IfcElement", "IfcSpace", "IfcSpatialZone"].iter().any(|name| class.is_a(name));
    is_body && !class.is_a("IfcOpeningElement") && !class.is_a("IfcVirtualElement")
}

fn is_wanted(
    measuring: &Measuring,
    class: &Class,
    element: &Element,
    is_declared: impl Fn() -> bool,
) -> bool {
    match measuring {
        Measuring::None => false,
        Measuring::Missing => !is_declared(),
        Measuring::All | Measuring::Drawn | Measuring::Clashing => true,
        Measuring::Only(names) => {
            let shapes_building =
                Role::of(class) != Role::Other || class.is_a("IfcRailing") || element.is_terrain();
            measuring.has_envelope() && (shapes_building || furnishes(class, element))
                || names.iter().any(|name| class.is_a(name) || is_named(element, name))
        }
    }
}

/// Whether it may tell a room's kind. IFC2X3 says what a terminal is only by its type.
fn furnishes(class: &Class, element: &Element) -> bool {
    const FITTINGS: [&str; 4] = [
        "IfcFurnishingElement",
        "IfcSanitaryTerminal",
        "IfcElectricAppliance",
        "IfcTransportElement",
    ];
    FITTINGS.iter().any(|name| class.is_a(name))
        || element.class == "IfcFlowTerminal"
            && element.type_class.as_deref() != Some("IfcAirTerminalType")
}

fn is_named(element: &Element, name: &str) -> bool {
    [&element.object_type, &element.name]
        .into_iter()
        .flatten()
        .any(|own| own.trim().eq_ignore_ascii_case(name))
}

fn is_declared(rows: &Rows, key: u32, class: &Class) -> bool {
    let is_a = |names: &[&str]| names.iter().any(|name| class.is_a(name));
    let main = match () {
        () if is_a(&["IfcSpace"]) => "NetFloorArea",
        () if is_a(&["IfcDoor", "IfcWindow"]) => "Area",
        () if is_a(&["IfcFlowSegment", "IfcRailing", "IfcReinforcingBar"]) => "Length",
        () => "NetVolume",
    };
    rows.quantities_of(key).iter().any(|quantity| quantity.name == main)
}
