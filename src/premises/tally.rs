//! What rooms are used for, and what a set of them amounts to.

use std::ops::{Add, Sub};

use serde::Deserialize;

/// What a room's name and properties say about where it may stand. `named_rooms.sql` assigns it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Use {
    Living,
    /// Living room and kitchen in one.
    Studio,
    Kitchen,
    /// «Зал»: a living room in a home, and anything elsewhere.
    Lounge,
    /// «Кабинет», «Столовая»: at home or at work.
    Study,
    Entry,
    Bath,
    Toilet,
    /// A wardrobe or the like, which serves the room that it opens from.
    Closet,
    Summer,
    /// «Коридор», «Холл»: inside a unit or outside, by where it stands.
    Passage,
    Stair,
    Stairwell,
    Lobby,
    /// Circulation that its name or a property makes common.
    Shared,
    Trade,
    /// A workplace, or a study in a home.
    Office,
    Service,
    Garage,
    #[default]
    Unknown,
}

impl Use {
    pub fn is_circulation(self) -> bool {
        matches!(self, Self::Passage | Self::Stair | Self::Stairwell | Self::Lobby | Self::Shared)
    }

    pub fn is_lived_in(self) -> bool {
        matches!(self, Self::Living | Self::Studio | Self::Kitchen)
    }

    /// Nobody enters such a room straight from a common corridor.
    pub fn is_private(self) -> bool {
        self.is_lived_in() || matches!(self, Self::Lounge | Self::Bath | Self::Closet)
    }
}

/// How many rooms of each use.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Tally([u32; Use::Unknown as usize + 1]);

impl Tally {
    pub fn of(uses: impl IntoIterator<Item = Use>) -> Self {
        let mut tally = Self::default();
        uses.into_iter().for_each(|usage| tally.0[usage as usize] += 1);
        tally
    }

    pub fn count(&self, uses: &[Use]) -> u32 {
        uses.iter().map(|usage| self.0[*usage as usize]).sum()
    }

    pub fn has(&self, uses: &[Use]) -> bool {
        self.count(uses) > 0
    }

    pub fn living(&self) -> u32 {
        self.count(&[Use::Living, Use::Studio])
    }

    /// A studio's kitchen niche may be a room of its own.
    pub fn kitchens(&self) -> u32 {
        self.count(&[Use::Kitchen]).max(self.count(&[Use::Studio]))
    }

    pub fn sanitary(&self) -> u32 {
        self.count(&[Use::Bath, Use::Toilet])
    }

    /// A home may have a study or two, and an office a lounge, but not the other way round.
    pub fn is_workplace(&self) -> bool {
        let (trade, desks) = (self.count(&[Use::Trade]), self.count(&[Use::Office, Use::Study]));
        match self.living() {
            0 if self.kitchens() > 0 && self.has(&[Use::Entry, Use::Bath]) => {
                trade > 0 || desks > 2
            }
            0 => self.has(&[Use::Trade, Use::Office]) || desks > 2,
            living => trade > 0 && trade + desks >= living || desks > 2 * living + 1,
        }
    }

    /// A workplace with a corridor or a toilet of its own.
    pub fn is_shop(&self) -> bool {
        self.is_workplace() && self.has(&[Use::Passage, Use::Toilet, Use::Bath])
    }

    /// A room to live in with a bathroom and a hall: a studio, or a wing of a larger home.
    pub fn is_suite(&self) -> bool {
        let has_hall = self.has(&[Use::Entry, Use::Passage, Use::Unknown]);
        self.living() > 0 && self.sanitary() > 0 && has_hall && !self.is_workplace()
    }

    /// All that a household needs. The living room may hide under a name that we do not know.
    pub fn is_home(&self) -> bool {
        let unnamed = self.count(&[Use::Lounge, Use::Unknown]);
        let has_room = self.living() > 0 || unnamed > 0;
        let is_served = self.sanitary() > 0
            || self.has(&[Use::Entry, Use::Passage])
            || self.living() > 0 && unnamed > 0;
        let with_kitchen = self.kitchens() > 0 && has_room && is_served && !self.is_workplace();
        with_kitchen || self.is_suite() && self.has(&[Use::Entry])
    }

    pub fn has_private_rooms(&self) -> bool {
        self.living() + self.kitchens() > 0 || self.has(&[Use::Entry, Use::Bath, Use::Lounge])
    }
}

impl Add for Tally {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] + other.0[at]))
    }
}

impl Sub for Tally {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] - other.0[at]))
    }
}
