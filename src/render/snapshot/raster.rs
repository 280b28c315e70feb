//! A picture as pixels of a small palette, for PDF and as PNG.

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
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(Self::palette());
        // Differences between neighbours mean nothing in a palette.
        encoder.set_filter(png::Filter::NoFilter);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.pixels)?;
        writer.finish()?;
        Ok(file)
    }
}
