//! Exchange formats: a Tera template filled with a document's values, always escaped.

mod reads;

use std::collections::HashMap;
use std::error::Error as _;

use chrono::NaiveDate;
use indexmap::IndexMap;
use serde::Serialize;
use tera::{Context, Tera, Value};

use self::reads::Reads;
use super::json::{self, RowObject};
use super::xml;
use crate::document::{Document, Field, Input};
use crate::{Error, Result};

const ARPS: &str = ".arp.tera";

/// The bytes of the filled template `name`, in the code page with this label.
pub(crate) fn encode_filled(name: &str, text: &str, label: &str) -> Result<Vec<u8>> {
    let unknown = || Error::new(format!("неизвестная кодировка «{label}»"));
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).ok_or_else(unknown)?;
    Ok(super::code_page::encode(text, encoding, name.ends_with(ARPS).then_some('#')))
}

/// Fills the template `source`. Errors name it as `name`.
pub(crate) fn render_template(name: &str, source: &str, mut document: Document) -> Result<String> {
    let fail = |cause: String, line: Option<usize>| {
        let error = Error::new(cause).in_file(name);
        line.into_iter().fold(error, |error, line| error.at(format!("строка {line}")))
    };
    let source = source.trim_start_matches('\u{feff}');
    let tera = compile(name, source).map_err(|error| {
        let (cause, line) = syntax_error(&root_cause(&error));
        fail(cause, line)
    })?;
    // Tera copies all that it is given, and the lists of elements are most of a document.
    let reads = Reads::of(&tera.templates[name].ast);
    document.tables.retain(|table| reads.touch(&["tables", &table.id]));
    for field in
        document.fields.iter_mut().filter(|it| !reads.touch(&["fields", &it.id, "elements"]))
    {
        field.elements = Default::default();
    }
    let context =
        Context::from_serialize(Variables::of(&document)).map_err(|e| fail(explain(&e), None))?;
    let mut text = tera
        .render(name, &context)
        .map_err(|error| fail(explain(&error), failing_line(name, source, &context)))?;
    text.retain(xml::is_legal);
    Ok(text)
}

#[derive(Serialize)]
struct Variables<'a> {
    document: &'a str,
    title: &'a str,
    subject: Option<&'a str>,
    inputs: &'a [Input],
    fields: IndexMap<&'a str, &'a Field>,
    tables: IndexMap<&'a str, Vec<RowObject<'a>>>,
}

impl<'a> Variables<'a> {
    fn of(document: &'a Document) -> Self {
        Self {
            document: &document.id,
            title: &document.title,
            subject: document.subject.as_deref(),
            inputs: &document.inputs,
            fields: document.fields.iter().map(|field| (&*field.id, field)).collect(),
            tables: document.tables.iter().map(|table| (&*table.id, json::rows(table))).collect(),
        }
    }
}

fn compile(name: &str, source: &str) -> tera::Result<Tera> {
    let mut tera = Tera::default();
    // Every name ends with the empty suffix.
    tera.autoescape_on(vec![""]);
    tera.set_escape_fn(match name {
        _ if name.ends_with(".json.tera") => escape_json,
        _ if name.ends_with(ARPS) => escape_arps,
        _ => |text| xml::escape(text).into_owned(),
    });
    tera.register_filter("fixed", fixed);
    tera.register_filter("iso_date", iso_date);
    // A template that came from someone else must not copy the environment into a filing.
    tera.register_function("get_env", |_: &HashMap<String, Value>| {
        Err("функция get_env недоступна".into())
    });
    tera.add_raw_template(name, source)?;
    Ok(tera)
}

/// АРПС has no way to quote its separator or a line end.
fn escape_arps(text: &str) -> String {
    text.replace('#', "№").replace(|c: char| c.is_control() || c.is_whitespace(), " ")
}

/// The inside of a JSON string: the template supplies the quotes.
fn escape_json(text: &str) -> String {
    let quoted = Value::from(text).to_string();
    quoted[1..quoted.len() - 1].to_owned()
}

fn fixed(value: &Value, arguments: &HashMap<String, Value>) -> tera::Result<Value> {
    let decimals = arguments.get("decimals").and_then(Value::as_u64).filter(|count| *count <= 6);
    let decimals = decimals.ok_or("фильтру fixed нужен параметр decimals от 0 до 6")?;
    if value.is_null() {
        return Ok(Value::Null);
    }
    let number =
        value.as_f64().ok_or_else(|| format!("фильтру fixed нужно число, а не {value}"))?;
    Ok(xml::decimal(number, decimals as u8).into())
}

