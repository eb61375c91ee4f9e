//! A cover that OPDS allows: GIF, JPEG or PNG (OPDS 1.2, "Artwork Relations").

use hexapla::ContainerPath;
use hexapla::markup::xml::{self, Flavor, Node};
use hexapla::package::{Item, Package};

use super::Book;

/// An SVG image of more bytes is a drawing, not a frame around a picture.
const LARGEST_FRAME: u64 = 64 << 10;

pub(crate) struct Bitmap {
    /// `None` when it is the book's cover itself.
    pub(crate) path: Option<ContainerPath>,
    pub(crate) media_type: &'static str,
}

/// The first rendition's cover that is a bitmap, has one as its fallback, or only frames one.
pub(super) fn bitmap(book: &Book) -> Option<Bitmap> {
    let mut packages = book.renditions().filter_map(|it| it.package().ok());
    let item = packages.find_map(|package| {
        let cover = package.cover()?;
        let is_bitmap = |item: &&Item| bitmap_type(item).is_some();
        let in_chain = package.fallback_chain(cover).find(is_bitmap);
        in_chain.or_else(|| framed(book, package, cover).filter(is_bitmap))
    })?;
    let main = book.cover().and_then(Item::path);
    Some(Bitmap {
        path: item.path().filter(|path| Some(*path) != main).cloned(),
        media_type: bitmap_type(item)?,
    })
}

fn bitmap_type(item: &Item) -> Option<&'static str> {
    match item.media_type() {
        _ if !item.is_present() => None,
        "image/gif" => Some("image/gif"),
        "image/jpeg" | "image/jpg" => Some("image/jpeg"),
        "image/png" => Some("image/png"),
        _ => None,
    }
}

/// The picture in an SVG image that shows nothing else.
fn framed<'a>(book: &Book, package: &'a Package, cover: &Item) -> Option<&'a Item> {
    let container = book.publication.container();
    let path = cover.path()?;
    if cover.media_type() != hexapla::container::media_type::SVG
        || container.get(path)?.size() > LARGEST_FRAME
    {
        return None;
    }
    let svg = book.publication.xml(path, Flavor::Xml).ok()?;
    let draws = |node: &Node<'_, '_>| {
        let shapes = [
            "image", "text", "path", "use", "circle", "ellipse", "line", "polygon", "polyline",
        ];
        shapes.contains(&node.tag_name().name())
    };
    let drawn: Vec<_> = svg.root().descendants().filter(draws).collect();
    let [image] = drawn[..] else { return None };
    let href = container.locate(Some(path), xml::attribute(image, "href")?)?;
    package.item_at(href.path())
}
