//! Floor plans. Alike floors share one drawing, and differ only in the words on it.

use std::fmt::Write;
use std::ptr;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::packs::{Packs, Sight, digest};
use super::put;
use crate::document::{Look, Plan, Region};
use crate::render::plan::{Drawing, Shape, Side, Space};
use crate::render::xml::{decimal, escape};

/// A plan as markup, less the labels and titles of its regions.
struct Floor {
    view_box: String,
    /// Apart from the lines, since documents colour the same floor in different ways.
    areas: String,
    lines: String,
    legend: String,
    /// The height of the dimensions' letters.
    letters: f64,
    /// The place of each drawn region in the order of [`likeness`], and where its label goes.
    regions: Vec<(usize, Option<Space>)>,
}

pub(super) fn plans(html: &mut String, packs: &mut Packs, plans: &[Plan]) {
    if plans.is_empty() {
        return;
    }
    put!(html, "<h2>Планы</h2><div class=\"plans\"><select aria-label=\"Этаж\">");
    plans.iter().for_each(|plan| put!(html, "<option>{}</option>", escape(&plan.title)));
    put!(html, "</select><label><input type=\"checkbox\"> раскрасить по квартирам</label>");
    put!(
        html,
        "<label>масштаб <input type=\"range\" min=\"100\" max=\"600\" value=\"100\"></label>"
    );
    let mut floors = FxHashMap::default();
    for (at, plan) in plans.iter().enumerate() {
        let (regions, likeness) = likeness(plan);
        let floor = floors.entry(likeness).or_insert_with(|| Floor::new(plan, &regions));
        let (class, sight) =
            if at > 0 { (" class=\"closed\"", Sight::Folded) } else { ("", Sight::Open) };
        put!(html, "<figure{class}><div><svg viewBox=\"{}\">", floor.view_box);
        for layer in [&floor.areas, &floor.lines, &floor.words(&regions)] {
            packs.element(html, "g", layer, sight);
        }
        put!(html, "</svg></div><figcaption>{}</figcaption></figure>\n", floor.legend);
    }
    put!(html, "</div>");
}

/// The plan's regions in an order that alike plans share, and a number that only they share.
fn likeness(plan: &Plan) -> (Vec<&Region>, u64) {
    let mut regions = Vec::from_iter(plan.regions.iter().map(|it| {
        let words = (it.label.is_empty(), it.title.is_some(), it.has_dimensions);
        (digest((sides(it), it.look, it.color, &it.legend, words)), it)
    }));
    regions.sort_by_key(|it| it.0);
    let mut groups = IndexSet::new();
    let grouped = regions
        .iter()
        .map(|(own, it)| (*own, it.group.as_ref().map(|it| groups.insert_full(it).0)));
    let likeness = digest(Vec::from_iter(grouped));
    (regions.into_iter().map(|it| it.1).collect(), likeness)
}

/// The same from whichever corner an outline starts.
fn sides(region: &Region) -> u64 {
    if region.look == Look::Lines {
        return digest(&region.outline);
    }
    let sides = region
        .outline
        .split(';')
        .flat_map(|ring| ring.split(',').zip(ring.split(',').cycle().skip(1)));
    sides.map(digest).fold(0, u64::wrapping_add)
}

impl Floor {
    fn new(plan: &Plan, regions: &[&Region]) -> Self {
        let drawing = Drawing::new(plan);
        let letters = drawing.size[0] / 70.0;
        let dimensions = drawing.dimensions(letters, Side::Outside, &[]);
        let edge = if dimensions.is_empty() { 0.5 } else { 4.0 * letters };
        let [width, height] = drawing.size.map(|metres| metres + 2.0 * edge);
        let (mut areas, mut lines, mut groups) = (String::new(), String::new(), IndexSet::new());
        for shape in &drawing.shapes {
            let (html, paint) = match shape.region.look {
                Look::Hidden => continue,
                Look::Area => (&mut areas, "fill"),
                Look::Cut => (&mut lines, "class=\"cut\" color"),
                Look::Lines => (&mut lines, "class=\"lines\" color"),
                Look::Contour => (&mut lines, "class=\"contour\" color"),
            };
            put!(html, "<path {paint}=\"#{:06x}\" d=\"{}\"", shape.region.color, steps(shape));
            if let Some(group) = &shape.region.group {
                // Steps of the golden angle keep any few hues far apart.
                put!(html, " style=\"--hue:{}\"", groups.insert_full(group).0 * 137 % 360);
            }
            html.push_str(if shape.region.title.is_some() { " data-titled/>" } else { "/>" });
        }
        for dimension in dimensions {
            let ([x, y], scale) =
                (dimension.centre.map(|it| decimal(it, 2)), decimal(letters / 10.0, 4));
            put!(
                lines,
                "<text class=\"size\" transform=\"translate({x} {y})rotate({:.0})scale({scale})\" y=\"3\">{}</text>",
                -dimension.angle.to_degrees(),
                dimension.text
            );
        }
        let places = FxHashMap::from_iter(regions.iter().map(|it| ptr::from_ref(*it)).zip(0..));
        let place = |shape: &Shape| (places[&ptr::from_ref(shape.region)], shape.space);
        Self {
            view_box: format!("-{edge:.2} -{edge:.2} {width:.2} {height:.2}"),
            areas,
            lines,
            legend: legend(&drawing),
            letters,
            regions: drawing.shapes.iter().map(place).collect(),
        }
    }

