//! A navigation document with its empty table of contents filled, and all else in its place, since
//! it may be a page of the book.

use hexapla::{ContainerPath, Result};
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Node, ns};

use super::faults::{Faults, empty_lists, toc_of};
use super::points::Point;
use super::{contents, document};
use crate::edition::Edition;
use crate::element::Element;

pub(super) fn run(edition: &mut Edition, faults: Faults) -> Result<()> {
    let Some(index) = edition
        .files
        .iter()
        .position(|file| file.has_property("nav"))
    else {
        return Ok(());
    };
    let path = edition.files[index].path.clone();
    let contents = if faults.has_empty_toc {
        edition.warn(format!(
            "`{path}` has no table of contents that leads anywhere; one is written"
        ));
        contents::of(edition)?
    } else {
        Vec::new()
    };
    let old = edition.files[index].xml(edition.book)?;
    let body = old
        .as_ref()
        .and_then(|old| xml::children(old.root(), "body").next());
    let text = if let (Some(old), Some(body)) =
        (&old, body.filter(|it| splice::content_range(*it).is_some()))
    {
        let mut splices = Splices::default();
        if faults.has_empty_toc {
            fill(edition, &path, body, &contents, &mut splices);
        }
        if faults.has_empty_list {
            edition.warn(format!("the empty lists of `{path}` are left out"));
            empty_lists(body)
                .into_iter()
                .for_each(|list| remove(list, &mut splices));
        }
        splices.apply(old.text())
    } else if faults.has_empty_toc {
        document::document(edition, vec![document::toc(edition, &path, &contents)]).to_document()
    } else {
        return Ok(());
    };
    edition.files[index].rewrite(edition.book, text)
}

fn fill(
    edition: &Edition,
    path: &ContainerPath,
    body: Node,
    contents: &[Point],
    splices: &mut Splices,
) {
    let whole = || document::toc(edition, path, contents).with("xmlns:epub", ns::EPUB);
    let Some(toc) = toc_of(body) else {
        // The page may show a table of its own, which only lacks the type.
        let end = splice::content_range(body).unwrap_or_default().end;
        return splices.insert(end, markup(whole().with("hidden", "hidden"), body));
    };
    let list = markup(document::list(path, contents), toc);
    let old_list = toc
        .descendants()
        .find(|it| xml::is_named(*it, "ol") || xml::is_named(*it, "ul"));
    match (old_list, splice::content_range(toc)) {
        (Some(old), _) => splices.replace(old.range(), list),
        (None, Some(content)) => splices.insert(content.end, list),
        (None, None) => splices.replace(
            toc.range(),
            markup(whole().with_some("id", toc.attribute("id")), body),
        ),
    }
}

/// A `nav` leaves a hidden element behind, so that links to it and the CFIs of what follows hold.
fn remove(list: Node, splices: &mut Splices) {
    let stand_in = xml::is_named(list, "nav").then(|| {
        let div = Element::new("div").with_some("id", list.attribute("id"));
        markup(div.with("hidden", "hidden"), list)
    });
    splices.replace(list.range(), stand_in.unwrap_or_default());
}

/// An XHTML element as it must be written inside `parent`.
fn markup(element: Element, parent: Node) -> String {
    let needs_namespace = parent.default_namespace() != Some(ns::XHTML);
    let markup = element
        .with_some("xmlns", needs_namespace.then_some(ns::XHTML))
        .to_markup();
    markup.trim_end().to_owned()
}
