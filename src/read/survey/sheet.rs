//! An экспликация as people keep it: a row a room or a row a flat, with totals between.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use regex::Regex;

use super::columns::{Header, Role};
use super::{Part, Survey, Use};
use crate::error::{Error, Result};
use crate::read::cell::{Cell, Row, place};
use crate::read::delimited::{Rows, SEPARATORS};
use crate::read::encoding::decode_text;
use crate::read::workbook::{Workbook, is_workbook};
use crate::text::{fold, is_blank};
use crate::values::number;

const AREAS: [Role; 7] = [
    Role::Area,
    Role::Living,
    Role::Auxiliary,
    Role::Summer,
    Role::Reduced,
    Role::Total,
    Role::Gross,
];
/// Areas have one decimal, so more than this is no rounding.
const TOLERANCE: f64 = 0.051;

pub(super) fn read(bytes: &[u8], survey: &mut Survey) -> Result<Vec<Part>> {
    let (text, mut sheets);
    if is_workbook(bytes) {
        let mut workbook = Workbook::open(bytes)?;
        sheets = Vec::new();
        for (name, _) in workbook.sheets().into_iter().filter(|(_, is_visible)| *is_visible) {
            sheets.push((workbook.shown_rows(&name)?, Some(name)));
        }
    } else {
        text = decode_text(bytes)?;
        let split = |separator| Rows::new(&text, separator).collect::<Result<Vec<_>>>();
        let fitting = SEPARATORS.into_iter().filter_map(|it| split(it).ok());
        let fitting = fitting.into_iter().find(|rows| Header::find(rows, is_band).is_some());
        sheets = vec![(fitting.map_or_else(|| split(';'), Ok)?, None)];
    }
    let (mut parts, mut has_header) = (Vec::<Part>::new(), false);
    for (rows, name) in &mut sheets {
        rows.retain(|row| texts(row).next().is_some());
        let Some(header) = Header::find(rows, is_band) else { continue };
        has_header = true;
        let own = Sheet { name: name.as_deref(), header }.parts(rows, survey)?;
        // A workbook may list the same premises twice: by rooms, and as a summary.
        let is_known = |part: &&Part| {
            parts.iter().any(|it| {
                it.is_same_premise(part)
                    && (it.is_room != part.is_room
                        || it.storey == part.storey && it.room == part.room)
            })
        };
        match 2 * own.iter().filter(is_known).count() > own.len() {
            true => survey.remark(format!(
                "лист «{}» повторяет помещения прежних листов и не прочитан",
                name.as_deref().unwrap_or_default()
            )),
            false => parts.extend(own),
        }
    }
    has_header.then_some(parts).ok_or_else(|| {
        Error::new("не найдена шапка экспликации")
            .hint("нужны столбцы с номером квартиры или помещения и с площадью")
    })
}

fn text(cell: &Cell) -> Option<String> {
    let text = cell.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    (!is_blank(&text)).then_some(text)
}

fn texts<'a>(row: &'a Row) -> impl Iterator<Item = String> + 'a {
    row.cells.iter().filter_map(text)
}

/// A row that only names the storey, the entrance or the premise of the rows beneath.
fn band(row: &Row) -> Option<(Role, String)> {
    static BAND: LazyLock<Regex> = LazyLock::new(|| {
        let storey =
            r"этаж\W*-?\d+|-?\d+\S* этаж|подвал|мансарда|чердак|техподполье|\pL+[ыо]й этаж";
        let premise = r"(?:квартира|кв|помещение|пом)\W*[\dIVX]\S*";
        let entrance = r"подъезд\W*(?<after>\d+)|(?<before>\d+)\S* подъезд";
        Regex::new(&format!("(?i)^(?:(?<storey>{storey})|(?<premise>{premise})|{entrance})$"))
            .expect("a valid pattern")
    });
    let [only] = &Vec::from_iter(texts(row))[..] else { return None };
    let found = BAND.captures(only)?;
    let roles = [
        ("storey", Role::Storey),
        ("premise", Role::Premise),
        ("after", Role::Entrance),
        ("before", Role::Entrance),
    ];
    roles.into_iter().find_map(|(name, role)| Some((role, found.name(name)?.as_str().to_owned())))
}

