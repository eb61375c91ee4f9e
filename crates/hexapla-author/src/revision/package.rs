//! Changes to a package's metadata and manifest that leave the rest of it as it is written.

use std::collections::{HashMap, HashSet};

use hexapla::{ContainerPath, Error, Publication, Rendition, Result};
use hexapla_container::url;
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Flavor, Node, Xml, escape, ns};

use crate::Draft;
use crate::time::MODIFIED;

/// Stands for the time of writing until the text is cut there. No XML document has this character.
const TIME: char = '\0';

/// An EPUB 3 package document with the changes that wait for it. It always gets a new time.
pub(crate) struct PackageEdits {
    path: ContainerPath,
    xml: Xml,
    splices: Splices,
    ids: HashSet<String>,
    /// Where new statements go.
    end_of_metadata: usize,
    /// What starts the name of a `meta` element: `opf:`, or usually nothing.
    prefix: String,
}

impl PackageEdits {
    pub(crate) fn read(book: &Publication, rendition: &Rendition) -> Result<Self> {
        let xml = book.xml(rendition.path(), Flavor::Xml)?;
        let metadata = xml::children(xml.root(), "metadata").next();
        let Some((metadata, content)) =
            metadata.and_then(|it| Some((it, splice::content_range(it)?)))
        else {
            let error = Error::malformed("the package has no metadata");
            return Err(error.in_book(book.name()).in_file(rendition.path()));
        };
        let name = &xml.text()[splice::name_range(metadata)];
        let mut edits = Self {
            path: rendition.path().clone(),
            end_of_metadata: xml.text()[..content.end].trim_end().len(),
            prefix: name.strip_suffix("metadata").unwrap_or_default().to_owned(),
            splices: Splices::default(),
            ids: xml
                .root()
                .descendants()
                .filter_map(|it| it.attribute("id"))
                .map(str::to_owned)
                .collect(),
            xml,
        };
        edits.remove(|it| {
            it.attribute("property") == Some(MODIFIED) && !it.has_attribute("refines")
        });
        edits.add_meta(&format!(r#"property="{MODIFIED}""#), &TIME.to_string());
        Ok(edits)
    }

    fn statements(&self) -> impl Iterator<Item = Node<'_, '_>> {
        xml::children(self.xml.root(), "metadata")
            .flat_map(|it| it.children())
            .filter(Node::is_element)
    }

    /// Takes out the statements that `is_unwanted` picks, with their lines.
    pub(crate) fn remove(&mut self, is_unwanted: impl Fn(Node<'_, '_>) -> bool) {
        let ranges: Vec<_> = self
            .statements()
            .filter(|it| is_unwanted(*it))
            .map(|it| it.range())
            .collect();
        for range in ranges {
            let start = self.xml.text()[..range.start].trim_end().len();
            self.splices.replace(start..range.end, "");
        }
    }

    /// Adds a `meta` statement, unless it is there.
    pub(crate) fn state(&mut self, property: &str, value: &str) {
        let says_so = |it: Node<'_, '_>| {
            it.attribute("property") == Some(property) && xml::text_of(it).trim() == value
        };
        if !self.statements().any(says_so) {
            self.add_statement(property, value);
        }
    }

    /// Adds a `meta` statement in place of one that was removed.
    pub(crate) fn add_statement(&mut self, property: &str, value: &str) {
        self.add_meta(
            &format!(r#"property="{}""#, escape(property)),
            &escape(value),
        );
    }

    /// Adds an accessibility feature, and takes back any word that there is none.
    pub(crate) fn state_feature(&mut self, feature: &str) {
        const FEATURE: &str = "schema:accessibilityFeature";
        self.remove(|it| {
            it.attribute("property") == Some(FEATURE)
                && matches!(xml::text_of(it).trim(), "none" | "unknown")
        });
        self.state(FEATURE, feature);
    }

    /// Names a `dc:source`, and what it is the source of.
    pub(crate) fn state_source(&mut self, source: &str, aspect: &str) {
        let is_it =
            |it: &Node<'_, '_>| xml::is_named(*it, "source") && xml::text_of(*it).trim() == source;
        let known = self
            .statements()
            .filter(is_it)
            .find_map(|it| it.attribute("id"))
            .map(str::to_owned);
        let id = known.unwrap_or_else(|| {
            let id = self.free_id(&format!("{aspect}-source"));
            let is_declared = self.statements().all(|it| {
                it.parent()
                    .and_then(|it| it.lookup_namespace_uri(Some("dc")))
                    == Some(ns::DC)
            });
            let namespace = if is_declared {
                String::new()
            } else {
                format!(r#" xmlns:dc="{}""#, ns::DC)
            };
            self.add(&format!(
                r#"<dc:source{namespace} id="{id}">{}</dc:source>"#,
                escape(source)
            ));
            id
        });
        self.refine(&id, "source-of", aspect);
    }

    /// Adds a statement about the element with an id.
    pub(crate) fn refine(&mut self, id: &str, property: &str, value: &str) {
        self.add_meta(
            &format!(
                r##"refines="#{}" property="{}""##,
                escape(id),
                escape(property)
            ),
            &escape(value),
        );
    }

    /// Lists a file, and gives the id of its item, which starts with `stem`.
    pub(crate) fn add_item(
        &mut self,
        path: &ContainerPath,
        media_type: &str,
        stem: &str,
    ) -> String {
        let id = self.free_id(stem);
        let href = url::relative(Some(&self.path), path);
        let item = format!(
            r#"<{}item id="{id}" href="{}" media-type="{}"/>"#,
            self.prefix,
            escape(&href),
            escape(media_type)
        );
        if let Some(content) =
            xml::children(self.xml.root(), "manifest").find_map(splice::content_range)
        {
            self.splices.insert(
                self.xml.text()[..content.end].trim_end().len(),
                format!("\n    {item}"),
            );
        }
        id
    }

    /// Takes out the items with these ids, and what is said about them.
    pub(crate) fn remove_items(&mut self, ids: &HashSet<&str>) {
        let is_among = |id: Option<&str>| id.is_some_and(|id| ids.contains(id));
        for item in
            xml::descendants(self.xml.root(), "item").filter(|it| is_among(it.attribute("id")))
        {
            self.splices.replace(item.range(), "");
        }
        self.remove(|it| is_among(it.attribute("refines").and_then(|it| it.rsplit('#').next())));
    }

    /// Gives each item the value of an attribute that stands under its id, and takes it from all others.
    pub(crate) fn set_on_items(&mut self, attribute: &str, values: &HashMap<&str, String>) {
        for item in xml::descendants(self.xml.root(), "item") {
            match (
                item.attribute("id").and_then(|id| values.get(id)),
                item.attribute_node(attribute),
            ) {
                (Some(value), _) => self.splices.set_attribute(item, attribute, value),
                (None, Some(old)) => self.splices.remove_attribute(&old),
                (None, None) => {}
            }
        }
    }

    fn free_id(&mut self, stem: &str) -> String {
        let mut id = stem.to_owned();
        while !self.ids.insert(id.clone()) {
            id.push('_');
        }
        id
    }

    fn add_meta(&mut self, attributes: &str, content: &str) {
        let prefix = self.prefix.clone();
        self.add(&format!(
            "<{prefix}meta {attributes}>{content}</{prefix}meta>"
        ));
    }

    fn add(&mut self, markup: &str) {
        self.splices
            .insert(self.end_of_metadata, format!("\n    {markup}"));
    }

    pub(super) fn write(self, draft: &mut Draft) {
        let text = self.splices.apply(self.xml.text());
        let (before, after) = text.split_once(TIME).unwrap_or((&text, ""));
        draft.remove(self.path.as_str());
        draft.add_around_time(&self.path, before, after);
    }
}
