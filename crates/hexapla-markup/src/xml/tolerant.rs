//! Parsing whatever is given: what is not well-formed is mended first, with a warning.

use std::sync::OnceLock;

use hexapla_container::{
    Container, ContainerPath, Error, ErrorKind, Limit, Limits, Position, Result, Warning,
};

use super::mend::{self, Effort};
use super::strict::XML_1_1;
use super::{
    DECLARATION, Document, Flavor, Lines, Node, decode, expand_html_entities, ns, parse_strict,
};

self_cell::self_cell!(
    struct Parsed {
        owner: String,
        #[covariant]
        dependent: Document,
    }
);

impl Parsed {
    fn of(text: String, limits: &Limits) -> Result<Self, (String, Error)> {
        Self::try_new_or_recover(text, |text| parse_strict(text, limits))
    }
}

/// A document that was parsed tolerantly, with its text.
pub struct Xml {
    parsed: Parsed,
    repairs: Vec<Warning>,
    is_mended: bool,
    name: Option<(String, ContainerPath)>,
    lines: OnceLock<Lines>,
}

impl Xml {
    /// Decodes and parses a document, and mends it if it is not well-formed.
    pub fn parse(bytes: Vec<u8>, flavor: Flavor, limits: &Limits) -> Result<Self> {
        limits.check(Limit::DocumentSize, bytes.len() as u64)?;
        let decoded = decode(bytes);
        let mut repairs: Vec<_> = decoded.note().map(Warning::new).into_iter().collect();
        let mut text = decoded.text;
        if text.starts_with(XML_1_1) {
            repairs.push(Warning::new("the file is XML 1.1; it is read as XML 1.0"));
        }
        let mut is_mended = !repairs.is_empty();
        if is_mended
            && text.starts_with("<?xml ")
            && let Some(end) = text.find("?>")
        {
            text.replace_range(..end + 2, DECLARATION);
        }
        let mut parsed = match Parsed::of(text, limits) {
            Ok(parsed) => parsed,
            Err((text, error)) => {
                let parsed = mended(&text, flavor, &error, limits)?;
                repairs.extend(repair_note(&text, error, limits));
                is_mended = true;
                parsed
            }
        };
        if flavor == Flavor::Html && has_capital_tags(parsed.borrow_dependent()) {
            let text = mend::mend(parsed.borrow_owner(), flavor, Effort::Structure, limits)?;
            if let Ok(lowered) = Parsed::of(text, limits) {
                repairs.push(Warning::new(
                    "tags are in capitals; they are read as XHTML's",
                ));
                (parsed, is_mended) = (lowered, true);
            }
        }
        if flavor == Flavor::Html
            && let Some(text) = with_xhtml_namespace(parsed.borrow_dependent())
        {
            parsed = Parsed::of(text, limits).map_err(|(_, error)| error)?;
            repairs.push(Warning::new(
                "the `html` element has no namespace; it is read as XHTML",
            ));
            is_mended = true;
        }
        Ok(Self {
            parsed,
            repairs,
            is_mended,
            name: None,
            lines: OnceLock::new(),
        })
    }

    /// Parses well-formed text as it is, and gives the text back with the error.
    pub fn strict(text: String, limits: &Limits) -> Result<Self, (String, Error)> {
        Ok(Self {
            parsed: Parsed::of(text, limits)?,
            repairs: Vec::new(),
            is_mended: false,
            name: None,
            lines: OnceLock::new(),
        })
    }

    /// Reads and parses a document of a book. Its repairs and warnings name the book and the file.
    pub fn read(container: &Container, path: impl AsRef<str>, flavor: Flavor) -> Result<Self> {
        let path = container.require(path)?.path();
        Self::parse(container.read(path)?, flavor, container.limits())
            .map(|xml| xml.named(container.name(), path))
            .map_err(|error| error.in_book(container.name()).in_file(path))
    }

    fn named(mut self, book: &str, path: &ContainerPath) -> Self {
        self.repairs = self
            .repairs
            .into_iter()
            .map(|repair| repair.in_book(book).in_file(path))
            .collect();
        self.name = Some((book.to_owned(), path.clone()));
        self
    }

