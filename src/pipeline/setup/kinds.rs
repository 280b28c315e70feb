//! The types of figures and settings, and how a typed value is read as each.

use serde::{Deserialize, Serialize};

use super::identifiers;
use crate::document::Value;
use crate::text;
use crate::values::{date, number};

#[derive(Debug, Deserialize, Serialize, Default, Clone, Copy, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    #[default]
    Number,
    Integer,
    Text,
    Boolean,
    Date,
    Inn,
    Ogrn,
    Snils,
    /// One cadastral number, or several with commas or semicolons between them.
    Cadastral,
    Guid,
}

impl Kind {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Integer)
    }

    /// The value as this type, or what was expected in its place. Blank text is no value.
    pub fn read(self, value: Value) -> Result<Value, String> {
        let text = match &value {
            Value::Null => return Ok(value),
            Value::Integer(_) if self == Self::Integer => return Ok(value),
            Value::Number(it) if self == Self::Number && it.is_finite() => return Ok(value),
            Value::Text(text) if text::is_blank(text) => return Ok(Value::Null),
            Value::Text(text) => text.trim().to_owned(),
            Value::Number(number) => number.to_string().replace('.', ","),
            other => other.display(0),
        };
        let number =
            value.as_number().or_else(|| number::parse(&text)).filter(|number| number.is_finite());
        let checked = |is_valid: fn(&str) -> bool| {
            let compact: String = text.split_whitespace().collect();
            is_valid(&compact).then_some(Value::Text(compact))
        };
        let (read, expected) = match self {
            Self::Inn => (
                checked(identifiers::is_inn),
                "ИНН из 10 или 12 цифр с верными контрольными цифрами",
            ),
            Self::Ogrn => (
                checked(identifiers::is_ogrn),
                "ОГРН из 13 или ОГРНИП из 15 цифр с верной контрольной цифрой",
            ),
            Self::Guid => {
                (checked(identifiers::is_guid), "GUID вида 00000000-0000-0000-0000-000000000000")
            }
            Self::Snils => (
                identifiers::is_snils(&text).then(|| Value::Text(text.clone())),
                "СНИЛС из 11 цифр с верной контрольной суммой",
            ),
            Self::Cadastral => {
                let numbers: Vec<String> =
                    text.split([',', ';']).map(|one| one.split_whitespace().collect()).collect();
                let is_valid = numbers.iter().all(|number| identifiers::is_cadastral(number));
                (
                    is_valid.then(|| Value::Text(numbers.join("; "))),
                    "кадастровый номер вида 77:01:0004012:15",
                )
            }
            Self::Number => (number.map(Value::Number), "число"),
            Self::Integer => (
                number.filter(|n| n.fract() == 0.0).map(|n| Value::Integer(n as i64)),
                "целое число",
            ),
            Self::Text => (Some(Value::Text(text.clone())), "текст"),
            Self::Boolean => (text::parse_boolean(&text).map(Value::Boolean), "«да» или «нет»"),
            Self::Date => {
                let date = date::parse_date(&text).map(date::format);
                (date.map(Value::Text), "дата, например 20.12.2026")
            }
        };
        read.ok_or_else(|| format!("«{text}» не подходит: ожидается {expected}"))
    }
}
