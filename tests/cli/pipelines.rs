//! A user's own documents.

use crate::support::{Folder, assert_mentions, flat};

const PIPELINE: &str = r#"version = 1
title = "Крупные помещения"
needs = "помещения"

[[sections]]
fields = [{ figure = "tep.living_area" }]

[[tables]]
id = "large"
title = "Помещения"
query = "SELECT name, area FROM rooms WHERE area >= 10 ORDER BY area"
columns = [{ id = "name", title = "Имя" }, { id = "area", title = "Площадь" }]

[[exchanges]]
format = "filing"
title = "Выгрузка"
extension = "filing.xml"
template = "filing.tera"
"#;

const TEMPLATE: &str = "<a s=\"{{ fields.living_area.value | fixed(decimals=2) }}\">\
    {% for row in tables.large %}<b>{{ row.name }}</b>{% endfor %}</a>";

const RUN: &[&str] =
    &["run", "model.ifc", "--pipelines", "own", "--documents", "large", "--formats", "json,filing"];

fn with_pipeline(pipeline: &str) -> Folder {
    let folder = Folder::new();
    folder.write("model.ifc", flat().text().replace("Кухня", "Кухня <&>"));
    folder.write("own/large/pipeline.toml", pipeline).write("own/large/filing.tera", TEMPLATE);
    folder
}

#[test]
fn an_own_pipeline_reads_the_shared_views_and_fills_its_template() {
    let folder = with_pipeline(PIPELINE);
    folder.succeed(RUN);
    let rows = folder.json("out/large.json").rows("large", &["name", "area"]);
    assert_eq!(rows, ["Кухня <&>|10", "Жилая комната|20"]);
    let filing = "<a s=\"20.00\"><b>Кухня &lt;&amp;&gt;</b><b>Жилая комната</b></a>";
    assert_eq!(folder.read("out/large.filing.xml"), filing);
}

#[test]
fn a_mistake_in_a_pipeline_is_named_with_its_file_and_line() {
    for (right, wrong, line) in [
        ("needs =", "neds =", "строка 3"),
        ("tep.living_area", "tep.livng_area", "строка 6"),
        ("FROM rooms", "FROM roms", "строка 11"),
        ("WHERE area", "WHERE aera", "строка 11"),
        ("ORDER BY", "ORDER", "строка 11"),
        ("template = \"filing.tera", "template = \"other.xml", "строка 18"),
    ] {
        let message = with_pipeline(&PIPELINE.replace(right, wrong)).refuse(RUN);
        assert_mentions(&message, &["pipeline.toml", line]);
    }
}

#[test]
fn a_mistake_in_a_template_is_named_and_no_other_format_is_written() {
    let folder = with_pipeline(PIPELINE);
    folder.write("own/large/filing.tera", "<a>\n{{ fields.absent.value }}</a>");
    assert_mentions(&folder.refuse(RUN), &["filing.tera", "строка 2"]);
}

#[test]
fn the_documented_example_lists_the_samples_doors() {
    let [house, example] = ["samples/house", "examples/pipelines"]
        .map(|it| format!("{}/{it}", env!("CARGO_MANIFEST_DIR")));
    let folder = Folder::new();
    let doors = folder.query(&[&house], "SELECT COUNT(*) FROM elements WHERE class = 'IfcDoor'");
    let schedule = folder.document("doors", &[&house, "--pipelines", &example]);
    assert_eq!(doors, [schedule.total("doors", "count").to_string()]);
}

#[test]
fn a_query_reads_a_printed_table_as_its_document_prints_it() {
    let house = format!("{}/samples/house", env!("CARGO_MANIFEST_DIR"));
    let ask = |sql| Folder::new().query(&[&house], sql);
    let walls = "SELECT wall_area FROM printed_boq_finishes WHERE number = '4.2'";
    assert_eq!(ask(walls), ["33.86"]);
    let own_place = "SELECT place FROM printed_assets_register WHERE position = 1";
    assert_eq!(ask(own_place), ["Подвал"]);
}

#[test]
fn definitions_that_need_each_other_are_refused_whichever_thread_meets_them() {
    let listing = |view| {
        PIPELINE
            .replace("FROM rooms", view)
            .replace("needs =", "gaps = ['SELECT * FROM b']\nneeds =")
    };
    let on_figure = "SELECT building, name, figure('tep.living_area') FROM objects";
    for (views, cause) in [
        (
            [("a", "SELECT * FROM rooms JOIN b USING (element)"), ("b", "SELECT * FROM a")],
            "a → b → a",
        ),
        (
            [("a", "SELECT * FROM printed_large_large"), ("b", "SELECT * FROM a")],
            "других таблиц printed_",
        ),
        ([("a", "SELECT * FROM rooms"), ("buildings", on_figure)], "buildings не может зависеть"),
    ] {
        let folder = with_pipeline(&listing("FROM a"));
        for (name, query) in views {
            folder.write(&format!("own/views/{name}.sql"), query);
        }
        assert_mentions(&folder.refuse(RUN), &[".sql", cause]);
    }
}

#[test]
fn a_value_of_the_wrong_type_is_explained_in_russian() {
    let message = with_pipeline(&PIPELINE.replace("version = 1", "version = '1'")).refuse(RUN);
    assert_mentions(&message, &["строка 1", "нужно целое число без кавычек"]);
    assert!(!message.contains("expected"), "{message}");
}

#[test]
fn an_exchange_file_replaces_the_common_one_with_its_extension() {
    let exchange = "[[exchanges]]\nformat = 'own'\ntitle = 'Свой'\nextension = 'pdf'\ntemplate = 'own.tera'\ndefault = true";
    let folder = with_pipeline(&format!("{PIPELINE}\n{exchange}\n"));
    folder.write("own/large/own.tera", "свой файл");
    folder.succeed(&["run", "model.ifc", "--pipelines", "own", "--documents", "large"]);
    assert_eq!(folder.read("out/large.pdf"), "свой файл");
}
