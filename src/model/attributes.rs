//! The `attributes` table in a compact form: a value that many elements share is held once.

use std::ops::Range;
use std::sync::OnceLock;

use indexmap::IndexSet;
use polars::prelude::*;
use rustc_hash::FxBuildHasher;

use super::columns::{booleans, integers, numbers};
use crate::error::Result;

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

/// Values and their strings. Each thread fills its own, and they are joined without hashing
/// again, so equal strings may have different [`Text`]s.
#[derive(Default)]
pub(crate) struct Pool {
    joined: Vec<Box<str>>,
    recent: IndexSet<Box<str>, FxBuildHasher>,
    pub values: Vec<Value>,
}

impl Pool {
    pub fn intern(&mut self, text: &str) -> Text {
        let found = self.recent.get_index_of(text);
        let index = found.unwrap_or_else(|| self.recent.insert_full(text.into()).0);
        Text((self.joined.len() + index) as u32)
    }

    pub fn intern_some(&mut self, text: Option<impl AsRef<str>>) -> Text {
        text.map_or(Text::NONE, |text| self.intern(text.as_ref()))
    }

    pub fn get(&self, text: Text) -> Option<&str> {
        let index = text.index()?;
        Some(self.joined.get(index).unwrap_or_else(|| &self.recent[index - self.joined.len()]))
    }

    pub fn text_count(&self) -> usize {
        self.joined.len() + self.recent.len()
    }

    /// The positions of the values that `add` pushes.
    pub fn added(&mut self, add: impl FnOnce(&mut Self)) -> Range<u32> {
        let start = self.values.len() as u32;
        add(self);
        start..self.values.len() as u32
    }

    /// Takes over another pool, and gives the position of its first value.
    pub fn append(&mut self, other: Self) -> u32 {
        self.joined.extend(self.recent.drain(..));
        let (first_text, first_value) = (self.joined.len() as u32, self.values.len() as u32);
        self.joined.extend(other.joined.into_iter().chain(other.recent));
        let shift = |text: Text| text.index().map_or(text, |_| Text(text.0 + first_text));
        self.values.extend(other.values.into_iter().map(|value| Value {
            name: shift(value.name),
            text: shift(value.text),
            unit: shift(value.unit),
            data_type: shift(value.data_type),
            part: shift(value.part),
            ..value
        }));
        first_value
    }
}

/// How a value reached its element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Origin {
    Occurrence,
    Attribute,
    Type,
    Material,
    Profile,
}

impl Origin {
    const ALL: [Self; 5] =
        [Self::Occurrence, Self::Attribute, Self::Type, Self::Material, Self::Profile];
    const NAMES: [&str; 5] = ["occurrence", "attribute", "type", "material", "profile"];
}

/// What the values of one set share.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    pub set_name: Text,
    pub origin: Origin,
    /// The material or profile that the set describes.
    pub material: Text,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Row {
    pub element: u32,
    pub group: u32,
    pub value: u32,
}

#[derive(Default)]
pub(crate) struct Attributes {
    pub pool: Pool,
    groups: IndexSet<Group, FxBuildHasher>,
    /// In the order of their elements.
    pub rows: Vec<Row>,
    strings: OnceLock<Column>,
}

impl Attributes {
    pub fn add_group(
        &mut self,
        set_name: Option<&str>,
        origin: Origin,
        material: Option<&str>,
    ) -> u32 {
        let (set_name, material) =
            (self.pool.intern_some(set_name), self.pool.intern_some(material));
        self.groups.insert_full(Group { set_name, origin, material }).0 as u32
    }

    pub fn group(&self, group: u32) -> &Group {
        &self.groups[group as usize]
    }

    pub fn value(&self, row: Row) -> &Value {
        &self.pool.values[row.value as usize]
    }

    pub fn set_name(&self, row: Row) -> Option<&str> {
        self.pool.get(self.group(row.group).set_name)
    }

    pub fn name(&self, row: Row) -> Option<&str> {
        self.pool.get(self.value(row).name)
    }

