//! A document's charts.

use super::assemble::Assembly;
use super::cells::column_values;
use super::definitions;
use super::engine::Scope;
use super::sql::Query;
use crate::document::{Bar, Chart, Plot, Value};
use crate::error::{Error, Result};
use crate::number;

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
        let rows = column_values(&frame, "label")?.into_iter().zip(column_values(&frame, "value")?);
        let mut bars = Vec::new();
        for (label, value) in rows.filter(|(_, value)| *value != Value::Null) {
            let value = value.as_number().ok_or_else(|| {
                Error::new(format!("в столбце value не число: «{}»", value.display(0)))
            })?;
            bars.push(Bar { label: label.display(0), value: number::round(value, decimals) });
        }
        Ok((!bars.is_empty()).then(|| Chart {
            id: definition.id.clone(),
            title: definition.title.clone(),
            unit: definition.unit.clone(),
            decimals,
            is_printed: definition.printed != Some(false),
            plot: Plot::Bars { bars: gather_tail(bars, definition.most_bars.unwrap_or(MOST_BARS)) },
        }))
    }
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
