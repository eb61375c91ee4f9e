//! A book in the making, and the one writer of EPUB 3 that every format shares.
//!
//! An importer adds files as it finishes them, and states what it knows. Paths are relative to the
//! package document, which lies beside the content documents, so a path is also a link. They are
//! the importer's own plain names, never the source's.

mod finish;
mod model;
mod navigation;
mod package;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::time::{SystemTime, UNIX_EPOCH};

use hexapla::language::normalize_language;
use hexapla::{ContainerPath, Error, Layout, Limit, Limits, Result, Warning};
use hexapla_container::Entry;
use hexapla_markup::xml::{DECLARATION, escape, ns};

use crate::spool::Spool;
use crate::{Options, Source};
pub(crate) use model::{Access, Heading, Landmark, Metadata, PageMark, Side, SpineItem, Spreads};

/// The folder of the package document.
const FOLDER: &str = "EPUB";
const PACKAGE: &str = "package.opf";
const NAVIGATION: &str = "nav.xhtml";
const UNKNOWN_LANGUAGE: &str = "und";

/// A book in the making.
pub(crate) struct Book {
    pub(crate) metadata: Metadata,
    pub(crate) access: Access,
    pub(crate) layout: Layout,
    pub(crate) spreads: Spreads,
    /// Pages turn from right to left.
    pub(crate) is_right_to_left: bool,
    pub(crate) spine: Vec<SpineItem>,
    /// The table of contents, in order. If it stays empty, it gets one entry for the start.
    pub(crate) contents: Vec<Heading>,
    pub(crate) pages: Vec<PageMark>,
    pub(crate) landmarks: Vec<Landmark>,
    /// The path of the cover image.
    pub(crate) cover: Option<String>,
    files: BTreeMap<String, Entry>,
    spool: Spool,
    warnings: Vec<Warning>,
    source_name: String,
    source_stem: String,
    limits: Limits,
    given_title: Option<String>,
    given_language: Option<String>,
    modified: SystemTime,
}

impl Book {
    pub(crate) fn new(source: &Source, options: &Options) -> Result<Self> {
        let well_formed = |tag: &String| {
            normalize_language(tag).ok_or_else(|| {
                Error::invalid(format!(
                    "`{tag}` is not a language tag, such as `en` or `pt-BR`"
                ))
            })
        };
        Ok(Self {
            metadata: Metadata::default(),
            access: Access::default(),
            layout: Layout::Reflowable,
            spreads: Spreads::default(),
            is_right_to_left: false,
            spine: Vec::new(),
            contents: Vec::new(),
            pages: Vec::new(),
            landmarks: Vec::new(),
            cover: None,
            files: BTreeMap::new(),
            spool: Spool::default(),
            warnings: Vec::new(),
            source_name: source.name().to_owned(),
            source_stem: source.stem().to_owned(),
            limits: *source.limits(),
            given_title: options.title.clone(),
            given_language: options.language.as_ref().map(well_formed).transpose()?,
            modified: options.modified.unwrap_or(UNIX_EPOCH),
        })
    }

    /// The caller's title, or else the source's own, or else its name.
    pub(crate) fn title(&self) -> &str {
        let titles = [&self.given_title, &self.metadata.title].map(Option::as_deref);
        let titles = titles.into_iter().flatten().chain([&*self.source_stem]);
        titles
            .map(str::trim)
            .find(|it| !it.is_empty())
            .unwrap_or("Untitled")
    }

    /// The caller's language, or else the source's own if that is a well-formed tag.
    pub(crate) fn language(&self) -> Option<String> {
        let stated = || normalize_language(self.metadata.language.as_ref()?);
        let stated = || stated().filter(|tag| tag != UNKNOWN_LANGUAGE && !tag.starts_with("x-"));
        self.given_language.clone().or_else(stated)
    }

    /// Puts a well-formed tag in place of the caller's and the source's.
    pub(crate) fn set_language(&mut self, tag: String) {
        self.given_language = Some(tag);
    }

    /// Takes the language from a sample of the text, unless it is known. Documents state the
    /// language, so this comes before the first of them.
    pub(crate) fn guess_language(&mut self, sample: &str) {
        if self.language().is_none() {
            self.metadata.language = crate::language::guess(sample);
        }
    }

    pub(crate) fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning.in_book(&self.source_name));
    }

    /// Fails when the source has too many pages.
    pub(crate) fn check_pages(&self, count: usize) -> Result<()> {
        check_pages(&self.limits, count)
    }

    /// For threads that finish files: what they keep there goes to [`add_entry`](Self::add_entry).
    pub(crate) fn spool(&self) -> Spool {
        self.spool.clone()
    }

    /// Adds a file, or replaces it. The extension tells the media type.
    pub(crate) fn add_file(&mut self, path: &str, content: &[u8]) -> Result<()> {
        self.add_entry(path, &self.spool.keep(path, content)?);
        Ok(())
    }

    /// Adds a file without reading it: one of the source's own, or one from the spool.
    pub(crate) fn add_entry(&mut self, path: &str, entry: &Entry) {
        self.files
            .insert(path.to_owned(), entry.renamed(in_folder(path)));
    }

    pub(crate) fn has_file(&self, path: &str) -> bool {
        self.files.contains_key(path)
    }

    /// Adds the next content document. `head` and `body` are markup, and `body` has its own tags.
    pub(crate) fn add_document(
        &mut self,
        item: SpineItem,
        title: &str,
        head: &str,
        body: &str,
    ) -> Result<()> {
        self.add_file(&item.path, self.xhtml(title, head, body).as_bytes())?;
        self.spine.push(item);
        Ok(())
    }

    fn xhtml(&self, title: &str, head: &str, body: &str) -> String {
        let language = self.language().map_or_else(String::new, |tag| {
            format!(r#" lang="{tag}" xml:lang="{tag}""#)
        });
        let title = escape(if title.trim().is_empty() {
            self.title()
        } else {
            title
        });
        let (xhtml, epub) = (ns::XHTML, ns::EPUB);
        format!(
            "{DECLARATION}\n<!DOCTYPE html>\n<html xmlns=\"{xhtml}\" xmlns:epub=\"{epub}\"{language}>\n\
             <head><title>{title}</title>{head}</head>\n{body}\n</html>\n"
        )
    }
}

/// Fails when a file that is read apart from the book has too many pages.
pub(crate) fn check_pages(limits: &Limits, count: usize) -> Result<()> {
    limits.check(Limit::Pages, count as u64)
}

/// Fails when an image has too many pixels to be decoded.
pub(crate) fn check_pixels(limits: &Limits, width: u32, height: u32) -> Result<()> {
    limits.check(Limit::Pixels, u64::from(width) * u64::from(height))
}

fn in_folder(path: &str) -> ContainerPath {
    ContainerPath::normalized(&format!("{FOLDER}/{path}"))
}
