//! An uncertain value, as section 10 of ГОСТ Р 58907-2020 writes one.

/// All empty when the parts contradict each other.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Spread {
    pub low: Option<f64>,
    pub likely: Option<f64>,
    pub high: Option<f64>,
    pub mean: Option<f64>,
}

impl Spread {
    /// A triangular distribution, or a uniform one when it has no mode. A bound that is not given
    /// lies at the mode.
    pub fn bounded(low: Option<f64>, likely: Option<f64>, high: Option<f64>) -> Self {
        let (low, high) = (low.or(likely), high.or(likely));
        let points: Vec<f64> = [low, likely, high].into_iter().flatten().collect();
        if !points.is_sorted() {
            return Self::default();
        }
        let mean = match low == high {
            true => low,
            false => low.and(high).map(|_| points.iter().sum::<f64>() / points.len() as f64),
        };
        Self { low, likely, high, mean }
    }

    /// Values with their cumulative probabilities or, when those ever fall, with their densities.
    pub fn table(values: &[f64], probabilities: &[f64]) -> Self {
        let is_sound = values.len() == probabilities.len()
            && values.is_sorted()
            && probabilities.iter().all(|probability| *probability >= 0.0)
            && probabilities.iter().any(|probability| *probability > 0.0);
        if !is_sound {
            return Self::default();
        }
        let points: Vec<_> = values.iter().copied().zip(probabilities.iter().copied()).collect();
        let (likely, mean) =
            if probabilities.is_sorted() { cumulative(&points) } else { density(&points) };
        let (low, high) = (values.first().copied(), values.last().copied());
        Self { low, likely, high, mean: Some(mean).filter(|mean| mean.is_finite()) }
    }
}

/// The median and the mean. Probabilities may be shares or percentages.
fn cumulative(points: &[(f64, f64)]) -> (Option<f64>, f64) {
    let total = points[points.len() - 1].1;
    let (mut previous, mut median, mut moment) = ((points[0].0, 0.0), None, 0.0);
    for &(x, p) in points {
        let (x0, p0) = std::mem::replace(&mut previous, (x, p));
        moment += (p - p0) * (x0 + x) / 2.0;
        if median.is_none() && p >= total / 2.0 {
            median = Some(x0 + (x - x0) * (total / 2.0 - p0) / (p - p0));
        }
    }
    (median, moment / total)
}

/// The mode and the mean of a density that is linear between the points.
fn density(points: &[(f64, f64)]) -> (Option<f64>, f64) {
    let (mut area, mut moment) = (0.0, 0.0);
    for (&(x0, p0), &(x, p)) in points.iter().zip(&points[1..]) {
        area += (x - x0) * (p0 + p) / 2.0;
        moment += (x - x0) * (p0 * (2.0 * x0 + x) + p * (x0 + 2.0 * x)) / 6.0;
    }
    (points.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|peak| peak.0), moment / area)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_is_the_same_as_bounds_and_as_a_table_of_densities() {
        let table = Spread::table(&[2.0, 5.0, 10.0], &[0.0, 0.25, 0.0]);
        assert_eq!(table, Spread::bounded(Some(2.0), Some(5.0), Some(10.0)));
        assert_eq!(table.mean, Some(17.0 / 3.0));
    }

    #[test]
    fn contradictory_parts_give_nothing() {
        assert_eq!(Spread::bounded(Some(9.0), Some(5.0), Some(10.0)), Spread::default());
        assert_eq!(Spread::table(&[1.0, 2.0], &[100.0]), Spread::default());
        assert_eq!(Spread::table(&[2.0, 1.0], &[0.0, 1.0]), Spread::default());
        assert_eq!(Spread::table(&[], &[]), Spread::default());
        assert_eq!(Spread::bounded(Some(9.0), None, None).mean, None);
    }
}
