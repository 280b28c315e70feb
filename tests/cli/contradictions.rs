//! What a file says twice: sizes against bodies, masses against sections, solids against layers.

use crate::support::{Document, Id, Model, assert_mentions};

fn with_storey() -> (Model, Id) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    (model, storey)
}

fn materials(bill: &Document) -> Vec<String> {
    bill.rows("materials", &["material", "volume"])
}

fn gaps(bill: &Document) -> String {
    bill.0["gaps"].to_string()
}

/// Each is a width and a height.
fn window(stated: [f64; 2], body: [f64; 2], opening: Option<[f64; 2]>) -> Model {
    let (mut model, storey) = with_storey();
    let item = model.box_item([1.0, 0.1, 0.5], [body[0], 0.08, body[1]]);
    let (shape, [width, height]) = (model.shape(&[&[item]]), stated);
    let window =
        model.add(format!("IFCWINDOW(@,'ОК-1',$,$,$,{shape},$,{height:?},{width:?},$,$,$)"));
    model.contain(storey, &[window]);
    if let Some([width, height]) = opening {
        let wall = model.solid("IFCWALL", "Кирпич", storey, [[0.0; 3], [8.0, 0.3, 6.0]]);
        let opening = model.cut(wall, storey, [1.0, -0.1, 0.5], [width, 0.5, height]);
        model.add(format!("IFCRELFILLSELEMENT(@,$,$,{opening},{window})"));
    }
    model
}

#[test]
fn a_stated_size_stands_unless_the_body_and_the_opening_contradict_it() {
    for (stated, body, opening, area) in [
        ([2.0, 2.35], [2.0, 1.5], Some([2.0, 1.5]), "3"),
        ([2.0, 1.65], [2.0, 1.5], Some([2.0, 1.5]), "3"),
        ([2.0, 2.2], [4.2, 4.1], Some([4.0, 4.0]), "16"),
        ([2.0, 2.35], [2.0, 1.5], None, "3"),
        ([2.0, 2.2], [4.0, 4.0], None, "16"),
        // A surround, a leaf without its frame, and trims.
        ([0.9, 1.8], [1.9, 2.9], Some([0.9, 1.8]), "1.62"),
        ([2.0, 2.35], [2.0, 1.5], Some([2.0, 2.35]), "4.7"),
        ([0.9, 2.1], [1.04, 2.17], None, "1.89"),
    ] {
        let sql = "SELECT ROUND(area, 3) FROM element_quantities WHERE class = 'IfcWindow'";
        assert_eq!(
            window(stated, body, opening).query(sql),
            [area],
            "{stated:?} {body:?} {opening:?}"
        );
    }
}

#[test]
fn a_size_that_nothing_settles_is_a_doubt_and_an_area_falls_with_its_size() {
    let bill = window([1.0, 1.5], [1.5, 1.5], None).document("boq");
    assert_mentions(&gaps(&bill), &["проём не решает"]);
    let mut model = window([2.0, 1.7], [2.0, 1.5], Some([2.0, 1.5]));
    let id = model.query("SELECT step_id FROM elements WHERE class = 'IfcWindow'");
    model.quantities(
        Id(id[0].parse().unwrap()),
        "Qto_WindowBaseQuantities",
        &[("AREA", "Area", 3.4)],
    );
    let sql = "SELECT ROUND(area, 3) FROM element_quantities WHERE class = 'IfcWindow'";
    assert_eq!(model.query(sql), ["3"]);
}

#[test]
fn a_door_with_no_opening_is_taken_out_of_every_layer_of_its_wall_once() {
    for declared in [None, Some(3.25)] {
        let (mut model, storey) = with_storey();
        let wall = model.solid("IFCWALL", "Кирпич", storey, [[0.0; 3], [5.0, 0.25, 3.0]]);
        model.solid("IFCWALL", "Минвата", storey, [[0.0, 0.25, 0.0], [5.0, 0.1, 3.0]]);
        model.solid("IFCWALL", "Газобетон", storey, [[0.0, -0.7, 0.0], [5.0, 0.1, 3.0]]);
        model.block("IFCDOOR", "Дверь", storey, [1.0, 0.05, 0.0], [1.0, 0.06, 2.0]);
        if let Some(volume) = declared {
            model.quantities(wall, "Qto_WallBaseQuantities", &[("VOLUME", "NetVolume", volume)]);
        }
        let bill = model.document("boq");
        assert_eq!(materials(&bill), ["Газобетон|1.5", "Кирпич|3.25", "Минвата|1.3"]);
        assert_eq!(
            bill.rows("adjustments", &["cause", "volume"]),
            ["no_opening|0.5", "no_opening|0.2"]
        );
    }
}

