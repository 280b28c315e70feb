//! The shape of a roof, from where its faces look.

use std::f64::consts::FRAC_PI_2;

use crate::measure::area::{Area, Point};

/// Falls to a drain are gentler, in degrees.
const FLAT: f64 = 6.0;
/// A smaller share of the slopes is a dormer or a canopy.
const NOTABLE: f64 = 0.07;

/// A patch of a roof, in the building's axes.
#[derive(Clone, Copy)]
pub(super) struct Pitch {
    pub centre: Point,
    pub level: f64,
    pub normal: [f64; 3],
    pub area: f64,
}

/// Of the roof over a plan.
pub(super) fn shape(pitches: &[Pitch], plan: &Area) -> Option<&'static str> {
    let (mut flat, mut sides, mut slopes) = (0.0, [0.0; 4], [0.0; 16]);
    for Pitch { normal: [x, y, z], area, .. } in
        pitches.iter().filter(|it| plan.contains(it.centre))
    {
        let slope = z.clamp(0.0, 1.0).acos().to_degrees();
        if slope < FLAT {
            flat += area;
        } else {
            sides[(y.atan2(*x) / FRAC_PI_2).round().rem_euclid(4.0) as usize % 4] += area;
            slopes[(slope / FLAT + 0.25) as usize] += area;
        }
    }
    let sloped: f64 = sides.iter().sum();
    let notable =
        |areas: &[f64]| Vec::from_iter((0..areas.len()).filter(|at| areas[*at] > NOTABLE * sloped));
    let is_oblong = plan.wider_than(3.0).edges().count() == 4;
    (flat + sloped > 0.3 * plan.size()).then(|| {
        match (&notable(&sides)[..], &notable(&slopes)[..]) {
            _ if flat > sloped => "FLAT_ROOF",
            ([_], _) => "SHED_ROOF",
            ([a, b], [_, _, _, _, ..]) if b - a == 2 => "BARREL_ROOF",
            (_, [gentle, .., steep]) if steep - gentle >= 4 && *steep as f64 * FLAT > 50.0 => {
                "MANSARD_ROOF"
            }
            ([a, b], _) if b - a == 2 => "GABLE_ROOF",
            ([_, _, _, _], _) if is_oblong => "HIP_ROOF",
            _ => "MULTI_PITCH",
        }
    })
}
