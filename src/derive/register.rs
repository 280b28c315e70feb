//! Keys and GlobalIds for derived things.

use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};

use crate::model::derived::{Derived, Evidence, Thing};
use crate::text::fold;

const GUID_DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

/// How many things have had each identity.
#[derive(Default)]
pub(super) struct Identities(FxHashMap<String, u32>);

impl Identities {
    pub fn guid(&mut self, identity: String) -> String {
        let count = self.0.entry(identity.clone()).or_default();
        *count += 1;
        let hash = Sha256::digest(format!("{identity}/{count}"));
        // The first of the 22 digits holds two bits.
        let digit = |(at, byte): (usize, &u8)| {
            GUID_DIGITS[usize::from(byte % if at == 0 { 4 } else { 64 })]
        };
        hash.iter().take(22).enumerate().map(digit).map(char::from).collect()
    }
}

pub(super) struct Register<'a> {
    evidence: &'a Evidence<'a>,
    identities: Identities,
    pub derived: Derived,
}

impl<'a> Register<'a> {
    pub fn new(evidence: &'a Evidence<'a>) -> Self {
        Self { evidence, identities: Identities::default(), derived: Derived::default() }
    }

    /// Gives the thing its key. Its GlobalId is made of its kind, its parent or else its building's
    /// name, and a `mark` that tells it from its siblings. Exporters renew GlobalIds and reorder
    /// records, so a mark must rest on neither: a level or a place serves.
    pub fn add(&mut self, thing: Thing, mark: &str) -> u32 {
        let (elements, things) = (self.evidence.elements, &mut self.derived.things);
        let owner = match (thing.parent, thing.building) {
            (Some(parent), _) => things[parent as usize - elements.len()].guid.clone(),
            (_, Some(key)) => fold(elements[key as usize].name.as_deref().unwrap_or_default()),
            _ => String::new(),
        };
        let identity = format!("{owner}/{}/{mark}", thing.kind);
        let guid = self.identities.guid(identity);
        let element = (elements.len() + things.len()) as u32;
        things.push(Thing { element, guid, ..thing });
        element
    }
}
