//! Our own parsers as functions of bytes, for cargo-fuzz. No ordinary build has this module.

use std::path::Path;
use std::sync::LazyLock;

use crate::check::Requirements;
use crate::formula::Formula;
use crate::model::dialect::Dialect;
use crate::model::{Measuring, Model, ReadOptions};
use crate::pattern::{Pattern, Subject};
use crate::progress::Progress;
use crate::read::source::Source;
use crate::read::user_table::{ColumnKind, ColumnSpec, read_user_table};
use crate::{date, duration, number, plan, text};

/// Tells whether it accepted the bytes. Whatever they are, it must neither panic nor hang.
pub type Parser = fn(&[u8]) -> bool;

/// By the name that `.fuzz/parse.rs` takes.
pub const PARSERS: [(&str, Parser); 4] =
    [("model", model), ("ids", ids), ("table", table), ("text", typed_text)];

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
    };
    Model::read([Source::of(Path::new("model"), bytes.to_vec().into())], &options).is_ok()
}

fn ids(bytes: &[u8]) -> bool {
    let mut requirements = Requirements::default();
    let sources = [Source::of(Path::new("model"), SMALL_MODEL.to_vec().into())];
    let checked = requirements
        .add_ids(Path::new("ids"), bytes)
        .and_then(|()| requirements.check(sources, None, &Progress::default()));
    checked.map(|checked| checked.document()).is_ok()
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
        text::parse_boolean(typed).is_some(),
        text::natural_key(typed) == text::fold_name(typed),
        plan::area(&plan::from_text(typed)) > 0.0,
    ];
    readings.contains(&true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_entry_reaches_its_parser() {
        let specification = r#"<ids xmlns="http://standards.buildingsmart.org/IDS"><specifications>
            <specification name="a" ifcVersion="IFC4"><applicability><entity><name>
            <simpleValue>IFCSITE</simpleValue></name></entity></applicability></specification>
            </specifications></ids>"#;
        let good = [SMALL_MODEL, specification.as_bytes(), "Код;Цена\n1;2".as_bytes(), b"1+2"];
        for ((name, parser), bytes) in PARSERS.into_iter().zip(good) {
            assert!(parser(bytes), "{name}");
        }
        assert!(!model(&SMALL_MODEL[..500]) && !ids(b"<ids") && !table(b""));
    }
}
