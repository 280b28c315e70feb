//! The user's corrections, made over again in their order on the units that we find now.

use polars::prelude::DataFrame;
use rustc_hash::{FxHashMap, FxHashSet};

use super::clues::{keys, texts};
use super::house::{House, by_key};
use super::layout::Layout;
use super::unit::{Kind, Unit, is_provisional};
use crate::error::Result;
use crate::text::natural_key;

/// A correction as the view `unit_corrections` gives it, with its rooms by their keys.
#[derive(Default)]
pub(super) struct Correction {
    id: Option<u32>,
    fact: String,
    value: Option<String>,
    room: Option<u32>,
    /// The rooms that the unit had, which it speaks of. `None` for one that is not found now.
    unit: Vec<Option<u32>>,
}

pub(super) fn read(frame: &DataFrame) -> Result<Vec<Correction>> {
    let (ids, elements) = (keys(frame, "correction")?, keys(frame, "element")?);
    let (facts, values, roles) =
        (texts(frame, "fact")?, texts(frame, "value")?, texts(frame, "role")?);
    let mut all: Vec<Correction> = Vec::new();
    for (row, (fact, value)) in facts.into_iter().zip(values).enumerate() {
        if all.last().is_none_or(|last| last.id.is_none() || last.id != ids[row]) {
            all.push(Correction {
                id: ids[row],
                fact: fact.unwrap_or_default(),
                value,
                ..Default::default()
            });
        }
        let Some(own) = all.last_mut() else { continue };
        match roles[row].as_deref() {
            Some("unit") => own.unit.push(elements[row]),
            _ => own.room = elements[row],
        }
    }
    Ok(all)
}

/// For each room, the correction that put it where it is.
pub(super) fn apply(
    house: &House,
    layout: &Layout,
    entrances: &[Option<usize>],
    corrections: &[Correction],
    units: &mut Vec<Unit>,
) -> Vec<Option<u32>> {
    let places = house.rooms.iter().map(|room| room.element).zip(0..).collect();
    let (unit_of, moved_by) =
        (super::evidence::owners(house, units), vec![None; house.rooms.len()]);
    let mut state = State {
        house,
        layout,
        entrances,
        places,
        units,
        unit_of,
        moved_by,
        kinds: FxHashMap::default(),
    };
    for it in corrections.iter().filter(|it| it.fact == "kind") {
        let room = state.place(it.room);
        state.kinds.extend(room.zip(it.value.as_deref()));
    }
    corrections.iter().for_each(|correction| _ = state.apply(correction));
    state.finish()
}

struct State<'a> {
    house: &'a House,
    layout: &'a Layout,
    /// For each room, its group of stairs and corridors.
    entrances: &'a [Option<usize>],
    places: FxHashMap<u32, usize>,
    units: &'a mut Vec<Unit>,
    /// While corrections are made, this says what a unit holds, and the unit's own list does not.
    unit_of: Vec<Option<usize>>,
    moved_by: Vec<Option<u32>>,
    /// Those that the user gave to single rooms.
    kinds: FxHashMap<usize, &'a str>,
}

/// Whether a room of this kind can be a part of such a unit.
pub(crate) fn suits(room_kind: &str, unit_kind: &str) -> bool {
    match room_kind {
        "common" | "technical" | "storeroom" | "parking" | "aisle" => false,
        "commercial" => unit_kind == Kind::Commercial.name(),
        _ => true,
    }
}

