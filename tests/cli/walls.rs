//! Rooms from walls, and kinds from what a room holds.

use crate::support::{Id, Model, assert_mentions};

const WALL: f64 = 0.2;
const HEIGHT: f64 = 2.8;

/// How the same plan may be drawn.
#[derive(Clone, Copy, Default)]
struct Manner {
    angle: f64,
    shift: f64,
    is_mirrored: bool,
    /// Walls stop this short of each other.
    joint: f64,
    /// Doors stand in gaps between walls, and not in uncut ones.
    has_gaps: bool,
}

struct Plan {
    model: Model,
    storey: Id,
    level: f64,
    manner: Manner,
}

impl Plan {
    fn new(manner: Manner) -> Self {
        let model = Model::new();
        Self { storey: model.site, model, level: 0.0, manner }
    }

    fn floor(&mut self, number: u32) {
        self.level = 3.0 * f64::from(number - 1);
        self.storey = self.model.storey(&format!("Этаж {number}"), self.level);
    }

    /// From west, south, east and north, and between two heights.
    fn block(&mut self, class: &str, name: &str, sides: [f64; 4], heights: [f64; 2]) -> Id {
        let Manner { angle, shift, is_mirrored, .. } = self.manner;
        let (sin, cos) = angle.sin_cos();
        let xs = if is_mirrored { [-sides[2], -sides[0]] } else { [sides[0], sides[2]] };
        let corner = |bits: usize| {
            let (x, y, z) = (xs[bits & 1], sides[1 + (bits & 2)], self.level + heights[bits >> 2]);
            format!("({:.8},{:.8},{z:.8})", x * cos - y * sin + shift, x * sin + y * cos - shift)
        };
        let points = Vec::from_iter((0..8).map(corner)).join(",");
        let points = self.model.add(format!("IFCCARTESIANPOINTLIST3D(({points}))"));
        let faces = "(1,3,2),(2,3,4),(5,6,7),(6,8,7),(1,2,5),(2,6,5),(3,7,4),(4,7,8),(1,5,3),(3,5,7),(2,4,6),(4,8,6)";
        let item = self.model.add(format!("IFCTRIANGULATEDFACESET({points},$,.T.,({faces}),$)"));
        let shape = self.model.shape(&[&[item]]);
        let element = self.model.add(format!("{class}(@,'{name}',$,$,$,{shape},'{name}',$)"));
        match class {
            "IFCSPACE" => self.model.aggregate(self.storey, &[element]),
            _ => self.model.contain(self.storey, &[element]),
        }
        element
    }

    /// On an axis that runs east or north, with doors and windows centred at these places along it.
    fn wall(&mut self, [x, y]: [f64; 2], [east, north]: [f64; 2], doors: &[f64], windows: &[f64]) {
        let (is_east, half) = (east > x, WALL / 2.0);
        let sides = |from: f64, to: f64, half: f64| match is_east {
            true => [from, y - half, to, y + half],
            false => [x - half, from, x + half, to],
        };
        let (mut from, to) = match is_east {
            true => (x - half, east + half),
            false => (y + half + self.manner.joint, north - half - self.manner.joint),
        };
        for at in doors {
            self.block("IFCDOOR", "Дверь", sides(at - 0.45, at + 0.45, 0.03), [0.0, 2.1]);
            if self.manner.has_gaps {
                self.block("IFCWALL", "Стена", sides(from, at - 0.45, half), [0.0, HEIGHT]);
                from = at + 0.45;
            }
        }
        self.block("IFCWALL", "Стена", sides(from, to, half), [0.0, HEIGHT]);
        for at in windows {
            self.block("IFCWINDOW", "Окно", sides(at - 0.7, at + 0.7, 0.03), [0.8, 2.3]);
        }
    }

    fn thing(&mut self, name: &str, [x, y]: [f64; 2]) {
        self.block("IFCBUILDINGELEMENTPROXY", name, [x, y, x + 0.5, y + 0.5], [0.0, 0.8]);
    }

