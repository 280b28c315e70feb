//! Elements that are delivered more than once, and the copy of each that counts.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::ReadOptions;
use super::dialect::SetMatches;
use super::problems::{DELIVERED_TWICE, DUPLICATE_GUID, Problem};
use super::rows::{Element, Rows};
use super::sites::Sites;
use crate::measure::scene;
use crate::read::step::is_subclass;
use crate::text::fold;
use crate::text::pattern::{Pattern, Subject};

/// As `element_statuses.sql` reads a status. What is demolished and what replaces it are not one.
const DEMOLISHED: &str = "* demolish*|* демонт*|* снос*|* abbruch *";
const PHASE_KEYS: [&str; 3] = ["demolition_phase", "status", "renovation_status"];

/// The user's word that an element is no copy.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct KeptApart {
    pub guid: String,
    /// Of this one only. With none, of any.
    pub other: Option<String>,
}

/// Of copies, the least counts: one of a proper class, with a material, with more attributes, and
/// then by GlobalId and content. The order of the files plays no part.
pub(super) fn standing(rows: &Rows, key: u32) -> impl Ord + use<'_> {
    let element = &rows.elements[key as usize];
    let has_material = rows.materials_of(key).iter().any(|(_, it)| it.material.is_some());
    let file = &rows.files[element.file as usize];
    let knowledge = Reverse((!is_proxy(element), has_material, rows.attributes.rows_of(key).len()));
    (knowledge, &element.guid, &file.sha256, &file.name, element.step_id)
}

fn is_proxy(element: &Element) -> bool {
    element.class == "IfcBuildingElementProxy"
}

/// Sets `same_as` on every copy but the one that counts. Buildings and storeys are merged by now.
pub(super) fn mark(rows: &mut Rows, options: &ReadOptions) {
    let (((mut pairs, problems), of_tags), of_bodies) =
        rayon::join(|| (by_guid(rows), by_tag(rows)), || by_body(rows, options));
    rows.problems.extend(problems);
    pairs.extend(of_bodies.into_iter().chain(of_tags));
    let guid = |key: u32| rows.elements[key as usize].guid.as_ref();
    let is_kept = |key: u32, other: Option<u32>| {
        let names = |it: &KeptApart| Some(&it.guid) == guid(key);
        options.kept_apart.iter().any(|it| names(it) && it.other.as_ref() == other.and_then(guid))
    };
    pairs.retain(|(a, b)| !is_kept(*a, None) && !is_kept(*b, None));
    let mut copies = FxHashMap::default();
    for group in groups(&pairs) {
        let Some(&counted) = group.iter().min_by_key(|key| standing(rows, **key)) else { continue };
        let is_copy = |key: &u32| {
            *key != counted && !is_kept(*key, Some(counted)) && !is_kept(counted, Some(*key))
        };
        copies.extend(group.into_iter().filter(is_copy).map(|key| (key, counted)));
    }
    let mut sorted = Vec::from_iter(copies);
    sorted.sort_unstable();
    for (copy, counted) in sorted {
        let (own, other) = (&rows.elements[copy as usize], &rows.elements[counted as usize]);
        let (file, step_id) = (&rows.files[other.file as usize].name, other.step_id);
        let guid = own.guid.as_deref().unwrap_or_default();
        let message = format!("элемент {guid} уже есть в файле {file} (#{step_id})");
        rows.problems.push(DELIVERED_TWICE.at(own.file, Some(copy), message));
        rows.elements[copy as usize].same_as = Some(counted);
    }
}

