//! Boxes in a tree of boxes, packed once and then searched from all cores.

use super::vector::{Bounds, Vector};

/// How many boxes share one around them.
const FAN: usize = 8;

pub(crate) struct Index {
    /// The innermost boxes, each with the position that it was given with.
    boxes: Vec<(usize, Bounds)>,
    /// From the innermost outward. A lane of a node is around one node of the level before.
    levels: Vec<Vec<Node>>,
    /// Of the nodes' numbers, which have too few digits for a map's coordinates.
    origin: Vector,
}

/// The low corners of several boxes, then their high ones negated, by axis. So laid out, they are
/// all tested at once.
type Node = [[f32; FAN]; 6];

/// Rounded outward.
fn lane(bounds: &Bounds, origin: Vector) -> [f32; 6] {
    let (low, high) = (bounds.low - origin, origin - bounds.high);
    [low.x, low.y, low.z, high.x, high.y, high.z].map(|it| (it - 1e-6 * (1.0 + it.abs())) as f32)
}

fn node(lanes: impl Iterator<Item = [f32; 6]>) -> Node {
    let mut node = [[f32::NAN; FAN]; 6];
    for (at, lane) in lanes.enumerate() {
        node.iter_mut().zip(lane).for_each(|(side, value)| side[at] = value);
    }
    node
}

/// Halves the boxes along their widest spread, so that each run of a level lies close together.
fn arrange(centres: &mut [(Vector, usize)]) {
    if centres.len() <= FAN {
        return;
    }
    let around = Bounds::of(centres.iter().map(|(centre, _)| *centre));
    let (size, half) = (around.high - around.low, centres.len().next_power_of_two() / 2);
    let axes = [Vector::X, Vector::Y, Vector::Z].into_iter();
    let axis = axes.max_by(|a, b| size.dot(*a).total_cmp(&size.dot(*b))).unwrap_or(Vector::X);
    centres.select_nth_unstable_by(half, |a, b| a.0.dot(axis).total_cmp(&b.0.dot(axis)));
    match centres.split_at_mut(half) {
        (low, high) if half < 2048 => [low, high].into_iter().for_each(arrange),
        (low, high) => _ = rayon::join(|| arrange(low), || arrange(high)),
    }
}

impl Index {
    pub fn new(boxes: impl Iterator<Item = (usize, Bounds)>) -> Self {
        let boxes = Vec::from_iter(boxes);
        let mut order = Vec::from_iter(boxes.iter().map(|(_, it)| it.centre()).zip(0..));
        // A slab among walls would make each box around it as wide as itself.
        let mut sizes = Vec::from_iter(boxes.iter().map(|(_, it)| it.diagonal()));
        let usual = sizes
            .len()
            .checked_sub(1)
            .map_or(0.0, |last| *sizes.select_nth_unstable_by(last / 2, f64::total_cmp).1);
        let is_large = |(_, at): &mut (Vector, usize)| boxes[*at].1.diagonal() > 4.0 * usual;
        let mut large = Vec::from_iter(order.extract_if(.., is_large));
        rayon::join(|| arrange(&mut order), || arrange(&mut large));
        order.append(&mut large);
        let origin = order
            .iter()
            .map(|(centre, _)| *centre)
            .find(|it| it.length() < 1e9)
            .unwrap_or_default();
        let boxes = Vec::from_iter(order.iter().map(|(_, at)| boxes[*at]));
        let innermost =
            boxes.chunks(FAN).map(|run| node(run.iter().map(|(_, it)| lane(it, origin))));
        let around = |inner: &Node| inner.map(|side| side.into_iter().fold(f32::NAN, f32::min));
        let outer = |inner: &Vec<Node>| {
            (inner.len() > 1)
                .then(|| inner.chunks(FAN).map(|run| node(run.iter().map(around))).collect())
        };
        Self {
            levels: std::iter::successors(Some(innermost.collect()), outer).collect(),
            boxes,
            origin,
        }
    }

    /// The positions of the boxes that meet or touch this one, in no order.
    pub fn visit(&self, around: &Bounds, mut take: impl FnMut(usize)) {
        let [x, y, z, far_x, far_y, far_z] = lane(around, self.origin).map(|it| -it);
        let mut check = |at: usize| {
            let (position, own) = &self.boxes[at];
            own.meets(around, 0.0).then(|| take(*position));
        };
        if !self.boxes.is_empty() {
            self.descend(self.levels.len() - 1, 0, &[far_x, far_y, far_z, x, y, z], &mut check);
        }
    }

    fn descend(&self, level: usize, node: usize, limits: &[f32; 6], take: &mut impl FnMut(usize)) {
        let mut bits: [u32; FAN] = std::array::from_fn(|at| 1 << at);
        for (side, limit) in self.levels[level][node].iter().zip(limits) {
            (0..FAN).for_each(|at| bits[at] &= if side[at] <= *limit { u32::MAX } else { 0 });
        }
        let mut met = bits.iter().fold(0, |all, bit| all | bit);
        while met != 0 {
            let at = node * FAN + met.trailing_zeros() as usize;
            met &= met - 1;
            match level {
                0 => take(at),
                _ => self.descend(level - 1, at, limits, take),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::vector::vector;

    #[test]
    fn a_search_finds_what_a_look_at_every_box_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [0, 1, 8, 9, 65, 5000] {
            let mut corner = |most| {
                vector(random.u8(..most).into(), random.u8(..most).into(), random.u8(..most).into())
            };
            let boxes = (0..count).map(|_| (corner(60), corner(5)));
            let boxes = Vec::from_iter(boxes.map(|(low, size)| Bounds { low, high: low + size }));
            let index = Index::new(boxes.iter().copied().enumerate());
            for around in boxes.iter().take(200).chain([&Bounds::of([Vector::ZERO])]) {
                let mut found = Vec::new();
                index.visit(around, |position| found.push(position));
                found.sort_unstable();
                assert!(
                    found.into_iter().eq((0..count).filter(|at| boxes[*at].meets(around, 0.0)))
                );
            }
        }
    }
}
