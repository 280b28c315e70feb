//! Several files as one project: which of their elements are the same one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rows::{Element, Place, Rows};
use super::{ReadOptions, copies, namesakes};
use crate::text::fold;

/// What every file of a project repeats, outermost first.
const SHARED_CLASSES: [&str; 4] = ["IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey"];
const ELEVATION_TOLERANCE: f64 = 0.005;

/// Sets `same_as` on each repeat, and points every reference at the copy that counts.
pub(super) fn merge(rows: &mut Rows, options: &ReadOptions) {
    for class in SHARED_CLASSES {
        merge_shared(&mut rows.elements, class);
        if class == "IfcBuilding" {
            namesakes::tell_apart(rows);
        }
    }
    for member in &mut rows.bodies {
        member.site =
            first_delivery(&rows.elements, rows.elements[member.key as usize].place.building);
    }
    copies::mark(rows, options);
    merge_dependants(rows);
    share_classifications(rows);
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

/// A zone is known by its members, and an opening by its host. Where those turn out to be copies,
/// so are they.
fn merge_dependants(rows: &mut Rows) {
    let mut members = FxHashMap::<(&str, u32), Vec<u32>>::default();
    for relation in rows.relations.iter().filter(|it| matches!(it.kind, "membership" | "voiding")) {
        members.entry((relation.kind, relation.parent)).or_default().push(relation.child);
    }
    let (elements, mut copies, mut zones) =
        (&rows.elements, Vec::new(), FxHashMap::<_, Vec<u32>>::default());
    for ((kind, key), own) in &members {
        let element = &elements[*key as usize];
        if *kind == "voiding" {
            let counted = element.same_as.and_then(|host| members.get(&(*kind, host)));
            copies.extend(own.iter().copied().zip(counted.into_iter().flatten().copied()));
        } else if element.same_as.is_none() {
            let mut own: Vec<_> =
                own.iter().map(|it| first_delivery(elements, Some(*it))).collect();
            own.sort_unstable();
            zones.entry((&element.class, &element.name, own)).or_default().push(*key);
        }
    }
    for namesakes in zones.into_values() {
        let counted = namesakes.iter().copied().min_by_key(|key| copies::standing(rows, *key));
        copies.extend(namesakes.iter().copied().zip(counted.into_iter().cycle()));
    }
    for (copy, counted) in copies.into_iter().filter(|(copy, counted)| copy != counted) {
        let is_free = |key: u32| rows.elements[key as usize].same_as.is_none();
        if is_free(copy) && is_free(counted) {
            rows.elements[copy as usize].same_as = Some(counted);
        }
    }
}

/// The copy that counts takes the codes of the systems that it has none in.
fn share_classifications(rows: &mut Rows) {
    let mut known: FxHashSet<_> =
        rows.classifications.iter().map(|(key, it)| (*key, it.system.clone())).collect();
    let of_copies = rows.classifications.iter().filter_map(|(key, code)| {
        let counted = rows.elements[*key as usize].same_as?;
        known.insert((counted, code.system.clone())).then(|| (counted, code.clone()))
    });
    let taken: Vec<_> = of_copies.collect();
    rows.classifications.extend(taken);
}
