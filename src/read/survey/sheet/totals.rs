//! Tells totals by their arithmetic, and checks every total against the rows that it covers.

use super::columns::Role;
use super::entries::{Doubt, Entry};
use super::figures::AREAS;
use super::words;
use crate::read::account::Meaning;
use crate::read::survey::Use;
use crate::text::fold;
use crate::values::number;

/// Areas have one decimal, so more than this is no rounding.
pub(super) const TOLERANCE: f64 = 0.051;
/// A row with no number this near a sum is a wrong total, and no premise.
const NEAR: f64 = 0.1;

type Rows<'a> = Vec<&'a Entry<'a>>;
type IsAlike = fn(&Entry, &Entry) -> bool;

fn same_premise(a: &Entry, b: &Entry) -> bool {
    (a.table, &a.part.premise, &a.part.entrance) == (b.table, &b.part.premise, &b.part.entrance)
        && (a.part.premise.is_some() || (a.heading, &a.part.storey) == (b.heading, &b.part.storey))
}

/// What a total may cover, from the narrowest, each with the words that name it.
const SCOPES: [(&[&str], IsAlike); 9] = [
    (&["кв", "пом"], same_premise),
    (&[], |a, b| same_premise(a, b) && a.part.storey == b.part.storey),
    (&[], |a, b| a.heading == b.heading && a.table == b.table),
    (&["этаж", "подвал"], |a, b| {
        (a.table, &a.part.storey, &a.part.entrance) == (b.table, &b.part.storey, &b.part.entrance)
    }),
    (&["этаж"], |a, b| a.part.storey == b.part.storey),
    (&["подъезд", "секци", "корпус"], |a, b| {
        (&a.part.entrance, &a.part.section) == (&b.part.entrance, &b.part.section)
    }),
    (&["лист"], |a, b| a.line.sheet == b.line.sheet),
    (&[], |a, b| a.table == b.table),
    (&["дом", "здани", "литер", "строени", "общий"], |_, _| true),
];

type Weight = fn(&Entry, &str) -> f64;

/// The share of each row that a total may take, by the row and its name. Where there are words, the
/// total must have one of them.
const WEIGHTS: [(&[&str], Weight); 11] = [
    (&[], |_, _| 1.0),
    (&[], |_, name| f64::from(!words::is_summer(name))),
    (&[], |_, name| match fold(name) {
        name if name.contains("лодж") => 0.5,
        name if name.contains("балкон") || name.contains("террас") => 0.3,
        _ => 1.0,
    }),
    (&["жил"], |_, name| f64::from(words::is_living(name))),
    (&["подсоб", "вспом", "нежил"], |_, name| {
        f64::from(!words::is_living(name) && !words::is_summer(name))
    }),
    (&["лодж", "балкон", "летн"], |_, name| f64::from(words::is_summer(name))),
    (&["кв", "пом"], |row, _| f64::from(row.part.premise.is_some())),
    (&["кв", "жил"], |row, name| f64::from(is_of_a_flat(row, name))),
    (&["нежил", "встро", "проч"], |row, name| f64::from(!is_of_a_flat(row, name))),
    (&["нежил", "встро", "офис", "коммер"], |row, _| {
        f64::from(row.part.usage == Some(Use::NonResidential))
    }),
    (&["моп", "польз", "имущ"], |row, _| {
        f64::from(row.part.usage == Some(Use::Common) || row.part.premise.is_none())
    }),
];

fn is_of_a_flat(row: &Entry, name: &str) -> bool {
    let is_plain = row.part.premise.as_deref().is_some_and(|it| it.parse::<u32>().is_ok());
    row.part.usage.or(words::use_of(name)).map_or(is_plain, |it| it == Use::Flat)
}

fn name<'a>(row: &'a Entry) -> &'a str {
    row.header.text(row.line, Role::Name).unwrap_or_default()
}

fn sum(rows: &[&Entry], column: usize) -> f64 {
    rows.iter().map(|row| row.figures.share(column)).sum()
}

/// Whether a word of the folded text begins with one of these.
fn has_any(said: &str, stems: &[&str]) -> bool {
    said.split(' ').any(|word| stems.iter().any(|it| word.starts_with(it)))
}

