use super::*;

#[test]
fn ids_and_terms_become_titles() {
    for (written, read) in [
        ("Нет в таблице prices", "Нет в таблице «Цены работ»"),
        ("Заполните у здания RUS_BuildingType.", "Заполните у здания «Вид здания»."),
        ("Выгрузите окна (IfcWindow) с размерами.", "Выгрузите окна с размерами."),
        ("Выгрузите лифты как IfcTransportElement типа ELEVATOR.", "Выгрузите лифты."),
        ("Заполните Qto_BuildingBaseQuantities.Height.", "Заполните «Высота»."),
        ("Заполните Status в наборе Pset_WallCommon; текст.", "Заполните «Статус»; текст."),
        ("Length: заявлено 3 м", "«Длина»: заявлено 3 м"),
        ("Город (Town)", "Город"),
        ("Найдено: тип данных IFCLABEL (10).", "Найдено: не тот тип данных (10)."),
        ("элемент 3bXiCStxP6Fgxdej$yc50B уже есть в a.ifc (#25).", "элемент уже есть в a.ifc."),
        ("значение «Pset_SlabCommon.FireRating»", "значение «Предел огнестойкости»"),
        ("1234567,50 руб. за м3", "1\u{a0}234\u{a0}567,50 руб. за м3"),
    ] {
        assert_eq!(plain(written), read);
    }
}

#[test]
fn the_users_own_words_stay() {
    for text in [
        "Стена «IfcWall (NetVolume) «таблица prices»» не замкнута",
        "Файл IfcWall.ifc, строка 2",
        "Файл room_kinds.csv",
        "Помещение Space",
        "в помещении Unit 12",
        "Door (Left), Height 2100",
        "этажи: Roof, works \u{F0000} «a»",
    ] {
        assert_eq!(plain(text), text);
        assert!(!has_terms(text), "{text}");
    }
}

#[test]
fn a_fact_is_named_by_its_field_and_several_by_their_section() {
    let fact =
        |figure: &str| Remedy::Fact { figure: figure.into(), building: Some("К. 1".into()) };
    let read = |remedies: &[Remedy]| plain(&crate::remedy::printed(None, remedies).unwrap());
    let [field, section] = ["developer.inn", "developer"].map(|it| &FACTS[it]);
    let both = [fact("developer.inn"), fact("developer.name")];
    assert_eq!(read(&both[..1]), format!("Впишите на экране «Сведения», поле «{field}»."));
    assert_eq!(read(&both), format!("Впишите на экране «Сведения», раздел «{section}»."));
}

#[test]
fn a_class_takes_the_title_of_its_nearest_ancestor() {
    assert_eq!(term("IfcWallStandardCase"), Some("Стена"));
    assert_eq!(term("IFCCHILLER"), Some("Агрегат"));
    assert_eq!(term("IfcOpenHouse"), None);
}

#[test]
fn a_list_of_changes_counts_the_properties_that_have_no_russian_name() {
    let read = plain_cell("A.Phase: 1 → 2; Б.Марка: а → б; NetVolume: 1 → 2");
    assert_eq!(read, "Марка: а → б; объём нетто: 1 → 2; других свойств: 1");
}