/// The sets that the pairs join.
fn groups(pairs: &[(u32, u32)]) -> Vec<Vec<u32>> {
    let mut links = FxHashMap::<u32, Vec<u32>>::default();
    for &(a, b) in pairs {
        links.entry(a).or_default().push(b);
        links.entry(b).or_default().push(a);
    }
    let mut groups = Vec::new();
    for &(first, _) in pairs {
        let (mut group, mut waiting) = (Vec::new(), vec![first]);
        while let Some(key) = waiting.pop() {
            if let Some(others) = links.remove(&key) {
                group.push(key);
                waiting.extend(others);
            }
        }
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

fn are_in_one_place(rows: &Rows, a: &Element, b: &Element) -> bool {
    let merged = |key: u32| rows.elements[key as usize].same_as.unwrap_or(key);
    let agree =
        |a: Option<u32>, b: Option<u32>| a.zip(b).is_none_or(|(a, b)| merged(a) == merged(b));
    agree(a.place.building, b.place.building) && agree(a.place.storey, b.place.storey)
}

fn plain_class(element: &Element) -> &str {
    element.class.trim_end_matches("StandardCase").trim_end_matches("ElementedCase")
}

/// A GlobalId met again is the same element only in another file, with the same class and place.
/// Linked copies of one model repeat GlobalIds for elements that really are different.
fn by_guid(rows: &Rows) -> (Vec<(u32, u32)>, Vec<Problem>) {
    let mut by_guid: FxHashMap<&str, smallvec::SmallVec<[u32; 1]>> = FxHashMap::default();
    by_guid.reserve(rows.elements.len());
    let (mut pairs, mut problems) = (Vec::new(), Vec::new());
    for (element, key) in rows.elements.iter().zip(0..).filter(|(it, _)| it.same_as.is_none()) {
        let Some(guid) = element.guid.as_deref() else { continue };
        let earlier = by_guid.entry(guid).or_default();
        let is_same = |other: &&u32| {
            let other = &rows.elements[**other as usize];
            other.file < element.file
                && plain_class(other) == plain_class(element)
                && are_in_one_place(rows, other, element)
        };
        if let Some(same) = earlier.iter().find(is_same) {
            pairs.push((key, *same));
            continue;
        }
        if let Some(other) = earlier.first().map(|other| &rows.elements[*other as usize]) {
            let (file, step_id) = (&rows.files[other.file as usize].name, other.step_id);
            let message = format!("GlobalId {guid} уже занят в файле {file} (#{step_id})");
            problems.push(DUPLICATE_GUID.at(element.file, Some(key), message));
        }
        earlier.push(key);
    }
    (pairs, problems)
}

/// The same body in the same place. Within a file it must also be the same kind of thing: cables
/// share a tray, and a storey's area and its volume share an outline.
fn by_body(rows: &Rows, options: &ReadOptions) -> Vec<(u32, u32)> {
    let sites = Sites::new(rows);
    let mut pairs = scene::twins(&rows.bodies, &|a, b| sites.are_together(a, b));
    if pairs.is_empty() {
        return pairs;
    }
    let classes = rows.elements.iter().map(|element| element.class.as_str());
    let matcher =
        options.dialect.matcher(&rows.attributes, 0, classes, |key| PHASE_KEYS.contains(&key));
    let [demolished, none] = [DEMOLISHED, "none|нет|keine"].map(Pattern::new);
    let (mut known, mut fates) = (SetMatches::default(), FxHashMap::default());
    let mut is_demolished = |key: u32| {
        *fates.entry(key).or_insert_with(|| {
            let class = &rows.elements[key as usize].class;
            matcher.matches(class, rows.attributes.rows_of(key), &mut known).iter().any(|found| {
                let text = rows.attributes.pool.get(rows.attributes.value(found.row).text);
                text.filter(|it| !crate::text::is_blank(it)).map(Subject::new).is_some_and(|text| {
                    match options.dialect.keys[found.key] == PHASE_KEYS[0] {
                        true => !none.matches(&text),
                        false => demolished.matches(&text),
                    }
                })
            })
        })
    };
    pairs.retain(|&(first, second)| {
        let [a, b] = [first, second].map(|key| &rows.elements[key as usize]);
        let materials = |key: u32| rows.materials_of(key).iter().map(|(_, it)| &it.material);
        let is_kin = |a: &Element, b: &Element| {
            is_subclass(&a.class, plain_class(b))
                || is_proxy(a) && is_subclass(&b.class, "IfcElement")
        };
        let is_alike = || {
            let are_made_alike = materials(first).eq(materials(second))
                || [first, second].iter().any(|key| rows.materials_of(*key).is_empty());
            let types = a.type_name.as_ref().zip(b.type_name.as_ref());
            are_made_alike
                && types.is_none_or(|(ours, theirs)| ours == theirs)
                && a.long_name.as_deref().map(fold) == b.long_name.as_deref().map(fold)
                && (a.class != "IfcSpace"
                    || a.place.storey == b.place.storey
                        && (a.long_name.is_some() || a.name == b.name))
        };
        let is_gfa = |element: &Element| element.predefined_type.as_deref() == Some("GFA");
        (is_kin(a, b) || is_kin(b, a))
            && (a.file != b.file || is_alike())
            && is_gfa(a) == is_gfa(b)
            && a.parent != Some(second)
            && b.parent != Some(first)
            && is_demolished(first) == is_demolished(second)
    });
    pairs
}

/// With no body to go by, the authoring tool's id and the name must both agree, and be unique.
fn by_tag(rows: &Rows) -> Vec<(u32, u32)> {
    let mut namesakes = FxHashMap::<_, Vec<u32>>::default();
    for (element, key) in rows.elements.iter().zip(0..).filter(|_| rows.files.len() > 1) {
        let has_body = || rows.shapes.binary_search_by_key(&key, |shape| shape.element).is_ok();
        if let Some((tag, name)) = element.tag.as_ref().zip(element.name.as_ref())
            && tag.len() > 4
            && !has_body()
        {
            namesakes.entry((plain_class(element), tag, name)).or_default().push(key);
        }
    }
    let is_copy = |pair: &[u32]| {
        let [a, b] = [pair[0], pair[1]].map(|key| &rows.elements[key as usize]);
        a.file != b.file && a.place.building.is_some() && are_in_one_place(rows, a, b)
    };
    let sets = namesakes.into_values().filter(|keys| keys.windows(2).all(is_copy));
    sets.flat_map(|keys| Vec::from_iter(keys.windows(2).map(|pair| (pair[0], pair[1])))).collect()
}
