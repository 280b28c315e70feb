//! Bodies as triangles, to be looked at.

use rayon::prelude::*;

use super::Member;
use crate::measure::solid::{Face, Points, Solid, area_vector};
use crate::measure::vector::{Vector, edges, vector};
use crate::values::plan::Ring;

/// What a laptop's graphics turn smoothly.
const MOST_CORNERS: usize = 3_000_000;
/// Over the corners of a box, whose bits are its sides.
const BOX: [[u32; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

#[derive(Default)]
pub(crate) struct Mesh {
    /// From a point amid the bodies on the plan; heights are the project's.
    pub points: Vec<[f32; 3]>,
    /// The element of each point.
    pub keys: Vec<u32>,
    /// Three points to a triangle, anticlockwise from outside: a section tells the inside by that.
    pub corners: Vec<u32>,
    /// How many of the most detailed bodies are drawn as their boxes.
    pub boxed: u32,
    origin: Vector,
}

impl Mesh {
    pub fn of(members: &[Member]) -> Self {
        let drawn: Vec<(&Member, &Solid)> =
            members.iter().filter_map(|it| Some((it, it.body.solid.as_deref()?))).collect();
        let sizes: Vec<usize> = drawn.par_iter().map(|(_, solid)| solid.points().count()).collect();
        let total =
            |limit: usize| sizes.iter().map(|&it| if it > limit { 8 } else { it }).sum::<usize>();
        let limit = std::iter::successors(Some(MOST_CORNERS), |limit| Some(limit * 3 / 4))
            .find(|limit| *limit < 32 || total(*limit) <= MOST_CORNERS)
            .unwrap_or_default();
        // Survey coordinates would leave a 32-bit number no digits for the walls.
        let origin =
            drawn.get(drawn.len() / 2).map_or(Vector::ZERO, |it| it.0.body.bounds.centre());
        let part = |((member, solid), size): (&(&Member, &Solid), &usize)| {
            let (points, mut corners) = if *size > limit { boxed(solid) } else { triangles(solid) };
            if member.body.world.determinant() < 0.0 {
                corners.reverse();
            }
            let place = |point: Vector| {
                let Vector { x, y, z } = member.body.world.point(point);
                [x - origin.x, y - origin.y, z].map(|it| it as f32)
            };
            (member.key, points.into_iter().map(place).collect::<Vec<_>>(), corners)
        };
        let boxed = sizes.iter().filter(|size| **size > limit).count() as u32;
        let mut mesh = Self { boxed, origin, ..Self::default() };
        for (key, points, corners) in drawn.par_iter().zip(&sizes).map(part).collect::<Vec<_>>() {
            let first = mesh.points.len() as u32;
            mesh.corners.extend(corners.iter().map(|corner| first + corner));
            mesh.keys.extend(points.iter().map(|_| key));
            mesh.points.extend(points);
        }
        mesh
    }

    /// One of its points in the project's coordinates.
    pub fn in_project(&self, [x, y, z]: [f32; 3]) -> [f64; 3] {
        [self.origin.x + f64::from(x), self.origin.y + f64::from(y), z.into()]
    }

    /// Adds an upright prism. Those of one key must come one after another.
    pub fn add_prism(&mut self, key: u32, rings: &[Ring], [bottom, top]: [f64; 2]) {
        let lift = |[x, y]: [f64; 2], z: f64| vector(x - self.origin.x, y - self.origin.y, z);
        let cap = |z: f64| {
            Face::new(
                rings.iter().map(|ring| ring.iter().map(|it| lift(*it, z)).collect()).collect(),
            )
        };
        let side = |(a, b)| {
            Face::simple(vec![lift(a, bottom), lift(b, bottom), lift(b, top), lift(a, top)])
        };
        let faces =
            rings.iter().flat_map(|ring| edges(ring)).map(side).chain([cap(bottom), cap(top)]);
        let (points, corners) = triangles(&Solid::closed(faces.flatten().collect()));
        let first = self.points.len() as u32;
        self.corners.extend(corners.iter().map(|corner| first + corner));
        self.keys.extend(points.iter().map(|_| key));
        self.points.extend(points.iter().map(|it| [it.x, it.y, it.z].map(|it| it as f32)));
    }
}

fn boxed(solid: &Solid) -> (Vec<Vector>, Vec<u32>) {
    let corners = BOX.iter().flat_map(|&[a, b, c, d]| [a, b, c, a, c, d]);
    (solid.bounds.corners().into_iter().collect(), corners.collect())
}

fn triangles(solid: &Solid) -> (Vec<Vector>, Vec<u32>) {
    let (mut places, mut points) = (rustc_hash::FxHashMap::default(), Vec::new());
    let mut corners = Vec::new();
    let mut place = |point: Vector| {
        *places.entry(point.on_grid(1e-5)).or_insert_with(|| {
            points.push(point);
            points.len() as u32 - 1
        })
    };
    for face in &solid.faces {
        triangulate(face, |[a, b, c]| {
            let is_outward = (b - a).cross(c - a).dot(face.normal) >= 0.0;
            corners.extend(if is_outward { [a, b, c] } else { [a, c, b] }.map(&mut place));
        });
    }
    (points, corners)
}

pub(super) fn triangulate(face: &Face, mut take: impl FnMut([Vector; 3])) {
    if let [only] = &face.loops[..]
        && let [a, b, c] = only[..]
    {
        return take([a, b, c]);
    } else if let [only] = &face.loops[..]
        && let [a, b, c, d] = only[..]
        && (b - a).cross(c - a).dot((c - a).cross(d - a)) > 0.0
    {
        take([a, b, c]);
        return take([a, c, d]);
    }
    for loops in polygons(face) {
        let own: Vec<Vector> = loops.iter().copied().flatten().copied().collect();
        let flat: Vec<f64> = own.iter().flat_map(|point| flatten(*point, face.normal)).collect();
        let ends = loops.iter().scan(0, |end, it| {
            *end += it.len();
            Some(*end)
        });
        let holes: Vec<usize> = ends.take(loops.len() - 1).collect();
        let cut = earcutr::earcut(&flat, &holes, 2).unwrap_or_default();
        cut.chunks_exact(3).for_each(|it| take([own[it[0]], own[it[1]], own[it[2]]]));
    }
}

/// Each outer loop with its holes. A face that was cut may have several.
fn polygons(face: &Face) -> Vec<Vec<&Points>> {
    let is_outer = |points: &&Points| area_vector(points).dot(face.normal) > 0.0;
    let (outer, holes): (Vec<_>, Vec<_>) = face.loops.iter().partition(is_outer);
    let mut polygons: Vec<Vec<&Points>> = outer.into_iter().map(|it| vec![it]).collect();
    for hole in holes {
        let [x, y] = flatten(hole[0], face.normal);
        let surrounds = |points: &[Vector]| {
            let ring = || points.iter().map(|point| flatten(*point, face.normal));
            let crosses = |([ax, ay], [bx, by]): &([f64; 2], [f64; 2])| {
                (*ay > y) != (*by > y) && x < ax + (y - ay) / (by - ay) * (bx - ax)
            };
            ring().zip(ring().cycle().skip(1)).filter(crosses).count() % 2 == 1
        };
        let at = polygons.iter().position(|polygon| surrounds(polygon[0])).unwrap_or(0);
        polygons.get_mut(at).into_iter().for_each(|polygon| polygon.push(hole));
    }
    polygons
}

/// Drops the axis that is nearest to the normal.
fn flatten(point: Vector, normal: Vector) -> [f64; 2] {
    match [normal.x.abs(), normal.y.abs(), normal.z.abs()] {
        [x, y, z] if z >= x.max(y) => [point.x, point.y],
        [x, y, _] if y >= x => [point.x, point.z],
        _ => [point.y, point.z],
    }
}
