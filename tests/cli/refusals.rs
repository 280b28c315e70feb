//! Bad input exits with 2, names the file and the place, and writes nothing.

use crate::support::{Folder, Model, assert_mentions, flat};

fn refusal(content: impl AsRef<[u8]>) -> String {
    let folder = flat().saved();
    folder.write("плохой.ifc", content);
    let message = folder.refuse(&["run", "model.ifc", "плохой.ifc"]);
    assert_mentions(&message, &["плохой.ifc"]);
    message
}

fn line_of(text: &str, part: &str) -> String {
    format!("строка {}", text.lines().position(|line| line.contains(part)).unwrap() + 1)
}

#[test]
fn an_empty_file_is_refused() {
    assert_mentions(&refusal(""), &["пуст"]);
}

#[test]
fn a_foreign_file_is_refused() {
    assert_mentions(&refusal(b"%PDF-1.7\n\x00\xff"), &["IFC"]);
    assert_mentions(
        &refusal(flat().text().replace("IFC4", "AUTOMOTIVE_DESIGN")),
        &["AUTOMOTIVE_DESIGN"],
    );
}

#[test]
fn a_file_cut_inside_a_string_is_refused_with_its_line() {
    let text = flat().text();
    assert_mentions(&refusal(&text[..text.find("ухня").unwrap()]), &[&line_of(&text, "Кухня")]);
}

#[test]
fn a_file_cut_between_records_is_refused() {
    let text = flat().text();
    assert_mentions(&refusal(&text[..text.find("#20=").unwrap()]), &["строка"]);
}

#[test]
fn an_unterminated_string_does_not_swallow_the_rest() {
    let text = flat().text().replace("'Кухня'", "'Кухня");
    assert_mentions(&refusal(&text), &[&line_of(&text, "Кухня")]);
}

#[test]
fn two_lost_apostrophes_do_not_hide_the_records_between_them() {
    let text = flat().text().replace("'Кухня'", "'Кухня").replace("'Лоджия'", "'Лоджия");
    assert_mentions(&refusal(&text), &[&line_of(&text, "Кухня")]);
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let deep = format!("{}{}", "(".repeat(50_000), ")".repeat(50_000));
    model.properties(wall, "P", &[("глубоко", &deep)]);
    assert_mentions(&refusal(model.text()), &[&line_of(&model.text(), "глубоко"), "вложен"]);
}

#[test]
fn a_missing_file_or_a_folder_without_models_is_named() {
    let folder = Folder::new();
    folder.write("папка/заметки.txt", "");
    assert_mentions(&folder.refuse(&["tables", "нет.ifc"]), &["нет.ifc"]);
    assert_mentions(&folder.refuse(&["tables", "папка"]), &["папка"]);
}

#[test]
fn a_mistyped_document_or_format_gets_a_suggestion() {
    let folder = flat().saved();
    assert_mentions(&folder.refuse(&["run", "model.ifc", "--documents", "room"]), &["rooms"]);
    assert_mentions(&folder.refuse(&["run", "model.ifc", "--formats", "xls"]), &["xlsx"]);
}

#[test]
fn assemblies_that_are_parts_of_each_other_are_refused() {
    let mut model = Model::new();
    let (first, second) = (model.wall("Первая"), model.wall("Вторая"));
    model.aggregate(first, &[second]);
    model.aggregate(second, &[first]);
    assert_mentions(&refusal(model.text()), &["строка", "входит сам в себя"]);
}

#[test]
fn a_unit_defined_through_itself_is_refused() {
    let mut model = Model::with_units(&["IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'локоть',#999)"]);
    let factor = model.add("IFCMEASUREWITHUNIT(IFCREAL(2.),#1)");
    let text = model.text().replace("#999", &factor.to_string());
    assert_mentions(&refusal(&text), &[&line_of(&text, "локоть"), "через саму себя"]);
}
