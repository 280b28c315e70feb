//! The worked examples of ГОСТ Р 58907-2020, and lives as real models give them.

use crate::support::{Document, Id, Model, assert_mentions, label};

/// The names of what the examples use, in IFC or in the standard's listings.
struct Spelling {
    life: &'static str,
    twenty_years: &'static str,
    factors_set: &'static str,
    outdoors: &'static str,
    grade: (&'static str, &'static str),
    utilisation: &'static str,
    stage_set: &'static str,
    stage: (&'static str, &'static str),
    periods: [(&'static str, &'static str); 3],
    climate: &'static str,
}

const IFC: Spelling = Spelling {
    life: "ServiceLifeDuration",
    twenty_years: "IFCDURATION('P20Y')",
    factors_set: "Pset_ServiceLifeFactors",
    outdoors: "OutdoorEnvironment",
    grade: ("OutdoorEnvironmentGrade", "LOW"),
    utilisation: "Utilization",
    stage_set: "Pset_EnvironmentalImpactIndicators",
    stage: ("LifeCyclePhase", "MAINTENANCE"),
    periods: [
        ("LeadInTime", "IFCDURATION('P1Y')"),
        ("Duration", "IFCDURATION('P24M')"),
        ("LeadOutTime", "IFCTIMEMEASURE(94672800.)"),
    ],
    climate: "ClimateChange",
};

const RUSSIAN: Spelling = Spelling {
    life: "ПродолжительностьСрокаСлужбы",
    twenty_years: "IFCDURATIONMEASURE(20.)",
    factors_set: "Pset_ServiceLife",
    outdoors: "Внешняя среда",
    grade: ("Ранг внешней среды", " НИЖНЕЕ"),
    utilisation: " Использование ",
    stage_set: VALUES,
    stage: ("СтадияЖизненногоЦикла", "Техническое обслуживание"),
    periods: [
        ("ВремяНаПодготовку", "IFCDURATIONMEASURE(1.)"),
        ("Продолжительность", "IFCDURATIONMEASURE(2.)"),
        ("ВремяНаЗавершение", "IFCDURATIONMEASURE(3.)"),
    ],
    climate: "ИзменениеКлимата",
};

const VALUES: &str = "Pset_EnvironmentalImpactValues";

fn wall(model: &mut Model, name: &str) -> Id {
    let wall = model.wall(name);
    model.contain(model.building, &[wall]);
    wall
}

fn attach(model: &mut Model, element: Id, set: &str, records: &[String]) {
    let properties: Vec<_> = records.iter().map(|record| model.add(record)).collect();
    let set = model.set_of(set, &properties);
    model.define(element, set);
}

fn single((name, value): (&str, &str)) -> String {
    format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)")
}

fn masses(name: &str, [low, likely, high]: [f64; 3]) -> String {
    let mass = |value| format!("IFCMASSMEASURE({value:?})");
    format!("IFCPROPERTYBOUNDEDVALUE('{name}',$,{},{},$,{})", mass(high), mass(low), mass(likely))
}

fn annex(names: &Spelling) -> Document {
    let mut model = Model::new();
    let panel = wall(&mut model, "Панель");
    let life = [(names.life, names.twenty_years), (names.utilisation, "IFCRATIOMEASURE(0.125)")];
    model.properties(panel, "Pset_ServiceLife", &life);
    let range = format!(
        "IFCPROPERTYBOUNDEDVALUE('{}',$,IFCRATIOMEASURE(1.2),IFCRATIOMEASURE(0.9),$,$)",
        names.outdoors
    );
    attach(&mut model, panel, names.factors_set, &[range]);
    let context = "Pset_ServiceLifeContext";
    model.properties(panel, context, &[(names.utilisation, "IFCRATIOMEASURE(0.15)")]);
    model.properties(model.site, context, &[(names.grade.0, &label(names.grade.1))]);
    let (stage, value) = names.stage;
    let stage = format!("IFCPROPERTYENUMERATEDVALUE('{stage}',$,({}),$)", label(value));
    attach(&mut model, panel, names.stage_set, &[stage]);
    let mut values = Vec::from(names.periods.map(single));
    values.push(masses(names.climate, [4.5, 6.0, 9.0]));
    attach(&mut model, panel, VALUES, &values);
    model.document("service-life")
}

#[test]
fn the_examples_of_annex_g_come_out_under_both_sets_of_names() {
    for names in [IFC, RUSSIAN] {
        let plan = annex(&names);
        let lives = ["reference_life", "estimated_life", "life", "replacements"];
        assert_eq!(plan.rows("lives", &lives), ["20|19|15.833|3"]);
        assert_eq!(plan.rows("factors", &["fa"]), ["не задан"]);
        assert_mentions(&plan.rows("factors", &["fe"])[0], &["0,950"]);
        let impacts = ["times", "total", "total_low", "total_high", "per_year", "period_total"];
        assert_eq!(plan.rows("impacts", &impacts), ["3|18|13.5|27|0.947|60"]);
        let years = plan.rows("calendar", &["year"]).join(" ");
        assert_eq!(years, "1 7 13 16 17 23 29 32 33 39 45 48 49");
    }
}

