//! What Windows, Word and Excel hand us, and what Excel takes from us.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use calamine::{Data, Reader, Xlsx, open_workbook};
use regex::Regex;

use crate::support::{Folder, assert_mentions, flat};

const BINARY: &str = env!("CARGO_BIN_EXE_vedomost");
const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples");

#[test]
fn wildcards_are_expanded_in_any_case_and_past_lock_files() {
    let folder = Folder::new();
    for name in ["Дом [1]/АР.IFC", "Дом [1]/кр.ifc", "Дом [1]/~$АР.ifc", "Дом [1]/ар.txt"]
    {
        folder.write(name, flat().text());
    }
    for pattern in ["Дом [1]/*.ifc", "дом*]/?р.ifc"] {
        assert_eq!(folder.query(&[pattern], "SELECT name FROM files"), ["АР.IFC", "кр.ifc"]);
    }
    assert_mentions(&folder.refuse(&["run", "*.ifc"]), &["*.ifc", "ни один файл"]);
}

#[test]
fn a_dropped_model_becomes_a_project_and_a_second_start_finds_the_first() {
    let folder = flat().saved();
    let start = |dropped: &str| {
        let mut command = Command::new(BINARY);
        command.arg(folder.path(dropped)).arg("--no-browser");
        command.env("VEDOMOST_HOME", folder.path("home")).stdout(Stdio::piped());
        command
    };
    let (mut first, mut link) = (start("model.ifc").spawn().unwrap(), String::new());
    BufReader::new(first.stdout.take().unwrap()).read_line(&mut link).unwrap();
    let second = start("model.ifc").output().unwrap();
    folder.write("письмо.docx", "не модель");
    let refused = start("письмо.docx").output().unwrap();
    first.kill().and_then(|()| first.wait()).unwrap();
    assert_mentions(&link, &["http://127.0.0.1:", "#project="]);
    assert!(second.status.success() && second.stdout.starts_with(link.as_bytes()));
    assert_mentions(&String::from_utf8_lossy(&refused.stderr), &["письмо.docx", "не модель"]);
    assert_eq!(folder.names("home").iter().filter(|it| !it.starts_with('.')).count(), 1);
    assert_eq!(folder.read("home/model/model.ifc"), folder.read("model.ifc"));
}

#[test]
fn csv_for_excel_has_semicolons_and_decimal_commas() {
    let folder = flat().saved();
    let sql = "SELECT 'а;б' AS text, 1.5 AS number, TRUE AS flag, '2.5' AS code FROM files";
    let printed = folder.succeed(&["query", "model.ifc", "--excel", "--sql", sql]);
    assert_eq!(printed, "\u{feff}text;number;flag;code\r\n\"а;б\";1,5;ИСТИНА;2.5\r\n");
    folder.succeed(&["tables", "model.ifc", "--format", "csv", "--excel", "--out", "t"]);
    assert!(folder.read("t/elements.csv").starts_with("\u{feff}element;file;"));
    assert_eq!(
        folder.document("tep", &["t"]).content(),
        folder.document("tep", &["model.ifc"]).content()
    );
    assert_mentions(&folder.refuse(&["tables", "model.ifc", "--excel"]), &["--format csv"]);
}

