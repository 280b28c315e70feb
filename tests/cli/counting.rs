//! Everything counts once and nothing is lost: copies, pieces, wholes and shared volume.

use fastrand::Rng;

use crate::support::{Document, Folder, Id, Model, assert_mentions, label};

const CONCRETE: &str = "Бетон B25";
const BRICK: &str = "Кирпич";

#[derive(Clone, Copy)]
struct Part {
    class: &'static str,
    material: &'static str,
    corner: [f64; 3],
    size: [f64; 3],
}

fn part(class: &'static str, material: &'static str, corner: [f64; 3], size: [f64; 3]) -> Part {
    Part { class, material, corner, size }
}

fn built(parts: &[Part], as_meshes: bool) -> (Model, Vec<Id>) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let add = |it: &Part| {
        let element = match as_meshes {
            true => model.mesh(it.class, "Элемент", storey, it.corner, it.size),
            false => model.block(it.class, "Элемент", storey, it.corner, it.size),
        };
        if !it.material.is_empty() {
            model.material(element, it.material);
        }
        element
    };
    let ids = parts.iter().map(add).collect();
    (model, ids)
}

fn bill(parts: &[Part]) -> Document {
    built(parts, false).0.document("boq")
}

/// Each model in a file of its own, with GlobalIds of its own.
fn folder_of(models: &[&Model]) -> Folder {
    let folder = Folder::new();
    for (at, model) in models.iter().enumerate() {
        folder.write(&format!("{at}.ifc"), model.text().replace("0guid", &format!("{at}guid")));
    }
    folder
}

fn materials(bill: &Document) -> Vec<String> {
    bill.rows("materials", &["material", "volume"])
}

fn works(bill: &Document) -> Vec<String> {
    bill.rows("works", &["name", "quantity"])
}

#[test]
fn a_copy_counts_once_and_lends_its_material_and_code_whatever_the_order_of_files() {
    let wall = part("IFCWALL", "", [0.0; 3], [5.0, 0.2, 3.0]);
    let (mut coded, ids) = built(&[wall], false);
    coded.properties(ids[0], "Данные", &[("RUS_LaborCode", &label("06-01"))]);
    let folder = folder_of(&[&coded, &built(&[Part { material: CONCRETE, ..wall }], true).0]);
    let [bill, turned] =
        [["0.ifc", "1.ifc"], ["1.ifc", "0.ifc"]].map(|it| folder.document("boq", &it));
    assert_eq!(bill.0["tables"], turned.0["tables"]);
    assert_eq!(materials(&bill), ["Бетон B25|3"]);
    assert_eq!(bill.rows("works", &["work_code", "quantity"])[0], "06-01|3");
    let merged = bill.rows("adjustments", &["cause", "file_name", "other_file_name", "volume"]);
    assert_eq!(merged, ["copy|0.ifc|1.ifc|3"]);
}

#[test]
fn thin_sheets_face_to_face_and_buildings_drawn_at_one_origin_are_no_copies() {
    let sheet = |z: f64| part("IFCCOVERING", "Техноэласт", [0.0, 0.0, z], [5.0, 4.0, 0.002]);
    assert_eq!(materials(&bill(&[sheet(0.0), sheet(0.002)])), ["Техноэласт|0.08"]);
    let text = built(&[part("IFCWALL", BRICK, [0.0; 3], [5.0, 0.2, 3.0])], false).0.text();
    let folder = Folder::new();
    for at in [1, 2] {
        let own =
            text.replace("0guid", &format!("{at}guid")).replace("Дом", &format!("Корпус {at}"));
        folder.write(&format!("{at}.ifc"), own);
    }
    assert_eq!(folder.query(&["."], "SELECT ROUND(SUM(volume), 3) FROM element_materials"), ["6"]);
}

#[test]
fn what_is_demolished_neither_merges_with_its_replacement_nor_takes_from_it() {
    let wall = part("IFCWALL", CONCRETE, [0.0; 3], [5.0, 0.2, 3.0]);
    let (mut model, ids) =
        built(&[wall, wall, part("IFCWALL", BRICK, [4.0, 0.0, 0.0], [2.0, 0.2, 3.0])], false);
    model.properties(ids[0], "Pset_WallCommon", &[("Status", &label("DEMOLISH"))]);
    assert_eq!(materials(&model.document("boq")), ["Бетон B25|3", "Кирпич|0.6"]);
}

#[test]
fn two_slabs_and_one_over_both_are_the_same_concrete_and_formwork() {
    let slab = |x: f64, length: f64| part("IFCSLAB", CONCRETE, [x, 0.0, 0.0], [length, 6.0, 0.2]);
    let (halves, whole) =
        (built(&[slab(0.0, 4.0), slab(4.0, 6.0)], true).0, built(&[slab(0.0, 10.0)], false).0);
    let both = folder_of(&[&halves, &whole]).document("boq", &["."]);
    assert_eq!(works(&both), works(&whole.document("boq")));
    assert_eq!(both.rows("adjustments", &["cause", "volume"]), ["covered|4.8", "covered|7.2"]);
}

