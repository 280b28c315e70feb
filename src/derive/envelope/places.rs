//! Where each element stands in its building, from what lies before its faces.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::ground::outer_side;
use super::leaks::Leak;
use super::pieces::{Fabric, Filling, MARGIN};
use super::roof::Pitch;
use super::sweep::{Layer, layer_at, position_at};
use crate::measure::area::{Area, Point};
use crate::measure::scene::{Member, Role};
use crate::model::derived::Place;

/// How far before a face the air is sampled.
const SKIN: f64 = 0.004;
/// A wall is outer with so much cladding on it, and a slab is a roof under so much build-up.
const CLADDING: f64 = 0.45;
const BUILD_UP: f64 = 0.9;
/// A triangle is divided down to the first length, and to the second where its corners differ.
const SAMPLES: [f64; 2] = [3.0, 0.2];
/// A slab larger than this, in m², is worth setting against the outside whole.
const LARGE: f64 = 30.0;
/// A body with more faces gets no areas, unless it is a wall, a slab or a roof.
const MOST_DIVIDED: usize = 400;

type Spot = [f64; 3];

pub(super) struct Surroundings<'a> {
    fabric: &'a Fabric<'a>,
    layers: &'a [Layer],
    /// Of each layer, all but the outside air.
    solids: Vec<Area>,
    middles: Vec<f64>,
    leaks: &'a [Leak],
    ground: f64,
    zero: f64,
}

#[derive(Default)]
struct Tally {
    exposed: f64,
    buried: f64,
    /// Of its upright faces, its upper ones and its lower ones: all, and those near the outside.
    faces: [[f64; 2]; 3],
    grounded: f64,
    sky: f64,
    /// What looks at the sky, by where it looks.
    pitches: Vec<Pitch>,
}

impl<'a> Surroundings<'a> {
    pub fn new(
        fabric: &'a Fabric,
        layers: &'a [Layer],
        leaks: &'a [Leak],
        ground: f64,
        zero: f64,
    ) -> Self {
        let solids = layers.iter().map(|it| it.solid.grown(-MARGIN)).collect();
        Self {
            fabric,
            layers,
            solids,
            middles: layers.iter().map(Layer::middle).collect(),
            leaks,
            ground,
            zero,
        }
    }

    fn is_outside(&self, [x, y, z]: Spot) -> bool {
        position_at(self.layers, z).is_none_or(|at| !self.solids[at].contains([x, y]))
    }

    fn is_within(&self, [x, y, z]: Spot) -> bool {
        layer_at(self.layers, z).is_some_and(|it| it.body.contains([x, y]))
    }

    /// As a suspended ceiling has, under the roof.
    fn has_air_over(&self, [x, y, z]: Spot) -> bool {
        let is_air = |it: &Layer| {
            !it.is_sloped
                && !it.section.lying.contains([x, y])
                && it.air().any(|air| air.0.contains([x, y]))
        };
        [0.1, 0.3].iter().any(|up| layer_at(self.layers, z + up).is_some_and(is_air))
    }

    /// The layer that a face looks into. A section stands for its whole slice, so for a face that looks
    /// up or down that is the nearest one beyond it.
    fn faced(&self, level: f64, rise: f64) -> Option<usize> {
        if rise.abs() <= 0.3 {
            return position_at(self.layers, level);
        }
        let over = self.middles.partition_point(|it| *it <= level + rise * SKIN);
        if rise > 0.0 {
            Some(over).filter(|it| *it < self.middles.len())
        } else {
            over.checked_sub(1)
        }
    }

    /// `None` where a face sees the inside, and else whether it sees the ground.
    fn sight(&self, [x, y, z]: Spot, normal: Spot) -> Option<bool> {
        let before = [x + normal[0] * SKIN, y + normal[1] * SKIN];
        let is_outside =
            self.faced(z, normal[2]).is_none_or(|at| !self.solids[at].contains(before));
        is_outside
            .then(|| z + normal[2] * SKIN < self.ground || normal[2] < -0.7 && z < self.zero + 0.05)
    }

    /// Whether the outside lies just beyond whatever covers a face.
    fn is_near(&self, spot: Spot, normal: Spot) -> bool {
        match normal[2] > 0.3 {
            true => {
                self.is_outside([spot[0], spot[1], spot[2] + BUILD_UP]) && !self.has_air_over(spot)
            }
            false => self.is_outside([0, 1, 2].map(|at| spot[at] + normal[at] * CLADDING)),
        }
    }

    /// Whether a level face of a plan is nowhere near the outside, as most floors are.
    fn is_indoors(&self, plan: &Area, level: f64, rise: f64) -> bool {
        let beyond =
            position_at(self.layers, level + if rise > 0.0 { BUILD_UP } else { -CLADDING });
        let holds = |at: Option<usize>| {
            at.is_some_and(|at| plan.less(&self.solids[at]).size() < 1e-3 * plan.size())
        };
        holds(self.faced(level, rise)) && holds(beyond)
    }

