//! What each correction on a plan records: one fact, and the rooms that it is about. A unit is
//! recorded as its rooms, since its label may be one that we made up.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;

use super::alike::{Alike, alike_places};
use super::log::{Log, Room};
use crate::error::{Error, Result};
use crate::premises::{is_provisional, suits};
use crate::project::Project;
use crate::text::natural_key;

#[derive(Deserialize)]
struct Unit {
    element: u32,
    building: Option<u32>,
    kind: String,
    label: String,
    entrance: Option<String>,
    storey_name: Option<String>,
    is_inferred: bool,
    is_number_provisional: bool,
    numbered_by: Option<u32>,
    entered_by: Option<u32>,
}

/// The rooms and units as the user sees them. Each method gives the title of its change.
pub(super) struct Plans {
    rooms: Vec<Room>,
    units: Vec<Unit>,
    /// By a unit's key, the places of its rooms, the largest first.
    members: HashMap<u32, Vec<usize>>,
}

fn nothing_chosen() -> Error {
    Error::new("нет помещений, к которым относится эта правка")
}

impl Plans {
    pub fn of(project: &Project) -> Result<Self> {
        let (rooms, mut members): (Vec<Room>, HashMap<_, Vec<_>>) =
            (project.rows("rooms_to_correct", &[])?, HashMap::new());
        for (place, room) in rooms.iter().enumerate() {
            room.unit.iter().for_each(|unit| members.entry(*unit).or_default().push(place));
        }
        Ok(Self { rooms, units: project.rows("units_to_number", &[])?, members })
    }

    pub fn chosen(&self, keys: &[u32]) -> Result<Vec<&Room>> {
        let rooms = Vec::from_iter(self.rooms.iter().filter(|it| keys.contains(&it.element)));
        if rooms.is_empty() { Err(nothing_chosen()) } else { Ok(rooms) }
    }

    fn unit(&self, key: u32) -> Result<&Unit> {
        self.units.iter().find(|it| it.element == key).ok_or_else(nothing_chosen)
    }

    fn rooms_of(&self, unit: u32) -> Vec<&Room> {
        self.members.get(&unit).into_iter().flatten().map(|place| &self.rooms[*place]).collect()
    }

