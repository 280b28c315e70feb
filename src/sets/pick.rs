//! The conditions of a rule: `Работа = Кладка стен; Этаж = 1|2; Толщина >= 250`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rustc_hash::{FxHashMap, FxHashSet};

use super::handles::{Handle, Works};
use crate::text::pattern::{Pattern, Subject};
use crate::values::number;

const SIGNS: [(&str, &[Ordering]); 6] = [
    ("<>", &[Less, Greater]),
    ("<=", &[Less, Equal]),
    (">=", &[Greater, Equal]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

struct Condition<'a> {
    handle: Handle,
    sign: &'static str,
    allowed: &'static [Ordering],
    wanted: &'a str,
}

pub(super) struct Pick<'a> {
    conditions: Vec<Condition<'a>>,
    names_work: bool,
    names_material: bool,
}

impl<'a> Pick<'a> {
    /// The error is the cause, in the user's words.
    pub fn parse(text: &'a str, works: &Works) -> Result<Self, String> {
        let mut pick = Self { conditions: Vec::new(), names_work: false, names_material: false };
        for condition in text.split(';').map(str::trim).filter(|it| !it.is_empty()) {
            let (name, rest) = condition.split_at(condition.find(['=', '<', '>']).unwrap_or(0));
            let sign = SIGNS.iter().find(|it| rest.starts_with(it.0) && !name.trim().is_empty());
            let &(sign, allowed) =
                sign.ok_or_else(|| format!("условие «{condition}» должно иметь вид «Этаж = 1»"))?;
            let (name, wanted) = (name.trim(), rest[sign.len()..].trim());
            if !["=", "<>"].contains(&sign) && number::parse(wanted).is_none() {
                return Err(format!("в условии «{condition}» справа должно быть число"));
            }
            pick.names_work |= ["работа", "строка"].contains(&&*name.to_lowercase());
            pick.names_material |= name.to_lowercase() == "материал";
            pick.conditions.push(Condition { handle: works.handle(name), sign, allowed, wanted });
        }
        match pick.conditions.is_empty() {
            true => Err("в отборе нет ни одного условия".to_owned()),
            false => Ok(pick),
        }
    }

    /// Unless a condition says which work or layer is meant, it is the element's main one.
    pub fn of(&self, works: &Works) -> Vec<usize> {
        let is_meant = |work: &usize| {
            self.names_work
                || works.extra(*work).is_empty() && (self.names_material || works.is_main(*work))
        };
        self.among(works, &Vec::from_iter((0..works.len()).filter(is_meant)))
    }

    pub fn among(&self, works: &Works, candidates: &[usize]) -> Vec<usize> {
        let mut picked = candidates.to_vec();
        for condition in &self.conditions {
            // Two GlobalIds may differ only in case.
            if matches!(condition.handle, Handle::Element) {
                let ids = FxHashSet::from_iter(condition.wanted.split('|').map(str::trim));
                let is_listed =
                    |work| works.value(&Handle::Element, work).is_some_and(|it| ids.contains(&*it));
                picked.retain(|work| is_listed(*work) == (condition.sign == "="));
                continue;
            }
            let mut known = FxHashMap::default();
            picked.retain(|work| {
                let value = works.value(&condition.handle, *work);
                *known.entry(value).or_insert_with_key(|it| condition.holds(it.as_deref()))
            });
        }
        picked
    }
}

impl Condition<'_> {
    fn holds(&self, value: Option<&str>) -> bool {
        let order = |wanted: &str| number::parse(value?)?.partial_cmp(&number::parse(wanted)?);
        if !["=", "<>"].contains(&self.sign) {
            return order(self.wanted).is_some_and(|it| self.allowed.contains(&it));
        }
        // Patterns pass over signs, and «Этаж -1» is not «Этаж 1», so a plain value is compared as it is.
        let is_same = |wanted: &str| match value {
            None => wanted.is_empty(),
            Some(value) if wanted.contains('*') => {
                Pattern::new(wanted).matches(&Subject::new(value))
            }
            Some(value) => {
                value.to_lowercase() == wanted.to_lowercase() || order(wanted) == Some(Equal)
            }
        };
        self.wanted.split('|').map(str::trim).any(is_same) == (self.sign == "=")
    }
}