    /// `Set.Name`, as messages cite a property.
    pub fn full_name(&self, row: Row) -> String {
        let parts = [self.set_name(row), self.name(row)];
        parts.into_iter().flatten().collect::<Vec<_>>().join(".")
    }

    pub fn rows_of(&self, element: u32) -> &[Row] {
        let start = self.rows.partition_point(|row| row.element < element);
        let rows = &self.rows[start..];
        &rows[..rows.iter().take_while(|row| row.element == element).count()]
    }

    /// Some rows as a frame. The pool must not grow after the first call.
    pub fn frame(&self, range: Range<usize>) -> Result<DataFrame> {
        let strings = self.strings.get_or_init(|| {
            let pooled = (0..self.pool.text_count() as u32).map(|index| self.pool.get(Text(index)));
            let all = pooled.chain(Origin::NAMES.map(Some)).chain([None]);
            StringChunked::from_iter_options(PlSmallStr::EMPTY, all).into_column()
        });
        let (first_origin, null) = (self.pool.text_count() as u32, strings.len() as u32 - 1);
        let rows = &self.rows[range];
        let texts = |name: &str, pick: &dyn Fn(&Group, &Value) -> Text| {
            let picked =
                rows.iter().map(|row| pick(self.group(row.group), self.value(*row)).0.min(null));
            Ok::<_, PolarsError>(
                strings.take_slice(&picked.collect::<Vec<_>>())?.with_name(name.into()),
            )
        };
        let values = || rows.iter().map(|row| self.value(*row));
        let columns = vec![
            integers("element", rows.iter().map(|row| Some(row.element))),
            texts("set_name", &|group, _| group.set_name)?,
            texts("name", &|_, value| value.name)?,
            texts("text", &|_, value| value.text)?,
            numbers("number", values().map(|value| value.number)),
            booleans("boolean", values().map(|value| value.boolean)),
            texts("unit", &|_, value| value.unit)?,
            texts("origin", &|group, _| Text(first_origin + group.origin as u32))?,
            texts("data_type", &|_, value| value.data_type)?,
            texts("part", &|_, value| value.part)?,
            integers(
                "position",
                values().map(|value| (value.position > 0).then_some(value.position)),
            ),
            texts("material", &|group, _| group.material)?,
        ];
        Ok(DataFrame::new(rows.len(), columns)?)
    }

    /// The reverse of [`Self::frame`], for a table read back from disk.
    pub fn from_frame(frame: &DataFrame) -> Result<Self> {
        let mut attributes = Self::default();
        let text =
            |name: &str| Ok::<_, PolarsError>(frame.column(name)?.str()?.rechunk().into_owned());
        let (set_name, origin, material) = (text("set_name")?, text("origin")?, text("material")?);
        let (name, content, unit) = (text("name")?, text("text")?, text("unit")?);
        let (data_type, part) = (text("data_type")?, text("part")?);
        let elements = frame.column("element")?.u32()?.iter();
        let numbers = frame.column("number")?.f64()?.iter();
        let booleans = frame.column("boolean")?.bool()?.iter();
        let positions = frame.column("position")?.u32()?.iter();
        for (i, (((element, number), boolean), position)) in
            elements.zip(numbers).zip(booleans).zip(positions).enumerate()
        {
            let origin = Origin::NAMES.iter().position(|name| Some(*name) == origin.get(i));
            let origin = Origin::ALL[origin.unwrap_or_default()];
            let group = attributes.add_group(set_name.get(i), origin, material.get(i));
            let pool = &mut attributes.pool;
            let value = Value {
                name: pool.intern_some(name.get(i)),
                text: pool.intern_some(content.get(i)),
                unit: pool.intern_some(unit.get(i)),
                data_type: pool.intern_some(data_type.get(i)),
                part: pool.intern_some(part.get(i)),
                position: position.unwrap_or_default(),
                number,
                boolean,
                is_quantity: false,
            };
            pool.values.push(value);
            attributes.rows.push(Row {
                element: element.unwrap_or_default(),
                group,
                value: i as u32,
            });
        }
        attributes.rows.sort_by_key(|row| row.element);
        Ok(attributes)
    }
}
