//! What a body looks like on the plan and in level sections, for those who know nothing of meshes.

use super::Placed;
use super::mesh::triangulate;
use crate::measure::area::{Extent, Point};
use crate::measure::solid::{Face, TOUCH};
use crate::measure::vector::{Transform, Vector, edges, range};
use crate::values::plan::{Ring, ring_area};

/// A body with more faces is known by its box alone.
const MOST_FACES: usize = 20_000;
/// The Z of the normal of a face that leans by 15° from the plumb line.
const LEANING: f64 = 0.26;
/// What a surface with no thickness is given, in metres.
const FILM: f64 = 0.01;

/// A smaller face of a detailed body is a chamfer or a groove, in m².
const SPECK: f64 = 0.004;

/// How a body's faces stand. Areas are those of their shadows on the plan.
#[derive(Default)]
pub(crate) struct Form {
    /// Whether it is more like a wall than like a floor or a roof.
    pub is_upright: bool,
    /// Of the level faces at its very top, and at its very bottom.
    pub top: f64,
    pub bottom: f64,
    pub sloped: f64,
    /// The level faces between those that look down, as lintels do, and those that look up.
    pub soffits: Vec<(Ring, f64)>,
    pub sills: Vec<(Ring, f64)>,
    /// Twice its volume over its surface; 0 for an open one.
    pub thickness: f64,
}

/// A door or a window that stands upright.
#[derive(Clone, Copy)]
pub(crate) struct Panel {
    pub centre: Point,
    /// A unit vector across it.
    pub normal: Point,
    pub width: f64,
    pub depth: f64,
}

impl Placed {
    pub fn extent(&self) -> Extent {
        let (low, high) = (self.bounds.low, self.bounds.high);
        [[low.x, high.x], [low.y, high.y]]
    }

    /// 0 for a body whose faces are not kept.
    pub fn face_count(&self) -> usize {
        self.solid.as_ref().map_or(0, |it| it.faces.len())
    }

    /// Whether its faces are too many to cut, or do not close it.
    pub fn is_intricate(&self) -> bool {
        self.solid.as_ref().is_none_or(|it| !it.is_closed || it.faces.len() > MOST_FACES / 10)
    }

    pub(super) fn faces(&self) -> &[Face] {
        self.solid.as_deref().filter(|it| it.faces.len() <= MOST_FACES).map_or(&[], |it| &it.faces)
    }

    /// `None` for a body whose faces are not kept.
    pub fn form(&self) -> Option<Form> {
        let solid = self.solid.as_deref().filter(|_| !self.faces().is_empty())?;
        let (mut form, [bottom, top], mut uprightness) = (Form::default(), self.levels(), 0.0);
        for face in self.faces() {
            let rise = self.world.direction(face.normal).z;
            uprightness += if rise.abs() < LEANING { face.area } else { -face.area };
            if rise.abs() < 0.02 {
                continue;
            }
            let [low, high] = range(face.points().map(|it| self.world.point(it).z));
            let ring = || counter_clockwise(self.on_plan(&face.loops[0]).collect());
            match () {
                () if high - low > 0.01 => form.sloped += face.area * rise.abs(),
                () if high > top - 0.01 => form.top += face.area,
                () if low < bottom + 0.01 => form.bottom += face.area,
                () if rise < 0.0 => form.soffits.push((ring(), high)),
                () => form.sills.push((ring(), high)),
            }
        }
        form.is_upright = uprightness > 0.0;
        form.thickness = if solid.is_closed { 2.0 * solid.volume() / solid.surface() } else { 0.0 };
        Some(form)
    }

    pub(super) fn on_plan(&self, points: &[Vector]) -> impl Iterator<Item = Point> {
        points.iter().map(|it| self.world.point(*it)).map(|it| [it.x, it.y])
    }

