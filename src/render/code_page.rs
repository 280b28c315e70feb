//! An exchange file's text in the code page that its reader demands.

use encoding_rs::Encoding;

/// Signs of estimates that the code pages lack, in words that an estimator reads.
const SPELLED: [(&str, &str); 14] = [
    ("«»“”„", "\""),
    ("–—−‑", "-"),
    ("×", "х"),
    ("Øø⌀∅", "диам."),
    ("λ", "лямбда"),
    ("δ", "дельта"),
    ("ρ", "ро"),
    ("γ", "гамма"),
    ("α", "альфа"),
    ("μµ", "мк"),
    ("≥⩾", ">="),
    ("≤⩽", "<="),
    ("±", "+/-"),
    ("₽", "руб."),
];

/// XML keeps any character, as a reference. Other text gets the nearest that the page has.
pub(crate) fn encode(text: &str, encoding: &'static Encoding, separator: Option<char>) -> Vec<u8> {
    let Some(separator) = separator else { return encoding.encode(text).0.into_owned() };
    let mut fitted = String::with_capacity(text.len());
    for c in text.chars() {
        let spelled = || SPELLED.iter().find(|(signs, _)| signs.contains(c)).map(|it| it.1);
        match c {
            '\n' => fitted.push_str("\r\n"),
            '\r' => {}
            _ if c.is_ascii() || !encoding.encode(c.encode_utf8(&mut [0; 4])).2 => fitted.push(c),
            _ => fitted.extend(
                spelled()
                    .or(deunicode::deunicode_char(c))
                    .unwrap_or("?")
                    .chars()
                    .filter(|it| *it != separator && !it.is_control()),
            ),
        }
    }
    encoding.encode(&fitted).0.into_owned()
}
