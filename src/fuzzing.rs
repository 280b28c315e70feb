//! Our own parsers as functions of bytes, for cargo-fuzz. No ordinary build has this module.

use std::io::Write;
use std::path::Path;
use std::sync::LazyLock;

use crate::check::Requirements;
use crate::document::{Column, Document, Table, Value};
use crate::model::dialect::Dialect;
use crate::model::{Measuring, Model, ReadOptions};
use crate::read::norms::Norms;
use crate::read::source::Source;
use crate::read::survey::Survey;
use crate::read::user_table::{ColumnKind, ColumnSpec, read_user_table};
use crate::render::workbook::Workbook;
use crate::runtime::progress::Progress;
use crate::text;
use crate::text::pattern::{Pattern, Subject};
use crate::values::formula::Formula;
use crate::values::{date, duration, number, plan};

/// Tells whether it accepted the bytes. Whatever they are, it must neither panic nor hang.
pub type Parser = fn(&[u8]) -> bool;

/// By the name that `.fuzz/parse.rs` takes.
pub const PARSERS: [(&str, Parser); 7] = [
    ("model", model),
    ("ids", ids),
    ("table", table),
    ("text", typed_text),
    ("norms", norms),
    ("survey", survey),
    ("sheet", sheet),
];

const SMALL_MODEL: &[u8] = include_bytes!("../samples/road/ifc/0000-00_П_ТКР.ifc");

/// STEP, ifcXML, LandXML or an archive, flattened and measured.
fn model(bytes: &[u8]) -> bool {
    static DIALECT: LazyLock<Dialect> = LazyLock::new(|| {
        crate::Options::default().setup().map(|setup| setup.dialect).unwrap_or_default()
    });
    let options = ReadOptions {
        kept_apart: &[],
        measuring: Measuring::All,
        dialect: &DIALECT,
        encoding: None,
        progress: &Progress::default(),
        surface_pairs: &[],
        stage: &|evidence| crate::derive::derive(evidence, Default::default()),
    };
    Model::read([Source::of(Path::new("model"), bytes.to_vec().into())], &options).is_ok()
}

fn ids(bytes: &[u8]) -> bool {
    let mut requirements = Requirements::default();
    let sources = [Source::of(Path::new("model"), SMALL_MODEL.to_vec().into())];
    let checked = requirements
        .add_ids(Path::new("ids"), bytes)
        .and_then(|()| requirements.check(sources, None, &Progress::default()));
    checked.map(|checked| checked.review()).is_ok()
}

/// A user's table, with columns of every kind and with whatever columns it has.
fn table(bytes: &[u8]) -> bool {
    let kinds = [
        ("Код", ColumnKind::Text),
        ("Цена", ColumnKind::Number),
        ("Да", ColumnKind::Boolean),
        ("Дата", ColumnKind::Date),
        ("Формула", ColumnKind::Formula),
    ];
    let specs = kinds.map(|(id, kind)| ColumnSpec { id: id.into(), kind, ..ColumnSpec::default() });
    let read = |specs| read_user_table(Path::new("table"), bytes, specs).is_ok();
    read(&specs) & read(&[])
}

fn norms(bytes: &[u8]) -> bool {
    let mut norms = Norms::new();
    norms.add(bytes).and_then(|()| norms.tables()).is_ok()
}

/// Twice, so that files complete each other.
fn survey(bytes: &[u8]) -> bool {
    let mut survey = Survey::default();
    let read = (0..2).try_for_each(|_| {
        survey.add_file(String::new(), String::new(), bytes, &Default::default())
    });
    read.and_then(|()| Model::of_survey(&survey, &Dialect::default())).is_ok()
}

/// The XML of a template's one sheet, filled both ways.
fn sheet(bytes: &[u8]) -> bool {
    let link = |kind, target| {
        format!("<Relationship Id='1' Type='/{kind}' Target='{target}'/>").into_bytes()
    };
    let parts = [
        ("_rels/.rels", link("officeDocument", "book")),
        ("_rels/book.rels", link("worksheet", "sheet")),
        ("book", b"<workbook><sheets><sheet name='t' id='1'/></sheets></workbook>".to_vec()),
        ("sheet", bytes.to_vec()),
    ];
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        _ = zip
            .start_file(name, zip::write::SimpleFileOptions::DEFAULT)
            .map(|()| zip.write_all(&bytes));
    }
    let rows =
        vec![vec![Value::Number(1.5)], vec![Value::Text("да".to_owned())], vec![Value::Null]];
    let table = Table {
        id: "t".into(),
        title: "t".into(),
        columns: vec![Column::new("c", "c")],
        rows,
        ..Table::default()
    };
    let document = Document { id: "d".to_owned(), tables: vec![table], ..Document::default() };
    let Ok(book) = Workbook::open(&zip.finish().unwrap_or_default().into_inner()) else {
        return false;
    };
    book.clone().fill_by_titles(&[&document.tables[0]]).is_ok()
        & book.placeholders().and_then(|_| book.fill(&[&document])).is_ok()
}

