//! The sample with its marks taken away, at any angle and far from the origin.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use fastrand::Rng;

use crate::support::{Document, Folder};

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house");
/// Zones, the properties that place a room or state a figure, and the areas of storeys.
const MARKS: [&str; 8] = [
    "IFCZONE(",
    "'RUS_SpaceNumber'",
    "'RUS_SpaceID'",
    "'RUS_LivingRoom'",
    "'RUS_Entrance",
    "'PubliclyAccessible'",
    "'RUS_SpaceUseCode'",
    ".GFA.",
];

fn unmarked(text: &str, random: &mut Rng, site: &str) -> String {
    let record = |line: &str| match line.split_once("=IFCSPACE(") {
        Some((id, rest)) => {
            let mut values: Vec<String> = rest.split(',').map(str::to_owned).collect();
            values[2] = format!("'{}'", random.u32(100_000..));
            format!("{id}=IFCSPACE({}\n", values.join(","))
        }
        None if line.contains("=IFCLOCALPLACEMENT($,") => format!("{site}\n"),
        None => format!("{line}\n"),
    };
    text.lines().filter(|line| !MARKS.iter().any(|mark| line.contains(mark))).map(record).collect()
}

fn units(rooms: &Document) -> BTreeSet<BTreeSet<String>> {
    let mut units = BTreeMap::<String, BTreeSet<String>>::new();
    for row in rooms.rows("rooms", &["unit_id", "guid", "kind"]) {
        let (unit, room) = row.split_once('|').unwrap();
        units.entry(unit.to_owned()).or_default().insert(room.to_owned());
    }
    units.into_values().collect()
}

#[test]
fn the_plan_alone_gives_the_samples_apartments_and_area_at_any_angle() {
    let documents = |folder: &Folder, model: &str| {
        folder.succeed(&["run", model, "--documents", "tep,rooms", "--formats", "json"]);
        (folder.json("out/tep.json"), folder.json("out/rooms.json"))
    };
    let (marked, marked_rooms) = documents(&Folder::new(), HOUSE);
    for seed in 0..4 {
        let (folder, mut random) = (Folder::new(), Rng::with_seed(seed));
        let (sin, cos) = (random.f64() * std::f64::consts::TAU).sin_cos();
        let [x, y] = [(); 2].map(|()| random.f64() * 6e9);
        let site = format!(
            "#17=IFCLOCALPLACEMENT($,#900001);\n#900001=IFCAXIS2PLACEMENT3D(#900002,$,#900003);\n\
             #900002=IFCCARTESIANPOINT(({x:?},{y:?},151000.));\n#900003=IFCDIRECTION(({cos:?},{sin:?},0.));"
        );
        for name in ["K01_AR.ifc", "K01_KR.ifc"] {
            let text = fs::read_to_string(format!("{HOUSE}/{name}")).unwrap();
            folder.write(&format!("in/{name}"), unmarked(&text, &mut random, &site));
        }
        let (tep, rooms) = documents(&folder, "in");
        assert_eq!(units(&rooms), units(&marked_rooms), "seed {seed}");
        assert!(tep.rows("apartments", &["source"]).iter().all(|source| source == "plan"));
        for id in [
            "apartments_studio",
            "apartments_total_area",
            "commercial_units",
            "common_area",
            "entrances",
        ] {
            assert_eq!(tep.number(id), marked.number(id), "seed {seed}: {id}");
        }
        // The sample's GFA spaces leave out its balconies.
        let [storeys, gross, net] = ["building_area", "apartments_gross_area", "apartments_area"]
            .map(|id| marked.number(id).unwrap());
        let share = tep.number("building_area").unwrap() / (storeys + gross - net);
        assert!((share - 1.0).abs() < 0.01, "seed {seed}: the area is {share} of the right one");
    }
}
