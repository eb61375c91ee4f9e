//! The metadata of a package, a collection or the whole publication.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::prefixes::Prefixes;
use super::{Direction, Scope};
use crate::getters::getters;
use crate::{Href, Warning, language_names};
use hexapla_container::url;
use hexapla_markup::xml::{self, Node, ns};

const DUBLIN_CORE: &str = "contributor coverage creator date description format identifier language publisher relation rights source subject title type";

/// One statement: a Dublin Core element or a `meta`.
#[derive(Clone, Debug, Default)]
pub struct Statement {
    property: String,
    value: String,
    id: Option<String>,
    refines: Option<String>,
    scheme: Option<String>,
    language: Option<String>,
    direction: Option<Direction>,
    /// EPUB 2 gives as attributes what EPUB 3 gives as refinements.
    attributes: Vec<(String, String)>,
}

impl Statement {
    getters! {
        /// `dc:title` for an element; the `property`, or EPUB 2's `name`, for a `meta`. A reserved
        /// vocabulary always has its reserved prefix.
        property: &str;
        /// The text, with white space collapsed.
        value: &str;
        /// Its `id`.
        id: Option<&str>;
        /// The `id` of the element that it says more about.
        refines: Option<&str>;
        /// The system that the value is drawn from.
        scheme: Option<&str>;
        /// The language of the value, its own or inherited.
        language: Option<&str>;
        /// The base direction of the value, its own or inherited.
        direction: Option<Direction>;
    }
}

/// A `link` to a record or other resource.
#[derive(Clone, Debug)]
pub struct Link {
    url: String,
    href: Option<Href>,
    relations: Vec<String>,
    media_type: Option<String>,
    properties: Vec<String>,
    refines: Option<String>,
}

impl Link {
    getters! {
        /// The `href` attribute as written.
        url: &str;
        /// Its target, when that is a file in the book.
        href: Option<&Href>;
        /// The words of `rel`.
        relations: &[String];
        /// The target's media type.
        media_type: Option<&str>;
        /// The words of `properties`.
        properties: &[String];
        /// The `id` of the element that it says more about.
        refines: Option<&str>;
    }

    pub(super) fn parse(node: Node<'_, '_>, scope: &Scope<'_>) -> Option<Self> {
        let url = xml::attribute(node, "href")?;
        Some(Self {
            url: url.to_owned(),
            href: scope.container.locate(scope.base, url),
            relations: scope.prefixes.list(xml::attribute(node, "rel")),
            media_type: xml::attribute(node, "media-type").map(str::to_owned),
            properties: scope.prefixes.list(xml::attribute(node, "properties")),
            refines: refined_id(node),
        })
    }
}

fn refined_id(node: Node<'_, '_>) -> Option<String> {
    let id = xml::attribute(node, "refines")?.rsplit('#').next()?;
    Some(url::decode(id).into_owned())
}

/// Statements and links, in document order.
///
/// ```
/// # let book = hexapla::Publication::open("tests/books/lamp")?;
/// let metadata = book.default_rendition().package()?.metadata();
/// assert_eq!(metadata.title(), Some("The Lamp"));
/// let author = metadata.find("dc:creator").next().expect("it has one");
/// assert_eq!(metadata.refinement(author, "role"), Some("aut"));
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Metadata {
    statements: Vec<Statement>,
    links: Vec<Link>,
    identifier: Option<String>,
    prefixes: Arc<Prefixes>,
    refinements: HashMap<String, Vec<usize>>,
}

impl Metadata {
    getters! {
        /// Every statement, refinements too.
        statements: &[Statement];
        /// Every link.
        links: &[Link];
        /// The unique identifier.
        identifier: Option<&str>;
    }

