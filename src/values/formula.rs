//! The arithmetic that users write in tables: `объем * 1,015`, `толщина <= 0,125 и площадь > 0`.

use crate::text::fold;
use crate::values::number;

/// Bounds the depth of recursion too.
const LONGEST: usize = 1000;
const DEEPEST: usize = 32;

#[derive(Debug)]
pub(crate) enum Formula {
    Number(f64),
    /// A position among the names that the formula was read with.
    Variable(usize),
    Binary(Box<Formula>, Operator, Box<Formula>),
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Operator {
    And,
    AtMost,
    AtLeast,
    Less,
    Greater,
    Equal,
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// From the loosest binding to the tightest.
const LEVELS: [&[(&str, Operator)]; 4] = [
    &[("и ", Operator::And)],
    &[
        ("<=", Operator::AtMost),
        (">=", Operator::AtLeast),
        ("<", Operator::Less),
        (">", Operator::Greater),
        ("=", Operator::Equal),
    ],
    &[("+", Operator::Add), ("-", Operator::Subtract)],
    &[("*", Operator::Multiply), ("/", Operator::Divide)],
];

/// The formula as programs read it: decimal points, ASCII signs, no spaces within numbers.
pub(crate) fn plain(text: &str) -> String {
    let text = text.trim().trim_start_matches('=');
    let characters: Vec<char> = text.chars().collect();
    let groups_digits = |at: usize| {
        let digits_after = characters[at + 1..].iter().take_while(|c| c.is_ascii_digit()).count();
        at > 0 && characters[at - 1].is_ascii_digit() && digits_after == 3
    };
    let plain = |(at, c): (usize, &char)| match c {
        ',' => Some('.'),
        '×' | '·' => Some('*'),
        '−' | '–' => Some('-'),
        c if c.is_whitespace() => (!groups_digits(at)).then_some(' '),
        c => Some(*c),
    };
    characters.iter().enumerate().filter_map(plain).collect()
}

impl Formula {
    /// The error is the cause, in the user's words.
    pub fn parse(text: &str, names: &[impl AsRef<str>]) -> Result<Self, String> {
        if text.chars().count() > LONGEST {
            return Err(format!("формула длиннее {LONGEST} знаков"));
        }
        let text = plain(text);
        let names = names.iter().map(|name| fold(name.as_ref())).collect();
        let mut parser = Parser { rest: &text, names, depth: 0 };
        let formula = parser.level(0)?;
        match parser.rest.trim() {
            "" => Ok(formula),
            rest => Err(format!("в формуле нет знака действия перед «{rest}»")),
        }
    }

    /// Nothing when a quantity is unknown or a divisor is zero. A comparison gives 1 or 0.
    pub fn value(&self, variable: &impl Fn(usize) -> Option<f64>) -> Option<f64> {
        let (left, operator, right) = match self {
            Self::Number(number) => return Some(*number),
            Self::Variable(position) => return variable(*position),
            Self::Binary(left, operator, right) => {
                (left.value(variable)?, operator, right.value(variable)?)
            }
        };
        // A measured 0.1250000001 is 0.125.
        let excess = || number::round(left - right, 6);
        let result = match operator {
            Operator::And => f64::from(left != 0.0 && right != 0.0),
            Operator::AtMost => f64::from(excess() <= 0.0),
            Operator::AtLeast => f64::from(excess() >= 0.0),
            Operator::Less => f64::from(excess() < 0.0),
            Operator::Greater => f64::from(excess() > 0.0),
            Operator::Equal => f64::from(excess() == 0.0),
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::Divide => left / right,
        };
        result.is_finite().then_some(result)
    }
}

struct Parser<'a> {
    rest: &'a str,
    names: Vec<String>,
    depth: usize,
}

impl Parser<'_> {
    fn takes(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn level(&mut self, level: usize) -> Result<Formula, String> {
        let Some(operators) = LEVELS.get(level) else { return self.operand() };
        let mut formula = self.level(level + 1)?;
        while let Some((_, operator)) = operators.iter().find(|(sign, _)| self.takes(sign)) {
            formula = Formula::Binary(formula.into(), *operator, self.level(level + 1)?.into());
        }
        Ok(formula)
    }

    fn operand(&mut self) -> Result<Formula, String> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err("в формуле слишком много вложенных скобок".to_owned());
        }
        let operand = if self.takes("-") {
            Formula::Binary(Formula::Number(0.0).into(), Operator::Subtract, self.operand()?.into())
        } else if self.takes("(") {
            let inner = self.level(0)?;
            self.takes(")").then_some(inner).ok_or("в формуле не закрыта скобка")?
        } else {
            self.word()?
        };
        self.depth -= 1;
        Ok(operand)
    }

    fn word(&mut self) -> Result<Formula, String> {
        let rest = self.rest.trim_start();
        let end = rest.find(|c: char| !c.is_alphanumeric() && !"_.".contains(c));
        let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
        self.rest = after;
        if word.is_empty() {
            return Err("в формуле пропущено число или величина".to_owned());
        }
        let variable = || self.names.iter().position(|name| *name == fold(word));
        (number::parse(word).map(Formula::Number))
            .or_else(|| variable().map(Formula::Variable))
            .ok_or_else(|| format!("в формуле неизвестная величина «{word}»"))
    }
}

