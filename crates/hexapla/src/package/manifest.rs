//! The manifest: a rendition's resources.

use std::collections::{BTreeSet, HashMap};

use super::{Scope, sniff};
use crate::getters::getters;
use crate::{ContainerPath, Limit, Result, Warning};
use hexapla_container::media_type;
use hexapla_container::url::{self, Target};
use hexapla_markup::xml::{self, Node};

/// A resource of a rendition.
#[derive(Clone, Debug)]
pub struct Item {
    id: String,
    url: String,
    path: Option<ContainerPath>,
    is_present: bool,
    media_type: String,
    properties: Vec<String>,
    fallback: Option<String>,
    media_overlay: Option<String>,
}

impl Item {
    getters! {
        /// Its `id`; empty if it has none.
        id: &str;
        /// The `href` attribute as written.
        url: &str;
        /// The file under its real name, or where a lost file should be. A remote item has none.
        path: Option<&ContainerPath>;
        /// Whether the file is in the book.
        is_present: bool;
        /// The media type, in lower case and without parameters.
        media_type: &str;
        /// The words of `properties`.
        properties: &[String];
        /// The `id` of the item to use when this one cannot be.
        fallback: Option<&str>;
        /// The `id` of its media overlay.
        media_overlay: Option<&str>;
    }

    /// Whether `properties` has this word.
    pub fn has_property(&self, property: &str) -> bool {
        self.properties.iter().any(|word| word == property)
    }

    /// Whether its media type is plausible for a page, so that its content need not be looked at.
    fn is_plausible_page(&self) -> bool {
        let extension = self.path().and_then(ContainerPath::extension);
        let implied = extension.and_then(media_type::from_extension);
        if implied == Some(media_type::SVG) || self.media_type == media_type::SVG {
            return implied == Some(&self.media_type);
        }
        // A comic's pages may be pictures, which is valid where they have fallbacks.
        let is_picture = self.media_type.starts_with("image/") && implied == Some(&self.media_type);
        media_type::is_content(&self.media_type) || (is_picture && self.fallback.is_some())
    }

    fn parse(node: Node<'_, '_>, scope: &Scope<'_>, warnings: &mut Vec<Warning>) -> Option<Self> {
        let mut warn = |message: String| warnings.push(scope.xml.warning(node, message));
        let Some(reference) = xml::attribute(node, "href") else {
            warn("an item has no `href`; it is left out".into());
            return None;
        };
        let (path, is_present) = locate(reference, scope, &mut warn);
        let owned = |name| xml::attribute(node, name).map(str::to_owned);
        let fallback = owned("fallback");
        let declared = xml::attribute(node, "media-type").and_then(|it| it.split(';').next());
        let declared = declared.unwrap_or_default().trim().to_ascii_lowercase();
        let implied = path
            .as_ref()
            .and_then(ContainerPath::extension)
            .and_then(media_type::from_extension);
        let is_vague = matches!(
            &*declared,
            "application/xml" | "text/xml" | "application/octet-stream" | "application/xhtml"
        );
        let media_type = match implied {
            Some(implied)
                if !declared.contains('/')
                    || (is_vague && media_type::is_parsed(implied) && fallback.is_none()) =>
            {
                warn(format!(
                    "the media type of `{reference}` is missing or wrong; it is read as `{implied}`"
                ));
                implied.to_owned()
            }
            _ if declared.is_empty() => "application/octet-stream".to_owned(),
            _ => declared,
        };
        Some(Self {
            id: owned("id").unwrap_or_default(),
            url: reference.to_owned(),
            path,
            is_present,
            media_type,
            properties: scope.prefixes.list(xml::attribute(node, "properties")),
            fallback,
            media_overlay: owned("media-overlay"),
        })
    }
}

