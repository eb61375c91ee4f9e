//! The spine: a rendition's reading order.

use std::collections::HashMap;

use super::manifest::Manifest;
use super::{Direction, Presentation, Scope};
use crate::getters::getters;
use crate::{ContainerPath, Warning};
use hexapla_markup::xml::{self, Node};

/// A place in the reading order.
#[derive(Clone, Debug)]
pub struct SpineItem {
    id: Option<String>,
    is_linear: bool,
    properties: Vec<String>,
    presentation: Presentation,
    pub(super) item: usize,
    /// The CFI step from the `spine` element to its `itemref`.
    pub(crate) step: u32,
}

impl SpineItem {
    getters! {
        /// The `id` of its `itemref`.
        id: Option<&str>;
        /// Whether it belongs to the main reading order.
        is_linear: bool;
        /// The words of `properties`.
        properties: &[String];
        /// The rendition's layout properties, with this item's overrides.
        presentation: Presentation;
    }

    /// How many elements stand before its `itemref` in the `spine` element.
    pub fn elements_before(&self) -> usize {
        self.step as usize / 2 - 1
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Spine {
    pub(crate) items: Vec<SpineItem>,
    /// The CFI step from the `package` element to the `spine`.
    pub(crate) step: u32,
    pub(crate) id: Option<String>,
    pub(crate) by_id: HashMap<String, usize>,
    pub(super) by_path: HashMap<ContainerPath, usize>,
    pub(super) direction: Option<Direction>,
    pub(super) ncx: Option<String>,
}

impl Spine {
    pub(super) fn parse(
        node: Node<'_, '_>,
        manifest: &Manifest,
        global: Presentation,
        scope: &Scope<'_>,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let owned = |node, name| xml::attribute(node, name).map(str::to_owned);
        let mut spine = Self {
            step: node
                .prev_siblings()
                .filter(Node::is_element)
                .fold(0, |step, _| step + 2),
            id: owned(node, "id"),
            direction: xml::attribute(node, "page-progression-direction")
                .and_then(|it| it.parse().ok()),
            ncx: owned(node, "toc"),
            ..Self::default()
        };
        let mut folded = None;
        let children = node
            .children()
            .filter(Node::is_element)
            .zip((2..).step_by(2));
        for (child, step) in children.filter(|(child, _)| xml::is_named(*child, "itemref")) {
            let idref = xml::attribute(child, "idref").unwrap_or_default();
            let mut item = manifest.by_id.get(idref).copied();
            if item.is_none() {
                let folded = folded.get_or_insert_with(|| folded_ids(manifest));
                let by_path = || {
                    manifest
                        .by_path
                        .get(scope.container.locate(scope.base, idref)?.path())
                };
                item = folded.get(&idref.to_lowercase()).or_else(by_path).copied();
                let outcome = item.map_or("it is left out".into(), |item| {
                    format!("`{}` is used", manifest.items[item].id())
                });
                warnings.push(scope.xml.warning(
                    child,
                    format!("the manifest has no item `{idref}`; {outcome}"),
                ));
            }
            let Some(item) = item else { continue };
            let properties = scope.prefixes.list(xml::attribute(child, "properties"));
            let linear = xml::attribute(child, "linear");
            spine.items.push(SpineItem {
                id: owned(child, "id"),
                is_linear: !linear.is_some_and(|it| it.eq_ignore_ascii_case("no") || it == "false"),
                presentation: global.overridden(&properties),
                properties,
                item,
                step,
            });
        }
        spine.index(manifest);
        spine
    }

    /// A file that stands in the spine more than once is found at its first linear place.
    fn index(&mut self, manifest: &Manifest) {
        for linear in [true, false] {
            for (index, item) in self
                .items
                .iter()
                .enumerate()
                .filter(|(_, it)| it.is_linear == linear)
            {
                if let Some(path) = manifest.items[item.item].path() {
                    self.by_path.entry(path.clone()).or_insert(index);
                }
                if let Some(id) = &item.id {
                    self.by_id.entry(id.clone()).or_insert(index);
                }
            }
        }
    }
}

fn folded_ids(manifest: &Manifest) -> HashMap<String, usize> {
    manifest
        .items
        .iter()
        .enumerate()
        .rev()
        .map(|(index, item)| (item.id().to_lowercase(), index))
        .collect()
}