fn gives(rows: &[&Entry], (column, stated): (usize, f64), said: &str) -> bool {
    let is_meant = |at: &usize| WEIGHTS[*at].0.is_empty() || has_any(said, WEIGHTS[*at].0);
    let fits = |at: usize| {
        // Each room that has a factor is rounded by itself.
        let rounded =
            rows.iter().filter(|row| row.weights[at] > 0.0 && row.weights[at] < 1.0).count();
        let sum: f64 = rows.iter().map(|row| row.weights[at] * row.figures.share(column)).sum();
        (sum - stated).abs() <= TOLERANCE * rounded.max(1) as f64
    };
    !rows.is_empty() && (0..WEIGHTS.len()).filter(is_meant).any(fits)
}

/// The rows around one that may be a total.
#[derive(Clone, Copy)]
struct Around<'a> {
    entries: &'a [Entry<'a>],
    at: usize,
}

impl<'a> Around<'a> {
    fn is_sure(row: &&Entry) -> bool {
        row.is_counted() && !matches!(row.doubt, Some(Doubt::Sum | Doubt::Bare))
    }

    fn run(rows: impl Iterator<Item = &'a Entry<'a>>, is_alike: IsAlike) -> Rows<'a> {
        let mut rows = rows.filter(Self::is_sure).peekable();
        let Some(first) = rows.peek().copied() else { return Vec::new() };
        rows.take_while(|row| is_alike(first, row)).collect()
    }

    fn above(self, is_alike: IsAlike) -> Rows<'a> {
        Self::run(self.entries[..self.at].iter().rev(), is_alike)
    }

    fn beneath(self, is_alike: IsAlike) -> Rows<'a> {
        Self::run(self.entries[self.at + 1..].iter(), is_alike)
    }

    fn since_last_total(self) -> Rows<'a> {
        let rows = self.entries[..self.at].iter().rev().skip_while(|it| !it.is_counted());
        rows.take_while(|it| it.meaning != Meaning::Total).filter(Self::is_sure).collect()
    }

    fn said(self) -> String {
        fold(&Vec::from_iter(self.entries[self.at].line.texts()).join(" "))
    }

    /// Whether its table has a record above it, and one beneath.
    fn has_records(self) -> (bool, bool) {
        let table = self.entries[self.at].table;
        let is_own = |it: &&Entry| it.table == table;
        let (above, beneath) = (&self.entries[..self.at], &self.entries[self.at + 1..]);
        (
            above.iter().rev().take_while(is_own).any(|it| Self::is_sure(&it)),
            beneath.iter().take_while(is_own).any(|it| Self::is_sure(&it)),
        )
    }

    /// Whether it is one of the averages and counts that follow a table's last total.
    fn is_afterword(self) -> bool {
        let own = &self.entries[self.at];
        let said = own.part.name.as_deref().unwrap_or(name(own));
        let before = self.entries[..self.at].iter().rfind(|it| it.meaning != Meaning::Skipped);
        let mut beneath = self.entries[self.at..].iter().take_while(|it| it.table == own.table);
        before.is_some_and(|it| it.meaning == Meaning::Total)
            && !words::names_a_room(said)
            && words::use_of(said).is_none()
            && beneath.all(|it| !it.is_counted() || it.doubt.is_some_and(|it| it != Doubt::Count))
    }

    /// Whether it stands over its rows. Flats and storeys repeat, so a total must not be excused by
    /// the next ones unless it does.
    fn opens(self) -> bool {
        let own = &self.entries[self.at];
        let first = self.entries.partition_point(|it| it.table < own.table);
        let first =
            self.entries[first..].iter().find(|it| it.is_counted() || it.meaning == Meaning::Total);
        let before = self.entries[..self.at].last().map(|it| it.meaning);
        let next = self.entries[self.at + 1..].iter().find(Self::is_sure);
        match own.part.premise.is_some() && own.header.label(own.line).is_some() {
            true => next.is_some_and(|it| same_premise(it, own)),
            false => {
                first.is_some_and(|it| it.meaning == Meaning::Total)
                    || matches!(before, Some(Meaning::Heading | Meaning::Header))
            }
        }
    }

    /// Every set of rows that a total here may cover, the likeliest first.
    fn scopes(self) -> impl Iterator<Item = Rows<'a>> {
        let alike = SCOPES.into_iter().map(|(_, is_alike)| is_alike);
        let own = &self.entries[self.at];
        // Tables that stand side by side are read one after the other.
        let beside = move |storeys: bool| {
            let is_above = move |it: &&Entry| {
                it.line.sheet == own.line.sheet && it.line.number < own.line.number
            };
            let last =
                self.entries[..self.at].iter().rfind(Self::is_sure).map(|it| &it.part.storey);
            let rows = self.entries.iter().filter(Self::is_sure).filter(is_above);
            rows.filter(|it| !storeys || Some(&it.part.storey) == last).collect()
        };
        let opens = self.opens();
        (alike.clone().take(2).map(move |it| self.above(it)))
            .chain(std::iter::once_with(move || self.since_last_total()))
            .chain(alike.clone().skip(2).map(move |it| self.above(it)))
            .chain(alike.filter(move |_| opens).map(move |it| self.beneath(it)))
            .chain([false, true].into_iter().map(beside))
            .chain(std::iter::once_with(|| self.entries.iter().filter(Self::is_sure).collect()))
    }

    /// A summary under the table has a total for each storey, each kind of flat and so on.
    fn groups(self) -> impl Iterator<Item = Rows<'a>> {
        let keys: [fn(&Entry) -> String; 5] = [
            |it| format!("{:?}", it.part.storey),
            |it| format!("{:?}", it.part.entrance),
            |it| format!("{:?}", it.part.premise),
            |it| format!("{:?}", it.header.text(it.line, Role::Rooms)),
            |it| name(it).to_owned(),
        ];
        let is_summary = self.has_records() != (true, true);
        keys.into_iter().filter(move |_| is_summary).flat_map(move |key| {
            let mut groups = std::collections::BTreeMap::<String, Rows>::new();
            for row in self.entries.iter().filter(Self::is_sure) {
                groups.entry(key(row)).or_default().push(row);
            }
            groups.into_values()
        })
    }

    /// Whether a doubtful row is a total, and what the user should know of the decision.
    fn verdict(self, doubt: Doubt) -> (bool, Option<&'static str>) {
        const INFERRED: &str =
            "строка принята за итог и не учтена: её площадь равна сумме соседних";
        let own = &self.entries[self.at];
        let Some(stated) = own.figures.leading() else { return (false, None) };
        let said = self.said();
        let is_sum = |rows: &Rows| gives(rows, stated, &said);
        let is_exact =
            |rows: &Rows| rows.len() > 1 && (sum(rows, stated.0) - stated.1).abs() <= TOLERANCE;
        let of_own = |rows: Rows<'a>| match rows.first() {
            Some(first) if same_premise(first, own) => rows,
            _ => Vec::new(),
        };
        let rooms = || [self.above(same_premise), self.beneath(same_premise)].map(of_own);
        let (is_room, has_label) = (own.part.is_room, own.header.label(own.line).is_some());
        match doubt {
            Doubt::Count => {
                let count = own.part.premise.as_deref().and_then(|it| it.parse::<usize>().ok());
                let earlier = self.entries[..self.at].iter().rfind(|it| it.is_counted());
                let earlier =
                    earlier.and_then(|it| it.part.premise.as_deref()?.parse::<usize>().ok());
                // A flat's number mostly follows the one above.
                let is_total = count.is_some_and(|count| {
                    Some(count) != earlier.map(|it| it.saturating_add(1))
                        && [self.since_last_total(), self.above(|a, b| a.table == b.table)]
                            .iter()
                            .any(|rows| rows.len() == count && is_exact(rows))
                });
                (is_total, is_total.then_some(INFERRED))
            }
            Doubt::Named => {
                let has_room_numbers = is_room && own.header.has(Role::Room);
                let is_total = match is_room {
                    _ if words::names_a_room(own.part.name.as_deref().unwrap_or(name(own)))
                        && !has_room_numbers =>
                    {
                        false
                    }
                    true => match rooms() {
                        [all, none] | [none, all] if none.is_empty() => is_exact(&all),
                        _ => false,
                    },
                    false => {
                        let next = self.entries.get(self.at + 1);
                        next.is_none_or(|it| it.doubt != Some(Doubt::Named))
                            && self.scopes().take(SCOPES.len() + 1).any(|rows| is_exact(&rows))
                    }
                };
                (is_total, is_total.then_some(INFERRED))
            }
            _ if is_room && has_label && own.part.premise.is_some() => {
                (rooms().iter().any(|rows| !rows.is_empty()), None)
            }
            Doubt::Sum => (true, None),
            Doubt::Bare => match self.scopes().chain(self.groups()).find(is_sum) {
                Some(rows) => (true, (rows.len() == 1 && !is_room).then_some(INFERRED)),
                None => {
                    let is_near = |rows: Rows| {
                        rows.len() > 1 && (sum(&rows, stated.0) - stated.1).abs() < NEAR * stated.1
                    };
                    let all = self.above(|a, b| a.table == b.table);
                    let is_outsize = all.len() > 1
                        && all.iter().all(|row| 1.5 * row.figures.share(stated.0) < stated.1);
                    let is_unnamed = own.part.name.is_none() && name(own).is_empty();
                    let is_summer = stated.0 > 2 && AREAS[stated.0].is_summed();
                    if !is_summer
                        && (is_unnamed && is_outsize
                            || self.scopes().take(SCOPES.len() + 1).any(is_near))
                    {
                        (true, Some("строка без номера принята за итог и не учтена"))
                    } else {
                        let is_blank = is_unnamed && !is_summer;
                        (
                            false,
                            is_blank.then_some(
                                "нет ни номера, ни названия; строка учтена как помещение",
                            ),
                        )
                    }
                }
            },
        }
    }

    /// What the rows give, for each figure of this total that no scope gives.
    fn mismatches(self) -> Vec<(usize, f64, f64)> {
        let own = &self.entries[self.at];
        let mut stated = own.figures.areas;
        if !own.figures.are_any() {
            stated[0] = own.line.texts().find_map(words::closing_area);
        }
        let said = self.said();
        let is_count = |rows: &Rows, stated: f64| {
            if stated.fract() != 0.0
                || stated > rows.len() as f64
                || self.has_records() == (true, true)
            {
                return false;
            }
            let premises = rows.chunk_by(|a, b| same_premise(a, b));
            let flats = premises.clone().filter(|it| is_of_a_flat(it[0], name(it[0])));
            [premises.count(), flats.count()].iter().any(|count| *count as f64 == stated)
        };
        let mismatch = |(column, stated): (usize, Option<f64>)| {
            let stated = stated?;
            let fits =
                |rows: Rows| gives(&rows, (column, stated), &said) || is_count(&rows, stated);
            if self.scopes().chain(self.groups()).any(fits) {
                return None;
            }
            let opens = self.opens();
            let sums = SCOPES.iter().flat_map(|(stems, is_alike)| {
                let above = self.above(*is_alike);
                let rows = if opens || above.is_empty() { self.beneath(*is_alike) } else { above };
                Some((!has_any(&said, stems), sum(&rows, column)))
            });
            let nearest = sums.min_by_key(|(is_unnamed, sum)| {
                (*is_unnamed, ((sum - stated).abs() * 100.0) as u64)
            });
            Some((column, stated, nearest?.1))
        };
        stated.into_iter().enumerate().filter_map(mismatch).collect()
    }
}

