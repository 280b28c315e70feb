//! Check digits and shapes of Russian identifiers.

fn digits(text: &str) -> Option<Vec<u64>> {
    text.chars().map(|c| c.to_digit(10).map(u64::from)).collect()
}

fn weighted(digits: &[u64], weights: &[u64]) -> u64 {
    digits.iter().zip(weights).map(|(digit, weight)| digit * weight).sum()
}

/// 10 digits for an organisation, 12 for a person.
pub(crate) fn is_inn(text: &str) -> bool {
    const WEIGHTS: [u64; 11] = [3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8];
    let Some(digits) = digits(text) else { return false };
    let holds =
        |at: usize| weighted(&digits, &WEIGHTS[WEIGHTS.len() - at..]) % 11 % 10 == digits[at];
    match digits.len() {
        10 => holds(9),
        12 => holds(10) && holds(11),
        _ => false,
    }
}

/// 13 digits for an organisation, 15 for an entrepreneur (ОГРНИП).
pub(crate) fn is_ogrn(text: &str) -> bool {
    match digits(text).as_deref() {
        Some([body @ .., check]) if [12, 14].contains(&body.len()) => {
            body.iter().fold(0, |number, digit| number * 10 + digit) % (body.len() as u64 - 1) % 10
                == *check
        }
        _ => false,
    }
}

pub(crate) fn is_snils(text: &str) -> bool {
    match digits(&text.replace(['-', ' '], "")).as_deref() {
        Some([body @ .., tens, ones]) if body.len() == 9 => {
            weighted(body, &[9, 8, 7, 6, 5, 4, 3, 2, 1]) % 101 % 100 == tens * 10 + ones
        }
        _ => false,
    }
}

/// District, area, block and number: `77:01:0004012:15`.
pub(crate) fn is_cadastral(text: &str) -> bool {
    let lengths: Option<Vec<usize>> =
        text.split(':').map(|part| Some(digits(part)?.len())).collect();
    matches!(lengths.as_deref(), Some([2, 2, 6 | 7, number]) if *number > 0)
}

pub(crate) fn is_guid(text: &str) -> bool {
    text.split('-').map(str::len).eq([8, 4, 4, 4, 12])
        && text.chars().all(|c| c == '-' || c.is_ascii_hexdigit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_wrong_digit_is_caught() {
        assert!(
            is_inn("1234567894")
                && is_inn("123456789047")
                && !is_inn("1234567895")
                && !is_inn("123456789")
        );
        assert!(is_ogrn("1234567890127") && !is_ogrn("1234567890128"));
        assert!(is_ogrn("300000000000004") && !is_ogrn("300000000000003"));
        assert!(is_snils("112-233-445 95") && !is_snils("112-233-445 96"));
    }

    #[test]
    fn shapes() {
        assert!(
            is_cadastral("00:00:0000000:707")
                && !is_cadastral("00:00:0000000")
                && !is_cadastral("0:0:1:1")
        );
        assert!(is_guid("0b1c2d3e-0000-4000-8000-00000000000a") && !is_guid("0b1c2d3e"));
    }
}