#[test]
fn a_bar_counts_once_beside_its_cut_self_but_not_beside_its_neighbours() {
    let total = |corner: [f64; 3], length: f64| {
        let (mut model, storey) = with_storey();
        model.solid("IFCBEAM", "Сталь", storey, [[0.0; 3], [6.0, 0.01, 0.2]]);
        model.solid("IFCBEAM", "Сталь", storey, [corner, [length, 0.01, 0.2]]);
        model.query("SELECT ROUND(SUM(length), 3) FROM element_quantities").remove(0)
    };
    assert_eq!(total([0.1, 0.0, 0.0], 5.8), "6");
    assert_eq!(total([0.0; 3], 5.5), "6");
    assert_eq!(total([0.1, 0.01, 0.0], 5.8), "11.8", "back to back");
    assert_eq!(total([5.5, 0.0, 0.0], 5.8), "11.8", "lapped");
}

#[test]
fn a_tube_drawn_solid_weighs_what_its_section_says() {
    for (name, per_metre, mass) in [
        ("Стойка", Some(14.92), "44.76"),
        ("Труба 100х100х5", None, "44.75"),
        ("Труба 100х5", None, "44.75"),
        ("Стойка", Some(78.0), "235.5"),
        ("Стойка", Some(14920.0), "235.5"),
        ("Квадрат 100х100", None, "235.5"),
    ] {
        let (mut model, storey) = with_storey();
        let column = model.block("IFCCOLUMN", name, storey, [0.0; 3], [0.1, 0.1, 3.0]);
        model.material(column, "Сталь С245");
        if let Some(value) = per_metre {
            let value = format!("IFCMASSPERLENGTHMEASURE({value:?})");
            model.properties(column, "Pset_ProfileMechanical", &[("MassPerLength", &value)]);
        }
        let sql = "SELECT ROUND(mass, 2) FROM element_materials";
        assert_eq!(model.query(sql), [mass], "{name} {per_metre:?}");
    }
}

#[test]
fn solids_under_the_wrong_names_go_to_the_layers_of_their_thickness() {
    let mut model = Model::new();
    let items = [(0.0, 0.2, 3.0), (0.2, 0.1, 2.0)]
        .map(|(y, width, height)| model.box_item([0.0, y, 0.0], [5.0, width, height]));
    let shape = model.shape(&[&items]);
    for (item, name) in items.into_iter().zip(["Минвата", "Бетон"]) {
        let own = model.add(format!("IFCSHAPEREPRESENTATION($,'Body','Tessellation',({item}))"));
        model.add(format!("IFCSHAPEASPECT(({own}),'{name}',$,.F.,{shape})"));
    }
    let wall = model.add(format!("IFCWALL(@,'Стена',$,$,$,{shape},$,$)"));
    model.layer_set(wall, &[("Бетон", 0.2), ("Минвата", 0.1)]);
    let bill = model.document("boq");
    assert_eq!(materials(&bill), ["Бетон|3", "Минвата|1"]);
    assert_mentions(&gaps(&bill), &["по толщине"]);
}

#[test]
fn declared_volumes_of_layers_stand_as_they_are_while_the_element_can_hold_them() {
    let bill = |volumes: &[(&str, f64)], has_body: bool| {
        let (mut model, storey) = with_storey();
        let wall = match has_body {
            true => model.block("IFCWALL", "Стена", storey, [0.0; 3], [5.0, 0.4, 3.0]),
            false => model.wall("Стена"),
        };
        model.layer_set(wall, &[("Бетон", 0.25), ("Минвата", 0.15)]);
        for (name, volume) in volumes {
            let own = model.add(format!("IFCQUANTITYVOLUME('NetVolume',$,$,{volume:?},$)"));
            let layer =
                model.add(format!("IFCPHYSICALCOMPLEXQUANTITY('{name}',$,({own}),'layer',$,$)"));
            let set = model.add(format!("IFCELEMENTQUANTITY(@,'Слои',$,$,({layer}))"));
            model.define(wall, set);
        }
        model.document("boq")
    };
    let less = [("Бетон", 3.75), ("Минвата", 1.5)];
    assert_eq!(materials(&bill(&less, false)), ["Бетон|3.75", "Минвата|1.5"]);
    assert_eq!(
        materials(&bill(&[("Бетон", 3.7), ("Минвата", 2.2)], true)),
        ["Бетон|3.7", "Минвата|2.2"]
    );
    assert_eq!(materials(&bill(&[("Бетон", 4.0)], true)), ["Бетон|4", "Минвата|2"]);
    assert_eq!(
        materials(&bill(&[("Бетон", 8.0), ("Минвата", 4.0)], true)),
        ["Бетон|4", "Минвата|2"]
    );
    let short = bill(&less, true);
    assert_eq!(materials(&short), ["Бетон|3.75", "Минвата|1.5"]);
    short.assert_numbers(&[("unexplained_volume", 0.75)]);
    assert_eq!(short.rows("reconciliation", &["volume", "billed", "unexplained"]), ["6|5.25|0.75"]);
}

