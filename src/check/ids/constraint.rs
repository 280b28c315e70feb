//! A value that IDS asks for: one value, or an XSD restriction.

use std::cmp::Ordering;

use regex::Regex;
use rust_decimal::Decimal;

use crate::error::Error;

/// Every part that is present must hold.
#[derive(Debug, Clone, Default)]
pub(crate) struct Constraint {
    /// One of them must be equal. A simple value is a list of one.
    pub values: Vec<String>,
    /// One of them must match.
    pub patterns: Vec<XsdPattern>,
    pub bounds: Vec<(Limit, f64)>,
    /// Bounds on the number of characters.
    pub lengths: Vec<(Limit, usize)>,
    pub total_digits: Option<usize>,
    pub fraction_digits: Option<usize>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Limit {
    AtLeast,
    Above,
    AtMost,
    Below,
}

#[derive(Debug, Clone)]
pub(crate) struct XsdPattern {
    pub source: String,
    regex: Regex,
}

/// A value of the model.
#[derive(Debug, Clone, Copy)]
pub(super) enum Found<'a> {
    Text(&'a str),
    Number(f64),
    Boolean(bool),
    /// A reference or a list, which exists but equals nothing.
    Object,
}

impl Limit {
    fn admits(self, order: Option<Ordering>) -> bool {
        order.is_some_and(match self {
            Self::AtLeast => Ordering::is_ge,
            Self::Above => Ordering::is_gt,
            Self::AtMost => Ordering::is_le,
            Self::Below => Ordering::is_lt,
        })
    }
}

impl Constraint {
    pub fn one_of(values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { values: values.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub fn pattern(source: &str) -> Result<Self, Error> {
        let pattern = XsdPattern::new(source)
            .map_err(|_| Error::new(format!("неверное регулярное выражение «{source}»")))?;
        Ok(Self { patterns: vec![pattern], ..Self::default() })
    }

    pub(super) fn admits_text(&self, text: &str) -> bool {
        self.admits(Found::Text(text))
    }

    pub(super) fn admits(&self, found: Found) -> bool {
        let (text, number) = match found {
            Found::Text(text) => {
                (Some(text), (!self.bounds.is_empty()).then(|| text.parse().ok()).flatten())
            }
            Found::Number(number) => (None, Some(number)),
            Found::Boolean(_) => (None, None),
            Found::Object => return false,
        };
        let is_equal = |value: &String| match found {
            Found::Text(text) => text == value,
            Found::Number(number) => is_near(number, value.trim()),
            Found::Boolean(boolean) => {
                value.trim() == boolean.to_string() || value.trim() == u8::from(boolean).to_string()
            }
            Found::Object => false,
        };
        let decimal = || {
            number
                .and_then(|number| decimal(&number.to_string()))
                .map(|decimal| decimal.normalize())
        };
        let digits = |decimal: Decimal| decimal.mantissa().unsigned_abs().to_string().len();
        (self.values.is_empty() || self.values.iter().any(is_equal))
            && (self.patterns.is_empty()
                || text.is_some_and(|text| {
                    self.patterns.iter().any(|pattern| pattern.regex.is_match(text))
                }))
            && self.bounds.iter().all(|(limit, bound)| {
                limit.admits(number.and_then(|number| number.partial_cmp(bound)))
            })
            && self.lengths.iter().all(|(limit, length)| {
                limit.admits(text.map(|text| text.chars().count().cmp(length)))
            })
            && self
                .total_digits
                .is_none_or(|most| decimal().is_some_and(|decimal| digits(decimal) <= most))
            && self.fraction_digits.is_none_or(|most| {
                decimal().is_some_and(|decimal| decimal.scale() as usize <= most)
            })
    }
}

fn decimal(text: &str) -> Option<Decimal> {
    if text.contains(['e', 'E']) {
        Decimal::from_scientific(text).ok()
    } else {
        Decimal::from_str_exact(text).ok()
    }
}

/// Whether |x − v| ≤ |v|·1e-6 + 1e-6. In binary the very edge would fall either way.
fn is_near(found: f64, wanted: &str) -> bool {
    let Ok(binary) = wanted.parse::<f64>() else { return false };
    let exactly = || {
        let (x, v, epsilon) = (decimal(&found.to_string())?, decimal(wanted)?, Decimal::new(1, 6));
        Some(x.checked_sub(v)?.abs() <= v.abs().checked_mul(epsilon)?.checked_add(epsilon)?)
    };
    exactly().unwrap_or_else(|| (found - binary).abs() <= binary.abs() * 1e-6 + 1e-6)
}

impl XsdPattern {
    /// `^` and `$` stay anchors. XSD takes them literally, but those who write them mean anchors.
    pub fn new(source: &str) -> Result<Self, regex::Error> {
        let mut translated = String::new();
        let (mut characters, mut depth) = (source.chars().peekable(), 0);
        while let Some(c) = characters.next() {
            match (c, characters.peek()) {
                ('\\', Some(&escaped)) => {
                    characters.next();
                    match escaped {
                        'i' => translated.push_str(r"[\p{L}_:]"),
                        'I' => translated.push_str(r"[^\p{L}_:]"),
                        'c' => translated.push_str(r"[\p{L}\d._:\-]"),
                        'C' => translated.push_str(r"[^\p{L}\d._:\-]"),
                        _ => translated.extend(['\\', escaped]),
                    }
                }
                ('-', Some('[')) if depth > 0 => {
                    characters.next();
                    translated.push_str("--[");
                    depth += 1;
                }
                ('[' | '&' | '~', _) if depth > 0 => translated.extend(['\\', c]),
                _ => {
                    depth += i32::from(c == '[') - i32::from(c == ']' && depth > 0);
                    translated.push(c);
                }
            }
        }
        let translated = translated.replace("{IsBasicLatin}", "{ASCII}").replace("{Is", "{");
        Ok(Self { source: source.to_owned(), regex: Regex::new(&format!("^(?:{translated})$"))? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_edge_of_the_tolerance_is_exact() {
        assert!(is_near(1.000002, "1") && is_near(0.999998, "1.") && is_near(-0.000001, "0"));
        assert!(!is_near(1.0000021, "1") && !is_near(42.3, "42,3") && is_near(1234.5, "1.2345e3"));
    }

    #[test]
    fn patterns_match_the_whole_text_in_the_syntax_of_xsd() {
        let matches = |pattern, text| XsdPattern::new(pattern).unwrap().regex.is_match(text);
        assert!(matches("[A-Z]{2}|Я.*", "Ярус") && !matches("[A-Z]{2}", "ABC"));
        assert!(matches("[a-z-[aeiou]]+", "xyz") && !matches("[a-z-[aeiou]]+", "xaz"));
        assert!(matches(r"\i\c*", "a-1") && matches(r"\p{IsCyrillic}+", "дом"));
    }
}
