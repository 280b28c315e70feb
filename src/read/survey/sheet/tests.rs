//! The sheets of `tests/sheets.txt`, whose head says how to write one.

use indexmap::IndexMap;
use rust_xlsxwriter::{Format, Workbook};

use super::{Choices, Meaning, read, words};
use crate::read::survey::{Survey, Use, is_survey};
use crate::values::number;

fn workbook(text: &str) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for sheet in text.split("--- ").skip(1) {
        let (name, rows) = sheet.split_once('\n').unwrap();
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet.set_hidden(name == "Скрытый");
        let rows = Vec::from_iter(rows.lines().map(|row| Vec::from_iter(row.split(';'))));
        for (y, row) in rows.iter().enumerate() {
            for (x, cell) in row.iter().enumerate().filter(|(_, it)| **it != "^") {
                let more = rows[y + 1..].iter().take_while(|it| it.get(x) == Some(&"^")).count();
                let (y, x) = (y as u32, x as u16);
                if more > 0 {
                    sheet.merge_range(y, x, y + more as u32, x, "", &Format::new()).unwrap();
                }
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(y, x, number).unwrap(),
                    Err(_) => sheet.write(y, x, *cell).unwrap(),
                };
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

/// Each premise as `number@storey area`, without its summer rooms.
fn premises(survey: &Survey) -> String {
    let mut areas = IndexMap::<_, (String, Option<f64>)>::new();
    for part in &survey.parts {
        let mark = match part.usage {
            Some(Use::Common) => "моп ",
            Some(Use::NonResidential) => "неж ",
            _ => "",
        };
        let entrance = part.entrance.as_ref().map(|it| format!("{it}/")).unwrap_or_default();
        let name = format!("{mark}{entrance}{}", part.premise.as_deref().unwrap_or("-"));
        let storey = part.storey.as_ref().map(|it| format!("@{it}")).unwrap_or_default();
        let (_, sum) = areas.entry((name, part.namesake)).or_insert((storey, Some(0.0)));
        if !part.name.as_deref().is_some_and(words::is_summer) {
            *sum = sum.zip(part.area).map(|(a, b)| a + b);
        }
    }
    let premise = |((name, _), (storey, area)): ((String, u32), (String, Option<f64>))| {
        let area = area.map_or("?".to_owned(), |it| number::round(it, 2).to_string());
        format!("{name}{storey} {area}")
    };
    Vec::from_iter(areas.into_iter().map(premise)).join("; ")
}

#[test]
fn sheets_as_people_save_them_give_their_premises_and_account_for_every_row() {
    let cases = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/sheets.txt"));
    let mut faults = Vec::new();
    for case in cases.unwrap().replace('\r', "").split("\n## ").skip(1) {
        let (title, rest) = case.split_once('\n').unwrap();
        let (text, answers) = rest.split_once("\n= ").unwrap();
        let (expected, remarks) = answers.split_once('\n').unwrap_or((answers, ""));
        let remarks = Vec::from_iter(remarks.lines().filter_map(|it| it.strip_prefix("! ")));
        let is_book = text.starts_with("--- ");
        let as_book = if is_book { text.to_owned() } else { format!("--- Лист1\n{text}") };
        for bytes in [workbook(&as_book)].into_iter().chain((!is_book).then(|| text.into())) {
            let mut survey = Survey::default();
            let outcome =
                survey.add_file(String::new(), String::new(), &bytes, &Choices::default());
            let found = outcome.map_or_else(|error| error.to_string(), |()| premises(&survey));
            let said = Vec::from_iter(survey.remarks.iter().map(|it| it.1.as_str()));
            let is_said = |remark: &&str| said.iter().any(|it| it.contains(remark));
            if found != expected || said.len() != remarks.len() || !remarks.iter().all(is_said) {
                faults.push(format!("{title}\n  {found}\n  {said:?}"));
                break;
            }
            assert!(is_survey(&bytes), "{title}");
            let accounts = read(&bytes, &Choices::default()).unwrap().accounts;
            let rows = Vec::from_iter(accounts.iter().flat_map(|it| &it.rows));
            let cells: usize =
                rows.iter().flat_map(|it| &it.cells).filter(|it| !it.is_empty()).count();
            let filled =
                text.lines().filter(|it| !it.starts_with("--- ")).flat_map(|it| it.split(';'));
            assert!(cells >= filled.filter(|it| !["", "-"].contains(it)).count(), "{title}");
            assert!(rows.iter().all(|it| it.meaning != Meaning::Skipped || !it.remarks.is_empty()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn other_tables_with_numbers_and_areas_are_no_survey() {
    for text in [
        "Номер;Наименование;Ед. изм.;Количество;Всего\n1;Кладка;м3;10;5000\n",
        "Номер;Наименование;Всего\n1;Кладка;5000\n",
        "Наименование помещения;Потолок;Площадь;Стены;Площадь\nКухня;Окраска;9;Обои;30\n",
        "Этаж;Номер помещения;Помещение;Площадь;Квартира;GlobalId\n1;1;Кухня;9;1;0abc\n",
        "Квартира;Площадь;Цена договора\n1;40;5000000\n",
        "name;kind\nЗал;жилая\n",
        "<LandXML/>",
        "",
    ] {
        assert!(!is_survey(text.as_bytes()), "{text}");
    }
}
