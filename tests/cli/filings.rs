//! The declaration, the permits and the ТЭП's exchange files.

use crate::support::{Document, Folder, Model, assert_filings, assert_mentions, flat, label};

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house");
const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house/project.toml");
const FILINGS: &str = "declaration,permit,commissioning,passport";

fn filing(id: &str, model: &Model, project: &str) -> Document {
    model.saved().write("p.toml", project).document(id, &["model.ifc", "--project", "p.toml"])
}

/// The value under each field of an item. Null is empty.
fn said(document: &Document, item: &str) -> Vec<String> {
    let values = document.numbered(item).into_iter().map(|field| &field["value"]);
    values.map(|it| it.as_str().map_or(it.to_string().replace("null", ""), str::to_owned)).collect()
}

fn gaps(document: &Document) -> String {
    document.0["gaps"].to_string()
}

#[test]
fn the_sample_gives_every_filing_with_its_known_answers_and_no_gap() {
    let folder = Folder::new();
    let options = ["--documents", FILINGS, "--formats", "json", "--strict"];
    folder.succeed(&[&["run", HOUSE, "--project", PROJECT], &options[..]].concat());
    assert_filings(&folder, include_str!("../../samples/house.expected.json"));
    let declaration = folder.json("out/declaration.json");
    declaration.assert_items(&[("13.1.2.1", 6.0), ("13.1.3", 1.0), ("13.1.4", 1.0)]);
    let equipment = declaration.rows("equipment", &["kind", "purpose"]);
    assert!(equipment.contains(&"Теплообменник отопления — 1 шт.|Отопление".to_owned()));
}

#[test]
fn materials_are_proposed_as_estimates() {
    let declaration = Folder::new().document("declaration", &[HOUSE]);
    assert_mentions(&said(&declaration, "9.2.22")[0], &["С монолитным", "мелкоштучных"]);
    assert_eq!(said(&declaration, "9.2.23"), ["Монолитные железобетонные"]);
    assert_eq!(declaration.numbered("9.2.22")[0]["status"], "estimated");
}

#[test]
fn settings_choose_the_apartment_area_and_the_output_says_which() {
    let usual = filing("declaration", &flat(), "");
    usual.assert_items(&[("9.3.1", 37.0)]);
    assert_mentions(&usual.numbered("9.3.1")[0]["note"].to_string(), &["= total_area"]);

    let settings = "[settings]\ndeclaration_area = 'area'\ncommissioning_area = 'gross_area'";
    let bare = filing("declaration", &flat(), settings);
    bare.assert_items(&[("9.3.1", 35.0), ("9.3.1", bare.total("apartments", "total_area"))]);
    assert_mentions(&bare.numbered("9.3.1")[0]["note"].to_string(), &["без летних"]);
    filing("commissioning", &flat(), settings).assert_items(&[("6.1.7", 39.0), ("6.1.7.1", 35.0)]);
}

#[test]
fn a_commercial_room_in_no_unit_is_listed_and_flagged() {
    let mut model = flat();
    let storey = model.storey("Этаж 2", 3.0);
    model.unit(storey, "Магазин 1", &[("Торговый зал", 50.0), ("Санузел", 2.5)]);
    model.room(storey, "Офис", 30.0);
    let declaration = model.document("declaration");
    declaration.assert_items(&[("9.3.2", 82.5)]);
    // How many premises the loose rooms make is unknown, so there is no count.
    assert!(declaration.numbered("15.1.2")[0]["value"].is_null());
    let mut rows = declaration.rows("non_residential", &["part_name", "part_area"]);
    rows.sort();
    assert_eq!(rows, ["Офис|30", "Санузел|2.5", "Торговый зал|50"]);
    assert_eq!(declaration.total("non_residential", "area"), 82.5);
    assert_mentions(&gaps(&declaration), &["вне зон показаны"]);
}

