//! Which file stands for a spine item in a browser that runs none of the book's scripts.

use hexapla::Cfi;
use hexapla::container::media_type;
use hexapla::package::{Item, Package, SpineItem};

pub(super) fn is_shown_image(item: &Item) -> bool {
    let format = item
        .media_type()
        .strip_prefix("image/")
        .filter(|_| item.is_present());
    matches!(
        format,
        Some("jpeg" | "jpg" | "png" | "gif" | "webp" | "avif" | "bmp" | "svg+xml")
    )
}

/// The first item of the fallback chain that can be shown, and that needs no script if there is
/// such a one (EPUB Reading Systems 3.3, "Manifest" and "Scripting").
pub(super) fn shown<'a>(package: &'a Package, place: &SpineItem) -> Option<&'a Item> {
    let can_show = |item: &&Item| {
        is_shown_image(item) || (item.is_present() && media_type::is_html(item.media_type()))
    };
    let chain = package.fallback_chain(package.item_of(place)?);
    chain
        .filter(can_show)
        .min_by_key(|item| item.has_property("scripted"))
}

/// The spine item that a CFI from the page leads into.
pub(crate) struct Entered<'a> {
    pub(crate) index: usize,
    /// The item's own CFI.
    pub(crate) cfi: Cfi,
    place: &'a SpineItem,
}

fn entered<'a>(package: &'a Package, location: &str) -> Option<Entered<'a>> {
    let steps = location.strip_suffix(')')?;
    let in_package = steps.split('!').next()?;
    let cfi = format!("{in_package})")
        .parse::<Cfi>()
        .ok()?
        .without_assertions();
    let cfi_of = |place: &SpineItem| package.spine_cfi(place).without_assertions();
    let index = package.spine().partition_point(|place| cfi_of(place) < cfi);
    let place = package.spine().get(index)?;
    (cfi_of(place) == cfi).then_some(Entered { index, cfi, place })
}

/// The spine item, if a CFI leads into a fallback that is shown for it.
pub(crate) fn in_fallback<'a>(package: &'a Package, location: &str) -> Option<Entered<'a>> {
    let item = entered(package, location)?;
    let is_own = std::ptr::eq(shown(package, item.place)?, package.item_of(item.place)?);
    (!is_own).then_some(item)
}

/// The spine item, if a CFI leads into a file's second or later occurrence.
pub(super) fn in_repeat<'a>(package: &'a Package, location: &str) -> Option<Entered<'a>> {
    let item = entered(package, location)?;
    let first = package.spine_index(package.item_of(item.place)?.path()?)?;
    (first != item.index).then_some(item)
}
