//! Areas of a plan, on a grid of 0.1 mm near its origin. An area remembers what was made of it, so
//! the typical floors of a house cost as much as one.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock};

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::ShapeType;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::overlay::FloatOverlay;
use i_overlay::i_float::adapter::FloatPointAdapter;
use i_overlay::i_float::float::rect::FloatRect;
use i_overlay::mesh::outline::offset::OutlineOffset;
use i_overlay::mesh::style::{LineJoin, OutlineStyle};
use rustc_hash::FxHasher;

use super::region::ring_length;
use super::vector::{edges, range};
use crate::runtime::threads::lock;
use crate::values::plan::{Ring, ring_area, widest_span};

pub(crate) type Point = [f64; 2];
/// The range of X and the range of Y.
pub(crate) type Extent = [[f64; 2]; 2];

/// No coordinate is farther from the origin, in metres.
pub(crate) const REACH: f64 = 20_000.0;
const NODES_PER_METRE: f64 = 1e4;
/// A corner that stands out less is left by rounding. An offset would draw it out to a spike.
const BUMP: f64 = 1e-3;
/// Corners sharper than this many radians are cut off by an offset.
const SHARPEST: f64 = 0.7;

#[derive(Clone, Default)]
pub(crate) struct Area(Arc<Inner>);

#[derive(Default)]
struct Inner {
    /// Each outer ring, counter-clockwise, and then its holes.
    shapes: Vec<Vec<Ring>>,
    size: f64,
    extent: Extent,
    digest: u64,
    /// By the operation and its argument.
    made: Mutex<Vec<((u8, u64), Area)>>,
    parts: OnceLock<Vec<Area>>,
    /// The edges that cross each of some equal strips.
    strips: OnceLock<Vec<Vec<(Point, Point)>>>,
}

