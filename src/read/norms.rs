//! The ministry's open files of ФСНБ-2022: norms with their rates, and the catalogues of resources.

use indexmap::IndexMap;
use polars::prelude::{Column, DataFrame, IntoColumn, StringChunkedBuilder};

use super::xml::{self, Element, Reader};
use crate::error::{Error, Result};
use crate::values::number;

const NORMS: &str = "base";
const CATALOGUE: &str = "ResourceCatalog";

pub(crate) struct Norms {
    norms: Texts<3>,
    lines: Vec<u32>,
    rates: Texts<4>,
    /// Of each rate in its norm, from 1.
    positions: Vec<u32>,
    /// None where the design decides.
    amounts: Vec<Option<f64>>,
    /// The name and the unit, by code, for the norms that give none.
    resources: IndexMap<String, [Known; 2], rustc_hash::FxBuildHasher>,
}

#[derive(Default)]
enum Known {
    #[default]
    Nothing,
    FromNorms(String),
    /// Each norm words a group of materials for its own work.
    Disputed,
    Catalogued(String),
}

impl Known {
    fn hear(&mut self, said: &str, is_catalogued: bool) {
        *self = match &self {
            _ if is_catalogued => Self::Catalogued(said.to_owned()),
            Self::Nothing => Self::FromNorms(said.to_owned()),
            Self::FromNorms(known) if known != said => Self::Disputed,
            _ => return,
        }
    }

    fn text(&self) -> Option<&str> {
        match self {
            Self::FromNorms(text) | Self::Catalogued(text) => Some(text),
            _ => None,
        }
    }
}

/// A resource's name and unit.
fn wording<'a>(element: &'a Element) -> [Option<&'a str>; 2] {
    [filled(element, "Name").or(filled(element, "EndName")), filled(element, "MeasureUnit")]
}

struct Texts<const N: usize>([StringChunkedBuilder; N]);

impl<const N: usize> Texts<N> {
    fn new(names: [&str; N]) -> Self {
        Self(names.map(|name| StringChunkedBuilder::new(name.into(), 0)))
    }

    fn push(&mut self, row: [Option<&str>; N]) {
        self.0.iter_mut().zip(row).for_each(|(column, text)| column.append_option(text));
    }

    fn frame(self, more: Vec<Column>) -> Result<DataFrame> {
        let columns = self.0.into_iter().map(|column| column.finish().into_column());
        Ok(DataFrame::new_infer_height(columns.chain(more).collect())?)
    }
}

fn filled<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    element.attribute(name).map(str::trim).filter(|text| !text.is_empty())
}

impl Norms {
    pub fn new() -> Self {
        Self {
            norms: Texts::new(["code", "name", "unit"]),
            lines: Vec::new(),
            rates: Texts::new(["norm", "resource", "name", "unit"]),
            positions: Vec::new(),
            amounts: Vec::new(),
            resources: IndexMap::default(),
        }
    }

    /// The archive also has files of other kinds.
    pub fn takes(head: &[u8]) -> bool {
        xml::root_name(head).is_some_and(|root| root == NORMS || root == CATALOGUE)
    }

    /// Reads element by element, and keeps no tree.
    pub fn add(&mut self, bytes: &[u8]) -> Result<()> {
        let text = xml::decode(bytes, None)?;
        let (mut reader, mut root) = Reader::open(&text)?;
        if !Self::takes(bytes) {
            let hint = "нужен ГЭСН.xml или весь архив ФСНБ-2022 из открытых данных ФГИС ЦС";
            return Err(root
                .error(format!("это не файл норм: он начинается с <{}>", root.name))
                .hint(hint));
        }
        let prefix = filled(&root, "BaseType").unwrap_or("ГЭСН").to_owned();
        self.walk(&mut reader, &mut root, &prefix, "")
    }

    fn walk<'a>(
        &mut self,
        reader: &mut Reader<'a>,
        parent: &mut Element<'a>,
        prefix: &str,
        beginning: &str,
    ) -> Result<()> {
        while let Some(mut element) = reader.child(parent)? {
            let own =
                |name, otherwise: &str| filled(&element, name).unwrap_or(otherwise).to_owned();
            match element.name {
                "Work" => self.work(reader, &mut element, prefix, beginning)?,
                "Resource" => {
                    self.resource(&element, true);
                    reader.finish(&mut element)?;
                }
                _ => {
                    let (prefix, beginning) = (own("CodePrefix", prefix), own("BeginName", ""));
                    self.walk(reader, &mut element, &prefix, &beginning)?;
                }
            }
        }
        Ok(())
    }

    fn work<'a>(
        &mut self,
        reader: &mut Reader<'a>,
        work: &mut Element<'a>,
        prefix: &str,
        beginning: &str,
    ) -> Result<()> {
        let number = filled(work, "Code").ok_or_else(|| work.error("у нормы нет шифра (Code)"))?;
        let code = format!("{prefix}{number}");
        let name = format!("{beginning} {}", filled(work, "EndName").unwrap_or_default());
        self.norms.push([Some(&code), Some(name.trim()), filled(work, "MeasureUnit")]);
        self.lines.push(work.line as u32);
        let first = self.positions.len();
        while let Some(mut part) = reader.child(work)? {
            while let Some(mut item) = reader.child(&mut part)? {
                if let Some(resource) = filled(&item, "Code").filter(|_| part.name == "Resources") {
                    let [name, unit] = wording(&item);
                    self.rates.push([Some(&code), Some(resource), name, unit]);
                    self.positions.push((self.positions.len() - first + 1) as u32);
                    self.amounts.push(filled(&item, "Quantity").and_then(number::parse));
                    self.resource(&item, false);
                }
                reader.finish(&mut item)?;
            }
        }
        Ok(())
    }

    fn resource(&mut self, element: &Element, is_catalogued: bool) {
        let Some(code) = filled(element, "Code") else { return };
        let at = self.resources.get_index_of(code);
        let at =
            at.unwrap_or_else(|| self.resources.insert_full(code.to_owned(), Default::default()).0);
        for (known, said) in self.resources[at].iter_mut().zip(wording(element)) {
            said.into_iter().for_each(|said| known.hear(said, is_catalogued));
        }
    }

    /// The tables `norms`, `norm_rates` and `norm_resources`, by name.
    pub fn tables(self) -> Result<Vec<(String, DataFrame)>> {
        if self.lines.is_empty() && self.resources.is_empty() {
            return Err(Error::new("в файле нет ни норм, ни ресурсов ФСНБ-2022"));
        }
        let mut resources = Texts::new(["code", "name", "unit"]);
        for (code, [name, unit]) in &self.resources {
            resources.push([Some(code), name.text(), unit.text()]);
        }
        let no_lines = |count: usize| Column::new("line".into(), vec![0_u32; count]);
        let positions = Vec::from_iter(self.positions.iter().map(|it| f64::from(*it)));
        let rates = vec![
            Column::new("rate".into(), &self.amounts),
            Column::new("position".into(), positions),
            no_lines(self.amounts.len()),
        ];
        Ok(vec![
            ("norms".to_owned(), self.norms.frame(vec![Column::new("line".into(), self.lines)])?),
            ("norm_rates".to_owned(), self.rates.frame(rates)?),
            ("norm_resources".to_owned(), resources.frame(vec![no_lines(self.resources.len())])?),
        ])
    }
}
