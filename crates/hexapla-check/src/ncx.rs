//! The NCX, EPUB 2's table of contents (OPF 2.0.1 §2.4.1).

use hexapla_markup::references::{self, Kind};
use hexapla_markup::xml::{Node, Xml};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::NCX;
use crate::model::{Facts, Package, Resolver};
use crate::rules::ncx::{EMPTY_LABEL, OTHER_IDENTIFIER, PADDED_IDENTIFIER};
use crate::sink::Sink;
use crate::xml::{CheckedFile, attribute, check_unique, children, own_text, trimmed};

pub(crate) fn check(file: &CheckedFile<'_>, xml: &Xml, sink: &mut Sink<'_>) -> Facts {
    sink.cite("OPF 2.0.1 §2.4.1");
    NCX.validate("ncx:ncx", xml.root(), sink);
    check_unique(xml.root(), "id", sink);
    let mut facts = Facts::default();
    let resolver = Resolver::new(file);
    let mut ordered = Vec::new();
    let mut pages = FxHashSet::default();
    for node in xml.root().descendants().filter(Node::is_element) {
        match node.tag_name().name() {
            "content" => references::in_node(node, |found| {
                facts.references.extend(resolver.reference(
                    Kind::Hyperlink,
                    &found.url,
                    found.range.start,
                    sink,
                ));
            }),
            "text" if sink.wants(EMPTY_LABEL) && own_text(node).is_empty() => {
                sink.at(EMPTY_LABEL, node, "the label is empty");
            }
            "meta" if trimmed(node, "name") == Some("dtb:uid") => {
                let Some(value) = attribute(node, "content").map(|content| content.value()) else {
                    continue;
                };
                if value.trim_ascii() != value {
                    sink.at(
                        PADDED_IDENTIFIER,
                        node,
                        "`dtb:uid` starts or ends with white space",
                    );
                }
                facts.ncx_identifier = Some((
                    sink.position(node.range().start),
                    value.trim_ascii().to_owned(),
                ));
            }
            "navPoint" | "navTarget" | "pageTarget" => {
                ordered.extend(trimmed(node, "playOrder").map(|order| (node, order)));
                if let (Some(kind), Some(value)) = (trimmed(node, "type"), trimmed(node, "value"))
                    && !pages.insert((kind, value))
                {
                    sink.invalid(node, format_args!("an earlier `pageTarget` of the type `{kind}` has the value `{value}` too"));
                }
            }
            _ => {}
        }
    }
    check_play_order(&ordered, sink);
    facts
}

/// The numbers count the distinct targets from 1, with no gaps.
fn check_play_order(entries: &[(Node<'_, '_>, &str)], sink: &mut Sink<'_>) {
    const HINT: &str = "number the targets from 1, or remove every `playOrder`";
    let numbers: FxHashSet<u64> = entries
        .iter()
        .filter_map(|(_, order)| order.parse().ok())
        .collect();
    let mut targets = FxHashMap::default();
    let mut orders = FxHashMap::default();
    for &(node, order) in entries {
        let target = children(node, "content")
            .next()
            .and_then(|content| trimmed(content, "src"));
        let fault = match order.parse::<u64>() {
            Err(_) => "is not a number",
            Ok(0) if !numbers.contains(&1) => "must count from 1",
            Ok(number @ 2..) if !numbers.contains(&(number - 1)) => {
                "leaves a gap: no entry has the number before it"
            }
            Ok(number) if *targets.entry(number).or_insert(target) != target => {
                "is also that of an entry with another target"
            }
            Ok(number) if *orders.entry(target).or_insert(number) != number => {
                "differs from that of an earlier entry with the same target"
            }
            Ok(_) => continue,
        };
        sink.invalid(node, format_args!("`playOrder=\"{order}\"` {fault}"))
            .with_hint(HINT);
    }
}

pub(crate) fn check_identifier(package: &Package<'_>, facts: &Facts, sink: &mut Sink<'_>) {
    if let (Some((position, found)), Some(wanted)) = (&facts.ncx_identifier, &package.identifier)
        && found != wanted
        && !wanted.is_empty()
    {
        sink.at_position(
            OTHER_IDENTIFIER,
            *position,
            found,
            format_args!("the identifier is `{found}` here, but `{wanted}` in the package"),
        );
    }
}
