//! What a cell holds, and the one machine word that holds it.

use polars::prelude::DataType;

/// A truth as 0 or 1, an integer, the bits of a float, or the number of a text.
pub(crate) type Word = i64;

/// As a float it is a NaN that no arithmetic gives.
pub(crate) const NULL: Word = Word::MAX;

/// Equal floats get equal words: there is one zero and one NaN.
#[inline]
pub(crate) fn of_float(number: f64) -> Word {
    (if number.is_nan() { f64::NAN } else { number + 0.0 }).to_bits() as Word
}

#[inline]
pub(crate) fn as_float(word: Word) -> f64 {
    f64::from_bits(word as u64)
}

/// An integer that sorts as the float does, with NaN above all numbers.
#[inline]
pub(crate) fn float_order(word: Word) -> i64 {
    word ^ (word >> 63 & Word::MAX)
}

/// The types that built-in queries use. They mix as in Polars, since users see them in views.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Null,
    Boolean,
    /// A whole number written in a query, which takes the type of whatever it meets.
    Literal,
    UInt32,
    Int32,
    Int64,
    UInt64,
    Float,
    Text,
    /// Any other type, from a user's view. It has no words, and only Polars reads it.
    Foreign,
}

impl Kind {
    pub fn of(dtype: &DataType) -> Self {
        use Kind::*;
        let plain = [Null, Boolean, UInt32, Int32, Int64, UInt64, Float, Text];
        plain.into_iter().find(|kind| kind.dtype() == *dtype).unwrap_or(Foreign)
    }

    pub fn dtype(self) -> DataType {
        match self {
            Self::Null | Self::Foreign => DataType::Null,
            Self::Boolean => DataType::Boolean,
            Self::UInt32 => DataType::UInt32,
            Self::Literal | Self::Int32 => DataType::Int32,
            Self::Int64 => DataType::Int64,
            Self::UInt64 => DataType::UInt64,
            Self::Float => DataType::Float64,
            Self::Text => DataType::String,
        }
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Self::Literal | Self::UInt32 | Self::Int32 | Self::Int64 | Self::UInt64)
    }

    /// The kind that holds the values of both.
    pub fn joint(self, other: Self) -> Self {
        use Kind::*;
        match (self, other) {
            _ if self == other => self,
            (Null, kind) | (kind, Null) => kind,
            (Text, _) | (_, Text) => Text,
            (Float, _) | (_, Float) => Float,
            (Boolean, Literal) | (Literal, Boolean) => Int32,
            (Boolean | Literal, kind) | (kind, Boolean | Literal) => kind,
            (UInt64, UInt32) | (UInt32, UInt64) => UInt64,
            (UInt64, _) | (_, UInt64) => Float,
            _ => Int64,
        }
    }

    /// The least and the greatest integer of this kind.
    pub fn limits(self) -> (i64, i64) {
        match self {
            Self::UInt32 => (0, u32::MAX.into()),
            Self::Literal | Self::Int32 => (i32::MIN.into(), i32::MAX.into()),
            Self::UInt64 => (0, NULL - 1),
            _ => (i64::MIN, NULL - 1),
        }
    }
}