    /// The tree.
    pub fn document(&self) -> &Document<'_> {
        self.parsed.borrow_dependent()
    }

    /// The root element.
    pub fn root(&self) -> Node<'_, '_> {
        self.document().root_element()
    }

    /// The document as well-formed XML in UTF-8. The nodes' ranges refer to this text.
    pub fn text(&self) -> &str {
        self.parsed.borrow_owner()
    }

    /// Whether [`text`](Self::text) differs from the file by more than a byte order mark.
    pub fn is_mended(&self) -> bool {
        self.is_mended
    }

    /// What had to be mended.
    pub fn repairs(&self) -> &[Warning] {
        &self.repairs
    }

    /// The line and column of a byte offset in [`text`](Self::text).
    pub fn position(&self, offset: usize) -> Position {
        self.lines
            .get_or_init(|| Lines::new(self.text()))
            .position(self.text(), offset)
    }

    /// A warning that names this document and the place of `node` in it.
    pub fn warning(&self, node: Node<'_, '_>, message: impl Into<String>) -> Warning {
        let warning = Warning::new(message).at(self.position(node.range().start));
        match &self.name {
            Some((book, path)) => warning.in_book(book).in_file(path),
            None => warning,
        }
    }
}

impl std::fmt::Debug for Xml {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "Xml({:?}, {} bytes)",
            self.root().tag_name().name(),
            self.text().len()
        )
    }
}

/// Tries each effort at mending in turn. `fault` is what the parser said of the text as it is.
fn mended(text: &str, flavor: Flavor, fault: &Error, limits: &Limits) -> Result<Parsed> {
    // Unclosed `br` tags look like deep nesting; the other limits are real.
    if fault.kind() == ErrorKind::Limit
        && fault.message() != limits.passed(Limit::XmlDepth).message()
    {
        return Err(fault.clone());
    }
    let efforts = [Effort::Spelling, Effort::Structure, Effort::Everything];
    let attempt = |effort| {
        Parsed::of(mend::mend(text, flavor, effort, limits)?, limits).map_err(|(_, error)| error)
    };
    let mut last = fault.clone();
    // Binary data is no document, however it is mended.
    for effort in efforts
        .into_iter()
        .filter(|_| text.trim_start().starts_with('<') || !text.contains('\0'))
    {
        match attempt(effort) {
            Ok(parsed) => return Ok(parsed),
            Err(error) if error.kind() == ErrorKind::Limit && effort > Effort::Spelling => {
                last = if fault.kind() == ErrorKind::Limit {
                    fault.clone()
                } else {
                    error
                };
                break;
            }
            Err(_) => {}
        }
    }
    Err(last)
}

/// What to say of a mended document. HTML's entities are sound where an XHTML DTD declares them.
fn repair_note(text: &str, fault: Error, limits: &Limits) -> Option<Warning> {
    let has_dtd = text
        .lines()
        .take(8)
        .any(|line| line.contains("//DTD XHTML"));
    if has_dtd && parse_strict(&expand_html_entities(text), limits).is_ok() {
        return None;
    }
    let unclosed = |_| Warning::new("the XML is not well-formed: tags are left open; it is mended");
    Some(fault.tolerate("it is mended").unwrap_or_else(unclosed))
}

/// Whether `html`, `head` or `body` is spelt as old HTML had it.
fn has_capital_tags(document: &Document<'_>) -> bool {
    let root = document.root_element();
    let mut names = root.children().chain([root]).map(|it| it.tag_name().name());
    names.any(|name| matches!(name, "HTML" | "HEAD" | "BODY"))
}

fn with_xhtml_namespace(document: &Document<'_>) -> Option<String> {
    let (root, text) = (document.root_element(), document.input_text());
    if root.tag_name().name() != "html"
        || root.default_namespace().is_some()
        || root.tag_name().namespace().is_some()
    {
        return None;
    }
    let (before, after) = text.split_at_checked(root.range().start + "<html".len())?;
    Some(format!("{before} xmlns=\"{}\"{after}", ns::XHTML))
}
