//! What a chart has in common in every format.

use crate::document::Chart;

/// Colours of bars as 0xRRGGBB. They differ in lightness too, for printing in grey.
pub(super) const POSITIVE: u32 = 0x3B6EA5;
pub(super) const NEGATIVE: u32 = 0x8CC084;

pub(super) fn heading(chart: &Chart) -> String {
    match &chart.unit {
        Some(unit) => format!("{}, {unit}", chart.title),
        None => chart.title.clone(),
    }
}
