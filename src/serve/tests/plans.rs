//! Corrections on plans, one after another and across new exports, on a block of two floors with
//! three apartments each that only its doors tell apart.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Value as Json, json};

use super::{Tab, text};

const SUITE: [&str; 5] = ["Прихожая", "Спальня", "Кухня", "Санузел", "Гостиная"];

/// What an export changes. A room is known to the test by its `id`: its floor, apartment and place.
#[derive(Clone, Default)]
struct Export {
    guids: u32,
    numbers: u32,
    shift: f64,
    without: BTreeSet<u32>,
}

/// Scattered, or the numbers would tell the apartments apart.
fn number(id: u32) -> u32 {
    id * id * 389 % 997
}

impl Export {
    fn text(&self) -> String {
        let mut records = super::opening_records();
        let mut add = |record: String| {
            records.push(record);
            format!("#{}", records.len())
        };
        for floor in 1..=2 {
            let level = 3.0 * f64::from(floor - 1);
            let storey =
                add(format!("IFCBUILDINGSTOREY(@,$,'Этаж {floor}',$,$,$,$,$,$,{level:?})"));
            add(format!("IFCRELAGGREGATES(@,$,$,$,#4,({storey}))"));
            let mut block = |room: Option<(u32, &str)>, [x, y, length, width]: [f64; 4]| {
                let centre = [x + self.shift, y, level];
                let shape = super::block_shape(&mut add, centre, [length, width, 2.5]);
                let own = add(match room {
                    Some((id, _)) if self.without.contains(&id) => return,
                    Some((id, name)) => {
                        let (guid, number) = (
                            format!("1{:010}{id:011}", self.guids),
                            number(id) + 1000 * self.numbers,
                        );
                        format!("IFCSPACE('{guid}',$,'{number}',$,$,$,{shape},'{name}',$,$,$)")
                    }
                    None => format!("IFCDOOR(@,$,'Дверь',$,$,$,{shape},$,$,$,$,$,$)"),
                });
                add(match room {
                    Some(_) => format!("IFCRELAGGREGATES(@,$,$,$,{storey},({own}))"),
                    None => format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,({own}),{storey})"),
                });
            };
            block(Some((100 * floor, "Коридор")), [15.0, 1.0, 29.8, 1.8]);
            block(Some((100 * floor + 1, "Лестничная клетка")), [2.0, -2.0, 2.8, 3.8]);
            block(None, [2.0, 0.0, 0.9, 0.06]);
            for flat in 1..=3 {
                let (first, west) = (100 * floor + 10 * flat, 10.0 * f64::from(flat - 1));
                block(Some((first, SUITE[0])), [west + 5.0, 3.0, 9.8, 1.8]);
                block(None, [west + 5.0, 2.0, 0.9, 0.06]);
                for (name, place) in SUITE[1..].iter().zip(1..) {
                    let (x, depth) = (west + 2.0 * f64::from(place), 3.0 + f64::from(place));
                    block(Some((first + place, name)), [x, 4.1 + depth / 2.0, 1.8, depth]);
                    block(None, [x, 4.0, 0.9, 0.06]);
                }
            }
        }
        super::step_file(&records)
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Room {
    element: u64,
    kind: String,
    unit: Option<u64>,
    label: String,
    entrance: String,
}

type Rooms = BTreeMap<u32, Room>;

impl Tab {
    fn exported(export: &Export) -> Self {
        let tab = Self::new();
        tab.export(export);
        tab
    }

    fn export(&self, export: &Export) {
        std::fs::write(self.path("model.ifc"), export.text()).unwrap();
    }

