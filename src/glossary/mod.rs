//! Our texts in the words of a user who has never heard of IFC.
//!
//! Hints, rules and notes are written once, for the modeller and the command line: they name tables
//! and settings by id, and properties and classes as IFC does. People read them through [`plain`].

mod titles;

use std::sync::LazyLock;

use regex::{Captures, Regex};

use self::titles::{FACTS, SETTINGS, TABLES};
pub(crate) use self::titles::{short, term};
use crate::remedy::Remedy;
use crate::values::number;

/// The heading of all that only the author of the model needs.
pub(crate) const FOR_MODELLER: &str = "Для проектировщика";

macro_rules! pattern {
    ($source:expr) => {{
        static PATTERN: LazyLock<Regex> =
            LazyLock::new(|| Regex::new($source).expect("a valid pattern"));
        &*PATTERN
    }};
}

/// A word in any script. Points join a set to its property, and a section to its key.
fn words() -> &'static Regex {
    pattern!(r"[A-Za-zА-яЁё0-9_$]+(?:\.[A-Za-z0-9_]+)*")
}

fn named_places() -> &'static Regex {
    pattern!(r"([Тт]аблиц[а-я]*|[Нн]астройк[а-я]*) ([a-z][a-z0-9_]*)")
}

/// The text with Russian titles for its ids and terms, less the asides that only a modeller can use.
/// What stands in «» and the names of files are the user's, and stay.
pub(crate) fn plain(text: &str) -> String {
    if !text.bytes().any(|it| it.is_ascii_alphabetic() || it == b'#')
        && !["руб", "файле проекта"].iter().any(|it| text.contains(it))
    {
        return text.to_owned();
    }
    let mut kept = Kept::default();
    let mut text = kept.hide_users_text(&with_facts_named(text));
    for (phrase, said) in titles::phrases() {
        if text.contains(phrase) {
            text = text.replace(phrase, said);
        }
    }
    let text = named_places().replace_all(&text, |it: &Captures| match place(it) {
        Some((_, title)) => format!("{} {}", &it[1], kept.hide(quoted(title))),
        None => it[0].to_owned(),
    });
    let text = with_terms_named(&without_asides(&text));
    let text = pattern!(r"([0-9]{4,}(?:,[0-9]+)?)( руб)")
        .replace_all(&text, |it: &Captures| number::grouped(&it[1]) + &it[2]);
    without_repeats(&kept.restore(&text))
}

/// The same of a table's cell, which may be one term, or a list of an element's changes.
pub(crate) fn plain_cell(text: &str) -> String {
    term(text).map_or_else(|| plain(&with_changes_named(text)), str::to_owned)
}

/// Of a name from the model, where a thing that has none goes by its class.
pub(crate) fn with_classes_named(name: &str) -> String {
    let named = words().replace_all(name, |it: &Captures| {
        it[0].starts_with("Ifc").then(|| term(&it[0])).flatten().unwrap_or(&it[0]).to_owned()
    });
    named.into_owned()
}

/// Whether the text tells the modeller something that [`plain`] leaves out.
pub(crate) fn has_terms(text: &str) -> bool {
    let is_term = |it: regex::Match| is_set(it.as_str()) || term(it.as_str()).is_some();
    text.bytes().any(|it| it.is_ascii_alphabetic())
        && (words().find_iter(text).any(is_term)
            || ["(#", "ADSK_", " → "].iter().any(|it| text.contains(it)))
        && plain_cell(text) != text
}

/// The tables and settings that a text names.
pub(crate) fn places(text: &str) -> impl Iterator<Item = Remedy> {
    named_places().captures_iter(text).filter_map(|it| Some(place(&it)?.0))
}

fn place(found: &Captures) -> Option<(Remedy, &'static str)> {
    let name = found[2].to_owned();
    match found[1].contains("аблиц") {
        true => TABLES.get(&name).map(|title| (Remedy::Table { name }, title.as_str())),
        false => SETTINGS.get(&name).map(|title| (Remedy::Setting { name }, title.as_str())),
    }
}

