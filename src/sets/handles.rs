//! What can be asked of a work: the columns of the view `work_traits`, and any property of its element.

use std::borrow::Cow;
use std::cell::RefCell;

use indexmap::{IndexMap, IndexSet};
use polars::prelude::*;
use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::glossary::standard_property;
use crate::model::attributes::{Attributes, Row};
use crate::text::{fold_name, is_blank};
use crate::values::number;

/// The handle of an element's GlobalId.
pub(super) const ELEMENT: &str = "Элемент";

enum Cells {
    Texts(StringChunked),
    Numbers(Float64Chunked),
}

pub(super) enum Handle {
    Element,
    /// A place among the traits.
    Trait(usize),
    /// A name, alone or after its set's, with whether each name of the pool is meant by it.
    Property(String, RefCell<FxHashMap<(u32, Option<usize>), bool>>),
}

pub(crate) struct Works<'a> {
    attributes: &'a Attributes,
    elements: UInt32Chunked,
    guids: StringChunked,
    layers: UInt32Chunked,
    extras: StringChunked,
    units: StringChunked,
    amounts: Float64Chunked,
    factors: Float64Chunked,
    mains: BooleanChunked,
    /// Each with its name, which may end in a unit: «Толщина, мм».
    traits: Vec<(String, Cells)>,
    quantities: Vec<(String, Float64Chunked)>,
}

fn shown(value: f64) -> String {
    (number::round(value, 6) + 0.0).to_string().replace('.', ",")
}

