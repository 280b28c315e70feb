//! A document's charts.

use chrono::NaiveDate;
use polars::prelude::DataFrame;

use super::assembly::Assembly;
use crate::document::{Bar, Chart, Plot, Span, Task, Value};
use crate::error::{Error, Result};
use crate::pipeline::engine::Scope;
use crate::pipeline::engine::cells::column_values;
use crate::pipeline::setup::definitions::{self, ChartKind};
use crate::pipeline::sql::Query;
use crate::values::date::parse_date;
use crate::values::number;

const MOST_BARS: usize = 15;

impl Assembly<'_> {
    /// A chart with nothing to draw is left out.
    pub(super) fn charts(&self, scope: Scope) -> Result<Vec<Chart>> {
        let charts = self.pipeline.charts.iter().map(|definition| {
            let query = Query::inline(self.file, &definition.query);
            self.chart(definition, query, scope).map_err(|error| query.locate(error, 1))
        });
        charts.filter_map(Result::transpose).collect()
    }

    fn chart(
        &self,
        definition: &definitions::Chart,
        query: Query,
        scope: Scope,
    ) -> Result<Option<Chart>> {
        let frame = self.engine.at(scope).run(query)?;
        let decimals = self.engine.decimals(definition.decimals.as_ref())?;
        let plot = match definition.kind {
            ChartKind::Bars => bars(&frame, decimals, definition.most_bars.unwrap_or(MOST_BARS))?,
            ChartKind::Gantt => gantt(&frame)?,
        };
        Ok(plot.map(|plot| Chart {
            id: definition.id.clone(),
            title: definition.title.clone(),
            unit: definition.unit.clone(),
            decimals,
            is_printed: definition.printed != Some(false),
            plot,
        }))
    }
}

fn bars(frame: &DataFrame, decimals: u8, most: usize) -> Result<Option<Plot>> {
    let rows = column_values(frame, "label")?.into_iter().zip(column_values(frame, "value")?);
    let mut bars = Vec::new();
    for (label, value) in rows.filter(|(_, value)| *value != Value::Null) {
        let value = value.as_number().ok_or_else(|| {
            Error::new(format!("в столбце value не число: «{}»", value.display(0)))
        })?;
        bars.push(Bar { label: label.display(0), value: number::round(value, decimals) });
    }
    Ok((!bars.is_empty()).then(|| Plot::Bars { bars: gather_tail(bars, most) }))
}

fn gantt(frame: &DataFrame) -> Result<Option<Plot>> {
    let labels = column_values(frame, "label")?.into_iter().zip(column_values(frame, "ongoing")?);
    let spans = spans(frame, "planned")?.into_iter().zip(spans(frame, "actual")?);
    let tasks: Vec<_> = labels
        .zip(spans)
        .filter(|(_, (planned, actual))| planned.is_some() || actual.is_some())
        .map(|((label, ongoing), (planned, actual))| Task {
            label: label.display(0),
            planned,
            actual,
            is_ongoing: actual.is_some() && ongoing == Value::Boolean(true),
        })
        .collect();
    Ok((!tasks.is_empty()).then_some(Plot::Gantt { tasks }))
}

/// From the columns `PREFIX_start` and `PREFIX_end`. A lone date is one day, and an end before
/// its start is no span.
fn spans(frame: &DataFrame, prefix: &str) -> Result<Vec<Option<Span>>> {
    let (starts, ends) =
        (dates(frame, &format!("{prefix}_start"))?, dates(frame, &format!("{prefix}_end"))?);
    let span = |(start, end): (Option<NaiveDate>, Option<NaiveDate>)| {
        Some(Span { start: start.or(end)?, end: end.or(start)? }).filter(|it| it.start <= it.end)
    };
    Ok(starts.into_iter().zip(ends).map(span).collect())
}

fn dates(frame: &DataFrame, name: &str) -> Result<Vec<Option<NaiveDate>>> {
    let read = |value: Value| {
        let text = value.display(0);
        let refusal = || Error::new(format!("в столбце {name} не дата: «{text}»"));
        (value != Value::Null).then(|| parse_date(&text).ok_or_else(refusal)).transpose()
    };
    column_values(frame, name)?.into_iter().map(read).collect()
}

/// Keeps the longest bars in their order, whatever their sign, and sums the rest into a last one.
fn gather_tail(bars: Vec<Bar>, most: usize) -> Vec<Bar> {
    if bars.len() <= most {
        return bars;
    }
    let mut ranked: Vec<_> = bars.into_iter().enumerate().collect();
    ranked.sort_by(|(_, a), (_, b)| b.value.abs().total_cmp(&a.value.abs()));
    let tail = ranked.split_off(most.saturating_sub(1));
    let value = number::sum(tail.iter().map(|(_, bar)| bar.value));
    ranked.sort_by_key(|(position, _)| *position);
    ranked.into_iter().map(|(_, bar)| bar).chain([Bar { label: "Прочие".into(), value }]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortest_bars_are_summed_and_a_long_negative_one_stays() {
        let bar = |(label, value): (&str, f64)| Bar { label: label.to_owned(), value };
        let bars = [("а", 5.0), ("б", 0.1), ("в", -9.0), ("г", 0.2)].map(bar).to_vec();
        assert_eq!(gather_tail(bars.clone(), 4), bars);
        assert_eq!(gather_tail(bars, 3), [("а", 5.0), ("в", -9.0), ("Прочие", 0.3)].map(bar));
    }
}
