//! Triangles to pixels, the nearest on top.

use super::raster::Ink;

/// Across and down in pixels, and towards the eye in metres.
pub(super) type Point = [f32; 3];

#[derive(Clone, Copy)]
pub(super) struct Pixel {
    /// Of the element that is seen there.
    pub key: u32,
    pub nearness: f32,
    pub color: u8,
}

pub(super) const NOTHING: u32 = u32::MAX;

pub(super) struct Canvas {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<Pixel>,
    /// The least and the greatest column and row that were painted.
    painted: [[usize; 2]; 2],
}

/// The pixels whose centres lie from one bound up to the other, so neighbours share none and miss none.
fn between(from: f32, to: f32, count: usize) -> std::ops::Range<usize> {
    let place = |bound: f32| ((bound - 0.5).ceil() as usize).min(count);
    place(from)..place(to)
}

/// Where a segment passes a level along an axis, if it does.
fn crossing(a: Point, b: Point, axis: usize, level: f32) -> Option<Point> {
    ((a[axis] <= level) != (b[axis] <= level)).then(|| {
        let share = (level - a[axis]) / (b[axis] - a[axis]);
        [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share]
    })
}

fn chord([a, b, c]: [Point; 3], axis: usize, level: f32) -> Option<[Point; 2]> {
    let at = |from, to| crossing(from, to, axis, level);
    match (at(a, b), at(b, c), at(c, a)) {
        (Some(one), Some(other), _) | (Some(one), _, Some(other)) | (_, Some(one), Some(other)) => {
            Some(if one[0] < other[0] { [one, other] } else { [other, one] })
        }
        _ => None,
    }
}

impl Canvas {
    pub fn new([width, height]: [usize; 2]) -> Self {
        let blank = Pixel { key: NOTHING, nearness: f32::MIN, color: Ink::Paper.plain() };
        Self {
            width,
            height,
            pixels: vec![blank; width * height],
            painted: [[usize::MAX; 2], [0; 2]],
        }
    }

    /// Leaves out what is nearer than `limit`.
    pub fn triangle(&mut self, corners: [Point; 3], key: u32, color: u8, limit: f32) {
        let [a, b, c] = [corners[0][1], corners[1][1], corners[2][1]];
        for y in between(a.min(b).min(c), a.max(b).max(c), self.height) {
            if let Some(ends) = chord(corners, 1, y as f32 + 0.5) {
                self.run(y, ends, key, color, limit);
            }
        }
    }

    /// Fills what a body has at this nearness.
    pub fn section(
        &mut self,
        body: impl Iterator<Item = [Point; 3]>,
        key: u32,
        color: u8,
        level: f32,
    ) {
        let mut crossings = Vec::new();
        for [a, b] in body.filter_map(|it| chord(it, 2, level)) {
            let rows = between(a[1].min(b[1]), a[1].max(b[1]), self.height);
            crossings.extend(rows.filter_map(|y| Some((y, crossing(a, b, 1, y as f32 + 0.5)?[0]))));
        }
        crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        for pair in crossings.chunk_by(|a, b| a.0 == b.0).flat_map(|row| row.chunks_exact(2)) {
            let ends = [pair[0].1, pair[1].1].map(|x| [x, 0.0, level]);
            self.run(pair[0].0, ends, key, color, f32::MAX);
        }
    }

    fn run(&mut self, y: usize, [from, to]: [Point; 2], key: u32, color: u8, limit: f32) {
        let columns = between(from[0], to[0], self.width);
        let [least, most] = self.painted;
        self.painted = [
            [least[0].min(columns.start), least[1].min(y)],
            [most[0].max(columns.end), most[1].max(y)],
        ];
        let slope = (to[2] - from[2]) / (to[0] - from[0]);
        for x in columns {
            let nearness = from[2] + slope * (x as f32 + 0.5 - from[0]);
            let pixel = &mut self.pixels[y * self.width + x];
            if nearness > pixel.nearness && nearness <= limit {
                *pixel = Pixel { key, nearness, color };
            }
        }
    }

    /// Each pixel in and beside what was painted, with whether another element begins next to it.
    pub fn visit(&self, mut see: impl FnMut(usize, Pixel, bool)) {
        let [least, most] = self.painted;
        for y in least[1].saturating_sub(1)..(most[1] + 1).min(self.height - 1) {
            for x in least[0].saturating_sub(1)..most[0].min(self.width - 1) {
                let at = y * self.width + x;
                let own = self.pixels[at];
                see(
                    at,
                    own,
                    own.key != self.pixels[at + 1].key
                        || own.key != self.pixels[at + self.width].key,
                );
            }
        }
    }
}
