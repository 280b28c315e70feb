//! The rules behind the ТЭП and the room schedule.

use crate::support::{Model, assert_mentions, flat, label};

fn apartment(rooms: &[(&str, f64)]) -> Model {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(storey, "Квартира 1", rooms);
    model
}

#[test]
fn rooms_are_rounded_half_up_before_they_are_summed() {
    let model = apartment(&[("Спальня", 10.005), ("Гостиная", 10.124_999_999_9), ("Кухня", 8.004)]);
    model.document("tep").assert_numbers(&[("living_area", 20.14), ("apartments_area", 28.14)]);
}

#[test]
fn a_summer_room_is_rounded_multiplied_and_rounded_again() {
    let rooms = [
        ("Спальня", 10.0),
        ("Лоджия", 3.005),
        ("Балкон", 2.05),
        ("Терраса", 10.0),
        ("Веранда", 5.0),
    ];
    apartment(&rooms).document("tep").assert_numbers(&[
        ("apartments_area", 10.0),
        ("apartments_total_area", 20.13),
        ("apartments_gross_area", 30.06),
    ]);
}

#[test]
fn settings_change_the_rounding_and_the_factors() {
    let folder = apartment(&[("Спальня", 10.25), ("Лоджия", 3.13)]).saved();
    folder.write("p.toml", "[settings]\narea_decimals = 1\nloggia_factor = \"0,7\"");
    let tep = folder.document("tep", &["model.ifc", "--project", "p.toml"]);
    tep.assert_numbers(&[("living_area", 10.3), ("apartments_total_area", 12.5)]);
}

#[test]
fn the_kind_of_a_room_depends_on_what_it_belongs_to() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(storey, "Квартира 1", &[("Кладовая", 1.0), ("Коридор", 2.0)]);
    model.unit(storey, "Офис 1", &[("Кладовая", 3.0), ("Коридор", 4.0)]);
    model.room(storey, "Кладовая", 5.0);
    model.room(storey, "Коридор", 6.0);
    let kinds = ["auxiliary", "auxiliary", "commercial", "commercial", "storeroom", "common"];
    assert_eq!(model.document("rooms").rows("rooms", &["kind"]), kinds);
    model.document("tep").assert_numbers(&[
        ("commercial_units", 1.0),
        ("commercial_area", 7.0),
        ("storerooms", 1.0),
        ("storerooms_area", 5.0),
        ("common_area", 6.0),
    ]);
}

#[test]
fn a_two_level_apartment_is_one_on_its_lower_storey_whatever_zones_overlap_it() {
    let mut model = Model::new();
    let (upper, lower) = (model.storey("Этаж 10", 27.0), model.storey("Этаж 9", 24.0));
    let rooms = [(upper, "Спальня"), (lower, "Гостиная"), (lower, "Кухня")]
        .map(|(storey, name)| model.room(storey, name, 10.0));
    model.zone("Пожарный отсек 1", &rooms);
    model.zone("Квартира 7", &rooms);
    let rows = model.document("tep").rows("apartments", &["number", "storey", "rooms", "area"]);
    assert_eq!(rows, ["7|9|2|30"]);
}

#[test]
fn a_studio_has_one_living_room_and_no_separate_kitchen() {
    let mut model = flat();
    let storey = model.storey("Этаж 2", 3.0);
    model.unit(storey, "Квартира 2", &[("Жилая комната с кухней-нишей", 22.0)]);
    model.unit(storey, "Квартира 3", &[("Жилая комната", 15.0), ("Кухня-ниша", 5.0)]);
    let tep = model.document("tep");
    assert_eq!(
        tep.rows("apartments", &["studio", "living_area"]),
        ["false|20", "true|22", "true|15"]
    );
    tep.assert_numbers(&[("apartments", 3.0), ("apartments_studio", 2.0), ("apartments_1", 1.0)]);
}

#[test]
fn rooms_that_share_a_number_are_an_apartment_and_a_dash_is_no_number() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for (name, number) in [("Спальня", "12"), ("Коридор", "12"), ("Коридор", "–"), ("Холл", "")]
    {
        let room = model.room(storey, name, 10.0);
        model.properties(room, "Данные", &[("Номер квартиры", &label(number))]);
    }
    let tep = model.document("tep");
    assert_eq!(tep.rows("apartments", &["number", "area"]), ["12|20"]);
    tep.assert_numbers(&[("common_area", 20.0)]);
}

#[test]
fn words_for_true_and_decimal_commas_are_understood() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let rooms = ["ИСТИНА", "Да"].map(|word| {
        let room = model.space(storey, "Помещение");
        model.properties(room, "RPset_Space", &[("RUS_LivingRoom", &label(word))]);
        model.properties(room, "Qto_SpaceBaseQuantities", &[("NetFloorArea", &label("12,5"))]);
        room
    });
    model.zone("Квартира 1", &rooms);
    model.document("tep").assert_numbers(&[("living_area", 25.0), ("apartments_2", 1.0)]);
}

