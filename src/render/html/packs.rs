//! The bulky parts of a page. Each is stored once, deflated, and the page's script unpacks it when
//! the reader comes to it.

use std::fmt::Write as _;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write as _;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use indexmap::IndexMap;

use super::put;
use crate::store::excel::COMPRESSION;

/// What is packed from this many bytes.
#[derive(Clone, Copy)]
pub(super) enum Sight {
    /// Seen at once. Unless it is large, it must show where scripts do not run, as in a mail's preview.
    Open = 50_000,
    /// Behind a click, and often the same in many places.
    Folded = 4_000,
}

/// In Base64, by the digest of the markup.
#[derive(Default)]
pub(super) struct Packs(pub IndexMap<u64, String>);

impl Packs {
    /// Writes an element with this markup in it, or with the name of its pack.
    pub fn element(&mut self, html: &mut String, tag: &str, markup: &str, sight: Sight) {
        if markup.len() < sight as usize {
            return put!(html, "<{tag}>{markup}</{tag}>");
        }
        let id = digest(markup);
        self.0.entry(id).or_insert_with(|| BASE64_STANDARD.encode(deflated(markup)));
        put!(html, "<{tag} data-pack=\"k{id:x}\"></{tag}>");
    }
}

pub(super) fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn deflated(markup: &str) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION.into()));
    // Writing to memory cannot fail.
    encoder.write_all(markup.as_bytes()).and_then(|()| encoder.finish()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bulky_part_is_stored_once_and_a_small_one_stays_in_place() {
        let (mut packs, mut html, long) = (Packs::default(), String::new(), "дом ".repeat(1000));
        for markup in [&long, "дом", &long] {
            packs.element(&mut html, "pre", markup, Sight::Folded);
        }
        assert_eq!((packs.0.len(), html.matches("data-pack").count()), (1, 2));
        assert!(html.contains("<pre>дом</pre>"));
    }
}