    /// The statements with this property that refine nothing.
    pub fn find<'a>(&'a self, property: &str) -> impl Iterator<Item = &'a Statement> {
        self.statements
            .iter()
            .filter(move |it| it.property == property && it.refines.is_none())
    }

    /// The values of [`find`](Self::find)'s statements that are not empty.
    pub fn values<'a>(&'a self, property: &str) -> impl Iterator<Item = &'a str> {
        self.find(property)
            .map(Statement::value)
            .filter(|value| !value.is_empty())
    }

    /// The statements that refine the element with this `id`: a statement, an item or an itemref.
    pub fn refinements<'a>(&'a self, id: &str) -> impl Iterator<Item = &'a Statement> + use<'a> {
        self.refinements
            .get(id)
            .into_iter()
            .flatten()
            .map(|&index| &self.statements[index])
    }

    /// One refinement of a statement, such as `role` or `file-as`, in EPUB 3's form or EPUB 2's.
    pub fn refinement<'a>(&'a self, of: &'a Statement, property: &str) -> Option<&'a str> {
        let refined = of
            .id()
            .and_then(|id| self.refinements(id).find(|it| it.property == property));
        let attribute = || of.attributes.iter().find(|(name, _)| name == property);
        refined
            .map(Statement::value)
            .or_else(|| attribute().map(|(_, value)| value.as_str()))
    }

    /// The first title.
    pub fn title(&self) -> Option<&str> {
        self.values("dc:title").next()
    }

    /// The first language. A name or an ISO 639-2 code is given as its tag.
    pub fn language(&self) -> Option<&str> {
        self.values("dc:language").next()
    }

    /// The time of the last change, as written.
    pub fn modified(&self) -> Option<&str> {
        self.values("dcterms:modified").next()
    }

    /// The unique identifier, `@` and the time of the last change, as Multiple-Rendition
    /// Publications 1.0 defines it.
    pub fn release_identifier(&self) -> Option<String> {
        Some(format!("{}@{}", self.identifier()?, self.modified()?))
    }

    /// The IRI that a declared or reserved prefix stands for.
    pub fn prefix(&self, prefix: &str) -> Option<&str> {
        self.prefixes.iri(prefix)
    }

    /// Reads a `metadata` element.
    pub(crate) fn parse(
        node: Node<'_, '_>,
        scope: &Scope<'_>,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let mut metadata = Self {
            prefixes: scope.prefixes.clone(),
            ..Self::default()
        };
        // Descendants, since OEB 1 wrapped them in `dc-metadata` and `x-metadata`.
        for child in node.descendants().skip(1).filter(Node::is_element) {
            if xml::is_named(child, "link") {
                metadata.links.extend(Link::parse(child, scope));
            } else if let Some(mut statement) = statement(child, &scope.prefixes) {
                if statement.property == "dc:language" {
                    let repair = language_names::mend("`dc:language`", &mut statement.value);
                    warnings.extend(repair.map(|message| scope.xml.warning(child, message)));
                }
                metadata.statements.push(statement);
            }
        }
        for id in metadata.break_cycles() {
            let message = format!("the refinements of `{id}` form a cycle, which is cut there");
            warnings.push(scope.xml.warning(node, message));
        }
        for (index, statement) in metadata.statements.iter().enumerate() {
            if let Some(id) = &statement.refines {
                metadata
                    .refinements
                    .entry(id.clone())
                    .or_default()
                    .push(index);
            }
        }
        metadata
    }

    /// Finds the identifier that `unique-identifier` on `root` names, or else takes the first.
    pub(crate) fn identify(
        &mut self,
        root: Node<'_, '_>,
        scope: &Scope<'_>,
        warnings: &mut Vec<Warning>,
    ) {
        let wanted = xml::attribute(root, "unique-identifier");
        let named = self
            .find("dc:identifier")
            .find(|it| wanted.is_some() && it.id() == wanted);
        let named = named
            .map(Statement::value)
            .filter(|value| !value.is_empty());
        let first = self.values("dc:identifier").next();
        if named.is_none() {
            let message = match first {
                Some(_) => "`unique-identifier` names no `dc:identifier`; the first one is used",
                None => "there is no `dc:identifier`",
            };
            warnings.push(scope.xml.warning(root, message));
        }
        self.identifier = named.or(first).map(str::to_owned);
    }

    fn break_cycles(&mut self) -> BTreeSet<String> {
        let links = self
            .statements
            .iter()
            .filter_map(|it| Some((it.id()?, it.refines()?)));
        let cut = super::cycles::cycle_ends(links);
        for statement in &mut self.statements {
            if statement.id.as_ref().is_some_and(|id| cut.contains(id)) {
                statement.refines = None;
            }
        }
        cut
    }
}

fn statement(node: Node<'_, '_>, prefixes: &Prefixes) -> Option<Statement> {
    let name = node.tag_name().name().to_ascii_lowercase();
    let owned = |name| xml::attribute(node, name).map(str::to_owned);
    let inherited = |name| node.ancestors().find_map(|node| xml::attribute(node, name));
    let (property, value) = if name != "meta" {
        let is_dublin_core = node.tag_name().namespace() == Some(ns::DC)
            || DUBLIN_CORE.split(' ').any(|known| known == name);
        is_dublin_core.then(|| (format!("dc:{name}"), xml::text_of(node)))?
    } else if let Some(property) = xml::attribute(node, "property") {
        let text = Some(xml::text_of(node)).filter(|text| !text.is_empty());
        (
            prefixes.usual(property),
            text.or_else(|| owned("content")).unwrap_or_default(),
        )
    } else {
        (owned("name")?, owned("content").unwrap_or_default())
    };
    let attributes = ["role", "file-as", "event"].into_iter();
    Some(Statement {
        property,
        value,
        id: owned("id"),
        refines: refined_id(node),
        scheme: owned("scheme"),
        language: inherited("lang").map(str::to_owned),
        direction: inherited("dir").and_then(|dir| dir.parse().ok()),
        attributes: attributes
            .filter_map(|name| Some((name.to_owned(), owned(name)?)))
            .collect(),
    })
}
