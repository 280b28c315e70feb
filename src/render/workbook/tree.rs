//! XML as a tree that is written back as it was read, but for what is changed.

use quick_xml::escape::unescape;
use quick_xml::events::Event;

use crate::error::{Error, Result};
use crate::read::xml::local;
use crate::render::xml::escape;

const MAX_DEPTH: usize = 200;

/// An element, or with no name a piece of markup or text, in its source form.
#[derive(Clone, Default)]
pub(super) struct Node {
    /// With its prefix.
    name: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Node>,
    source: String,
}

fn plain(source: &str) -> String {
    unescape(source).map_or(source.to_owned(), Into::into)
}

impl Node {
    /// Gives a nameless node that holds the declaration and the root.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let broken = || Error::new("книга повреждена").hint("сохраните её заново как XLSX");
        let text = std::str::from_utf8(bytes).map_err(|_| broken())?.trim_start_matches('\u{feff}');
        let (mut reader, mut open) = (quick_xml::Reader::from_str(text), vec![Self::default()]);
        loop {
            let from = reader.buffer_position() as usize;
            let event = reader.read_event().map_err(|_| broken())?;
            let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
            let done = match &event {
                Event::Start(tag) | Event::Empty(tag) => {
                    let mut node = Self { name: string(tag.name().0), ..Self::default() };
                    for attribute in tag.attributes() {
                        let attribute = attribute.map_err(|_| broken())?;
                        node.attributes.push((
                            string(attribute.key.0),
                            string(&attribute.value).replace('"', "&quot;"),
                        ));
                    }
                    if matches!(event, Event::Start(_)) {
                        open.push(node);
                        if open.len() > MAX_DEPTH {
                            return Err(broken());
                        }
                        continue;
                    }
                    node
                }
                Event::End(_) => open.pop().ok_or_else(broken)?,
                Event::Eof => return open.pop().filter(|_| open.is_empty()).ok_or_else(broken),
                _ => Self {
                    source: text[from..reader.buffer_position() as usize].to_owned(),
                    ..Self::default()
                },
            };
            open.last_mut().ok_or_else(broken)?.children.push(done);
        }
    }

    /// A new element in this one's namespace.
    pub fn sibling(&self, name: &str) -> Self {
        let prefix = &self.name[..self.name.len() - self.name().len()];
        Self { name: format!("{prefix}{name}"), ..Self::default() }
    }

    /// For the descendants of a node from another part, which may have another prefix.
    pub fn take_namespace_of(&mut self, other: &Self) {
        self.walk(&mut |node| {
            node.name = other.sibling(node.name()).name;
            true
        });
    }

    pub fn name(&self) -> &str {
        local(&self.name)
    }

    pub fn get(&self, name: &str) -> Option<String> {
        self.attributes.iter().find(|(own, _)| local(own) == name).map(|(_, value)| plain(value))
    }

    pub fn number(&self, name: &str) -> Option<u32> {
        self.get(name)?.parse().ok()
    }

    pub fn set(&mut self, name: &str, value: impl ToString) {
        let value = escape(&value.to_string()).into_owned();
        match self.attributes.iter_mut().find(|(own, _)| own == name) {
            Some((_, own)) => *own = value,
            None => self.attributes.push((name.to_owned(), value)),
        }
    }

    /// Of an attribute that it has.
    pub fn change(&mut self, name: &str, change: impl FnOnce(&str) -> String) {
        self.get(name).map(|it| change(&it)).into_iter().for_each(|new| self.set(name, new));
    }

    pub fn unset(&mut self, name: &str) {
        self.attributes.retain(|(own, _)| own != name);
    }

    pub fn text(&self) -> String {
        plain(&self.children.iter().map(|it| it.source.as_str()).collect::<String>())
    }

    pub fn with_text(mut self, text: &str) -> Self {
        self.set_text(text);
        self
    }

    pub fn set_text(&mut self, text: &str) {
        self.children = vec![Self { source: escape(text).into_owned(), ..Self::default() }];
    }

    /// The descendants of this name, but for those inside another.
    pub fn all<'a>(&'a self, name: &str) -> Vec<&'a Self> {
        let found =
            self.children.iter().map(|it| if it.name() == name { vec![it] } else { it.all(name) });
        found.flatten().collect()
    }

    pub fn first_mut(&mut self, name: &str) -> Option<&mut Self> {
        self.children
            .iter_mut()
            .find_map(|it| if it.name() == name { Some(it) } else { it.first_mut(name) })
    }

    /// Visits each element, and goes into it if `visit` says so.
    pub fn walk(&mut self, visit: &mut impl FnMut(&mut Self) -> bool) {
        for child in self.children.iter_mut().filter(|it| !it.name.is_empty()) {
            if visit(child) {
                child.walk(visit);
            }
        }
    }

    pub fn write(&self, out: &mut String) {
        if self.name.is_empty() {
            out.push_str(&self.source);
            return self.children.iter().for_each(|it| it.write(out));
        }
        out.extend(["<", &self.name]);
        self.attributes
            .iter()
            .for_each(|(name, value)| out.extend([" ", name, "=\"", value, "\""]));
        if self.children.is_empty() {
            return out.push_str("/>");
        }
        out.push('>');
        self.children.iter().for_each(|it| it.write(out));
        out.extend(["</", &self.name, ">"]);
    }
}
