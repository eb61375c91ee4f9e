//! The entries of an edition's lists, less those that lead nowhere.

use hexapla::Href;
use hexapla::navigation::NavPoint;

use crate::edition::Edition;

/// An entry that leads into the spine, or heads some that do.
pub(super) struct Point {
    pub(super) label: String,
    pub(super) href: Option<Href>,
    pub(super) children: Vec<Point>,
}

impl Point {
    /// An entry with no children. With no label, it shows its file's name.
    pub(super) fn leaf(label: &str, href: Href) -> Self {
        let label = if label.is_empty() {
            href.path().file_name()
        } else {
            label
        };
        Self {
            label: label.to_owned(),
            href: Some(href),
            children: Vec::new(),
        }
    }
}

/// `href` if it leads into the spine, less a fragment that is not there.
pub(super) fn reachable(edition: &Edition, href: &Href) -> Option<Href> {
    let file = edition.file(href.path()).filter(|file| file.in_spine)?;
    Some(Href::new(
        file.path.clone(),
        href.fragment().filter(|id| file.scan.ids.contains(*id)),
    ))
}

/// The entries of `list` that lead somewhere. One that does not stays as a heading of those that do.
pub(super) fn points(edition: &Edition, list: &[NavPoint]) -> Vec<Point> {
    let convert = |point: &NavPoint| {
        let children = points(edition, point.children());
        match point.href().and_then(|href| reachable(edition, href)) {
            Some(href) => vec![Point {
                children,
                ..Point::leaf(point.label(), href)
            }],
            None if point.label().is_empty() || children.is_empty() => children,
            None => vec![Point {
                label: point.label().to_owned(),
                href: None,
                children,
            }],
        }
    };
    list.iter().flat_map(convert).collect()
}
