//! Every row of a user's table takes effect, or is a gap with its file and row.

use crate::support::{Folder, assert_mentions, flat};

/// The gaps that are about a file of the user's, as `subject|message`.
fn remarks(folder: &Folder, document: &str, tables: &[&str]) -> Vec<String> {
    let tables = tables.iter().flat_map(|it| ["--table", it]);
    folder.document(document, &Vec::from_iter(["model.ifc"].into_iter().chain(tables)));
    let text = folder.read(&format!("out/{document}.json"));
    let document: serde_json::Value = serde_json::from_str(&text).unwrap();
    let gap = |it: &serde_json::Value| {
        format!("{}|{}", it["subject"].as_str().unwrap(), it["message"].as_str().unwrap())
    };
    let gaps = document["gaps"].as_array().unwrap().iter().map(gap);
    gaps.filter(|it| it.starts_with("Файл ") && !it.starts_with("Файл model")).collect()
}

#[test]
fn a_row_that_matches_nothing_or_is_overruled_is_named_in_the_documents_that_read_its_table() {
    let folder = flat().saved();
    folder.write(
        "a.csv",
        "name;guid;kind\nЛоджия;;балкон\nЛождия;;балкон\n;0noSuchGlobalId000000;кухня\n",
    );
    folder.write("b.csv", "Мои виды\nname;kind\nЛоджия;терраса\n");
    folder.write("lives.csv", "guid;years\n1noSuchGlobalId000000;30\n");
    let tables = ["room_kinds=a.csv", "room_kinds=b.csv", "service_lives=lives.csv"];
    let found = remarks(&folder, "tep", &tables);
    let starts =
        ["a.csv, строка 3|Строка «Лождия»", "a.csv, строка 4|Строка «0noSuch", "b.csv, строка 3|"];
    assert_eq!(found.len(), starts.len(), "{found:?}");
    found
        .iter()
        .zip(starts)
        .for_each(|(gap, start)| assert_mentions(gap, &[start, "не применена"]));
    assert_mentions(
        &remarks(&folder, "service-life", &tables).join("\n"),
        &["lives.csv, строка 2|"],
    );
}

#[test]
fn an_unknown_value_is_named_with_what_it_may_mean() {
    let folder = flat().saved();
    folder.write(
        "p.csv",
        "key;name\nroom_nmber;Номер\nroom_number;Нет такого свойства\nNetFloorArea;NetFloorArea\n",
    );
    folder.write("kept.csv", "guid\n0noSuchGlobalId000000\n");
    let found = remarks(&folder, "tep", &["properties=p.csv", "kept_elements=kept.csv"]);
    assert_eq!(found.len(), 3, "{found:?}");
    assert_mentions(
        &found[0],
        &["kept.csv, строка 2|", "неизвестное значение «0noSuchGlobalId000000»"],
    );
    assert_mentions(&found[1], &["p.csv, строка 2|", "имелось в виду «room_number»"]);
    assert_mentions(&found[2], &["p.csv, строка 3|", "не применена"]);
}

#[test]
fn many_idle_rows_share_a_gap_and_rows_that_the_reader_passes_over_have_theirs() {
    let folder = flat().saved();
    let idle = String::from_iter((1..=12).map(|at| format!("Зал {at};жилая;;\n")));
    folder.write("k.csv", format!("Баня;жилая\nname;kind;автор;дата\n{idle}Лоджия;балкон\nЗал;жилая\n;;Тестов;май\nХолл;\n"));
    let found = remarks(&folder, "tep", &["room_kinds=k.csv"]).join("\n");
    assert_mentions(
        &found,
        &["строка 1|Не прочитано", "строка 17|Не прочитано", "строки 3–14, 16|Таких строк: 13"],
    );
    let said =
        folder.run(&["run", "model.ifc", "--documents", "tep", "--table", "room_kinds=k.csv"]);
    assert_mentions(&String::from_utf8_lossy(&said.stderr), &["k.csv, строка 18: не заполнено"]);
}
