//! The user's own workbooks, and a portal's blank.

use std::io::Read;

use calamine::{Data, Reader, Xlsx, open_workbook};
use rust_xlsxwriter::{DataValidation, Format, Formula, Workbook};

use crate::support::{Folder, Model, assert_mentions};

const RUN: [&str; 8] =
    ["run", "model.ifc", "--documents", "rooms", "--formats", "json", "--template", "форма.xlsx"];

fn house() -> Folder {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(
        storey,
        "Квартира 1",
        &[("Спальня", 12.5), ("=1+1 <кухня>", 8.0), ("Гостиная", 20.0)],
    );
    model.saved()
}

fn part(folder: &Folder, file: &str, name: &str) -> String {
    let mut zip = zip::ZipArchive::new(std::fs::File::open(folder.path(file)).unwrap()).unwrap();
    let mut text = String::new();
    zip.by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

fn rows(folder: &Folder, sheet: &str) -> Vec<Vec<Data>> {
    let mut book: Xlsx<_> = open_workbook(folder.path("out/форма.xlsx")).unwrap();
    book.worksheet_range(sheet).unwrap().rows().map(<[Data]>::to_vec).collect()
}

fn form(folder: &Folder, first: &str) {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_name("Форма 1").unwrap();
    sheet.write_row(0, 0, [first, "Дом: {{tep.apartments}} кв.", "{{ tep.site_area }}"]).unwrap();
    sheet.merge_range(1, 0, 1, 1, "{{ rooms.rooms[].name }}", &Format::new().set_bold()).unwrap();
    sheet.write(1, 2, "{{ rooms.rooms[].area }}").unwrap().write_formula(1, 3, "C2/C$3").unwrap();
    sheet
        .merge_range(2, 0, 2, 1, "Итого", &Format::new())
        .unwrap()
        .write_formula(2, 2, "SUM(C2:C2)")
        .unwrap();
    let list = DataValidation::new().allow_list_strings(&["да", "нет"]).unwrap();
    sheet.add_data_validation(1, 4, 1, 4, &list).unwrap().set_print_area(0, 0, 2, 4).unwrap();
    book.add_worksheet().write_formula(0, 0, "'Форма 1'!C3").unwrap();
    book.add_worksheet().set_hidden(true).write(0, 0, "версия").unwrap();
    book.save(folder.path("форма.xlsx")).unwrap();
}

#[test]
fn repeated_rows_push_down_what_refers_to_them() {
    let folder = house();
    form(&folder, "{{ tep.living_area }}");
    assert_mentions(&folder.succeed(&RUN), &["ячейка C1: tep.site_area: нет данных"]);
    let rows = rows(&folder, "Форма 1");
    assert_eq!(rows[0][..3], [Data::Float(32.5), Data::String("Дом: 1 кв.".into()), Data::Empty]);
    assert!(
        rows.iter().any(|row| row[0] == "=1+1 <кухня>" && row[2] == Data::Float(8.0)),
        "{rows:?}"
    );
    assert_eq!(rows[4][0], "Итого");
    let filled = |name| part(&folder, "out/форма.xlsx", name);
    assert_mentions(
        &filled("xl/worksheets/sheet1.xml"),
        &[
            "<f>SUM(C2:C4)</f></c>",
            "<f>C4/C$5</f>",
            "\"A4:B4\"",
            "\"A5:B5\"",
            "sqref=\"E2:E4\"",
            "r=\"A4\" s=\"1\"",
        ],
    );
    assert_mentions(&filled("xl/worksheets/sheet2.xml"), &["!C5</f></c>"]);
    assert_mentions(&filled("xl/workbook.xml"), &["$A$1:$E$5"]);
    for same in ["xl/worksheets/sheet3.xml", "xl/styles.xml"] {
        assert_eq!(filled(same), part(&folder, "форма.xlsx", same));
    }
}

#[test]
fn mistakes_are_placed_and_the_blank_is_never_overwritten() {
    let folder = house();
    form(&folder, "{{ tep.livng_area }}");
    assert_mentions(
        &folder.refuse(&RUN),
        &["форма.xlsx", "лист «Форма 1», ячейка A1", "«tep.living_area»"],
    );
    form(&folder, "Итоги");
    assert_mentions(&folder.refuse(&[&RUN[..], &["--out", "."]].concat()), &["заменила бы"]);
    folder.write("форма.xlsx", "не книга");
    assert_mentions(&folder.refuse(&RUN), &["не книга XLSX"]);
}

#[test]
fn the_portals_blank_is_filled_by_titles_and_from_its_lists() {
    let folder = Folder::new();
    folder.write(
        "кв.csv",
        "Подъезд;Квартира;Общая площадь;Жилая площадь;Комнат\n1;1;40,2;19;1\n1;2;180;120;9\n",
    );
    let mut book = Workbook::new();
    let mut add = |name: &str, rows: &[&[&str]], lists: &[(u16, &str)]| {
        let sheet = book.add_worksheet().set_name(name).unwrap();
        sheet.write_row_matrix(0, 0, rows.iter().map(|row| row.to_vec())).unwrap();
        for (column, formula) in lists {
            let list = DataValidation::new().allow_list_formula(Formula::new(*formula));
            sheet
                .add_data_validation(2, *column, 9999, *column, &list)
                .unwrap()
                .set_freeze_panes(2, 0)
                .unwrap();
        }
    };
    let header: [&[&str]; 2] = [
        &["Номер подъезда", "Номер помещения", "Площади", "Форма собственности"],
        &["", "", "Общая площадь жилого помещения"],
    ];
    add("Жилые помещения", &header, &[]);
    let by_parameter =
        "OFFSET(Перечисления!$A$1,MATCH(INDIRECT(\"RC[-1]\",0),Параметры!$B$1:$B$9,0),2)";
    add(
        "Информация о жилых помещениях",
        &[&["Номер помещения", "Параметр", "Значение"]],
        &[(1, "Параметры!$B$1:$B$9"), (2, by_parameter)],
    );
    add("Параметры", &[&["20002", "Количество комнат (перечислимый),шт", "235"]], &[]);
    add(
        "Перечисления",
        &[
            &["235", "5081", "1-комнатные"],
            &["235", "5087", "7 и более комнат"],
            &["236", "1", "1-й лифт"],
        ],
        &[],
    );
    book.save(folder.path("форма.xlsx")).unwrap();

    let said = folder.succeed(&[
        "run",
        "--table",
        "premises=кв.csv",
        "--formats",
        "json",
        "--template",
        "форма.xlsx",
    ]);
    assert_mentions(
        &said,
        &[
            "нет листа «Подъезды»",
            "нет столбца «Жилая площадь",
            "«Форма собственности» заполните сами",
        ],
    );
    let line = |row: &Vec<Data>| Vec::from_iter(row.iter().map(Data::to_string)).join("|");
    let lines = |sheet| Vec::from_iter(rows(&folder, sheet)[2..].iter().map(line));
    assert_eq!(lines("Жилые помещения"), ["1|1|40.2|", "1|2|180|"]);
    assert_eq!(
        lines("Информация о жилых помещениях"),
        [
            "1|Количество комнат (перечислимый),шт|1-комнатные",
            "2|Количество комнат (перечислимый),шт|7 и более комнат"
        ]
    );
}

#[test]
fn a_form_never_takes_the_place_of_a_document() {
    let folder = house();
    form(&folder, "{{ tep.living_area }}");
    std::fs::rename(folder.path("форма.xlsx"), folder.path("tep.xlsx")).unwrap();
    // The second run finds the document of the first in its folder.
    for document in ["tep", "rooms"] {
        let options = ["--documents", document, "--formats", "xlsx", "--template", "tep.xlsx"];
        let said = folder.succeed(&[&["run", "model.ifc"], &options[..]].concat());
        assert_mentions(&said, &["имя tep.xlsx занято документом"]);
        assert!(!part(&folder, "out/tep.xlsx", "xl/workbook.xml").contains("Форма 1"));
        assert!(part(&folder, "out/tep (шаблон).xlsx", "xl/workbook.xml").contains("Форма 1"));
    }
}
