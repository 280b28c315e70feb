//! What can be seen of each room: its fittings, its windows and doors, its size and shape.

use polars::prelude::{DataFrame, DataType};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::measure::Index;
use crate::premises::clues::{keys, texts};
use crate::premises::house::{House, Link};
use crate::premises::tally::Use;
use crate::values::{number, plan};

/// A door to the open air that is higher over the street's floor leads to no street.
const STREET: f64 = 1.6;
/// A glazed loggia is no deeper, in metres.
const DEEPEST_LOGGIA: f64 = 2.0;
/// Nor this, when it takes all the light of the room behind it.
const DEEPEST_VERANDA: f64 = 3.0;
/// In m². A larger glazed space is a gallery or an atrium.
const LARGEST_LOGGIA: f64 = 20.0;

/// As the table `fitting_kinds` names them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fitting {
    Stove,
    /// Other things that only kitchens have.
    Kitchen,
    Sink,
    Bath,
    Toilet,
    Basin,
    Washer,
    Bed,
    Sofa,
    Desk,
    Stair,
    Lift,
    Gate,
}

const FITTINGS: [(Fitting, &str, &str); 13] = [
    (Fitting::Stove, "stove", "плита"),
    (Fitting::Kitchen, "kitchen", "кухонная мебель или техника"),
    (Fitting::Sink, "sink", "мойка"),
    (Fitting::Bath, "bath", "ванна или душ"),
    (Fitting::Toilet, "toilet", "унитаз"),
    (Fitting::Basin, "basin", "умывальник"),
    (Fitting::Washer, "washer", "стиральная машина"),
    (Fitting::Bed, "bed", "кровать"),
    (Fitting::Sofa, "sofa", "диван"),
    (Fitting::Desk, "desk", "рабочий стол"),
    (Fitting::Stair, "stair", "лестница"),
    (Fitting::Lift, "lift", "лифт"),
    (Fitting::Gate, "gate", "ворота"),
];

#[derive(Clone, Default)]
pub(super) struct Signs {
    pub is_unnamed: bool,
    pub usage: Use,
    pub area: f64,
    /// Of a rectangle with its area and its perimeter.
    pub width: f64,
    floor: Option<f64>,
    fittings: [u32; FITTINGS.len()],
    /// To the open air.
    windows: u32,
    /// The width of them all.
    glazing: f64,
    pub doors: u32,
    /// `loggia`, `balcony`, `terrace`, `glazed` for a glazed loggia, or `gallery` for a common way.
    pub exposure: Option<&'static str>,
    /// Whether a door or a window leads to such a room.
    has_summer_room: bool,
    pub has_street_door: bool,
    /// One that can only lead to a balcony.
    pub has_high_door: bool,
}

impl Signs {
    pub fn count(&self, fitting: Fitting) -> u32 {
        self.fittings[fitting as usize]
    }

    pub fn has(&self, fittings: &[Fitting]) -> bool {
        fittings.iter().any(|it| self.count(*it) > 0)
    }

    pub fn is_summer(&self) -> bool {
        self.usage == Use::Summer || self.is_unnamed && self.exposure.is_some()
    }

    pub fn has_window(&self) -> bool {
        self.windows > 0 || self.has_summer_room
    }

    pub fn has_daylight(&self) -> bool {
        self.has_window() || self.has_high_door
    }

    pub fn is_sanitary(&self) -> bool {
        match self.is_unnamed {
            true => {
                self.has(&[Fitting::Bath, Fitting::Toilet])
                    || self.has(&[Fitting::Basin])
                        && self.area < 8.0
                        && !self.has(&[Fitting::Stove])
            }
            false => matches!(self.usage, Use::Bath | Use::Toilet),
        }
    }

    /// Exporters call a washbasin a sink too, so a sink alone needs a room of a kitchen's sort.
    pub fn is_kitchen(&self) -> bool {
        match self.is_unnamed {
            true => {
                !self.is_sanitary()
                    && (self.has(&[Fitting::Stove])
                        || self.has(&[Fitting::Kitchen, Fitting::Sink])
                            && !self.has(&[Fitting::Washer, Fitting::Bed])
                            && self.area >= 5.0
                            && self.has_daylight())
            }
            false => matches!(self.usage, Use::Kitchen | Use::Studio),
        }
    }

