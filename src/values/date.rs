//! Dates as people in Russia type them.

use chrono::{DateTime, Local, NaiveDate, NaiveTime};

use crate::error::{Error, Result};

/// Each month's name in the nominative and the genitive.
const MONTHS: [[&str; 2]; 12] = [
    ["январь", "января"],
    ["февраль", "февраля"],
    ["март", "марта"],
    ["апрель", "апреля"],
    ["май", "мая"],
    ["июнь", "июня"],
    ["июль", "июля"],
    ["август", "августа"],
    ["сентябрь", "сентября"],
    ["октябрь", "октября"],
    ["ноябрь", "ноября"],
    ["декабрь", "декабря"],
];

/// Two-digit years below this one are 20xx, and the rest are 19xx.
const CENTURY_PIVOT: i32 = 69;

/// Reads `20.12.2026`, `20.12.26`, `20/12/2026`, `2026-12-20` or «20 декабря 2026 г.».
/// The day comes first unless a four-digit year does. A time of day after the date is dropped.
pub(crate) fn parse_date(text: &str) -> Option<NaiveDate> {
    let text = without_time(text.trim()).to_lowercase();
    let text =
        ["года", "год", "г.", "г"].iter().find_map(|w| text.strip_suffix(w)).unwrap_or(&text);
    let is_separator = |c: char| c.is_whitespace() || "./-«»\"".contains(c);
    let parts: Vec<&str> = text.split(is_separator).filter(|part| !part.is_empty()).collect();
    let (year, month, day) = match parts[..] {
        [year, month, day] if year.len() == 4 => (year, month, day),
        [day, month, year] => (year, month, day),
        _ => return None,
    };
    let year = match (year.len(), i32::from(year.parse::<u16>().ok()?)) {
        (4, year @ 1000..) => year,
        (2, year) if year < CENTURY_PIVOT => 2000 + year,
        (2, year) => 1900 + year,
        _ => return None,
    };
    NaiveDate::from_ymd_opt(year, month_number(month)?, day.parse().ok()?)
}

/// As documents print it: `20.12.2026`.
pub(crate) fn format(date: NaiveDate) -> String {
    date.format("%d.%m.%Y").to_string()
}

/// The local date, or for reproducible output the UTC date of `SOURCE_DATE_EPOCH`.
pub(crate) fn today() -> Result<NaiveDate> {
    let Some(epoch) = std::env::var("SOURCE_DATE_EPOCH").ok().filter(|text| !text.is_empty())
    else {
        return Ok(Local::now().date_naive());
    };
    let moment = epoch.trim().parse().ok().and_then(|seconds| DateTime::from_timestamp(seconds, 0));
    moment.map(|moment| moment.date_naive()).ok_or_else(|| {
        Error::new(format!("в SOURCE_DATE_EPOCH нужно число секунд, а не «{epoch}»"))
    })
}

fn without_time(text: &str) -> &str {
    let is_time = |zoned: &str| {
        let time = zoned.split(['Z', '+', '-']).next().unwrap_or(zoned);
        ["%H:%M:%S%.f", "%H:%M"].iter().any(|f| NaiveTime::parse_from_str(time, f).is_ok())
    };
    text.rsplit_once(['T', ' ']).filter(|(_, time)| is_time(time)).map_or(text, |(date, _)| date)
}

fn month_number(word: &str) -> Option<u32> {
    if word.chars().count() < 3 {
        return word.parse().ok();
    }
    let mut months = (1..).zip(MONTHS);
    months.find(|(_, names)| names.iter().any(|name| name.starts_with(word))).map(|month| month.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings_give_one_date() {
        for text in [
            "20.12.2026",
            "20.12.26",
            "2026-12-20",
            "20/12/2026",
            "«20» Декабря 2026 г.",
            "20 дек. 2026 года",
            "20.12.2026г",
            "20.12.2026 0:00",
            "2026-12-20T10:15:00",
            "2026-12-20T10:15:00Z",
            "2026-12-20T00:15:00.5+03:00",
        ] {
            assert_eq!(parse_date(text), NaiveDate::from_ymd_opt(2026, 12, 20), "{text}");
        }
        assert_eq!(parse_date("1 мая 98"), NaiveDate::from_ymd_opt(1998, 5, 1));
    }

    #[test]
    fn impossible_and_partial_dates_are_refused() {
        for text in ["", "31.02.2026", "12/20/2026", "12.2026", "1.2.3", "46376", "1 ма 2026"] {
            assert_eq!(parse_date(text), None, "{text}");
        }
    }
}
