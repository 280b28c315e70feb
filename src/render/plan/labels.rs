//! Where a label goes in its outline, and how large it may be.

use super::Shape;
use crate::render::font::Font;
use crate::values::plan::{Ring, spans};

/// The height of a label's letters in metres, where the room allows.
const LARGEST_LABEL: f64 = 0.32;
const MOST_TRIES: usize = 8;

/// A place in an outline that is clear both ways.
#[derive(Clone, Copy)]
pub(in crate::render) struct Space {
    pub centre: [f64; 2],
    pub size: [f64; 2],
}

impl Space {
    /// The roomiest of those between the levels of its corners, so an L-shaped hall is labelled in a leg.
    pub(super) fn in_outline(rings: &[Ring]) -> Option<Self> {
        let mut levels = Vec::from_iter(rings.iter().flatten().map(|point| point[1]));
        levels.sort_by(f64::total_cmp);
        let whole = [*levels.first()?, *levels.last()?];
        let mut bands = Vec::from_iter(levels.windows(2).map(|pair| [pair[0], pair[1]]));
        bands.retain(|band| length(band) > 0.01);
        bands.sort_by(|a, b| length(b).total_cmp(&length(a)));
        bands.truncate(MOST_TRIES);
        let turned = rings.iter().map(|ring| ring.iter().map(|[x, y]| [*y, *x]).collect());
        let turned: Vec<Ring> = turned.collect();
        let around = |rings: &[Ring], line: f64, at: f64| {
            spans(rings, line, 0.0).into_iter().find(|it| it[0] <= at && at <= it[1])
        };
        let space = |band: &[f64; 2]| {
            let row = spans(rings, middle(band), 0.0);
            let row = row.iter().max_by(|a, b| length(a).total_cmp(&length(b)))?;
            // Tried a little to each side too, or a narrow arm would pass for the room's height.
            let columns = [-0.25, 0.0, 0.25].map(|by| middle(row) + by * length(row).min(2.0));
            let columns = columns.iter().filter_map(|x| around(&turned, *x, middle(band)));
            let column = columns.reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])])?;
            let there = around(rings, middle(&column), middle(row))?;
            let row = [row[0].max(there[0]), row[1].min(there[1])];
            Some(Self {
                centre: [middle(&row), middle(&column)],
                size: [length(&row), length(&column)],
            })
        };
        let worth =
            |Self { size: [width, height], .. }: &Self| width.min(1.5 * height) * width * height;
        bands.iter().chain([&whole]).filter_map(space).max_by(|a, b| worth(a).total_cmp(&worth(b)))
    }

    /// The height of the letters, in metres, at which the lines fill it.
    pub fn letters(&self, lines: &[String]) -> f64 {
        let widest = lines.iter().map(|it| Font::Regular.width(it)).fold(1.0, f32::max);
        (self.size[0] / (1.15 * f64::from(widest))).min(self.size[1] / (1.3 * lines.len() as f64))
    }
}

fn length(range: &[f64; 2]) -> f64 {
    range[1] - range[0]
}

fn middle(range: &[f64; 2]) -> f64 {
    f64::midpoint(range[0], range[1])
}

impl Shape<'_> {
    /// For a screen: the centre of the label, and the height of its letters.
    pub fn anchor(&self) -> Option<([f64; 2], f64)> {
        let largest = if self.region.has_dimensions { 4.0 } else { 1.0 } * LARGEST_LABEL;
        self.space.map(|it| (it.centre, (0.9 * it.letters(&self.region.label)).min(largest)))
    }
}