    /// Whether one might live in it, for all that is known.
    pub fn may_be_lived_in(&self) -> bool {
        match self.is_unnamed {
            true => {
                self.has(&[Fitting::Bed])
                    || (self.has_daylight() || self.has_street_door && self.area > 16.0)
                        && self.area >= 5.5
                        && self.width >= 1.75
                        && !self.is_sanitary()
                        && !self.is_summer()
            }
            false => self.usage.is_lived_in() || matches!(self.usage, Use::Lounge | Use::Study),
        }
    }

    pub fn has_stair(&self) -> bool {
        self.has(&[Fitting::Stair]) || matches!(self.usage, Use::Stair | Use::Stairwell)
    }

    pub fn in_words(&self, reason: &str) -> String {
        let counted = |word: &str, count: u32| match count {
            1 => word.to_owned(),
            _ => format!("{word} ({count})"),
        };
        let held = FITTINGS.iter().filter(|it| self.count(it.0) > 0);
        let mut words =
            Vec::from_iter(held.map(|it| {
                counted(it.2, if it.0 == Fitting::Stair { 1 } else { self.count(it.0) })
            }));
        let facts = [
            (self.windows > 0, counted("окно", self.windows)),
            (self.windows == 0 && !self.is_summer(), "наружных окон нет".to_owned()),
            (
                self.has_summer_room && !self.is_summer(),
                "выход или окно на лоджию или балкон".to_owned(),
            ),
            (self.has_street_door, "дверь на улицу".to_owned()),
            (self.doors > 0, format!("входов: {}", self.doors)),
            (self.width > 0.0, format!("ширина около {} м", number::format(self.width, 1))),
        ];
        words.extend(facts.into_iter().filter(|it| it.0).map(|it| it.1));
        format!("{reason}. Признаки: {}.", words.join(", "))
    }
}

struct Placed {
    element: u32,
    fitting: Fitting,
    building: Option<u32>,
    space: Option<u32>,
    place: Option<([f64; 2], [f64; 2])>,
}

/// A door, a window or a stair of a room, and the room beyond.
type Way = (Option<u32>, Option<u32>);

pub(super) struct Sources {
    own: FxHashMap<u32, (Option<u32>, Signs)>,
    doors: FxHashMap<u32, Vec<Way>>,
    windows: FxHashMap<u32, Vec<Way>>,
    glazing: FxHashMap<u32, f64>,
    climbed: FxHashSet<u32>,
    fittings: Vec<Placed>,
}

fn numbers(frame: &DataFrame, name: &str) -> Result<Vec<Option<f64>>> {
    Ok(frame.column(name)?.cast(&DataType::Float64)?.f64()?.iter().collect())
}

fn ways(frame: &DataFrame, is_wanted: impl Fn(usize) -> bool) -> Result<FxHashMap<u32, Vec<Way>>> {
    let mut ways = FxHashMap::<u32, Vec<Way>>::default();
    let ends = keys(frame, "element")?.into_iter().zip(keys(frame, "other")?);
    for (row, (room, way)) in keys(frame, "room")?.into_iter().zip(ends).enumerate() {
        ways.entry(room.unwrap_or_default()).or_default().extend(is_wanted(row).then_some(way));
    }
    Ok(ways)
}

