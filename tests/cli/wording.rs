//! The names, keys, formulas and places of a bill's lines.

use crate::natures::Yard;
use crate::support::{Id, Model, assert_mentions, label};

fn filling(yard: &mut Yard, class: &str, name: &str, [width, height]: [f64; 2]) -> Id {
    let element = yard.model.add(format!("{class}(@,'{name}',$,$,$,$,$,{height:?},{width:?})"));
    yard.model.contain(yard.storey, &[element]);
    element
}

#[test]
fn names_are_russian_and_differ_only_where_the_things_do() {
    let mut yard = Yard::new();
    for material in ["Stahlbeton C25/30 65690", "Reinforced concrete C25/30"] {
        yard.put("IFCWALL", "Basic Wall:Wand:123456", material, [4.0, 0.2, 2.5]);
    }
    for name in ["Д-1", "Д-2", "M_Single-Flush:0900 x 2100mm:150173", "Door single flush:204813"]
    {
        filling(&mut yard, "IFCDOOR", name, [0.9, 2.1]);
    }
    yard.put("IFCWALL", "Крошка", "Кирпич", [0.02, 0.02, 0.02]);
    let expected = [
        "Бетонирование стен, железобетон C25/30, толщина 200 мм|м3|4",
        "Опалубка стен|м2|42",
        "Установка дверных блоков, Д-1, 900×2100 мм|м2|1.89",
        "Установка дверных блоков, Д-2, 900×2100 мм|м2|1.89",
        "Установка дверных блоков, однопольные щитовые, 900×2100 мм|м2|3.78",
    ];
    assert_eq!(yard.lines(), expected);
}

#[test]
fn pipes_go_by_system_and_size() {
    let mut yard = Yard::new();
    for (system, size) in [("Т1 3", "20"), ("Т1 4", "20"), ("Т1 4", "32"), ("В1 1", "20")] {
        let pipe =
            yard.put("IFCPIPESEGMENT", "Pipe Types:Default:123456", "Copper", [0.02, 0.02, 3.0]);
        let facts = [("Имя системы", &*label(system)), ("Диаметр", &*label(size))];
        yard.model.properties(pipe, "Механизмы", &facts);
    }
    let expected = [
        "Прокладка трубопроводов, холодное водоснабжение, медь, диаметр 20 мм|м|3",
        "Прокладка трубопроводов, отопление, медь, диаметр 20 мм|м|6",
        "Прокладка трубопроводов, отопление, медь, диаметр 32 мм|м|3",
    ];
    assert_eq!(yard.lines(), expected);
}

/// An outer wall whose line version 0.2 named «Кладка наружных стен, Kalksandstein, толщина 300 мм».
fn german_wall() -> Yard {
    let mut yard = Yard::new();
    let wall = yard.put("IFCWALL", "Wand", "Kalksandstein 2816491304", [5.0, 0.3, 2.0]);
    yard.model.properties(wall, "Pset_WallCommon", &[("IsExternal", "IFCBOOLEAN(.T.)")]);
    yard
}

#[test]
fn stored_prices_and_norms_find_a_line_by_its_former_names() {
    let yard = german_wall();
    for material in ["Kalksandstein", "Kalksandstein 2816491304"] {
        let name = format!("Кладка наружных стен, {material}, толщина 300 мм");
        let estimate =
            yard.with_table("estimate", "prices", &format!("name;unit;price\n{name};м3;10"));
        estimate.assert_numbers(&[("cost", 30.0)]);
    }
    let choice = "name;work_code\nКладка наружных стен, Kalksandstein, толщина 300 мм;08-02-001-01";
    let bill = yard.with_table("boq", "norm_choices", choice);
    assert_eq!(bill.rows("works", &["work_code"]), ["08-02-001-01"]);
    assert!(!bill.0["gaps"].to_string().contains("не применена"));
}

#[test]
fn a_row_made_for_another_line_does_not_find_this_one_by_a_former_name() {
    let (yard, name) = (german_wall(), "Кладка наружных стен, Kalksandstein, толщина 300 мм");
    let prices = format!("name;unit;price;key\n{name};м3;10;другой");
    assert_eq!(yard.with_table("estimate", "prices", &prices).rows("lines", &["price"]), [""]);
    let choice = format!("name;work_code;key\n{name};08-02-001-01;другой");
    // Its own line is gone, so the norm comes over only as that of a renamed material, with a remark.
    let bill = yard.with_table("boq", "norm_choices", &choice);
    assert_mentions(&bill.0["gaps"].to_string(), &["Норма перенесена"]);
}

