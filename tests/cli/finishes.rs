//! Finishes from rooms, and formwork from contact.

use crate::support::{Folder, Id, Model, assert_mentions, label};

const SIZES: [&str; 5] =
    ["floor_area", "ceiling_area", "wall_area", "reveal_area", "skirting_length"];

fn part(
    model: &mut Model,
    storey: Id,
    class: &str,
    material: &str,
    corner: [f64; 3],
    size: [f64; 3],
) -> Id {
    let element = model.block(class, "Элемент", storey, corner, size);
    model.material(element, material);
    element
}

/// A room of 4 × 3 m, drawn 3 m high through a slab at 2.8 m, and open to the east. Its southern wall
/// has a door of 1 × 2 m, set 0.1 m deep.
fn bedroom() -> (Model, Id, Id) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let room = model.block("IFCSPACE", "Спальня", storey, [0.0; 3], [4.0, 3.0, 3.0]);
    let south = part(&mut model, storey, "IFCWALL", "Кирпич", [0.0, -0.3, 0.0], [4.0, 0.3, 2.8]);
    model.cut(south, storey, [1.0, -0.4, 0.0], [1.0, 0.5, 2.0]);
    model.block("IFCDOOR", "Дверь", storey, [1.0, -0.2, 0.0], [1.0, 0.1, 2.0]);
    part(&mut model, storey, "IFCWALL", "Газобетон", [0.0, 3.0, 0.0], [4.0, 0.3, 2.8]);
    part(&mut model, storey, "IFCWALL", "Бетон", [-0.2, 0.0, 0.0], [0.2, 3.0, 2.8]);
    part(&mut model, storey, "IFCSLAB", "Бетон", [-0.2, -0.3, 2.8], [4.2, 3.6, 0.2]);
    (model, storey, room)
}

#[test]
fn a_workbook_of_finishes_does_not_hide_the_corrections_beside_it() {
    let folder = bedroom().0.saved();
    folder.write("project/finishes.csv", "name;floor\nСпальня;Паркет\n");
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let rows = [["name", "floor", "ceiling"], ["Спальня", "Линолеум", "Побелка"]];
    workbook.add_worksheet().write_row_matrix(0, 0, rows).unwrap();
    workbook.save(folder.path("project/finishes.xlsx")).unwrap();
    let works = folder.query(
        &["model.ifc", "--project", "project"],
        "SELECT finish FROM room_works ORDER BY finish",
    );
    assert_eq!(works, ["Паркет", "Побелка"]);
}

fn lines(folder: &Folder, options: &[&str], word: &str) -> Vec<String> {
    let bill = folder.document("boq", &[&["model.ifc"], options].concat());
    let mut lines = bill.rows("works", &["name", "quantity"]);
    lines.retain(|line| line.contains(word));
    lines
}

#[test]
fn a_room_is_measured_and_given_no_work_unasked() {
    let folder = bedroom().0.saved();
    let bill = folder.document("boq", &["model.ifc"]);
    assert_eq!(bill.rows("finishes", &SIZES), ["12|12|28.8|0.5|10"]);
    assert_eq!(
        bill.rows("wall_bases", &["base", "wall_area"]),
        ["по блокам|11.2", "по кирпичу|9.2", "по бетону|8.4"]
    );
    assert_eq!(lines(&folder, &[], ":"), [""; 0]);
}

