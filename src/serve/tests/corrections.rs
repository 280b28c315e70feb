use serde_json::{Value as Json, json};

use super::{AREA, BATCH, FLAT, Tab, find, setting, text, unmarked};

fn large_room(tab: &Tab) -> Json {
    let storey = &tab.ask("storeys")["storeys"][0]["element"];
    find(&tab.call("floor", json!({ "storey": storey }))["rooms"], "number", "1")["element"].clone()
}

#[test]
fn a_correction_changes_the_figures_and_undo_takes_it_back_with_its_file() {
    let tab = Tab::with(&[FLAT]);
    let (before, rooms) = (tab.headline(AREA), [large_room(&tab)]);
    let kind = json!({ "action": "kind", "rooms": rooms, "kind": "loggia", "namesakes": false });
    assert_eq!(tab.call("correct", kind)["title"], "Вид помещений: лоджия");
    assert!(tab.headline(AREA) != before && tab.path("plan_corrections.csv").exists());
    tab.ask("undo");
    assert!(tab.headline(AREA) == before && !tab.path("plan_corrections.csv").exists());
    assert!(tab.refusal("undo", json!({})).contains("нечего"));
}

#[test]
fn a_change_made_over_files_that_have_since_changed_is_refused() {
    let tab = Tab::with(&[FLAT]);
    let seen = tab.ask("revision");
    std::fs::write(tab.path("project.toml"), "# моя заметка\n").unwrap();
    let stale = tab.send("edit", &seen, setting("loggia_factor", "1"));
    assert!(stale.is_err_and(|error| error.to_string().contains("не сохранена")));
    tab.call("edit", setting("loggia_factor", "1"));
    assert!(tab.text("project.toml").contains("# моя заметка"));
}

#[test]
fn undo_does_not_wipe_out_what_was_done_to_a_file_outside() {
    let tab = Tab::with(&[FLAT]);
    tab.call("edit", setting("loggia_factor", "1"));
    let edited = tab.text("project.toml") + "balcony_factor = 1\n";
    std::fs::write(tab.path("project.toml"), &edited).unwrap();
    assert!(tab.refusal("undo", json!({})).contains("вне этой страницы"));
    assert_eq!(tab.text("project.toml"), edited);
}

#[test]
fn a_value_is_never_read_as_sql() {
    let tab = Tab::with(&[FLAT]);
    let choice = json!({ "action": "norm", "line": "' OR '' = '", "code": "" });
    assert!(tab.refusal("correct", choice).contains("в ведомости нет такой работы"));
}

#[test]
fn a_second_click_on_a_list_that_has_changed_does_nothing() {
    let tab = Tab::with(&[FLAT]);
    std::fs::write(tab.path("project.toml"), "[[gpzu]]\n[[gpzu]]\n[[gpzu]]\n").unwrap();
    let entries = || tab.text("project.toml").matches("[[gpzu]]").count();
    for (entry, seen, left) in [(0, 3, 2), (2, 2, 3)] {
        let click = json!([{ "section": "gpzu", "entry": entry, "entries": seen, "value": "" }]);
        tab.call("edit", click.clone());
        assert!(tab.refusal("edit", click).contains("уже изменился"));
        assert_eq!(entries(), left);
    }
}

#[test]
fn a_bad_pattern_is_not_saved_and_one_that_was_is_pointed_out() {
    let (tab, bad) = (Tab::with(&[FLAT]), setting("apartment_in_room_number", "(\\d+"));
    assert!(text(&tab.call("try-edit", bad[0].clone())).contains("регулярное выражение"));
    tab.refusal("edit", bad);
    assert!(!tab.path("project.toml").exists());
    std::fs::write(tab.path("project.toml"), "[settings]\napartment_in_room_number = '('").unwrap();
    assert!(text(&tab.ask("state")["warnings"][0]).contains("в «Настройках»"));
    tab.call("edit", setting("apartment_in_room_number", ""));
    assert_eq!(tab.headline(AREA), "22,00 м²");
}

#[test]
fn a_change_that_breaks_the_figures_in_view_is_rolled_back_and_redo_survives_it() {
    let tab = Tab::new();
    tab.bring("model.ifc", unmarked("0guid"));
    tab.ask("confirm");
    tab.ask("undo");
    assert_eq!(tab.headline("tep.apartments"), "2 шт.");
    let file = b"[settings]\napartment_in_room_number = '('";
    let way = &tab.examine(&[("project.toml", file)], Json::Null)[0]["ways"][0];
    tab.refusal("take", json!({ "batch": BATCH, "ways": [["project.toml", way]] }));
    assert!(!tab.path("project.toml").exists());
    assert_eq!(tab.ask("redo")["title"], "Подтверждение квартир");
}

#[test]
fn values_that_need_each_other_are_saved_together() {
    let tab = Tab::with(&["samples/road/landxml/0000-00_П_ТКР.xml"]);
    let [ground, design] =
        [setting("ground_surface", "Земля"), setting("design_surface", "Земляное_полотно")];
    assert!(tab.refusal("edit", ground.clone()).contains("нужны обе"));
    tab.call("edit", json!([ground[0], design[0]]));
    assert_eq!(tab.text("project.toml").matches("_surface").count(), 2);
    tab.ask("undo");
    assert!(!tab.path("project.toml").exists());
}
