//! Sizes that are declared wrongly, bodies in several representations, and layers.

use crate::support::{Document, Id, Model, assert_mentions};

fn with_storey() -> (Model, Id) {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    (model, storey)
}

fn works(bill: &Document) -> String {
    bill.rows("works", &["name", "quantity"]).join("\n") + "\n"
}

fn layers(model: &mut Model, element: Id, layers: &[(&str, f64, &str)]) {
    let layer = |(name, thickness, is_ventilated): &(&str, f64, &str)| {
        let material = (!name.is_empty()).then(|| model.add(format!("IFCMATERIAL('{name}',$,$)")));
        let material = material.map_or("$".to_owned(), |id| id.to_string());
        model
            .add(format!("IFCMATERIALLAYER({material},{thickness:?},{is_ventilated},$,$,$,$)"))
            .to_string()
    };
    let layers = layers.iter().map(layer).collect::<Vec<_>>().join(",");
    let set = model.add(format!("IFCMATERIALLAYERSET(({layers}),$,$)"));
    model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({element}),{set})"));
}

#[test]
fn swapped_axes_and_a_width_that_is_no_thickness_give_way_to_the_body() {
    let (mut model, storey) = with_storey();
    let footing = model.mesh("IFCFOOTING", "Лента", storey, [0.0; 3], [0.5, 6.0, 0.8]);
    model.material(footing, "Бетон");
    model.quantities(
        footing,
        "Qto_FootingBaseQuantities",
        &[("LENGTH", "Length", 0.8), ("LENGTH", "Height", 6.0)],
    );
    let screed = model.block("IFCCOVERING", "Пол", storey, [2.0, 0.0, 0.0], [5.0, 4.0, 0.08]);
    model.quantities(screed, "Qto_CoveringBaseQuantities", &[("LENGTH", "Width", 4.0)]);
    let bill = model.document("boq");
    assert_mentions(&works(&bill), &["Опалубка фундаментов|10.4\n", "толщина 80 мм|20\n"]);
    assert_eq!(bill.rows("discrepancy_totals", &["measure"]), ["Width"]);
}

#[test]
fn a_side_given_as_a_floor_is_overruled_when_the_height_is_turned_too() {
    for (height, area) in [(12.0, 72.0), (3.0, 18.0)] {
        let (mut model, storey) = with_storey();
        let room = model.block("IFCSPACE", "Офис", storey, [0.0; 3], [12.0, 6.0, 3.0]);
        model.quantities(
            room,
            "Qto_SpaceBaseQuantities",
            &[("AREA", "NetFloorArea", 18.0), ("LENGTH", "Height", height)],
        );
        let rooms = model.document("rooms");
        rooms.assert_numbers(&[("area", area)]);
        assert_mentions(&rooms.0["gaps"].to_string(), &["18,00 м²", "72,00 м²"]);
    }
}

#[test]
fn a_skylight_takes_its_true_height_and_a_surround_does_not_enlarge_a_window() {
    let (mut model, _) = with_storey();
    let item = model.box_item([0.0; 3], [0.8, 0.08, 1.4]);
    let shape = model.shape(&[&[item]]);
    for (x, axis, height) in [(0.0, "(0.,0.6,0.8)", 1.12), (5.0, "(0.,0.,1.)", 0.7)] {
        let (origin, axis) = (
            model.add(format!("IFCCARTESIANPOINT(({x:?},0.,0.))")),
            model.add(format!("IFCDIRECTION({axis})")),
        );
        let axes = model.add(format!("IFCAXIS2PLACEMENT3D({origin},{axis},$)"));
        let placement = model.add(format!("IFCLOCALPLACEMENT($,{axes})"));
        model.add(format!("IFCWINDOW(@,'Окно',$,$,{placement},{shape},$,{height:?},0.8,$,$,$)"));
    }
    assert_eq!(
        model.query("SELECT ROUND(area, 3) FROM element_quantities ORDER BY element"),
        ["1.12", "0.56"]
    );
}

#[test]
fn one_weight_on_beams_of_different_lengths_is_not_used() {
    let (mut model, storey) = with_storey();
    let kind = model.add("IFCBEAMTYPE(@,'Б1',$,$,$,$,$,$,.BEAM.)");
    for length in [2.0, 4.0] {
        let beam = model.block("IFCBEAM", "Б1", storey, [0.0, length, 0.0], [length, 0.05, 0.2]);
        model.material(beam, "Сталь");
        model.quantities(beam, "Qto_BeamBaseQuantities", &[("WEIGHT", "NetWeight", 157.0)]);
        model.add(format!("IFCRELDEFINESBYTYPE(@,$,$,({beam}),{kind})"));
    }
    let bill = model.document("boq");
    assert_eq!(bill.rows("works", &["quantity"]), ["0.471"]);
    assert_mentions(&bill.0["gaps"].to_string(), &["Одна и та же масса"]);
}

