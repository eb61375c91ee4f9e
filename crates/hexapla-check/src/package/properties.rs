//! The properties in a package, and what `meta` elements say with them (EPUB 3.3 §5.5.4 and §D).

use hexapla_container::url;
use hexapla_markup::xml::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cycles::find_cycles;
use crate::grammar::{Name, Ns};
use crate::model::{Meta, Package, Resolver};
use crate::rules::package::REFINEMENT_CYCLE;
use crate::rules::vocabulary::DEPRECATED_PROPERTY;
use crate::rules::xml::QUESTIONABLE;
use crate::sink::Sink;
use crate::syntax::time::{is_clock, is_timestamp};
use crate::syntax::{has_word, is_digits};
use crate::vocabulary::{Prefixes, Vocabulary};
use crate::xml::{attribute, trimmed};

/// What a property may refine, how often it may be given, and its values.
struct Definition {
    property: &'static str,
    subject: Subject,
    /// At most once for each subject.
    is_single: bool,
    /// Empty when the value is not from a list.
    values: &'static str,
    section: &'static str,
}

enum Subject {
    Any,
    Nothing,
    /// Dublin Core elements or properties, separated by spaces.
    OneOf(&'static str),
    NothingOr(&'static str),
}

macro_rules! definitions {
    ($($property:literal $subject:expr, $is_single:literal $values:literal $section:literal;)*) => {
        &[$(Definition { property: $property, subject: $subject, is_single: $is_single, values: $values, section: concat!("EPUB 3.3 §", $section) }),*]
    };
}

use Subject::{Any, Nothing, NothingOr, OneOf};

const DEFINITIONS: &[Definition] = definitions! {
    "authority" OneOf("subject"), true "" "D.3";
    "belongs-to-collection" NothingOr("belongs-to-collection"), false "" "D.3";
    "collection-type" OneOf("belongs-to-collection"), true "" "D.3";
    "display-seq" Any, true "" "D.3";
    "file-as" Any, true "" "D.3";
    "group-position" Any, true "" "D.3";
    "identifier-type" OneOf("identifier source"), true "" "D.3";
    "role" OneOf("creator contributor publisher"), false "" "D.3";
    "source-of" OneOf("source"), true "pagination" "D.3";
    "term" OneOf("subject"), true "" "D.3";
    "title-type" OneOf("title"), true "" "D.3";
    "media:active-class" Nothing, true "" "9.3.4";
    "media:playback-active-class" Nothing, true "" "9.3.4";
    "rendition:flow" Nothing, true "paginated scrolled-continuous scrolled-doc auto" "8.3.1";
    "rendition:layout" Nothing, true "reflowable pre-paginated" "8.2.2.1";
    "rendition:orientation" Nothing, true "landscape portrait auto" "8.2.2.2";
    "rendition:spread" Nothing, true "none landscape portrait both auto" "8.2.2.3";
    "rendition:viewport" Any, true "" "8.2.2.5";
};

type ById<'a> = FxHashMap<&'a str, Node<'a, 'a>>;

pub(super) fn check(
    package: &Package<'_>,
    resolver: &Resolver,
    prefixes: &Prefixes<'_>,
    sink: &mut Sink<'_>,
) {
    let refining = check_vocabularies(package, prefixes, sink);
    // Ids are gathered only where something refers to one.
    let nodes = package
        .xml
        .root()
        .descendants()
        .filter(|_| !refining.is_empty());
    let by_id: ById = nodes
        .filter_map(|node| Some((trimmed(node, "id")?, node)))
        .collect();
    sink.cite("EPUB 3.3 §5.3.6");
    check_refines(package, resolver, &refining, &by_id, sink);
    check_metas(package, &by_id, sink);
    if package.global("dcterms:modified").is_none() {
        sink.invalid(package.xml.root(), "the metadata has no `dcterms:modified` property")
            .with_hint("add `<meta property=\"dcterms:modified\">2024-02-29T12:00:00Z</meta>`, with the time of the last change")
            .citing("EPUB 3.3 §5.5.5");
    }
}

/// Checks the attributes that hold properties, and returns the elements that refine another.
fn check_vocabularies<'a>(
    package: &Package<'a>,
    prefixes: &Prefixes<'_>,
    sink: &mut Sink<'_>,
) -> Vec<Node<'a, 'a>> {
    let mut refining = Vec::new();
    for node in package
        .xml
        .root()
        .descendants()
        .filter(|node| node.attributes().len() > 0)
    {
        let places: &[_] = match node.tag_name().name() {
            "meta" => &[
                ("property", Vocabulary::Meta),
                ("scheme", Vocabulary::Scheme),
            ],
            "link" => &[
                ("rel", Vocabulary::LinkRelation),
                ("properties", Vocabulary::LinkProperty),
            ],
            "item" => &[("properties", Vocabulary::Item)],
            "itemref" => &[("properties", Vocabulary::Itemref)],
            _ => continue,
        };
        places
            .iter()
            .for_each(|(name, vocabulary)| prefixes.check(node, name, *vocabulary, sink));
        refining.extend(attribute(node, "refines").map(|_| node));
    }
    refining
}

/// Holds each `meta` against its property's definition.
fn check_metas(package: &Package<'_>, by_id: &ById, sink: &mut Sink<'_>) {
    let mut given = FxHashSet::default();
    for meta in &package.metas {
        let is_repeat = !given.insert((meta.property, meta.refines));
        if let Some(definition) = DEFINITIONS
            .iter()
            .find(|definition| definition.property == meta.property)
        {
            sink.cite(definition.section);
            definition.check(meta, is_repeat, by_id, sink);
        }
        check_value(meta, is_repeat, sink);
    }
    sink.cite("EPUB 3.3 §5.5.3.2");
    for meta in package.metas.iter().filter(|meta| meta.refines.is_some()) {
        let partner = match meta.property {
            "authority" => "term",
            "term" => "authority",
            _ => continue,
        };
        if !given.contains(&(partner, meta.refines)) {
            sink.invalid(
                meta.node,
                format_args!(
                    "a subject with the property `{}` needs `{partner}` too",
                    meta.property
                ),
            );
        }
    }
}

fn subject<'a>(refines: Option<&str>, by_id: &ById<'a>) -> Option<Node<'a, 'a>> {
    by_id.get(refines?.strip_prefix('#')?).copied()
}

