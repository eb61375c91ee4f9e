//! The selection attributes (§4).

use hexapla::MediaQuery;
use hexapla::{AccessMode, Publication};
use hexapla_markup::xml::{Attribute, ns};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::container::rootfiles::Rootfile;
use crate::model::Package;
use crate::rules::renditions::{
    LANGUAGE_TAG, LAYOUT_DISAGREES, MEDIA_QUERY, NEVER_SELECTED, NEWER_MEDIA_QUERY,
};
use crate::rules::xml::QUESTIONABLE;
use crate::sink::Sink;
use crate::syntax::builtin;

pub(super) fn check(
    rootfiles: &[Rootfile<'_>],
    packages: &[Package<'_>],
    publication: Option<&Publication>,
    sink: &mut Sink<'_>,
) {
    sink.cite("Multiple-Rendition Publications 1.1 §4.4");
    let packages: FxHashMap<_, _> = packages
        .iter()
        .map(|package| (package.path, package))
        .collect();
    let is_ours = |attribute: &Attribute<'_, '_>| attribute.namespace() == Some(ns::RENDITION);
    for (index, rootfile) in rootfiles.iter().enumerate() {
        for attribute in rootfile.node.attributes().filter(is_ours) {
            match attribute.name() {
                "media" => media(attribute, sink),
                "layout" => layout(attribute, packages.get(&rootfile.path).copied(), sink),
                "language" => language(attribute, sink),
                "accessMode" => access_mode(attribute, sink),
                _ => {}
            }
        }
        if index > 0 && !rootfile.node.attributes().any(|it| is_ours(&it)) {
            sink.at(QUESTIONABLE, rootfile.node, "this rendition has no selection attribute, so only a user can choose it")
                .with_hint("add `rendition:language`, `rendition:layout`, `rendition:accessMode` or `rendition:media`")
                .citing("Multiple-Rendition Publications 1.1 §4.2");
        }
    }
    let Some(publication) = publication.filter(|it| it.renditions().len() == rootfiles.len())
    else {
        return;
    };
    for lost in publication
        .unreachable_renditions()
        .into_iter()
        .filter(|it| it.rendition() > 1)
    {
        let node = rootfiles[lost.rendition() - 1].node;
        if node.attributes().any(|it| is_ours(&it)) {
            sink.at(
                NEVER_SELECTED,
                node,
                format_args!(
                    "rendition {} can never be selected: {}",
                    lost.rendition(),
                    lost.cause()
                ),
            );
        }
    }
}

fn layout(attribute: Attribute<'_, '_>, package: Option<&Package<'_>>, sink: &mut Sink<'_>) {
    let value = attribute.value().trim_ascii();
    let actual = package.map(|package| package.global("rendition:layout").unwrap_or("reflowable"));
    if !matches!(value, "reflowable" | "pre-paginated") {
        sink.invalid(
            attribute,
            format_args!("`{value}` is not a value of `rendition:layout`"),
        )
        .with_hint("use `reflowable` or `pre-paginated`");
    } else if let Some(actual) = actual.filter(|actual| *actual != value) {
        sink.at(
            LAYOUT_DISAGREES,
            attribute,
            format_args!("`rendition:layout` is `{value}`, but the package is `{actual}`"),
        );
    }
}

/// Why a tag is not valid BCP 47, as far as that shows without the registry.
pub(super) fn language_fault(tag: &str) -> Option<String> {
    match oxilangtag::LanguageTag::parse(tag) {
        Err(error) => Some(error.to_string()),
        // The registry has no primary subtag of four to eight letters.
        Ok(_)
            if tag
                .split('-')
                .next()
                .is_some_and(|primary| primary.len() > 3) =>
        {
            Some("a language's code has two or three letters".into())
        }
        Ok(_) => None,
    }
}

fn language(attribute: Attribute<'_, '_>, sink: &mut Sink<'_>) {
    let tag = attribute.value().trim_ascii();
    let Some(fault) = language_fault(tag) else {
        return;
    };
    let message = format!("`rendition:language` is `{tag}`, which is not a language tag: {fault}");
    if builtin("language").is_some_and(|syntax| (syntax.accepts)(tag)) {
        sink.at(LANGUAGE_TAG, attribute, message);
    } else {
        sink.invalid(attribute, message)
            .with_hint(LANGUAGE_TAG.hint);
    }
}

fn access_mode(attribute: Attribute<'_, '_>, sink: &mut Sink<'_>) {
    const HINT: &str =
        "list one or more of `auditory`, `tactile`, `textual` and `visual`, each once";
    let mut seen = FxHashSet::default();
    for word in attribute.value().split_ascii_whitespace() {
        if !word
            .parse()
            .is_ok_and(|mode: AccessMode| mode.as_str() == word)
        {
            sink.invalid(
                attribute,
                format_args!("`{word}` is not a value of `rendition:accessMode`"),
            )
            .with_hint(HINT);
        }
        if !seen.insert(word) {
            sink.invalid(
                attribute,
                format_args!("`rendition:accessMode` has `{word}` twice"),
            )
            .with_hint(HINT);
        }
    }
    if seen.is_empty() {
        sink.invalid(attribute, "`rendition:accessMode` is empty")
            .with_hint(HINT);
    }
}

fn media(attribute: Attribute<'_, '_>, sink: &mut Sink<'_>) {
    let text = attribute.value();
    if let Err(error) = sink
        .limits()
        .check(hexapla::Limit::MediaQueryLength, text.len() as u64)
    {
        return sink.failure(&error.at(sink.position(attribute.range().start)));
    }
    let query = MediaQuery::parse(text);
    if let Some(kind) = query.types().iter().find(|kind| *kind != "all") {
        sink.invalid(
            attribute,
            format_args!(
                "`rendition:media` has the media type `{kind}`, but only `all` is allowed"
            ),
        )
        .with_hint("leave the type out, and test features, as in `(min-width: 600px)`");
    } else if !text.split(',').all(has_level_3_form) {
        sink.invalid(
            attribute,
            format_args!("`rendition:media` is `{text}`, which is not a CSS 3 media query"),
        )
        .with_hint(MEDIA_QUERY.hint);
    } else if let Some(fault) = query.faults().first() {
        sink.at(
            MEDIA_QUERY,
            attribute,
            format_args!("`rendition:media` is not valid: {fault}"),
        );
    } else if text.contains(['<', '=']) {
        sink.at(
            NEWER_MEDIA_QUERY,
            attribute,
            format_args!("`rendition:media` is `{text}`, whose comparison is not in CSS 3"),
        );
    }
}

/// `all` or a test in parentheses, then any more tests after `and`.
fn has_level_3_form(query: &str) -> bool {
    let query = query.to_ascii_lowercase();
    let words: Vec<_> = query.split_ascii_whitespace().collect();
    let is_test = |words: &[&str]| {
        let test = words.concat();
        let inner = test
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'));
        inner.is_some_and(|inner| !inner.is_empty() && !inner.contains([')', '>']))
    };
    let mut parts = words.split(|word| *word == "and");
    parts
        .next()
        .is_some_and(|first| matches!(first, ["all"] | ["only" | "not", "all"]) || is_test(first))
        && parts.all(is_test)
}
