//! What one pass over a document finds: its links, its features and the kind of its content.

use std::collections::HashSet;
use std::ops::Range;

use hexapla::{ContainerPath, ErrorKind, Limit, Publication, Result, Warning};
use hexapla_container::Entry;
use hexapla_container::media_type;
use hexapla_container::url::{self, Target};
use hexapla_markup::references::{self, Kind, Reference};
use hexapla_markup::xml::{self, Flavor, Node, Xml, ns};

use crate::language::{Sampler, Samples};
use crate::{fonts, mend};

/// A reference to another file of the book.
#[derive(Clone)]
pub(crate) struct Link {
    /// The file under its real name, or where a lost one should be.
    pub(crate) target: ContainerPath,
    pub(crate) kind: Kind,
    /// Where the URL stands, if it can be replaced.
    pub(super) range: Option<Range<usize>>,
    /// Its query and fragment as written.
    pub(super) tail: Box<str>,
    /// Whether it names its target without any repair.
    pub(super) is_exact: bool,
}

impl Link {
    pub(crate) fn can_change(&self) -> bool {
        self.range.is_some()
    }
}

#[derive(Clone, Default)]
pub(crate) struct Scan {
    pub(crate) links: Vec<Link>,
    /// The manifest properties that the content calls for.
    pub(crate) properties: Vec<&'static str>,
    /// It may name files in ways that we cannot see or rewrite.
    pub(crate) is_opaque: bool,
    pub(crate) has_viewport: bool,
    pub(crate) title: String,
    /// The targets for fragments, where they were asked for.
    pub(crate) ids: HashSet<String>,
    pub(crate) content: Content,
    /// The new text, if the file needed any repair. The ranges of the links refer to it.
    pub(super) mended: Option<String>,
    pub(super) had_device_urls: bool,
    pub(super) warnings: Vec<Warning>,
}

/// What a content document shows.
#[derive(Clone, Default)]
pub(crate) struct Content {
    pub(crate) letters: usize,
    pub(crate) braille_cells: usize,
    pub(crate) has_image: bool,
    /// Passages from all over it, for telling its language.
    pub(crate) samples: Samples,
}

impl Scan {
    /// Reads a file of any type. One that is broken beyond repair gives a warning.
    pub(crate) fn read(
        book: &Publication,
        entry: &Entry,
        media_type: &str,
        with_ids: bool,
    ) -> Result<Self> {
        let mut scan = Self {
            is_opaque: media_type.ends_with("script"),
            ..Self::default()
        };
        if !media_type::is_parsed(media_type) || fonts::is_scrambled(book, entry.path()) {
            return Ok(scan);
        }
        let path = entry.path();
        let mut repairs = Vec::new();
        let read = scan.file(book, entry, media_type, with_ids, &mut repairs);
        match read.map_err(|error| error.in_book(book.name()).in_file(path)) {
            Err(error) if error.kind() == ErrorKind::Malformed => {
                scan.is_opaque = true;
                scan.warnings.push(error.tolerate("it is copied as it is")?);
            }
            other => other?,
        }
        scan.warnings = scan
            .warnings
            .into_iter()
            .map(|it| it.in_book(book.name()).in_file(path))
            .chain(repairs)
            .collect();
        Ok(scan)
    }

    /// Mends and scans. `repairs` gets the warnings that have their place already.
    fn file(
        &mut self,
        book: &Publication,
        entry: &Entry,
        media_type: &str,
        with_ids: bool,
        repairs: &mut Vec<Warning>,
    ) -> Result<()> {
        book.limits().check(Limit::DocumentSize, entry.size())?;
        let path = entry.path();
        if media_type == media_type::CSS {
            let mut text = self.decode_sheet(entry.read()?);
            if let Some(mended) = mend::style_sheet(book, path, &text) {
                text = self.adopt(mended, repairs);
            }
            references::in_css(&text, |reference| self.reference(book, path, &reference));
            return Ok(());
        }
        let parse = |bytes| Xml::parse(bytes, Flavor::of(media_type), book.limits());
        let mut xml = parse(entry.read()?)?;
        self.warnings.extend_from_slice(xml.repairs());
        self.mended = xml.is_mended().then(|| xml.text().to_owned());
        if let Some(mended) = mend::document(book, path, &xml) {
            xml = parse(self.adopt(mended, repairs).into_bytes())?;
        }
        self.document(book, path, &xml, with_ids);
        Ok(())
    }

    /// Notes a repair, and returns the text to scan.
    fn adopt(&mut self, mended: mend::Mended, repairs: &mut Vec<Warning>) -> String {
        repairs.extend(mended.warnings);
        self.had_device_urls = mended.had_device_urls;
        self.mended = Some(mended.text.clone());
        mended.text
    }

