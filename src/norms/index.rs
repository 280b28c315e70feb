//! The user's norms, searched by their words.

use polars::prelude::DataFrame;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bands::{self, Band, SIZES, Sizes};
use super::column;
use crate::error::Result;
use crate::text::fold;
use crate::text::pattern::{Pattern, Subject};

/// The share of a line's words, by weight, that a candidate has; and one from another collection.
const ENOUGH: [f64; 2] = [0.25, 0.55];
/// What the right collection, and each band that fits, add to that share.
const COLLECTION: f64 = 0.3;
const BAND: f64 = 0.08;
/// What a norm loses if the line has none of its words.
const FOREIGN_WORDS: f64 = 0.25;
/// The weight of a material or a type, beside the words of the work itself.
const DETAILS: f64 = 0.7;
/// These begin the names of most norms and lines, and tell nothing.
const EMPTY_STEMS: [&str; 8] = ["устро", "устан", "монта", "отдел", "для", "при", "толщи", "класс"];

/// Norms that take things apart or mend them share their nouns with those that build them.
const UNDOING: &str = "разборк*|демонтаж*|снят*|ремонт*|смена *|замен*";
/// A candidate with less of the best one's score only shares a word or two with the line.
const NEAR_BEST: f64 = 0.6;

pub(crate) struct Norm {
    pub code: String,
    pub name: String,
    /// As the norm spells it.
    pub measure: String,
    /// The bill's unit that it is a multiple of.
    pub unit: Option<String>,
    /// The sum of its words' weights.
    weight: f64,
}

impl Norm {
    /// `ГЭСН06`.
    fn collection(&self) -> &str {
        self.code.split('-').next().unwrap_or_default()
    }

    /// `ГЭСН06-01-001`. The norms of one table differ in their bands.
    fn table(&self) -> &str {
        self.code.rsplit_once('-').map_or(&self.code, |(table, _)| table)
    }
}

struct Hint {
    work: Pattern,
    words: Vec<String>,
    collections: Vec<String>,
}

pub(crate) struct Index {
    /// In the order of codes.
    pub norms: Vec<Norm>,
    by_stem: FxHashMap<String, Vec<u32>>,
    hints: Vec<Hint>,
}

/// A word without its ending, and no longer than five letters, which most forms of it share.
fn stems(text: &str) -> Vec<String> {
    let stem = |word: &str| {
        let endings = ["ами", "ями", "ах", "ях", "ов", "ев", "ам", "ом", "ем", "ых", "их"];
        let bare =
            endings.iter().find_map(|it| word.strip_suffix(it)).filter(|it| it.chars().count() > 3);
        let bare = bare
            .unwrap_or(word.trim_end_matches(['а', 'е', 'и', 'й', 'о', 'у', 'ы', 'ь', 'ю', 'я']));
        let stem: String = bare.chars().take(5).collect();
        let is_word = stem.chars().count() > 2 && !word.starts_with(char::is_numeric);
        (is_word && !EMPTY_STEMS.contains(&&*stem) && !EMPTY_STEMS.contains(&word)).then_some(stem)
    };
    let mut stems: Vec<String> = fold(text).split(' ').filter_map(stem).collect();
    stems.sort_unstable();
    stems.dedup();
    stems
}

