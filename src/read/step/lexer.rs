//! The token boundaries that the scanner and the record parser share, so they cannot disagree.

use memchr::{memchr, memchr3, memmem};

/// The deepest nesting of brackets, and of records within records. Real files stay below 10.
pub(crate) const MAX_NESTING: usize = 64;

/// A syntax error at a byte offset.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fault {
    pub offset: usize,
    pub cause: String,
}

impl Fault {
    pub fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, cause: cause.into() }
    }
}

/// Skips white space and comments. An unclosed comment runs to the end.
#[inline]
pub(super) fn skip_blank(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes.get(at) {
            Some(0..=b' ') => at += 1,
            Some(b'/') if bytes.get(at + 1) == Some(&b'*') => at = comment_end(bytes, at),
            _ => return at,
        }
    }
}

fn comment_end(bytes: &[u8], start: usize) -> usize {
    memmem::find(&bytes[start + 2..], b"*/").map_or(bytes.len(), |found| start + found + 4)
}

/// The offset after the string that opens at `start`.
#[inline]
pub(super) fn string_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start + 1;
    loop {
        let quote = at + memchr(b'\'', &bytes[at..])?;
        let is_doubled = bytes.get(quote + 1) == Some(&b'\'');
        at = if bytes[quote - 1] == b'\\' && is_shifted_quote(bytes, start, quote) {
            // Some writers double this apostrophe too.
            quote + 1 + usize::from(is_doubled && !ends_argument(bytes, quote + 2))
        } else if is_doubled {
            quote + 2
        } else {
            return Some(quote + 1);
        };
    }
}

/// Whether the apostrophe is the data of `\S\'`, and not the end of a path such as `'C:\S\'`.
#[cold]
fn is_shifted_quote(bytes: &[u8], start: usize, quote: usize) -> bool {
    bytes[start..quote].ends_with(b"\\S\\") && !ends_argument(bytes, quote + 1)
}

fn ends_argument(bytes: &[u8], at: usize) -> bool {
    let next = bytes.get(skip_blank(bytes, at + 1)..).unwrap_or_default();
    match bytes.get(at) {
        Some(b',') => {
            next.starts_with(b"IFC") || next.first().is_some_and(|c| b"$#'(*.".contains(c))
        }
        Some(b')') => next.first().is_none_or(|c| b",);".contains(c)),
        Some(_) => false,
        None => true,
    }
}

/// The offset of the semicolon that ends the statement running through `at`.
#[inline]
pub(super) fn statement_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        at += memchr3(b';', b'\'', b'/', &bytes[at..])?;
        match bytes[at] {
            b';' => return Some(at),
            b'\'' => at = string_end(bytes, at)?,
            _ => at = skip_blank(bytes, at).max(at + 1),
        }
    }
}

pub(super) fn keyword_end(bytes: &[u8], at: usize) -> usize {
    let is_keyword = |c: &&u8| c.is_ascii_alphanumeric() || matches!(c, b'_' | b'-');
    at + bytes[at..].iter().take_while(is_keyword).count()
}

/// Reads the digits at `at`; gives the number and the offset after it.
#[inline]
pub(super) fn digits(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    let (mut number, mut at) = (0u64, start);
    while let Some(digit @ b'0'..=b'9') = bytes.get(at) {
        // Nineteen digits always fit.
        number = match u64::from(digit - b'0') {
            digit if at - start < 19 => number * 10 + digit,
            digit => number.checked_mul(10)?.checked_add(digit)?,
        };
        at += 1;
    }
    (at > start).then_some((number, at))
}

/// The offset after the value that starts at `start`.
#[inline]
pub(super) fn value_end(bytes: &[u8], start: usize) -> Result<usize, Fault> {
    match bytes.get(start) {
        Some(b'\'') => {
            string_end(bytes, start).ok_or_else(|| Fault::new(start, "строка не закрыта"))
        }
        Some(b'(') => list_end(bytes, start),
        _ => {
            const ENDS: u64 = 0x1_FFFF_FFFF
                | 1 << b','
                | 1 << b'('
                | 1 << b')'
                | 1 << b';'
                | 1 << b'/'
                | 1 << b'\'';
            let is_token = |c: &&u8| **c >= 64 || ENDS >> **c & 1 == 0;
            let end = start + bytes[start..].iter().take_while(is_token).count();
            if end > start && bytes[start].is_ascii_alphabetic() {
                let open = skip_blank(bytes, end);
                if bytes.get(open) == Some(&b'(') {
                    return list_end(bytes, open);
                }
            }
            Ok(end)
        }
    }
}

/// The offset after the bracket that closes the one at `open`.
pub(super) fn list_end(bytes: &[u8], open: usize) -> Result<usize, Fault> {
    let unclosed = || Fault::new(open, "скобка не закрыта");
    let (mut at, mut depth) = (open, 0);
    loop {
        match *bytes.get(at).ok_or_else(unclosed)? {
            b'(' if depth == MAX_NESTING => {
                return Err(Fault::new(at, format!("вложенность скобок больше {MAX_NESTING}")));
            }
            b'(' => depth += 1,
            b')' if depth == 1 => return Ok(at + 1),
            b')' => depth -= 1,
            b'\'' => at = string_end(bytes, at).ok_or_else(unclosed)? - 1,
            b'/' => at = skip_blank(bytes, at).max(at + 1) - 1,
            b';' => return Err(unclosed()),
            _ => {}
        }
        at += 1;
    }
}

/// Walks the comma-separated values of one bracketed list.
#[derive(Clone)]
pub(super) struct Items<'a> {
    bytes: &'a [u8],
    /// After the last item, the offset past the closing bracket.
    pub at: usize,
    is_done: bool,
}

impl<'a> Items<'a> {
    pub fn new(bytes: &'a [u8], open: usize) -> Self {
        let first = skip_blank(bytes, open + 1);
        let is_done = bytes.get(first) == Some(&b')');
        Self { bytes, at: first + usize::from(is_done), is_done }
    }

    /// Where the next item starts and ends.
    #[inline(always)]
    pub fn next_place(&mut self) -> Option<Result<[usize; 2], Fault>> {
        if self.is_done {
            return None;
        }
        // Most items are references or unset, with no blank around them.
        let (start, rest) = (self.at, self.bytes.get(self.at..).unwrap_or_default());
        if let [b'#' | b'$', tail @ ..] = rest
            && let Some(digits) = tail.iter().position(|c| !c.is_ascii_digit())
            && matches!(tail[digits], b',' | b')')
        {
            (self.at, self.is_done) = (start + digits + 2, tail[digits] == b')');
            return Some(Ok([start, start + digits + 1]));
        }
        Some(self.any_item())
    }

    fn any_item(&mut self) -> Result<[usize; 2], Fault> {
        self.is_done = true;
        let start = skip_blank(self.bytes, self.at);
        let end = value_end(self.bytes, start)?;
        let separator = skip_blank(self.bytes, end);
        self.at = separator + 1;
        match self.bytes.get(separator) {
            Some(b',') => self.is_done = false,
            Some(b')') => {}
            _ => return Err(Fault::new(separator, "ожидалась запятая или закрывающая скобка")),
        }
        Ok([start, end])
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Result<&'a [u8], Fault>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next_place()?.map(|[start, end]| &self.bytes[start..end]))
    }
}
