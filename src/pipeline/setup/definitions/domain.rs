//! What a fact can be, as `domains/*.toml` gives it.
//!
//! The page refuses a value outside its domain. A project file that holds one is read all the same,
//! and the value gets a remark: earlier releases stored such values, and a recalled limit may be wrong.

use chrono::Datelike;
use indexmap::IndexMap;
use regex::Regex;
use serde::Deserialize;
use toml::Spanned;

use super::{Figure, InFile};
use crate::document::Value;
use crate::error::Result;
use crate::pipeline::setup::kinds::Kind;
use crate::pipeline::setup::library::File;
use crate::text::{fold, suggestion};
use crate::values::date::parse_date;

/// A longer list is not spelled out in a message.
const MOST_LISTED: usize = 21;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DomainsFile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    domains: IndexMap<String, Domain>,
}

#[derive(Deserialize, Clone)]
#[serde(deny_unknown_fields)]
struct Domain {
    #[serde(default)]
    facts: Vec<Spanned<String>>,
    /// All the facts of this type.
    #[serde(rename = "type")]
    kind: Option<Kind>,
    #[serde(default)]
    choices: Vec<String>,
    /// Whether the choices are only offered.
    #[serde(default)]
    open: bool,
    /// Of a number, or of a date's year.
    range: Option<[f64; 2]>,
    /// A regular expression for the whole text, and the same in words.
    form: Option<Spanned<String>>,
    expected: Option<String>,
    source: Option<String>,
    /// Whether it was written from memory of its source.
    #[serde(default)]
    recalled: bool,
}

/// The domains of one fact. A value may lie in any of them.
#[derive(Default)]
pub(crate) struct Domains(Vec<Domain>);

/// Folding drops signs, and the energy classes A, A+ and A- differ only in them.
pub(crate) fn spelling(text: &str) -> (String, usize, bool) {
    (fold(text), text.matches('+').count(), text.ends_with('-'))
}

/// As «от 0,3 до 5».
pub(crate) fn range_in_words([least, greatest]: [f64; 2]) -> String {
    let words = match greatest.is_finite() {
        true => format!("от {least} до {greatest}"),
        false => format!("не меньше {least}"),
    };
    words.replace('.', ",")
}

fn whole(form: &Spanned<String>) -> Option<Regex> {
    Regex::new(&format!("^(?:{})$", form.get_ref())).ok()
}

/// Gives each figure the domains that a file has for it.
pub(super) fn assign(file: &File, figures: &mut IndexMap<String, InFile<Figure>>) -> Result<()> {
    for domain in file.parse_toml::<DomainsFile>()?.domains.into_values() {
        if let Some(form) = domain.form.as_ref().filter(|it| file.is_user && whole(it).is_none()) {
            return Err(file.error(form.span().start, "в form нужно регулярное выражение"));
        }
        if let Some(id) = domain.facts.iter().find(|it| !figures.contains_key(it.get_ref())) {
            let hint = suggestion(id.get_ref(), figures.keys().map(String::as_str));
            let cause = format!("нет показателя «{}»", id.get_ref());
            return Err(file.error(id.span().start, cause).hint(hint));
        }
        for (id, InFile { it, .. }) in figures.iter_mut() {
            let is_named = domain.facts.iter().any(|own| own.get_ref() == id);
            // A user's copy of a figure may have a list of its own.
            if (is_named || domain.kind == Some(it.kind)) && it.choices.is_empty() {
                it.domains.0.push(domain.clone());
            }
        }
    }
    Ok(())
}

impl Domain {
    fn is_list(&self) -> bool {
        !self.open && !self.choices.is_empty()
    }

    fn holds(&self, value: &Value) -> bool {
        let text = value.display(0);
        let number = value.as_number().or_else(|| Some(parse_date(&text)?.year().into()));
        let is_listed = || self.choices.iter().any(|it| spelling(it) == spelling(&text));
        (!self.is_list() || is_listed())
            && self.range.zip(number).is_none_or(|([from, to], it)| (from..=to).contains(&it))
            && self.form.as_ref().is_none_or(|it| whole(it).is_some_and(|it| it.is_match(&text)))
    }
}

impl Domains {
    pub fn choices(&self) -> impl Iterator<Item = &String> {
        self.0.iter().flat_map(|it| &it.choices)
    }

    /// Whether nothing but its choices will do.
    pub fn is_list(&self) -> bool {
        !self.0.is_empty() && self.0.iter().all(Domain::is_list)
    }

    /// What is wanted besides a choice, in words.
    pub fn expected(&self, kind: Kind) -> Option<String> {
        let noun = if kind == Kind::Date { "год" } else { "число" };
        self.0.iter().find_map(|it| {
            it.expected.clone().or_else(|| Some(format!("{noun} {}", range_in_words(it.range?))))
        })
    }

    /// Where the limits come from.
    pub fn sources(&self) -> Option<String> {
        let source = |it: &Domain| match (it.source.as_deref(), it.recalled) {
            (source, true) => {
                Some(format!("{} (по памяти, не сверено)", source.unwrap_or("форма")))
            }
            (source, false) => source.map(str::to_owned),
        };
        self.0.iter().filter_map(source).reduce(|all, next| format!("{all}; {next}"))
    }

    /// What is wrong with a value that has the right type.
    pub fn fault(&self, value: &Value, kind: Kind) -> Option<String> {
        if *value == Value::Null || self.0.is_empty() || self.0.iter().any(|it| it.holds(value)) {
            return None;
        }
        let choices = Vec::from_iter(self.choices().map(String::as_str));
        let expected = self.expected(kind).unwrap_or_else(|| match choices.len() {
            ..=MOST_LISTED => format!("одно из: {}", choices.join(", ")),
            _ => "значение из списка".to_owned(),
        });
        let typed = value.as_number().map(|it| it.to_string().replace('.', ","));
        let typed = typed.unwrap_or_else(|| value.display(0));
        let recalled = if self.0[0].recalled {
            " (требование записано по памяти)"
        } else {
            ""
        };
        Some(format!("«{typed}» не подходит: ожидается {expected}{recalled}"))
    }
}
