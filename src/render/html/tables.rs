//! A grid as a table that the page's script can sort and filter.

use std::borrow::Cow;
use std::fmt::Write;

use super::packs::{Packs, Sight};
use super::{THE_REST, put};
use crate::document::NAMED_ELEMENTS;
use crate::glossary::FOR_MODELLER;
use crate::render::grid::{Cell, Grid, Row, Tone};
use crate::render::xml::escape;

/// A filter over fewer rows is clutter.
const FILTERED_FROM: usize = 8;

pub(super) fn table(html: &mut String, packs: &mut Packs, grid: &Grid) {
    put!(html, "<div class=\"table\">");
    if grid.rows.len() >= FILTERED_FROM {
        put!(
            html,
            "<input type=\"search\" placeholder=\"Найти в таблице\" aria-label=\"Найти в таблице\"><output></output>"
        );
    }
    if grid.folded > 0 {
        put!(html, "<label class=\"fold\"><input type=\"checkbox\"> {FOR_MODELLER}</label>");
    }
    put!(html, "<table><thead><tr>");
    for (at, title) in grid.headers.iter().enumerate() {
        let class = if at < grid.headers.len() - grid.folded { "" } else { " class=modeller" };
        put!(html, "<th tabindex=\"0\"{class}>{}</th>", escape(title));
    }
    put!(html, "</tr></thead>");
    let mut body = String::new();
    rows(&mut body, grid);
    packs.element(html, "tbody", &body, Sight::Open);
    put!(html, "</table></div>");
}

/// HTML closes cells and rows by itself, and their end tags would be a third of a large table.
fn rows(html: &mut String, grid: &Grid) {
    let width = grid.headers.len() - grid.folded;
    for row in &grid.rows {
        match row {
            Row::Data(cells) => {
                put!(html, "<tr>");
                cells[..width].iter().for_each(|own| cell(html, own));
                for own in &cells[width..] {
                    put!(
                        html,
                        "<td class=modeller><div class=long>{}</div>",
                        abridged(&own.display())
                    );
                }
            }
            Row::Heading(text) => {
                put!(html, "<tr class=\"heading\"><td colspan=\"{width}\">{}", escape(text))
            }
            Row::Remark(text) => {
                put!(html, "<tr class=\"total\"><td colspan=\"{width}\">{}", escape(text))
            }
            Row::Total(total) => {
                put!(
                    html,
                    "<tr class=\"total\"><td colspan=\"{}\">{}",
                    total.label_span,
                    escape(&total.label)
                );
                for sum in total.sums.iter().take(width.saturating_sub(total.label_span)) {
                    match sum {
                        Some(sum) => cell(html, sum),
                        None => put!(html, "<td>"),
                    }
                }
            }
        }
    }
}

/// Escaped. An endless list of GlobalIds is cut short.
fn abridged(whole: &str) -> Cow<'_, str> {
    const GLOBAL_ID: usize = 23;
    match whole.len() > NAMED_ELEMENTS * GLOBAL_ID
        && whole[whole.ceil_char_boundary(GLOBAL_ID)..].is_ascii()
    {
        true => escape(&whole[..NAMED_ELEMENTS * GLOBAL_ID]) + THE_REST,
        false => escape(whole),
    }
}

fn cell(html: &mut String, cell: &Cell) {
    let whole = cell.grouped();
    let text = abridged(&whole);
    match (cell.tone, cell.is_number()) {
        (Tone::Missing, _) => put!(html, "<td class=\"n missing\">{text}"),
        (_, true) => html.extend(["<td class=n>", &text]),
        _ if text.len() > 600 || whole.bytes().filter(|it| *it == b'\n').count() > 4 => {
            put!(html, "<td><div class=\"long\">{text}</div>")
        }
        _ => html.extend(["<td>", &text]),
    }
}
