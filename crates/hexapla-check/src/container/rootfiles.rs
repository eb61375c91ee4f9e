//! `META-INF/container.xml` (EPUB 3.3 §4.2.6.3.1).

use hexapla::ContainerPath;
use hexapla_container::Container;
use hexapla_container::media_type;
use hexapla_container::url;
use hexapla_markup::xml::{Node, Xml};

use crate::Version;
use crate::grammar::{CONTAINER, Name, Ns};
use crate::model::{Resolver, Target};
use crate::rules::container::{
    NO_PACKAGE, PACKAGE_MISSING, ROOTFILE_PATH_EMPTY, ROOTFILE_WITHOUT_PATH,
    SEVERAL_EPUB_2_PACKAGES,
};
use crate::sink::Sink;
use crate::xml::trimmed;

/// A `rootfile` element that names a package in the book.
pub(crate) struct Rootfile<'a> {
    pub(crate) node: Node<'a, 'a>,
    pub(crate) path: ContainerPath,
}

/// The packages that are named and are there. None when the default one is missing.
pub(crate) fn read<'a>(
    xml: &'a Xml,
    container: &Container,
    sink: &mut Sink<'_>,
) -> Vec<Rootfile<'a>> {
    let mut found = Vec::new();
    let mut named = 0;
    for node in xml
        .root()
        .descendants()
        .filter(|node| Name::of(*node) == Name(Ns::Container, "rootfile"))
    {
        let Some(path) = node.attribute_node("full-path") else {
            sink.at(
                ROOTFILE_WITHOUT_PATH,
                node,
                "the `rootfile` has no `full-path`",
            );
            continue;
        };
        if path.value().trim_ascii().is_empty() {
            sink.at(ROOTFILE_PATH_EMPTY, path, "`full-path` is empty");
        } else if trimmed(node, "media-type") == Some(media_type::PACKAGE) {
            named += 1;
            match Resolver::at_root()
                .resolve(path.value(), path, sink)
                .map(|link| link.target)
            {
                Some(Target::Local(path)) if container.get(&path).is_some() => {
                    found.push(Rootfile { node, path })
                }
                _ => {
                    sink.at(
                        PACKAGE_MISSING,
                        path,
                        format_args!("the package `{}` is not in the book", path.value()),
                    );
                    if named == 1 {
                        return found;
                    }
                }
            }
        }
    }
    if named == 0 {
        sink.at(NO_PACKAGE, xml.root(), "no `rootfile` names a package");
    }
    found
}

/// Checks what depends on the version, which the default package tells.
pub(crate) fn check(xml: &Xml, rootfiles: &[Rootfile<'_>], version: Version, sink: &mut Sink<'_>) {
    sink.cite("EPUB 3.3 §4.2.6.3.1");
    let root = if version == Version::Epub2 {
        "ocf:container.epub2"
    } else {
        "ocf:container"
    };
    CONTAINER.validate(root, xml.root(), sink);
    if let (Version::Epub2, Some(second)) = (version, rootfiles.get(1)) {
        sink.at(
            SEVERAL_EPUB_2_PACKAGES,
            second.node,
            "an EPUB 2 book may have only one package",
        );
    }
}

/// The files that the container's `link` and `rootfile` elements name.
pub(crate) fn linked(xml: &Xml) -> Vec<Target> {
    let urls = xml
        .root()
        .descendants()
        .filter_map(|node| trimmed(node, "href").or(trimmed(node, "full-path")));
    let targets = urls.filter_map(|written| match url::resolve(None, written) {
        url::Target::Local(local) => Some(Target::Local(local.href.path().clone())),
        _ => None,
    });
    targets.collect()
}
