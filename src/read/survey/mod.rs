//! A list of premises as a survey gives it: a техплан, a ЕГРН extract or a БТИ экспликация.
//! Only named elements and columns are read, so no owner's name is.

pub(crate) mod choices;
mod registry;
pub(crate) mod sheet;

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use regex::Regex;

use self::choices::Choices;
use super::archive::{each_xml, is_xml_or_archive};
use super::workbook::is_spreadsheet;
use crate::error::{Error, Result};
use crate::text::{fold, natural_key};

/// The premises that are typed in the page.
pub(crate) const TYPED_SURVEY: &str = "premises.corrections.csv";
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
    /// Where the files are named after several buildings, each one's own survey. This one then only lists the files.
    pub houses: indexmap::IndexMap<String, Survey>,
    /// The cadastral numbers whose extracts say that they are off the register.
    cancelled: HashSet<String>,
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
    /// Whether it is a row of [`TYPED_SURVEY`], which corrects the files.
    pub is_typed: bool,
    pub usage: Option<Use>,
    pub storey: Option<String>,
    pub entrance: Option<String>,
    /// The premise's number.
    pub premise: Option<String>,
    /// What it was in the design, where the survey has numbered anew.
    pub design_number: Option<String>,
    /// The block or section, in which numbers may start again.
    pub section: Option<String>,
    /// How many other premises had its number before it.
    pub namesake: u32,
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
    /// The name and the area of each, where the sheet has a column for each kind.
    pub summer_rooms: Vec<(&'static str, f64)>,
    pub rooms: Option<f64>,
    pub height: Option<f64>,
}

/// The use that the word before a number says, and the number: «кв.111», «м/м 5», «пом. Н-6».
fn bare_number(label: &str) -> (Option<Use>, &str) {
    static WORD: LazyLock<Regex> = LazyLock::new(|| {
        let words = r"(?<flat>квартира|кв)|(?<parking>машино-?место|м/м)|помещение|помещ|пом";
        Regex::new(&format!(r"(?i)^(?:{words})?[\s.№]*(?<number>(?:\pL-?)?[\dIVX].*)$"))
            .expect("a valid pattern")
    });
    let Some(found) = WORD.captures(label.trim()) else { return (None, label.trim()) };
    let usage =
        found.name("flat").map(|_| Use::Flat).or(found.name("parking").map(|_| Use::Parking));
    (usage, found.name("number").map_or(label, |it| it.as_str()))
}

impl Part {
    fn set_premise(&mut self, label: &str) {
        let (usage, number) = bare_number(label);
        (self.usage, self.premise) = (self.usage.or(usage), Some(number.to_owned()));
    }

    fn number_key(&self) -> Option<String> {
        self.premise.as_deref().map(natural_key)
    }

    fn is_same_premise(&self, other: &Self) -> bool {
        fn agree<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_none() || b.is_none() || a == b
        }
        match (&self.cadastral_number, &other.cadastral_number) {
            (Some(own), Some(other)) => fold(own) == fold(other),
            _ => {
                agree(&self.usage, &other.usage)
                    && agree(&self.entrance, &other.entrance)
                    && self.number_key().is_some_and(|own| Some(own) == other.number_key())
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
            (&mut self.design_number, &later.design_number),
            (&mut self.cadastral_number, &later.cadastral_number),
        ] {
            *own = own.take().or(said.clone());
        }
        if !self.is_room && !later.is_room {
            self.name = self.name.take().or(later.name.clone());
            let has_summer = !self.summer_rooms.is_empty();
            if !(has_summer || self.is_typed && self.gross_area.is_some()) {
                self.summer_rooms.clone_from(&later.summer_rooms);
            }
            // A corrected area leaves the summer rooms as they were.
            let change = self.area.zip(later.area).filter(|_| self.is_typed).map(|it| it.0 - it.1);
            let corrected = |whole: Option<f64>| whole.map(|it| it + change.unwrap_or(0.0));
            let is_own = self.is_typed && has_summer;
            for (own, said) in [
                (&mut self.area, later.area),
                (&mut self.living_area, later.living_area),
                (&mut self.total_area, corrected(later.total_area).filter(|_| !is_own)),
                (&mut self.gross_area, corrected(later.gross_area)),
                (&mut self.rooms, later.rooms),
            ] {
                *own = own.or(said);
            }
        }
    }
}

fn is_of_registry(bytes: &[u8]) -> bool {
    is_xml_or_archive(bytes) && !is_spreadsheet(bytes)
}