impl State<'_> {
    fn place(&self, element: Option<u32>) -> Option<usize> {
        self.places.get(&element?).copied()
    }

    /// `None` where it cannot be made, which the view `correction_states` then tells.
    fn apply(&mut self, correction: &Correction) -> Option<()> {
        let Correction { id, value, .. } = correction;
        let rooms = Vec::from_iter(correction.unit.iter().filter_map(|it| self.place(*it)));
        // With most of its rooms gone, what is left is another unit.
        let rooms = if 2 * rooms.len() >= correction.unit.len() { rooms } else { Vec::new() };
        match correction.fact.as_str() {
            "kind" => self.keep_together(&rooms),
            "move" => {
                let room = self.place(correction.room)?;
                let unit =
                    if correction.unit.is_empty() { None } else { Some(self.unit_meant(&rooms)?) };
                (self.unit_of[room], self.moved_by[room]) = (unit, *id);
            }
            "new_unit" => {
                self.add_unit(&rooms, "supplied")?;
                rooms.iter().for_each(|room| self.moved_by[*room] = *id);
            }
            "number" => {
                let unit = self.unit_meant(&rooms)?;
                let unit = &mut self.units[unit];
                let label = value.as_deref()?;
                let number = label.split_once(" (").map_or(label, |(number, _)| number);
                (unit.number, unit.label, unit.numbered_by) =
                    (Some(number.into()), label.into(), *id);
            }
            "entrance" => {
                let unit = self.unit_meant(&rooms)?;
                let unit = &mut self.units[unit];
                (unit.entrance, unit.is_entrance_inferred, unit.entered_by) =
                    (value.clone(), false, *id);
            }
            _ => {}
        }
        Some(())
    }

    /// The rooms of each unit among these, the unit with most of them first.
    fn shares(&self, rooms: &[usize]) -> Vec<Vec<usize>> {
        let mut shares = by_key(rooms.iter().copied(), |room| self.unit_of[room]);
        shares.sort_by_key(|rooms| std::cmp::Reverse(rooms.len()));
        shares
    }

    /// Those that nothing has claimed, and that the user has not taken out.
    fn free(&self, rooms: &[usize]) -> Vec<usize> {
        let is_free = |room: &usize| {
            let suits = |kind: &&str| suits(kind, Kind::Commercial.name());
            self.unit_of[*room].is_none()
                && self.moved_by[*room].is_none()
                && self.house.rooms[*room].supplied.is_none()
                && self.kinds.get(room).map_or(!self.layout.is_common[*room], suits)
        };
        rooms.iter().copied().filter(is_free).collect()
    }

    /// The unit that has most of the rooms. Where we find none, the user has still said that they are one.
    fn unit_meant(&mut self, rooms: &[usize]) -> Option<usize> {
        match self.shares(rooms).first() {
            Some(share) => self.unit_of[share[0]],
            None => self.add_unit(&self.free(rooms), "supplied"),
        }
    }

    /// A room's new kind may cut the way to its neighbours, but says nothing against them. Where it
    /// parts the unit into several, they stand.
    fn keep_together(&mut self, rooms: &[usize]) {
        let free = self.free(rooms);
        match self.shares(rooms).as_slice() {
            [share] => free.iter().for_each(|room| self.unit_of[*room] = self.unit_of[share[0]]),
            [] if self.house.tally(&free).living() > 0 => {
                let method = "по плану: как помещения за одной входной дверью".to_owned();
                if let Some(unit) = self.add_unit(&free, "plan") {
                    self.units[unit].method = Some(method);
                }
            }
            _ => {}
        }
    }

    /// It has the entrance that its rooms had, or else that of its neighbours.
    fn add_unit(&mut self, rooms: &[usize], source: &'static str) -> Option<usize> {
        rooms.first()?;
        let kind =
            if self.house.tally(rooms).is_workplace() { Kind::Commercial } else { Kind::Apartment };
        let mut unit = Unit::new(Vec::new(), kind, source);
        let group = rooms.iter().find_map(|room| self.entrances[*room]);
        let neighbours =
            self.house.all().filter(|room| group.is_some() && self.entrances[*room] == group);
        let like = rooms.iter().copied().chain(neighbours).find_map(|room| self.unit_of[room]);
        like.inspect(|it| unit.enter_like(&self.units[*it]));
        self.units.push(unit);
        rooms.iter().for_each(|room| self.unit_of[*room] = Some(self.units.len() - 1));
        Some(self.units.len() - 1)
    }

    fn finish(mut self) -> Vec<Option<u32>> {
        for rooms in by_key(self.house.all(), |room| self.unit_of[room]) {
            self.part_by_kinds(&rooms);
        }
        self.units.iter_mut().for_each(|unit| unit.rooms.clear());
        for (room, unit) in self.unit_of.iter().enumerate() {
            unit.iter().for_each(|unit| self.units[*unit].rooms.push(room));
        }
        self.units.retain(|unit| !unit.rooms.is_empty());
        self.settle_labels();
        self.moved_by
    }

    /// A number that the model or an earlier correction gives to another unit stays with that one.
    fn settle_labels(&mut self) {
        let mut order = Vec::from_iter(self.units.iter_mut());
        order.sort_by_key(|unit| (unit.number.is_none(), unit.numbered_by));
        let mut taken = FxHashSet::default();
        order.retain(|unit| {
            let is_new = unit.number.is_some() && taken.insert(natural_key(&unit.label));
            unit.number.is_none() || !is_new && unit.numbered_by.is_some()
        });
        for unit in order {
            let mut labels = (1..).map(|count| unit.kind.provisional_label(count));
            unit.label = labels.find(|it| taken.insert(natural_key(it))).unwrap_or_default();
            (unit.number, unit.numbered_by) = (Some(unit.label.clone()), None);
        }
    }

    /// A room leaves a unit that its kind does not suit. An apartment's commercial rooms leave together.
    fn part_by_kinds(&mut self, rooms: &[usize]) {
        let Some(unit) = self.unit_of[rooms[0]] else { return };
        let unit_kind = self.units[unit].kind.name();
        let leaving =
            rooms.iter().filter(|it| self.kinds.get(it).is_some_and(|it| !suits(it, unit_kind)));
        let (shop, others): (Vec<usize>, Vec<usize>) =
            leaving.partition(|it| self.kinds[it] == "commercial");
        if !shop.is_empty() && shop.len() + others.len() == rooms.len() {
            let unit = &mut self.units[unit];
            unit.kind = Kind::Commercial;
            unit.number.take_if(|it| is_provisional(it));
        } else if let Some(own) = self.add_unit(&shop, "supplied") {
            self.units[own].kind = Kind::Commercial;
        }
        others.iter().for_each(|room| self.unit_of[*room] = None);
    }
}
