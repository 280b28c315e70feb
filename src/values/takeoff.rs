//! Formulas of a bill: an element's quantity as a sum of products of its sizes, and a line's as all of those collected.
//!
//! Between the two steps the products travel through SQL as text: `4.7*2.8*0.2 -0.9*2.1*0.2`.

use indexmap::IndexMap;

use crate::values::formula::{Formula, Operator};
use crate::values::number;

/// Sizes come from meshes of single precision.
const RELATIVE_NOISE: f64 = 2e-5;
const DEEPEST_DEFINITION: usize = 4;
const MOST_PRODUCTS: usize = 400;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Product {
    /// How many times it is added; negative for a deduction.
    times: i64,
    factors: Vec<f64>,
}

fn value(products: &[Product]) -> f64 {
    number::sum(products.iter().map(|it| it.times as f64 * it.factors.iter().product::<f64>()))
}

pub(crate) fn from_text(text: &str) -> Option<Vec<Product>> {
    let product = |text: &str| {
        let (times, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let factors = text.split('*').map(|it| it.parse().ok()).collect::<Option<_>>()?;
        Some(Product { times, factors })
    };
    text.split_whitespace().map(product).collect()
}

pub(crate) fn to_text(products: &[Product]) -> String {
    let mut text = String::new();
    for product in products {
        text.push_str(if product.times < 0 { " -" } else { " " });
        for factor in &product.factors {
            // Six significant digits, so that alike elements give the same text.
            let decimals = (5.0 - factor.log10().floor()).clamp(5.0, 12.0) as i32;
            number::push_shortest(&mut text, rounded(*factor, decimals));
            text.push('*');
        }
        text.pop();
    }
    text.trim_start().to_owned()
}

fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale).round() / scale
}

/// What is known of one of an element's quantities.
pub(crate) enum Known {
    Nothing,
    Number(f64),
    Products(Vec<Product>),
}

/// The formula as products of sizes. A quantity that has `definitions` is no size: it gives way to
/// the first of them that comes to its value, and with none that does, there is no answer.
pub(crate) fn expand(
    formula: &Formula,
    definitions: &[(usize, Formula)],
    known: &[Known],
) -> Option<Vec<Product>> {
    Expansion { definitions, known }.of(formula, 0)
}

struct Expansion<'a> {
    definitions: &'a [(usize, Formula)],
    known: &'a [Known],
}

impl Expansion<'_> {
    fn of(&self, formula: &Formula, depth: usize) -> Option<Vec<Product>> {
        let (left, operator, right) = match formula {
            Formula::Number(number) => return Some(lone(*number)),
            Formula::Variable(position) => return self.quantity(*position, depth),
            Formula::Binary(left, operator, right) => {
                (self.of(left, depth)?, operator, self.of(right, depth)?)
            }
        };
        let negated = |it: Product| Product { times: -it.times, ..it };
        match operator {
            Operator::Add => Some([left, right].concat()),
            Operator::Subtract => {
                Some(left.into_iter().chain(right.into_iter().map(negated)).collect())
            }
            Operator::Multiply => multiplied(&left, &right),
            // Only a divisor such as 1000 makes a factor that a reader knows again.
            Operator::Divide => Some(1.0 / value(&right))
                .filter(|it| it.is_finite() && rounded(*it, 6) == *it)
                .and_then(|it| multiplied(&left, &lone(it))),
            _ => None,
        }
    }

    fn quantity(&self, position: usize, depth: usize) -> Option<Vec<Product>> {
        let number = match &self.known[position] {
            Known::Nothing => return None,
            Known::Products(products) => return Some(products.clone()),
            Known::Number(number) => *number,
        };
        let mut own = self.definitions.iter().filter(|it| it.0 == position).peekable();
        if own.peek().is_none() || number == 0.0 {
            return Some(lone(number));
        }
        own.filter(|_| depth < DEEPEST_DEFINITION)
            .filter_map(|(_, definition)| self.of(definition, depth + 1))
            .find(|it| (value(it) - number).abs() <= RELATIVE_NOISE * number.abs() + 1e-6)
    }
}

fn lone(number: f64) -> Vec<Product> {
    let product = Product { times: if number < 0.0 { -1 } else { 1 }, factors: vec![number.abs()] };
    Vec::from_iter((number.abs() > 1e-9).then_some(product))
}

