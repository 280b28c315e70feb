//! Finds again the things that a user's rows speak of, after a new export may have changed their
//! GlobalIds, numbers or coordinates.

use polars::prelude::{DataFrame, DataType};
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::model::columns::{integers, texts};

/// Moving a partition shifts a room's centre by less, and no two rooms' centres are as close.
const SAME_PLACE: f64 = 0.6;
/// Less than any storey's height.
const SAME_LEVEL: f64 = 1.0;
/// The share by which an area may change between exports and still speak for the same thing.
const SAME_AREA: f64 = 0.1;

/// What is known of a thing, in a user's row or in the model. Texts are folded.
#[derive(Default, Clone)]
struct Traits {
    key: u32,
    guid: Option<String>,
    building: Option<String>,
    storey: Option<String>,
    number: Option<String>,
    name: Option<String>,
    area: Option<f64>,
    point: Option<[f64; 3]>,
}

fn traits(frame: &DataFrame, key: &str) -> Result<Vec<Traits>> {
    let cast = |names: &[&str], kind| -> Result<Vec<_>> {
        names.iter().map(|name| Ok(frame.column(name)?.cast(&kind)?.rechunk())).collect()
    };
    let words =
        cast(&["guid", "building_name", "storey_name", "number", "name"], DataType::String)?;
    let numbers = cast(&[key, "area", "x", "y", "z"], DataType::Float64)?;
    let of_row = |row| {
        let text =
            |at: usize| words[at].str().ok()?.get(row).map(str::trim).filter(|it| !it.is_empty());
        let number = |at: usize| numbers[at].f64().ok()?.get(row);
        let [building, storey, own_number, name] =
            [1, 2, 3, 4].map(|at| text(at).map(crate::text::fold));
        let point = || Some([number(2)?, number(3)?, number(4)?]);
        Traits {
            key: number(0).unwrap_or_default() as u32,
            guid: text(0).map(str::to_owned),
            number: own_number,
            area: number(1),
            point: point(),
            building,
            storey,
            name,
        }
    };
    Ok((0..frame.height()).map(of_row).collect())
}

/// In what a thing agrees with a row. What the row leaves blank agrees in nothing.
struct Likeness {
    building: bool,
    storey: bool,
    place: bool,
    number: bool,
    name: bool,
    area: bool,
}

impl Likeness {
    fn new(row: &Traits, thing: &Traits) -> Self {
        let agree = |of: fn(&Traits) -> &Option<String>| of(row).is_some() && of(row) == of(thing);
        let points = row.point.zip(thing.point);
        let is_level = points.is_some_and(|(a, b)| (a[2] - b[2]).abs() < SAME_LEVEL);
        // Exports rename storeys, and move a building up or down, but seldom both at once.
        let storey = agree(|it| &it.storey) || is_level;
        Self {
            building: agree(|it| &it.building),
            place: storey
                && points.is_some_and(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]) < SAME_PLACE),
            number: agree(|it| &it.number),
            name: agree(|it| &it.name),
            area: row
                .area
                .zip(thing.area)
                .is_some_and(|(a, b)| (a - b).abs() <= SAME_AREA * a.max(b)),
            storey,
        }
    }

    /// One trait alone may be a neighbour's: it takes over the place of a room that is gone, or its
    /// number when the rooms are numbered anew.
    fn way(&self, row: &Traits, thing: &Traits) -> Option<&'static str> {
        let is_near = self.storey || row.storey.is_none() && row.point.is_none();
        let is_as_large = self.area || row.area.is_none();
        let is_as_named = self.name || row.name.is_none() && thing.name.is_none();
        if self.place && (self.area || self.number && is_as_named) {
            Some("place")
        } else {
            (is_near && self.number && is_as_named && is_as_large).then_some("number")
        }
    }

    fn weight(&self) -> u8 {
        let traits = [self.place, self.number, self.storey, self.building, self.name, self.area];
        traits
            .into_iter()
            .zip([3, 2, 2, 4, 1, 1])
            .map(|(agrees, weight)| u8::from(agrees) * weight)
            .sum()
    }
}

/// A row for each `anchor`, with the `element` that it means and the `way` in which that was
/// found: `guid`, `place` or `number`. Both are null where none fits, or several fit alike.
pub(crate) fn found_rooms(anchors: &DataFrame, things: &DataFrame) -> Result<DataFrame> {
    let rows = traits(anchors, "anchor")?;
    let things = if rows.is_empty() { Vec::new() } else { traits(things, "element")? };
    let search = Search::new(&things);
    let found = Vec::from_iter(rows.iter().map(|row| search.find(row)));
    Ok(DataFrame::new_infer_height(vec![
        integers("anchor", rows.iter().map(|row| Some(row.key))),
        integers("element", found.iter().map(|it| Some(it.as_ref()?.0))),
        texts("way", found.iter().map(|it| Some(it.as_ref()?.1))),
    ])?)
}

