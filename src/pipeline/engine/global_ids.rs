//! The GlobalIds of a model, put in order once, so that any list of them is sorted by setting bits.

use std::sync::Arc;

use crate::document::GlobalIds;
use crate::error::Result;
use crate::model::Model;
use crate::text::opening;

pub(crate) struct Register {
    sorted: Arc<[String]>,
    /// By element, where its GlobalId stands in `sorted`.
    places: Vec<Option<u32>>,
    /// For each of `sorted`, the last element that has it.
    owners: Vec<u32>,
    are_plain: bool,
}

impl Register {
    pub fn new(model: &Model) -> Result<Self> {
        let elements = model.names()?;
        let guids = elements.column("guid")?.str()?.iter().zip(0..);
        let mut known: Vec<(&str, u32)> = guids.filter_map(|(it, key)| Some((it?, key))).collect();
        known.sort_by_cached_key(|it| (opening(it.0), *it));
        let (mut sorted, mut owners) = (Vec::new(), Vec::new());
        let mut places = vec![None; elements.height()];
        for (same, place) in known.chunk_by(|a, b| a.0 == b.0).zip(0..) {
            sorted.push(same[0].0.to_owned());
            owners.push(same[same.len() - 1].1);
            same.iter().for_each(|(_, element)| places[*element as usize] = Some(place));
        }
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() | (byte == b'_') | (byte == b'$');
        let are_plain =
            sorted.iter().all(|it| it.bytes().fold(true, |is, byte| is & is_plain(byte)));
        Ok(Self { sorted: sorted.into(), places, owners, are_plain })
    }

    /// Sorted, so that the order of records and files changes nothing.
    pub fn of(&self, elements: impl IntoIterator<Item = u32>) -> GlobalIds {
        let places = elements.into_iter().filter_map(|it| *self.places.get(it as usize)?);
        let mut bits = vec![0_u64; self.sorted.len().div_ceil(64)];
        places.for_each(|place| bits[place as usize / 64] |= 1 << (place % 64));
        let mut places = Vec::new();
        for (mut word, first) in bits.into_iter().zip((0..).step_by(64)) {
            while word != 0 {
                places.push(first + word.trailing_zeros());
                word &= word - 1;
            }
        }
        GlobalIds { texts: self.sorted.clone(), places: places.into(), are_plain: self.are_plain }
    }

    /// Each GlobalId of a list that [`Self::of`] gave, with its element.
    pub fn with_elements<'a>(
        &'a self,
        list: &'a GlobalIds,
    ) -> impl Iterator<Item = (&'a str, u32)> {
        list.iter().zip(list.places.iter().map(|place| self.owners[*place as usize]))
    }
}
