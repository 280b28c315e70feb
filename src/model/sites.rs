//! Tells a second discipline's model of one building from another building at the same origin.

use rustc_hash::FxHashMap;

use super::rows::Rows;
use crate::text::fold;
use crate::text::pattern::{Pattern, Subject};

/// What exporters call a building that nobody named.
const DEFAULT_NAMES: &str = "building|default *|здание|gebäude|gebaeude|building name|bldg";

#[derive(Clone)]
struct Building {
    file: u32,
    /// The name without its digits and single letters, if it has one of its own.
    series: Option<String>,
    has_rooms: bool,
}

#[derive(Default, Clone)]
pub(super) struct Sites(FxHashMap<u32, Building>);

impl Sites {
    pub fn new(rows: &Rows) -> Self {
        let (default, mut buildings) = (Pattern::new(DEFAULT_NAMES), FxHashMap::default());
        let series = |name: &String| {
            let is_word =
                |word: &&str| word.chars().count() > 1 && !word.starts_with(char::is_numeric);
            (!default.matches(&Subject::new(name)))
                .then(|| fold(name).split(' ').filter(is_word).collect())
        };
        for (element, key) in
            rows.elements.iter().zip(0..).filter(|(it, _)| it.class == "IfcBuilding")
        {
            let series = element.name.as_ref().and_then(series);
            buildings.insert(key, Building { file: element.file, series, has_rooms: false });
        }
        for room in rows.elements.iter().filter(|element| element.class == "IfcSpace") {
            let key =
                room.place.building.map(|key| rows.elements[key as usize].same_as.unwrap_or(key));
            key.and_then(|key| buildings.get_mut(&key))
                .into_iter()
                .for_each(|it| it.has_rooms = true);
        }
        Self(buildings)
    }

    /// Two buildings are apart when one file has both, when they are «Корпус 1» and «Корпус 2», or
    /// when each has a name and rooms of its own.
    pub fn are_together(&self, a: Option<u32>, b: Option<u32>) -> bool {
        let both = a.zip(b).filter(|(a, b)| a != b);
        let Some((a, b)) = both.and_then(|(a, b)| self.0.get(&a).zip(self.0.get(&b))) else {
            return true;
        };
        let names = a.series.as_ref().zip(b.series.as_ref());
        a.file != b.file
            && !names.is_some_and(|(ours, theirs)| ours == theirs || a.has_rooms && b.has_rooms)
    }
}
