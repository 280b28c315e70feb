//! Input paths to the bytes of models, whatever their container and encoding.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::bytes::{Bytes, load};
use super::candidates::{Candidate, file_name, is_hidden, is_xml_model};
use super::encoding::utf16_encoding;
use super::step::{StepFile, is_step};
use super::{archive, ifcxml, landxml, xml};
use crate::error::{Error, Result};

const MAX_FOLDER_DEPTH: usize = 16;

/// One model file, not yet parsed.
pub(crate) struct Source {
    /// For messages.
    pub path: PathBuf,
    /// For documents, which should not show the folders of their author's machine.
    pub name: String,
    pub bytes: Bytes,
    archive_sha256: Option<String>,
}

impl Source {
    /// The models of each file that the paths name. A file is opened when its turn comes.
    pub fn open_all(paths: &[PathBuf]) -> Result<impl Iterator<Item = Result<Vec<Self>>> + use<>> {
        Ok(model_files(paths)?
            .into_iter()
            .map(|path| Self::of(&path, load(&path).map_err(|error| Error::io(&path, &error))?)))
    }

    /// The models in a file.
    pub fn of(path: &Path, bytes: Bytes) -> Result<Vec<Self>> {
        let name = file_name(path);
        if !archive::is_zip(&bytes) {
            return Ok(vec![Self { path: path.to_owned(), name, bytes, archive_sha256: None }]);
        }
        let members = archive::models(&bytes).map_err(|error| error.in_file(path))?;
        if members.is_empty() {
            return Err(Error::new("в архиве нет моделей (IFC, LandXML)").in_file(path).hint(
                "укажите файл IFC или архив с ним; книги XLSX и документы DOCX — не модели",
            ));
        }
        let archive_sha256 = Some(bytes.sha256());
        let source = |member: archive::Member| Self {
            path: format!("{}/{}", path.display(), member.name).into(),
            name: format!("{name}/{}", member.name),
            bytes: member.bytes.into(),
            archive_sha256: archive_sha256.clone(),
        };
        Ok(members.into_iter().map(source).collect())
    }

    /// The hash of the file that the user gave: for a member of an archive, that of the archive.
    pub fn sha256(&self) -> String {
        self.archive_sha256.clone().unwrap_or_else(|| self.bytes.sha256())
    }

    pub fn is_landxml(&self) -> bool {
        xml::is_xml(&self.bytes)
            && xml::root_name(&self.bytes).is_some_and(|root| landxml::is_root(&root))
    }

    /// Indexes the records of an IFC model.
    pub fn records(&self, encoding: Option<&'static Encoding>) -> Result<StepFile> {
        if self.is_landxml() {
            return Err(Error::new("это файл LandXML, а требования IDS относятся только к IFC")
                .hint("укажите только файлы IFC"));
        }
        if xml::is_xml(&self.bytes) {
            return ifcxml::open(&xml::decode(&self.bytes, encoding)?);
        }
        let (bytes, encoding) = match utf16_encoding(&self.bytes) {
            Some(utf16) => (utf16.decode(&self.bytes).0.into_owned().into_bytes().into(), None),
            None => (self.bytes.clone(), encoding),
        };
        if bytes.trim_ascii().is_empty() {
            Err(Error::new("файл пуст").hint("скопируйте или выгрузите файл заново"))
        } else if is_step(&bytes) {
            StepFile::open(bytes, encoding)
        } else {
            Err(Error::new("это не модель IFC: файл не начинается с ISO-10303-21")
                .at("строка 1")
                .hint("выгрузите модель из САПР в формате IFC"))
        }
    }
}

/// The files that the paths name, with folders expanded in the order of names, each file once.
pub(crate) fn model_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let before = files.len();
        collect_folder(path, 0, &mut files)?;
        if files.len() == before {
            return Err(Error::new("в папке нет моделей (IFC, LandXML)").in_file(path));
        }
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}

/// Takes the folder's own models; only when it has none, those of its subfolders. Older
/// versions tend to lie in a subfolder, and must not be added to the project.
fn collect_folder(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) -> Result<()> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(|error| Error::io(folder, &error))?;
    entries.retain(|path| !is_hidden(&file_name(path)));
    entries.sort();
    let before = files.len();
    files.extend(entries.iter().filter(|path| !path.is_dir() && is_model(path)).cloned());
    if files.len() == before && depth < MAX_FOLDER_DEPTH {
        for subfolder in entries.iter().filter(|path| path.is_dir() && !path.is_symlink()) {
            collect_folder(subfolder, depth + 1, files)?;
        }
    }
    Ok(())
}

/// A file that cannot be opened counts as a model, so that it is reported and not passed over.
pub(crate) fn is_model(path: &Path) -> bool {
    let holds = |test: fn(&[u8]) -> bool| load(path).map_or(true, |bytes| test(&bytes));
    match Candidate::of(&file_name(path)) {
        Some(Candidate::Model) => true,
        Some(Candidate::Xml) => holds(is_xml_model),
        Some(Candidate::Zip) => holds(archive::holds_models),
        None => false,
    }
}