    fn rooms(&self) -> Rooms {
        let (all, mut rooms) = (self.ask("storeys"), Rooms::new());
        for storey in all["storeys"].as_array().unwrap() {
            let floor = self.call("floor", json!({ "storey": storey["element"] }));
            for room in floor["rooms"].as_array().unwrap() {
                let unit = all["units"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .find(|it| it["element"] == room["unit"]);
                let of_unit =
                    |key| unit.and_then(|it| it[key].as_str()).unwrap_or_default().to_owned();
                let own = Room {
                    element: room["element"].as_u64().unwrap(),
                    kind: text(&room["kind"]).to_owned(),
                    unit: room["unit"].as_u64(),
                    label: of_unit("label"),
                    entrance: of_unit("entrance"),
                };
                let shown = text(&room["number"]).parse::<u32>().unwrap() % 1000;
                rooms.insert(
                    (100..240).find(|id| id % 100 < 40 && number(*id) == shown).unwrap(),
                    own,
                );
            }
        }
        rooms
    }

    fn keys(&self, ids: &[u32]) -> Vec<u64> {
        let rooms = self.rooms();
        ids.iter().map(|id| rooms[id].element).collect()
    }

    fn set_kind(&self, ids: &[u32], kind: &str) {
        self.call(
            "correct",
            json!({ "action": "kind", "rooms": self.keys(ids), "kind": kind, "namesakes": false }),
        );
    }

    fn move_to(&self, id: u32, beside: u32) {
        let unit = self.rooms()[&beside].unit;
        self.call("correct", json!({ "action": "move", "rooms": self.keys(&[id]), "unit": unit }));
    }

    fn number_all(&self) {
        self.call("correct", json!({ "action": "number_all", "first": 1 }));
    }

    /// Those that hold, were carried over and are lost.
    fn counts(&self) -> [u64; 3] {
        let made = self.ask("corrections");
        ["holding", "carried", "lost"].map(|it| made[it].as_u64().unwrap())
    }

    fn lost(&self) -> Vec<Json> {
        let made = self.ask("corrections");
        made["listed"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["state"] == "lost")
            .cloned()
            .collect()
    }

    fn remarks(&self) -> String {
        self.call("todo", json!({ "subject": { "document": "tep" }, "offset": 0 })).to_string()
    }
}

/// What the user sees, apart from keys and provisional labels.
fn seen(rooms: &Rooms) -> Vec<(u32, &str, Option<u32>, &str, &str)> {
    let first = |room: &Room| {
        rooms.iter().find(|it| room.unit.is_some() && it.1.unit == room.unit).map(|it| *it.0)
    };
    let own = |label| if crate::premises::is_provisional(label) { "" } else { label };
    rooms
        .iter()
        .map(|(id, it)| (*id, &*it.kind, first(it), own(&it.label), &*it.entrance))
        .collect()
}

#[test]
fn numbering_changes_numbers_alone_and_a_common_room_then_leaves_its_apartment() {
    let tab = Tab::exported(&Export::default());
    let before = tab.rooms();
    tab.number_all();
    let numbered = tab.rooms();
    assert_eq!([110, 130, 214].map(|id| &*numbered[&id].label), ["1", "3", "6"]);
    for (id, room) in &before {
        assert_eq!(Room { label: room.label.clone(), ..numbered[id].clone() }, *room);
    }
    assert_eq!(numbered[&110].entrance, "1");
    let storey = &tab.ask("storeys")["storeys"][0]["element"];
    tab.ask("confirm");
    assert!(tab.call("floor", json!({ "storey": storey })).to_string().contains("кв. 3"));
    assert_eq!(tab.headline(super::AREA), "343,44 м²");
    tab.set_kind(&[111], "common");
    assert_eq!(tab.headline(super::AREA), "336,24 м²");
    assert_eq!((tab.rooms()[&111].unit, tab.counts()), (None, [7, 0, 0]));
}

#[test]
fn an_apartment_outlives_the_kind_of_its_hall() {
    let tab = Tab::exported(&Export::default());
    tab.set_kind(&[120], "common");
    let rooms = tab.rooms();
    assert!((121..=124).all(|id| rooms[&id].unit.is_some() && rooms[&id].unit == rooms[&121].unit));
    assert_eq!((rooms[&120].unit, &*rooms[&121].entrance), (None, "1"));
}

#[test]
fn a_move_holds_when_provisional_labels_shift() {
    let tab = Tab::exported(&Export::default());
    tab.move_to(211, 130);
    tab.set_kind(&[110, 111, 112, 113, 114], "commercial");
    let rooms = tab.rooms();
    assert_eq!((rooms[&211].unit, &*rooms[&130].label), (rooms[&130].unit, "б/н 2"));
    assert_eq!(tab.headline("tep.apartments"), "5 шт.");
}

#[test]
fn a_taken_number_makes_no_new_apartment() {
    let tab = Tab::exported(&Export::default());
    tab.number_all();
    let new = |label| json!({ "action": "new_unit", "rooms": tab.keys(&[211]), "label": label });
    assert!(tab.refusal("correct", new("1")).contains("уже занят (Этаж 1)"));
    assert!(tab.refusal("correct", new("б/н 1")).contains("условное"));
    tab.call("correct", new("4а"));
    let room = &tab.rooms()[&211];
    assert_eq!((&*room.label, &*room.entrance), ("4а", "1"));
}

#[test]
fn a_new_export_carries_corrections_over_and_the_lost_one_is_reassigned() {
    let tab = Tab::exported(&Export::default());
    tab.number_all();
    tab.set_kind(&[111], "loggia");
    tab.set_kind(&[221], "balcony");
    tab.export(&Export { guids: 1, numbers: 1, without: [221].into(), ..Export::default() });
    let (rooms, lost) = (tab.rooms(), tab.lost());
    assert_eq!((&*rooms[&111].kind, &*rooms[&230].label, tab.counts()), ("loggia", "4", [0, 7, 1]));
    assert_eq!(lost[0]["title"], "Помещение 317 «Спальня» — балкон (Этаж 2)");
    assert!(tab.remarks().contains("Помещение 317 «Спальня» — балкон"));
    tab.call(
        "correct",
        json!({ "action": "reassign", "key": lost[0]["key"], "rooms": tab.keys(&[223]) }),
    );
    tab.call("correct", json!({ "action": "accept" }));
    assert_eq!((&*tab.rooms()[&223].kind, tab.counts()), ("balcony", [8, 0, 0]));
    assert!(!tab.remarks().contains("Правк"));
}

#[test]
fn rows_that_the_last_release_stored_hold_are_found_again_and_can_be_cleared() {
    let tab = Tab::exported(&Export::default());
    let row = |id: u32, label| {
        format!(
            "Этаж {};{};{};{label};квартира;1{id:021}\n",
            id / 100,
            number(id),
            SUITE[id as usize % 10]
        )
    };
    let rows: String = (230..235).map(|id| row(id, "17")).chain([row(211, "б/н 3")]).collect();
    std::fs::write(
        tab.path("apartments.csv"),
        format!("этаж;номер помещения;помещение;квартира;вид;GlobalId\n{rows}"),
    )
    .unwrap();
    std::fs::write(
        tab.path("room_kinds.csv"),
        format!("GlobalId;вид;примечание\n1{:021};общее;886 Спальня\n", 231),
    )
    .unwrap();
    let holds = |rooms: Rooms| {
        assert_eq!(
            (&*rooms[&230].label, &*rooms[&230].entrance, rooms[&231].unit),
            ("17", "1", None)
        );
        assert_eq!((&*rooms[&231].kind, rooms[&211].unit), ("common", rooms[&130].unit));
    };
    holds(tab.rooms());
    tab.set_kind(&[110, 111, 112, 113, 114], "commercial");
    holds(tab.rooms());
    tab.export(&Export { guids: 1, without: [233].into(), ..Export::default() });
    holds(tab.rooms());
    assert_eq!(tab.lost()[0]["title"], "Помещение 964 «Санузел» — в квартире 17 (Этаж 2)");
    tab.call("correct", json!({ "action": "drop", "key": null }));
    tab.call("correct", json!({ "action": "accept" }));
    holds(tab.rooms());
    assert!(
        tab.counts()[1..] == [0, 0] && !tab.remarks().contains("не применена"),
        "{}",
        tab.remarks()
    );
}

/// What the user has said and not taken back, by the rooms' ids.
#[derive(Clone, Default, Debug)]
struct Said {
    kinds: BTreeMap<u32, &'static str>,
    /// Each label with the rooms that bore it.
    numbers: BTreeMap<String, BTreeSet<u32>>,
    /// Each room with those that it was put with; with none, it was taken out.
    moves: BTreeMap<u32, BTreeSet<u32>>,
}

impl Said {
    /// Makes a random correction, unless it is refused.
    fn correct(&mut self, tab: &Tab, rng: &mut Rng, rooms: &Rooms, label: String) -> Option<()> {
        let [(id, room), (_, other)] = [(); 2].map(|()| rng.choice(rooms).unwrap());
        let of = |unit: Option<u64>| {
            BTreeSet::from_iter(
                rooms.iter().filter(|it| unit.is_some() && it.1.unit == unit).map(|it| *it.0),
            )
        };
        let send = |request: Json| {
            tab.try_call("correct", request).ok().filter(|it| !it["title"].is_null())
        };
        match rng.u8(..5) {
            0 | 1 => {
                let kind =
                    rng.choice(["common", "loggia", "living", "auxiliary", "commercial"]).unwrap();
                send(
                    json!({ "action": "kind", "rooms": [room.element], "kind": kind, "namesakes": false }),
                )?;
                self.kinds.insert(*id, kind);
            }
            2 => {
                send(json!({ "action": "move", "rooms": [room.element], "unit": other.unit }))?;
                self.moves.insert(*id, of(other.unit));
            }
            3 => {
                send(json!({ "action": "new_unit", "rooms": [room.element], "label": label }))?;
                self.numbers.retain(|old, _| *old != room.label || of(room.unit).len() > 1);
                self.numbers.insert(label, [*id].into());
                self.moves.remove(id);
            }
            _ => {
                send(
                    json!({ "action": "number", "unit": room.unit?, "label": label, "entrance": room.entrance, "neighbours": false }),
                )?;
                self.numbers.remove(&room.label);
                self.numbers.insert(label, of(room.unit));
            }
        }
        Some(())
    }