/// Whether a file that nobody has named is a survey. A price list or a schedule of finishes has
/// numbers and areas too, and is none.
pub(crate) fn is_survey(bytes: &[u8]) -> bool {
    if !is_of_registry(bytes) {
        return sheet::read(bytes, &Choices::default()).is_ok_and(|it| it.is_survey);
    }
    let mut is_found = false;
    let mut look = |xml: &[u8]| {
        is_found |= registry::takes(xml);
        Ok(())
    };
    each_xml(bytes, registry::takes, &mut look).is_ok() && is_found
}

/// The building that a file is named after, as «Корпус 2» for `обмер_корп.2.xlsx`.
pub(crate) fn house_named(file_name: &str) -> Option<String> {
    static HOUSE: LazyLock<Regex> = LazyLock::new(|| {
        let words = r"корпус|корп|литера|литер|дом|здание|башня|строение|позиция|building";
        let mark = r"[\s.№-]*(?<number>\d+\pL?)|[\s.№-]+(?<letter>\pL)";
        Regex::new(&format!(r"(?i)\b(?:(?<word>{words})(?:{mark})|[кk](?<short>\d+))\b"))
            .expect("a valid pattern")
    });
    let name = file_name.rsplit_once('.').map_or(file_name, |it| it.0).replace('_', " ");
    // Of «дом 5 корпус 2», the last tells buildings apart.
    let found = HOUSE.captures_iter(&name).last()?;
    let mark = found.name("number").or(found.name("letter")).or(found.name("short"))?.as_str();
    let word = found.name("word").map_or("корп".to_owned(), |it| it.as_str().to_lowercase());
    let word = if word.starts_with("корп") { "корпус" } else { &word };
    let (first, rest) = word.split_at(word.chars().next()?.len_utf8());
    let mark =
        if mark.starts_with('0') && mark.len() > 1 { mark.trim_start_matches('0') } else { mark };
    Some(format!("{}{rest} {}", first.to_uppercase(), mark.to_uppercase()))
}

impl Survey {
    /// A premise that an earlier file has is completed by this one, and counts once.
    pub fn add_file(
        &mut self,
        name: String,
        sha256: String,
        bytes: &[u8],
        choices: &Choices,
    ) -> Result<()> {
        self.files.push((name, sha256));
        let mut known = Known::default();
        self.parts.iter().enumerate().for_each(|(at, part)| known.add(at, part));
        let mut is_empty = true;
        if is_of_registry(bytes) {
            each_xml(bytes, registry::takes, &mut |xml| {
                is_empty = false;
                let parts = registry::read(xml, self)?;
                self.add_parts(parts, &mut known);
                Ok(())
            })?;
        } else {
            let reading = sheet::read(bytes, choices)?;
            let parts = reading.parts?;
            is_empty = parts.is_empty();
            reading.remarks.into_iter().for_each(|it| self.remark(it));
            self.add_parts(parts, &mut known);
        }
        // A house's extract may still list a number that its own extract has cancelled.
        let (mut places, cancelled) = (0.., &self.cancelled);
        self.parts.retain(|it| {
            let is_cancelled =
                it.cadastral_number.as_ref().is_some_and(|it| cancelled.contains(it));
            places.next().is_none_or(|at| !known.replaced.contains(&at))
                && !(is_cancelled && it.area.is_none())
        });
        match is_empty || self.parts.is_empty() && self.house.is_empty() && cancelled.is_empty() {
            true => Err(Error::new("в файле нет перечня помещений")
                .hint("нужен технический план, выписка ЕГРН или экспликация в XLSX или CSV")),
            false => Ok(()),
        }
    }

    /// Marks the parts of the typed sheet, which is the first file. Of those on `silent_lines` it
    /// says nothing about summer rooms, and that does not mean that they have none.
    pub fn take_as_typed(&mut self, silent_lines: &HashSet<u32>) {
        for part in self.parts.iter_mut().filter(|it| it.file == 0) {
            part.is_typed = true;
            if silent_lines.contains(&part.line) {
                (part.total_area, part.gross_area) = (None, None);
            }
        }
    }

    fn remark(&mut self, text: String) {
        self.remarks.push((self.files.len() as u32 - 1, text));
    }

