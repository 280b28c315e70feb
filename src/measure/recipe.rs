//! An extrusion less other extrusions, as most walls, slabs and rooms are, known by its numbers.
//!
//! The typical floors of a house repeat the same few hundred, so each is built and measured once.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use super::reader::{Placement, Reader};
use super::sweeps::Extrusion;
use super::vector::{Transform, Vector, vector};
use super::{Request, body};
use crate::read::step::Record;

/// The step that a relative position is rounded to, which sheds the noise of where a body stands.
const GRAIN: f64 = 1.0 / (1_u64 << 36) as f64;
/// A slab with more openings is seldom repeated, and takes long to spell.
const MOST_OPENINGS: usize = 16;

pub(super) struct Recipe {
    pub body: Extrusion,
    /// Each with the way into the body's frame.
    pub openings: Vec<(Extrusion, Transform)>,
}

/// Equal for the same numbers and no others, so it does not matter which body came first.
pub(super) type Spelling = Vec<u64>;

/// The same in every run, and so well mixed that it may stand for the value.
pub(super) fn digest(value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

pub(super) fn grained(it: Vector) -> Vector {
    // A number this large keeps no finer digits than the grain.
    const SHIFT: f64 = 1.5 * (1_u64 << 52) as f64 * GRAIN;
    vector(it.x + SHIFT - SHIFT, it.y + SHIFT - SHIFT, it.z + SHIFT - SHIFT)
}

fn lone_extrusion(reader: Reader, representation: &Record) -> Option<Extrusion> {
    let item = body::only_item(representation).filter(|it| it.class.name == "IfcExtrudedAreaSolid");
    reader.extrusion(&item?).ok()
}

impl Recipe {
    /// `None` for any other body, and for one with a fault, which the general way will report.
    pub fn read(
        reader: Reader,
        bodies: &[Record],
        host: &Placement,
        request: &Request,
    ) -> Option<Self> {
        let ([representation], ..=MOST_OPENINGS) = (bodies, request.openings.len()) else {
            return None;
        };
        let (body, back) = (lone_extrusion(reader, representation)?, host.transform.inverse());
        let opening = |id: &_| {
            let opening = reader.file.record(*id);
            let placement =
                reader.placement(&opening).ok().filter(|it| it.anchor == host.anchor)?;
            let Transform { x, y, z, origin } = back * placement.transform;
            let [x, y, z, origin] = [x, y, z, origin].map(grained);
            Some((
                lone_extrusion(reader, &body::body_of(&opening)?)?,
                Transform { x, y, z, origin },
            ))
        };
        Some(Self { body, openings: request.openings.iter().map(opening).collect::<Option<_>>()? })
    }

    pub fn spelling(&self) -> Spelling {
        let mut words = Vec::with_capacity(40 + 48 * self.openings.len());
        spell_extrusion(&self.body, &mut words);
        for (opening, transform) in &self.openings {
            spell_extrusion(opening, &mut words);
            spell(&[transform.x, transform.y, transform.z, transform.origin], &mut words);
        }
        words
    }
}

fn spell_extrusion(Extrusion { profile, position, run }: &Extrusion, words: &mut Spelling) {
    words.push(profile.0.len() as u64);
    for path in &profile.0 {
        words.extend([path.points.len() as u64, path.length.to_bits()]);
        spell(&path.points, words);
    }
    spell(&[position.x, position.y, position.z, position.origin, *run], words);
}

pub(super) fn spell(vectors: &[Vector], words: &mut Spelling) {
    vectors.iter().for_each(|it| words.extend([it.x.to_bits(), it.y.to_bits(), it.z.to_bits()]));
}
