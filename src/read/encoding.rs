//! Users' text files, in whichever encoding their editor saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, IBM866, KOI8_R, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};

use crate::error::{Error, Result};

pub(crate) const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";
const SAVE_AS_UTF8: &str = "сохраните файл как текст в кодировке UTF-8";
/// DOS programs end a text file with this character.
const END_OF_FILE: u8 = 0x1a;

/// Decodes UTF-8, UTF-16 or a Cyrillic code page, and drops the byte-order mark.
pub(crate) fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let text = match utf16_encoding(bytes) {
        Some(encoding) => match encoding.decode_with_bom_removal(bytes) {
            (text, false) => text,
            (_, true) => {
                return Err(Error::new("текст в UTF-16 повреждён или оборван").hint(SAVE_AS_UTF8));
            }
        },
        None => decode_bytes(bytes.strip_suffix(&[END_OF_FILE]).unwrap_or(bytes))?,
    };
    // Exported names do hold a stray control character now and then, but never a zero.
    match memchr::memchr(0, text.as_bytes()) {
        Some(_) => Err(binary_file()),
        None => Ok(text),
    }
}

/// The byte order of UTF-16 text, by its mark or by where the high bytes of its letters stand.
pub(crate) fn utf16_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let units = bytes[..bytes.len().min(4096)].chunks_exact(2);
    let is_high_byte = |side: usize| {
        // Latin letters have the high byte 0, and Cyrillic ones 4.
        let letters = units.clone().filter(|unit| matches!(unit[side], 0 | 4) && *unit != [0, 0]);
        letters.count() * 4 > units.len() * 3
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(side, _)| is_high_byte(*side)).map(|e| e.1)
}

fn binary_file() -> Error {
    Error::new("это двоичный файл, а нужен текстовый").hint(SAVE_AS_UTF8)
}

fn decode_bytes(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let unmarked = bytes.strip_prefix(UTF8_BOM);
    let body = unmarked.unwrap_or(bytes);
    let fault = match std::str::from_utf8(body) {
        Ok(text) => return Ok(Cow::Borrowed(text)),
        Err(fault) => fault,
    };
    if body.iter().any(|byte| *byte < b'\t') {
        return Err(binary_file());
    }
    if unmarked.is_some() || is_mostly_utf8(body) {
        let error = Error::new("текст в UTF-8 повреждён или смешан с другой кодировкой");
        return Err(error.at_offset(body, fault.valid_up_to()).hint(SAVE_AS_UTF8));
    }
    Ok(decode_code_page(body))
}

/// Text in a code page forms a valid UTF-8 sequence only by rare chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| matches!(c, 'А'..='я')).count();
        invalid += chunk.invalid().len();
    }
    valid >= 3 && valid * 4 > invalid
}

/// CP1251, unless another code page gives far more of the commonest Russian letters.
fn decode_code_page(bytes: &[u8]) -> Cow<'_, str> {
    let decode = |encoding: &'static Encoding| encoding.decode_without_bom_handling(bytes).0;
    let common = |text: &str| {
        text.chars().filter(|c| !c.is_ascii() && "оеаинтсрлОЕАИНТСРЛ".contains(*c)).count()
    };
    // The wrong one of CP1251 and KOI8-R swaps the case, giving words such as «кУХНЯ».
    let oddities = |text: &str| {
        let pairs = text.chars().zip(text.chars().skip(1));
        pairs.filter(|pair| matches!(pair, ('а'..='я', 'А'..='Я') | ('─'..='▓', _))).count()
    };
    let usual = decode(WINDOWS_1251);
    let is_better = |other: &Cow<'_, str>| {
        let (usual_oddities, other_oddities) = (oddities(&usual), oddities(other));
        let far_more_common = common(other) * 2 > common(&usual) * 3 + 8;
        (far_more_common && other_oddities <= usual_oddities)
            || (usual_oddities > other_oddities * 4 + 1 && common(other) > common(&usual))
    };
    let others = [IBM866, KOI8_R].map(decode).into_iter().filter(is_better);
    others.max_by_key(|text| common(text)).unwrap_or(usual)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "Наименование;Вид\r\nКухня-столовая;кухня\r\nСпальня;жилая комната\r\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        for text in [TEXT.to_owned(), format!("\u{feff}{TEXT}")] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode_text(bytes).unwrap(), TEXT);
            }
        }
        for encoding in [WINDOWS_1251, IBM866, KOI8_R] {
            assert_eq!(decode_text(&encoding.encode(TEXT).0).unwrap(), TEXT, "{encoding:?}");
        }
    }

    #[test]
    fn short_or_unusual_text_stays_cp1251() {
        for text in ["м", "ЛОДЖИЯ;БАЛКОН", "кВт;кПа;кН;мПа", "№ 5 «Ёж»", "цех;шт;куб"]
        {
            assert_eq!(decode_text(&WINDOWS_1251.encode(text).0).unwrap(), text);
        }
    }

    #[test]
    fn binary_and_mixed_files_are_refused() {
        for bytes in [&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], &[0; 64]] {
            assert!(decode_text(bytes).unwrap_err().to_string().contains("двоичный"));
        }
        let mixed = [TEXT.as_bytes(), &WINDOWS_1251.encode("Холл").0].concat();
        assert!(decode_text(&mixed).unwrap_err().to_string().starts_with("строка 4:"));
    }
}
