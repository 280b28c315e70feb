//! The envelope of a building, its storeys and its ground, on shapes whose figures follow from their sizes.

use crate::support::{Document, Id, Model, assert_mentions};

const WALL: f64 = 0.4;

/// Builds with triangle meshes, turned about the origin and then moved.
struct Site {
    model: Model,
    storey: Id,
    angle: f64,
    shift: f64,
    /// Into how many pieces each wall is split along its length.
    pieces: u32,
}

impl Site {
    fn new() -> Self {
        let mut model = Model::new();
        let storey = model.storey("Уровень", 0.0);
        Self { model, storey, angle: 0.0, shift: 0.0, pieces: 1 }
    }

    /// Faces are lists of corners, counted from 1.
    fn solid(&mut self, class: &str, corners: &[[f64; 3]], faces: &str) -> Id {
        let (sin, cos) = self.angle.sin_cos();
        let point = |[x, y, z]: &[f64; 3]| {
            format!(
                "({:.7},{:.7},{z:.7})",
                x * cos - y * sin + self.shift,
                x * sin + y * cos - self.shift
            )
        };
        let points = Vec::from_iter(corners.iter().map(point)).join(",");
        let points = self.model.add(format!("IFCCARTESIANPOINTLIST3D(({points}))"));
        let item = self.model.add(format!("IFCTRIANGULATEDFACESET({points},$,.T.,({faces}),$)"));
        let shape = self.model.shape(&[&[item]]);
        let element = self.model.add(format!("{class}(@,'Элемент',$,$,$,{shape},$,$)"));
        self.model.contain(self.storey, &[element]);
        element
    }

    fn block(&mut self, class: &str, corner: [f64; 3], size: [f64; 3]) -> Id {
        let corner =
            |bits: u8| [0, 1, 2].map(|at| corner[at] + size[at] * f64::from(bits >> at & 1));
        let faces = "(1,3,2),(2,3,4),(5,6,7),(6,8,7),(1,2,5),(2,6,5),(3,7,4),(4,7,8),(1,5,3),(3,5,7),(2,4,6),(4,8,6)";
        self.solid(class, &Vec::from_iter((0..8).map(corner)), faces)
    }

    fn wall(&mut self, corner: [f64; 3], mut size: [f64; 3]) -> Vec<Id> {
        let along = usize::from(size[1] > size[0]);
        size[along] /= f64::from(self.pieces);
        let piece = |at: u32| {
            let mut corner = corner;
            corner[along] += size[along] * f64::from(at);
            corner
        };
        (0..self.pieces).map(|at| self.block("IFCWALL", piece(at), size)).collect()
    }

    /// The four walls inside a rectangle, the southern one first.
    fn walls(&mut self, [x, y, length, width]: [f64; 4], z: f64, height: f64) -> Vec<Id> {
        let (long, short) = ([length, WALL, height], [WALL, width - 2.0 * WALL, height]);
        let walls = [
            ([x, y], long),
            ([x, y + width - WALL], long),
            ([x, y + WALL], short),
            ([x + length - WALL, y + WALL], short),
        ];
        walls.into_iter().flat_map(|([x, y], size)| self.wall([x, y, z], size)).collect()
    }

    /// With its top at `z`.
    fn slab(&mut self, [x, y, length, width]: [f64; 4], z: f64) -> Id {
        self.block("IFCSLAB", [x, y, z - 0.2], [length, width, 0.2])
    }

    /// Storeys of 3 m, each with the slab over it.
    fn storeys(&mut self, plan: [f64; 4], z: f64, count: u32) {
        for z in (0..count).map(|at| z + 3.0 * f64::from(at)) {
            self.walls(plan, z, 2.8);
            self.slab(plan, z + 3.0);
        }
    }

    fn house(&mut self, plan: [f64; 4], count: u32) {
        self.slab(plan, 0.0);
        self.storeys(plan, 0.0, count);
    }
}

fn inner([_, _, length, width]: [f64; 4]) -> f64 {
    (length - 2.0 * WALL) * (width - 2.0 * WALL)
}

#[track_caller]
fn assert_close(tep: &Document, expected: &[(&str, f64)]) {
    for (id, value) in expected {
        let found = tep.number(id).unwrap_or(f64::NAN);
        assert!((found - value).abs() <= 0.002 * value, "{id}: {found} for {value}");
    }
}