#[test]
fn a_sum_with_an_unknown_part_is_an_estimate_that_names_it() {
    let mut model = flat();
    let storey = model.storey("Этаж 2", 3.0);
    model.room(storey, "Кладовая", 4.0);
    model.room(storey, "Нечто", 9.0);
    let declaration = model.document("declaration");
    declaration.assert_items(&[("9.3.2", 4.0)]);
    let field = declaration.numbered("9.3.2")[0].to_string();
    assert_mentions(&field, &["estimated", "Нет данных: коммерческие помещения, машино-места"]);
}

#[test]
fn the_least_number_of_storeys_is_that_of_the_lowest_entrance() {
    let mut model = Model::new();
    for (level, entrances) in [(1, &["1", "2"][..]), (2, &["1", "2"]), (3, &["1"])] {
        let storey = model.storey(&format!("Этаж {level}"), 3.0 * f64::from(level - 1));
        for entrance in entrances {
            let name = format!("Квартира {entrance}{level}");
            let unit = model.unit(storey, &name, &[("Спальня", 12.0)]);
            model.properties(unit, "Зона", &[("RUS_EntranceNumber", &label(entrance))]);
        }
    }
    model.document("declaration").assert_items(&[("9.2.19", 2.0), ("9.2.20", 3.0)]);
}

#[test]
fn an_address_is_split_only_where_its_text_names_the_parts() {
    for (line, parts) in [
        ("ул. Мира, д. 7, корп. 2", "улица|Мира|7|2"),
        ("г. Энск, Ленинский проспект, дом 12а", "проспект|Ленинский|12а|"),
        ("ул.8 Марта д.5", "улица|8 Марта|5|"),
        ("в 200 м к северу от школы", "|||"),
    ] {
        let mut model = flat();
        model.properties(model.building, "Проект", &[("RUS_BuildingAddress", &label(line))]);
        assert_eq!(model.query("SELECT street_type, street, house, block FROM addresses"), [parts]);
    }
}

#[test]
fn a_template_s_prompt_is_no_address() {
    let mut model = flat();
    let (line, region) = (label("Адрес объекта"), label("Москва"));
    let address = [("AddressLines", &*line), ("Region", &*region)];
    model.properties(model.building, "BuildingAddress", &address);
    assert_eq!(said(&model.document("permit"), "3.3.1"), [""]);
}

#[test]
fn buildings_and_repeated_entries_are_numbered_blocks_of_one_document() {
    let mut model = flat();
    model.add_building("Корпус 2");
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(storey, "Квартира 1", &[("Спальня", 11.5)]);
    let project = "[[gpzu]]\nnumber = 'А'\n[[gpzu]]\nnumber = 'Б'\ndate = '1.2.2025'\n\
        [buildings.'Корпус 2'.tep]\nheight = 9";
    let permit = filing("permit", &model, project);
    permit.assert_items(&[("7.1.7", 35.0), ("7.2.7", 11.5), ("7.2.16", 9.0)]);
    for (item, value) in
        [("7.2", "Корпус 2"), ("7.1.16", ""), ("4.3.1.2", "А"), ("4.3.2.1", "01.02.2025")]
    {
        assert_eq!(said(&permit, item), [value], "{item}");
    }
    let declaration = filing("declaration", &model, project);
    assert_eq!(said(&declaration, "9.3.1"), ["37.0", "11.5"]);
    assert_eq!(declaration.rows("apartments", &["building"]), ["Дом", "Корпус 2"]);
    assert_mentions(&gaps(&declaration), &["9.1.2"]);
}

#[test]
fn a_supplied_value_that_contradicts_the_model_is_used_and_flagged() {
    let mut model = flat();
    model.properties(model.building, "Здание", &[("RUS_BuildingEEClass", &label("A"))]);
    let project = "[tep]\napartments = 3\n[building]\nenergy_class = 'A+'";
    let commissioning = filing("commissioning", &model, project);
    commissioning.assert_items(&[("6.1.11", 3.0), ("6.1.8", 3.0)]);
    let flags = ["Задано «3», а по модели выходит «1»", "Задано «A+», а по модели выходит «A»"];
    assert_mentions(&gaps(&commissioning), &flags);
}

