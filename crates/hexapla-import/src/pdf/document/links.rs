//! Where the outline and the links lead (§12.3, §12.5.6.5).

use std::collections::HashMap;

use hayro::hayro_interpret::RectExt;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{self, Array, Dict, MaybeRef, Object, ObjectIdentifier};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Point, Rect};

use super::Sheet;
use super::objects::{Visited, name_at, text_at, walk_tree};

/// A place in the PDF.
#[derive(Clone, Copy, Debug)]
pub(in crate::pdf) struct Destination {
    pub(in crate::pdf) page: usize,
    /// The top left corner of the view, on the page's sheet.
    pub(in crate::pdf) corner: Option<Point>,
}

/// An entry of the outline.
pub(in crate::pdf) struct Bookmark {
    pub(in crate::pdf) level: usize,
    pub(in crate::pdf) title: String,
    pub(in crate::pdf) destination: Destination,
}

/// Where a link leads.
pub(in crate::pdf) enum Target {
    Page(usize),
    Url(String),
}

/// The pages by their objects, and the destinations that have names.
#[derive(Default)]
pub(in crate::pdf) struct Destinations {
    pages: HashMap<ObjectIdentifier, usize>,
    sheets: Vec<Sheet>,
    named: HashMap<Vec<u8>, Destination>,
}

impl Destinations {
    pub(super) fn read(pdf: &Pdf, catalog: &Dict<'_>) -> Self {
        let ids = pdf.pages().iter().map(|page| page.raw().obj_id());
        let mut this = Self {
            pages: ids
                .zip(0..)
                .filter_map(|(id, index)| Some((id?, index)))
                .collect(),
            sheets: pdf.pages().iter().map(Sheet::of).collect(),
            named: HashMap::new(),
        };
        let mut named = HashMap::new();
        let old_style: Dict<'_> = catalog.get("Dests").unwrap_or_default();
        for name in old_style.keys() {
            let destination = old_style.get(&name).and_then(|it| this.resolve(it));
            named.extend(destination.map(|it| (name.to_vec(), it)));
        }
        let tree = catalog
            .get::<Dict<'_>>("Names")
            .and_then(|names| names.get("Dests"));
        walk_tree(tree.unwrap_or_default(), "Names", |key, value| {
            named.extend(
                key.into_string()
                    .map(|it| it.to_vec())
                    .zip(this.resolve(value)),
            );
        });
        this.named = named;
        this
    }

    pub(in crate::pdf) fn sheet(&self, page: usize) -> Sheet {
        self.sheets[page]
    }

    /// The index of the page that a dictionary refers to under `key`.
    pub(super) fn page_at(&self, dict: &Dict<'_>, key: &str) -> Option<usize> {
        self.pages.get(&dict.get_ref(key)?.into()).copied()
    }

    fn resolve(&self, destination: Object<'_>) -> Option<Destination> {
        match destination {
            Object::Name(name) => self.named.get(&*name).copied(),
            Object::String(name) => self.named.get(name.as_bytes()).copied(),
            Object::Array(array) => self.explicit(&array),
            Object::Dict(dict) => self.explicit(&dict.get("D")?),
            _ => None,
        }
    }

    fn explicit(&self, array: &Array<'_>) -> Option<Destination> {
        let mut items = array.raw_iter();
        let page = match items.next()? {
            MaybeRef::Ref(page) => *self.pages.get(&page.into())?,
            MaybeRef::NotRef(index) => usize::try_from(index.into_i32()?).ok()?,
        };
        let sheet = self.sheets.get(page)?;
        let mut direct = || match items.next()? {
            MaybeRef::NotRef(object) => Some(object),
            MaybeRef::Ref(_) => None,
        };
        let kind = direct().and_then(Object::into_name);
        let [first, second] = [(); 2].map(|()| direct()?.into_f32().map(f64::from));
        let corner = match kind.as_deref() {
            Some(b"XYZ") => second.map(|top| Point::new(first.unwrap_or(0.0), top)),
            Some(b"FitH" | b"FitBH") => first.map(|top| Point::new(0.0, top)),
            _ => None,
        };
        let corner = corner.map(|it| sheet.transform * it);
        Some(Destination { page, corner })
    }

    /// Of an outline item or a link.
    fn destination_of(&self, dict: &Dict<'_>) -> Option<Destination> {
        let action = dict
            .get::<Dict<'_>>("A")
            .filter(|it| name_at(it, "S") == "GoTo");
        self.resolve(dict.get("Dest").or_else(|| action?.get("D"))?)
    }