impl Area {
    /// What the rings cover. Holes run clockwise.
    pub fn of<'a>(rings: impl IntoIterator<Item = &'a Ring>) -> Self {
        Self::overlay(rings, [], OverlayRule::Subject)
    }

    /// What the rings cover, and a margin around it.
    pub fn around(rings: &[Ring], margin: f64) -> Self {
        let style = OutlineStyle::new(margin).line_join(LineJoin::Miter(SHARPEST));
        Self::new(if rings.is_empty() { Vec::new() } else { rings.outline(&style) })
    }

    pub fn union<'a>(areas: impl IntoIterator<Item = &'a Self>) -> Self {
        match Vec::from_iter(areas.into_iter().filter(|it| !it.is_empty()))[..] {
            [] => Self::default(),
            [only] => only.clone(),
            ref all => Self::of(all.iter().flat_map(|it| it.rings())),
        }
    }

    /// The outer outline of some areas, and each part of the plan that they surround.
    pub fn surrounding(areas: &[&Self]) -> (Self, Vec<Self>) {
        let far = 2.0 * REACH;
        let all = vec![[-far, -far], [far, -far], [far, far], [-far, far]];
        let rest = overlay([&all], areas.iter().flat_map(|it| it.rings()), OverlayRule::Difference);
        let (outside, within): (Vec<_>, Vec<_>) =
            rest.into_iter().partition(|shape| shape[0][0][0].abs() > 1.5 * REACH);
        let holes = outside.into_iter().flat_map(|shape| shape.into_iter().skip(1));
        let outline = holes.map(|ring| vec![ring.into_iter().rev().collect()]).collect();
        let parts = within.into_iter().map(|shape| Self::new(vec![shape]));
        (Self::new(outline), parts.filter(|it| !it.is_empty()).collect())
    }

    /// What some areas leave of one.
    pub fn apart<'a>(whole: &'a Self, others: impl IntoIterator<Item = &'a Self>) -> Self {
        match Vec::from_iter(others.into_iter().filter(|it| it.is_near(whole)))[..] {
            [] => whole.clone(),
            ref near => Self::overlay(
                whole.rings(),
                near.iter().flat_map(|it| it.rings()),
                OverlayRule::Difference,
            ),
        }
    }

    fn overlay<'a>(
        subject: impl IntoIterator<Item = &'a Ring>,
        clip: impl IntoIterator<Item = &'a Ring>,
        rule: OverlayRule,
    ) -> Self {
        Self::new(overlay(subject, clip, rule))
    }

    fn new(mut shapes: Vec<Vec<Ring>>) -> Self {
        let is_real = |ring: &Ring| ring.len() > 2 && ring_area(ring).abs() > BUMP * BUMP * 100.0;
        shapes.iter_mut().flatten().for_each(smooth);
        shapes.retain(|shape| shape.first().is_some_and(is_real));
        shapes.iter_mut().for_each(|shape| shape.retain(is_real));
        let (points, mut hasher) = (|| shapes.iter().flatten().flatten(), FxHasher::default());
        points().for_each(|point| point.map(|it| node(it) as i64).hash(&mut hasher));
        Self(Arc::new(Inner {
            size: shapes.iter().flatten().map(ring_area).sum(),
            extent: [0, 1].map(|axis| range(points().map(|point| point[axis]))),
            digest: hasher.finish(),
            shapes,
            ..Inner::default()
        }))
    }

    pub fn is_empty(&self) -> bool {
        self.0.shapes.is_empty()
    }

    pub fn size(&self) -> f64 {
        self.0.size
    }

    pub fn perimeter(&self) -> f64 {
        self.rings().map(ring_length).sum()
    }

    pub fn extent(&self) -> Extent {
        self.0.extent
    }

    pub fn centroid(&self) -> Point {
        let sum = self.edges().fold([0.0; 2], |[x, y], (a, b)| {
            let cross = a[0] * b[1] - b[0] * a[1];
            [x + (a[0] + b[0]) * cross, y + (a[1] + b[1]) * cross]
        });
        sum.map(|it| it / (6.0 * self.size()))
    }

    /// Where a line runs inside it, as distances from a point along a unit vector.
    pub fn spans(&self, [x, y]: Point, [dx, dy]: Point) -> Vec<[f64; 2]> {
        let place = |[u, v]: Point| [(u - x) * dx + (v - y) * dy, (u - x) * dy - (v - y) * dx];
        let edges = self.edges().map(|(a, b)| (place(a), place(b)));
        let crossing = edges.filter(|(a, b)| (a[1] > 0.0) != (b[1] > 0.0));
        let mut crossings =
            Vec::from_iter(crossing.map(|(a, b)| a[0] + a[1] / (a[1] - b[1]) * (b[0] - a[0])));
        crossings.sort_by(f64::total_cmp);
        crossings.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect()
    }

    /// The largest of its connected parts.
    pub fn largest(&self) -> Self {
        self.parts()
            .iter()
            .max_by(|a, b| a.size().total_cmp(&b.size()))
            .cloned()
            .unwrap_or_default()
    }

    /// Equal for equal areas.
    pub fn digest(&self) -> u64 {
        self.0.digest
    }

    pub fn rings(&self) -> impl Iterator<Item = &Ring> {
        self.0.shapes.iter().flatten()
    }

    /// The area lies on the left of each.
    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        self.rings().flat_map(|ring| edges(ring))
    }

    /// Its connected parts.
    pub fn parts(&self) -> &[Self] {
        match &self.0.shapes[..] {
            [_] => std::slice::from_ref(self),
            all => self
                .0
                .parts
                .get_or_init(|| all.iter().map(|it| Self::new(vec![it.clone()])).collect()),
        }
    }

    /// Those of its parts that pass a test.
    pub fn keep(&self, is_kept: impl Fn(&Self) -> bool) -> Self {
        let kept = Vec::from_iter(self.parts().iter().filter(|it| is_kept(it)));
        let digest = kept.iter().fold(0_u64, |sum, it| sum.wrapping_add(it.digest()));
        match kept.len() == self.0.shapes.len() {
            true => self.clone(),
            false => self.made((0, digest), || {
                Self::new(kept.iter().flat_map(|it| it.0.shapes.clone()).collect())
            }),
        }
    }

    /// A point inside it.
    pub fn point(&self) -> Point {
        let found = self.0.shapes.first().and_then(|shape| widest_span(shape));
        found.map_or([REACH; 2], |(point, _)| point)
    }

    pub fn contains(&self, point: Point) -> bool {
        let [xs, ys] = self.0.extent;
        if self.is_empty()
            || point[0] < xs[0]
            || point[0] > xs[1]
            || point[1] < ys[0]
            || point[1] > ys[1]
        {
            return false;
        }
        // The strips run across the longer side, which a ray soon leaves.
        let is_wide = xs[1] - xs[0] > ys[1] - ys[0];
        let turned = |[x, y]: Point| if is_wide { [y, x] } else { [x, y] };
        let ([x, y], [low, high]) = (turned(point), if is_wide { xs } else { ys });
        let strip = |y: f64, count: usize| {
            (((y - low) / (high - low) * count as f64) as usize).min(count - 1)
        };
        let strips = self.0.strips.get_or_init(|| {
            let mut strips = vec![Vec::new(); (self.edges().count() / 4).clamp(1, 256)];
            for (a, b) in
                self.edges().map(|(a, b)| (turned(a), turned(b))).filter(|(a, b)| a[1] != b[1])
            {
                let [from, to] = [a[1].min(b[1]), a[1].max(b[1])].map(|y| strip(y, strips.len()));
                strips[from..=to].iter_mut().for_each(|strip| strip.push((a, b)));
            }
            strips
        });
        let crosses = |(a, b): &&(Point, Point)| {
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        };
        strips[strip(y, strips.len())].iter().filter(crosses).count() % 2 == 1
    }

    /// Whether their extents meet.
    pub fn is_near(&self, other: &Self) -> bool {
        let mut axes = self.0.extent.iter().zip(other.0.extent);
        !self.is_empty() && !other.is_empty() && axes.all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
    }

    pub fn and(&self, other: &Self) -> Self {
        match () {
            () if !self.is_near(other) => Self::default(),
            () if self.digest() == other.digest() => self.clone(),
            () => self.combined(1, other, OverlayRule::Intersect),
        }
    }

    pub fn or(&self, other: &Self) -> Self {
        match () {
            () if self.is_empty() => other.clone(),
            () if other.is_empty() || self.digest() == other.digest() => self.clone(),
            () => self.combined(2, other, OverlayRule::Union),
        }
    }

    pub fn less(&self, other: &Self) -> Self {
        match () {
            () if !self.is_near(other) => self.clone(),
            () if self.digest() == other.digest() => Self::default(),
            () => self.combined(3, other, OverlayRule::Difference),
        }
    }

    /// With a margin around it, or a negative one taken off.
    pub fn grown(&self, margin: f64) -> Self {
        self.made((4, margin.to_bits()), || {
            // What is sure to vanish is not worth an offset.
            let stays = |ring: &Ring| {
                let narrowest = [0, 1].map(|axis| range(ring.iter().map(|point| point[axis])));
                let narrowest =
                    narrowest.map(|[low, high]| high - low).into_iter().fold(REACH, f64::min);
                ring_area(ring) * margin > 0.0 || narrowest > 2.0 * margin.abs()
            };
            let shapes = self.0.shapes.iter().filter(|shape| stays(&shape[0]));
            Self::around(&Vec::from_iter(shapes.flatten().filter(|it| stays(it)).cloned()), margin)
        })
    }

    /// Without what is narrower than a width.
    pub fn wider_than(&self, width: f64) -> Self {
        self.grown(-width / 2.0).grown(width / 2.0).and(self)
    }

    /// With its slits filled, up to a width.
    pub fn closed(&self, width: f64) -> Self {
        self.grown(width / 2.0).grown(-width / 2.0)
    }

    /// With its holes filled, up to a size.
    pub fn filled(&self, size: f64) -> Self {
        let is_small = |ring: &Ring| (-size..0.0).contains(&ring_area(ring));
        match self.rings().any(is_small) {
            true => {
                self.made((5, size.to_bits()), || Self::of(self.rings().filter(|it| !is_small(it))))
            }
            false => self.clone(),
        }
    }

    fn combined(&self, operation: u8, other: &Self, rule: OverlayRule) -> Self {
        self.made((operation, other.digest()), || Self::overlay(self.rings(), other.rings(), rule))
    }

    fn made(&self, key: (u8, u64), make: impl FnOnce() -> Self) -> Self {
        if self.is_empty() {
            return Self::default();
        } else if let Some((_, known)) = lock(&self.0.made).iter().find(|it| it.0 == key) {
            return known.clone();
        }
        let made = make();
        lock(&self.0.made).push((key, made.clone()));
        made
    }
}

