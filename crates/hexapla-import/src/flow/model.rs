//! A block of flowing text. All text here is plain, and is escaped on writing.

/// What a passage is to the reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Paragraph,
    /// A smaller level is a larger division. Levels may be skipped.
    Heading(u8),
    /// Verse, or a list, whose lines stay.
    Lines,
    /// Lines whose columns stay too.
    Table,
    /// A row of signs that parts the text.
    Rule,
    /// A footnote or a note in the margin.
    Note,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Inline {
    Text(String),
    LineBreak,
    /// The printed page with this label starts here.
    PageBreak(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Passage {
    pub(crate) kind: Kind,
    pub(crate) content: Vec<Inline>,
}

impl Passage {
    pub(crate) fn new(kind: Kind) -> Self {
        Self {
            kind,
            content: Vec::new(),
        }
    }

    /// A passage of lines that stay.
    pub(crate) fn of_lines(kind: Kind, lines: impl IntoIterator<Item = String>) -> Self {
        let lines = lines
            .into_iter()
            .flat_map(|line| [Inline::LineBreak, Inline::Text(line)]);
        Self {
            kind,
            content: lines.skip(1).collect(),
        }
    }

    pub(crate) fn push_text(&mut self, text: &str) {
        match self.content.last_mut() {
            Some(Inline::Text(last)) => *last += text,
            _ => self.content.push(Inline::Text(text.to_owned())),
        }
    }

    /// A heading's level.
    pub(crate) fn level(&self) -> Option<u8> {
        match self.kind {
            Kind::Heading(level) => Some(level),
            _ => None,
        }
    }

    pub(crate) fn text(&self) -> String {
        let pieces = self.content.iter().map(|inline| match inline {
            Inline::Text(text) => text,
            Inline::LineBreak => "\n",
            Inline::PageBreak(_) => "",
        });
        pieces.collect()
    }
}
