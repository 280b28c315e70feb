//! What the schemas say about a class's attributes.

use std::rc::Rc;
use std::sync::LazyLock;

use ifc_lite_core::{AttrSlot, SchemaVersion};
use rustc_hash::FxHashMap;

use crate::read::step::Class;

/// An attribute whose element may stand for an entity without naming its class: a reference to a
/// concrete class, or an inverse attribute.
pub(super) struct Link {
    owner: &'static str,
    attribute: &'static str,
    pub class: &'static str,
    /// Of an inverse attribute: the attribute of `class` that points back at the owner.
    pub inverse_of: Option<&'static str>,
}

/// From the EXPRESS schemas IFC4 ADD2 TC1 and IFC4.3 ADD2; where they differ, from IFC4.
static LINKS: LazyLock<Vec<Link>> = LazyLock::new(|| {
    let link = |line: &'static str| {
        let mut cells = line.split(',');
        Some(Link {
            owner: cells.next()?,
            attribute: cells.next()?,
            class: cells.next()?,
            inverse_of: cells.next().filter(|name| !name.is_empty()),
        })
    };
    include_str!("links.csv").lines().skip(1).filter_map(link).collect()
});

pub(super) struct Layout {
    pub class: Class,
    pub slots: Vec<(&'static str, AttrSlot)>,
    links: Vec<&'static Link>,
}

impl Layout {
    fn new(name: &str, version: SchemaVersion) -> Self {
        use SchemaVersion::*;
        let class = Class::new(name, version);
        // As in STEP, an unknown class is read by the attributes that all elements share.
        let known = class.lineage.first().map_or("IfcElement", String::as_str);
        let slots = [version, Ifc4x3, Ifc4x2, Ifc4, Ifc2x3].into_iter().find_map(|version| {
            let names = version.attribute_names(known)?.iter().copied();
            Some(names.zip(version.attributes(known)?).collect())
        });
        let known = Class::new(known, version);
        let links = LINKS.iter().filter(|link| known.is_a(link.owner)).collect();
        Self { slots: slots.unwrap_or_default(), links, class }
    }

    pub fn is_known(&self) -> bool {
        !self.class.lineage.is_empty()
    }

    pub fn slot(&self, attribute: &str) -> Option<AttrSlot> {
        self.slots.iter().find(|(name, _)| *name == attribute).map(|(_, slot)| *slot)
    }

    pub fn link(&self, attribute: &str) -> Option<&'static Link> {
        self.links.iter().find(|link| link.attribute == attribute).copied()
    }
}

/// The layouts of one schema version, each worked out once.
pub(super) struct Layouts {
    version: SchemaVersion,
    by_name: FxHashMap<String, Rc<Layout>>,
}

impl Layouts {
    pub fn new(version: SchemaVersion) -> Self {
        Self { version, by_name: FxHashMap::default() }
    }

    pub fn get(&mut self, name: &str) -> Rc<Layout> {
        if let Some(layout) = self.by_name.get(name) {
            return layout.clone();
        }
        let layout = Rc::new(Layout::new(name, self.version));
        self.by_name.insert(name.to_owned(), layout.clone());
        layout
    }
}
