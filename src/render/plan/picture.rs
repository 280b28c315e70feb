//! A drawing without its words. Typical floors give the same one, which a file then holds once.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::{Drawing, Shape, hash_rings};
use crate::document::Look;
use crate::values::plan::Ring;

const KEY_WALLS: u32 = 0x666666;
const KEY_ROOMS: u32 = 0xF1F3F6;
const KEY_MARK: u32 = 0xE5484D;

#[derive(Clone, Copy, PartialEq, Hash)]
pub(in crate::render) enum Pen {
    /// An outlined area.
    Area,
    Hatched,
    Lines,
    Dashed,
    /// An area with no outline, in a key.
    Solid,
    /// What a key points out, which must show even without colour.
    Marked,
}

pub(in crate::render) struct Stroke {
    pub pen: Pen,
    pub color: u32,
    /// What it shows.
    pub legend: Option<String>,
    pub rings: Vec<Ring>,
}

/// In metres; y grows downward.
pub(in crate::render) struct Picture {
    pub strokes: Vec<Stroke>,
    pub digest: u64,
}

impl Picture {
    pub fn new(strokes: Vec<Stroke>) -> Self {
        let own = |stroke: &Stroke| {
            let mut hasher = FxHasher::default();
            (stroke.pen, stroke.color, &stroke.legend).hash(&mut hasher);
            hash_rings(&stroke.rings, &mut hasher);
            hasher.finish()
        };
        // Equal rooms come in any order.
        Self { digest: strokes.iter().map(own).fold(0, u64::wrapping_add), strokes }
    }
}

impl Pen {
    pub fn of(look: Look) -> Option<Self> {
        match look {
            Look::Area => Some(Self::Area),
            Look::Cut => Some(Self::Hatched),
            Look::Lines => Some(Self::Lines),
            Look::Contour => Some(Self::Dashed),
            Look::Hidden => None,
        }
    }
}

fn plain(shape: &Shape, pen: Pen, color: u32) -> Stroke {
    Stroke { pen, color, legend: None, rings: shape.rings.clone() }
}

impl Drawing<'_> {
    pub fn picture(&self) -> Picture {
        let stroke = |shape: &Shape| {
            let own = plain(shape, Pen::of(shape.region.look)?, shape.region.color);
            Some(Stroke { legend: shape.region.legend.clone(), ..own })
        };
        Picture::new(self.shapes.iter().filter_map(stroke).collect())
    }

    /// The whole plan, plain enough to be printed small.
    pub fn key(&self) -> Picture {
        let stroke = |shape: &Shape| match shape.region.look {
            Look::Area => Some(plain(shape, Pen::Solid, KEY_ROOMS)),
            Look::Cut => Some(plain(shape, Pen::Solid, KEY_WALLS)),
            _ => None,
        };
        Picture::new(self.shapes.iter().filter_map(stroke).collect())
    }

    /// What points a group out in the key.
    pub fn mark(&self, group: &str) -> Picture {
        let rooms = self.members(group).filter(|it| it.region.look == Look::Area);
        Picture::new(rooms.map(|it| plain(it, Pen::Marked, KEY_MARK)).collect())
    }
}
