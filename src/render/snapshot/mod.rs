//! Pictures of a place in the model: the whole of it from above and aside, or a storey's plan, with
//! some elements lit.

mod canvas;
mod raster;

use std::collections::HashMap;
use std::ops::Range;

use self::canvas::{Canvas, NOTHING, Point};
use self::raster::Ink;
pub(crate) use self::raster::Raster;
use crate::model::Mesh;

const LARGEST: [f32; 2] = [1100.0, 700.0];
/// Room for the ring around a small element at the edge, in pixels.
const MARGIN: f32 = 24.0;
/// A plan is cut this far over the foot of the storey's walls, which are its bodies of this height.
const CUT: f32 = 1.2;
const TALL: f32 = 2.0;
/// An element of fewer pixels would be overlooked. A few get rings, and a crowd gets dots.
const SMALL: f32 = 22.0;
const MOST_RINGS: usize = 40;

/// Across, down and towards the eye.
type Axes = [Point; 3];
const FROM_ABOVE: Axes = [[1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, 1.0]];
/// Turned by 30° and raised by 30°.
const FROM_ASIDE: Axes = [[0.866, 0.5, 0.0], [0.25, -0.433, -0.866], [0.433, -0.75, 0.5]];
const SUN: Point = [0.2, -0.5, 0.84];

#[derive(Clone, Copy, PartialEq)]
struct Bounds([Point; 2]);

impl Bounds {
    fn of(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|it| Self([it; 2])).reduce(|Self([a, b]), Self([it, _])| {
            Self([
                [a[0].min(it[0]), a[1].min(it[1]), a[2].min(it[2])],
                [b[0].max(it[0]), b[1].max(it[1]), b[2].max(it[2])],
            ])
        })
    }

    fn corners(self) -> [Point; 8] {
        std::array::from_fn(|at| [self.0[at & 1][0], self.0[at >> 1 & 1][1], self.0[at >> 2][2]])
    }

    fn size(self) -> Point {
        std::array::from_fn(|axis| self.0[1][axis] - self.0[0][axis])
    }

    fn centre(self) -> Point {
        std::array::from_fn(|axis| f32::midpoint(self.0[0][axis], self.0[1][axis]))
    }

    fn grown(self, by: f32) -> Self {
        Self([self.0[0].map(|it| it - by), self.0[1].map(|it| it + by)])
    }

    fn holds(self, Self([least, most]): Self) -> bool {
        (0..3).all(|axis| self.0[0][axis] <= least[axis] && most[axis] <= self.0[1][axis])
    }
}

fn dot(a: Point, b: Point) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The bodies of a model, turned square to the page.
pub(crate) struct Stage {
    mesh: Mesh,
    /// The sine and cosine of the turn.
    turn: (f32, f32),
    /// Each element's runs of the mesh's corners.
    bodies: HashMap<u32, (Bounds, Vec<Range<usize>>)>,
}

/// The model in grey, drawn once for all the pictures that light something in it.
pub(crate) struct Backdrop {
    axes: Axes,
    frame: Bounds,
    /// Pixels in a metre, and where the origin falls.
    scale: f32,
    shift: [f32; 2],
    canvas: Canvas,
    raster: Raster,
}

impl Stage {
    pub fn new(mut mesh: Mesh) -> Self {
        let (sin, cos) = main_direction(&mesh).sin_cos();
        let turned =
            |(sin, cos): (f32, f32), [x, y, z]: Point| [x * cos + y * sin, y * cos - x * sin, z];
        let size = Bounds::of(mesh.points.iter().step_by(7).map(|it| turned((sin, cos), *it)));
        // Pages are wide.
        let is_deep = size.map(Bounds::size).is_some_and(|[x, y, _]| y > 1.2 * x);
        let turn = if is_deep { (cos, -sin) } else { (sin, cos) };
        mesh.points.iter_mut().for_each(|it| *it = turned(turn, *it));
        let (mut bodies, mut start) = (HashMap::<u32, (Bounds, Vec<_>)>::new(), 0);
        let key = |corner: &u32| mesh.keys[*corner as usize];
        for run in mesh.corners.chunk_by(|a, b| key(a) == key(b)) {
            let known = bodies.get(&key(&run[0])).into_iter().flat_map(|it| it.0.0);
            let bounds = Bounds::of(run.iter().map(|it| mesh.points[*it as usize]).chain(known));
            if let Some(bounds) = bounds.filter(|it| it.size().iter().all(|it| it.is_finite())) {
                let body = bodies.entry(key(&run[0])).or_insert((bounds, Vec::new()));
                body.0 = bounds;
                body.1.push(start..start + run.len());
            }
            start += run.len();
        }
        Self { mesh, turn, bodies }
    }