fn locate(
    reference: &str,
    scope: &Scope<'_>,
    warn: &mut impl FnMut(String),
) -> (Option<ContainerPath>, bool) {
    let Target::Local(stated) = url::resolve(scope.base, reference) else {
        return (None, false);
    };
    let container = scope.container;
    let stated_path = stated.href.into_path();
    if container.get(&stated_path).is_some() {
        if reference.contains(['\\', ' ', '#', '?']) || stated.leaks {
            warn(format!(
                "`{reference}` is not a plain relative URL; it is read as `{}`",
                stated_path
            ));
        }
        return (Some(stated_path), true);
    }
    if let Some(found) = container
        .locate(scope.base, reference)
        .or_else(|| container.locate(None, reference))
    {
        warn(format!(
            "`{reference}` is not in the book under that name; `{}` is used",
            found.path()
        ));
        return (Some(found.into_path()), true);
    }
    if let Err(error) = container.require(&stated_path) {
        warn(error.message().to_owned());
    }
    (Some(stated_path), false)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Manifest {
    pub(super) items: Vec<Item>,
    pub(super) by_id: HashMap<String, usize>,
    pub(super) by_path: HashMap<ContainerPath, usize>,
}

impl Manifest {
    pub(super) fn parse(
        node: Node<'_, '_>,
        scope: &Scope<'_>,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let mut manifest = Self::default();
        for child in xml::descendants(node, "item") {
            let before = warnings.len();
            let Some(item) = Item::parse(child, scope, warnings) else {
                continue;
            };
            // The items that repeat a file get one warning together.
            if item
                .path()
                .is_some_and(|it| manifest.by_path.contains_key(it))
            {
                warnings.truncate(before);
            }
            let index = manifest.items.len();
            if *manifest.by_id.entry(item.id.clone()).or_insert(index) != index
                && !item.id.is_empty()
            {
                let message = format!(
                    "two items have the id `{}`; it stands for the first",
                    item.id
                );
                warnings.push(scope.xml.warning(child, message));
            }
            if let Some(path) = &item.path {
                manifest.by_path.entry(path.clone()).or_insert(index);
            }
            manifest.items.push(item);
        }
        let repeated = manifest
            .items
            .iter()
            .filter(|item| item.path.is_some())
            .count()
            - manifest.by_path.len();
        if repeated > 0 {
            let message = format!("{repeated} items name a file that another item names too");
            warnings.push(scope.xml.warning(node, message));
        }
        for id in super::cycles::cycle_ends(
            manifest
                .items
                .iter()
                .filter_map(|item| Some((item.id(), item.fallback()?))),
        ) {
            let message = format!("the fallbacks of `{id}` form a cycle, which is cut there");
            warnings.push(scope.xml.warning(node, message));
            if let Some(&index) = manifest.by_id.get(&id) {
                manifest.items[index].fallback = None;
            }
        }
        manifest
    }

    /// Gives the items that are shown as pages the media type of what they hold. Those are the ones
    /// at the indexes `in_spine`, and the navigation document.
    pub(super) fn mend_page_types(
        &mut self,
        in_spine: impl Iterator<Item = usize>,
        node: Node<'_, '_>,
        scope: &Scope<'_>,
        warnings: &mut Vec<Warning>,
    ) -> Result<()> {
        let navigation = self.items.iter().position(|item| item.has_property("nav"));
        let doubtful = in_spine
            .chain(navigation)
            .filter(|&index| !self.items[index].is_plausible_page());
        for index in doubtful.collect::<BTreeSet<_>>() {
            let item = &mut self.items[index];
            if let Some(entry) = item.path().and_then(|path| scope.container.get(path))
                && let Some(held) = sniff::content_type(entry)?
                && held != item.media_type
            {
                let message = format!(
                    "`{}` is listed as `{}`; it is read as the `{held}` that it holds",
                    item.url, item.media_type
                );
                warnings.push(scope.xml.warning(node, message));
                item.media_type = held.to_owned();
            }
        }
        Ok(())
    }

    /// The sizes are known without inflating, so every command refuses such a book at once.
    pub(super) fn check_sizes(&self, scope: &Scope<'_>) -> Result<()> {
        let (limits, mut total) = (scope.container.limits(), 0u64);
        for (index, item) in self.items.iter().enumerate() {
            let is_first = |path: &&ContainerPath| self.by_path.get(*path) == Some(&index);
            let path = item
                .path()
                .filter(|_| media_type::is_parsed(&item.media_type))
                .filter(is_first);
            if let Some(entry) = path.and_then(|path| scope.container.get(path)) {
                total = total.saturating_add(entry.size());
                let within = limits
                    .check(Limit::DocumentSize, entry.size())
                    .and(limits.check(Limit::MarkupSize, total));
                within.map_err(|error| error.in_file(entry.path()))?;
            }
        }
        Ok(())
    }
}
