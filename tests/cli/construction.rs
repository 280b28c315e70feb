//! The schedule and the acts.

use crate::support::{Document, Folder, Model, assert_mentions, label};

const DATES: [&str; 4] =
    ["RUS_StartDatePlan", "RUS_EndDatePlan", "RUS_StartDateIs", "RUS_EndDateIs"];

/// Adds a slab under one work code. An empty date is left out, and one with brackets is STEP.
fn slab(model: &mut Model, volume: f64, division: &str, dates: [&str; 4]) {
    let slab = model.add("IFCSLAB(@,'Плита',$,$,$,$,$,$)");
    model.quantities(slab, "BaseQuantities", &[("VOLUME", "NetVolume", volume)]);
    let typed = |date: &str| if date.contains('(') { date.to_owned() } else { label(date) };
    let dates = DATES.into_iter().zip(dates).filter(|(_, date)| !date.is_empty());
    let mut facts: Vec<_> = dates.map(|(name, date)| (name, typed(date))).collect();
    facts.extend([("RUS_LaborCode", label("06-01")), ("RUS_DivisionNumber", label(division))]);
    let facts: Vec<_> = facts.iter().map(|(name, value)| (*name, &**value)).collect();
    model.properties(slab, "RPset_ConstructionWorks", &facts);
}

/// 65.001 m³: 10 finished in December, 20 in January, 30 unfinished and 5 with no readable date.
fn site(settings: &str) -> Folder {
    let mut model = Model::new();
    let (date, moment) = ("IFCDATE('2024-12-01')", "IFCDATETIME('2024-12-23T18:00:00+03:00')");
    slab(&mut model, 10.0004, "1", [date, "20.12.2024", "2 декабря 2024 г.", moment]);
    slab(&mut model, 20.0004, "2", ["01.01.2025", "20.01.2025", "05.01.2025", "31.01.2025"]);
    slab(&mut model, 30.0, "2", ["21.01.2025", "05.02.2025", "01.02.2025", ""]);
    slab(&mut model, 5.0, "2", ["", "", "", "весной"]);
    let folder = model.saved();
    folder.write("p.toml", format!("version = 1\n[settings]\n{settings}"));
    folder.write("prices.csv", "Код;Ед. изм.;Цена\n06-01;100 м3;1000000\n");
    folder
}

fn run(folder: &Folder, id: &str, options: &[&str]) -> Document {
    folder.document(id, &[&["model.ifc", "--project", "p.toml"], options].concat())
}

#[test]
fn the_schedule_adds_up_to_the_bill_and_assumes_no_date() {
    let folder = site("assessment_date = '15.02.2025'");
    let schedule = run(&folder, "schedule", &[]);
    assert_eq!(
        schedule.rows("tasks", &["division", "quantity", "done", "actual_end", "delay", "state"]),
        [
            "1|10|10|23.12.2024|3|Завершено с опозданием",
            "2|50.001|20.001||10|Просрочено",
            "2|5||||Нет дат"
        ]
    );
    let progress = ["quantity", "planned", "done", "deviation", "undated"];
    assert_eq!(schedule.rows("progress", &progress), ["65.001|60.001|30.001|-30|5"]);
    assert_eq!(run(&folder, "boq", &[]).rows("by_division", &["quantity"]), ["10", "55.001"]);
    assert_eq!(schedule.rows("undated", &["name", "count"]), ["Плита|1"]);
    assert_mentions(&schedule.0["gaps"].to_string(), &["«весной» не читается"]);

    let task = &schedule.0["charts"][0]["tasks"][0];
    assert_eq!(task["planned"], serde_json::json!({"start": "01.12.2024", "end": "05.02.2025"}));
    assert_eq!(task["actual"], serde_json::json!({"start": "02.12.2024", "end": "15.02.2025"}));
    assert_eq!(task["ongoing"], true);
}

#[test]
fn work_after_the_date_of_the_report_is_not_done_yet() {
    let schedule = run(&site("assessment_date = '10.01.2025'"), "schedule", &[]);
    assert_eq!(schedule.rows("tasks", &["planned", "done", "state"])[1], "0|0|В работе");
}

#[test]
fn a_plan_without_actual_dates_claims_no_progress() {
    let mut model = Model::new();
    slab(&mut model, 10.0, "1", ["01.01.2020", "20.01.2020", "", ""]);
    let schedule = model.document("schedule");
    assert_eq!(schedule.rows("progress", &["planned", "done", "deviation"]), ["10||"]);
    assert_eq!(schedule.number("overdue_tasks"), None);
}

#[test]
fn an_act_takes_the_last_month_of_work_and_the_estimates_prices() {
    let acts = run(&site("assessment_date = '15.02.2025'"), "acts", &["--table=prices=prices.csv"]);
    assert_eq!(acts.field("first_day")["value"], "01.01.2025");
    assert_eq!(acts.field("last_day")["value"], "31.01.2025");
    assert_eq!(acts.rows("ks2", &["unit", "quantity", "cost"]), ["100 м3|0.20001|200010"]);
    assert_eq!(acts.rows("ks3", &["total_cost", "year_cost", "cost"]), ["300010|200010|200010"]);
    let journal = ["contract_cost", "remaining_quantity", "remaining_cost"];
    assert_eq!(acts.rows("ks6a", &journal), ["650010|0.35|350000"]);
    acts.assert_numbers(&[("vat", 40_002.0), ("total", 240_012.0)]);
}

#[test]
fn without_prices_an_act_has_quantities_and_no_costs() {
    let acts = run(&site("acts_from = '01.12.2024'"), "acts", &[]);
    assert_eq!(acts.rows("ks2", &["unit", "quantity", "price", "cost"]), ["м3|10||"]);
    assert_eq!(acts.number("total"), None);
    assert_mentions(&acts.0["gaps"].to_string(), &["Справка КС-3"]);
}
