//! A picture as pixels of a small palette, for PDF and as PNG.

use std::io::Write;

use flate2::write::ZlibEncoder;
use flate2::{Compression, Crc};

use crate::store::excel::COMPRESSION;

/// How many tones there are from shadow to light.
const SHADES: u8 = 16;

/// A run of the palette, from its darkest tone to its lightest.
#[derive(Clone, Copy)]
pub(super) enum Ink {
    Paper,
    Body,
    Edge,
    Cut,
    Lit,
    /// Of what is lit and lies behind something else.
    Veiled,
    LitEdge,
}

const RUNS: [[u32; 2]; 7] = [
    [0xFFFFFF, 0xFFFFFF],
    [0xB4BAC4, 0xF6F7F9],
    [0x8D95A1, 0x8D95A1],
    [0x474E59, 0x474E59],
    [0xDB4F00, 0xFF8F33],
    [0xF79A52, 0xFFCB9C],
    [0xA32E00, 0xA32E00],
];

impl Ink {
    /// `light` is from 0 to 1.
    pub fn shade(self, light: f32) -> u8 {
        self as u8 * SHADES + (light * f32::from(SHADES - 1)) as u8
    }

    pub fn plain(self) -> u8 {
        self as u8 * SHADES
    }
}

#[derive(Clone, Hash)]
pub(crate) struct Raster {
    pub width: usize,
    pub height: usize,
    /// Places in the palette, by rows from the top.
    pub pixels: Vec<u8>,
}

impl Raster {
    /// Red, green and blue of each entry.
    pub fn palette() -> Vec<u8> {
        let mut palette = Vec::new();
        for [dark, light] in RUNS.map(|run| run.map(u32::to_be_bytes)) {
            for step in 0..SHADES {
                let share = f32::from(step) / f32::from(SHADES - 1);
                let mixed =
                    |at: usize| f32::from(dark[at]) * (1.0 - share) + f32::from(light[at]) * share;
                palette.extend([1, 2, 3].map(|at| mixed(at).round() as u8));
            }
        }
        palette
    }

    pub fn png(&self) -> std::io::Result<Vec<u8>> {
        const UNFILTERED: [u8; 1] = [0];
        const EIGHT_BIT_PALETTE: [u8; 5] = [8, 3, 0, 0, 0];
        let mut rows = ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION.into()));
        for row in self.pixels.chunks(self.width) {
            rows.write_all(&UNFILTERED)?;
            rows.write_all(row)?;
        }
        let [width, height] = [self.width, self.height].map(|it| (it as u32).to_be_bytes());
        let header = [&width[..], &height, &EIGHT_BIT_PALETTE].concat();
        let chunks = [
            (b"IHDR", header),
            (b"PLTE", Self::palette()),
            (b"IDAT", rows.finish()?),
            (b"IEND", Vec::new()),
        ];
        let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
        for (kind, data) in chunks {
            let mut sum = Crc::new();
            sum.update(kind);
            sum.update(&data);
            file.extend(
                [&(data.len() as u32).to_be_bytes()[..], kind, &data, &sum.sum().to_be_bytes()]
                    .concat(),
            );
        }
        Ok(file)
    }
}