    pub fn has_body(&self, key: u32) -> bool {
        self.bodies.contains_key(&key)
    }

    fn bounds<'a>(&'a self, keys: &'a [u32]) -> impl Iterator<Item = Bounds> + Clone {
        keys.iter().filter_map(|key| Some(self.bodies.get(key)?.0))
    }

    /// The centre of these elements in the project's coordinates, and the length of their diagonal.
    pub fn extent(&self, keys: &[u32]) -> Option<([f64; 3], f64)> {
        let bounds = Bounds::of(self.bounds(keys).flat_map(|it| it.0))?;
        let ([x, y, z], (sin, cos), size) = (bounds.centre(), self.turn, bounds.size());
        let centre = self.mesh.in_project([x * cos - y * sin, x * sin + y * cos, z]);
        Some((centre, dot(size, size).sqrt().into()))
    }

    /// Draws the `solid` elements, and leaves room for the `lit` ones.
    pub fn overview(&self, solid: &[u32], lit: &[u32]) -> Option<Backdrop> {
        self.backdrop(FROM_ASIDE, solid, lit, solid, f32::MAX)
    }

    /// Of a storey that has these `own` elements. Others of the `solid` ones show where they pass through it.
    pub fn plan(&self, own: &[u32], solid: &[u32], lit: &[u32]) -> Option<Backdrop> {
        let mut feet =
            Vec::from_iter(self.bounds(own).filter(|it| it.size()[2] > TALL).map(|it| it.0[0][2]));
        feet.sort_by(f32::total_cmp);
        let level = feet.get(feet.len() / 2).map_or(f32::MAX, |it| it + CUT);
        let passes = |key: &&u32| {
            self.bodies.get(key).is_some_and(|it| (it.0.0[0][2]..it.0.0[1][2]).contains(&level))
        };
        let mut drawn = Vec::from_iter(own.iter().chain(solid.iter().filter(passes)).copied());
        drawn.sort_unstable();
        drawn.dedup();
        self.backdrop(FROM_ABOVE, own, lit, &drawn, level)
    }

    /// The bounds of all but those that lie far from the rest, as terrain and strays do, and would
    /// leave the building a speck.
    fn close_bounds(&self, keys: &[u32]) -> Vec<Bounds> {
        const LEAST_REACH: f32 = 15.0;
        let all = Vec::from_iter(self.bounds(keys));
        let middle = |axis: usize| {
            let mut centres = Vec::from_iter(all.iter().map(|it| it.centre()[axis]));
            centres.sort_by(f32::total_cmp);
            let spare = centres.len() / 20;
            centres.get(spare).map_or([0.0; 2], |it| [*it, centres[centres.len() - 1 - spare]])
        };
        let [x, y, z] = [0, 1, 2].map(middle);
        let core = Bounds([0, 1].map(|end| [x[end], y[end], z[end]]));
        let reach = core.grown(core.size().into_iter().fold(LEAST_REACH, f32::max));
        let close = Vec::from_iter(all.iter().copied().filter(|it| reach.holds(*it)));
        if 2 * close.len() < all.len() { all } else { close }
    }

    fn backdrop(
        &self,
        axes: Axes,
        framed: &[u32],
        lit: &[u32],
        drawn: &[u32],
        level: f32,
    ) -> Option<Backdrop> {
        let corners =
            self.close_bounds(framed).into_iter().chain(self.bounds(lit)).flat_map(Bounds::corners);
        let frame = Bounds::of(corners.map(|it| axes.map(|axis| dot(axis, it))))?;
        let fitting = |axis: usize| (LARGEST[axis] - 2.0 * MARGIN) / frame.size()[axis].max(0.01);
        let scale = fitting(0).min(fitting(1));
        let [width, height] =
            [0, 1].map(|axis| (frame.size()[axis] * scale + 2.0 * MARGIN) as usize);
        let mut backdrop = Backdrop {
            axes,
            frame,
            scale,
            shift: [0, 1].map(|axis| MARGIN - frame.0[0][axis] * scale),
            canvas: Canvas::new([0; 2]),
            raster: Raster { width, height, pixels: vec![Ink::Paper.plain(); width * height] },
        };
        backdrop.canvas = self.paint(&backdrop, drawn, Ink::Body, level);
        backdrop.canvas.visit(|at, pixel, is_edge| {
            let is_line = is_edge && pixel.color != Ink::Cut.plain();
            backdrop.raster.pixels[at] = if is_line { Ink::Edge.plain() } else { pixel.color };
        });
        Some(backdrop)
    }

    fn paint(&self, view: &Backdrop, keys: &[u32], ink: Ink, level: f32) -> Canvas {
        let mut canvas = Canvas::new([view.raster.width, view.raster.height]);
        for (key, (bounds, runs)) in keys.iter().filter_map(|key| self.bodies.get_key_value(key)) {
            let point = |corner: u32| self.mesh.points[corner as usize];
            let corners =
                runs.iter().flat_map(|run| self.mesh.corners[run.clone()].chunks_exact(3));
            let triangles = corners.map(|it| [point(it[0]), point(it[1]), point(it[2])]);
            let placed = |[a, b, c]: [Point; 3]| [view.place(a), view.place(b), view.place(c)];
            for corners in triangles.clone() {
                canvas.triangle(placed(corners), *key, ink.shade(light(corners)), level);
            }
            if bounds.0[1][2] > level {
                canvas.section(triangles.map(placed), *key, Ink::Cut.plain(), level);
            }
        }
        canvas
    }

    /// Whether the backdrop has room for these elements.
    pub fn fits(&self, view: &Backdrop, keys: &[u32]) -> bool {
        let Bounds([[left, top, _], [right, bottom, _]]) = view.frame.grown(MARGIN / view.scale);
        self.bounds(keys).flat_map(Bounds::corners).all(|it| {
            (left..=right).contains(&dot(view.axes[0], it))
                && (top..=bottom).contains(&dot(view.axes[1], it))
        })
    }

    /// What is lit shows through whatever stands before it. `keys` are sorted.
    pub fn picture(&self, view: &Backdrop, keys: &[u32]) -> Raster {
        let (mut raster, is_plan) = (view.raster.clone(), view.axes == FROM_ABOVE);
        let veil = Ink::Veiled.plain() - Ink::Lit.plain();
        self.paint(view, keys, Ink::Lit, f32::MAX).visit(|at, pixel, is_edge| {
            let (behind, color) = (view.canvas.pixels[at], &mut raster.pixels[at]);
            let is_cut = *color == Ink::Cut.plain();
            if is_cut && keys.binary_search(&behind.key).is_ok() {
                *color = Ink::Lit.shade(0.3);
            } else if is_edge {
                *color = Ink::LitEdge.plain();
            } else if pixel.key != NOTHING && !(is_plan && (is_cut || *color == Ink::Edge.plain()))
            {
                let is_veiled = is_plan || behind.nearness > pixel.nearness + 0.05;
                *color = pixel.color + if is_veiled { veil } else { 0 };
            }
        });
        let places =
            self.bounds(keys).filter_map(|it| Bounds::of(it.corners().map(|it| view.place(it))));
        let small = Vec::from_iter(places.filter(|it| it.size()[0].max(it.size()[1]) < SMALL));
        let radii = if keys.len() <= MOST_RINGS { SMALL - 5.0..SMALL - 2.0 } else { 0.0..2.0 };
        small.iter().for_each(|it| ring(&mut raster, it.centre(), &radii));
        raster
    }
}