fn multiplied(left: &[Product], right: &[Product]) -> Option<Vec<Product>> {
    let with = |a: &Product, b: &Product| Product {
        times: a.times * b.times,
        factors: [&a.factors[..], &b.factors].concat(),
    };
    (left.len() * right.len() <= MOST_PRODUCTS)
        .then(|| left.iter().flat_map(|a| right.iter().map(move |b| with(a, b))).collect())
}

/// Writes `((2*4.7 + 3.2)*2.8 - 3*0.9*2.1)*0.2`: equal products counted, and common last factors taken
/// out, with the fewest decimals under which it gives `result` to 3. Nothing if none do, or if it is
/// longer than `longest`.
pub(crate) fn collect(
    products: &[Product],
    factor: f64,
    result: f64,
    longest: usize,
) -> Option<String> {
    let alike = counted(products, 9);
    let fitting = (3..=7)
        .map(|decimals| counted(&alike, decimals))
        .find(|it| (value(it) * factor - result).abs() < 0.000_499)?;
    let scaled = |mut it: Product| {
        it.factors.extend((factor != 1.0).then_some(factor));
        it
    };
    Some(written(fitting.into_iter().map(scaled).collect())).filter(|it| it.len() <= longest)
}

fn counted(products: &[Product], decimals: i32) -> Vec<Product> {
    // A section's area, or a steel sheet's thickness, needs more decimals than a length does.
    let round = |it: &f64| rounded(*it, decimals + if *it < 0.1 { 2 } else { 0 });
    let mut counts: IndexMap<(bool, Vec<u64>), i64> = IndexMap::new();
    let mut deducted = 0.0;
    for product in products {
        match product.factors[..] {
            [shared] if product.times < 0 => deducted -= product.times as f64 * shared,
            _ => {
                let factors = product.factors.iter().map(|it| round(it).to_bits());
                *counts.entry((product.times < 0, factors.collect())).or_default() += product.times;
            }
        }
    }
    counts.sort_by(|a, _, b, _| a.0.cmp(&b.0).then_with(|| b.1.cmp(&a.1)));
    let product = |((_, bits), times): ((bool, Vec<u64>), i64)| Product {
        times,
        factors: bits.into_iter().map(f64::from_bits).collect(),
    };
    counts.into_iter().map(product).chain(lone(-round(&deducted))).collect()
}

fn written(products: Vec<Product>) -> String {
    let mut groups: IndexMap<(Option<u64>, usize), Vec<Product>> = IndexMap::new();
    for (at, product) in products.into_iter().enumerate() {
        let key = match product.factors[..] {
            [_, .., last] => (Some(last.to_bits()), 0),
            _ => (None, at),
        };
        groups.entry(key).or_default().push(product);
    }
    let mut text = String::new();
    for mut group in groups.into_values() {
        let is_deducted = group.iter().all(|it| it.times < 0);
        text.push_str(if is_deducted { " - " } else { " + " });
        if let [only] = &group[..] {
            let times = (only.times.abs() > 1).then(|| only.times.abs().to_string());
            let factors = times.into_iter().chain(only.factors.iter().map(f64::to_string));
            text += &factors.collect::<Vec<_>>().join("*");
            continue;
        }
        let mut last = 1.0;
        for product in &mut group {
            last = product.factors.pop().unwrap_or(last);
            product.times *= if is_deducted { -1 } else { 1 };
        }
        let inner = written(group);
        text +=
            &if is_sum(&inner) { format!("({inner})*{last}") } else { format!("{inner}*{last}") };
    }
    text.strip_prefix(" + ").unwrap_or(text.trim_start()).to_owned()
}

/// Whether a sign stands outside all brackets.
fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c == ' '
    })
}

