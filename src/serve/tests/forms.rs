use serde_json::{Value as Json, json};

use super::{Tab, find, setting, text, unmarked};

fn fact(id: &str, value: &str) -> Json {
    let (section, key) = id.split_once('.').unwrap();
    json!({ "section": section, "key": key, "entry": 0, "value": value })
}

fn question(groups: &Json, key: &str) -> Json {
    let all = groups.as_array().unwrap().iter().flat_map(|it| it["questions"].as_array().unwrap());
    find(&Json::from_iter(all.cloned()), "key", key).clone()
}

#[test]
fn every_setting_has_a_group_an_example_and_no_latin_word() {
    let tab = Tab::new();
    let groups = tab.ask("settings");
    assert_eq!(groups[0]["title"], "Площади и квартиры");
    for group in groups.as_array().unwrap() {
        assert_ne!(group["title"], "Прочие настройки");
        for it in group["questions"].as_array().unwrap() {
            let choices = it["choices"].as_array().unwrap().iter().map(|it| &it[1]);
            for shown in [&it["title"], &it["example"], &it["otherwise"]].into_iter().chain(choices)
            {
                let shown = shown.as_str().unwrap().replace(".ifc", "");
                assert!(!shown.contains(|c: char| c.is_ascii_alphabetic() || c == '\\'), "{shown}");
            }
        }
    }
    let done = tab.call("edit", setting("quantities", "measured"));
    assert!(text(&done["title"]).ends_with("измеренные по геометрии"));
    let stored = std::fs::read_to_string(tab.path("project.toml")).unwrap();
    assert!(stored.contains("quantities = \"measured\""));
}

#[test]
fn each_ready_pattern_finds_the_apartment_of_its_own_example() {
    let own = question(&Tab::new().ask("settings"), "apartment_in_room_number");
    assert_eq!(own["choices"].as_array().unwrap().len(), 5);
    for choice in own["choices"].as_array().unwrap() {
        let [pattern, title] = [0, 1].map(|at| choice[at].as_str().unwrap());
        let number = title.split(['«', '»']).nth(1).unwrap();
        assert_eq!(&regex::Regex::new(pattern).unwrap().captures(number).unwrap()[1], "12");
    }
}

#[test]
fn a_fact_outside_its_domain_is_refused() {
    let tab = Tab::new();
    for (id, right, wrong) in [
        ("building.seismic_rating", "7", "99"),
        ("building.energy_class", "А+", "Z"),
        ("building.energy_class", "C-", "A+++"),
        ("gis.time_zone", "Москва", "Europe/Moscow"),
        ("gis.oktmo", "45301000", "453010001"),
        ("gis.state_code", "1.1", "исправный"),
        ("developer.inn", "1234567894", "123456789047"),
        ("developer.person_inn", "123456789047", "1234567894"),
        ("developer.ogrn", "1234567890127", "300000000000004"),
        ("developer.ogrnip", "300000000000004", "1234567890127"),
        ("house.construction_year", "2026", "26"),
        ("house.reconstruction_year", "1998, 2015 гг.", "давно"),
        ("fire.functional_class", "Ф1.3, Ф5.2", "Ф1.9"),
        ("fire.warning_type", "2-й тип", "6"),
        ("plot.use", "2.6; 4.9", "жильё"),
        ("cobie.email", "a@example.org", "a.example.org"),
        ("cobie.phone", "+7 (495) 000-00-00", "12"),
        ("brief.share_1", "33,5", "335"),
        ("tep.height", "27,3", "27300"),
        ("building.capacity", "0", "-1"),
        ("gpzu.date", "10.06.2024", "10.06.2204"),
    ] {
        assert_eq!(tab.call("try-edit", fact(id, right)), Json::Null, "{id}");
        assert_eq!(tab.call("try-edit", fact(id, "")), Json::Null, "{id}");
        let refusal = tab.refusal("edit", json!([fact(id, wrong)]));
        assert!(refusal.contains(&format!("«{wrong}» не подходит")), "{id}: {refusal}");
    }
    assert_eq!(tab.call("try-edit", fact("address.region", "Кузбасс")), Json::Null);
    assert!(!tab.path("project.toml").exists());
}

#[test]
fn a_stored_value_outside_its_domain_is_used_with_a_remark_and_blocks_no_other() {
    let tab = Tab::new();
    tab.bring("дом.ifc", unmarked("0guid"));
    let file = "version = 1\n\n[building]\nseismic_rating = \"99\"\nenergy_class = \"Z\"\n";
    std::fs::write(tab.path("project.toml"), file).unwrap();
    let form = || tab.call("form", json!({ "document": "declaration" }));
    let class = question(&form(), "energy_class");
    assert_eq!([&class["typed"], &class["status"]], ["Z", "supplied"]);
    assert!(text(&class["fault"]).contains("одно из: A++, A+, A, B"));
    assert!(text(&class["note"]).starts_with("Заданное «Z» не подходит"));

    tab.call("edit", json!([fact("building.energy_class", "B")]));
    assert_eq!(question(&form(), "energy_class")["fault"], Json::Null);
    let rating = question(&form(), "seismic_rating");
    assert_eq!(rating["typed"], "99");
    assert!(text(&rating["fault"]).contains("от 0 до 10"));
}