/// Writes `(3*1.2 + 0.75)*factor` with the fewest decimals under which it still gives `result`
/// to 3 decimals. Equal terms are counted; nothing if more than `most` distinct ones remain.
pub(crate) fn sum(terms: &[f64], factor: f64, result: f64, most: usize) -> Option<String> {
    const DECIMALS: std::ops::RangeInclusive<i32> = 3..=9;
    let rounded = |decimals: i32| {
        let scale = 10f64.powi(decimals);
        terms.iter().map(move |term| (term * scale).round() / scale)
    };
    let fits = |decimals: &i32| {
        let value = number::sum(rounded(*decimals)) * factor;
        // Exactly on a half, the reader's own rounding could go either way.
        (value - result).abs() < 0.000_499
    };
    let mut terms: Vec<f64> = rounded(DECIMALS.into_iter().find(fits).unwrap_or(9)).collect();
    terms.sort_by(|a, b| b.total_cmp(a));
    let written = terms.chunk_by(|a, b| a == b).map(|equal| match equal {
        [only] => only.to_string(),
        [1.0, ..] => equal.len().to_string(),
        _ => format!("{}*{}", equal.len(), equal[0]),
    });
    let written: Vec<String> = written.collect();
    let text = written.join(" + ");
    (written.len() <= most).then(|| match written.len() {
        _ if factor == 1.0 => text,
        1 => format!("{text}*{factor}"),
        _ => format!("({text})*{factor}"),
    })
}

/// The formula with its quantities as numbers, with the fewest decimals under which it gives `result`
/// to 3 decimals. With `may_deduct`, what the sizes hold beyond the result is taken off at its end.
pub(crate) fn with_values(
    text: &str,
    value: &impl Fn(&str) -> Option<f64>,
    result: f64,
    may_deduct: bool,
) -> Option<String> {
    /// Sizes that leave more to deduct say little of the element.
    const MOST_DEDUCTED: f64 = 0.6;
    let text = plain(text);
    let is_in_name = |c: char| c.is_alphabetic() || c == '_';
    let attempt = |decimals: u8| {
        let mut written = String::new();
        for piece in text.split_inclusive(|c| !is_in_name(c)) {
            let name = piece.trim_end_matches(|c| !is_in_name(c));
            if !name.is_empty() {
                written += &number::round(value(name)?, decimals).to_string();
            }
            written += &piece[name.len()..];
        }
        let whole = Formula::parse(&written, &[""; 0]).ok()?.value(&|_| None)?;
        let excess = number::round(whole - result, 3);
        match (whole - result).abs() < 0.000_499 {
            true => Some(written),
            false if may_deduct && excess > 0.002 && excess < MOST_DEDUCTED * whole => {
                Some(format!("{written} - {}", number::round(whole - result, 4)))
            }
            false => None,
        }
    };
    (3..=6).find_map(attempt)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Result<Option<f64>, String> {
        let formula = Formula::parse(text, &["объем", "длина"])?;
        Ok(formula.value(&|position| [Some(4.0), None][position]))
    }

    #[test]
    fn arithmetic_follows_precedence_and_russian_spelling() {
        for (text, expected) in [
            ("=2 + 3×Объём", 14.0),
            ("10 - 4 - 3", 3.0),
            ("-(1,5 + 0.5) / 4", -0.5),
            ("1 200,5", 1200.5),
            ("объем >= 4 и объем < 5", 1.0),
            ("объем = 0,1 + 0,2", 0.0),
        ] {
            assert_eq!(value(text), Ok(Some(expected)), "{text}");
        }
    }

    #[test]
    fn an_unknown_quantity_or_a_zero_divisor_gives_nothing() {
        assert_eq!(value("0 * длина"), Ok(None));
        assert_eq!(value("объем / 0"), Ok(None));
    }

    #[test]
    fn mistakes_are_named() {
        let deep = "(".repeat(100);
        for (text, cause) in [
            ("обьем", "«обьем»"),
            ("2 3", "«3»"),
            ("(1", "скобка"),
            ("1 +", "пропущено"),
            ("1,234.5", "«1.234.5»"),
            (&deep, "вложенных"),
        ] {
            assert!(value(text).unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn a_sum_keeps_as_many_decimals_as_its_result_needs() {
        assert_eq!(sum(&[1.2, 0.75, 1.2], 2.0, 6.3, 2).unwrap(), "(2*1.2 + 0.75)*2");
        assert_eq!(sum(&[0.71284; 5000], 1.0, 3564.2, 2).unwrap(), "5000*0.71284");
        assert_eq!(sum(&[1.0, 2.0, 3.0], 1.0, 6.0, 2), None);
    }
}
