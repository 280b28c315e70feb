//! What a room with no known name is, by what it holds and adjoins: the view `room_verdicts`.

mod floors;
mod homes;
mod kinds;
mod signs;

use polars::prelude::DataFrame;

use self::floors::Floors;
use self::homes::Homes;
use self::signs::Sources;
use super::clues;
use crate::error::Result;
use crate::model::columns::{booleans, integers, repeated_texts, texts};

struct Row {
    element: u32,
    /// A row of the table `presumptions`.
    verdict: Option<String>,
    /// The first room of the dwelling that only this evidence shows.
    home: Option<u32>,
    evidence: String,
    /// Whether a door of it, above the street, leads to no room.
    has_high_door: bool,
}

/// A row for each room that has no known name.
pub(crate) fn room_verdicts(
    rooms: &DataFrame,
    connections: &DataFrame,
    windows: &DataFrame,
    fittings: &DataFrame,
    floors: &DataFrame,
) -> Result<DataFrame> {
    crate::runtime::timings::timed("room_verdicts", || {
        verdicts(rooms, connections, windows, fittings, floors)
    })
}

fn verdicts(
    rooms: &DataFrame,
    connections: &DataFrame,
    windows: &DataFrame,
    fittings: &DataFrame,
    floors: &DataFrame,
) -> Result<DataFrame> {
    let mut rows = Vec::new();
    if clues::keys(rooms, "is_unnamed")?.contains(&Some(1)) {
        let sources = Sources::read(rooms, connections, windows, fittings)?;
        let floors = Floors::read(floors)?;
        for mut house in clues::houses(rooms, connections)? {
            let mut signs = sources.signs(&mut house);
            let told = floors.name(&mut house, &mut signs);
            let homes = Homes::find(&house, &signs);
            for room in house.all().filter(|it| signs[*it].is_unnamed || told[*it].is_some()) {
                let (verdict, reason) = match &told[room] {
                    Some(told) => (Some(told.verdict.as_str()), told.reason.as_str()),
                    None => kinds::judge(&house, &signs, &homes, room),
                };
                let home = homes.home_of(room).filter(|it| it.is_unnamed);
                rows.push(Row {
                    element: house.rooms[room].element,
                    verdict: verdict.map(str::to_owned),
                    home: home.map(|it| house.rooms[it.rooms[0]].element),
                    evidence: signs[room].in_words(reason),
                    has_high_door: signs[room].has_high_door,
                });
            }
        }
    }
    Ok(DataFrame::new_infer_height(vec![
        integers("element", rows.iter().map(|row| Some(row.element))),
        repeated_texts("verdict", rows.iter().map(|row| row.verdict.as_deref())),
        integers("home", rows.iter().map(|row| row.home)),
        booleans("has_high_door", rows.iter().map(|row| Some(row.has_high_door))),
        texts("evidence", rows.iter().map(|row| Some(&row.evidence))),
    ])?)
}