fn gaps(document: &Document) -> String {
    document.0["gaps"].to_string()
}

const PLAN: [f64; 4] = [0.0, 0.0, 20.0, 10.0];

#[test]
fn figures_are_the_same_at_any_angle_with_walls_split_and_storeys_renamed() {
    let mut random = fastrand::Rng::with_seed(25);
    for _ in 0..10 {
        let (length, width) = (f64::from(random.u32(18..40)), f64::from(random.u32(9..16)));
        let (count, passage) = (random.u32(2..5), f64::from(random.u32(3..6)));
        let mut site = Site::new();
        (site.angle, site.shift, site.pieces) =
            (7.0 * random.f64(), 1e5 * random.f64(), random.u32(1..4));
        let names = ["Подвал", "Кровля", "Этаж 7", "Level 1", "Чердак"];
        let mut level = |site: &mut Site, z: f64| {
            site.storey = site.model.storey(names[random.usize(..names.len())], z)
        };
        let plan = [0.0, 0.0, length, width];
        let wings = [[0.0, 0.0, 6.0, width], [6.0 + passage, 0.0, length - 6.0 - passage, width]];
        let cellar = [-3.0, -2.0, length + 6.0, width + 4.0];
        level(&mut site, -3.0);
        site.slab(cellar, -3.0);
        site.storeys(cellar, -3.0, 1);
        level(&mut site, 0.0);
        wings.iter().for_each(|wing| _ = site.walls(*wing, 0.0, 2.8));
        site.slab(plan, 3.0);
        for z in (1..count).map(|at| 3.0 * f64::from(at)) {
            level(&mut site, z);
            site.storeys(plan, z, 1);
        }
        level(&mut site, 3.0 * f64::from(count));
        site.walls(plan, 3.0 * f64::from(count), 0.9);
        let tep = site.model.document("tep");
        let height = 3.0 * f64::from(count);
        let area =
            inner(cellar) + inner(wings[0]) + inner(wings[1]) + inner(plan) * f64::from(count - 1);
        assert_close(
            &tep,
            &[
                ("footprint_area", length * width),
                ("building_area", area),
                ("volume_above", length * width * height - passage * width * 2.8),
                ("volume_below", cellar[2] * cellar[3] * 3.0),
                ("height", height + 0.9),
                ("storeys_above", f64::from(count)),
                ("storeys_total", f64::from(count + 1)),
            ],
        );
        assert_eq!(tep.field("building_area")["status"], "measured");
    }
}

#[test]
fn gaps_between_elements_and_an_empty_window_change_nothing() {
    let mut site = Site::new();
    site.slab(PLAN, 0.0);
    site.slab(PLAN, 3.0);
    // Walls stop short of both slabs and of each other.
    site.wall([0.0, 9.6, 0.05], [20.0, WALL, 2.65]);
    _ = [0.0, 19.6].map(|x| site.wall([x, 0.45, 0.05], [WALL, 9.1, 2.65]));
    _ = [0.0, 11.0].map(|x| site.wall([x, 0.0, 0.05], [9.0, WALL, 2.65]));
    _ = [(0.05, 0.85), (2.3, 0.4)].map(|(z, height)| site.wall([9.0, 0.0, z], [2.0, WALL, height]));
    let tep = site.model.document("tep");
    assert_close(
        &tep,
        &[("footprint_area", 200.0), ("volume", 600.0), ("building_area", inner(PLAN))],
    );
    assert_eq!(tep.field("volume_above")["status"], "measured");
    assert_eq!(tep.field("volume")["status"], "measured");
}

#[test]
fn a_missing_wall_is_closed_told_of_and_makes_an_estimate() {
    let mut site = Site::new();
    site.house(PLAN, 1);
    site.wall([0.0, 9.6, 3.0], [20.0, WALL, 2.8]);
    _ = [0.0, 19.6].map(|x| site.wall([x, WALL, 3.0], [WALL, 9.2, 2.8]));
    _ = [0.0, 13.0].map(|x| site.wall([x, 0.0, 3.0], [7.0, WALL, 2.8]));
    site.slab(PLAN, 6.0);
    let tep = site.model.document("tep");
    assert_close(&tep, &[("volume", 1200.0), ("storeys_total", 2.0)]);
    assert_eq!(tep.field("volume")["status"], "estimated");
    assert_eq!(tep.field("footprint_area")["status"], "measured");
    assert_mentions(&gaps(&tep), &["Разрыв в наружных стенах", "от 3,00 до 5,80", "около 6 м"]);
}