fn quoted(title: &str) -> String {
    format!("«{}»", title.replace('«', "„").replace('»', "“"))
}

/// In place of the keys of the project file, as `remedy::printed` lists them.
fn with_facts_named(text: &str) -> String {
    let listed = pattern!(
        r"(Либо з|З)адайте в файле проекта: \[(?:buildings\..*?\.)?([a-z_]+)\] ([a-z0-9_, ]+)\."
    );
    let named = listed.replace_all(text, |it: &Captures| {
        let field = FACTS.get(&format!("{}.{}", &it[2], &it[3])).map(|it| (", поле", it));
        let place = field.or(FACTS.get(&it[2]).map(|it| (", раздел", it)));
        let place = place.map(|(kind, title)| format!("{kind} {}", quoted(title)));
        let opening = if &it[1] == "З" { "Впишите" } else { "Либо впишите" };
        format!("{opening} на экране «Сведения»{}.", place.unwrap_or_default())
    });
    named.into_owned()
}

/// Of a list such as «имя: А → Б; Set.Property: 1 → 2». A property with no Russian name is only counted.
fn with_changes_named(text: &str) -> String {
    if !text.contains(" → ") {
        return text.to_owned();
    }
    let (mut said, mut others) = (Vec::new(), 0);
    for clause in text.split("; ") {
        let Some((name, change)) = clause.split_once(": ").filter(|it| it.1.contains(" → "))
        else {
            said.push(clause.to_owned());
            continue;
        };
        let name = name.split_once('.').map_or(name, |(_set, property)| property);
        match term(name) {
            Some(title) => said.push(format!("{}: {change}", title.to_lowercase())),
            None if name.is_ascii() => others += 1,
            None => said.push(format!("{name}: {change}")),
        }
    }
    said.extend((others > 0).then(|| format!("других свойств: {others}")));
    said.join("; ")
}

fn is_set(word: &str) -> bool {
    ["Pset_", "RPset_", "Qto_"].iter().any(|it| word.starts_with(it))
}

/// What a user calls a property of a standard set, whose own name tells them nothing.
pub(crate) fn standard_property<'a>(set: &str, name: &'a str) -> Option<&'a str> {
    let is_standard = is_set(set) || ["Attributes", "TypeAttributes"].contains(&set);
    is_standard.then(|| term(name).unwrap_or(name))
}

/// The title of one word of a text, if it is an id or a term.
fn title(word: &str) -> Option<&'static str> {
    if !word.starts_with(|it: char| it.is_ascii_alphabetic()) {
        return None;
    }
    let of_set = || match word.split_once('.') {
        Some((_, property)) => term(property),
        None => Some("Набор свойств"),
    };
    // An id of one word, such as `works`, is known only by the word «таблица» before it.
    let is_id = word.contains(['_', '.']) && word.starts_with(char::is_lowercase);
    let of_ours = || [&TABLES, &SETTINGS, &FACTS].iter().find_map(|it| it.get(word));
    term(word)
        .or_else(|| is_set(word).then(of_set)?)
        .or_else(|| is_id.then(of_ours)?.map(String::as_str))
}

/// Such as `Length` or `Space`, which a model may use in its own names.
fn is_everyday(word: &str) -> bool {
    word.bytes().skip(1).all(|it| it.is_ascii_lowercase())
}