fn is_band(row: &Row) -> bool {
    band(row).is_some()
}

/// The row that numbers the columns.
fn is_numbering(row: &Row) -> bool {
    let numbers = Vec::from_iter(texts(row));
    numbers.len() > 3 && numbers.iter().zip(1..).all(|(text, at): (_, u32)| *text == at.to_string())
}

struct Sheet<'a> {
    name: Option<&'a str>,
    header: Header,
}

/// A row's figures, in the order of [`AREAS`].
type Areas = [Option<f64>; AREAS.len()];

impl Sheet<'_> {
    fn text(&self, row: &Row, role: Role) -> Option<String> {
        text(row.cell(self.header.at(role)?))
    }

    /// Whether the row numbers columns that have since been moved, added or deleted: every column
    /// that we read has a small whole number of its own, which no room's area and name would be.
    fn is_old_numbering(&self, row: &Row) -> bool {
        let small = 1..=2 * self.header.titles.len();
        let number = |at| text(row.cell(at))?.parse().ok().filter(|it| small.contains(it));
        let numbers: Option<Vec<usize>> = self.header.read_columns().map(number).collect();
        numbers.is_some_and(|all| all.len() > 3 && BTreeSet::from_iter(&all).len() == all.len())
    }

    /// Loggias and balconies may have a column each.
    fn number(&self, row: &Row, role: Role) -> Result<Option<f64>> {
        let columns = if matches!(role, Role::Summer | Role::Reduced) { usize::MAX } else { 1 };
        let mut sum = None;
        for at in self.header.all(role).take(columns) {
            let Some(said) = text(row.cell(at)) else { continue };
            let value = super::parse_area(&said).map_err(|fault| {
                let place = place(self.name, row.line, Some(&self.header.titles[at]));
                row.cell(at).error(fault).at(place)
            })?;
            sum = Some(sum.unwrap_or(0.0) + value);
        }
        Ok(sum)
    }

    fn areas(&self, row: &Row) -> Result<Areas> {
        let mut areas = Areas::default();
        for (area, role) in areas.iter_mut().zip(AREAS) {
            *area = self.number(row, role)?;
        }
        Ok(areas)
    }

    fn parts(&self, rows: &[Row], survey: &mut Survey) -> Result<Vec<Part>> {
        let first = rows.get(self.header.end);
        let numbering = first.filter(|row| !is_numbering(row) && self.is_old_numbering(row));
        if let Some(row) = numbering {
            let place = place(self.name, row.line, None);
            survey.remark(format!("{place}: строка принята за номера столбцов и не прочитана"));
        }
        let (header, body) = rows.split_at(self.header.end + usize::from(numbering.is_some()));
        let has = |role| self.header.at(role).is_some();
        let label =
            |row: &Row| self.text(row, Role::Flat).or_else(|| self.text(row, Role::Premise));
        let has_figures =
            |row: &Row| self.areas(row).is_ok_and(|it| it.iter().any(Option::is_some));
        let total = |row: &Row| {
            texts(row).map(|it| fold(&it)).find(|it| {
                it.starts_with("итог")
                    || it.starts_with("всего")
                    || it.starts_with("в том числе")
                    || it.starts_with("в т ч")
            })
        };
        let labels = Vec::from_iter(
            body.iter().filter(|row| has_figures(row) && total(row).is_none()).map(label),
        );
        let continued = labels.windows(2).filter(|it| it[1].is_none() || it[0] == it[1]).count();
        let is_by_rooms = has(Role::Room) && (has(Role::Flat) || has(Role::Premise))
            || has(Role::Name) && 3 * continued > labels.len();

        let (mut above, mut parts, mut figures) = (Part::default(), Vec::<Part>::new(), Vec::new());
        for row in body {
            let is_header = header.iter().any(|own| texts(own).eq(texts(row)));
            if is_header || is_numbering(row) {
                continue;
            }
            if let Some(words) = total(row) {
                if !words.starts_with("в т") {
                    self.check_total(row, &words, &parts, &figures, survey)?;
                }
                above = Part { storey: above.storey, entrance: above.entrance, ..Part::default() };
                continue;
            }
            let said = |role| match band(row) {
                Some((own, text)) => (own == role).then_some(text),
                None if role == Role::Premise => label(row),
                None => self.text(row, role),
            };
            let (storey, entrance) = (
                said(Role::Storey).or(above.storey.clone()),
                said(Role::Entrance).or(above.entrance.clone()),
            );
            let mut part =
                Part { line: row.line, is_room: is_by_rooms, storey, entrance, ..Part::default() };
            let is_numbered = |text: Option<String>| {
                text.is_some_and(|it| it.len() < 24 && it.contains(char::is_numeric))
            };
            // Signatures and notes stand under the table.
            let has_digit = AREAS.iter().any(|role| is_numbered(self.text(row, *role)));
            let is_record =
                has_digit || is_numbered(label(row)) || is_numbered(self.text(row, Role::Room));
            if !is_record && !is_band(row) {
                continue;
            }
            match said(Role::Premise).or(self.text(row, Role::Room).filter(|_| !is_by_rooms)) {
                Some(label) => part.set_premise(&label),
                None if is_by_rooms && part.storey == above.storey => {
                    (part.premise, part.usage) = (above.premise.clone(), above.usage);
                }
                None => {}
            }
            above = part.clone();
            if !is_band(row) {
                let areas = self.areas(row)?;
                self.fill(&mut part, row, areas)?;
                if !is_by_rooms || has_digit || part.name.is_some() {
                    parts.push(part);
                    figures.push(areas);
                }
            }
        }
        Ok(parts)
    }

    fn fill(&self, part: &mut Part, row: &Row, areas: Areas) -> Result<()> {
        let has = |role| self.header.at(role).is_some();
        let [area, living, auxiliary, summer, reduced, total, gross] = areas;
        part.name = self.text(row, Role::Name).or(self.text(row, Role::Usage));
        part.cadastral_number = self.text(row, Role::Cadastral);
        part.height = self.number(row, Role::Height).ok().flatten().filter(|it| *it < 30.0);
        let said = [self.text(row, Role::Usage), part.name.clone().filter(|_| !part.is_room)];
        let said = fold(&said.into_iter().flatten().collect::<Vec<_>>().join(" "));
        let uses = [
            ("нежил", Use::NonResidential),
            ("кварти", Use::Flat),
            ("жилое", Use::Flat),
            ("студи", Use::Flat),
            ("машино", Use::Parking),
            ("моп", Use::Common),
            ("обще", Use::Common),
        ];
        let stated = uses.into_iter().find(|(word, _)| {
            said.split(' ').any(|it| it.starts_with(word) && !it.starts_with("обществ"))
        });
        part.usage = stated.map(|(_, usage)| usage).or(part.usage);
        let inner = [living, auxiliary].into_iter().flatten().reduce(|a, b| a + b);
        if part.is_room {
            part.room = self.text(row, Role::Room);
            part.area =
                area.filter(|it| *it > 0.0).or(inner).or(summer).or(gross).or(reduced).or(total);
            part.total_area = reduced.or(total);
            part.living_area = has(Role::Living).then(|| living.unwrap_or(0.0));
            return Ok(());
        }
        let is_plain = part
            .premise
            .as_deref()
            .is_some_and(|it| it.starts_with(char::is_numeric) && !fold(it).ends_with('н'));
        let is_listed_flat = self.text(row, Role::Flat).is_some() && is_plain;
        part.rooms = self
            .text(row, Role::Rooms)
            .and_then(|it| number::parse(it.split(|c: char| !c.is_ascii_digit()).next()?));
        let is_lived_in = living.is_some_and(|it| it > 0.0) || part.rooms.is_some();
        if part.name.is_none()
            || part.name.as_deref().is_some_and(|it| it.starts_with(char::is_numeric))
        {
            part.usage = part.usage.or((is_listed_flat || is_lived_in).then_some(Use::Flat));
        }
        part.living_area = living;
        part.area = area
            .or(inner.filter(|_| has(Role::Auxiliary)))
            .or(gross.filter(|_| has(Role::Summer)).map(|it| it - summer.unwrap_or(0.0)));
        let with = |more: Option<f64>| Some(part.area? + more?);
        let has_none = (has(Role::Summer) || has(Role::Reduced))
            && summer.or(reduced).unwrap_or(0.0) == 0.0
            || gross.is_some() && gross == part.area;
        (part.total_area, part.gross_area) = (
            total.or(with(reduced.or(has_none.then_some(0.0)))),
            gross.or(with(summer.or(has_none.then_some(0.0)))),
        );
        Ok(())
    }

    /// A total closes the premise, the storey or the entrance above it, or the whole sheet. One that
    /// does not say which is right if it fits any.
    fn check_total(
        &self,
        row: &Row,
        words: &str,
        parts: &[Part],
        figures: &[Areas],
        survey: &mut Survey,
    ) -> Result<()> {
        let Some(last) = parts.last() else { return Ok(()) };
        type Covers<'a> = &'a dyn Fn(&Part) -> bool;
        let scopes: [(&[&str], Covers); 4] = [
            (&["кв", "пом"], &|it| it.premise == last.premise && it.entrance == last.entrance),
            (&["этаж", "подвал"], &|it| it.storey == last.storey),
            (&["подъезд"], &|it| it.entrance == last.entrance),
            (&["дом", "здани", "литер", "строени"], &|_| true),
        ];
        let is_named = |stems: &[&str]| {
            words.split(' ').any(|word| stems.iter().any(|it| word.starts_with(it)))
        };
        for ((stated, role), column) in self.areas(row)?.into_iter().zip(AREAS).zip(0..) {
            let Some(stated) = stated else { continue };
            // A room's area may stand only under «жилая» or «подсобная», and the total under «общая».
            let of = |areas: &Areas| {
                let inner =
                    || areas[0].unwrap_or(areas[1].unwrap_or(0.0) + areas[2].unwrap_or(0.0));
                areas[column].unwrap_or_else(|| match role {
                    Role::Area => inner(),
                    Role::Gross => inner() + areas[3].or(areas[4]).unwrap_or(0.0),
                    Role::Total => inner() + areas[4].unwrap_or(0.0),
                    _ => 0.0,
                })
            };
            let sum = |holds: &dyn Fn(&Part) -> bool| {
                number::sum(
                    parts.iter().zip(figures).rev().take_while(|it| holds(it.0)).map(|it| of(it.1)),
                )
            };
            let sums = scopes.map(|(stems, holds)| (is_named(stems), sum(holds)));
            if sums.iter().all(|(_, sum)| (sum - stated).abs() > TOLERANCE) {
                let ours = sums.iter().min_by_key(|(is_named, sum)| {
                    (!is_named, ((sum - stated).abs() * 100.0) as u64)
                });
                let [stated, ours] =
                    [stated, ours.map_or(0.0, |it| it.1)].map(|it| number::format(it, 2));
                let title = self.header.at(role).map(|at| &*self.header.titles[at]);
                survey.remark(format!(
                    "{}: итог {stated}, а строки дают {ours}",
                    place(self.name, row.line, title)
                ));
            }
        }
        Ok(())
    }
}