fn node(value: f64) -> f64 {
    (value * NODES_PER_METRE).round()
}

fn overlay<'a>(
    subject: impl IntoIterator<Item = &'a Ring>,
    clip: impl IntoIterator<Item = &'a Ring>,
    rule: OverlayRule,
) -> Vec<Vec<Ring>> {
    let far = 2.0 * REACH;
    let grid = FloatPointAdapter::with_scale(FloatRect::new(-far, far, -far, far), NODES_PER_METRE);
    let mut overlay = FloatOverlay::<Point, i32>::with_adapter(grid, 64);
    let subject = subject.into_iter().map(|ring| (ring, ShapeType::Subject));
    for (ring, role) in subject.chain(clip.into_iter().map(|ring| (ring, ShapeType::Clip))) {
        if ring.iter().flatten().all(|it| it.abs() <= far) {
            overlay = overlay.unsafe_add_contour(ring, role);
        }
    }
    overlay.overlay(rule, FillRule::NonZero)
}

/// Puts the corners on the grid, and drops those that hardly turn.
fn smooth(ring: &mut Ring) {
    let is_idle = |a: Point, b: Point, c: Point| {
        let (to, across) = ([b[0] - a[0], b[1] - a[1]], [c[0] - a[0], c[1] - a[1]]);
        let longest =
            (to[0] * to[0] + to[1] * to[1]).max(across[0] * across[0] + across[1] * across[1]);
        (to[0] * across[1] - to[1] * across[0]).powi(2) <= BUMP * BUMP * longest
    };
    let mut kept = Ring::with_capacity(ring.len());
    for point in ring.iter().map(|point| point.map(|it| node(it) / NODES_PER_METRE)) {
        while matches!(kept[..], [.., a, b] if is_idle(a, b, point)) {
            kept.pop();
        }
        kept.push(point);
    }
    loop {
        match kept[..] {
            [c, .., a, b] if is_idle(a, b, c) => _ = kept.pop(),
            [b, c, .., a] if is_idle(a, b, c) => _ = kept.remove(0),
            _ => break,
        }
    }
    *ring = kept;
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rectangle([x, y]: Point, [length, width]: Point, angle: f64) -> Area {
        let (sin, cos) = angle.sin_cos();
        let corners = [[x, y], [x + length, y], [x + length, y + width], [x, y + width]];
        Area::of([&corners.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).to_vec()])
    }

    #[test]
    fn fins_come_off_and_slits_close_at_any_angle() {
        for angle in (0..40).map(|it| f64::from(it) * 0.173) {
            let part = |corner, size| rectangle(corner, size, angle);
            let house = part([0.0, 0.0], [10.0, 6.0]).or(&part([4.0, 6.0], [0.3, 2.0]));
            assert!((house.wider_than(1.0).size() - 60.0).abs() < 0.02, "{angle}");
            let pair = part([0.0, 0.0], [5.0, 6.0]).or(&part([5.2, 0.0], [4.8, 6.0]));
            assert_eq!(pair.parts().len(), 2);
            assert!((pair.closed(0.3).size() - 60.0).abs() < 0.02, "{angle}");
            let (outline, air) = Area::surrounding(&[&house.less(&part([1.0, 1.0], [2.0, 2.0]))]);
            assert!((outline.size() - 60.6).abs() < 0.02 && outline.contains(air[0].point()));
        }
    }
}