    /// The labels of a plan that is like this one, and the titles that the script hands to its paths.
    fn words(&self, regions: &[&Region]) -> String {
        let (mut titles, mut html) = (String::new(), String::new());
        for &(at, space) in &self.regions {
            let region = regions[at];
            if let Some(title) = region.title.as_ref().filter(|_| region.look != Look::Hidden) {
                titles.extend(["<title>", &escape(title), "</title>"]);
            }
            let has_dimensions = region.has_dimensions;
            let shape = Shape { region, rings: Vec::new(), space, has_dimensions };
            let Some(([x, y], size)) = shape.anchor() else { continue };
            let (class, size) = match has_dimensions {
                true => (" class=\"size\"", size.min(1.5 * self.letters)),
                false => ("", size),
            };
            // Browsers mishandle font sizes far below one.
            let [x, y, scale] =
                [(x, 2), (y, 2), (size / 10.0, 4)].map(|(it, decimals)| decimal(it, decimals));
            put!(html, "<text{class} transform=\"translate({x} {y})scale({scale})\">");
            for (at, line) in region.label.iter().enumerate() {
                let y = 12 * at as i64 - 6 * region.label.len() as i64 + 9;
                put!(html, "<tspan x=\"0\" y=\"{y}\">{}</tspan>", escape(line));
            }
            html.push_str("</text>");
        }
        html + "<defs>" + &titles + "</defs>"
    }
}

/// A path in steps from its first corner. The rooms of alike apartments then have the same text
/// wherever they stand, and a pack holds it once.
fn steps(shape: &Shape) -> String {
    let mut path = String::new();
    for ring in &shape.rings {
        let mut last = [0.0; 2];
        for (at, point) in ring.iter().enumerate() {
            // Rounded before the step is taken, or the errors would add up.
            let point = point.map(|it| (it * 100.0).round());
            let [x, y] = [0, 1].map(|axis| decimal((point[axis] - last[axis]) / 100.0, 2));
            path.extend([["M", "l", " "][at.min(2)], &x, " ", &y]);
            last = point;
        }
        path.extend((shape.region.look != Look::Lines).then_some('Z'));
    }
    path
}

fn legend(drawing: &Drawing) -> String {
    let mut html = String::new();
    for (look, color, meaning) in &drawing.legend {
        let class = match look {
            Look::Cut => "cut",
            Look::Lines => "lines",
            Look::Contour => "contour",
            Look::Hidden => "closed",
            Look::Area => "",
        };
        put!(html, "<span><i class=\"{class}\" style=\"color:#{color:06x}\"></i>");
        put!(html, "{}</span>", escape(meaning));
    }
    html
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floors_that_list_the_same_rooms_in_another_way_share_a_drawing_and_keep_their_words() {
        let room = |outline: &str, name: &str| Region {
            outline: outline.to_owned(),
            label: vec![name.to_owned()],
            title: Some(name.to_owned()),
            ..Region::default()
        };
        let plan = |regions| Plan { title: String::new(), regions };
        let first =
            plan(vec![room("0 0,9 0,9 4,0 4", "зал 1"), room("9 0,12 0,12 4,9 4", "кухня 1")]);
        let second =
            plan(vec![room("12 4,9 4,9 0,12 0", "кухня 2"), room("9 0,9 4,0 4,0 0", "зал 2")]);
        let other =
            plan(vec![room("0 0,8 0,8 4,0 4", "зал 3"), room("9 0,12 0,12 4,9 4", "кухня 3")]);
        let [one, two, three] = [&first, &second, &other].map(likeness);
        assert!(one.1 == two.1 && one.1 != three.1);
        let floor = Floor::new(&first, &one.0);
        assert_eq!(floor.words(&two.0), Floor::new(&second, &two.0).words(&two.0));
        assert!(floor.words(&two.0).contains("<title>зал 2</title><title>кухня 2</title>"));
    }
}
