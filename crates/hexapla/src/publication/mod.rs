//! An open book.

mod rendition;
mod rootfiles;
mod store;

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

pub use rendition::Rendition;
pub use rootfiles::SelectionAttributes;
pub(crate) use store::Store;

use crate::getters::getters;
use crate::internal::container::{Container, METADATA_XML, MIMETYPE, Stream};
use crate::internal::encryption::{Algorithm, Encryption, Key};
use crate::internal::xml::{self, Flavor, Xml, ns};
use crate::internal::{language_distance, normalize_language};
use crate::package::{Metadata, Source};
use crate::{ContainerPath, Error, Limit, Limits, Preferences, Result, Selection, Warning};

/// An EPUB publication, with one rendition or many.
///
/// Opening reads the container and the package documents. Content is inflated only when it is
/// asked for. A publication can be shared between threads.
///
/// ```
/// use hexapla::Publication;
///
/// let book = Publication::open("tests/books/lamp")?;
/// let labels: Vec<_> = book.renditions().iter().filter_map(|it| it.label()).collect();
/// assert_eq!(labels, ["English", "Français"]);
/// assert!(book.warnings().is_empty());
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Debug)]
pub struct Publication {
    renditions: Vec<Rendition>,
    default: usize,
    metadata: Option<Metadata>,
    mapping_path: Option<ContainerPath>,
    pub(crate) store: Arc<Store>,
    pub(crate) cache: crate::map::Cache,
}

