//! Style sheets, `style` elements and `style` attributes (EPUB 3.3 §6.3.1).

mod block;
mod selector;
mod structure;

use hexapla_markup::references::{self, Kind};
use hexapla_markup::xml::decode;

use crate::model::{Facts, Resolver};
use crate::rules::css::{EMPTY_URL, OTHER_ENCODING, UTF_16};
use crate::sink::Sink;
use crate::xml::CheckedFile;
use crate::{Finding, Version};
pub(crate) use structure::{Css, Holds};

/// Checks a style sheet that is a file of its own.
pub(crate) fn check(file: &CheckedFile<'_>, bytes: Vec<u8>, findings: &mut Vec<Finding>) -> Facts {
    let decoded = decode(bytes);
    let text = &decoded.text;
    let mut facts = Facts::default();
    let mut sink = file.sink(text);
    let declared = decoded
        .declared
        .as_deref()
        .filter(|_| text.starts_with("@charset \"") || text.starts_with("@charset '"));
    match declared
        .filter(|_| !decoded.had_bom)
        .unwrap_or(decoded.encoding)
        .to_ascii_uppercase()
    {
        label if label.starts_with("UTF-16") => {
            sink.whole(UTF_16, "the style sheet is in UTF-16, not UTF-8");
        }
        label if label != "UTF-8" && (declared.is_some() || decoded.had_bom) => {
            sink.whole(
                OTHER_ENCODING,
                format_args!("the style sheet is in {label}, not UTF-8"),
            );
        }
        _ => {}
    }
    let is_epub_3 = file.version != Some(Version::Epub2);
    Css {
        text,
        start: 0,
        is_epub_3,
        facts: &mut facts,
        sink: &mut sink,
    }
    .check(Holds::Rules);
    let resolver = Resolver::new(file);
    references::in_css(text, |found| {
        note_url(&found, &resolver, &mut facts, &mut sink)
    });
    findings.extend(sink.finish());
    facts
}

/// Notes a URL that the walker found in CSS.
pub(crate) fn note_url(
    found: &references::Reference<'_>,
    resolver: &Resolver,
    facts: &mut Facts,
    sink: &mut Sink<'_>,
) {
    if found.url.trim_ascii().is_empty() {
        sink.at(EMPTY_URL, found.range.start, "the URL is empty");
        return;
    }
    // A bare fragment names an element of whichever document the style applies to.
    if found.url.starts_with('#') {
        return;
    }
    let kind = if matches!(found.kind, Kind::Font | Kind::Stylesheet) {
        found.kind
    } else {
        Kind::Embed
    };
    if let Some(reference) = resolver.reference(kind, &found.url, found.range.start, sink) {
        facts.features.remote |= reference.link.target.is_remote() && kind != Kind::Stylesheet;
        facts.references.push(reference);
    }
}