    /// A hall and a bathroom, and north of them a kitchen and a room. It is 7.2 m wide.
    fn flat(&mut self, x: f64, things: &[&str]) {
        self.wall([x, 2.0], [x + 7.2, 2.0], &[x + 4.0], &[]);
        self.wall([x, 4.2], [x + 7.2, 4.2], &[x + 2.7, x + 5.0], &[]);
        self.wall([x, 8.4], [x + 7.2, 8.4], &[], &[x + 1.5, x + 5.0]);
        self.wall([x + 2.0, 2.0], [x + 2.0, 4.2], &[3.1], &[]);
        self.wall([x + 3.4, 4.2], [x + 3.4, 8.4], &[], &[]);
        for (name, place) in things.iter().zip([[0.3, 2.3], [0.3, 5.0], [6.0, 7.0]]) {
            self.thing(name, [x + place[0], place[1]]);
        }
    }

    /// Two flats on a corridor, and south of it a stairwell and a shaft.
    fn landing(&mut self, things: &[&str]) {
        let street: &[f64] = if self.level == 0.0 { &[1.5] } else { &[] };
        self.block("IFCSLAB", "Плита", [-0.1, -5.1, 14.5, 8.5], [-0.2, 0.0]);
        self.wall([0.0, 0.0], [14.4, 0.0], &[1.5], &[]);
        self.wall([0.0, -5.0], [6.0, -5.0], street, &[]);
        [0.0, 3.0, 6.0].into_iter().for_each(|x| self.wall([x, -5.0], [x, 0.0], &[], &[]));
        [0.0, 14.4].into_iter().for_each(|x| self.wall([x, 0.0], [x, 2.0], &[], &[]));
        for x in [0.0, 7.2, 14.4] {
            self.wall([x, 2.0], [x, 4.2], &[], &[]);
            self.wall([x, 4.2], [x, 8.4], &[], &[]);
        }
        [0.0, 7.2].into_iter().for_each(|x| self.flat(x, things));
    }

    fn house(manner: Manner, things: &[&str]) -> Self {
        let mut plan = Self::new(manner);
        plan.floor(1);
        plan.landing(things);
        plan.block("IFCSTAIR", "Лестница", [0.2, -4.0, 1.3, -1.0], [0.0, 3.0]);
        plan.floor(2);
        plan.landing(things);
        plan.block("IFCSLAB", "Покрытие", [-0.1, -5.1, 14.5, 8.5], [HEIGHT, 3.0]);
        plan
    }
}

const FITTED: &[&str] = &["Ванна", "Плита электрическая"];
const ROOMS: &str =
    "SELECT name, kind, area, COUNT(*) AS n FROM rooms GROUP BY name, kind, area ORDER BY area";
const ALL_ROOMS: [&str; 6] = [
    "Ванная|auxiliary|3.6|4",
    "Прихожая|auxiliary|10|4",
    "Кухня|kitchen|12.8|4",
    "Лестничная клетка|common|13.44|2",
    "Жилая комната|living|14.4|4",
    "Общий коридор|common|25.56|2",
];

#[test]
fn a_plan_gives_the_same_rooms_however_it_is_drawn() {
    let plain = Manner::default();
    for manner in [
        plain,
        Manner { angle: 0.4, shift: 470_000.0, has_gaps: true, ..plain },
        Manner { angle: 2.0, is_mirrored: true, joint: 0.02, ..plain },
    ] {
        assert_eq!(Plan::house(manner, FITTED).model.query(ROOMS), ALL_ROOMS, "{}", manner.angle);
    }
}

