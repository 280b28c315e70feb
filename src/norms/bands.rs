//! The sizes that a norm's name confines it to: «высотой до 4 м», «площадью более 2 м2».

use std::sync::LazyLock;

use regex::Regex;

use crate::values::number;

/// A size that norms go by.
pub(crate) struct Size {
    /// Its column in the views.
    pub column: &'static str,
    /// Its name in formulas.
    name: &'static str,
    stem: &'static str,
    /// Each with how many of the model's units it is. The first is the one to print.
    units: &'static [(&'static str, f64)],
}

const LENGTHS: &[(&str, f64)] = &[("м", 1.0), ("см", 0.01), ("мм", 0.001)];

pub(crate) const SIZES: [Size; 7] = [
    Size {
        column: "thickness",
        name: "толщина",
        stem: "толщин",
        units: &[("мм", 0.001), ("см", 0.01), ("м", 1.0)],
    },
    Size { column: "height", name: "высота", stem: "высот", units: LENGTHS },
    Size { column: "length", name: "длина", stem: "длин", units: LENGTHS },
    Size {
        column: "perimeter", name: "периметр", stem: "периметр", units: LENGTHS
    },
    Size { column: "area", name: "площадь", stem: "площад", units: &[("м2", 1.0)] },
    Size { column: "volume", name: "объем", stem: "объем", units: &[("м3", 1.0)] },
    Size {
        column: "mass", name: "масса", stem: "масс", units: &[("т", 1000.0), ("кг", 1.0)]
    },
];

/// An element's sizes, in the order of [`SIZES`].
pub(crate) type Sizes = [Option<f64>; SIZES.len()];

/// Above the first value, and up to and including the second.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Band(pub Option<f64>, pub Option<f64>);

impl Band {
    pub fn holds(self, value: f64) -> bool {
        let value = number::round(value, 4);
        self.0.is_none_or(|low| value > low) && self.1.is_none_or(|high| value <= high)
    }

    /// Between the two of the sorted limits that a value lies between.
    pub fn around(value: f64, limits: &[f64]) -> Self {
        let at = limits.partition_point(|limit| *limit < number::round(value, 4));
        Self(at.checked_sub(1).map(|at| limits[at]), limits.get(at).copied())
    }

    /// As a formula.
    pub fn condition(self, size: &Size) -> String {
        self.written([">", "<="], " и ", |sign, value| {
            format!("{} {sign} {}", size.name, short(value))
        })
    }

    pub fn label(self, size: &Size) -> String {
        let (unit, scale) = size.units[0];
        let limits = self.written(["свыше", "до"], " ", |word, value| {
            format!("{word} {}", short(value / scale))
        });
        format!("{} {limits} {unit}", size.name.replace("объем", "объём"))
    }

    fn written(self, words: [&str; 2], joint: &str, write: impl Fn(&str, f64) -> String) -> String {
        let limits = [self.0, self.1].into_iter().zip(words);
        Vec::from_iter(limits.filter_map(|(limit, word)| Some(write(word, limit?)))).join(joint)
    }
}

fn short(value: f64) -> String {
    number::round(value, 6).to_string().replace('.', ",")
}

/// In the order of [`SIZES`]. A lone size, «толщиной 200 мм», serves up to that size.
pub(super) fn of_name(name: &str) -> [Option<Band>; SIZES.len()] {
    static PHRASE: LazyLock<Regex> = LazyLock::new(|| {
        let stems = SIZES.map(|size| size.stem).join("|");
        let (number, unit) = (r"\d+(?:[.,]\d+)?", r"(?:мм|см|м2|м3|м|кг|т)\b");
        let low = format!(r"(?:свыше|св\.|более|от):? (?<low>{number})\s*(?<low_unit>{unit})?");
        let high = format!(r"(?:(?:до|не более):? )?(?<high>{number})\s*(?<unit>{unit})");
        let words = r"(?<words>[\pL ,:]{0,45}?)";
        Regex::new(&format!(r"(?<before>\b\pL+ )?\b(?<stem>{stems}){words}(?:{low}\s*(?:до (?<upper>{number})\s*(?<upper_unit>{unit}))?|{high})"))
            .expect("a valid pattern")
    });
    let mut bands = [None; SIZES.len()];
    let name = name.to_lowercase().replace('ё', "е").replace('²', "2").replace('³', "3");
    for found in PHRASE.captures_iter(&name) {
        let part = |name| found.name(name).map(|it| it.as_str());
        // The level of the work, and the crane's heaviest load, are no sizes of an element.
        if part("before") == Some("на ") || found["words"].contains("здани") {
            continue;
        }
        let Some(at) = SIZES.iter().position(|size| size.stem == &found["stem"]) else { continue };
        let unit = part("unit").or(part("upper_unit")).or(part("low_unit"));
        let Some((_, scale)) = SIZES[at].units.iter().find(|(own, _)| Some(*own) == unit) else {
            continue;
        };
        let value = |text: Option<&str>| Some(number::round(number::parse(text?)? * scale, 6));
        bands[at].get_or_insert(Band(value(part("low")), value(part("high").or(part("upper")))));
    }
    bands
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_give_their_bands() {
        for (name, expected) in [
            ("Кладка стен: простых при высоте этажа свыше 4 м", "высота свыше 4 м"),
            ("Стены высотой: до 3 м, толщиной 200 мм", "толщина до 200 мм; высота до 3 м"),
            (
                "Перекрытия толщиной: более 200 мм на высоте от опорной площади до 6 м",
                "толщина свыше 200 мм",
            ),
            ("Утеплитель толщиной плит до: 50 мм", "толщина до 50 мм"),
            ("Окна площадью проёма не более 2,5 м²", "площадь до 2,5 м2"),
            ("Блоки массой от 0,5 до 1,5 т", "масса свыше 0,5 до 1,5 т"),
            ("Ригели при массе монтажных элементов в здании до 8 т: длиной до 6 м", "длина до 6 м"),
            ("Плиты размером 40х40 см", ""),
        ] {
            let labels = of_name(name)
                .into_iter()
                .zip(&SIZES)
                .filter_map(|(band, size)| Some(band?.label(size)));
            assert_eq!(Vec::from_iter(labels).join("; "), expected, "{name}");
        }
    }
}