impl Backdrop {
    fn place(&self, point: Point) -> Point {
        let [across, down, near] = self.axes;
        [
            dot(across, point) * self.scale + self.shift[0],
            dot(down, point) * self.scale + self.shift[1],
            dot(near, point),
        ]
    }
}

fn ring(raster: &mut Raster, [x, y, _]: Point, radii: &Range<f32>) {
    let around = |centre: f32, count: usize| {
        (centre - radii.end) as usize..((centre + radii.end) as usize + 1).min(count)
    };
    for row in around(y, raster.height) {
        for column in around(x, raster.width) {
            if radii.contains(&(column as f32 - x).hypot(row as f32 - y)) {
                raster.pixels[row * raster.width + column] = Ink::Lit.plain();
            }
        }
    }
}

fn normal([a, b, c]: [Point; 3]) -> Point {
    let (u, v) = ([b[0] - a[0], b[1] - a[1], b[2] - a[2]], [c[0] - a[0], c[1] - a[1], c[2] - a[2]]);
    [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}

/// From 0 to 1. Exporters turn faces either way, so both sides are lit alike.
fn light(corners: [Point; 3]) -> f32 {
    let normal = normal(corners);
    (dot(normal, SUN).abs() / (SUN[2] * dot(normal, normal).sqrt())).min(1.0)
}

/// The angle, within a quarter turn, that most upright faces look along or across.
fn main_direction(mesh: &Mesh) -> f32 {
    let (mut sin, mut cos) = (0.0, 0.0);
    for corners in mesh.corners.chunks_exact(3) {
        let point = |at: usize| mesh.points[corners[at] as usize];
        let [x, y, z] = normal([point(0), point(1), point(2)]);
        let area = x.hypot(y);
        if area > 10.0 * z.abs() && area.is_finite() {
            let own = (4.0 * y.atan2(x)).sin_cos();
            (sin, cos) = (sin + area * own.0, cos + area * own.1);
        }
    }
    f32::atan2(sin, cos) / 4.0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two walls of 10 m, 5 m apart, a box between them, and a stray a kilometre away; all turned by 37°.
    fn stage() -> Stage {
        let mut mesh = Mesh::default();
        let boxes = [[0.0, 0.0, 10.0, 0.4], [0.0, 5.0, 10.0, 5.4], [4.0, 2.0, 4.1, 2.1]];
        let all = boxes.into_iter().cycle().take(21).chain([[1000.0, 0.0, 1000.1, 0.1]]);
        for ([left, near, right, far], key) in all.zip(0..) {
            let ring = [[left, near], [right, near], [right, far], [left, far]];
            let turned = ring.map(|[x, y]: [f64; 2]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
            mesh.add_prism(key, &[turned.to_vec()], [0.0, 3.0]);
        }
        Stage::new(mesh)
    }

    #[test]
    fn a_plan_is_square_to_the_page_and_lights_only_what_is_asked() {
        let (stage, all) = (stage(), [0, 1, 2]);
        let plan = stage.plan(&all, &all, &[]).unwrap();
        let picture = stage.picture(&plan, &[1]);
        let at = |x, y| {
            let [column, row, _] = plan.place([x, y, 0.0]);
            picture.pixels[row as usize * picture.width + column as usize]
        };
        assert_eq!([at(0.1, 5.2), at(9.9, 5.2)], [Ink::Lit.shade(0.3); 2]);
        assert_eq!([at(5.0, 0.2), at(7.0, 3.0)], [Ink::Cut.plain(), Ink::Paper.plain()]);
        let (centre, _) = stage.extent(&[0]).unwrap();
        assert_eq!(centre.map(|it| (it * 100.0).round()), [388.0, 316.0, 150.0]);
    }

    #[test]
    fn a_stray_does_not_shrink_the_building_unless_it_is_lit() {
        let (stage, all) = (stage(), Vec::from_iter(0..22));
        let usual = stage.overview(&all, &[]).unwrap();
        assert!(usual.scale > 50.0 && stage.fits(&usual, &[2]) && !stage.fits(&usual, &[21]));
        let wide = stage.overview(&all, &[21]).unwrap();
        assert!(stage.picture(&wide, &[21]).pixels.contains(&Ink::Lit.plain()));
    }
}