    /// The shadow of what lies between two levels, as rings that may overlap.
    pub fn shadow(&self, [low, high]: [f64; 2]) -> Vec<Ring> {
        let is_closed = self.solid.as_ref().is_some_and(|it| it.is_closed);
        let is_whole = low <= self.bounds.low.z && high >= self.bounds.high.z;
        let mut rings = Vec::new();
        for face in self.faces() {
            let rise = self.world.direction(face.normal).z;
            if rise.abs() < 1e-3 || is_closed && is_whole && rise < 0.0 {
                continue;
            }
            let is_turned = (rise < 0.0) != (self.world.determinant() < 0.0);
            for points in &face.loops {
                let points = Vec::from_iter(points.iter().map(|it| self.world.point(*it)));
                let points = above(&above(&points, |it| it.z - low), |it| high - it.z);
                let mut ring = Ring::from_iter(points.iter().map(|it| [it.x, it.y]));
                is_turned.then(|| ring.reverse());
                rings.extend((ring.len() > 2).then_some(ring));
            }
        }
        rings
    }

    /// What a level plane cuts, with holes clockwise. An open surface leaves thin strips.
    pub fn cut(&self, level: f64) -> Vec<Ring> {
        let Some(solid) = self.solid.as_deref() else { return Vec::new() };
        if solid.is_closed {
            let mut rings = self.section(level);
            if rings.iter().map(ring_area).sum::<f64>() < 0.0 {
                rings.iter_mut().for_each(|ring| ring.reverse());
            }
            return rings;
        }
        let (centre, back) = (Vector { z: level, ..self.bounds.centre() }, self.world.inverse());
        let plane = Transform { origin: back.point(centre), ..back };
        let strip = |[a, b]: [Point; 2]| {
            let length = (b[0] - a[0]).hypot(b[1] - a[1]);
            let middle =
                [centre.x + f64::midpoint(a[0], b[0]), centre.y + f64::midpoint(a[1], b[1])];
            let normal = [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
            (length > FILM)
                .then(|| Panel { centre: middle, normal, width: length, depth: FILM }.ring())
        };
        solid.section_edges(&plane, TOUCH).into_iter().filter_map(strip).collect()
    }

    /// The plan of its own box.
    pub fn box_ring(&self) -> Ring {
        let [[left, right], [low, high]] = self.extent();
        match self.frame {
            Some(frame) => {
                let corner = |[a, b]: [f64; 2]| {
                    frame.centre
                        + frame.axes[1] * (a * frame.sizes[1])
                        + frame.axes[2] * (b * frame.sizes[2])
                };
                let corners = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]].map(corner);
                counter_clockwise(corners.iter().map(|it| [it.x, it.y]).collect())
            }
            None => match &self.solid {
                Some(solid)
                    if [self.world.x, self.world.y, self.world.z]
                        .iter()
                        .any(|it| it.z.abs() > 0.9999) =>
                {
                    let corners = solid.bounds.corners().map(|it| self.world.point(it));
                    let middle = corners.iter().map(|it| it.z).sum::<f64>() / 8.0;
                    let mut ring = Ring::from_iter(
                        corners.iter().filter(|it| it.z <= middle).take(4).map(|it| [it.x, it.y]),
                    );
                    ring.swap(2, 3);
                    counter_clockwise(ring)
                }
                _ => vec![[left, low], [right, low], [right, high], [left, high]],
            },
        }
    }

    /// `None` also for a skylight or a hatch.
    pub fn panel(&self) -> Option<Panel> {
        let frame = self.frame.filter(|it| it.axes[0].z.abs() < LEANING)?;
        let normal = frame.axes[0].across(Vector::Z).unit()?;
        let centre = (frame.jambs[0] + frame.jambs[1]) * 0.5;
        Some(Panel {
            centre: [centre.x, centre.y],
            normal: [normal.x, normal.y],
            width: 2.0 * frame.reach(normal.cross(Vector::Z)),
            // An open leaf is no part of the frame.
            depth: (frame.jambs[0] - frame.jambs[1]).length().clamp(FILM, 0.3),
        })
    }

    /// Its surface as triangles, each with the unit vector that looks out of it.
    pub fn facets(&self) -> Vec<([[f64; 3]; 3], [f64; 3])> {
        let plain = |Vector { x, y, z }: Vector| [x, y, z];
        let mut facets = Vec::new();
        for face in self.faces().iter().filter(|it| self.faces().len() < 50 || it.area > SPECK) {
            let normal = plain(self.world.direction(face.normal));
            triangulate(face, |corners| {
                facets.push((corners.map(|it| plain(self.world.point(it))), normal))
            });
        }
        facets
    }

    /// The level of its highest face over each point of the plan.
    pub fn tops(&self, points: &[Point]) -> Vec<Option<f64>> {
        let mut tops = vec![None; points.len()];
        let Some(solid) = self.solid.as_deref() else { return tops };
        let mut take = |corners: [Vector; 3]| {
            let [a, b, c] = corners.map(|it| self.world.point(it));
            let whole = (b - a).cross(c - a).z;
            let [xs, ys] = [range([a.x, b.x, c.x].into_iter()), range([a.y, b.y, c.y].into_iter())];
            let is_near =
                |[x, y]: &Point| (xs[0]..=xs[1]).contains(x) && (ys[0]..=ys[1]).contains(y);
            for (top, [x, y]) in
                tops.iter_mut().zip(points).filter(|it| whole.abs() > 1e-9 && is_near(it.1))
            {
                let point = Vector { x: *x, y: *y, z: 0.0 };
                let [u, v, w] =
                    [(b, c), (c, a), (a, b)].map(|(p, q)| (p - point).cross(q - point).z / whole);
                if u.min(v).min(w) >= -1e-9 {
                    *top = Some((u * a.z + v * b.z + w * c.z).max(top.unwrap_or(f64::MIN)));
                }
            }
        };
        let is_upright = |face: &&Face| self.world.direction(face.normal).z.abs() < 1e-6;
        solid
            .faces
            .iter()
            .filter(|it| !is_upright(it))
            .for_each(|face| triangulate(face, &mut take));
        tops
    }
}

