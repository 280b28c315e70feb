//! Identifiers for elements, which in LandXML seldom have one.

use std::hash::{DefaultHasher, Hasher};

use rustc_hash::FxHashMap;

use crate::read::landxml::Node;

#[derive(Default)]
pub(super) struct Guids {
    /// How many different elements have asked for each identifier.
    uses: FxHashMap<String, u32>,
    /// By fingerprint, the identifier given and the last file that it was given in.
    given: FxHashMap<u64, (String, u32)>,
}

impl Guids {
    /// The `oID`, else `Class:name`; a namesake gets `#2`. Names such as «Surface1» recur in
    /// unrelated files, so only an element with the same content gets an identifier again.
    pub fn assign(&mut self, class: &str, node: &Node, parent: Option<&Node>, file: u32) -> String {
        let name = node.attribute("name").unwrap_or_default();
        let wanted = match (node.attribute("oID"), parent.and_then(|it| it.attribute("name"))) {
            (Some(id), _) => id.to_owned(),
            (None, Some(network)) if matches!(class, "Pipe" | "Struct") => {
                format!("{class}:{network}/{name}")
            }
            (None, _) => format!("{class}:{name}"),
        };
        if class == "Project" {
            return self.unused(wanted);
        }
        let mut hasher = DefaultHasher::new();
        hasher.write(wanted.as_bytes());
        // A pipe is drawn by its structures, so it is the same only in the same network.
        if let Some(network) = parent.filter(|_| class == "Pipe") {
            let first = network.child("Structs").and_then(|structs| structs.child("Struct"));
            first.iter().for_each(|first| first.fingerprint(&mut hasher));
        }
        node.fingerprint(&mut hasher);
        let guid = match self.given.remove(&hasher.finish()) {
            Some((guid, last_file)) if last_file != file => guid,
            _ => self.unused(wanted),
        };
        self.given.insert(hasher.finish(), (guid.clone(), file));
        guid
    }

    fn unused(&mut self, wanted: String) -> String {
        let uses = self.uses.entry(wanted.clone()).or_default();
        *uses += 1;
        match *uses {
            1 => wanted,
            count => self.unused(format!("{wanted}#{count}")),
        }
    }
}
