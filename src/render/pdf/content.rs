//! A page's marks as PDF operators. They are written here, since a general printer of floats took
//! a third of a long document's time.

use super::canvas::{Page, Rect, Rings, Text};
use super::subset::Subset;
use crate::values::number::push_digits;

/// The names of the regular and the bold font among a page's resources.
pub(super) const FONT_NAMES: [&str; 2] = ["R", "B"];

pub(super) fn of(page: &Page, subsets: &mut [Subset; 2]) -> Vec<u8> {
    let mut painter =
        Painter { marks: String::with_capacity(32 << 10), height: page.orientation.size().1 };
    painter.paint(page);
    painter.set(&page.texts, subsets);
    painter.marks.into_bytes()
}

/// In hundredths of a point, which no printer shows and which pack far better.
fn hundredths(length: f32) -> i32 {
    (length * 100.0 + 0.5_f32.copysign(length)) as i32
}

struct Painter {
    marks: String,
    /// Of the page, since PDF counts from the bottom.
    height: f32,
}

impl Painter {
    /// The operands are in hundredths.
    fn put(&mut self, operands: &[i32], operator: &str) {
        for operand in operands {
            self.marks.extend((*operand < 0).then_some('-'));
            push_digits(&mut self.marks, (operand.unsigned_abs() / 100).into(), 1);
            if operand % 100 != 0 {
                self.marks.push('.');
                push_digits(&mut self.marks, (operand.unsigned_abs() % 100).into(), 2);
            }
            self.marks.push(' ');
        }
        self.marks.extend([operator, "\n"]);
    }

    fn color(&mut self, color: u32, operator: &str) {
        let [_, red, green, blue] = color.to_be_bytes();
        self.put(&[red, green, blue].map(|part| hundredths(f32::from(part) / 255.0)), operator);
    }

    fn stroke_with(&mut self, color: u32, width: f32) {
        self.color(color, "RG");
        self.put(&[hundredths(width)], "w");
    }

    fn place(&self, (x, y): (f32, f32)) -> [i32; 2] {
        [hundredths(x), hundredths(self.height - y)]
    }

    fn trace(&mut self, points: &[(f32, f32)]) {
        for (at, point) in points.iter().enumerate() {
            self.put(&self.place(*point), if at == 0 { "m" } else { "l" });
        }
    }

    fn outline(&mut self, rings: &Rings, operator: &str) {
        for ring in rings.iter().filter(|ring| !ring.is_empty()) {
            self.trace(ring);
            self.put(&[], "h");
        }
        self.put(&[], operator);
    }

    fn paint(&mut self, page: &Page) {
        for run in page.fills.chunk_by(|a, b| a.1 == b.1) {
            self.color(run[0].1, "rg");
            let is_seen = |rect: &&Rect| rect.left < rect.right && rect.top < rect.bottom;
            for rect in run.iter().map(|(rect, _)| rect).filter(is_seen) {
                let ([left, bottom], [right, top]) =
                    (self.place((rect.left, rect.bottom)), self.place((rect.right, rect.top)));
                self.put(
                    &[left, bottom, right.saturating_sub(left), top.saturating_sub(bottom)],
                    "re f",
                );
            }
        }
        self.stroke_with(0x444444, 0.25);
        for run in page.polygons.chunk_by(|a, b| a.1 == b.1) {
            self.color(run[0].1, "rg");
            run.iter()
                .filter(|it| !it.0.is_empty())
                .for_each(|(rings, _)| self.outline(rings, "B*"));
        }
        for (rings, color) in page.contours.iter().filter(|it| !it.0.is_empty()) {
            self.put(&[], "q [4 2] 0 d");
            self.stroke_with(*color, 1.3);
            self.outline(rings, "S Q");
        }
        if !page.lines.is_empty() {
            self.stroke_with(0x555555, 0.4);
            page.lines.iter().for_each(|ends| self.trace(ends));
            self.put(&[], "S");
        }
    }

    fn set(&mut self, texts: &[Text], subsets: &mut [Subset; 2]) {
        let (mut pen, mut current) = ([0; 2], None);
        self.put(&[], "0 g BT");
        for Text { x, baseline, style, text } in texts {
            if current.replace((style.font, style.size)) != Some((style.font, style.size)) {
                self.marks.extend(["/", FONT_NAMES[style.font as usize], " "]);
                self.put(&[hundredths(style.size)], "Tf");
            }
            let [x, y] = self.place((*x, *baseline));
            self.put(&[x.saturating_sub(pen[0]), y.saturating_sub(pen[1])], "Td");
            pen = [x, y];
            let subset = &mut subsets[style.font as usize];
            self.marks.push('(');
            for byte in text.chars().flat_map(|c| subset.code(c).to_be_bytes()) {
                match byte {
                    b'(' | b')' | b'\\' | b'\r' | 0x80.. => {
                        let octal =
                            [byte >> 6, byte >> 3 & 7, byte & 7].map(|it| char::from(b'0' + it));
                        self.marks.extend(['\\'].into_iter().chain(octal));
                    }
                    _ => self.marks.push(char::from(byte)),
                }
            }
            self.put(&[], ")Tj");
        }
        self.put(&[], "ET");
    }
}