#[test]
fn a_price_for_casting_does_not_follow_units_that_proved_precast() {
    let mut yard = Yard::new();
    yard.put("IFCSLAB", "ПК 60.15-8", "Бетон", [6.0, 1.5, 0.2]);
    let prices = "name;unit;price\nБетонирование плит перекрытия, Бетон, толщина 200 мм;м3;10";
    assert_eq!(yard.with_table("estimate", "prices", prices).number("cost"), None);
}

#[test]
fn a_key_outlives_a_new_name_and_finds_its_line() {
    let yard = german_wall();
    let key = yard.model.document("boq").rows("works", &["key"]).remove(0);
    let renamed = yard.with_table("boq", "material_groups", "material;title\nKalksand*;камень СКЦ");
    let expected = format!("Кладка наружных стен, камень СКЦ, толщина 300 мм|{key}");
    assert_eq!(renamed.rows("works", &["name", "key"]), [expected]);

    let prices = format!("Ключ;Наименование;Ед.;Цена\n{key};Моя стена;м3;10");
    yard.with_table("estimate", "prices", &prices).assert_numbers(&[("cost", 30.0)]);
    let choice = format!("key;name;work_code\n{key};Моя стена;08-1");
    assert_eq!(
        yard.with_table("boq", "norm_choices", &choice).rows("works", &["work_code"]),
        ["08-1"]
    );
}

#[test]
fn a_formula_has_the_sizes_and_openings_or_says_that_it_has_none() {
    let mut yard = Yard::new();
    for length in [5.0, 5.0, 3.0] {
        yard.put("IFCWALL", "Стена", "Кирпич", [length, 0.25, 2.8]);
    }
    let wall = yard.put("IFCWALL", "Стена", "Кирпич", [4.0, 0.25, 2.8]);
    yard.model.cut(wall, yard.storey, [61.0, -0.1, 3.8], [1.2, 0.5, 1.5]);
    let bodiless = yard.model.wall("Стена");
    yard.model.material(bodiless, "Газобетон");
    yard.model.quantities(bodiless, "BaseQuantities", &[("VOLUME", "NetVolume", 7.0)]);
    let expected = ["7|по модели (стена — 1 шт.)", "11.45|((2*5 + 4 + 3)*2,8 - 1,2*1,5)*0,25"];
    assert_eq!(yard.model.document("boq").rows("works", &["quantity", "formula_text"]), expected);
}

fn grid(model: &mut Model, storey: Id, axes: [&[(&str, [f64; 4])]; 2]) {
    let [across, along] = axes.map(|family| {
        let axis = |(tag, [a, b, c, d]): &(&str, [f64; 4])| {
            let [from, to] = [(a, b), (c, d)]
                .map(|(x, y)| model.add(format!("IFCCARTESIANPOINT(({x:?},{y:?}))")));
            let line = model.add(format!("IFCPOLYLINE(({from},{to}))"));
            model.add(format!("IFCGRIDAXIS('{tag}',{line},.T.)")).to_string()
        };
        family.iter().map(axis).collect::<Vec<_>>().join(",")
    });
    let grid = model.add(format!("IFCGRID(@,$,$,$,$,$,({across}),({along}),$,$)"));
    model.contain(storey, &[grid]);
}

#[test]
fn a_line_says_its_storeys_axes_and_marks() {
    let mut yard = Yard::new();
    let wall = yard.put("IFCWALL", "Стена", "Кирпич", [6.0, 0.25, 2.8]);
    yard.model.properties(wall, "Идентификация", &[("Марка", &label("Ст-7"))]);
    let numbered = [("1", 0.0), ("2", 6.0), ("3", 12.0)].map(|(tag, x)| (tag, [x, -1.0, x, 7.0]));
    let lettered = [("А", 0.0), ("Б", 6.0)].map(|(tag, y)| (tag, [-1.0, y, 13.0, y]));
    grid(&mut yard.model, yard.storey, [&numbered, &lettered]);
    let places = yard.model.document("boq").rows("works", &["location"]);
    assert_eq!(places, ["этаж 2; в осях 1–2/А; марка Ст-7"]);
}
