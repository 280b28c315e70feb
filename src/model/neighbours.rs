//! How the bodies of all files stand to each other.

use rustc_hash::FxHashSet;

use super::rows::Rows;
use crate::measure::scene::Scene;
use crate::pattern::{Pattern, Subject};

/// What exporters call a building that nobody named.
const DEFAULT_NAMES: &str = "building|default *|здание|gebäude|gebaeude|building name|bldg";

pub(super) fn relate(rows: &mut Rows) {
    let mut bodies = std::mem::take(&mut rows.bodies);
    bodies.retain(|(key, _)| rows.elements[*key as usize].same_as.is_none());
    let sites = Sites::new(rows);
    let connections = Scene::new(&bodies, &|a, b| sites.are_together(a, b)).connections();
    rows.connections = connections;
}

/// Tells a second discipline's model of one building from another building at the same origin.
struct Sites<'a> {
    rows: &'a Rows,
    named: FxHashSet<u32>,
    with_rooms: FxHashSet<u32>,
}

impl<'a> Sites<'a> {
    fn new(rows: &'a Rows) -> Self {
        let default = Pattern::new(DEFAULT_NAMES);
        let (mut named, mut with_rooms) = (FxHashSet::default(), FxHashSet::default());
        for (element, key) in rows.elements.iter().zip(0..) {
            let is_own = |name: &String| !default.matches(&Subject::new(name));
            if element.class == "IfcSpace" {
                with_rooms.extend(element.place.building);
            } else if element.class == "IfcBuilding" && element.name.as_ref().is_some_and(is_own) {
                named.insert(key);
            }
        }
        Self { rows, named, with_rooms }
    }

    /// Buildings of different files are apart when each has a name of its own, unless only one has
    /// rooms: the other is then its structure or its services.
    fn are_together(&self, a: u32, b: u32) -> bool {
        let [a, b] = [a, b].map(|key| &self.rows.elements[key as usize]);
        let Some((ours, theirs)) = a.place.building.zip(b.place.building) else { return true };
        ours == theirs
            || a.file == b.file
            || !(self.named.contains(&ours) && self.named.contains(&theirs))
            || self.with_rooms.contains(&ours) != self.with_rooms.contains(&theirs)
    }
}
