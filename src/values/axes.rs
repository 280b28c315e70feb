//! Where something stands among a building's grid axes: «1–4/А–В».

/// A wall is "on" an axis that lies at its face or within its thickness.
const REACH: f64 = 0.65;
/// How far past the ends of its axes a grid still speaks.
const MARGIN: f64 = 5.0;

/// The parallel axes of one direction, each at its offset, in order.
pub(crate) struct Family {
    along: [f64; 2],
    ends: [f64; 2],
    axes: Vec<(f64, String)>,
}

impl Family {
    fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [x * self.along[0] + y * self.along[1], y * self.along[0] - x * self.along[1]]
    }

    fn span(&self, points: &[[f64; 2]]) -> Option<String> {
        let range = |at: usize| {
            let values = || points.iter().map(|point| self.place(*point)[at]);
            Some([values().reduce(f64::min)?, values().reduce(f64::max)?])
        };
        let ([start, end], [low, high]) = (range(0)?, range(1)?);
        let (least, greatest) = (self.axes.first()?.0, self.axes.last()?.0);
        let is_beside = start < self.ends[0] - MARGIN || end > self.ends[1] + MARGIN;
        if is_beside || low < least - MARGIN || high > greatest + MARGIN {
            return None;
        }
        let first = self.axes.iter().rposition(|it| it.0 <= low + REACH).unwrap_or(0);
        let last = self.axes.iter().position(|it| it.0 >= high - REACH);
        let mut tags = [first, last.unwrap_or(self.axes.len() - 1)].map(|at| &self.axes[at].1);
        tags.sort_by_key(|tag| (tag.chars().count(), *tag));
        Some(if tags[0] == tags[1] {
            tags[0].clone()
        } else {
            format!("{}–{}", tags[0], tags[1])
        })
    }
}

fn points(text: &str) -> Vec<[f64; 2]> {
    let point = |text: &str| {
        let (x, y) = text.trim().split_once(' ')?;
        Some([fast_float2::parse(x).ok()?, fast_float2::parse(y).ok()?])
    };
    text.split([',', ';']).filter_map(point).collect()
}

/// Reads axes as `x y,x y|tag|x y,x y|tag`. The larger families come first.
pub(crate) fn families(text: &str) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    let mut cells = text.split('|');
    while let Some((ends, tag)) = cells.next().zip(cells.next()) {
        let [a, b] = points(ends)[..] else { continue };
        let length = (b[0] - a[0]).hypot(b[1] - a[1]);
        if !length.is_normal() {
            continue;
        }
        let along = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
        let at =
            families.iter().position(|it| it.place(along)[1].abs() < 0.01).unwrap_or_else(|| {
                families.push(Family { along, ends: [f64::MAX, f64::MIN], axes: Vec::new() });
                families.len() - 1
            });
        let family = &mut families[at];
        let [a, b] = [a, b].map(|it| family.place(it));
        family.ends = [family.ends[0].min(a[0]).min(b[0]), family.ends[1].max(a[0]).max(b[0])];
        family.axes.push((a[1], tag.to_owned()));
    }
    families.iter_mut().for_each(|it| it.axes.sort_by(|a, b| a.0.total_cmp(&b.0)));
    families.sort_by_key(|it| std::cmp::Reverse(it.axes.len()));
    families
}

/// The axes between which the points lie, the numbered ones first.
pub(crate) fn span(text: &str, families: &[Family]) -> Option<String> {
    let points = points(text);
    let mut spans = Vec::from_iter(families.iter().filter_map(|it| it.span(&points)).take(2));
    spans.sort_by_key(|it| !it.starts_with(|c: char| c.is_ascii_digit()));
    (!spans.is_empty()).then(|| spans.join("/"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thing_lies_on_an_axis_or_between_two() {
        let grid = families("-1 0,13 0|А|13 6,-1 6|Б|0 -1,0 7|1|6 -1,6 7|2|12 -1,12 7|3");
        assert_eq!(span("-0.2 5.8,6.2 5.8,6.2 6.2", &grid).unwrap(), "1–2/Б");
        assert_eq!(span("9 3", &grid).unwrap(), "2–3/А–Б");
        assert_eq!(span("90 3", &grid), None);
    }
}
