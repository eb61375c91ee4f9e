//! The container document, `META-INF/container.xml`.

use crate::getters::getters;
use crate::{ContainerPath, Error, Limit, Result, Warning, language_names};
use hexapla_container::media_type;
use hexapla_container::url::{self, Target};
use hexapla_container::{CONTAINER_XML, Container};
use hexapla_markup::xml::{self, Flavor, Node, Xml, ns};

/// The `rendition:` attributes of a `rootfile`, as written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SelectionAttributes {
    media: Option<String>,
    layout: Option<String>,
    language: Option<String>,
    access_mode: Option<String>,
    label: Option<String>,
    label_language: Option<String>,
}

impl SelectionAttributes {
    getters! {
        /// `rendition:media`.
        media: Option<&str>;
        /// `rendition:layout`.
        layout: Option<&str>;
        /// `rendition:language`. A name or an ISO 639-2 code is given as its tag.
        language: Option<&str>;
        /// `rendition:accessMode`.
        access_mode: Option<&str>;
        /// `rendition:label`.
        label: Option<&str>;
        /// The `xml:lang` that applies to the label.
        label_language: Option<&str>;
    }

    fn parse(rootfile: Node<'_, '_>) -> Self {
        let value = |name: &str| {
            let mut ours = rootfile
                .attributes()
                .filter(|it| it.namespace() == Some(ns::RENDITION));
            let value = ours
                .find(|it| it.name().eq_ignore_ascii_case(name))?
                .value()
                .trim();
            (!value.is_empty()).then(|| value.to_owned())
        };
        Self {
            media: value("media"),
            layout: value("layout"),
            language: value("language"),
            access_mode: value("accessMode"),
            label: value("label"),
            label_language: rootfile
                .ancestors()
                .find_map(|node| node.attribute((ns::XML, "lang")))
                .map(str::to_owned),
        }
    }
}

pub(crate) struct Rootfile {
    pub(crate) path: ContainerPath,
    pub(crate) media_type: String,
    pub(crate) attributes: SelectionAttributes,
}

pub(crate) struct Rootfiles {
    pub(crate) list: Vec<Rootfile>,
    pub(crate) mapping: Option<ContainerPath>,
}

pub(crate) fn read(container: &Container, warnings: &mut Vec<Warning>) -> Result<Rootfiles> {
    let parsed = Xml::read(container, CONTAINER_XML, Flavor::Xml)
        .and_then(|xml| parse(container, &xml, warnings));
    let error = match parsed {
        Ok(rootfiles) => return Ok(rootfiles),
        Err(error) => error,
    };
    // A book with one package document leaves no doubt about what the file would have said.
    let (Some(path), crate::ErrorKind::NotFound | crate::ErrorKind::Malformed) =
        (only_package(container), error.kind())
    else {
        return Err(match error.kind() {
            crate::ErrorKind::NotFound => {
                error.with_hint("an EPUB names its package documents in that file")
            }
            _ => error,
        });
    };
    warnings.push(error.tolerate(&format!("`{path}` is used, the only package document"))?);
    let rootfile = Rootfile {
        path,
        media_type: media_type::PACKAGE.into(),
        attributes: SelectionAttributes::default(),
    };
    Ok(Rootfiles {
        list: vec![rootfile],
        mapping: None,
    })
}

fn is_named_like_package(path: &ContainerPath) -> bool {
    path.extension().and_then(media_type::from_extension) == Some(media_type::PACKAGE)
}

fn only_package(container: &Container) -> Option<ContainerPath> {
    let mut packages = container
        .entries()
        .iter()
        .map(|entry| entry.path())
        .filter(|path| is_named_like_package(path));
    packages
        .next()
        .filter(|_| packages.next().is_none())
        .cloned()
}

