//! A picture as a form that any number of pages can show. `printpdf` takes a form only as its bytes.

use std::fmt::Write;
use std::hash::BuildHasher;

use printpdf::{DictItem, ExternalStream, ExternalXObject, XObject, XObjectId};

use super::canvas::{MM, Placed};
use crate::render::plan::{Pen, Stroke};
use crate::render::snapshot::Raster;
use crate::values::number;
use crate::values::plan::extent;

/// Between the lines of a hatching.
const HATCH_STEP: f32 = 1.0 * MM;
/// No picture is larger, in points.
const REACH: i64 = 10_000;

pub(super) fn id(placed: &Placed) -> XObjectId {
    XObjectId(format!("P{:x}x{:x}", placed.picture.digest, placed.scale.to_bits()))
}

pub(super) fn form(placed: &Placed) -> XObject {
    let mut content = "1 j\n".to_owned();
    placed.picture.strokes.iter().for_each(|it| draw(&mut content, it, f64::from(placed.scale)));
    let name = |name: &str| DictItem::Name(name.into());
    let dict = [
        ("Type", name("XObject")),
        ("Subtype", name("Form")),
        ("BBox", DictItem::Array([-REACH, -REACH, REACH, REACH].map(DictItem::Int).to_vec())),
        ("Resources", DictItem::Dict { map: Default::default() }),
    ];
    let dict = dict.map(|(key, value)| (key.to_owned(), value)).into();
    let stream = ExternalStream { dict, content: content.into_bytes(), compress: false };
    XObject::External(ExternalXObject { stream, width: None, height: None, dpi: None })
}

pub(super) fn raster_id(raster: &Raster) -> XObjectId {
    XObjectId(format!("R{:x}", rustc_hash::FxBuildHasher.hash_one(raster)))
}

/// It fills a square of one point.
pub(super) fn image(raster: &Raster) -> XObject {
    let (name, palette) = (|name: &str| DictItem::Name(name.into()), Raster::palette());
    let last = DictItem::Int(palette.len() as i64 / 3 - 1);
    let colors = vec![name("Indexed"), name("DeviceRGB"), last, DictItem::Bytes(palette)];
    let dict = [
        ("Type", name("XObject")),
        ("Subtype", name("Image")),
        ("Width", DictItem::Int(raster.width as i64)),
        ("Height", DictItem::Int(raster.height as i64)),
        ("ColorSpace", DictItem::Array(colors)),
        ("BitsPerComponent", DictItem::Int(8)),
    ];
    let dict = dict.map(|(key, value)| (key.to_owned(), value)).into();
    let stream = ExternalStream { dict, content: raster.pixels.clone(), compress: false };
    XObject::External(ExternalXObject { stream, width: None, height: None, dpi: None })
}

fn draw(content: &mut String, stroke: &Stroke, scale: f64) {
    let mut path = String::new();
    for ring in &stroke.rings {
        for (at, [x, y]) in ring.iter().enumerate() {
            // PDF counts from the bottom.
            for value in [x * scale, -y * scale] {
                number::push(&mut path, value, 2, '.');
                path.push(' ');
            }
            path.push_str(if at == 0 { "m " } else { "l " });
        }
        path.push_str(if stroke.pen == Pen::Lines { "\n" } else { "h\n" });
    }
    let [_, red, green, blue] = stroke.color.to_be_bytes().map(|it| f32::from(it) / 255.0);
    let color = format!("{red:.2} {green:.2} {blue:.2}");
    // Writing to a string cannot fail.
    _ = match stroke.pen {
        Pen::Area => writeln!(content, "{color} rg 0.45 G 0.2 w {path}B*"),
        Pen::Solid | Pen::Marked => writeln!(content, "{color} rg {path}f*"),
        Pen::Lines => writeln!(content, "{color} RG 0.4 w {path}S"),
        Pen::Dashed => writeln!(content, "q {color} RG 1.1 w [4 2] 0 d {path}S Q"),
        Pen::Hatched => {
            // The dashes of one line, as wide as the whole drawing, make the hatching.
            let [[left, right], [top, bottom]] =
                extent(&stroke.rings).map(|it| it.map(|it| it * scale));
            let (x, y) = (f64::midpoint(left, right), -f64::midpoint(top, bottom));
            let half = (right - left + bottom - top) / 4.0 + 1.0;
            let line =
                format!("{:.1} {:.1} m {:.1} {:.1} l", x - half, y + half, x + half, y - half);
            writeln!(
                content,
                "q 1 g {path}W* f* {color} RG {:.0} w [0.25 {:.2}] 0 d {line} S Q {color} RG 0.7 w {path}S",
                3.0 * half,
                HATCH_STEP - 0.25
            )
        }
    };
}