    /// The places that are like these rooms and this unit.
    pub fn alike(&self, keys: &[u32], unit: Option<u32>) -> Result<Vec<Alike<'_>>> {
        let mut meant = self.chosen(keys)?;
        meant.extend(unit.and_then(|it| self.rooms_of(it).first().copied()));
        Ok(alike_places(&self.rooms, &meant))
    }

    pub fn unit_in(&self, place: &Alike, unit: u32) -> Option<u32> {
        place.room(self.rooms_of(unit).first()?.element)?.unit
    }

    /// The next correction may shift the provisional labels that rows of `apartments` go by.
    pub fn pin_labelled_rooms(&self, log: &mut Log) {
        for (room, unit) in
            self.rooms.iter().filter_map(|it| Some((it, it.unit.filter(|_| it.rests_on_label)?)))
        {
            let mut others = self.rooms_of(unit);
            others.retain(|it| !it.rests_on_label);
            log.add("move", "", Some(room), &others);
        }
    }

    pub fn set_kind(&self, log: &mut Log, keys: &[u32], kind: &str, namesakes: bool) -> Result<()> {
        let mut rooms = self.chosen(keys)?;
        if namesakes {
            let names =
                HashSet::<_>::from_iter(rooms.iter().map(|it| (&it.name, &it.presumed_name)));
            rooms = self
                .rooms
                .iter()
                .filter(|it| names.contains(&(&it.name, &it.presumed_name)))
                .collect();
        }
        // An inferred unit must not fall apart for the kind of one of its rooms.
        let mut inferred = HashSet::<_>::from_iter(
            self.units.iter().filter(|it| it.is_inferred).map(|it| it.element),
        );
        for room in rooms {
            let unit = room.unit.filter(|unit| inferred.remove(unit));
            log.add(
                "kind",
                kind,
                Some(room),
                &unit.map(|it| self.rooms_of(it)).unwrap_or_default(),
            );
        }
        Ok(())
    }

    pub fn move_rooms(&self, log: &mut Log, keys: &[u32], unit: Option<u32>) -> Result<String> {
        let (mut rooms, unit) = (self.chosen(keys)?, unit.map(|it| self.unit(it)).transpose()?);
        rooms.retain(|room| room.unit != unit.map(|it| it.element));
        unit.iter().try_for_each(|unit| refuse_unsuited(&rooms, &unit.kind, unit.building))?;
        let others = unit.map(|it| self.rooms_of(it.element)).unwrap_or_default();
        rooms.iter().for_each(|room| log.add("move", "", Some(room), &others));
        Ok(unit
            .map_or("Помещения выведены из квартиры".to_owned(), |it| {
                format!("Перенос помещений в «{}»", it.label)
            }))
    }

    pub fn add_unit(&self, log: &mut Log, keys: &[u32], label: &str) -> Result<String> {
        let rooms = self.chosen(keys)?;
        let label = self.free_label(label, rooms[0].building, None)?;
        self.add_unnumbered_unit(log, keys)?;
        log.add("number", label, None, &rooms);
        Ok(format!("Новая квартира {label}"))
    }

    pub fn add_unnumbered_unit(&self, log: &mut Log, keys: &[u32]) -> Result<()> {
        let rooms = self.chosen(keys)?;
        refuse_unsuited(&rooms, "commercial", rooms[0].building)?;
        // A unit that gives up all its rooms gives up its number too.
        let is_taken_whole =
            |unit: &&Unit| self.rooms_of(unit.element).iter().all(|it| keys.contains(&it.element));
        let emptied = self.units.iter().filter(is_taken_whole);
        emptied.flat_map(|it| it.numbered_by).for_each(|id| log.remove(id));
        log.add("new_unit", "", None, &rooms);
        Ok(())
    }

    /// Records only what differs. A blank entrance takes the user's own back.
    pub fn label_unit(
        &self,
        log: &mut Log,
        key: u32,
        [label, entrance]: [&str; 2],
        with_neighbours: bool,
    ) -> Result<String> {
        let (unit, entrance, mut titles) = (self.unit(key)?, entrance.trim(), Vec::new());
        if label.trim() != unit.label {
            let label = self.free_label(label, unit.building, Some(key))?;
            self.relabel(log, unit, "number", label);
            titles.push(format!("Номер {label}"));
        }
        if entrance != unit.entrance.as_deref().unwrap_or_default() {
            let is_meant = |other: &&Unit| {
                let is_neighbour =
                    (other.building, &other.entrance) == (unit.building, &unit.entrance);
                other.element == key || with_neighbours && is_neighbour
            };
            if entrance.is_empty() && unit.entered_by.is_none() || is_provisional(entrance) {
                return Err(Error::new("впишите номер подъезда"));
            }
            self.units
                .iter()
                .filter(is_meant)
                .for_each(|it| self.relabel(log, it, "entrance", entrance));
            titles.push(format!(
                "Подъезд {}",
                if entrance.is_empty() { "снова по модели" } else { entrance }
            ));
        }
        Ok(titles.join(". "))
    }

    fn relabel(&self, log: &mut Log, unit: &Unit, fact: &str, value: &str) {
        let earlier = if fact == "number" { unit.numbered_by } else { unit.entered_by };
        earlier.iter().for_each(|id| log.remove(*id));
        if !value.is_empty() {
            log.add(fact, value, None, &self.rooms_of(unit.element));
        }
    }

    pub fn number_all(&self, log: &mut Log, first: u32) {
        let mut taken = HashSet::<_>::from_iter(
            self.units.iter().map(|it| (it.building, natural_key(&it.label))),
        );
        let mut next = HashMap::new();
        for unit in self.units.iter().filter(|it| it.is_number_provisional) {
            let (prefix, first) =
                if unit.kind == "apartment" { ("", u64::from(first)) } else { ("Н", 1) };
            let numbers = next.entry((unit.building, prefix)).or_insert(first..);
            let mut labels = numbers.map(|number| format!("{prefix}{number}"));
            let label = labels.find(|it| taken.insert((unit.building, natural_key(it))));
            self.relabel(log, unit, "number", &label.unwrap_or_default());
        }
    }

    fn free_label<'a>(
        &self,
        label: &'a str,
        building: Option<u32>,
        own: Option<u32>,
    ) -> Result<&'a str> {
        let label = label.trim();
        if natural_key(label).is_empty() || is_provisional(label) {
            return Err(
                Error::new("впишите номер").hint("«б/н» — условное обозначение, а не номер")
            );
        }
        let is_namesake = |other: &&Unit| {
            other.building == building
                && Some(other.element) != own
                && natural_key(&other.label) == natural_key(label)
        };
        match self.units.iter().find(is_namesake) {
            None => Ok(label),
            Some(other) => {
                let place =
                    other.storey_name.as_ref().map(|it| format!(" ({it})")).unwrap_or_default();
                Err(Error::new(format!("номер «{label}» уже занят{place}")).hint(
                    "чтобы добавить помещения в ту квартиру, выберите её в списке «Входит в»",
                ))
            }
        }
    }

    /// Puts the chosen rooms, or their unit, in the place of what a lost correction lacks.
    pub fn reassign(&self, log: &mut Log, key: &str, keys: &[u32]) -> Result<String> {
        let (stored, chosen) = (std::mem::take(&mut log.stored), self.chosen(keys)?);
        let row = stored.iter().find(|it| it.key == key).ok_or_else(nothing_chosen)?;
        let value = row.value.as_deref().unwrap_or_default();
        let Some(id) = row.correction else {
            log.rename(row, Some(chosen[0]));
            return Ok("Правка назначена другому помещению".to_owned());
        };
        let unit = || {
            let unit = chosen[0]
                .unit
                .ok_or_else(|| Error::new("выберите на плане помещение нужной квартиры"));
            self.unit(unit?)
        };
        let own =
            stored.iter().find(|it| it.key == key && it.role == "room").and_then(|it| it.element);
        let lacks_room = row.lacks.as_deref() == Some("room");
        match row.fact.as_str() {
            "kind" => self.set_kind(log, keys, value, false)?,
            "new_unit" => log.add("new_unit", "", None, &chosen),
            "move" if lacks_room => {
                log.remove_rows(id, "room");
                log.add_row(id, "move", "", "room", chosen[0]);
                return Ok("Правка назначена другому помещению".to_owned());
            }
            "move" => _ = self.move_rooms(log, &Vec::from_iter(own), Some(unit()?.element))?,
            "number" => {
                let unit = unit()?;
                self.relabel(
                    log,
                    unit,
                    "number",
                    self.free_label(value, unit.building, Some(unit.element))?,
                );
            }
            fact => self.relabel(log, unit()?, fact, value),
        }
        log.remove(id);
        Ok("Правка назначена выбранному на плане".to_owned())
    }

    /// Records the rooms that corrections were carried over to, as they are now.
    pub fn accept(&self, log: &mut Log) {
        let rooms = HashMap::<_, _>::from_iter(self.rooms.iter().map(|it| (Some(it.element), it)));
        for row in std::mem::take(&mut log.stored).iter().filter(|it| it.state == "carried") {
            let (room, value) =
                (rooms.get(&row.element).copied(), row.value.as_deref().unwrap_or_default());
            match row.correction {
                Some(id) => {
                    log.remove(id);
                    room.iter().for_each(|room| log.add_row(id, &row.fact, value, &row.role, room));
                }
                None => room.iter().for_each(|room| log.rename(row, Some(room))),
            }
        }
    }
}

fn refuse_unsuited(rooms: &[&Room], unit_kind: &str, building: Option<u32>) -> Result<()> {
    for room in rooms {
        let title =
            [&room.number, &room.name].into_iter().flatten().cloned().collect::<Vec<_>>().join(" ");
        if room.building != building {
            return Err(Error::new(format!("помещение {title} находится в другом здании")));
        } else if room.own_kind.as_ref().is_some_and(|kind| !suits(kind, unit_kind)) {
            return Err(Error::new(format!(
                "помещению {title} вы задали вид, с которым оно не может сюда входить"
            ))
            .hint("сначала измените его вид"));
        }
    }
    Ok(())
}