#[test]
fn a_bar_is_cut_to_its_parameters_and_stands_for_its_count() {
    for (limits, count, length) in
        [("1.,2.", 1.0, "2"), ("0.,1.", 1.0, "6"), ("0.,6.", 1.0, "6"), ("0.5,2.", 10.0, "25")]
    {
        let mut model = Model::new();
        let points =
            model.add("IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(1.,2.,0.),(4.,2.,0.)))");
        let path = model.add(format!("IFCINDEXEDPOLYCURVE({points},$,$)"));
        let item = model.add(format!("IFCSWEPTDISKSOLID({path},0.01,$,{limits})"));
        let shape = model.shape(&[&[item]]);
        let bar = model.add(format!("IFCREINFORCINGBAR(@,'С1',$,$,$,{shape},$,$,$,$,$,$,$)"));
        model.quantities(bar, "Qto_ReinforcingElementBaseQuantities", &[("COUNT", "Count", count)]);
        let sql = "SELECT ROUND(length, 3) AS a, ROUND(volume / PI() / 0.0001, 3) AS b FROM element_quantities";
        assert_eq!(model.query(sql), [format!("{length}|{length}")], "{limits}");
    }
}

#[test]
fn several_bodies_are_pieces_unless_they_show_one_shape_twice() {
    for (second, volume) in [([0.0, 0.0, 0.4], "1.44"), ([0.0, 0.01, 0.0], "0.72")] {
        let mut model = Model::new();
        let [first, second] =
            [[0.0; 3], second].map(|corner| model.box_item(corner, [6.0, 0.3, 0.4]));
        let shape = model.shape(&[&[first], &[second]]);
        model.add(format!("IFCBEAM(@,'Б1',$,$,$,{shape},$,$)"));
        assert_eq!(model.query("SELECT ROUND(volume, 3) FROM element_quantities"), [volume]);
    }
}

#[test]
fn an_air_gap_is_no_work_but_the_flag_alone_does_not_make_one() {
    let (mut model, storey) = with_storey();
    let wall = model.block("IFCWALL", "Стена", storey, [0.0; 3], [4.0, 0.55, 2.5]);
    layers(
        &mut model,
        wall,
        &[("Кирпич", 0.25, ".T."), ("", 0.05, ".U."), ("Кирпич", 0.25, ".F.")],
    );
    let bill = model.document("boq");
    assert_eq!(bill.rows("works", &["quantity"]), ["5"]);
    bill.assert_numbers(&[("unallocated_volume", 0.0)]);
}

#[test]
fn a_layers_own_solid_comes_before_its_thickness() {
    let mut model = Model::new();
    let items = [(0.0, 3.0), (0.2, 1.0)]
        .map(|(y, height)| model.box_item([0.0, y, 0.0], [6.0, 0.2, height]));
    let shape = model.shape(&[&items]);
    for (item, name) in items.into_iter().zip(["Бетон", "Минвата"]) {
        let own = model.add(format!("IFCSHAPEREPRESENTATION($,'Body','Tessellation',({item}))"));
        model.add(format!("IFCSHAPEASPECT(({own}),'{name}',$,.F.,{shape})"));
    }
    let wall = model.add(format!("IFCWALL(@,'Стена',$,$,$,{shape},$,$)"));
    layers(&mut model, wall, &[("Бетон", 0.2, "$"), ("Минвата", 0.2, "$")]);
    assert_mentions(
        &works(&model.document("boq")),
        &["бетон, толщина 200 мм|3.6\n", "минвата, толщина 200 мм|6\n"],
    );
}

#[test]
fn a_body_thicker_than_its_layers_is_a_doubt_and_the_fill_takes_the_excess() {
    let (mut model, storey) = with_storey();
    let slab = model.block("IFCSLAB", "Покрытие", storey, [0.0; 3], [10.0, 6.0, 0.35]);
    layers(&mut model, slab, &[("Керамзит", 0.05, "$"), ("Бетон", 0.2, "$")]);
    let bill = model.document("boq");
    assert_eq!(bill.rows("materials", &["material", "volume"]), ["Бетон|12", "Керамзит|9"]);
    assert_mentions(&bill.0["gaps"].to_string(), &["Тело толще"]);
}