impl Sources {
    pub fn read(
        rooms: &DataFrame,
        connections: &DataFrame,
        windows: &DataFrame,
        fittings: &DataFrame,
    ) -> Result<Self> {
        let (unnamed, exposures) = (keys(rooms, "is_unnamed")?, texts(rooms, "exposure")?);
        let (areas, floors) = (numbers(rooms, "area")?, numbers(rooms, "z_min")?);
        let buildings = keys(rooms, "building")?;
        let own = keys(rooms, "element")?.into_iter().enumerate().map(|(row, element)| {
            let mut known = ["loggia", "balcony", "terrace"].into_iter();
            let signs = Signs {
                is_unnamed: unnamed[row] == Some(1),
                area: areas[row].unwrap_or_default(),
                floor: floors[row],
                exposure: known.find(|it| Some(*it) == exposures[row].as_deref()),
                ..Signs::default()
            };
            (element.unwrap_or_default(), (buildings[row], signs))
        });
        let [x, y, bottom, top] = ["x", "y", "z_min", "z_max"].map(|it| numbers(fittings, it));
        let (x, y, bottom, top) = (x?, y?, bottom?, top?);
        let [elements, homes, spaces] =
            ["element", "building", "space"].map(|it| keys(fittings, it));
        let (elements, homes, spaces) = (elements?, homes?, spaces?);
        let placed =
            texts(fittings, "fitting")?.into_iter().enumerate().filter_map(|(row, name)| {
                Some(Placed {
                    element: elements[row]?,
                    fitting: FITTINGS.iter().find(|it| Some(it.1) == name.as_deref())?.0,
                    building: homes[row],
                    space: spaces[row],
                    place: (|| Some(([x[row]?, y[row]?], [bottom[row]?, top[row]?])))(),
                })
            });
        let (mut glazing, widths) = (FxHashMap::default(), numbers(windows, "width")?);
        for ((room, other), width) in
            keys(windows, "room")?.into_iter().zip(keys(windows, "other")?).zip(widths)
        {
            *glazing.entry(room.unwrap_or_default()).or_default() +=
                width.filter(|_| other.is_none()).unwrap_or_default();
        }
        let kinds = texts(connections, "kind")?;
        let is_stair = |row: usize| kinds[row].as_deref() == Some("stair");
        let climbed = ways(connections, is_stair)?.into_iter().filter(|it| !it.1.is_empty());
        Ok(Self {
            own: own.collect(),
            glazing,
            doors: ways(connections, |row| !is_stair(row))?,
            windows: ways(windows, |_| true)?,
            climbed: climbed.map(|it| it.0).collect(),
            fittings: placed.collect(),
        })
    }

    /// Also links the rooms that one stair passes through.
    pub fn signs(&self, house: &mut House) -> Vec<Signs> {
        let place: FxHashMap<u32, usize> =
            house.rooms.iter().map(|it| it.element).zip(0..).collect();
        let above = house.rooms.iter().filter(|it| it.is_above).map(|it| it.elevation);
        let street = above.fold(f64::MAX, f64::min);
        let gates = self.fittings.iter().filter(|it| it.fitting == Fitting::Gate);
        let gates = FxHashSet::from_iter(gates.map(|it| it.element));
        // Each door or window once, with the room beyond it. Grounds and areas are no rooms.
        let distinct = |ways: Option<&Vec<Way>>| {
            let ways = ways
                .into_iter()
                .flatten()
                .map(|(it, other)| (*it, other.and_then(|it| place.get(&it).copied())));
            let mut ways = Vec::from_iter(ways);
            ways.sort_unstable_by(|a, b| b.cmp(a));
            ways.dedup_by(|a, b| a.0 == b.0 && a.0.is_some());
            ways
        };
        let (mut all, mut glazed) = (Vec::new(), Vec::new());
        for room in &house.rooms {
            let mut signs = Signs { usage: room.usage, ..self.own[&room.element].1.clone() };
            let [doors, windows] =
                [&self.doors, &self.windows].map(|it| distinct(it.get(&room.element)));
            let has_outer = doors.iter().any(|it| it.1.is_none());
            signs.doors = doors.len() as u32;
            signs.windows = windows.iter().filter(|it| it.1.is_none()).count() as u32;
            signs.glazing = self.glazing.get(&room.element).copied().unwrap_or_default();
            signs.has_street_door = has_outer && room.elevation < street + STREET;
            signs.has_high_door =
                !signs.has_street_door && doors.iter().any(|it| it.0.is_some() && it.1.is_none());
            signs.width = width(&room.outline);
            signs.fittings[Fitting::Stair as usize] =
                u32::from(self.climbed.contains(&room.element));
            signs.fittings[Fitting::Gate as usize] =
                doors.iter().filter(|it| it.0.is_some_and(|it| gates.contains(&it))).count() as u32;
            glazed.push(Vec::from_iter(windows.iter().filter_map(|it| it.1)));
            all.push(signs);
        }
        self.furnish(house, &place, &mut all);
        for room in house.all() {
            let is_loggia = is_glazed_loggia(house, &all, &glazed[room], room);
            all[room].exposure = all[room].exposure.or(is_loggia.then_some("glazed"));
        }
        mark_galleries(house, &mut all);
        for room in house.all() {
            let is_own = |it: usize| all[it].is_summer() && all[it].exposure != Some("gallery");
            all[room].has_summer_room = house.neighbours(room).any(is_own)
                || glazed[room].iter().any(|it| all[*it].is_summer());
        }
        all
    }

