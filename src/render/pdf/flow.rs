//! Content flowing down pages: margins, page breaks, paragraphs and footers.

use super::canvas::{Align, MM, Orientation, Page, Rect, Style};
use crate::render::font::Font;

pub(super) const GUTTER: f32 = 5.0 * MM;
const FOOTER: Style = Style { font: Font::Regular, size: 7.5 };

/// The part of a page that content may take. The binding edge has the 20 mm margin.
pub(super) fn frame(orientation: Orientation) -> Rect {
    let (width, height) = orientation.size();
    let (left, top) = match orientation {
        Orientation::Portrait => (20.0 * MM, 15.0 * MM),
        Orientation::Landscape => (10.0 * MM, 20.0 * MM),
        Orientation::Large(_) => (20.0 * MM, 15.0 * MM),
    };
    Rect { left, top, right: width - 10.0 * MM, bottom: height - 17.0 * MM }
}

/// As many as fit side by side.
pub(super) fn columns(area: Rect, width: f32) -> Vec<Rect> {
    let lefts = (0..).map(|at| area.left + at as f32 * (width + GUTTER));
    let lefts = lefts.take_while(|left| left + width <= area.right + 0.01);
    lefts.map(|left| Rect { left, right: left + width, ..area }).collect()
}

pub(super) struct Flow {
    finished: Vec<Page>,
    pub page: Page,
    /// What is left of the current page, or of its current column.
    pub free: Rect,
    /// Where that starts.
    top: f32,
    /// The columns that follow on this page, the last first.
    columns: Vec<Rect>,
    /// That of the columns of later pages, if they have any.
    column_width: Option<f32>,
}

impl Flow {
    pub fn new(orientation: Orientation) -> Self {
        let (page, free) = (Page::new(orientation), frame(orientation));
        Self {
            finished: Vec::new(),
            page,
            free,
            top: free.top,
            columns: Vec::new(),
            column_width: None,
        }
    }

    /// Goes on in these columns, and then on new pages in columns as wide.
    pub fn fill_columns(&mut self, mut columns: Vec<Rect>, width: f32) {
        columns.reverse();
        (self.columns, self.column_width) = (columns, Some(width));
        self.start_page(self.page.orientation);
    }

    pub fn room(&self) -> f32 {
        self.free.bottom - self.free.top
    }

    pub fn page_height(&self) -> f32 {
        self.free.bottom - self.top
    }

    fn is_at_top(&self) -> bool {
        self.room() >= self.page_height()
    }

    /// Or the next column.
    pub fn start_page(&mut self, orientation: Orientation) {
        if self.columns.is_empty() {
            self.finished.push(std::mem::replace(&mut self.page, Page::new(orientation)));
            let own = self.column_width.map(|width| columns(frame(orientation), width));
            self.columns = own.into_iter().flatten().rev().collect();
        }
        self.free = self.columns.pop().unwrap_or(frame(orientation));
        self.top = self.free.top;
    }

    /// Starts a new page unless `height` fits on this one.
    pub fn reserve(&mut self, height: f32) {
        if height > self.room() && !self.is_at_top() {
            self.start_page(self.page.orientation);
        }
    }

    /// Takes a strip off the top of the free space.
    pub fn take(&mut self, height: f32) -> Rect {
        let strip = Rect { bottom: self.free.top + height, ..self.free };
        self.free.top = strip.bottom;
        strip
    }

    pub fn space(&mut self, height: f32) {
        if !self.is_at_top() {
            self.free.top += height;
        }
    }

    pub fn height_of(&self, text: &str, style: Style) -> f32 {
        style.wrap(text, self.free.width()).len() as f32 * style.line_height()
    }

    pub fn paragraph(&mut self, text: &str, style: Style, align: Align) {
        for line in style.wrap(text, self.free.width()) {
            self.reserve(style.line_height());
            let strip = self.take(style.line_height());
            self.page.text(line, strip, style, align);
        }
    }

    /// Sets a heading on a page that also has room for `following` points of what it heads.
    pub fn heading(&mut self, text: &str, following: f32) {
        const STYLE: Style = Style { font: Font::Bold, size: 10.5 };
        const BELOW: f32 = 4.0;
        self.space(14.0);
        self.reserve(self.height_of(text, STYLE) + BELOW + following);
        self.paragraph(text, STYLE, Align::Left);
        self.space(BELOW);
    }

    pub fn finish(mut self) -> Vec<Page> {
        self.finished.push(self.page);
        self.finished
    }
}

/// Gives each page the title and its number.
pub(super) fn with_footers(mut pages: Vec<Page>, title: &str) -> Vec<Page> {
    const NUMBER_WIDTH: f32 = 100.0;
    let count = pages.len();
    for (page, number) in pages.iter_mut().zip(1..) {
        let frame = frame(page.orientation);
        let area = Rect { top: frame.bottom + 4.0 * MM, ..frame };
        let title = match FOOTER.wrap(title, area.width() - NUMBER_WIDTH)[..] {
            [first, _, ..] => format!("{first}…"),
            _ => title.to_owned(),
        };
        page.text(&title, area, FOOTER, Align::Left);
        page.text(&format!("Лист {number} из {count}"), area, FOOTER, Align::Right);
    }
    pages
}
