//! XML of any vocabulary, read element by element: encodings, references, limits and lines.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use quick_xml::errors::IllFormedError;
use quick_xml::escape::unescape;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use super::encoding::{decode_text, utf16_encoding};
use crate::error::{Error, Result, line_of};

/// How much of a file is enough to find its root element.
pub(crate) const HEAD_BYTES: usize = 1 << 16;
/// Readers recurse into elements, so the stack bounds the depth.
const MAX_DEPTH: usize = 256;

fn head(bytes: &[u8]) -> Cow<'_, str> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    utf16_encoding(head).unwrap_or(UTF_8).decode_with_bom_removal(head).0
}

/// Whether the bytes begin as XML does.
pub(crate) fn is_xml(bytes: &[u8]) -> bool {
    head(bytes).trim_start().starts_with('<')
}

/// The root element's name without its prefix, even if the rest of the file is unreadable.
pub(crate) fn root_name(bytes: &[u8]) -> Option<String> {
    let head = head(bytes);
    let mut events = quick_xml::Reader::from_str(&head);
    loop {
        match events.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return String::from_utf8(tag.local_name().as_ref().to_vec()).ok();
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Decodes by the user's choice or the declaration. Editors re-save a file and leave its
/// declaration as it was, so bytes that are plainly UTF-8 or UTF-16 are read as that.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    forced: Option<&'static Encoding>,
) -> Result<Cow<'a, str>> {
    let declared = || declared_encoding(bytes).filter(|_| std::str::from_utf8(bytes).is_err());
    match forced.or_else(declared).filter(|named| named.output_encoding() != UTF_8) {
        Some(encoding) if utf16_encoding(bytes).is_none() => Ok(encoding.decode(bytes).0),
        _ => decode_text(bytes),
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match quick_xml::Reader::from_str(head(bytes).trim_start()).read_event() {
        Ok(Event::Decl(declaration)) => declaration.encoder(),
        _ => None,
    }
}

/// A name without its namespace prefix.
pub(crate) fn local(name: &str) -> &str {
    name.rsplit_once(':').map_or(name, |(_, local)| local)
}

/// An element whose start tag has been read.
pub(crate) struct Element<'a> {
    /// Without its prefix.
    pub name: &'a str,
    pub line: usize,
    /// Names without their prefixes, and values. Namespace declarations are all named `xmlns`.
    pub attributes: Vec<(&'a str, Cow<'a, str>)>,
    /// The element's own text; complete once [`Reader::child`] has given `None`.
    pub text: String,
    is_closed: bool,
}

impl Element<'_> {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| &**value)
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        error_at(self.line, cause)
    }
}

pub(crate) fn error_at(line: usize, cause: impl Into<String>) -> Error {
    Error::new(cause).at(format!("строка {line}"))
}

/// Gives elements in the order of the file. Each must be read to its end, with
/// [`child`](Self::child) or [`finish`](Self::finish), before its next sibling is asked for.
pub(crate) struct Reader<'a> {
    text: &'a str,
    events: quick_xml::Reader<&'a [u8]>,
    peeked: Option<Element<'a>>,
    depth: usize,
    /// The offset and the line of the last start tag.
    counted: (usize, usize),
}

impl<'a> Reader<'a> {
    /// The reader and the root element.
    pub fn open(text: &'a str) -> Result<(Self, Element<'a>)> {
        let text = text.trim_start_matches('\u{feff}');
        let mut events = quick_xml::Reader::from_str(text);
        events.config_mut().expand_empty_elements = true;
        let mut reader = Self { text, events, peeked: None, depth: 0, counted: (0, 1) };
        let root = reader.next_start(&mut String::new())?;
        Ok((reader, root.ok_or_else(|| Error::new("в XML нет ни одного элемента"))?))
    }

