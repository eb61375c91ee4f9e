//! Media overlays (EPUB 3.3 §9).

mod packaging;

use hexapla::overlay::parse_clock;
use hexapla_markup::references::{self, Kind};
use hexapla_markup::xml::{Node, Xml, ns};

use crate::grammar::OVERLAY;
use crate::model::{Facts, Reference, Resolver, Role};
use crate::rules::overlay::{AUDIO_FRAGMENT, CLIP_EMPTY, CLIP_REVERSED};
use crate::sink::Sink;
use crate::syntax::time::is_clock;
use crate::vocabulary::Prefixes;
use crate::xml::{CheckedFile, check_unique, trimmed};
pub(crate) use packaging::{check_coverage, check_package, check_styles};

pub(crate) fn check(file: &CheckedFile<'_>, xml: &Xml, sink: &mut Sink<'_>) -> Facts {
    sink.cite("EPUB 3.3 §9.2.2");
    OVERLAY.validate("smil:smil", xml.root(), sink);
    check_unique(xml.root(), "id", sink);
    let prefixes = Prefixes::of_content(xml.root(), sink);
    let resolver = Resolver::new(file);
    let mut facts = Facts::default();
    for node in xml.root().descendants().filter(Node::is_element) {
        if let Some(types) = node.attribute_node((ns::EPUB, "type")) {
            prefixes.check_types(types, true, sink);
        }
        check_clip(node, sink);
        references::in_node(node, |found| {
            let Some(mut reference) =
                resolver.reference(found.kind, &found.url, found.range.start, sink)
            else {
                return;
            };
            if found.kind == Kind::Audio {
                check_audio(&mut reference, sink);
                facts.features.remote |= reference.link.target.is_remote();
            }
            facts.references.push(reference);
        });
    }
    facts
}

fn check_audio(reference: &mut Reference, sink: &mut Sink<'_>) {
    reference.role = Role::OverlayAudio;
    if let Some(fragment) = reference.link.fragment.take() {
        reference.report(
            AUDIO_FRAGMENT,
            sink,
            format_args!("the URL of the audio has the fragment `#{fragment}`"),
        );
    }
}

fn check_clip(node: Node<'_, '_>, sink: &mut Sink<'_>) -> Option<()> {
    let (begin, end) = (
        trimmed(node, "clipBegin").unwrap_or("0"),
        trimmed(node, "clipEnd")?,
    );
    let time = |text| parse_clock(text).filter(|_| is_clock(text));
    match time(begin)?.cmp(&time(end)?) {
        std::cmp::Ordering::Less => return None,
        std::cmp::Ordering::Equal => sink.at(
            CLIP_EMPTY,
            node,
            format_args!("the clip begins and ends at {end}"),
        ),
        std::cmp::Ordering::Greater => sink.at(
            CLIP_REVERSED,
            node,
            format_args!("the clip begins at {begin}, after its end at {end}"),
        ),
    };
    Some(())
}
