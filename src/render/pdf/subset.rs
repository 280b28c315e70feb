//! The part of a font that a file uses, embedded so that its text can be searched and copied.

use indexmap::IndexSet;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use rustc_hash::FxBuildHasher;
use subsetter::GlyphRemapper;

use crate::read::bytes::sha256;
use crate::render::font::Font;
use crate::{Error, Result};

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
/// PDF measures glyphs in thousandths of an em.
const EM: f32 = 1000.0;

/// Codes go by character and not by glyph, so one that the font lacks is still copied as itself.
pub(super) struct Subset {
    font: Font,
    /// The code of each is its position, counted from one.
    characters: IndexSet<char, FxBuildHasher>,
    /// The codes of Latin and Cyrillic so far, to spare a hash for each letter.
    common: Vec<u16>,
}

impl Subset {
    pub fn new(font: Font) -> Self {
        Self { font, characters: IndexSet::default(), common: vec![0; 'ӿ' as usize] }
    }

    /// Past the last code, that of the font's empty box.
    pub fn code(&mut self, c: char) -> u16 {
        let mut code = || u16::try_from(self.characters.insert_full(c).0 + 1).unwrap_or(0);
        match self.common.get_mut(c as usize) {
            Some(unknown @ 0) => *unknown = code(),
            Some(_) => {}
            None => return code(),
        }
        self.common[c as usize]
    }

    fn coded(&self) -> impl Iterator<Item = (u16, char)> {
        (1..=u16::MAX).zip(self.characters.iter().copied())
    }

    /// The numbers of the glyphs that are kept, and for each code its glyph's.
    fn glyphs(&self) -> (GlyphRemapper, Vec<u8>) {
        let mut kept = GlyphRemapper::new();
        let of_codes = self.coded().map(|(_, c)| kept.remap(self.font.glyph(c).id));
        let of_codes = [0].into_iter().chain(of_codes).flat_map(u16::to_be_bytes).collect();
        (kept, of_codes)
    }

    /// The font's file, with only these glyphs.
    pub fn program(&self) -> Result<Vec<u8>> {
        subsetter::subset(self.font.data(), 0, &self.glyphs().0)
            .map_err(|error| Error::new(format!("не удалось встроить шрифт в PDF: {error}")))
    }

    /// `packed` is the [`Self::program`] of this `length`, deflated.
    pub fn embed(&self, pdf: &mut Pdf, id: Ref, ids: &mut Ref, packed: &[u8], length: usize) {
        let [glyphs, descriptor, program, to_glyphs, to_text] = [(); 5].map(|()| ids.bump());
        // Six capitals tell this subset from others when files are merged.
        let hash = sha256(packed);
        let tag = String::from_iter(hash.bytes().take(6).map(|it| char::from(b'A' + it % 26)));
        let name = format!("{tag}+{}", self.font.name());
        let name = Name(name.as_bytes());
        (pdf.type0_font(id).base_font(name).encoding_predefined(Name(b"Identity-H")))
            .descendant_font(glyphs)
            .to_unicode(to_text);

        let mut entry = pdf.cid_font(glyphs);
        entry.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
        entry.font_descriptor(descriptor).cid_to_gid_map_stream(to_glyphs);
        entry.widths().consecutive(1, self.coded().map(|(_, c)| EM * self.font.glyph(c).advance));
        entry.finish();

        let face = self.font.face();
        let size = |units: i16| EM * f32::from(units) / f32::from(face.units_per_em());
        let around = face.global_bounding_box();
        let [left, bottom, right, top] =
            [around.x_min, around.y_min, around.x_max, around.y_max].map(size);
        (pdf.font_descriptor(descriptor).name(name).flags(FontFlags::SYMBOLIC))
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(size(face.ascender()))
            .descent(size(face.descender()))
            .cap_height(size(face.capital_height().unwrap_or(face.ascender())))
            .stem_v(f32::from(face.weight().to_number()) / 4.0)
            .font_file2(program);

        pdf.stream(program, packed)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), length as i32);
        pdf.stream(to_glyphs, &self.glyphs().1);
        let mut texts = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        self.coded().for_each(|(code, c)| texts.pair(code, c));
        pdf.cmap(to_text, &texts.finish());
    }
}
