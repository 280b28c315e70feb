//! A figure's value, with all that stands behind it.

use std::collections::{BTreeMap, BTreeSet};

use crate::document::{Status, Value};

#[derive(Debug, Clone, Default)]
pub(crate) struct Outcome {
    pub value: Value,
    pub status: Status,
    pub decimals: u8,
    pub notes: BTreeSet<String>,
    /// The elements behind the value, each with what it gave.
    pub parts: Vec<(u32, Value)>,
    /// What `explain` says of an element besides its value.
    pub details: BTreeMap<u32, String>,
    /// The elements that the value lacks, by reason.
    pub left_out: BTreeMap<String, BTreeSet<u32>>,
    /// Whether something that certainly belongs in the value is not in it.
    pub is_partial: bool,
    /// What else the signer must look at, such as a supplied value that contradicts the model.
    pub doubts: BTreeSet<String>,
    /// Whether the user has supplied what the figure cannot be.
    pub is_outside_domain: bool,
}

impl Outcome {
    /// Takes over the caveats and elements of a figure that this one is made from.
    pub(crate) fn inherit(&mut self, other: &Self) {
        self.notes.extend(other.notes.iter().cloned());
        self.doubts.extend(other.doubts.iter().cloned());
        self.parts.extend(other.parts.iter().cloned());
        self.details.extend(other.details.clone());
        self.is_partial |= other.is_partial;
        for (reason, elements) in &other.left_out {
            self.left_out.entry(reason.clone()).or_default().extend(elements);
        }
    }

    pub fn note(&self) -> Option<String> {
        // Where there is no total, nothing is left out of it.
        let left_out = self.left_out.iter().filter(|_| self.value != Value::Null);
        let left_out =
            left_out.map(|(reason, elements)| format!("Не учтены {reason}: {}.", elements.len()));
        let sentences = self.notes.iter().chain(&self.doubts).cloned().chain(left_out);
        sentences.reduce(|all, sentence| format!("{all} {sentence}"))
    }
}
