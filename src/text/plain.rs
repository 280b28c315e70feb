//! A model's name as it stands in the middle of a line of the bill.

use std::sync::LazyLock;

use regex::Regex;

use super::fold;
use super::tidy::tidy;

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

/// [`tidy`], and also without the office's prefixes and the family that only repeats the type, with
/// sizes written alike and a small first letter.
pub(crate) fn plain(name: &str, thickness: Option<f64>) -> Option<String> {
    static SYSTEM_FAMILY: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"(?i)^(pipe types|типы трубопроводов|типы труб|rohrtypen|системная панель|system panel|railing|stair|assembled stair|сборная лестница|монолитная лестница|фундаментная плита|foundation slab|wall foundation|(rectangular|round|oval) duct|воздуховод \pL+ сечения|обобщенные модели|generic models?)$",
        )
    });
    // Not the colon of a ratio, 1:3.
    static SEPARATOR: LazyLock<Regex> = LazyLock::new(|| pattern(r"(^|\s)(\d{1,2}):(\d{1,2}\b)"));
    let name = SEPARATOR.replace_all(name, "$1$2∶$3");
    let is_id = |at: usize, part: &str| {
        at > 0
            && part.len() > if at > 1 { 2 } else { 4 }
            && part.bytes().all(|c| c.is_ascii_digit())
    };
    let mut parts: Vec<String> = Vec::new();
    let all = Vec::from_iter(name.split(':').map(str::trim));
    for (at, part) in all.iter().enumerate().filter(|(at, part)| !is_id(*at, part)) {
        let is_family = at == 0 && all.len() > 1;
        if is_family && (SYSTEM_FAMILY.is_match(part) || tidy(&format!("{part}:"), None).is_none())
        {
            continue;
        }
        let part = without_prefixes(part).replace('_', " ");
        let words = format!(" {} ", fold(&part));
        let first_word = |it: &String| fold(it).split(' ').next().map(|word| format!(" {word} "));
        if !parts.iter().any(|it| format!(" {} ", fold(it)).contains(&words)) {
            parts.retain(|it| !first_word(it).is_some_and(|word| words.starts_with(&word)));
            parts.push(part);
        }
    }
    let name = tidy(&with_plain_sizes(&parts.join(" ")), thickness)?.replace('∶', ":");
    let mut letters = name.chars();
    let is_small = |c: char| matches!(c, 'а'..='я' | 'ё');
    Some(match letters.next() {
        Some(first) if letters.clone().take(2).filter(|c| is_small(*c)).count() == 2 => {
            first.to_lowercase().chain(letters).collect()
        }
        _ => name,
    })
}

/// Offices number their libraries, «M.101.06.01 Бетон», and sign them, «NotUse_АР_Стекло».
fn without_prefixes(mut name: &str) -> &str {
    static PREFIX: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"^(?:\pL{0,3}\.?\d{1,3}(?:\.\d{1,3}){2,}[ _]+|\d{2,6}_|0\d{1,2}[ .]+|(?:[A-Z]{1,5}|[A-Z][a-z]+[A-Z][a-z]+|[АAКKЭ][РRЖМПС]|ОВ|ВК)_|[АA][РR] |\([^()]*\) ?)",
        )
    });
    // These look like a signature, and say what the thing is.
    static TELLING: LazyLock<Regex> = LazyLock::new(|| {
        pattern(r"^(?:XPS|EPS|PIR|PVC|PPR?|PE|PEX|OSB|MDF|EPDM|AL|DN|IPE|HE[ABM]|WC)_")
    });
    static WORD: LazyLock<Regex> = LazyLock::new(|| pattern(r"^[(\pL]|^\d+_"));
    while let Some(found) = PREFIX.find(name)
        && !TELLING.is_match(name)
        && WORD.is_match(&name[found.end()..])
    {
        name = &name[found.end()..];
    }
    name
}

fn with_plain_sizes(name: &str) -> String {
    static RULES: LazyLock<[(Regex, &str); 6]> = LazyLock::new(|| {
        [
            (r"(\d)[.,]00 ?(мм|mm)", "$1 мм"),
            (r"\b(\d) (\d{3} мм)", "$1$2"),
            (r"(\d) ?(?:мм|mm)\b", "$1 мм"),
            (r"(\d)(?: мм)? ?[xх*] ?(\d)", "$1×$2"),
            (r"(\d)(?: мм)? ?[xх*] ?(\d)", "$1×$2"),
            (r"(^|[ ×])0(\d{3})\b", "$1$2"),
        ]
        .map(|(source, written)| (pattern(source), written))
    });
    RULES.iter().fold(name.to_owned(), |name, (rule, written)| {
        rule.replace_all(&name, *written).into_owned()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prefixes_and_families_go_and_marks_stay() {
        for (name, expected) in [
            ("M.101.06.01 Бетон тяжелый B25", "бетон тяжелый B25"),
            ("NotUse_АР_Стекло", "стекло"),
            ("Лифт:Лифт_400кг:2146946", "лифт 400кг"),
            ("Свая:С90.30-6", "свая С90.30-6"),
            ("Одиночные:0915 x 2134 мм", "одиночные 915×2134 мм"),
            ("Типы трубопроводов:Сталь 20х2,8", "сталь 20×2,8"),
            ("Базовая стена:Кирпич 150мм", "кирпич"),
            ("Ограждение: 1 000.00 мм", "ограждение 1000 мм"),
            ("Раствор 1:3", "раствор 1:3"),
            ("XPS_Carbon", "XPS Carbon"),
            ("Д-1", "Д-1"),
            ("09Г2С", "09Г2С"),
            ("Ст3сп", "Ст3сп"),
        ] {
            assert_eq!(plain(name, Some(150.0)).unwrap_or_default(), expected, "{name}");
        }
    }
}
