//! What plans show, and the sheets that they are printed on.

use dxf::entities::EntityType;

use crate::support::{Folder, Model, assert_mentions};

/// The lines of one kind on the only storey, each as its points.
fn marks(model: &Model, kind: &str) -> Vec<Vec<[f64; 2]>> {
    let text =
        model.query(&format!("SELECT outline FROM plan_marks WHERE kind = '{kind}'")).concat();
    let point = |text: &str| {
        let (x, y) = text.trim_start_matches('\'').split_once(' ').unwrap();
        [x, y].map(|it| it.parse().unwrap())
    };
    text.split_terminator(';').map(|line| line.split(',').map(point).collect()).collect()
}

fn extent(line: &[[f64; 2]]) -> [f64; 4] {
    let all = |at: usize| line.iter().map(move |it| it[at]);
    let (least, most) =
        (|at| all(at).fold(f64::MAX, f64::min), |at| all(at).fold(f64::MIN, f64::max));
    [least(0), least(1), most(0), most(1)]
}

#[test]
fn doors_and_windows_part_a_wall_whether_or_not_the_model_cuts_it() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let wall = model.block("IFCWALL", "Стена", storey, [0.0, 0.0, 0.0], [10.0, 0.4, 3.0]);
    // The door's trim is wider than its opening, and the window lies over the cut.
    model.cut(wall, storey, [1.0, -0.1, 0.0], [0.9, 0.6, 2.1]);
    model.block("IFCDOOR", "Дверь", storey, [0.93, 0.1, 0.0], [1.04, 0.1, 2.1]);
    model.block("IFCWINDOW", "Фрамуга", storey, [1.0, 0.1, 2.1], [0.9, 0.1, 0.5]);
    model.block("IFCWINDOW", "Окно", storey, [5.0, 0.1, 1.6], [1.5, 0.1, 0.8]);
    model.block("IFCWALL", "Парапет", storey, [0.0, 3.0, 0.0], [4.0, 0.2, 1.0]);
    let mut walls = Vec::from_iter(marks(&model, "wall").iter().map(|it| extent(it)));
    walls.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(walls, [[0.0, 0.0, 1.0, 0.4], [1.9, 0.0, 5.0, 0.4], [6.5, 0.0, 10.0, 0.4]]);
    let windows = Vec::from_iter(marks(&model, "window").iter().map(|it| extent(it)));
    assert!(windows.len() == 2 && windows.contains(&[5.0, 0.0, 6.5, 0.4]), "{windows:?}");
    // Nothing says how it opens, so it is drawn shut.
    assert_eq!(extent(&marks(&model, "door")[0]), [1.0, 0.125, 1.9, 0.175]);
    assert_eq!(extent(&marks(&model, "railing")[0]), [0.0, 3.0, 4.0, 3.2]);
}

#[test]
fn a_door_swings_towards_its_own_y_from_the_side_that_the_model_names() {
    for (operation, hinges) in [("SINGLE_SWING_LEFT", 1.0), ("SINGLE_SWING_RIGHT", 1.9)] {
        let mut model = Model::new();
        let storey = model.storey("Этаж 1", 0.0);
        model.block("IFCWALL", "Стена", storey, [0.0, 0.0, 0.0], [4.0, 0.1, 3.0]);
        let door = model.block("IFCDOOR", "Дверь", storey, [1.0, 0.0, 0.0], [0.9, 0.1, 2.1]);
        let kind = model.add(format!("IFCDOORTYPE(@,'Д1',$,$,$,$,$,$,.DOOR.,.{operation}.,$,$)"));
        model.add(format!("IFCRELDEFINESBYTYPE(@,$,$,({door}),{kind})"));
        let swing = &marks(&model, "door")[0];
        assert_eq!(swing[..2], [[hinges, 0.1], [hinges, 1.0]]);
        assert_eq!(swing[swing.len() - 1], [if hinges == 1.0 { 1.9 } else { 1.0 }, 0.1]);
    }
}

