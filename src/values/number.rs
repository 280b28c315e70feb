//! Numbers as documents round and print them, and as people type them.

const POWERS_OF_TEN: [f64; 7] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

/// Rounds to 6 decimals to shed float noise, then half away from zero.
pub(crate) fn round(value: f64, decimals: u8) -> f64 {
    const NOISE_DECIMALS: u8 = 6;
    let decimals = decimals.min(NOISE_DECIMALS);
    let millionths = nearest(value * 1e6);
    let [step, scale] =
        [NOISE_DECIMALS - decimals, decimals].map(|it| POWERS_OF_TEN[usize::from(it)]);
    // Adding zero turns -0 into 0.
    nearest(millionths / step) / scale + 0.0
}

/// `f64::round`, which is a call into the C library on the processors that we build for.
#[inline]
fn nearest(value: f64) -> f64 {
    const JUST_UNDER_HALF: f64 = 0.499_999_999_999_999_94;
    if value.abs() < 1e15 {
        (value + JUST_UNDER_HALF.copysign(value)) as i64 as f64
    } else {
        value.round()
    }
}

/// A sum that does not depend on the order of its terms, exact to 6 decimals.
pub(crate) fn sum(values: impl IntoIterator<Item = f64>) -> f64 {
    let billionths = values.into_iter().map(|value| (value * 1e9).round() as i128);
    billionths.fold(0, i128::saturating_add) as f64 / 1e9
}

/// Prints with a decimal comma.
pub(crate) fn format(value: f64, decimals: u8) -> String {
    format_with(value, decimals, ',')
}

pub(crate) fn format_with(value: f64, decimals: u8, point: char) -> String {
    let mut text = String::new();
    push(&mut text, value, decimals, point);
    text
}

pub(crate) fn push(text: &mut String, value: f64, decimals: u8, point: char) {
    let (value, width) = (round(value, decimals), usize::from(decimals));
    // Printing a float exactly is many times slower than printing its digits.
    if !(value.abs() < 1e9 && decimals <= 6) {
        return text.push_str(&format!("{value:.width$}").replace('.', &point.to_string()));
    }
    text.extend((value < 0.0).then_some('-'));
    let (units, scale) =
        (nearest(value.abs() * POWERS_OF_TEN[width]) as u64, POWERS_OF_TEN[width] as u64);
    push_digits(text, units / scale, 1);
    if decimals > 0 {
        text.push(point);
        push_digits(text, units % scale, width);
    }
}

/// As `Display` prints it.
pub(crate) fn push_shortest(text: &mut String, value: f64) {
    if !(value.abs() < 1e9 && round(value, 6).to_bits() == value.to_bits()) {
        return text.push_str(&value.to_string());
    }
    push(text, value, 6, '.');
    let zeros = text.bytes().rev().take_while(|digit| *digit == b'0').count();
    text.truncate(text.len() - zeros - usize::from(zeros == 6));
}

/// With zeros in front, up to the width.
fn push_digits(text: &mut String, number: u64, width: usize) {
    let digit = |number: u64| char::from(b'0' + (number % 10) as u8);
    if number >= 100 || width > 2 {
        push_digits(text, number / 100, width.saturating_sub(2).max(1));
    }
    if number >= 10 || width > 1 {
        text.push(digit(number / 10));
    }
    text.push(digit(number));
}

/// A printed number with its thousands apart.
pub(crate) fn grouped(printed: &str) -> String {
    let (mut text, mut end) = (printed.to_owned(), printed.find(',').unwrap_or(printed.len()));
    while end > 3 + usize::from(printed.starts_with('-')) {
        end -= 3;
        text.insert(end, '\u{a0}');
    }
    text
}

/// Reads `12,5`, `12.5`, `1 234,5`, `−3` or `1.5E3`. A comma or point is always decimal.
pub(crate) fn parse(text: &str) -> Option<f64> {
    let text = text.trim();
    let unsigned = text.strip_prefix(['-', '−', '–']);
    let digits = unsigned.unwrap_or_else(|| text.strip_prefix('+').unwrap_or(text));
    if !digits.starts_with(|c: char| c.is_ascii_digit()) || digits.len() > 40 {
        return None;
    }
    let is_space = |c: char| matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}');
    if !digits.chars().all(|c| c.is_ascii_digit() || ".,Ee+-".contains(c) || is_space(c)) {
        return None;
    }
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    // Without a fraction, `1E2` is far more often a code than a number.
    if whole.contains(['E', 'e']) && !whole.contains(['+', '-']) {
        return None;
    }
    let mut groups = whole.split(is_space);
    let first = groups.next()?;
    if first.len() != whole.len() && (first.len() > 3 || groups.any(|group| group.len() != 3)) {
        return None;
    }
    let mut plain: String = whole.chars().filter(|c| !is_space(*c)).collect();
    if !fraction.is_empty() {
        plain.push('.');
        plain.push_str(fraction);
    }
    let value = plain.parse::<f64>().ok().filter(|value| value.is_finite())?;
    Some(if unsigned.is_some() { -value } else { value })
}

/// No length, area, mass, count or cost comes near the bound, and products of such numbers overflow.
pub(crate) fn is_plausible(value: f64) -> bool {
    value.abs() < 1e15
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_round_away_from_zero_despite_float_noise() {
        assert_eq!(round(13.975, 2), 13.98);
        assert_eq!(round(1.005, 2), 1.01);
        assert_eq!(round(4.15 * 0.3, 2), 1.25);
        assert_eq!(round(-2.5, 0), -3.0);
        assert_eq!(round(6.7724999, 3), 6.773);
        assert_eq!(format(-0.001, 2), "0,00");
    }

    #[test]
    fn numbers_of_any_size_print_as_the_standard_library_prints_them() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let value = (random.f64() - 0.5) * 10f64.powi(random.i32(-7..14));
            let decimals = random.u8(..9);
            let expected = format!("{:.*}", usize::from(decimals), round(value, decimals));
            assert_eq!(format(value, decimals), expected.replace('.', ","));
            for value in [value, round(value, decimals), value.trunc() + 0.5] {
                let mut shortest = String::new();
                push_shortest(&mut shortest, value);
                assert_eq!((shortest, nearest(value)), (value.to_string(), value.round()));
            }
        }
    }

    #[test]
    fn an_absurd_term_does_not_turn_a_sum_negative() {
        assert!(sum([1e308, 12.0]) > 1e29);
    }

    #[test]
    fn typed_numbers_are_read_and_codes_are_not() {
        for (text, value) in [("12,5", 12.5), (" 1 234.5", 1234.5), ("−3", -3.0), ("1.5E3", 1500.0)]
        {
            assert_eq!(parse(text), Some(value), "{text}");
        }
        for text in ["", "–", "1.2.3", "06-08-001", "1 2", "1E2", "inf", "12,5,", "2а"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