#[test]
fn a_private_developer_is_asked_for_his_own_details_and_not_a_company_s() {
    let permit = filing("permit", &flat(), "[developer]\nsurname = 'Образцов'");
    assert_mentions(&gaps(&permit), &["2.1.4"]);
    assert!(!gaps(&permit).contains("2.2.2"));
}

#[test]
fn a_wrong_inn_is_refused_with_its_line() {
    let folder = flat().saved();
    folder.write("p.toml", "\n[developer]\ninn = '0000000026'");
    let message = folder.refuse(&["run", "model.ifc", "--project", "p.toml"]);
    assert_mentions(&message, &["p.toml", "строка 3", "ИНН"]);
}

#[test]
fn init_asks_for_what_the_sample_s_model_lacks_and_nothing_that_it_holds() {
    let folder = Folder::new();
    folder.succeed(&["init", HOUSE, "--documents", "commissioning"]);
    let (mut section, mut comment, mut required) = ("", "", Vec::new());
    let text = folder.read("project.toml");
    for line in text.lines() {
        match line.strip_suffix(" = \"\"") {
            _ if line.starts_with('#') => comment = line,
            Some(key) if !comment.contains("если есть") => {
                required.push(format!("{section}{key}"))
            }
            _ if line.starts_with('[') => section = line,
            _ => {}
        }
    }
    let expected = [
        "[address]municipality",
        "[developer]inn",
        "[developer]ogrn",
        "[project]works",
        "[technical_plan]date",
        "[technical_plan]engineer_snils",
    ];
    assert_eq!(required, expected);
}

#[test]
fn commissioning_compares_with_the_design_model_that_the_project_file_names() {
    let mut built = flat();
    let storey = built.storey("Этаж 2", 3.0);
    built.unit(storey, "Квартира 2", &[("Спальня", 7.0)]);
    let folder = built.saved();
    folder.write("design/house.ifc", flat().text());
    folder.write("p.toml", "[settings]\ndesign_model = 'design'");
    let commissioning = folder.document("commissioning", &["model.ifc", "--project", "p.toml"]);
    let rows =
        commissioning.rows("comparison", &["item", "design", "actual", "difference", "percent"]);
    for row in ["6.X.7.1|35|42|7|20", "6.X.10|1|2|1|100", "6.X.12|0|0|0|"] {
        assert!(rows.contains(&row.to_owned()), "{rows:?}");
    }
    assert_mentions(
        &commissioning.0["inputs"].to_string(),
        &["house.ifc (прежняя или проектная модель)"],
    );
    assert_eq!(built.document("commissioning").0["tables"].to_string(), "[]");
}

#[test]
fn an_exchange_file_is_written_only_with_its_required_values() {
    let folder = flat().saved();
    folder.write("p.toml", "[tep]\nbuilding_area = 41.5");
    let report = folder.succeed(&["run", "model.ifc", "--documents", "tep", "--project", "p.toml"]);
    assert_mentions(&report, &["Не записан", "moscow.floor_area"]);
    assert!(!folder.path("out/tep.agr.xml").exists());
    let block: String = folder.read("out/tep.tei.xml").split_whitespace().collect();
    let indicators = [
        "<PowerIndicator><Name>Площадьздания</Name><Measure>055</Measure><Value>41.50<",
        "<Name>Количествоквартир</Name><Measure>796</Measure><Value>1<",
    ];
    assert_mentions(&block, &indicators);
    assert!(!block.contains("Высота"));
}

#[test]
fn a_stored_value_outside_its_domain_is_printed_with_a_gap() {
    let project = "[building]\nseismic_rating = 99\nenergy_class = 'Z'";
    let declaration = filing("declaration", &flat(), project);
    declaration.assert_items(&[("9.2.25", 99.0)]);
    assert_mentions(&gaps(&declaration), &["«99» не подходит", "«Z» не подходит"]);
    let right =
        filing("declaration", &flat(), "[building]\nseismic_rating = 7\nenergy_class = 'В'");
    assert!(!gaps(&right).contains("не подходит"));
}