    fn add_parts(&mut self, parts: Vec<Part>, known: &mut Known) {
        let first_new = self.parts.len();
        for mut part in parts {
            part.file = self.files.len() as u32 - 1;
            let mut same = known.like(&part);
            same.retain(|at| self.parts[*at].is_same_premise(&part));
            // A shop and a flat may share a number, and so may flats of different storeys.
            let likenesses: [fn(&Part, &Part) -> bool; 3] = [
                |a, b| a.usage == b.usage,
                |a, b| a.namesake == b.namesake,
                |a, b| a.is_room || a.storey == b.storey,
            ];
            for is_alike in likenesses {
                if same.iter().any(|at| is_alike(&self.parts[*at], &part)) {
                    same.retain(|at| is_alike(&self.parts[*at], &part));
                }
            }
            same.retain(|at| {
                self.parts[*at].namesake == part.namesake || part.cadastral_number.is_some()
            });
            match same[..] {
                [] => self.parts.push(part),
                // Its rooms say more than its total.
                [whole] if part.is_room && !self.parts[whole].is_room => {
                    if self.parts[whole].is_typed {
                        let number = part.premise.clone().unwrap_or_default();
                        self.remark(format!("площадь помещения {number} взята по его комнатам, а не из вписанной строки"));
                    }
                    part.complete(&self.parts[whole]);
                    known.replaced.insert(whole);
                    self.parts.push(part);
                }
                _ => {
                    self.compare(&same, &part);
                    for at in same {
                        let was_unnumbered = self.parts[at].premise.is_none();
                        self.parts[at].complete(&part);
                        if was_unnumbered {
                            known.add(at, &self.parts[at]);
                        }
                    }
                }
            }
        }
        for at in first_new..self.parts.len() {
            self.tell_from_namesakes(at, known);
            known.add(at, &self.parts[at]);
        }
    }

    /// Reports what a later file says otherwise of a premise or a room.
    fn compare(&mut self, same: &[usize], part: &Part) {
        let earlier = same.iter().map(|at| &self.parts[*at]);
        let is_inner =
            |it: &&Part| !(it.is_room && it.name.as_deref().is_some_and(sheet::is_summer));
        let differs = |own: f64| part.area.is_some_and(|area| (own - area).abs() > 0.051);
        let is_other = match part.is_room {
            true => earlier.clone().all(|it| it.area.is_none_or(differs)) && part.area.is_some(),
            false => {
                earlier.filter(is_inner).map(|it| it.area).sum::<Option<f64>>().is_some_and(differs)
            }
        };
        if let Some(area) = part.area.filter(|_| is_other) {
            let number = self.parts[same[0]].premise.clone().unwrap_or_default();
            let what = if part.is_room {
                "комнаты в помещении"
            } else {
                "помещения"
            };
            self.remark(format!(
                "строка {}: площадь {what} {number}, {} м², расходится с прежним файлом; принята прежняя",
                part.line,
                crate::values::number::format(area, 2)
            ));
        }
    }

    /// Two whole premises are never added into one for sharing a number.
    fn tell_from_namesakes(&mut self, at: usize, known: &Known) {
        let own = &self.parts[at];
        let is_namesake = |other: &&usize| {
            let other = &self.parts[**other];
            !other.is_room && (other.usage, &other.entrance) == (own.usage, &own.entrance)
        };
        let earlier = own.number_key().and_then(|key| known.by_number.get(&key));
        let count = earlier.map_or(0, |all| all.iter().filter(is_namesake).count() as u32);
        if !own.is_room && own.namesake == 0 && count > 0 {
            let number = own.premise.clone().unwrap_or_default();
            self.parts[at].namesake = count;
            self.remark(format!("номер {number} встречается не один раз; учтены разные помещения"));
        }
    }
}

/// Where the parts of earlier files are, by their numbers.
#[derive(Default)]
struct Known {
    by_number: HashMap<String, Vec<usize>>,
    by_cadastral_number: HashMap<String, Vec<usize>>,
    /// Whole premises that a later file has given by rooms.
    replaced: HashSet<usize>,
}

impl Known {
    fn add(&mut self, at: usize, part: &Part) {
        let cadastral = part.cadastral_number.as_deref().map(fold);
        for (places, key) in
            [(&mut self.by_number, part.number_key()), (&mut self.by_cadastral_number, cadastral)]
        {
            key.into_iter().for_each(|key| places.entry(key).or_default().push(at));
        }
    }

    fn like(&self, part: &Part) -> Vec<usize> {
        let numbered = part.number_key().and_then(|key| self.by_number.get(&key));
        let registered =
            part.cadastral_number.as_deref().and_then(|it| self.by_cadastral_number.get(&fold(it)));
        let mut places = Vec::from_iter(numbered.into_iter().chain(registered).flatten().copied());
        places.sort_unstable();
        places.dedup();
        places
    }
}
