//! A flat face, cut into cells by what covers it. Upright lines through all corners part it into
//! strips, in each of which the edges lie one above another, so no polygon is ever built.

use smallvec::SmallVec;

use crate::measure::section::Segment;

/// Corners nearer than this stand on one line.
const SAME: f64 = 1e-5;
/// A strip in which edges cross is halved down to this width.
const NARROWEST: f64 = 0.01;

/// The numbers of the covers that lie over a cell, in order.
pub(super) type Covers = SmallVec<[u32; 4]>;

/// A trapezium, by its sides and its heights in the middle.
pub(super) struct Cell {
    pub xs: [f64; 2],
    pub ys: [f64; 2],
    pub covers: Covers,
}

impl Cell {
    pub fn width(&self) -> f64 {
        self.xs[1] - self.xs[0]
    }

    pub fn height(&self) -> f64 {
        self.ys[1] - self.ys[0]
    }
}

/// From left to right. It bounds the face itself if it has no cover.
struct Edge {
    ends: Segment,
    cover: Option<u32>,
}

impl Edge {
    fn at(&self, x: f64) -> f64 {
        let [[x0, y0], [x1, y1]] = self.ends;
        if y0 == y1 { y0 } else { y0 + (x - x0) / (x1 - x0) * (y1 - y0) }
    }
}

pub(super) struct Sheet {
    /// The ranges of the face's X and Y.
    pub ranges: [[f64; 2]; 2],
    edges: Vec<Edge>,
}

impl Sheet {
    pub fn new(outline: &[Segment]) -> Self {
        let range = |axis: usize| {
            crate::measure::vector::range(outline.iter().flatten().map(|it| it[axis]))
        };
        let mut sheet = Self { ranges: [range(0), range(1)], edges: Vec::with_capacity(16) };
        outline.iter().for_each(|segment| sheet.add(*segment, None));
        sheet
    }

    pub fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Self {
        Self::new(&[bottom, top].map(|y| [[left, y], [right, y]]))
    }

    /// Takes an edge of a cover's closed outline.
    pub fn add(&mut self, [a, b]: Segment, cover: Option<u32>) {
        let ([left, right], ends) = (self.ranges[0], if a[0] < b[0] { [a, b] } else { [b, a] });
        if ends[1][0].min(right) - ends[0][0].max(left) > 1e-9 {
            self.edges.push(Edge { ends, cover });
        }
    }

    /// From left to right, and upward within a strip.
    pub fn cells(mut self) -> Vec<Cell> {
        let [left, right] = self.ranges[0];
        let mut xs = Vec::with_capacity(2 * self.edges.len());
        self.edges
            .iter()
            .flat_map(|edge| &edge.ends)
            .for_each(|end| xs.push(end[0].clamp(left, right)));
        xs.sort_unstable_by(|a, b| a.total_cmp(b));
        xs.dedup_by(|next, kept| *next - *kept < SAME);
        self.edges.sort_unstable_by(|a, b| a.ends[0][0].total_cmp(&b.ends[0][0]));
        let (mut waiting, mut open, mut cells) = (
            self.edges.iter().peekable(),
            Vec::with_capacity(16),
            Vec::with_capacity(2 * xs.len()),
        );
        for strip in xs.windows(2) {
            let middle = f64::midpoint(strip[0], strip[1]);
            let begun = std::iter::from_fn(|| waiting.next_if(|edge| edge.ends[0][0] <= middle));
            open.extend(begun.map(|edge| (0.0, edge)));
            open.retain(|(_, edge)| edge.ends[1][0] > middle);
            fill([strip[0], strip[1]], &mut open, &mut cells);
        }
        cells
    }
}

/// Each edge comes with room for its level in the middle of the strip.
fn fill(xs: [f64; 2], edges: &mut [(f64, &Edge)], cells: &mut Vec<Cell>) {
    let middle = f64::midpoint(xs[0], xs[1]);
    edges.iter_mut().for_each(|(level, edge)| *level = edge.at(middle));
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    let cross =
        |pair: &[(f64, &Edge)]| xs.iter().any(|x| pair[0].1.at(*x) > pair[1].1.at(*x) + 1e-3);
    if xs[1] - xs[0] > NARROWEST && edges.windows(2).any(cross) {
        fill([xs[0], middle], edges, cells);
        return fill([middle, xs[1]], edges, cells);
    }
    let (mut is_inside, mut covers) = (false, Covers::new());
    for pair in edges.windows(2) {
        match pair[0].1.cover.map(|cover| (cover, covers.binary_search(&cover))) {
            None => is_inside = !is_inside,
            Some((_, Ok(at))) => _ = covers.remove(at),
            Some((cover, Err(at))) => covers.insert(at, cover),
        }
        let ys = [pair[0].0, pair[1].0];
        if is_inside && ys[1] - ys[0] > SAME {
            cells.push(Cell { xs, ys, covers: covers.clone() });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::vector::edges;

    #[test]
    fn covers_that_overlap_and_cross_the_edge_share_the_face_out() {
        let mut sheet = Sheet::rectangle([0.0, 4.0], [0.0, 2.0]);
        let covers: [&[[f64; 2]]; 2] = [
            &[[-1.0, -1.0], [2.0, -1.0], [2.0, 3.0], [-1.0, 3.0]],
            &[[1.0, 0.0], [4.0, 0.0], [4.0, 3.0]],
        ];
        for (ring, cover) in covers.into_iter().zip(0..) {
            edges(ring).for_each(|(a, b)| sheet.add([a, b], Some(cover)));
        }
        let cells = sheet.cells();
        for (covers, expected) in [(&[][..], 0.5), (&[0], 3.5), (&[0, 1], 0.5), (&[1], 3.5)] {
            let own = cells.iter().filter(|cell| *cell.covers == *covers);
            let area: f64 = own.map(|cell| cell.width() * cell.height()).sum();
            assert!((area - expected).abs() < 1e-4, "{covers:?}: {area}");
        }
    }
}