fn parse(container: &Container, xml: &Xml, warnings: &mut Vec<Warning>) -> Result<Rootfiles> {
    warnings.extend_from_slice(xml.repairs());
    let root = xml.root();
    if root.tag_name().namespace() != Some(ns::CONTAINER) {
        warnings.push(xml.warning(
            root,
            "the container is not in its namespace; it is read as if it were",
        ));
    }
    let file = container.require(CONTAINER_XML)?.path();
    if file.as_str() != CONTAINER_XML {
        warnings.push(xml.warning(root, format!("this file should be named `{CONTAINER_XML}`")));
    }
    let placed = |error: Error| error.in_book(container.name()).in_file(file);
    let mut list = Vec::new();
    for node in xml::descendants(root, "rootfile") {
        let Some(path) = target(container, xml, node, "full-path", warnings) else {
            warnings.push(xml.warning(node, "this `rootfile` names no file; it is left out"));
            continue;
        };
        let mut media_type = xml::attribute(node, "media-type")
            .unwrap_or_default()
            .to_ascii_lowercase();
        if media_type != media_type::PACKAGE
            && (media_type.is_empty() || is_named_like_package(&path))
        {
            warnings.push(xml.warning(
                node,
                format!("the media type of `{path}` is missing or wrong; it is read as a package"),
            ));
            media_type = media_type::PACKAGE.into();
        }
        let names = ["media", "layout", "language", "accessMode", "label"];
        for stray in node
            .attributes()
            .filter(|it| names.contains(&it.name()) && it.namespace() != Some(ns::RENDITION))
        {
            let message = format!(
                "`{}` is not in the namespace `{}`; it is ignored",
                stray.name(),
                ns::RENDITION
            );
            warnings.push(xml.warning(node, message));
        }
        let mut attributes = SelectionAttributes::parse(node);
        if let Some(language) = &mut attributes.language {
            let repair = language_names::mend("`rendition:language`", language);
            warnings.extend(repair.map(|message| xml.warning(node, message)));
        }
        let query_length = attributes.media().map_or(0, str::len) as u64;
        let within = container
            .limits()
            .check(Limit::MediaQueryLength, query_length);
        within.map_err(|error| placed(error.at(xml.position(node.range().start))))?;
        list.push(Rootfile {
            path,
            media_type,
            attributes,
        });
    }
    if list.is_empty() {
        return Err(placed(Error::malformed(
            "no `rootfile` names a package document",
        )));
    }
    if let [only] = &mut list[..]
        && container.get(&only.path).is_none()
        && let Some(path) = only_package(container)
    {
        warnings.push(xml.warning(
            root,
            format!(
                "`{}` is not in the book; `{path}` is used, the only package document",
                only.path
            ),
        ));
        only.path = path;
    }
    Ok(Rootfiles {
        list,
        mapping: mapping(container, xml, warnings),
    })
}

fn mapping(container: &Container, xml: &Xml, warnings: &mut Vec<Warning>) -> Option<ContainerPath> {
    let is_mapping = |rel: &str| {
        rel.split_ascii_whitespace()
            .any(|word| word.eq_ignore_ascii_case("mapping"))
    };
    let mut links = xml::descendants(xml.root(), "link")
        .filter(|link| xml::attribute(*link, "rel").is_some_and(is_mapping));
    let link = links.next()?;
    if let Some(second) = links.next() {
        warnings.push(xml.warning(second, "a second mapping document is ignored"));
    }
    if !link
        .parent()
        .is_some_and(|parent| xml::is_named(parent, "links"))
    {
        warnings.push(xml.warning(
            link,
            "this `link` stands outside `links`; it is read all the same",
        ));
    }
    let path = target(container, xml, link, "href", warnings)?;
    if let Err(error) = container.require(&path) {
        warnings.push(xml.warning(
            link,
            format!("{}; the book is read without its mapping", error.message()),
        ));
        return None;
    }
    Some(path)
}

/// The file that an attribute names from the root: under its real name, if it is there.
fn target(
    container: &Container,
    xml: &Xml,
    node: Node<'_, '_>,
    attribute: &str,
    warnings: &mut Vec<Warning>,
) -> Option<ContainerPath> {
    let reference = xml::attribute(node, attribute)?;
    let Target::Local(stated) = url::resolve(None, reference) else {
        return None;
    };
    let beside = || container.locate(Some(&ContainerPath::normalized(CONTAINER_XML)), reference);
    let Some(found) = container.locate(None, reference).or_else(beside) else {
        return Some(stated.href.into_path());
    };
    if found.path() != stated.href.path() || stated.leaks || reference.contains('\\') {
        warnings.push(xml.warning(
            node,
            format!(
                "`{reference}` is not in the book under that name; `{}` is used",
                found.path()
            ),
        ));
    }
    Some(found.into_path())
}
