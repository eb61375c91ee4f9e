//! Repairs inside one document or style sheet that every operation makes. No tree changes.

mod device;

use std::collections::BTreeSet;

use hexapla::language_names::standard_tag;
use hexapla::{ContainerPath, Publication, Warning};
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Node, Xml, ns};

pub(crate) use device::is_device_url;

/// A file's new text, and why.
pub(crate) struct Mended {
    pub(crate) text: String,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) had_device_urls: bool,
}

/// A style sheet's text; and what to tell, if it was in another encoding than UTF-8.
pub(crate) fn decode_sheet(bytes: Vec<u8>) -> (String, Option<String>) {
    let decoded = xml::decode(bytes);
    let note = decoded.note();
    let mut text = decoded.text;
    if note.is_some() {
        // Its `@charset` must no longer name the old encoding.
        let rule = text.find(';').filter(|_| text.starts_with("@charset"));
        text.replace_range(..rule.map_or(0, |end| end + 1), "@charset \"UTF-8\";");
    }
    (text, note)
}

/// None when the sheet needs no repair.
pub(crate) fn style_sheet(book: &Publication, path: &ContainerPath, sheet: &str) -> Option<Mended> {
    let mut splices = Splices::default();
    device::remove_urls(book.container(), path, sheet, 0, &mut splices);
    (!splices.is_empty()).then(|| Mended {
        text: splices.apply(sheet),
        warnings: vec![device_warning(book, path)],
        had_device_urls: true,
    })
}

/// None when the document needs no repair.
pub(crate) fn document(book: &Publication, path: &ContainerPath, xml: &Xml) -> Option<Mended> {
    let mut splices = Splices::default();
    let mut languages = BTreeSet::new();
    let mut had_device_urls = false;
    for element in xml.root().descendants().filter(Node::is_element) {
        mend_languages(element, &mut splices, &mut languages);
        if xml::is_named(element, "style")
            && let Some(range) = splice::content_range(element)
        {
            let sheet = without_markup(xml.text().get(range.clone()).unwrap_or_default());
            had_device_urls |=
                device::remove_urls(book.container(), path, &sheet, range.start, &mut splices);
        }
    }
    if splices.is_empty() {
        return None;
    }
    // These name no file, so that a book whose chapters all have the fault is told once.
    let languages = languages
        .into_iter()
        .map(|it| Warning::new(it).in_book(book.name()));
    Some(Mended {
        text: splices.apply(xml.text()),
        warnings: languages
            .chain(had_device_urls.then(|| device_warning(book, path)))
            .collect(),
        had_device_urls,
    })
}

/// The source of a `style` element as CSS, with every offset as it was.
pub(crate) fn without_markup(source: &str) -> String {
    source
        .replace("<![CDATA[", "         ")
        .replace("]]>", "   ")
        .replace("&quot;", "\"     ")
        .replace("&apos;", "'     ")
}

/// Gives `lang` and `xml:lang` their standard tags, and notes each change in `messages`.
fn mend_languages(element: Node, splices: &mut Splices, messages: &mut BTreeSet<String>) {
    for attribute in element.attributes().filter(|it| it.name() == "lang") {
        let written = attribute.value();
        // Nearly all are two letters, which are taken at their word.
        if written.len() > 2
            && matches!(attribute.namespace(), None | Some(ns::XML))
            && let Some(tag) = standard_tag(written).filter(|tag| tag != written)
        {
            messages.insert(format!("documents give the language `{written}`, which is not a standard tag; `{tag}` is written"));
            splices.replace(attribute.range_value(), tag);
        }
    }
}

fn device_warning(book: &Publication, path: &ContainerPath) -> Warning {
    Warning::new("references to files on one reading device are left out, since EPUB 3 allows none")
        .in_book(book.name())
        .in_file(path)
}
