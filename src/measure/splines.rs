//! B-spline curves, rational or not.

use super::curves::Path;
use super::reader::{MALFORMED, Read, Reader};
use super::vector::Vector;
use crate::read::step::{Record, Value};

const LEAST_STEPS: usize = 32;
const STEPS_IN_A_SPAN: usize = 8;
const HIGHEST_DEGREE: usize = 25;

fn numbers(list: Value) -> Read<Vec<f64>> {
    list.items().map(|item| item.number().ok_or(MALFORMED)).collect()
}

/// Refuses knots that are out of order.
pub(super) fn knots(list: Value) -> Read<Vec<f64>> {
    Some(numbers(list)?).filter(|knots| knots.is_sorted()).ok_or(MALFORMED)
}

/// De Boor's algorithm on the weighted points that bear on one span, and the knots around them.
fn evaluate(points: &[(Vector, f64)], knots: &[f64], at: f64) -> Vector {
    let (mut points, degree) = (points.to_vec(), points.len() - 1);
    for round in 1..=degree {
        for position in (round..=degree).rev() {
            let (from, to) = (knots[position], knots[position + 1 + degree - round]);
            let share = (at - from) / (to - from);
            let (a, b) = (points[position - 1], points[position]);
            points[position] = (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share);
        }
    }
    points[degree].0 * points[degree].1.recip()
}

impl Reader<'_> {
    pub fn spline(&self, curve: &Record) -> Read<Path> {
        let degree = curve.get("Degree").number().ok_or(MALFORMED)? as usize;
        let points = self.points(curve.get("ControlPointsList"))?;
        let weights = numbers(curve.get("WeightsData"))?.into_iter().chain(std::iter::repeat(1.0));
        let points: Vec<_> = points.iter().zip(weights).map(|(at, it)| (*at * it, it)).collect();
        let counts = numbers(curve.get("KnotMultiplicities"))?;
        let repeated =
            |(knot, count)| std::iter::repeat_n(knot, HIGHEST_DEGREE.min(count as usize));
        let knots: Vec<f64> =
            knots(curve.get("Knots"))?.into_iter().zip(counts).flat_map(repeated).collect();
        if !(1..HIGHEST_DEGREE).contains(&degree)
            || knots.len() != points.len() + degree + 1
            || points.iter().any(|point| point.1 <= 0.0)
        {
            return Err(MALFORMED);
        }
        let spans: Vec<_> =
            (degree..points.len()).filter(|it| knots[*it] < knots[it + 1]).collect();
        let steps =
            if degree == 1 { 1 } else { STEPS_IN_A_SPAN.max(LEAST_STEPS / spans.len().max(1)) };
        let mut path = Path::default();
        for span in spans {
            for step in 0..=steps {
                let at = knots[span] + (knots[span + 1] - knots[span]) * step as f64 / steps as f64;
                path.line_to(evaluate(&points[span - degree..=span], &knots[span - degree..], at));
            }
        }
        Ok(path)
    }
}
