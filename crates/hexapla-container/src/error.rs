//! Why something could not be done.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::{ContainerPath, Position, Remedy, Warning};

/// The result of anything in Hexapla that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not read or write a file.
    Io,
    /// The ZIP archive is damaged, or is not one.
    Corrupt,
    /// A document is broken beyond repair.
    Malformed,
    /// A file, rendition or place that was asked for is not there.
    NotFound,
    /// One of the [`Limits`](crate::Limits) was passed.
    Limit,
    /// The content is encrypted with a key that we don't have.
    Encrypted,
    /// A value that the caller gave is not valid.
    InvalidInput,
    /// It may well be sound, but is of a kind that we don't read.
    Unsupported,
}

/// Why something could not be done.
///
/// It displays as `book/file:line:column: message`, with control characters escaped.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Error {
    kind: ErrorKind,
    #[serde(flatten)]
    detail: Box<Warning>,
    /// It is only ever read, so a panic cannot leave it half changed.
    #[serde(skip)]
    source: Option<Arc<AssertUnwindSafe<Box<dyn std::error::Error + Send + Sync>>>>,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        self.detail.message()
    }

    /// The book or other file on disk that it concerns.
    pub fn book(&self) -> Option<&str> {
        self.detail.book()
    }

    /// The file inside the book.
    pub fn file(&self) -> Option<&ContainerPath> {
        self.detail.file()
    }

    /// The place in that file.
    pub fn position(&self) -> Option<Position> {
        self.detail.position()
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<&str> {
        self.detail.hint()
    }

    /// The option of the caller's that would mend it.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.detail.remedy()
    }
}

/// Making errors.
impl Error {
    /// An error with no place yet. The message starts in lower case, and has no full stop.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let detail = Box::new(Warning::new(message));
        Self {
            kind,
            detail,
            source: None,
        }
    }

    /// An error of the kind [`ErrorKind::InvalidInput`].
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    /// An error of the kind [`ErrorKind::NotFound`].
    pub fn not_found(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotFound, message)
    }

    /// An error of the kind [`ErrorKind::Malformed`].
    pub fn malformed(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, message)
    }

    pub(crate) fn corrupt(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Corrupt, message)
    }

    fn map(mut self, change: impl FnOnce(Warning) -> Warning) -> Self {
        *self.detail = change(*self.detail);
        self
    }

    /// Names the book, unless one is named already.
    #[must_use]
    pub fn in_book(self, book: impl fmt::Display) -> Self {
        self.map(|detail| detail.in_book(book))
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(self, file: &ContainerPath) -> Self {
        self.map(|detail| detail.in_file(file))
    }

    /// Names the place in the file.
    #[must_use]
    pub fn at(self, position: Position) -> Self {
        self.map(|detail| detail.at(position))
    }

    /// Says what the user can do, in words that hold for any program.
    #[must_use]
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        self.map(|detail| detail.with_hint(hint))
    }

    /// Names the option that would mend it.
    #[must_use]
    pub fn with_remedy(self, remedy: Remedy) -> Self {
        self.map(|detail| detail.with_remedy(remedy))
    }

    /// Keeps the error that caused it, for [`source`](std::error::Error::source).
    #[must_use]
    pub fn with_source(mut self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        self.source = Some(Arc::new(AssertUnwindSafe(Box::new(source))));
        self
    }

    /// Turns a failure that need not stop the work into a warning that says what follows from
    /// it. A passed limit always stops the work.
    pub fn tolerate(self, consequence: &str) -> Result<Warning> {
        if self.kind == ErrorKind::Limit {
            return Err(self);
        }
        let mut warning = *self.detail;
        warning.message = format!("{}; {consequence}", warning.message);
        Ok(warning)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.detail.fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&*self.source.as_ref()?.0)
    }
}

/// Streams report an [`Error`] inside an I/O error; this takes it out again.
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        error
            .downcast::<Self>()
            .unwrap_or_else(|error| Self::new(ErrorKind::Io, error.to_string()).with_source(error))
    }
}