impl Panel {
    /// How far along it a point is from its centre, and how far across.
    pub fn place(&self, point: Point) -> Point {
        let ([x, y], [dx, dy]) =
            ([point[0] - self.centre[0], point[1] - self.centre[1]], self.normal);
        [y * dx - x * dy, x * dx + y * dy]
    }

    pub fn point(&self, [along, across]: Point) -> Point {
        let ([x, y], [dx, dy]) = (self.centre, self.normal);
        [x + dx * across - dy * along, y + dy * across + dx * along]
    }

    /// A parallel panel over these ranges of [`Self::place`].
    pub fn spanning(&self, along: [f64; 2], across: [f64; 2]) -> Self {
        let centre = self.point([along, across].map(|[low, high]| f64::midpoint(low, high)));
        Self { centre, width: along[1] - along[0], depth: across[1] - across[0], ..*self }
    }

    pub fn ring(&self) -> Ring {
        let corner = |[a, b]: [f64; 2]| self.point([b * self.width, a * self.depth]);
        [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]].map(corner).to_vec()
    }
}

fn counter_clockwise(mut ring: Ring) -> Ring {
    (ring_area(&ring) < 0.0).then(|| ring.reverse());
    ring
}

/// The part of a loop where a linear function is not negative.
fn above(points: &[Vector], height: impl Fn(Vector) -> f64) -> Vec<Vector> {
    let mut kept = Vec::with_capacity(points.len() + 2);
    for (from, to) in edges(points) {
        let (start, end) = (height(from), height(to));
        kept.extend((start >= 0.0).then_some(from));
        kept.extend(
            ((start >= 0.0) != (end >= 0.0)).then(|| from + (to - from) * (start / (start - end))),
        );
    }
    kept
}