#[test]
fn a_stair_has_its_treads_and_an_arrow_up() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.block("IFCWALL", "Стена", storey, [0.0, -0.2, 0.0], [4.0, 0.2, 3.0]);
    for step in (0..5).map(f64::from) {
        let size = [0.25, 1.0, 0.15 * (step + 1.0)];
        model.block("IFCSTAIRFLIGHT", "Ступень", storey, [2.0 - 0.25 * step, 0.0, 0.0], size);
    }
    let lines = marks(&model, "stair");
    assert_eq!(lines.iter().filter(|it| it[0] == it[it.len() - 1]).count(), 5);
    assert!(
        lines.iter().any(|it| it[0] == [2.125, 0.5] && it[it.len() - 1] == [1.125, 0.5]),
        "{lines:?}"
    );
}

fn two_flats() -> Folder {
    let mut model = Model::new();
    let floor = model.floor(1);
    let suites: [&[&str]; 2] = [
        &["Прихожая", "Кухня", "Комната", "Лоджия"],
        &["Прихожая", "Кухня", "Спальня %%d \\\\U+0416"],
    ];
    for (cells, number) in
        model.landing(floor, 0.0, "Межквартирный коридор", &suites).iter().zip(1..)
    {
        model.zone(&format!("Квартира {number}"), &Vec::from_iter(cells.iter().map(|it| it.room)));
    }
    model.saved()
}

#[test]
fn the_drawing_for_cad_has_every_sheet_at_full_size_in_cyrillic() {
    let folder = two_flats();
    let run = |out| {
        folder.succeed(&[
            "run",
            "model.ifc",
            "--documents",
            "plans",
            "--formats",
            "dxf,json",
            "--out",
            out,
        ]);
        std::fs::read(folder.path(out).join("plans.dxf")).unwrap()
    };
    let bytes = run("out");
    assert!(bytes == run("again"));
    assert_mentions(
        &encoding_rs::WINDOWS_1251.decode(&bytes).0,
        &["ANSI_1251", "Спальня %%%%%%d /U+0416"],
    );
    let drawing =
        dxf::Drawing::load_with_encoding(&mut &bytes[..], encoding_rs::WINDOWS_1251).unwrap();
    let (mut texts, mut kitchens) = (String::new(), Vec::new());
    for entity in drawing.entities() {
        match &entity.specific {
            EntityType::Text(text) => texts.extend([&text.value, "\n"]),
            EntityType::Polyline(line) if entity.common.layer == "Кухня" => {
                let [left, low, right, high] = extent(&Vec::from_iter(
                    line.vertices().map(|it| [it.location.x, it.location.y]),
                ));
                kitchens.push([right - left, high - low]);
            }
            _ => {}
        }
    }
    assert_eq!(kitchens, [[1800.0, 4800.0]; 2]);
    let totals = "Общая приведённая площадь (летние помещения с коэффициентами): 39,24 м2";
    let parts =
        ["План: Этаж 1", "Масштаб 1:100", "Квартира № 1", "Квартира № 2", totals, "\n4800\n"];
    assert_mentions(&texts, &parts);
    assert_eq!(texts.matches("Расположение на этаже").count(), 2);
    let plans = folder.json("out/plans.json");
    plans.assert_numbers(&[("floors", 1.0), ("apartments", 2.0)]);
    assert_eq!(
        plans.rows("apartment_rooms", &["name", "area", "reduced_area"])[3],
        "Лоджия|8.64|4.32"
    );
}

#[test]
fn tables_stored_without_marks_give_whole_walls_and_say_so() {
    let folder = two_flats();
    folder.succeed(&[
        "tables",
        "model.ifc",
        "--measure",
        "all",
        "--format",
        "csv",
        "--out",
        "tables",
    ]);
    let looks = "SELECT legend FROM plan_regions WHERE look IN ('cut', 'lines') ORDER BY layer";
    assert_eq!(folder.query(&["tables"], looks), ["Стены", "Двери"]);
    std::fs::remove_file(folder.path("tables/plan_marks.csv")).unwrap();
    assert_eq!(folder.query(&["tables"], looks), ["Стены"]);
    assert_mentions(&folder.document("plans", &["tables"]).0["gaps"].to_string(), &["без дверей"]);
}
