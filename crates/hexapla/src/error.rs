//! Errors and warnings: what happened, in which file, and what to do about it.

use std::fmt::{self, Write};

use crate::ContainerPath;
use crate::getters::getters;

/// The result of anything in Hexapla that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A line and a column in a text file, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    line: u32,
    column: u32,
}

impl Position {
    #[doc(hidden)]
    pub fn new(line: u32, column: u32) -> Self {
        Self { line, column }
    }

    getters! {
        /// The line.
        line: u32;
        /// The column, in characters.
        column: u32;
    }
}

/// Something that was repaired or left out, without stopping the work.
///
/// It displays as `book/file:line:column: message`, with control characters escaped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    message: String,
    book: Option<String>,
    file: Option<ContainerPath>,
    position: Option<Position>,
    hint: Option<String>,
}

impl Warning {
    getters! {
        /// The cause, without the place.
        message: &str;
        /// The book or other file on disk that it concerns.
        book: Option<&str>;
        /// The file inside the book.
        file: Option<&ContainerPath>;
        /// The place in that file.
        position: Option<Position>;
        /// What the user can do about it.
        hint: Option<&str>;
    }
}

#[doc(hidden)]
impl Warning {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            book: None,
            file: None,
            position: None,
            hint: None,
        }
    }

    /// Names the book, unless one is named already.
    pub fn in_book(mut self, book: impl fmt::Display) -> Self {
        self.book.get_or_insert_with(|| book.to_string());
        self
    }

    /// Names the file, unless one is named already.
    pub fn in_file(mut self, file: &ContainerPath) -> Self {
        self.file.get_or_insert_with(|| file.clone());
        self
    }

    pub fn at(mut self, position: Position) -> Self {
        self.position = Some(position);
        self
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.file().map(ContainerPath::as_str);
        let parts: Vec<&str> = self.book().into_iter().chain(file).collect();
        let mut place = parts.join("/");
        if let Some(Position { line, column }) = self.position {
            write!(place, ":{line}:{column}")?;
        }
        if !place.is_empty() {
            write!(f, "{}: ", crate::internal::printable(&place))?;
        }
        f.write_str(&crate::internal::printable(&self.message))
    }
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
}

/// Why something could not be done.
///
/// It displays as `book/file:line:column: message`, with control characters escaped.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    detail: Box<Warning>,
}

impl Error {
    getters! {
        /// The broad cause.
        kind: ErrorKind;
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
}

#[doc(hidden)]
impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let detail = Box::new(Warning::new(message));
        Self { kind, detail }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub fn not_found(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotFound, message)
    }

    pub fn malformed(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, message)
    }

    fn map(mut self, change: impl FnOnce(Warning) -> Warning) -> Self {
        *self.detail = change(*self.detail);
        self
    }

    pub fn in_book(self, book: impl fmt::Display) -> Self {
        self.map(|detail| detail.in_book(book))
    }

    pub fn in_file(self, file: &ContainerPath) -> Self {
        self.map(|detail| detail.in_file(file))
    }

    pub fn at(self, position: Position) -> Self {
        self.map(|detail| detail.at(position))
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        self.map(|detail| detail.with_hint(hint))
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

impl std::error::Error for Error {}

/// Streams report an [`Error`] inside an I/O error; this takes it out again.
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        error
            .downcast::<Self>()
            .unwrap_or_else(|error| Self::new(ErrorKind::Io, error.to_string()))
    }
}
