//! STEP strings to text: escapes, code pages, and raw bytes that exporters should have escaped.

use std::borrow::Cow;

use encoding_rs::Encoding;

/// What was irregular about a string.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Oddities {
    /// Raw bytes were not UTF-8, and a code page was guessed.
    pub guessed: Option<&'static Encoding>,
    /// A backslash began no valid escape and was kept.
    pub has_bad_escape: bool,
}

/// Decodes what stands between a string's apostrophes. `forced` overrides the guess.
#[inline]
pub(super) fn decode<'a>(
    raw: &'a [u8],
    forced: Option<&'static Encoding>,
    oddities: &mut Oddities,
) -> Cow<'a, str> {
    let text = match (std::str::from_utf8(raw), forced) {
        (_, Some(encoding)) => encoding.decode_without_bom_handling(raw).0,
        (Ok(text), None) => Cow::Borrowed(text),
        (Err(_), None) => {
            oddities.guessed.insert(guess_code_page(raw)).decode_without_bom_handling(raw).0
        }
    };
    if !raw.iter().any(|c| matches!(c, b'\\' | b'\'' | b'\r' | b'\n')) {
        return text;
    }
    // Line ends are not data: writers wrap long records anywhere, even inside an escape.
    let is_wrapped = memchr::memchr2(b'\r', b'\n', raw).is_some();
    let text = if is_wrapped { text.replace(['\r', '\n'], "").into() } else { text };
    Cow::Owned(unescape(&text, oddities))
}

/// CP1251, unless the high bytes are the stray umlauts and accents of a Latin word.
fn guess_code_page(raw: &[u8]) -> &'static Encoding {
    const ACCENTS: &[u8] = b"\xc4\xd6\xdc\xdf\xe4\xe7\xe8\xe9\xf6\xf8\xfc\xb2\xb3";
    let is_latin = |word: &[u8]| {
        let high: Vec<&u8> = word.iter().filter(|c| !c.is_ascii()).collect();
        high.is_empty()
            || high.len() <= 2
                && high.iter().all(|c| ACCENTS.contains(c))
                && word.iter().any(u8::is_ascii_lowercase)
    };
    match raw.split(|c| c.is_ascii() && !c.is_ascii_alphabetic()).all(is_latin) {
        true => encoding_rs::WINDOWS_1252,
        false => encoding_rs::WINDOWS_1251,
    }
}

fn unescape(text: &str, oddities: &mut Oddities) -> String {
    let mut out = String::with_capacity(text.len());
    let mut page = b'A';
    let mut rest = text;
    while let Some(found) = rest.bytes().position(|c| matches!(c, b'\\' | b'\'')) {
        out.push_str(&rest[..found]);
        rest = &rest[found..];
        let used = match rest.as_bytes() {
            [same @ b'\'', b'\'', ..] | [same @ b'\\', b'\\', ..] => {
                out.push(char::from(*same));
                Some(2)
            }
            [b'\\', b'P', letter @ b'A'..=b'I', b'\\', ..] => {
                page = *letter;
                Some(4)
            }
            [b'\\', b'S', b'\\', shifted @ b' '..=b'~', tail @ ..] => {
                out.push_str(&page_character(page, shifted + 128));
                Some(4 + usize::from(*shifted == b'\'' && tail.first() == Some(&b'\'')))
            }
            [b'\\', b'X', b'\\', high, low, ..] => hex(&[*high, *low]).map(|code| {
                out.push(char::from(code as u8));
                5
            }),
            [b'\\', b'X', width @ (b'2' | b'4'), b'\\', tail @ ..] => {
                let before = out.len();
                let length = wide_run(tail, usize::from(width - b'0') * 2, &mut out);
                if length.is_none() {
                    out.truncate(before);
                }
                length.map(|length| 4 + length)
            }
            _ => None,
        };
        let used = used.unwrap_or_else(|| {
            oddities.has_bad_escape = true;
            out.push_str(&rest[..1]);
            1
        });
        rest = &rest[used..];
    }
    out + rest
}

/// A character of ISO 8859-1 to -9, which `\PA\` to `\PI\` select.
fn page_character(page: u8, byte: u8) -> String {
    let label = format!("iso-8859-{}", page - b'A' + 1);
    let encoding = Encoding::for_label(label.as_bytes()).unwrap_or(encoding_rs::WINDOWS_1252);
    encoding.decode_without_bom_handling(&[byte]).0.into_owned()
}

/// Decodes hex codes up to `\X0\`; gives the bytes used.
fn wide_run(bytes: &[u8], width: usize, out: &mut String) -> Option<usize> {
    let length = bytes.iter().take_while(|c| c.is_ascii_hexdigit()).count();
    if length % width != 0 || !bytes[length..].starts_with(b"\\X0\\") {
        return None;
    }
    let codes = bytes[..length].chunks(width).filter_map(hex);
    let push = |character: Option<char>| character.map(|character| out.push(character));
    match width {
        4 => {
            char::decode_utf16(codes.map(|code| code as u16)).map(Result::ok).try_for_each(push)?
        }
        _ => codes.map(char::from_u32).try_for_each(push)?,
    }
    Some(length + 4)
}

fn hex(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |code, digit| Some(code << 4 | char::from(*digit).to_digit(16)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(raw: &[u8]) -> String {
        decode(raw, None, &mut Oddities::default()).into_owned()
    }

    #[test]
    fn escapes_of_either_case_mix_with_raw_text() {
        assert_eq!(text("\\X2\\041a0443\\X0\\хня it''s".as_bytes()), "Кухня it's");
        assert_eq!(text(br"\X4\0001F3E0\X0\\X2\D83CDFE0\X0\\X\E4\\"), "🏠🏠ä\\");
        assert_eq!(text(b"\\X2\\04\r\n1A\\X0\\"), "К");
    }

    #[test]
    fn shifted_characters_follow_the_page() {
        assert_eq!(text(br"\S\d\PE\\S\4\S\^\S\\"), "äДом");
        assert_eq!(text(br"\S\' 5"), "§ 5");
    }

    #[test]
    fn raw_bytes_are_cyrillic_unless_they_sit_in_a_latin_word() {
        assert_eq!(text(b"\xd1/\xd3 B25"), "С/У B25");
        assert_eq!(text(b"K\xfcche, Gr\xf6\xdfe"), "Küche, Größe");
        let forced = decode(b"\x84\xae\xac", Some(encoding_rs::IBM866), &mut Oddities::default());
        assert_eq!(forced, "Дом");
    }

    #[test]
    fn a_stray_backslash_is_kept_and_noted() {
        let mut oddities = Oddities::default();
        assert_eq!(decode(br"C:\Users\X2\04", None, &mut oddities), r"C:\Users\X2\04");
        assert!(oddities.has_bad_escape);
        assert_eq!(text(br"\X2\041AD800\X0\"), r"\X2\041AD800\X0\");
    }
}
