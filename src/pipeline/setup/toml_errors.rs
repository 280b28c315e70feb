//! The TOML parser's complaints, in Russian.

use crate::error::Error;
use crate::text::suggestion;

pub(super) fn explain(error: &toml::de::Error) -> Error {
    let message = error.message();
    // Serde quotes what it found, then what it expected.
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    let starts = |prefix: &str| message.starts_with(prefix);
    let (cause, hint) = match quoted.as_slice() {
        [found, expected @ ..] if starts("unknown field") || starts("unknown variant") => {
            let what = if starts("unknown field") { "неизвестный ключ" } else { "недопустимое значение" };
            (format!("{what} «{found}»"), suggestion(found, expected.iter().copied()))
        }
        [name, ..] if starts("missing field") => (format!("нет обязательного ключа «{name}»"), String::new()),
        _ if starts("duplicate key") => ("ключ или раздел задан дважды".to_owned(), "оставьте один".to_owned()),
        _ if starts("invalid type") || starts("invalid value") => {
            let expected = message.rsplit_once(", expected ").map_or("", |(_, expected)| expected);
            match needed_in_russian(expected) {
                Some(needed) => ("значение не того типа".to_owned(), format!("здесь {needed}")),
                None => (format!("значение не того типа ({message})"), String::new()),
            }
        }
        _ => (
            format!("ошибка в записи TOML ({message})"),
            "текст и даты пишутся в прямых кавычках: name = \"Дом\"; если в тексте есть \" или \\, \
             возьмите его в одинарные; дробная часть числа отделяется точкой"
                .to_owned(),
        ),
    };
    let error = Error::new(cause);
    if hint.is_empty() { error } else { error.hint(hint) }
}

/// Serde's words for a type.
fn needed_in_russian(expected: &str) -> Option<&'static str> {
    Some(match expected {
        "u8" | "u16" | "u32" | "u64" | "usize" => "нужно целое число без кавычек и знака",
        "f32" | "f64" => "нужно число без кавычек",
        "a boolean" => "нужно true или false без кавычек",
        "a string" => "нужен текст в кавычках",
        "a sequence" => "нужен список в квадратных скобках",
        _ if expected == "a map" || expected.starts_with("struct ") => "нужен раздел с ключами",
        _ => return None,
    })
}
