//! The estimator's own rules, the table `work_sets`: which works a rule picks, how it splits them and
//! what it measures. The bill and the page's preview both come from here, so they cannot disagree.

mod describe;
mod handles;
mod pick;

use indexmap::{IndexMap, IndexSet};
use polars::prelude::{DataFrame, DataType};
use serde::{Deserialize, Serialize};

pub(crate) use self::describe::{Description, describe};
pub(crate) use self::handles::Works;
use self::pick::Pick;
use crate::error::{Error, Result};
use crate::model::columns::{integers, numbers, texts};
use crate::values::formula::Formula;
use crate::values::number;

const MOST_VALUES: usize = 30;
const MOST_HANDLES: usize = 80;

/// A row of `work_sets`.
#[derive(Serialize, Deserialize, Default, Clone)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct WorkRule {
    pub set_name: Option<String>,
    pub pick: String,
    pub added: bool,
    pub split: Option<String>,
    pub name: Option<String>,
    pub section: Option<String>,
    pub unit: Option<String>,
    pub formula: Option<String>,
    pub factor: Option<f64>,
    pub quantity: Option<f64>,
    pub norms: Option<String>,
}

struct Find<'a> {
    work: usize,
    split: Option<String>,
    /// Unless it is the work's own.
    formula: Option<&'a str>,
    amount: Option<f64>,
    factor: f64,
}

fn measure(unit: &str) -> &'static str {
    match unit {
        "м3" => "объем",
        "м2" => "площадь",
        "м" => "длина",
        "т" => "масса / 1000",
        _ => "1",
    }
}

impl WorkRule {
    fn finds(&self, works: &Works, picked: &[usize]) -> Result<Vec<Find<'_>>> {
        let split = self.split.iter().flat_map(|it| it.split(';')).map(str::trim);
        let split = Vec::from_iter(split.filter(|it| !it.is_empty()).map(|it| works.handle(it)));
        let parse = |text| Formula::parse(text, &works.quantity_names()).map_err(Error::new);
        let own = self.formula.as_deref().or(self.unit.as_deref().map(measure));
        let parsed = own.map(parse).transpose()?;
        let find = |&work: &usize| {
            let is_remeasured = self.formula.is_some()
                || self.unit.as_ref().is_some_and(|it| it != works.unit(work));
            let amount = match parsed.as_ref().filter(|_| is_remeasured) {
                Some(formula) => formula.value(&|at| works.quantity(at, work)),
                None => works.amount(work),
            };
            let labels = Vec::from_iter(split.iter().map(|it| works.label(it, work)));
            Find {
                work,
                split: (!labels.is_empty()).then(|| labels.join(", ")),
                formula: own.filter(|_| is_remeasured),
                amount,
                factor: self.factor.unwrap_or(if self.added { 1.0 } else { works.factor(work) }),
            }
        };
        Ok(picked.iter().map(find).collect())
    }

    /// Shares out a typed quantity as the model shares its own, which it returns.
    fn supply(&self, finds: &mut [Find]) -> Option<f64> {
        let (typed, count) = (self.quantity?, finds.len() as f64);
        let own = |it: &Find| it.amount.unwrap_or(0.0).max(0.0) * it.factor;
        let (modelled, is_whole) =
            (number::sum(finds.iter().map(own)), finds.iter().all(|it| own(it) > 0.0));
        for find in finds {
            let share = if is_whole { own(find) / modelled } else { 1.0 / count };
            (find.amount, find.factor) = (Some(typed * share), 1.0);
        }
        Some(modelled)
    }
}

