//! Corrections of elements across new exports, on a row of walls that stand close together.

use serde_json::{Value as Json, json};

use super::{Tab, text};

#[derive(Clone, Default)]
struct Export {
    guids: u32,
    shift: f64,
    without: Option<u32>,
}

/// Each wall's name and how far north it stands. The last is a copy of the one before it.
const WALLS: [(&str, f64); 5] =
    [("Стена", 0.0), ("Стена", 0.3), ("Стена:771", 3.0), ("Брандмауэр", 6.0), ("Брандмауэр", 6.0)];

impl Export {
    fn guid(&self, wall: u32) -> String {
        format!("1{:010}{wall:011}", self.guids)
    }

    fn text(&self) -> String {
        let mut records = super::opening_records();
        let mut add = |record: String| {
            records.push(record);
            format!("#{}", records.len())
        };
        let storey = add("IFCBUILDINGSTOREY(@,$,'Этаж 1',$,$,$,$,$,$,0.)".to_owned());
        add(format!("IFCRELAGGREGATES(@,$,$,$,#4,({storey}))"));
        for ((name, y), wall) in WALLS.iter().zip(0..).filter(|it| Some(it.1) != self.without) {
            let shape = super::block_shape(&mut add, [self.shift, *y, 0.0], [5.0, 0.2, 3.0]);
            let own = add(format!("IFCWALL('{}',$,'{name}',$,$,$,{shape},$,$)", self.guid(wall)));
            add(format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,({own}),{storey})"));
        }
        super::step_file(&records)
    }
}

impl Tab {
    /// With a table that was typed in Excel, and so has GlobalIds alone.
    fn of_walls(table: &str, rows: &str) -> Self {
        let tab = Self::new();
        tab.bring("model.ifc", Export::default().text());
        tab.bring(&format!("{table}.csv"), rows);
        tab
    }

    fn with_life_of(wall: u32) -> Self {
        let guid = Export::default().guid(wall);
        Self::of_walls("service_lives", &format!("GlobalId;Срок службы\n{guid};40\n"))
    }

    fn with_lives(&self) -> Vec<String> {
        self.column("SELECT guid AS value FROM objects SEMI JOIN stated_lives USING (element)")
    }

    fn key_of(&self, guid: &str) -> u32 {
        let sql = format!("SELECT element AS value FROM elements WHERE guid = '{guid}'");
        self.column(&sql)[0].parse().unwrap()
    }

    /// Those that hold, were carried over and are lost.
    fn element_counts(&self) -> [u64; 3] {
        let made = self.ask("element-corrections");
        ["holding", "carried", "lost"].map(|it| made[it].as_u64().unwrap())
    }

    fn first_listed(&self) -> Json {
        self.ask("element-corrections")["listed"][0].clone()
    }

    fn bill_remarks(&self) -> String {
        self.call("todo", json!({ "subject": { "document": "boq" }, "offset": 0 })).to_string()
    }
}

#[test]
fn a_row_follows_its_element_to_a_new_global_id_and_says_so_until_it_is_accepted() {
    let (tab, second) = (Tab::with_life_of(1), Export { guids: 1, ..Export::default() });
    let typed = tab.text("service_lives.csv");
    tab.bring("model.ifc", second.text());
    assert_eq!(tab.with_lives(), [second.guid(1)]);
    assert_eq!(tab.element_counts(), [0, 1, 0]);
    assert!(tab.bill_remarks().contains("Правки перенесены"));

    tab.call("correct-element", json!({ "action": "accept" }));
    assert_eq!(tab.element_counts(), [1, 0, 0]);
    assert!(!tab.bill_remarks().contains("Правки перенесены"));

    let third = Export { guids: 2, ..Export::default() };
    std::fs::write(tab.path("model.ifc"), third.text() + "\n").unwrap();
    assert_eq!(tab.with_lives(), [third.guid(1)]);
    assert_eq!(tab.text("service_lives.csv"), typed);
}

#[test]
fn a_moved_element_is_found_by_a_name_that_no_other_has() {
    let (tab, moved) = (Tab::with_life_of(2), Export { guids: 1, shift: 40.0, without: None });
    tab.bring("model.ifc", moved.text());
    assert_eq!(tab.with_lives(), [moved.guid(2)]);
}