#[test]
fn a_frame_with_a_stair_core_gets_no_figures_and_says_why() {
    let mut site = Site::new();
    site.slab(PLAN, 0.0);
    for z in [0.0, 3.0] {
        _ = [[0.0, 0.0], [19.6, 0.0], [0.0, 9.6], [19.6, 9.6]]
            .map(|[x, y]| site.block("IFCCOLUMN", [x, y, z], [0.4, 0.4, 2.8]));
        site.walls([8.0, 2.0, 3.4, 6.0], z, 2.8);
        site.slab(PLAN, z + 3.0);
    }
    let tep = site.model.document("tep");
    assert_eq!(["footprint_area", "building_area", "volume"].map(|id| tep.number(id)), [None; 3]);
    assert_mentions(&gaps(&tep), &["только каркас"]);
    assert_eq!(
        site.model.query("SELECT COUNT(*) AS n FROM places WHERE \"outer\" IS NULL"),
        ["19"]
    );
}

#[test]
fn a_hipped_roof_counts_within_the_walls_and_its_attic_is_no_storey() {
    let mut site = Site::new();
    site.house(PLAN, 1);
    // It rises 0.6 in 1 from the walls' outer edge, and hangs over them by 1 m.
    let skin = |lift: f64| {
        let eaves = [[-1.0, -1.0], [21.0, -1.0], [21.0, 11.0], [-1.0, 11.0]]
            .map(|[x, y]| [x, y, 2.4 + lift]);
        [&eaves[..], &[[5.0, 5.0, 6.0 + lift], [15.0, 5.0, 6.0 + lift]]].concat()
    };
    let faces = "(7,8,12),(7,12,11),(8,9,12),(9,10,11),(9,11,12),(10,7,11),(2,1,6),(6,1,5),(3,2,6),(4,3,5),(5,3,6),(1,4,5),\
        (1,2,8),(1,8,7),(2,3,9),(2,9,8),(3,4,10),(3,10,9),(4,1,7),(4,7,10)";
    site.solid("IFCROOF", &[skin(0.0), skin(0.2)].concat(), faces);
    let tep = site.model.document("tep");
    let hips = 10.0 * 3.0 / 6.0 * (2.0 * 20.0 + 10.0);
    assert_close(
        &tep,
        &[("footprint_area", 200.0), ("building_area", inner(PLAN)), ("storeys_total", 1.0)],
    );
    assert!(
        (tep.number("volume").unwrap() / (200.0 * 3.2 + hips) - 1.0).abs() < 0.005,
        "{:?}",
        tep.number("volume")
    );
    assert_eq!(site.model.document("passport").field("roof_shape")["value"], "вальмовая");
}

#[test]
fn split_levels_are_one_storey() {
    let (mut site, halves) = (Site::new(), [[0.0, 0.0, 10.0, 10.0], [10.0, 0.0, 10.0, 10.0]]);
    site.walls(PLAN, 0.0, 7.0);
    site.slab(PLAN, 7.2);
    for z in [0.0, 3.0] {
        site.slab(halves[0], z);
        site.slab(halves[1], z + 1.4);
    }
    assert_close(
        &site.model.document("tep"),
        &[("storeys_total", 2.0), ("building_area", 2.0 * inner(PLAN))],
    );
}

#[test]
fn loggias_count_in_the_area_and_not_in_the_volume() {
    let mut site = Site::new();
    site.house(PLAN, 1);
    site.walls([0.0, 2.0, 20.0, 8.0], 3.0, 2.8);
    site.slab(PLAN, 6.0);
    _ = [0.0, 19.6].map(|x| site.wall([x, 0.0, 3.0], [WALL, 2.0, 2.8]));
    site.wall([WALL, 0.0, 3.0], [19.2, 0.1, 1.1]);
    let area = inner(PLAN) + inner([0.0, 2.0, 20.0, 8.0]) + 19.2 * 1.9;
    assert_close(
        &site.model.document("tep"),
        &[("building_area", area), ("volume", 600.0 + 480.0)],
    );
}

