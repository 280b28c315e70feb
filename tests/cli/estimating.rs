//! The bill of quantities and the estimate.

use std::io::Cursor;

use calamine::{Reader, Xlsx};

use crate::support::{Folder, Model, assert_mentions, label};

const LINE: [&str; 4] = ["work_code", "name", "unit", "quantity"];
const SLAB_CODE: &str = "06-08-001-01";

/// Adds an element that declares its volume and area, with layers of the given thicknesses.
fn add(
    model: &mut Model,
    class: &str,
    size: [f64; 2],
    layers: &[(&str, f64)],
    facts: &[(&str, &str)],
) {
    let element = model.add(format!("{class}(@,$,$,$,$,$,$,$)"));
    let area = if class == "IFCWALL" { "NetSideArea" } else { "NetArea" };
    model.quantities(
        element,
        "BaseQuantities",
        &[("VOLUME", "NetVolume", size[0]), ("AREA", area, size[1])],
    );
    if !facts.is_empty() {
        model.properties(element, "Pset_WallCommon", facts);
    }
    let layer = |(name, thickness): &(&str, f64)| {
        let material = model.add(format!("IFCMATERIAL('{name}',$,$)"));
        model.add(format!("IFCMATERIALLAYER({material},{thickness:?},$,$,$,$,$)")).to_string()
    };
    let layers = layers.iter().map(layer).collect::<Vec<_>>().join(",");
    if !layers.is_empty() {
        let set = model.add(format!("IFCMATERIALLAYERSET(({layers}),$,$)"));
        model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({element}),{set})"));
    }
}

/// Two coded slabs of 30 m³ in all, and an uncoded wall of 10 m² in two layers.
fn house() -> Model {
    let mut model = Model::new();
    let code = label(SLAB_CODE);
    for (volume, division) in [(10.0004, "1"), (20.0004, "2")] {
        let division = label(division);
        let facts = [
            ("RUS_LaborCode", &*code),
            ("RUS_DivisionNumber", &*division),
            ("ReinforcementVolumeRatio", "IFCREAL(100.)"),
        ];
        add(&mut model, "IFCSLAB", [volume, 50.0], &[("Бетон B25", 0.2)], &facts);
    }
    let layers = [("Газобетон D500", 0.3), ("Минвата", 0.1)];
    add(&mut model, "IFCWALL", [4.0, 10.0], &layers, &[("IsExternal", "IFCBOOLEAN(.T.)")]);
    model
}

fn with_table(name: &str, rows: &str) -> (Folder, [String; 3]) {
    let folder = house().saved();
    folder.write("table.csv", rows);
    (folder, ["model.ifc".to_owned(), "--table".to_owned(), format!("{name}=table.csv")])
}

#[test]
fn a_code_is_one_line_and_layers_formwork_and_rebar_have_their_own() {
    let bill = house().document("boq");
    let expected = [
        "06-08-001-01|Бетонирование плит перекрытия, бетон B25, толщина 200 мм|м3|30.001",
        "|Опалубка низа плит|м2|100",
        "|Армирование плит, расход 100,0 кг/м³|т|3",
        "|Кладка наружных стен, газобетон D500, толщина 300 мм|м3|3",
        "|Тепло- и звукоизоляция наружных стен, минвата, толщина 100 мм|м2|10",
    ];
    assert_eq!(bill.rows("works", &LINE), expected);
    assert_eq!(bill.rows("works", &["formula"])[..2], ["20.0004 + 10.0004", "2*50"]);
    assert_eq!(
        bill.rows("materials", &["material", "volume", "mass", "mass_status"]),
        [
            "Бетон B25|30.001|72001.92|estimated",
            "Газобетон D500|3|1500|computed",
            "Минвата|1||missing"
        ]
    );
    let parts = bill.rows("by_division", &["division", "work_code", "quantity"]);
    let coded: Vec<_> = parts.iter().filter(|part| part.contains(SLAB_CODE)).collect();
    assert_eq!(coded, ["1|06-08-001-01|10", "2|06-08-001-01|20.001"]);
}

#[test]
fn what_is_not_billed_is_listed_with_its_reason() {
    let mut model = house();
    for status in ["EXISTING", "DEMOLISH"] {
        add(&mut model, "IFCWALL", [2.0, 8.0], &[("Кирпич", 0.25)], &[("Status", &label(status))]);
    }
    model.wall("Без размеров");
    let bill = model.document("boq");
    bill.assert_numbers(&[("billed_elements", 3.0), ("left_out_elements", 3.0)]);
    assert_eq!(
        bill.rows("left_out", &["reason", "volume"]),
        [
            "Демонтируемые элементы|2",
            "Нет положительной величины «объем»|",
            "Существующие элементы|2"
        ]
    );
    assert_eq!(bill.rows("materials", &["material"]).len(), 3);
}

