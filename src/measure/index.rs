//! Boxes in an R-tree, packed once and then searched from all cores.

use std::ops::ControlFlow;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use smallvec::SmallVec;

use super::vector::Bounds;

pub(crate) struct Index(RTree<GeomWithData<Rectangle<[f64; 3]>, usize>>);

/// `None` for a box around nothing, or with a side that is no number.
fn envelope(bounds: &Bounds) -> Option<AABB<[f64; 3]>> {
    let [low, high] = [bounds.low, bounds.high].map(|it| [it.x, it.y, it.z]);
    (0..3).all(|axis| low[axis] <= high[axis]).then(|| AABB::from_bounds(low, high))
}

impl Index {
    pub fn new(boxes: impl Iterator<Item = (usize, Bounds)>) -> Self {
        let entry = |(position, own)| Some(GeomWithData::new(envelope(&own)?.into(), position));
        Self(RTree::bulk_load(boxes.filter_map(entry).collect()))
    }

    /// The positions of the boxes that meet or touch this one. They rise, so that no result depends
    /// on how the tree is packed.
    pub fn visit(&self, around: &Bounds, take: impl FnMut(usize)) {
        let Some(around) = envelope(around) else { return };
        let mut found = SmallVec::<[usize; 64]>::new();
        let _ = self.0.locate_in_envelope_intersecting_int(around, |entry| {
            found.push(entry.data);
            ControlFlow::<()>::Continue(())
        });
        found.sort_unstable();
        found.into_iter().for_each(take);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::vector::{Vector, vector};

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
            for around in
                boxes.iter().take(200).chain(&[Bounds::of([Vector::ZERO]), Bounds::of([])])
            {
                let mut found = Vec::new();
                index.visit(around, |position| found.push(position));
                assert!(
                    found.into_iter().eq((0..count).filter(|at| boxes[*at].meets(around, 0.0)))
                );
            }
        }
    }
}