/// Brackets with a term, the class to export as, the set to write in, types of data and records' numbers.
fn without_asides(text: &str) -> String {
    let text = pattern!(r" ?\(([^()]*)\)").replace_all(text, |it: &Captures| {
        let is_term = |word: &str| (word == &it[1] || !is_everyday(word)) && title(word).is_some();
        let is_aside = words().find_iter(&it[1]).any(|word| is_term(word.as_str()))
            || pattern!(r"^#[0-9]+$").is_match(&it[1]);
        if is_aside { String::new() } else { it[0].to_owned() }
    });
    let technical = pattern!(concat!(
        r" как Ifc[A-Za-z]+(?: (?:типа|с типом) [A-Z]+)?",
        r"| в наборе (?:R?Pset|Qto)_[A-Za-z0-9_]+"
    ));
    let global_id = pattern!(r"(элемент|идентификатор|помещения) [0-3][0-9A-Za-z_$]{21}( )");
    let text = pattern!(r#"(атрибут [A-Za-z]+)="[^"]*""#)
        .replace_all(&text, "$1 со значением по требованиям");
    let text = pattern!(r"тип данных IFC[A-Z]+").replace_all(&text, "не тот тип данных");
    global_id.replace_all(&technical.replace_all(&text, ""), "$1$2").into_owned()
}

fn with_terms_named(text: &str) -> String {
    let named = words().replace_all(text, |it: &Captures| {
        let found = it.get_match();
        let (word, before, after) = (found.as_str(), &text[..found.start()], &text[found.end()..]);
        let is_ours = || !is_everyday(word) || stands_as_term(before, after);
        match (title(word).filter(|_| is_ours()), word.split_once('.')) {
            (Some(title), _) => quoted(title),
            (None, Some((set, property))) if is_set(set) => quoted(property),
            (None, _) => word.to_owned(),
        }
    });
    named.into_owned()
}

/// An everyday word is a term in the middle of our sentence, or before its value. It is a name after
/// «Помещение» or «Материал», and beside other foreign words or numbers.
fn stands_as_term(before: &str, after: &str) -> bool {
    let opens_clause = before.is_empty() || before.ends_with(": ") || before.ends_with("; ");
    let follows_ours =
        pattern!(r"(?:(?:^|[ (])[а-яё]+|[А-Я][а-яё]+те|Величин[аы]|[A-Za-z],) $").is_match(before);
    opens_clause && (after.starts_with(": ") || after.starts_with("=\""))
        || follows_ours && !pattern!(r"^(?: [A-Za-z0-9]|[-:/][^ ])").is_match(after)
}

/// Sentences that differed only in their terms have become the same.
fn without_repeats(text: &str) -> String {
    let mut sentences = Vec::from_iter(text.split_inclusive(". "));
    sentences.dedup_by(|a, b| a.trim_end() == b.trim_end() && a.len() > 40);
    sentences.concat().trim_end().to_owned()
}

/// Pieces of a text that no rule may touch. Each is stood in for by a character of private use.
#[derive(Default)]
struct Kept(Vec<String>);

impl Kept {
    const FIRST: u32 = 0xF_0000;

    fn hide(&mut self, piece: String) -> String {
        let Some(mark) = char::from_u32(Self::FIRST + self.0.len() as u32) else { return piece };
        self.0.push(piece);
        mark.to_string()
    }

    fn hide_users_text(&mut self, text: &str) -> String {
        let users = pattern!(concat!(
            r"«(?:[^«»]|«[^«»]*»)*»|[\u{F0000}-\u{10FFFF}]",
            r"|[^ «»()]+\.(?i:ifc[a-z]*|xml|zip|csv|xlsx|ids)(?-u:\b)"
        ));
        let hidden = users.replace_all(text, |it: &Captures| {
            // A property is the model's, but the name of its standard set tells a user nothing.
            let name = it[0].trim_matches(['«', '»']);
            let property = name.split_once('.').filter(|_| is_set(name) && it[0].starts_with('«'));
            let property = property.map(|(_, name)| quoted(term(name).unwrap_or(name)));
            self.hide(property.unwrap_or_else(|| it[0].to_owned()))
        });
        hidden.into_owned()
    }

    fn restore(&self, text: &str) -> String {
        let mut whole = String::with_capacity(text.len());
        for letter in text.chars() {
            match u32::from(letter).checked_sub(Self::FIRST).and_then(|it| self.0.get(it as usize))
            {
                Some(piece) => whole.push_str(piece),
                None => whole.push(letter),
            }
        }
        whole
    }
}

#[cfg(test)]
mod built_in;
#[cfg(test)]
mod tests;
