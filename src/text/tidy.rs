//! A model's name of a material or a type, without what its exporter left in it.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use crate::values::number;

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

/// Nothing, if the name only says that there is none. With `thickness` in mm, which the line states
/// itself, the name loses its own words for the same.
pub(crate) fn tidy(name: &str, thickness: Option<f64>) -> Option<String> {
    static NO_NAME: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?i)^(<.*>|unnamed( material)?|default( material| wall| floor| roof)?|undefined|not defined|none|n/a|по умолчанию|по категории|без имени|без названия|не задан[оа]?|solid|leer)$",
        )
    });
    static FAMILY: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?i)^(basic (wall|roof)|floor|compound ceiling|базовая (стена|крыша)|перекрытие|многослойный потолок|basiswand|geschossdecke):|\bADSK[_ ]|<[^<>]*\pL[^<>]*>",
        )
    });
    // A long number at the end is the exporter's own, unless it is that of a standard or an article.
    static SERIAL: LazyLock<Regex> = LazyLock::new(|| pattern(r"(\S+)[ :]#?\d{5,}$"));
    static STANDARD: LazyLock<Regex> = LazyLock::new(|| {
        pattern(r"(?i)^(гост|р|ту|сто|сп|din|en|iso|ral|astm|bs|арт\.?|артикул|серия|№|[xх×])$")
    });
    static THICKNESS: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?i)(?<before>\d ?[xх×*/] ?)?[ ,;(-]*(?:(?:\bтолщ\pL*\.?|\b[tsбδ] ?=) ?(?<named>\d+(?:[.,]\d+)?)(?: ?(?:мм|mm)\b\.?)?|\b(?<bare>\d+(?:[.,]\d+)?) ?(?:мм|mm)\b\.?)(?<after>\))?",
        )
    });
    let name = FAMILY.replace_all(name, "").replace('_', " ");
    let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
    let name = SERIAL
        .replace(&name, |it: &Captures| it[usize::from(!STANDARD.is_match(&it[1]))].to_owned());
    let name = THICKNESS.replace_all(&name, |it: &Captures| {
        let said = it.name("named").or(it.name("bare")).and_then(|it| number::parse(it.as_str()));
        let is_same = said.zip(thickness).is_some_and(|(said, known)| (said - known).abs() < 0.5);
        let is_part_of_sizes = it.name("bare").is_some() && it.name("before").is_some();
        match is_same && !is_part_of_sizes && it[0].contains('(') == it.name("after").is_some() {
            true => it.name("before").map_or("", |it| it.as_str().trim_end()).to_owned(),
            false => it[0].to_owned(),
        }
    });
    let name = name.trim_matches([' ', ',', ';', ':', '-']);
    (name.contains(char::is_alphanumeric) && !NO_NAME.is_match(name)).then(|| name.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leavings_go_and_meaning_stays() {
        for (name, expected) in [
            ("Stahlbeton 65690", "Stahlbeton"),
            ("Бетон ГОСТ 26633", "Бетон ГОСТ 26633"),
            ("<Unnamed Material>", ""),
            ("Solid 397409098", ""),
            ("Базовая стена:ADSK_Кирпич_лицевой", "Кирпич лицевой"),
            ("Утеплитель, толщ.150 мм", "Утеплитель"),
            ("Бетон B25 150мм", "Бетон B25"),
            ("Плита (t=150) жёсткая", "Плита жёсткая"),
            ("Утеплитель толщиной 100 мм", "Утеплитель толщиной 100 мм"),
            ("Блок 600 х 150 мм", "Блок 600 х 150 мм"),
            ("Плита 1150 мм", "Плита 1150 мм"),
        ] {
            assert_eq!(tidy(name, Some(150.0)).unwrap_or_default(), expected, "{name}");
        }
    }
}
