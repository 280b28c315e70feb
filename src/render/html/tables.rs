//! A grid as a table that the page's script can sort and filter.

use std::fmt::Write;

use super::packs::{Packs, Sight};
use super::{THE_REST, put};
use crate::document::NAMED_ELEMENTS;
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
    put!(html, "<table><thead><tr>");
    grid.headers.iter().for_each(|title| put!(html, "<th tabindex=\"0\">{}</th>", escape(title)));
    put!(html, "</tr></thead>");
    let mut body = String::new();
    rows(&mut body, grid);
    packs.element(html, "tbody", &body, Sight::Open);
    put!(html, "</table></div>");
}

/// HTML closes cells and rows by itself, and their end tags would be a third of a large table.
fn rows(html: &mut String, grid: &Grid) {
    let width = grid.headers.len();
    for row in &grid.rows {
        match row {
            Row::Data(cells) => {
                put!(html, "<tr>");
                cells.iter().for_each(|own| cell(html, own));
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
                for sum in &total.sums {
                    match sum {
                        Some(sum) => cell(html, sum),
                        None => put!(html, "<td>"),
                    }
                }
            }
        }
    }
}

fn cell(html: &mut String, cell: &Cell) {
    const GLOBAL_ID: usize = 23;
    let whole = cell.grouped();
    let text = match whole.len() > NAMED_ELEMENTS * GLOBAL_ID
        && whole[whole.ceil_char_boundary(GLOBAL_ID)..].is_ascii()
    {
        true => escape(&whole[..NAMED_ELEMENTS * GLOBAL_ID]) + THE_REST,
        false => escape(&whole),
    };
    match (cell.tone, cell.is_number()) {
        (Tone::Missing, _) => put!(html, "<td class=\"n missing\">{text}"),
        (_, true) => html.extend(["<td class=n>", &text]),
        _ if text.len() > 600 || whole.bytes().filter(|it| *it == b'\n').count() > 4 => {
            put!(html, "<td><div class=\"long\">{text}</div>")
        }
        _ => html.extend(["<td>", &text]),
    }
}