impl Publication {
    /// Opens an `.epub` file or an unpacked folder.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, &Limits::new())
    }

    /// As [`open`](Self::open), with other limits.
    pub fn open_with(path: impl AsRef<Path>, limits: &Limits) -> Result<Self> {
        Self::from_container(Container::open(path.as_ref(), limits)?)
    }

    /// Opens the bytes of an `.epub` file.
    pub fn from_bytes(bytes: impl Into<Arc<[u8]>>) -> Result<Self> {
        Self::from_bytes_with(bytes, &Limits::new())
    }

    /// As [`from_bytes`](Self::from_bytes), with other limits.
    pub fn from_bytes_with(bytes: impl Into<Arc<[u8]>>, limits: &Limits) -> Result<Self> {
        Self::from_container(Container::from_bytes("book", bytes.into(), limits)?)
    }

    getters! {
        /// The renditions, in the container's order. There is at least one.
        renditions: &[Rendition];
        /// The metadata of the whole publication, from `META-INF/metadata.xml`.
        metadata: Option<&Metadata>;
        /// The mapping document.
        mapping_path: Option<&ContainerPath>;
    }

    /// The rendition that every reading system opens: the first that can be read.
    pub fn default_rendition(&self) -> &Rendition {
        &self.renditions[self.default]
    }

    /// The rendition that a person means by its number from 1, package path, label or language.
    /// It fails when none fits, or several fit equally well.
    pub fn rendition(&self, name: &str) -> Result<&Rendition> {
        let name = name.trim();
        let folded = name.to_lowercase();
        let language = normalize_language(name);
        let rank = |it: &Rendition| match () {
            () if name.parse() == Ok(it.number()) => Some(0),
            () if it.path().as_str() == name => Some(1),
            () if it.label() == Some(name) => Some(2),
            () if it
                .label()
                .is_some_and(|label| label.to_lowercase() == folded) =>
            {
                Some(3)
            }
            () if it.path().file_name() == name => Some(4),
            () => Some(5 + language_distance(language.as_deref()?, it.language()?)?),
        };
        let best = self.renditions.iter().filter_map(rank).min();
        let fitting: Vec<_> = self
            .renditions
            .iter()
            .filter(|it| best.is_some() && rank(it) == best)
            .collect();
        let (error, choices) = match fitting[..] {
            [only] => return Ok(only),
            [] => (
                Error::not_found(format!("there is no rendition `{name}`")),
                self.renditions.iter().collect(),
            ),
            _ => (
                Error::invalid(format!(
                    "`{name}` is ambiguous: it fits {} renditions",
                    fitting.len()
                )),
                fitting,
            ),
        };
        let describe = |it: &&Rendition| {
            format!(
                "{} ({})",
                it.number(),
                it.label().or(it.language()).unwrap_or(it.path().as_str())
            )
        };
        let choices: Vec<_> = choices.iter().take(20).map(describe).collect();
        Err(error
            .in_book(self.name())
            .with_hint(format!("choose by number: {}", choices.join(", "))))
    }

    /// The publication's unique identifier, or else the default rendition's.
    pub fn identifier(&self) -> Option<&str> {
        self.any_metadata().find_map(Metadata::identifier)
    }

    /// The time of the publication's last change, or else the default rendition's.
    pub fn modified(&self) -> Option<&str> {
        self.any_metadata().find_map(Metadata::modified)
    }

    fn any_metadata(&self) -> impl Iterator<Item = &Metadata> {
        let default = self
            .default_rendition()
            .package()
            .ok()
            .map(|package| package.metadata());
        self.metadata.iter().chain(default)
    }

    /// Chooses the rendition that suits the preferences best.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let preferences = hexapla::Preferences::new().language("fr-CA")?;
    /// assert_eq!(book.select(&preferences).rendition().label(), Some("Français"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn select(&self, preferences: &Preferences) -> Selection<'_> {
        crate::select::select(self, preferences)
    }

    /// Opens a file of the book as a stream, with any font obfuscation undone.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let chapter = std::io::read_to_string(book.stream("EPUB/fr/c1.xhtml")?)?;
    /// assert!(chapter.contains("lampe"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn stream<P: AsRef<str>>(&self, path: P) -> Result<impl Read + Send + use<P>> {
        self.store.stream(path.as_ref(), 0)
    }

    /// Reads a whole file of the book into memory, with any font obfuscation undone. Use
    /// [`stream`](Self::stream) for audio and video.
    pub fn read(&self, path: impl AsRef<str>) -> Result<Vec<u8>> {
        let entry = self.container().require(path)?;
        let key = self.store.key(entry.path())?;
        let mut bytes = entry.read().map_err(|error| error.in_book(self.name()))?;
        key.inspect(|key| key.apply(&mut bytes, 0));
        Ok(bytes)
    }

    /// Reads a document or style sheet as a string, whatever its encoding. The markup is as it was
    /// written, with any declaration of that encoding.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// assert!(book.read_to_string("EPUB/fr/c2.xhtml")?.contains("Le vent tomba.</p>"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn read_to_string(&self, path: impl AsRef<str>) -> Result<String> {
        let entry = self.container().require(path)?;
        let limits = self.container().limits();
        limits
            .check(Limit::DocumentSize, entry.size())
            .map_err(|error| error.in_book(self.name()).in_file(entry.path()))?;
        let decoded = crate::internal::xml::decode(self.read(entry.path())?);
        let note = decoded.note();
        self.store
            .warn(note.map(|note| Warning::new(note).in_file(entry.path())));
        Ok(decoded.text)
    }

    /// Every repair made so far. The list grows as navigation, content and the mapping are read.
    pub fn warnings(&self) -> Vec<Warning> {
        self.store.warnings()
    }
}

