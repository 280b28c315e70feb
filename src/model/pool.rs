//! Values and their strings, packed: a 500 MB file has millions of each.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// A string of a [`Pool`], or none.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Text(u32);

impl Text {
    pub const NONE: Self = Self(u32::MAX);

    pub fn index(self) -> Option<usize> {
        (self != Self::NONE).then_some(self.0 as usize)
    }
}

impl Default for Text {
    fn default() -> Self {
        Self::NONE
    }
}

/// One named value, in SI units.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Value {
    pub name: Text,
    pub text: Text,
    pub number: Option<f64>,
    pub boolean: Option<bool>,
    pub unit: Text,
    pub data_type: Text,
    /// Its role in a property of several values: `lower`, `defined` and so on.
    pub part: Text,
    /// Its place in a list or table, from 1; 0 elsewhere.
    pub position: u32,
    pub is_quantity: bool,
}

/// All of a [`Value`] but its text and number. Most values share one with thousands of others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Head {
    name: Text,
    unit: Text,
    data_type: Text,
    part: Text,
    position: u32,
    boolean: Option<bool>,
    has_number: bool,
    is_quantity: bool,
}

#[derive(Clone, Copy)]
struct Packed {
    head: u32,
    text: Text,
    number: f64,
}

/// Each thread fills its own pool, and they are joined without hashing again, so equal strings
/// may have different [`Text`]s.
#[derive(Default)]
pub(crate) struct Pool {
    /// The strings up to the last join, end to end.
    joined: String,
    joined_ends: Vec<usize>,
    recent: IndexSet<Box<str>, FxBuildHasher>,
    heads: Vec<Head>,
    recent_heads: rustc_hash::FxHashMap<Head, u32>,
    values: Vec<Packed>,
}

impl Pool {
    pub fn intern(&mut self, text: &str) -> Text {
        let found = self.recent.get_index_of(text);
        let index = found.unwrap_or_else(|| self.recent.insert_full(text.into()).0);
        Text((self.joined_ends.len() + index) as u32)
    }

    pub fn intern_some(&mut self, text: Option<impl AsRef<str>>) -> Text {
        text.map_or(Text::NONE, |text| self.intern(text.as_ref()))
    }

    pub fn get(&self, text: Text) -> Option<&str> {
        let index = text.index()?;
        let start = || index.checked_sub(1).map_or(0, |previous| self.joined_ends[previous]);
        Some(match self.joined_ends.get(index) {
            Some(&end) => &self.joined[start()..end],
            None => &self.recent[index - self.joined_ends.len()],
        })
    }

    /// Every string, in the order of [`Text::index`].
    pub fn texts(&self) -> impl ExactSizeIterator<Item = &str> {
        let count = self.joined_ends.len() + self.recent.len();
        (0..count as u32).map(|index| self.get(Text(index)).unwrap_or_default())
    }

    /// Adds a value, and gives its position.
    pub fn push(&mut self, value: Value) -> u32 {
        let Value { name, text, number, boolean, unit, data_type, part, position, is_quantity } =
            value;
        let has_number = number.is_some();
        let head = Head { name, unit, data_type, part, position, boolean, has_number, is_quantity };
        let head = *self.recent_heads.entry(head).or_insert_with(|| {
            self.heads.push(head);
            self.heads.len() as u32 - 1
        });
        self.values.push(Packed { head, text, number: number.unwrap_or_default() });
        self.value_count() - 1
    }

    #[inline]
    pub fn value(&self, position: u32) -> Value {
        let Packed { head, text, number } = self.values[position as usize];
        let Head { name, unit, data_type, part, position, boolean, has_number, is_quantity } =
            self.heads[head as usize];
        let number = has_number.then_some(number);
        Value { name, text, number, boolean, unit, data_type, part, position, is_quantity }
    }

    pub fn value_count(&self) -> u32 {
        self.values.len() as u32
    }

    /// A number below [`Self::head_count`]. Values that share it have the same name.
    #[inline]
    pub fn head_of(&self, position: u32) -> usize {
        self.values[position as usize].head as usize
    }

    pub fn head_count(&self) -> usize {
        self.heads.len()
    }

    /// Makes room for about this many values. Untouched it is free, and growing would copy.
    pub fn reserve(&mut self, values: usize) {
        self.values.reserve(values);
        self.joined_ends.reserve(values);
        self.joined.reserve(values * 16);
    }

    /// Packs the strings so far. Later ones are no longer compared with them.
    pub fn seal(&mut self) {
        for text in std::mem::take(&mut self.recent) {
            self.joined.push_str(&text);
            self.joined_ends.push(self.joined.len());
        }
        self.recent_heads = rustc_hash::FxHashMap::default();
    }

    /// Takes over another pool, and gives the position of its first value.
    pub fn append(&mut self, mut other: Self) -> u32 {
        self.seal();
        other.seal();
        let (first_text, first_byte) = (self.joined_ends.len() as u32, self.joined.len());
        let (first_head, first_value) = (self.heads.len() as u32, self.value_count());
        self.joined.push_str(&other.joined);
        self.joined_ends.extend(other.joined_ends.iter().map(|end| end + first_byte));
        let shift = |text: Text| text.index().map_or(text, |_| Text(text.0 + first_text));
        self.heads.extend(other.heads.into_iter().map(|head| Head {
            name: shift(head.name),
            unit: shift(head.unit),
            data_type: shift(head.data_type),
            part: shift(head.part),
            ..head
        }));
        self.values.extend(other.values.into_iter().map(|value| Packed {
            head: value.head + first_head,
            text: shift(value.text),
            ..value
        }));
        first_value
    }
}
