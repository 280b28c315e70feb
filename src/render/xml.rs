//! The document as XML, valid against `templates/document.xsd`.

use std::borrow::Cow;

use super::FORMAT_VERSION;
use crate::document::{Chart, Document, Field, Gap, GlobalIds, Plot, Table, Task, Value};
use crate::values::number;

pub(super) fn render(document: &Document) -> Vec<u8> {
    let mut xml = Xml { text: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned(), depth: 0 };
    // Room that stays untouched costs no memory, and growing would copy.
    let lists = document
        .fields
        .iter()
        .map(|it| &it.elements)
        .chain(document.gaps.iter().map(|it| &it.elements));
    let cells = document.tables.iter().map(|table| table.rows.len() * table.columns.len());
    xml.text.reserve(60 * lists.map(GlobalIds::len).sum::<usize>() + 120 * cells.sum::<usize>());
    write_document(&mut xml, document);
    xml.text.into_bytes()
}

/// Whether XML 1.0 can hold the character at all.
pub(super) fn is_legal(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// With no early way out, so that many bytes are tested at once.
fn has_byte(text: &str, test: impl Fn(u8) -> bool) -> bool {
    text.bytes().fold(false, |found, byte| found | test(byte))
}

/// U+FFFE and U+FFFF begin with 0xEF.
fn may_be_illegal(byte: u8) -> bool {
    byte < b' ' || byte == 0xEF
}

/// Without the characters that XML cannot hold.
pub(super) fn legal(text: &str) -> Cow<'_, str> {
    match has_byte(text, may_be_illegal) {
        true => text.replace(|c| !is_legal(c), "").into(),
        false => text.into(),
    }
}

/// Text that is safe in content and in attributes, where a parser would turn line ends to spaces.
pub(super) fn escape(text: &str) -> Cow<'_, str> {
    const IS_SPECIAL: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < 256 {
            table[byte] = matches!(byte as u8, ..b' ' | 0xEF | b'&' | b'<' | b'>' | b'"' | b'\'');
            byte += 1;
        }
        table
    };
    if !has_byte(text, |byte| IS_SPECIAL[usize::from(byte)]) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars().filter(|c| is_legal(*c)) {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&apos;"),
            '\t' => escaped.push_str("&#9;"),
            '\n' => escaped.push_str("&#10;"),
            '\r' => escaped.push_str("&#13;"),
            _ => escaped.push(c),
        }
    }
    escaped.into()
}

/// Prints with a decimal point and never with an exponent, as `xs:decimal` requires.
pub(super) fn decimal(value: f64, decimals: u8) -> String {
    number::format_with(value, decimals, '.')
}

type Attributes<'a> = &'a [(&'a str, &'a str)];

/// An element a line, indented.
struct Xml {
    text: String,
    depth: usize,
}

impl Xml {
    #[inline(always)]
    fn put(&mut self, parts: &[&str]) {
        for part in parts {
            self.text.push_str(part);
        }
    }

    fn indent(&mut self) {
        self.text.push_str(&"                "[..2 * self.depth]);
    }

    /// Up to the tag's closing bracket.
    #[inline(always)]
    fn open(&mut self, name: &str, attributes: Attributes) {
        self.indent();
        self.put(&["<", name]);
        for (key, value) in attributes {
            self.put(&[" ", key, "=\"", &escape(value), "\""]);
        }
    }

    fn empty(&mut self, name: &str, attributes: Attributes) {
        self.open(name, attributes);
        self.put(&["/>\n"]);
    }

    #[inline]
    fn leaf(&mut self, name: &str, attributes: Attributes, text: &str) {
        self.open(name, attributes);
        self.put(&[">", &escape(text), "</", name, ">\n"]);
    }

    fn optional(&mut self, name: &str, text: &Option<String>) {
        text.iter().for_each(|text| self.leaf(name, &[], text));
    }

    fn parent(&mut self, name: &str, attributes: Attributes, children: impl FnOnce(&mut Self)) {
        self.open(name, attributes);
        self.put(&[">\n"]);
        self.depth += 1;
        children(self);
        self.depth -= 1;
        self.indent();
        self.put(&["</", name, ">\n"]);
    }

    fn list<T>(
        &mut self,
        name: &str,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T),
    ) {
        let mut items = items.into_iter().peekable();
        match items.peek() {
            None => self.empty(name, &[]),
            Some(_) => self.parent(name, &[], |xml| items.for_each(|item| write(xml, item))),
        }
    }
}

fn write_document(xml: &mut Xml, document: &Document) {
    let version = FORMAT_VERSION.to_string();
    xml.parent("document", &[("version", &version), ("id", &document.id)], |xml| {
        xml.leaf("title", &[], &document.title);
        xml.optional("basis", &document.basis);
        xml.optional("subject", &document.subject);
        xml.list("inputs", &document.inputs, |xml, input| {
            xml.empty("input", &[("name", &input.name), ("sha256", &input.sha256)])
        });
        xml.list("fields", &document.fields, write_field);
        xml.list("tables", &document.tables, write_table);
        xml.list("charts", &document.charts, write_chart);
        xml.list("gaps", &document.gaps, write_gap);
        xml.list("notes", &document.notes, |xml, note| xml.leaf("note", &[], note));
    });
}

