//! What a file in a folder or an archive may be, by its name and its first bytes.

use std::path::Path;

use super::{ifcxml, landxml, xml};

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// As far as its name tells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Candidate {
    Model,
    /// A model, or any other XML.
    Xml,
    /// An archive of models, or of anything else.
    Zip,
}

impl Candidate {
    pub fn of(name: &str) -> Option<Self> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "ifc" | "ifczip" | "ifcxml" => Some(Self::Model),
            "xml" => Some(Self::Xml),
            "zip" => Some(Self::Zip),
            _ => None,
        }
    }
}

/// Whether the name is that of a hidden file, a lock file or the litter of macOS.
pub(crate) fn is_hidden(name: &str) -> bool {
    (name.starts_with(['.', '~']) && !matches!(name, "." | "..")) || name == "__MACOSX"
}

/// Whether XML that begins with these bytes is a model.
pub(super) fn is_xml_model(bytes: &[u8]) -> bool {
    xml::root_name(bytes).is_some_and(|root| ifcxml::is_root(&root) || landxml::is_root(&root))
}