#[test]
fn a_recessed_loggia_is_in_the_footprint_and_a_cantilever_is_not() {
    let mut site = Site::new();
    site.slab(PLAN, 0.0);
    site.slab(PLAN, 3.0);
    [[0.0, 0.0, 8.0, 10.0], [8.0, 1.5, 4.0, 8.5], [12.0, 0.0, 8.0, 10.0]]
        .into_iter()
        .for_each(|it| _ = site.walls(it, 0.0, 2.8));
    site.slab([0.0, 10.0, 20.0, 2.0], 3.0);
    site.walls([0.0, 1.5, 20.0, 10.5], 3.0, 2.8);
    site.slab([0.0, 1.5, 20.0, 10.5], 6.0);
    let tep = site.model.document("tep");
    assert_close(&tep, &[("footprint_area", 200.0)]);
    assert_eq!(tep.rows("exclusions", &["title", "area"]), ["Нависающие части без опор|40"]);
}

fn towers_on_a_car_park(are_buildings: bool) -> Site {
    let (mut site, park) = (Site::new(), [-5.0, -5.0, 70.0, 20.0]);
    site.storey = site.model.storey("Паркинг", -3.0);
    site.slab(park, -3.0);
    site.storeys(park, -3.0, 1);
    for (x, count) in [(0.0, 2), (40.0, 3)] {
        if are_buildings {
            site.model.add_building(&format!("Корпус {count}"));
        }
        for at in 0..count {
            site.storey = site.model.storey("Этаж", 3.0 * f64::from(at));
            site.storeys([x, 0.0, 20.0, 10.0], 3.0 * f64::from(at), 1);
        }
    }
    site
}

#[test]
fn towers_on_a_car_park_each_get_their_figures() {
    let tep = towers_on_a_car_park(false).model.document("tep");
    assert_close(
        &tep,
        &[("footprint_area", 400.0), ("storeys_total", 4.0), ("volume_below", 4200.0)],
    );
    let rows =
        tep.rows("blocks", &["footprint_area", "volume_above", "storeys_above", "storeys_below"]);
    assert_eq!(rows, ["0|0|0|1", "200|1800|3|0", "200|1200|2|0"]);
    let sql = "SELECT b.name, e.footprint_area, e.volume_above, e.volume_below FROM envelope_blocks AS e \
        JOIN buildings AS b ON b.building = e.building ORDER BY b.name";
    let rows = towers_on_a_car_park(true).model.query(sql);
    assert_eq!(rows, ["Дом|0|0|4200", "Корпус 2|200|1200|0", "Корпус 3|200|1800|0"]);
}

#[test]
fn the_ground_comes_from_the_terrain_or_the_user_and_decides_a_plinth_storey() {
    let mut site = Site::new();
    site.storeys(PLAN, 0.0, 2);
    site.storey = site.model.storey("Нижний", -3.0);
    site.slab(PLAN, -3.0);
    site.storeys(PLAN, -3.0, 1);
    assert_close(&site.model.document("tep"), &[("storeys_above", 2.0), ("height", 6.0)]);
    site.block("IFCEARTHWORKSFILL", [-10.0, -10.0, -5.0], [40.0, 30.0, 2.8]);
    site.model.schema = "IFC4X3_ADD2";
    let folder = site.model.saved();
    assert_close(
        &folder.document("tep", &["model.ifc"]),
        &[("storeys_above", 3.0), ("height", 8.2)],
    );
    folder.write("project.toml", "[settings]\nground_level = -1.0");
    let tep = folder.document("tep", &["model.ifc", "--project", "project.toml"]);
    assert_close(&tep, &[("storeys_above", 2.0), ("storeys_below", 1.0), ("height", 7.0)]);
}

#[test]
fn a_declared_figure_wins_and_is_checked() {
    let mut site = Site::new();
    site.house(PLAN, 1);
    site.model.quantities(
        site.model.building,
        "Qto_BuildingBaseQuantities",
        &[("AREA", "FootprintArea", 260.0)],
    );
    let tep = site.model.document("tep");
    assert_eq!(tep.number("footprint_area"), Some(260.0));
    assert_mentions(&gaps(&tep), &["Заявлено 260,00 м², а по оболочке здания выходит 200,00 м²"]);
}

