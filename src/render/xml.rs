//! The document as XML, valid against `templates/document.xsd`.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use quick_xml::writer::ElementWriter;

use super::FORMAT_VERSION;
use crate::document::{Chart, Document, Field, Gap, Plot, Table, Task, Value};
use crate::values::number;
use crate::{Error, Result};

type Xml = Writer<Vec<u8>>;

pub(super) fn render(document: &Document) -> Result<Vec<u8>> {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    write_document(&mut xml, document)
        .map_err(|error| Error::new(format!("не удалось составить XML: {error}")))?;
    let mut bytes = xml.into_inner();
    bytes.push(b'\n');
    Ok(bytes)
}

/// Whether XML 1.0 can hold the character at all.
pub(super) fn is_legal(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// Text that is safe in content and in attributes, where a parser would turn line ends to spaces.
pub(super) fn escape(text: &str) -> String {
    // U+FFFE and U+FFFF, which are illegal, begin with 0xEF.
    if !text.bytes().any(|c| matches!(c, ..b' ' | b'&' | b'<' | b'>' | b'"' | b'\'' | 0xEF)) {
        return text.to_owned();
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars().filter(|c| is_legal(*c)) {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&apos;"),
            '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(c))),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Prints with a decimal point and never with an exponent, as `xs:decimal` requires.
pub(super) fn decimal(value: f64, decimals: u8) -> String {
    number::format(value, decimals).replace(',', ".")
}

fn write_document(xml: &mut Xml, document: &Document) -> io::Result<()> {
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let version = FORMAT_VERSION.to_string();
    let root = element(xml, "document", &[("version", &version), ("id", &document.id)]);
    root.write_inner_content(|xml| {
        leaf(xml, "title", &document.title)?;
        optional(xml, "basis", &document.basis)?;
        optional(xml, "subject", &document.subject)?;
        list(xml, "inputs", &document.inputs, |xml, input| {
            let attributes = [("name", &*input.name), ("sha256", &*input.sha256)];
            element(xml, "input", &attributes).write_empty().map(drop)
        })?;
        list(xml, "fields", &document.fields, write_field)?;
        list(xml, "tables", &document.tables, write_table)?;
        list(xml, "charts", &document.charts, write_chart)?;
        list(xml, "gaps", &document.gaps, write_gap)?;
        list(xml, "notes", &document.notes, |xml, note| leaf(xml, "note", note))
    })
    .map(drop)
}

fn write_field(xml: &mut Xml, field: &Field) -> io::Result<()> {
    let status = serde_json::to_value(field.status)?;
    let mut attributes = vec![("id", &*field.id), ("status", status.as_str().unwrap_or_default())];
    attributes.extend(field.item.as_deref().map(|item| ("item", item)));
    element(xml, "field", &attributes)
        .write_inner_content(|xml| {
            leaf(xml, "title", &field.title)?;
            write_value(element(xml, "value", &[]), &field.value, field.decimals)?;
            optional(xml, "unit", &field.unit)?;
            leaf(xml, "rule", &field.rule)?;
            optional(xml, "note", &field.note)?;
            optional(xml, "section", &field.section)?;
            write_elements(xml, &field.elements)
        })
        .map(drop)
}

fn write_table(xml: &mut Xml, table: &Table) -> io::Result<()> {
    let write_row = |xml: &mut Xml, row: &Vec<Value>| {
        list(xml, "row", table.columns.iter().zip(row), |xml, (column, value)| {
            write_value(element(xml, "cell", &[("column", &column.id)]), value, column.decimals)
        })
    };
    element(xml, "table", &[("id", &table.id)])
        .write_inner_content(|xml| {
            leaf(xml, "title", &table.title)?;
            list(xml, "columns", &table.columns, |xml, column| {
                let (decimals, total) = (column.decimals.to_string(), column.total.to_string());
                let mut attributes = vec![("id", &*column.id), ("title", &*column.title)];
                attributes.extend(column.unit.as_deref().map(|unit| ("unit", unit)));
                attributes.extend([("decimals", &*decimals), ("total", &*total)]);
                element(xml, "column", &attributes).write_empty().map(drop)
            })?;
            list(xml, "rows", &table.rows, write_row)
        })
        .map(drop)
}

fn write_chart(xml: &mut Xml, chart: &Chart) -> io::Result<()> {
    element(xml, "chart", &[("id", &chart.id)])
        .write_inner_content(|xml| {
            leaf(xml, "title", &chart.title)?;
            optional(xml, "unit", &chart.unit)?;
            match &chart.plot {
                Plot::Bars { bars } => list(xml, "bars", bars, |xml, bar| {
                    let value = decimal(bar.value, chart.decimals);
                    let attributes = [("label", &*bar.label), ("value", &*value)];
                    element(xml, "bar", &attributes).write_empty().map(drop)
                }),
                Plot::Gantt { tasks } => list(xml, "tasks", tasks, write_task),
            }
        })
        .map(drop)
}

fn write_task(xml: &mut Xml, task: &Task) -> io::Result<()> {
    let ongoing = task.is_ongoing.to_string();
    element(xml, "task", &[("label", &*task.label), ("ongoing", &*ongoing)])
        .write_inner_content(|xml| {
            for (name, span) in [("planned", task.planned), ("actual", task.actual)] {
                let Some(span) = span else { continue };
                let (start, end) = (span.start.to_string(), span.end.to_string());
                element(xml, name, &[("start", &*start), ("end", &*end)]).write_empty()?;
            }
            Ok(())
        })
        .map(drop)
}

fn write_gap(xml: &mut Xml, gap: &Gap) -> io::Result<()> {
    element(xml, "gap", &[])
        .write_inner_content(|xml| {
            leaf(xml, "subject", &gap.subject)?;
            leaf(xml, "message", &gap.message)?;
            optional(xml, "hint", &gap.hint)?;
            write_elements(xml, &gap.elements)
        })
        .map(drop)
}

fn write_elements(xml: &mut Xml, guids: &[String]) -> io::Result<()> {
    list(xml, "elements", guids, |xml, guid| leaf(xml, "element", guid))
}

fn write_value(element: ElementWriter<Vec<u8>>, value: &Value, decimals: u8) -> io::Result<()> {
    let (kind, text) = match value {
        Value::Null => return element.with_attribute(("type", "null")).write_empty().map(drop),
        Value::Boolean(boolean) => ("boolean", boolean.to_string()),
        Value::Integer(integer) => ("integer", integer.to_string()),
        Value::Number(number) => ("number", decimal(*number, decimals)),
        Value::Text(text) => ("text", escape(text)),
    };
    let element = element.with_attribute(("type", kind));
    element.write_text_content(BytesText::from_escaped(text)).map(drop)
}

fn element<'a>(
    xml: &'a mut Xml,
    name: &'a str,
    attributes: &[(&str, &str)],
) -> ElementWriter<'a, Vec<u8>> {
    attributes.iter().fold(xml.create_element(name), |element, (key, value)| {
        element.with_attribute((key.as_bytes(), escape(value).as_bytes()))
    })
}

fn leaf(xml: &mut Xml, name: &str, text: &str) -> io::Result<()> {
    xml.create_element(name).write_text_content(BytesText::from_escaped(escape(text))).map(drop)
}

fn optional(xml: &mut Xml, name: &str, text: &Option<String>) -> io::Result<()> {
    text.iter().try_for_each(|text| leaf(xml, name, text))
}

fn list<T>(
    xml: &mut Xml,
    name: &str,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Xml, T) -> io::Result<()>,
) -> io::Result<()> {
    let mut items = items.into_iter().peekable();
    let element = xml.create_element(name);
    match items.peek() {
        None => element.write_empty(),
        Some(_) => element.write_inner_content(|xml| items.try_for_each(|item| write(xml, item))),
    }
    .map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::fixtures;

    #[test]
    fn values_carry_their_type_and_nothing_is_not_zero() {
        let xml = String::from_utf8(render(&fixtures::building()).unwrap()).unwrap();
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
