//! The `properties` mapping table: which names in a model carry which meaning.

use indexmap::IndexSet;
use polars::prelude::DataFrame;
use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::{Attributes, Origin, Row};
use crate::error::Result;
use crate::read::step::is_subclass;
use crate::text::fold_name;
use crate::text::pattern::{Pattern, Subject};

#[derive(Default)]
pub(crate) struct Dialect {
    /// The meanings, such as `room_number`, or `NetVolume` for a quantity.
    pub keys: IndexSet<String>,
    rules: Vec<Rule>,
    /// For each of the first rules, the row of the user's that it comes from.
    user_rows: Vec<usize>,
    rules_by_name: FxHashMap<String, Vec<usize>>,
    /// For names that carry data, as `A400C_20` does. They serve where no name matches exactly.
    rules_by_pattern: Vec<(Pattern, [usize; 1])>,
}

struct Rule {
    key: usize,
    set_name: Option<Pattern>,
    classes: Vec<String>,
    is_for_quantity_sets: bool,
}

/// A value that carries a meaning. Of two for one element and key, the lesser wins.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Match {
    pub key: usize,
    pub rank: (bool, usize),
    pub row: Row,
}

impl Dialect {
    /// The user's rows outrank IFC's own quantity names, and those the built-in rows.
    pub fn new(table: &DataFrame) -> Result<Self> {
        let mut dialect = Self::default();
        dialect.add_table_rows(table, true)?;
        for (set_name, is_for_quantity_sets) in
            [("Qto *", false), ("*BaseQuantities", false), ("*", true)]
        {
            for (name, _) in super::measures::NAMES {
                dialect.add(name, name, Some(set_name), None, is_for_quantity_sets);
            }
        }
        dialect.add_table_rows(table, false)?;
        Ok(dialect)
    }