    fn sample(&self, corners: [Spot; 3], normal: Spot, may_divide: bool, tally: &mut Tally) {
        let centre = [0, 1, 2].map(|at| corners.iter().map(|it| it[at]).sum::<f64>() / 3.0);
        let length =
            |a: Spot, b: Spot| (0..3).map(|at| (a[at] - b[at]).powi(2)).sum::<f64>().sqrt();
        let lengths = [0, 1, 2].map(|at| length(corners[at], corners[(at + 1) % 3]));
        let longest = (0..3).max_by(|a, b| lengths[*a].total_cmp(&lengths[*b])).unwrap_or(0);
        let half = lengths.iter().sum::<f64>() / 2.0;
        let area = (half * lengths.iter().map(|it| half - it).product::<f64>()).max(0.0).sqrt();
        let sight = self.sight(centre, normal);
        let differs = |corner: &Spot| {
            self.sight([0, 1, 2].map(|at| 0.9 * corner[at] + 0.1 * centre[at]), normal) != sight
        };
        let is_coarse = || {
            lengths[longest] > SAMPLES[0] && area > 0.2
                || lengths[longest] > SAMPLES[1] && corners.iter().any(differs)
        };
        if may_divide && area > 0.02 && is_coarse() {
            let [a, b, c] = [0, 1, 2].map(|step| corners[(longest + step) % 3]);
            let middle = [0, 1, 2].map(|at| f64::midpoint(a[at], b[at]));
            self.sample([a, middle, c], normal, may_divide, tally);
            return self.sample([middle, b, c], normal, may_divide, tally);
        }
        let side = if normal[2].abs() <= 0.3 {
            0
        } else if normal[2] > 0.0 {
            1
        } else {
            2
        };
        // What stands wholly outside, as a balcony does, roofs nothing.
        let shelters = || {
            side != 1
                || [0.05, 0.4, 0.9]
                    .iter()
                    .any(|it| self.is_within([centre[0], centre[1], centre[2] - it]))
        };
        tally.faces[side][0] += area;
        tally.faces[side][1] += if (sight.is_some() || self.is_near(centre, normal)) && shelters() {
            area
        } else {
            0.0
        };
        match sight {
            Some(true) => tally.buried += area,
            Some(false) => tally.exposed += area,
            _ => {}
        }
        if side == 2 && sight == Some(true) {
            tally.grounded += area;
        } else if side == 1 && sight == Some(false) {
            tally.sky += area;
            tally.pitches.push(Pitch {
                centre: [centre[0], centre[1]],
                level: centre[2],
                normal,
                area,
            });
        }
    }

    /// Whether a box, with the reach of cladding around it, lies wholly in the body.
    fn is_deep(&self, [xs, ys]: [[f64; 2]; 2], [bottom, top]: [f64; 2]) -> bool {
        let steps = |[low, high]: [f64; 2]| {
            let count = ((high - low + 2.0 * CLADDING) / 1.5).ceil().min(200.0);
            (0..=count as u32).map(move |at| {
                low - CLADDING + (high - low + 2.0 * CLADDING) * f64::from(at) / count
            })
        };
        let levels = [bottom - 0.1, f64::midpoint(bottom, top), top + BUILD_UP];
        levels.iter().all(|z| steps(xs).all(|x| steps(ys).all(|y| !self.is_outside([x, y, *z]))))
    }

    /// The patches of a roof that no other layer lies on. Layers are often thinner than a slice.
    fn uncovered(&self, member: &Member, pitches: &[Pitch]) -> Vec<Pitch> {
        let (own, [bottom, top]) = (&*member.body, member.body.levels());
        let mut bare = pitches.to_vec();
        for other in
            self.fabric.pieces.iter().filter(|it| !it.is_upright && !std::ptr::eq(it.body, own))
        {
            let [xs, ys] = other.body.extent();
            let meets = own.extent().iter().zip([xs, ys]).all(|(a, b)| a[0] < b[1] && b[0] < a[1]);
            if meets
                && other.levels[1] > bottom
                && other.levels[0] < top + BUILD_UP
                && !bare.is_empty()
            {
                let mut tops = other
                    .body
                    .tops(&Vec::from_iter(bare.iter().map(|it| self.fabric.grid.back(it.centre))))
                    .into_iter();
                // Of two faces in one plane, the thinner layer's is the outer.
                let least = if other.levels[0] > bottom { -0.0005 } else { 0.0005 };
                bare.retain(|pitch| {
                    tops.next()
                        .flatten()
                        .is_none_or(|it| !(least..BUILD_UP).contains(&(it - pitch.level)))
                });
            }
        }
        bare
    }

