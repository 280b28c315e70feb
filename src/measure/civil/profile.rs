//! A design profile: grades that meet at points, each rounded by a vertical curve or left sharp.

pub(crate) struct Vertex {
    pub station: f64,
    pub elevation: f64,
    pub curve: Option<Curve>,
}

#[derive(Clone, Copy)]
pub(crate) enum Curve {
    /// Its lengths on the plan before and after the vertex.
    Parabola([f64; 2]),
    /// Its radius.
    Circle(f64),
}

pub(crate) struct Profile {
    /// Along the slopes and curves.
    pub length: f64,
    /// Rise over run, up or down.
    pub steepest_grade: f64,
    /// Infinite when there is no curve.
    pub least_radius: f64,
}

/// `None` unless there are two vertices or more, and their stations rise.
pub(crate) fn measure(vertices: &[Vertex]) -> Option<Profile> {
    let mut profile = Profile { length: 0.0, steepest_grade: 0.0, least_radius: f64::INFINITY };
    let mut previous = None;
    for pair in vertices.windows(2) {
        let (run, rise) =
            (pair[1].station - pair[0].station, pair[1].elevation - pair[0].elevation);
        if run == 0.0 && rise == 0.0 {
            continue;
        } else if run <= 0.0 {
            return None;
        }
        let grade = rise / run;
        profile.length += run.hypot(rise);
        profile.steepest_grade = profile.steepest_grade.max(grade.abs());
        if let Some((before, curve)) = previous.zip(pair[0].curve) {
            let (saving, radius) = round_off(curve, before, grade);
            profile.length -= saving;
            profile.least_radius = profile.least_radius.min(radius);
        }
        previous = Some(grade);
    }
    previous.map(|_| profile)
}

/// How much shorter the curve is than the two grades that it replaces, and its least radius.
fn round_off(curve: Curve, before: f64, after: f64) -> (f64, f64) {
    match curve {
        Curve::Circle(radius) => {
            let turn = (after.atan() - before.atan()).abs();
            (radius * (2.0 * (turn / 2.0).tan() - turn), radius)
        }
        Curve::Parabola([first, second]) => {
            let middle = (before * first + after * second) / (first + second);
            let halves = [(first, before), (second, after)];
            let saving =
                |(run, grade): (f64, f64)| run * (grade.hypot(1.0) - stretch(grade, middle));
            let radius = |(run, grade): (f64, f64)| run / (grade - middle).abs();
            (halves.map(saving).iter().sum(), radius(halves[0]).min(radius(halves[1])))
        }
    }
}

/// A parabola's length over its run, between two grades.
fn stretch(from: f64, to: f64) -> f64 {
    let integral = |grade: f64| (grade * grade.hypot(1.0) + grade.asinh()) / 2.0;
    if (to - from).abs() < 1e-7 {
        from.hypot(1.0)
    } else {
        (integral(to) - integral(from)) / (to - from)
    }
}
