//! What the words of a surveyor's sheet say: of totals, of the rows beneath, of rooms.

use std::sync::LazyLock;

use regex::Regex;

use crate::read::survey::Use;
use crate::text::pattern::{Pattern, Subject};
use crate::values::number;

macro_rules! phrases {
    ($($(#[$doc:meta])* $name:ident = $pattern:expr;)*) => {$(
        $(#[$doc])*
        pub(crate) fn $name(text: &str) -> bool {
            static PATTERN: LazyLock<Pattern> = LazyLock::new(|| Pattern::new($pattern));
            PATTERN.matches(&Subject::new(text))
        }
    )*};
}

phrases! {
    is_total = "* итог*|* подытог*|* всего *|сумма *|суммарн*|в целом *|* total *|* subtotal *|σ *";
    is_breakdown = "в том числе *|в т ч *|в тч *|из них *|из нее *";
    /// As a row's name, it can only be that of a sum.
    names_a_sum = "* площадь *|* площади *|по *|общая|жилая и подсобная|s *";
    /// It may stand for many rooms, or for one premise.
    names_a_whole = "* квартир*|кв *|*комнатн*|нежил* помещени*|жилые *|нежилые|* этаж|этаж *|\
        подъезд *|* подъезд|дом|здание|места общего *|помещения *|моп";
    names_a_room = "* комната *|* кухн*|* спальн*|* гостин*|* детск*|* зал *|* офис *|* холл *|\
        * коридор *|* кабинет *|* лестни*|* вестибюль *|* тамбур *|* кладовая *|* прихожая *|\
        * санузел *|* ванная *|* туалет *|* лодж*|* балкон *|* терраса *|* веранда *|магазин *";
    is_summer = "* лодж*|* балкон*|* террас*|* веранд*";
    is_kitchen = "* кухн*";
    is_living = "жил*|комната *|общая комната *|* спальн*|* гостин*|* детск*";
    /// What a printed page repeats.
    is_running = "продолжение *|окончание *|лист *|стр *|страница *";
}

/// The use that a heading, or a cell about a whole premise, states.
pub(super) fn use_of(text: &str) -> Option<Use> {
    static USES: LazyLock<[(Pattern, Use); 4]> = LazyLock::new(|| {
        [
            ("* моп *|* общего польз*|* общее *|* общего имущ*|* общедомов*|технические помещения", Use::Common),
            ("* машино*|м м", Use::Parking),
            ("* нежил*|* внеквартирн*", Use::NonResidential),
            ("* квартира *|* квартиры *|* жилое *|* жилые *|студия|*комнатн*", Use::Flat),
        ]
        .map(|(pattern, usage)| (Pattern::new(pattern), usage))
    });
    let subject = Subject::new(text);
    USES.iter().find(|(pattern, _)| pattern.matches(&subject)).map(|(_, usage)| *usage)
}

fn regex(pattern: &str) -> Regex {
    Regex::new(&format!("(?i){pattern}")).expect("a valid pattern")
}

/// «12», «кв. 5а», «Н-6» or «IV», and not «Корпус 2» or «По дому».
pub(super) fn is_number(label: &str) -> bool {
    static WORDY: LazyLock<Regex> = LazyLock::new(|| regex(r"\pL{4}"));
    let bare = crate::read::survey::bare_number(label).1;
    bare.chars().all(|c| "IVXL".contains(c))
        || bare.contains(char::is_numeric) && !WORDY.is_match(bare)
}

/// A figure without the unit that people type after it.
pub(super) fn without_unit(text: &str) -> &str {
    static UNIT: LazyLock<Regex> =
        LazyLock::new(|| regex(r"\d(\s*(?:кв\.?\s*м|[мm]\s*(?:2|²|кв)?)\.?\s*\**|\s*\*+)$"));
    UNIT.captures(text).and_then(|it| it.get(1)).map_or(text, |unit| &text[..unit.start()])
}

/// The area that ends a sentence: «Итого по дому: 176,3 кв. м».
pub(super) fn closing_area(text: &str) -> Option<f64> {
    static AREA: LazyLock<Regex> =
        LazyLock::new(|| regex(r"[\s:=](\d{1,3}(?: \d{3})+[.,]\d{1,2}|\d+[.,]\d{1,2})$"));
    number::parse(&AREA.captures(without_unit(text))?[1])
}

/// A number, with «1-й этаж» and «первый» as «1»; any other name stays.
pub(super) fn storey(text: &str) -> String {
    static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
        regex(r"^(?:эт(?:аж)?[\s.:№]*)?(-?\d+)(?:-?[ыои]?й)?[\s-]*(?:эт(?:аж|ажа|\.)?)?$")
    });
    const ORDINALS: [&str; 9] =
        ["перв", "втор", "трет", "четв", "пят", "шест", "седьм", "восьм", "девят"];
    let text = text.replace(['−', '–', '—'], "-");
    let lower = text.to_lowercase();
    let is_plain = lower.split(' ').skip(1).all(|word| word == "этаж") && !lower.contains("дца");
    let spelt = ORDINALS.iter().position(|it| is_plain && lower.starts_with(it));
    let numbered = NUMBER.captures(&text).and_then(|it| it[1].parse::<i32>().ok());
    numbered.or(spelt.map(|at| at as i32 + 1)).map_or(text, |it| it.to_string())
}