    fn assert_kept(&self, rooms: &Rooms, lost: &[Json], story: &str) {
        let is_reported = |words: &str| lost.iter().any(|it| text(&it["title"]).contains(words));
        let has_left = |id: &u32| {
            !rooms.contains_key(id) || matches!(self.kinds.get(id), Some(&"common" | &"commercial"))
        };
        for (id, kind) in &self.kinds {
            let holds = rooms
                .get(id)
                .is_some_and(|it| it.kind == *kind && (*kind != "common" || it.unit.is_none()));
            assert!(
                holds || is_reported(&format!("{} «", number(*id))),
                "the kind of {id} in {story}"
            );
        }
        for (label, own) in &self.numbers {
            let bearers = Vec::from_iter(rooms.iter().filter(|it| it.1.label == *label));
            let stayed = Vec::from_iter(
                own.iter().filter(|it| !has_left(it) && !self.moves.contains_key(it)),
            );
            let holds = !bearers.is_empty()
                && (stayed.len() < 3 || bearers.iter().any(|it| own.contains(it.0)));
            assert!(holds || is_reported(&format!("Номер {label} ")), "number {label} in {story}");
        }
        for (id, others) in
            self.moves.iter().filter(|(id, _)| rooms.contains_key(id) && !has_left(id))
        {
            let stayed = others.iter().filter(|it| !has_left(it) && !self.moves.contains_key(it));
            let stayed = Vec::from_iter(stayed.map(|it| rooms[it].unit));
            let holds = match others.is_empty() {
                true => rooms[id].unit.is_none(),
                false => {
                    rooms[id].unit.is_some()
                        && (stayed.len() < 3 || stayed.contains(&rooms[id].unit))
                }
            };
            assert!(
                holds || is_reported(&format!("{} «", number(*id))),
                "the move of {id} in {story}"
            );
        }
    }
}

#[test]
fn after_any_corrections_exports_undo_and_redo_each_correction_holds_or_is_reported() {
    for seed in 0..std::env::var("VEDOMOST_CORRECTION_SEEDS").map_or(3, |it| it.parse().unwrap()) {
        let (mut rng, mut export) = (Rng::with_seed(seed), Export::default());
        let (tab, mut done, mut undone) =
            (Tab::exported(&export), vec![Said::default()], Vec::new());
        let mut rooms = tab.rooms();
        for step in 0..16 {
            let mut said = done[done.len() - 1].clone();
            match rng.u8(..10) {
                0 if done.len() > 1 => _ = (tab.ask("undo"), undone.extend(done.pop())),
                1 if !undone.is_empty() => _ = (tab.ask("redo"), done.extend(undone.pop())),
                2 | 3 => {
                    let way = rng.u8(..3);
                    export.guids += 1;
                    // A room whose id, number and place have all changed is rightly lost.
                    match (way, seed % 2) {
                        (0, _) => export.without.extend(rng.choice(rooms.keys())),
                        (_, 0) => export.numbers += 1,
                        _ => export.shift += 100.0,
                    }
                    tab.export(&export);
                    if way > 0 && export.without.is_empty() {
                        assert_eq!(seen(&tab.rooms()), seen(&rooms), "seed {seed}, step {step}");
                    }
                }
                _ => {
                    if said.correct(&tab, &mut rng, &rooms, (50 + step).to_string()).is_some() {
                        done.push(said);
                        undone.clear();
                    }
                }
            }
            rooms = tab.rooms();
            let said = &done[done.len() - 1];
            said.assert_kept(
                &rooms,
                &tab.lost(),
                &format!("seed {seed}, step {step}: {said:?}\n{:?}", seen(&rooms)),
            );
        }
    }
}

#[test]
fn a_correction_is_repeated_in_every_alike_apartment_and_undone_at_once() {
    let tab = Tab::exported(&Export { without: [233].into(), ..Export::default() });
    let (before, rooms) = (tab.rooms(), tab.keys(&[114]));
    let mut correction =
        json!({ "action": "kind", "rooms": rooms, "kind": "auxiliary", "namesakes": false });
    assert_eq!(tab.call("alike", correction.clone()), json!({ "count": 4, "storeys": 2 }));
    correction["everywhere"] = json!(true);
    tab.call("correct", correction);
    let changed = tab.rooms().into_iter().filter(|(id, room)| room.kind != before[id].kind);
    assert_eq!(Vec::from_iter(changed.map(|it| it.0)), [114, 124, 134, 214, 224]);
    tab.ask("undo");
    assert_eq!(tab.rooms(), before);
}

#[test]
fn a_repeated_move_takes_each_room_to_its_own_neighbour() {
    let tab = Tab::exported(&Export::default());
    let (rooms, unit) = (tab.keys(&[121]), tab.rooms()[&110].unit);
    tab.call(
        "correct",
        json!({ "action": "move", "rooms": rooms, "unit": unit, "everywhere": true }),
    );
    let rooms = tab.rooms();
    assert_eq!([rooms[&121].unit, rooms[&221].unit], [rooms[&110].unit, rooms[&210].unit]);
    assert_eq!(rooms[&211].unit, rooms[&210].unit);
}
