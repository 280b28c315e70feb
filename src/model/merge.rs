//! Several files as one project: which of their elements are the same one.

use rustc_hash::FxHashMap;

use super::problems::{DELIVERED_TWICE, DUPLICATE_GUID};
use super::rows::{Element, Place, Rows};
use crate::text::fold;

/// What every file of a project repeats, outermost first.
const SHARED_CLASSES: [&str; 4] = ["IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey"];
const ELEVATION_TOLERANCE: f64 = 0.005;

/// Sets `same_as` on each repeat, and points every reference at the first delivery.
pub(super) fn merge(rows: &mut Rows) {
    for class in SHARED_CLASSES {
        merge_shared(&mut rows.elements, class);
    }
    merge_by_guid(rows);
    let first: Vec<u32> =
        rows.elements.iter().zip(0..).map(|(e, key)| e.same_as.unwrap_or(key)).collect();
    let to_first = |key: Option<u32>| key.map(|key| first[key as usize]);
    for element in &mut rows.elements {
        let Place { site, building, storey, space } = element.place;
        let [site, building, storey, space] = [site, building, storey, space].map(to_first);
        element.place = Place { site, building, storey, space };
        element.parent = to_first(element.parent);
    }
    for relation in &mut rows.relations {
        (relation.parent, relation.child) =
            (first[relation.parent as usize], first[relation.child as usize]);
    }
    rows.relations.sort_unstable();
    rows.relations.dedup();
}

fn first_delivery(elements: &[Element], key: Option<u32>) -> Option<u32> {
    key.map(|key| elements[key as usize].same_as.unwrap_or(key))
}

fn merge_shared(elements: &mut [Element], class: &str) {
    let keys: Vec<usize> =
        (0..elements.len()).filter(|key| elements[*key].class == class).collect();
    let name = |key: usize| fold(elements[key].name.as_deref().unwrap_or_default());
    let names: Vec<String> = keys.iter().map(|key| name(*key)).collect();
    for (position, &key) in keys.iter().enumerate() {
        let element = &elements[key];
        let building = |element: &Element| first_delivery(elements, element.place.building);
        let earlier = || {
            let of_earlier_files =
                keys.iter().zip(&names).take_while(|(k, _)| elements[**k].file < element.file);
            // Buildings made from one template share the GlobalIds of their storeys.
            of_earlier_files.filter(|(k, _)| {
                class != "IfcBuildingStorey" || building(&elements[**k]) == building(element)
            })
        };
        let is_level = |other: &Element| match (other.elevation, element.elevation) {
            (Some(a), Some(b)) => (a - b).abs() <= ELEVATION_TOLERANCE,
            _ => true,
        };
        let same = earlier()
            .find(|(k, _)| element.guid.is_some() && elements[**k].guid == element.guid)
            .or_else(|| {
                earlier().find(|(k, name)| **name == names[position] && is_level(&elements[**k]))
            });
        elements[key].same_as = first_delivery(elements, same.map(|(k, _)| *k as u32));
    }
}

/// A GlobalId met again is the same element only in another file, with the same class and place.
/// Linked copies of one model repeat GlobalIds for elements that really are different.
fn merge_by_guid(rows: &mut Rows) {
    let elements = &rows.elements;
    let mut by_guid: FxHashMap<&str, smallvec::SmallVec<[u32; 1]>> = FxHashMap::default();
    let mut repeats = Vec::new();
    for (element, key) in elements.iter().zip(0..).filter(|(element, _)| element.same_as.is_none())
    {
        let Some(guid) = element.guid.as_deref() else { continue };
        let earlier = by_guid.entry(guid).or_default();
        let agree = |a: Option<u32>, b: Option<u32>| {
            a.is_none() || b.is_none() || first_delivery(elements, a) == first_delivery(elements, b)
        };
        let is_same = |other: &Element| {
            other.class.trim_end_matches("StandardCase")
                == element.class.trim_end_matches("StandardCase")
                && agree(other.place.building, element.place.building)
                && agree(other.place.storey, element.place.storey)
        };
        let mut of_earlier_files =
            earlier.iter().take_while(|k| elements[**k as usize].file < element.file);
        let same = of_earlier_files.find(|k| is_same(&elements[**k as usize])).copied();
        if let Some(other) = same.or(earlier.first().copied()) {
            let other = &elements[other as usize];
            let (file, step_id) = (&rows.files[other.file as usize].name, other.step_id);
            let (kind, message) = match same {
                Some(_) => (
                    &DELIVERED_TWICE,
                    format!("элемент {guid} уже есть в файле {file} (#{step_id})"),
                ),
                None => (
                    &DUPLICATE_GUID,
                    format!("GlobalId {guid} уже занят в файле {file} (#{step_id})"),
                ),
            };
            rows.problems.push(kind.at(element.file, Some(key), message));
        }
        match same {
            Some(first) => repeats.push((key, first)),
            None => earlier.push(key),
        }
    }
    for (key, first) in repeats {
        rows.elements[key as usize].same_as = Some(first);
    }
}