impl<'a> Works<'a> {
    pub fn new(frame: &DataFrame, attributes: &'a Attributes) -> Result<Self> {
        let cast =
            |name: &str, kind| Ok::<_, PolarsError>(frame.column(name)?.cast(&kind)?.rechunk());
        let keys = |name: &str| cast(name, DataType::UInt32)?.u32().cloned();
        let texts = |name: &str| cast(name, DataType::String)?.str().cloned();
        let numbers = |name: &str| cast(name, DataType::Float64)?.f64().cloned();
        let (mut traits, mut quantities) = (Vec::new(), Vec::new());
        for name in frame.get_column_names().into_iter().filter(|it| !it.is_ascii()) {
            if name.starts_with(char::is_lowercase) {
                quantities.push((name.to_string(), numbers(name)?));
            } else if frame.column(name)?.dtype().is_float() {
                traits.push((name.to_string(), Cells::Numbers(numbers(name)?)));
            } else {
                traits.push((name.to_string(), Cells::Texts(texts(name)?)));
            }
        }
        Ok(Self {
            attributes,
            elements: keys("element")?,
            guids: texts("guid")?,
            layers: keys("layer")?,
            extras: texts("extra")?,
            units: texts("unit")?,
            amounts: numbers("amount")?,
            factors: numbers("factor")?,
            mains: cast("is_main", DataType::Boolean)?.bool()?.clone(),
            traits,
            quantities,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    pub(super) fn element(&self, work: usize) -> u32 {
        self.elements.get(work).unwrap_or_default()
    }

    pub(super) fn layer(&self, work: usize) -> Option<u32> {
        self.layers.get(work)
    }

    pub(super) fn extra(&self, work: usize) -> &str {
        self.extras.get(work).unwrap_or_default()
    }

    pub(super) fn unit(&self, work: usize) -> &str {
        self.units.get(work).unwrap_or_default()
    }

    pub(super) fn amount(&self, work: usize) -> Option<f64> {
        self.amounts.get(work)
    }

    pub(super) fn factor(&self, work: usize) -> f64 {
        self.factors.get(work).unwrap_or(1.0)
    }

    pub(super) fn is_main(&self, work: usize) -> bool {
        self.mains.get(work) == Some(true)
    }

    pub(super) fn quantity_names(&self) -> Vec<&str> {
        self.quantities.iter().map(|it| it.0.as_str()).collect()
    }

    pub(super) fn quantity(&self, position: usize, work: usize) -> Option<f64> {
        self.quantities[position].1.get(work)
    }

    pub(super) fn handle(&self, name: &str) -> Handle {
        let wanted = fold_name(name);
        let is_meant = |own: &str| fold_name(own) == wanted || fold_name(parted(own).0) == wanted;
        match self.traits.iter().position(|it| is_meant(&it.0)) {
            Some(at) => Handle::Trait(at),
            None if is_meant(ELEMENT) => Handle::Element,
            None => Handle::Property(name.to_owned(), RefCell::default()),
        }
    }

    pub(super) fn value(&self, handle: &Handle, work: usize) -> Option<Cow<'_, str>> {
        match handle {
            Handle::Element => self.guids.get(work).map(Cow::from),
            Handle::Trait(at) => match &self.traits[*at].1 {
                Cells::Texts(cells) => cells.get(work).map(Cow::from),
                Cells::Numbers(cells) => cells.get(work).map(shown).map(Cow::from),
            },
            Handle::Property(name, known) => {
                let (attributes, mut known) = (self.attributes, known.borrow_mut());
                let is_meant = |row: &&Row| {
                    *known.entry((row.group, attributes.value(**row).name.index())).or_insert_with(
                        || {
                            let own = [
                                attributes.name(**row).unwrap_or_default(),
                                &attributes.full_name(**row),
                            ];
                            let mut own = own.into_iter().chain(self.familiar_name(**row));
                            own.any(|it| fold_name(it) == fold_name(name))
                        },
                    )
                };
                let rows = attributes.rows_of(self.element(work)).iter();
                rows.filter(is_meant).find_map(|row| self.stated(*row))
            }
        }
    }

    /// A standard property goes by its Russian name, unless a trait has taken that.
    fn familiar_name(&self, row: Row) -> Option<&str> {
        let name = standard_property(self.attributes.set_name(row)?, self.attributes.name(row)?)?;
        let is_free = matches!(self.handle(name), Handle::Property(..));
        (is_free && !self.attributes.value(row).is_quantity).then_some(name)
    }

    fn stated(&self, row: Row) -> Option<Cow<'_, str>> {
        let value = self.attributes.value(row);
        match self.attributes.pool.get(value.text) {
            Some(text) => (!is_blank(text)).then(|| text.trim().into()),
            None => (value.number.map(|it| shown(it).into()))
                .or(value.boolean.map(|it| if it { "да" } else { "нет" }.into())),
        }
    }

    /// The words that a split adds to the name of a line: «толщина 250 мм».
    pub(super) fn label(&self, handle: &Handle, work: usize) -> String {
        let (name, unit) = match handle {
            Handle::Element => (ELEMENT.to_lowercase(), ""),
            Handle::Trait(at) => {
                let (name, unit) = parted(&self.traits[*at].0);
                (name.to_lowercase(), unit)
            }
            Handle::Property(name, _) => {
                (format!("{}:", name.rsplit('.').next().unwrap_or(name)), "")
            }
        };
        match self.value(handle, work) {
            None => format!("{}: не указано", name.trim_end_matches(':')),
            Some(value) if value.to_lowercase().contains(&name) => value.into_owned(),
            Some(value) => format!("{name} {value} {unit}").trim_end().to_owned(),
        }
    }

    /// Every trait and property of these works, with how many of them have each value.
    pub(super) fn values(&self, works: &[usize]) -> IndexMap<String, IndexMap<String, usize>> {
        let mut all: IndexMap<String, IndexMap<String, usize>> = IndexMap::new();
        let mut properties: IndexMap<_, (Row, IndexMap<Cow<str>, usize>)> = IndexMap::new();
        for &work in works {
            for (at, (name, _)) in self.traits.iter().enumerate() {
                if let Some(value) = self.value(&Handle::Trait(at), work) {
                    *all.entry(name.clone()).or_default().entry(value.into_owned()).or_default() +=
                        1;
                }
            }
            let mut seen = IndexSet::new();
            for &row in self.attributes.rows_of(self.element(work)) {
                let value = self.attributes.value(row);
                let key = (self.attributes.set_name(row), self.attributes.name(row));
                if let Some(text) =
                    self.stated(row).filter(|_| !value.is_quantity && seen.insert(key))
                {
                    let own = properties.entry(key).or_insert_with(|| (row, IndexMap::new()));
                    *own.1.entry(text).or_default() += 1;
                }
            }
        }
        all.sort_by_cached_key(|name, _| self.traits.iter().position(|it| it.0 == *name));
        for (row, mut values) in properties.into_values() {
            // Walls and slabs keep it in different sets, and one name reaches both.
            let familiar = self.familiar_name(row);
            if let Some(handle) = familiar.map(|it| self.handle(it)) {
                values.clear();
                let own = works.iter().filter_map(|work| self.value(&handle, *work));
                own.for_each(|value| *values.entry(value).or_default() += 1);
            }
            let name = familiar.map_or_else(|| self.attributes.full_name(row), String::from);
            let values = values.into_iter().map(|(value, count)| (value.into_owned(), count));
            // These signs would end the name within a condition, and names are compared without them.
            all.insert(name.replace([';', '=', '<', '>'], " "), values.collect());
        }
        all
    }
}

fn parted(name: &str) -> (&str, &str) {
    name.split_once(", ").unwrap_or((name, ""))
}
