//! A record's arguments, decoded only when asked for.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::lexer::{Fault, Items, digits, keyword_end, skip_blank};
use super::strings::{self, Oddities};
use super::{Class, Flaw, RecordId, StepFile};

/// One record, split into its arguments.
#[derive(Clone)]
pub(crate) struct Record<'a> {
    file: &'a StepFile,
    pub id: RecordId,
    pub class: &'a Class,
    /// From the opening bracket on, and where each argument starts and ends there.
    text: &'a [u8],
    arguments: SmallVec<[[u32; 2]; 10]>,
}

impl<'a> Record<'a> {
    /// Splits the arguments that open at `open`. A syntax error is left with the file.
    pub(super) fn parse(file: &'a StepFile, id: RecordId, class: &'a Class, open: usize) -> Self {
        let mut record =
            Self { file, id, class, text: &file.bytes[open..], arguments: SmallVec::new() };
        if let Err(fault) = record.split() {
            file.fail(id, fault);
            record.arguments.clear();
        }
        record
    }

    #[inline]
    fn split(&mut self) -> Result<(), Fault> {
        let mut items = Items::new(self.text, 0);
        while let Some(place) = items.next_place() {
            let [start, end] = place?;
            let end = u32::try_from(end).map_err(|_| Fault::new(end, "запись длиннее 4 ГБ"))?;
            self.arguments.push([start as u32, end]);
        }
        match self.text.get(skip_blank(self.text, items.at)) {
            Some(b';') => Ok(()),
            _ => Err(Fault::new(items.at, "после закрывающей скобки нет точки с запятой")),
        }
    }

    #[inline]
    pub fn is_a(&self, class: &str) -> bool {
        self.class.is_a(class)
    }

    /// The argument at a position; unset when the record is shorter.
    #[inline]
    pub fn at(&self, position: usize) -> Value<'a> {
        let raw = self
            .arguments
            .get(position)
            .map_or(&[][..], |[start, end]| &self.text[*start as usize..*end as usize]);
        Value { file: self.file, owner: self.id, raw }
    }

    /// The attribute of this name; unset when the class has none.
    #[inline]
    pub fn get(&self, attribute: &str) -> Value<'a> {
        self.at(self.class.position(attribute).unwrap_or(usize::MAX))
    }

    pub fn note(&self, flaw: Flaw) {
        self.file.note(self.id, flaw);
    }

    /// Makes the whole file unreadable because of this record.
    pub fn refuse(&self, cause: String) {
        self.file.fail(self.id, Fault::new(0, cause));
    }

    /// The attribute of this name, noted as a flaw of the file when it is unset.
    pub fn required(&self, attribute: &'static str) -> Value<'a> {
        let value = self.get(attribute);
        if !value.is_set() {
            self.note(Flaw::MissingValue(attribute));
        }
        value
    }
}

/// What was made of strings, by their bytes in the file.
pub(crate) type Spellings<'a, T> = rustc_hash::FxHashMap<&'a [u8], T>;

/// One argument or list item. Each reader gives `None` for a value of another kind.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    file: &'a StepFile,
    owner: RecordId,
    raw: &'a [u8],
}

impl<'a> Value<'a> {
    pub fn is_set(self) -> bool {
        !matches!(self.raw, b"" | b"$" | b"*")
    }

    pub fn is_reference(self) -> bool {
        self.raw.starts_with(b"#")
    }

    pub fn is_list(self) -> bool {
        self.raw.starts_with(b"(")
    }

    /// The number of a reference, whether or not such a record exists.
    #[inline]
    pub fn step_id(self) -> Option<u64> {
        Some(digits(self.raw.strip_prefix(b"#")?, 0)?.0)
    }

    /// The record referred to. A reference to nothing is noted as a flaw of the file.
    #[inline]
    pub fn reference(self) -> Option<RecordId> {
        let step_id = self.step_id()?;
        let found = self.file.find(step_id);
        if found.is_none() {
            self.file.note(self.owner, Flaw::DanglingReference(step_id));
        }
        found
    }

