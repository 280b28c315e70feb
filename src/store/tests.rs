use polars::prelude::{DataType, df};

use super::*;

const FORMATS: [TableFormat; 5] = [
    TableFormat::Parquet,
    TableFormat::Arrow,
    TableFormat::Csv(Locale::Plain),
    TableFormat::Csv(Locale::Excel),
    TableFormat::Xlsx,
];

fn awkward() -> DataFrame {
    let texts = [
        "Стена «А», \"несущая\"; тип 1",
        "две\nстроки\r\n",
        "\rвозврат",
        "\0\u{1}\u{1b}",
        "=1+1",
        "'=1+1",
        "'x",
        "-5",
        "007",
        "_x000D_",
        " <a&b> ",
        "#N/A",
        "Стена «А», \"несущая\"; тип 1",
    ];
    let rows = || 0..=texts.len() as u32;
    df!(
        "element" => rows().collect::<Vec<_>>(),
        "text" => rows().map(|i| texts.get(i as usize).copied()).collect::<Vec<_>>(),
        "same" => rows().map(|_| "м").collect::<Vec<_>>(),
        "nothing" => rows().map(|_| None::<&str>).collect::<Vec<_>>(),
        "number" => rows().map(|i| (i > 0).then(|| 0.1 - f64::from(i) / 3.0)).collect::<Vec<_>>(),
        "boolean" => rows().map(|i| (i > 1).then_some(i % 2 == 0)).collect::<Vec<_>>(),
        "step_id" => rows().map(|i| u64::MAX >> (i * 4)).collect::<Vec<_>>(),
    )
    .unwrap()
}

/// Writes the frame five rows a batch, and gives the file's bytes.
fn written(frame: &DataFrame, format: TableFormat) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let staging = Staging::new(folder.path())?;
    let batch = |index: usize| Ok(frame.slice(index as i64 * 5, 5));
    write_table(&staging, Path::new("table"), format, "table", frame.height() / 5 + 1, &batch)?;
    Ok(std::fs::read(&staging.commit()?[0]).unwrap())
}

fn read(bytes: &[u8], format: TableFormat, schema: &Schema) -> Result<DataFrame> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table");
    std::fs::write(&path, bytes).unwrap();
    read_table(&path, format, schema)
}

#[test]
fn every_format_round_trips_with_the_same_bytes_each_time() {
    for frame in [awkward(), awkward().clear()] {
        for format in FORMATS {
            let bytes = written(&frame, format).unwrap();
            assert_eq!(read(&bytes, format, frame.schema()).unwrap(), frame, "{format:?}");
            assert_eq!(written(&frame, format).unwrap(), bytes, "{format:?}");
        }
    }
}

#[test]
fn columns_are_cast_and_absent_ones_are_null() {
    let schema =
        Schema::from_iter([("b".into(), DataType::String), ("a".into(), DataType::UInt32)]);
    for format in FORMATS {
        let bytes = written(&df!("a" => [1.0, 2.0]).unwrap(), format).unwrap();
        let expected = df!("b" => [None::<&str>; 2], "a" => [1u32, 2]).unwrap();
        assert_eq!(read(&bytes, format, &schema).unwrap(), expected);

        let bytes = written(&df!("a" => [1.0, 2.5]).unwrap(), format).unwrap();
        let error = read(&bytes, format, &schema).unwrap_err().to_string();
        assert!(error.replace("2,5", "2.5").contains("столбец «a»: «2.5» — не целое"), "{error}");
    }
}

#[test]
fn empty_cut_off_and_foreign_files_are_errors() {
    let frame = awkward();
    for format in FORMATS {
        let bytes = written(&frame, format).unwrap();
        let foreign = written(&df!("other" => [1.0]).unwrap(), format).unwrap();
        for bytes in [&[], &bytes[..bytes.len() - 30], &foreign] {
            assert!(read(bytes, format, frame.schema()).is_err(), "{format:?}");
        }
    }
}

#[test]
fn csv_guards_text_but_not_numbers_and_keeps_empty_text() {
    let frame = df!("a" => [Some("-1"), Some(""), None], "b" => [-1.5, 2.0, 0.0]).unwrap();
    let mut printed = Vec::new();
    write_csv(&frame, Locale::Plain, &mut printed).unwrap();
    assert_eq!(printed, b"a,b\n'-1,-1.5\n\"\",2\n,0\n");
    assert_eq!(read(&printed, TableFormat::Csv(Locale::Plain), frame.schema()).unwrap(), frame);
}

#[test]
fn xlsx_continues_on_further_sheets() {
    let (frame, mut bytes) = (awkward(), Vec::new());
    let batches = Batches { count: 1, build: &|_| Ok(awkward()) };
    xlsx::write(&mut bytes, &std::env::temp_dir(), "table", batches, 7).unwrap();
    let sheets = crate::read::workbook::Workbook::open(&bytes).unwrap().sheets();
    assert_eq!(sheets, [("table".to_owned(), true), ("table (2)".to_owned(), true)]);
    assert_eq!(read(&bytes, TableFormat::Xlsx, frame.schema()).unwrap(), frame);
}

#[test]
fn xlsx_refuses_text_that_excel_would_cut() {
    let frame = df!("text" => ["я".repeat(32_768)]).unwrap();
    let error = written(&frame, TableFormat::Xlsx).unwrap_err().to_string();
    assert!(
        error.contains("строка 2, столбец «text»") && error.contains("другой формат"),
        "{error}"
    );
}

#[test]
fn a_column_saved_as_a_dictionary_is_read_as_its_values() {
    use polars_arrow::array::{DictionaryArray, Int8Array, Utf8Array};
    let keys = Int8Array::from([Some(1), None, Some(0)]);
    let values = Utf8Array::<i32>::from_slice(["м", "м²"]).boxed();
    let array = DictionaryArray::try_from_keys(keys, values, false).unwrap();
    let field = polars::prelude::ArrowField::new("unit".into(), array.dtype().clone(), true);
    let series = arrow::series(&field, vec![array.boxed()]).unwrap();
    assert_eq!(series.str().unwrap().iter().collect::<Vec<_>>(), [Some("м²"), None, Some("м")]);
}
