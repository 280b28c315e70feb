//! Rows about a premise that other rows have listed: its second level, a summary, a copy, or
//! another premise under the same number.

use std::collections::HashMap;

use super::entries::Entry;
use super::totals::TOLERANCE;
use super::words;
use crate::read::account::Meaning;
use crate::read::survey::Part;
use crate::values::number;

const REPEATED: &str = "повтор прежних строк; помещение учтено один раз";

/// The neighbouring rows of one premise, by their places among the entries.
type Listing = Vec<usize>;

/// Two rooms of a flat may be alike in all but their numbers.
fn is_pasted(a: &Part, b: &Part) -> bool {
    a.room.is_some()
        && (&a.room, &a.storey, &a.name, a.area) == (&b.room, &b.storey, &b.name, b.area)
}

fn listings(entries: &[Entry]) -> Vec<Listing> {
    let counted = Vec::from_iter((0..entries.len()).filter(|at| entries[*at].is_counted()));
    let is_one = |a: &usize, b: &usize| {
        let (a, b) = (&entries[*a], &entries[*b]);
        let key =
            |it: &Part| (it.is_room, it.premise.clone(), it.entrance.clone(), it.section.clone());
        let starts_anew = match b.part.room.as_deref() {
            Some(room) => room == "1" && !is_pasted(&a.part, &b.part),
            None => {
                a.part.storey != b.part.storey
                    && b.header.label(b.line).is_some_and(|it| !it.is_merged)
            }
        };
        b.meaning == Meaning::Continuation
            || b.part.is_room
                && b.part.premise.is_some()
                && key(&a.part) == key(&b.part)
                && !starts_anew
    };
    counted.chunk_by(is_one).map(<[usize]>::to_vec).collect()
}

/// Without summer rooms.
fn area(entries: &[Entry], listing: &Listing) -> Option<f64> {
    let parts = listing.iter().map(|at| &entries[*at].part);
    let inner =
        parts.filter(|it| !(it.is_room && it.name.as_deref().is_some_and(words::is_summer)));
    inner.map(|it| it.area).sum()
}

fn add_level(whole: &mut Part, level: &Part) {
    for (own, more) in [
        (&mut whole.area, level.area),
        (&mut whole.living_area, level.living_area),
        (&mut whole.rooms, level.rooms),
    ] {
        *own = [*own, more].into_iter().flatten().reduce(|a, b| a + b);
    }
    // With summer rooms, a sum is known only where each level's is.
    if level.area.is_some() {
        whole.total_area = whole.total_area.zip(level.total_area).map(|(a, b)| a + b);
        whole.gross_area = whole.gross_area.zip(level.gross_area).map(|(a, b)| a + b);
    }
    whole.summer_rooms.extend(&level.summer_rooms);
}

pub(super) fn settle(entries: &mut [Entry]) {
    let mut listings = listings(entries);
    for listing in &mut listings {
        if !entries[listing[0]].part.is_room {
            for at in listing.split_off(1) {
                let level = entries[at].part.clone();
                add_level(&mut entries[listing[0]].part, &level);
            }
        }
        entries[listing[0]].meaning = Meaning::Record;
        listing.dedup_by(|at, above| {
            let is_copy =
                !entries[*at].is_chosen && is_pasted(&entries[*above].part, &entries[*at].part);
            if is_copy {
                entries[*at].meaning = Meaning::Repeat;
                entries[*at].remark(REPEATED);
            }
            is_copy
        });
    }
    // Rooms say more than a summary, wherever it stands.
    listings.sort_by_key(|it| !entries[it[0]].part.is_room);
    let mut known = HashMap::<String, Vec<&Listing>>::new();
    let mut pairs = Vec::new();
    for listing in &listings {
        let own = &entries[listing[0]].part;
        let namesakes = known
            .entry(own.number_key().unwrap_or_else(|| format!("#{}", listing[0])))
            .or_default();
        let is_same = |other: &&&Listing| {
            let other = &entries[other[0]].part;
            other.is_same_premise(own)
        };
        let same = || namesakes.iter().filter(is_same);
        let on_storey = same().find(|it| entries[it[0]].part.storey == own.storey);
        pairs.push((listing, on_storey.or(same().next()).copied(), same().count() as u32));
        namesakes.push(listing);
    }
    let source = |entry: &Entry| (entry.table, entry.line.sheet.clone());
    let mut copied = HashMap::<_, i64>::new();
    for (listing, earlier, _) in &pairs {
        let own = &entries[listing[0]];
        let is_copy = earlier.is_some_and(|it| source(&entries[it[0]]) != source(own));
        *copied.entry(source(own)).or_default() += if is_copy { 1 } else { -1 };
    }
    for (listing, earlier, count) in pairs {
        let Some(earlier) = earlier else { continue };
        let (own, other) = (&entries[listing[0]], &entries[earlier[0]]);
        let (number, place) =
            (own.part.premise.clone().unwrap_or_default(), other.line.place(None));
        let agrees = |a: &Option<String>, b: &Option<String>| a.is_none() || b.is_none() || a == b;
        let is_there = agrees(&own.part.section, &other.part.section)
            && earlier.iter().any(|at| agrees(&own.part.storey, &entries[*at].part.storey));
        let areas = area(entries, listing).zip(area(entries, earlier));
        let is_equal = areas.is_none_or(|(a, b)| (a - b).abs() <= TOLERANCE);
        let is_summary = own.part.is_room != other.part.is_room;
        let is_copy = is_equal && (listing.len() == earlier.len() || is_summary)
            || source(own) != source(other) && (is_summary || copied[&source(own)] > 0);
        let has_kitchen = |listing: &Listing| {
            listing
                .iter()
                .any(|at| entries[*at].part.name.as_deref().is_some_and(words::is_kitchen))
        };
        if is_there && is_copy && !listing.iter().any(|at| entries[*at].is_chosen) {
            let (said, adds_nothing) = (own.part.clone(), own.table == other.table);
            earlier.iter().for_each(|at| entries[*at].part.complete(&said));
            for at in listing {
                entries[*at].meaning = Meaning::Repeat;
                if is_equal && adds_nothing {
                    entries[*at].remark(REPEATED);
                }
            }
            if let Some((stated, ours)) = areas.filter(|_| !is_equal) {
                let [stated, ours] = [stated, ours].map(|it| number::format(it, 2));
                entries[listing[0]].remark(format!(
                    "площадь помещения {number} здесь {stated}, а принята {ours} ({place})"
                ));
            }
        } else if !own.part.is_room
            || has_kitchen(listing) && has_kitchen(earlier)
            || !agrees(&own.part.section, &other.part.section)
        {
            listing.iter().for_each(|at| entries[*at].part.namesake = count);
            entries[listing[0]].remark(format!(
                "номер {number} уже встречался ({place}); учтены два разных помещения"
            ));
        } else if !is_there {
            entries[listing[0]].remark(format!(
                "номер {number} уже встречался на другом этаже ({place}); учтено одно помещение в двух уровнях"
            ));
        }
    }
}
