use polars::prelude::df;
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};

use super::*;

fn specs() -> Vec<ColumnSpec> {
    let text = r#"columns = [
        { id = "name", aliases = ["Наименование"], required = true },
        { id = "price", aliases = ["Цена"], type = "number" },
        { id = "kind", choices = { living = ["жилая"], kitchen = [] } },
        { id = "heated", type = "boolean" },
        { id = "date", type = "date" },
    ]"#;
    toml::from_str::<IndexMap<String, Vec<ColumnSpec>>>(text)
        .unwrap()
        .swap_remove("columns")
        .unwrap()
}

fn read(bytes: impl AsRef<[u8]>) -> Result<UserTable> {
    read_user_table(Path::new("t"), bytes.as_ref(), &specs())
}

fn prices(text: &str) -> Vec<Option<f64>> {
    read(text).unwrap().frame.column("price").unwrap().f64().unwrap().to_vec()
}

#[test]
fn a_messy_table_gives_clean_columns() {
    let table = read(
        "Прайс, 2026\r\r;DATE; ЦЕНА ;Прим.;наименование;Kind;heated\r\
         ;20.12.26;1 234,5;x;\"a;\r\"\"b\"\"\";Жилая;Да\r;;;;;;\r\
         ;DATE; ЦЕНА ;Прим.;наименование;Kind;heated\r;;–;;'=c\r;Итого:;1234,5\r",
    )
    .unwrap();
    let expected = df!(
        "name" => ["a;\r\"b\"", "=c"],
        "price" => [Some(1234.5), None],
        "kind" => [Some("living"), None],
        "heated" => [Some(true), None],
        "date" => [Some("2026-12-20"), None],
        "line" => [4u32, 8],
    );
    assert_eq!(table.frame, expected.unwrap());
    assert_eq!(table.warnings, ["t, строка 9: строка итога пропущена"]);
}

#[test]
fn separators_and_digit_groups_do_not_change_a_number() {
    for text in [
        "name,price\na,1234.5",
        "name, price,\n\"a, b\", \"1,234.50\",\n",
        "name\tprice\r\na, b\t1234,5",
        "sep=|\nname|price\na|1.234,5",
        "name;price\n\"Заря\" ООО;1\u{a0}234,5;;",
        "n;name;price\n1;2;3\n1;a;1.2345E+03",
    ] {
        assert_eq!(prices(text), [Some(1234.5)], "{text}");
    }
    assert_eq!(prices("name;price\na;1,234"), [Some(1.234)]);
    assert_eq!(prices("name,price\na,\"1,234\"\nb,\"0,5\""), [Some(1.234), Some(0.5)]);
}

#[test]
fn doubtful_input_is_an_error_with_its_place() {
    for (text, message) in [
        ("", "t: таблица пуста"),
        ("name,price\na,12,5", "строка 2: значений в строке больше"),
        ("name,price,kind\na,12,5,", "строка 2: значений в строке больше"),
        ("name,price\na,\"1,234\"", "«1,234» — неясно"),
        ("name;price\na;1.234\nb;2,5", "«1.234» — неясно"),
        ("name;Цена\n\na;12 руб", "t, строка 3, столбец «Цена»: «12 руб» — не число"),
        ("name;price\n#Н/Д;1", "формула с ошибкой"),
        ("name;price\n;1", "нет обязательного значения"),
        ("name;kind\na;баня", "допустимы: living (жилая), kitchen"),
        ("name;date\na;31.02.2026", "не дата"),
        ("name;price\n\"a;1\n\"b\";2", "строка 2: кавычка"),
        ("name;price;Цена\na;1;2", "означают одно и то же"),
        ("Наименовние;price\na;1", "если «Наименовние» — это name"),
        ("PK\x03\x04", "книга не читается"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn a_misspelt_optional_column_is_a_warning() {
    let table = read("name;prise;автор\na;1;b").unwrap();
    assert_eq!(table.frame.column("price").unwrap().null_count(), 1);
    assert!(matches!(&table.warnings[..], [only] if only.contains("«prise» — это price")));
}

#[test]
fn rows_not_yet_filled_in_are_skipped() {
    let mut specs = specs();
    specs[1].skip_if_empty = true;
    let table = read_user_table(Path::new("t"), b"name;price\na;\nb;2", &specs).unwrap();
    assert_eq!(table.frame.column("line").unwrap().u32().unwrap().to_vec(), [Some(3)]);
}

#[test]
fn without_a_spec_amounts_are_numbers_and_codes_are_text() {
    let text = "Отчёт\nКод;Пункт;Площадь, м2\n007;1.1;1,5\n12;1.10;2\n";
    let expected = df!(
        "Код" => ["007", "12"],
        "Пункт" => ["1.1", "1.10"],
        "Площадь, м2" => [1.5, 2.0],
        "line" => [3u32, 4],
    );
    let frame = |text: &str| read_user_table(Path::new("t"), text.as_bytes(), &[]).unwrap().frame;
    assert_eq!(frame(text), expected.unwrap());
    assert_eq!(frame("a\n1,5\n2,5"), df!("a" => [1.5, 2.5], "line" => [2u32, 3]).unwrap());
}

fn workbook(last_price: Formula) -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "Пояснения").unwrap();
    let sheet = workbook.add_worksheet().set_name("Цены").unwrap();
    let date = ExcelDateTime::from_ymd(2026, 12, 20).unwrap();
    sheet.write_row(2, 1, ["name", "price", "kind", "date"]).unwrap();
    sheet.write(3, 1, 1.0).unwrap().write(3, 2, "12,5").unwrap();
    sheet.write_with_format(3, 4, &date, &Format::new().set_num_format("dd.mm.yyyy")).unwrap();
    sheet.merge_range(3, 3, 4, 3, "жилая", &Format::new()).unwrap();
    sheet.write(4, 1, "007").unwrap().write(4, 2, last_price).unwrap();
    workbook.save_to_buffer().unwrap()
}

#[test]
fn a_workbook_is_read_as_a_person_sees_it() {
    let expected = df!(
        "name" => ["1", "007"],
        "price" => [12.5, 2.0],
        "kind" => ["living"; 2],
        "heated" => [None::<bool>; 2],
        "date" => [Some("2026-12-20"), None],
        "line" => [4u32, 5],
    );
    let table = read(workbook(Formula::new("1+1").set_result("2"))).unwrap();
    assert_eq!(table.frame, expected.unwrap());

    let error = read(workbook(Formula::new("1/0").set_result("#DIV/0!"))).unwrap_err().to_string();
    assert!(error.starts_with("t, лист «Цены», строка 5, столбец «price»: «#DIV/0!»"), "{error}");
}