impl Index {
    /// From the view `known_norms` and the table `norm_hints`.
    pub fn new(norms: &DataFrame, hints: &DataFrame) -> Result<Self> {
        let [codes, names, measures, units] =
            ["code", "name", "measure", "unit"].map(|it| column(norms, it));
        let rows = codes?.zip(names?).zip(measures?.zip(units?));
        let text = |cell: Option<&str>| cell.unwrap_or_default().to_owned();
        let norm = |((code, name), (measure, unit)): ((_, _), (_, Option<&str>))| Norm {
            code: text(code),
            name: text(name),
            measure: text(measure),
            unit: unit.map(str::to_owned),
            weight: 0.0,
        };
        let mut norms: Vec<Norm> = rows.map(norm).collect();
        norms.sort_by(|a, b| a.code.cmp(&b.code));
        let mut by_stem: FxHashMap<String, Vec<u32>> = FxHashMap::default();
        for (norm, at) in norms.iter().zip(0..) {
            stems(&norm.name)
                .into_iter()
                .for_each(|stem| by_stem.entry(stem).or_default().push(at));
        }
        for holders in by_stem.values() {
            let weight = rarity(norms.len(), holders);
            holders.iter().for_each(|at| norms[*at as usize].weight += weight);
        }
        let [works, words, collections] =
            ["work", "words", "collections"].map(|it| column(hints, it));
        let hint = |((work, words), collections)| Hint {
            work: Pattern::new(&text(work)),
            words: stems(&text(words)),
            collections: text(collections).split_whitespace().map(str::to_owned).collect(),
        };
        Ok(Self { norms, by_stem, hints: works?.zip(words?).zip(collections?).map(hint).collect() })
    }

    /// The norms in this unit that read like a line, each with its score, the best first.
    pub(super) fn like(&self, section: &str, wording: &str, unit: &str) -> Vec<(f64, usize)> {
        let subjects = [wording, section].map(Subject::new);
        let hints = Vec::from_iter(
            self.hints.iter().filter(|it| subjects.iter().any(|own| it.work.matches(own))),
        );
        let collections = hints.iter().map(|hint| &hint.collections).find(|it| !it.is_empty());
        let (work, details) = wording.split_once(',').unwrap_or((wording, ""));
        let mut words: std::collections::BTreeMap<String, f64> =
            stems(details).into_iter().map(|it| (it, DETAILS)).collect();
        let hinted = hints.iter().flat_map(|hint| hint.words.clone());
        words.extend(stems(work).into_iter().chain(hinted).map(|stem| (stem, 1.0)));

        let of_work = words.iter().filter(|(_, share)| **share == 1.0);
        let of_work = of_work.filter_map(|(stem, _)| self.by_stem.get(stem));
        let of_work = FxHashSet::from_iter(of_work.flatten());
        let undoing = Pattern::new(UNDOING);
        let is_undoing = |text: &str| undoing.matches(&Subject::new(text));
        let undoes = is_undoing(work);

        let (mut whole, mut shared) = (0.0, FxHashMap::<u32, [f64; 2]>::default());
        for (holders, share) in
            words.iter().filter_map(|(stem, share)| Some((self.by_stem.get(stem)?, share)))
        {
            let weight = rarity(self.norms.len(), holders);
            whole += weight * share;
            for at in
                holders.iter().filter(|at| self.norms[**at as usize].unit.as_deref() == Some(unit))
            {
                let [of_line, of_norm] = shared.entry(*at).or_default();
                (*of_line, *of_norm) = (*of_line + weight * share, *of_norm + weight);
            }
        }
        let score = |(at, [of_line, of_norm]): (u32, [f64; 2])| {
            let (norm, share) = (&self.norms[at as usize], of_line / whole);
            let is_home =
                collections.is_some_and(|all| all.iter().any(|it| it == norm.collection()));
            let score = share + COLLECTION * f64::from(is_home)
                - FOREIGN_WORDS * (1.0 - of_norm / norm.weight);
            (share >= ENOUGH[usize::from(!is_home)]
                && of_work.contains(&at)
                && is_undoing(&norm.name) == undoes)
                .then_some((crate::values::number::round(score, 6), at as usize))
        };
        ranked(shared.into_iter().filter_map(score).collect())
    }

