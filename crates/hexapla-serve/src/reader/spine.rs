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

/// The spine item that a CFI from the page leads into, and that item's own CFI.
fn item_of<'a>(package: &'a Package, location: &str) -> Option<(usize, &'a SpineItem, Cfi)> {
    let wanted = format!(
        "{})",
        location
            .split_once('!')
            .map_or(location.strip_suffix(')')?, |(item, _)| item)
    );
    let wanted = wanted.parse::<Cfi>().ok()?.without_assertions();
    let spine = package.spine();
    let index =
        spine.partition_point(|place| package.spine_cfi(place).without_assertions() < wanted);
    let place = spine.get(index)?;
    (package.spine_cfi(place).without_assertions() == wanted).then_some((index, place, wanted))
}

/// The index and CFI of the spine item, if a CFI leads into a fallback that is shown for it.
pub(crate) fn in_fallback(package: &Package, location: &str) -> Option<(usize, Cfi)> {
    let (index, place, cfi) = item_of(package, location)?;
    (!std::ptr::eq(shown(package, place)?, package.item_of(place)?)).then_some((index, cfi))
}

/// The index of the spine item, if a CFI leads into a file's second or later occurrence.
pub(super) fn in_repeat(package: &Package, location: &str) -> Option<usize> {
    let (index, place, _) = item_of(package, location)?;
    (package.spine_index(package.item_of(place)?.path()?)? != index).then_some(index)
}