/// A brick wall through a slab and a column, the column through the slab, and steel in all three.
fn crossing() -> [Part; 4] {
    [
        part("IFCWALL", BRICK, [0.0; 3], [6.0, 0.25, 3.0]),
        part("IFCCOLUMN", CONCRETE, [1.0, -0.1, 0.0], [0.4, 0.5, 3.0]),
        part("IFCSLAB", CONCRETE, [0.0, -1.0, 2.8], [6.0, 3.0, 0.2]),
        part("IFCBEAM", "Сталь С245", [0.0, 0.0, 2.7], [6.0, 0.1, 0.2]),
    ]
}

#[test]
fn shared_volume_goes_to_the_stronger_and_is_listed_and_explained() {
    let (model, ids) = built(&crossing(), false);
    let (folder, guids) = (model.saved(), Vec::from_iter(ids.into_iter().map(Model::guid)));
    let bill = folder.document("boq", &["model.ifc"]);
    assert_eq!(materials(&bill), ["Бетон B25|4.16", "Кирпич|3.92", "Сталь С245|0.12"]);
    let expected = [(1, 2, "0.04"), (0, 1, "0.28"), (0, 2, "0.3")];
    let expected =
        expected.map(|(own, other, volume)| format!("{}|{}|{volume}", guids[own], guids[other]));
    assert_eq!(bill.rows("adjustments", &["guid", "other_guid", "volume"]), expected);
    assert_mentions(
        &bill.rows("works", &["formula", "quantity"]).join("\n"),
        &["6*3*0.25 - 0.58|3.92"],
    );
    let explained = folder.succeed(&["explain", "model.ifc", "--figure", "boq.deducted_volume"]);
    assert_mentions(&explained, &["0,620", &format!("0,280 → {}", guids[1])]);
    folder.run(&["check", "model.ifc", "--formats", "json"]);
    assert_mentions(
        &folder.read("out/check.json"),
        &["Общий объём с другой конструкцией", &guids[2]],
    );
}

#[test]
fn a_setting_or_a_row_turns_deduction_off_and_stored_tables_keep_it() {
    let (model, ids) = built(&crossing(), false);
    let folder = model.saved();
    folder.write("p.toml", "[settings]\ndeduct_overlaps = false");
    folder.write("k.csv", format!("GlobalId\n{}\n", Model::guid(ids[0])));
    folder.succeed(&["tables", "model.ifc", "--measure", "all", "--out", "t"]);
    let brick = |inputs: &[&str]| materials(&folder.document("boq", inputs)).remove(1);
    assert_eq!(brick(&["t"]), "Кирпич|3.92");
    assert_eq!(brick(&["t", "--project", "p.toml"]), "Кирпич|4.5");
    assert_eq!(brick(&["model.ifc", "--table", "kept_elements=k.csv"]), "Кирпич|4.5");
}

#[test]
fn a_volume_declared_net_of_the_joint_is_not_reduced_again() {
    let wall = part("IFCWALL", BRICK, [0.0; 3], [10.0, 0.25, 3.0]);
    let (mut model, ids) =
        built(&[wall, part("IFCCOLUMN", CONCRETE, [1.0, 0.0, 0.0], [0.4, 0.25, 3.0])], false);
    model.quantities(ids[0], "Qto_WallBaseQuantities", &[("VOLUME", "NetVolume", 7.2)]);
    assert_eq!(materials(&model.document("boq"))[1], "Кирпич|7.2");
}

#[test]
fn bodies_that_touch_lose_nothing_and_a_sunken_finish_keeps_its_area() {
    let slab = part("IFCSLAB", CONCRETE, [0.0, 0.0, -0.2], [5.0, 4.0, 0.2]);
    let touching = bill(&[slab, part("IFCWALL", BRICK, [0.0, 0.0, -0.0005], [5.0, 0.25, 3.0])]);
    touching.assert_numbers(&[("deducted_volume", 0.0)]);
    let sunken = bill(&[slab, part("IFCCOVERING", "Плитка", [0.0, 0.0, -0.02], [5.0, 4.0, 0.02])]);
    assert!(works(&sunken).iter().any(|line| line.contains("плитка") && line.ends_with("|20")));
}

