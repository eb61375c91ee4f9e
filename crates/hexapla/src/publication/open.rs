//! Opening a book: the container, `META-INF` and the package documents.

use std::io::{Read, Seek};
use std::sync::Arc;

use hexapla_container::{Container, METADATA_XML, MIMETYPE, Seekable};
use hexapla_markup::xml::{self, Flavor, Xml, ns};

use super::Publication;
use crate::encryption::Encryption;
use crate::mapping::Mapper;
use crate::package::{Metadata, Scope};
use crate::renditions::Renditions;
use crate::store::Store;
use crate::{Limit, Limits, RangedSource, Result, Warning, rootfiles};

/// Opening.
impl Publication {
    /// Opens an `.epub` file or an unpacked folder.
    #[cfg(feature = "fs")]
    pub fn open(path: impl AsRef<std::path::Path>) -> Result<Self> {
        Self::open_with(path, &Limits::new())
    }

    /// As [`open`](Self::open), with other limits.
    #[cfg(feature = "fs")]
    pub fn open_with(path: impl AsRef<std::path::Path>, limits: &Limits) -> Result<Self> {
        Self::from_container(Container::open(path.as_ref(), limits)?)
    }

    /// Opens the bytes of an `.epub` file.
    pub fn from_bytes(bytes: impl Into<Arc<[u8]>>) -> Result<Self> {
        Self::from_bytes_with(bytes, &Limits::new())
    }

    /// As [`from_bytes`](Self::from_bytes), with other limits.
    pub fn from_bytes_with(bytes: impl Into<Arc<[u8]>>, limits: &Limits) -> Result<Self> {
        Self::from_source(bytes.into(), limits)
    }

    /// Opens an `.epub` file from anything that can read and seek. The reader is kept, and content is
    /// read from it when it is asked for.
    pub fn from_reader(reader: impl Read + Seek + Send + 'static, limits: &Limits) -> Result<Self> {
        Self::from_source(Seekable::new(reader), limits)
    }

    /// Opens an `.epub` file of which only the ranges that are needed are fetched.
    ///
    /// If the source fails while a rendition's text or the mapping is read, every later call that needs
    /// them gives that error too. Open the book again to retry.
    pub fn from_source(source: impl RangedSource + 'static, limits: &Limits) -> Result<Self> {
        Self::from_container(Container::from_source("book", source, limits)?)
    }

    /// Opens the files of a container, which may have been put together in memory, or given a name.
    pub fn from_container(container: Container) -> Result<Self> {
        let (container, mut warnings) = container.tidied()?;
        let rootfiles = rootfiles::read(&container, &mut warnings)?;
        // Its size is known without inflating it, so every use refuses such a book at once.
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
        Ok(Self {
            renditions: Renditions::read(rootfiles.list, metadata.as_ref(), store)?,
            metadata,
            mapper: Mapper::new(rootfiles.mapping),
        })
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
    let xml = Xml::read(container, METADATA_XML, Flavor::Xml)?;
    warnings.extend_from_slice(xml.repairs());
    let root = xml.root();
    let scope = Scope::new(container, None, &xml);
    if root.tag_name().namespace() != Some(ns::METADATA) || !xml::is_named(root, "metadata") {
        warnings.push(xml.warning(
            root,
            format!(
                "the root is not `metadata` in the namespace `{}`; it is read as if it were",
                ns::METADATA
            ),
        ));
    }
    let mut metadata = Metadata::parse(root, &scope, warnings);
    metadata.identify(root, &scope, warnings);
    Ok(Some(metadata))
}
