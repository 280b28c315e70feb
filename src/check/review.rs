//! What a check asks the modeller to change, the most valuable first.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::ids::Object;
use super::scenarios::listed;
use crate::document::{Document, Gap};

/// What the models are checked for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Goal {
    Scenario(u32),
    /// The requirements of the IDS file with this name.
    File(String),
}

pub(crate) type Goals = BTreeSet<Goal>;

/// What a gap of the check stands in the way of, and how to tell of it.
#[derive(Default)]
pub(crate) struct Stake {
    /// With none, it is advice.
    pub goals: Goals,
    /// These two are for a reader who knows no IFC.
    pub title: String,
    pub summary: String,
    /// The gap's message less its goals.
    pub(super) finding: String,
    pub(super) property: Option<Property>,
}

/// A gap about one property. Those that the same elements lack in one place are mended together.
pub(super) struct Property {
    /// The property set, or the specification.
    pub place: String,
    pub name: String,
    pub wanted: String,
    pub found: String,
}

pub(crate) struct Review {
    /// The one document, in the form in which the page keeps any.
    pub documents: Arc<Vec<Document>>,
    /// One for each of its gaps.
    pub stakes: Vec<Stake>,
    /// All that was checked, each with its title.
    pub goals: BTreeMap<Goal, String>,
    /// What fails the IDS files, as the gaps name it. A type or a material is in no table of elements.
    pub(super) objects: HashMap<String, Arc<Object>>,
}

impl Review {
    pub fn document(&self) -> &Document {
        &self.documents[0]
    }

    pub fn changes(&self) -> impl Iterator<Item = (&Gap, &Stake)> {
        self.document().gaps.iter().zip(&self.stakes)
    }

    /// «С15. Технико-экономические показатели».
    pub fn titled(&self, goal: &Goal) -> String {
        match goal {
            Goal::Scenario(number) => format!("С{number}.\u{a0}{}", self.goals[goal]),
            Goal::File(_) => self.goals[goal].clone(),
        }
    }
}

/// «С1–С3, С15».
pub(crate) fn in_brief(goals: &Goals) -> String {
    let (mut numbers, mut files) = (BTreeSet::new(), Vec::new());
    for goal in goals {
        match goal {
            Goal::Scenario(number) => _ = numbers.insert(*number),
            Goal::File(name) => files.push(format!("«{name}»")),
        }
    }
    files.splice(..0, (!numbers.is_empty()).then(|| listed(&numbers)));
    files.join(", ")
}

/// By how many goals each blocks. Among equals a fault of the structure goes before a property, then
/// the one whose goals have the least else in their way, and then the one with more elements.
/// `of` gives the goals, whether it is about a property, and the count of elements.
pub(super) fn rank<T>(changes: &mut [T], of: impl Fn(&T) -> (&Goals, bool, usize)) {
    const WHOLE: usize = 1 << 20;
    let mut obstacles: BTreeMap<Goal, usize> = BTreeMap::new();
    for goal in changes.iter().flat_map(|it| of(it).0) {
        *obstacles.entry(goal.clone()).or_default() += 1;
    }
    changes.sort_by_cached_key(|change| {
        let (goals, is_property, elements) = of(change);
        // An authority's IDS asks for every kind of object, most of which a building rightly lacks.
        let is_of_structure = !is_property && matches!(goals.first(), Some(Goal::Scenario(_)));
        let share: usize = goals.iter().map(|it| WHOLE / obstacles[it]).sum();
        std::cmp::Reverse((goals.len(), is_of_structure, share, elements))
    });
}