#[test]
fn the_neighbour_of_an_element_that_is_gone_takes_its_row_only_at_the_users_word() {
    let (tab, second) = (Tab::with_life_of(1), Export { guids: 1, shift: 0.0, without: Some(1) });
    tab.bring("model.ifc", second.text());
    assert_eq!((tab.with_lives(), tab.element_counts()), (vec![], [0, 0, 1]));
    let lost = tab.first_listed();
    assert_eq!(text(&lost["title"]), "Элемент «Стена» (Этаж 1): задан срок службы");

    let element = tab.key_of(&second.guid(0));
    tab.call(
        "correct-element",
        json!({ "action": "reassign", "key": lost["key"], "element": element }),
    );
    assert_eq!((tab.with_lives(), tab.element_counts()), (vec![second.guid(0)], [1, 0, 0]));

    tab.ask("undo");
    tab.call("correct-element", json!({ "action": "drop", "key": null }));
    assert_eq!(tab.element_counts(), [0; 3]);
    assert!(!tab.text("service_lives.csv").contains("40"));
}

#[test]
fn a_copy_that_the_user_keeps_is_still_kept_after_a_new_export() {
    let copies = "SELECT guid AS value FROM elements WHERE same_as IS NOT NULL";
    let guid = Export::default().guid(4);
    let tab = Tab::of_walls("kept_elements", &format!("GlobalId\n{guid}\n"));
    tab.bring("model.ifc", Export { guids: 1, ..Export::default() }.text());
    assert_eq!((tab.column(copies), tab.element_counts()), (vec![], [0, 1, 0]));
    tab.call("correct-element", json!({ "action": "drop", "key": guid }));
    assert_eq!(tab.column(copies).len(), 1);
}

impl Tab {
    fn card(&self, guid: &str) -> Json {
        self.call(
            "element",
            json!({ "subject": { "document": "boq" }, "element": self.key_of(guid) }),
        )
    }

    fn say(&self, guid: &str, fact: &str, value: &str, of_type: bool) {
        let element = self.key_of(guid);
        let request = json!({ "action": "nature", "element": element, "fact": fact, "value": value, "of_type": of_type });
        self.call("correct-element", request);
    }

    fn roles(&self) -> Vec<String> {
        self.column(
            "SELECT role AS value FROM element_natures WHERE type_label = 'Стена' ORDER BY guid",
        )
    }
}

#[test]
fn a_trait_is_corrected_for_an_element_or_its_type_and_changes_nothing_else() {
    let (tab, first) = (Tab::new(), Export::default());
    tab.bring("model.ifc", first.text());
    let judged = tab.roles();
    tab.say(&first.guid(0), "role", "pile", false);
    tab.say(&first.guid(0), "material", "=бетон B30", false);
    assert_eq!(tab.roles()[..2], ["pile", &judged[1]]);

    tab.say(&first.guid(0), "role", "parapet", true);
    assert_eq!(tab.roles()[..2], ["parapet", "parapet"]);
    tab.say(&first.guid(1), "role", "pile", false);

    let second = Export { guids: 1, ..first };
    std::fs::write(tab.path("model.ifc"), second.text()).unwrap();
    assert_eq!(tab.roles()[..2], ["parapet", "pile"]);
    let nature = &tab.card(&second.guid(0))["nature"];
    assert_eq!([&nature["material"], &nature["supplied"]], ["=бетон B30", "material role"]);

    tab.say(&second.guid(1), "role", "", false);
    assert_eq!(tab.roles()[..2], ["parapet", "parapet"]);
    tab.say(&second.guid(1), "role", "", false);
    assert_eq!(tab.roles()[1], judged[1]);
    assert_eq!(tab.element_counts(), [0, 1, 0]);
}

#[test]
fn a_decision_of_the_count_is_undone_and_restored_from_the_card() {
    let (tab, counted) = (Tab::new(), Export::default().guid(3));
    tab.bring("model.ifc", Export::default().text());
    let walls = || tab.column("SELECT guid AS value FROM construction").len();
    let (before, mut decision) = (walls(), tab.card(&counted)["adjustments"][0].clone());
    decision["action"] = json!("keep");
    tab.call("correct-element", decision);
    assert_eq!(walls(), before + 1);

    let mut row = tab.card(&counted)["undone"][0].clone();
    row["action"] = json!("unkeep");
    tab.call("correct-element", row);
    assert_eq!((walls(), tab.element_counts()), (before, [0; 3]));
}