    /// With what the roofs among them turn to the sky.
    pub fn places(&self, members: &[&Member]) -> (Vec<Place>, Vec<Pitch>) {
        let fillings = FxHashMap::from_iter(self.fabric.fillings.iter().map(|it| (it.key, it)));
        let place = |member: &&Member| {
            let mut pitches = Vec::new();
            (self.place(member, fillings.get(&member.key).copied(), &mut pitches), pitches)
        };
        let (places, pitches): (_, Vec<_>) =
            members.par_iter().filter(|it| it.body.role != Role::Room).map(place).unzip();
        (places, pitches.concat())
    }

    /// Adds to `pitches` what a roof turns to the sky.
    fn place(&self, member: &Member, filling: Option<&Filling>, pitches: &mut Vec<Pitch>) -> Place {
        let (body, grid) = (&member.body, &self.fabric.grid);
        let ([bottom, top], [x, y, _]) = (body.levels(), body.centre());
        let (point, middle) = (grid.point([x, y]), f64::midpoint(bottom, top));
        let corners: Vec<Point> = grid
            .rings(
                if body.outline.is_empty() { vec![body.box_ring()] } else { body.outline.clone() }
                    .iter(),
            )
            .concat();
        let extent = [0, 1].map(|axis| {
            corners.iter().fold([f64::MAX, f64::MIN], |[low, high], it| {
                [low.min(it[axis]), high.max(it[axis])]
            })
        });
        let mut place = Place {
            element: member.key,
            outer: Some(false),
            below_ground: Some(middle < self.ground),
            on_ground: Some(false),
            roof: Some(false),
            ..Place::default()
        };
        let mut tally = Tally::default();
        if let Some(filling) = filling {
            let is_outer = outer_side(filling, self.layers).is_some()
                || !self.is_within([point[0], point[1], middle]);
            place.outer = Some(is_outer);
            let area = if is_outer { filling.panel.width * (top - bottom) } else { 0.0 };
            *(if middle < self.ground { &mut tally.buried } else { &mut tally.exposed }) = area;
        } else if !self.is_deep(extent, [bottom, top]) {
            let is_minor =
                body.outline.is_empty() || extent.iter().all(|[low, high]| high - low < 2.0);
            let facets = if body.role == Role::Other || is_minor && body.face_count() > MOST_DIVIDED
            {
                Vec::new()
            } else {
                body.facets()
            };
            if facets.is_empty() {
                let is_skylight = body.role == Role::Window
                    && self.is_outside([point[0], point[1], top + BUILD_UP]);
                let outer = Some(is_skylight || !self.is_within([point[0], point[1], middle]));
                return Place { outer, roof: Some(is_skylight), ..place };
            }
            let plan = if body.outline.is_empty() || body.role != Role::Bulk {
                Area::default()
            } else {
                grid.area(&body.outline)
            };
            let is_indoors = [(top, 1.0), (bottom, -1.0)]
                .map(|(level, rise)| plan.size() > LARGE && self.is_indoors(&plan, level, rise));
            for (corners, [dx, dy, dz]) in &facets {
                let is_known = dz.abs() > 0.999 && is_indoors[usize::from(*dz < 0.0)];
                let corners =
                    corners.map(|[x, y, z]| (grid.point([x, y]), z)).map(|([x, y], z)| [x, y, z]);
                let [dx, dy] = grid.direction([*dx, *dy]);
                self.sample(
                    corners,
                    [dx, dy, *dz],
                    !is_known && facets.len() <= 10 * MOST_DIVIDED,
                    &mut tally,
                );
            }
            let [sides, upper, lower] = tally.faces;
            let is_upright = sides[0] > upper[0] + lower[0];
            // One of a wall's two sides may be half covered by a lower wing.
            let is_outer = match is_upright {
                true => sides[1] > 0.2 * sides[0],
                false => {
                    upper[1] + lower[1] > 0.1 * (upper[0] + lower[0])
                        || !self.is_within([point[0], point[1], middle])
                            && tally.exposed > 0.3 * upper[0]
                }
            };
            place.outer = Some(is_outer);
            place.roof = Some(!is_upright && upper[1] > 0.25 * upper[0]);
            place.on_ground = Some(tally.grounded > 0.4 * lower[0]);
        }
        if place.roof == Some(true) {
            let bare = self.uncovered(member, &tally.pitches);
            let sky = bare.iter().map(|it| it.area).sum();
            (tally.exposed, tally.sky) = (tally.exposed - tally.sky + sky, sky);
            pitches.extend(bare);
        }
        let is_in_doubt = |leak: &Leak| {
            !leak.is_in_roof
                && leak.levels[0] < middle
                && middle < leak.levels[1]
                && leak.hole.contains(point)
        };
        if self.leaks.iter().any(is_in_doubt) {
            return Place { element: member.key, ..Place::default() };
        }
        Place {
            exposed_area: Some(tally.exposed),
            buried_area: Some(tally.buried),
            sky_area: Some(tally.sky),
            ..place
        }
    }
}