    #[inline]
    pub fn record(self) -> Option<Record<'a>> {
        self.reference().map(|id| self.file.record(id))
    }

    /// Of the point or direction referred to, if it is of just this class and plainly spelled.
    #[inline]
    pub fn plain_coordinates(self, class: &str) -> Option<[f64; 3]> {
        self.file.plain(self.step_id()?, Some(class))?.coordinates()
    }

    /// The items of a list. A lone value is a list of one, and an unset value a list of none.
    pub fn items(self) -> impl Iterator<Item = Value<'a>> + Clone {
        let list = self.untyped();
        let is_list = list.is_list();
        let lone = (!is_list && self.is_set()).then_some(self);
        let items = is_list.then(|| Items::new(list.raw, 0)).into_iter().flatten();
        lone.into_iter().chain(items.filter_map(move |item| match item {
            Ok(raw) => Some(Value { raw, ..self }),
            Err(fault) => {
                self.file.fail(self.owner, fault);
                None
            }
        }))
    }

    pub fn references(self) -> impl Iterator<Item = RecordId> + use<'a> {
        self.items().filter_map(Value::reference)
    }

    pub fn records(self) -> impl Iterator<Item = Record<'a>> {
        self.items().filter_map(Value::record)
    }

    /// The keyword of a typed value: `IFCLABEL` of `IFCLABEL('a')`.
    pub fn type_keyword(self) -> Option<&'a str> {
        std::str::from_utf8(self.is_typed().then(|| &self.raw[..keyword_end(self.raw, 0)])?).ok()
    }

    #[inline]
    fn is_typed(self) -> bool {
        matches!(self.raw, [first, .., b')'] if first.is_ascii_alphabetic())
    }

    /// The value inside a type's brackets, or the value itself.
    #[inline]
    pub fn untyped(self) -> Self {
        if self.is_typed() { self.inside_brackets() } else { self }
    }

    fn inside_brackets(self) -> Self {
        let open = skip_blank(self.raw, keyword_end(self.raw, 0));
        let mut items = Items::new(self.raw, open);
        match (items.next(), items.next()) {
            (None, _) => Self { raw: b"", ..self },
            (Some(Ok(raw)), None) => Self { raw, ..self },
            _ => {
                self.file.note(self.owner, Flaw::BadValue);
                Self { raw: b"", ..self }
            }
        }
    }

    pub fn text(self) -> Option<Cow<'a, str>> {
        self.decode().map(|(text, _)| text)
    }

    /// What `read` makes of the text. A spelling met before is not decoded again.
    pub fn text_once<T: Copy>(
        self,
        known: &mut Spellings<'a, T>,
        read: impl FnOnce(&str) -> T,
    ) -> Option<T> {
        let value = self.untyped();
        value.raw.starts_with(b"'").then_some(())?;
        known.get(value.raw).copied().or_else(|| {
            let (text, is_flawed) = value.decode()?;
            let made = read(&text);
            // Each record with a flaw is reported.
            if !is_flawed {
                known.insert(value.raw, made);
            }
            Some(made)
        })
    }

    fn decode(self) -> Option<(Cow<'a, str>, bool)> {
        let inner = self.untyped().raw.strip_prefix(b"'")?.strip_suffix(b"'")?;
        let mut oddities = Oddities::default();
        let text = strings::decode(inner, self.file.encoding, &mut oddities);
        if let Some(encoding) = oddities.guessed {
            self.file.note_once(self.owner, Flaw::GuessedEncoding(encoding.name()));
        }
        if oddities.has_bad_escape {
            self.file.note(self.owner, Flaw::BadEscape);
        }
        Some((text, oddities.has_bad_escape))
    }

    /// The text, unless it is empty.
    pub fn name(self) -> Option<Cow<'a, str>> {
        self.text().filter(|text| !text.is_empty())
    }

    /// A finite number. Tokens such as `1.#INF` or `NaN` are noted as flaws of the file.
    #[inline]
    pub fn number(self) -> Option<f64> {
        let raw = self.untyped().raw;
        if matches!(raw, [] | [b'$' | b'*' | b'#' | b'\'' | b'(' | b'"', ..] | [b'.', .., b'.']) {
            return None;
        }
        let number = fast_float2::parse::<f64, _>(raw).ok().filter(|number| number.is_finite());
        if number.is_none() {
            self.file.note(self.owner, Flaw::BadValue);
        }
        number
    }

    /// The word of `.ELEMENT.`.
    pub fn enumeration(self) -> Option<&'a str> {
        std::str::from_utf8(self.untyped().raw.strip_prefix(b".")?.strip_suffix(b".")?).ok()
    }

    pub fn boolean(self) -> Option<bool> {
        match self.enumeration()? {
            "T" | "t" | "TRUE" => Some(true),
            "F" | "f" | "FALSE" => Some(false),
            _ => None,
        }
    }

    /// The value as the file spells it, unless it holds other characters than ASCII.
    pub fn ascii(self) -> Option<&'a str> {
        std::str::from_utf8(self.raw).ok().filter(|text| text.is_ascii())
    }

    /// The hex digits of a binary value.
    pub fn binary(self) -> Option<&'a str> {
        std::str::from_utf8(self.untyped().raw.strip_prefix(b"\"")?.strip_suffix(b"\"")?).ok()
    }
}
