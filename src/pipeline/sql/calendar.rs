//! Our SQL functions for dates. They read any spelling that `to_date` does.

use chrono::{Days, Months, NaiveDate};
use polars::prelude::*;

use super::registry::{Arguments, Registry};
use crate::model::columns::{numbers, texts};
use crate::values::date::{self, parse_date};
use crate::values::duration;

pub(super) fn add_to(registry: &mut Registry) {
    registry.add("to_date", DataType::String, |a| {
        Ok(texts("", dates(a, 0)?.map(|date| Some(date?.to_string()))))
    });
    registry.add("date_text", DataType::String, |a| {
        Ok(texts("", dates(a, 0)?.map(|date| date.map(date::format))))
    });
    registry.add("to_years", DataType::Float64, |a| Ok(numbers("", a.map_text(duration::parse)?)));
    registry.add("days_between", DataType::Int64, |a| {
        let days = dates(a, 0)?.zip(dates(a, 1)?).map(|(from, to)| Some((to? - from?).num_days()));
        Ok(days.collect::<Int64Chunked>().into_column())
    });
    registry.add("add_years", DataType::String, |a| {
        let years = a.numbers(1)?;
        let moved = dates(a, 0)?.zip(years.iter()).map(|(date, years)| add_years(date?, years?));
        Ok(texts("", moved.map(|date| Some(date?.to_string()))))
    });
}

fn dates(
    arguments: &Arguments,
    position: usize,
) -> PolarsResult<std::vec::IntoIter<Option<NaiveDate>>> {
    arguments.map_text_at(position, parse_date)
}

/// Whole months go by the calendar, and anything else by days, 365 to a year as in durations.
fn add_years(date: NaiveDate, years: f64) -> Option<NaiveDate> {
    let months = 12.0 * years.abs();
    let is_whole = (months - months.round()).abs() < 1e-4;
    let days = Days::new((365.0 * years.abs()).round() as u64);
    let months = Months::new(months.round() as u32);
    match (is_whole, years < 0.0) {
        (true, false) => date.checked_add_months(months),
        (true, true) => date.checked_sub_months(months),
        (false, false) => date.checked_add_days(days),
        (false, true) => date.checked_sub_days(days),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn months_follow_the_calendar_and_other_spans_count_days() {
        let start = NaiveDate::from_ymd_opt(2024, 1, 31).unwrap();
        for (years, end) in [
            (1.0 / 12.0, "2024-02-29"),
            (25.0, "2049-01-31"),
            (-0.5, "2023-07-31"),
            (7.0 / 365.0, "2024-02-07"),
        ] {
            assert_eq!(add_years(start, years).unwrap().to_string(), end);
        }
        assert_eq!(add_years(start, 1e12), None);
    }
}