pub(super) fn settle(entries: &mut [Entry]) {
    for entry in entries.iter_mut().filter(|it| it.is_counted()) {
        entry.weights = WEIGHTS.iter().map(|(_, weight)| weight(entry, name(entry))).collect();
    }
    // Named rows first: they count in the sums by which the nameless are told.
    for kinds in [[Doubt::Named, Doubt::Count], [Doubt::Sum, Doubt::Bare]] {
        for at in 0..entries.len() {
            let Some(doubt) = entries[at].doubt.filter(|it| kinds.contains(it)) else { continue };
            let (is_total, remark) = Around { entries, at }.verdict(doubt);
            let is_aside =
                !is_total && doubt == Doubt::Named && Around { entries, at }.is_afterword();
            let entry = &mut entries[at];
            entry.doubt = None;
            remark.into_iter().for_each(|it| entry.remark(it));
            if is_total {
                entry.meaning = Meaning::Total;
            } else if is_aside {
                entry.meaning = Meaning::Skipped;
                entry.remark("не прочитано: стоит под итогом и не похоже на помещение");
            } else if doubt != Doubt::Named && entry.header.label(entry.line).is_some() {
                // Among flats that are listed by rooms, one may be given whole.
                entry.part.is_room = false;
            }
        }
    }
    for at in 0..entries.len() {
        if entries[at].meaning != Meaning::Total || entries[at].is_breakdown {
            continue;
        }
        for (column, stated, ours) in (Around { entries, at }).mismatches() {
            let [stated, ours] = [stated, ours].map(|it| number::format(it, 2));
            let is_own =
                |role| role == AREAS[column] || AREAS[column].is_summer() && Role::is_summer(role);
            let header = entries[at].header;
            let title =
                header.columns.values().find(|it| is_own(it.role)).map(|it| it.title.as_str());
            entries[at].remarks.push((title, format!("итог {stated}, а строки дают {ours}")));
        }
    }
}
