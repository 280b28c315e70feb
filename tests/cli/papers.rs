//! Papers to sign, and the prices behind them.

use calamine::{Data, Reader, Xlsx, open_workbook};

use crate::support::{Folder, Model, assert_mentions, label};

/// Walls of 6 and 3.75 m³, finished on this day.
fn walls(day: &str) -> Folder {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let walls = [(0.0, 0.4), (2.0, 0.25)].map(|(y, width)| {
        model.solid("IFCWALL", "Кирпич", storey, [[0.0, y, 0.0], [5.0, width, 3.0]])
    });
    for wall in walls {
        model.properties(wall, "Сроки", &[("RUS_EndDateIs", &label(day))]);
    }
    model.properties(walls[0], "Данные", &[("Номер чертежа", &label("АР-7"))]);
    let folder = model.saved();
    folder.write("prices.csv", "name;unit;price\nКладка*;м3;1000\n");
    folder
}

const PRICED: [&str; 3] = ["model.ifc", "--table", "prices=prices.csv"];

#[test]
fn the_rate_of_an_act_follows_its_date_unless_it_is_set() {
    for (day, project, vat) in [
        ("20.12.2025", "", 1950.0),
        ("20.01.2026", "", 2145.0),
        ("20.12.2025", "[acts]\ndate = '10.01.2026'", 2145.0),
        ("20.12.2025", "vat_rate = 22", 2145.0),
        ("20.01.2026", "vat_rate = 5", 487.5),
    ] {
        let folder = walls(day);
        folder.write("p.toml", format!("[settings]\nassessment_date = '01.06.2026'\n{project}"));
        let acts = folder.document("acts", &[&PRICED[..], &["--project", "p.toml"]].concat());
        assert_eq!(acts.number("vat"), Some(vat), "{day} {project}");
    }
}

#[test]
fn each_form_of_the_acts_has_its_heading_its_tax_and_its_signatures() {
    let folder = walls("20.12.2025");
    folder.succeed(&[&["run", "--documents", "acts", "--formats", "xlsx"], &PRICED[..]].concat());
    let mut book: Xlsx<_> = open_workbook(folder.path("out/acts.xlsx")).unwrap();
    for sheet in ["КС-2", "КС-3", "КС-6а"] {
        let cells = book.worksheet_range(sheet).unwrap();
        let text = Vec::from_iter(cells.used_cells().map(|it| it.2.to_string())).join("|");
        assert_mentions(&text, &["Подрядчик", "НДС, руб.|1950", "|11700", "Сдал", "Принял"]);
    }
}

#[test]
fn a_quantity_is_a_live_formula_with_its_value_stored() {
    let folder = walls("20.12.2025");
    folder.write("m.csv", "name;unit;quantity\nВывоз мусора;т;2*1,5\n");
    folder.succeed(&[
        "run",
        "model.ifc",
        "--documents",
        "boq",
        "--formats",
        "xlsx",
        "--table",
        "manual_works=m.csv",
    ]);
    let mut book: Xlsx<_> = open_workbook(folder.path("out/boq.xlsx")).unwrap();
    let formulas = book.worksheet_formula("ВОР").unwrap();
    let formulas = Vec::from_iter(formulas.used_cells().map(|it| it.2.as_str()));
    assert_eq!(formulas, ["ROUND(5*3*0.25,3)", "ROUND(5*3*0.4,3)", "ROUND(2*1.5,3)"]);
    let values = book.worksheet_range("ВОР").unwrap();
    assert!(values.used_cells().any(|it| *it.2 == Data::Float(3.75)));
}

#[test]
fn a_line_refers_to_the_drawing_of_its_elements_or_else_of_its_section() {
    let folder = walls("20.12.2025");
    folder.write("d.csv", "раздел;чертежи\nСтены и перегородки;АР, листы 3–5\nКровля;АР-9\n");
    let bill = folder.document("boq", &["model.ifc", "--table", "drawings=d.csv"]);
    assert_eq!(bill.rows("works", &["drawings"]), ["АР, листы 3–5", "АР-7"]);
    assert!(bill.rows("works", &["reference"])[1].starts_with("АР-7; "));
    assert_mentions(&bill.0["gaps"].to_string(), &["Кровля", "не применена"]);
}

#[test]
fn lines_that_share_a_code_take_their_own_prices_and_a_norms_name_finds_its_line() {
    let folder = walls("20.12.2025");
    let names = folder.document("boq", &["model.ifc"]).rows("works", &["name"]);
    let rows = |cells: [&str; 2]| {
        String::from_iter(
            names.iter().zip(cells).map(|(name, rest)| format!("{name};м3;08-1{rest}\n")),
        )
    };
    folder.write("c.csv", format!("name;unit;work_code\n{}", rows(["", ""])));
    folder.write("n.csv", "code;name;unit\n08-1;Кладка стен кирпичных;м3\n");
    let inputs =
        [&PRICED[..], &["--table", "norm_choices=c.csv", "--table", "norms=n.csv"]].concat();
    let costs = |prices: String| {
        folder.write("prices.csv", prices).document("estimate", &inputs).rows("lines", &["cost"])
    };
    assert_eq!(costs(format!("name;unit;code;price\n{}", rows([";100", ";200"]))), ["375", "1200"]);
    assert_eq!(costs("name;unit;price\nКладка стен кирпичных;м3;10\n".to_owned()), ["37.5", "60"]);
}

#[test]
fn a_norm_that_only_shares_the_material_or_takes_the_thing_apart_is_not_offered() {
    let folder = walls("20.12.2025");
    let norms = "08-1;Кладка стен кирпичных;м3\n46-1;Разборка кладки стен кирпичных;м3\n45-1;Футеровка печей кирпичом;м3";
    folder.write("n.csv", format!("code;name;unit\n{norms}\n"));
    let bill = folder.document("boq", &["model.ifc", "--table", "norms=n.csv"]);
    assert_eq!(bill.rows("norm_candidates", &["code"]), ["ГЭСН08-1"; 2]);
}
