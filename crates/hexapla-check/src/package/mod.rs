//! The package document (EPUB 3.3 §5, OPF 2.0.1).

mod accessibility;
mod cycles;
mod features;
mod links;
mod manifest;
mod metadata;
mod properties;
mod spine;

use hexapla_container::media_type;
use hexapla_markup::xml::{Node, Xml, ns};

use crate::grammar::{Name, Ns, PACKAGE_2, PACKAGE_3};
use crate::model::{Package, Resolver};
use crate::rules::package::{LANGUAGE_TAG, OEB_PACKAGE, UNKNOWN_VERSION};
use crate::sink::Sink;
use crate::vocabulary::Prefixes;
use crate::xml::{CheckedFile, Prolog, check_unique, own_text, trimmed};
use crate::{Version, overlay};
pub(crate) use features::check_features;

/// The version that a package declares, if it is one that we check.
fn declared_version(xml: &Xml) -> Option<Version> {
    match trimmed(xml.root(), "version").filter(|_| xml.root().tag_name().name() == "package")? {
        "2.0" => Some(Version::Epub2),
        "3.0" => Some(Version::Epub3),
        _ => None,
    }
}

/// Runs every rule that needs no other file. `None` when the version is not known.
pub(crate) fn check<'a>(
    file: &CheckedFile<'a>,
    xml: &'a Xml,
    sink: &mut Sink<'_>,
) -> Option<Package<'a>> {
    let root = xml.root();
    // The table then reports what is wrong with the version of a lone package.
    let assumed = (!file.in_container).then_some(Version::Epub3);
    let Some(version) = file.version.or(declared_version(xml)).or(assumed) else {
        match trimmed(root, "version") {
            Some(version) => sink.at(
                UNKNOWN_VERSION,
                root,
                format_args!("the package's version is `{version}`, not 2.0 or 3.0"),
            ),
            None => sink.at(UNKNOWN_VERSION, root, "the package declares no version"),
        };
        return None;
    };
    if file.version.is_none() {
        Prolog::read(xml.text()).check_doctype(media_type::PACKAGE, version, sink);
    }
    let mut package = Package::new(file.path, xml, version);
    let (grammar, section) = match version {
        Version::Epub2 => (&PACKAGE_2, "OPF 2.0.1 §2"),
        Version::Epub3 => (&PACKAGE_3, "EPUB 3.3 §5"),
    };
    sink.cite(section);
    if package.is_oeb {
        sink.at(
            OEB_PACKAGE,
            root,
            "the package is in the syntax of OEBPS 1.2",
        );
    } else {
        grammar.validate("opf:package", root, sink);
        if Name::of(root) != Name(Ns::Opf, "package") {
            return None;
        }
        metadata::check(&mut package, file.in_container, sink);
    }
    check_unique(root, "id", sink);
    package.read_metas();
    let resolver = Resolver::new(file);
    manifest::check(&mut package, &resolver, file.in_container, sink);
    spine::check(&mut package, sink);
    links::check_guide(&mut package, &resolver, file.in_container, sink);
    if version == Version::Epub3 {
        links::check(&mut package, &resolver, sink);
        properties::check(&package, &resolver, &Prefixes::of_package(root, sink), sink);
        check_languages(root, sink);
        accessibility::check(&package, sink);
        overlay::check_package(&package, sink);
    }
    Some(package)
}

fn check_languages(root: Node<'_, '_>, sink: &mut Sink<'_>) {
    for node in root.descendants().filter(Node::is_element) {
        let attributes = node.attributes().filter(|it| {
            it.name() == "hreflang" || (it.name(), it.namespace()) == ("lang", Some(ns::XML))
        });
        let text = (node.tag_name().name() == "language").then(|| own_text(node));
        for tag in attributes
            .map(|attribute| attribute.value())
            .chain(text.as_deref())
            .filter(|tag| !tag.is_empty())
        {
            if let Err(error) = oxilangtag::LanguageTag::parse(tag) {
                sink.at(
                    LANGUAGE_TAG,
                    node,
                    format_args!("`{tag}` is not a well-formed language tag: {error}"),
                );
            }
        }
    }
}