#[test]
fn a_users_rule_bills_an_element_once_and_its_mistakes_are_placed() {
    let header = "Класс;Код;Наименование;Ед. изм.;Формула;Коэффициент\n";
    let (folder, inputs) =
        with_table("works", &format!("{header}IfcWall;С-1;Стены;кв. м;2*площадь;1,05"));
    let inputs = inputs.each_ref().map(String::as_str);
    let lines = folder.document("boq", &inputs).rows("works", &["name", "quantity", "formula"]);
    assert_eq!(lines[3..], ["Стены|21|2*10*1.05"]);

    folder.write("table.csv", format!("{header}IfcWall;;Стены;м2;2*плошадь;"));
    assert_mentions(
        &folder.refuse(&[&["run"], &inputs[..]].concat()),
        &["table.csv", "строка 2", "«плошадь»"],
    );
}

#[test]
fn the_gge_file_has_manual_lines_links_and_dashes_for_what_nobody_gave() {
    let rows = "Раздел;Наименование;Ед. изм.;Количество\nЗемляные работы;Котлован <1>;м3;10*2,5";
    let (folder, inputs) = with_table("manual_works", rows);
    folder.write("p.toml", "[boq]\ndate = \"03.02.2026\"");
    let options = ["run", "--documents", "boq", "--formats", "gge", "--project", "p.toml"];
    folder.succeed(&[&options[..], &inputs.each_ref().map(String::as_str)].concat());
    let gge: String = folder.read("out/boq.gge").lines().map(str::trim).collect();
    assert_mentions(
        &gge,
        &[
            "<Reason>—</Reason><Date><Year>2026</Year><Month>2</Month><Day>3</Day>",
            "<Num>1</Num><Type>работа</Type><Name>Котлован &lt;1&gt;</Name>",
            "<Quantity>25.000</Quantity><QuantityFormula>10*2.5</QuantityFormula>",
        ],
    );
    assert_eq!(gge.matches("<ifcGuid>").count(), 5);
}

const PRICES: &str = "Код;Наименование;Ед. изм.;Цена\nГЭСН 06-08-001-01;;100 м³;1 000 050,00\n\
    ;Армирование*;кг;95,125\n;Кладка наружных стен;1000 м2;5\n;Опалубка низа плит;кв. м;700,1\n";
const THE_REST_FREE: &str = ";*;м3;0\n;*;м2;0\n";

#[test]
fn prices_in_multiples_give_exact_costs_and_a_misfit_unit_gives_none() {
    let (folder, inputs) = with_table("prices", PRICES);
    let estimate = folder.document("estimate", &inputs.each_ref().map(String::as_str));
    assert_eq!(
        estimate.rows("lines", &["price_quantity", "price", "cost"]),
        ["0.30001|1000050|300025", "100|700.1|70010", "3000|95.125|285375", "||", "||"]
    );
    assert_eq!(["cost", "vat", "total"].map(|it| estimate.number(it)), [None; 3]);
    estimate.assert_numbers(&[("priced_cost", 655_410.0)]);
    assert_mentions(&estimate.rows("unpriced", &["reason"])[0], &["«1000 м2»", "строка 4"]);
}

#[test]
fn an_estimate_has_a_total_once_every_line_has_a_price_and_zero_is_one() {
    let (folder, inputs) = with_table("prices", &format!("{PRICES}{THE_REST_FREE}"));
    let estimate = folder.document("estimate", &inputs.each_ref().map(String::as_str));
    estimate.assert_numbers(&[("cost", 655_410.0), ("vat", 144_190.2), ("total", 799_600.2)]);
    assert_eq!(estimate.number("priced_cost"), None);
}

#[test]
fn the_estimate_is_written_only_with_prices_and_its_workbook_is_live() {
    let (folder, inputs) = with_table("prices", &format!("{PRICES}{THE_REST_FREE}"));
    folder.succeed(&["run", "model.ifc", "--formats", "json"]);
    assert!(!folder.names("out").contains(&"estimate.json".to_owned()));

    folder.succeed(
        &[&["run", "--formats", "xlsx"], &inputs.each_ref().map(String::as_str)[..]].concat(),
    );
    let bytes = std::fs::read(folder.path("out/estimate.xlsx")).unwrap();
    let formulas = Xlsx::new(Cursor::new(bytes)).unwrap().worksheet_formula("Смета").unwrap();
    let formulas: Vec<_> = formulas.used_cells().map(|(_, _, text)| text.clone()).collect();
    assert_eq!(formulas[..2], ["ROUND(E7/G7,6)", "ROUND(H7*I7,2)"]);
    assert_eq!(formulas[formulas.len() - 2..], ["ROUND(J17*J18/100,2)", "J17+J19"]);
}
