//! `META-INF/encryption.xml` and `signatures.xml` (EPUB 3.3 §4.2.6.3.2, §4.2.6.3.6 and §4.4.5).

use hexapla::ContainerPath;
use hexapla_container::obfuscation::IDPF_ALGORITHM;
use hexapla_container::{Container, MIMETYPE};
use hexapla_markup::xml::{Node, Xml};
use rustc_hash::FxHashSet;

use crate::grammar::{CONTAINER, Name, Ns};
use crate::model::{Package, Resolver, Target, media};
use crate::rules::container::{ENCRYPTED, OBFUSCATED_NON_FONT};
use crate::rules::resources::NOT_FOUND;
use crate::sink::Sink;
use crate::xml::{check_unique, trimmed};

pub(crate) const SIGNATURES_XML: &str = "META-INF/signatures.xml";

pub(crate) fn check_signatures(xml: &Xml, sink: &mut Sink<'_>) {
    sink.cite("EPUB 3.3 §4.2.6.3.6");
    CONTAINER.validate("ocf:signatures", xml.root(), sink);
}

/// Checks `encryption.xml`, and returns the files whose content cannot be read.
pub(crate) fn check(
    xml: &Xml,
    container: &Container,
    packages: &[Package<'_>],
    sink: &mut Sink<'_>,
) -> FxHashSet<ContainerPath> {
    sink.cite("EPUB 3.3 §4.2.6.3.2");
    CONTAINER.validate("ocf:encryption", xml.root(), sink);
    check_unique(xml.root(), "Id", sink);
    let mut encrypted = FxHashSet::default();
    for node in xml
        .root()
        .descendants()
        .filter(|node| is(*node, "CipherReference"))
    {
        let Some(uri) = node.attribute_node("URI") else {
            continue;
        };
        let Some(target) = Resolver::at_root()
            .resolve(uri.value(), uri, sink)
            .map(|link| link.target)
        else {
            continue;
        };
        let Some(path) = target.path().filter(|path| container.get(path).is_some()) else {
            sink.at(
                NOT_FOUND,
                uri,
                format_args!("the encrypted file `{target}` is not in the book"),
            );
            continue;
        };
        if is_reserved(path) || packages.iter().any(|package| package.path == path) {
            sink.invalid(uri, format_args!("`{path}` must not be encrypted"));
            continue;
        }
        sink.at(
            ENCRYPTED,
            uri,
            format_args!("`{path}` is encrypted or obfuscated, so its content is not checked"),
        );
        if algorithm(node) == Some(IDPF_ALGORITHM) {
            check_font(&target, packages, node, sink);
        }
        encrypted.insert(path.clone());
    }
    encrypted
}

fn is(node: Node<'_, '_>, name: &str) -> bool {
    Name::of(node) == Name(Ns::Enc, name)
}

fn is_reserved(path: &ContainerPath) -> bool {
    const RESERVED: [&str; 6] = [
        "container.xml",
        "encryption.xml",
        "manifest.xml",
        "metadata.xml",
        "rights.xml",
        "signatures.xml",
    ];
    path.as_str() == MIMETYPE
        || (path.folder() == "META-INF" && RESERVED.contains(&path.file_name()))
}

fn algorithm<'a>(reference: Node<'a, '_>) -> Option<&'a str> {
    let method = reference.parent()?.parent()?.first_element_child()?;
    trimmed(method, "Algorithm").filter(|_| is(method, "EncryptionMethod"))
}

fn check_font(target: &Target, packages: &[Package<'_>], node: Node<'_, '_>, sink: &mut Sink<'_>) {
    for item in packages.iter().filter_map(|package| package.item(target)) {
        if !media::is_core_font(item.media_type) {
            sink.at(
                OBFUSCATED_NON_FONT,
                node,
                format_args!(
                    "`{target}` is obfuscated, but its type, {}, is not a core type of font",
                    item.media_type
                ),
            );
        }
    }
}