#[test]
fn a_name_outranks_a_property_and_that_a_kind() {
    let (mut model, _, room) = bedroom();
    let stated = [("FloorCovering", &*label("Паркет")), ("CeilingCovering", &*label("Побелка"))];
    model.properties(room, "Pset_SpaceCoveringRequirements", &stated);
    let folder = model.saved();
    folder.write(
        "f.csv",
        "вид помещения;помещение;пол;стены;потолок;плинтус\nжилая;;Линолеум;\"Штукатурка; Обои\";;ПВХ\n;спальн*;;;нет;\n",
    );
    let options = ["--table", "finishes=f.csv"];
    assert_eq!(
        lines(&folder, &options, ":"),
        [
            "Устройство полов: Паркет|12",
            "Устройство плинтусов: ПВХ|10",
            "Отделка стен: Штукатурка, по бетону|8.4",
            "Отделка стен: Штукатурка, по блокам|11.2",
            "Отделка стен: Штукатурка, по кирпичу|9.2",
            "Отделка стен: Обои|28.8",
        ]
    );
    let schedules = folder.document("specifications", &[&["model.ifc"], &options[..]].concat());
    assert_eq!(schedules.rows("finishes", &["walls", "walls_area"]), ["Штукатурка; Обои|28.8"]);
    assert_eq!(schedules.rows("floors", &["floor_type", "area"]), ["Паркет|12"]);
}

#[test]
fn what_is_modelled_is_not_billed_again_from_the_room() {
    let (mut model, storey, _) = bedroom();
    part(&mut model, storey, "IFCCOVERING", "Плитка", [0.0; 3], [4.0, 3.0, 0.02]);
    part(&mut model, storey, "IFCWALL", "Штукатурка", [0.0, 2.98, 0.0], [4.0, 0.02, 2.8]);
    let folder = model.saved();
    folder.write("f.csv", "пол;стены\nЛинолеум;\"Штукатурка; Окраска\"\n");
    assert_eq!(
        lines(&folder, &["--table", "finishes=f.csv"], ":"),
        [
            "Отделка стен: Штукатурка, по бетону|8.34",
            "Отделка стен: Штукатурка, по кирпичу|9.2",
            "Отделка стен: Окраска|28.8",
        ]
    );
    assert_mentions(&folder.read("out/boq.json"), &["по помещениям не посчитана"]);
}

/// The amounts that the room is billed for, with a floor and a ceiling stated.
fn stated_works(model: &Model, ceiling: &str) -> Vec<String> {
    let folder = model.saved();
    folder.write("f.csv", format!("пол;потолок\nЛинолеум;{ceiling}\n"));
    let sql = "SELECT finish, SUM(amount) FROM room_works WHERE NOT is_modelled GROUP BY finish ORDER BY finish";
    folder.query(&["model.ifc", "--table", "finishes=f.csv"], sql)
}

#[test]
fn a_modelled_floor_or_ceiling_stands_for_the_part_that_it_covers_at_any_level() {
    for (class, material, level) in [
        ("IFCCOVERING", "Гипсокартон", 2.5),
        ("IFCSLAB", "Гипсокартон", 2.2),
        ("IFCCOVERING", "Гипсокартон", 2.78),
    ] {
        let (mut model, storey, _) = bedroom();
        part(&mut model, storey, class, material, [0.0, 0.0, level], [1.0, 3.0, 0.02]);
        part(&mut model, storey, "IFCSLAB", "Плитка", [0.0, 0.0, 0.15], [3.0, 3.0, 0.14]);
        assert_eq!(stated_works(&model, "Натяжной потолок"), ["Линолеум|3", "Натяжной потолок|9"]);
    }
}

#[test]
fn a_ceiling_over_a_low_room_or_of_mineral_tiles_is_still_its_ceiling() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.block("IFCSPACE", "Офис", storey, [0.0; 3], [4.0, 3.0, 2.4]);
    let ceiling =
        model.block("IFCSLAB", "Подвесной потолок", storey, [0.0, 0.0, 2.9], [4.0, 3.0, 0.02]);
    model.material(ceiling, "Минеральная вата");
    assert_eq!(stated_works(&model, "Армстронг"), ["Линолеум|12"]);
}

