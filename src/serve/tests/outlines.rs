//! Splitting, joining and erasing rooms that were derived from walls, on three floors that each
//! have a room of 6 × 5 m between one of 3 × 5 m and one of 4 × 5 m.

use serde_json::{Value as Json, json};

use super::{Tab, text};

/// Moved east by `shift`.
fn house(shift: f64) -> String {
    let mut records = super::opening_records();
    let mut add = |record: String| {
        records.push(record);
        format!("#{}", records.len())
    };
    for floor in 0..3 {
        let level = 3.0 * f64::from(floor);
        let storey =
            add(format!("IFCBUILDINGSTOREY(@,$,'Этаж {}',$,$,$,$,$,$,{level:?})", floor + 1));
        add(format!("IFCRELAGGREGATES(@,$,$,$,#4,({storey}))"));
        let mut block =
            |class: &str, [west, south, east, north]: [f64; 4], [from, to]: [f64; 2]| {
                let centre = [shift + (west + east) / 2.0, (south + north) / 2.0, level + from];
                let shape =
                    super::block_shape(&mut add, centre, [east - west, north - south, to - from]);
                let own = add(format!("{class}(@,$,$,$,$,$,{shape},$,$)"));
                add(format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,({own}),{storey})"));
            };
        let slabs: &[_] = if floor == 2 { &[-0.2, 2.8] } else { &[-0.2] };
        slabs.iter().for_each(|at| block("IFCSLAB", [-0.2, -0.2, 13.6, 5.2], [*at, at + 0.2]));
        for y in [-0.2, 5.0] {
            block("IFCWALL", [-0.2, y, 13.6, y + 0.2], [0.0, 2.8]);
        }
        for x in [-0.2, 3.0, 9.2, 13.4] {
            block("IFCWALL", [x, 0.0, x + 0.2, 5.0], [0.0, 2.8]);
            if x < 13.0 {
                block("IFCDOOR", [x + 0.07, 1.0, x + 0.13, 1.9], [0.0, 2.1]);
            }
        }
    }
    super::step_file(&records)
}

impl Tab {
    fn of_house() -> Self {
        let tab = Self::new();
        tab.bring("model.ifc", house(0.0));
        tab
    }

    /// Of each floor, the smallest first.
    fn derived(&self) -> Vec<Vec<Json>> {
        let of_storey = |storey: &Json| {
            let floor = self.call("floor", json!({ "storey": storey["element"] }));
            let mut rooms = floor["rooms"].as_array().unwrap().clone();
            rooms.sort_by_key(|it| crate::text::natural_key(text(&it["area"])));
            rooms
        };
        self.ask("storeys")["storeys"].as_array().unwrap().iter().map(of_storey).collect()
    }

    fn areas(&self) -> Vec<String> {
        let listed =
            |rooms: &Vec<Json>| Vec::from_iter(rooms.iter().map(|it| text(&it["area"]))).join(" ");
        self.derived().iter().map(listed).collect()
    }

    fn split(&self, room: usize, x: f64, everywhere: bool) -> Json {
        let room = &self.derived()[0][room]["element"];
        json!({ "action": "split", "room": room, "line": [[x, 1.0], [x, 4.0]], "everywhere": everywhere })
    }

    fn fates(&self) -> [u64; 2] {
        let made = self.ask("corrections");
        ["holding", "lost"].map(|it| made[it].as_u64().unwrap())
    }
}

const WHOLE: &str = "15,00 20,00 30,00";

#[test]
fn a_line_splits_the_room_on_every_alike_floor_and_outlives_an_export() {
    let tab = Tab::of_house();
    assert_eq!(tab.call("alike", tab.split(2, 5.2, false)), json!({ "count": 2, "storeys": 2 }));
    tab.call("correct", tab.split(2, 5.2, true));
    assert_eq!(tab.areas(), ["10,00 15,00 20,00 20,00"; 3]);

    tab.bring("model.ifc", house(0.0).replace("'000000", "'111111"));
    assert_eq!((tab.areas(), tab.fates()), (vec!["10,00 15,00 20,00 20,00".to_owned(); 3], [3, 0]));
    tab.ask("undo");
    tab.ask("undo");
    assert_eq!(tab.areas(), [WHOLE; 3]);
    assert!(tab.refusal("correct", tab.split(2, 1.0, false)).contains("пересекать"));
}

#[test]
fn an_edit_is_never_made_to_another_room_that_an_export_moved_under_it() {
    let tab = Tab::of_house();
    tab.call("correct", tab.split(2, 5.2, false));
    tab.bring("model.ifc", house(4.0));
    assert_eq!((tab.areas(), tab.fates()), (vec![WHOLE.to_owned(); 3], [0, 1]));
    let remarks = tab.call("todo", json!({ "subject": { "document": "tep" }, "offset": 0 }));
    assert!(remarks.to_string().contains("помещение другой площади"));
    tab.call("correct", json!({ "action": "drop", "key": null }));
    assert_eq!(tab.fates(), [0, 0]);
}

#[test]
fn joining_and_erasing_keep_the_other_corrections_and_are_taken_back_alone() {
    let tab = Tab::of_house();
    let keys =
        |at: &[usize]| Vec::from_iter(at.iter().map(|it| tab.derived()[0][*it]["element"].clone()));
    let set_kind = |at, kind| json!({ "action": "kind", "rooms": keys(&[at]), "kind": kind, "namesakes": false });
    tab.call("correct", set_kind(0, "storeroom"));
    tab.call("correct", set_kind(1, "technical"));
    tab.call("correct", json!({ "action": "join", "rooms": keys(&[0, 2]) }));
    assert_eq!(tab.areas()[..2], ["20,00 45,00", WHOLE]);
    assert_eq!((&tab.derived()[0][0]["kind"], tab.fates()), (&json!("technical"), [2, 0]));

    tab.call("correct", json!({ "action": "erase", "rooms": keys(&[0]) }));
    assert_eq!((&*tab.areas()[0], tab.fates()), ("45,00", [2, 0]));
    tab.call("correct", json!({ "action": "drop", "key": "3" }));
    assert_eq!(tab.areas()[0], "15,00 30,00");
    assert_eq!(tab.derived()[0][0]["kind"], "storeroom");
}