    fn furnish(&self, house: &mut House, place: &FxHashMap<u32, usize>, signs: &mut [Signs]) {
        let building = house.rooms.first().and_then(|it| self.own[&it.element].0);
        let others =
            FxHashSet::from_iter(self.own.values().map(|it| it.0).filter(|it| *it != building));
        let entry = |at: usize| {
            let (floor, points) = (signs[at].floor?, house.rooms[at].outline.iter().flatten());
            Some((at, points.map(|[x, y]| [*x, *y, floor]).collect()))
        };
        let index = Index::new(house.all().filter_map(entry));
        for placed in self.fittings.iter().filter(|it| !others.contains(&it.building)) {
            let mut rooms = Vec::new();
            if let Some(([x, y], [bottom, top])) = placed.place {
                let floors = match placed.fitting {
                    Fitting::Gate => continue,
                    Fitting::Stair if top - bottom < 1.0 => continue,
                    Fitting::Stair | Fitting::Lift => [bottom - 0.5, top + 0.5],
                    _ => [bottom - 1.9, bottom + 0.4],
                };
                index.visit(&floors.map(|z| [x, y, z]).into_iter().collect(), |at| rooms.push(at));
                rooms.retain(|at| plan::contains(&house.rooms[*at].outline, [x, y]));
            }
            if rooms.is_empty() {
                rooms.extend(placed.space.and_then(|it| place.get(&it)));
            }
            rooms.iter().for_each(|at| signs[*at].fittings[placed.fitting as usize] += 1);
            for pair in rooms.windows(2).filter(|_| placed.fitting == Fitting::Stair) {
                for (room, other) in [(pair[0], pair[1]), (pair[1], pair[0])] {
                    if !house.neighbours(room).any(|it| it == other) {
                        house.rooms[room].links.push(Link { other, is_door: false });
                    }
                }
            }
        }
    }
}

/// A narrow, empty room off larger ones. A window of theirs looks into it, or most of its front is glass.
fn is_glazed_loggia(house: &House, signs: &[Signs], glazed: &[usize], room: usize) -> bool {
    let own = &signs[room];
    let takes_light = glazed.iter().any(|it| signs[*it].windows == 0 && signs[*it].area > own.area);
    let is_glassy = !glazed.is_empty() || own.glazing * own.width > 0.7 * own.area;
    own.windows > 0
        && (own.width < DEEPEST_LOGGIA && is_glassy || own.width < DEEPEST_VERANDA && takes_light)
        && own.area < LARGEST_LOGGIA
        && own.doors <= 3
        && !own.has_street_door
        && own.fittings.iter().all(|it| *it == 0)
        && (1..=3).contains(&house.neighbours(room).count())
        && house
            .neighbours(room)
            .all(|it| signs[it].area > own.area && signs[it].width > DEEPEST_LOGGIA)
}

/// An open way is common when nothing else joins the groups of rooms that it leads to.
fn mark_galleries(house: &House, signs: &mut [Signs]) {
    let mut group_of = vec![None; house.rooms.len()];
    let indoor = Vec::from_iter(house.all().filter(|it| !signs[*it].is_summer()));
    for (at, rooms) in house.connected(&indoor).iter().enumerate() {
        if rooms.len() > 1 || signs[rooms[0]].has_stair() {
            rooms.iter().for_each(|room| group_of[*room] = Some(at));
        }
    }
    for room in house.all() {
        let groups = FxHashSet::from_iter(house.neighbours(room).filter_map(|it| group_of[it]));
        if signs[room].is_unnamed && signs[room].is_summer() && groups.len() > 1 {
            signs[room].exposure = Some("gallery");
        }
    }
}

fn width(outline: &[plan::Ring]) -> f64 {
    let Some(ring) = outline.first() else { return 0.0 };
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    let quarter = edges.map(|(a, b)| (b[0] - a[0]).hypot(b[1] - a[1])).sum::<f64>() / 4.0;
    quarter - (quarter * quarter - plan::ring_area(ring).abs()).max(0.0).sqrt()
}