    /// The next child, or `None` at the parent's end.
    pub fn child(&mut self, parent: &mut Element<'a>) -> Result<Option<Element<'a>>> {
        self.peek(parent)?;
        Ok(self.peeked.take())
    }

    /// The name of the child that comes next.
    pub fn peek(&mut self, parent: &mut Element<'a>) -> Result<Option<&'a str>> {
        if self.peeked.is_none() && !parent.is_closed {
            self.peeked = self.next_start(&mut parent.text)?;
            parent.is_closed = self.peeked.is_none();
            if self.depth == 0
                && let Some(second) = self.next_start(&mut String::new())?
            {
                return Err(second.error("после конца документа XML начинается другой"));
            }
        }
        Ok(self.peeked.as_ref().map(|child| child.name))
    }

    /// Passes the remaining children, and completes the element's text.
    pub fn finish(&mut self, element: &mut Element<'a>) -> Result<()> {
        while let Some(mut child) = self.child(element)? {
            self.finish(&mut child)?;
        }
        Ok(())
    }

    /// Reads up to a start tag; gives `None` at an end tag or at the proper end of the file.
    fn next_start(&mut self, text: &mut String) -> Result<Option<Element<'a>>> {
        loop {
            let offset = self.events.buffer_position() as usize;
            let event = self.events.read_event().map_err(|error| self.ill_formed(&error))?;
            let source = &self.text[offset..self.events.buffer_position() as usize];
            let fail = |cause: &str| Error::new(cause).at_offset(self.text.as_bytes(), offset);
            match event {
                Event::Start(tag) => {
                    let name_length = tag.name().as_ref().len();
                    return self.start(offset, &source[1..=tag.len()], name_length).map(Some);
                }
                Event::End(_) => {
                    self.depth -= 1;
                    return Ok(None);
                }
                Event::Text(_) => push_lines(text, source),
                Event::CData(data) => push_lines(text, &String::from_utf8_lossy(&data)),
                Event::GeneralRef(_) => {
                    text.push_str(&unescape(source).map_err(|_| fail(BAD_REFERENCE))?);
                }
                Event::DocType(_) if source.contains("<!ENTITY") => {
                    return Err(fail("объявления сущностей в DOCTYPE не поддерживаются")
                        .hint("сохраните файл без DOCTYPE"));
                }
                Event::Eof if self.depth > 0 => return Err(self.cut_off()),
                Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    fn start(&mut self, offset: usize, tag: &'a str, name_length: usize) -> Result<Element<'a>> {
        let (from, line) = self.counted;
        let line = line + line_of(&self.text.as_bytes()[from..], offset - from) - 1;
        self.counted = (offset, line);
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(error_at(line, format!("элементы XML вложены глубже {MAX_DEPTH} уровней")));
        }
        let name = local(&tag[..name_length]);
        let bad =
            || error_at(line, format!("атрибут элемента <{name}> повторён или записан неверно"));
        let mut attributes = Vec::new();
        for attribute in Attributes::new(tag, name_length) {
            let attribute = attribute.map_err(|_| bad())?;
            let key = std::str::from_utf8(attribute.key.0).map_err(|_| bad())?;
            let Cow::Borrowed(raw) = attribute.value else { return Err(bad()) };
            let value = attribute_value(std::str::from_utf8(raw).map_err(|_| bad())?);
            let key = if key.starts_with("xmlns:") { "xmlns" } else { local(key) };
            attributes.push((key, value.ok_or_else(|| error_at(line, BAD_REFERENCE))?));
        }
        Ok(Element { name, line, attributes, text: String::new(), is_closed: false })
    }

    fn ill_formed(&self, error: &quick_xml::Error) -> Error {
        let cause = match error {
            quick_xml::Error::IllFormed(IllFormedError::MismatchedEndTag { expected, found }) => {
                format!("ожидался закрывающий тег </{expected}>, а стоит </{found}>")
            }
            _ if self.events.buffer_position() as usize >= self.text.len() => {
                return self.cut_off();
            }
            quick_xml::Error::IllFormed(IllFormedError::UnclosedReference) => BAD_REFERENCE.into(),
            _ => "нарушен синтаксис XML".into(),
        };
        Error::new(cause).at_offset(self.text.as_bytes(), self.events.error_position() as usize)
    }

    fn cut_off(&self) -> Error {
        Error::new("файл оборван: в нём не закрыты элементы XML")
            .at_offset(self.text.as_bytes(), self.text.len())
            .hint("скопируйте или выгрузите файл заново")
    }
}

const BAD_REFERENCE: &str = "после знака & стоит неизвестная ссылка; сам знак пишется как &amp;";

/// XML reads every kind of line end as a line feed.
fn push_lines(text: &mut String, raw: &str) {
    match raw.contains('\r') {
        true => text.push_str(&raw.replace("\r\n", "\n").replace('\r', "\n")),
        false => text.push_str(raw),
    }
}

/// In an attribute, XML reads a literal line end or tab as a space.
fn attribute_value(raw: &str) -> Option<Cow<'_, str>> {
    const BREAKS: [char; 3] = ['\t', '\r', '\n'];
    if !raw.contains(BREAKS) {
        return unescape(raw).ok();
    }
    let spaced = raw.replace("\r\n", " ").replace(BREAKS, " ");
    Some(unescape(&spaced).ok()?.into_owned().into())
}