#[test]
fn a_whole_counts_beside_its_additions_but_not_beside_parts_that_fill_it() {
    let wall = part("IFCWALL", CONCRETE, [0.0; 3], [6.0, 0.2, 3.0]);
    let total = |parts: &[Part]| {
        let (mut model, ids) = built(&[&[wall], parts].concat(), false);
        model.aggregate(ids[0], &ids[1..]);
        materials(&model.document("boq"))
    };
    let piece =
        |x: f64, y: f64| part("IFCBUILDINGELEMENTPART", BRICK, [x, y, 0.0], [3.0, 0.2, 3.0]);
    assert_eq!(total(&[piece(0.0, 0.0), piece(3.0, 0.0)]), ["Кирпич|3.6"]);
    assert_eq!(total(&[piece(0.0, 0.2), piece(3.0, 0.2)]), ["Бетон B25|3.6", "Кирпич|3.6"]);
    assert_eq!(
        total(&[part("IFCRAILING", "", [0.0, 0.0, 3.0], [6.0, 0.2, 3.0])]),
        ["Бетон B25|3.6"]
    );
}

#[test]
fn a_window_is_one_with_its_sashes_and_a_door_with_no_body_is_an_opening() {
    let window =
        |x: f64, y: f64, width: f64| part("IFCWINDOW", "", [x, y, 1.0], [width, 0.08, 1.5]);
    let door = |y: f64| part("IFCDOOR", "", [5.0, y, 0.0], [1.0, 0.06, 2.0]);
    let (mut model, _) = built(
        &[
            window(0.0, 0.0, 2.0),
            window(0.05, 0.02, 0.9),
            window(1.05, 0.02, 0.9),
            door(0.0),
            door(0.3),
        ],
        false,
    );
    model.add("IFCDOOR(@,'Проём',$,$,$,$,$,2.1,1.4,$,$,$)");
    let bill = model.document("boq");
    assert_eq!(bill.rows("works", &["quantity"]), ["3", "4"]);
    assert_eq!(
        bill.rows("adjustments", &["cause", "area"]),
        ["piece|1.35", "piece|1.35", "empty_opening|2.94"]
    );
}

#[test]
fn a_room_counts_once_across_files_phases_and_booths() {
    let (mut model, mut services) = (Model::new(), Model::new());
    let storey = services.storey("Этаж 1", 0.0);
    services.block("IFCSPACE", "Пространство", storey, [0.0, 0.0, -0.1], [10.0, 8.0, 3.3]);
    let storey = model.storey("Этаж 1", 0.0);
    let mut room = |name, x: f64, size: [f64; 2]| {
        model.block("IFCSPACE", name, storey, [x, 0.0, 0.0], [size[0], size[1], 3.0])
    };
    let rooms = [
        room("Торговый зал", 0.0, [10.0, 8.0]),
        room("Офис", 20.0, [6.0, 4.0]),
        room("Офис", 20.0, [7.0, 4.0]),
    ];
    let booth = model.block("IFCSPACE", "Касса", rooms[0], [0.0; 3], [2.0, 2.0, 3.0]);
    for (room, phase) in rooms.into_iter().zip(["Новая", "Существующие", "Новая"])
    {
        model.properties(room, "Стадии", &[("Стадия", &label(phase))]);
    }
    let document = folder_of(&[&model, &services]).document("rooms", &["."]);
    document.assert_numbers(&[("rooms", 2.0), ("area", 108.0)]);
    let others =
        [format!("{}|area", Model::guid(booth)), format!("{}|demolished", Model::guid(rooms[1]))];
    assert_eq!(document.rows("other_spaces", &["guid", "role"]), others);
}

#[test]
fn a_road_in_both_formats_gives_the_quantities_of_one() {
    let road = |path: &str| format!("{}/samples/road/{path}", env!("CARGO_MANIFEST_DIR"));
    let (ifc, landxml, project) = (road("ifc"), road("landxml"), road("landxml/project.toml"));
    let document = |models: &[&str]| {
        Folder::new().document("road", &[models, &["--project", &project]].concat())
    };
    let (both, one) = (document(&[&ifc, &landxml]), document(&[&ifc]));
    let columns = ["name", "length", "area", "volume", "count"];
    assert_eq!(both.rows("quantities", &columns), one.rows("quantities", &columns));
    assert_eq!(both.rows("alignments", &["length"]), ["1234.56"]);
    assert_eq!(both.rows("stretches", &["lanes"]), one.rows("stretches", &["lanes"]));
}

#[test]
fn gaps_come_by_weight_and_a_plain_column_has_none_about_its_size() {
    let column = part("IFCCOLUMN", CONCRETE, [0.0; 3], [0.4, 0.4, 3.0]);
    let bill = bill(&[column, part("IFCWALL", "", [1.0, 0.0, 0.0], [9.0, 0.4, 3.0])]);
    let subjects: Vec<_> =
        bill.0["gaps"].as_array().unwrap().iter().map(|gap| &gap["subject"]).collect();
    assert_eq!(subjects[..2], ["Материалы", "Армирование колонн"]);
    assert!(!bill.0["gaps"].to_string().contains("приближённо"));
}