fn write_field(xml: &mut Xml, field: &Field) {
    let status = serde_json::json!(field.status);
    let mut attributes = vec![("id", &*field.id), ("status", status.as_str().unwrap_or_default())];
    attributes.extend(field.item.as_deref().map(|item| ("item", item)));
    xml.parent("field", &attributes, |xml| {
        xml.leaf("title", &[], &field.title);
        write_value(xml, ["<value", "</value>\n"], &field.value, field.decimals);
        xml.optional("unit", &field.unit);
        xml.leaf("rule", &[], &field.rule);
        xml.optional("note", &field.note);
        xml.optional("section", &field.section);
        write_elements(xml, &field.elements);
    });
}

fn write_table(xml: &mut Xml, table: &Table) {
    xml.parent("table", &[("id", &table.id)], |xml| {
        xml.leaf("title", &[], &table.title);
        xml.list("columns", &table.columns, |xml, column| {
            let (decimals, total) = (column.decimals.to_string(), column.total.to_string());
            let mut attributes = vec![("id", &*column.id), ("title", &*column.title)];
            attributes.extend(column.unit.as_deref().map(|unit| ("unit", unit)));
            attributes.extend([("decimals", &*decimals), ("total", &*total)]);
            xml.empty("column", &attributes);
        });
        let opening = |id| format!("<cell column=\"{}\"", escape(id));
        let columns = Vec::from_iter(table.columns.iter().map(|it| (opening(&it.id), it.decimals)));
        xml.list("rows", &table.rows, |xml, row| {
            xml.list("row", columns.iter().zip(row), |xml, ((opening, decimals), value)| {
                write_value(xml, [opening, "</cell>\n"], value, *decimals)
            })
        });
    });
}

fn write_chart(xml: &mut Xml, chart: &Chart) {
    xml.parent("chart", &[("id", &chart.id)], |xml| {
        xml.leaf("title", &[], &chart.title);
        xml.optional("unit", &chart.unit);
        match &chart.plot {
            Plot::Bars { bars } => xml.list("bars", bars, |xml, bar| {
                let value = decimal(bar.value, chart.decimals);
                xml.empty("bar", &[("label", &bar.label), ("value", &value)]);
            }),
            Plot::Gantt { tasks } => xml.list("tasks", tasks, write_task),
        }
    });
}

fn write_task(xml: &mut Xml, task: &Task) {
    let ongoing = task.is_ongoing.to_string();
    xml.parent("task", &[("label", &task.label), ("ongoing", &ongoing)], |xml| {
        for (name, span) in [("planned", task.planned), ("actual", task.actual)] {
            let Some(span) = span else { continue };
            xml.empty(name, &[("start", &span.start.to_string()), ("end", &span.end.to_string())]);
        }
    });
}

fn write_gap(xml: &mut Xml, gap: &Gap) {
    xml.parent("gap", &[], |xml| {
        xml.leaf("subject", &[], &gap.subject);
        xml.leaf("message", &[], &gap.message);
        xml.optional("hint", &gap.hint);
        write_elements(xml, &gap.elements);
    });
}

fn write_elements(xml: &mut Xml, guids: &GlobalIds) {
    xml.list("elements", guids.iter(), |xml, guid| {
        // In a field or a gap alike, a list stands at this depth.
        let guid = if guids.are_plain { guid.into() } else { escape(guid) };
        xml.put(&["        <element>", &guid, "</element>\n"]);
    });
}

/// Between the start of an opening tag and a closing one.
fn write_value(xml: &mut Xml, [opening, closing]: [&str; 2], value: &Value, decimals: u8) {
    xml.indent();
    xml.put(&[opening]);
    match value {
        Value::Null => return xml.put(&[" type=\"null\"/>\n"]),
        Value::Boolean(boolean) => xml.put(&[" type=\"boolean\">", &boolean.to_string()]),
        Value::Integer(integer) => xml.put(&[" type=\"integer\">", &integer.to_string()]),
        Value::Text(text) => xml.put(&[" type=\"text\">", &escape(text)]),
        Value::Number(number) => {
            xml.put(&[" type=\"number\">"]);
            number::push(&mut xml.text, *number, decimals, '.');
        }
    }
    xml.put(&[closing]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::fixtures;

    #[test]
    fn values_carry_their_type_and_nothing_is_not_zero() {
        let xml = String::from_utf8(render(&fixtures::building())).unwrap();
        for expected in [
            r#"<document version="1" id="tep">"#,
            r#"<field id="area.total" status="computed" item="1.1">"#,
            r#"<value type="number">1996.83</value>"#,
            r#"<cell column="area" type="number">10.10</cell>"#,
            r#"<cell column="area" type="null"/>"#,
        ] {
            assert!(xml.contains(expected), "{expected}");
        }
    }

    #[test]
    fn markup_is_escaped_and_illegal_characters_are_dropped() {
        assert_eq!(escape("<а & \"б\">\0\u{b}\u{ffff}\n"), "&lt;а &amp; &quot;б&quot;&gt;&#10;");
    }
}