/// The view `set_finds`: a row for each work that a rule picks. Only the first rule changes a work.
pub(crate) fn found(rules: &DataFrame, works: &Works) -> Result<DataFrame> {
    let cells = |name: &str| rules.column(name)?.cast(&DataType::String);
    let [rows, picks, added, splits, units, formulas, factors, quantities] =
        ["row", "pick", "added", "split", "unit", "formula", "factor", "quantity"].map(cells);
    let columns = [rows?, picks?, added?, splits?, units?, formulas?, factors?, quantities?];
    let read = |at: usize| {
        let [row, pick, added, split, unit, formula, factor, quantity] =
            columns.each_ref().map(|it| it.str().ok()?.get(at).map(str::to_owned));
        let rule = WorkRule {
            pick: pick.unwrap_or_default(),
            added: added.is_some_and(|it| it == "true"),
            factor: factor.and_then(|it| it.parse().ok()),
            quantity: quantity.and_then(|it| it.parse().ok()),
            split,
            unit,
            formula,
            ..WorkRule::default()
        };
        (row.and_then(|it| it.parse::<u32>().ok()), rule)
    };
    let (rules, mut all) = (Vec::from_iter((0..rules.height()).map(read)), Vec::new());
    let mut is_changed = vec![false; works.len()];
    for (row, rule) in &rules {
        // A row that cannot be read picks nothing, and so is reported as one that took no effect.
        let mut picked = Pick::parse(&rule.pick, works).map(|it| it.of(works)).unwrap_or_default();
        picked.retain(|work| rule.added || !std::mem::replace(&mut is_changed[*work], true));
        let mut finds = rule.finds(works, &picked)?;
        let modelled = rule.supply(&mut finds);
        all.extend(finds.into_iter().map(|find| (*row, modelled, find)));
    }
    let finds = || all.iter().map(|it| &it.2);
    Ok(DataFrame::new_infer_height(vec![
        integers("row", all.iter().map(|it| it.0)),
        integers("element", finds().map(|it| Some(works.element(it.work)))),
        integers("layer", finds().map(|it| works.layer(it.work))),
        texts("extra", finds().map(|it| Some(works.extra(it.work)))),
        texts("split", finds().map(|it| it.split.as_ref())),
        texts("formula", finds().map(|it| it.formula)),
        numbers("amount", finds().map(|it| it.amount)),
        numbers("modelled", all.iter().map(|it| it.1)),
    ])?)
}

/// What a rule would give, and what tells its elements apart.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RulePreview {
    elements: Vec<u32>,
    /// How many of them lack a size that the formula needs.
    unmeasured: usize,
    parts: Vec<RulePart>,
    handles: Vec<HandleValues>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct RulePart {
    title: Option<String>,
    unit: String,
    elements: usize,
    quantity: f64,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct HandleValues {
    name: String,
    /// With how many works have each, the commonest first. A blank is no value.
    values: Vec<(String, usize)>,
    count: usize,
}

pub(crate) fn preview(rule: &WorkRule, works: &Works) -> Result<RulePreview> {
    let picked = Pick::parse(&rule.pick, works).map_err(Error::new)?.of(works);
    let mut finds = rule.finds(works, &picked)?;
    rule.supply(&mut finds);
    let mut parts: IndexMap<_, (IndexSet<u32>, f64)> = IndexMap::new();
    for find in &finds {
        let unit = rule.unit.as_deref().unwrap_or(works.unit(find.work));
        let part = parts.entry((find.split.clone(), unit)).or_default();
        part.0.insert(works.element(find.work));
        part.1 += find.amount.unwrap_or(0.0).max(0.0) * find.factor;
    }
    parts.sort_by_cached_key(|(title, _), _| title.as_deref().map(crate::text::natural_key));
    let part = |((title, unit), (elements, quantity)): ((_, &str), (IndexSet<u32>, _))| RulePart {
        title,
        unit: unit.to_owned(),
        elements: elements.len(),
        quantity,
    };
    let mut handles = Vec::new();
    for (name, mut values) in works.values(&picked) {
        let missing = picked.len().saturating_sub(values.values().sum());
        values.extend((missing > 0).then(|| (String::new(), missing)));
        values.sort_by(|_, a, _, b| b.cmp(a));
        let count = values.len();
        handles.push(HandleValues {
            name,
            values: values.into_iter().take(MOST_VALUES).collect(),
            count,
        });
    }
    // What parts the elements comes first, and last what is different on every one of them.
    handles.sort_by_key(|it| (it.count == 1, it.count > 2 && it.count * 2 > picked.len()));
    handles.truncate(MOST_HANDLES);
    Ok(RulePreview {
        elements: IndexSet::<u32>::from_iter(picked.iter().map(|it| works.element(*it)))
            .into_iter()
            .collect(),
        unmeasured: finds.iter().filter(|it| it.amount.is_none()).count(),
        parts: parts.into_iter().map(part).collect(),
        handles,
    })
}
