//! The spatial tree: each element's parent, and the site, building, storey and space that hold it.

use super::Flattening;
use crate::model::problems::SEVERAL_CONTAINERS;
use crate::model::rows::{Place, Relation, Rows};
use crate::read::step::MAX_NESTING;

#[derive(Clone, Copy, Default)]
struct Holders {
    container: Option<u32>,
    whole: Option<u32>,
    /// The wall of an opening, or the opening of a door.
    host: Option<u32>,
}

struct Climb<'a> {
    flattening: &'a Flattening<'a>,
    holders: Vec<Holders>,
    /// Each place found so far, with its depth in the tree.
    found: Vec<Option<(Place, usize)>>,
}

/// Places this file's elements. Spaces are aggregated and walls contained, so both are followed.
pub(super) fn place_elements(flattening: &Flattening, relations: &[Relation], rows: &mut Rows) {
    let first = flattening.first_key;
    let mut holders = vec![Holders::default(); flattening.elements.len()];
    for relation in relations {
        let own = &mut holders[(relation.child - first) as usize];
        let slot = match relation.kind {
            "containment" => &mut own.container,
            "aggregation" | "nesting" | "port" => &mut own.whole,
            "voiding" | "filling" => &mut own.host,
            _ => continue,
        };
        if *slot.get_or_insert(relation.parent) != relation.parent && relation.kind == "containment"
        {
            let message = "элемент входит сразу в несколько этажей или помещений".to_owned();
            rows.problems.push(SEVERAL_CONTAINERS.at(
                flattening.file_key,
                Some(relation.child),
                message,
            ));
        }
    }
    let mut climb = Climb { flattening, found: vec![None; holders.len()], holders };
    for (element, key) in rows.elements[first as usize..].iter_mut().zip(first..) {
        let own = climb.holders[(key - first) as usize];
        element.parent = own.whole.or(own.container).or(own.host);
        match climb.place(key, 0) {
            Some((place, _)) => element.place = place,
            None => return,
        }
    }
    place_groups(relations, rows);
}

impl Climb<'_> {
    /// `None` after refusing the file.
    fn place(&mut self, key: u32, climbed: usize) -> Option<(Place, usize)> {
        let index = (key - self.flattening.first_key) as usize;
        if self.found[index].is_some() {
            return self.found[index];
        }
        let (file, id) = (self.flattening.file, self.flattening.elements[index]);
        let refuse = || {
            let cause =
                format!("элемент входит сам в себя или вложен глубже {MAX_NESTING} уровней");
            file.record(id).refuse(cause);
            None
        };
        if climbed > MAX_NESTING {
            return refuse();
        }
        let Holders { container, whole, host } = self.holders[index];
        let host = host.filter(|_| container.is_none() && whole.is_none());
        let (mut place, mut depth) = (Place::default(), 0);
        for holder in [container, whole, host].into_iter().flatten() {
            let (above, holder_depth) = self.place(holder, climbed + 1)?;
            depth = depth.max(holder_depth + 1);
            if place.storey.is_none() && (above.storey.is_some() || place.building.is_none()) {
                place = above;
            }
        }
        if depth > MAX_NESTING {
            return refuse();
        }
        let class = file.class(id);
        // A section of a building, or a half level, belongs to the whole that it is part of.
        let is_part = || file.record(id).get("CompositionType").enumeration() == Some("PARTIAL");
        if class.is_a("IfcSite") {
            place.site = Some(key);
        } else if class.is_a("IfcBuilding") && !(place.building.is_some() && is_part()) {
            place.building = Some(key);
        } else if class.is_a("IfcBuildingStorey") && !(place.storey.is_some() && is_part()) {
            place.storey = Some(key);
        } else if class.is_a("IfcSpace") {
            place.space = Some(key);
        }
        self.found[index] = Some((place, depth));
        self.found[index]
    }
}

/// A zone or system stands nowhere itself. It belongs to the building that holds all its members.
fn place_groups(relations: &[Relation], rows: &mut Rows) {
    let mut buildings = rustc_hash::FxHashMap::<u32, Option<u32>>::default();
    for relation in relations.iter().filter(|relation| relation.kind == "membership") {
        if let Some(building) = rows.elements[relation.child as usize].place.building {
            let common = buildings.entry(relation.parent).or_insert(Some(building));
            *common = common.filter(|common| *common == building);
        }
    }
    for (group, building) in buildings {
        let place = &mut rows.elements[group as usize].place;
        place.building = place.building.or(building);
    }
}
