//! Durations in years, from ISO 8601, from words and from seconds.

use std::sync::LazyLock;

use regex::Regex;

use crate::values::number;

const DAY: f64 = 86_400.0;
/// The lengths of a year, in days, that exporters use. The first is ours.
const YEARS: [f64; 4] = [365.0, 365.25, 365.2425, 365.2422];
/// IFC defines `ExpectedServiceLife` in years but types it as time, so files that leave the time
/// unit at seconds hold years under it. No life or service interval is this few seconds.
const FEWEST_SECONDS: f64 = 1000.0;

/// Reads `P1Y6M`, «25 лет», «1 год 6 мес.» and the like, or the period of «2 раза в год».
pub(crate) fn parse(text: &str) -> Option<f64> {
    span(text).or_else(|| period(&text.trim().trim_end_matches('.').to_lowercase()))
}

fn period(text: &str) -> Option<f64> {
    static OFTEN: LazyLock<Regex> = LazyLock::new(|| {
        let times =
            r"(?:не реже\s+(?:чем\s+)?)?(?<times>\d+|\p{L}+)?(?:-?(?:х|го))?\s*\bраза?\s*(?:в|/)";
        Regex::new(&format!(r"^(?:{times}|кажд\p{{L}}+)\s*(?<count>\S+\s+)?(?<span>\S+)$"))
            .expect("the expression is valid")
    });
    let count = |text: Option<regex::Match>| match text.map_or("1", |it| it.as_str().trim()) {
        "один" | "одного" => Some(1.0),
        "два" | "две" | "двух" => Some(2.0),
        "три" | "трёх" | "трех" => Some(3.0),
        "четыре" | "четырёх" | "четырех" => Some(4.0),
        "пять" => Some(5.0),
        "шесть" => Some(6.0),
        digits => number::parse(digits).filter(|it| *it > 0.0),
    };
    let unit = match text {
        "ежедневно" => "день",
        "еженедельно" => "нед",
        "ежемесячно" => "мес",
        "ежеквартально" => "квартал",
        "ежегодно" => "год",
        _ => {
            let found = OFTEN.captures(text)?;
            return Some(
                in_years(count(found.name("count"))?, &found["span"])?
                    / count(found.name("times"))?,
            );
        }
    };
    in_years(1.0, unit)
}

fn span(text: &str) -> Option<f64> {
    static TERM: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(\d+(?:[.,]\d+)?)\s*(\p{L}+)\.?\s*").expect("the expression is valid")
    });
    let text = text.trim().to_lowercase();
    // In ISO 8601 an M is months before the T and minutes after it.
    let text = match text.strip_prefix('p') {
        Some(iso) => {
            let (date, time) = iso.split_once('t').unwrap_or((iso, ""));
            date.replace('m', "month") + &time.replace('m', "min").replace('s', "sec")
        }
        None => text,
    };
    let (mut rest, mut years) = (text.as_str(), None);
    while !rest.is_empty() {
        let term = TERM.captures(rest)?;
        *years.get_or_insert(0.0) += in_years(number::parse(&term[1])?, &term[2])?;
        rest = &rest[term[0].len()..];
    }
    years
}

/// None when the unit is not one of time.
pub(crate) fn in_years(number: f64, unit: &str) -> Option<f64> {
    let seconds = match unit.to_lowercase().as_str() {
        "y" | "year" | "years" | "г" | "год" | "года" | "лет" => return Some(number),
        "month" | "months" | "мес" | "месяц" | "месяца" | "месяцев" => {
            return Some(number / 12.0);
        }
        "квартал" | "квартала" => return Some(number / 4.0),
        "полгода" | "полугодие" => return Some(number / 2.0),
        "s" => return Some(of_seconds(number)),
        "w" | "week" | "weeks" | "нед" | "неделя" | "неделю" | "недели" | "недель" => {
            7.0 * DAY
        }
        "d" | "day" | "days" | "сут" | "сутки" | "суток" | "день" | "дня" | "дней" => {
            DAY
        }
        "h" | "hour" | "hours" | "ч" | "час" | "часа" | "часов" => 3600.0,
        "min" => 60.0,
        "sec" => 1.0,
        _ => return None,
    };
    Some(number * seconds / (YEARS[0] * DAY))
}

/// Takes the length of year that makes a whole number of months, so that 20 years stay 20.
fn of_seconds(seconds: f64) -> f64 {
    if seconds < FEWEST_SECONDS {
        return seconds;
    }
    let months = YEARS.map(|days| 12.0 * seconds / (days * DAY));
    let whole = months.iter().find(|months| (*months / months.round() - 1.0).abs() < 1e-6);
    whole.map_or(months[0], |months| months.round()) / 12.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings_give_years() {
        for text in ["P1Y6M", "P18M", "P1,5Y", "P1Y6M0DT0H0M0S", "1,5 года", "1 год 6 мес."]
        {
            assert_eq!(parse(text), Some(1.5), "{text}");
        }
        for text in ["", "P", "20", "20-25 лет", "не менее 20 лет", "20 м", "P-1Y"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn how_often_gives_the_period() {
        for (text, months) in [
            ("1 раз в квартал", 3.0),
            ("2 раза в год", 6.0),
            ("Два раза в год.", 6.0),
            ("раз в 3 года", 36.0),
            ("не реже одного раза в полгода", 6.0),
            ("каждые 6 мес.", 6.0),
            ("Ежемесячно", 1.0),
        ] {
            assert_eq!(parse(text).map(|it| number::round(12.0 * it, 6)), Some(months), "{text}");
        }
        for text in ["по мере надобности", "0 раз в год", "много раз в год", "2 раза в сезон"]
        {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn every_length_of_year_gives_whole_years() {
        for year in [31_536_000.0, 31_557_600.0, 31_556_926.0, 31_556_952.0, 1.0] {
            assert_eq!(in_years(20.0 * year, "s"), Some(20.0), "{year}");
        }
    }
}