/// What a heading or a sheet's name says of the rows beneath.
#[derive(Default)]
pub(super) struct Band {
    pub storey: Option<String>,
    pub entrance: Option<String>,
    pub premise: Option<String>,
    /// A part of the estate in which numbers may start again.
    pub section: Option<String>,
    pub usage: Option<Use>,
}

impl Band {
    pub fn of(text: &str) -> Self {
        static PATTERNS: LazyLock<[Regex; 4]> = LazyLock::new(|| {
            [
                concat!(
                    r"(?:^|[,;(]\s*|\bплан\s+|\d\.?\s+)(\pL+[ыои]й этаж|этаж[\s:№]*[-−–]?\d+|",
                    r"[-−–]?\d+(?:-?[ыои]?й)?[\s-]*эт(?:ажа?)?|подвал|мансарда|чердак|техподполье|",
                    r"цоколь|техэтаж|техническое подполье)\s*(?:$|[,;(.):])",
                ),
                r"(?:^|[\s,;(])(?:подъезд[\s:№]*(\d+)|(\d+)(?:-?[ыои]?й)?\s+подъезд)\b",
                r"^((?:квартира|кв|помещение|пом)[\s.№]*(?:\pL-?)?[\dIVX][^\s,;(]*)",
                r"\b((?:корпус|корп|секция|литера?|блок|строение|дом)\b[\s.№]*(?:\d\w*|\pL\b))",
            ]
            .map(regex)
        });
        let found = |pattern: &Regex| {
            let groups = pattern.captures(text)?;
            Some(groups.iter().skip(1).flatten().next()?.as_str().to_owned())
        };
        let [level, entrance, premise, section] = PATTERNS.each_ref().map(found);
        // «Жилые и нежилые помещения» says nothing of any one.
        let usage = use_of(text).filter(|_| premise.is_none() && !text.contains(" и "));
        Self { storey: level.map(|it| storey(&it)), entrance, premise, section, usage }
    }

    pub fn says_anything(&self) -> bool {
        let places = [&self.storey, &self.entrance, &self.premise, &self.section];
        places.into_iter().any(Option::is_some) || self.usage.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_gives_its_storey_and_entrance_however_it_is_worded() {
        for (text, storey, entrance) in [
            ("Этаж № 2", Some("2"), None),
            ("−1 этаж", Some("-1"), None),
            ("Третий этаж", Some("3"), None),
            ("Цокольный этаж", Some("Цокольный этаж"), None),
            ("Подъезд 2, 5-й этаж", Some("5"), Some("2")),
            ("Подъезд 2 этаж 5", Some("5"), Some("2")),
            ("1 подъезд", None, Some("1")),
            ("9-этажный дом", None, None),
            ("Этажи 2-9", None, None),
        ] {
            let band = Band::of(text);
            assert_eq!(
                (band.storey.as_deref(), band.entrance.as_deref()),
                (storey, entrance),
                "{text}"
            );
        }
    }
}