#[test]
fn derived_rooms_reach_the_documents_and_a_folder_of_tables_and_stay_estimated() {
    let folder = Plan::house(Manner::default(), FITTED).model.saved();
    let tep = folder.document("tep", &["model.ifc"]);
    tep.assert_numbers(&[("apartments_1", 4.0), ("living_area", 57.6), ("apartments_area", 163.2)]);
    assert_eq!(tep.field("living_area")["status"], "estimated");
    let rooms = folder.document("rooms", &["model.ifc"]);
    assert!(
        rooms.rows("rooms", &["origin", "area_status"]).iter().all(|it| it == "walls|estimated")
    );
    assert_eq!(rooms.rows("voids", &["reason", "area"]), ["closed|13.44"; 2]);
    assert_mentions(&rooms.rows("evidence", &["evidence"]).join("\n"), &["плита, окно"]);

    folder.succeed(&["tables", "model.ifc", "--measure", "all", "--out", "tables"]);
    assert_eq!(folder.query(&["tables"], ROOMS), ALL_ROOMS);
    let sql = "SELECT DISTINCT floor_area, wall_area FROM room_sizes WHERE name = 'Ванная'";
    // Four walls of 2.8 m, less a door.
    assert_eq!(folder.query(&["tables"], sql), ["3.6|19.39"]);
    assert_eq!(
        folder.query(&["tables"], "SELECT element FROM elements WHERE class = 'IfcSpace'"),
        [""; 0]
    );
}

#[test]
fn ids_survive_an_export_that_is_shifted_and_renumbered() {
    let sql = "SELECT guid, number FROM rooms ORDER BY guid";
    let moved = Manner { shift: 1234.5, has_gaps: true, ..Manner::default() };
    let [before, after] =
        [Manner::default(), moved].map(|it| Plan::house(it, FITTED).model.query(sql));
    assert_eq!((before.len(), &before), (20, &after));
}

#[test]
fn with_no_fittings_the_flats_are_found_and_no_room_is_called_living() {
    let tep = Plan::house(Manner::default(), &[]).model.document("tep");
    tep.assert_numbers(&[("apartments", 4.0), ("apartments_area", 163.2)]);
    assert_eq!(tep.number("living_area"), None);
}

#[test]
fn walls_that_enclose_nothing_give_no_room_and_say_so() {
    let mut plan = Plan::new(Manner::default());
    plan.floor(1);
    plan.wall([0.0, 0.0], [6.0, 0.0], &[], &[]);
    plan.wall([0.0, 4.0], [6.0, 4.0], &[], &[]);
    assert_eq!(plan.model.document("tep").number("apartments"), None);
    let sql = "SELECT COUNT(*) FROM room_gaps WHERE code = 'no_rooms'";
    assert_eq!(plan.model.query(sql), ["2"]);
    assert_eq!(Plan::house(Manner::default(), FITTED).model.query(sql), ["0"]);
}

/// Floors of these names in each flat's kitchen and room, with no fittings.
fn floored(kitchen: &str, room: &str) -> Model {
    let mut plan = Plan::new(Manner::default());
    plan.floor(1);
    plan.landing(&[]);
    for x in [0.0, 7.2] {
        plan.block("IFCSLAB", kitchen, [x + 0.1, 4.3, x + 3.3, 8.3], [0.0, 0.02]);
        plan.block("IFCSLAB", room, [x + 3.5, 4.3, x + 7.1, 8.3], [0.0, 0.02]);
    }
    plan.model
}

#[test]
fn a_floor_named_for_a_kitchen_tells_it_unless_it_lists_rooms() {
    let tep = floored("Пол кухни", "Ламинат").document("tep");
    tep.assert_numbers(&[("apartments", 2.0), ("living_area", 28.8)]);
    assert_mentions(&tep.0.to_string(), &["определены по признакам"]);
    let listing = "Пол кухонь и жилых комнат";
    assert_eq!(floored(listing, listing).document("tep").number("living_area"), None);
}

#[test]
fn suites_with_desks_are_no_flats() {
    let mut plan =
        Plan::house(Manner::default(), &["Унитаз", "Стол письменный", "Стол письменный"]);
    for (level, x) in [(0.0, 4.0), (0.0, 11.0), (3.0, 4.0), (3.0, 11.0)] {
        plan.level = level;
        plan.thing("Рабочее место", [x, 6.0]);
    }
    assert_eq!(plan.model.query("SELECT element FROM apartments"), [""; 0]);
}