#[test]
fn places_and_the_passport_need_no_labels() {
    let mut site = Site::new();
    let (floor, roof) = (site.slab(PLAN, 0.0), site.slab(PLAN, 3.0));
    let walls = site.walls(PLAN, 0.0, 2.8);
    let partition = site.wall([10.0, WALL, 0.0], [0.1, 9.2, 2.8])[0];
    let plaster = site.block("IFCCOVERING", [0.0, -0.02, -0.2], [20.0, 0.02, 3.2]);
    let felt = site.block("IFCCOVERING", [0.0, 0.0, 3.0], [20.0, 10.0, 0.005]);
    walls.iter().for_each(|wall| site.model.material(*wall, "Кирпич"));
    for (element, material) in
        [(roof, "Бетон"), (partition, "ГКЛ"), (plaster, "Штукатурка"), (felt, "Bitumen")]
    {
        site.model.material(element, material);
    }
    let ids =
        [floor, roof, walls[0], walls[1], partition, felt].map(|it| it.0.to_string()).join(",");
    let sql = format!(
        "SELECT p.\"outer\", p.on_ground, p.roof, ROUND(p.exposed_area, 0) AS exposed, ROUND(p.buried_area, 0) AS buried \
         FROM places AS p JOIN elements AS e ON e.element = p.element WHERE e.step_id IN ({ids}) ORDER BY e.step_id"
    );
    let expected = [
        "true|true|false|0|208",
        "true|false|true|8|0",
        "true|false|false|2|0",
        "true|false|false|58|0",
        "false|false|false|0|0",
        "true|false|true|200|0",
    ];
    assert_eq!(site.model.query(&sql), expected);
    let passport = site.model.document("passport");
    for (id, value) in [
        ("outer_walls_type", "Кирпичные"),
        ("inner_walls_type", "Каркасно-обшивные"),
        ("facade", "Лицевой кирпич; штукатурка"),
        ("roof_shape", "плоская"),
        ("roofing", "Из рулонных материалов"),
    ] {
        assert_eq!(passport.field(id)["value"], value, "{id}");
    }
    assert_close(&passport, &[("roof_area", 200.0)]);
}

#[test]
fn derived_things_are_no_elements_keep_their_ids_and_survive_a_folder_of_tables() {
    let export = |angle: f64, padding: usize| {
        let mut site = Site::new();
        site.angle = angle;
        (0..padding).for_each(|_| _ = site.model.wall("Стена без тела"));
        site.house(PLAN, 2);
        site.model
    };
    let things = "SELECT guid, kind, origin FROM derived_elements ORDER BY element";
    let (first, folder) = (export(0.0, 0).query(things), export(1.0, 3).saved());
    assert_eq!(first.len(), 4, "{first:?}");
    assert_eq!(folder.query(&["model.ifc"], things), first);
    let shared = "SELECT COUNT(*) AS n FROM derived_elements AS d JOIN elements AS e ON e.element = d.element";
    assert_eq!(folder.query(&["model.ifc"], shared), ["0"]);
    folder.succeed(&["tables", "model.ifc", "--measure", "all", "--out", "tables"]);
    let direct = folder.document("tep", &["model.ifc"]);
    assert_eq!(folder.document("tep", &["tables"]).content(), direct.content());
    // As 0.2 wrote it.
    for name in folder
        .names("tables")
        .iter()
        .filter(|it| it.starts_with("derived_") || it.starts_with("places"))
    {
        std::fs::remove_file(folder.path(&format!("tables/{name}"))).unwrap();
    }
    let early = folder.document("tep", &["tables"]);
    assert_close(&early, &[("footprint_area", 200.0)]);
    assert_eq!(early.field("footprint_area")["status"], "estimated");
}

#[test]
fn a_users_view_named_places_stays_theirs() {
    let mut site = Site::new();
    site.house(PLAN, 1);
    let folder = site.model.saved();
    folder.write("own/views/places.sql", "SELECT 'своё' AS name");
    let inputs = ["model.ifc", "--pipelines", "own"];
    assert_eq!(folder.query(&inputs, "SELECT name FROM places"), ["своё"]);
    assert_close(&folder.document("passport", &inputs), &[("roof_area", 200.0)]);
}
