//! What happened, in which file, and what to do about it.

use std::fmt::{self, Write};

use crate::{ContainerPath, printable};

/// A line and a column in a text file, both counted from 1.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
pub struct Position {
    line: u32,
    column: u32,
}

impl Position {
    /// The position at a line and a column.
    pub fn new(line: u32, column: u32) -> Self {
        Self { line, column }
    }

    /// The line.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The column, in characters.
    pub fn column(&self) -> u32 {
        self.column
    }
}

/// An option by which the caller can mend an [`Error`](crate::Error) or a [`Warning`].
///
/// A library does not know how its caller spells options. A program with flags or a form looks at
/// the remedy, and shows a hint in its own terms in place of the general one.
///
/// ```
/// use hexapla_container::{Limit, Limits};
///
/// let error = Limits::new().passed(Limit::XmlDepth);
/// let remedy = error.remedy().expect("a limit can be raised");
/// assert_eq!((remedy.option(), remedy.subject()), ("limit", Some("xml-depth")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Remedy {
    option: &'static str,
    subject: Option<String>,
}

impl Remedy {
    /// The remedy of setting this option.
    pub fn new(option: &'static str) -> Self {
        Self {
            option,
            subject: None,
        }
    }

    /// Says what the option is to be set for.
    #[must_use]
    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        self.subject = Some(subject.to_string());
        self
    }

    /// The option's name, which stays the same in later releases: `limit`, `from`, `anchors`, `set`.
    pub fn option(&self) -> &'static str {
        self.option
    }

    /// What it is to be set for, such as a limit's name or a rendition's number.
    pub fn subject(&self) -> Option<&str> {
        self.subject.as_deref()
    }
}

/// Something that was repaired or left out, without stopping the work.
///
/// It displays as `book/file:line:column: message`, with control characters escaped.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct Warning {
    pub(crate) message: String,
    book: Option<String>,
    file: Option<ContainerPath>,
    position: Option<Position>,
    hint: Option<String>,
    remedy: Option<Remedy>,
}

impl Warning {
    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The book or other file on disk that it concerns.
    pub fn book(&self) -> Option<&str> {
        self.book.as_deref()
    }

    /// The file inside the book.
    pub fn file(&self) -> Option<&ContainerPath> {
        self.file.as_ref()
    }

    /// The place in that file.
    pub fn position(&self) -> Option<Position> {
        self.position
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// The option of the caller's that would mend it.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.remedy.as_ref()
    }
}

/// Making warnings.
impl Warning {
    /// A warning with no place yet. The message starts in lower case, and has no full stop.
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            book: None,
            file: None,
            position: None,
            hint: None,
            remedy: None,
        }
    }

    /// Names the book, unless one is named already.
    #[must_use]
    pub fn in_book(mut self, book: impl fmt::Display) -> Self {
        self.book.get_or_insert_with(|| book.to_string());
        self
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, file: &ContainerPath) -> Self {
        self.file.get_or_insert_with(|| file.clone());
        self
    }

    /// Names the place in the file.
    #[must_use]
    pub fn at(mut self, position: Position) -> Self {
        self.position = Some(position);
        self
    }

    /// Says what the user can do, in words that hold for any program.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Names the option that would mend it.
    #[must_use]
    pub fn with_remedy(mut self, remedy: Remedy) -> Self {
        self.remedy = Some(remedy);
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
            write!(f, "{}: ", printable(&place))?;
        }
        f.write_str(&printable(&self.message))
    }
}