#[test]
fn the_architects_rooms_win_and_one_drawn_to_the_axes_is_reported() {
    let mut plan = Plan::house(Manner::default(), FITTED);
    plan.block("IFCSPACE", "Спальня", [3.4, 4.2, 7.2, 8.4], [0.0, HEIGHT]);
    plan.block("IFCSPACE", "Помещение", [0.1, 4.3, 3.3, 8.3], [0.0, HEIGHT]);
    let sql = "SELECT r.name, r.kind, r.area FROM rooms AS r JOIN room_origins AS o ON o.element = r.element \
               WHERE o.origin = 'model' ORDER BY r.area";
    assert_eq!(plan.model.query(sql), ["Помещение|kitchen|12.8", "Спальня|living|15.96"]);
    assert_eq!(plan.model.query("SELECT COUNT(*) FROM rooms"), ["20"]);
    let gaps = plan.model.query("SELECT message FROM room_gaps WHERE code = 'off_wall_faces'");
    assert_eq!(gaps.len(), 1);
    assert_mentions(&gaps[0], &["по осям", "15,96", "14,40"]);
}

#[test]
fn a_railed_slab_is_a_balcony_and_a_recess_is_a_loggia() {
    let mut plan = Plan::house(Manner::default(), FITTED);
    for x in [3.5, 10.7] {
        plan.block("IFCSLAB", "Плита", [x - 0.1, 8.5, x + 3.1, 9.75], [-0.2, 0.0]);
        plan.block("IFCSLAB", "Козырёк", [x - 0.1, 8.5, x + 3.1, 9.75], [HEIGHT, 3.0]);
        plan.block("IFCDOOR", "Дверь", [x + 2.0, 8.37, x + 2.8, 8.43], [0.0, 2.1]);
        plan.block("IFCRAILING", "Ограждение", [x, 9.7, x + 3.0, 9.75], [0.0, 1.1]);
        let (class, top) = if x < 5.0 { ("IFCRAILING", 1.1) } else { ("IFCWALL", HEIGHT) };
        for side in [x - 0.1, x + 3.0] {
            plan.block(class, "Бок", [side, 8.5, side + 0.1, 9.75], [0.0, top]);
        }
    }
    let sql = "SELECT kind, area, in_apartment FROM rooms WHERE is_summer ORDER BY kind";
    assert_eq!(plan.model.query(sql), ["balcony|3.6|true", "loggia|3.6|true"]);
}

#[test]
fn a_room_under_a_pitched_roof_has_its_mean_height() {
    let mut plan = Plan::new(Manner::default());
    plan.floor(1);
    plan.block("IFCSLAB", "Плита", [-0.1, -0.1, 4.1, 4.1], [-0.2, 0.0]);
    plan.wall([0.0, 0.0], [4.0, 0.0], &[2.0], &[]);
    plan.wall([0.0, 4.0], [4.0, 4.0], &[], &[]);
    [0.0, 4.0].into_iter().for_each(|x| plan.wall([x, 0.0], [x, 4.0], &[], &[]));
    let corner = |bits: u8| {
        let [x, y, up] = [1, 2, 4].map(|bit| f64::from(bits & bit > 0));
        format!("({:?},{:?},{:?})", 4.0 * x, 4.0 * y, 2.2 + 0.6 * y + 0.2 * up)
    };
    let points = Vec::from_iter((0..8).map(corner)).join(",");
    let points = plan.model.add(format!("IFCCARTESIANPOINTLIST3D(({points}))"));
    let faces = "(1,3,2),(2,3,4),(5,6,7),(6,8,7),(1,2,5),(2,6,5),(3,7,4),(4,7,8),(1,5,3),(3,5,7),(2,4,6),(4,8,6)";
    let item = plan.model.add(format!("IFCTRIANGULATEDFACESET({points},$,.T.,({faces}),$)"));
    let shape = plan.model.shape(&[&[item]]);
    let roof = plan.model.add(format!("IFCROOF(@,'Кровля',$,$,$,{shape},$,$)"));
    plan.model.contain(plan.storey, &[roof]);
    let sql = "SELECT r.area, r.height, s.ceiling_area FROM rooms AS r JOIN room_sizes AS s ON s.element = r.element";
    assert_eq!(plan.model.query(sql), ["14.44|2.5|14.6"]);
}