    fn add_table_rows(&mut self, table: &DataFrame, of_user: bool) -> Result<()> {
        let text = |name: &str| table.column(name)?.str();
        let (key, name, set_name, class) =
            (text("key")?, text("name")?, text("set_name")?, text("class")?);
        for (i, is_user) in table.column("is_user")?.bool()?.iter().enumerate() {
            if let (Some(key), Some(name), true) =
                (key.get(i), name.get(i), is_user == Some(of_user))
            {
                self.add(key, name, set_name.get(i), class.get(i), false);
                if of_user {
                    self.user_rows.resize(self.rules.len(), i);
                }
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        key: &str,
        names: &str,
        set: Option<&str>,
        classes: Option<&str>,
        is_for_quantity_sets: bool,
    ) {
        let key = self.keys.insert_full(key.to_owned()).0;
        let classes = classes.into_iter().flat_map(|list| list.split('|'));
        let classes: Vec<String> = classes.map(|class| class.trim().to_owned()).collect();
        let rule = || {
            let set_name = set.filter(|set| *set != "*").map(Pattern::new);
            Rule { key, set_name, classes: classes.clone(), is_for_quantity_sets }
        };
        if names.contains('*') {
            // One rule, so that all the names that it matches rank alike.
            self.rules_by_pattern.push((Pattern::new(names), [self.rules.len()]));
            self.rules.push(rule());
            return;
        }
        for name in names.split('|') {
            self.rules_by_name.entry(fold_name(name)).or_default().push(self.rules.len());
            self.rules.push(rule());
        }
    }

    fn rules_for(&self, name: &str) -> &[usize] {
        self.rules_by_name.get(&fold_name(name)).map(Vec::as_slice).unwrap_or_else(|| {
            let subject = Subject::new(name);
            let found = self.rules_by_pattern.iter().find(|(pattern, _)| pattern.matches(&subject));
            found.map_or(&[], |(_, rules)| rules)
        })
    }

    /// In how many elements each of the user's rows, from 0, finds a value. `classes` has each element's.
    pub fn matched_user_rows(
        &self,
        attributes: &Attributes,
        classes: &[&str],
    ) -> FxHashMap<usize, u32> {
        let own = &self.rules[..self.user_rows.len()];
        let is_wanted = |key: &str| own.iter().any(|rule| self.keys[rule.key] == key);
        let matcher = self.matcher(attributes, 0, classes.iter().copied(), is_wanted);
        let mut known = SetMatches::default();
        let mut counts = FxHashMap::default();
        for (class, element) in classes.iter().zip(0..) {
            let found = matcher.matches(class, attributes.rows_of(element), &mut known);
            let rows = found.iter().filter_map(|it| self.user_rows.get(it.rank.1).copied());
            FxHashSet::from_iter(rows)
                .into_iter()
                .for_each(|row| *counts.entry(row).or_default() += 1);
        }
        counts
    }

    /// Prepares to look for the wanted keys among the values from `first_value` on.
    pub fn matcher<'a>(
        &'a self,
        attributes: &'a Attributes,
        first_value: u32,
        classes: impl Iterator<Item = &'a str>,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Matcher<'a> {
        let wanted: Vec<bool> = self.keys.iter().map(|key| is_wanted(key)).collect();
        let mut by_spelling: FxHashMap<&str, &[usize]> = FxHashMap::default();
        let pool = &attributes.pool;
        let mut rules_by_head = vec![None; pool.head_count()];
        for value in first_value..pool.value_count() {
            let slot = &mut rules_by_head[pool.head_of(value)];
            if slot.is_none() {
                let name = pool.get(pool.value(value).name).unwrap_or_default();
                *slot = Some(*by_spelling.entry(name).or_insert_with(|| {
                    let rules = self.rules_for(name);
                    if rules.iter().any(|rule| wanted[self.rules[*rule].key]) { rules } else { &[] }
                }));
            }
        }
        let ancestors: FxHashSet<&str> =
            self.rules.iter().flat_map(|rule| &rule.classes).map(String::as_str).collect();
        let classes: FxHashSet<&str> = classes.collect();
        let pairs = classes
            .iter()
            .flat_map(|class| ancestors.iter().map(move |ancestor| (*class, *ancestor)));
        let subclasses = pairs.filter(|(class, ancestor)| is_subclass(class, ancestor)).collect();
        Matcher { dialect: self, attributes, wanted, rules_by_head, subclasses }
    }
}

pub(crate) struct Matcher<'a> {
    dialect: &'a Dialect,
    attributes: &'a Attributes,
    wanted: Vec<bool>,
    rules_by_head: Vec<Option<&'a [usize]>>,
    subclasses: FxHashSet<(&'a str, &'a str)>,
}

/// Whether a rule's pattern matches a group's set name. Folding a name is too slow to repeat.
pub(crate) type SetMatches = FxHashMap<(u32, usize), bool>;

impl Matcher<'_> {
    /// The meanings among one element's rows, sorted by key and then best first.
    pub fn matches(&self, class: &str, rows: &[Row], known: &mut SetMatches) -> Vec<Match> {
        let mut matches: Vec<Match> = Vec::new();
        for &row in rows {
            let rules = self.rules_by_head[self.attributes.pool.head_of(row.value)];
            let first_of_row = matches.len();
            for &index in rules.unwrap_or_default() {
                let rule = &self.dialect.rules[index];
                let origin = self.attributes.group(row.group).origin;
                let is_in_set = |pattern: &Pattern| {
                    let subject =
                        || Subject::new(self.attributes.set_name(row).unwrap_or_default());
                    *known.entry((row.group, index)).or_insert_with(|| pattern.matches(&subject()))
                };
                let is_of_class = |ancestor: &String| self.subclasses.contains(&(class, ancestor));
                // A material's «Наименование» is not its element's, unless the rule names the set.
                if self.wanted[rule.key]
                    && matches[first_of_row..].iter().all(|earlier| earlier.key != rule.key)
                    && (!rule.is_for_quantity_sets || self.attributes.value(row).is_quantity)
                    && (origin < Origin::Material || rule.set_name.is_some())
                    && (rule.classes.is_empty() || rule.classes.iter().any(is_of_class))
                    && rule.set_name.as_ref().is_none_or(is_in_set)
                {
                    matches.push(Match {
                        key: rule.key,
                        rank: (origin >= Origin::Type, index),
                        row,
                    });
                }
            }
        }
        matches.sort_by_key(|found| (found.key, found.rank));
        matches
    }
}