    fn decode_sheet(&mut self, bytes: Vec<u8>) -> String {
        let (text, note) = mend::decode_sheet(bytes);
        if let Some(note) = note {
            self.warnings.push(Warning::new(note));
            self.mended = Some(text.clone());
        }
        text
    }

    fn document(&mut self, book: &Publication, path: &ContainerPath, xml: &Xml, with_ids: bool) {
        let is_html = xml.root().has_tag_name("html");
        let mut sampler = Sampler::default();
        for node in xml.document().descendants() {
            references::in_node(node, |reference| self.reference(book, path, &reference));
            if node.is_element() {
                self.element(node, is_html);
                self.ids
                    .extend(node.attribute("id").filter(|_| with_ids).map(str::to_owned));
            } else if let Some(text) = node.text().filter(|_| node.is_text()) {
                let parent = node.parent().map_or("", |parent| parent.tag_name().name());
                self.count_letters(parent, text);
                sampler.add(parent, text);
            }
        }
        self.content.samples = sampler.finish();
    }

    fn element(&mut self, element: Node, in_html: bool) {
        let tag = element.tag_name();
        let is_script = || {
            element
                .attribute("type")
                .is_none_or(|kind| kind == "module" || kind.contains("script"))
        };
        match (tag.name(), tag.namespace().unwrap_or_default()) {
            ("svg", ns::SVG) if in_html => self.need("svg"),
            ("math", ns::MATHML) => self.need("mathml"),
            ("switch", ns::EPUB) => self.need("switch"),
            ("script", _) if is_script() => self.need("scripted"),
            ("form", ns::XHTML) => self.need("scripted"),
            ("meta", _) => self.has_viewport |= element.attribute("name") == Some("viewport"),
            ("title", _) if self.title.is_empty() => self.title = xml::text_of(element),
            _ => {}
        }
        for attribute in element.attributes() {
            match attribute.name() {
                "base" | "srcdoc" => self.is_opaque = true,
                "onclick" | "onload" | "onmouseover" | "onmouseout" | "onchange" | "onerror" => {
                    self.need("scripted")
                }
                _ => {}
            }
        }
    }

    fn need(&mut self, property: &'static str) {
        self.is_opaque |= property == "scripted";
        if !self.properties.contains(&property) {
            self.properties.push(property);
        }
    }

    fn count_letters(&mut self, parent: &str, text: &str) {
        if matches!(parent, "script" | "style" | "title" | "desc") {
            return;
        }
        for c in text.chars() {
            self.content.braille_cells += usize::from(('\u{2801}'..='\u{28ff}').contains(&c));
            self.content.letters += usize::from(c.is_alphabetic());
        }
    }

    fn reference(&mut self, book: &Publication, from: &ContainerPath, reference: &Reference) {
        let written = reference.url.trim();
        self.content.has_image |= matches!(reference.kind, Kind::Image | Kind::Embed);
        self.is_opaque |= reference.kind == Kind::Base;
        if written.is_empty() || written.starts_with('#') || reference.kind == Kind::Base {
            return;
        }
        let stated = match url::resolve(Some(from), written) {
            Target::Local(stated) => stated,
            Target::External { scheme } => {
                if scheme.starts_with("http") && is_rendered(reference.kind) {
                    self.need("remote-resources");
                }
                return;
            }
            Target::Root => return,
        };
        let container = book.container();
        let found = container
            .get(stated.href.path())
            .is_none()
            .then(|| container.locate(Some(from), written))
            .flatten();
        if let Some(found) = &found {
            let message = format!(
                "`{written}` is not in the book under that name; `{}` is used",
                found.path()
            );
            self.warnings.push(Warning::new(message));
        }
        // A file may have `#` or `?` in its very name.
        let has_tail = found
            .as_ref()
            .is_none_or(|found| !found.path().as_str().contains(['#', '?']));
        let tail = written
            .find(['?', '#'])
            .and_then(|at| written.get(at..))
            .filter(|_| has_tail);
        self.links.push(Link {
            is_exact: found.is_none() && !stated.leaks && !written.contains(['\\', ' ']),
            target: found.unwrap_or(stated.href).path().clone(),
            kind: reference.kind,
            range: reference.exact.then(|| reference.range.clone()),
            tail: tail.unwrap_or_default().into(),
        });
    }
}

/// Whether the target is part of the document as it is shown, and so belongs in the manifest.
pub(super) fn is_rendered(kind: Kind) -> bool {
    !matches!(
        kind,
        Kind::Hyperlink | Kind::Cite | Kind::Link | Kind::Other | Kind::OverlayText | Kind::Base
    )
}