#[test]
fn a_room_of_unknown_kind_is_listed_and_counted_as_such() {
    let model = apartment(&[("Спальня", 10.0), ("Зюйд", 7.0)]);
    let rooms = model.document("rooms");
    assert_eq!(rooms.rows("rooms", &["kind", "area"]), ["living|10", "unknown|7"]);
    assert_mentions(&rooms.0["gaps"].to_string(), &["Зюйд"]);
    model.document("tep").assert_numbers(&[("living_area", 10.0), ("apartments_area", 17.0)]);
}

#[test]
fn gross_areas_and_grounds_are_not_rooms() {
    let mut model = flat();
    let storey = model.storey("Этаж 2", 3.0);
    model.room(storey, "Площадь этажа", 100.0);
    model.room(storey, "Строительный объём", 100.0);
    model.room(model.site, "Газон", 500.0);
    model.document("rooms").assert_numbers(&[("rooms", 4.0), ("area", 39.0)]);
}

#[test]
fn low_and_empty_levels_are_not_storeys() {
    let mut model = flat();
    for (name, elevation, height) in
        [("Подвал", -3.0, 2.5), ("Этаж 2", 3.0, 1.8), ("Чердак", 6.0, 1.79)]
    {
        let storey = model.storey(name, elevation);
        let space = model.space(storey, "Техническое помещение");
        model.quantities(space, "Qto_SpaceBaseQuantities", &[("LENGTH", "Height", height)]);
    }
    model.storey("Кровля", 9.0);
    let expected = [("storeys_total", 3.0), ("storeys_above", 2.0), ("storeys_below", 1.0)];
    model.document("tep").assert_numbers(&expected);
}

#[test]
fn above_ground_comes_before_the_name_and_the_elevation() {
    let mut model = flat();
    let storey = model.storey("Подвал", -3.0);
    model.room(storey, "ИТП", 10.0);
    model.properties(storey, "Pset_BuildingStoreyCommon", &[("AboveGround", "IFCLOGICAL(.T.)")]);
    model.document("tep").assert_numbers(&[("storeys_above", 2.0), ("storeys_below", 0.0)]);
}

#[test]
fn what_the_model_lacks_is_null_and_never_zero() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    let room = model.space(storey, "Спальня");
    model.zone("Квартира 1", &[room]);
    let tep = model.document("tep");
    for id in ["site_area", "volume", "living_area", "apartments_area", "apartments_total_area"] {
        assert_eq!((id, tep.number(id)), (id, None));
        assert_eq!(tep.field(id)["status"], "missing");
        assert!(tep.field(id)["note"].is_string(), "{id} does not say what to add");
    }
    assert_eq!(tep.rows("apartments", &["number", "area"]), ["1|"]);
}

#[test]
fn a_total_is_missing_while_a_room_has_no_area() {
    let mut model = flat();
    let storey = model.storey("Этаж 2", 3.0);
    let room = model.space(storey, "Спальня");
    model.zone("Квартира 2", &[room]);
    let tep = model.document("tep");
    tep.assert_numbers(&[("apartments", 2.0)]);
    assert_eq!(tep.number("living_area"), None);
    assert_mentions(&tep.field("living_area")["note"].to_string(), &["по части (20,00)"]);
    assert_mentions(&tep.0["gaps"].to_string(), &[&Model::guid(room)]);
}

#[test]
fn an_apartments_number_is_taken_from_its_name_however_that_is_typed() {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for name in ["Кв.1", "Квартира2", "Квартира № 3А ", "Студия 10"] {
        model.unit(storey, name, &[("Спальня", 10.0)]);
    }
    assert_eq!(model.document("tep").rows("apartments", &["number"]), ["1", "2", "3А", "10"]);
}

#[test]
fn common_spellings_of_room_names_are_known() {
    let rooms = [
        ("Жил. комната", "living"),
        ("Спальня2", "living"),
        ("Кухня-столовая", "kitchen"),
        ("Ванная комната", "auxiliary"),
        ("Гардеробная комната", "auxiliary"),
        ("С/У", "auxiliary"),
        ("Туалет", "auxiliary"),
        ("Уборная", "auxiliary"),
        ("Душевая комната", "auxiliary"),
        ("Постирочная", "auxiliary"),
    ];
    let document = apartment(&rooms.map(|(name, _)| (name, 5.0))).document("rooms");
    let expected = rooms.map(|(name, kind)| format!("{name}|{kind}"));
    assert_eq!(document.rows("rooms", &["name", "kind"]), expected);
}
