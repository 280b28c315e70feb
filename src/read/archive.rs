//! The models or other XML in a zip archive, unpacked in memory and within limits.

use std::io::{Cursor, Read};

use encoding_rs::IBM866;
use zip::{CompressionMethod, ZipArchive};

use super::candidates::{Candidate, is_hidden, is_xml_model};
use super::xml::{HEAD_BYTES, is_xml};
use crate::error::{Error, Result};

const MAX_UNPACKED_GB: u64 = 2;
const MAX_MEMBERS: usize = 10_000;
const MAX_LEVELS: usize = 3;
/// Models shrink some tens of times at most; a run of one byte, a thousand times.
const MAX_RATIO: u64 = 500;
/// Members up to this size are harmless at any ratio.
const SMALL_BYTES: u64 = 16 << 20;
const UNPACK: &str = "распакуйте архив и укажите сами модели";

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) struct Member {
    /// The path in the archive, through any inner archives.
    pub name: String,
    pub bytes: Vec<u8>,
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..])
}

/// The models in the order of their names.
pub(super) fn models(bytes: &[u8]) -> Result<Vec<Member>> {
    let mut models = Vec::new();
    Unpacker::new(is_xml_model, true).unpack(bytes, "", 1, &mut |member| {
        models.push(member);
        Ok(())
    })?;
    models.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(models)
}

/// Whether the bytes are XML, or an archive that is no workbook.
pub(crate) fn is_xml_or_archive(bytes: &[u8]) -> bool {
    let is_workbook = |archive: Archive| {
        ["[Content_Types].xml", "mimetype"].iter().any(|it| archive.index_for_name(it).is_some())
    };
    is_xml(bytes)
        || is_zip(bytes) && ZipArchive::new(Cursor::new(bytes)).is_ok_and(|it| !is_workbook(it))
}

/// Gives the file itself, or those XML members of an archive whose beginning is wanted, one at a time.
pub(crate) fn each_xml(
    bytes: &[u8],
    is_wanted: fn(&[u8]) -> bool,
    take: &mut dyn FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    if !is_zip(bytes) {
        return take(bytes);
    }
    let mut unpacker = Unpacker::new(is_wanted, false);
    unpacker.unpack(bytes, "", 1, &mut |member| {
        take(&member.bytes).map_err(|error| error.inside(&member.name))
    })
}

/// An unreadable archive counts when it names a model, which must not go missing unnoticed.
pub(super) fn holds_models(bytes: &[u8]) -> bool {
    match models(bytes) {
        Ok(models) => !models.is_empty(),
        Err(_) => [".ifc", ".IFC"]
            .iter()
            .any(|extension| memchr::memmem::find(bytes, extension.as_bytes()).is_some()),
    }
}

/// The limits are shared with inner archives.
struct Unpacker {
    is_wanted_xml: fn(&[u8]) -> bool,
    wants_ifc: bool,
    bytes_left: u64,
    members_seen: usize,
}

/// A member worth unpacking.
struct Wanted {
    index: usize,
    name: String,
    candidate: Candidate,
    size: u64,
}

impl Unpacker {
    fn new(is_wanted_xml: fn(&[u8]) -> bool, wants_ifc: bool) -> Self {
        Self { is_wanted_xml, wants_ifc, bytes_left: MAX_UNPACKED_GB << 30, members_seen: 0 }
    }

    fn unpack(
        &mut self,
        bytes: &[u8],
        prefix: &str,
        level: usize,
        take: &mut dyn FnMut(Member) -> Result<()>,
    ) -> Result<()> {
        if level > MAX_LEVELS {
            let cause = format!("архивы вложены друг в друга глубже {MAX_LEVELS} уровней");
            return Err(Error::new(cause).hint(UNPACK));
        }
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
        self.members_seen += archive.len();
        if self.members_seen > MAX_MEMBERS {
            return Err(Error::new(format!("в архиве больше {MAX_MEMBERS} файлов")).hint(UNPACK));
        }
        if archive.has_duplicate_names() {
            return Err(Error::new("в архиве есть файлы с одинаковыми именами").hint(UNPACK));
        }
        for member in self.choose(&mut archive, prefix)? {
            let place = |error| in_member(error, &member.name);
            // The limits were checked on the stated size, so not a byte more is accepted.
            let bytes = read(&mut archive, member.index, member.size + 1).map_err(place)?;
            if bytes.len() as u64 != member.size {
                return Err(place(damaged()));
            }
            if is_zip(&bytes) {
                self.unpack(&bytes, &format!("{}/", member.name), level + 1, take)
                    .map_err(place)?;
            } else if member.candidate != Candidate::Zip {
                take(Member { name: member.name, bytes })?;
            }
        }
        Ok(())
    }

    /// Picks the members and checks their stated sizes, before any is unpacked in full.
    fn choose(&mut self, archive: &mut Archive, prefix: &str) -> Result<Vec<Wanted>> {
        let mut wanted = Vec::new();
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index).map_err(|_| damaged())?;
            let name = format!("{prefix}{}", decode_name(entry.name_raw()));
            let (size, packed) = (entry.size(), entry.compressed_size());
            let refusal = refusal(entry.encrypted(), entry.compression());
            drop(entry);
            let Some(candidate) = Candidate::of(&name) else { continue };
            if name.split('/').any(is_hidden) || candidate == Candidate::Model && !self.wants_ifc {
                continue;
            }
            let place = |error| in_member(error, &name);
            if let Some(error) = refusal {
                return Err(place(error));
            }
            if candidate == Candidate::Xml
                && !(self.is_wanted_xml)(&read(archive, index, HEAD_BYTES as u64).map_err(place)?)
            {
                continue;
            }
            self.reserve(size, packed).map_err(place)?;
            wanted.push(Wanted { index, name, candidate, size });
        }
        Ok(wanted)
    }

    fn reserve(&mut self, size: u64, packed: u64) -> Result<()> {
        self.bytes_left = self.bytes_left.checked_sub(size).ok_or_else(|| {
            Error::new(format!("после распаковки архив займёт больше {MAX_UNPACKED_GB} ГБ"))
                .hint(UNPACK)
        })?;
        if size > SMALL_BYTES && size / MAX_RATIO > packed {
            let cause = format!("файл сжат более чем в {MAX_RATIO} раз: на модель это не похоже");
            return Err(Error::new(cause).hint(UNPACK));
        }
        Ok(())
    }
}

fn refusal(is_encrypted: bool, method: CompressionMethod) -> Option<Error> {
    let cause = match method {
        _ if is_encrypted => "файл защищён паролем",
        CompressionMethod::Stored | CompressionMethod::Deflated => return None,
        _ => "файл сжат не методом Deflate",
    };
    Some(Error::new(cause).hint(UNPACK))
}

/// The buffer grows with the real bytes, whatever the header states.
fn read(archive: &mut Archive, index: usize, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let member = archive.by_index(index).map_err(|_| damaged())?;
    member.take(limit).read_to_end(&mut bytes).map_err(|_| damaged())?;
    Ok(bytes)
}

/// Russian Windows writes names in CP866, and other systems in UTF-8 without always saying so.
fn decode_name(raw: &[u8]) -> String {
    match std::str::from_utf8(raw) {
        Ok(name) => name.replace('\\', "/"),
        Err(_) => IBM866.decode_without_bom_handling(raw).0.replace('\\', "/"),
    }
}

fn in_member(error: Error, name: &str) -> Error {
    error.at(format!("файл «{name}»"))
}

fn damaged() -> Error {
    Error::new("архив повреждён или оборван").hint("скопируйте или упакуйте его заново")
}
