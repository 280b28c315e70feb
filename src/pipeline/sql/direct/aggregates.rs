//! A value for each group of rows. Nulls are passed over, and a group with nothing else gives one.

use std::cmp::Ordering;

use super::call::Call;
use super::rows::Rows;
use super::{Outcome, decline, operators};
use crate::frame::{Column, Groups, Kind, NULL, Picks, Word, as_float, of_float};

pub(super) const NAMES: [&str; 8] =
    ["count", "sum", "avg", "min", "max", "median", "first", "string_agg"];

/// Carries what each addition rounds off, so that the order of the terms hardly matters.
#[derive(Clone, Copy, Default)]
struct Sum {
    total: f64,
    lost: f64,
    terms: u32,
}

impl Sum {
    fn add(&mut self, number: f64) {
        let term = number - self.lost;
        let total = self.total + term;
        self.lost = if total.is_finite() { (total - self.total) - term } else { 0.0 };
        (self.total, self.terms) = (total, self.terms + 1);
    }
}

fn fold<T: Clone>(
    groups: &Groups,
    values: &Column,
    start: T,
    add: impl Fn(&mut T, Word),
) -> Vec<T> {
    let mut states = vec![start; groups.len()];
    if values.constant() != Some(NULL) {
        let words = values.words();
        let cells = groups.of_row.iter().zip(&*words).filter(|(_, word)| **word != NULL);
        cells.for_each(|(group, word)| add(&mut states[*group as usize], *word));
    }
    states
}

/// The values with each repeat within a group made null.
fn without_repeats(groups: &Groups, values: &Column) -> Column {
    let (words, mut kept) = (values.words(), vec![NULL; values.len()]);
    let firsts = Groups::of(&[groups.column(), values.clone()], values.len()).firsts;
    firsts.into_iter().for_each(|row| kept[row as usize] = words[row as usize]);
    Column::new(values.kind, kept)
}

impl Rows<'_> {
    pub fn aggregate(&self, call: &Call, groups: &Groups) -> Outcome<Column> {
        let (name, texts) = (call.name.as_str(), self.scope.texts);
        let values = match (name, &call.arguments[..]) {
            ("count", []) => Column::same(Kind::Boolean, 1, self.height),
            ("string_agg", [value, _]) => self.text(value)?,
            (_, [value]) if name != "string_agg" && call.order.is_empty() => self.value(value)?,
            _ => return decline(name),
        };
        let values = if call.is_distinct { without_repeats(groups, &values) } else { values };
        let kind = if values.kind == Kind::Literal { Kind::Int32 } else { values.kind };
        let numbers = || match kind {
            Kind::Text => decline("an aggregate of texts"),
            _ => Ok(values.cast(Kind::Float, texts)?),
        };
        let sums = |result: fn(Sum) -> f64| {
            let sums = fold(groups, &numbers()?, Sum::default(), |sum, it| sum.add(as_float(it)));
            Ok(Column::of_numbers(sums.into_iter().map(|it| (it.terms > 0).then(|| result(it)))))
        };
        let extreme = |wanted: Ordering| {
            let keep_better = |best: &mut Word, word| {
                if *best == NULL || operators::compare(kind, texts, word, *best) == wanted {
                    *best = word;
                }
            };
            Ok(Column::new(kind, fold(groups, &values, NULL, keep_better)))
        };
        match name {
            "count" => {
                Ok(Column::new(Kind::UInt32, fold(groups, &values, 0, |count, _| *count += 1)))
            }
            "sum" if kind == Kind::Float => sums(|sum| sum.total),
            "sum" if kind != Kind::Text => {
                let kind = if kind == Kind::Boolean { Kind::UInt32 } else { kind };
                let add = |sum: &mut Word, word: Word| {
                    *sum = if *sum == NULL {
                        word
                    } else {
                        operators::wrapped(kind, sum.wrapping_add(word))
                    }
                };
                Ok(Column::new(kind, fold(groups, &values, NULL, add)))
            }
            "avg" => sums(|sum| sum.total / f64::from(sum.terms)),
            "min" => extreme(Ordering::Less),
            "max" => extreme(Ordering::Greater),
            "median" => {
                let lists =
                    fold(groups, &numbers()?, Vec::new(), |list, it| list.push(as_float(it)));
                Ok(Column::new(Kind::Float, lists.into_iter().map(median).collect()))
            }
            "first" => Ok(values.take(&Picks::new(groups.firsts.clone()))),
            "string_agg" => self.listed(call, groups, &values),
            _ => decline(name),
        }
    }

    fn listed(&self, call: &Call, groups: &Groups, values: &Column) -> Outcome<Column> {
        let texts = self.scope.texts;
        let Some(separator) = self.text(call.arguments[1])?.constant() else {
            return decline("a separator that varies");
        };
        let separator = texts.get(separator).unwrap_or_default();
        let (members, words) =
            (groups.members().sorted(&self.keys(call.order)?, texts), values.words());
        let mut list = String::new();
        let of_group = |rows: &[u32]| {
            let mut items =
                rows.iter().map(|row| words[*row as usize]).filter(|it| *it != NULL).peekable();
            let first = items.next().unwrap_or(NULL);
            if items.peek().is_none() {
                return first;
            }
            list.clear();
            list.extend(texts.get(first));
            items
                .filter_map(|word| texts.get(word))
                .for_each(|text| list.extend([separator, text]));
            texts.word(&list)
        };
        Ok(Column::new(Kind::Text, members.iter().map(of_group).collect()))
    }
}

fn median(mut numbers: Vec<f64>) -> Word {
    numbers.sort_unstable_by(f64::total_cmp);
    let Some(high) = numbers.get(numbers.len() / 2) else { return NULL };
    let low = numbers[(numbers.len() - 1) / 2];
    of_float(if low == *high { low } else { low + (high - low) * 0.5 })
}
