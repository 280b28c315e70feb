//! From chosen elements to the conditions that pick them, so that a rule made on one model serves the next.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::handles::{ELEMENT, Works};
use super::pick::Pick;
use crate::error::{Error, Result};

/// Beyond these a condition lists the elements, and no longer describes them.
const MOST_VALUES: usize = 4;
const MOST_CONDITIONS: usize = 4;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Description {
    /// What the elements have in common and others lack.
    common: String,
    /// How many elements that were not chosen it picks too.
    others: usize,
    /// These very elements.
    exact: String,
    /// How many of the chosen ones are in no line of the bill.
    unbilled: usize,
}

pub(crate) fn describe(elements: &[u32], works: &Works) -> Result<Description> {
    let wanted = FxHashSet::from_iter(elements.iter().copied());
    let (chosen, mut others): (Vec<_>, Vec<_>) = (0..works.len())
        .filter(|it| works.is_main(*it) && works.extra(*it).is_empty())
        .partition(|it| wanted.contains(&works.element(*it)));
    if chosen.is_empty() {
        return Err(Error::new("выбранных элементов нет ни в одной строке ведомости"));
    }
    let mut conditions = Vec::new();
    let mut offers = offers(works, &chosen);
    while conditions.len() < MOST_CONDITIONS && (conditions.is_empty() || !others.is_empty()) {
        let left = |offer: &String| Pick::parse(offer, works).map(|it| it.among(works, &others));
        let tried = offers.iter().enumerate().filter_map(|(at, it)| Some((at, left(it).ok()?)));
        // The first of equals is the plainest: traits come before sizes and properties.
        let Some((at, left)) = tried.min_by_key(|it| it.1.len()) else { break };
        if left.len() == others.len() && !conditions.is_empty() {
            break;
        }
        conditions.push(offers.remove(at));
        others = left;
    }
    let count = |all: &[usize]| FxHashSet::from_iter(all.iter().map(|it| works.element(*it))).len();
    let handle = works.handle(ELEMENT);
    let ids = IndexSet::<_>::from_iter(chosen.iter().filter_map(|it| works.value(&handle, *it)));
    Ok(Description {
        common: conditions.join("; "),
        others: count(&others),
        exact: format!("{ELEMENT} = {}", Vec::from_iter(ids).join("|")),
        unbilled: wanted.len() - count(&chosen),
    })
}

/// A condition for each trait that all the chosen works have. Sizes and properties are left to the
/// user: they tell one element from the next by chance.
fn offers(works: &Works, chosen: &[usize]) -> Vec<String> {
    let offer = |name: &str| {
        let handle = works.handle(name);
        let values = chosen.iter().map(|it| works.value(&handle, *it));
        let values =
            values.collect::<Option<IndexSet<_>>>().filter(|it| it.len() <= MOST_VALUES)?;
        let values = Vec::from_iter(values.iter().map(|it| it.replace([';', '|'], "*")));
        Some(format!("{name} = {}", values.join("|")))
    };
    let names = [
        "Роль",
        "Материал",
        "Исполнение",
        "Сторона",
        "Часть",
        "Этаж",
        "Секция",
        "Система",
        "Толщина",
        "Тип",
        "Марка",
    ];
    names.into_iter().filter_map(offer).collect()
}
