//! One link of a mapping document (Multiple-Rendition Publications §5.4.3).

use std::collections::HashMap;

use hexapla_container::url::{self, Target};
use hexapla_markup::xml::{self, Node};

use crate::cfi::Parsed;
use crate::renditions::Renditions;
use crate::text::{RenditionText, Resolved};
use crate::{Cfi, ContainerPath, Error, Href, Rendition, Result};

/// What an `a` element points to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LinkTarget {
    /// A CFI into the rendition's package.
    Cfi(Cfi),
    /// A file, or a fragment of one.
    Href(Href),
}

/// An `a` element of the mapping document, read but not yet followed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MappingLink {
    /// The number of the rendition that it is about.
    pub rendition: usize,
    /// Where it points.
    pub target: LinkTarget,
    /// What had to be corrected to read it.
    pub repair: Option<String>,
}

/// Reads the links of one mapping document; see
/// [`Publication::link_reader`](crate::Publication::link_reader).
#[derive(Debug)]
pub struct LinkReader<'a> {
    book: &'a Renditions,
    path: &'a ContainerPath,
    packages: HashMap<&'a ContainerPath, usize>,
}

impl<'a> LinkReader<'a> {
    /// A reader for the mapping document at `path`.
    pub(crate) fn new(book: &'a Renditions, path: &'a ContainerPath) -> Self {
        let packages = book
            .all()
            .iter()
            .rev()
            .map(|it| (it.path(), it.number()))
            .collect();
        Self {
            book,
            path,
            packages,
        }
    }

    /// A reference is relative to the mapping document or, as a repair, to the root.
    fn locate(&self, reference: &str, repair: &mut Option<String>) -> Result<Href> {
        let container = &self.book.store.container;
        if let Target::Local(local) = url::resolve(Some(self.path), reference)
            && !local.leaks
            && container.get(local.href.path()).is_some()
        {
            return Ok(local.href);
        }
        let file = reference.split('#').next().unwrap_or_default();
        let found = container
            .locate(Some(self.path), reference)
            .or_else(|| container.locate(None, reference));
        let found =
            found.ok_or_else(|| Error::not_found(format!("`{file}` is not in the book")))?;
        *repair = Some(format!(
            "seen from the mapping document, `{file}` is not in the book; `{}` is used",
            found.path()
        ));
        Ok(found)
    }

    /// Reads an `a` element.
    pub fn read(&self, anchor: Node<'_, '_>) -> Result<MappingLink> {
        self.read_with_href(anchor).map(|(link, _)| link)
    }

    /// The link, and its `href` as resolved, whose fragment is the text of a CFI.
    pub(super) fn read_with_href(&self, anchor: Node<'_, '_>) -> Result<(MappingLink, Href)> {
        let mut repair = None;
        let reference = xml::attribute(anchor, "href")
            .ok_or_else(|| Error::malformed("the link has no `href`"))?;
        let href = self.locate(reference, &mut repair)?;
        let stated = xml::attribute(anchor, "rendition")
            .map(|package| self.rendition_at(self.locate(package, &mut repair)?.path()))
            .transpose()?;

        if let Some(fragment) = href.fragment().filter(|it| it.starts_with("epubcfi(")) {
            let parsed = Parsed::from_decoded(fragment, self.book.store.container.limits())?;
            let rendition = self.rendition_at(href.path())?;
            if parsed.is_lax {
                repair = Some("the CFI bends the grammar".into());
            } else if stated.is_some_and(|stated| stated != rendition) {
                repair = Some(
                    "`epub:rendition` names another package than the CFI does; it is ignored"
                        .into(),
                );
            }
            return Ok((
                MappingLink {
                    rendition,
                    target: LinkTarget::Cfi(parsed.cfi),
                    repair,
                },
                href,
            ));
        }

        let rendition = match stated {
            Some(stated) => stated,
            None => {
                let unnamed = "the link names no rendition, by a CFI or by `epub:rendition`";
                repair = Some(format!("{unnamed}; the only one with that file is used"));
                self.only_owner(href.path())
                    .ok_or_else(|| Error::malformed(unnamed))?
            }
        };
        Ok((
            MappingLink {
                rendition,
                target: LinkTarget::Href(href.clone()),
                repair,
            },
            href,
        ))
    }

    /// The number of the first rendition with this package document.
    fn rendition_at(&self, path: &ContainerPath) -> Result<usize> {
        let unlisted = || {
            Error::not_found(format!(
                "`{path}` is not the package document of a rendition"
            ))
        };
        self.packages.get(path).copied().ok_or_else(unlisted)
    }

    /// The number of the rendition that lists a file, unless several do.
    fn only_owner(&self, path: &ContainerPath) -> Option<usize> {
        let lists_it = |it: &&Rendition| {
            it.package()
                .is_ok_and(|package| package.item_at(path).is_some())
        };
        let mut owners = self.book.all().iter().filter(lists_it);
        owners
            .next()
            .filter(|_| owners.next().is_none())
            .map(Rendition::number)
    }
}

impl LinkTarget {
    /// Follows it into its rendition's text.
    pub fn follow(&self, text: &RenditionText) -> Result<Resolved> {
        match self {
            Self::Cfi(cfi) => text.resolve(cfi),
            Self::Href(href) => text.resolve_href(href),
        }
    }
}