#[test]
fn no_filter_holds_a_merged_cell_and_no_cell_too_many_lines() {
    let folder = Folder::new();
    let (house, prices) = (format!("{SAMPLES}/house"), format!("prices={SAMPLES}/prices.csv"));
    folder.succeed(&[
        "run",
        &house,
        "--table",
        &prices,
        "--documents",
        "boq,estimate,carbon",
        "--formats",
        "xlsx",
    ]);
    let rows = |tag: &str, xml: &str| -> Vec<[u32; 2]> {
        let range = Regex::new(&format!(r#"<{tag} ref="[A-Z]+(\d+):[A-Z]+(\d+)""#)).unwrap();
        range.captures_iter(xml).map(|it| [1, 2].map(|at| it[at].parse().unwrap())).collect()
    };
    let (mut filters, mut most_lines) = (0, 0);
    for name in ["boq", "estimate", "carbon"] {
        let path = folder.path(&format!("out/{name}.xlsx"));
        let mut book: Xlsx<_> = open_workbook(&path).unwrap();
        let mut archive = zip::ZipArchive::new(std::fs::File::open(&path).unwrap()).unwrap();
        for ((_, cells), number) in book.worksheets().iter().zip(1..) {
            let sheet = archive.by_name(&format!("xl/worksheets/sheet{number}.xml")).unwrap();
            let xml = std::io::read_to_string(sheet).unwrap();
            for [top, bottom] in rows("autoFilter", &xml) {
                filters += 1;
                assert!(rows("mergeCell", &xml).iter().all(|it| it[1] < top || it[0] > bottom));
            }
            let lines = |cell: &Data| cell.to_string().matches('\n').count();
            most_lines = cells.used_cells().map(|it| lines(it.2)).fold(most_lines, usize::max);
        }
    }
    assert!(filters > 3);
    assert_eq!(most_lines, 253);
}

#[test]
fn stray_cells_far_from_a_table_change_nothing() {
    let (folder, mut book) = (flat().saved(), rust_xlsxwriter::Workbook::new());
    let sheet = book.add_worksheet();
    sheet.write_row_matrix(0, 0, [["наименование", "вид"], ["Кухня", "лоджия"]]).unwrap();
    sheet.write(1_048_575, 25, "x").unwrap().write(19_999, 16_383, 1).unwrap();
    book.save(folder.path("виды.xlsx")).unwrap();
    let inputs = ["model.ifc", "--table", "room_kinds=виды.xlsx"];
    assert_eq!(folder.query(&inputs, "SELECT kind FROM rooms WHERE name = 'Кухня'"), ["loggia"]);
}

#[test]
fn a_no_break_space_is_a_space_in_the_project_file_except_in_text() {
    let folder = flat().saved();
    let text = "\u{a0}[settings]\u{202f}\nloggia_factor\u{a0}=\u{a0}1 # д'\n[address]\nfull\u{a0}= \"д.\u{a0}1\"";
    folder.write("project.toml", text);
    let sql =
        "SELECT setting('loggia_factor') AS factor, figure('address.full') AS address FROM files";
    assert_eq!(folder.query(&["model.ifc", "--project", "project.toml"], sql), ["1|д.\u{a0}1"]);
}

#[test]
fn each_topic_of_a_bcf_archive_has_its_folder() {
    let folder = flat().saved();
    folder.run(&["check", "model.ifc", "--scenario", "15", "--formats", "bcf"]);
    let archive =
        zip::ZipArchive::new(std::fs::File::open(folder.path("out/check.bcf")).unwrap()).unwrap();
    let names: Vec<String> = archive.file_names().map(|it| it.unwrap().into_owned()).collect();
    let topics = Vec::from_iter(names.iter().filter_map(|name| name.strip_suffix("markup.bcf")));
    assert!(!topics.is_empty() && topics.iter().all(|topic| names.iter().any(|it| it == topic)));
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_is_called_so() {
    let folder = Folder::new();
    let mut refusals = 0;
    for megabytes in [700, 1000, 1300] {
        let limited = format!("ulimit -v {megabytes}000; exec \"$@\" --documents tep,boq");
        let mut command = Command::new("sh");
        command.args(["-c", &limited, "sh", BINARY, "run", &format!("{SAMPLES}/house")]);
        let output = command.current_dir(folder.path(".")).output().unwrap();
        if !output.status.success() {
            refusals += 1;
            assert_mentions(
                &String::from_utf8_lossy(&output.stderr),
                &["не хватило оперативной памяти"],
            );
            assert_eq!(output.status.code(), Some(2));
        }
    }
    assert!(refusals > 0);
}