#[test]
fn bounds_and_cumulative_tables_give_their_means() {
    let mut model = Model::new();
    let (simple, refined) = (wall(&mut model, "А"), wall(&mut model, "Б"));
    attach(&mut model, simple, VALUES, &[masses("ИзменениеКлимата", [2.0, 5.0, 10.0])]);
    let values: Vec<_> = (2..=10).map(|mass| format!("IFCMASSMEASURE({mass}.)")).collect();
    let shares = [0.0, 7.5, 22.5, 47.5, 67.5, 82.5, 92.5, 97.5, 100.0]
        .map(|share| format!("IFCRATIOMEASURE({share:?})"));
    let (values, shares) = (values.join(","), shares.join(","));
    let table =
        format!("IFCPROPERTYTABLEVALUE('ИзменениеКлимата',$,({values}),({shares}),$,$,$,$)");
    attach(&mut model, refined, VALUES, &[table]);
    let columns = ["total", "total_low", "total_high", "total_mean"];
    let rows = model.document("service-life").rows("impacts", &columns);
    assert_eq!(rows, ["5|2|10|5.667", "5.125|2|10|5.325"]);
}

#[test]
fn same_named_sets_keep_their_stages_and_types_of_life() {
    let mut model = Model::new();
    let panel = wall(&mut model, "Панель");
    for (kind, years) in [
        ("НЕБЛАГОПРИЯТНЫЙЭТАЛОННЫЙСРОКСЛУЖБЫ", "15 лет"),
        ("ЭТАЛОННЫЙСРОКСЛУЖБЫ", "20"),
        ("OPTIMISTICREFERENCESERVICELIFE", "P30Y"),
        ("ТЕКУЩИЙ СРОК СЛУЖБЫ", "4"),
    ] {
        let life = [("ТипСрокаСлужбы", &*label(kind)), (RUSSIAN.life, &label(years))];
        model.properties(panel, "Pset_ServiceLife", &life);
    }
    model.properties(panel, "Pset_ServiceLifeFactors", &[("DesignLevel", "IFCREAL(1.1)")]);
    for (stage, mass) in [("Производство", "IFCMASSMEASURE(7.)"), ("DISPOSAL", "IFCREAL(2.)")]
    {
        let values = [("LifeCyclePhase", &*label(stage)), ("ClimateChange", mass)];
        model.properties(panel, VALUES, &values);
    }
    let plan = model.document("service-life");
    let lives = plan.rows("lives", &["life", "life_low", "life_high", "remaining_life"]);
    assert_eq!(lives, ["22|16.5|33|18"]);
    let impacts = plan.rows("impacts", &["stage", "total", "period_total"]);
    assert_eq!(impacts, ["Производство|7|21", "Утилизация|2|6"]);
}

#[test]
fn a_value_per_unit_is_multiplied_by_the_quantity() {
    let mut model = Model::new();
    let panel = wall(&mut model, "Панель");
    model.quantities(panel, "Qto_WallBaseQuantities", &[("AREA", "NetSideArea", 4.0)]);
    let indicators = [
        ("Unit", "IFCTEXT('м²')"),
        ("ExpectedServiceLife", "IFCTIMEMEASURE(25.)"),
        ("TotalPrimaryEnergyConsumptionPerUnit", "IFCENERGYMEASURE(3.E6)"),
        ("StratosphericOzoneLayerDestructionPerUnit", "IFCMASSMEASURE(2.E-9)"),
    ];
    model.properties(panel, IFC.stage_set, &indicators);
    let rows = model.document("service-life").rows("impacts", &["indicator", "total"]);
    assert_eq!(rows, ["energy|12", "ozone_layer|0.008"]);
}

#[test]
fn no_life_is_invented_and_a_table_may_give_one() {
    let mut model = Model::new();
    for (name, life) in [("А", "25"), ("Б", "долго"), ("В", "0"), ("Г", "-")] {
        let wall = wall(&mut model, name);
        model.properties(wall, IFC.stage_set, &[("ExpectedServiceLife", &label(life))]);
    }
    let folder = model.saved();
    let plan = folder.document("service-life", &["model.ifc"]);
    plan.assert_numbers(&[("known", 1.0), ("unknown", 3.0), ("replacements", 1.0)]);
    assert_mentions(&plan.0["gaps"].to_string(), &["«долго»", "Срок службы не задан"]);

    folder.write("lives.csv", "Наименование;Срок службы\nГ;12,5\n").write(
        "project.toml",
        "[settings]\nstudy_period = 30\nassessment_date = 2024-03-01\n\
         [commissioning]\ndate = 2020-03-01\n",
    );
    let inputs = ["model.ifc", "--table", "service_lives=lives.csv", "--project", "project.toml"];
    let plan = folder.document("service-life", &inputs);
    assert_eq!(plan.rows("lives", &["name", "remaining_life"]), ["Г|8.5", "А|21"]);
    assert_eq!(plan.rows("calendar", &["calendar_year", "name"]), ["2032|Г", "2045|А", "2045|Г"]);
}