    /// Those whose bands hold the line's elements, and that come near the best of them.
    pub(super) fn fitted(&self, like: &[(f64, usize)], elements: &[Sizes]) -> Vec<(f64, usize)> {
        const LOOKED_AT: usize = 60;
        let fit = |(score, at): &(f64, usize)| {
            let verdicts = self.verdicts(*at, elements);
            let fits = verdicts.iter().all(|(_, _, fits)| *fits);
            fits.then_some((score + BAND * verdicts.len() as f64, *at))
        };
        let mut likely = ranked(like.iter().take(LOOKED_AT).filter_map(fit).collect());
        let best = likely.first().map_or(0.0, |(score, _)| *score);
        likely.retain(|(score, _)| *score >= NEAR_BEST * best);
        likely
    }

    /// For each size, the limits that the norms of this one's table name, in order.
    pub(super) fn limits(&self, at: usize) -> [Vec<f64>; SIZES.len()] {
        let table = self.norms[at].table();
        let is_sibling = |norm: &&Norm| norm.table() == table;
        let siblings = self.norms[..at]
            .iter()
            .rev()
            .take_while(is_sibling)
            .chain(self.norms[at..].iter().take_while(is_sibling));
        let mut limits: [Vec<f64>; SIZES.len()] = Default::default();
        for sibling in siblings {
            for (own, band) in limits.iter_mut().zip(bands::of_name(&sibling.name)) {
                own.extend(band.into_iter().flat_map(|band| [band.0, band.1]).flatten());
            }
        }
        for own in &mut limits {
            own.sort_by(f64::total_cmp);
            own.dedup();
        }
        limits
    }

    /// Each band of a norm whose size all the elements have, and whether it holds them. «До 6 м»
    /// begins where its table's «до 3 м» ends.
    fn verdicts(&self, at: usize, elements: &[Sizes]) -> Vec<(usize, Band, bool)> {
        let bands = bands::of_name(&self.norms[at].name);
        let limits =
            if bands.iter().any(Option::is_some) { self.limits(at) } else { Default::default() };
        let verdict = |size: usize| {
            let band = match bands[size]? {
                Band(None, Some(high)) => Band::around(high, &limits[size]),
                band => band,
            };
            let fits: Option<Vec<bool>> =
                elements.iter().map(|it| Some(band.holds(it[size]?))).collect();
            Some((size, band, !fits?.contains(&false)))
        };
        (0..SIZES.len()).filter_map(verdict).collect()
    }

    /// What keeps a norm that was taken for these elements from being given to unlike ones.
    pub fn conditions(&self, at: usize, elements: &[Sizes]) -> Vec<String> {
        let fitting = self.verdicts(at, elements).into_iter().filter(|(_, _, fits)| *fits);
        fitting.map(|(size, band, _)| band.condition(&SIZES[size])).collect()
    }

    /// The norms that have all the typed words in any form, and the typed code or numbers.
    pub fn search(&self, typed: &str) -> Vec<&Norm> {
        let is_literal = |word: &&str| word.contains(char::is_numeric);
        let literals =
            Vec::from_iter(typed.split_whitespace().filter(is_literal).map(str::to_lowercase));
        let words = Vec::from_iter(
            typed.split_whitespace().filter(|it| !is_literal(it) && fold(it) != "гэсн"),
        );
        let holders = |stem: &String| {
            let known = self.by_stem.iter().filter(|(own, _)| own.starts_with(&**stem));
            known.flat_map(|it| it.1).copied().collect::<FxHashSet<u32>>()
        };
        let holders = Vec::from_iter(stems(&words.join(" ")).iter().map(holders));
        let is_found = |(norm, at): &(&Norm, u32)| {
            let has = |literal: &String| {
                [&norm.code, &norm.name].iter().any(|it| it.to_lowercase().contains(literal))
            };
            holders.iter().all(|own| own.contains(at)) && literals.iter().all(has)
        };
        self.norms.iter().zip(0..).filter(is_found).map(|(norm, _)| norm).collect()
    }
}

fn rarity(norms: usize, holders: &[u32]) -> f64 {
    (1.0 + norms as f64 / holders.len() as f64).ln()
}

fn ranked(mut scored: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    scored.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    scored
}