#[test]
fn paint_on_a_slab_stands_for_paint_but_not_for_a_ceiling_that_hangs() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.block("IFCSPACE", "Офис", storey, [0.0; 3], [4.0, 3.0, 2.8]);
    let slab = model.block("IFCSLAB", "Плита", storey, [0.0, 0.0, 2.8], [4.0, 3.0, 0.2]);
    model.layer_set(slab, &[("Бетон", 0.2), ("Краска", 0.0)]);
    assert_eq!(stated_works(&model, "Окраска"), ["Линолеум|12"]);
    assert_eq!(stated_works(&model, "Натяжной потолок"), ["Линолеум|12", "Натяжной потолок|12"]);
    assert_eq!(stated_works(&model, "\"ГКЛ; Окраска\""), ["ГКЛ|12", "Линолеум|12", "Окраска|12"]);
}

#[test]
fn a_void_is_no_ceiling_but_a_joint_or_a_missing_slab_is() {
    let ceiling = |slabs: &[[f64; 2]], hole: Option<[f64; 2]>| {
        let mut model = Model::new();
        let storey = model.storey("Этаж 1", 0.0);
        model.block("IFCSPACE", "Холл", storey, [0.0; 3], [6.0, 4.0, 2.8]);
        for [x, length] in slabs {
            let slab =
                part(&mut model, storey, "IFCSLAB", "Бетон", [*x, -1.0, 2.8], [*length, 6.0, 0.2]);
            if let Some([length, width]) = hole {
                model.cut(slab, storey, [0.0, 0.0, 2.7], [length, width, 0.4]);
            }
        }
        model.query("SELECT ceiling_area FROM room_sizes").remove(0)
    };
    assert_eq!(ceiling(&[[-1.0, 8.0]], Some([3.0, 1.0])), "21");
    assert_eq!(ceiling(&[[-1.0, 8.0]], Some([6.0, 4.0])), "0");
    assert_eq!(ceiling(&[[0.0, 2.0], [3.0, 3.0]], None), "20");
    assert_eq!(ceiling(&[[0.0, 2.98], [3.0, 3.0]], None), "24");
    assert_eq!(ceiling(&[], None), "24");
}

#[test]
fn formwork_is_the_faces_that_touch_no_other_concrete() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let mut concrete = |class, corner, size| part(&mut model, storey, class, "Бетон", corner, size);
    concrete("IFCSLAB", [0.0, 0.0, 3.0], [6.0, 4.0, 0.2]);
    // It runs through the slab, and its end is flush with the slab's edge.
    concrete("IFCCOLUMN", [0.0, 1.0, 0.0], [0.4, 0.4, 3.2]);
    concrete("IFCBEAM", [0.4, 1.0, 2.7], [5.4, 0.4, 0.3]);
    let wall = concrete("IFCWALL", [5.8, 0.0, 0.0], [0.2, 4.0, 3.0]);
    model.cut(wall, storey, [5.7, 2.0, 1.0], [0.4, 1.0, 1.0]);
    assert_eq!(
        lines(&model.saved(), &[], "палубка"),
        [
            "Опалубка колонн|4.68",
            "Опалубка стен|23.88",
            "Опалубка балок|5.4",
            "Опалубка низа плит|20.88",
            "Торцевая опалубка плит|4"
        ]
    );
}

#[test]
fn a_lone_element_shows_its_sizes_under_a_tidy_name() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let wall = part(&mut model, storey, "IFCWALL", "Кирпич 65690", [0.0; 3], [5.2, 0.38, 2.8]);
    model.cut(wall, storey, [1.0, -0.1, 0.9], [1.5, 0.6, 1.4]);
    let folder = model.saved();
    let bill = folder.document("boq", &["model.ifc"]);
    assert_eq!(
        bill.rows("works", &["name", "formula_text", "original"]),
        ["Кладка стен, кирпич, толщина 380 мм|(5,2*2,8 - 1,5*1,4)*0,38|Кирпич 65690"]
    );
    folder.write("p.csv", "name;unit;price\nКладка стен, Кирпич 65690, толщина 380 мм;м3;1000\n");
    let estimate = folder.document("estimate", &["model.ifc", "--table", "prices=p.csv"]);
    assert_eq!(estimate.rows("lines", &["cost"]), ["4735"]);
}