struct Search<'a> {
    by_guid: FxHashMap<&'a str, Vec<&'a Traits>>,
    by_number: FxHashMap<&'a str, Vec<&'a Traits>>,
    /// By squares of the plan.
    by_place: FxHashMap<[i64; 2], Vec<&'a Traits>>,
}

fn square(point: [f64; 3]) -> [i64; 2] {
    [point[0], point[1]].map(|it| (it / SAME_PLACE).floor().clamp(-1e15, 1e15) as i64)
}

impl<'a> Search<'a> {
    fn new(things: &'a [Traits]) -> Self {
        let (by_guid, by_number, by_place) = Default::default();
        let mut search = Self { by_guid, by_number, by_place };
        for thing in things {
            thing.guid.iter().for_each(|it| search.by_guid.entry(it).or_default().push(thing));
            thing.number.iter().for_each(|it| search.by_number.entry(it).or_default().push(thing));
            thing
                .point
                .iter()
                .for_each(|it| search.by_place.entry(square(*it)).or_default().push(thing));
        }
        search
    }

    fn find(&self, row: &Traits) -> Option<(u32, &'static str)> {
        let weighed = |thing: &&Traits| (Likeness::new(row, thing).weight(), thing.key);
        // Linked copies of a floor share GlobalIds.
        if let Some(namesakes) = row.guid.as_deref().and_then(|it| self.by_guid.get(it)) {
            return best(namesakes.iter().map(weighed).collect()).map(|key| (key, "guid"));
        }
        let around = |[x, y]: [i64; 2]| (0..9).map(move |at| [x + at % 3 - 1, y + at / 3 - 1]);
        let near = row
            .point
            .map(square)
            .into_iter()
            .flat_map(around)
            .flat_map(|it| self.by_place.get(&it));
        let fitting =
            (near.chain(row.number.as_deref().and_then(|it| self.by_number.get(it))).flatten())
                .filter_map(|thing| Some((thing, Likeness::new(row, thing).way(row, thing)?)));
        let fitting = Vec::from_iter(fitting);
        let key = best(fitting.iter().map(|it| weighed(it.0)).collect())?;
        fitting.iter().find(|it| it.0.key == key).map(|it| (key, it.1))
    }
}

/// The key of the heaviest, unless another weighs as much.
fn best(mut weighed: Vec<(u8, u32)>) -> Option<u32> {
    weighed.sort_unstable();
    weighed.dedup();
    let (weight, key) = weighed.pop()?;
    weighed.last().is_none_or(|next| next.0 < weight).then_some(key)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room(key: u32, number: &str, area: f64, point: [f64; 3]) -> Traits {
        let (guid, storey) = (Some(format!("new {key}")), Some(format!("этаж {}", point[2])));
        let (number, name) = (Some(number.to_owned()), Some("спальня".to_owned()));
        Traits {
            key,
            guid,
            storey,
            number,
            name,
            area: Some(area),
            point: Some(point),
            building: None,
        }
    }

    fn found(things: &[Traits]) -> Option<(u32, &'static str)> {
        let row = Traits { guid: Some("old".to_owned()), ..room(0, "17", 14.0, [5.0, 5.0, 3.0]) };
        Search::new(things).find(&row)
    }

    #[test]
    fn a_renumbered_room_is_found_by_its_place_and_not_the_one_over_it() {
        let things = [
            room(1, "17", 14.0, [5.0, 5.0, 6.0]),
            room(2, "16", 14.2, [5.1, 5.0, 3.0]),
            room(3, "17", 14.0, [9.0, 5.0, 3.0]),
        ];
        assert_eq!(found(&things), Some((2, "place")));
    }

    #[test]
    fn a_moved_building_is_found_by_numbers_and_names() {
        assert_eq!(found(&[room(1, "17", 14.0, [105.0, 5.0, 3.0])]), Some((1, "number")));
    }

    #[test]
    fn a_neighbour_that_took_the_place_or_the_number_is_not_the_room() {
        assert_eq!(
            found(&[room(1, "16", 28.0, [5.2, 5.0, 3.0]), room(2, "17", 9.0, [9.0, 5.0, 3.0])]),
            None
        );
    }

    #[test]
    fn of_two_that_fit_alike_neither_is_taken() {
        assert_eq!(
            found(&[room(1, "17", 14.0, [25.0, 5.0, 3.0]), room(2, "17", 14.0, [45.0, 5.0, 3.0])]),
            None
        );
    }
}
