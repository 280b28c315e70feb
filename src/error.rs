//! The one error type: what went wrong, in which file and where.

use std::fmt;
use std::path::Path;

pub(crate) const OUT_OF_MEMORY: &str = "не хватило оперативной памяти";

/// A result whose error is an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Bad input or a failed write. It displays in Russian as file, place, cause and hint.
#[derive(Debug, Clone)]
pub struct Error(Box<ErrorDetails>);

/// The parts of an [`Error`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ErrorDetails {
    /// The file at fault, as it was named to the program.
    pub file: Option<String>,
    /// Where in it, such as «строка 12».
    pub place: Option<String>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub hint: Option<String>,
}

impl Error {
    /// Its file, place, cause and hint, each apart.
    pub fn details(&self) -> &ErrorDetails {
        &self.0
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(ErrorDetails { file: None, place: None, cause: cause.into(), hint: None }))
    }

    /// Names the file, unless a deeper layer already has.
    pub(crate) fn in_file(mut self, file: impl AsRef<Path>) -> Self {
        self.0.file.get_or_insert_with(|| file.as_ref().display().to_string());
        self
    }

    /// What is wrong and what to do, for a reader who is looking at the place.
    pub(crate) fn brief(&self) -> String {
        let ErrorDetails { cause, hint, .. } = &*self.0;
        hint.as_ref().map_or(cause.clone(), |hint| format!("{cause}; {hint}"))
    }

    /// Whether it names this file, or one inside it.
    pub(crate) fn is_in(&self, path: &Path) -> bool {
        self.0.file.as_ref().is_some_and(|file| file.starts_with(&path.display().to_string()))
    }

    /// Names its file from this folder on.
    pub(crate) fn relative_to(mut self, folder: &Path) -> Self {
        let prefix = format!("{}{}", folder.display(), std::path::MAIN_SEPARATOR);
        self.0.file =
            self.0.file.take().map(|file| file.strip_prefix(&prefix).unwrap_or(&file).to_owned());
        self
    }

    pub(crate) fn has_file(&self) -> bool {
        self.0.file.is_some()
    }

    /// Names the place in the file, unless a deeper layer already has.
    pub(crate) fn at(mut self, place: impl Into<String>) -> Self {
        self.0.place.get_or_insert_with(|| place.into());
        self
    }

    /// Names the member of an archive that the place is in.
    pub(crate) fn inside(mut self, member: &str) -> Self {
        let place = self.0.place.take().map(|place| format!(", {place}")).unwrap_or_default();
        self.at(format!("файл «{member}»{place}"))
    }

    /// Names the line on which the byte `offset` of `text` stands.
    pub(crate) fn at_offset(self, text: &[u8], offset: usize) -> Self {
        self.at(format!("строка {}", line_of(text, offset)))
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn io(path: impl AsRef<Path>, error: &std::io::Error) -> Self {
        Self::of_io(error).in_file(path)
    }

    pub(crate) fn of_io(error: &std::io::Error) -> Self {
        use std::io::ErrorKind;
        let cause = match error.kind() {
            _ if crate::runtime::system::is_sharing_violation(error) => {
                "файл открыт в другой программе, например в Excel; закройте его".to_owned()
            }
            ErrorKind::OutOfMemory => OUT_OF_MEMORY.to_owned(),
            ErrorKind::InvalidFilename => {
                "недопустимое имя: слишком длинное, служебное или с запрещёнными знаками".to_owned()
            }
            ErrorKind::NotFound => "файл или папка не найдены".to_owned(),
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                "нет доступа: не хватает прав или файл открыт в другой программе".to_owned()
            }
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "на диске нет места".to_owned(),
            ErrorKind::FileTooLarge => "файл больше, чем допускает диск или система".to_owned(),
            ErrorKind::IsADirectory => "это папка, а нужен файл".to_owned(),
            ErrorKind::NotADirectory | ErrorKind::AlreadyExists => {
                "на месте папки уже есть файл".to_owned()
            }
            _ => format!("ошибка ввода-вывода: {error}"),
        };
        Self::new(cause)
    }
}

/// The 1-based line of a byte offset, whether lines end in LF, CRLF or CR.
pub(crate) fn line_of(text: &[u8], offset: usize) -> usize {
    let before = &text[..offset.min(text.len())];
    let count = |end: u8| memchr::memchr_iter(end, before).count();
    count(b'\n').max(count(b'\r')) + 1
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ErrorDetails { file, place, cause, hint } = &*self.0;
        match (file, place) {
            (Some(file), Some(place)) => write!(f, "{file}, {place}: ")?,
            (Some(only), None) | (None, Some(only)) => write!(f, "{only}: ")?,
            (None, None) => {}
        }
        f.write_str(cause)?;
        hint.iter().try_for_each(|hint| write!(f, "\n  подсказка: {hint}"))
    }
}

impl std::error::Error for Error {}

impl From<polars::error::PolarsError> for Error {
    fn from(error: polars::error::PolarsError) -> Self {
        // Polars appends the whole query plan, which means nothing to a user.
        let message = error.to_string();
        let cause = message.split("\n\n").next().unwrap_or_default();
        Self::new(format!("ошибка при работе с таблицей: {cause}"))
    }
}
