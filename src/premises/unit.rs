//! An apartment or a commercial unit, and how it is known.

/// How a label that we made up begins. It stays so when it comes back in the user's table.
pub(super) const PROVISIONAL: &str = "б/н";

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Apartment,
    Commercial,
}

impl Kind {
    pub fn named(name: &str) -> Option<Self> {
        [Self::Apartment, Self::Commercial].into_iter().find(|kind| kind.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Apartment => "apartment",
            Self::Commercial => "commercial",
        }
    }

    pub fn provisional_label(self, count: usize) -> String {
        format!("{PROVISIONAL} {}{count}", if self == Self::Commercial { "Н" } else { "" })
    }
}

#[derive(Debug, Clone)]
pub(super) struct Unit {
    pub rooms: Vec<usize>,
    pub kind: Kind,
    /// `supplied`, `zone`, `property`, `number` or `plan`.
    pub source: &'static str,
    /// How we inferred it. `None` when the model or the user says so.
    pub method: Option<String>,
    pub zone: Option<u32>,
    pub name: Option<String>,
    /// `None` until it gets a provisional one.
    pub number: Option<String>,
    /// The number, made unique in the building by a remark in brackets.
    pub label: String,
    pub entrance: Option<String>,
    pub is_entrance_inferred: bool,
    /// The corrections that gave it its number and its entrance.
    pub numbered_by: Option<u32>,
    pub entered_by: Option<u32>,
}

impl Unit {
    pub fn new(rooms: Vec<usize>, kind: Kind, source: &'static str) -> Self {
        Self {
            rooms,
            kind,
            source,
            method: None,
            zone: None,
            name: None,
            number: None,
            label: String::new(),
            entrance: None,
            is_entrance_inferred: false,
            numbered_by: None,
            entered_by: None,
        }
    }

    pub fn enter_like(&mut self, other: &Self) {
        self.entrance.clone_from(&other.entrance);
        self.is_entrance_inferred = other.is_entrance_inferred;
    }
}

pub(crate) fn is_provisional(number: &str) -> bool {
    number.to_lowercase().starts_with(PROVISIONAL)
}