#[doc(hidden)]
impl Publication {
    pub fn from_container(container: Container) -> Result<Self> {
        let (container, mut warnings) = container.tidied()?;
        let rootfiles = rootfiles::read(&container, &mut warnings)?;
        if let Some(mapping) = rootfiles
            .mapping
            .as_ref()
            .and_then(|path| container.get(path))
        {
            let within = container
                .limits()
                .check(Limit::DocumentSize, mapping.size());
            within.map_err(|error| error.in_book(container.name()).in_file(mapping.path()))?;
        }
        warnings.extend(mimetype_warning(&container));
        let encryption = Encryption::read(&container, &mut warnings)?;
        let metadata = match read_metadata(&container, rootfiles.list.len(), &mut warnings) {
            Ok(metadata) => metadata,
            Err(error) => {
                warnings.push(error.tolerate("it is ignored")?);
                None
            }
        };
        let store = Arc::new(Store::new(container, encryption));
        store.warn(warnings);
        let (mut renditions, mut first_with) = (Vec::new(), HashMap::new());
        for (index, rootfile) in rootfiles.list.into_iter().enumerate() {
            let twin = renditions.get(*first_with.entry(rootfile.path.clone()).or_insert(index));
            renditions.push(Rendition::read(index + 1, rootfile, twin, &store)?);
        }
        let default = renditions
            .iter()
            .position(|it| it.package().is_ok())
            .unwrap_or(0);
        let package = renditions[default].package()?;
        store
            .keys
            .get_or_init(|| [Algorithm::Idpf, Algorithm::Adobe].map(|it| Key::of(&it, package)));
        for error in renditions.iter().filter_map(|it| it.package().err()) {
            store.warn([error.tolerate("this rendition is never selected")?]);
        }
        Ok(Self {
            renditions,
            default,
            metadata,
            mapping_path: rootfiles.mapping,
            cache: Default::default(),
            store,
        })
    }

    /// What messages call the book.
    pub fn name(&self) -> &str {
        self.container().name()
    }

    pub fn container(&self) -> &Container {
        &self.store.container
    }

    pub fn encryption(&self) -> &Encryption {
        &self.store.encryption
    }

    /// The key of an obfuscated file; `None` for a plain one; an `Encrypted` error for DRM.
    pub fn key(&self, path: &ContainerPath) -> Result<Option<&Key>> {
        self.store.key(path)
    }

    /// As [`stream`](Self::stream), from a byte offset on.
    pub fn stream_from(&self, path: impl AsRef<str>, offset: u64) -> Result<Stream> {
        self.store.stream(path.as_ref(), offset)
    }

    /// Takes a content document's text from a tree that the caller has, so that it is not parsed again.
    pub fn supply_text(&self, path: &ContainerPath, xml: &Xml) {
        self.store.keep_text(path, xml);
    }

    /// Parses a document tolerantly, and adds its repairs to the warnings.
    pub fn xml(&self, path: &ContainerPath, flavor: Flavor) -> Result<Xml> {
        let xml = self.store.xml(path, flavor)?;
        self.store.warn(xml.repairs().iter().cloned());
        Ok(xml)
    }
}

fn mimetype_warning(container: &Container) -> Option<Warning> {
    let Some(entry) = container.get(MIMETYPE) else {
        return Some(Warning::new("the `mimetype` file is missing"));
    };
    let is_right = entry.size() == 20
        && entry
            .read()
            .is_ok_and(|bytes| bytes == b"application/epub+zip");
    (!is_right).then(|| {
        Warning::new("it should hold `application/epub+zip` and nothing else").in_file(entry.path())
    })
}

fn read_metadata(
    container: &Container,
    renditions: usize,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Metadata>> {
    if container.find(METADATA_XML).is_none() {
        if renditions > 1 {
            warnings.push(Warning::new(format!("`{METADATA_XML}` is missing; the default rendition's identifier stands for the publication")));
        }
        return Ok(None);
    }
    let xml = container.xml(METADATA_XML, Flavor::Xml)?;
    warnings.extend_from_slice(xml.repairs());
    let (root, source) = (xml.root(), Source::new(container, None, &xml));
    if root.tag_name().namespace() != Some(ns::METADATA) || !xml::is_named(root, "metadata") {
        warnings.push(xml.warning(
            root,
            format!(
                "the root is not `metadata` in the namespace `{}`; it is read as if it were",
                ns::METADATA
            ),
        ));
    }
    let mut metadata = Metadata::parse(root, &source, warnings);
    metadata.identify(root, &source, warnings);
    Ok(Some(metadata))
}