    pub(super) fn bookmarks(&self, catalog: &Dict<'_>) -> Vec<Bookmark> {
        let first = catalog
            .get::<Dict<'_>>("Outlines")
            .and_then(|it| it.get::<Dict<'_>>("First"));
        let mut pending = Vec::from_iter(first.map(|item| (item, 1)));
        let mut visited = Visited::default();
        let mut bookmarks = Vec::new();
        // Items that only group others lead to where the first of those does.
        let mut groups: Vec<(usize, String)> = Vec::new();
        while let Some((item, level)) = pending.pop() {
            if !visited.is_new(&item) {
                continue;
            }
            pending.extend(item.get("Next").map(|next| (next, level)));
            pending.extend(item.get("First").map(|child| (child, level + 1)));
            groups.truncate(groups.partition_point(|&(outer, _)| outer < level));
            groups.extend(text_at(&item, "Title").map(|title| (level, title)));
            if let Some(destination) = self.destination_of(&item) {
                let bookmark = |(level, title)| Bookmark {
                    level,
                    title,
                    destination,
                };
                bookmarks.extend(groups.drain(..).map(bookmark));
            }
        }
        bookmarks
    }

    /// A page's links, each with its place on the sheet. Those that run scripts or open files are left out.
    pub(in crate::pdf) fn links(&self, page: &Page<'_>, sheet: &Sheet) -> Vec<(Rect, Target)> {
        let link = |annotation: Dict<'_>| {
            let area = annotation.get::<object::Rect>("Rect")?.to_kurbo();
            let area = sheet
                .transform
                .transform_rect_bbox(area)
                .intersect(sheet.bounds());
            let url = || {
                safe_url(
                    &annotation
                        .get::<Dict<'_>>("A")?
                        .get::<object::String<'_>>("URI")?,
                )
            };
            let page = self
                .destination_of(&annotation)
                .map(|it| Target::Page(it.page));
            let target = page.or_else(|| url().map(Target::Url))?;
            (area.area() > 0.0).then_some((area, target))
        };
        let annotations = page.raw().get::<Array<'_>>("Annots").unwrap_or_default();
        let annotations = annotations
            .iter::<Object<'_>>()
            .filter_map(Object::into_dict);
        annotations
            .filter(|it| name_at(it, "Subtype") == "Link")
            .filter_map(link)
            .collect()
    }
}

/// A valid URL for the web, mail or telephone.
fn safe_url(bytes: &[u8]) -> Option<String> {
    let bytes = bytes.trim_ascii();
    let mut url = String::from(if bytes.starts_with(b"www.") {
        "http://"
    } else {
        ""
    });
    for (at, &byte) in bytes.iter().enumerate() {
        let is_plain = match byte {
            b'%' => bytes
                .get(at + 1..at + 3)
                .is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit)),
            b'#' => !bytes[..at].iter().rev().any(|&it| it == b'#'),
            _ => byte.is_ascii_alphanumeric() || b"-._~:/?@!$&'()*+,;=".contains(&byte),
        };
        match is_plain {
            true => url.push(byte.into()),
            false => url += &format!("%{byte:02X}"),
        }
    }
    let (scheme, rest) = url.split_once(':')?;
    let is_sound = match &*scheme.to_ascii_lowercase() {
        "mailto" | "tel" => !rest.is_empty() && !rest.starts_with('/'),
        "http" | "https" | "ftp" => {
            is_host(rest.strip_prefix("//")?.split(['/', '?', '#']).next()?)
        }
        _ => false,
    };
    is_sound.then_some(url)
}

fn is_host(authority: &str) -> bool {
    let (host, port) = authority.split_once(':').unwrap_or((authority, "80"));
    let is_label = |label: &str| {
        let is_plain = label
            .bytes()
            .all(|it| it.is_ascii_alphanumeric() || it == b'-');
        is_plain && (1..64).contains(&label.len()) && label.trim_matches('-') == label
    };
    port.parse::<u16>().is_ok()
        && host
            .strip_suffix('.')
            .unwrap_or(host)
            .split('.')
            .all(is_label)
}

#[test]
fn only_sound_urls_are_kept() {
    let url = |text: &str| safe_url(text.as_bytes());
    assert_eq!(
        url(" www.example.org/a b%#c#é").unwrap(),
        "http://www.example.org/a%20b%25#c%23%C3%A9"
    );
    assert_eq!(url("mailto:a@example.org").unwrap(), "mailto:a@example.org");
    for text in [
        "javascript:alert(1)",
        "file:///a",
        "other.pdf",
        "http://",
        "http://a b/",
    ] {
        assert_eq!(url(text), None, "{text}");
    }
}
