//! Documents as one HTML file that needs no network.

mod charts;
mod packs;
mod plans;
mod tables;

use std::fmt::Write;

use self::packs::{Packs, Sight};
use super::grid::{Cell, Grid};
use super::parts::{self, Detail};
use super::xml::escape;
use crate::document::{Document, Field, NAMED_ELEMENTS, Status};
use crate::glossary::FOR_MODELLER;

const STYLE: &str = concat!(
    include_str!("../../../templates/common.css"),
    include_str!("../../../templates/report.css")
);
const SCRIPT: &str = include_str!("../../../templates/report.js");

/// What fills cut walls, in metres. It stands outside the articles, since a hidden one paints nothing.
const HATCH: &str = "<svg class=\"patterns\"><pattern id=\"hatch\" width=\".1\" height=\".1\" \
    patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\"><rect width=\".1\" height=\".1\" \
    fill=\"#fff\"/><rect width=\".025\" height=\".1\" fill=\"#444\"/></pattern></svg>";

const THE_REST: &str = "… Полный список — в XLSX и XML.";

/// Writing to a string cannot fail.
macro_rules! put {
    ($html:expr, $($arguments:tt)*) => {{ let _ = write!($html, $($arguments)*); }};
}
use put;

const NO_SCRIPTS: &str = "<noscript><p>Большие таблицы, планы и перечни элементов видны, когда файл \
    открыт в браузере.</p></noscript>";

/// A document's part of a page.
pub(crate) struct Article {
    html: String,
    packs: Packs,
}

/// Of documents, each with its [`article`]. With several, a list at the side shows one at a time.
pub(crate) fn page(articles: &[(&Document, Article)]) -> Vec<u8> {
    let documents = Vec::from_iter(articles.iter().map(|it| it.0));
    let title = match documents[..] {
        [only] => &only.title,
        _ => {
            documents.iter().find_map(|document| document.subject.as_deref()).unwrap_or("Документы")
        }
    };
    let mut html = String::new();
    put!(html, "<!DOCTYPE html>\n<html lang=\"ru\"><head><meta charset=\"utf-8\">");
    put!(html, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
    put!(html, "<title>{}</title><style>{STYLE}</style></head><body>\n", escape(title));
    put!(html, "{HATCH}");
    if documents.len() > 1 {
        put!(html, "<nav>");
        for (at, document) in documents.iter().enumerate() {
            let building =
                document.building().map(|name| format!("<small>{}</small>", escape(name)));
            let gaps = (!document.gaps.is_empty())
                .then(|| format!("<b title=\"Замечаний\">{}</b>", document.gaps.len()));
            put!(
                html,
                "<a href=\"#d{at}\">{}{}{}</a>",
                gaps.unwrap_or_default(),
                escape(&document.title),
                building.unwrap_or_default()
            );
        }
        put!(html, "</nav>\n");
    }
    put!(html, "<main>{NO_SCRIPTS}");
    for (at, (_, article)) in articles.iter().enumerate() {
        put!(html, "<article id=\"d{at}\"{}>", if at > 0 { " class=\"closed\"" } else { "" });
        put!(html, "{}</article>\n", article.html);
    }
    put!(html, "</main>");
    let packs = indexmap::IndexMap::<_, _>::from_iter(articles.iter().flat_map(|it| &it.1.packs.0));
    packs.iter().for_each(|(id, pack)| put!(html, "<template id=\"k{id:x}\">{pack}</template>\n"));
    put!(html, "<script>{SCRIPT}</script></body></html>\n");
    html.into_bytes()
}

pub(crate) fn article(document: &Document) -> Article {
    let (mut html, mut packs) = Default::default();
    write_article(&mut html, &mut packs, document);
    Article { html, packs }
}

fn write_article(html: &mut String, packs: &mut Packs, document: &Document) {
    put!(html, "<h1>{}</h1>", escape(&document.title));
    parts::subtitles(document)
        .for_each(|line| put!(html, "<p class=\"muted\">{}</p>", escape(&line)));
    put!(html, "<div class=\"cards\">");
    for field in document.fields.iter().filter(|field| field.is_headline) {
        put!(
            html,
            "<div class=\"{}\"><b>{}</b>{}</div>",
            tone(field),
            value(field),
            escape(&field.title)
        );
    }
    let gaps_tone = if document.gaps.is_empty() { "" } else { "estimated" };
    put!(html, "<div class=\"{gaps_tone}\"><b>{}</b>Замечаний</div></div>", document.gaps.len());
    if !document.gaps.is_empty() {
        put!(
            html,
            "<details class=\"gaps\"{}><summary>{}</summary>",
            if document.gaps.len() < 6 { " open" } else { "" },
            parts::GAPS_TITLE
        );
        tables::table(html, packs, &parts::gaps(&document.gaps, Detail::Full));
        put!(html, "</details>");
    }
    for section in document.fields.chunk_by(|a, b| a.section == b.section) {
        section[0].section.iter().for_each(|title| put!(html, "<h2>{}</h2>", escape(title)));
        section.iter().for_each(|own| field(html, packs, own, document));
    }
    document.notes.iter().for_each(|note| put!(html, "<p>{}</p>", escape(note)));
    document.charts.iter().for_each(|chart| charts::chart(html, chart));
    plans::plans(html, packs, &document.plans);
    for table in &document.tables {
        put!(html, "<h2>{}</h2>", escape(&table.title));
        match table.rows.is_empty() {
            true => {
                put!(html, "<p>{}</p>", escape(table.note.as_deref().unwrap_or(parts::NO_ROWS)))
            }
            false => {
                tables::table(html, packs, &Grid::of_table(table));
                table
                    .note
                    .iter()
                    .for_each(|note| put!(html, "<p class=\"muted\">{}</p>", escape(note)));
            }
        }
    }
    put!(html, "<h2>{}</h2>", parts::INPUTS_TITLE);
    document
        .inputs
        .iter()
        .for_each(|input| put!(html, "<pre>{}</pre>", escape(&parts::input_line(input))));
}

pub(super) fn tone(field: &Field) -> &'static str {
    match field.status {
        Status::Missing if !field.is_optional => "missing",
        Status::Estimated => "estimated",
        _ => "",
    }
}

