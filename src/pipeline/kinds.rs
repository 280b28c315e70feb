//! The types of figures and settings, and how a typed value is read as each.

use serde::Deserialize;

use crate::document::Value;
use crate::{date, number, text};

#[derive(Debug, Deserialize, Default, Clone, Copy, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    #[default]
    Number,
    Integer,
    Text,
    Boolean,
    Date,
}

impl Kind {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number | Self::Integer)
    }

    /// The value as this type, or what was expected in its place. Blank text is no value.
    pub fn read(self, value: Value) -> Result<Value, String> {
        let text = match &value {
            Value::Null => return Ok(value),
            Value::Text(text) if text::is_blank(text) => return Ok(Value::Null),
            Value::Text(text) => text.trim().to_owned(),
            Value::Number(number) => number.to_string().replace('.', ","),
            other => other.display(0),
        };
        let number =
            value.as_number().or_else(|| number::parse(&text)).filter(|number| number.is_finite());
        let (read, expected) = match self {
            Self::Number => (number.map(Value::Number), "число"),
            Self::Integer => (
                number.filter(|n| n.fract() == 0.0).map(|n| Value::Integer(n as i64)),
                "целое число",
            ),
            Self::Text => (Some(Value::Text(text.clone())), "текст"),
            Self::Boolean => (text::parse_boolean(&text).map(Value::Boolean), "«да» или «нет»"),
            Self::Date => {
                let date = date::parse_date(&text).map(|date| date.format("%d.%m.%Y").to_string());
                (date.map(Value::Text), "дата, например 20.12.2026")
            }
        };
        read.ok_or_else(|| format!("«{text}» не подходит: нужно {expected}"))
    }
}
