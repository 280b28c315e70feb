//! Column widths that follow the content, in ems.

use super::font::Font;
use super::grid::{Cell, Grid, Row};

/// The space on each side of a cell's text.
pub(super) const PADDING: f32 = 0.45;

/// A word up to this wide is never cut. A GlobalId fits.
const WHOLE_WORD: f32 = 17.0;
/// Text up to this wide is never wrapped.
const SHORT_TEXT: f32 = 7.0;
/// Long text reads well enough at the first width, or at the second when most rows have some.
const READABLE: (f32, f32) = (13.0, 21.0);
/// Long text gains nothing from a column wider than this.
const WIDEST: f32 = 36.0;

/// How many times its typical text a column may ask for.
const SPARSE: f32 = 2.5;

/// The width of an average character.
const CHARACTER: f32 = 0.47;

/// What one column asks for, padding included.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Demand {
    /// Any less would cut a number or a word.
    pub least: f32,
    pub readable: f32,
    /// Enough to wrap nothing but long text.
    pub most: f32,
}

impl Demand {
    fn hold(&mut self, word: f32, line: f32) {
        let least = if line <= SHORT_TEXT { line } else { word };
        self.least = self.least.max(least + 2.0 * PADDING);
        self.most = self.most.max(line.min(WIDEST) + 2.0 * PADDING).max(self.least);
    }

    /// Returns the width of the cell's longest line.
    fn hold_cell(&mut self, cell: &Cell, font: Font) -> f32 {
        let text = cell.grouped();
        let line = if cell.is_number() { font.width(&text) } else { widest(text.lines(), font) };
        if cell.is_number() || line <= SHORT_TEXT {
            self.hold(line, line);
        } else if line.min(WHOLE_WORD) + 2.0 * PADDING <= self.least {
            // No word of it could ask for more.
            self.hold(0.0, line);
        } else {
            self.hold(widest(text.split([' ', '\n']), font).min(WHOLE_WORD), line);
        }
        line
    }
}

pub(super) fn widest<'a>(pieces: impl Iterator<Item = &'a str>, font: Font) -> f32 {
    pieces.map(|piece| font.width(piece)).fold(0.0, f32::max)
}

pub(super) fn demands(grid: &Grid) -> Vec<Demand> {
    let mut demands = vec![Demand::default(); grid.headers.len()];
    for (demand, header) in demands.iter_mut().zip(&grid.headers) {
        let word = widest(header.split(' '), Font::Bold).min(WHOLE_WORD);
        // A header may take about three lines.
        demand.hold(word, word.max(Font::Bold.width(header) / 2.5));
    }
    let mut text_lengths = vec![0.0; demands.len()];
    for row in &grid.rows {
        match row {
            Row::Data(cells) => {
                for (at, cell) in cells.iter().enumerate() {
                    text_lengths[at] += demands[at].hold_cell(cell, Font::Regular);
                }
            }
            Row::Total(total) => {
                let word = widest(total.label.split(' ').take(1), Font::Bold);
                if total.label_span == 1 {
                    demands[0].hold(word, Font::Bold.width(&total.label));
                }
                for (demand, sum) in demands[total.label_span..].iter_mut().zip(&total.sums) {
                    if let Some(sum) = sum {
                        demand.hold_cell(sum, Font::Bold);
                    }
                }
            }
            Row::Heading(_) | Row::Remark(_) => {}
        }
    }
    for (demand, length) in demands.iter_mut().zip(text_lengths) {
        let typical = length / grid.rows.len().max(1) as f32;
        demand.readable = typical.clamp(READABLE.0, READABLE.1).clamp(demand.least, demand.most);
        // A column with a rare long text grows only once the full ones have what they need.
        demand.most = demand.most.min(demand.readable.max(SPARSE * typical));
    }
    for (at, column) in &grid.columns {
        if let Some(characters) = column.width {
            let demand = &mut demands[*at];
            // A long file name may be cut, but never a number.
            let width = (characters * CHARACTER).max(demand.least.min(SHORT_TEXT + 2.0 * PADDING));
            let is_text = |row: &Row| !matches!(row, Row::Data(cells) if cells[*at].is_number());
            let width = if grid.rows.iter().all(is_text) { width } else { width.max(demand.least) };
            *demand = Demand { least: demand.least.min(width), readable: width, most: width };
        }
    }
    demands
}

/// Widths that add up to `available`: every column gets one level of its demand before any gets
/// the next.
pub(super) fn share(demands: &[Demand], available: f32) -> Vec<f32> {
    let levels: [fn(&Demand) -> f32; 3] = [|d| d.least, |d| d.readable, |d| d.most];
    let mut widths = vec![0.0; demands.len()];
    for level in levels {
        let used: f32 = widths.iter().sum();
        let wanted = demands.iter().map(level).sum::<f32>() - used;
        let granted = if wanted > 0.0 { ((available - used) / wanted).min(1.0) } else { 0.0 };
        for (width, demand) in widths.iter_mut().zip(demands) {
            *width += (level(demand) - *width) * granted;
        }
    }
    // What is left goes to the columns of long text, if there are any, so numbers stay near their titles.
    let is_long = |demand: &Demand| demand.most > READABLE.0 + 2.0 * PADDING;
    let takes =
        |demand: &Demand| f32::from(is_long(demand) || !demands.iter().any(is_long)) * demand.most;
    let spare = (available - widths.iter().sum::<f32>()) / demands.iter().map(takes).sum::<f32>();
    widths.iter().zip(demands).map(|(width, demand)| width + spare * takes(demand)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_full_of_long_text_asks_for_more_than_one_with_a_single_note() {
        let long = "Устройство железобетонных стен и перегородок высотой до 6 м";
        let row = |note: &str| Row::Data(vec![Cell::text(long), Cell::text(note)]);
        let rows = [long, "", "", ""].map(row).into();
        let demands = demands(&Grid { headers: vec![String::new(); 2], rows, ..Grid::default() });
        assert_eq!((demands[1].readable, demands[0].readable), READABLE);
    }

    #[test]
    fn text_gives_way_and_numbers_do_not() {
        let number = Demand { least: 5.0, readable: 5.0, most: 5.0 };
        let text = Demand { least: 6.0, readable: 13.0, most: 35.0 };
        assert_eq!(share(&[number, text], 29.0), [5.0, 24.0]);
        assert_eq!(share(&[number, text], 80.0), [5.0, 75.0]);
    }
}