fn iso_date(value: &Value, _: &HashMap<String, Value>) -> tera::Result<Value> {
    if value.is_null() {
        return Ok(Value::Null);
    }
    // The length check keeps a two-digit year from being read as the first century.
    let text = value.as_str().map(str::trim).filter(|text| text.len() == "dd.mm.yyyy".len());
    let date = text.and_then(|text| NaiveDate::parse_from_str(text, "%d.%m.%Y").ok());
    let date =
        date.ok_or_else(|| format!("фильтру iso_date нужна дата ДД.ММ.ГГГГ, а не {value}"))?;
    Ok(date.to_string().into())
}

fn root_cause(error: &tera::Error) -> String {
    let causes = std::iter::successors(error.source(), |&cause| cause.source());
    causes.last().map_or_else(|| error.to_string(), ToString::to_string)
}

/// The parser reports its place only in its message, as `--> line:column`.
fn syntax_error(message: &str) -> (String, Option<usize>) {
    let place = message.split_once("--> ").and_then(|(_, rest)| rest.lines().next());
    match place.and_then(|place| place.split_once(':')) {
        Some((line, column)) => {
            (format!("синтаксическая ошибка в шаблоне, позиция {column}"), line.parse().ok())
        }
        None => (format!("ошибка в шаблоне: {message}"), None),
    }
}

fn explain(error: &tera::Error) -> String {
    let cause = root_cause(error);
    let quoted = cause.split(['`', '\'']).nth(1).filter(|_| cause.contains("not found"));
    match (cause.split(' ').next(), quoted) {
        (Some("Variable"), Some(_)) => {
            format!("в документе нет значения «{}»", cause.split('`').nth(1).unwrap_or_default())
        }
        (Some("Filter"), Some(name)) => format!("неизвестный фильтр «{name}»"),
        (Some("Function"), Some(name)) => format!("неизвестная функция «{name}»"),
        _ => format!("ошибка в шаблоне: {cause}"),
    }
}

/// Tera keeps no positions after parsing. So the template is run again with each tag preceded by
/// its line number, and the last number that gets written is where it stopped.
fn failing_line(name: &str, source: &str, context: &Context) -> Option<usize> {
    // Escaping drops this character from values, so only a mark can put it in the output.
    const MARK: char = '\u{1}';
    let mark_tags = |(line, number): (&str, usize)| {
        let mark = |opening: &str| format!("{MARK}{number}{MARK}{opening}");
        line.replace("{{", &mark("{{")).replace("{%", &mark("{%"))
    };
    let marked: String = source.split_inclusive('\n').zip(1..).map(mark_tags).collect();
    let mut written = Vec::new();
    compile(name, &marked).ok()?.render_to(name, context, &mut written).err()?;
    String::from_utf8_lossy(&written).rsplit(MARK).nth(1)?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::fixtures;

    fn fill(source: &str) -> Result<String> {
        let document = Document { title: "А & <Б>\u{2}".to_owned(), ..fixtures::building() };
        render_template("form.gge", source, document)
    }

    #[test]
    fn values_are_escaped_formatted_and_found_by_dotted_ids() {
        let source = r#"{{ title }} {{ fields["area.total"].value | fixed(decimals=1) }}
            {%- for row in tables.rooms %} [{{ row.area | fixed(decimals=3) }}]{% endfor %} {{
            "01.02.2025" | iso_date }}"#;
        let expected = "А &amp; &lt;Б&gt; 1996.8 [10.100] [14.200] [] 2025-02-01";
        assert_eq!(fill(source).unwrap(), expected);
    }

    #[test]
    fn a_json_template_escapes_for_json() {
        let document =
            Document { title: "\"А\" & \\ <Б>\n\u{2}".to_owned(), ..Document::default() };
        let text = render_template("form.json.tera", r#""{{ title }}""#, document.clone()).unwrap();
        assert_eq!(serde_json::from_str::<String>(&text).unwrap(), document.title);
    }

    #[test]
    fn mistakes_name_the_template_and_the_line() {
        for (mistake, cause) in [
            ("{{ row. }}", "синтаксическая ошибка"),
            ("{{ row.volume }}", "нет значения «row.volume»"),
            ("{{ title | money }}", "неизвестный фильтр «money»"),
            ("{{ row.name | fixed(decimals=2) }}", "нужно число, а не \"Кухня\""),
            ("{{ '31.02.2025' | iso_date }}", "нужна дата"),
            ("{{ '01.02.25' | iso_date }}", "нужна дата"),
            ("{{ get_env(name='PATH') }}", "недоступна"),
        ] {
            let source = format!("<a>\n{{% for row in tables.rooms %}}\n{mistake}\n{{% endfor %}}");
            let message = fill(&source).unwrap_err().to_string();
            assert!(message.starts_with("form.gge, строка 3: "), "{message}");
            assert!(message.contains(cause), "{message}");
        }
    }
}