#[test]
fn an_element_on_another_storey_is_reported_and_a_sideways_move_is_a_change() {
    let model = |x: f64| {
        let mut model = Model::new();
        let (lower, _) = (model.floor(1), model.floor(2));
        model.block("IFCWALL", "Стена", lower.storey, [0.0; 3], [9.0, 0.2, 6.0]);
        let window = model.block("IFCWINDOW", "Окно", lower.storey, [x, 0.0, 4.0], [1.5, 0.1, 1.4]);
        (model, Model::guid(window))
    };
    let (folder, window) = (Folder::new(), model(1.0).1);
    folder.write("a.ifc", model(1.0).0.text()).write("b.ifc", model(1.5).0.text());
    let sql = "SELECT guid FROM counting_findings JOIN objects USING (element) WHERE rule = 'wrong_storey'";
    assert_eq!(folder.query(&["a.ifc"], sql), [window]);
    folder.succeed(&["diff", "--old", "a.ifc", "--new", "b.ifc", "--formats", "json"]);
    assert_eq!(
        folder.json("out/diff.json").rows("elements", &["details"]),
        ["сдвиг на плане: 0,500 м"]
    );
}

/// Boxes on a 0.1 m grid that run through each other.
fn heap(random: &mut Rng) -> Vec<Part> {
    let kinds = [
        ("IFCWALL", BRICK, [40, 3, 30]),
        ("IFCWALL", CONCRETE, [2, 40, 30]),
        ("IFCSLAB", CONCRETE, [50, 50, 2]),
        ("IFCCOLUMN", CONCRETE, [4, 4, 30]),
        ("IFCWALL", "Минвата", [40, 2, 30]),
    ];
    let add = |_| {
        let (class, material, size) = kinds[random.usize(..kinds.len())];
        let corner = [(); 3].map(|()| f64::from(random.u8(..20)) / 10.0);
        part(class, material, corner, size.map(|it| f64::from(it) / 10.0))
    };
    (0..14).map(add).collect()
}

/// The volumes by material, from counting the grid's cells.
fn counted_by_cells(parts: &[Part]) -> Vec<String> {
    let mut cells = std::collections::HashMap::new();
    for (rank, material) in [CONCRETE, BRICK, "Минвата"].into_iter().enumerate() {
        for part in parts.iter().filter(|part| part.material == material) {
            let tenths = |metres: f64| (metres * 10.0).round() as u32;
            let [xs, ys, zs] = [0, 1, 2]
                .map(|at| tenths(part.corner[at])..tenths(part.corner[at] + part.size[at]));
            for (x, y) in xs.flat_map(|x| ys.clone().map(move |y| (x, y))) {
                zs.clone().for_each(|z| _ = cells.entry([x, y, z]).or_insert(rank));
            }
        }
    }
    let volume = |rank: usize| cells.values().filter(|it| **it == rank).count() as f64 / 1000.0;
    let all =
        [CONCRETE, BRICK, "Минвата"].into_iter().zip(0..).filter(|(_, rank)| volume(*rank) > 0.0);
    all.map(|(material, rank)| format!("{material}|{}", volume(rank))).collect()
}

#[test]
fn delivering_any_part_twice_or_splitting_any_element_changes_no_total() {
    for seed in 0..6 {
        let mut random = Rng::with_seed(seed);
        let parts = heap(&mut random);
        let halves = |it: &Part| {
            let axis =
                if it.class == "IFCCOLUMN" { 2 } else { usize::from(it.size[1] > it.size[0]) };
            let (mut first, mut second) = (*it, *it);
            (first.size[axis], second.size[axis]) = (1.3, it.size[axis] - 1.3);
            second.corner[axis] += 1.3;
            [first, second]
        };
        let again: Vec<Part> = parts.iter().copied().filter(|_| random.bool()).collect();
        let split: Vec<Part> = parts.iter().filter(|_| random.bool()).flat_map(halves).collect();
        let all_split: Vec<Part> = parts.iter().flat_map(halves).collect();
        let models = [
            built(&parts, false),
            built(&again, true),
            built(&split, true),
            built(&all_split, false),
        ];
        let folder = folder_of(&models.each_ref().map(|(model, _)| model));
        for files in [&["0.ifc"][..], &["0.ifc", "1.ifc"], &["2.ifc", "1.ifc", "0.ifc"], &["3.ifc"]]
        {
            assert_eq!(
                materials(&folder.document("boq", files)),
                counted_by_cells(&parts),
                "seed {seed}: {files:?}"
            );
        }
    }
}