fn value(field: &Field) -> String {
    escape(&with_unit(field)).into_owned()
}

pub(super) fn with_unit(field: &Field) -> String {
    let unit = field.unit.as_deref().filter(|_| field.status != Status::Missing);
    format!("{} {}", Cell::new(&field.value, field.decimals).grouped(), unit.unwrap_or_default())
        .trim_end()
        .to_owned()
}

/// A line that opens into the figure's rule and elements.
fn field(html: &mut String, packs: &mut Packs, field: &Field, document: &Document) {
    let title = field.item.iter().chain([&field.title]).cloned().collect::<Vec<_>>().join(" ");
    let title = escape(&title);
    put!(html, "<details class=\"field\"><summary><span>{title}</span><b>{}</b>", value(field));
    put!(
        html,
        "<i class=\"{}\">{}</i></summary><p>{}</p>",
        tone(field),
        field.status.label(),
        escape(&field.rule)
    );
    field.note.iter().for_each(|note| put!(html, "<p>{}</p>", escape(note)));
    if !field.elements.is_empty() {
        put!(html, "<p class=\"muted\">Элементов: {}</p>", field.elements.len());
    }
    if field.elements.is_empty() && field.details.is_none() {
        return put!(html, "</details>\n");
    }
    put!(html, "<details class=modeller><summary>{FOR_MODELLER}</summary>");
    field.details.iter().for_each(|text| put!(html, "<p>{}</p>", escape(text)));
    if !field.elements.is_empty() {
        let mut list = String::new();
        for guid in field.elements.iter().take(NAMED_ELEMENTS) {
            let name = document.element_names.get(guid);
            list.extend([&*escape(guid), " ", &escape(name.map_or("", String::as_str)), "\n"]);
        }
        list.extend((field.elements.len() > NAMED_ELEMENTS).then_some(THE_REST));
        packs.element(html, "pre", &list, Sight::Folded);
    }
    put!(html, "</details></details>\n");
}
