//! The `attributes` table in a compact form: a value that many elements share is held once.

use std::ops::Range;
use std::sync::OnceLock;

use indexmap::IndexSet;
use polars::prelude::*;
use rustc_hash::FxBuildHasher;

use super::columns::{booleans, integers, numbers};
use super::pool::{Pool, Text, Value};
use crate::error::Result;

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

/// A value in its group, not yet given to an element.
pub(crate) type Shared = (u32, u32);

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

    #[inline]
    pub fn value(&self, row: Row) -> Value {
        self.pool.value(row.value)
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
            let all = self.pool.texts().chain(Origin::NAMES).map(Some).chain([None]);
            StringChunked::from_iter_options(PlSmallStr::EMPTY, all).into_column()
        });
        let (first_origin, null) = (self.pool.texts().len(), strings.len() - 1);
        let rows = &self.rows[range];
        let pick = |name: &str, indexes: &mut dyn Iterator<Item = Option<usize>>| {
            let picked: Vec<u32> = indexes.map(|index| index.unwrap_or(null) as u32).collect();
            Ok::<_, PolarsError>(strings.take_slice(&picked)?.with_name(name.into()))
        };
        let groups = || rows.iter().map(|row| self.group(row.group));
        let values = || rows.iter().map(|row| self.value(*row));
        let columns = vec![
            integers("element", rows.iter().map(|row| Some(row.element))),
            pick("set_name", &mut groups().map(|group| group.set_name.index()))?,
            pick("name", &mut values().map(|value| value.name.index()))?,
            pick("text", &mut values().map(|value| value.text.index()))?,
            numbers("number", values().map(|value| value.number)),
            booleans("boolean", values().map(|value| value.boolean)),
            pick("unit", &mut values().map(|value| value.unit.index()))?,
            pick("origin", &mut groups().map(|group| Some(first_origin + group.origin as usize)))?,
            pick("data_type", &mut values().map(|value| value.data_type.index()))?,
            pick("part", &mut values().map(|value| value.part.index()))?,
            integers(
                "position",
                values().map(|value| (value.position > 0).then_some(value.position)),
            ),
            pick("material", &mut groups().map(|group| group.material.index()))?,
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
            let value = pool.push(value);
            attributes.rows.push(Row { element: element.unwrap_or_default(), group, value });
        }
        attributes.rows.sort_by_key(|row| row.element);
        Ok(attributes)
    }
}
