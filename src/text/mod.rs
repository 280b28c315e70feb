//! Text as people type it: names to compare, words for yes and no, marks for nothing.

pub(crate) mod pattern;
pub(crate) mod plain;
pub(crate) mod tidy;

/// The form in which names are compared: lower case, ё as е, Latin look-alikes as Cyrillic,
/// and one space for punctuation and between a letter and a digit. It is never shown.
pub(crate) fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    let mut previous_is_digit = None;
    let mut add = |c: char| {
        // A decomposed й or ё is a letter and a combining mark.
        if c == '\u{306}' && folded.ends_with('и') {
            folded.pop();
            folded.push('й');
        } else if matches!(c, 'а'..='я') || c.is_alphanumeric() {
            let c = look_alike(c);
            if previous_is_digit != Some(c.is_ascii_digit()) && !folded.is_empty() {
                folded.push(' ');
            }
            folded.push(c);
            previous_is_digit = Some(c.is_ascii_digit());
        } else if !matches!(c, '\u{300}'..='\u{36f}' | '\u{ad}' | '\u{200b}' | '\u{feff}') {
            previous_is_digit = None;
        }
    };
    for c in text.chars() {
        match c {
            // Unicode's tables are slow to search.
            'а'..='я' => add(c),
            'А'..='Я' => char::from_u32(u32::from(c) + 32).into_iter().for_each(&mut add),
            '\0'..='\x7f' => add(c.to_ascii_lowercase()),
            _ => c.to_lowercase().for_each(&mut add),
        }
    }
    folded
}

/// [`fold`] without spaces, for names of properties and columns: `Net Area` is `NetArea`.
pub(crate) fn fold_name(text: &str) -> String {
    let mut folded = fold(text);
    folded.retain(|c| c != ' ');
    folded
}

fn look_alike(c: char) -> char {
    match c {
        'a' => 'а',
        'b' => 'в',
        'c' => 'с',
        'e' | 'ё' | 'ë' => 'е',
        'h' => 'н',
        'k' => 'к',
        'm' => 'м',
        'o' => 'о',
        'p' => 'р',
        't' => 'т',
        'x' => 'х',
        'y' => 'у',
        '²' => '2',
        '³' => '3',
        other => other,
    }
}

/// Whether the text is empty or only a dash, which stands for "no value".
pub(crate) fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || matches!(c, '-' | '‐'..='―' | '−'))
}

/// Reads «Да», «ИСТИНА», `true` and their opposites.
pub(crate) fn parse_boolean(text: &str) -> Option<bool> {
    static WORDS: std::sync::LazyLock<Vec<(String, bool)>> = std::sync::LazyLock::new(|| {
        let yes = ["да", "истина", "true", "yes", "ja", "wahr"].map(|word| (fold(word), true));
        let no = ["нет", "ложь", "false", "no", "nein", "falsch"].map(|word| (fold(word), false));
        yes.into_iter().chain(no).collect()
    });
    let text = text.trim();
    if text.len() > 12 || text.bytes().any(|c| c.is_ascii_digit()) {
        return None;
    }
    let folded = fold(text);
    WORDS.iter().find(|(word, _)| *word == folded).map(|(_, value)| *value)
}

/// The first bytes as a number that sorts as texts do. It settles most comparisons with no call.
pub(crate) fn opening(text: &str) -> u64 {
    let mut bytes = [0; 8];
    bytes.iter_mut().zip(text.bytes()).for_each(|(place, byte)| *place = byte);
    u64::from_be_bytes(bytes)
}

/// A key that sorts «2» before «10» and «1.9» before «1.10».
pub(crate) fn natural_key(text: &str) -> String {
    let words = fold(text);
    let mut key = String::with_capacity(2 * words.len() + 12);
    for (at, word) in words.split(' ').enumerate() {
        key.extend((at > 0).then_some(' '));
        if word.starts_with(|c: char| c.is_ascii_digit()) {
            key.push_str(&"000000000000"[word.len().min(12)..]);
        }
        key.push_str(word);
    }
    key
}

/// The folded text, with each abbreviation replaced by the first of the folded `words` that it may
/// stand for. An abbreviation is a word's beginning of three letters or more, of two before a full
/// stop, or its beginning and end around a hyphen: «кух», «кл.», «к-та».
pub(crate) fn spelled_out(text: &str, words: &[String]) -> String {
    let spell = |piece: &str| {
        let folded = fold(piece);
        let parts: Vec<&str> = folded.split(' ').collect();
        if let [start, end] = parts[..]
            && piece.contains('-')
            && (1..=3).contains(&end.chars().count())
            && let Some(word) = words.iter().find(|it| {
                it.len() > start.len() + end.len() && it.starts_with(start) && it.ends_with(end)
            })
        {
            return word.clone();
        }
        let whole = |(at, part): (usize, &&str)| {
            let least = if piece.ends_with('.') && at + 1 == parts.len() { 2 } else { 3 };
            let is_short = part.chars().count() >= least && !words.iter().any(|it| it == part);
            let word = words.iter().find(|it| is_short && it.starts_with(part));
            word.map_or(*part, String::as_str).to_owned()
        };
        parts.iter().enumerate().map(whole).collect::<Vec<_>>().join(" ")
    };
    let pieces = text.split_inclusive(['.', ' ']).map(|piece| spell(piece.trim()));
    pieces.filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The candidate that a mistyped name most likely meant.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let scored = candidates.into_iter().map(|other| (strsim::jaro_winkler(name, other), other));
    scored.filter(|(score, _)| *score > 0.85).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

/// What to write in place of an unknown name.
pub(crate) fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    match closest(name, known.clone()) {
        Some(meant) => format!("возможно, имелось в виду «{meant}»"),
        None => format!("есть: {}", known.collect::<Vec<_>>().join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_fold_alike() {
        assert_eq!(fold(" Kyxня-Ниша №2"), fold("кухня ниша 2"));
        assert_eq!(fold("Объём"), fold("ОБЪЕМ"));
        assert_eq!(fold("Лифтовои\u{306} холл"), fold("Лифтовой холл"));
        assert_eq!(fold_name("RUS_SpасeNumber "), fold_name("rus space number"));
        assert_ne!(fold("1.11"), fold("11.1"));
    }

    #[test]
    fn words_for_yes_no_and_nothing() {
        assert_eq!(parse_boolean("ИСТИНА"), Some(true));
        assert_eq!(parse_boolean("Heт"), Some(false));
        assert_eq!(parse_boolean("дача"), None);
        assert!(is_blank(" – ") && !is_blank("-1"));
    }

    #[test]
    fn numbers_inside_text_sort_by_value() {
        assert!(natural_key("1.9") < natural_key("1.10"));
        assert!(natural_key("2") < natural_key("10а"));
    }
}