#[test]
fn a_part_is_billed_on_the_storey_where_it_stands() {
    let mut model = Model::new();
    let storeys =
        [("Подвал", -3.0), ("Этаж 1", 0.0), ("Этаж 2", 3.0)].map(|it| model.storey(it.0, it.1));
    let whole = model.add("IFCELEMENTASSEMBLY(@,'Каркас',$,$,$,$,$,$,$)");
    model.contain(storeys[1], &[whole]);
    for (z, height) in [(-3.0, 2.8), (-0.2, 0.2), (0.0, 2.8), (3.0, 2.5)] {
        let item = model.box_item([0.0, 0.0, z], [1.0, 1.0, height]);
        let shape = model.shape(&[&[item]]);
        let part = model.add(format!("IFCCOLUMN(@,'К',$,$,$,{shape},$,$)"));
        model.aggregate(whole, &[part]);
    }
    let sql = "SELECT s.name AS floor, ROUND(SUM(e.volume), 3) FROM element_quantities AS e \
        JOIN elements AS s ON s.element = e.storey GROUP BY 1 ORDER BY 1";
    assert_eq!(model.query(sql), ["Подвал|2.8", "Этаж 1|3", "Этаж 2|2.5"]);
}

#[test]
fn a_knot_of_bodies_is_reported_and_spares_the_rest() {
    let (mut model, storey) = with_storey();
    for step in (0..20).map(|it| f64::from(it) / 100.0) {
        model.solid("IFCWALL", "Кирпич", storey, [[step; 3], [5.0, 0.3, 3.0]]);
    }
    for x in [20.0, 24.0] {
        model.solid("IFCWALL", "Газобетон", storey, [[x, 0.0, 0.0], [5.0, 0.2, 3.0]]);
    }
    let bill = model.document("boq");
    assert_eq!(materials(&bill), ["Газобетон|5.4", "Кирпич|90"]);
    let knot = &bill.0["gaps"][0];
    assert_mentions(&knot["message"].to_string(), &["слишком много тел"]);
    assert_eq!(knot["elements"].as_array().unwrap().len(), 20);
}

#[test]
fn a_net_area_that_is_the_gross_one_and_more_than_the_body_is_a_doubt() {
    for (gross, is_doubted) in [(12.3, true), (14.0, false)] {
        let (mut model, storey) = with_storey();
        let room = model.block("IFCSPACE", "Офис", storey, [0.0; 3], [4.0, 3.0, 3.0]);
        let areas = [("AREA", "NetFloorArea", 12.3), ("AREA", "GrossFloorArea", gross)];
        model.quantities(room, "Qto_SpaceBaseQuantities", &areas);
        assert_eq!(gaps(&model.document("rooms")).contains("как нетто и как брутто"), is_doubted);
    }
}

#[test]
fn a_room_drawn_to_the_middle_of_its_wall_is_a_doubt() {
    for (corner, length, is_doubted) in [(-0.2, 4.2, true), (0.0, 4.0, false)] {
        let (mut model, storey) = with_storey();
        model.solid("IFCWALL", "Кирпич", storey, [[-0.4, 0.0, 0.0], [0.4, 3.0, 3.0]]);
        model.block("IFCSPACE", "Офис", storey, [corner, 0.0, 0.0], [length, 3.0, 3.0]);
        let doubt = "принято 12,60 м², а между стенами — 12,00 м²";
        assert_eq!(gaps(&model.document("rooms")).contains(doubt), is_doubted);
    }
}