/// All that is read from a cell or a property.
fn typed_text(bytes: &[u8]) -> bool {
    let typed = &*String::from_utf8_lossy(bytes);
    let (pattern, subject) = typed.split_once('\n').unwrap_or((typed, typed));
    let formula = Formula::parse(typed, &["объем"]).ok();
    let readings = [
        Pattern::new(pattern).matches(&Subject::new(subject)),
        formula.and_then(|formula| formula.value(&|_| Some(2.0))).is_some(),
        number::parse(typed).map(|number| number::format(number, 3)).is_some(),
        date::parse_date(typed).map(date::format).is_some(),
        duration::parse(typed).is_some(),
        crate::text::tidy::tidy(typed, Some(150.0)).is_some(),
        text::parse_boolean(typed).is_some(),
        text::natural_key(typed) == text::fold_name(typed),
        plan::area(&plan::from_text(typed)) > 0.0,
    ];
    readings.contains(&true)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SEEDS: [(Parser, &str); 5] = [
        (norms, include_str!("../tests/norms.xml")),
        (
            survey,
            "Этаж;Квартира;Комната;Назначение;Площадь;жилая;лоджии\n1;1;1;Кухня;9,1;;\n;;2;Спальня;12;12;\n;Итого;;;21,1;12;0\n2 этаж;;;;;;\n;2;1;Лоджия;;;3\n",
        ),
        (
            sheet,
            "<worksheet><dimension ref='A1:B3'/><sheetData><row r='1'><c r='A1' t='str'><v>c</v></c></row><row r='2'><c r='A2' t='str'><v>{{d.t[].c}}</v></c>\
            <c r='B2'><f t='shared' si='0'>B1+A2*$C$9</f></c></row><row><c><f>SUM(A2)+SUM(t!2:3)</f></c><c><f t='shared' si='0'/></c></row></sheetData>\
            <mergeCells><mergeCell ref='C2:D2'/></mergeCells><dataValidation type='list' sqref='A2:A9'><formula1>A1:A3</formula1></dataValidation><brk id='2'/></worksheet>",
        ),
        (
            survey,
            "<KVOKS><Realty><Building CadastralNumber='1:2'><Area>9</Area><Address><City Type='г' Name='Н'/></Address><Flat><Area>7.3</Area>\
            <Level Number='2' Type='04'><Position NumberOnPlan='кв.1'/></Level></Flat></Building></Realty></KVOKS>",
        ),
        (typed_text, "Базовая стена:Утеплитель (t=150) толщ.150 мм 65690"),
    ];

    /// `FUZZ_ROUNDS` makes it a search.
    #[test]
    fn damaged_inputs_cause_no_panic() {
        const PIECES: [&str; 12] =
            ["", "0", "-1", "1048576", "4294967295", "1e999", "ZZZ", "$", ";", "\n", "{{", "ё"];
        let rounds = std::env::var("FUZZ_ROUNDS").map_or(100, |it| it.parse().unwrap());
        let mut random = fastrand::Rng::with_seed(1);
        for (parser, seed) in SEEDS.into_iter().cycle().take(rounds * SEEDS.len()) {
            let letters = Vec::from_iter(seed.chars());
            let words = letters.chunk_by(|a, b| {
                a.is_alphabetic() && b.is_alphabetic() || a.is_numeric() && b.is_numeric()
            });
            let mut words = Vec::from_iter(words.map(String::from_iter));
            for _ in 0..random.u8(1..4) {
                let [target, other] = [(); 2].map(|()| random.usize(..words.len()));
                let piece = PIECES[random.usize(..PIECES.len())].to_owned();
                words[target] = if random.bool() { words[other].clone() } else { piece };
            }
            let damaged = words.concat();
            assert!(
                crate::runtime::panics::catch(|| parser(damaged.as_bytes())).is_ok(),
                "{damaged}"
            );
        }
    }

    #[test]
    fn each_entry_reaches_its_parser() {
        let specification = r#"<ids xmlns="http://standards.buildingsmart.org/IDS"><specifications>
            <specification name="a" ifcVersion="IFC4"><applicability><entity><name>
            <simpleValue>IFCSITE</simpleValue></name></entity></applicability></specification>
            </specifications></ids>"#;
        let good = [SMALL_MODEL, specification.as_bytes(), "Код;Цена\n1;2".as_bytes(), b"1+2"];
        let good = good.into_iter().chain(SEEDS.map(|(_, text)| text.as_bytes()));
        for ((name, parser), bytes) in PARSERS.into_iter().zip(good) {
            assert!(parser(bytes), "{name}");
        }
        assert!(!model(&SMALL_MODEL[..500]) && !ids(b"<ids") && !table(b""));
    }
}