/// An outline whose corners are all square, as a few rectangles less its holes' own.
pub(crate) fn rectangles(rings: &[Vec<[f64; 2]>]) -> Option<Vec<Product>> {
    const MOST: usize = 12;
    const NOISE: f64 = 5e-5;
    let edges = |ring: &[[f64; 2]]| {
        Vec::from_iter(ring.iter().copied().zip(ring.iter().copied().cycle().skip(1)))
    };
    let length = |(a, b): &([f64; 2], [f64; 2])| (b[0] - a[0]).hypot(b[1] - a[1]);
    let longest =
        edges(rings.first()?).into_iter().max_by(|a, b| length(a).total_cmp(&length(b)))?;
    let [cos, sin] = [0, 1].map(|at| (longest.1[at] - longest.0[at]) / length(&longest));
    let turned = |point: &[f64; 2]| {
        let [x, y] = [point[0] - longest.0[0], point[1] - longest.0[1]];
        [x * cos + y * sin, y * cos - x * sin]
    };
    let mut products = Vec::new();
    for ring in rings.iter().filter(|ring| ring.len() <= 8 * MOST) {
        let times = if super::plan::ring_area(ring) < 0.0 { -1 } else { 1 };
        let sides = edges(&Vec::from_iter(ring.iter().map(turned)));
        if !sides.iter().all(|(a, b)| (a[0] - b[0]).abs().min((a[1] - b[1]).abs()) < 20.0 * NOISE) {
            return None;
        }
        // Strips across one axis, each as long as its two sides stay the same.
        let strips = |along: usize| {
            let mut cuts = Vec::from_iter(sides.iter().map(|(a, _)| a[along]));
            cuts.sort_by(f64::total_cmp);
            cuts.dedup_by(|a, b| *a - *b < NOISE);
            let mut found: Vec<[f64; 4]> = Vec::new();
            for pair in cuts.windows(2) {
                let middle = f64::midpoint(pair[0], pair[1]);
                let crossing =
                    sides.iter().filter(|(a, b)| (a[along] < middle) != (b[along] < middle));
                let mut levels = Vec::from_iter(crossing.map(|(a, _)| a[1 - along]));
                levels.sort_by(f64::total_cmp);
                for span in levels.chunks_exact(2) {
                    let is_near = |a: f64, b: f64| (a - b).abs() < NOISE;
                    let goes_on = |it: &&mut [f64; 4]| {
                        it[1] == pair[0] && is_near(it[2], span[0]) && is_near(it[3], span[1])
                    };
                    match found.iter_mut().find(goes_on) {
                        Some(strip) => strip[1] = pair[1],
                        None => found.push([pair[0], pair[1], span[0], span[1]]),
                    }
                }
            }
            found
        };
        let fewest = std::cmp::min_by_key(strips(0), strips(1), Vec::len);
        let product = |it: [f64; 4]| Product { times, factors: vec![it[1] - it[0], it[3] - it[2]] };
        products.extend(fewest.into_iter().map(product));
    }
    (1..=MOST).contains(&products.len()).then_some(products)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::values::plan;

    fn line(text: &str, factor: f64, result: f64) -> Option<String> {
        collect(&from_text(text).unwrap(), factor, result, 100)
    }

    #[test]
    fn alike_sizes_are_counted_and_common_ones_taken_out() {
        let walls = "4.7*2.8*0.2 -0.9*2.1*0.2 4.7*2.8*0.2 -0.9*2.1*0.2 -0.1 3.2*2.8*0.2 -0.05";
        assert_eq!(line(walls, 1.0, 6.15).unwrap(), "((2*4.7 + 3.2)*2.8 - 2*0.9*2.1)*0.2 - 0.15");
        assert_eq!(line("2*3 4*3", 1.5, 27.0).unwrap(), "(4 + 2)*3*1.5");
        assert_eq!(line("5*4 -1*2 -1.5*2", 1.0, 15.0).unwrap(), "5*4 - (1.5 + 1)*2");
    }

    #[test]
    fn sizes_that_miss_the_result_give_no_formula() {
        assert_eq!(line("2*3", 1.0, 6.001), None);
    }

    #[test]
    fn a_quantity_gives_way_only_to_sizes_that_come_to_it() {
        let names = ["объем", "длина", "сторона"];
        let parse = |text| Formula::parse(text, &names).unwrap();
        let definitions = [(0, parse("длина*длина*сторона")), (0, parse("длина*сторона*сторона"))];
        let terms = |volume| {
            let known = [volume, 3.0, 0.4].map(Known::Number);
            expand(&parse("объем * 90 / 1000"), &definitions, &known).map(|it| to_text(&it))
        };
        assert_eq!(terms(0.48).unwrap(), "3*0.4*0.4*90*0.001");
        assert_eq!(terms(0.47), None);
    }

    #[test]
    fn a_turned_outline_with_a_notch_and_a_hole_is_three_rectangles() {
        let turned = |ring: &plan::Ring| {
            Vec::from_iter(ring.iter().map(|[x, y]| [0.6 * x - 0.8 * y + 50.0, 0.8 * x + 0.6 * y]))
        };
        let rings = plan::from_text("0 0,10 0,10 4,6 4,6 7,0 7;1 1,1 3,2.5 3,2.5 1");
        let found = rectangles(&Vec::from_iter(rings.iter().map(turned))).unwrap();
        assert_eq!(to_text(&found), "6*7 4*4 -1.5*2");
        assert_eq!(rectangles(&plan::from_text("0 0,4 0,0 3")), None);
    }
}
