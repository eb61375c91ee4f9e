//! Keeping every spine item at its CFI step, although some before it could not stay.

use hexapla::{Layout, Result};
use hexapla_markup::xml::ns;

use super::Edition;
use crate::element::Element;

impl Edition<'_> {
    /// Gives the place of each `itemref` that was left out to an empty page outside the reading
    /// order. EPUB allows neither a repeated item nor a dangling one, nor anything else there.
    pub(crate) fn hold_places(&mut self) -> Result<()> {
        let is_fixed = self.layout() == Layout::PrePaginated;
        let kept = std::mem::take(&mut self.spine.children);
        let count = kept.len();
        for (itemref, place) in kept.into_iter().zip(std::mem::take(&mut self.old_places)) {
            while self.spine.children.len() < place {
                let path = self.free_path(
                    &format!("unused/{}", self.spine.children.len() + 1),
                    "xhtml",
                );
                // EPUB 3.3 §5.7.2 wants a link to each non-linear document. Since this one has
                // nothing to read, the only link is its own.
                let link = Element::new("a")
                    .with("href", path.file_name())
                    .with("hidden", "hidden");
                let file = self.add(&path, empty_page("Empty page", is_fixed, Some(link)))?;
                file.in_spine = true;
                let id = file.id().unwrap_or_default().to_owned();
                self.spine.children.push(
                    Element::new("itemref")
                        .with("idref", id)
                        .with("linear", "no"),
                );
            }
            self.spine.children.push(itemref);
        }
        if let added @ 1.. = self.spine.children.len() - count {
            self.warn(format!("{added} empty, non-linear pages hold the places of the spine items that are left out, so that CFIs stay valid"));
        }
        Ok(())
    }
}

pub(super) fn empty_page(title: &str, is_fixed: bool, content: Option<Element>) -> String {
    let viewport = Element::new("meta")
        .with("name", "viewport")
        .with("content", "width=600, height=800");
    let head = Element::new("head").with_children([Element::new("title").with_text(title)]);
    let parts = [
        head.with_children(is_fixed.then_some(viewport)),
        Element::new("body").with_children(content),
    ];
    Element::new("html")
        .with("xmlns", ns::XHTML)
        .with_children(parts)
        .to_document()
}
