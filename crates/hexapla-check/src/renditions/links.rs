//! Following every link of the mapping to its end (§5.4.3).

use hexapla::mapping::LinkReader;
use hexapla::mapping::LinkTarget;
use hexapla::mapping::MappingLink;
use hexapla::{Error, ErrorKind, Publication};
use hexapla_markup::xml::{Node, has_epub_type};
use rayon::prelude::*;

use super::mapping::Mapping;
use crate::Rule;
use crate::rules::container::LIMIT_PASSED;
use crate::rules::renditions::{
    LINK_DANGLES, LINK_OUTSIDE_SPINE, LINK_REPAIRED, LINK_STALE, LINK_UNREADABLE, LIST_INCOMPLETE,
};
use crate::sink::Sink;
use crate::xml::children;

/// A fault, with the offset of the element that has it.
type Fault = (&'static Rule, usize, String);

pub(super) fn check(book: &Publication, mapping: &Mapping, sink: &mut Sink<'_>) {
    let reader = book.link_reader(&mapping.path);
    // Rootfiles that name one package are one rendition to a link.
    let mut packages: Vec<_> = book
        .renditions()
        .iter()
        .filter(|it| it.package().is_ok())
        .collect();
    packages.sort_by_key(|it| it.path());
    packages.dedup_by_key(|it| it.path());
    let mut numbers: Vec<_> = packages.iter().map(|it| it.number()).collect();
    numbers.sort_unstable();
    for nav in mapping.navs() {
        let is_map = has_epub_type(nav, "resource-map");
        let lists: Vec<_> = children(nav, "ul").collect();
        let check_list =
            |list: &Node<'_, '_>| check_list(book, &reader, *list, is_map.then_some(&numbers));
        let faults: Vec<_> = lists
            .par_iter()
            .with_min_len(256)
            .flat_map_iter(check_list)
            .collect();
        for (rule, offset, message) in faults {
            sink.at(rule, offset, message);
        }
    }
}

/// `required` has the renditions that a list of the resource map must name.
fn check_list(
    book: &Publication,
    reader: &LinkReader<'_>,
    list: Node<'_, '_>,
    required: Option<&Vec<usize>>,
) -> Vec<Fault> {
    let mut faults = Vec::new();
    let mut named = Vec::new();
    let mut is_known = true;
    for anchor in children(list, "li")
        .flat_map(|item| children(item, "a"))
        .filter(|it| it.has_attribute("href"))
    {
        let found = match reader.read(anchor) {
            Ok(link) => {
                named.push(link.rendition);
                follow(book, link, required.is_some())
            }
            Err(error) => {
                is_known = false;
                Some(failure(LINK_UNREADABLE, &error))
            }
        };
        faults.extend(found.map(|(rule, message)| (rule, anchor.range().start, message)));
    }
    named.sort_unstable();
    let mut missing = required
        .into_iter()
        .flatten()
        .filter(|number| named.binary_search(number).is_err());
    if let Some(number) = missing.next().filter(|_| is_known) {
        let path = book.renditions()[number - 1].path();
        faults.push((
            LIST_INCOMPLETE,
            list.range().start,
            format!("this list has no link into rendition {number}, `{path}`"),
        ));
    }
    faults
}

fn failure(rule: &'static Rule, error: &Error) -> (&'static Rule, String) {
    (
        if error.kind() == ErrorKind::Limit {
            LIMIT_PASSED
        } else {
            rule
        },
        error.message().to_owned(),
    )
}

/// The gravest fault of a link. A rendition that cannot be read has findings of its own.
fn follow(
    book: &Publication,
    link: MappingLink,
    must_be_linear: bool,
) -> Option<(&'static Rule, String)> {
    let rendition = &book.renditions()[link.rendition - 1];
    let package = rendition.package().ok()?;
    let text = rendition.text().ok()?;
    let number = link.rendition;
    if let LinkTarget::Href(href) = &link.target
        && package.spine_index(href.path()).is_none()
    {
        let list = if package.item_at(href.path()).is_some() {
            "spine"
        } else {
            "manifest or spine"
        };
        return Some((
            LINK_OUTSIDE_SPINE,
            format!(
                "`{}` is not in the {list} of rendition {number}",
                href.path()
            ),
        ));
    }
    let resolved = match link.target.follow(text) {
        Ok(resolved) => resolved,
        // §5.4.3 allows any fragment scheme.
        Err(error) if error.kind() == ErrorKind::Unsupported => return None,
        Err(error) => {
            let (rule, cause) = failure(LINK_DANGLES, &error);
            return Some((rule, format!("this link leads nowhere: {cause}")));
        }
    };
    let extent = &resolved.extent;
    let last = (extent.start < extent.end && extent.element.is_none())
        .then(|| text.content_until(extent.end).spine);
    let non_linear = [resolved.spine]
        .into_iter()
        .chain(last)
        .find(|&spine| !package.spine()[spine].is_linear());
    if let Some(spine) = non_linear.filter(|_| must_be_linear) {
        return Some((
            LINK_OUTSIDE_SPINE,
            format!(
                "this link lands in `{}`, which is not linear",
                text.documents()[spine].path()
            ),
        ));
    }
    link.repair
        .map(|repair| (LINK_REPAIRED, repair))
        .or(resolved.repair.map(|repair| (LINK_STALE, repair)))
}
