//! Text and syntax as exporters and editors leave them.

use encoding_rs::{IBM866, WINDOWS_1251};
use regex::{Captures, Regex};

use crate::support::{Folder, Model, flat};

const WALLS: &str = "SELECT name FROM elements WHERE class = 'IfcWall' ORDER BY step_id";

#[track_caller]
fn assert_reads_as_the_clean_flat(name: &str, content: impl AsRef<[u8]>) {
    let tep = Folder::new().write(name, content).document("tep", &[name]);
    let columns = ["number", "storey", "rooms", "living_area", "area", "total_area"];
    assert_eq!(tep.rows("apartments", &columns), ["1|1|1|20|35|37"]);
}

fn walls(names: &[&str]) -> Model {
    let mut model = Model::new();
    for name in names {
        model.wall(name);
    }
    model
}

#[test]
fn escapes_are_read_in_either_case_and_beside_raw_text() {
    let model = walls(&[r"\X2\0421\X0\те\X2\043d0430\X0\", r"\X4\0001F3E0\X0\ \X\E9 it''s \\"]);
    assert_eq!(model.query(WALLS), ["Стена", r"🏠 é it's \"]);
}

#[test]
fn shifted_characters_honour_the_code_page_and_may_be_an_apostrophe() {
    let model = walls(&[r"\PE\\S\4\S\^\S\\", r"\S\' 5", "дальше"]);
    assert_eq!(model.query(WALLS), ["Дом", "§ 5", "дальше"]);
}

#[test]
fn a_bad_backslash_keeps_its_text_and_the_other_records() {
    let model = walls(&[r"C:\Users\дом\", "дальше"]);
    assert_eq!(model.query(WALLS), [r"C:\Users\дом\", "дальше"]);
    assert_eq!(model.query("SELECT code FROM problems"), ["bad_escape"]);
}

#[test]
fn comments_are_whitespace_outside_strings() {
    let model = walls(&["a /* b */; #1=", "c"]);
    let comments = "DATA;/* it's\n#900=IFCWALL('x',$,'нет',$,$,$,$,$,$);\n*/";
    let text = model.text().replace(",$", "/* ',; */,$").replace("DATA;", comments);
    assert_eq!(
        Folder::new().write("a.ifc", text).query(&["a.ifc"], WALLS),
        ["a /* b */; #1=", "c"]
    );
}

#[test]
fn cp1251_is_recognised_and_reported() {
    let text = flat().text();
    let bytes = WINDOWS_1251.encode(&text).0;
    assert_reads_as_the_clean_flat("a.ifc", &bytes);
    let problems =
        Folder::new().write("a.ifc", bytes).query(&["a.ifc"], "SELECT code FROM problems");
    assert_eq!(problems, ["guessed_encoding"]);
}

#[test]
fn the_encoding_can_be_named() {
    let folder = Folder::new();
    folder.write("a.ifc", IBM866.encode(&walls(&["Стена"]).text()).0);
    assert_eq!(folder.query(&["a.ifc", "--encoding", "cp866"], WALLS), ["Стена"]);
}

#[test]
fn a_byte_order_mark_a_cyrillic_path_and_an_upper_case_extension_change_nothing() {
    assert_reads_as_the_clean_flat("Мои модели/Дом №1.IFC", format!("\u{feff}{}", flat().text()));
}

#[test]
fn utf16_is_read_in_both_byte_orders() {
    let text = format!("\u{feff}{}", flat().text());
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_reads_as_the_clean_flat(
            "a.ifc",
            text.encode_utf16().flat_map(order).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn line_ends_and_spacing_do_not_matter() {
    let text = flat().text();
    assert_reads_as_the_clean_flat("a.ifc", text.replace('\n', ""));
    assert_reads_as_the_clean_flat("a.ifc", text.replace('\n', "\r"));
    let spaced = text.replace(";\n", " ;\r\n").replace(',', "\r\n\t, ").replace('=', " = ");
    assert_reads_as_the_clean_flat("a.ifc", spaced.replace('(', " ( "));
}

#[test]
fn a_line_wrapped_inside_a_string_is_joined() {
    assert_reads_as_the_clean_flat("a.ifc", flat().text().replace("Лоджия", "Ло\r\nджия"));
}

#[test]
fn records_may_come_in_any_order_with_huge_sparse_ids() {
    let text = flat().text();
    let mut lines: Vec<_> = text.lines().collect();
    let first = lines.iter().position(|line| line.starts_with('#')).unwrap();
    let last = lines.iter().rposition(|line| line.starts_with('#')).unwrap();
    lines[first..=last].reverse();
    let spread = |id: &Captures| format!("{}0000000007", &id[0]);
    let text = Regex::new(r"#\d+").unwrap().replace_all(&lines.join("\n"), spread).into_owned();
    assert_reads_as_the_clean_flat("a.ifc", text);
}

#[test]
fn older_schemas_and_release_candidates_are_read() {
    let added = Regex::new(r"(IFC(?:QUANTITY|ZONE).*),\$\);").unwrap();
    for schema in ["IFC2X3", "IFC2X_FINAL", "IFC4X3_RC1", "IFC4X3_ADD2"] {
        let mut model = flat();
        model.schema = schema;
        let mut text = model.text();
        if schema.starts_with("IFC2X") {
            // Quantities had no formula yet, and zones no long name.
            text = added.replace_all(&text, "$1);").into_owned();
        }
        assert_reads_as_the_clean_flat("a.ifc", text);
    }
}

#[test]
fn latin_look_alikes_and_case_in_names_change_nothing() {
    let text = flat().text().replace("Кухня", "Kyxня").replace("Квартира", "KBAPTИPA");
    assert_reads_as_the_clean_flat("a.ifc", text.replace("Жилая комната", " жилая  кoмнaтa"));
}
