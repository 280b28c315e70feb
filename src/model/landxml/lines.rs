//! Points and `CoordGeom` to segments in metres, east before north.

use std::f64::consts::{PI, TAU};

use super::geometry::{Failure, Reading, Survey, broken};
use crate::measure::civil::line::{JOINT, Segment, Spiral, Transition, bearing};
use crate::measure::civil::{Point, distance};
use crate::read::landxml::Node;

/// How many points may refer one to the next.
const MAX_REFERENCES: usize = 8;

impl Survey<'_> {
    /// The place on the plan and the elevation, given in the node or by `pntRef`.
    pub fn position(&self, start: &Node) -> Reading<(Point, Option<f64>)> {
        let mut node = start;
        for _ in 0..MAX_REFERENCES {
            match (&node.numbers()?[..], node.attribute("pntRef")) {
                ([], Some(name)) => node = self.named_point(start, name)?,
                ([north, east, rest @ ..], _) if rest.len() <= 1 => {
                    let elevation = rest.first().map(|it| it * self.units.elevation);
                    return Ok((self.on_plan(*north, *east), elevation));
                }
                _ => return Err(broken(node, "у точки должно быть две или три координаты")),
            }
        }
        Err(broken(start, "ссылки pntRef не приводят к координатам"))
    }

    pub fn on_plan(&self, north: f64, east: f64) -> Point {
        [east * self.units.length, north * self.units.length]
    }

    pub fn length(&self, node: &Node, attribute: &str) -> Option<f64> {
        Some(node.number(attribute)?.abs() * self.units.length).filter(|length| *length > 0.0)
    }

    fn named_point(&self, node: &Node, name: &str) -> Reading<&Node<'_>> {
        match self.points.get(name) {
            Some(Some(point)) => Ok(point),
            Some(None) => Err(broken(node, &format!("несколько разных точек названы «{name}»"))),
            None => Err(broken(node, &format!("в файле нет точки «{name}»"))),
        }
    }

    pub fn point(&self, node: &Node, tag: &str) -> Reading<Point> {
        let point = node.child(tag).ok_or_else(|| broken(node, &format!("нет точки <{tag}>")))?;
        Ok(self.position(point)?.0)
    }

    pub fn segments(&self, owner: &Node) -> Reading<Vec<Segment>> {
        let mut segments = Vec::new();
        for node in owner.all("CoordGeom").flat_map(|geometry| &geometry.children) {
            let ends = || Ok::<_, Failure>([self.point(node, "Start")?, self.point(node, "End")?]);
            match node.tag {
                "Line" => segments.extend(straights(&ends()?)),
                "Curve" => segments.push(self.arc(node, ends()?)?),
                "Spiral" => segments.push(self.spiral(node, ends()?)?),
                "IrregularLine" => segments.extend(straights(&self.polyline(node)?)),
                "Chain" => {
                    let point = |name| Ok(self.position(self.named_point(node, name)?)?.0);
                    let points: Reading<Vec<_>> = node.text.split_whitespace().map(point).collect();
                    segments.extend(straights(&points?));
                }
                "Feature" => {}
                _ => return Err(broken(node, "такой вид линии не измеряется")),
            }
        }
        Ok(segments)
    }

    fn polyline(&self, node: &Node) -> Reading<Vec<Point>> {
        let list = |tag, size: usize| Some((node.child(tag)?, size));
        let (list, size) = list("PntList3D", 3)
            .or(list("PntList2D", 2))
            .ok_or_else(|| broken(node, "нет списка точек"))?;
        let numbers = list.numbers()?;
        if !numbers.len().is_multiple_of(size) {
            return Err(broken(list, "у последней точки не хватает координат"));
        }
        let end = |tag| node.child(tag).map(|_| self.point(node, tag)).transpose();
        let listed = numbers.chunks(size).map(|point| self.on_plan(point[0], point[1]));
        let mut points: Vec<Point> =
            end("Start")?.into_iter().chain(listed).chain(end("End")?).collect();
        points.dedup();
        Ok(points)
    }

    /// The stated length only tells the long way round from the short, where nothing else does.
    fn arc(&self, node: &Node, [start, end]: [Point; 2]) -> Reading<Segment> {
        let (chord, stated) = (distance(start, end), self.length(node, "length"));
        let centre = node.child("Center").map(|_| self.point(node, "Center")).transpose()?;
        let radius = centre.map(|centre| (distance(centre, start) + distance(centre, end)) / 2.0);
        let radius = radius.or(self.length(node, "radius")).filter(|it| 2.0 * it + JOINT >= chord);
        let is_off = |it: Point| (distance(it, start) - distance(it, end)).abs() > 5.0 * JOINT;
        let Some(radius) = radius.filter(|radius| *radius > 0.0 && !centre.is_some_and(is_off))
        else {
            return Err(broken(node, "центр или радиус дуги не сходятся с её концами"));
        };
        let is_long = stated.map(|length| length > PI * radius);
        let or_long = |short: f64, is_long: bool| if is_long { TAU - short } else { short };
        let short = 2.0 * (chord / radius / 2.0).min(1.0).asin();
        let leftward = centre.map(|it| (bearing(it, end) - bearing(it, start)).rem_euclid(TAU));
        let turn = match (leftward.filter(|_| chord > JOINT), sense(node)) {
            (Some(left), Some(sense)) => sense * or_long(left, sense < 0.0),
            (Some(left), None) if (left > PI) == is_long.unwrap_or(false) => left,
            (Some(left), None) => left - TAU,
            (None, sense) => sense.unwrap_or(1.0) * or_long(short, is_long.unwrap_or(chord == 0.0)),
        };
        Ok(Segment::arc(start, end, radius, turn))
    }

    fn spiral(&self, node: &Node, [start, end]: [Point; 2]) -> Reading<Segment> {
        let transition = match node.attribute("spiType").map(str::to_ascii_lowercase).as_deref() {
            None | Some("clothoid") => Some(Transition::Clothoid),
            Some("bloss") => Some(Transition::Bloss),
            Some("cosine") => Some(Transition::Cosine),
            Some("sinusoid") => Some(Transition::Sine),
            Some(_) => None,
        };
        // A straight end is written as INF, and by some exporters as 0.
        let curvatures = ["radiusStart", "radiusEnd"].map(|radius| {
            self.length(node, radius).map_or(0.0, |radius| sense(node).unwrap_or(1.0) / radius)
        });
        let spiral = Spiral { transition: transition.unwrap_or(Transition::Clothoid), curvatures };
        let stated = self.length(node, "length");
        let mut segment = Segment::spiral(start, end, &spiral, stated)
            .ok_or_else(|| broken(node, "радиусы переходной кривой не сходятся с её концами"))?;
        if transition.is_none() || curvatures == [0.0; 2] {
            segment.length = stated.ok_or_else(|| broken(node, "не задана длина кривой"))?;
        }
        Ok(segment)
    }
}

/// 1 for a turn to the left, and -1 to the right.
fn sense(node: &Node) -> Option<f64> {
    match node.attribute("rot")?.to_ascii_lowercase().as_str() {
        "ccw" => Some(1.0),
        "cw" => Some(-1.0),
        _ => None,
    }
}

fn straights(points: &[Point]) -> Vec<Segment> {
    points.windows(2).map(|pair| Segment::straight(pair[0], pair[1])).collect()
}
