//! An Arrow column's cells as words.

use polars::prelude::{Column as Arrow, DataType};

use super::kind::{NULL, Word, of_float};
use super::texts::Texts;

pub(super) fn words_of(arrow: &Arrow, texts: &Texts) -> Vec<Word> {
    let mut words = Vec::with_capacity(arrow.len());
    let mut add = |word: Option<Word>| words.push(word.unwrap_or(NULL));
    if let Ok(strings) = arrow.str() {
        // Equal views are of equal texts, and a recent text is likely to come again.
        for chunk in strings.downcast_iter() {
            let mut recent = [None; 64];
            chunk.iter().zip(chunk.views().iter()).for_each(|(text, view)| {
                let (mark, place) = (view.as_u128(), view.length ^ view.prefix ^ view.offset);
                add(text.map(|text| match &mut recent[place as usize % 61] {
                    Some((known, word)) if *known == mark => *word,
                    other => other.insert((mark, texts.word(text))).1,
                }));
            });
        }
    } else if let Ok(numbers) = arrow.f64() {
        numbers.downcast_iter().flatten().for_each(|it| add(it.map(|it| of_float(*it))));
    } else if let Ok(integers) = arrow.cast(&DataType::Int64) {
        let chunks = integers.i64().into_iter().flat_map(|it| it.downcast_iter());
        chunks.flatten().for_each(|it| add(it.copied()));
    }
    words
}

/// The greatest 64-bit integers would read as nulls, or as negative.
pub(super) fn fits_words(arrow: &Arrow) -> bool {
    let signed = arrow.i64().is_ok_and(|it| it.iter().any(|it| it == Some(NULL)));
    !signed && !arrow.u64().is_ok_and(|it| it.iter().flatten().any(|it| it >= NULL as u64))
}