fn check_refines<'a>(
    package: &Package<'a>,
    resolver: &Resolver,
    refining: &[Node<'a, 'a>],
    by_id: &ById<'a>,
    sink: &mut Sink<'_>,
) {
    for node in refining {
        let scope = node
            .parent()
            .and_then(|metadata| metadata.parent())
            .map_or(0..0, |scope| scope.range());
        let refines = trimmed(*node, "refines").unwrap_or("");
        if url::scheme(refines).is_some() {
            sink.invalid(
                *node,
                format_args!("`refines` must be a relative URL, not `{refines}`"),
            );
        } else if refines.starts_with('#')
            && !subject(Some(refines), by_id)
                .is_some_and(|subject| scope.contains(&subject.range().start))
        {
            sink.invalid(
                *node,
                format_args!("`refines` is `{refines}`, but nothing in this package or collection has that id"),
            );
        } else if let Some(item) = resolver
            .resolve(refines, *node, sink)
            .and_then(|link| package.item(&link.target))
        {
            sink.at(
                QUESTIONABLE,
                *node,
                format_args!(
                    "`refines` should name the manifest item, as `#{}`, not its file",
                    item.id
                ),
            );
        }
    }
    let next = |index: usize| {
        refining
            .binary_search(&subject(trimmed(refining[index], "refines"), by_id)?)
            .ok()
    };
    find_cycles(refining.len(), next, |index| {
        sink.at(
            REFINEMENT_CYCLE,
            refining[index],
            "this element refines itself, by a cycle of `refines` attributes",
        );
    });
}

impl Definition {
    fn check(&self, meta: &Meta<'_>, is_repeat: bool, by_id: &ById<'_>, sink: &mut Sink<'_>) {
        let property = self.property;
        let node = meta.node;
        let kind = subject(meta.refines, by_id).and_then(|subject| match Name::of(subject) {
            Name(Ns::Dc, name) => Some(name),
            _ => trimmed(subject, "property"),
        });
        match self.subject {
            Nothing if meta.refines.is_some() => {
                sink.invalid(
                    node,
                    format_args!(
                        "`{property}` is of the whole rendition, so it cannot have `refines`"
                    ),
                );
            }
            NothingOr(_) if meta.refines.is_none() => {}
            OneOf(kinds) | NothingOr(kinds)
                if !kind.is_some_and(|kind| has_word(Some(kinds), kind)) =>
            {
                sink.invalid(
                    node,
                    format_args!(
                        "`{property}` must refine one of: {}",
                        kinds.replace(' ', ", ")
                    ),
                );
            }
            _ => {}
        }
        if self.is_single && is_repeat {
            sink.invalid(
                node,
                format_args!("`{property}` is given more than once for the same thing"),
            )
            .with_hint("remove all but one");
        }
        if !self.values.is_empty() && !self.values.split(' ').any(|value| value == meta.value) {
            sink.invalid(
                node,
                format_args!(
                    "`{property}` is `{}`, but must be one of: {}",
                    meta.value,
                    self.values.replace(' ', ", ")
                ),
            );
        }
    }
}

fn check_value(meta: &Meta<'_>, is_repeat: bool, sink: &mut Sink<'_>) {
    let Meta {
        node,
        property,
        ref value,
        ..
    } = *meta;
    let (wanted, section) = match property {
        "dcterms:modified" if !is_timestamp(value) => {
            ("a time such as `2024-02-29T12:00:00Z`", "EPUB 3.3 §5.5.5")
        }
        "dcterms:modified" if is_repeat && meta.refines.is_none() => {
            ("given only once", "EPUB 3.3 §5.5.5")
        }
        "media:duration" if !is_clock(value) => {
            ("a clock value such as `0:01:23.5`", "EPUB 3.3 §D.8.2")
        }
        "media:active-class" | "media:playback-active-class"
            if value.contains(char::is_whitespace) =>
        {
            ("one class name", "EPUB 3.3 §9.3.4")
        }
        "rendition:viewport" if !is_viewport(value) => {
            ("of the form `width=1200, height=800`", "EPUB 3.3 §8.2.2.5")
        }
        "rendition:spread" if value == "portrait" => {
            sink.at(
                DEPRECATED_PROPERTY,
                node,
                "the value `portrait` of `rendition:spread` is deprecated",
            )
            .with_hint("use `both`");
            return;
        }
        "meta-auth" => {
            sink.at(QUESTIONABLE, node, "the property `meta-auth` is deprecated")
                .with_hint("remove it")
                .citing("EPUB 3.3 §D.3");
            return;
        }
        _ => return,
    };
    sink.invalid(
        node,
        format_args!("`{property}` is `{value}`, but must be {wanted}"),
    )
    .citing(section);
}

fn is_viewport(value: &str) -> bool {
    let has = |name: &str| {
        value
            .split(',')
            .any(|part| part.trim_ascii().strip_prefix(name).is_some_and(is_digits))
    };
    value.split(',').count() == 2 && has("width=") && has("height=")
}
