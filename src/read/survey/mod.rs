//! A list of premises as a survey gives it: a техплан, a ЕГРН extract or a БТИ экспликация.
//! Only named elements and columns are read, so no owner's name is.

mod columns;
mod registry;
mod sheet;

use std::sync::LazyLock;

use regex::Regex;

use super::archive::{each_xml, is_xml_or_archive};
use super::workbook::is_spreadsheet;
use crate::error::{Error, Result};
use crate::text::{fold, natural_key};

/// In m², several times the largest building. A greater number is a code or a slip.
const LARGEST_AREA: f64 = 1e7;

/// An area, or what is wrong with the text.
fn parse_area(text: &str) -> Result<f64, &'static str> {
    match crate::values::number::parse(text).filter(|it| *it >= 0.0) {
        None => Err("не число"),
        Some(area) if area > LARGEST_AREA => Err("больше площади любого здания"),
        Some(area) => Ok(area),
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Survey {
    /// The name and the hash of each file.
    pub files: Vec<(String, String)>,
    /// What is said of the building, under the names of `tables/properties/survey.csv`.
    pub house: indexmap::IndexMap<&'static str, String>,
    pub parts: Vec<Part>,
    /// What does not add up or was passed over, each with its file.
    pub remarks: Vec<(u32, String)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    Flat,
    NonResidential,
    Common,
    Parking,
}

/// A room, or a whole premise.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Part {
    pub file: u32,
    pub line: u32,
    pub is_room: bool,
    pub usage: Option<Use>,
    pub storey: Option<String>,
    pub entrance: Option<String>,
    /// The premise's number.
    pub premise: Option<String>,
    /// A room's number within it.
    pub room: Option<String>,
    pub name: Option<String>,
    pub cadastral_number: Option<String>,
    /// Of a premise, without its summer rooms.
    pub area: Option<f64>,
    pub living_area: Option<f64>,
    /// With summer rooms by their factors, and in full.
    pub total_area: Option<f64>,
    pub gross_area: Option<f64>,
    pub rooms: Option<f64>,
    pub height: Option<f64>,
}

impl Part {
    /// Takes the number, and the use from the word before it: «кв.111», «м/м 5».
    fn set_premise(&mut self, label: &str) {
        static WORD: LazyLock<Regex> = LazyLock::new(|| {
            let words = r"(?<flat>квартира|кв)|(?<parking>машино-?место|м/м)|помещение|пом";
            Regex::new(&format!(r"(?i)^(?:{words})?[\s.№]*(?<number>[\dIVX].*)$"))
                .expect("a valid pattern")
        });
        let found = WORD.captures(label.trim());
        let has = |name| found.as_ref().is_some_and(|it| it.name(name).is_some());
        self.usage = self.usage.or(has("flat").then_some(Use::Flat));
        self.usage = self.usage.or(has("parking").then_some(Use::Parking));
        self.premise = Some(found.map_or(label.trim().to_owned(), |it| it["number"].to_owned()));
    }

    fn is_same_premise(&self, other: &Self) -> bool {
        fn agree<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_none() || b.is_none() || a == b
        }
        let number = |it: &Self| it.premise.as_deref().map(natural_key);
        match (&self.cadastral_number, &other.cadastral_number) {
            (Some(own), Some(other)) => fold(own) == fold(other),
            _ => {
                agree(&self.usage, &other.usage)
                    && agree(&self.entrance, &other.entrance)
                    && number(self).is_some_and(|own| Some(own) == number(other))
            }
        }
    }

    /// Takes what a later file knows of the same premise.
    fn complete(&mut self, later: &Self) {
        self.usage = self.usage.or(later.usage);
        for (own, said) in [
            (&mut self.premise, &later.premise),
            (&mut self.entrance, &later.entrance),
            (&mut self.storey, &later.storey),
            (&mut self.cadastral_number, &later.cadastral_number),
        ] {
            *own = own.take().or(said.clone());
        }
        if !self.is_room && !later.is_room {
            self.name = self.name.take().or(later.name.clone());
            for (own, said) in [
                (&mut self.area, later.area),
                (&mut self.living_area, later.living_area),
                (&mut self.total_area, later.total_area),
                (&mut self.gross_area, later.gross_area),
                (&mut self.rooms, later.rooms),
            ] {
                *own = own.or(said);
            }
        }
    }
}

impl Survey {
    /// A premise that an earlier file has is completed by this one, and counts once.
    pub fn add_file(&mut self, name: String, sha256: String, bytes: &[u8]) -> Result<()> {
        self.files.push((name, sha256));
        match is_xml_or_archive(bytes) && !is_spreadsheet(bytes) {
            true => each_xml(bytes, registry::takes, &mut |xml| {
                let parts = registry::read(xml, self)?;
                self.add_parts(parts);
                Ok(())
            })?,
            false => {
                let parts = sheet::read(bytes, self)?;
                self.add_parts(parts);
            }
        }
        match self.parts.is_empty() && self.house.is_empty() {
            true => Err(Error::new("в файле нет перечня помещений")
                .hint("нужен технический план, выписка ЕГРН или экспликация в XLSX или CSV")),
            false => Ok(()),
        }
    }

    fn remark(&mut self, text: String) {
        self.remarks.push((self.files.len() as u32 - 1, text));
    }

    fn add_parts(&mut self, parts: Vec<Part>) {
        let (known, mut replaced) = (self.parts.len(), Vec::new());
        for mut part in parts {
            part.file = self.files.len() as u32 - 1;
            let mut same =
                Vec::from_iter((0..known).filter(|at| self.parts[*at].is_same_premise(&part)));
            // A shop and a flat may share a number.
            if same.iter().any(|at| self.parts[*at].usage == part.usage) {
                same.retain(|at| self.parts[*at].usage == part.usage);
            }
            match same[..] {
                [] => self.parts.push(part),
                // Its rooms say more than its total.
                [whole] if part.is_room && !self.parts[whole].is_room => {
                    part.complete(&self.parts[whole]);
                    replaced.push(whole);
                    self.parts.push(part);
                }
                _ => {
                    if let ([at], Some(area)) = (&same[..], part.area)
                        && self.parts[*at].area.is_some_and(|own| (own - area).abs() > 0.051)
                    {
                        let number = self.parts[*at].premise.clone().unwrap_or_default();
                        let area = crate::values::number::format(area, 2);
                        self.remark(format!("площадь помещения {number}, {area} м², расходится с прежним файлом; принята прежняя"));
                    }
                    same.into_iter().for_each(|at| self.parts[at].complete(&part));
                }
            }
        }
        let mut places = 0..;
        self.parts.retain(|_| places.next().is_none_or(|at| !replaced.contains(&at)));
    }
}
