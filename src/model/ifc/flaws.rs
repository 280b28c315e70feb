//! What the reader noted about a file, as rows of `problems`.

use super::Flattening;
use crate::model::problems::*;
use crate::read::step::Flaw;

pub(super) fn problems(flattening: &Flattening) -> Vec<Problem> {
    let Flattening { file, file_key, .. } = *flattening;
    let mut problems = Vec::new();
    for (id, flaw) in file.flaws() {
        let record = format!("#{} ({})", file.step_id(id), file.class(id).name);
        let (kind, message) = match flaw {
            Flaw::DanglingReference(target) => (
                &DANGLING_REFERENCE,
                format!("запись {record} ссылается на #{target}, которой в файле нет"),
            ),
            Flaw::MissingValue(name) => {
                (&MISSING_VALUE, format!("в записи {record} нет обязательного значения {name}"))
            }
            Flaw::BadValue => {
                (&BAD_VALUE, format!("в записи {record} значение не читается как число"))
            }
            Flaw::BadEscape => {
                (&BAD_ESCAPE, format!("в тексте записи {record} неверно экранирован знак"))
            }
            Flaw::GuessedEncoding(name) => {
                let message = format!(
                    "текст в файле не экранирован и записан не в UTF-8; прочитан как {name}"
                );
                problems.push(GUESSED_ENCODING.at(file_key, None, message));
                continue;
            }
            Flaw::SelfReference => {
                (&SELF_REFERENCE, format!("запись {record} связывает элемент с самим собой"))
            }
            Flaw::Skipped => {
                (&SKIPPED_RECORD, format!("запись {record} стоит не на своём месте и пропущена"))
            }
            Flaw::BadUnit => (
                &BAD_UNIT,
                format!("единицу {record} нельзя перевести в СИ; значения в ней оставлены пустыми"),
            ),
        };
        problems.push(kind.at(file_key, flattening.key_of(id), message));
    }
    let assumptions = flattening.units.assumptions().into_iter();
    problems
        .extend(assumptions.map(|message| UNDECLARED_UNIT.at(file_key, None, message.to_owned())));
    let classes = flattening
        .elements
        .iter()
        .map(|id| file.class(*id))
        .filter(|class| class.lineage.is_empty());
    for name in classes.map(|class| &class.name).collect::<std::collections::BTreeSet<_>>() {
        let message = format!(
            "класса «{name}» нет в схемах IFC; у его элементов прочитаны только имя, связи и свойства"
        );
        problems.push(UNKNOWN_CLASS.at(file_key, None, message));
    }
    problems
}
